//! Generated policies, and the measures that need no other input.

use std::fmt;
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wsp_model::budget::{Budget, finish_with};
use wsp_model::policy::{Policy, Question};
use wsp_model::problem::compile;
use wsp_model::random::{Model, Span};
use wsp_solver::solve::{Decision, decide};
use wsp_study::lab::Preset;
use wsp_testkit::sketch::{self, binding, exclusion, one_team, with_rules};

use crate::{engine, heap, timed};

/// Policies like the course's hard set. The rule counts put most families near the edge between
/// having a plan and not, where the work is.
#[derive(Clone, Copy)]
pub(crate) struct Family {
    steps: u32,
    resources: u32,
    authorized_percent: u32,
    excluded_percent: u32,
    at_most: usize,
    scope: usize,
    rule_count: usize,
}

const fn family(
    size: (u32, u32),
    authorized_percent: u32,
    excluded_percent: u32,
    rule: (usize, usize),
    rule_count: usize,
) -> Family {
    Family {
        steps: size.0,
        resources: size.1,
        authorized_percent,
        excluded_percent,
        at_most: rule.0,
        scope: rule.1,
        rule_count,
    }
}

pub(crate) const FAMILIES: [Family; 11] = [
    family((60, 300), 25, 10, (2, 3), 42),
    family((50, 500), 25, 10, (2, 4), 12),
    family((40, 400), 25, 15, (3, 4), 68),
    family((45, 450), 25, 10, (3, 6), 17),
    family((30, 300), 25, 15, (4, 7), 31),
    family((24, 240), 25, 20, (5, 8), 50),
    family((30, 300), 25, 10, (4, 10), 13),
    family((60, 480), 10, 5, (3, 5), 21),
    family((40, 100), 70, 20, (3, 5), 38),
    family((50, 12), 65, 12, (3, 5), 45),
    family((60, 30), 30, 8, (3, 5), 29),
];

impl fmt::Display for Family {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            steps,
            resources,
            authorized_percent,
            at_most,
            scope,
            rule_count,
            ..
        } = self;
        write!(
            out,
            "{rule_count} × at most {at_most} of {scope}, {steps} steps, {resources} resources, \
             {authorized_percent} % authorized"
        )
    }
}

fn some_of(random: &mut Pcg32, count: usize, size: usize) -> Vec<usize> {
    let mut all: Vec<usize> = (0..count).collect();
    (0..size).for_each(|index| all.swap(index, random.random_range(index..count)));
    all[..size].to_vec()
}

fn exactly(value: u32) -> Span {
    Span(value, value)
}

impl Family {
    pub(crate) fn policy(self, seed: u64) -> Policy {
        let random = &mut Pcg32::seed_from_u64(!seed);
        let resources = exactly((100 * self.resources).div_ceil(self.steps));
        let policy = Model {
            steps: exactly(self.steps),
            authorized: exactly(self.authorized_percent),
            resources,
            density: exactly(self.excluded_percent),
        }
        .policy(seed);
        let at_most = (0..self.rule_count).map(|_| {
            sketch::at_most(
                self.at_most,
                some_of(random, self.steps as usize, self.scope),
            )
        });
        with_rules(policy, at_most)
    }
}

/// A mid-sized policy with every kind of rule that the baseline reads: all but at-least.
pub(crate) fn mixed(seed: u64) -> Policy {
    let random = &mut Pcg32::seed_from_u64(!seed);
    let mut policy = Model {
        steps: Span(12, 24),
        authorized: Span(30, 90),
        resources: Span(30, 120),
        density: Span(3, 20),
    }
    .policy(seed);
    let (steps, resources) = (policy.steps().len(), policy.resources().len());
    for _ in 0..random.random_range(2..16) {
        let size = random.random_range(3..=10);
        let scope = some_of(random, steps, size);
        let rule = match random.random_range(0..10) {
            0 => binding(scope[..2].into()),
            1 | 2 => one_team(
                scope[..3].into(),
                (0..3)
                    .map(|_| some_of(random, resources, resources / 2))
                    .collect(),
            ),
            _ => sketch::at_most(random.random_range(size / 3 + 1..size), scope),
        };
        policy = with_rules(policy, [rule]);
    }
    policy
}

/// The least of a few runs, which leaves out the machine's hiccups.
fn best_time(policy: &Policy) -> f64 {
    (0..5).map(|_| engine(policy).1).fold(f64::MAX, f64::min)
}

pub(crate) fn paper_cells() {
    let (mut slowest, mut count) = ((0.0, String::new()), 0);
    for experiment in [
        Preset::Group1,
        Preset::Group2,
        Preset::Group3,
        Preset::Group4,
    ]
    .map(Preset::experiment)
    {
        for (model, seed) in
            (0..experiment.instance_count()).map(|index| experiment.instance(index))
        {
            let policy = model.policy(seed);
            assert_ne!(engine(&policy).0, Decision::GaveUp);
            count += 1;
            let seconds = best_time(&policy);
            if seconds > slowest.0 {
                slowest = (seconds, format!("cell {}, seed {seed}", model.authorized));
            }
        }
    }
    println!(
        "{count} instances settled; slowest {:.2} ms ({})",
        slowest.0 * 1e3,
        slowest.1
    );
}

/// Each resource is copied ten times, so the steps and rules stay as hard as they were.
pub(crate) fn scaling() {
    for (name, policy) in [
        ("at most 3 of 6", FAMILIES[3].policy(1)),
        (
            "exclusions",
            Model::paper(exactly(100), Span(8, 27)).policy(1),
        ),
    ] {
        let larger = sketch::with_copies_of_each_resource(&policy, 10);
        let memory = |policy: &Policy| heap::peak_bytes(|| drop(engine(policy))) as f64;
        let time = best_time(&larger) / best_time(&policy);
        println!(
            "{name}, 10× {} resources: {time:.1}× the time, {:.1}× the memory",
            policy.resources().len(),
            memory(&larger) / memory(&policy)
        );
    }
}

/// The longest stretch for which a stop request would have to wait.
pub(crate) fn stopping() {
    let colouring = Model {
        steps: exactly(125),
        authorized: exactly(100),
        resources: exactly(12),
        density: exactly(50),
    };
    let largest = Model {
        steps: exactly(5000),
        authorized: exactly(1),
        resources: exactly(1000),
        density: exactly(7),
    };
    let wide = family((2000, 2000), 50, 1, (40, 500), 20);
    let all_different = Model {
        resources: exactly(100),
        density: exactly(0),
        ..largest
    }
    .policy(1);
    let all_different = with_rules(all_different, [exclusion((0..5000).collect())]);
    for (name, policy) in [
        ("hard colouring", colouring.policy(1)),
        ("5,000 steps × 50,000 resources", largest.policy(1)),
        ("at most 40 of 500", wide.policy(1)),
        ("5,000 steps that all differ", all_different),
        (
            "100,000 at-most rules",
            family((5000, 1000), 90, 0, (2, 3), 100_000).policy(1),
        ),
    ] {
        let (mut last, mut longest) = (Instant::now(), Duration::ZERO);
        let mut lap =
            || longest = longest.max(std::mem::replace(&mut last, Instant::now()).elapsed());
        let budget = Budget::new(Some(Duration::from_secs(3)));
        let verdict = finish_with(decide(&policy, &Question::default(), &budget), &mut lap);
        lap();
        let elapsed = budget.elapsed();
        // Compiling is the one part that is not cut into slices.
        let (problem, compiling) = timed(|| compile(&policy, &Question::default()));
        println!(
            "{name}: {} after {elapsed:.2?}, longest slice {longest:.1?}; compiling {} rules takes {:.0} ms",
            verdict.word(),
            problem.constraints.len(),
            1000.0 * compiling
        );
    }
}
