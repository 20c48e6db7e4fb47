//! What every verdict is subject to: the ways in which a policy simplifies the BPMN model or the
//! Casbin policy that it was read from.

use std::collections::BTreeSet;

use super::{Policy, ResourceId, RoleId};

// Saved files hold the next two texts, so they are part of the formats and must not change.

/// Starts each line of a description that is a caveat. There it lasts in every format that has a
/// description, and gives the policy no diagram.
const CASBIN_CAVEAT: &str = "In the Casbin policy, ";
/// A stored Casbin caveat with these words is a main one.
pub const TAKEN_FOR_A_PERSON: &str = "was taken for one person";

/// One thing that the findings are subject to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Caveat<'a> {
    /// These resources were made up to fill a role.
    StandIns(Vec<&'a str>),
    /// These tasks of the model are no steps.
    TasksLeftOut(Vec<&'a str>),
    /// A clause that is stored in the drawing.
    OfModel(&'a str),
    /// A sentence that is stored in the description.
    OfCasbin(&'a str),
}

impl Caveat<'_> {
    /// Whether it says that some people may not be real ones, or that some tasks were left out.
    pub fn is_main(&self) -> bool {
        match self {
            Self::StandIns(_) | Self::TasksLeftOut(_) => true,
            Self::OfModel(_) => false,
            Self::OfCasbin(stored) => stored.contains(TAKEN_FOR_A_PERSON),
        }
    }
}

/// What [`Policy::add_casbin_caveat`] made this sentence of, if it did.
pub fn words_of_casbin_caveat(caveat: &str) -> Option<&str> {
    caveat.strip_prefix(CASBIN_CAVEAT)?.strip_suffix('.')
}

impl Policy {
    /// What every verdict is subject to, with the main caveats first.
    pub fn all_caveats(&self) -> Vec<Caveat<'_>> {
        let mut caveats = Vec::new();
        let stand_ins = self.all_stand_ins().into_iter();
        let names = Vec::from_iter(stand_ins.map(|one| self.resource(one)));
        if !names.is_empty() {
            caveats.push(Caveat::StandIns(names));
        }
        let left_out = self.drawn_tasks().iter().filter(|task| task.step.is_none());
        let names = Vec::from_iter(left_out.map(|task| task.name.as_str()));
        if !names.is_empty() {
            caveats.push(Caveat::TasksLeftOut(names));
        }
        let stored = self.drawing.iter().flat_map(|drawing| &drawing.caveats);
        caveats.extend(stored.map(|caveat| Caveat::OfModel(caveat)));
        caveats.extend(self.casbin_caveats().map(Caveat::OfCasbin));
        caveats.sort_by_key(|caveat| !caveat.is_main());
        caveats
    }

    /// The sentences of the description that are caveats.
    pub fn casbin_caveats(&self) -> impl Iterator<Item = &str> {
        let starts = self.description.match_indices(CASBIN_CAVEAT);
        starts.map(|(start, _)| {
            let rest = &self.description[start..];
            // An editor may have joined the lines.
            let next = rest.match_indices(CASBIN_CAVEAT).nth(1);
            let own = next.map_or(rest, |(end, _)| &rest[..end]);
            own.lines().next().unwrap_or(own).trim_end()
        })
    }

    /// The description without the caveats that are kept in it.
    pub fn own_description(&self) -> String {
        let mut own = self.description.clone();
        for caveat in self.casbin_caveats() {
            own = own.replace(&format!("\n{caveat}"), "").replace(caveat, "");
        }
        own
    }

    /// The caveats stay, since the verdict still rests on them.
    pub(super) fn set_own_description(&mut self, text: &str) {
        let mut lines = Vec::from_iter((!text.is_empty()).then_some(text));
        lines.extend(
            self.casbin_caveats()
                .filter(|caveat| !text.contains(caveat)),
        );
        self.0.description = lines.join("\n");
    }

    /// Stores these words in the description as a caveat, unless they are there.
    pub fn add_casbin_caveat(&mut self, words: &str) {
        let caveat = format!("{CASBIN_CAVEAT}{words}.");
        if !self.description.contains(&caveat) {
            let longer = format!("{}\n{caveat}", self.description);
            self.0.description = longer.trim_start().into();
        }
    }

    /// The [stand-ins](Self::stand_ins) of all the roles. Only a policy from a model has any.
    pub fn all_stand_ins(&self) -> BTreeSet<ResourceId> {
        let roles = self.role_ids().filter(|_| self.drawing.is_some());
        roles.flat_map(|role| self.stand_ins(role)).collect()
    }

    /// The members of a role that are named as the reader of models names its stand-ins: the
    /// role's name and a number. That may be the name that the role had in the model.
    pub fn stand_ins(&self, role: RoleId) -> Vec<ResourceId> {
        let was_its_name = |name: &str| {
            let mut in_the_model = self.drawn_tasks().iter().flat_map(|task| &task.roles);
            in_the_model.any(|other| other == name)
                && self.role_names.iter().all(|other| other.name != name)
        };
        let is_stand_in = |&member: &ResourceId| {
            let Some((start, number)) = self.resource(member).rsplit_once(' ') else {
                return false;
            };
            number.parse::<usize>().is_ok()
                && (start == self.role_name(role) || was_its_name(start))
        };
        let members = self.roles[role].members.iter().copied();
        members.filter(is_stand_in).collect()
    }
}
