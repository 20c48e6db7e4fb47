//! The Diagnose screen's results, locks and suppositions.

use super::{Lane, State};
use crate::diagnose::{Conflict, Diagnosis, Locks, WhatIf};
use crate::policy::Policy;
use crate::worker::messages::Job;

const FIRST_TIME_LIMIT: u32 = 20;

#[derive(Clone)]
pub enum DiagnoseAction {
    Stop,
    /// Starts again with more time.
    Persist,
    ToggleRuleLock(usize),
    ToggleResourceLock(usize),
    Suppose(WhatIf),
    TypePlan(String),
}

#[derive(Default)]
pub struct Diagnosing {
    started: bool,
    extensions: u32,
    pub found: Diagnosis,
    pub locks: Locks,
    pub suppose: WhatIf,
    /// The answer to `suppose`.
    pub supposed: Diagnosis,
    pub typed_plan: String,
}

impl Diagnosing {
    pub fn seconds(&self) -> u32 {
        FIRST_TIME_LIMIT << (2 * self.extensions.min(4))
    }

    /// The conflict that the editor lights up.
    pub fn conflict(&self) -> Option<&Conflict> {
        self.supposed.conflict.as_ref().or(self.found.conflict.as_ref())
    }

    /// Locks follow their rules and resources through an edit.
    pub(super) fn carry_over(&mut self, before: &Policy, after: &Policy) {
        let Locks { constraints, resources } = &mut self.locks;
        let words =
            |policy: &Policy, rule: usize| crate::format::constraint_json(policy, &policy.rules.constraints[rule]);
        if before.rules.constraints != after.rules.constraints {
            let find = |&old: &usize| {
                let wanted = words(before, old);
                (0..after.rules.constraints.len()).find(|&rule| words(after, rule) == wanted)
            };
            *constraints = constraints.iter().filter_map(find).collect();
        }
        *resources = resources
            .iter()
            .filter_map(|&old| after.resources.iter().position(|item| item.id == before.resources[old].id))
            .collect();
        self.suppose = WhatIf::default();
    }
}

fn toggle(list: &mut Vec<usize>, item: usize) {
    match list.iter().position(|&other| other == item) {
        Some(index) => drop(list.remove(index)),
        None => list.push(item),
    }
}

impl State {
    pub(super) fn reduce_diagnose(&mut self, action: DiagnoseAction) {
        let diagnosing = &mut self.diagnosing;
        match action {
            DiagnoseAction::Stop => {
                return [Lane::Diagnose, Lane::WhatIf].into_iter().for_each(|lane| self.jobs.stop(lane));
            }
            DiagnoseAction::TypePlan(text) => return diagnosing.typed_plan = text,
            DiagnoseAction::Suppose(suppose) => {
                diagnosing.suppose = suppose;
                return self.start_what_if();
            }
            DiagnoseAction::Persist => diagnosing.extensions += 1,
            DiagnoseAction::ToggleRuleLock(rule) => toggle(&mut diagnosing.locks.constraints, rule),
            DiagnoseAction::ToggleResourceLock(resource) => toggle(&mut diagnosing.locks.resources, resource),
        }
        self.restart_diagnosis();
    }

    pub(super) fn restart_diagnosis(&mut self) {
        (self.diagnosing.started, self.diagnosing.found) = (false, Diagnosis::default());
        self.jobs.stop(Lane::Diagnose);
        self.start_what_if();
    }

    pub(super) fn start_diagnosis(&mut self) {
        if !std::mem::replace(&mut self.diagnosing.started, true) {
            let job = Job::Diagnose {
                rules: self.policy().rules.clone(),
                locks: self.diagnosing.locks.clone(),
                seconds: self.diagnosing.seconds(),
            };
            self.jobs.start(Lane::Diagnose, job);
        }
    }

    fn start_what_if(&mut self) {
        self.diagnosing.supposed = Diagnosis::default();
        self.jobs.stop(Lane::WhatIf);
        if self.diagnosing.suppose != WhatIf::default() {
            let job = Job::WhatIf {
                rules: self.policy().rules.clone(),
                suppose: self.diagnosing.suppose.clone(),
                seconds: self.diagnosing.seconds(),
            };
            self.jobs.start(Lane::WhatIf, job);
        }
    }
}
