//! PB and MPB as one resumable stepper, and the traces it leaves.
//!
//! The tree has a level for each step, and one for each constraint with alternatives. A node tries
//! one choice at a level: a code, or an alternative such as a team. [`Search::step`] visits the next
//! node. The state at a node depends on its path alone, so [`Search::inspect`] can rebuild any node of
//! a recorded [`Trace`] without replaying the nodes before it.

mod compare;
mod inspect;
mod levels;
mod matching;
pub mod printed;
mod stepper;
#[cfg(test)]
mod tests;
mod trace;

use serde::{Deserialize, Serialize};

pub use compare::{Comparison, MAX_PB_NODES, Tally, Waste, compare};
pub use inspect::{Block, Snapshot, Witness};
pub use levels::{Level, StepOrder};
pub use matching::Matching;
pub use stepper::Search;
pub use trace::{NodeId, Trace};

/// An algorithm that can be stepped. Whatever depends on it matches every variant by name, with no
/// `_` and no `==`, so that the compiler lists each place at which a new one must decide.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
pub enum Variant {
    /// Runs check M at every node.
    #[cfg_attr(feature = "clap", value(help = None))]
    #[default]
    Mpb,
    /// Runs check M at the last step only.
    #[cfg_attr(feature = "clap", value(help = None))]
    Pb,
}

impl Variant {
    /// In the order in which the page offers them.
    pub const ALL: [Self; 2] = {
        // This stops compiling when a variant is added, which the list alone would not.
        let (Self::Mpb | Self::Pb) = Self::Mpb;
        [Self::Mpb, Self::Pb]
    };

    /// Its name in the literature.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mpb => "MPB",
            Self::Pb => "PB",
        }
    }
}

/// What can cut a node: the constraints, the authorizations, or the matching.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Check {
    C,
    A,
    M,
}

impl Check {
    /// In the order in which they run.
    pub const ALL: [Self; 3] = [Self::C, Self::A, Self::M];

    /// Its name in the paper, which every language keeps.
    pub fn letter(self) -> &'static str {
        ["C", "A", "M"][self as usize]
    }
}

/// How a node fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Cut(Check),
    Pass,
    /// A pass at the last level.
    Plan,
}

impl Outcome {
    const ALL: [Self; 5] = [
        Self::Cut(Check::C),
        Self::Cut(Check::A),
        Self::Cut(Check::M),
        Self::Pass,
        Self::Plan,
    ];
    /// How many low bits of a packed node hold its outcome.
    const BITS: u32 = 3;

    /// Its place in a table of counts: C, A, M, pass, plan.
    pub fn index(self) -> usize {
        match self {
            Self::Cut(check) => check as usize,
            Self::Pass => 3,
            Self::Plan => 4,
        }
    }

    fn pack_with(self, number: usize) -> u32 {
        (number as u32) << Self::BITS | self.index() as u32
    }

    fn unpack(packed: u32) -> (Self, usize) {
        let index = packed & ((1 << Self::BITS) - 1);
        (Self::ALL[index as usize], (packed >> Self::BITS) as usize)
    }

    /// The check that failed, if one did.
    pub fn cut(self) -> Option<Check> {
        match self {
            Self::Cut(check) => Some(check),
            _ => None,
        }
    }

    /// As `wsp trace` prints it.
    pub fn label(self) -> &'static str {
        self.cut().map_or("pass", Check::letter)
    }
}

/// The cost of check M in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Effort {
    /// The nodes at which it ran.
    pub checks: u64,
    /// How often it looked for a resource for a code, along augmenting paths too.
    pub codes: u64,
}

/// One visit of the search. Choices count from 0; users see them from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub depth: usize,
    pub choice: usize,
    pub outcome: Outcome,
}

impl Node {
    /// Appends the four bytes that [`Trace::extend`] reads. The choice follows from the order.
    pub fn record(self, bytes: &mut Vec<u8>) {
        bytes.extend(self.outcome.pack_with(self.depth).to_le_bytes());
    }
}
