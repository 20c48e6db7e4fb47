//! The report as its reader has it: on paper, and without the page.

use std::collections::BTreeSet;

use wsp_analysis::{Depth, Exchange, OwnedScenario, audit};
use wsp_import::{ReadOptions, read};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Edit, ItemKind, Policy, WhatIf};
use wsp_testkit::sketch::{exclusion, listed};
use wsp_testkit::testing::{example, procurement};

use super::*;

fn audited(policy: &Policy, suppose: &WhatIf) -> Audit {
    finish(audit(
        OwnedScenario::new(policy, suppose).scenario(),
        Depth::default(),
        &Budget::new(None),
        &mut |_| {},
    ))
}

fn html(policy: &Policy) -> String {
    let suppose = &WhatIf::default();
    as_html(Explainer { policy, suppose }, &audited(policy, suppose))
}

/// What stands between each `start` and the next `end`.
fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    let rests = text.split(start).skip(1);
    rests.map(|rest| rest.split(end).next().unwrap()).collect()
}

/// A model with so many branches of so many tasks.
fn model(branches: usize, tasks: usize) -> Policy {
    let (mut nodes, mut shapes) = (String::new(), String::new());
    for branch in 0..branches {
        let mut last = "fork".to_string();
        for task in 0..tasks {
            let (id, x, y) = (format!("t{branch}x{task}"), 150 * task, 120 * branch);
            nodes += &format!(
                r#"<userTask id="{id}" name="Task {id}."/>
                <sequenceFlow id="f{id}" sourceRef="{last}" targetRef="{id}"/>"#
            );
            shapes += &format!(
                r#"<BPMNShape bpmnElement="{id}"><Bounds x="{x}" y="{y}" width="100" height="80"/></BPMNShape>"#
            );
            last = id;
        }
    }
    let file = format!(
        r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process id="p">
        <startEvent id="start"/><parallelGateway id="fork"/><sequenceFlow id="f" sourceRef="start" targetRef="fork"/>
        {nodes}</process><BPMNDiagram><BPMNPlane bpmnElement="p">{shapes}</BPMNPlane></BPMNDiagram></definitions>"#
    );
    read(file.as_bytes(), &ReadOptions::default())
        .unwrap()
        .policy
}

#[test]
fn every_picture_prints_at_7_points_or_more_and_fits_a_page() {
    // The width of A4 and the height of Letter within the margins, in points.
    let (page_width, page_height) = (504.5, 690.0);
    for policy in [
        example("invoice"),
        model(1, 12),
        model(1, 60),
        model(12, 1),
        model(8, 7),
    ] {
        let html = html(&policy);
        let pictures = between(&html, "<svg ", "</svg>");
        // The whole process is drawn, however large.
        let drawn = between(&html, "<h2>The process", "<h2>")[0];
        assert!(policy.steps().all(|step| drawn.contains(step)));
        for picture in pictures {
            let numbers = |name: &str| {
                let values = between(picture, &format!(" {name}=\""), "\"").into_iter();
                Vec::from_iter(values.map(|value| value.parse::<f32>().unwrap()))
            };
            let points = (page_width / numbers("width")[0]).min(0.75);
            assert!(numbers("height")[0] * points < page_height);
            assert!(numbers("font-size").iter().all(|size| size * points >= 7.0));
        }
    }
}

#[test]
fn long_route_names_are_said_once_and_not_in_each_finding() {
    let name = |index| format!("Is the invoice faulty? No + Is it a large one? Answer {index}");
    let renames = (0..4).map(|index| Edit::Rename(ItemKind::Route, index, name(index)));
    let policy = example("invoice").edited(&Edit::Batch(renames.collect()));
    let html = html(&policy.unwrap());
    let findings = between(&html, "<h2>Absences", "<h2>Rules")[0];
    assert!(!findings.contains("Is the invoice faulty") && findings.contains("<bdi>R3</bdi>"));
    let verdict = between(&html, "<h2>Verdict", "<h2>")[0];
    assert!(verdict.contains(&format!("R3 ({})", name(2))));
}

#[test]
fn no_two_columns_have_the_same_heading() {
    let pairs = listed(4, &[&[0, 1], &[2, 3]], Vec::new());
    let step = example("invoice").edited(&Edit::Rename(ItemKind::Route, 0, "Step".into()));
    for policy in [pairs, step.unwrap(), example("invoice"), procurement()] {
        for header in between(&html(&policy), "<thead>", "</thead>") {
            let mut seen = BTreeSet::new();
            for heading in between(header, "<span>", "</span>") {
                let words = heading.split_once(": ").map_or(heading, |(_, words)| words);
                assert!(seen.insert(words), "{heading}");
            }
        }
    }
}

#[test]
fn a_report_speaks_of_no_screen_or_control() {
    let unordered = listed(2, &[&[0, 1], &[1]], vec![exclusion(vec![0, 1])]);
    for policy in [unordered, example("invoice"), procurement()] {
        let html = html(&policy);
        let body = between(&html, "<main>", "</main>")[0];
        for word in [
            "screen",
            "Walk a case",
            "Diagnose",
            "What if",
            "click",
            "button",
        ] {
            assert!(!body.contains(word), "{word}");
        }
    }
}

#[test]
fn a_report_has_every_name_and_keeps_each_as_text() {
    let kinds = [
        ItemKind::Step,
        ItemKind::Resource,
        ItemKind::Role,
        ItemKind::Department,
        ItemKind::Route,
    ];
    for mut policy in [procurement(), mended_procurement()] {
        let mut edits = vec![
            Edit::Title("</title><script>".into()),
            Edit::Description("<script>".into()),
        ];
        for kind in kinds {
            let rename =
                |index| Edit::Rename(kind, index, format!("<script>\"{kind:?}{index}&amp;"));
            edits.extend((0..policy.items(kind).len()).map(rename));
        }
        policy = policy.edited(&Edit::Batch(edits)).unwrap();
        let (policy, suppose) = (&policy, &WhatIf::default());
        let html = as_html(Explainer { policy, suppose }, &audited(policy, suppose));
        assert!(!html.contains("<script"));
        for kind in kinds {
            for index in 0..policy.items(kind).len() {
                assert!(html.contains(&format!("&lt;script&gt;&quot;{kind:?}{index}&amp;amp;")));
            }
        }
        for rule in policy.rules() {
            assert!(html.contains(rule.label.name()) && html.contains(rule.label.reason()));
        }
    }
}

fn mended_procurement() -> Policy {
    let policy = procurement();
    let repairs = audited(&policy, &WhatIf::default()).diagnosis.repairs;
    policy
        .edited(&repairs.list[0].edit(&Exchange::default()))
        .unwrap()
}
