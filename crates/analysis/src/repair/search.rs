//! Finding how small a repair can be, and then the repairs of that size.

use std::collections::BTreeSet;

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::Question;
use wsp_solver::solve::find_plan;

use super::grantees::{GranteeSearch, Offers};
use super::hitting::{HittingSets, Walk};
use super::likeness::Work;
use super::recipes::{Recipe, Recipes};
use super::{Repair, Repairs};
use crate::relax::{Member, Relaxer};
use crate::{Conflict, EquivalenceClasses, Scenario};

/// Repairs are ranked among this many recipes at a time, or among as many as are asked for.
const RECIPES_AT_A_TIME: usize = 300;

/// Which repairs are wanted.
pub(crate) struct RepairRequest<'a> {
    /// With the routes that have no plan. The first is the conflict's.
    pub scenario: Scenario<'a>,
    pub conflict: &'a Conflict,
    pub may_drop: bool,
    /// How many repairs to list for each number of dropped rules.
    pub most: usize,
}

/// `report` sees each better result. Returns the questions whose having no plan shows that no
/// repair is smaller.
pub(crate) async fn search(
    request: &RepairRequest<'_>,
    budget: &Budget,
    report: &mut dyn FnMut(&Repairs),
) -> Result<Vec<Question>, GaveUp> {
    let Scenario {
        policy,
        suppose,
        routes,
        ..
    } = request.scenario;
    // The members are those of the only route, or else those of the whole policy.
    let scope = if let [only] = routes { *only } else { None };
    let relaxer = Relaxer::locking(policy, request.scenario.question(scope), request.may_drop);
    let routes: Vec<Relaxer> = routes.iter().map(|&route| relaxer.on(route)).collect();
    for route in &routes {
        if !route.has_plan(&[], budget).await? {
            return Ok(vec![route.question_with(&[])]);
        }
    }

    let alike = EquivalenceClasses::in_repairs(policy, suppose);
    let barred = policy
        .locked_resources()
        .chain(suppose.absent.iter().copied());
    let barred = barred.map(|resource| resource.index()).collect();
    let mut search = RepairSearch {
        routes: &routes,
        hitting_sets: HittingSets::new(&routes),
        offers: Offers::new(&alike, Work::new(policy, &alike), barred),
        most: request.most,
        refuted: Vec::new(),
        found: Repairs::default(),
        report,
    };
    // Something to show if the proof takes too long, and a bound for that proof.
    let workable = search.any_minimal_set(budget).await?;
    let list = Vec::from_iter(search.any_repair(&workable, budget).await?);
    (search.report)(&Repairs {
        list,
        ..Repairs::default()
    });

    let known = request.conflict.members(&relaxer);
    search.hitting_sets.learn(0, &known);
    search.price(&known, budget).await?;
    let mut size = search.fewest_members(known, workable.len(), budget).await?;
    // The members are only a lower bound: two routes may need different grants of one step.
    while search.found.list.is_empty() {
        search
            .list_all(size, if request.may_drop { size } else { 0 }, budget)
            .await?;
        size += 1;
    }
    search.refuted.extend(search.hitting_sets.refuted());
    Ok(search.refuted)
}

/// Finds the least size with the hitting sets, and then lists the repairs of that size.
struct RepairSearch<'a, 'r> {
    routes: &'a [Relaxer<'a>],
    hitting_sets: HittingSets<'a>,
    offers: Offers<'a>,
    most: usize,
    /// What ruled out the recipes that were too small.
    refuted: Vec<Question>,
    found: Repairs,
    report: &'r mut dyn FnMut(&Repairs),
}

impl RepairSearch<'_, '_> {
    /// Puts members back, rules first, for as long as every route has a plan. Returns those left out.
    async fn any_minimal_set(&self, budget: &Budget) -> Result<Vec<Member>, GaveUp> {
        let (mut kept, mut left_out) = (Vec::new(), Vec::new());
        let all = self.routes[0].all_members();
        let mut batches = vec![&all[..]];
        while let Some(batch) = batches.pop() {
            let trial = [&kept[..], batch].concat();
            let mut has_plan = trial.len() < all.len();
            for route in self.routes {
                has_plan = has_plan && route.has_plan(&trial, budget).await?;
            }
            if has_plan {
                kept = trial;
            } else if batch.len() <= 1 {
                left_out.extend(batch);
            } else {
                let (first, second) = batch.split_at(batch.len() / 2);
                batches.extend([second, first]);
            }
        }
        Ok(left_out)
    }

    /// Grants whatever the first plans that come along need.
    async fn any_repair(&self, set: &[Member], budget: &Budget) -> Result<Option<Repair>, GaveUp> {
        let (policy, kept) = (self.routes[0].policy, self.routes[0].members_without(set));
        let (mut plans, mut cells) = (Vec::new(), BTreeSet::new());
        for route in self.routes {
            let Some(plan) = find_plan(policy, &route.question_with(&kept), budget).await? else {
                return Ok(None);
            };
            cells.extend(
                plan.assignments()
                    .filter(|&(step, resource)| !policy.may(step, resource)),
            );
            plans.push(plan);
        }
        Ok(Some(Repair {
            grants: cells
                .into_iter()
                .map(|(step, resource)| self.offers.grant(step, resource))
                .collect(),
            drops: set
                .iter()
                .filter_map(|&member| self.routes[0].rule_of(member))
                .collect(),
            plans,
        }))
    }

    /// How many members must give way. Some `at_most` of them are known to be enough, and the
    /// members `relaxed` have no plan.
    async fn fewest_members(
        &mut self,
        mut relaxed: Vec<Member>,
        at_most: usize,
        budget: &Budget,
    ) -> Result<usize, GaveUp> {
        // Conflicts that share no member need a change each.
        let mut size = 1;
        while size < at_most
            && let Some(conflict) = self.hitting_sets.conflict_beyond(&relaxed, budget).await?
        {
            self.price(&conflict, budget).await?;
            relaxed.extend(conflict);
            size += 1;
        }
        while size < at_most
            && self
                .hitting_sets
                .next(&mut Walk::new(size, size), budget)
                .await?
                .is_none()
        {
            size += 1;
        }
        Ok(size)
    }

    /// Works out the offers for the lists among `members`, and tells the hitting sets which are near.
    async fn price(&mut self, members: &[Member], budget: &Budget) -> Result<(), GaveUp> {
        for &member in members {
            if let Some(step) = self.routes[0].list_of(member) {
                self.hitting_sets.costs[member] = self.offers.prepare(step, budget).await?;
            }
        }
        Ok(())
    }

    /// Lists the repairs of this size, where none is smaller.
    async fn list_all(
        &mut self,
        size: usize,
        most_drops: usize,
        budget: &Budget,
    ) -> Result<(), GaveUp> {
        let mut are_all = true;
        for drops in 0..=most_drops {
            are_all &= self.list_with(size, drops, budget).await?;
        }
        if !self.found.list.is_empty() {
            self.found.are_all = are_all;
            (self.report)(&self.found);
        }
        Ok(())
    }

    /// Lists those with so many dropped rules, and says whether that is all of them.
    async fn list_with(
        &mut self,
        size: usize,
        drops: usize,
        budget: &Budget,
    ) -> Result<bool, GaveUp> {
        let mut source = Recipes::new(&self.routes[0], size, drops);
        let start = self.found.list.len();
        // Without grants there is nothing to rank.
        let at_a_time = if drops == size {
            self.most.saturating_add(1)
        } else {
            self.most.max(RECIPES_AT_A_TIME)
        };
        loop {
            let recipes = self.gather(&mut source, at_a_time, budget).await?;
            if recipes.is_empty() {
                return Ok(true);
            }
            let mut search = GranteeSearch::new(self.routes, &self.offers, &recipes);
            while let Some(repair) = search.next(budget).await? {
                if self.found.list.len() - start == self.most {
                    return Ok(false);
                }
                let nearer = |other: &Repair| other.distance() <= repair.distance();
                let position = start + self.found.list[start..].partition_point(nearer);
                self.found.list.insert(position, repair);
                self.found.are_smallest = true;
                // Reports thin out as the list grows, since each one copies it.
                let count = self.found.list.len() - start;
                if count < 8 || count.is_power_of_two() {
                    (self.report)(&self.found);
                }
            }
            // Only a size that has no repair needs a proof that it has none.
            if self.found.list.is_empty() {
                self.refuted.append(&mut search.refuted);
            }
        }
    }

    /// Stops early once half of the time is gone, to leave some for choosing who gets the grants.
    async fn gather(
        &mut self,
        source: &mut Recipes<'_>,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Recipe>, GaveUp> {
        let half_time = budget.remaining() / 2;
        let mut recipes = Vec::new();
        while recipes.len() < most
            && (recipes.is_empty() || budget.remaining() > half_time)
            && let Some(recipe) = source.next(&mut self.hitting_sets, budget).await?
        {
            self.price(&recipe, budget).await?;
            recipes.push(recipe);
        }
        Ok(recipes)
    }
}
