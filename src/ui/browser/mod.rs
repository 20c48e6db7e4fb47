//! What the page needs of the browser.

pub mod crash;
pub mod files;
pub mod focus;
pub mod homeworks;
pub mod leaving;
mod page;
pub mod storage;
pub mod tip;
pub mod workers;

pub use page::{
    address_without_fragment, copy, find, focus, fragment, is_repeated_click, push_fragment,
    random_seed, set_fragment, set_theme,
};
