//! Forced steps and unusable authorizations, with people who are alike on one line.

use std::collections::BTreeMap;

use wsp_analysis::{Backbone, EquivalenceClasses};
use wsp_model::policy::{ResourceId, StepId};

use super::Explainer;
use crate::Sentence;

/// A step, and some people who are alike.
#[derive(Clone)]
pub struct Cells {
    pub step: StepId,
    pub people: Vec<ResourceId>,
}

impl Explainer<'_> {
    pub fn forced(self, backbone: &Backbone) -> Vec<Cells> {
        backbone
            .forced
            .iter()
            .map(|&(step, person)| Cells {
                step,
                people: vec![person],
            })
            .collect()
    }

    pub fn unusable(self, backbone: &Backbone, alike: &EquivalenceClasses) -> Vec<Cells> {
        let mut groups: BTreeMap<(StepId, usize), Vec<ResourceId>> = BTreeMap::new();
        for &(step, person) in &backbone.unusable {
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
