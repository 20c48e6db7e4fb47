//! The paper's random model. Every draw is of 32 bits, so a seed gives the same policy natively
//! and in the browser.

use std::fmt;
use std::str::FromStr;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use crate::policy::limits::{self, OverLimit};
use crate::policy::{Demand, Policy, ResourceSet, Rule, StepId};

/// Why this text is no [`Span`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SpanError {
    /// It starts above its end.
    Backwards(String),
    Malformed(String),
}

/// Why no policy may be drawn from a [`Model`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ModelError {
    NoSteps,
    /// A share is over 100 per cent.
    ShareTooLarge,
    OverLimit(OverLimit),
}

/// An inclusive range, written `8..27`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Span(pub u32, pub u32);

impl Span {
    fn draw(self, random: &mut Pcg32) -> usize {
        random.random_range(self.0..=self.1) as usize
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}..{}", self.0, self.1)
    }
}

impl FromStr for Span {
    type Err = SpanError;

    fn from_str(text: &str) -> Result<Self, SpanError> {
        let (low, high) = text
            .split_once("..=")
            .or(text.split_once(".."))
            .or(text.split_once(['-', '–']))
            .unwrap_or((text, text));
        match (low.trim().parse(), high.trim().parse()) {
            (Ok(low), Ok(high)) if low <= high => Ok(Self(low, high)),
            (Ok(_), Ok(_)) => Err(SpanError::Backwards(text.into())),
            _ => Err(SpanError::Malformed(text.into())),
        }
    }
}

/// The ranges from which a random policy draws its size and its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Model {
    pub steps: Span,
    /// The share of the resources that each step authorizes, in per cent.
    pub authorized: Span,
    /// Resources per hundred steps.
    pub resources: Span,
    /// The chance that a pair of steps is excluded, in per cent.
    pub density: Span,
}

impl Model {
    /// The paper's range of resources.
    pub const RESOURCES: Span = Span(50, 200);
    /// The paper's range of densities.
    pub const DENSITY: Span = Span(10, 25);

    /// The model with the paper's resources and density.
    pub const fn paper(steps: Span, authorized: Span) -> Self {
        Self {
            steps,
            authorized,
            resources: Self::RESOURCES,
            density: Self::DENSITY,
        }
    }

    /// Refuses ranges from which a policy over the limits could be drawn.
    pub fn admit(&self) -> Result<(), ModelError> {
        if self.steps.0 == 0 {
            return Err(ModelError::NoSteps);
        }
        if self.authorized.1 > 100 || self.density.1 > 100 {
            return Err(ModelError::ShareTooLarge);
        }
        self.admit_size().map_err(ModelError::OverLimit)
    }

    fn admit_size(&self) -> Result<(), OverLimit> {
        let steps = limits::STEPS.admit(self.steps.1 as usize)? as u64;
        let capped = |count: u64| count.min(u32::MAX.into()) as usize;
        limits::RESOURCES.admit(capped(steps * u64::from(self.resources.1) / 100))?;
        // The margin covers a draw that lands above the mean.
        let exclusions = steps * (steps - 1) / 2 * u64::from(self.density.1) / 99;
        limits::RULES.admit(capped(exclusions)).map(drop)
    }

    /// The policy that this seed draws. The model must have been [admitted](Self::admit).
    pub fn policy(&self, seed: u64) -> Policy {
        let random = &mut Pcg32::seed_from_u64(seed);
        let steps = self.steps.draw(random);
        let resources = (steps * self.resources.draw(random) / 100).max(1);
        let density = self.density.draw(random);
        let lists = (0..steps).map(|_| {
            let count = (resources * self.authorized.draw(random) / 100).max(1);
            random_subset(random, resources, count)
        });
        let lists = lists.collect();
        let pairs = (0..steps).flat_map(|a| (a + 1..steps).map(move |b| (a, b)));
        let excluded = pairs.filter(|_| Span(0, 99).draw(random) < density);
        let mut policy = Policy::numbered(resources, lists);
        policy.add_rules(
            excluded
                .map(|(a, b)| Rule::new(Demand::Exclusion, vec![StepId::new(a), StepId::new(b)])),
        );
        policy.set_title(format!("Random policy {seed}"));
        policy.set_description(format!(
            "The paper's model with {} steps and {} % authorized, seed {seed}.",
            self.steps, self.authorized
        ));
        policy
    }
}

/// Floyd's sampling: `count` different members of `0..size`, each set equally likely.
fn random_subset(random: &mut Pcg32, size: usize, count: usize) -> ResourceSet {
    let mut subset = ResourceSet::with_capacity(size);
    for top in size - count..size {
        if subset.put(Span(0, top as u32).draw(random)) {
            subset.insert(top);
        }
    }
    subset
}
