//! The options that ask "what if".

use clap::Args;
use wsp_formats::{Names, answer, quoted};
use wsp_model::policy::{ItemKind, Policy, ResourceId, StepId, WhatIf};
use wsp_text::Words;

#[derive(Args)]
#[command(next_help_heading = "What if (each may be repeated)")]
pub struct Suppositions {
    /// Suppose that this resource is absent
    #[arg(long, value_name = "RESOURCE")]
    away: Vec<String>,
    /// Suppose that the step goes to this resource
    #[arg(long, value_name = "STEP: RESOURCE")]
    pin: Vec<String>,
    /// Suppose that the step does not go to this resource
    #[arg(long, value_name = "STEP: RESOURCE")]
    ban: Vec<String>,
}

impl Suppositions {
    pub fn read(&self, policy: &Policy) -> Result<WhatIf, String> {
        let resources = Names::of(policy, ItemKind::Resource);
        let mut absent = Vec::new();
        for name in &self.away {
            let found = resources
                .find_in_any_case(name.trim())
                .map_err(|cause| format!("--away: {}", cause.words()))?;
            absent.push(ResourceId::new(found));
        }
        Ok(WhatIf {
            pins: cells(policy, "--pin", &self.pin)?,
            bans: cells(policy, "--ban", &self.ban)?,
            absent,
        })
    }
}

fn cells(
    policy: &Policy,
    flag: &str,
    values: &[String],
) -> Result<Vec<(StepId, ResourceId)>, String> {
    let mut cells = Vec::new();
    for value in values {
        let refuse = |cause: &str| format!("{flag} {}: {cause}", quoted(value));
        let case = answer::read_case(policy, value).map_err(|error| refuse(&error.words()))?;
        if case.claims().next().is_none() {
            return Err(refuse("expected “step: resource”"));
        }
        cells.extend(case.claims());
    }
    Ok(cells)
}
