mod pictures;
mod stories;

use proptest::prelude::*;
use wsp_draw::tree::{Camera, Folding, Layout, Story, Tree, line_up};
use wsp_draw::{Groups, charts, matching, overview, svg};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Demand, Edit, Label, Policy, Question, ResourceId, RuleKind};
use wsp_solver::search::{
    Check, Level, Outcome, Search, StepOrder, Tally, Trace, Variant, Witness,
};
use wsp_solver::solve::decide;
use wsp_study::node_view::{CheckState, Move, NodeView, Position};
use wsp_testkit::sketch::{capacity, if_then, listed, open, rule, withdraw};
use wsp_testkit::testing::{Mix, any_policy, gearbox, problem_of, procurement, seeded};
use wsp_text::Sentence;
use wsp_text::narrate::Narrator;

use crate::examples;
use crate::examples::EXAMPLES;

fn plain(sentence: Sentence) -> String {
    sentence.into_text()
}

struct Recorded {
    policy: Policy,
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

    fn node_view(&self, position: Position) -> NodeView {
        NodeView::new(
            &self.policy,
            &self.trace,
            &mut self.viewer.clone(),
            position,
        )
        .unwrap()
    }

    fn moments(&self) -> impl Iterator<Item = NodeView> {
        (0..self.trace.len()).map(|node| self.node_view(Position::at(node)))
    }

    fn story(&self, node_view: &NodeView) -> String {
        let narrator = Narrator::new(&self.policy, &self.viewer, &self.trace, node_view);
        format!(
            "{}: {} {}",
            narrator.heading(),
            plain(narrator.reason()),
            plain(narrator.next_move())
        )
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
fn stepping_by_check_goes_back_the_way_it_came() {
    let run = Recorded::new(gearbox(), Variant::Mpb);
    let mut visited = vec![run.node_view(Position {
        node: 0,
        checks: Some(1),
    })];
    while let Some(next) = visited
        .last()
        .and_then(|last| last.after(Move::NextCheck, &run.trace))
        .filter(|next| next.node < 19)
    {
        visited.push(run.node_view(next));
    }
    assert_eq!(
        visited.len(),
        run.moments()
            .map(|node_view| node_view.snapshot.checks.len())
            .sum::<usize>()
    );
    for pair in visited.windows(2) {
        assert_eq!(
            run.node_view(pair[1].after(Move::PreviousCheck, &run.trace).unwrap()),
            pair[0]
        );
    }
    assert_eq!(
        Check::ALL.map(|check| visited[1].check(check)),
        [CheckState::Passed, CheckState::Passed, CheckState::Pending]
    );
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
