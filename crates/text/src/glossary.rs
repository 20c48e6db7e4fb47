//! What each term and mark means. The page shows this on hover, focus or tap.

use wsp_solver::search::{Check, Variant};

use crate::say;

/// Declares each term with its key and its message, so that none can be left off a list.
macro_rules! terms {
    ($($term:ident $key:literal $message:ident,)*) => {
        /// A word or a mark that the page explains.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Term { $($term),* }

        impl Term {
            const ALL: &[Self] = &[$(Self::$term),*];

            /// Its name in a message's `<term KEY>`, and in an element's `data-term`.
            pub fn key(self) -> &'static str {
                match self { $(Self::$term => $key),* }
            }

            /// A sentence or two that explain it.
            pub fn meaning(self) -> String {
                match self { $(Self::$term => say!($message)),* }
            }
        }
    };
}

terms! {
    Wsp "wsp" glossary_wsp,
    Step "step" glossary_step,
    Resource "resource" glossary_resource,
    Authorization "authorization" glossary_authorization,
    Rule "rule" glossary_rule,
    Exclusion "exclusion" glossary_exclusion,
    Plan "plan" glossary_plan,
    Code "code" glossary_code,
    Pattern "pattern" glossary_pattern,
    Node "node" glossary_node,
    Cut "cut" glossary_cut,
    Backtrack "backtrack" glossary_backtrack,
    Pb "pb" glossary_pb,
    Mpb "mpb" glossary_mpb,
    C "c" glossary_c,
    A "a" glossary_a,
    M "m" glossary_m,
    Matching "matching" glossary_matching,
    AugmentingPath "augmenting" glossary_augmenting,
    HallSet "hall" glossary_hall,
    Passed "passed" glossary_passed,
    Untried "untried" glossary_untried,
    Alternative "alternative" glossary_alternative,
    Fold "fold" glossary_fold,
    Wedge "wedge" glossary_wedge,
    Timeline "timeline" glossary_timeline,
    Engine "engine" glossary_engine,
    Route "route" glossary_route,
}

impl Term {
    /// The term that has this [key](Self::key), if any does.
    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|term| term.key() == key)
    }

    /// The term that explains this check.
    pub fn of_check(check: Check) -> Self {
        [Self::C, Self::A, Self::M][check as usize]
    }

    /// The term that explains this algorithm.
    pub fn of_variant(variant: Variant) -> Self {
        match variant {
            Variant::Mpb => Self::Mpb,
            Variant::Pb => Self::Pb,
        }
    }
}

/// The whole glossary, in the order in which the help lists it.
pub fn meanings() -> impl Iterator<Item = String> {
    Term::ALL.iter().map(|term| term.meaning())
}
