mod caveats;
mod dialects;
mod enumeration;
mod events;
mod flow;
mod stated;
mod updates;
mod versions;

use wsp_formats::{read_json, to_json};
use wsp_import::bpmn::ModelOptions;
use wsp_import::{ImportError, ReadOptions, Reading, Source, import, read};
use wsp_model::policy::{Policy, Precedence, StepId};
use wsp_text::Words;

const INVOICE: &str = include_str!("../../../www/examples/invoice.bpmn");

fn definitions(content: &str) -> String {
    format!(
        r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"
            xmlns:x="urn:vendor">{content}</definitions>"#
    )
}

/// Flows from chains such as `start>a>end`. `a>yes:b` labels one.
fn flows(chains: &str) -> String {
    let mut xml = String::new();
    for chain in chains.split_whitespace() {
        let nodes: Vec<_> = chain
            .split('>')
            .map(|node| node.split_once(':').unwrap_or(("", node)))
            .collect();
        for pair in nodes.windows(2) {
            let ((_, from), (label, to)) = (pair[0], pair[1]);
            xml += &format!(
                r#"<sequenceFlow id="{from}-{to}" name="{label}" sourceRef="{from}" targetRef="{to}"/>"#
            );
        }
    }
    xml
}

/// The flows, with a node for each id that `own` does not define. Its first letters tell its kind.
fn scope(chains: &str, own: &str) -> String {
    let kinds = [
        ("start", "startEvent"),
        ("end", "endEvent"),
        ("xor", "exclusiveGateway"),
        ("and", "parallelGateway"),
        ("or", "inclusiveGateway"),
        ("auto", "serviceTask"),
    ];
    let mut xml = own.to_string();
    for id in chains
        .split([' ', '>'])
        .map(|node| node.rsplit(':').next().unwrap())
    {
        if !xml.contains(&format!(r#" id="{id}""#)) {
            let tag = kinds
                .iter()
                .find(|kind| id.starts_with(kind.0))
                .map_or("userTask", |kind| kind.1);
            xml += &format!(r#"<{tag} id="{id}"/>"#);
        }
    }
    xml + &flows(chains)
}

fn model(chains: &str, own: &str) -> String {
    definitions(&format!(
        r#"<process id="p">{}</process>"#,
        scope(chains, own)
    ))
}

fn reading(xml: impl AsRef<[u8]>) -> Reading {
    read(xml.as_ref(), &ReadOptions::default()).unwrap()
}

fn refusal(xml: &str) -> String {
    read(xml.as_bytes(), &ReadOptions::default())
        .unwrap_err()
        .words()
}

fn read_over(
    open: Option<&Policy>,
    files: &[&str],
    model: ModelOptions,
) -> Result<Reading, ImportError> {
    let source = |text: &&str| Source {
        bytes: text.as_bytes().into(),
        ..Source::default()
    };
    let sources: Vec<Source> = files.iter().map(source).collect();
    import(
        &sources,
        open,
        &ReadOptions {
            model,
            ..ReadOptions::default()
        },
    )
    .settled()
}

fn saved(policy: &Policy) -> Policy {
    let json = to_json(policy, usize::MAX).unwrap();
    read_json(&json).unwrap().policy
}

/// Each route's steps, with spaces between them. Both are sorted.
fn routes(policy: &Policy) -> Vec<String> {
    let mut routes = Vec::new();
    for route in policy.all_routes() {
        let mut steps: Vec<&str> = policy
            .steps_on(route)
            .map(|step| policy.step(step))
            .collect();
        steps.sort_unstable();
        routes.push(steps.join(" "));
    }
    routes.sort();
    routes
}

fn step(policy: &Policy, name: &str) -> StepId {
    StepId::new(policy.steps().position(|step| step == name).unwrap())
}

fn is_before(policy: &Policy, first: &str, second: &str) -> bool {
    Precedence::of(policy).is_before(step(policy, first), step(policy, second))
}

fn who(policy: &Policy, name: &str) -> Vec<String> {
    policy
        .authorized(step(policy, name))
        .ones()
        .map(|resource| policy.resources[resource].name.clone())
        .collect()
}

/// The warning is given, and stays with the policy.
#[track_caller]
fn assert_caveat(reading: &Reading, words: &str) {
    assert_warns(reading, words);
    let caveats = saved(&reading.policy)
        .drawing
        .clone()
        .unwrap()
        .caveats
        .join("\n");
    assert!(caveats.contains(words), "{caveats}");
}

#[track_caller]
fn assert_warns(reading: &Reading, words: &str) {
    let warnings = wsp_text::import::warnings(reading);
    assert!(
        warnings.iter().any(|warning| warning.contains(words)),
        "{warnings:#?}"
    );
}

#[test]
fn a_model_is_read_in_the_encoding_that_it_declares_or_really_has() {
    let named = |declared: &str, name: &str| {
        format!(
            r#"<?xml version="1.0" encoding="{declared}"?>{}"#,
            model("start>a>end", &format!(r#"<task id="a" name="{name}"/>"#))
        )
    };
    for (declared, real, name) in [
        ("ISO-8859-1", encoding_rs::WINDOWS_1252, "Rechnung klären"),
        ("UTF-8", encoding_rs::WINDOWS_1252, "Rechnung klären"),
        ("ISO-8859-1", encoding_rs::UTF_8, "Rechnung klären"),
        ("UTF-16", encoding_rs::UTF_8, "Rechnung klären"),
        ("windows-1251", encoding_rs::WINDOWS_1251, "Счёт"),
        ("Shift_JIS", encoding_rs::SHIFT_JIS, "承認"),
        ("GB2312", encoding_rs::GBK, "审批"),
    ] {
        assert!(
            reading(real.encode(&named(declared, name)).0)
                .policy
                .steps()
                .eq([name]),
            "{declared}"
        );
    }
    let utf16: Vec<u8> = format!("\u{feff}{}", named("UTF-16", "审批"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert!(reading(utf16).policy.steps().eq(["审批"]));
}

#[test]
fn entities_are_neither_loaded_nor_expanded() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "secret").unwrap();
    let doctype = format!(
        r#"<!DOCTYPE definitions [<!ENTITY e SYSTEM "file://{}"><!ENTITY many "&e;&e;">]>"#,
        file.path().display()
    );
    for task in [
        r#"<task id="a" name="&e;"/>"#,
        r#"<task id="a"><documentation>&many;</documentation></task>"#,
    ] {
        assert!(
            refusal(&format!("{doctype}{}", model("start>a", task)))
                .contains("no other is expanded or loaded")
        );
    }
    let own = model("start>a", r#"<task id="a" name="R&amp;D&#10;&lt;b&gt;"/>"#);
    assert!(
        reading(format!("{doctype}{own}"))
            .policy
            .steps()
            .eq(["R&D <b>"])
    );
}

#[test]
fn what_is_no_model_or_too_large_is_refused_by_its_cause() {
    let chain: Vec<String> = (0..2001).map(|task| format!("t{task}")).collect();
    let race: Vec<String> = (0..24).map(|task| format!("and>t{task}>and2")).collect();
    let stop = r#"<endEvent id="end"><terminateEventDefinition/></endEvent>"#;
    for (xml, cause) in [
        (INVOICE[..2000].to_string(), "not valid XML"),
        (
            model("start>auto>end", ""),
            "no user task, manual task or plain task",
        ),
        (
            definitions(&("<a>".repeat(100_000))),
            "100 levels of nesting",
        ),
        (
            model(&chain.join(">"), ""),
            "2,000 tasks, gateways and events",
        ),
        (
            model(&format!("start>and>end {}", race.join(" ")), stop),
            "200,000 states",
        ),
        (
            model("start>a", r#"<task id="a"/><task id="a"/>"#),
            "two elements have the id “a”",
        ),
        (
            r#"<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/"/>"#.into(),
            "no BPMN 2.0 model",
        ),
    ] {
        assert!(refusal(&xml).contains(cause), "{}", refusal(&xml));
    }
}

#[test]
fn the_drawing_is_kept_in_files_and_links_and_checked_there() {
    let policy = reading(INVOICE).policy;
    let json = to_json(&policy, usize::MAX).unwrap();
    assert_eq!(policy.drawing.as_ref().unwrap().shapes.len(), 15);
    assert_eq!(read_json(&json).unwrap().policy, policy);
    let link = wsp_formats::link::encode(&policy, &Default::default()).unwrap();
    assert_eq!(wsp_formats::link::decode(&link).unwrap().0, policy);
    for (right, wrong, cause) in [
        (r#""task": 0"#, r#""task": 6"#, "no task 6"),
        (r#""to": 4"#, r#""to": 15"#, "no shape 15"),
        (
            "[0, 0, 1190, 470]",
            "[0, 0, 2147483647, 470]",
            "none beyond a million",
        ),
        (
            r#""step": "Countersign""#,
            r#""step": "Enter invoice""#,
            "is this step already",
        ),
    ] {
        assert!(
            read_json(&json.replace(right, wrong))
                .unwrap_err()
                .words()
                .contains(cause)
        );
    }
}
