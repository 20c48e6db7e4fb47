//! What can be found out about a policy beyond its verdict.
//!
//! With no plan: why not, and how to mend it. With one: how much room it leaves, who can be away,
//! how small a team can be, and whether a case can get stuck. [`audit()`] finds all of these, and
//! [`next()`] tells a running case who can safely take what is ready.
//!
//! Everything here asks the fast engine about variations of the policy. The *members* of a policy
//! are its rules and its authorization lists; to relax one is to drop the rule, or to
//! open the step to every resource. Most findings rest on a "no plan" for some variation, and
//! `confirm` has the checker go over those once the findings are out.

mod absences;
mod anatomy;
mod audit;
mod backbone;
mod board;
mod confirm;
mod conflict;
mod dead_ends;
mod diagnosis;
mod equivalence;
mod evidence;
mod next;
mod relax;
mod repair;
mod scenario;
mod team;
#[cfg(test)]
mod tests;

pub use absences::{Absence, Absences, Cover};
pub use anatomy::{Anatomy, ConflictKind, Forced};
pub use audit::{Audit, Depth, Stage, audit};
pub use backbone::Backbone;
pub use conflict::Conflict;
pub use dead_ends::{Claim, DeadEnd, DeadEnds, Prevention};
pub use diagnosis::{Diagnosis, diagnose, why};
pub use equivalence::EquivalenceClasses;
pub use next::{Candidates, Outlook, Prospects, Ready, next};
pub use repair::{Change, Exchange, Grant, Likeness, Repair, Repairs};
pub use scenario::{OwnedScenario, Scenario};
pub use team::Team;
