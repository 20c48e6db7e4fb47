//! The tree and the matching, as they are drawn.

use proptest::prelude::*;
use wsp_model::policy::{Demand, Edit, Policy};
use wsp_solver::search::{Search, StepOrder, Tally, Trace, Variant};
use wsp_study::node_view::{NodeView, Position};
use wsp_testkit::sketch::{capacity, open, rule, withdraw};
use wsp_testkit::testing::{Mix, any_policy, example, gearbox, problem_of, procurement, seeded};

use crate::tree::{Camera, Folding, Layout, Story, Tree, line_up};
use crate::{Groups, charts, label, matching, overview, svg};

struct Recorded {
    policy: Policy,
    viewer: Search,
    trace: Trace,
    tally: Tally,
}

impl Recorded {
    fn new(policy: Policy, variant: Variant) -> Self {
        let viewer = Search::new(&problem_of(&policy), variant, &StepOrder::Paper);
        let trace = Trace::of(viewer.clone(), Trace::LIMIT).unwrap();
        let (mut search, mut tally) = (viewer.clone(), Tally::new(viewer.levels().len()));
        while tally.advance(&mut search).is_some() {}
        Self {
            policy,
            viewer,
            trace,
            tally,
        }
    }

    fn node_view(&self, position: Position) -> NodeView {
        NodeView::new(
            &self.policy,
            &self.trace,
            &mut self.viewer.clone(),
            position,
        )
        .unwrap()
    }

    fn node_views(&self) -> impl Iterator<Item = NodeView> {
        (0..self.trace.len()).map(|node| self.node_view(Position::at(node)))
    }

    fn tree<'a>(&'a self, node_view: &'a NodeView, folding: &'a Folding) -> Tree<'a> {
        Tree {
            problem: self.viewer.problem(),
            policy: &self.policy,
            levels: self.viewer.levels(),
            trace: &self.trace,
            story: Story::SoFar(node_view),
            folding,
        }
    }
}

#[test]
fn a_picture_of_a_large_search_holds_only_what_is_visible() {
    let run = Recorded::new(example("release"), Variant::Pb);
    let (node_view, folding) = (
        run.node_view(Position::at(run.trace.len() / 2)),
        Folding::default(),
    );
    let tree = run.tree(&node_view, &folding);
    let file = tree
        .draw(&Layout::new(&tree), &Camera::new(1.0))
        .into_file();
    assert!((5..100).contains(&file.matches("<circle").count()));
    assert_eq!(overview::icicle_node(&run.trace, 12, 0.5, 0.0), Some(0));

    let layout = Layout::new(&tree);
    let drawn_past_the_edge = |pixels: f32| {
        let mut camera = Camera::new(1.0);
        let (x, y) = (
            camera.x(layout.current.0),
            camera.y(layout.current.1 as f32 + 0.4),
        );
        camera.pan(camera.width + pixels - x, camera.height / 2.0 - y);
        tree.draw(&layout, &camera)
            .into_file()
            .contains("class=\"current\"")
    };
    assert!(drawn_past_the_edge(20.0) && !drawn_past_the_edge(40.0));
}

#[test]
fn exported_pictures_have_real_colours_and_keep_names_as_text() {
    let policy = wsp_formats::read_json(include_str!("../../../tests/fixtures/v1/policy.json"))
        .unwrap()
        .policy;
    for run in [
        Recorded::new(policy, Variant::Mpb),
        Recorded::new(gearbox(), Variant::Pb),
        Recorded::new(example("newsroom"), Variant::Mpb),
    ] {
        for node_view in run.node_views() {
            let chart = charts::cut_heights(&run.tally, &run.tally);
            for picture in [
                run.tree(&node_view, &Folding::default()).export(),
                matching::draw(&run.policy, &Groups::singles(&run.policy), &node_view, true),
                chart,
            ] {
                let file = picture.into_file();
                assert!(
                    !file.contains("var(")
                        && !file.contains("<script")
                        && !file.contains("<img")
                        && !file.contains("NaN"),
                    "{file}"
                );
            }
        }
    }
}

#[test]
fn lining_up_keeps_every_node_and_reuses_those_that_look_the_same() {
    let picture = |labels: &str| {
        let node = |(x, label): (usize, char)| {
            svg::group_at(x as f32, 0.0).with([svg::text(0.0, 0.0, 12.0, label)])
        };
        svg::Element::new("svg").with([svg::Element::new("g")
            .set("class", "nodes")
            .with(labels.chars().enumerate().map(node))])
    };
    for (old, new, expected) in [
        ("abc", "cxab", "abcx"),
        ("abcd", "da", "ad"),
        ("aab", "baaa", "aaba"),
        ("", "ab", "ab"),
    ] {
        let mut lined_up = picture(new);
        line_up(&mut lined_up, &picture(old));
        let nodes = &lined_up.children[0].children;
        assert_eq!(
            nodes
                .iter()
                .map(|node| node.children[0].text.as_str())
                .collect::<String>(),
            expected
        );
        assert!(
            picture(new).children[0]
                .children
                .iter()
                .all(|node| nodes.contains(node))
        );
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn nodes_never_overlap_and_the_path_never_jumps(
        policy in any_policy(6, 5, Mix::AllKinds),
        unfold_all in any::<bool>(),
    ) {
        let run = Recorded::new(policy, Variant::Pb);
        let folding = Folding { unfold_all, ..Folding::default() };
        let mut first_seen = vec![0.0; run.trace.len()];
        for node_view in run.node_views().take(150) {
            let layout = Layout::new(&run.tree(&node_view, &folding));
            for pair in layout.rows.iter().flat_map(|row| row.windows(2)) {
                prop_assert!(pair[0].left + pair[0].count as f32 <= pair[1].left);
            }
            first_seen[node_view.node] = layout.current.0;
            for (row, &node) in layout.rows.iter().zip(&node_view.path) {
                let slot = row.last().unwrap().left + run.trace.choice(node) as f32;
                prop_assert!((slot - first_seen[node]).abs() < 1e-4);
            }
        }
    }
}

#[test]
fn the_matching_counts_the_resources_that_it_leaves_out() {
    let first_picture = |policy: Policy| {
        let run = Recorded::new(policy, Variant::Mpb);
        matching::draw(
            &run.policy,
            &Groups::singles(&run.policy),
            &run.node_view(Position::at(0)),
            false,
        )
        .into_file()
    };
    let mut policy = open(1, 20, Vec::new());
    assert!(first_picture(policy.clone()).contains(">13 more resources<"));
    (0..20).for_each(|resource| withdraw(&mut policy, 0, resource));
    assert!(first_picture(policy).contains(">none of 20 resources<"));
}

#[test]
fn long_names_wrap_and_those_that_start_alike_stay_different() {
    let wrap = |name: &str, lines: usize| {
        label::LabelBox {
            width: 125.0,
            lines,
            size: 12.0,
        }
        .wrap(name)
    };
    assert_eq!(
        wrap("Approve purchase requisition", 2),
        ["Approve purchase ", "requisition"]
    );
    assert_eq!(wrap("Pay", 2), ["Pay"]);
    assert_eq!(wrap(&"設計".repeat(8), 2).concat(), "設計".repeat(8));
    for lines in 1..=2 {
        let [first, second] = ["north", "south"].map(|end| {
            wrap(
                &format!("Approve the purchase requisition of the region {end}"),
                lines,
            )
        });
        assert!(
            first != second && first.len() == lines && first[0].starts_with("Approve"),
            "{first:?}"
        );
        assert!(
            first
                .iter()
                .all(|line| label::text_width(line.trim_end(), 12.0) <= 125.0),
            "{first:?}"
        );
    }
}

#[test]
fn the_camera_shows_the_whole_path_if_it_has_the_room() {
    let (run, folding) = (Recorded::new(gearbox(), Variant::Mpb), Folding::default());
    let mut camera = Camera::new(1.0);
    camera.width = 440.0;
    for node_view in run.node_views() {
        let layout = Layout::new(&run.tree(&node_view, &folding));
        camera.follow(&layout);
        for (row, &node) in layout.rows.iter().zip(&node_view.path) {
            let x = camera.x(row.last().unwrap().left + run.trace.choice(node) as f32);
            assert!(
                (camera.gutter + 20.0..camera.width - 20.0).contains(&x),
                "{node} at {}",
                node_view.node
            );
        }
    }
}

#[test]
fn resources_are_grouped_only_while_nothing_tells_them_apart() {
    let names = |policy: &Policy| {
        let groups = Groups::alike(policy, None);
        groups
            .leaders()
            .map(|leader| groups.name(leader).to_string())
            .collect::<Vec<_>>()
    };
    let by_role = [
        "Requester ×10",
        "Finance intern ×2",
        "Department manager ×3",
        "Buyer ×4",
        "AP clerk ×3",
        "Controller ×2",
        "Employee 25",
    ];
    assert_eq!(names(&procurement()), by_role);
    assert_eq!(
        names(&open(2, 4, vec![capacity(1, vec![0, 1], Some(&[1]))])),
        ["u1 and 2 alike", "u2"]
    );
    // Departments matter once a rule looks at them, and one manager is in another than the rest.
    let by_department = procurement()
        .edited(&Edit::AddRule(rule(Demand::SameDepartment, vec![2, 3])))
        .unwrap();
    assert!(names(&by_department).contains(&"Employee 12 and 1 alike".into()));
}
