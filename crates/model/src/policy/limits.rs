//! The sizes past which a policy is refused.

use serde::{Deserialize, Serialize};

/// The most that there may be of something.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Limit {
    pub most: usize,
    pub unit: Unit,
}

/// There is more of something than this limit allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OverLimit(pub Limit);

/// What a [`Limit`] counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    Steps,
    Resources,
    Rules,
    Teams,
    NamesInRules,
    Roles,
    Departments,
    Ranks,
    Routes,
    OrderPairs,
    Bytes,
    Shapes,
    XmlElements,
    XmlDepth,
    ModelNodes,
    ModelFlows,
    ModelMoves,
    ModelStates,
}

/// The steps of a policy.
pub const STEPS: Limit = Limit::new(5_000, Unit::Steps);
/// The resources of a policy.
pub const RESOURCES: Limit = Limit::new(50_000, Unit::Resources);
/// The rules of a policy.
pub const RULES: Limit = Limit::new(1_000_000, Unit::Rules);
/// Of all one-team rules together. A team takes two bytes in a file, and fifty times that in memory.
pub const TEAMS: Limit = Limit::new(2_000_000, Unit::Teams);
/// Of all rules together. One short line of course text can stand for a rule on everyone.
pub const NAMES_IN_RULES: Limit = Limit::new(25_000_000, Unit::NamesInRules);
/// The roles of a policy.
pub const ROLES: Limit = Limit::new(1_000, Unit::Roles);
/// Each department is an alternative that a solver may have to try.
pub const DEPARTMENTS: Limit = Limit::new(1_000, Unit::Departments);
/// Each different rank is an alternative that a solver may have to try.
pub(super) const RANKS: Limit = Limit::new(1_000, Unit::Ranks);
/// Each route needs a search of its own.
pub const ROUTES: Limit = Limit::new(200, Unit::Routes);
/// The pairs of steps in the order.
pub const ORDER: Limit = Limit::new(100_000, Unit::OrderPairs);
/// The size of a file, and of what it unpacks to.
pub const BYTES: Limit = Limit::new(50_000_000, Unit::Bytes);
/// The length of each list in a drawing.
pub const SHAPES: Limit = Limit::new(10_000, Unit::Shapes);
/// The elements of a BPMN file.
pub const XML_ELEMENTS: Limit = Limit::new(1_000_000, Unit::XmlElements);
/// How deeply those elements nest.
pub const XML_DEPTH: Limit = Limit::new(100, Unit::XmlDepth);
/// The tasks, gateways and events of a BPMN process.
pub const MODEL_NODES: Limit = Limit::new(2_000, Unit::ModelNodes);
/// The flows of a BPMN process.
pub const MODEL_FLOWS: Limit = Limit::new(4_000, Unit::ModelFlows);
/// The ways to leave the tasks and gateways of a BPMN process.
pub const MODEL_MOVES: Limit = Limit::new(50_000, Unit::ModelMoves);
/// The states that a case of a BPMN process can reach.
pub const MODEL_STATES: Limit = Limit::new(200_000, Unit::ModelStates);

impl Limit {
    const fn new(most: usize, unit: Unit) -> Self {
        Self { most, unit }
    }

    /// Returns `count` if it is within the limit.
    pub fn admit(self, count: usize) -> Result<usize, OverLimit> {
        if count <= self.most {
            Ok(count)
        } else {
            Err(self.refusal())
        }
    }

    /// The error for going over it.
    pub fn refusal(self) -> OverLimit {
        OverLimit(self)
    }
}
