//! Proofs that a policy has no plan, and their checker.
//!
//! The checker shares no code with any solver, so it can vouch for a "no plan" as the plan checker
//! does for a plan. It never searches for a proof. It reads one a [`Line`] at a time, and
//! tests each line against the problem in the plainest way there is. [`follows_from`] has first
//! tested the problem against the policy.
//!
//! Take a, b and c, which must all differ, and two resources x and y that may do everything:
//!
//! ```text
//! Assume    a takes x
//! Infer     b does not take x    or it would clash with a
//! Infer     c does not take x    likewise
//! Infer     c does not take y    or it would clash with b; this leaves c nobody
//! Backtrack twins: y             so a takes neither x nor y, which nothing tells from x
//! ```
//!
//! That leaves a with nobody under no assumption, so there is no plan.
//!
//! Every accepted line keeps this true: *each plan of the policy that meets the open assumptions
//! also meets all that is known*. An inference is tested as in a SAT proof checker's reverse unit
//! propagation: its opposite is supposed, and its [`Reason`] must then show a contradiction.

mod capacities;
mod checker;
mod clauses;
mod knowledge;
mod premises;
mod reasons;
#[cfg(test)]
mod tests;

pub use checker::{Checker, Rejection};
pub use premises::follows_from;

use wsp_model::policy::ResourceSet;

/// A statement about a plan. Steps, resources and constraints are positions in the problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fact {
    /// The two steps have the same resource.
    Same(usize, usize),
    /// The step has this resource.
    Takes { step: usize, resource: usize },
    /// The step's resource is one of these.
    Among { step: usize, resources: ResourceSet },
    /// The resources of the constraint's steps fit this one of its alternatives.
    Alternative {
        constraint: usize,
        alternative: usize,
    },
}

/// Why what is known cannot be true of any plan.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A step has no resource left, or two steps both share one and differ.
    Evident,
    /// These two steps must differ, and have the same one resource left.
    Clash(usize, usize),
    /// This constraint cannot hold.
    Constraint(usize),
    /// No two of these steps can share a resource, and they are more than the constraint allows.
    TooMany { at_most: usize, steps: Vec<usize> },
    /// No two of these steps can share a resource, and they cannot all be given one.
    NoMatching(Vec<usize>),
    /// The first constraint leaves the second too few different resources.
    Squeezed { at_most: usize, at_least: usize },
    /// These steps are too many for their resources, under this capacity and the others on its steps.
    Overloaded { capacity: usize, steps: Vec<usize> },
    /// The assumptions of a branch that was refuted before a restart all hold.
    Nogood,
}

/// That the fact with this number is true, or if not `holds`, false.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal {
    pub variable: usize,
    pub holds: bool,
}

/// One move in a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    /// Opens a branch.
    Assume(Fact),
    /// The fact is true, or if not `holds` false, since its opposite fails for this reason.
    Infer {
        fact: Fact,
        holds: bool,
        reason: Reason,
    },
    /// The branch has no plan.
    Fail(Reason),
    /// Closes the failed branch, so its assumption is false. If that was that a step takes a
    /// resource, the step loses the `twins` too: resources that nothing tells from that one.
    Backtrack { twins: Vec<usize> },
    /// Drops the open assumptions, and keeps what was refuted under them as nogoods.
    Restart,
    /// Opens all other steps to every resource, and drops all other constraints that name resources.
    /// That loses no plan, and lets resources be twins that only the rest of the policy tells apart.
    Focus {
        steps: Vec<usize>,
        constraints: Vec<usize>,
    },
    /// Gives a fact the next number. This line and the next two make up a SAT solver's proof,
    /// which owes nothing to the other lines.
    Variable(Fact),
    /// One of these is true of every plan, since their opposites together fail for this reason.
    Premise {
        clause: Vec<Literal>,
        reason: Reason,
    },
    /// Likewise, by unit propagation on the earlier clauses. An empty one ends the proof.
    Lemma(Vec<Literal>),
}
