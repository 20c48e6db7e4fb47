//! Workflow satisfiability: given steps, the resources authorized for each, and rules such as
//! "these two steps need different people", is there a plan that meets them all?
//!
//! This is the library behind the WSP Explorer page and the `wsp` command.
//!
//! ```
//! use wsp_explorer::{ReadOptions, Verdict, check, read, solve};
//!
//! let file = "#Steps: 2\n#Users: 2\n#Constraints: 2\nAuthorisations u1 s2\nSeparation-of-duty s1 s2\n";
//! let policy = read(file.as_bytes(), &ReadOptions::default())?.policy;
//!
//! // Step s1 goes to u2, which leaves u1 for s2.
//! assert_eq!(solve(&policy, None), Verdict::Sat(vec![1, 0]));
//! assert_eq!(
//!     check(&policy, &[1, 1]),
//!     ["exclusion: s1 and s2 need different resources, but the plan gives s1 to u2 and s2 to u2"]
//! );
//! # Ok::<(), wsp_explorer::ReadError>(())
//! ```

#![forbid(unsafe_code)]
#![cfg_attr(
    not(all(feature = "cli", feature = "web", feature = "internals")),
    allow(
        dead_code,
        unused_imports,
        reason = "each front end uses a part; the build with all features finds what none does"
    )
)]

mod audit;
mod bits;
#[cfg(feature = "cli")]
mod cli;
mod diagnose;
mod format;
mod lab;
mod pace;
mod policy;
mod problem;
mod refutation;
mod search;
#[cfg(test)]
mod snapshots;
mod solve;
#[cfg(any(feature = "web", test))]
mod state;
mod teach;
#[cfg(feature = "web")]
mod ui;
mod view;
#[cfg(any(feature = "web", test))]
mod worker;

use std::time::Duration;

pub use format::{ReadError, ReadOptions, Reading, read, write_json};
pub use policy::Policy;
use policy::{ResourceId, WhatIf};
use solve::{Decision, Verdicts};

/// Whether a policy has a plan.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Verdict {
    /// A plan: for each step, the position of its resource.
    Sat(Vec<usize>),
    /// No plan exists.
    Unsat,
    /// A limit of time or memory came first, or the checker would not accept a "no plan".
    Unknown,
}

/// Finds a plan with the fast engine, or proves that there is none. A plan has been through the
/// plan checker. A second checker gets up to 0.1 s to confirm a "no plan", and if it disagrees the
/// verdict is never [`Verdict::Unsat`]. Past `time_limit` the verdict is [`Verdict::Unknown`].
///
/// Each route of a policy is solved by itself. The verdict is `Unsat` if any route has no plan, and
/// `Sat` if all have one. The plan is then that of the first route, with [`usize::MAX`] for each
/// step that the route skips.
#[must_use]
pub fn solve(policy: &Policy, time_limit: Option<Duration>) -> Verdict {
    let (suppose, pace) = (WhatIf::default(), pace::Pace::new(time_limit));
    let mut verdicts = pace::finish(Verdicts::decide(
        policy,
        &policy.all_routes(),
        &suppose,
        &pace,
    ));
    pace::finish(verdicts.confirm(policy, &suppose, solve::BRIEF_CONFIRMATION, &pace));
    match verdicts.overall() {
        Decision::Plan(plan) => {
            let position = |step| plan.resource_of(step).map_or(usize::MAX, ResourceId::index);
            Verdict::Sat(policy.step_ids().map(position).collect())
        }
        Decision::NoPlan { .. } => Verdict::Unsat,
        Decision::GaveUp | Decision::Disputed => Verdict::Unknown,
    }
}

/// A sentence for each rule that `plan` breaks. It holds the position of a resource for each
/// step; a step with no entry, or with a position that does not exist, counts as missing.
///
/// In a policy with routes, the plan is checked on the shortest route that has all the steps to
/// which it gives a resource, or if there is none on the first. So a plan from [`solve()`] passes.
#[must_use]
pub fn check(policy: &Policy, plan: &[usize]) -> Vec<String> {
    let resource_of = |step: usize| {
        plan.get(step)
            .copied()
            .filter(|&resource| resource < policy.resources.len())
    };
    let assigned: Vec<_> = (0..policy.steps.len())
        .map(|step| resource_of(step).map(ResourceId::new))
        .collect();
    policy
        .describe_breaches(policy.route_for(&assigned), &assigned)
        .collect()
}

/// What this package's own programs and benchmarks call. It may change in any release.
#[doc(hidden)]
pub mod internals {
    #[cfg(feature = "cli")]
    pub use crate::cli::main as run_command;
    #[cfg(feature = "internals")]
    pub use crate::{
        audit::{Audit, Depth, audit},
        diagnose::{Brief, diagnose},
        format::CourseText,
        lab::{Model, Preset, Span},
        pace::{Pace, finish, finish_with},
        policy::{Question, Rule, WhatIf, sketch},
        problem::{Problem, compile},
        search::{Search, StepOrder, Tally, Variant, printed::trace as printed_trace},
        solve::{Confirmation, Decision, confirm, decide},
    };
    #[cfg(feature = "web")]
    pub use crate::{
        ui::start as start_page,
        worker::{serve_audits, serve_reading, serve_searches},
    };
}
