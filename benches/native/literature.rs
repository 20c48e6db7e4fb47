//! Policies with at-most and at-least rules on five steps each, as in papers on the problem.

use std::ops::RangeInclusive;

use rand::seq::index::sample;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wsp_model::policy::Policy;
use wsp_testkit::sketch::{at_least, at_most, exclusion, listed};

#[derive(Clone)]
pub(crate) struct Recipe {
    steps: usize,
    resources: usize,
    /// How many steps each resource may do.
    rights: RangeInclusive<usize>,
    exclusions: usize,
    /// How many rules of "at most 3 of 5".
    at_most: usize,
    /// How many rules of "at least k of 5", and k.
    at_least: (usize, usize),
}

/// The sizes of the course's hard set.
pub(crate) const LIKE_THE_HARD_SET: Recipe = Recipe {
    steps: 60,
    resources: 500,
    rights: 6..=18,
    exclusions: 185,
    at_most: 32,
    at_least: (0, 0),
};
pub(crate) const UNEVEN_RIGHTS: Recipe = Recipe {
    steps: 50,
    resources: 500,
    rights: 1..=25,
    exclusions: 150,
    at_most: 40,
    at_least: (0, 0),
};
pub(crate) const AT_MOST_AND_AT_LEAST: Recipe = Recipe {
    steps: 45,
    resources: 450,
    rights: 1..=22,
    exclusions: 65,
    at_most: 45,
    at_least: (45, 3),
};

/// 8 to 12 resources for 30 to 40 steps, under rules that pull both ways.
pub(crate) fn few_resources(seed: u64) -> Policy {
    let random = &mut Pcg32::seed_from_u64(!seed);
    let steps = random.random_range(30..=40);
    let rights = random.random_range(steps / 2..steps);
    let recipe = Recipe {
        steps,
        resources: random.random_range(8..=12),
        rights: rights..=steps.min(rights + 4),
        exclusions: random.random_range(0..=2 * steps),
        at_most: 30,
        at_least: (30, 4),
    };
    recipe.policy(seed)
}

impl Recipe {
    pub(crate) fn policy(&self, seed: u64) -> Policy {
        let random = &mut Pcg32::seed_from_u64(seed);
        let mut lists = vec![Vec::new(); self.steps];
        for resource in 0..self.resources {
            let count = random.random_range(self.rights.clone());
            for step in sample(random, self.steps, count) {
                lists[step].push(resource);
            }
        }
        // The SAT baseline cannot read a step that nobody may do.
        lists
            .iter_mut()
            .filter(|list| list.is_empty())
            .for_each(|list| list.push(0));
        let pairs: Vec<[usize; 2]> = (0..self.steps)
            .flat_map(|a| (0..a).map(move |b| [a, b]))
            .collect();
        let chosen = sample(random, pairs.len(), self.exclusions);
        let mut rules: Vec<_> = chosen
            .iter()
            .map(|pair| exclusion(pairs[pair].into()))
            .collect();
        let mut scope = || sample(random, self.steps, 5).into_vec();
        rules.extend((0..self.at_most).map(|_| at_most(3, scope())));
        rules.extend((0..self.at_least.0).map(|_| at_least(self.at_least.1, scope())));
        listed(
            self.resources,
            &lists.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            rules,
        )
    }
}
