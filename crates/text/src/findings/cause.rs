//! Why there is no plan: one short sentence, what leads up to it, and the rules by name.

use wsp_analysis::{Anatomy, Conflict, ConflictKind, Forced};
use wsp_model::policy::{PEOPLE, ResourceId, StepId, capitalized, join_some, members_of};

use super::{Explainer, number, several};
use crate::Sentence;

pub struct Cause<'a> {
    pub explainer: Explainer<'a>,
    pub conflict: &'a Conflict,
    pub anatomy: Anatomy,
}

impl<'a> Explainer<'a> {
    pub fn cause(self, conflict: &'a Conflict) -> Cause<'a> {
        Cause {
            explainer: self,
            conflict,
            anatomy: Anatomy::of(conflict, self.policy, self.suppose),
        }
    }
}

impl Cause<'_> {
    /// Without a full stop.
    pub fn headline(&self) -> Sentence {
        let (explainer, count) = (self.explainer, self.conflict.steps.len());
        let words = match &self.anatomy.kind {
            _ if explainer.policy.resources.is_empty() => "the policy has no people yet".into(),
            ConflictKind::Nobody(step) if explainer.policy.authorized(*step).is_clear() => {
                return Sentence::plain("Nobody is authorized for ").then(explainer.step(*step));
            }
            ConflictKind::Nobody(step) => {
                return Sentence::plain("Nobody is left for ").then(explainer.step(*step));
            }
            ConflictKind::Shortage { steps, .. } if steps.len() == 1 => {
                return Sentence::plain("Nobody is left for ").then(explainer.step(steps[0]));
            }
            ConflictKind::Shortage {
                steps,
                left,
                forced,
            } => {
                let (needed, have) = (number(steps.len()), number(left.len()));
                let supply = match (
                    left.len(),
                    forced.is_empty() && explainer.suppose.is_empty(),
                ) {
                    (0, _) => "nobody is left".into(),
                    (1, false) => "only one is left".into(),
                    (_, false) => format!("only {have} are left"),
                    _ if self.conflict.too_few_resources => format!("the policy has only {have}"),
                    _ => format!("only {have} may do them"),
                };
                format!("{needed} steps need {needed} different people, and {supply}")
            }
            ConflictKind::NobodyInCommon => {
                let them = if count == 2 { "both" } else { "them all" };
                let left = if explainer.suppose.is_empty() {
                    ""
                } else {
                    " who is left"
                };
                format!(
                    "{} steps need the same person, and nobody{left} may do {them}",
                    number(count)
                )
            }
            ConflictKind::BoundAndExcluded { .. } => {
                "two steps need both the same person and different people".into()
            }
            ConflictKind::Other => self.fallback(),
        };
        Sentence::plain(capitalized(&words))
    }

    fn fallback(&self) -> String {
        let steps = several(self.conflict.steps.len(), "step");
        let count = self.conflict.rules.len();
        let is_inherent =
            self.conflict.authorizations.is_empty() && self.explainer.suppose.is_empty();
        match (count, is_inherent) {
            _ if self.conflict.too_few_resources => {
                let have = number(self.explainer.policy.resources.len());
                format!("the rules on {steps} need more people than the {have} that the policy has")
            }
            (1, true) => format!("a rule on {steps} cannot hold, whoever is authorized"),
            (_, true) => format!(
                "{} rules on {steps} cannot all hold, whoever is authorized",
                number(count)
            ),
            (1, false) => format!("those who may do {steps} cannot meet the rule on them"),
            (_, false) => format!(
                "those who may do {steps} cannot meet {} rules at once",
                number(count)
            ),
        }
    }

    /// What the headline leaves out, a sentence each.
    pub fn details(&self) -> Vec<Sentence> {
        let explainer = self.explainer;
        match &self.anatomy.kind {
            ConflictKind::Nobody(step) => Vec::from_iter(self.all_ruled_out(*step)),
            ConflictKind::Shortage { steps, forced, .. } => forced
                .iter()
                .map(|forced| self.needed_elsewhere(forced, steps))
                .collect(),
            ConflictKind::BoundAndExcluded { steps, exclusion } => {
                let bindings = self.conflict.rules.iter().filter(|&rule| rule != exclusion);
                let names: Vec<&str> = bindings
                    .map(|&rule| explainer.policy.rule(rule).label.name())
                    .collect();
                let by = |names: &[&str]| match names.contains(&"") {
                    true => String::new(),
                    false => format!(" by {}", join_some(names.iter())),
                };
                let parted = by(&[explainer.policy.rule(*exclusion).label.name()]);
                vec![explainer.steps(steps).words(format!(
                    " are bound together{}, and also kept apart{parted}.",
                    by(&names)
                ))]
            }
            ConflictKind::Other if self.conflict.rules.len() == 1 => {
                vec![explainer.rule(self.conflict.rules[0])]
            }
            ConflictKind::NobodyInCommon | ConflictKind::Other => Vec::new(),
        }
    }

    /// The details, and the steps and people that only the picture would name.
    pub fn in_words_alone(&self) -> Sentence {
        let mut told = self.headline();
        match &self.anatomy.kind {
            ConflictKind::Shortage { steps, .. } if steps.len() > 1 => {
                told = told
                    .words(". The steps are ")
                    .then(self.explainer.steps(steps))
            }
            ConflictKind::NobodyInCommon | ConflictKind::Other => {
                told = told
                    .words(". The steps are ")
                    .then(self.explainer.steps(&self.conflict.steps))
            }
            ConflictKind::Shortage { .. }
            | ConflictKind::Nobody(_)
            | ConflictKind::BoundAndExcluded { .. } => {}
        }
        self.details()
            .into_iter()
            .fold(told.words("."), |told, detail| told.words(" ").then(detail))
    }

    fn all_ruled_out(&self, step: StepId) -> Option<Sentence> {
        let (explainer, authorized) = (self.explainer, self.explainer.policy.authorized(step));
        let people: Vec<ResourceId> = members_of(&authorized).collect();
        let are_away = people
            .iter()
            .all(|person| explainer.suppose.absent.contains(person));
        let end = match (are_away, people.len()) {
            (_, 0) => return None,
            (true, 1) => Sentence::plain("and is away"),
            (true, _) => Sentence::plain("and they are away"),
            (false, _) => {
                let mut bearing = explainer.suppose.clone();
                bearing.pins.retain(|&(other, _)| other == step);
                bearing
                    .bans
                    .retain(|(other, person)| *other == step && people.contains(person));
                bearing.absent.retain(|person| people.contains(person));
                let suppose = &bearing;
                Sentence::plain("but it is supposed that ").then(
                    Explainer {
                        suppose,
                        ..explainer
                    }
                    .all_supposed(),
                )
            }
        };
        let who = Sentence::plain("Only ").then(explainer.people(&people).all());
        Some(who.words(" may do it, ").then(end).words("."))
    }

    fn needed_elsewhere(&self, forced: &Forced, short: &[StepId]) -> Sentence {
        let explainer = self.explainer;
        let mut losers: Vec<StepId> = forced.ruled_out.iter().map(|&(step, _)| step).collect();
        losers.sort_unstable();
        losers.dedup();
        let out_of = match losers.iter().all(|step| short.contains(step)) {
            true if short.len() == 1 => Sentence::plain("this step"),
            true if losers.len() == short.len() => Sentence::plain("these steps"),
            true => Sentence::plain(format!("{} of these steps", number(losers.len()))),
            false => explainer.steps(&losers),
        };
        let verb = if forced.resources.len() == 1 {
            " is needed for "
        } else {
            " are needed for "
        };
        let who = explainer.people(&forced.resources).all().capitalized();
        who.words(verb)
            .then(explainer.steps(&forced.steps))
            .words(", which rules them out of ")
            .then(out_of)
            .words(".")
    }

    /// "The 5 rules and 4 lists involved: SOD-11, …", unless there are none.
    pub fn members_heading(&self) -> Option<String> {
        let Conflict {
            rules,
            authorizations,
            ..
        } = self.conflict;
        let counts = [(rules.len(), "rule"), (authorizations.len(), "access list")];
        let counts = counts.into_iter().filter(|&(count, _)| count > 0);
        let counts = join_some(counts.map(|(count, noun)| {
            if count == 1 {
                noun.into()
            } else {
                format!("{count} {noun}s")
            }
        }));
        let names = rules
            .iter()
            .map(|&rule| self.explainer.policy.rule(rule).label.name());
        let names = join_some(names.filter(|name| !name.is_empty()));
        let colon = if names.is_empty() { "" } else { ": " };
        (!counts.is_empty()).then(|| format!("The {counts} involved{colon}{names}"))
    }

    /// A sentence for each of the rules.
    pub fn rules(&self) -> impl Iterator<Item = Sentence> {
        self.conflict
            .rules
            .iter()
            .map(|&rule| self.explainer.rule(rule))
    }

    /// A sentence for each member: the rules, then the lists.
    pub fn members(&self) -> impl Iterator<Item = Sentence> {
        let explainer = self.explainer;
        let list = move |&step: &StepId| {
            let people: Vec<ResourceId> = members_of(&explainer.policy.authorized(step)).collect();
            let who = match people.len() {
                0 => Sentence::plain("Nobody"),
                1..=4 => Sentence::plain("Only ").then(explainer.people(&people).all()),
                count => Sentence::plain(format!("Only {} (", PEOPLE.count(count)))
                    .then(explainer.people(&people).names("and", 3))
                    .words(")"),
            };
            let told = who.words(" may do ").then(explainer.step(step));
            let mut away = people;
            away.retain(|person| explainer.suppose.absent.contains(person));
            match away.len() {
                0 => told.words("."),
                count => told
                    .words(", but ")
                    .then(explainer.people(&away).names("and", 3))
                    .words(if count == 1 {
                        " is away."
                    } else {
                        " are away."
                    }),
            }
        };
        self.rules()
            .chain(self.conflict.authorizations.iter().map(list))
    }

    /// What is proved about the members.
    pub fn minimality(&self) -> &'static str {
        match (
            self.conflict.minimal,
            self.conflict.rules.len() + self.conflict.authorizations.len(),
        ) {
            (false, _) => {
                "Partial: these cannot hold together, but some of them may not be needed."
            }
            (true, 0 | 1) => "",
            (true, _) => "Take any one of these away, and the rest can hold.",
        }
    }
}
