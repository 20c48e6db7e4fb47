use super::*;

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
