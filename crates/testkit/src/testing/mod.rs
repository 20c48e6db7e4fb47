//! What the tests of every layer share: the examples, seeded random policies and brute force.

mod brute_force;
mod generators;

use wsp_model::policy::{Policy, Question};
use wsp_model::problem::{Problem, compile};

pub use brute_force::{all_plans, breaches_of, fits, has_plan, is_plan, plans_on, positions};
pub use generators::{Mix, any_policy, any_routed_policy, any_staffed_policy, seeded, supposition};

/// The page's example with this file name, less its ending.
pub fn example(name: &str) -> Policy {
    let path = format!(
        "{}/../../www/examples/{name}.json",
        env!("CARGO_MANIFEST_DIR")
    );
    let text = std::fs::read_to_string(path).unwrap();
    wsp_formats::read_json(&text).unwrap().policy
}

/// The small example of a gearbox order.
pub fn gearbox() -> Policy {
    example("gearbox")
}

/// The example with roles, departments, ranks, an order and routes.
pub fn procurement() -> Policy {
    example("procurement")
}

/// The policy as it is, for a solver.
pub fn problem_of(policy: &Policy) -> Problem {
    compile(policy, &Question::default())
}
