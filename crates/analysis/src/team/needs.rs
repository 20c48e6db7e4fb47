//! Branch and bound over teams that meet a growing list of needs.

use wsp_model::budget::{Budget, GaveUp};

use super::Counts;

/// A team must have `count` members in all beyond these numbers of these groups.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Need {
    /// A group, and how many of its members do not count.
    pub floors: Vec<(usize, usize)>,
    pub count: usize,
}

impl Need {
    fn shortfall(&self, team: &Counts) -> usize {
        let beyond = |&(group, floor): &(usize, usize)| team[group].saturating_sub(floor);
        self.count
            .saturating_sub(self.floors.iter().map(beyond).sum())
    }
}

/// What a team can be made of.
pub(crate) struct Choices {
    /// The most members of each group that are worth having.
    pub most: Counts,
    /// For each group, those whose members can do all that its members can. Some smallest team
    /// takes from a group only once it has all of those.
    pub better: Vec<Vec<usize>>,
}

/// A team in the making, and the ways to go on from it that are yet to be tried.
struct Fork {
    team: Counts,
    /// What earlier branches have ruled out lies above this.
    ceiling: Counts,
    /// The positions of the needs that the team does not meet, among the first `needs_seen`.
    unmet: Vec<usize>,
    needs_seen: usize,
    /// A group and its new number, the most promising last. Nothing until it is worked out.
    options: Option<Vec<(usize, usize)>>,
}

pub(crate) struct TeamSearch {
    choices: Choices,
    needs: Vec<Need>,
    forks: Vec<Fork>,
}

impl TeamSearch {
    pub(crate) fn new(choices: Choices, needs: Vec<Need>) -> Self {
        let root = Fork {
            team: vec![0; choices.most.len()],
            ceiling: choices.most.clone(),
            unmet: Vec::new(),
            needs_seen: 0,
            options: None,
        };
        Self {
            choices,
            needs,
            forks: vec![root],
        }
    }

    pub(crate) fn learn(&mut self, need: Need) {
        self.needs.push(need);
    }

    /// The next team of fewer than `size` that meets every need. The same one comes again until a
    /// new need or a lower `size` rules it out.
    pub(crate) async fn next_below(
        &mut self,
        size: usize,
        budget: &Budget,
    ) -> Result<Option<Counts>, GaveUp> {
        while let Some(mut fork) = self.forks.pop() {
            budget.tick().await?;
            let Some(room) = size.checked_sub(1 + fork.team.iter().sum::<usize>()) else {
                continue;
            };
            if fork.options.is_none() {
                fork.unmet.extend(fork.needs_seen..self.needs.len());
                fork.needs_seen = self.needs.len();
                fork.unmet
                    .retain(|&need| self.needs[need].shortfall(&fork.team) > 0);
                if fork.unmet.is_empty() {
                    let team = fork.team.clone();
                    self.forks.push(fork);
                    return Ok(Some(team));
                }
                fork.options = Some(self.options(&fork, room));
            }
            if let Some((group, count)) = fork.options.as_mut().and_then(Vec::pop) {
                let child = self.child(&fork, group, count);
                fork.ceiling[group] = count - 1;
                self.forks.push(fork);
                self.forks.extend(child);
            }
        }
        Ok(None)
    }

    fn child(&self, fork: &Fork, group: usize, count: usize) -> Option<Fork> {
        let mut team = fork.team.clone();
        team[group] = count;
        for &better in &self.choices.better[group] {
            team[better] = self.choices.most[better];
            if team[better] > fork.ceiling[better] {
                return None;
            }
        }
        Some(Fork {
            team,
            ceiling: fork.ceiling.clone(),
            unmet: fork.unmet.clone(),
            needs_seen: fork.needs_seen,
            options: None,
        })
    }

    /// The ways to get nearer to the need that has the fewest; none if `room` more members cannot do.
    fn options(&self, fork: &Fork, room: usize) -> Vec<(usize, usize)> {
        let mut open = Vec::with_capacity(fork.unmet.len());
        let mut needs_served = vec![0; fork.team.len()];
        for &need in &fork.unmet {
            let mut ways = Vec::new();
            for &(group, floor) in &self.needs[need].floors {
                let count = fork.team[group].max(floor) + 1;
                if count <= fork.ceiling[group].min(fork.team[group] + room) {
                    ways.push((group, count));
                    needs_served[group] += 1;
                }
            }
            if ways.is_empty() {
                return ways;
            }
            open.push(Open {
                ways,
                shortfall: self.needs[need].shortfall(&fork.team),
            });
        }
        open.sort_by_key(|need| need.ways.len() * 1000 / need.shortfall);
        if fewest_more(&open, &needs_served) > room {
            return Vec::new();
        }
        let mut ways = open.swap_remove(0).ways;
        ways.sort_by_key(|&(group, _)| (needs_served[group], std::cmp::Reverse(group)));
        ways
    }
}

/// A need that is not met yet.
struct Open {
    ways: Vec<(usize, usize)>,
    shortfall: usize,
}

/// A lower bound on how many more members it takes: the better of two solutions of the dual of the
/// linear program. In each, a need gets a price, and no group's needs cost more than one member.
fn fewest_more(open: &[Open], needs_served: &[u64]) -> usize {
    const MEMBER: u64 = 1 << 20;
    let mut best = 0;
    for starts_evenly in [false, true] {
        let mut left = vec![MEMBER; needs_served.len()];
        let mut total = 0;
        let mut charge = |need: &Open, most: u64| {
            let price = need
                .ways
                .iter()
                .map(|&(group, _)| left[group])
                .fold(most, u64::min);
            need.ways
                .iter()
                .for_each(|&(group, _)| left[group] -= price);
            total += price * need.shortfall as u64;
        };
        for need in open.iter().filter(|_| starts_evenly) {
            let busiest = need
                .ways
                .iter()
                .map(|&(group, _)| needs_served[group])
                .fold(1, u64::max);
            charge(need, MEMBER / busiest);
        }
        for need in open {
            charge(need, MEMBER);
        }
        best = total.div_ceil(MEMBER).max(best);
    }
    best as usize
}
