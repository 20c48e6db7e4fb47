//! Why a policy has no plan and how to mend it; or, if it has one, how much room it leaves.

use serde::{Deserialize, Serialize};
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::Route;
use wsp_solver::solve::{Decision, Verdicts};

use crate::confirm::{self, Doubt};
use crate::relax::Relaxer;
use crate::{Backbone, Conflict, Repair, Repairs, Scenario, backbone, conflict, repair};

/// What is known so far.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Diagnosis {
    pub verdicts: Verdicts,
    /// For the first route that has no plan.
    pub conflict: Option<Conflict>,
    /// Each mends all the routes.
    pub repairs: Repairs,
    /// For all the routes together.
    pub backbone: Backbone,
    /// The checker has confirmed each "no plan" that the conflict, the repairs or the backbone rest on.
    pub findings_confirmed: bool,
    /// The checker rejected one of those, and the findings were withdrawn.
    pub findings_disputed: bool,
    /// False while findings are still sought, and after a time limit. Confirming does not count.
    pub complete: bool,
}

impl Diagnosis {
    /// The verdict for all the routes that were asked about.
    pub fn verdict(&self) -> &Decision {
        self.verdicts.overall()
    }

    /// Whether the checker rejected the verdict or a finding.
    pub fn is_disputed(&self) -> bool {
        self.findings_disputed || *self.verdict() == Decision::Disputed
    }

    /// The routes with no plan, and then those with no verdict. No change harms the others.
    fn routes_to_mend(&self) -> Vec<Route> {
        let mut routes: Vec<Route> = self.verdicts.routes_without_plan().collect();
        for (route, decision) in self.verdicts.by_route() {
            if matches!(decision, Decision::GaveUp | Decision::Disputed) {
                routes.push(*route);
            }
        }
        routes
    }
}

/// Collects findings and passes each new state on.
pub(crate) struct Progress<'a> {
    pub(crate) known: Diagnosis,
    report: &'a mut dyn FnMut(&Diagnosis),
}

impl<'a> Progress<'a> {
    fn new(report: &'a mut dyn FnMut(&Diagnosis)) -> Self {
        Self {
            known: Diagnosis::default(),
            report,
        }
    }

    pub(crate) fn update(&mut self, change: impl FnOnce(&mut Diagnosis)) {
        change(&mut self.known);
        (self.report)(&self.known);
    }

    /// Ends the search for findings, which `finished` unless its time ran out.
    fn close(&mut self, finished: bool) {
        self.update(|known| {
            known.complete = finished
                && known
                    .conflict
                    .as_ref()
                    .is_none_or(|conflict| conflict.minimal);
        });
    }
}

/// The full diagnosis, or as much as `budget` allows. It lists up to `most_repairs` for each number
/// of dropped rules. `report` sees each result as it arrives.
pub async fn diagnose(
    scenario: Scenario<'_>,
    most_repairs: usize,
    budget: &Budget,
    report: &mut dyn FnMut(&Diagnosis),
) -> Diagnosis {
    let half = budget.part(budget.remaining() / 2);
    let known = decide_and_mend(scenario, most_repairs, &half, budget, report).await;
    if known.verdict().plan().is_none() {
        return known;
    }
    add_backbone(scenario, known, budget, report).await
}

/// The verdicts, and if there is no plan, all else. The conflict has `conflict_budget`, then the
/// repairs have the rest, and the conflict whatever they leave. Confirming comes last.
pub(crate) async fn decide_and_mend(
    scenario: Scenario<'_>,
    most_repairs: usize,
    conflict_budget: &Budget,
    budget: &Budget,
    report: &mut dyn FnMut(&Diagnosis),
) -> Diagnosis {
    let mut findings = Progress::new(report);
    if let Some(as_it_is) = decide(scenario, conflict_budget, budget, &mut findings).await {
        mend(scenario, &as_it_is, most_repairs, budget, &mut findings).await;
    }
    findings.known
}

/// Finishes a diagnosis that has a plan for each route.
pub(crate) async fn add_backbone(
    scenario: Scenario<'_>,
    known: Diagnosis,
    budget: &Budget,
    report: &mut dyn FnMut(&Diagnosis),
) -> Diagnosis {
    let mut findings = Progress { known, report };
    let finished = backbone::explore(scenario, budget, &mut findings)
        .await
        .is_ok();
    findings.close(finished);
    let confirmation = confirm::backbone(scenario, &findings.known.backbone, budget).await;
    findings.known.take_in(confirmation);
    findings.known
}

/// A plan for each route, or a conflict; no repairs and no backbone.
pub async fn why(
    scenario: Scenario<'_>,
    budget: &Budget,
    report: &mut dyn FnMut(&Diagnosis),
) -> Diagnosis {
    let mut findings = Progress::new(report);
    if let Some(relaxer) = decide(scenario, budget, budget, &mut findings).await {
        findings.close(true);
        let confirmation = confirm::conflict(&relaxer, &findings.known, budget).await;
        findings.known.take_in(confirmation);
    } else if findings.known.verdict().plan().is_some() {
        findings.close(true);
        findings.known.take_in(Ok(()));
    }
    findings.known
}

/// The nearest of the smallest repairs that drop no rule, for a scenario in which `found` has a
/// conflict. Nothing, if grants alone cannot mend it.
pub(crate) async fn nearest_grants(
    scenario: Scenario<'_>,
    found: &Diagnosis,
    budget: &Budget,
) -> Result<Option<Repair>, GaveUp> {
    let request = repair::RepairRequest {
        scenario: Scenario {
            routes: &found.routes_to_mend(),
            ..scenario
        },
        conflict: found.conflict.as_ref().ok_or(GaveUp)?,
        may_drop: false,
        most: 1,
    };
    let mut nearest = None;
    repair::search(&request, budget, &mut |repairs| {
        nearest = repairs.list.first().cloned()
    })
    .await?;
    Ok(nearest)
}

/// Finds the verdicts. If a route has no plan, finds a conflict too, and returns that route's members.
async fn decide<'a>(
    scenario: Scenario<'a>,
    conflict_budget: &Budget,
    budget: &Budget,
    findings: &mut Progress<'_>,
) -> Option<Relaxer<'a>> {
    let Scenario {
        policy, suppose, ..
    } = scenario;
    let mut verdicts = scenario.verdicts(budget).await;
    if verdicts.overall().is_no_plan() {
        findings.update(|known| known.verdicts = verdicts.clone());
        // All else would be wasted on a wrong verdict, but the findings need most of the time.
        verdicts
            .confirm(policy, suppose, budget.remaining() / 4, budget)
            .await;
    }
    findings.update(|known| known.verdicts = verdicts);
    let route = findings.known.verdicts.routes_without_plan().next()?;
    let relaxer = Relaxer::new(policy, &scenario.question(route));
    let conflict = conflict::find(&relaxer, relaxer.all_members(), conflict_budget).await;
    findings.update(|known| known.conflict = Some(conflict));
    Some(relaxer)
}

/// Finds the repairs, finishes a rough conflict, and has both confirmed.
async fn mend(
    scenario: Scenario<'_>,
    as_it_is: &Relaxer<'_>,
    most: usize,
    budget: &Budget,
    findings: &mut Progress<'_>,
) {
    let Some(conflict) = &findings.known.conflict.clone() else {
        return;
    };
    let request = repair::RepairRequest {
        scenario: Scenario {
            routes: &findings.known.routes_to_mend(),
            ..scenario
        },
        conflict,
        may_drop: true,
        most,
    };
    let mut report = |repairs: &Repairs| findings.update(|known| known.repairs = repairs.clone());
    let searched = repair::search(&request, budget, &mut report).await;
    if searched.is_ok() && !conflict.minimal {
        findings.known.conflict =
            Some(conflict::find(as_it_is, conflict.members(as_it_is), budget).await);
    }
    findings.close(searched.is_ok());
    let confirmation = async {
        confirm::conflict(as_it_is, &findings.known, budget).await?;
        for question in &searched.map_err(|GaveUp| Doubt::Unfinished)? {
            confirm::no_plan(scenario.policy, question, budget).await?;
        }
        Ok(())
    };
    let confirmation = confirmation.await;
    findings.known.take_in(confirmation);
}
