//! The built-in examples. A test holds each to what its line claims.

#[cfg(test)]
mod tests;

use wsp_formats::read_json;
use wsp_model::policy::Policy;
use wsp_text::{Sentence, say, statement};

pub(crate) struct Example {
    /// As in its file, so that a list of the examples need not read them.
    pub title: &'static str,
    /// Its problem, in its own terms.
    question: fn() -> String,
    watch_for: fn() -> String,
    file: &'static str,
}

macro_rules! example {
    ($file:literal, $title:literal, $question:ident, $watch_for:ident) => {
        Example {
            title: $title,
            question: || say!($question),
            watch_for: || say!($watch_for),
            file: include_str!(concat!("../../www/examples/", $file, ".json")),
        }
    };
}

pub(crate) const EXAMPLES: [Example; 10] = [
    example!(
        "gearbox",
        "Gearbox order",
        example_gearbox,
        example_gearbox_watch
    ),
    example!(
        "help-desk",
        "Help desk",
        example_help_desk,
        example_help_desk_watch
    ),
    example!("exam", "Exam marking", example_exam, example_exam_watch),
    example!(
        "medication",
        "Medication round",
        example_medication,
        example_medication_watch
    ),
    example!(
        "newsroom",
        "News story",
        example_newsroom,
        example_newsroom_watch
    ),
    example!(
        "release",
        "Software release",
        example_release,
        example_release_watch
    ),
    example!(
        "vault",
        "Opening the vault",
        example_vault,
        example_vault_watch
    ),
    example!(
        "payment",
        "Payment approval",
        example_payment,
        example_payment_watch
    ),
    example!(
        "invoice",
        "Supplier invoice",
        example_invoice,
        example_invoice_watch
    ),
    example!(
        "procurement",
        "Procure to pay",
        example_procurement,
        example_procurement_watch
    ),
];

/// The one with roles and routes, and so the one to start a workbook from.
pub(crate) const TEMPLATE: &Example = &EXAMPLES[EXAMPLES.len() - 1];

pub(crate) const GEARBOX: &Example = &EXAMPLES[0];
pub(crate) const EXAM: &Example = &EXAMPLES[2];
pub(crate) const MEDICATION: &Example = &EXAMPLES[3];
pub(crate) const NEWSROOM: &Example = &EXAMPLES[4];
pub(crate) const RELEASE: &Example = &EXAMPLES[5];
#[cfg(test)]
pub(crate) const INVOICE: &Example = &EXAMPLES[8];

impl Example {
    /// What its search shows. This often gives away how it ends.
    pub(crate) fn watch_for(&self) -> String {
        (self.watch_for)()
    }

    pub(crate) fn policy(&self) -> Policy {
        read_json(self.file)
            .expect("a test reads every example")
            .policy
    }
}

/// The problem that a policy poses. An example has words of its own until it is edited.
pub(crate) fn question(policy: &Policy) -> Sentence {
    for example in &EXAMPLES {
        if example.title == policy.title && example.policy() == *policy {
            return Sentence::plain((example.question)());
        }
    }
    statement::question(policy)
}
