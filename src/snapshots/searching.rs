//! The reason at each node, and the pictures of a search.

use std::collections::HashSet;

use wsp_draw::exclusions::{ExclusionGraph, ring_order, rivals};
use wsp_draw::tree::{Folding, Story, Tree};
use wsp_draw::{Groups, charts, matching, overview};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Policy, Question, StepId};
use wsp_model::problem::{Problem, compile};
use wsp_solver::search::{Check, Search, StepOrder, Trace, Variant, compare};
use wsp_study::node_view::{NodeView, Position};
use wsp_text::narrate::Narrator;
use wsp_text::{Highlight, comparison, prediction};

use super::{assert, drawn, example, examples, hash, marked, small_policies};

const MAX_NODES: usize = 150;

pub(crate) fn problem_of(policy: &Policy) -> Problem {
    compile(policy, &Question::on(policy.all_routes()[0]))
}

/// The start of a search.
struct Run {
    policy: Policy,
    search: Search,
    trace: Trace,
}

impl Run {
    fn new(policy: &Policy, variant: Variant) -> Self {
        let search = Search::new(&problem_of(policy), variant, &StepOrder::Paper);
        let mut tally = wsp_solver::search::Tally::new(search.levels().len());
        let (mut ahead, mut bytes) = (search.clone(), Vec::new());
        for node in std::iter::from_fn(|| tally.advance(&mut ahead)).take(MAX_NODES) {
            node.record(&mut bytes);
        }
        let mut trace = Trace::default();
        trace.extend(&bytes);
        let policy = policy.clone();
        Self {
            policy,
            search,
            trace,
        }
    }

    fn node_view(&self, node: usize, checks: Option<usize>) -> NodeView {
        let (viewer, position) = (&mut self.search.clone(), Position { node, checks });
        NodeView::new(&self.policy, &self.trace, viewer, position).unwrap()
    }

    fn narrator<'a>(&'a self, node_view: &'a NodeView) -> Narrator<'a> {
        Narrator::new(&self.policy, &self.search, &self.trace, node_view)
    }

    fn story(&self, node_view: &NodeView) -> String {
        let narrator = self.narrator(node_view);
        let (reason, next_move) = (marked(narrator.reason()), marked(narrator.next_move()));
        format!("{}: {reason} / {next_move}", narrator.heading())
    }
}

#[test]
fn reasons() {
    let mut out = String::new();
    for policy in examples().chain(small_policies()) {
        // A story that was told before is only cited.
        let mut told: Vec<String> = Vec::new();
        for variant in Variant::ALL {
            say!(out, "# {}, {variant:?}", policy.title);
            let run = Run::new(&policy, variant);
            for node in 0..run.trace.len() {
                let story = run.story(&run.node_view(node, None));
                match told.iter().position(|earlier| *earlier == story) {
                    Some(earlier) => say!(out, "as {earlier}"),
                    None => {
                        say!(out, "{} {story}", told.len());
                        told.push(story);
                    }
                }
            }
        }
    }
    assert("reasons", &out);
}

#[test]
fn checks_and_predictions() {
    let (mut out, mut told) = (String::new(), HashSet::new());
    let guesses = [None, Some(Check::C), Some(Check::A), Some(Check::M)];
    for guess in guesses {
        say!(out, "{}", prediction(guess));
    }
    let policies = [example("Gearbox order")]
        .into_iter()
        .chain(small_policies());
    for policy in policies {
        say!(out, "# {}", policy.title);
        for variant in Variant::ALL {
            let run = Run::new(&policy, variant);
            for node in 0..run.trace.len().min(10) {
                let whole = run.node_view(node, None);
                let narrator = run.narrator(&whole);
                let mut lines = Vec::new();
                for checks in 0..whole.snapshot.checks.len() {
                    lines.push(run.story(&run.node_view(node, Some(checks))));
                }
                let right = run.trace.outcome(node).cut();
                for guess in guesses.into_iter().filter(|&guess| guess != right) {
                    lines.push(format!("{guess:?}? {}", marked(narrator.why_not(guess))));
                }
                for (line, is_lit) in narrator.pseudocode() {
                    lines.push(format!("{} {line}", if is_lit { '>' } else { '.' }));
                }
                for line in lines.into_iter().filter(|line| told.insert(line.clone())) {
                    say!(out, "{node} {line}");
                }
            }
        }
    }
    assert("checks_and_predictions", &out);
}

#[test]
fn search_pictures() {
    let mut out = String::new();
    for policy in &examples().collect::<Vec<_>>() {
        say!(out, "# {}", policy.title);
        let (run, folding) = (Run::new(policy, Variant::Mpb), Folding::default());
        let (problem, levels, trace) = (run.search.problem(), run.search.levels(), &run.trace);
        let groups = Groups::alike(policy, None);
        let mut all = String::new();
        for node in 0..trace.len().min(20) {
            let node_view = run.node_view(node, None);
            let (story, folding) = (Story::SoFar(&node_view), &folding);
            let tree = Tree {
                problem,
                policy,
                levels,
                trace,
                story,
                folding,
            };
            let graph = ExclusionGraph {
                policy,
                rivals: &rivals(policy),
                lit: &Highlight::of_node(&node_view, problem),
                picked: None,
            };
            let ring = ring_order(graph.rivals, policy.steps.len());
            for (name, picture) in [
                ("tree", tree.export()),
                (
                    "matching",
                    matching::draw(policy, &groups, &node_view, false),
                ),
                (
                    "large matching",
                    matching::draw_large(policy, &groups, &node_view),
                ),
                ("exclusions", graph.draw(&ring, None)),
                ("exclusions of a step", graph.around(StepId::new(0))),
            ] {
                let picture = drawn(picture);
                if node == 6.min(trace.len() - 1) {
                    say!(out, "{name}: {picture}");
                }
                all += &picture;
            }
        }
        say!(out, "at every node: {:016x}", hash(&all));
        say!(out, "timeline: {}", drawn(overview::timeline(trace)));
        say!(
            out,
            "icicle: {}",
            drawn(overview::icicle(trace, levels.len()))
        );
    }
    assert("search_pictures", &out);
}

#[test]
fn comparisons() {
    let mut out = String::new();
    for title in [
        "Gearbox order",
        "Exam marking",
        "Opening the vault",
        "Payment approval",
    ] {
        let (problem, budget) = (problem_of(&example(title)), Budget::new(None));
        let result = finish(compare(&problem, &StepOrder::Paper, &budget, |_| {}));
        let result = &result.ok().unwrap();
        say!(out, "# {title}\n{}", comparison::headline(result));
        say!(out, "{}", comparison::gain(result));
        say!(out, "{}", comparison::cost(result).unwrap_or_default());
        say!(out, "{}", comparison::mean_cut_height(&result.pb));
        say!(
            out,
            "{}",
            drawn(charts::cut_heights(&result.pb, &result.mpb))
        );
        let mut merged = Trace::default();
        merged.extend(&result.merged);
        for node in 0..merged.len().min(8) {
            let outcome = merged.outcome(node);
            say!(
                out,
                "{}",
                comparison::at_node(result, node + 1, node, outcome)
            );
        }
    }
    assert("comparisons", &out);
}
