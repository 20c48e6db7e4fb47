//! The sentences for a level at which the search picks a team, a department, a rank or a case.

use wsp_model::bits::SparseSet;
use wsp_model::policy::{Demand, Policy, ResourceId, Rule, StepId};
use wsp_model::problem::Constraint;

use crate::{PolicyWords, RuleWords, Sentence, say, sentence};

/// One alternative of one rule. Of an if-then rule's two, the first is the one in which its "if" holds.
pub struct Pick<'a> {
    pub policy: &'a Policy,
    pub constraint: &'a Constraint,
    /// Its position among the constraint's alternatives.
    pub index: usize,
}

impl Pick<'_> {
    fn rule(&self) -> &Rule {
        self.policy.rule(self.constraint.origin)
    }

    fn step(&self, position: usize) -> &str {
        let step = self.constraint.steps[position];
        self.policy.step(StepId::new(step))
    }

    /// Those to whom it leaves the step at this position in the rule.
    fn allowed(&self, position: usize) -> &SparseSet {
        self.constraint.alternatives()[self.index].for_step(position)
    }

    fn members(&self, position: usize) -> Vec<ResourceId> {
        let members = self.allowed(position).members();
        members.map(ResourceId::new).collect()
    }

    /// An alternative is a set of resources, so its department or rank is read off one of them.
    fn first_member(&self) -> Option<ResourceId> {
        self.allowed(0).members().next().map(ResourceId::new)
    }

    /// The department or the rank that it stands for; nothing if no resource has one.
    fn class(&self) -> Option<String> {
        let member = self.first_member()?;
        if self.rule().demand == Demand::Outranks {
            return Some(say!(pick_rank, rank = self.policy.rank_of(member)?));
        }
        let department = self.policy.department_of(member)?;
        Some(self.policy.department_name(department).into())
    }

    /// "team 2", "Finance", "rank 3".
    pub(crate) fn name(&self) -> String {
        let number = self.index + 1;
        match self.rule().demand {
            Demand::SameDepartment | Demand::DifferentDepartments => {
                self.class().unwrap_or_else(|| say!(pick_some_department))
            }
            Demand::Outranks => self.class().unwrap_or_else(|| say!(pick_some_rank)),
            Demand::IfThen { .. } => say!(pick_case, number),
            _ => say!(pick_team, number),
        }
    }

    /// What fits in a node of the tree: "T2", "Fin", "R3" for rank 3, "if" or "else".
    pub fn short_name(&self) -> String {
        let name = match self.rule().demand {
            Demand::IfThen { .. } if self.index == 0 => Some(say!(pick_short_if)),
            Demand::IfThen { .. } => Some(say!(pick_short_else)),
            Demand::OneTeam(_) => Some(say!(pick_short_team, number = self.index + 1)),
            Demand::Outranks => {
                let rank = self.first_member().and_then(|one| self.policy.rank_of(one));
                rank.map(|rank| say!(pick_short_rank, rank))
            }
            _ => self.class().map(|name| name.chars().take(3).collect()),
        };
        name.unwrap_or_else(|| "–".into())
    }

    /// "Finance (DEP-1)": the pick, with the name of its rule.
    pub(crate) fn cited(&self) -> String {
        let pick = match &self.rule().demand {
            Demand::IfThen { given, .. } => {
                let (step, given) = (self.step(0), self.policy.any_of(given));
                match self.index {
                    0 => say!(pick_if, step, given),
                    _ => say!(pick_else, step, given),
                }
            }
            Demand::DifferentDepartments | Demand::Outranks => self.heading(),
            _ => self.name(),
        };
        match self.rule().label.name() {
            "" => pick,
            rule => say!(pick_of_rule, pick, rule),
        }
    }

    /// What is tried, and for which steps: "team 2 for a and b".
    pub(crate) fn heading(&self) -> String {
        let steps = match self.rule().demand {
            Demand::DifferentDepartments | Demand::Outranks => self.step(0).into(),
            _ => self.policy.step_list(&self.constraint.step_ids()),
        };
        say!(pick_for, pick = self.name(), steps)
    }

    /// What the pick would do to the steps, or has done once it has `passed` its check.
    pub(crate) fn effect(&self, passed: bool) -> Sentence {
        let (policy, citation) = (self.policy, self.rule().citation());
        // A team rule may have only one step on this route.
        let pair = || (self.step(0), self.step(1));
        match (&self.rule().demand, self.class()) {
            (Demand::SameDepartment, Some(who)) => sentence!(pick_narrows, passed, who, citation),
            (Demand::DifferentDepartments, Some(class)) => {
                let (first, second) = pair();
                sentence!(
                    pick_narrows_departments,
                    passed,
                    first,
                    class,
                    second,
                    citation
                )
            }
            (Demand::Outranks, Some(class)) => {
                let (first, second) = pair();
                sentence!(pick_narrows_ranks, passed, first, class, second, citation)
            }
            (Demand::IfThen { .. }, _) if self.index == 0 => {
                let (first, second) = pair();
                let [given, then] = [0, 1].map(|step| policy.any_of(&self.members(step)));
                sentence!(
                    pick_narrows_if,
                    passed,
                    first,
                    given,
                    second,
                    then,
                    citation
                )
            }
            (Demand::IfThen { given, .. }, _) => {
                let ((first, second), given) = (pair(), policy.any_of(given));
                sentence!(pick_narrows_else, passed, first, given, second, citation)
            }
            _ => {
                let who = policy.resources_or_nobody(&self.members(0));
                sentence!(pick_narrows, passed, who, citation)
            }
        }
    }

    /// A clause that says why the pick leaves `stranded` with nobody.
    pub(crate) fn failure(&self, stranded: StepId) -> Sentence {
        let (policy, step) = (self.policy, self.policy.step(stranded));
        let is_first = self.constraint.steps[0] == stranded.index();
        match (&self.rule().demand, self.class()) {
            (Demand::SameDepartment | Demand::DifferentDepartments, None) => {
                sentence!(pick_no_departments)
            }
            (Demand::DifferentDepartments, Some(class)) if !is_first => {
                sentence!(pick_nobody_outside, class, step)
            }
            (Demand::SameDepartment | Demand::DifferentDepartments, Some(class)) => {
                sentence!(pick_nobody_in, class, step)
            }
            (Demand::Outranks, None) => sentence!(pick_no_ranks),
            (Demand::Outranks, Some(class)) if is_first => {
                sentence!(pick_nobody_of_rank, class, step)
            }
            (Demand::Outranks, Some(class)) => sentence!(pick_nobody_below, class, step),
            (Demand::IfThen { given, then }, _) => {
                let (first, given, then) =
                    (self.step(0), policy.any_of(given), policy.any_of(then));
                match (self.index, is_first) {
                    (0, true) => sentence!(pick_nobody_given, step, given),
                    (0, false) => sentence!(pick_nobody_then, first, given, step, then),
                    (_, true) => sentence!(pick_nobody_else, given, step),
                    (_, false) => sentence!(pick_nobody_at_all, step),
                }
            }
            _ => {
                let team = policy.resources_or_nobody(&self.members(0));
                sentence!(pick_nobody_in_team, team, step)
            }
        }
    }
}
