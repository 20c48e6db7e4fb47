//! Tight random policies built around a plan, so that the right verdict is known at any size.

use std::ops::RangeInclusive;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use wsp_model::policy::{
    Demand, Edit, ItemKind, Policy, ResourceId, ResourceSet, Rule, RuleKind, Scope,
};

use crate::sketch::{
    at_least, at_most, binding, capacity, exclusion, if_then, one_team, rule, with_rules, withdraw,
};

/// A policy, and the plan that it was built around.
pub struct Planted {
    pub policy: Policy,
    pub plan: Vec<usize>,
}

/// The seeds of a planted test: `quick` of them, unless `WSP_PLANTED_CASES` asks for more.
pub fn seeds(quick: u64) -> std::ops::Range<u64> {
    match std::env::var("WSP_PLANTED_CASES") {
        Ok(count) => 0..count.parse().expect("WSP_PLANTED_CASES is a number"),
        Err(_) => 0..quick,
    }
}

impl Planted {
    /// How many ways there are to build one.
    pub const FAMILIES: usize = 7;

    /// The families take turns, so any run of seeds has some of each.
    pub fn new(seed: u64) -> Self {
        let random = Pcg32::seed_from_u64(seed);
        let builder = match seed as usize % Self::FAMILIES {
            0 => colouring(random),
            1 => wide_exclusions(random),
            2 => few_resources(random),
            3 => many_resources(random),
            4 => several_parts(random),
            5 => heavy_workloads(random),
            _ => small_and_crowded(random),
        };
        let policy = with_rules(
            Policy::numbered(builder.resources, builder.lists),
            builder.rules,
        );
        let policy = policy
            .edited(&Edit::Batch(builder.organization))
            .expect("a few departments and ranks");
        Self {
            policy,
            plan: builder.plan,
        }
    }

    /// The policy with a few changes that the plan breaks. It often has no plan, and only just.
    pub fn spoilt(&self, seed: u64) -> Policy {
        let mut random = Pcg32::seed_from_u64(!seed);
        let mut policy = self.policy.clone();
        let steps = self.plan.len();
        for _ in 0..random.random_range(1..=4) {
            let step = random.random_range(0..steps);
            let mate =
                (0..steps).find(|&other| other != step && self.plan[other] == self.plan[step]);
            match mate {
                Some(mate) => policy.add_rules([exclusion(vec![step, mate])]),
                None => withdraw(&mut policy, step, self.plan[step]),
            }
        }
        policy
    }
}

/// The same policy with its steps, resources and rules in another order.
pub fn shuffled(policy: &Policy, seed: u64) -> Policy {
    let mut random = Pcg32::seed_from_u64(seed);
    let mut shuffled = policy.clone();
    for kind in [ItemKind::Step, ItemKind::Resource] {
        let mut order: Vec<usize> = (0..policy.items(kind).len()).collect();
        order.shuffle(&mut random);
        shuffled.select(kind, &order);
    }
    let mut rules = shuffled.rules().to_vec();
    rules.shuffle(&mut random);
    for rule in &mut rules {
        if rule.kind().scope() != Scope::FirstAndSecond {
            rule.steps.shuffle(&mut random);
        }
        if let Demand::OneTeam(teams) = &mut rule.demand {
            teams.shuffle(&mut random);
        }
    }
    shuffled.retain_rules(|_| false);
    with_rules(shuffled, rules)
}

/// A graph near the density at which colouring is hardest, with cliques as large as can be.
fn colouring(mut random: Pcg32) -> Builder {
    let colours = random.random_range(4..=7);
    let mut builder = Builder::new(random, 25..=55, colours, colours);
    let authorized = builder.one_of(&[1.0, 1.0, 0.9, 0.75]);
    builder.authorize(authorized);
    let cliques = builder.count(0.1..=0.4);
    for _ in 0..cliques {
        builder.clique(colours - 1..=colours);
    }
    let edges = builder.count(0.4 * colours as f64..=1.1 * colours as f64);
    for _ in 0..edges {
        builder.exclusion(2..=2);
    }
    // With many teams to choose from, the engine branches on resources that only teams tell apart.
    for _ in 0..builder.one_of(&[0.0, 0.0, 6.0]) as usize {
        builder.one_team(2..=3, 6..=12);
    }
    builder
}

/// Overlapping exclusions with next to no resource to spare, and rules that make blocks merge.
fn wide_exclusions(mut random: Pcg32) -> Builder {
    let resources = random.random_range(5..=10);
    let mut builder = Builder::new(random, 12..=36, resources, resources);
    let authorized = builder.one_of(&[1.0, 0.8, 0.6]);
    builder.authorize(authorized);
    for _ in 0..builder.count(0.3..=0.9) {
        builder.exclusion(resources - 3..=resources);
    }
    for _ in 0..builder.count(0.0..=0.2) {
        builder.at_most(2..=3, 4..=7);
    }
    builder
}

fn few_resources(mut random: Pcg32) -> Builder {
    let resources = random.random_range(5..=12);
    let mut builder = Builder::new(random, 25..=45, resources, resources);
    let authorized = builder.one_of(&[1.0, 0.85, 0.7]);
    builder.authorize(authorized);
    builder.all_kinds(1.5..=3.5);
    builder
}

/// Like the course's hard set: it is the at-most rules that make it tight. Covers each domain width.
fn many_resources(mut random: Pcg32) -> Builder {
    let resources = [40, 100, 200, 600][random.random_range(0..4)];
    let used = random.random_range(5..=12);
    let mut builder = Builder::new(random, 30..=40, resources, used);
    builder.authorize(2.0 / (resources as f64).cbrt());
    for _ in 0..builder.count(0.7..=1.1) {
        builder.at_most(3..=3, 5..=5);
    }
    for _ in 0..builder.count(1.5..=3.0) {
        builder.exclusion(2..=2);
    }
    builder.all_kinds(0.0..=0.1);
    builder
}

/// Two halves that meet only in steps that are pinned, or so free that they can be served last.
fn several_parts(mut random: Pcg32) -> Builder {
    let resources = random.random_range(4..=6);
    let mut builder = Builder::new(random, 56..=64, resources, resources);
    builder.authorize(1.0);
    let steps = builder.plan.len();
    let (pinned, free) = (0..3, 3..8);
    for step in pinned.clone() {
        builder.lists[step].clear();
        builder.lists[step].insert(builder.plan[step]);
    }
    for half in [free.end..steps / 2, steps / 2..steps] {
        builder.in_play = half.clone().chain(pinned.clone()).collect();
        for _ in 0..builder.count(0.3 * resources as f64..=0.55 * resources as f64) {
            builder.exclusion(2..=2);
        }
        builder.all_kinds(0.0..=0.05);
        builder.in_play = half.chain(free.clone()).collect();
        for _ in 0..builder.count(0.1..=0.2) {
            builder.exclusion(2..=3);
        }
    }
    builder
}

/// Capacities that leave no seat free, among rules that tie steps together and keep them apart.
fn heavy_workloads(mut random: Pcg32) -> Builder {
    let resources = random.random_range(4..=8);
    let steps = resources * random.random_range(4..=6);
    let mut builder = Builder::new(random, steps..=steps, resources, resources);
    let authorized = builder.one_of(&[1.0, 0.8, 0.6]);
    builder.authorize(authorized);
    builder.capacity(steps..=steps);
    for _ in 0..builder.random.random_range(0..=3) {
        builder.capacity(steps / 2..=steps / 2);
    }
    for _ in 0..builder.count(0.5 * resources as f64..=1.0 * resources as f64) {
        builder.exclusion(2..=2);
    }
    builder.all_kinds(0.0..=0.2);
    builder
}

fn small_and_crowded(mut random: Pcg32) -> Builder {
    let resources = random.random_range(3..=6);
    let mut builder = Builder::new(random, 5..=10, resources, resources);
    let authorized = builder.one_of(&[1.0, 0.8]);
    builder.authorize(authorized);
    for _ in 0..builder.count(0.3..=1.0) {
        builder.one_team(1..=4, 1..=4);
    }
    builder.at_least(3..=6);
    builder.all_kinds(0.0..=1.0);
    builder
}

/// Adds only what the plan meets, and each bound at the value that the plan just reaches.
struct Builder {
    random: Pcg32,
    plan: Vec<usize>,
    resources: usize,
    /// The steps from which scopes are drawn.
    in_play: Vec<usize>,
    lists: Vec<ResourceSet>,
    rules: Vec<Rule>,
    /// Each resource's department and rank, and the edits that say so.
    standings: Vec<(u8, i32)>,
    organization: Vec<Edit>,
}

impl Builder {
    /// The plan spreads the steps evenly over `used` of the resources.
    fn new(mut random: Pcg32, steps: RangeInclusive<usize>, resources: usize, used: usize) -> Self {
        let mut staff: Vec<usize> = (0..resources).collect();
        staff.shuffle(&mut random);
        let mut plan: Vec<usize> = (0..random.random_range(steps))
            .map(|step| staff[step % used])
            .collect();
        plan.shuffle(&mut random);
        let standings: Vec<(u8, i32)> = (0..resources)
            .map(|_| (random.random_range(0..3), random.random_range(0..4)))
            .collect();
        let mut organization = Vec::new();
        for (resource, &(department, rank)) in (0..).map(ResourceId::new).zip(&standings) {
            organization.extend([
                Edit::Department(resource, format!("D{department}")),
                Edit::Rank(resource, Some(rank)),
            ]);
        }
        let in_play = (0..plan.len()).collect();
        Self {
            random,
            plan,
            resources,
            in_play,
            standings,
            organization,
            lists: Vec::new(),
            rules: Vec::new(),
        }
    }

    fn one_of(&mut self, values: &[f64]) -> f64 {
        values[self.random.random_range(0..values.len())]
    }

    /// A number of things, given how many there are for each step.
    fn count(&mut self, per_step: RangeInclusive<f64>) -> usize {
        (self.random.random_range(per_step) * self.plan.len() as f64) as usize
    }

    fn some_resources(&mut self, share: f64) -> ResourceSet {
        let mut chosen = ResourceSet::with_capacity(self.resources);
        for resource in 0..self.resources {
            chosen.set(resource, self.random.random_bool(share));
        }
        chosen
    }

    fn authorize(&mut self, share: f64) {
        for step in 0..self.plan.len() {
            let mut list = self.some_resources(share);
            list.insert(self.plan[step]);
            self.lists.push(list);
        }
    }

    /// Random steps, each of which `fits` the resources of those before it.
    fn scope(
        &mut self,
        sizes: RangeInclusive<usize>,
        fits: impl Fn(usize, &[usize]) -> bool,
    ) -> Vec<usize> {
        let size = self.random.random_range(sizes);
        let mut candidates = self.in_play.clone();
        candidates.shuffle(&mut self.random);
        let mut scope = Vec::new();
        for step in candidates {
            if scope.len() < size && fits(self.plan[step], &self.resources_of(&scope)) {
                scope.push(step);
            }
        }
        scope
    }

    fn resources_of(&self, scope: &[usize]) -> Vec<usize> {
        let mut used: Vec<usize> = scope.iter().map(|&step| self.plan[step]).collect();
        used.sort_unstable();
        used.dedup();
        used
    }

    fn exclusion(&mut self, sizes: RangeInclusive<usize>) {
        let scope = self.scope(sizes, |resource, used| !used.contains(&resource));
        self.rules.push(exclusion(scope));
    }

    /// An exclusion spelt out in pairs, which the engine has to find again.
    fn clique(&mut self, sizes: RangeInclusive<usize>) {
        let scope = self.scope(sizes, |resource, used| !used.contains(&resource));
        for (index, &step) in scope.iter().enumerate() {
            for &other in &scope[..index] {
                self.rules.push(exclusion(vec![step, other]));
            }
        }
    }

    fn binding(&mut self) {
        let scope = self.scope(2..=3, |resource, used| {
            used.is_empty() || used == [resource]
        });
        self.rules.push(binding(scope));
    }

    fn at_most(&mut self, bounds: RangeInclusive<usize>, sizes: RangeInclusive<usize>) {
        let most = self.random.random_range(bounds);
        let scope = self.scope(sizes, |resource, used| {
            used.len() < most || used.contains(&resource)
        });
        self.rules
            .push(at_most(self.resources_of(&scope).len(), scope));
    }

    fn at_least(&mut self, sizes: RangeInclusive<usize>) {
        let scope = self.scope(sizes, |_, _| true);
        self.rules
            .push(at_least(self.resources_of(&scope).len(), scope));
    }

    fn one_team(&mut self, sizes: RangeInclusive<usize>, team_counts: RangeInclusive<usize>) {
        let scope = self.scope(sizes, |_, _| true);
        let mut teams = Vec::new();
        for _ in 0..self.random.random_range(team_counts) {
            teams.push(self.some_resources(0.5));
        }
        teams[0].extend(self.resources_of(&scope));
        teams.shuffle(&mut self.random);
        let teams = teams.iter().map(|team| team.ones().collect()).collect();
        self.rules.push(one_team(scope, teams));
    }

    /// A rule on departments or ranks, for steps that `fit` the first one's resource.
    fn by_standing(&mut self, demand: Demand, size: usize, fit: fn((u8, i32), (u8, i32)) -> bool) {
        let standings = self.standings.clone();
        let scope = self.scope(size..=size, |resource, used| {
            used.iter()
                .all(|&first| fit(standings[first], standings[resource]))
        });
        if scope.len() > 1 {
            self.rules.push(rule(demand, scope));
        }
    }

    fn if_then(&mut self) {
        let scope = self.scope(2..=2, |_, _| true);
        let (given, mut then) = (self.some_resources(0.6), self.some_resources(0.3));
        if given.contains(self.plan[scope[0]]) {
            then.insert(self.plan[scope[1]]);
        }
        self.rules.push(if_then(
            scope,
            &given.ones().collect::<Vec<_>>(),
            &then.ones().collect::<Vec<_>>(),
        ));
    }

    fn capacity(&mut self, sizes: RangeInclusive<usize>) {
        let scope = self.scope(sizes, |_, _| true);
        let load = |resource: usize| {
            scope
                .iter()
                .filter(|&&step| self.plan[step] == resource)
                .count()
        };
        let loads: Vec<usize> = (0..self.resources).map(load).collect();
        let k = loads[self.random.random_range(0..loads.len())];
        let within: Vec<usize> = (0..loads.len())
            .filter(|&resource| loads[resource] <= k)
            .collect();
        self.rules.push(capacity(
            k,
            scope,
            (within.len() < loads.len()).then_some(&within),
        ));
    }

    fn all_kinds(&mut self, per_step: RangeInclusive<f64>) {
        for _ in 0..self.count(per_step) {
            // Half of all rules are exclusions, which are what makes the others bite.
            let position = self.random.random_range(0..2 * RuleKind::ALL.len());
            let is_wide = self.random.random_bool(0.15);
            match RuleKind::ALL.get(position).unwrap_or(&RuleKind::Exclusion) {
                RuleKind::Exclusion if is_wide => self.exclusion(3..=5),
                RuleKind::Exclusion => self.exclusion(2..=2),
                RuleKind::Binding if is_wide => self.binding(),
                // Too wide for a table of partitions.
                RuleKind::AtMost if is_wide => self.at_most(2..=8, 9..=16),
                RuleKind::Binding | RuleKind::AtMost => self.at_most(2..=3, 4..=6),
                RuleKind::AtLeast => self.at_least(4..=8),
                RuleKind::OneTeam => self.one_team(1..=4, 1..=4),
                RuleKind::SameDepartment => {
                    self.by_standing(Demand::SameDepartment, 3, |a, b| a.0 == b.0)
                }
                RuleKind::DifferentDepartments => {
                    self.by_standing(Demand::DifferentDepartments, 2, |a, b| a.0 != b.0)
                }
                RuleKind::Outranks => self.by_standing(Demand::Outranks, 2, |a, b| a.1 > b.1),
                RuleKind::IfThen => self.if_then(),
                RuleKind::Capacity => self.capacity(4..=12),
            }
        }
    }
}
