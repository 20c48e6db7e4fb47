//! Rules and breaches as plain sentences, in the user's own names.

use super::{
    Breach, Demand, Policy, ResourceId, Route, Rule, RuleKind, StepId, WhatIf, breaches, members_of,
};

/// Longer lists end in "and 12 more".
const NAMES_SHOWN: usize = 8;

/// What those who do the steps are called.
#[derive(Clone, Copy)]
pub struct Noun {
    one: &'static str,
    many: &'static str,
}

const RESOURCES: Noun = Noun {
    one: "resource",
    many: "resources",
};
pub const PEOPLE: Noun = Noun {
    one: "person",
    many: "people",
};

impl Noun {
    /// "1 person", "2 people".
    pub fn count(self, count: usize) -> String {
        format!(
            "{} {}",
            grouped(count as u64),
            if count == 1 { self.one } else { self.many }
        )
    }
}

/// 1234567 as "1,234,567".
pub fn grouped(number: u64) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// With a capital first letter. Only for this program's own words.
pub fn capitalized(words: &str) -> String {
    let mut letters = words.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

/// "1 step", "2 steps".
pub fn count_of(count: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count as u64),
        if count == 1 { "" } else { "s" }
    )
}

/// "a", "a and b", "a, b and c".
pub fn join_some(items: impl Iterator<Item = impl AsRef<str>>) -> String {
    join_with("and", items)
}

/// As [`join_some`], with another word than "and".
pub fn join_with(last_word: &str, mut items: impl Iterator<Item = impl AsRef<str>>) -> String {
    let mut shown: Vec<String> = items
        .by_ref()
        .take(NAMES_SHOWN)
        .map(|item| item.as_ref().into())
        .collect();
    match items.count() {
        0 => {}
        rest => shown.push(format!("{} more", grouped(rest as u64))),
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} {last_word} {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

impl Rule {
    /// " (SOD-01: No self-approval)", or as much of that as the rule has.
    pub fn citation(&self) -> String {
        match (self.label.name(), self.label.reason().trim_end_matches('.')) {
            ("", "") => String::new(),
            (only, "") | ("", only) => format!(" ({only})"),
            (name, reason) => format!(" ({name}: {reason})"),
        }
    }
}

impl RuleKind {
    /// What the search picks at the level that a rule of this kind adds to the tree, if it adds one.
    pub fn choice_noun(self) -> Option<&'static str> {
        match self {
            Self::Exclusion | Self::Binding | Self::AtMost | Self::AtLeast | Self::Capacity => None,
            Self::OneTeam => Some("team"),
            Self::SameDepartment | Self::DifferentDepartments => Some("department"),
            Self::Outranks => Some("rank"),
            Self::IfThen => Some("case"),
        }
    }
}

impl Policy {
    /// The rule as a sentence of its own, with its name and reason.
    pub fn rule_sentence(&self, rule: &Rule) -> String {
        as_sentence(rule, self.describe(rule))
    }

    /// As [`Self::rule_sentence`], for where the name and the reason are shown apart.
    pub fn demand_sentence(&self, rule: &Rule) -> String {
        as_sentence(rule, self.describe_demand(rule, RESOURCES))
    }

    /// As [`Self::demand_sentence`], for those who think of people.
    pub fn demand_of_people(&self, rule: &Rule) -> String {
        as_sentence(rule, self.describe_demand(rule, PEOPLE))
    }

    /// As [`Self::demand_of_people`], followed by each list of names that it had to cut short.
    pub fn whole_demand(&self, rule: &Rule) -> String {
        let mut words = self.demand_of_people(rule);
        if rule.steps.len() > NAMES_SHOWN {
            let names: Vec<&str> = rule.steps.iter().map(|&step| self.step(step)).collect();
            words += &format!(" Its steps: {}.", names.join("; "));
        }
        let mut demand = rule.demand.clone();
        let lists = demand.resource_lists_mut();
        if lists.len() > NAMES_SHOWN || lists.iter().any(|list| list.len() > NAMES_SHOWN) {
            words += " Its people, list by list:";
            for list in lists {
                let names: Vec<&str> = list.iter().map(|&one| self.resource(one)).collect();
                words += &format!(" ({})", names.join("; "));
            }
        }
        words
    }

    /// "14 steps, 25 resources and 17 rules", with the roles and routes if there are any.
    pub fn size_in_words(&self) -> String {
        let counts = [
            (self.steps.len(), "step", true),
            (self.resources.len(), "resource", true),
            (self.roles.len(), "role", false),
            (self.rules().len(), "rule", true),
            (self.routes.len(), "route", false),
        ];
        let shown = counts
            .into_iter()
            .filter(|&(count, _, always)| always || count > 0);
        join_some(shown.map(|(count, noun, _)| count_of(count, noun)))
    }

    /// The title, or what stands in for an empty one.
    pub fn shown_title(&self) -> &str {
        if self.title.is_empty() {
            "Untitled policy"
        } else {
            &self.title
        }
    }

    pub fn step_list(&self, steps: &[StepId]) -> String {
        join_some(steps.iter().map(|&step| self.step(step)))
    }

    pub fn resource_list(&self, resources: &[ResourceId]) -> String {
        join_some(resources.iter().map(|&resource| self.resource(resource)))
    }

    /// What the rule demands, with its name and reason if it has them, and without a full stop.
    pub fn describe(&self, rule: &Rule) -> String {
        self.describe_demand(rule, RESOURCES) + &rule.citation()
    }

    fn describe_demand(&self, rule: &Rule, noun: Noun) -> String {
        let Noun { one, many } = noun;
        let steps = self.step_list(&rule.steps);
        let step = |position: usize| self.step(rule.steps[position]);
        match &rule.demand {
            Demand::Exclusion if rule.steps.len() == 2 => {
                format!("{steps} need different {many}")
            }
            Demand::Exclusion => format!("{steps} all need different {many}"),
            Demand::Binding => format!("{steps} must have the same {one}"),
            Demand::AtMost(k) => format!("{steps} may use at most {}", noun.count(*k)),
            Demand::AtLeast(k) => format!("{steps} must use at least {}", noun.count(*k)),
            Demand::OneTeam(teams) => {
                let shown: Vec<_> = teams
                    .iter()
                    .take(NAMES_SHOWN)
                    .map(|team| format!("({})", self.resources_or_nobody(team)))
                    .collect();
                let more = if teams.len() > NAMES_SHOWN {
                    " or …"
                } else {
                    ""
                };
                format!(
                    "{steps} must stay within one team: {}{more}",
                    shown.join(" or ")
                )
            }
            Demand::SameDepartment => format!("{steps} must stay within one department"),
            Demand::DifferentDepartments => {
                format!("{steps} must be done in different departments")
            }
            Demand::Outranks => format!(
                "whoever does {} must outrank whoever does {}",
                step(0),
                step(1)
            ),
            Demand::IfThen { given, then } => {
                let (given, then) = (self.any_of(given), self.any_of(then));
                format!(
                    "if {} goes to {given}, then {} must go to {then}",
                    step(0),
                    step(1)
                )
            }
            Demand::Capacity { k, resources: None } => {
                format!("no {one} may do more than {k} of {steps}")
            }
            Demand::Capacity {
                k,
                resources: Some(resources),
            } => {
                let each = if resources.len() > 1 { " each" } else { "" };
                format!(
                    "{} may{each} do at most {k} of {steps}",
                    self.resources_or_nobody(resources)
                )
            }
        }
    }

    /// "a", "a or b", "a, b or c"; and "anyone but a" where that is much shorter.
    pub fn any_of(&self, resources: &[ResourceId]) -> String {
        let left_out = self.resources.len() - resources.len();
        if resources.len() > NAMES_SHOWN && left_out < NAMES_SHOWN {
            let mut others = self.everyone();
            resources
                .iter()
                .for_each(|resource| others.remove(resource.index()));
            let others = join_some(members_of(&others).map(|other| self.resource(other)));
            return if left_out == 0 {
                "anyone".into()
            } else {
                format!("anyone but {others}")
            };
        }
        if resources.is_empty() {
            "nobody".into()
        } else {
            join_with("or", resources.iter().map(|&one| self.resource(one)))
        }
    }

    pub fn resources_or_nobody(&self, resources: &[ResourceId]) -> String {
        if resources.is_empty() {
            "nobody".into()
        } else {
            self.resource_list(resources)
        }
    }

    /// A sentence for each way in which `assigned` fails to be a plan of the route.
    pub fn describe_breaches(
        &self,
        route: Route,
        assigned: &[Option<ResourceId>],
    ) -> impl ExactSizeIterator<Item = String> {
        breaches(self, route, assigned)
            .into_iter()
            .map(|breach| self.describe_breach(breach, assigned))
    }

    /// A sentence for each supposition that `assigned` goes against.
    pub fn describe_unmet(&self, suppose: &WhatIf, assigned: &[Option<ResourceId>]) -> Vec<String> {
        let mut unmet = Vec::new();
        for step in self.step_ids() {
            let Some(resource) = assigned[step.index()] else {
                continue;
            };
            let given = format!(
                "but the plan gives {} to {}",
                self.step(step),
                self.resource(resource)
            );
            if suppose.absent.contains(&resource) {
                unmet.push(format!(
                    "what if: {} is absent, {given}",
                    self.resource(resource)
                ));
            } else if suppose.bans.contains(&(step, resource)) {
                unmet.push(format!("what if: that is ruled out, {given}"));
            } else if let Some(&(_, pinned)) = suppose
                .pins
                .iter()
                .find(|pin| pin.0 == step && pin.1 != resource)
            {
                unmet.push(format!(
                    "what if: it is pinned to {}, {given}",
                    self.resource(pinned)
                ));
            }
        }
        unmet
    }

    fn describe_breach(&self, breach: Breach, assigned: &[Option<ResourceId>]) -> String {
        match breach {
            Breach::Unassigned { step } => format!("missing: {} has no resource", self.step(step)),
            Breach::Unauthorized { step, resource } => {
                format!(
                    "authorization: {} may not do {}",
                    self.resource(resource),
                    self.step(step)
                )
            }
            Breach::Broken { rule } => {
                let rule = self.rule(rule);
                let pair = |&step: &StepId| {
                    Some(format!(
                        "{} to {}",
                        self.step(step),
                        self.resource(assigned[step.index()]?)
                    ))
                };
                let given = join_some(rule.steps.iter().filter_map(pair));
                format!(
                    "{}: {}, but the plan gives {given}",
                    rule.kind().name(),
                    self.describe(rule)
                )
            }
        }
    }
}

/// A user's name at the start keeps its letter case.
fn as_sentence(rule: &Rule, words: String) -> String {
    match rule.demand {
        Demand::Outranks
        | Demand::IfThen { .. }
        | Demand::Capacity {
            resources: None, ..
        } => capitalized(&words) + ".",
        _ => words + ".",
    }
}
