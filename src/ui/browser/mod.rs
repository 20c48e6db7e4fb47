//! What the page needs of the browser.

pub(crate) mod crash;
pub(crate) mod files;
pub(crate) mod focus;
pub(crate) mod homeworks;
pub(crate) mod leaving;
mod page;
pub(crate) mod storage;
pub(crate) mod tip;
pub(crate) mod workers;

pub(crate) use page::{
    address_without_fragment, copy, find, focus, fragment, is_repeated_click, push_fragment,
    random_seed, set_fragment, set_theme,
};
