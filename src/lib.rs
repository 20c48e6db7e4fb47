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

#[cfg(feature = "cli")]
mod cli;
#[cfg(any(feature = "web", test))]
mod examples;
mod library;
#[cfg(test)]
mod snapshots;
#[cfg(feature = "web")]
mod ui;

// These two can be tested without the page, though only the page uses all of them.
#[cfg(any(feature = "web", test))]
#[cfg_attr(not(feature = "web"), expect(dead_code, unused_imports))]
mod state;
#[cfg(any(feature = "workers", test))]
#[cfg_attr(not(feature = "web"), expect(dead_code))]
mod worker;

pub use library::{
    Policy, ReadError, ReadOptions, Reading, Verdict, check, read, solve, write_json,
};

/// What this package's own programs call. It may change in any release.
#[doc(hidden)]
pub mod internals {
    #[cfg(feature = "cli")]
    pub use crate::cli::main as run_command;
    #[cfg(feature = "web")]
    pub use crate::ui::start as start_page;
    #[cfg(feature = "workers")]
    pub use crate::worker::{serve_audits, serve_reading, serve_searches};
}
