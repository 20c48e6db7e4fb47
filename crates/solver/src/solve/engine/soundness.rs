//! Checks that test builds make on the engine while it searches. Given a planted plan, they catch an
//! unsound inference at the node where it is made, even if the verdict would still come out right.

use std::cell::RefCell;

use super::literal::{Literal, choice_at};
use super::search::Branching;
use super::split::Part;
use super::{Engine, Propagator};

/// The invariants take time that grows with the square of the steps, at every branch.
const MAX_STEPS_CHECKED: usize = 64;

thread_local! {
    static PLANTED: RefCell<Option<Planted>> = const { RefCell::new(None) };
}

struct Planted {
    plan: Vec<usize>,
    /// What each step stands for as the root of a block. A block with one resource left merges with
    /// whichever holds it, and that may be a step of an earlier part, which got another plan.
    as_root: Vec<usize>,
}

/// Runs `search`, and panics if an inference rules out `plan` while the branch agrees with it.
pub(crate) fn guarding<T>(plan: &[usize], search: impl FnOnce() -> T) -> T {
    PLANTED.set(Some(Planted {
        plan: plan.to_vec(),
        as_root: plan.to_vec(),
    }));
    let result = search();
    PLANTED.set(None);
    result
}

pub(super) fn at_fixed_point(engine: &Engine, part: &Part, branch: &[Branching]) {
    if engine.blocks.step_count <= MAX_STEPS_CHECKED {
        engine.blocks.assert_invariants();
    }
    note_roots(engine, part);
    if let Some(plan) = plan_that_agrees(engine, branch) {
        assert_still_possible(engine, part, &plan);
    }
}

pub(super) fn at_conflict(engine: &Engine, branch: &[Branching]) {
    assert!(
        plan_that_agrees(engine, branch).is_none(),
        "a conflict on a branch that the planted plan agrees with"
    );
}

fn note_roots(engine: &Engine, part: &Part) {
    PLANTED.with_borrow_mut(|planted| {
        let Some(Planted { plan, as_root }) = planted else {
            return;
        };
        for (step, resource) in as_root.iter_mut().enumerate() {
            *resource = engine.blocks.first_resource(engine.blocks.root(step));
        }
        for &step in &part.steps {
            as_root[step] = plan[step];
        }
    });
}

/// The planted plan, if it has every affirmed literal. A denial is an inference like any other.
fn plan_that_agrees(engine: &Engine, branch: &[Branching]) -> Option<Vec<usize>> {
    PLANTED.with_borrow(|planted| {
        let Planted { plan, as_root } = planted.as_ref()?;
        let has = |literal: Literal| match literal {
            Literal::Merge(a, b) => as_root[a] == as_root[b],
            Literal::Resource { step, resource } => plan[step] == resource,
            Literal::Alternative {
                propagator,
                alternative,
            } => fits(engine, propagator, alternative, plan),
        };
        branch
            .iter()
            .all(|branching| branching.denied || has(branching.literal))
            .then(|| plan.clone())
    })
}

fn fits(engine: &Engine, propagator: usize, alternative: usize, plan: &[usize]) -> bool {
    let choice = choice_at(&engine.propagators, propagator);
    let alternative = &choice.alternatives[alternative];
    let mut steps = choice.steps.iter().enumerate();
    steps.all(|(position, &step)| alternative.for_step(position).contains(plan[step]))
}

/// Parts that were solved earlier may have got another plan, so only this part counts.
fn assert_still_possible(engine: &Engine, part: &Part, plan: &[usize]) {
    let blocks = &engine.blocks;
    let (mut steps, mut propagators) = (part.steps.clone(), part.propagators.clone());
    // Before the parts are cut, everything counts.
    if steps.is_empty() {
        steps.extend(0..blocks.step_count);
        propagators.extend(0..engine.propagators.len());
    }
    for &step in &steps {
        let has_it = blocks.may_take(blocks.root(step), plan[step]);
        assert!(has_it, "step {step} lost its planted resource");
        for &other in &steps {
            let (a, b) = (blocks.root(step), blocks.root(other));
            let is_wrong = match plan[step] == plan[other] {
                true => blocks.are_rivals(a, b),
                false => a == b,
            };
            assert!(!is_wrong, "{step} and {other} lost their planted pattern");
        }
    }
    for index in propagators {
        if let Propagator::Choice(choice) = &engine.propagators[index] {
            let mut possible = choice.possible(blocks);
            let has_one = possible.any(|alternative| fits(engine, index, alternative, plan));
            assert!(has_one, "propagator {index} lost its planted alternative");
        }
    }
}
