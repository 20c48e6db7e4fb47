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

pub(crate) use button::{Button, flag, print_button, send};
pub(crate) use canvas::Canvas;
pub(crate) use card::{PolicyCard, rule_checklist};
pub(crate) use checks::check_tiles;
pub(crate) use copy::{CopyField, Copyable};
pub(crate) use fields::{checkbox, field, on_text, picker, problem, select};
pub(crate) use gestures::{DRAG_THRESHOLD, Wheel, place_in, use_wheel};
pub(crate) use lists::{bullet_list, paged, people_table, plan_table, table};
pub(crate) use marks::{check_mark, code_dot, filled, sentence, term};
pub(crate) use menu::menu;
pub(crate) use pictures::{hit_at, hit_of, on_hit_key, picture};
pub(crate) use route::route_picker;
pub(crate) use size::use_size;
pub(crate) use svg::svg;
