use wsp_model::budget::{Budget, finish};
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Experiment, LabRow, Measure, Model, Preset, Span};

use super::{duration, in_words, tables};
use crate::Words;

#[test]
fn ranges_parse_or_say_what_is_wrong() {
    assert_eq!(
        ["8..27", "8-27", " 8 "].map(|text| text.parse()),
        [Ok(Span(8, 27)), Ok(Span(8, 27)), Ok(Span(8, 8))]
    );
    assert!(
        "27..8"
            .parse::<Span>()
            .unwrap_err()
            .words()
            .contains("starts above")
    );
    assert!(
        Model::paper(Span(1, 5001), Span(1, 2))
            .admit()
            .unwrap_err()
            .words()
            .contains("5,000 steps")
    );
    assert!(
        Model::paper(Span(1, 5000), Span(1, 2))
            .admit()
            .unwrap_err()
            .words()
            .contains("1,000,000 constraints")
    );
}

#[test]
fn tables_count_the_rows_and_quote_the_paper_only_for_its_own_model() {
    let small = Experiment {
        steps: Span(4, 6),
        count: 2,
        time_limit: 60.0,
        ..Preset::Quick.experiment()
    };
    let rows: Vec<LabRow> = (0..10)
        .map(|index| finish(small.run_instance(index, &Budget::new(None))))
        .collect();
    assert_eq!(rows[3].csv(false).lines().count(), 5);
    assert!(
        tables(&small, &rows)[0]
            .rows
            .iter()
            .all(|row| row[1] == "10 of 10")
    );
    assert_eq!(
        tables(&Preset::Experiment1.experiment(), &rows)[0].rows[0][1],
        "10 of 10 (paper: 133 of 500)"
    );
    assert_eq!(
        [2.5, 0.012_34, 0.000_123_4].map(duration),
        ["2.50 s", "12.3 ms", "123 µs"]
    );
}

/// Not one of the paper's.
fn own_experiment() -> Experiment {
    Experiment {
        cells: vec![Span(100, 100)],
        ..Preset::Group1.experiment()
    }
}

/// Each entry is PB's and MPB's seconds and nodes. A run of a second has timed out.
fn rows_of(experiment: &Experiment, duels: &[[(f64, u64); 2]]) -> Vec<LabRow> {
    let measure = |algorithm, (seconds, nodes): (f64, u64), peak| Measure {
        algorithm,
        satisfiable: (seconds < 1.0).then_some(true),
        seconds,
        nodes,
        mean_cut_height: None,
        peak_bytes: Some(peak),
    };
    let row = |(index, &[pb, mpb]): (usize, &[(f64, u64); 2])| LabRow {
        model: experiment.instance(index).0,
        seed: 1,
        steps: 10,
        resources: 10,
        exclusions: 10,
        measures: vec![
            measure(Algorithm::Pb, pb, 2000),
            measure(Algorithm::Mpb, mpb, 3000),
        ],
    };
    duels.iter().enumerate().map(row).collect()
}

const PB_FASTER: [(f64, u64); 2] = [(0.002, 50), (0.003, 50)];
const MPB_FASTER: [(f64, u64); 2] = [(0.3, 5000), (0.003, 50)];
const PB_STUCK: [(f64, u64); 2] = [(1.0, 90_000), (0.003, 50)];

fn reading(duels: &[[(f64, u64); 2]]) -> String {
    let experiment = own_experiment();
    in_words(&experiment, &rows_of(&experiment, duels)).join("\n")
}

#[test]
fn the_words_follow_the_rows() {
    assert_eq!(
        reading(&[PB_FASTER, MPB_FASTER, PB_STUCK]),
        "Of 3 instances, with a limit of 1 s for each run, PB solved 2, MPB 3 and Engine 0.\n\
         Both PB and MPB finished 2 instances. PB was the faster on 1, by 1.50× on average. \
         MPB was the faster on 1, by 100× on average. Only MPB finished 1 instance. \
         On 1 of those, PB ran out of time with most of its nodes in dead ends that MPB cut off.\n\
         PB and MPB visited the same nodes on 1 instance. \
         There MPB's extra checks spared nothing, and it took 1.50 times as long as PB in all.\n\
         On the instances that each solved, the mean memory was highest for MPB, at 3 KB, \
         and lowest for PB, at 2 KB."
    );
}

#[test]
fn the_cost_on_the_same_nodes_is_a_ratio_of_totals_as_in_the_table() {
    let told = reading(&[[(0.1, 50), (0.3, 50)], [(0.9, 70), (0.2, 70)]]);
    assert!(
        told.contains("it took 0.50 times as long as PB in all"),
        "{told}"
    );
}

#[test]
fn dead_ends_are_blamed_only_where_the_nodes_show_them() {
    let told = reading(&[PB_FASTER, [(1.0, 40_000), (0.9, 41_000)]]);
    assert!(told.contains("Only MPB finished 1 instance."), "{told}");
    assert!(!told.contains("dead ends"), "{told}");
}

#[test]
fn a_tie_has_no_winner_and_every_outcome_is_told() {
    let tie = [(0.003, 50), (0.003, 50)];
    let told = reading(&[tie, [(0.9, 50), (1.0, 40)], [(1.0, 9), (1.0, 9)]]);
    assert!(!told.contains("faster"), "{told}");
    for sentence in [
        "They were equally fast on 1.",
        "Only PB finished 1 instance.",
        "Both PB and MPB ran out of time on 1 instance.",
    ] {
        assert!(told.contains(sentence), "{told}");
    }
}

#[test]
fn equal_memory_figures_share_their_place() {
    let experiment = own_experiment();
    let mut rows = rows_of(&experiment, &[PB_FASTER]);
    rows[0].measures[1].peak_bytes = Some(2000);
    let told = in_words(&experiment, &rows).join("\n");
    assert!(!told.contains("memory"), "{told}");
}

#[test]
fn the_paper_is_quoted_only_for_a_rerun_of_its_experiments() {
    let quotes = |experiment: &Experiment| {
        let rows = rows_of(experiment, &vec![PB_FASTER; experiment.instance_count()]);
        let words = in_words(experiment, &rows).join("\n");
        let figures = format!("{:?}", tables(experiment, &rows));
        [words, figures].map(|text| text.contains("paper"))
    };
    for preset in Preset::ALL {
        let has_figures = matches!(preset, Preset::Quick | Preset::Experiment1 | Preset::Group2);
        assert_eq!(quotes(&preset.experiment()), [has_figures; 2], "{preset:?}");
        let changes: [fn(&mut Experiment); 5] = [
            |own| own.steps = Span(40, 50),
            |own| own.cells.truncate(1),
            |own| own.density = Span(40, 45),
            |own| own.time_limit = 0.02,
            |own| own.count = 2,
        ];
        for change in changes {
            let mut own = preset.experiment();
            change(&mut own);
            assert_eq!(quotes(&own), [false; 2], "{own:?}");
        }
    }
}

#[test]
fn only_a_whole_run_is_measured_against_the_papers_share() {
    let quick = Preset::Quick.experiment();
    let rows = rows_of(&quick, &[PB_FASTER; 125]);
    let share =
        "PB was the faster on 100 % of the instances that both finished, and in the paper on 82 %.";
    assert!(in_words(&quick, &rows).concat().contains(share));
    assert!(!in_words(&quick, &rows[..3]).concat().contains('%'));
}

#[test]
fn equal_cells_are_counted_as_one() {
    let experiment = Experiment {
        cells: vec![Span(10, 20), Span(30, 40), Span(10, 20)],
        ..own_experiment()
    };
    let tables = tables(&experiment, &rows_of(&experiment, &[PB_FASTER; 6]));
    for (table, column) in [(&tables[2], 2), (&tables[3], 1)] {
        let counts = table.rows.iter().map(|row| [&row[0], &row[column]]);
        assert_eq!(Vec::from_iter(counts), [["10..20", "4"], ["30..40", "2"]]);
    }
}
