//! Holds each example to what its line claims.

use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, Question, RuleKind};
use wsp_solver::search::{Check, Level, Outcome, Search, StepOrder, Trace, Variant, Witness};
use wsp_solver::solve::decide;
use wsp_study::node_view::{NodeView, Position};
use wsp_testkit::testing::{problem_of, procurement};

use super::{EXAMPLES, TEMPLATE};

struct Recorded {
    policy: Policy,
    viewer: Search,
    trace: Trace,
}

impl Recorded {
    fn new(title: &str, variant: Variant) -> Self {
        let example = EXAMPLES.iter().find(|example| example.title == title);
        let policy = example.unwrap().policy();
        assert_eq!(policy.title, title);
        let viewer = Search::new(&problem_of(&policy), variant, &StepOrder::Paper);
        let trace = Trace::of(viewer.clone(), Trace::LIMIT).unwrap();
        Self {
            policy,
            viewer,
            trace,
        }
    }

    fn node_views(&self) -> impl Iterator<Item = NodeView> {
        let mut viewer = self.viewer.clone();
        let positions = (0..self.trace.len()).map(Position::at);
        positions.map(move |at| NodeView::new(&self.policy, &self.trace, &mut viewer, at).unwrap())
    }
}

#[test]
fn each_example_does_what_its_line_claims() {
    let [mpb, pb] = Variant::ALL.map(|variant| move |title| Recorded::new(title, variant));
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
    let cuts = Check::ALL.map(|check| {
        exam.trace
            .count_before(exam.trace.len(), Outcome::Cut(check))
    });
    assert!(matches!(cuts, [(1..), 0, 0]) && exam.policy.authorization_count() == 15);
    assert!(mpb("Medication round").node_views().any(
        |node_view| matches!(node_view.witness(), Some(Witness::NoResource { steps }) if steps.len() == 3)
    ));
    assert_eq!(
        mpb("News story").node_views().last().unwrap().takeover(),
        [3, 0, 1, 2]
    );
    assert!(pb("Software release").trace.len() > 1000 * mpb("Software release").trace.len());

    let vault = mpb("Opening the vault");
    assert_eq!(
        (
            vault.trace.ends_in_plan(),
            vault.policy.resources.len(),
            vault.policy.rules().len()
        ),
        (false, 3, 6)
    );

    let routes = TEMPLATE.policy().all_routes();
    let has_plan = |&route: &_| {
        finish(decide(
            &procurement(),
            &Question::on(route),
            &Budget::new(None),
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
        payment.trace.ends_in_plan()
            && payment
                .viewer
                .levels()
                .iter()
                .any(|level| matches!(level, Level::Choice(_)))
    );
}
