//! What a comparison of PB and MPB shows, in words.

use std::cmp::Ordering;

use wsp_solver::search::{Check, Comparison, MAX_PB_NODES, NodeId, Outcome, Tally};

use crate::{grouped, list, say};

fn is_cut_off(tally: &Tally) -> bool {
    tally.satisfiable.is_none()
}

/// A count for the table. That of a run which was cut off is only a lower bound.
pub fn figure(tally: &Tally, count: u64) -> String {
    match tally.satisfiable {
        Some(_) => grouped(count),
        None => say!(compare_lower_bound, count),
    }
}

/// The mean of a run that was cut off bounds nothing, since it could yet rise or fall.
pub fn mean_cut_height(tally: &Tally) -> String {
    match tally.mean_cut_height().map(|mean| format!("{mean:.1}")) {
        Some(mean) if is_cut_off(tally) => say!(compare_mean_so_far, mean),
        Some(mean) => mean,
        None => "–".into(),
    }
}

/// How the run ended, for the table.
pub fn ending(tally: &Tally) -> String {
    match tally.satisfiable {
        Some(true) => say!(compare_plan),
        Some(false) => say!(compare_no_plan),
        None => say!(compare_cut_off),
    }
}

/// What both algorithms do at `node` of the merged tree, which is MPB's node number `number`.
pub fn at_node(result: &Comparison, number: usize, node: NodeId, outcome: Outcome) -> String {
    let waste = result.wastes.iter().find(|waste| waste.cut == node);
    let event = match (outcome, waste) {
        (_, Some(waste)) if waste.complete => say!(compare_at_wedge, nodes = waste.nodes),
        (_, Some(waste)) => say!(compare_at_wedge_cut_off, nodes = waste.nodes),
        // A wedge may be too small to be listed, so its absence says nothing of PB.
        (Outcome::Cut(Check::M), None) => say!(compare_at_m_cut),
        (Outcome::Cut(check), None) => say!(compare_at_cut, check = check.letter()),
        (Outcome::Pass, None) => say!(compare_at_pass),
        (Outcome::Plan, None) => say!(compare_at_plan),
    };
    say!(compare_at_node, number, event)
}

/// How many nodes each visits.
pub fn headline(Comparison { pb, mpb, .. }: &Comparison) -> String {
    let (pb_cut_off, mpb_cut_off) = (is_cut_off(pb), is_cut_off(mpb));
    let (pb, mpb) = (pb.nodes, mpb.nodes);
    say!(compare_headline, pb, mpb, pb_cut_off, mpb_cut_off)
}

/// What MPB gains, or what can be said if it was cut off.
pub fn gain(Comparison { pb, mpb, .. }: &Comparison) -> String {
    if is_cut_off(mpb) {
        return say!(compare_both_cut_off, equally_far = pb.nodes < MAX_PB_NODES);
    }
    let cut_off = is_cut_off(pb);
    match pb.nodes.saturating_sub(mpb.nodes) {
        0 => say!(compare_same_nodes),
        nodes if pb.nodes < 10 * mpb.nodes => say!(compare_spares, cut_off, nodes),
        _ => say!(compare_times, cut_off, factor = pb.nodes / mpb.nodes),
    }
}

/// What MPB pays for that. Nothing unless both finished.
pub fn cost(Comparison { pb, mpb, .. }: &Comparison) -> Option<String> {
    pb.satisfiable.and(mpb.satisfiable)?;
    let has_same_nodes = mpb.nodes == pb.nodes;
    let (mpb, pb) = (mpb.effort.checks, pb.effort.checks);
    Some(match mpb.cmp(&pb) {
        Ordering::Greater if has_same_nodes => say!(compare_checks_wasted, mpb, pb),
        Ordering::Greater => say!(compare_checks_more, mpb, pb),
        Ordering::Equal => say!(compare_checks_equal),
        Ordering::Less => say!(compare_checks_fewer, mpb, pb),
    })
}

/// The [`gain`] and the [`cost`], as one paragraph.
pub fn gain_and_cost(result: &Comparison) -> String {
    list::paragraph([gain(result), cost(result).unwrap_or_default()]).into_text()
}

#[cfg(test)]
mod tests {
    use wsp_model::budget::{Budget, finish};
    use wsp_solver::search::{StepOrder, compare};
    use wsp_study::teach::plain_search;
    use wsp_testkit::sketch::listed;

    #[test]
    fn one_node_is_not_nodes() {
        let search = plain_search(&listed(1, &[&[0]], Vec::new()));
        let budget = Budget::new(None);
        let both = compare(search.problem(), &StepOrder::Paper, &budget, |_| {});
        let headline = super::headline(&finish(both).unwrap());
        assert_eq!(headline, "PB visits 1 node, MPB 1");
    }
}
