//! Groups of resources that can stand in for each other.
//!
//! Exchanging two members of a group turns every plan into another plan. So a search tries one
//! member for them all, and its cost follows the number of groups, not the size of the staff.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use wsp_model::policy::{Demand, Memo, Policy, ResourceId, ResourceSet, WhatIf, members_of};

/// Groups are in the order of their first members, and members in the policy's order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EquivalenceClasses {
    groups: Vec<Vec<ResourceId>>,
    group_of: Vec<usize>,
}

impl EquivalenceClasses {
    /// Each resource is a group of its own.
    pub fn in_nothing(policy: &Policy) -> Self {
        Self {
            groups: policy
                .resource_ids()
                .map(|resource| vec![resource])
                .collect(),
            group_of: (0..policy.resources.len()).collect(),
        }
    }

    /// Resources that no rule or supposition tells apart, whatever they are authorized for.
    pub(crate) fn to_the_rules(policy: &Policy, suppose: &WhatIf) -> Self {
        Splitter::by_rules(policy, suppose).finish()
    }

    /// Resources that no plan tells apart.
    pub fn in_plans(policy: &Policy, suppose: &WhatIf) -> Self {
        let mut splitter = Splitter::by_rules(policy, suppose);
        splitter.by_authorizations(policy);
        splitter.finish()
    }

    /// As [`Self::in_plans`], and with the same roles.
    pub fn in_roles(policy: &Policy, suppose: &WhatIf) -> Self {
        let mut splitter = Splitter::by_rules(policy, suppose);
        splitter.by_authorizations(policy);
        splitter.by_roles(policy);
        splitter.finish()
    }

    /// As [`Self::in_roles`], and with the same department, rank and lock.
    pub(crate) fn in_repairs(policy: &Policy, suppose: &WhatIf) -> Self {
        let mut splitter = Splitter::by_rules(policy, suppose);
        splitter.by_authorizations(policy);
        splitter.by_roles(policy);
        splitter.by_each(policy.members_by_department().values());
        splitter.by_each(policy.members_by_rank().values());
        splitter.by(policy.locks.resources.iter().copied());
        splitter.finish()
    }

    /// Resources with the same roles and authorizations. A rule may still tell them apart.
    pub fn in_access(policy: &Policy) -> Self {
        let mut splitter = Splitter::new(policy);
        splitter.by_authorizations(policy);
        splitter.by_roles(policy);
        splitter.finish()
    }

    /// Resources that are on the same of these lists.
    pub(crate) fn on_lists(policy: &Policy, lists: &[Arc<ResourceSet>]) -> Self {
        let mut splitter = Splitter::new(policy);
        splitter.by_lists(lists);
        splitter.finish()
    }

    /// Every group. None is empty.
    pub fn groups(&self) -> &[Vec<ResourceId>] {
        &self.groups
    }

    /// The position of the resource's group.
    pub fn position(&self, resource: ResourceId) -> usize {
        self.group_of[resource]
    }

    /// The resource and those that are like it.
    pub fn group(&self, resource: ResourceId) -> &[ResourceId] {
        &self.groups[self.position(resource)]
    }
}

/// Partition refinement: each set splits every group into those in the set and the others.
struct Splitter {
    labels: Vec<usize>,
    /// For each label, how many resources have it.
    sizes: Vec<usize>,
    /// Labels that nobody has any more.
    unused: Vec<usize>,
    /// For each label that the set in hand has met, the label of its members in that set.
    split_off: Vec<Option<usize>>,
}

impl Splitter {
    fn new(policy: &Policy) -> Self {
        Self {
            labels: vec![0; policy.resources.len()],
            sizes: vec![policy.resources.len()],
            unused: Vec::new(),
            split_off: vec![None],
        }
    }

    fn by_rules(policy: &Policy, suppose: &WhatIf) -> Self {
        let mut splitter = Self::new(policy);
        // Each of these splits is made once, however many rules ask for it.
        let (mut by_department, mut by_rank) = (false, false);
        for rule in policy.rules() {
            match &rule.demand {
                Demand::OneTeam(teams) => splitter.by_each(teams),
                Demand::IfThen { given, then } => splitter.by_each([given, then]),
                Demand::Capacity { resources, .. } => splitter.by_each(resources),
                Demand::Exclusion | Demand::Binding | Demand::AtMost(_) | Demand::AtLeast(_) => {}
                Demand::SameDepartment | Demand::DifferentDepartments => by_department = true,
                Demand::Outranks => by_rank = true,
            }
        }
        if by_department {
            splitter.by_each(policy.members_by_department().values());
        }
        if by_rank {
            splitter.by_each(policy.members_by_rank().values());
        }
        for &(_, resource) in suppose.pins.iter().chain(&suppose.bans) {
            splitter.by([resource]);
        }
        splitter.by(suppose.absent.iter().copied());
        splitter
    }

    fn by_authorizations(&mut self, policy: &Policy) {
        self.by_lists(Memo::default().staff(policy).authorized());
    }

    fn by_lists(&mut self, lists: &[Arc<ResourceSet>]) {
        // With roles, many steps have the same list.
        let mut seen = HashSet::new();
        for list in lists {
            if seen.insert(list) {
                self.by(members_of(list));
            }
        }
    }

    fn by_roles(&mut self, policy: &Policy) {
        for role in policy.roles.iter() {
            self.by(role.members.iter().copied());
        }
    }

    fn by_each<'a>(&mut self, sets: impl IntoIterator<Item = &'a Vec<ResourceId>>) {
        for set in sets {
            self.by(set.iter().copied());
        }
    }

    fn by(&mut self, set: impl IntoIterator<Item = ResourceId>) {
        let mut met = Vec::new();
        for resource in set {
            let old = self.labels[resource];
            let new = self.split_off[old].unwrap_or_else(|| {
                met.push(old);
                self.new_label()
            });
            self.split_off[old] = Some(new);
            self.labels[resource] = new;
            self.sizes[old] -= 1;
            self.sizes[new] += 1;
        }
        for old in met {
            self.split_off[old] = None;
            if self.sizes[old] == 0 {
                self.unused.push(old);
            }
        }
    }

    fn new_label(&mut self) -> usize {
        self.unused.pop().unwrap_or_else(|| {
            self.sizes.push(0);
            self.split_off.push(None);
            self.sizes.len() - 1
        })
    }

    fn finish(self) -> EquivalenceClasses {
        let mut positions = HashMap::new();
        let mut alike = EquivalenceClasses {
            groups: Vec::new(),
            group_of: Vec::new(),
        };
        for (index, label) in self.labels.into_iter().enumerate() {
            let position = *positions.entry(label).or_insert(alike.groups.len());
            if position == alike.groups.len() {
                alike.groups.push(Vec::new());
            }
            alike.groups[position].push(ResourceId::new(index));
            alike.group_of.push(position);
        }
        alike
    }
}
