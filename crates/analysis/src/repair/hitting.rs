//! Sets of members whose relaxing gives every route a plan.
//!
//! Such a set must take a member from every conflict. So the search branches on the members of a
//! known conflict that it has not hit yet, and when it has hit them all, it asks the engine, which
//! either confirms the set or yields a new conflict. This is the implicit hitting set method.

use wsp_model::bits;
use wsp_model::budget::{Budget, GaveUp};
use wsp_model::policy::Question;
use wsp_solver::solve::has_plan;

use crate::conflict::shrink;
use crate::relax::{Member, Relaxer};

/// Shrinking a conflict takes a solve for each member. If one solve needs more branches than this,
/// trying the sets one by one is the quicker way.
const WORTH_SHRINKING: u64 = 500;

pub(crate) struct HittingSets<'a> {
    /// One for each route, all with the same members.
    routes: &'a [Relaxer<'a>],
    /// As bit sets of members, each with its route's position.
    conflicts: Vec<(usize, Vec<u64>)>,
    /// For each member, what relaxing it costs at least. Among equals, the cheapest is tried first.
    pub costs: Vec<u64>,
    width: usize,
}

/// One level of the search: the members of a conflict, and how many of them were tried.
struct Fork {
    options: Vec<Member>,
    tried: usize,
}

/// A search for sets of at most `size` members with at most `drops` rules among them.
pub(crate) struct Walk {
    size: usize,
    drops: usize,
    forks: Vec<Fork>,
    started: bool,
}

impl Walk {
    pub(crate) fn new(size: usize, drops: usize) -> Self {
        Self {
            size,
            drops,
            forks: Vec::new(),
            started: false,
        }
    }

    fn chosen(&self) -> impl Iterator<Item = Member> {
        self.forks.iter().map(|fork| fork.options[fork.tried - 1])
    }

    /// Moves to the next option of the deepest fork that has one.
    fn advance(&mut self) -> bool {
        if !std::mem::replace(&mut self.started, true) {
            return true;
        }
        while let Some(fork) = self.forks.last_mut() {
            if fork.tried < fork.options.len() {
                fork.tried += 1;
                return true;
            }
            self.forks.pop();
        }
        false
    }
}

impl<'a> HittingSets<'a> {
    pub(crate) fn new(routes: &'a [Relaxer<'a>]) -> Self {
        let policy = routes[0].policy;
        let count = policy.rules().len() + policy.steps.len();
        Self {
            routes,
            conflicts: Vec::new(),
            costs: vec![0; count],
            width: bits::width_for(count),
        }
    }

    /// A conflict that avoids `relaxed`, or nothing if relaxing those gives every route a plan.
    pub(crate) async fn conflict_beyond(
        &mut self,
        relaxed: &[Member],
        budget: &Budget,
    ) -> Result<Option<Vec<Member>>, GaveUp> {
        let mut conflict = self.routes[0].members_without(relaxed);
        for (position, relaxer) in self.routes.iter().enumerate() {
            let mut effort = 0;
            if has_plan(&relaxer.problem_with(&conflict), budget, &mut effort).await? {
                continue;
            }
            if effort < WORTH_SHRINKING {
                shrink(relaxer, &mut conflict, budget).await?;
            }
            self.learn(position, &conflict);
            return Ok(Some(conflict));
        }
        Ok(None)
    }

    /// Notes members that have no plan on the route at this position.
    pub(crate) fn learn(&mut self, route: usize, conflict: &[Member]) {
        let mut row = bits::row_of(conflict, self.width);
        bits::keep(
            &mut row,
            &bits::row_of(&self.routes[0].all_members(), self.width),
        );
        self.conflicts.push((route, row));
    }

    /// For every conflict learnt so far, the question that has no plan.
    pub(crate) fn refuted(&self) -> Vec<Question> {
        let mut questions = Vec::new();
        for (route, conflict) in &self.conflicts {
            let members: Vec<Member> = bits::ones(conflict).collect();
            questions.push(self.routes[*route].question_with(&members));
        }
        questions
    }

    /// The next set of the walk whose relaxing gives a plan. No set comes twice.
    pub(crate) async fn next(
        &mut self,
        walk: &mut Walk,
        budget: &Budget,
    ) -> Result<Option<Vec<Member>>, GaveUp> {
        while walk.advance() {
            budget.tick().await?;
            let chosen: Vec<Member> = walk.chosen().collect();
            let options = loop {
                match self.options(walk, &chosen) {
                    Some(options) => break options,
                    None if self.conflict_beyond(&chosen, budget).await?.is_none() => {
                        return Ok(Some(chosen));
                    }
                    None => {}
                }
            };
            walk.forks.push(Fork { options, tried: 0 });
        }
        Ok(None)
    }

    /// The members to branch on, which are none if the branch is hopeless; or nothing if every
    /// known conflict is hit.
    fn options(&self, walk: &Walk, chosen: &[Member]) -> Option<Vec<Member>> {
        let relaxer = &self.routes[0];
        let hit = bits::row_of(chosen, self.width);
        // A member tried earlier at a fork has had all its sets looked at.
        let mut allowed = vec![u64::MAX; self.width];
        walk.forks
            .iter()
            .flat_map(|fork| &fork.options[..fork.tried])
            .for_each(|&member| bits::remove(&mut allowed, member));
        if relaxer.drops_among(chosen) >= walk.drops {
            (0..relaxer.policy.rules().len()).for_each(|member| bits::remove(&mut allowed, member));
        }
        let mut open: Vec<Vec<u64>> = self
            .conflicts
            .iter()
            .filter(|(_, conflict)| !bits::meet(conflict, &hit))
            .map(|(_, conflict)| conflict.clone())
            .collect();
        open.iter_mut()
            .for_each(|conflict| bits::keep(conflict, &allowed));
        open.sort_by_cached_key(|conflict| bits::count(conflict));
        let mut options = open.first()?.clone();

        // Conflicts that share no member need one change each.
        let (mut used, mut needed) = (vec![0; self.width], 0);
        for conflict in &open {
            if !bits::meet(conflict, &used) {
                bits::add_all(&mut used, conflict);
                needed += 1;
            }
        }
        // A last member must hit every open conflict by itself.
        match walk.size - chosen.len() {
            left if needed > left => return Some(Vec::new()),
            1 => open
                .iter()
                .for_each(|conflict| bits::keep(&mut options, conflict)),
            _ => {}
        }
        let mut options: Vec<Member> = bits::ones(&options).collect();
        options.sort_by_cached_key(|&member| {
            let hits = open
                .iter()
                .filter(|conflict| bits::contains(conflict, member));
            (std::cmp::Reverse(hits.count()), self.costs[member])
        });
        Some(options)
    }
}
