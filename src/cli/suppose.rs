//! The options that ask "what if".

use clap::Args;
use wsp_formats::{Names, answer};
use wsp_model::policy::{ItemKind, Policy, ResourceId, StepId, WhatIf};
use wsp_text::Words;

use super::Failure;

#[derive(Args)]
#[command(next_help_heading = "What if (each may be repeated)")]
pub(crate) struct Suppositions {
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
    pub(crate) fn read(&self, policy: &Policy) -> Result<WhatIf, Failure> {
        let resources = Names::of(policy, ItemKind::Resource);
        let mut absent = Vec::new();
        for name in &self.away {
            let found = resources
                .find_in_any_case(name.trim())
                .map_err(|cause| Failure::Away(cause.sentence()))?;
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
    flag: &'static str,
    values: &[String],
) -> Result<Vec<(StepId, ResourceId)>, Failure> {
    let mut cells = Vec::new();
    for value in values {
        let refuse = |cause| Failure::InOption {
            flag,
            value: value.clone(),
            cause: Box::new(cause),
        };
        let case = answer::read_case(policy, value).map_err(Failure::refused);
        let case = case.map_err(refuse)?;
        if case.claims().next().is_none() {
            return Err(refuse(Failure::NoClaim));
        }
        cells.extend(case.claims());
    }
    Ok(cells)
}
