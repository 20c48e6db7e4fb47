//! Course text: `#Steps:`, `#Users:`, `#Constraints:`, then a line for each rule.

mod read;
mod write;

pub use read::read;
pub use write::{CourseText, Loss, Omitted, Unwritable};
