use super::*;
use crate::pace::finish;

#[test]
fn the_model_stays_within_its_ranges() {
    let model = Model::paper(Span(10, 100), Span(8, 27));
    let (mut pairs, mut excluded) = (0, 0);
    for policy in (0..200).map(|seed| model.policy(seed)) {
        let (steps, resources) = (policy.steps.len(), policy.resources.len());
        assert!((10..=100).contains(&steps) && (steps / 2..=steps * 2).contains(&resources));
        let sizes = (resources * 8 / 100).max(1)..=(resources * 27 / 100).max(1);
        assert!(
            policy
                .grants
                .iter()
                .all(|list| sizes.contains(&list.count_ones(..)))
        );
        pairs += steps * (steps - 1) / 2;
        excluded += policy.rules().len();
    }
    assert!(
        (16..=18).contains(&(100 * excluded / pairs)),
        "the mean density is 17.5 per cent"
    );
}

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
            .contains("starts above")
    );
    assert!(
        Model::paper(Span(1, 5001), Span(1, 2))
            .admit()
            .unwrap_err()
            .contains("5,000 steps")
    );
    assert!(
        Model::paper(Span(1, 5000), Span(1, 2))
            .admit()
            .unwrap_err()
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
    let rows: Vec<Row> = (0..10)
        .map(|index| finish(small.run_instance(index, &Pace::new(None))))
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

#[test]
fn the_words_follow_the_rows() {
    let experiment = Experiment {
        algorithms: vec![Algorithm::Pb, Algorithm::Mpb],
        ..Preset::Group1.experiment()
    };
    let measure = |algorithm, seconds: f64, nodes, peak| Measure {
        algorithm,
        satisfiable: (seconds < 1.0).then_some(true),
        seconds,
        nodes,
        mean_cut_height: None,
        peak_bytes: Some(peak),
    };
    let row = |&(pb_seconds, pb_nodes): &(f64, u64)| Row {
        model: experiment.instance(0).0,
        seed: 1,
        steps: 10,
        resources: 10,
        exclusions: 10,
        measures: vec![
            measure(Algorithm::Pb, pb_seconds, pb_nodes, 2000),
            measure(Algorithm::Mpb, 0.003, 50, 3000),
        ],
    };
    let rows: Vec<Row> = [(0.002, 50), (0.3, 5000), (1.0, 90_000)]
        .iter()
        .map(row)
        .collect();
    let told = in_words(&experiment, &rows);
    assert_eq!(
        told[0],
        "Of 3 instances, within 1 s each, PB solved 2 and MPB 3."
    );
    assert_eq!(
        told[1],
        "Where both finished, PB was the faster on 1, by 1.50× on average, and MPB was the faster on 1, by 100× on average. \
         On 1 more, PB ran out of time in dead ends that MPB cut off."
    );
    assert!(
        told[2].starts_with("PB wins less often here than in the paper: 50 % against 82 %")
            && told[2].contains("took 1.50 times")
    );
    assert_eq!(
        told[3],
        "MPB needed the most memory, 3 KB on average, and PB the least, 2 KB."
    );
}
