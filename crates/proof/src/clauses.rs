//! The clauses of a SAT solver's proof, and the test that a lemma follows from them: reverse unit
//! propagation, with two watched literals.

use super::Literal;

/// A literal as a position: twice its variable, and one more if it holds.
type Code = usize;

fn code(literal: Literal) -> Code {
    2 * literal.variable + usize::from(literal.holds)
}

#[derive(Default)]
pub(crate) struct Clauses {
    /// Each watches its first two literals, which are false only if the other one is true.
    clauses: Vec<Vec<Code>>,
    /// For each literal, the clauses that watch it, each with a blocker: some other literal of its own.
    watchers: Vec<Vec<(usize, Code)>>,
    is_true: Vec<bool>,
    /// The true literals, in the order in which they became so.
    trail: Vec<Code>,
    /// No assignment meets all the clauses.
    pub is_refuted: bool,
    /// About how much memory the clauses hold.
    pub bytes: usize,
}

impl Clauses {
    pub(crate) fn add_variable(&mut self) {
        self.is_true.extend([false; 2]);
        self.watchers.resize(self.is_true.len(), Vec::new());
    }

    /// Whether supposing all its literals false leads to a conflict.
    pub(crate) fn imply(&mut self, clause: &[Literal]) -> bool {
        if self.is_refuted {
            return true;
        }
        let mark = self.trail.len();
        let can_be_false = |&literal: &Literal| self.make_true(code(literal) ^ 1);
        let follows = !clause.iter().all(can_be_false) || !self.propagate(mark);
        for undone in self.trail.drain(mark..) {
            self.is_true[undone] = false;
        }
        follows
    }

    /// For a clause that has been verified.
    pub(crate) fn add(&mut self, clause: &[Literal]) {
        let mut open: Vec<Code> = clause.iter().map(|&literal| code(literal)).collect();
        open.retain(|&literal| !self.is_true[literal ^ 1]);
        open.sort_unstable();
        open.dedup();
        match open[..] {
            [] => self.is_refuted = true,
            [only] => {
                let mark = self.trail.len();
                self.make_true(only);
                self.is_refuted |= !self.propagate(mark);
            }
            [first, second, ..] => {
                self.watchers[first].push((self.clauses.len(), second));
                self.watchers[second].push((self.clauses.len(), first));
                self.bytes += size_of::<Code>() * (open.len() + 8);
                self.clauses.push(open);
            }
        }
    }

    /// False if its opposite is true.
    fn make_true(&mut self, literal: Code) -> bool {
        if self.is_true[literal ^ 1] {
            return false;
        }
        if !std::mem::replace(&mut self.is_true[literal], true) {
            self.trail.push(literal);
        }
        true
    }

    /// Draws the consequences of the trail from `next` on. False at a conflict.
    fn propagate(&mut self, mut next: usize) -> bool {
        let mut is_consistent = true;
        while is_consistent && next < self.trail.len() {
            let lost = self.trail[next] ^ 1;
            next += 1;
            let mut watchers = std::mem::take(&mut self.watchers[lost]);
            watchers.retain(|&(clause, other)| {
                if !is_consistent || self.is_true[other] {
                    return true;
                }
                let has_moved = self.watch_another(clause, lost);
                is_consistent = has_moved || self.make_true(self.clauses[clause][0]);
                !has_moved
            });
            self.watchers[lost] = watchers;
        }
        is_consistent
    }

    /// Puts `lost` second in the clause, and swaps it for a later literal that is not false.
    fn watch_another(&mut self, index: usize, lost: Code) -> bool {
        let clause = &mut self.clauses[index];
        if clause[0] == lost {
            clause.swap(0, 1);
        }
        let Some(spare) = (2..clause.len()).find(|&at| !self.is_true[clause[at] ^ 1]) else {
            return false;
        };
        clause.swap(1, spare);
        self.watchers[clause[1]].push((index, clause[0]));
        true
    }
}
