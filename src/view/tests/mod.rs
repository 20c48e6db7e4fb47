use proptest::prelude::*;

use super::examples::EXAMPLES;
use super::narrate::Narrator;
use super::tree::{Camera, Folding, Layout, Story, Tree, line_up};
use super::*;
use crate::pace::{Pace, finish};
use crate::policy::sketch::{capacity, if_then, listed, open, rule, withdraw};
use crate::policy::testing::{Mix, any_policy, gearbox, problem_of, procurement, seeded};
use crate::policy::{Demand, Edit, Label, Policy, Question, ResourceId, RuleKind};
use crate::search::{Check, Level, Outcome, Search, StepOrder, Tally, Trace, Variant, Witness};
use crate::solve::decide;

fn plain(sentence: Sentence) -> String {
    sentence.0.into_iter().map(|(text, _)| text).collect()
}

struct Recorded {
    policy: Policy,
    variant: Variant,
    viewer: Search,
    trace: Trace,
    tally: Tally,
}

impl Recorded {
    fn new(policy: Policy, variant: Variant) -> Self {
        let viewer = Search::new(&problem_of(&policy), variant, &StepOrder::Paper);
        let (mut search, mut tally, mut bytes, mut trace) = (
            viewer.clone(),
            Tally::new(viewer.levels().len()),
            Vec::new(),
            Trace::default(),
        );
        while let Some(node) = tally.advance(&mut search) {
            node.record(&mut bytes);
        }
        trace.extend(&bytes);
        Self {
            policy,
            variant,
            viewer,
            trace,
            tally,
        }
    }

    fn example(title: &str, variant: Variant) -> Self {
        let policy = EXAMPLES
            .iter()
            .find(|example| example.title == title)
            .unwrap()
            .policy();
        assert_eq!(policy.title, title);
        Self::new(policy, variant)
    }

    fn moment(&self, position: Position) -> Moment {
        Moment::new(
            &self.policy,
            &self.trace,
            &mut self.viewer.clone(),
            position,
        )
        .unwrap()
    }

    fn moments(&self) -> impl Iterator<Item = Moment> {
        (0..self.trace.len()).map(|node| self.moment(Position::at(node)))
    }

    fn story(&self, moment: &Moment) -> String {
        let narrator = Narrator {
            problem: self.viewer.problem(),
            policy: &self.policy,
            levels: self.viewer.levels(),
            variant: self.variant,
            moment,
            earlier_plans: 0,
        };
        format!(
            "{}: {} {}",
            narrator.heading(),
            plain(narrator.reason()),
            plain(narrator.sequel())
        )
    }

    fn tree<'a>(&'a self, moment: &'a Moment, folding: &'a Folding) -> Tree<'a> {
        Tree {
            problem: self.viewer.problem(),
            policy: &self.policy,
            levels: self.viewer.levels(),
            trace: &self.trace,
            story: Story::SoFar(moment),
            folding,
        }
    }
}

#[test]
fn each_example_does_what_its_line_claims() {
    let [mpb, pb] =
        [Variant::Mpb, Variant::Pb].map(|variant| move |title| Recorded::example(title, variant));
    let gearbox = mpb("Gearbox order");
    assert_eq!(
        (
            gearbox.trace.outcome(6),
            gearbox.trace.len(),
            pb("Gearbox order").trace.len()
        ),
        (Outcome::Cut(Check::M), 19, 63)
    );

    let mut desk = mpb("Help desk").policy;
    desk.retain_rules(|_| false);
    let mut free = Search::new(&problem_of(&desk), Variant::Mpb, &StepOrder::Input);
    assert_eq!(
        std::iter::from_fn(|| free.step())
            .filter(|node| node.outcome == Outcome::Plan)
            .count(),
        52
    );
    assert_eq!(
        desk.grants
            .iter()
            .map(|list| list.count_ones(..))
            .product::<usize>(),
        248_832
    );

    let exam = mpb("Exam marking");
    assert!(matches!(exam.tally.cuts, [(1..), 0, 0]) && exam.policy.authorization_count() == 15);
    assert!(mpb("Medication round").moments().any(
        |moment| matches!(moment.witness(), Some(Witness::NoResource { steps }) if steps.len() == 3)
    ));
    assert_eq!(
        mpb("News story").moments().last().unwrap().takeover(),
        [3, 0, 1, 2]
    );
    assert!(pb("Software release").trace.len() > 1000 * mpb("Software release").trace.len());

    let vault = mpb("Opening the vault");
    assert_eq!(
        (
            vault.tally.satisfiable,
            vault.policy.resources.len(),
            vault.policy.rules().len()
        ),
        (Some(false), 3, 6)
    );

    let routes = examples::TEMPLATE.policy().all_routes();
    let has_plan = |&route: &_| {
        finish(decide(
            &procurement(),
            &Question::on(route),
            &Pace::new(None),
        ))
        .plan()
        .is_some()
    };
    assert_eq!(
        routes.iter().map(has_plan).collect::<Vec<_>>(),
        [true, false]
    );

    let payment = mpb("Payment approval");
    assert!(RuleKind::ALL[..5].iter().all(|kind| {
        payment
            .policy
            .rules()
            .iter()
            .any(|rule| rule.kind() == *kind)
    }));
    assert!(
        payment.tally.satisfiable == Some(true)
            && payment
                .viewer
                .levels()
                .iter()
                .any(|level| matches!(level, Level::Choice(_)))
    );
}

#[test]
fn failures_are_told_with_their_witness() {
    let run = Recorded::new(gearbox(), Variant::Mpb);
    let story = |node: usize| run.story(&run.moment(Position::at(node - 1)));
    assert_eq!(
        story(2),
        "Try code 1 for Cut gears: Assemble and Cut gears need different resources, so they cannot share code 1. The search tries code 2 next."
    );
    assert_eq!(
        story(7),
        "Try code 3 for Grind gears: Codes 1, 2 and 3 need 3 different resources, but only Main plant and Machine shop can take them. \
         No code is left for Grind gears, so the search backtracks to Harden gears."
    );
    assert!(
        story(16)
            .contains("No resource may do both Design and Cut gears, so they cannot share code 2.")
    );
    let vault = Recorded::example("Opening the vault", Variant::Mpb);
    assert!(
        vault
            .story(&vault.moments().last().unwrap())
            .ends_with("nor anywhere above it: no plan exists.")
    );
}

#[test]
fn each_way_for_a_newer_kind_of_rule_to_fail_has_its_sentence() {
    let first_failure = |lists: &[&[usize]], mut rule: crate::policy::Rule, organized: bool| {
        rule.label = Label::new("R1", "why");
        let mut edits = Vec::new();
        for (resource, name, rank) in [(0, "Sales", 2), (1, "Audit", 1)]
            .into_iter()
            .filter(|_| organized)
        {
            let resource = ResourceId::new(resource);
            edits.extend([
                Edit::Department(resource, name.into()),
                Edit::Rank(resource, Some(rank)),
            ]);
        }
        let run = Recorded::new(
            listed(2, lists, vec![rule])
                .edited(&Edit::Batch(edits))
                .unwrap(),
            Variant::Mpb,
        );
        let story = run.story(
            &run.moments()
                .find(|moment| moment.witness().is_some())
                .unwrap(),
        );
        story.split_once(" (R1: why).").unwrap().0.to_string()
    };
    let pair = |demand: Demand| rule(demand, vec![0, 1]);
    type Lists<'a> = [&'a [usize]; 2];
    let (both_first, both_second, one_each): (Lists, Lists, Lists) =
        ([&[0], &[0]], [&[1], &[1]], [&[0], &[1]]);
    for (lists, rule, organized, expected) in [
        (
            one_each,
            pair(Demand::SameDepartment),
            true,
            "Try Sales for s1 and s2: No one in Sales may do s2",
        ),
        (
            one_each,
            pair(Demand::SameDepartment),
            false,
            "Try a department for s1 and s2: No resource has a department",
        ),
        (
            both_first,
            pair(Demand::DifferentDepartments),
            true,
            "Try Sales for s1: No one in a department other than Sales may do s2",
        ),
        (
            both_first,
            pair(Demand::Outranks),
            true,
            "Try rank 2 for s1: No one below rank 2 may do s2",
        ),
        (
            both_second,
            pair(Demand::Outranks),
            true,
            "Try rank 2 for s1: No one of rank 2 may do s1",
        ),
        (
            one_each,
            pair(Demand::Outranks),
            false,
            "Try a rank for s1: No resource has a rank",
        ),
        (
            both_first,
            if_then(vec![0, 1], &[0], &[1]),
            false,
            "Try case 1 for s1 and s2: If s1 goes to u1, then s2 must go to u2, but no such resource may do it",
        ),
        (
            both_first,
            capacity(1, vec![0, 1], None),
            false,
            "Try code 1 for s2: One resource would do s1 and s2, but none may do more than 1 of s1 and s2",
        ),
        (
            both_first,
            capacity(1, vec![0, 1], Some(&[0])),
            false,
            "Try code 1 for s2: Only u1 may do all of s1 and s2, but 2 steps are over a capacity of 1",
        ),
    ] {
        assert_eq!(first_failure(&lists, rule, organized), expected);
    }
}

#[test]
fn stepping_by_check_goes_back_the_way_it_came() {
    let run = Recorded::new(gearbox(), Variant::Mpb);
    let mut visited = vec![run.moment(Position {
        node: 0,
        checks: Some(1),
    })];
    while let Some(next) = visited
        .last()
        .and_then(|last| last.after(Move::NextCheck, &run.trace))
        .filter(|next| next.node < 19)
    {
        visited.push(run.moment(next));
    }
    assert_eq!(
        visited.len(),
        run.moments()
            .map(|moment| moment.snapshot.checks.len())
            .sum::<usize>()
    );
    for pair in visited.windows(2) {
        assert_eq!(
            run.moment(pair[1].after(Move::PreviousCheck, &run.trace).unwrap()),
            pair[0]
        );
    }
    assert_eq!(
        Check::ALL.map(|check| visited[1].check(check)),
        [CheckState::Passed, CheckState::Passed, CheckState::Pending]
    );
}

#[test]
fn a_picture_of_a_large_search_holds_only_what_is_visible() {
    let run = Recorded::example("Software release", Variant::Pb);
    let (moment, folding) = (
        run.moment(Position::at(run.trace.len() / 2)),
        Folding::default(),
    );
    let tree = run.tree(&moment, &folding);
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
    let policy = crate::format::read_json(include_str!("../../tests/fixtures/v1/policy.json"))
        .unwrap()
        .policy;
    for run in [
        Recorded::new(policy, Variant::Mpb),
        Recorded::new(gearbox(), Variant::Pb),
        Recorded::example("News story", Variant::Mpb),
    ] {
        for moment in run.moments() {
            let chart = charts::cut_heights(&run.tally, &run.tally);
            for picture in [
                run.tree(&moment, &Folding::default()).export(),
                matching::draw(&run.policy, &Groups::singles(&run.policy), &moment, true),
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
    fn nodes_never_overlap_and_the_path_never_jumps(policy in any_policy(6, 5, Mix::AllKinds), unfold_all in any::<bool>()) {
        let run = Recorded::new(policy, Variant::Pb);
        let folding = Folding { unfold_all, ..Folding::default() };
        let mut first_seen = vec![0.0; run.trace.len()];
        for moment in run.moments().take(150) {
            let layout = Layout::new(&run.tree(&moment, &folding));
            prop_assert!(layout.rows.iter().flat_map(|row| row.windows(2)).all(|pair| pair[0].left + pair[0].count as f32 <= pair[1].left));
            first_seen[moment.node] = layout.current.0;
            for (row, &node) in layout.rows.iter().zip(&moment.path) {
                prop_assert!((row.last().unwrap().left + run.trace.choice(node) as f32 - first_seen[node]).abs() < 1e-4);
            }
            prop_assert_eq!(run.story(&moment).find('{'), None);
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
            &run.moment(Position::at(0)),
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
        lettering::Room {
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
                .all(|line| lettering::text_width(line.trim_end(), 12.0) <= 125.0),
            "{first:?}"
        );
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
