//! The names that the readers make up, and the reasons that they give to a model's rules.

use super::list;

/// A process with no name, no pool and no id.
pub(crate) const PROCESS: &str = "Process";
/// A task with no name and no id.
pub(crate) const TASK: &str = "Task";
/// The role of a task that is in no lane and no pool.
pub(crate) const ANY_STAFF: &str = "Staff";
/// The role of a task in no lane that goes to whoever started the case, if anyone may start one.
pub(crate) const ANY_STARTER: &str = "Case starter";
/// Ends the label of a closed sub-process that has a diagram of its own.
pub(crate) const SEE_BELOW: &str = " (see below)";
/// The route of the cases that none of a table's "only for" labels is about.
pub(crate) const OTHERWISE: &str = "Otherwise";
/// The sheet that holds the paragraphs of a Markdown page.
pub(crate) const PROSE: &str = "Text";

/// Ends the reason of each rule that a model states, so that a changed model can tell them from the user's own.
pub(crate) const STATED: &str = "in the model";
pub(crate) const FOUR_EYES_GROUP: &str = "four-eyes group";
pub(crate) const EXCLUDED_OWNER: &str = "excluded owner";
pub(crate) const ASSIGNEE: &str = "assignee";
pub(crate) const LANE: &str = "lane";

/// A route, by the steps that it has and lacks of those in which similar routes differ.
pub(crate) fn route_by_steps(own: Vec<&str>, lacking: Vec<&str>) -> String {
    match (own.len(), lacking.len()) {
        (0, 0) => String::new(),
        (2.., 0) => "every step".into(),
        (_, 0) => format!("with {}", list(own)),
        (1.., count) if own.len() < count => format!("with only {}", list(own)),
        _ => format!("without {}", list(lacking)),
    }
}
