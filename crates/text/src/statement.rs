//! The problem that a policy poses, as one question.

use wsp_model::policy::{Policy, count_of};

use crate::Sentence;

/// With longer names the question could not be read in one breath.
const LONGEST_NAME: usize = 24;

/// Whether each step can go to a resource, in the names of this policy.
pub fn question(policy: &Policy) -> Sentence {
    let names = || Sentence::default().names("and", 2, policy.steps());
    let steps = match policy.steps.len() {
        0 => {
            return Sentence::plain(
                "Can each step of a workflow go to a resource that may do it, with no rule broken?",
            );
        }
        1 => names(),
        count if policy.steps().take(3).any(|name| name.len() > LONGEST_NAME) => {
            Sentence::plain(format!("each of the {count} steps"))
        }
        2 | 3 => Sentence::plain("each of ").then(names()),
        _ => Sentence::plain("each of ").then(names()).words(" steps"),
    };
    let rules = match policy.rules().len() {
        0 => String::new(),
        1 => ", so that the one rule holds".into(),
        2 => ", so that both rules hold".into(),
        count => format!(", so that all {} hold", count_of(count, "rule")),
    };
    Sentence::plain("Can ")
        .then(steps)
        .words(format!(" go to a resource that may do it{rules}?"))
}
