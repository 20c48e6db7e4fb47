//! The literals that the search branches on: affirming one, denying it, and breaking symmetry.

use wsp_model::bits;
use wsp_proof::Line;

use super::choice::Choice;
use super::split::Part;
use super::state::Inconsistency;
use super::{Engine, Propagator};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Literal {
    Merge(usize, usize),
    Alternative {
        propagator: usize,
        alternative: usize,
    },
    Resource {
        step: usize,
        resource: usize,
    },
}

pub(super) fn choice_at(propagators: &[Propagator], index: usize) -> &Choice {
    let Propagator::Choice(choice) = &propagators[index] else {
        unreachable!("only a choice has alternatives")
    };
    choice
}

impl Engine {
    /// Whether the literal is already known to hold or not to hold.
    pub(super) fn truth(&self, literal: Literal) -> Option<bool> {
        let blocks = &self.blocks;
        let (holds, possible) = match literal {
            Literal::Merge(a, b) => {
                let (a, b) = (blocks.root(a), blocks.root(b));
                (a == b, !blocks.are_rivals(a, b))
            }
            Literal::Alternative {
                propagator,
                alternative,
            } => {
                let choice = choice_at(&self.propagators, propagator);
                let possible = choice.is_possible(blocks, alternative);
                (choice.holds(blocks, alternative), possible)
            }
            Literal::Resource { step, resource } => (
                blocks.domain_size(blocks.root(step)) == 1,
                blocks.may_take(blocks.root(step), resource),
            ),
        };
        if possible {
            holds.then_some(true)
        } else {
            Some(false)
        }
    }

    /// Opens a branch of the proof, which [`Self::deny`] closes.
    pub(super) fn record_assumption(&mut self, literal: Literal) {
        self.blocks.record(|| {
            Line::Assume(match literal {
                Literal::Merge(a, b) => wsp_proof::Fact::Same(a, b),
                Literal::Alternative {
                    propagator,
                    alternative,
                } => wsp_proof::Fact::Alternative {
                    constraint: choice_at(&self.propagators, propagator).constraint,
                    alternative,
                },
                Literal::Resource { step, resource } => wsp_proof::Fact::Takes { step, resource },
            })
        });
    }

    pub(super) fn affirm(&mut self, literal: Literal) -> Result<(), Inconsistency> {
        let (blocks, row) = (&mut self.blocks, &mut self.scratch.row);
        match literal {
            Literal::Merge(a, b) => blocks.merge(a, b),
            Literal::Alternative {
                propagator,
                alternative,
            } => choice_at(&self.propagators, propagator).take(blocks, alternative, row),
            Literal::Resource { step, resource } => {
                row.fill(0);
                bits::insert(row, resource);
                blocks.restrict(blocks.root(step), row)
            }
        }
    }

    /// Records that no plan has the literal.
    pub(super) fn deny(&mut self, literal: Literal, part: &Part) -> Result<(), Inconsistency> {
        let without_twins = || Line::Backtrack { twins: Vec::new() };
        match literal {
            Literal::Merge(a, b) => {
                self.blocks.record(without_twins);
                self.blocks.separate(a, b)
            }
            Literal::Alternative {
                propagator,
                alternative,
            } => {
                self.blocks.record(without_twins);
                choice_at(&self.propagators, propagator).rule_out(&mut self.blocks, alternative);
                // No block has changed, so nothing else would wake the choice.
                self.revise(propagator)
            }
            Literal::Resource { step, resource } => {
                let block = self.blocks.root(step);
                self.find_twins(block, resource, part);
                let row = &mut self.scratch.row;
                self.blocks.record(|| Line::Backtrack {
                    twins: bits::ones(row).collect(),
                });
                bits::insert(row, resource);
                row.iter_mut().for_each(|word| *word = !*word);
                self.blocks.restrict(block, row)
            }
        }
    }

    /// Leaves in `scratch.row` the twins of `resource`: the interchangeable values, which nothing in
    /// the part can tell from it. What failed for one would fail for all. This dynamic symmetry
    /// breaking does for the engine what trying a single new code does for PB.
    fn find_twins(&mut self, block: usize, resource: usize, part: &Part) {
        let (blocks, twins) = (&mut self.blocks, &mut self.scratch.row);
        twins.copy_from_slice(blocks.domain(block));
        bits::remove(twins, resource);
        // Keeps the twins that are in the set if the resource is, and outside it if not.
        let agree = |twins: &mut [u64], set: &[u64]| {
            let flip = u64::from(!bits::contains(set, resource)).wrapping_neg();
            for (twins, set) in twins.iter_mut().zip(set) {
                *twins &= set ^ flip;
            }
        };
        let propagators = part.propagators.iter().map(|&at| &self.propagators[at]);
        let watched_steps = propagators.clone().flat_map(Propagator::steps);
        let mut looked_at = 0;
        for &step in part.steps.iter().chain(watched_steps) {
            if bits::is_empty(twins) {
                break;
            }
            agree(twins, blocks.domain(blocks.root(step)));
            looked_at += 1;
        }
        blocks.work += (looked_at * twins.len()) as u64;
        for propagator in propagators {
            if bits::is_empty(twins) {
                break;
            }
            match propagator {
                // These count resources, and never name one.
                Propagator::AtMost(_) | Propagator::AtLeast(_) => {}
                Propagator::Capacity(capacity) => {
                    for twin in bits::ones(twins).collect::<Vec<_>>() {
                        if capacity.limit(twin) != capacity.limit(resource) {
                            bits::remove(twins, twin);
                        }
                    }
                }
                Propagator::Choice(choice) => {
                    let possible = choice.possible(blocks);
                    for set in possible.flat_map(|at| choice.alternatives[at].sets()) {
                        let mut members = vec![0; twins.len()];
                        set.add_to(&mut members);
                        agree(twins, &members);
                    }
                }
            }
        }
    }
}
