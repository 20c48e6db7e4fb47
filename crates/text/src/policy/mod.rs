//! A policy in words: its rules, what breaks them, its caveats, and what is said about an edit.

mod breaches;
mod errors;
mod losses;
mod rules;

use wsp_model::policy::{
    Caveat, Edit, Policy, ResourceId, Route, Rule, StepId, WhatIf, members_of,
};

use crate::list::{self, MAX_SHOWN};
use crate::{Sentence, Words, say, sentence};
pub use rules::RuleWords;
use rules::Wording;

/// What is said of a policy and its parts, in the user's own names.
pub trait PolicyWords {
    /// The title, or what stands in for an empty one.
    fn shown_title(&self) -> String;
    /// "14 steps, 25 resources and 17 rules", with the roles and routes if there are any.
    fn size_in_words(&self) -> String;

    /// "a, b and c", cut short if it is long.
    fn step_list(&self, steps: &[StepId]) -> String;
    /// "a, b and c", cut short if it is long.
    fn resource_list(&self, resources: &[ResourceId]) -> String;
    /// As [`Self::resource_list`], with a word for an empty list.
    fn resources_or_nobody(&self, resources: &[ResourceId]) -> String;
    /// "a, b or c"; and "anyone but a" where that is much shorter.
    fn any_of(&self, resources: &[ResourceId]) -> String;

    /// What the rule demands, with its name and reason if it has them, and without a full stop.
    fn describe(&self, rule: &Rule) -> String;
    /// The rule as a sentence of its own, with its name and reason.
    fn rule_sentence(&self, rule: &Rule) -> String;
    /// As [`Self::rule_sentence`], for where the name and the reason are shown apart.
    fn demand_sentence(&self, rule: &Rule) -> String;
    /// As [`Self::demand_sentence`], for those who think of people.
    fn demand_of_people(&self, rule: &Rule) -> String;
    /// As [`Self::demand_of_people`], followed by each list of names that it had to cut short.
    fn whole_demand(&self, rule: &Rule) -> String;

    /// A line for each way in which `assigned` fails to be a plan of the route. There can be a
    /// million, so each is worded only when it is reached.
    fn describe_breaches(
        &self,
        route: Route,
        assigned: &[Option<ResourceId>],
    ) -> impl ExactSizeIterator<Item = String>;
    /// A line for each supposition that `assigned` goes against.
    fn describe_unmet(&self, suppose: &WhatIf, assigned: &[Option<ResourceId>]) -> Vec<String>;
    /// What `edit`, which led to `after`, took away that a second click would not bring back.
    fn describe_loss(&self, edit: &Edit, after: &Policy) -> Option<String>;

    /// What every verdict is subject to, each as a sentence, with the main ones first.
    fn caveats(&self) -> Vec<String>;
    /// That some people may not be real ones, and that some tasks were left out.
    fn main_caveats(&self) -> Vec<String>;
    /// That some people are not real ones, if that is so.
    fn caveat_on_stand_ins(&self) -> Option<String>;
    /// What the policy simplifies, if it has caveats.
    fn source_of_caveats(&self) -> String;
}

impl PolicyWords for Policy {
    fn shown_title(&self) -> String {
        if self.title.is_empty() {
            return say!(policy_untitled);
        }
        self.title.clone()
    }

    fn size_in_words(&self) -> String {
        let (roles, routes) = (self.roles.len(), self.routes.len());
        let counts = [
            Some(sentence!(size_steps, count = self.steps.len())),
            Some(sentence!(size_resources, count = self.resources.len())),
            (roles > 0).then(|| sentence!(size_roles, count = roles)),
            Some(sentence!(size_rules, count = self.rules().len())),
            (routes > 0).then(|| sentence!(size_routes, count = routes)),
        ];
        list::and(counts.iter().flatten()).into_text()
    }

    fn step_list(&self, steps: &[StepId]) -> String {
        list::some(steps.iter().map(|&step| self.step(step))).into_text()
    }

    fn resource_list(&self, resources: &[ResourceId]) -> String {
        list::some(resources.iter().map(|&one| self.resource(one))).into_text()
    }

    fn resources_or_nobody(&self, resources: &[ResourceId]) -> String {
        if resources.is_empty() {
            return say!(policy_nobody);
        }
        self.resource_list(resources)
    }

    fn any_of(&self, resources: &[ResourceId]) -> String {
        let count = self.resources.len() - resources.len();
        if resources.len() > MAX_SHOWN && count < MAX_SHOWN {
            let mut others = self.everyone();
            for resource in resources {
                others.remove(resource.index());
            }
            let others = self.resource_list(&Vec::from_iter(members_of(&others)));
            return say!(policy_anyone_but, count, others);
        }
        if resources.is_empty() {
            return say!(policy_nobody);
        }
        let names = resources.iter().map(|&one| self.resource(one));
        list::or(list::first(MAX_SHOWN, names)).into_text()
    }

    fn describe(&self, rule: &Rule) -> String {
        rules::cited(self, rule).into_text()
    }

    fn rule_sentence(&self, rule: &Rule) -> String {
        rules::as_sentence(rule, rules::cited(self, rule))
    }

    fn demand_sentence(&self, rule: &Rule) -> String {
        rules::as_sentence(rule, rules::demand(self, rule, Wording::Resources))
    }

    fn demand_of_people(&self, rule: &Rule) -> String {
        rules::as_sentence(rule, rules::demand(self, rule, Wording::People))
    }

    fn whole_demand(&self, rule: &Rule) -> String {
        let mut sentences = vec![self.demand_of_people(rule)];
        sentences.extend(rules::whole_lists(self, rule));
        list::paragraph(sentences).into_text()
    }

    fn describe_breaches(
        &self,
        route: Route,
        assigned: &[Option<ResourceId>],
    ) -> impl ExactSizeIterator<Item = String> {
        let found = wsp_model::policy::breaches(self, route, assigned).into_iter();
        found.map(|breach| breaches::describe(self, breach, assigned))
    }

    fn describe_unmet(&self, suppose: &WhatIf, assigned: &[Option<ResourceId>]) -> Vec<String> {
        let unmet = |step: StepId| breaches::unmet(self, suppose, (step, assigned[step.index()]?));
        self.step_ids().filter_map(unmet).collect()
    }

    fn describe_loss(&self, edit: &Edit, after: &Policy) -> Option<String> {
        losses::describe(self, edit, after)
    }

    fn caveats(&self) -> Vec<String> {
        self.all_caveats().iter().map(Caveat::words).collect()
    }

    fn main_caveats(&self) -> Vec<String> {
        let main = self.all_caveats().into_iter().filter(Caveat::is_main);
        main.map(|caveat| caveat.words()).collect()
    }

    fn caveat_on_stand_ins(&self) -> Option<String> {
        let mut caveats = self.all_caveats().into_iter();
        let found = caveats.find(|caveat| matches!(caveat, Caveat::StandIns(_)));
        found.map(|caveat| caveat.words())
    }

    fn source_of_caveats(&self) -> String {
        match (self.casbin_caveats().next(), &self.drawing) {
            (None, _) => say!(simplified_model),
            (Some(_), None) => say!(simplified_casbin),
            (Some(_), Some(_)) => say!(simplified_both),
        }
    }
}

impl Words for Caveat<'_> {
    fn sentence(&self) -> Sentence {
        match self {
            Self::StandIns(names) => sentence!(
                simplified_stand_ins,
                count = names.len(),
                names = list::some(names)
            ),
            Self::TasksLeftOut(names) => {
                let tasks = list::some(names.iter().map(|text| sentence!(in_quotes, text)));
                sentence!(simplified_tasks_left_out, count = names.len(), tasks)
            }
            Self::OfModel(clause) => sentence!(simplified_stored, clause),
            Self::OfCasbin(stored) => stored.sentence(),
        }
    }
}
