//! Forced steps and unusable authorizations, with people who are alike on one line.

use std::collections::BTreeMap;

use wsp_analysis::{Backbone, EquivalenceClasses};
use wsp_model::policy::{ResourceId, StepId};

use super::Explainer;
use crate::{Sentence, sentence};

/// A step, and some people who are alike.
#[derive(Clone)]
pub struct WeakSpot {
    pub step: StepId,
    pub people: Vec<ResourceId>,
}

impl Explainer<'_> {
    /// Each step that every plan gives to the same person.
    pub fn forced(self, backbone: &Backbone) -> Vec<WeakSpot> {
        backbone
            .forced
            .iter()
            .map(|&(step, person)| WeakSpot {
                step,
                people: vec![person],
            })
            .collect()
    }

    /// The authorizations that no plan uses, by step and by group.
    pub fn unusable(self, backbone: &Backbone, alike: &EquivalenceClasses) -> Vec<WeakSpot> {
        let mut groups: BTreeMap<(StepId, usize), Vec<ResourceId>> = BTreeMap::new();
        for &(step, person) in &backbone.unusable {
            groups
                .entry((step, alike.position(person)))
                .or_default()
                .push(person);
        }
        groups
            .into_iter()
            .map(|((step, _), people)| WeakSpot { step, people })
            .collect()
    }

    /// "Pay: Ann and Bob (Controller)".
    pub fn spot(self, spot: &WeakSpot) -> Sentence {
        let people = self.people(&spot.people).all();
        sentence!(finding_weak_spot, step = self.step(spot.step), people)
    }
}
