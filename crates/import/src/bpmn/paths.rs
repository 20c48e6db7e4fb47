//! What can come between two nodes, or run beside one, by the flows alone.

use fixedbitset::FixedBitSet;

use super::process::{Kind, Process};

pub(crate) struct Paths {
    /// For each node, those that can come right after it. Then, for each node, a vertex that
    /// stands for its being interrupted.
    next: Vec<Vec<usize>>,
    /// For each node at which a case can split, what each of its branches reaches.
    splits: Vec<Vec<FixedBitSet>>,
}

/// Where the token of a node that has finished goes.
fn exits(process: &Process<'_>, node: usize) -> Vec<usize> {
    let own = &process.nodes[node];
    let flows = own.outgoing.iter().map(|&flow| process.flows[flow].to);
    let next: Vec<usize> = flows.chain(process.link_target(node)).collect();
    match own.parent {
        Some(scope) if next.is_empty() => exits(process, scope),
        _ => next,
    }
}

impl Paths {
    pub(crate) fn of(process: &Process<'_>) -> Self {
        let count = process.nodes.len();
        let (mut next, mut interruptions) = (Vec::new(), Vec::new());
        for (position, node) in process.nodes.iter().enumerate() {
            let mut own: Vec<usize> = if node.children.is_empty() {
                exits(process, position)
            } else {
                let starts = process.starts(position);
                starts.chain(process.unconnected(position)).collect()
            };
            let events = process.events_of(position).into_iter();
            let (mut interrupting, beside): (Vec<usize>, Vec<usize>) =
                events.partition(|&event| process.nodes[event].interrupts());
            own.extend(beside.into_iter().chain(process.handlers_of(position)));
            own.push(count + position);
            interrupting.extend(node.parent.map(|scope| count + scope));
            next.push(own);
            interruptions.push(interrupting);
        }
        next.extend(interruptions);

        let mut paths = Self {
            next,
            splits: Vec::new(),
        };
        for node in (0..count).filter(|&node| process.nodes[node].kind != Kind::Exclusive) {
            let branches = paths.next[node].iter().filter(|&&first| first < count);
            if branches.clone().count() > 1 {
                let reached = branches.map(|&first| paths.reach(vec![first], &[node]));
                paths.splits.push(reached.collect());
            }
        }
        paths
    }

    /// The nodes in `waiting` and those that they lead to. No path goes on from one of `stops`.
    fn reach(&self, mut waiting: Vec<usize>, stops: &[usize]) -> FixedBitSet {
        let mut reached = FixedBitSet::with_capacity(self.next.len());
        while let Some(node) = waiting.pop() {
            if !reached.put(node) && !stops.contains(&node) {
                waiting.extend(&self.next[node]);
            }
        }
        reached
    }

    /// Whether a path leads from the first to the second through none of `stops`.
    pub(crate) fn leads(&self, first: usize, second: usize, stops: &[usize]) -> bool {
        self.reach(self.next[first].clone(), stops).contains(second)
    }

    /// Whether a case can get to the first before it has been to the second.
    pub(crate) fn can_precede(&self, first: usize, second: usize) -> bool {
        self.leads(0, first, &[second])
    }

    /// Whether they are on different branches of one split.
    pub(crate) fn are_beside(&self, one: usize, other: usize) -> bool {
        let has_only = |branches: &[FixedBitSet], one: usize, other: usize| {
            let parts_them = |branch: &FixedBitSet| branch.contains(one) && !branch.contains(other);
            branches.iter().any(parts_them)
        };
        let mut splits = self.splits.iter();
        splits.any(|branches| has_only(branches, one, other) && has_only(branches, other, one))
    }

    /// Whether any of `others` can happen after the first and before the second.
    pub(crate) fn can_come_between(&self, others: &[usize], first: usize, second: usize) -> bool {
        let ends = [first, second];
        let mut others: Vec<usize> = others.to_vec();
        others.retain(|other| !ends.contains(other));
        if others.is_empty() {
            return false;
        }
        let is_beside = |&other: &usize| ends.iter().any(|&end| self.are_beside(other, end));
        if others.iter().any(is_beside) {
            return true;
        }
        let after_first = self.reach(self.next[first].clone(), &ends);
        others.retain(|&other| after_first.contains(other));
        self.reach(others, &ends).contains(second)
    }
}
