//! The lesson, the glossary, the coach and the Lab.

use std::collections::HashSet;

use wsp_draw::charts::{self, Metric};
use wsp_draw::lesson::{collapse, growth};
use wsp_draw::{matching, tree};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::ResourceId;
use wsp_model::random::Span;
use wsp_solver::search::{Search, StepOrder, Variant};
use wsp_study::lab::Preset;
use wsp_study::teach::{Hand, HandMove};
use wsp_text::coach::Coach;
use wsp_text::lesson::Chapter;
use wsp_text::{Words, glossary, lab};

use super::searching::problem_of;
use super::{assert, drawn, example, examples, marked, small_policies};
use crate::examples::EXAMPLES;

#[test]
fn lesson() {
    let mut out = String::new();
    for chapter in Chapter::ALL {
        let (key, text) = (chapter.key(), chapter.text());
        say!(out, "# {key}: {}: {}", chapter.short_title(), text.title);
        for paragraph in text.paragraphs.into_iter().chain([text.task, text.moral]) {
            say!(out, "{}", marked(paragraph));
        }
    }
    for steps in growth::STEPS {
        say!(out, "{steps} steps: {}", growth::time(steps));
    }
    say!(out, "{}", drawn(growth::draw(growth::FIRST)));
    say!(out, "{}", drawn(collapse::draw(&[0, 2])));
    say!(out, "# Glossary");
    for meaning in glossary::meanings() {
        say!(out, "{meaning}");
    }
    say!(out, "# Examples");
    for example in &EXAMPLES {
        say!(
            out,
            "{}: {} {}",
            example.title,
            crate::examples::question(&example.policy()),
            example.watch_for()
        );
    }
    for policy in examples().chain(small_policies().take(3)) {
        say!(out, "{}", marked(crate::examples::question(&policy)));
    }
    assert("lesson", &out);
}

fn coaching(hand: &Hand) -> Vec<String> {
    let coach = Coach(hand);
    let mut lines = vec![
        coach.heading(),
        marked(coach.reason()),
        marked(coach.prompt()),
    ];
    lines.extend(
        hand.remark
            .iter()
            .map(|remark| marked(coach.remark(remark))),
    );
    lines.extend(hand.slips.iter().map(|&slip| marked(coach.slip(slip))));
    lines
}

/// Follows the hints to the end, and at each node tries the moves that a learner might make instead.
#[test]
fn coach() {
    let (mut out, mut told) = (String::new(), HashSet::new());
    let policies = ["Gearbox order", "Opening the vault"].map(example);
    for policy in policies.into_iter().chain(small_policies()) {
        say!(out, "# {}", policy.title);
        let search = Search::new(&problem_of(&policy), Variant::Mpb, &StepOrder::Paper);
        let mut hand = Hand::new(&policy, search);
        hand.has_plan =
            Some(crate::solve(&crate::Policy(policy.clone()), None) != crate::Verdict::Unsat);
        for number in 0.. {
            let (depth, resource) = (hand.open_depth(), ResourceId::new(0));
            let mut lines = coaching(&hand);
            for other in [
                HandMove::Hint,
                HandMove::NoMatching,
                HandMove::NoPlan,
                HandMove::Stop,
                HandMove::Try { depth, choice: 0 },
                HandMove::Try {
                    depth: hand.path.len(),
                    choice: 0,
                },
                HandMove::Draw { code: 0, resource },
                HandMove::Draw { code: 1, resource },
            ] {
                let mut aside = hand.replayed(&hand.moves);
                if aside.make(other) {
                    lines.extend(coaching(&aside));
                }
            }
            if number == 5 {
                lines.push(drawn(matching::by_hand::draw(&hand, true, None)));
                lines.push(drawn(tree::by_hand::draw(&hand, (600.0, 400.0), &(0..=9))));
            }
            for line in lines.into_iter().filter(|line| told.insert(line.clone())) {
                say!(out, "{number} {line}");
            }
            let hint = hand.hint().as_move();
            if hand.end.is_some() || !hand.make(hint) {
                break;
            }
        }
    }
    assert("coach", &out);
}

#[test]
fn lab() {
    let mut out = String::new();
    for preset in Preset::ALL {
        say!(out, "{}", preset.words());
    }
    let mut experiment = Preset::Quick.experiment();
    (experiment.steps, experiment.count, experiment.time_limit) = (Span(6, 9), 4, 600.0);
    let mut rows = Vec::new();
    for index in 0..experiment.instance_count() {
        let mut row = finish(experiment.run_instance(index, &Budget::new(None)));
        for measure in &mut row.measures {
            measure.seconds = (measure.nodes + 1) as f64 / 1000.0;
            measure.peak_bytes = None;
        }
        say!(out, "{}", row.csv(false));
        rows.push(row);
    }
    for line in lab::in_words(&experiment, &rows) {
        say!(out, "{line}");
    }
    for table in lab::tables(&experiment, &rows) {
        say!(out, "# {}", table.caption);
        for row in [&table.header].into_iter().chain(&table.rows) {
            say!(out, "{}", row.join(" | "));
        }
    }
    for metric in [Metric::Nodes, Metric::Time] {
        say!(out, "{}", drawn(charts::scatter(&rows, metric)));
    }
    say!(
        out,
        "{}",
        drawn(charts::solved_over_time(&rows, &experiment.algorithms))
    );
    assert("lab", &out);
}
