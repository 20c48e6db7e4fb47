//! Choosing who gets the grants of a repair, the nearest first.
//!
//! This is a best-first search. A draft has settled its first few grants, and has a run of offers
//! for the next. One question tells whether any of that run can work, and if so the run is halved.

use std::collections::BTreeMap;
use std::sync::Arc;

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Plan, Question, ResourceId, ResourceSet, StepId};
use wsp_solver::solve::find_plan;

use super::likeness::{Likeness, Work};
use super::recipes::Recipe;
use super::{Grant, Repair};
use crate::EquivalenceClasses;
use crate::relax::Relaxer;

/// A grant that could be made.
#[derive(Clone, Copy)]
struct Offer {
    resource: ResourceId,
    likeness: Likeness,
}

/// The offers for each step that has been asked about.
pub(crate) struct Offers<'a> {
    alike: &'a EquivalenceClasses,
    work: Work<'a>,
    /// Locked or absent.
    barred: ResourceSet,
    /// One for each group that could gain the step, the nearest first.
    by_step: BTreeMap<StepId, Vec<Offer>>,
}

impl<'a> Offers<'a> {
    pub(crate) fn new(alike: &'a EquivalenceClasses, work: Work<'a>, barred: ResourceSet) -> Self {
        Self {
            alike,
            work,
            barred,
            by_step: BTreeMap::new(),
        }
    }

    /// The least distance of any grant of the step.
    pub(crate) async fn prepare(&mut self, step: StepId, budget: &Budget) -> Result<u64, GaveUp> {
        if !self.by_step.contains_key(&step) {
            let yardstick = self.work.yardstick(step);
            let mut offers = Vec::new();
            for (position, group) in self.alike.groups().iter().enumerate() {
                let resource = group[0];
                if !self.barred.contains(resource.index()) && !self.work.may(step, resource) {
                    let likeness = self.work.likeness(&yardstick, resource);
                    offers.push(Offer { resource, likeness });
                }
                if position % 64 == 63 {
                    budget.tick().await?;
                }
            }
            offers.sort_by_key(|offer| offer.likeness.distance());
            self.by_step.insert(step, offers);
        }
        Ok(self.least(step))
    }

    fn least(&self, step: StepId) -> u64 {
        self.by_step[&step]
            .first()
            .map_or(0, |offer| offer.likeness.distance())
    }

    pub(crate) fn grant(&self, step: StepId, resource: ResourceId) -> Grant {
        Grant {
            step,
            resource,
            alike: self.alike.group(resource).to_vec(),
            likeness: self.work.likeness(&self.work.yardstick(step), resource),
        }
    }

    /// Of each group, those who have a grant already, and one who has none.
    fn after(&self, step: StepId, settled: &[Offer]) -> Vec<Offer> {
        let mut offers = Vec::new();
        for &offer in &self.by_step[&step] {
            for &resource in self.alike.group(offer.resource) {
                offers.push(Offer { resource, ..offer });
                if settled.iter().all(|earlier| earlier.resource != resource) {
                    break;
                }
            }
        }
        offers
    }
}

#[derive(Clone)]
struct Draft {
    /// Its position among the recipes.
    recipe: usize,
    settled: Vec<Offer>,
    /// For the next grant, if one is left.
    run: Vec<Offer>,
    /// The position of each settled offer, and of the start of the run.
    path: Vec<usize>,
    /// For each route, a plan of this draft or of the one that it came from.
    plans: Vec<Option<Plan>>,
}

pub(crate) struct GranteeSearch<'a> {
    routes: &'a [Relaxer<'a>],
    offers: &'a Offers<'a>,
    recipes: &'a [Recipe],
    /// By the least distance that they can lead to. Among equals, the search goes depth first.
    drafts: BTreeMap<(u64, usize, Vec<usize>), Draft>,
    /// The questions that turned out to have no plan.
    pub refuted: Vec<Question>,
}

impl<'a> GranteeSearch<'a> {
    /// The offers must be prepared for every step of the recipes.
    pub(crate) fn new(
        routes: &'a [Relaxer<'a>],
        offers: &'a Offers<'a>,
        recipes: &'a [Recipe],
    ) -> Self {
        let mut search = Self {
            routes,
            offers,
            recipes,
            drafts: BTreeMap::new(),
            refuted: Vec::new(),
        };
        for recipe in 0..recipes.len() {
            search.open_next_grant(Draft {
                recipe,
                settled: Vec::new(),
                run: Vec::new(),
                path: Vec::new(),
                plans: vec![None; routes.len()],
            });
        }
        search
    }

    /// The nearest repair that has not come yet.
    pub(crate) async fn next(&mut self, budget: &Budget) -> Result<Option<Repair>, GaveUp> {
        while let Some((_, mut draft)) = self.drafts.pop_first() {
            budget.tick().await?;
            if !self.can_work(&mut draft, budget).await? {
                continue;
            }
            match draft.run[..] {
                [] => return Ok(self.finished(draft)),
                [only] => {
                    draft.settled.push(only);
                    self.open_next_grant(draft);
                }
                _ => {
                    let half = draft.run.len() / 2;
                    let mut second = draft.clone();
                    second.run = draft.run.split_off(half);
                    second.path[draft.settled.len()] += half;
                    self.push(draft);
                    self.push(second);
                }
            }
        }
        Ok(None)
    }

    /// The step of each grant.
    fn steps(&self, draft: &Draft) -> Vec<StepId> {
        let members = self.recipes[draft.recipe].iter();
        members
            .filter_map(|&member| self.routes[0].list_of(member))
            .collect()
    }

    fn open_next_grant(&mut self, mut draft: Draft) {
        draft.run.clear();
        if let Some(&step) = self.steps(&draft).get(draft.settled.len()) {
            draft.run = self.offers.after(step, &draft.settled);
            if draft.run.is_empty() {
                return;
            }
        }
        draft.path.push(0);
        self.push(draft);
    }

    fn push(&mut self, draft: Draft) {
        let mut nearest = draft.settled.iter().chain(draft.run.first());
        let mut distance = 0;
        for step in self.steps(&draft) {
            distance += match nearest.next() {
                Some(offer) => offer.likeness.distance(),
                None => self.offers.least(step),
            };
        }
        self.drafts
            .insert((distance, draft.recipe, draft.path.clone()), draft);
    }

    /// What is left to each step whose grants are all settled or in the run.
    fn confinements(&self, draft: &Draft) -> Vec<(StepId, Arc<ResourceSet>)> {
        let mut lists = BTreeMap::new();
        for (position, step) in self.steps(draft).into_iter().enumerate() {
            if position > draft.settled.len() {
                lists.remove(&step);
                continue;
            }
            let offers = draft.settled.get(position..=position).unwrap_or(&draft.run);
            let list = lists
                .entry(step)
                .or_insert_with(|| self.routes[0].authorized(step));
            Arc::make_mut(list).extend(offers.iter().map(|offer| offer.resource.index()));
        }
        lists.into_iter().collect()
    }

    async fn can_work(&mut self, draft: &mut Draft, budget: &Budget) -> Result<bool, GaveUp> {
        let confined = self.confinements(draft);
        let fits = |plan: &Plan| {
            confined.iter().all(|(step, list)| {
                plan.resource_of(*step)
                    .is_none_or(|resource| list.contains(resource.index()))
            })
        };
        for (relaxer, plan) in self.routes.iter().zip(&mut draft.plans) {
            if plan.as_ref().is_some_and(fits) {
                continue;
            }
            let mut question =
                relaxer.question_with(&relaxer.members_without(&self.recipes[draft.recipe]));
            question.confined.clone_from(&confined);
            *plan = find_plan(relaxer.policy, &question, budget).await?;
            if plan.is_none() {
                self.refuted.push(question);
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn finished(&self, draft: Draft) -> Option<Repair> {
        let cells = self.steps(&draft).into_iter().zip(&draft.settled);
        let members = self.recipes[draft.recipe].iter();
        Some(Repair {
            grants: cells
                .map(|(step, offer)| self.offers.grant(step, offer.resource))
                .collect(),
            drops: members
                .filter_map(|&member| self.routes[0].rule_of(member))
                .collect(),
            plans: draft.plans.into_iter().collect::<Option<_>>()?,
        })
    }
}
