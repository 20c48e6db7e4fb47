//! Questions in which only some of a policy's members count.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Policy, Question, ResourceSet, Route, RuleId, StepId};
use wsp_model::problem::{Problem, compile};
use wsp_solver::solve::has_plan;

/// The rules by position, then the authorization lists by step.
pub(crate) type Member = usize;

/// Puts questions about a policy in which only some members count.
#[derive(Clone)]
pub(crate) struct Relaxer<'a> {
    pub policy: &'a Policy,
    /// The question with every member relaxed.
    loosest: Question,
    /// Those that may be relaxed, and whose relaxing changes anything, in order.
    members: Vec<Member>,
}

impl<'a> Relaxer<'a> {
    /// Any rule and any list may be relaxed; all else in the question stays.
    pub(crate) fn new(policy: &'a Policy, question: &Question) -> Self {
        Self::keeping(policy, question.clone(), |_| false, |_| false)
    }

    /// Relaxes only what the policy's locks let a repair change, and rules only if it `may_drop`.
    pub(crate) fn locking(policy: &'a Policy, mut question: Question, may_drop: bool) -> Self {
        question.relax.barred = policy
            .locked_resources()
            .map(|resource| resource.index())
            .collect();
        Self::keeping(
            policy,
            question,
            |rule| !may_drop || policy.rule(rule).locked,
            |step| policy.locks.steps.contains(&step),
        )
    }

    /// The same members, with the questions put about this route.
    pub(crate) fn on(&self, route: Route) -> Self {
        let mut relaxer = self.clone();
        relaxer.loosest.route = route;
        relaxer
    }

    fn keeping(
        policy: &'a Policy,
        mut loosest: Question,
        keeps_rule: impl Fn(RuleId) -> bool,
        keeps_list: impl Fn(StepId) -> bool,
    ) -> Self {
        let strictest = compile(policy, &loosest);
        let rules = strictest
            .constraints
            .iter()
            .map(|constraint| constraint.origin)
            .filter(|&rule| !keeps_rule(rule));
        let mut members: Vec<Member> = rules.filter_map(|rule| policy.position_of(rule)).collect();
        loosest.relax.dropped = members.iter().copied().collect();
        loosest.relax.opened = policy
            .step_ids()
            .filter(|&step| !keeps_list(step))
            .map(|step| step.index())
            .collect();

        let opened = compile(policy, &loosest).authorized;
        let changed = (0..opened.len()).filter(|&step| opened[step] != strictest.authorized[step]);
        members.extend(changed.map(|step| policy.rules().len() + step));
        Self {
            policy,
            loosest,
            members,
        }
    }

    /// The step's list as the policy has it.
    pub(crate) fn authorized(&self, step: StepId) -> Arc<ResourceSet> {
        self.loosest.memo.staff(self.policy).authorized()[step.index()].clone()
    }

    pub(crate) fn route(&self) -> Route {
        self.loosest.route
    }

    pub(crate) fn all_members(&self) -> Vec<Member> {
        self.members.clone()
    }

    /// All the members but these.
    pub(crate) fn members_without(&self, relaxed: &[Member]) -> Vec<Member> {
        let relaxed: FixedBitSet = relaxed.iter().copied().collect();
        let mut members = self.all_members();
        members.retain(|&member| !relaxed.contains(member));
        members
    }

    pub(crate) fn drops_among(&self, members: &[Member]) -> usize {
        members
            .iter()
            .filter(|&&member| self.list_of(member).is_none())
            .count()
    }

    /// The member that is this step's list.
    pub(crate) fn list_member(&self, step: StepId) -> Member {
        self.policy.rules().len() + step.index()
    }

    /// The step whose list `member` is, unless it is a rule.
    pub(crate) fn list_of(&self, member: Member) -> Option<StepId> {
        member
            .checked_sub(self.policy.rules().len())
            .map(StepId::new)
    }

    /// The rule that `member` is, unless it is a list.
    pub(crate) fn rule_of(&self, member: Member) -> Option<RuleId> {
        self.policy.rules().get(member).map(|rule| rule.id())
    }

    pub(crate) fn any_step(&self, member: Member, test: impl Fn(StepId) -> bool) -> bool {
        match self.list_of(member) {
            Some(step) => test(step),
            None => self.policy.rules()[member].steps.iter().copied().any(test),
        }
    }

    /// The question with everything but `members` relaxed.
    pub(crate) fn question_with(&self, members: &[Member]) -> Question {
        let mut question = self.loosest.clone();
        for &member in members {
            match self.list_of(member) {
                Some(step) => keep(&mut question.relax.opened, step.index()),
                None => keep(&mut question.relax.dropped, member),
            }
        }
        question
    }

    pub(crate) fn problem_with(&self, members: &[Member]) -> Problem {
        compile(self.policy, &self.question_with(members))
    }

    pub(crate) async fn has_plan(
        &self,
        members: &[Member],
        budget: &Budget,
    ) -> Result<bool, GaveUp> {
        budget.tick().await?;
        has_plan(&self.problem_with(members), budget, &mut 0).await
    }
}

fn keep(relaxed: &mut FixedBitSet, position: usize) {
    if relaxed.contains(position) {
        relaxed.remove(position);
    }
}
