//! The lesson's chapters: what each says, and the pictures that only the lesson has.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chapter {
    #[default]
    Plan,
    Explosion,
    Patterns,
    CheckC,
    CheckA,
    CheckM,
    HallSet,
    Backtracking,
    PbAndMpb,
    Cost,
}

/// The prose marks its terms as [`crate::glossary::runs`] reads them.
pub struct Text {
    /// For the link. Links that have been sent depend on it.
    pub key: &'static str,
    pub short_title: &'static str,
    pub title: &'static str,
    pub paragraphs: &'static [&'static str],
    pub task: &'static str,
    /// Shown once the task is done.
    pub moral: &'static str,
}

impl Chapter {
    pub const ALL: [Self; 10] = [
        Self::Plan,
        Self::Explosion,
        Self::Patterns,
        Self::CheckC,
        Self::CheckA,
        Self::CheckM,
        Self::HallSet,
        Self::Backtracking,
        Self::PbAndMpb,
        Self::Cost,
    ];

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|chapter| chapter.text().key == key)
    }

    pub fn next(self) -> Option<Self> {
        Self::ALL.get(self as usize + 1).copied()
    }

    pub fn previous(self) -> Option<Self> {
        Some(Self::ALL[(self as usize).checked_sub(1)?])
    }

    pub fn text(self) -> &'static Text {
        &TEXTS[self as usize]
    }
}

/// A test holds the figures in these to the pictures beside them.
const TEXTS: [Text; 10] = [
    Text {
        key: "plan",
        short_title: "A plan",
        title: "Find a plan by hand",
        paragraphs: &[
            "Making a gearbox takes six [steps|step]. Five shops, the [resources|resource], can do the work. A tick in the grid is an [authorization]: that shop may do that step.",
            "No shop may learn enough to copy the design, so [rules|rule] keep some pairs of steps apart. A [plan] gives each step to one shop that may do it, and breaks no rule.",
        ],
        task: "Click one tick in each row, so that every rule holds.",
        moral: "That is a plan. Asking whether one exists is the [workflow satisfiability problem|wsp], or WSP.",
    },
    Text {
        key: "explosion",
        short_title: "Too many ways",
        title: "Why we cannot try every way",
        paragraphs: &[
            "A computer could try every way to give out the steps, and test each against the rules.",
            "A help desk with 12 desks has 12 ways to give out one step, 144 for two, and 248,832 for five. Each further step multiplies them by 12.",
        ],
        task: "Add steps until trying every way takes over a year, at a billion a second.",
        moral: "Sixteen steps are enough, and a computer a thousand times faster would buy fewer than three more. We need to try less.",
    },
    Text {
        key: "patterns",
        short_title: "Patterns",
        title: "Many ways, one pattern",
        paragraphs: &[
            "A rule such as “these two steps need different desks” does not care which desks. It cares only which steps share one.",
            "So replace the desks by [codes|code]: 1 for the first desk used, 2 for the next, and so on. What is left is a [pattern]. Here are all 27 ways to give three steps to desks X, Y and Z. Each card names the desk of the first, second and third step.",
        ],
        task: "Click a card, and all the cards with its pattern become one. Go on until none is left.",
        moral: "27 ways are only 5 patterns, and the help desk's 248,832 are only 52. So we search for a pattern first, and choose the resources afterwards.",
    },
    Text {
        key: "c",
        short_title: "Check C",
        title: "Check C: does it break a rule?",
        paragraphs: &[
            "The search builds a pattern one step at a time, in a fixed order. For the next step it can reuse a [code], or start a new one while there are fewer codes than resources. Each try is a [node] of a tree, with a row for each step.",
            "Each node gets three checks. The first is [C|c], for constraints, another word for rules. Here three staff share out an exam, and two steps have codes already.",
        ],
        task: "One of the three codes for First marking breaks a rule. Click it in the tree.",
        moral: "The node is [cut]. Every pattern that starts this way breaks the same rule, so none of them is ever built.",
    },
    Text {
        key: "a",
        short_title: "Check A",
        title: "Check A: may anyone do all of it?",
        paragraphs: &[
            "Steps with the same code go to the same resource. So some one resource must be allowed to do all of them. That is check [A|a], for authorization.",
            "This medication round has no rules at all. Prescribe and Check dose share code 1, which is fine: the Doctor may do both.",
        ],
        task: "With one of its codes, Administer joins steps that nobody may do together with it. Use the grid to find that code, and click it in the tree.",
        moral: "Any two of those three steps have someone in common, but no column has all three ticks. Check A cuts the node.",
    },
    Text {
        key: "m",
        short_title: "Check M",
        title: "Check M: a resource for every code",
        paragraphs: &[
            "Different codes need different resources. Check [M|m] asks for a [matching]: a resource of its own for every code, all at once.",
            "Three codes of this news story have theirs. Code 4 can only go to the Senior editor, who is taken. But a code may take another's resource, if that one can move on.",
        ],
        task: "Click Senior editor to give it code 4. Then find a new resource for each code that loses its own.",
        moral: "That chain of moves, now in yellow, is an [augmenting path|augmenting]. One such path is all that a new node ever needs.",
    },
    Text {
        key: "hall",
        short_title: "No matching",
        title: "When no matching exists",
        paragraphs: &[
            "Back to the gearbox. Grind gears has just started code 3. No rule is broken, and each code has a shop that may take it, so C and A pass.",
            "But the shops must be different ones.",
        ],
        task: "Try to give all three codes a shop. When you are sure that it cannot be done, say so.",
        moral: "Three codes have only two shops between them. That is a [Hall set|hall], and there is one whenever no matching exists. Later steps cannot help, so M cuts the node.",
    },
    Text {
        key: "backtracking",
        short_title: "Backtracking",
        title: "Backtracking",
        paragraphs: &[
            "All three codes for Grind gears have failed, so a code further up was a mistake. The search [backtracks|backtrack]: it goes up a row, and tries the next code there.",
            "It ends with a plan when the last step passes. If the top row runs out of codes, no plan exists.",
        ],
        task: "Backtrack, and carry on to a plan. Ask for a hint whenever you like.",
        moral: "Every step has a code, and every code a shop. You have just run pattern backtracking.",
    },
    Text {
        key: "pb",
        short_title: "PB and MPB",
        title: "PB against MPB",
        paragraphs: &[
            "You checked M at every node. That is [MPB|mpb], match-pruning pattern backtracking. Plain pattern backtracking, [PB|pb], checks M only at the last step.",
            "So PB walks past the [Hall set|hall] that you found. Here are both on the gearbox: each wedge is what only PB searches.",
        ],
        task: "Click “17 in vain”, to see what PB did there.",
        moral: "None of those 17 nodes could succeed. Both end on the same pattern, MPB after 19 nodes and PB after 63. With more steps below the cut, the gap grows very fast.",
    },
    Text {
        key: "cost",
        short_title: "The cost",
        title: "What it all costs",
        paragraphs: &[
            "[MPB|mpb] pays for its early cuts with a matching check at every node that passes C and A. [PB|pb] makes one only at the last step.",
            "Neither is quick on every policy. The problem is NP-complete, and patterns multiply too: 16 steps have ten billion.",
        ],
        task: "On which of these policies are MPB's extra checks wasted? Click it.",
        moral: "Where M never cuts, MPB visits the same nodes and does a little more work. That is a small, steady price, at most one [augmenting path|augmenting] a node, against PB's rare but huge dead ends.",
    },
];
