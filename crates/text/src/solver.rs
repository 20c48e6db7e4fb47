//! What a solver refuses.

use wsp_solver::solve::UnsupportedRule;

use crate::{Sentence, Words, sentence};

impl Words for UnsupportedRule {
    fn sentence(&self) -> Sentence {
        let (algorithm, kind) = (self.algorithm.name(), self.kind.name());
        sentence!(solver_unsupported_rule, algorithm, kind)
    }
}
