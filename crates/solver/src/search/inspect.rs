//! The full state at one node, with the witness of its failure.

use wsp_model::bits;
use wsp_model::policy::{Plan, Policy, ResourceId, StepId};

use super::{Check, Level, Outcome, Search, Variant};

/// The steps of one code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub steps: Vec<StepId>,
    /// The resources that may do all the steps, as a row of bits.
    pub candidates: Vec<u64>,
    /// Its resource in the matching at that node.
    pub matched: Option<ResourceId>,
}

impl Block {
    /// Its candidates, lowest first.
    pub fn resources(&self) -> impl Iterator<Item = ResourceId> {
        bits::ones(&self.candidates).map(ResourceId::new)
    }

    /// Whether the resource is one of its candidates.
    pub fn may_take(&self, resource: ResourceId) -> bool {
        bits::contains(&self.candidates, resource.index())
    }
}

/// What shows a reader why a node was cut.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Witness {
    /// Check C: the broken constraint, and those of its steps that break it.
    Constraint {
        constraint: usize,
        steps: Vec<StepId>,
    },
    /// Check A: a minimal set of steps with no resource in common.
    NoResource { steps: Vec<StepId> },
    /// Check A: the block's steps, the resources that may do them all, and the capacities that
    /// between them rule out each of those.
    OverCapacity {
        steps: Vec<StepId>,
        resources: Vec<ResourceId>,
        constraints: Vec<usize>,
    },
    /// Check M: codes, and the fewer resources that can take them.
    Hall {
        codes: Vec<usize>,
        resources: Vec<ResourceId>,
    },
}

/// All that there is to show about one node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snapshot {
    pub level: Level,
    pub choice: usize,
    pub outcome: Outcome,
    /// The checks that ran, in order.
    pub checks: Vec<Check>,
    /// Each step's code, the one being tried included.
    pub pattern: Vec<Option<usize>>,
    /// The alternatives chosen on the way here, as (constraint, alternative).
    pub chosen: Vec<(usize, usize)>,
    /// The blocks at the parent node.
    pub before: Vec<Block>,
    /// The blocks at this node; as `before` if C failed.
    pub blocks: Vec<Block>,
    /// The codes along the augmenting path, starting with the one that needed a resource.
    pub moved: Vec<usize>,
    pub witness: Option<Witness>,
    /// PB passed this node although its codes cannot be matched.
    pub doomed: bool,
    /// How many choices each level offers along the path, and the one below it.
    pub widths: Vec<usize>,
    /// At a node that completes one.
    pub plan: Option<Plan>,
}

impl Search {
    /// Makes `above` the current path. Each of its nodes must pass.
    fn descend(&mut self, above: &[usize]) {
        let pairs = self.path.iter().zip(above);
        let shared = pairs
            .take_while(|(frame, choice)| frame.choice == **choice)
            .count();
        while self.path.len() > shared {
            self.retreat();
        }
        for &choice in &above[shared..] {
            self.attempt(choice);
        }
    }

    /// How `choice` fares below `above`. It moves the stepper, as [`Self::inspect`] does.
    pub fn outcome_at(&mut self, above: &[usize], choice: usize) -> Outcome {
        self.descend(above);
        self.attempt(choice)
    }

    /// How many choices the level below `above` offers.
    pub fn choices_below(&self, above: &[usize]) -> usize {
        self.widths(above)[above.len()]
    }

    /// Rebuilds the node that `choices` lead to from the top of the tree. All but the last must
    /// pass. This moves the stepper, so do not mix it with [`Search::step`].
    pub fn inspect(&mut self, policy: &Policy, choices: &[usize]) -> Option<Snapshot> {
        let (&choice, above) = choices.split_last()?;
        self.descend(above);

        let (before, _) = self.blocks();
        let (level, mark) = (self.levels[above.len()], self.matching.mark());
        let outcome = self.attempt(choice);
        let (matched_here, incremental) = match self.variant {
            Variant::Mpb => (true, outcome.cut().is_none()),
            Variant::Pb => (choices.len() == self.levels.len(), false),
        };
        let witness = outcome
            .cut()
            .map(|check| self.witness(check, level, choice));
        let moved = if incremental {
            self.matching.moved_since(mark)
        } else {
            Vec::new()
        };
        let plan = (outcome == Outcome::Plan)
            .then(|| self.plan(policy))
            .flatten();
        let (blocks, all_matched) = self.blocks();
        let mut pattern = self.code_of.clone();
        let checks = match level {
            Level::Step(step) => {
                pattern[step] = Some(choice);
                let last = outcome
                    .cut()
                    .unwrap_or(if matched_here { Check::M } else { Check::A });
                Check::ALL[..=last as usize].to_vec()
            }
            Level::Choice(_) => vec![Check::A],
        };
        let mut chosen = Vec::new();
        for (level, &alternative) in self.levels.iter().zip(choices) {
            if let Level::Choice(constraint) = *level {
                chosen.push((constraint, alternative));
            }
        }
        Some(Snapshot {
            level,
            choice,
            outcome,
            checks,
            pattern,
            chosen,
            before,
            blocks,
            moved,
            witness,
            doomed: outcome == Outcome::Pass && !all_matched,
            widths: self.widths(choices),
            plan,
        })
    }

    fn widths(&self, choices: &[usize]) -> Vec<usize> {
        let mut codes = 0;
        let mut widths = vec![self.choices_at(0, 0)];
        for (depth, &choice) in choices.iter().enumerate() {
            if matches!(self.levels[depth], Level::Step(_)) {
                codes = codes.max(choice + 1);
            }
            widths.push(self.choices_at(depth + 1, codes));
        }
        widths
    }

    /// The blocks with a largest matching, and whether that covers them all. PB keeps no
    /// matching above the last level, so one is made for the picture and then taken back.
    fn blocks(&mut self) -> (Vec<Block>, bool) {
        let (mark, codes) = (self.matching.mark(), 0..self.newest.len());
        let unmatched = match self.variant {
            Variant::Mpb => 0..0,
            Variant::Pb => codes.clone(),
        };
        for code in unmatched {
            self.rematch(code);
        }
        let block = |code: usize| {
            let candidates = self.candidates[self.newest[code]].to_vec();
            let matched = self
                .matching
                .resource_of(code)
                .filter(|&resource| bits::contains(&candidates, resource));
            let steps = bits::ones(&self.members[code]).map(StepId::new).collect();
            Block {
                steps,
                candidates,
                matched: matched.map(ResourceId::new),
            }
        };
        let blocks: Vec<Block> = codes.map(block).collect();
        self.matching.undo_to(mark);
        let all_matched = blocks.iter().all(|block| block.matched.is_some());
        (blocks, all_matched)
    }

    fn witness(&mut self, check: Check, level: Level, code: usize) -> Witness {
        match (level, check) {
            (Level::Choice(constraint), _) => {
                let mut all = self.problem.constraints[constraint].steps.iter().copied();
                let stranded = all.find(|&step| bits::is_empty(&self.allowed[step]));
                let steps = Vec::from_iter(stranded.map(StepId::new));
                Witness::NoResource { steps }
            }
            (Level::Step(step), Check::C) => self.broken_constraint(step.index(), code),
            (Level::Step(_), Check::A) => {
                self.over_capacity(code)
                    .unwrap_or_else(|| Witness::NoResource {
                        steps: self.steps_without_resource(code),
                    })
            }
            (Level::Step(_), Check::M) => {
                let codes = self.matching.hall_codes();
                let mut union = vec![0; self.candidates.width];
                for &code in &codes {
                    bits::add_all(&mut union, &self.candidates[self.newest[code]]);
                }
                let resources = bits::ones(&union).map(ResourceId::new).collect();
                Witness::Hall { codes, resources }
            }
        }
    }

    fn broken_constraint(&mut self, step: usize, code: usize) -> Witness {
        let constraints = self.problem.constraints.clone();
        let constraint = (0..constraints.len())
            .find(|&index| {
                constraints[index].steps.contains(&step) && !self.can_hold(index, step, code)
            })
            .expect("check C failed, so a constraint on this step is broken");
        let broken = &constraints[constraint];
        let takes_part = |other: usize| {
            self.code_of[other]
                .is_some_and(|its_code| its_code == code || !broken.is_all_different())
        };
        let others = broken.steps.iter().filter(|&&other| takes_part(other));
        let steps = others.copied().chain([step]).map(StepId::new).collect();
        Witness::Constraint { constraint, steps }
    }

    /// The witness for a block that has lost its last resources to capacities, if it had any.
    fn over_capacity(&self, code: usize) -> Option<Witness> {
        let mut able = vec![u64::MAX; self.allowed.width];
        for step in bits::ones(&self.members[code]) {
            bits::keep(&mut able, &self.allowed[step]);
        }
        let resources: Vec<ResourceId> = bits::ones(&able).map(ResourceId::new).collect();
        let mut constraints = Vec::new();
        for constraint in self.exceeded_capacities(code) {
            match self.problem.constraints[constraint].limited_resources() {
                Some(limited) if limited.overlap(&able) == 0 => {}
                Some(limited) => {
                    limited.remove_from(&mut able);
                    constraints.push(constraint);
                }
                // One that holds for everyone is reason enough.
                None => {
                    constraints = vec![constraint];
                    break;
                }
            }
        }
        let steps = bits::ones(&self.members[code]).map(StepId::new).collect();
        (!resources.is_empty()).then_some(Witness::OverCapacity {
            steps,
            resources,
            constraints,
        })
    }

    /// Drops each step of the block that the others can do without. With the intersection of each
    /// suffix at hand, that takes one pass.
    fn steps_without_resource(&self, code: usize) -> Vec<StepId> {
        let steps: Vec<usize> = bits::ones(&self.members[code]).collect();
        let mut common_from = vec![vec![u64::MAX; self.allowed.width]; steps.len() + 1];
        for (index, &step) in steps.iter().enumerate().rev() {
            common_from[index] = common_from[index + 1].clone();
            bits::keep(&mut common_from[index], &self.allowed[step]);
        }
        let mut common_to_kept = common_from[steps.len()].clone();
        let mut kept = Vec::new();
        for (index, &step) in steps.iter().enumerate() {
            if bits::meet(&common_to_kept, &common_from[index + 1]) {
                bits::keep(&mut common_to_kept, &self.allowed[step]);
                kept.push(StepId::new(step));
            }
        }
        kept
    }
}
