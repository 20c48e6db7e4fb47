//! What a learner does: a search by hand, predictions, and homework that asks for either.

mod hand;
mod homework;
mod link;
mod mode;
mod quiz;
mod students;
#[cfg(test)]
mod tests;

pub use hand::{End, Hand, HandMove, HandRemark, Hint, Obstacle, Slip, Tried};
pub use homework::{Assignment, HomeworkSheet, Requirement, plain_search};
pub use link::{Answers, HomeworkLink, HomeworkLinkError};
pub use mode::Mode;
pub use quiz::Quiz;
pub use students::{StudentError, student_number, student_numbers};
