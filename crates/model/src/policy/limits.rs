//! The sizes past which a policy is refused.

use super::grouped;

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub most: usize,
    unit: &'static str,
}

pub const STEPS: Limit = Limit {
    most: 5_000,
    unit: "steps",
};
pub const RESOURCES: Limit = Limit {
    most: 50_000,
    unit: "resources",
};
pub const RULES: Limit = Limit {
    most: 1_000_000,
    unit: "constraints",
};
/// Of all one-team rules together. A team takes two bytes in a file, and fifty times that in memory.
pub const TEAMS: Limit = Limit {
    most: 2_000_000,
    unit: "teams",
};
/// Of all rules together. One short line of course text can stand for a rule on everyone.
pub const NAMES_IN_RULES: Limit = Limit {
    most: 25_000_000,
    unit: "steps and resources named in rules",
};
pub const ROLES: Limit = Limit {
    most: 1_000,
    unit: "roles",
};
/// Each department and each rank is an alternative that a solver may have to try.
pub const DEPARTMENTS: Limit = Limit {
    most: 1_000,
    unit: "departments",
};
pub const RANKS: Limit = Limit {
    most: 1_000,
    unit: "different ranks",
};
pub const ROUTES: Limit = Limit {
    most: 200,
    unit: "routes",
};
pub const ORDER: Limit = Limit {
    most: 100_000,
    unit: "pairs in the order",
};
pub const BYTES: Limit = Limit {
    most: 50_000_000,
    unit: "bytes (50 MB)",
};
pub const SHAPES: Limit = Limit {
    most: 10_000,
    unit: "shapes or lines in a drawing",
};
pub const XML_ELEMENTS: Limit = Limit {
    most: 1_000_000,
    unit: "XML elements",
};
pub const XML_DEPTH: Limit = Limit {
    most: 100,
    unit: "levels of nesting",
};
pub const MODEL_NODES: Limit = Limit {
    most: 2_000,
    unit: "tasks, gateways and events in a process",
};
pub const MODEL_FLOWS: Limit = Limit {
    most: 4_000,
    unit: "flows in a process",
};
pub const MODEL_MOVES: Limit = Limit {
    most: 50_000,
    unit: "ways to leave its tasks and gateways",
};
pub const MODEL_STATES: Limit = Limit {
    most: 200_000,
    unit: "states of a case",
};

impl Limit {
    pub fn admit(self, count: usize) -> Result<usize, String> {
        if count <= self.most {
            Ok(count)
        } else {
            Err(self.refusal())
        }
    }

    pub fn refusal(self) -> String {
        format!(
            "this is over the limit of {} {}",
            grouped(self.most as u64),
            self.unit
        )
    }
}
