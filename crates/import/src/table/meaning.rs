//! What a table, a column, a row or a word can be taken for.

use serde::{Deserialize, Serialize};
use wsp_model::policy::RuleKind;

/// An enum whose variants each have a key, for the command's flags, and a label, for the page.
macro_rules! meanings {
    ($(#[$about:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $key:literal, $label:literal;)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum $name {
            $($(#[$note])* $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn key(self) -> &'static str {
                match self {
                    $(Self::$variant => $key,)*
                }
            }

            pub fn label(self) -> &'static str {
                match self {
                    $(Self::$variant => $label,)*
                }
            }

            /// # Errors
            /// Lists the keys.
            pub fn from_key(key: &str) -> Result<Self, String> {
                let found = Self::ALL.iter().find(|meaning| meaning.key().eq_ignore_ascii_case(key));
                found.copied().ok_or_else(|| format!("expected one of {}", [$($key),*].join(", ")))
            }
        }
    };
}

meanings! {
    TableMeaning {
        Grants = "grants", "who may do what";
        People = "people", "people and their roles";
        Steps = "steps", "steps, order and routes";
        /// Each row says its kind.
        Rules = "rules", "rules";
        Exclusions = "exclusions", "steps that need different people";
        Bindings = "bindings", "steps that need the same person";
        Conflicts = "conflicts", "a matrix of conflicts";
        Sentences = "sentences", "text, with rules in sentences";
        Casbin = "casbin", "a Casbin policy";
        Edges = "edges", "the edges of a graph";
        About = "about", "title and description";
        Skip = "skip", "skipped";
    }
}

impl TableMeaning {
    pub fn lists_rules(self) -> bool {
        matches!(self, Self::Rules | Self::Exclusions | Self::Bindings)
    }

    /// Whether its rows name steps, resources and roles, and say how they belong together.
    pub fn lists_facts(self) -> bool {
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
    ColumnMeaning {
        Resource = "resource", "Resource";
        Role = "role", "Role";
        /// A role if it has members, and otherwise a resource.
        Holder = "resource-or-role", "Resource or role";
        /// Outside a list of rules, several of these make one name.
        Step = "step", "Step";
        /// The heading is the name, and each cell is a yes or a no.
        StepMarks = "step-marks", "Marks for this step";
        StepDoers = "step-doers", "Who may do this step";
        ResourceMarks = "resource-marks", "Marks for this resource";
        RoleMarks = "role-marks", "Marks for this role";
        RouteMarks = "route-marks", "Marks for this route";
        Allows = "allows", "Yes: the row counts";
        Denies = "denies", "Yes: the row does not count";
        Surname = "surname", "Rest of the resource's name";
        /// Other cells may name the row's item by it.
        Id = "id", "Id";
        Department = "department", "Department";
        Rank = "rank", "Rank";
        Inherits = "inherits", "Has the rights of these roles";
        After = "after", "Comes after";
        Before = "before", "Comes before";
        /// Steps with a blank here are on every route, and on one of their own.
        OnlyFor = "only-for", "Only for these routes";
        Routes = "routes", "Routes";
        Excludes = "excludes", "Different person from";
        BoundTo = "bound-to", "Same person as";
        MoreSteps = "more-steps", "More steps";
        Kind = "kind", "Kind of rule";
        RuleName = "name", "Rule name";
        Reason = "reason", "Reason";
        Bound = "k", "The rule's number, k";
        Then = "then", "Resources after “then”";
        Team = "team", "Team";
        Locked = "locked", "Locked";
        Skip = "skip", "Skipped";
    }
}

impl ColumnMeaning {
    pub fn is_marks(self) -> bool {
        matches!(
            self,
            Self::StepMarks | Self::ResourceMarks | Self::RoleMarks | Self::RouteMarks
        )
    }

    /// Whether its cells name those who do steps.
    pub fn is_holder(self) -> bool {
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
    RowMeaning {
        Data = "data", "data";
        Skip = "skip", "skipped";
        /// Its text goes before a step's name where that would occur twice.
        Section = "section", "a heading";
        /// A denial that takes away what other rows grant.
        Overrides = "overrides", "the denial wins";
    }
}

meanings! {
    /// What parts the names in a cell. Each includes those before it, but for `Spaces`.
    Split {
        Never = "none", "one name in a cell";
        Lines = "lines", "a name on each line";
        Semicolons = "semicolons", "names parted by ;";
        Commas = "commas", "names parted by , or ;";
        Any = "any", "names parted by , ; / + & and or";
        Spaces = "spaces", "names parted by spaces";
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
    Above,
    Person,
    Role,
}

impl WordMeaning {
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

    /// # Errors
    /// Lists the keys.
    pub fn from_key(key: &str) -> Result<Self, String> {
        let plain = [
            Self::Yes,
            Self::No,
            Self::Every,
            Self::Name,
            Self::Above,
            Self::Person,
            Self::Role,
        ];
        let mut all = plain.into_iter().chain(RuleKind::ALL.map(Self::Rule));
        match all.find(|meaning| meaning.key().eq_ignore_ascii_case(key)) {
            Some(meaning) => Ok(meaning),
            None if key == "skip" => Ok(Self::No),
            None => key.parse().map(Self::Rank).map_err(|_| {
                "expected yes, no, a kind of rule such as exclusion or binding, a rank, all, name, above, person or role".into()
            }),
        }
    }
}

impl WordUse {
    /// The page offers ranks up to this; the command takes any.
    const RANKS_OFFERED: i32 = 12;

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

    pub fn admits(self, meaning: WordMeaning) -> bool {
        matches!((self, meaning), (Self::Rank, WordMeaning::Rank(_)))
            || self.meanings().contains(&meaning)
    }

    pub fn label(self, meaning: WordMeaning) -> String {
        match (self, meaning) {
            (Self::Kind | Self::Conflict, WordMeaning::No) => "no rule".into(),
            (Self::Rank, WordMeaning::No) => "no rank".into(),
            (Self::StandIn | Self::Gap, WordMeaning::No) => "none".into(),
            (Self::Pattern, WordMeaning::Every) => "all that it matches".into(),
            (_, WordMeaning::Person) => "a person".into(),
            (_, WordMeaning::Role) => "a role that nobody has".into(),
            (_, WordMeaning::Every) => "every one".into(),
            (_, WordMeaning::Name) => "a name".into(),
            (_, WordMeaning::Above) => "the same as above".into(),
            (_, WordMeaning::Rank(rank)) => format!("rank {rank}"),
            (_, WordMeaning::Yes | WordMeaning::No | WordMeaning::Rule(_)) => meaning.key(),
        }
    }
}
