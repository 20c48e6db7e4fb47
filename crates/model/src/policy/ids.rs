//! A type for each kind of thing that a policy names, so that one cannot be passed for another.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

use super::limits::{self, Limit};

/// A position in one of the policy's lists. An edit may change it; see [`super::Policy::follow`].
macro_rules! position {
    ($(#[$about:meta])* $name:ident) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $name(u32);

        impl $name {
            /// The item at this position, counted from 0.
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its position, counted from 0.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl<T> Index<$name> for Vec<T> {
            type Output = T;

            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> IndexMut<$name> for Vec<T> {
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

position!(
    /// A step, by its position in the policy.
    StepId
);
position!(
    /// A resource, by its position in the policy.
    ResourceId
);
position!(
    /// A role, by its position in the policy.
    RoleId
);
position!(
    /// A department, by its position in the policy.
    DepartmentId
);
position!(
    /// A route, by its position in the policy.
    RouteId
);

/// A rule. It keeps this id through every edit, and ids rise along the list of rules.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct RuleId(u32);

impl RuleId {
    /// That of a rule which is not yet part of a policy.
    pub(super) const NONE: Self = Self(0);

    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The lists of named things, for whatever treats them all alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ItemKind {
    Step,
    Resource,
    Role,
    Department,
    Route,
}

impl ItemKind {
    /// Every kind, in the order of the variants.
    pub const ALL: [Self; 5] = [
        Self::Step,
        Self::Resource,
        Self::Role,
        Self::Department,
        Self::Route,
    ];

    /// What selects its variant of a message, and names it in an element's id.
    pub fn key(self) -> &'static str {
        match self {
            Self::Step => "step",
            Self::Resource => "resource",
            Self::Role => "role",
            Self::Department => "department",
            Self::Route => "route",
        }
    }

    /// A new item is called this, with a number. That name is stored in the policy.
    pub(super) fn name_stem(self) -> &'static str {
        match self {
            Self::Step => "Step",
            Self::Resource => "Resource",
            Self::Role => "Role",
            Self::Department => "Department",
            Self::Route => "Route",
        }
    }

    /// How many a policy may have.
    pub fn limit(self) -> Limit {
        match self {
            Self::Step => limits::STEPS,
            Self::Resource => limits::RESOURCES,
            Self::Role => limits::ROLES,
            Self::Department => limits::DEPARTMENTS,
            Self::Route => limits::ROUTES,
        }
    }
}
