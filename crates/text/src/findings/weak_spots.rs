//! Forced steps and unusable authorizations, with people who are alike on one line.

use std::collections::BTreeMap;

use wsp_analysis::diagnose::{Alike, Slack};
use wsp_model::policy::{ResourceId, StepId};

use super::Teller;
use crate::Sentence;

/// A step, and some people who are alike.
#[derive(Clone)]
pub struct Cells {
    pub step: StepId,
    pub people: Vec<ResourceId>,
}

impl Teller<'_> {
    pub fn forced(self, slack: &Slack) -> Vec<Cells> {
        slack
            .forced
            .iter()
            .map(|&(step, person)| Cells {
                step,
                people: vec![person],
            })
            .collect()
    }

    pub fn unusable(self, slack: &Slack, alike: &Alike) -> Vec<Cells> {
        let mut groups: BTreeMap<(StepId, usize), Vec<ResourceId>> = BTreeMap::new();
        for &(step, person) in &slack.unusable {
            groups
                .entry((step, alike.position(person)))
                .or_default()
                .push(person);
        }
        groups
            .into_iter()
            .map(|((step, _), people)| Cells { step, people })
            .collect()
    }

    /// "Pay: Ann and Bob (Controller)".
    pub fn cells(self, cells: &Cells) -> Sentence {
        self.step(cells.step)
            .words(": ")
            .then(self.crowd(&cells.people).all())
    }
}
