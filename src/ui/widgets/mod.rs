//! Small pieces that several screens use.

mod button;
mod canvas;
mod card;
mod checks;
mod copy;
mod fields;
mod gestures;
mod lists;
mod marks;
mod menu;
mod pictures;
mod route;
mod size;
mod svg;

pub use button::{Button, flag, print_button, send};
pub use canvas::Canvas;
pub use card::{PolicyCard, rule_checklist};
pub use checks::check_tiles;
pub use copy::{CopyField, Copyable};
pub use fields::{checkbox, field, on_text, picker, problem, select};
pub use gestures::{DRAG_THRESHOLD, Wheel, place_in, use_wheel};
pub use lists::{bullet_list, paged, people_table, plan_table, table};
pub use marks::{check_mark, code_dot, filled, sentence, term};
pub use menu::menu;
pub use pictures::{hit_at, hit_of, on_hit_key, picture};
pub use route::route_picker;
pub use size::use_size;
pub use svg::svg;
