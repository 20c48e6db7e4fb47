//! The stepper against the algorithm as printed, and MPB against PB.

use std::hint::black_box;

use wsp_model::policy::Question;
use wsp_model::problem::{Problem, compile};
use wsp_model::random::{Model, Span};
use wsp_solver::search::printed::trace as printed_trace;
use wsp_solver::search::{Search, StepOrder, Tally, Variant};
use wsp_study::lab::Preset;

use crate::timed;

const MAX_NODES: u64 = 20_000;

fn walk(search: &mut Search) -> Tally {
    let mut tally = Tally::new(search.levels().len());
    while tally.nodes < MAX_NODES && tally.advance(search).is_some() {}
    tally
}

/// Nodes, then the least time for the nodes alone, and for set-up and nodes together.
fn measure(problem: &Problem, variant: Variant) -> (u64, f64, f64) {
    (0..20).fold((0, f64::MAX, f64::MAX), |(_, alone, together), _| {
        let (mut search, set_up) = timed(|| Search::new(problem, variant, &StepOrder::Paper));
        let (tally, seconds) = timed(|| walk(black_box(&mut search)));
        (
            tally.nodes,
            alone.min(seconds),
            together.min(set_up + seconds),
        )
    })
}

pub(crate) fn ratios() {
    let cells = Preset::Group2.experiment().cells;
    let (mut printed, mut set_up, mut alone, mut together) = (0.0, 0.0, 0.0, 0.0);
    for (seed, &cell) in (0..50).zip(cells.iter().cycle()) {
        let problem = compile(
            &Model::paper(Span(100, 100), cell).policy(seed),
            &Question::default(),
        );
        let time = |nodes: u64| {
            (0..5)
                .map(|_| timed(|| printed_trace(&problem, Variant::Mpb, nodes as usize)).1)
                .fold(f64::MAX, f64::min)
        };
        (printed, set_up) = (printed + time(MAX_NODES), set_up + time(0));
        let (_, nodes_time, whole_time) = measure(&problem, Variant::Mpb);
        (alone, together) = (alone + nodes_time, together + whole_time);
    }
    println!(
        "MPB as printed / our MPB at 100 steps, same nodes: {:.0} for the nodes, {:.0} with set-up",
        (printed - set_up) / alone,
        printed / together
    );

    let experiment = Preset::Group2.experiment();
    let (mut nodes, mut pb_times, mut mpb_times) = (0, [0.0; 2], [0.0; 2]);
    for (model, seed) in (0..experiment.instance_count()).map(|index| experiment.instance(index)) {
        let problem = compile(&model.policy(seed), &Question::default());
        let [pb, mpb] = [Variant::Pb, Variant::Mpb].map(|variant| measure(&problem, variant));
        if pb.0 == mpb.0 && pb.0 < MAX_NODES {
            nodes += pb.0;
            (pb_times, mpb_times) = (
                [pb_times[0] + pb.1, pb_times[1] + pb.2],
                [mpb_times[0] + mpb.1, mpb_times[1] + mpb.2],
            );
        }
    }
    let [alone, together] = [0, 1].map(|index| mpb_times[index] / pb_times[index]);
    println!(
        "MPB / PB where both visit the same nodes: {alone:.2} for the nodes, {together:.2} with set-up"
    );
    println!("PB takes {:.1} ns a node", 1e9 * pb_times[0] / nodes as f64);
}
