//! What a user writes: steps, resources, who may do what, rules, roles and routes. Also the edits
//! to all that, and the plan checker.

mod building;
mod case;
mod caveats;
mod check;
mod deletion;
pub mod drawing;
mod edit;
mod errors;
mod ids;
pub mod limits;
mod lookalikes;
mod memo;
mod organization;
mod packed;
mod process;
mod question;
mod rule;
mod select;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Deref;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub use case::{Case, Precedence};
pub use caveats::{Caveat, TAKEN_FOR_A_PERSON, words_of_casbin_caveat};
pub use check::{Breach, Plan, breaches, can_hold};
pub use deletion::TouchedRules;
pub use edit::Edit;
pub use errors::{CaseError, CitedRule, EditError, RuleError};
pub use ids::{DepartmentId, ItemKind, ResourceId, RoleId, RouteId, RuleId, StepId};
pub use lookalikes::{is_slip, read_the_same};
pub use memo::{Memo, Staff};
pub use organization::{Locks, Rank, Role};
pub use process::Route;
pub use question::{Question, WhatIf};
pub use rule::{Demand, Label, Rule, RuleKind, Scope};

/// A set of resources, by their positions.
pub type ResourceSet = fixedbitset::FixedBitSet;

/// A name in one of the policy's lists. The key outlives renaming and reordering; it is never stored.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Named {
    pub key: u32,
    pub name: String,
}

impl PartialEq for Named {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Named {}

impl Named {
    fn list(names: Vec<String>) -> Arc<Vec<Self>> {
        let keyed = (0..).zip(names).map(|(key, name)| Self { key, name });
        Arc::new(keyed.collect())
    }
}

/// The last id given to a rule. Like the ids, it has no bearing on whether two policies are equal.
#[derive(Clone, Copy, Debug, Default, Eq, Serialize, Deserialize)]
struct LastRuleId(RuleId);

impl PartialEq for LastRuleId {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A workflow's steps, its resources, who may do what, and the rules. It may also have roles,
/// departments, ranks, an order of the steps, and routes.
///
/// Clones share their parts, so an undo history of large policies stays small.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Policy(Parts);

/// There is no `DerefMut`: anyone may read the parts, and only a policy's methods change them.
impl Deref for Policy {
    type Target = Parts;

    fn deref(&self) -> &Parts {
        &self.0
    }
}

/// What a [`Policy`] holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Parts {
    pub title: String,
    pub description: String,
    pub steps: Arc<Vec<Named>>,
    pub resources: Arc<Vec<Named>>,
    /// For each step, the resources to which it is granted directly.
    #[serde(with = "packed")]
    pub grants: Vec<Arc<ResourceSet>>,
    rules: Arc<Vec<Rule>>,
    last_rule_id: LastRuleId,
    pub role_names: Arc<Vec<Named>>,
    pub roles: Arc<Vec<Role>>,
    pub department_names: Arc<Vec<Named>>,
    pub departments: Arc<BTreeMap<ResourceId, DepartmentId>>,
    pub ranks: Arc<BTreeMap<ResourceId, Rank>>,
    /// The first is done before the second. There is no cycle.
    pub order: Arc<Vec<(StepId, StepId)>>,
    pub route_names: Arc<Vec<Named>>,
    /// The steps of each route. If there are any routes, every step is on one.
    pub routes: Arc<Vec<BTreeSet<StepId>>>,
    pub locks: Arc<Locks>,
    /// Only a policy that came from a BPMN model has one.
    pub drawing: Option<Arc<drawing::Drawing>>,
}

impl Policy {
    /// A policy without rules. `grants` has a set for each step, as long as `resources`.
    pub fn new(steps: Vec<String>, resources: Vec<String>, grants: Vec<ResourceSet>) -> Self {
        let grants = grants.into_iter().map(Arc::new).collect();
        Self(Parts {
            steps: Named::list(steps),
            resources: Named::list(resources),
            grants,
            ..Parts::default()
        })
    }

    /// Names the steps s1, s2, … and the resources u1, u2, …, as the text formats do.
    pub fn numbered(resource_count: usize, grants: Vec<ResourceSet>) -> Self {
        let names =
            |letter: char, count: usize| (1..=count).map(|n| format!("{letter}{n}")).collect();
        Self::new(names('s', grants.len()), names('u', resource_count), grants)
    }

    /// A numbered policy in which every resource may do every step.
    pub fn open(step_count: usize, resource_count: usize) -> Self {
        let mut policy = Self::numbered(resource_count, vec![ResourceSet::new(); step_count]);
        let everyone = Arc::new(policy.everyone());
        policy.0.grants.fill(everyone);
        policy
    }

    /// The names of the steps, in input order.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = &str> {
        self.steps.iter().map(|step| step.name.as_str())
    }

    /// The names of the resources, in input order.
    pub fn resources(&self) -> impl ExactSizeIterator<Item = &str> {
        self.resources.iter().map(|resource| resource.name.as_str())
    }

    /// Every step, in input order.
    pub fn step_ids(&self) -> impl ExactSizeIterator<Item = StepId> + Clone + use<> {
        (0..self.steps.len()).map(StepId::new)
    }

    /// Every resource, in input order.
    pub fn resource_ids(&self) -> impl ExactSizeIterator<Item = ResourceId> + Clone + use<> {
        (0..self.resources.len()).map(ResourceId::new)
    }

    /// The step's name.
    pub fn step(&self, step: StepId) -> &str {
        &self.steps[step].name
    }

    /// The resource's name.
    pub fn resource(&self, resource: ResourceId) -> &str {
        &self.resources[resource].name
    }

    /// The list of names of that kind.
    pub fn items(&self, kind: ItemKind) -> &Arc<Vec<Named>> {
        match kind {
            ItemKind::Step => &self.steps,
            ItemKind::Resource => &self.resources,
            ItemKind::Role => &self.role_names,
            ItemKind::Department => &self.department_names,
            ItemKind::Route => &self.route_names,
        }
    }

    /// The position of the item with exactly this name.
    pub fn position_by_name(&self, kind: ItemKind, name: &str) -> Option<usize> {
        self.items(kind).iter().position(|item| item.name == name)
    }

    /// The position here of the item that was at `index` in an earlier version of this policy.
    pub fn follow(&self, before: &Self, kind: ItemKind, index: usize) -> Option<usize> {
        let key = before.items(kind)[index].key;
        self.items(kind).iter().position(|item| item.key == key)
    }

    /// The set of all its resources.
    pub fn everyone(&self) -> ResourceSet {
        let mut all = ResourceSet::with_capacity(self.resources.len());
        all.insert_range(..);
        all
    }

    /// Every rule, by rising id.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The rule's position in the list, if the policy has it.
    pub fn position_of(&self, rule: RuleId) -> Option<usize> {
        self.rules.binary_search_by_key(&rule, Rule::id).ok()
    }

    /// A rule that the policy has.
    pub fn rule(&self, rule: RuleId) -> &Rule {
        let position = self.position_of(rule);
        &self.rules[position.expect("the id is that of a rule of this policy")]
    }

    /// Appends [validated](Rule::validated) rules, and gives each its id.
    pub fn add_rules(&mut self, new: impl IntoIterator<Item = Rule>) {
        let rules = Arc::make_mut(&mut self.0.rules);
        for rule in new {
            let id = self.0.last_rule_id.0.next();
            self.0.last_rule_id.0 = id;
            rules.push(Rule { id, ..rule });
        }
    }

    /// Drops the rules that `keep` refuses. It may change the others, which keep their ids.
    pub fn retain_rules(&mut self, keep: impl FnMut(&mut Rule) -> bool) {
        Arc::make_mut(&mut self.0.rules).retain_mut(keep);
    }

    /// Keeps the first of each rule that is there more than once, and says how many went. It is
    /// locked if any of them was.
    pub fn drop_repeated_rules(&mut self) -> usize {
        let all = std::mem::take(Arc::make_mut(&mut self.0.rules));
        let count = all.len();
        let mut positions = HashMap::with_capacity(count);
        let mut kept: Vec<Rule> = Vec::with_capacity(count);
        for rule in all {
            match *positions.entry(rule.canonical()).or_insert(kept.len()) {
                first if first < kept.len() => kept[first].locked |= rule.locked,
                _ => kept.push(rule),
            }
        }
        self.0.rules = Arc::new(kept);
        count - self.rules.len()
    }
}

/// The members of a set of resources, in order.
pub fn members_of(resources: &ResourceSet) -> impl Iterator<Item = ResourceId> {
    resources.ones().map(ResourceId::new)
}
