//! The minimal sets of resources without which some route has no plan: the policy's resiliency.
//!
//! Resources that are alike are counted, not named. To break a route, an absence must break each of
//! its plans, so the search takes one plan that survives, and tries each way to leave it a resource
//! short. Smaller absences go first, so the first that break a route are minimal.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Plan, ResourceId, Route};
use wsp_solver::solve::find_plan;

use crate::audit::turn;
use crate::board::Findings;
use crate::{Conflict, EquivalenceClasses, Repair, Scenario, Stage, diagnosis};

/// The minimal sets of resources that cannot all be away.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Absences {
    /// The smallest first.
    pub list: Vec<Absence>,
    /// How many away at once were looked for.
    pub most: usize,
    /// None is missing from the list.
    pub are_all: bool,
    /// The checker rejected a proof, and the list was withdrawn.
    pub disputed: bool,
}

/// So many of each of some groups. Whichever of their members are away, the effect is the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Absence {
    /// How many are away, and of whom.
    pub parts: Vec<(usize, Vec<ResourceId>)>,
    /// Those that then have no plan.
    pub routes: Vec<Route>,
    /// This and the cover are for the [example](Self::example).
    pub conflict: Option<Conflict>,
    /// The checker has confirmed that conflict.
    pub confirmed: bool,
    pub cover: Cover,
}

/// What would give every route a plan during an absence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Cover {
    /// Time ran out first.
    Unknown,
    /// No grant to those who are left would do, or none that the locks allow.
    Impossible,
    Grants(Repair),
}

impl Absences {
    /// Whether the list is whole, and has every reason and cover.
    pub fn are_explained(&self) -> bool {
        self.are_all
            && self
                .list
                .iter()
                .all(|absence| absence.cover != Cover::Unknown)
    }
}

impl Absence {
    /// How many are away at once.
    pub fn size(&self) -> usize {
        self.parts.iter().map(|(count, _)| count).sum()
    }

    /// The first members of each group.
    pub fn example(&self) -> Vec<ResourceId> {
        let firsts = self
            .parts
            .iter()
            .flat_map(|(count, group)| &group[..*count]);
        firsts.copied().collect()
    }

    /// The sets of resources that it stands for, each in order, up to `most` of them.
    pub fn sets(&self, most: usize) -> Vec<Vec<ResourceId>> {
        let mut sets = vec![Vec::new()];
        for (count, group) in &self.parts {
            for taken in 0..*count {
                for set in std::mem::take(&mut sets) {
                    // Members are picked in rising order, and enough are left for the later picks.
                    let last = set.last().filter(|_| taken > 0).copied();
                    let choices = group[..=group.len() - (count - taken)].iter();
                    for &resource in choices
                        .filter(|&&resource| Some(resource) > last)
                        .take(most - sets.len())
                    {
                        sets.push([&set[..], &[resource]].concat());
                    }
                }
            }
        }
        sets.iter_mut().for_each(|set| set.sort_unstable());
        sets
    }
}

/// For some groups, by their positions, a number of members.
type Counts = BTreeMap<usize, usize>;

fn count(counts: &Counts, group: usize) -> usize {
    counts.get(&group).copied().unwrap_or(0)
}

/// How many members of each group the plan uses.
fn usage(plan: &Plan, alike: &EquivalenceClasses) -> Counts {
    let used: BTreeSet<ResourceId> = plan.assignments().map(|(_, resource)| resource).collect();
    let mut counts = Counts::new();
    for resource in used {
        *counts.entry(alike.position(resource)).or_default() += 1;
    }
    counts
}

/// Lists the absences, and explains each.
pub(super) async fn find(
    scenario: Scenario<'_>,
    alike: &EquivalenceClasses,
    most: usize,
    budget: &Budget,
    findings: &mut Findings<'_>,
) {
    findings.known.absences.most = most;
    let mut search = AbsenceSearch {
        scenario,
        alike,
        most,
        usages: Vec::new(),
        breaking: Vec::new(),
        pending: (0..scenario.routes.len())
            .map(|route| (0, Counts::new(), route))
            .collect(),
    };
    for (_, decision) in findings.known.diagnosis.verdicts.by_route() {
        search.usages.push(Vec::from_iter(
            decision.plan().map(|plan| usage(plan, alike)),
        ));
    }
    // An absence says little without its reason, so a long search stops halfway for those.
    for share in [2, 1] {
        let explained = findings.known.absences.list.len();
        let searched = search
            .run(&budget.part(budget.remaining() / share), findings)
            .await;
        findings.known.absences.are_all = searched.is_ok();
        findings.enter(Stage::Cover);
        explain(scenario, explained, budget, findings).await;
        if searched.is_ok() || findings.known.absences.disputed {
            return;
        }
    }
}

struct AbsenceSearch<'a> {
    scenario: Scenario<'a>,
    alike: &'a EquivalenceClasses,
    most: usize,
    /// For each route, those of the plans seen so far.
    usages: Vec<Vec<Counts>>,
    /// The absences found so far.
    breaking: Vec<Counts>,
    /// Each entry is a size, who is away, and a route's position.
    pending: BTreeSet<(usize, Counts, usize)>,
}

impl AbsenceSearch<'_> {
    /// Goes on where it last gave up.
    async fn run(&mut self, budget: &Budget, findings: &mut Findings<'_>) -> Result<(), GaveUp> {
        while let Some((size, away, route)) = self.pending.first().cloned() {
            budget.tick().await?;
            let is_within = |known: &Counts| {
                known
                    .iter()
                    .all(|(&group, &some)| some <= count(&away, group))
            };
            if self.breaking.iter().any(is_within) {
                self.pending.pop_first();
                continue;
            }
            let surviving = self.surviving_plan(route, &away, budget).await?;
            self.pending.pop_first();
            let Some(used) = surviving else {
                findings.known.absences.list.push(self.absence(&away));
                findings.report_if_due();
                self.breaking.push(away);
                continue;
            };
            for (group, needed) in used {
                // The fewest of the group whose absence leaves this plan one short.
                let too_many = self.alike.groups()[group].len() - needed + 1;
                let larger = size + too_many - count(&away, group);
                if larger <= self.most {
                    let mut more = away.clone();
                    more.insert(group, too_many);
                    self.pending.insert((larger, more, route));
                }
            }
        }
        Ok(())
    }

    /// The usage of a plan that does without those who are away.
    async fn surviving_plan(
        &mut self,
        route: usize,
        away: &Counts,
        budget: &Budget,
    ) -> Result<Option<Counts>, GaveUp> {
        let groups = self.alike.groups();
        let survives = |used: &&Counts| {
            away.iter()
                .all(|(&group, &gone)| count(used, group) + gone <= groups[group].len())
        };
        if let Some(known) = self.usages[route].iter().find(survives) {
            return Ok(Some(known.clone()));
        }
        let mut question = self.scenario.question(self.scenario.routes[route]);
        question.suppose.absent.extend(self.absence(away).example());
        let plan = find_plan(self.scenario.policy, &question, budget).await?;
        let used = plan.map(|plan| usage(&plan, self.alike));
        self.usages[route].extend(used.clone());
        Ok(used)
    }

    fn absence(&self, away: &Counts) -> Absence {
        let part = |(&group, &count): (&usize, &usize)| (count, self.alike.groups()[group].clone());
        Absence {
            parts: away.iter().map(part).collect(),
            routes: Vec::new(),
            conflict: None,
            confirmed: false,
            cover: Cover::Unknown,
        }
    }
}

/// Finds the conflict of each absence from `first` on, has it confirmed, and finds the nearest
/// grants that give cover.
async fn explain(
    scenario: Scenario<'_>,
    first: usize,
    budget: &Budget,
    findings: &mut Findings<'_>,
) {
    let mut pending: VecDeque<usize> = (first..findings.known.absences.list.len()).collect();
    while let Some(position) = pending.pop_front() {
        if budget.tick().await.is_err() {
            return;
        }
        let turn = &turn(budget, pending.len() + 1);
        let absence = &mut findings.known.absences.list[position];
        let suppose = &scenario.suppose.without(&absence.example());
        let scenario = Scenario {
            suppose,
            ..scenario
        };
        let found = diagnosis::why(scenario, turn, &mut |_| {}).await;
        if found.is_disputed() || found.verdict().plan().is_some() {
            findings.known.absences = Absences {
                disputed: true,
                ..Absences::default()
            };
            return;
        }
        match diagnosis::nearest_grants(scenario, &found, turn).await {
            Ok(Some(repair)) => absence.cover = Cover::Grants(repair),
            Ok(None) => absence.cover = Cover::Impossible,
            Err(GaveUp) => {}
        }
        // A second turn can be cut shorter than the first.
        if absence.conflict.is_none() || found.findings_confirmed {
            absence.confirmed = found.findings_confirmed;
            absence.routes = found.verdicts.routes_without_plan().collect();
            absence.conflict = found.conflict;
        }
        // One that runs out of its turn gets another at the end.
        let is_explained = absence.confirmed && absence.cover != Cover::Unknown;
        if !is_explained && turn.remaining().is_zero() {
            pending.push_back(position);
        }
        findings.report_if_due();
    }
}
