//! What the command prints, word for word. After a change that is meant, run the tests with
//! `INSTA_UPDATE=always` and read the diff.
//!
//! The files in `cases` hold small inputs, most of them bad or odd. Their lines are:
//!
//! - `$ ARGUMENTS`, a command. It runs once for each input below it, or once if there is none.
//! - `@NAME TEXT`, a file, which arguments name as `@NAME`.
//! - `%NAME% TEXT`, an abbreviation for later lines.
//! - `// WORDS`, a comment.
//! - Any other line is a standard input, with `\n`, `\t` and `\xFF` for those bytes.
#![cfg(feature = "cli")]

#[allow(dead_code, reason = "input and output are bytes here")]
#[path = "../common/mod.rs"]
mod common;
mod transcript;

use std::fs;

use transcript::Transcript;

const EXAMPLES: [&str; 11] = [
    "www/examples/exam.json",
    "www/examples/gearbox.json",
    "www/examples/help-desk.json",
    "www/examples/invoice.json",
    "www/examples/medication.json",
    "www/examples/newsroom.json",
    "www/examples/payment.json",
    "www/examples/procurement.json",
    "www/examples/release.json",
    "www/examples/vault.json",
    "tests/fixtures/v2/policy.json",
];

fn cases(name: &str, most_bytes: usize) {
    let file = fs::read_to_string(format!("tests/snapshots/cases/{name}.txt")).unwrap();
    let is_said = |line: &&str| !line.is_empty() && !line.starts_with("// ");
    let mut lines = file.lines().filter(is_said).peekable();
    let mut transcript = Transcript::new(most_bytes);
    let (mut arguments, mut abbreviations) = ("", Vec::new());
    while let Some(line) = lines.next() {
        let in_full = |text: &str| {
            let expand = |text: String, &(short, long): &(&str, &str)| text.replace(short, long);
            unescaped(&abbreviations.iter().rev().fold(text.into(), expand))
        };
        match line.split_once(' ') {
            Some(("$", rest)) => {
                arguments = rest;
                if lines.peek().is_none_or(|next| next.starts_with(['$', '@'])) {
                    transcript.run(arguments);
                }
            }
            Some((file, text)) if file.starts_with('@') => {
                transcript.save(&file[1..], &in_full(text));
            }
            Some((short, long)) if short.strip_prefix('%').is_some_and(is_abbreviation) => {
                abbreviations.push((short, long));
            }
            _ => transcript.feed(arguments, line, &in_full(line)),
        }
    }
    transcript.assert(name);
}

fn unescaped(line: &str) -> Vec<u8> {
    let line = line.replace("\\n", "\n").replace("\\t", "\t");
    let mut parts = line.split("\\x");
    let mut bytes = Vec::from(parts.next().unwrap());
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    bytes
}

fn is_abbreviation(rest: &str) -> bool {
    rest.strip_suffix('%')
        .is_some_and(|name| name.chars().all(|c| c.is_ascii_uppercase()))
}

fn on_examples(name: &str, commands: &[(&str, usize)]) {
    let mut transcript = Transcript::new(0);
    for example in EXAMPLES {
        for &(command, most_bytes) in commands {
            transcript.most_bytes = most_bytes;
            transcript.run(&format!("{command} {example}"));
        }
    }
    transcript.assert(name);
}

#[test]
fn solving() {
    let commands = [
        ("solve --confirm", 2000),
        ("solve --confirm --json", 500),
        ("trace --max-nodes 300", 60),
        ("trace --max-nodes 300 --algorithm pb", 60),
        ("convert --to json", 0),
        ("convert --to course", 200),
    ];
    on_examples("solving", &commands);
}

#[test]
fn explaining() {
    on_examples("explaining", &[("explain", 9000), ("explain --json", 600)]);
}

#[test]
fn auditing() {
    on_examples("auditing", &[("audit", 9000), ("audit --json", 600)]);
}

#[test]
fn reports() {
    let mut transcript = Transcript::new(0);
    for example in EXAMPLES {
        let is_shown = ["procurement", "invoice", "v2", "vault"].map(|name| example.contains(name));
        transcript.most_bytes = if is_shown.contains(&true) { 12_000 } else { 30 };
        transcript.run(&format!("audit --html {example}"));
    }
    transcript.assert("reports");
}

#[test]
fn workbooks() {
    let mut transcript = Transcript::new(0);
    for example in ["www/examples/payment.json", "tests/fixtures/v2/policy.json"] {
        let written = transcript.output(&format!("convert {example} --to xlsx"), b"");
        transcript.save("written.xlsx", &written.stdout);
        transcript.run("convert @written.xlsx --to json --show-tables");
    }
    transcript.assert("workbooks");
}

#[test]
fn limits() {
    let many = |count: usize, item: &dyn Fn(usize) -> String| {
        (0..count).map(item).collect::<Vec<_>>().join(",")
    };
    let names = |count| many(count, &|number| format!("\"n{number}\""));
    let keyed = |key: &str, count, value: &str| {
        let entries = many(count, &|number| format!("\"n{number}\":{value}"));
        format!(r#""steps":["a"],"resources":[],"{key}":{{{entries}}}"#)
    };
    let mut transcript = Transcript::new(100);
    for (what, keys) in [
        (
            "steps",
            format!(r#""steps":[{}],"resources":[]"#, names(5001)),
        ),
        (
            "resources",
            format!(r#""steps":[],"resources":[{}]"#, names(50_001)),
        ),
        ("roles", keyed("roles", 1001, "{}")),
        ("departments", keyed("departments", 1001, "[]")),
        ("routes", keyed("routes", 201, r#"["a"]"#)),
    ] {
        let input = format!(r#"{{"version":2,{keys}}}"#);
        transcript.feed("solve -", &format!("too many {what}"), input.as_bytes());
    }
    let model = r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process>"#;
    let input = format!("{model}{}", "<subProcess>".repeat(2000));
    transcript.feed("solve -", "too deep a model", input.as_bytes());
    transcript.assert("limits");
}

#[test]
fn usage() {
    cases("usage", 5000);
}

#[test]
fn policy_files() {
    cases("policy_files", 300);
}

#[test]
fn texts_and_tables() {
    cases("texts_and_tables", 200);
}

#[test]
fn plans_and_cases() {
    cases("plans_and_cases", 1500);
}

#[test]
fn models() {
    cases("models", 0);
}

#[test]
fn findings() {
    cases("findings", 2500);
}
