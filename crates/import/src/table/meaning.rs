//! What a table, a column, a row or a word can be taken for.

use serde::{Deserialize, Serialize};
use wsp_model::policy::RuleKind;

use super::SettingError;

/// An enum whose variants each have a key, for the command's flags.
macro_rules! meanings {
    ($(#[$about:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $key:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum $name {
            $($(#[$note])* $variant,)*
        }

        impl $name {
            /// Every variant, in the order in which the page offers them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// What a flag calls it.
            pub fn key(self) -> &'static str {
                match self {
                    $(Self::$variant => $key,)*
                }
            }

            pub(super) fn from_key(key: &str) -> Result<Self, SettingError> {
                let found = Self::ALL.iter().find(|meaning| meaning.key().eq_ignore_ascii_case(key));
                found.copied().ok_or_else(|| SettingError::UnknownKey { keys: vec![$($key),*] })
            }
        }
    };
}

meanings! {
    /// What a whole table is taken for.
    TableMeaning {
        Grants = "grants",
        People = "people",
        Steps = "steps",
        /// Each row says its kind.
        Rules = "rules",
        Exclusions = "exclusions",
        Bindings = "bindings",
        /// A matrix of steps against steps.
        Conflicts = "conflicts",
        Sentences = "sentences",
        Casbin = "casbin",
        Edges = "edges",
        /// The title and the description of the policy.
        About = "about",
        Skip = "skip",
    }
}

impl TableMeaning {
    pub(crate) fn lists_rules(self) -> bool {
        matches!(self, Self::Rules | Self::Exclusions | Self::Bindings)
    }

    /// Whether its rows name steps, resources and roles, and say how they belong together.
    pub(crate) fn lists_facts(self) -> bool {
        matches!(self, Self::Grants | Self::People | Self::Steps)
    }

    /// What its columns can be.
    pub fn column_meanings(self) -> &'static [ColumnMeaning] {
        use ColumnMeaning::*;
        match self {
            Self::Grants | Self::People | Self::Steps => &[
                Resource,
                Role,
                Holder,
                Step,
                StepMarks,
                StepDoers,
                ResourceMarks,
                RoleMarks,
                RouteMarks,
                Allows,
                Denies,
                MoreSteps,
                Surname,
                Id,
                Department,
                Rank,
                Inherits,
                After,
                Before,
                OnlyFor,
                Routes,
                Excludes,
                BoundTo,
                Locked,
                Skip,
            ],
            Self::Rules | Self::Exclusions | Self::Bindings => &[
                Step, MoreSteps, Kind, RuleName, Reason, Allows, Denies, Bound, Resource, Then,
                Team, Locked, Skip,
            ],
            Self::Conflicts => &[Step, StepMarks, Id, Skip],
            Self::Sentences | Self::Casbin | Self::Edges | Self::About | Self::Skip => &[],
        }
    }
}

meanings! {
    /// What a column is taken to hold.
    ColumnMeaning {
        Resource = "resource",
        Role = "role",
        /// A role if it has members, and otherwise a resource.
        Holder = "resource-or-role",
        /// Outside a list of rules, several of these make one name.
        Step = "step",
        /// The heading is the name, and each cell is a yes or a no.
        StepMarks = "step-marks",
        /// The heading is a step, and the cells name those who may do it.
        StepDoers = "step-doers",
        ResourceMarks = "resource-marks",
        RoleMarks = "role-marks",
        RouteMarks = "route-marks",
        /// The row counts only if this says yes.
        Allows = "allows",
        /// The row counts only if this says no.
        Denies = "denies",
        Surname = "surname",
        /// Other cells may name the row's item by it.
        Id = "id",
        Department = "department",
        Rank = "rank",
        /// The roles whose rights the row's role has.
        Inherits = "inherits",
        After = "after",
        Before = "before",
        /// Steps with a blank here are on every route, and on one of their own.
        OnlyFor = "only-for",
        Routes = "routes",
        Excludes = "excludes",
        BoundTo = "bound-to",
        MoreSteps = "more-steps",
        Kind = "kind",
        RuleName = "name",
        Reason = "reason",
        /// The rule's number, k.
        Bound = "k",
        /// The resources that an if-then rule demands for its second step.
        Then = "then",
        Team = "team",
        Locked = "locked",
        Skip = "skip",
    }
}

impl ColumnMeaning {
    pub(crate) fn is_marks(self) -> bool {
        matches!(
            self,
            Self::StepMarks | Self::ResourceMarks | Self::RoleMarks | Self::RouteMarks
        )
    }

    /// Whether its cells name those who do steps.
    pub(crate) fn is_holder(self) -> bool {
        matches!(self, Self::Resource | Self::Role | Self::Holder)
    }

    /// Whether a cell of it can be a list of names.
    pub fn holds_names(self) -> bool {
        use ColumnMeaning::*;
        self.is_holder()
            || matches!(
                self,
                Step | MoreSteps | StepDoers | Inherits | After | Before | Excludes | BoundTo
            )
            || matches!(self, OnlyFor | Routes | Then | Team)
    }
}

meanings! {
    /// What a row below the header is taken for.
    RowMeaning {
        Data = "data",
        Skip = "skip",
        /// Its text goes before a step's name where that would occur twice.
        Section = "section",
        /// A denial that takes away what other rows grant.
        Overrides = "overrides",
    }
}

meanings! {
    /// What parts the names in a cell. Each includes those before it, but for `Spaces`.
    Split {
        Never = "none",
        Lines = "lines",
        Semicolons = "semicolons",
        Commas = "commas",
        Any = "any",
        Spaces = "spaces",
    }
}

/// Where a word stands, which decides what it can mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum WordUse {
    Mark,
    Kind,
    /// In a matrix of steps against steps.
    Conflict,
    Rank,
    /// Such as "All" or "None", among names.
    StandIn,
    /// A blank where a row's first name should be.
    Gap,
    /// In a Casbin policy, such as `/orders/:id`.
    Pattern,
    /// In a Casbin policy, one that has no members.
    Subject,
}

/// What a word in a cell is taken to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum WordMeaning {
    Yes,
    /// Also no rule, no rank and no name.
    No,
    Rule(RuleKind),
    Rank(i32),
    Every,
    /// A name like any other.
    Name,
    /// A blank repeats the name above it.
    Above,
    Person,
    /// A role that nobody has.
    Role,
}

impl WordMeaning {
    /// What a flag calls it.
    pub fn key(self) -> String {
        match self {
            Self::Yes => "yes".into(),
            Self::No => "no".into(),
            Self::Rule(kind) => kind.name().into(),
            Self::Rank(rank) => rank.to_string(),
            Self::Every => "all".into(),
            Self::Name => "name".into(),
            Self::Above => "above".into(),
            Self::Person => "person".into(),
            Self::Role => "role".into(),
        }
    }

    pub(super) fn from_key(key: &str) -> Result<Self, SettingError> {
        use WordMeaning::{Above, Every, Name, No, Person, Role, Yes};
        let plain = [Yes, No, Every, Name, Above, Person, Role];
        let mut all = plain.into_iter().chain(RuleKind::ALL.map(Self::Rule));
        match all.find(|meaning| meaning.key().eq_ignore_ascii_case(key)) {
            Some(meaning) => Ok(meaning),
            None if key == "skip" => Ok(Self::No),
            None => key
                .parse()
                .map(Self::Rank)
                .or(Err(SettingError::UnknownWord)),
        }
    }
}

impl WordUse {
    /// The page offers ranks up to this; the command takes any.
    const RANKS_OFFERED: i32 = 12;

    /// What the page offers for a word that is used in this way, likeliest first.
    pub fn meanings(self) -> Vec<WordMeaning> {
        use WordMeaning::*;
        match self {
            Self::Mark => vec![Yes, No],
            Self::Kind => {
                let [exclusion, binding, others @ ..] = RuleKind::ALL.map(Rule);
                [exclusion, binding, No].into_iter().chain(others).collect()
            }
            Self::Conflict => vec![Rule(RuleKind::Exclusion), No, Rule(RuleKind::Binding)],
            Self::Rank => (1..=Self::RANKS_OFFERED).map(Rank).chain([No]).collect(),
            Self::StandIn => vec![Every, No, Name],
            Self::Gap => vec![Above, No],
            Self::Pattern => vec![Every, Name],
            Self::Subject => vec![Person, Role],
        }
    }

    pub(crate) fn admits(self, meaning: WordMeaning) -> bool {
        matches!((self, meaning), (Self::Rank, WordMeaning::Rank(_)))
            || self.meanings().contains(&meaning)
    }
}
