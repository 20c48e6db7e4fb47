//! The built-in examples. A test holds each to what its line claims.

#[cfg(test)]
mod tests;

use wsp_formats::read_json;
use wsp_model::policy::Policy;
use wsp_text::{Sentence, statement};

pub struct Example {
    pub title: &'static str,
    /// Its problem, in its own terms.
    pub question: &'static str,
    pub watch_for: &'static str,
    file: &'static str,
}

macro_rules! example {
    ($file:literal, $title:literal, $question:literal, $watch_for:literal) => {
        Example {
            title: $title,
            question: $question,
            watch_for: $watch_for,
            file: include_str!(concat!("../../www/examples/", $file, ".json")),
        }
    };
}

pub const EXAMPLES: [Example; 10] = [
    example!(
        "gearbox",
        "Gearbox order",
        "Can five shops share the six steps of a gearbox, each doing only what it may, and none learning the whole design?",
        "Check M cuts node 7, so MPB needs 19 nodes where PB needs 63."
    ),
    example!(
        "help-desk",
        "Help desk",
        "Can twelve desks share out the five steps of a ticket, so that no desk verifies or closes its own work?",
        "Why we search patterns: 52 of them stand for 248,832 ways to give out the steps."
    ),
    example!(
        "exam",
        "Exam marking",
        "Can three staff share out the five steps of an exam, so that nobody checks their own work?",
        "Everyone may do everything, so only check C ever fails."
    ),
    example!(
        "medication",
        "Medication round",
        "Can four staff share out the four steps of a medication round, each doing only what their licence allows?",
        "Check A: any two of three steps share a resource, but not all three."
    ),
    example!(
        "newsroom",
        "News story",
        "Can the four steps of a news story go to four different people, each doing only what they may?",
        "A re-matching: the last code makes three others change resource."
    ),
    example!(
        "release",
        "Software release",
        "Can eight teams share out the twelve steps of a release, so that each does only what it may, and none gets two steps that must be kept apart?",
        "PB's dead end: over 1,000 times the nodes of MPB. See Compare."
    ),
    example!(
        "vault",
        "Opening the vault",
        "Can the four steps of opening a vault go to four different people, when there are three?",
        "No plan: four steps must all differ, and there are three resources."
    ),
    example!(
        "payment",
        "Payment approval",
        "Can six staff share out the steps of a payment, each doing only what they may, so that no one person can order, approve and pay?",
        "Five kinds of rule, with the choice of team as a level of the tree."
    ),
    example!(
        "invoice",
        "Supplier invoice",
        "Can four staff take any invoice from entry to payment, each within their role, and nobody checking their own work?",
        "A BPMN diagram: there is a plan, yet a case can get stuck."
    ),
    example!(
        "procurement",
        "Procure to pay",
        "Can 25 employees share out the steps from order to payment, each within their role, with all duties kept apart that must be?",
        "Roles, routes and named rules: large orders have no plan."
    ),
];

/// The one with roles and routes, and so the one to start a workbook from.
pub const TEMPLATE: &Example = &EXAMPLES[EXAMPLES.len() - 1];

pub const GEARBOX: &Example = &EXAMPLES[0];
pub const EXAM: &Example = &EXAMPLES[2];
pub const MEDICATION: &Example = &EXAMPLES[3];
pub const NEWSROOM: &Example = &EXAMPLES[4];
pub const RELEASE: &Example = &EXAMPLES[5];
#[cfg(test)]
pub const INVOICE: &Example = &EXAMPLES[8];

impl Example {
    pub fn policy(&self) -> Policy {
        read_json(self.file)
            .expect("a test reads every example")
            .policy
    }
}

/// The problem that a policy poses. An example has words of its own until it is edited.
pub fn question(policy: &Policy) -> Sentence {
    for example in &EXAMPLES {
        if example.title == policy.title && example.policy() == *policy {
            return Sentence::plain(example.question);
        }
    }
    statement::question(policy)
}
