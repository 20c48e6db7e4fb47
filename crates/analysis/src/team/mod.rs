//! A smallest set of resources with which every route has a plan.
//!
//! A team is a number of members from each group that may do the same steps. Like the search for
//! repairs, this is an implicit hitting set method: `needs` looks for a smaller team that meets all
//! that is known, and where the engine finds no plan for one, `trials` draws a new need from that.

mod needs;
mod seats;
mod trials;

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{ResourceId, ResourceSet, members_of};

use crate::Scenario;
use crate::board::Findings;
use needs::TeamSearch;
use trials::Trials;

/// Resources who can do all the work by themselves.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Team {
    /// In order. With just these, every route has a plan that the plan checker has seen.
    pub members: Vec<ResourceId>,
    /// It was proved that no team is smaller.
    pub is_smallest: bool,
}

/// For each group, how many of its members are in a team.
type Counts = Vec<usize>;

pub(super) async fn find(scenario: Scenario<'_>, budget: &Budget, findings: &mut Findings<'_>) {
    let is_smallest = shrink(scenario, budget, findings).await.is_ok();
    if let Some(team) = &mut findings.known.team {
        team.is_smallest = is_smallest;
    }
}

async fn shrink(
    scenario: Scenario<'_>,
    budget: &Budget,
    findings: &mut Findings<'_>,
) -> Result<(), GaveUp> {
    let mut used = ResourceSet::new();
    for (_, decision) in findings.known.diagnosis.verdicts.by_route() {
        let assignments = decision
            .plan()
            .into_iter()
            .flat_map(|plan| plan.assignments());
        used.extend(assignments.map(|(_, resource)| resource.index()));
    }
    findings.known.team = Some(Team {
        members: members_of(&used).collect(),
        is_smallest: false,
    });
    let mut trials = Trials::new(scenario, budget).await?;
    let mut size = keep(&trials, trials.counts(&used), budget, findings).await?;
    let mut search = TeamSearch::new(
        trials.choices(budget).await?,
        trials.plain_needs(budget).await?,
    );
    while let Some(team) = search.next_below(size, budget).await? {
        match trials.unmet_need(&team, budget).await? {
            Some(need) => search.learn(need),
            None => size = keep(&trials, team, budget, findings).await?,
        }
    }
    Ok(())
}

/// Notes a team that will do, without those that it can spare, and returns its size.
async fn keep(
    trials: &Trials<'_>,
    team: Counts,
    budget: &Budget,
    findings: &mut Findings<'_>,
) -> Result<usize, GaveUp> {
    let team = trials.trimmed(team, budget).await?;
    let members = trials.checked_members(&team, budget).await?;
    findings.known.team = Some(Team {
        members,
        is_smallest: false,
    });
    findings.report_if_due();
    Ok(team.iter().sum())
}
