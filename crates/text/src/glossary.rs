//! What each term and mark means. The page shows this on hover, focus or tap.

use wsp_solver::search::{Check, Variant};

macro_rules! terms {
    ($($term:ident $key:literal $meaning:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Term { $($term),* }

        const TERMS: &[(Term, &str, &str)] = &[$((Term::$term, $key, $meaning)),*];
    };
}

terms! {
    Wsp "wsp" "WSP, the workflow satisfiability problem: can every step go to a resource that may do it, with no rule broken?"
    Step "step" "A step is one piece of work in the workflow. Exactly one resource does it."
    Resource "resource" "A resource is whoever does a step: a person, a team or a machine. One resource may do several steps."
    Authorization "authorization" "An authorization says that a resource may do a step. Each tick in the grid is one."
    Rule "rule" "A rule, or constraint, limits which steps may share a resource, or who may do them together."
    Exclusion "exclusion" "An exclusion is a rule that some steps need different resources. Each line in the graph is one."
    Plan "plan" "A plan gives each step a resource that may do it, and breaks no rule. A policy with a plan is satisfiable."
    Code "code" "A code stands for a resource that has not been chosen yet. Steps with the same code share a resource, and steps with different codes do not."
    Pattern "pattern" "A pattern gives each step a code. It says which steps share a resource, but not which resource. An empty ring is a step with no code yet."
    Node "node" "A node of the search tree is one try: one code for one step."
    Cut "cut" "A node is cut when a check fails there. Nothing below it is searched."
    Backtrack "backtrack" "To backtrack is to go back to an earlier step and try its next code, once every code for this step has failed."
    Pb "pb" "PB, pattern backtracking, runs checks C and A at every node, but check M only at the last step."
    Mpb "mpb" "MPB, match-pruning pattern backtracking, runs check M at every node too, and so leaves a hopeless branch at once."
    C "c" "Check C, constraints: does the pattern so far break a rule? A square marks a node that fails it."
    A "a" "Check A, authorization: may some one resource do all the steps of this code? A diamond marks a node that fails it."
    M "m" "Check M, matching: can every code have a resource of its own, all at once? A hexagon marks a node that fails it."
    Matching "matching" "A matching gives each code a resource of its own. A thick line is a match, and a dashed one a resource that may do all the steps of that code."
    AugmentingPath "augmenting" "An augmenting path is a chain of moves: one code takes a resource from another, which moves on in turn, until a free resource is reached."
    HallSet "hall" "A Hall set is some codes that have fewer resources between them than there are codes. It proves that no matching exists."
    Passed "passed" "A filled node passed its checks. Its number is the code that was tried for the step of its row."
    Untried "untried" "A dashed node is a code that has not been tried for this step."
    Alternative "alternative" "A square node picks a team, a department, a rank or a case for a rule, and so narrows who may do its steps."
    Fold "fold" "A finished part of the tree, folded up, with the number of nodes in it."
    Wedge "wedge" "Nodes that PB searched below a node that MPB cut. None of them could lead to a plan."
    Timeline "timeline" "Every node in the order visited: grey if it passes, and otherwise in the colour of the check that cuts it. Click or drag to go there."
    Engine "engine" "A much faster solver gives this verdict for the whole policy. It does not wait for the search on screen."
    Route "route" "A route is a set of steps that one case can run. Each route needs a plan of its own."
}

impl Term {
    pub fn key(self) -> &'static str {
        TERMS[self as usize].1
    }

    pub fn meaning(self) -> &'static str {
        TERMS[self as usize].2
    }

    pub fn from_key(key: &str) -> Option<Self> {
        TERMS
            .iter()
            .find(|entry| entry.1 == key)
            .map(|entry| entry.0)
    }

    pub fn of_check(check: Check) -> Self {
        [Self::C, Self::A, Self::M][check as usize]
    }

    pub fn of_variant(variant: Variant) -> Self {
        match variant {
            Variant::Mpb => Self::Mpb,
            Variant::Pb => Self::Pb,
        }
    }
}

pub fn meanings() -> impl Iterator<Item = &'static str> {
    TERMS.iter().map(|entry| entry.2)
}

/// Splits this program's own prose into runs. A term is written `[code]`, or `[codes|code]` where
/// the words are not its key.
pub fn runs(prose: &str) -> Vec<(&str, Option<Term>)> {
    let mut runs = Vec::new();
    let mut rest = prose;
    while let Some((before, after)) = rest.split_once('[')
        && let Some((marked, after)) = after.split_once(']')
    {
        let (words, key) = marked.split_once('|').unwrap_or((marked, marked));
        debug_assert!(Term::from_key(key).is_some(), "{key} is not a term");
        runs.extend([(before, None), (words, Term::from_key(key))]);
        rest = after;
    }
    runs.push((rest, None));
    runs
}
