// BRIDGE: English for the callers below the text crate that still have Strings for errors.

use std::fmt::{self, Display};

use super::limits::{OverLimit, Unit};
use super::{EditError, ItemKind, RuleError, grouped, join_some};

impl ItemKind {
    pub fn noun(self) -> &'static str {
        self.key()
    }
}

macro_rules! bridge {
    ($type:ty, $it:ident => $words:expr) => {
        impl Display for $type {
            fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
                let $it = self;
                out.write_str(&$words)
            }
        }

        impl From<$type> for String {
            fn from(error: $type) -> Self {
                error.to_string()
            }
        }
    };
}

bridge!(OverLimit, it => format!("this is over the limit of {} {}", grouped(it.0.most as u64), match it.0.unit {
    Unit::Steps => "steps",
    Unit::Resources => "resources",
    Unit::Rules => "constraints",
    Unit::Teams => "teams",
    Unit::NamesInRules => "steps and resources named in rules",
    Unit::Roles => "roles",
    Unit::Departments => "departments",
    Unit::Ranks => "different ranks",
    Unit::Routes => "routes",
    Unit::OrderPairs => "pairs in the order",
    Unit::Bytes => "bytes (50 MB)",
    Unit::Shapes => "shapes or lines in a drawing",
    Unit::XmlElements => "XML elements",
    Unit::XmlDepth => "levels of nesting",
    Unit::ModelNodes => "tasks, gateways and events in a process",
    Unit::ModelFlows => "flows in a process",
    Unit::ModelMoves => "ways to leave its tasks and gateways",
    Unit::ModelStates => "states of a case",
}));

bridge!(RuleError, it => match it {
    Self::ExcludedFromItself { step } => format!("“{step}” is excluded from itself; an exclusion needs different steps"),
    Self::ExclusionTooShort => "an exclusion needs at least two steps".into(),
    Self::NotAPair(kind) => format!("a rule of type {} needs exactly two different steps", kind.name()),
    Self::TooFewSteps(kind) => format!("a rule of type {} needs at least two different steps", kind.name()),
    Self::NoStep(kind) => format!("this {} rule names no step", kind.name()),
    Self::NoTeam => "a one-team rule needs at least one team".into(),
});

bridge!(EditError, it => match it {
    Self::OverLimit(cause) => cause.to_string(),
    Self::Rule(cause) => cause.to_string(),
    Self::RuleRepeated => "the policy already has this rule".into(),
    Self::RuleGone => "the policy no longer has this rule".into(),
    Self::EmptyName(kind) => format!("a {} needs a name", kind.key()),
    Self::NameTaken { kind, name } => format!("there is already a {} named “{name}”", kind.key()),
    Self::AllNamesTaken(kind) => format!("the policy already has a {} of each of these names", kind.key()),
    Self::NotLockable(kind) => format!("a {} cannot be locked", kind.key()),
    Self::GrantedByRoles { resource, step, roles } => format!("{resource} may do {step} as {}; change the role or its members on the Policy screen", join_some(roles.iter())),
    Self::Cycle(steps) if steps.len() == 1 => format!("the order has a cycle: {} would come before itself", steps[0]),
    Self::Cycle(steps) => format!("the order has a cycle: each of {} would come before the next, and the last before the first", join_some(steps.iter())),
    Self::OffEveryRoute(steps) => format!("every step must be on some route, but no route has {}", join_some(steps.iter())),
});

impl std::error::Error for crate::random::SpanError {}

bridge!(crate::random::SpanError, it => match it {
    crate::random::SpanError::Backwards(text) => format!("the range “{text}” starts above its end"),
    crate::random::SpanError::Malformed(text) => format!("expected a whole number or a range such as 8..27, found “{text}”"),
});

bridge!(crate::random::ModelError, it => match it {
    Self::NoSteps => "a random policy needs at least 1 step".into(),
    Self::ShareTooLarge => "a share cannot be over 100 per cent".into(),
    Self::OverLimit(cause) => cause.to_string(),
});
