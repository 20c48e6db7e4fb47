//! A policy's roles, departments and ranks as bit sets, worked out when first needed.

use std::sync::{Arc, OnceLock};

use super::{Policy, ResourceId, ResourceSet};

/// Questions about the same people can share one, so that each does not cost a pass over the staff.
/// Clones share what is known. Neither checker reads it.
#[derive(Clone, Debug, Default)]
pub struct Memo(Arc<OnceLock<Arc<Staff>>>);

/// What a [`Memo`] knows of one policy's resources.
#[derive(Debug, Default)]
pub struct Staff {
    policy: Policy,
    authorized: OnceLock<Vec<Arc<ResourceSet>>>,
    departments: OnceLock<Vec<ResourceSet>>,
    ranks: OnceLock<Vec<ResourceSet>>,
}

impl Memo {
    /// What is kept is about the first policy that was asked for. Any other starts afresh.
    pub fn staff(&self, policy: &Policy) -> Arc<Staff> {
        let afresh = || {
            Arc::new(Staff {
                policy: policy.clone(),
                ..Staff::default()
            })
        };
        let kept = self.0.get_or_init(afresh);
        // Clones of a policy share their parts, so comparing them is quick.
        if kept.policy == *policy {
            kept.clone()
        } else {
            afresh()
        }
    }
}

impl Staff {
    /// For each step, who may do it, directly or through a role.
    pub fn authorized(&self) -> &[Arc<ResourceSet>] {
        self.authorized.get_or_init(|| {
            // A role's members are added a word at a time, since it can have thousands of steps.
            let mut lists = self.policy.grants.to_vec();
            for role in self.policy.roles.iter() {
                let members: ResourceSet = role.members.iter().map(|one| one.index()).collect();
                for &step in &role.steps {
                    Arc::make_mut(&mut lists[step]).union_with(&members);
                }
            }
            lists
        })
    }

    /// The members of each department that has any.
    pub fn departments(&self) -> &[ResourceSet] {
        self.departments
            .get_or_init(|| as_sets(self.policy.members_by_department().into_values()))
    }

    /// The resources of each rank, lowest first.
    pub fn ranks(&self) -> &[ResourceSet] {
        self.ranks
            .get_or_init(|| as_sets(self.policy.members_by_rank().into_values()))
    }
}

fn as_sets(lists: impl Iterator<Item = Vec<ResourceId>>) -> Vec<ResourceSet> {
    lists
        .map(|list| list.into_iter().map(ResourceId::index).collect())
        .collect()
}
