//! What a comparison of PB and MPB shows, in words.

use wsp_model::policy::{count_of, grouped};
use wsp_solver::search::{Check, Comparison, MAX_PB_NODES, NodeId, Outcome, Tally};

fn at_least(tally: &Tally) -> &'static str {
    if tally.satisfiable.is_none() {
        "at least "
    } else {
        ""
    }
}

/// A count for the table. That of a run which was cut off is only a lower bound.
pub fn figure(tally: &Tally, count: u64) -> String {
    match tally.satisfiable {
        Some(_) => grouped(count),
        None => format!("≥\u{a0}{}", grouped(count)),
    }
}

/// The mean of a run that was cut off bounds nothing, since it could yet rise or fall.
pub fn mean_cut_height(tally: &Tally) -> String {
    match (tally.mean_cut_height(), tally.satisfiable) {
        (None, _) => "–".into(),
        (Some(height), Some(_)) => format!("{height:.1}"),
        (Some(height), None) => format!("{height:.1} so far"),
    }
}

/// What both algorithms do at `node` of the merged tree, which is MPB's node number `number`.
pub fn at_node(result: &Comparison, number: usize, node: NodeId, outcome: Outcome) -> String {
    let waste = result.wastes.iter().find(|waste| waste.cut == node);
    let event = match (outcome, waste) {
        (_, Some(waste)) => format!(
            "M fails, so MPB turns back. PB searches {}{} below it in vain.",
            if waste.complete { "" } else { "at least " },
            count_of(waste.nodes as usize, "node")
        ),
        // A wedge may be too small to be listed, so its absence says nothing of PB.
        (Outcome::Cut(Check::M), None) => "M fails, so MPB turns back.".into(),
        (Outcome::Cut(check), None) => format!("{} fails, so both turn back.", check.letter()),
        (Outcome::Pass, None) => "It passes, so both go on.".into(),
        (Outcome::Plan, None) => "It is a plan, so both stop.".into(),
    };
    format!("Node {} of MPB. {event}", grouped(number as u64))
}

pub fn headline(Comparison { pb, mpb, .. }: &Comparison) -> String {
    format!(
        "PB visits {}{} nodes, MPB {}{}",
        at_least(pb),
        grouped(pb.nodes),
        at_least(mpb),
        grouped(mpb.nodes)
    )
}

/// What MPB gains, or what can be said if it was cut off.
pub fn gain(Comparison { pb, mpb, .. }: &Comparison) -> String {
    if mpb.satisfiable.is_none() {
        let reach = if pb.nodes < MAX_PB_NODES {
            "Both had got equally far, so the figures compare fairly for that first part of the tree."
        } else {
            "PB was stopped first, so MPB's figures cover more of the tree, and the two columns do not compare."
        };
        return format!(
            "Both were cut off. {reach} This does not show whether a plan exists, or how large either whole search is. \
             It is certain only that MPB never visits more nodes than PB."
        );
    }
    match pb.nodes.checked_sub(mpb.nodes) {
        Some(0) | None => "MPB makes no early M cut here, so both visit the same nodes.".into(),
        Some(wasted) if pb.nodes < 10 * mpb.nodes => format!(
            "Checking M early spares MPB {}{} nodes.",
            at_least(pb),
            grouped(wasted)
        ),
        Some(_) => format!(
            "PB visits {}{} times as many nodes.",
            at_least(pb),
            grouped(pb.nodes / mpb.nodes)
        ),
    }
}

/// What MPB pays for that. Nothing unless both finished.
pub fn cost(Comparison { pb, mpb, .. }: &Comparison) -> Option<String> {
    pb.satisfiable.and(mpb.satisfiable)?;
    let (own, theirs) = (grouped(mpb.effort.checks), grouped(pb.effort.checks));
    Some(match mpb.effort.checks.cmp(&pb.effort.checks) {
        std::cmp::Ordering::Greater if mpb.nodes == pb.nodes => {
            format!("It runs {own} matching checks to PB's {theirs}, and here they buy nothing.")
        }
        std::cmp::Ordering::Greater => {
            format!("It pays with {own} matching checks to PB's {theirs}.")
        }
        std::cmp::Ordering::Equal => "Both check the matching equally often.".into(),
        std::cmp::Ordering::Less => format!(
            "MPB checks the matching at every node that passes C and A, yet only {own} times to PB's {theirs}."
        ),
    })
}
