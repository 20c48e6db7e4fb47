//! Branch and bound for the fewest claims that leave one step with nobody.
//!
//! A node picks a resource that could still claim the step, and branches on the claims that would
//! help to shut it out. All that must be done before those claims is left to the engine to fill in.

use std::collections::BTreeSet;
use std::sync::Arc;

use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::{Case, Precedence, ResourceId, ResourceSet, Route, Rule, StepId};
use wsp_solver::solve::find_plan;

use super::blocking::{Blocker, OwnClaims, Price};
use crate::{EquivalenceClasses, Scenario};

/// The search for a shortest story that leaves `target` with nobody on one route.
pub(crate) struct DeadEndSearch<'a> {
    pub scenario: Scenario<'a>,
    pub route: Route,
    pub target: StepId,
    pub alike: &'a EquivalenceClasses,
    order: &'a Precedence,
    /// Who may do each step.
    lists: &'a [Arc<ResourceSet>],
    /// Those on the target.
    rules: Vec<&'a Rule>,
    /// The groups that may do a step of those rules, or the target.
    groups: Vec<&'a [ResourceId]>,
    /// The shortest dead end so far.
    pub best: Option<Case>,
}

struct Node {
    /// The claims that are meant to shut someone out.
    case: Case,
    /// Their steps, and all that comes before those or before the target.
    steps: BTreeSet<StepId>,
    /// For each step, who has not been tried in an earlier branch.
    worth_trying: Vec<Arc<ResourceSet>>,
    /// The claims to branch on, the most promising last.
    options: Vec<(StepId, ResourceId)>,
}

/// A resource that could still claim the target, and how it could be shut out.
struct Candidate<'b, 'a> {
    resource: ResourceId,
    /// Never empty.
    ways: Vec<(&'b Blocker<'a>, Price)>,
    /// Each way takes a claim by the resource itself.
    is_personal: bool,
}

impl Candidate<'_, '_> {
    /// The lower, the harder it is to shut out.
    fn ease(&self) -> (bool, usize) {
        (!self.is_personal, self.ways.len())
    }
}

impl<'a> DeadEndSearch<'a> {
    pub(crate) fn new(
        scenario: Scenario<'a>,
        alike: &'a EquivalenceClasses,
        order: &'a Precedence,
        lists: &'a [Arc<ResourceSet>],
        (route, target): (Route, StepId),
    ) -> Self {
        let rules = scenario.policy.rules_on(target);
        let mut involved = (*lists[target.index()]).clone();
        for step in rules.iter().flat_map(|rule| &rule.steps) {
            involved.union_with(&lists[step.index()]);
        }
        let groups = alike.groups().iter().map(Vec::as_slice);
        let groups = groups
            .filter(|group| involved.contains(group[0].index()))
            .collect();
        Self {
            scenario,
            route,
            target,
            alike,
            order,
            lists,
            rules,
            groups,
            best: None,
        }
    }

    pub(crate) async fn run(&mut self, budget: &Budget) -> Result<(), GaveUp> {
        let policy = self.scenario.policy;
        let mut worth_trying = self.lists.to_vec();
        let nobody = Arc::new(ResourceSet::new());
        for step in policy.step_ids() {
            if step == self.target
                || !policy.is_on(self.route, step)
                || self.order.is_before(self.target, step)
            {
                worth_trying[step] = nobody.clone();
            }
        }
        let steps = self.needed_before(self.target).collect();
        let root = Node {
            case: Case::new(policy, []),
            steps,
            worth_trying,
            options: Vec::new(),
        };
        let mut path = Vec::from_iter(self.visit(root, budget).await?);
        while let Some(node) = path.last_mut() {
            budget.tick().await?;
            match node
                .options
                .pop()
                .filter(|_| node.steps.len() < self.bound())
            {
                Some(claim) => {
                    if let Some(child) = self.branch(node, claim) {
                        path.extend(self.visit(child, budget).await?);
                    }
                }
                None => drop(path.pop()),
            }
        }
        Ok(())
    }

    /// A story is of use only if it has fewer claims than this.
    fn bound(&self) -> usize {
        self.best
            .as_ref()
            .map_or(usize::MAX, |case| case.claims().count())
    }

    fn needed_before(&self, step: StepId) -> impl Iterator<Item = StepId> {
        self.order
            .before(step)
            .filter(|&first| self.scenario.policy.is_on(self.route, first))
    }

    /// The child with this claim. Later branches leave it out, and with it its mirror images.
    fn branch(&self, node: &mut Node, (step, resource): (StepId, ResourceId)) -> Option<Node> {
        if !node.worth_trying[step].contains(resource.index()) {
            return None;
        }
        let is_fresh = |member: ResourceId| !node.case.0.contains(&Some(member));
        let list = Arc::make_mut(&mut node.worth_trying[step]);
        list.remove(resource.index());
        // Members of a group who have no claim yet are interchangeable, so one stands for them all.
        if is_fresh(resource) {
            for &member in self
                .alike
                .group(resource)
                .iter()
                .filter(|&&member| is_fresh(member))
            {
                list.remove(member.index());
            }
        }
        let mut child = Node {
            case: node.case.clone(),
            steps: node.steps.clone(),
            worth_trying: node.worth_trying.clone(),
            options: Vec::new(),
        };
        child.case.0[step] = Some(resource);
        child.steps.extend(self.needed_before(step).chain([step]));
        (child.steps.len() < self.bound()).then_some(child)
    }

    /// Notes the node if it is a dead end, and returns it if it has branches.
    async fn visit(&mut self, mut node: Node, budget: &Budget) -> Result<Option<Node>, GaveUp> {
        let kinds = self.kinds(&node.case);
        let mut candidates = kinds.clone();
        candidates.retain(|&(resource, _)| self.may_claim(&node.case, resource));
        if candidates.is_empty() {
            if let Some(case) = self.filled_in(&node.case, &node.steps, budget).await? {
                self.best = Some(case);
            }
            return Ok(None);
        }
        node.options = self.options(&node, &kinds, &candidates);
        // If the claims so far cannot be part of any allowed case, neither can more of them.
        let goes_on = !node.options.is_empty()
            && self
                .filled_in(&node.case, &node.steps, budget)
                .await?
                .is_some();
        Ok(goes_on.then_some(node))
    }

    /// Each resource with a claim, and one for the rest of each group, with how many it stands for.
    fn kinds(&self, case: &Case) -> Vec<(ResourceId, usize)> {
        let used: BTreeSet<ResourceId> = case.claims().map(|(_, resource)| resource).collect();
        let mut kinds: Vec<_> = used.iter().map(|&resource| (resource, 1)).collect();
        for group in &self.groups {
            if let Some(&first) = group.iter().find(|member| !used.contains(member)) {
                let taken = used
                    .iter()
                    .filter(|member| group.binary_search(member).is_ok())
                    .count();
                kinds.push((first, group.len() - taken));
            }
        }
        kinds
    }

    fn may_claim(&self, case: &Case, resource: ResourceId) -> bool {
        let claim = (self.target, resource);
        self.lists[self.target.index()].contains(resource.index())
            && case
                .forbidding(self.scenario.policy, self.route, &self.rules, claim)
                .is_none()
    }

    /// Whether nobody at all may claim the target. This relies on no grouping.
    pub(crate) fn is_stuck(&self, case: &Case) -> bool {
        let mut authorized = self.lists[self.target.index()].ones().map(ResourceId::new);
        !authorized.any(|resource| self.may_claim(case, resource))
    }

    /// The claims that help against the candidate who is hardest to shut out; none if the
    /// candidates cannot all be shut out within the bound.
    fn options(
        &self,
        node: &Node,
        kinds: &[(ResourceId, usize)],
        candidates: &[(ResourceId, usize)],
    ) -> Vec<(StepId, ResourceId)> {
        let (policy, goal) = (self.scenario.policy, (self.route, self.target));
        let blocker =
            |&rule: &&'a Rule| Blocker::new(policy, goal, rule, &node.case, &node.worth_trying);
        let blockers: Vec<Blocker> = self.rules.iter().map(blocker).collect();
        let room = self.room(node, &blockers);
        let mut others: Vec<ResourceId> = kinds.iter().map(|&(resource, _)| resource).collect();
        let Some(hardest) = self.hardest(&node.case, candidates, &mut others, &blockers, room)
        else {
            return Vec::new();
        };
        others.push(self.twin(&node.case, hardest.resource));
        let mut options = Vec::new();
        for (blocker, price) in hardest.ways {
            for claim in blocker.helpful_claims(hardest.resource, &others) {
                options.push((price.own_claims, claim));
            }
        }
        self.most_promising_last(node, options)
    }

    /// How many more claims under the target's rules fit within the bound.
    fn room(&self, node: &Node, blockers: &[Blocker]) -> usize {
        let free: BTreeSet<StepId> = blockers
            .iter()
            .flat_map(|blocker| &blocker.free)
            .map(|&(step, _)| step)
            .collect();
        let room = free
            .intersection(&node.steps)
            .count()
            .saturating_add(self.bound() - 1 - node.steps.len());
        room.min(free.len())
    }

    /// The candidate who is hardest to shut out; none if `room` claims cannot shut them all out.
    /// `others` has one resource of each kind, and is left as it was.
    fn hardest<'b, 'c>(
        &self,
        case: &Case,
        candidates: &[(ResourceId, usize)],
        others: &mut Vec<ResourceId>,
        blockers: &'b [Blocker<'c>],
        room: usize,
    ) -> Option<Candidate<'b, 'c>> {
        let mut hardest: Option<Candidate> = None;
        let mut own_claims = OwnClaims::default();
        for &(resource, count) in candidates {
            others.push(self.twin(case, resource));
            let mut ways = Vec::new();
            for blocker in blockers {
                if let Some(price) = blocker.price(resource, others)
                    && price.claims <= room
                {
                    ways.push((blocker, price));
                }
            }
            others.pop();
            if ways.is_empty() {
                return None;
            }
            let is_personal = ways.iter().all(|(_, price)| price.own_claims > 0);
            if is_personal {
                own_claims.add(resource, count, &ways);
            }
            let candidate = Candidate {
                resource,
                ways,
                is_personal,
            };
            if hardest
                .as_ref()
                .is_none_or(|so_far| candidate.ease() < so_far.ease())
            {
                hardest = Some(candidate);
            }
        }
        hardest.filter(|_| own_claims.fit(room))
    }

    /// Each option comes with the own claims that its way takes.
    fn most_promising_last(
        &self,
        node: &Node,
        mut options: Vec<(usize, (StepId, ResourceId))>,
    ) -> Vec<(StepId, ResourceId)> {
        // First what adds the fewest steps, then what can shut out many at once. Under most rules,
        // a claim by someone who may do the target makes that one harder to shut out.
        options.sort_by_cached_key(|&(own_claims, (step, resource))| {
            let added = self
                .needed_before(step)
                .chain([step])
                .filter(|step| !node.steps.contains(step));
            let may_do_target = self.lists[self.target.index()].contains(resource.index());
            std::cmp::Reverse((added.count(), own_claims, may_do_target, step, resource))
        });
        options.into_iter().map(|(_, claim)| claim).collect()
    }

    /// A second one of its kind, since some rules are broken by anyone else. Failing that, itself.
    fn twin(&self, case: &Case, resource: ResourceId) -> ResourceId {
        let mut group = self.alike.group(resource).iter().copied();
        group
            .find(|&other| other != resource && !case.0.contains(&Some(other)))
            .unwrap_or(resource)
    }

    /// The case with allowed claims for the rest of `steps`, if there are any.
    pub(crate) async fn filled_in(
        &self,
        case: &Case,
        steps: &BTreeSet<StepId>,
        budget: &Budget,
    ) -> Result<Option<Case>, GaveUp> {
        let (part, route) = self.scenario.policy.stopped_after(self.route, steps);
        let mut question = self.scenario.question(route);
        question.suppose.pins.extend(case.claims());
        let plan = find_plan(&part, &question, budget).await?;
        Ok(plan.map(|plan| Case::new(&part, plan.assignments())))
    }
}
