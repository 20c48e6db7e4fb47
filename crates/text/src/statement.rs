//! The problem that a policy poses, as one question.

use wsp_model::policy::Policy;

use crate::{Sentence, list, sentence};

/// With longer names the question could not be read in one breath.
const MAX_NAME_LENGTH: usize = 24;

/// Whether each step can go to a resource, in the names of this policy.
pub fn question(policy: &Policy) -> Sentence {
    let (steps, rules) = (policy.steps.len(), policy.rules().len());
    let is_long = |name: &str| name.len() > MAX_NAME_LENGTH;
    if steps == 0 {
        sentence!(statement_of_any)
    } else if steps > 1 && policy.steps().take(3).any(is_long) {
        sentence!(statement_without_names, steps, rules)
    } else {
        let names = list::and(list::names(2, policy.steps()));
        sentence!(statement_with_names, steps, names, rules)
    }
}
