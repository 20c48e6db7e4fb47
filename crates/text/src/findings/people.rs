//! Naming some people, by their role where that fits.
//!
//! A role's name is the user's text, in any language, so it is never put in the plural.

use wsp_model::policy::{PEOPLE, Policy, ResourceId, RoleId};

use super::{NAMES_SHOWN, number};
use crate::Sentence;

pub struct People<'a> {
    policy: &'a Policy,
    /// In order, and at least one.
    people: &'a [ResourceId],
    /// The smallest role that they all have.
    role: Option<RoleId>,
}

impl<'a> People<'a> {
    pub fn new(policy: &'a Policy, people: &'a [ResourceId]) -> Self {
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

    /// Their names, the first `most` of them.
    pub fn names(&self, last_word: &str, most: usize) -> Sentence {
        let names = self
            .people
            .iter()
            .map(|&person| self.policy.resource(person));
        Sentence::default().names(last_word, most, names)
    }

    fn names_and_role(&self, last_word: &str) -> Sentence {
        let names = self.names(last_word, NAMES_SHOWN - 1);
        match self.role {
            Some(role) => names.words(format!(" ({})", self.policy.role_name(role))),
            None => names,
        }
    }

    /// "Ann (CFO)", "either Controller", "any Buyer", "Ann, Bob or Cat".
    pub fn any(&self) -> Sentence {
        match (self.whole_role(), self.people.len()) {
            (Some(role), 2..) if names_a_group(self.policy.role_name(role)) => {
                Sentence::plain("anyone in ").name(self.policy.role_name(role))
            }
            (Some(role), 2) => Sentence::plain("either ").name(self.policy.role_name(role)),
            (Some(role), 3..) => Sentence::plain("any ").name(self.policy.role_name(role)),
            _ => self.names_and_role("or"),
        }
    }

    /// "Ann and Bob (Controller)", "all 12 with the role Buyer".
    pub fn all(&self) -> Sentence {
        match self.whole_role() {
            Some(role) if self.people.len() > NAMES_SHOWN => {
                Sentence::plain(format!("all {} with the role ", number(self.people.len())))
                    .name(self.policy.role_name(role))
            }
            _ => self.names_and_role("and"),
        }
    }

    /// "any two of the three with the role Manager".
    pub fn any_of(&self, count: usize) -> Sentence {
        let start = Sentence::plain(format!("any {} of ", number(count)));
        match self.whole_role() {
            _ if count == 1 => self.any(),
            _ if count == self.people.len() => self.all(),
            Some(role) => start
                .words(format!("the {} with the role ", number(self.people.len())))
                .name(self.policy.role_name(role)),
            None => start.then(self.names_and_role("and")),
        }
    }

    /// A heading for them, unless only their names would do.
    pub fn title(&self) -> Option<String> {
        let count = self.people.len();
        let roles = match self.role {
            Some(role) => vec![role],
            None => self.made_of_roles(),
        };
        let names: Vec<&str> = roles
            .iter()
            .map(|&role| self.policy.role_name(role))
            .collect();
        match (&names[..], count) {
            ([name], 1) => Some(name.to_string()),
            ([_] | [_, _], _) => Some(format!("{} ({count})", names.join(", "))),
            (_, 1) => None,
            _ if count == self.policy.resources.len() => Some(format!("Everyone ({count})")),
            _ => Some(PEOPLE.count(count)),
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
