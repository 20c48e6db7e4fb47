//! Naming some people, by their role where that fits.

use wsp_model::policy::{Policy, ResourceId, RoleId};

use super::{NAMES_SHOWN, in_words};
use crate::{Sentence, list, say, sentence};

/// Some people, and the ways to name them.
pub struct People<'a> {
    policy: &'a Policy,
    /// In order, and at least one.
    people: &'a [ResourceId],
    /// The smallest role that they all have.
    role: Option<RoleId>,
}

impl<'a> People<'a> {
    pub(super) fn new(policy: &'a Policy, people: &'a [ResourceId]) -> Self {
        let members = |role: RoleId| &policy.roles[role].members;
        let shared = policy
            .role_ids()
            .filter(|&role| people.iter().all(|person| members(role).contains(person)));
        Self {
            policy,
            people,
            role: shared.min_by_key(|&role| members(role).len()),
        }
    }

    /// The role whose members they are, all of them.
    pub fn whole_role(&self) -> Option<RoleId> {
        self.role
            .filter(|&role| self.policy.roles[role].members.len() == self.people.len())
    }

    fn first_names(&self, most: usize) -> Vec<Sentence> {
        list::names(
            most,
            self.people.iter().map(|&one| self.policy.resource(one)),
        )
    }

    /// "Ann, Bob and 3 more", with the first `most` of their names.
    pub fn names(&self, most: usize) -> Sentence {
        list::and(self.first_names(most))
    }

    fn names_and_role(&self, join: fn(Vec<Sentence>) -> Sentence) -> Sentence {
        let names = join(self.first_names(NAMES_SHOWN - 1));
        match self.role {
            Some(role) => sentence!(people_with_role, names, role = self.policy.role_name(role)),
            None => names,
        }
    }

    fn whole_role_name(&self) -> Option<&str> {
        self.whole_role().map(|role| self.policy.role_name(role))
    }

    /// "Ann (CFO)", "either Controller", "any Buyer", "Ann, Bob or Cat".
    pub fn any(&self) -> Sentence {
        match (self.whole_role_name(), self.people.len()) {
            (Some(role), 2..) if names_a_group(role) => sentence!(people_anyone_in, role),
            (Some(role), count @ 2..) => sentence!(people_any_with_role, count, role),
            _ => self.names_and_role(list::or),
        }
    }

    /// "Ann and Bob (Controller)", "all 12 with the role Buyer".
    pub fn all(&self) -> Sentence {
        let count = self.people.len();
        match self.whole_role_name() {
            Some(role) if count > NAMES_SHOWN => sentence!(people_all_with_role, count, role),
            _ => self.names_and_role(list::and),
        }
    }

    /// "any two of the three with the role Manager".
    pub(super) fn any_of(&self, count: usize) -> Sentence {
        let total = self.people.len();
        match self.whole_role_name() {
            _ if count == 1 => self.any(),
            _ if count == total => self.all(),
            Some(role) => sentence!(people_some_with_role, count, total = in_words(total), role),
            None => {
                let names = self.names_and_role(list::and);
                sentence!(people_some_of, count, names)
            }
        }
    }

    /// A heading for them, which may only count them. One person without a role has none.
    pub fn title(&self) -> Option<String> {
        let count = self.people.len();
        self.collective_name()
            .or_else(|| (count > 1).then(|| say!(people_count, count)))
    }

    /// "Buyer (3)" or "Everyone (9)", if something other than their names says who they are.
    pub fn collective_name(&self) -> Option<String> {
        let roles = self
            .role
            .map_or_else(|| self.made_of_roles(), |role| vec![role]);
        let names = Vec::from_iter(roles.iter().map(|&role| self.policy.role_name(role)));
        let count = self.people.len();
        match names[..] {
            [name] if count == 1 => Some(name.into()),
            [_] | [_, _] => Some(say!(
                people_title_roles,
                roles = list::commas(&names),
                count
            )),
            _ if count > 1 && count == self.policy.resources.len() => {
                Some(say!(people_title_everyone, count))
            }
            _ => None,
        }
    }

    /// Whole roles that together are just these people, or none.
    fn made_of_roles(&self) -> Vec<RoleId> {
        let (mut roles, mut left) = (Vec::new(), self.people.to_vec());
        for role in self.policy.role_ids() {
            let members = &self.policy.roles[role].members;
            let is_within = members
                .iter()
                .all(|member| self.people.binary_search(member).is_ok());
            if is_within && left.iter().any(|person| members.contains(person)) {
                left.retain(|person| !members.contains(person));
                roles.push(role);
            }
        }
        if left.is_empty() { roles } else { Vec::new() }
    }
}

/// "Operations" or "Audit team", where "either" would not read.
fn names_a_group(role: &str) -> bool {
    let role = role.to_lowercase();
    ["s", "ing", "team", "staff", "office", "department"]
        .iter()
        .any(|ending| role.ends_with(ending))
}
