//! The sentences for a level at which the search picks a team, a department, a rank or a case.

use wsp_model::policy::{Demand, Policy, ResourceId, Rule, StepId};
use wsp_model::problem::{Alternative, Constraint};

use crate::sentence::Sentence;

/// One alternative of one rule.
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

    fn alternative(&self) -> &Alternative {
        &self.constraint.alternatives()[self.index]
    }

    fn step(&self, position: usize) -> &str {
        self.policy
            .step(StepId::new(self.constraint.steps[position]))
    }

    fn members(&self, position: usize) -> Vec<ResourceId> {
        self.alternative()
            .for_step(position)
            .members()
            .map(ResourceId::new)
            .collect()
    }

    /// The department or the rank that it stands for; nothing if no resource has one.
    fn class(&self) -> Option<String> {
        let member = ResourceId::new(self.alternative().for_step(0).members().next()?);
        match self.rule().demand {
            Demand::Outranks => Some(format!("rank {}", self.policy.rank_of(member)?)),
            _ => Some(
                self.policy
                    .department_name(self.policy.department_of(member)?)
                    .into(),
            ),
        }
    }

    /// "team 2", "Finance", "rank 3".
    pub fn name(&self) -> String {
        let noun = self.rule().kind().choice_noun().unwrap_or_default();
        match self.rule().demand {
            Demand::SameDepartment | Demand::DifferentDepartments | Demand::Outranks => {
                self.class().unwrap_or(format!("a {noun}"))
            }
            _ => format!("{noun} {}", self.index + 1),
        }
    }

    /// What fits in a node of the tree: "T2", "Fin", "R3" for rank 3, "if" or "else".
    pub fn short_name(&self) -> String {
        match (&self.rule().demand, self.class()) {
            (Demand::IfThen { .. }, _) => if self.index == 0 { "if" } else { "else" }.into(),
            (Demand::Outranks, Some(rank)) => rank.replace("rank ", "R"),
            (Demand::SameDepartment | Demand::DifferentDepartments, Some(department)) => {
                department.chars().take(3).collect()
            }
            (Demand::OneTeam(_), _) => format!("T{}", self.index + 1),
            _ => "–".into(),
        }
    }

    /// "Finance (DEP-1)": the pick, with the name of its rule.
    pub fn cited(&self) -> String {
        let pick = match &self.rule().demand {
            Demand::IfThen { given, .. } => {
                let verb = if self.index == 0 {
                    "goes"
                } else {
                    "does not go"
                };
                format!("{} {verb} to {}", self.step(0), self.policy.any_of(given))
            }
            Demand::DifferentDepartments | Demand::Outranks => self.heading(),
            _ => self.name(),
        };
        match self.rule().label.name() {
            "" => pick,
            name => format!("{pick} ({name})"),
        }
    }

    /// What is tried, and for which steps: "team 2 for a and b".
    pub fn heading(&self) -> String {
        match self.rule().demand {
            Demand::DifferentDepartments | Demand::Outranks => {
                format!("{} for {}", self.name(), self.step(0))
            }
            _ => format!(
                "{} for {}",
                self.name(),
                self.policy.step_list(&self.constraint.step_ids())
            ),
        }
    }

    /// What the pick does to the steps. `verb` is "would go" or "may now go".
    pub fn effect(&self, verb: &str, ending: &str) -> Sentence {
        let say = |template: &str, names: &[&str]| {
            Sentence::new(&(template.replace("GO", verb) + ending), names)
        };
        let who = |position: usize| self.policy.any_of(&self.members(position));
        match (&self.rule().demand, &self.class()) {
            (Demand::SameDepartment, Some(class)) => say("These steps GO only to {}", &[class]),
            (Demand::DifferentDepartments, Some(class)) => say(
                "{} GO only to {}, and {} only to another department",
                &[self.step(0), class, self.step(1)],
            ),
            (Demand::Outranks, Some(class)) => say(
                "{} GO only to {}, and {} only to a lower rank",
                &[self.step(0), class, self.step(1)],
            ),
            (Demand::IfThen { .. }, _) if self.index == 0 => say(
                "{} GO only to {}, and so {} only to {}",
                &[self.step(0), &who(0), self.step(1), &who(1)],
            ),
            (Demand::IfThen { given, .. }, _) => say(
                "{} GO to anyone but {}, which frees {}",
                &[self.step(0), &self.policy.any_of(given), self.step(1)],
            ),
            _ => say(
                "These steps GO only to {}",
                &[&self.policy.resources_or_nobody(&self.members(0))],
            ),
        }
    }

    /// Why the pick leaves `stranded` with nobody.
    pub fn failure(&self, stranded: StepId, ending: &str) -> Sentence {
        let say =
            |template: &str, names: &[&str]| Sentence::new(&format!("{template}{ending}"), names);
        let (step, is_first) = (
            self.policy.step(stranded),
            self.constraint.steps[0] == stranded.index(),
        );
        match (&self.rule().demand, &self.class()) {
            (Demand::SameDepartment | Demand::DifferentDepartments, None) => {
                say("No resource has a department", &[])
            }
            (Demand::Outranks, None) => say("No resource has a rank", &[]),
            (Demand::DifferentDepartments, Some(class)) if !is_first => say(
                "No one in a department other than {} may do {}",
                &[class, step],
            ),
            (Demand::SameDepartment | Demand::DifferentDepartments, Some(class)) => {
                say("No one in {} may do {}", &[class, step])
            }
            (Demand::Outranks, Some(class)) if is_first => {
                say("No one of {} may do {}", &[class, step])
            }
            (Demand::Outranks, Some(class)) => say("No one below {} may do {}", &[class, step]),
            (Demand::IfThen { given, .. }, _) if is_first && self.index == 1 => say(
                "No one but {} may do {}",
                &[&self.policy.any_of(given), step],
            ),
            (Demand::IfThen { given, .. }, _) if is_first => say(
                "In this case {} goes to {}, but no such resource may do it",
                &[step, &self.policy.any_of(given)],
            ),
            (Demand::IfThen { given, then }, _) if self.index == 0 => say(
                "If {} goes to {}, then {} must go to {}, but no such resource may do it",
                &[
                    self.step(0),
                    &self.policy.any_of(given),
                    step,
                    &self.policy.any_of(then),
                ],
            ),
            (Demand::IfThen { .. }, _) => say("No resource may do {}", &[step]),
            _ => say(
                "No one in this team ({}) may do {}",
                &[&self.policy.resources_or_nobody(&self.members(0)), step],
            ),
        }
    }
}
