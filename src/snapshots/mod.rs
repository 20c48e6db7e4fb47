//! What the page says and draws, word for word. After a change that is meant, run the tests with
//! `INSTA_UPDATE=always` and read the diff. Names that the page sets off are in «guillemets»,
//! and a term is [its words|its key].

/// Adds a line to a `String`.
macro_rules! say {
    ($out:expr, $($words:tt)*) => {{
        let line = format!($($words)*);
        $out.push_str(line.trim_end());
        $out.push('\n');
    }};
}

mod editing;
mod findings;
mod searching;
mod teaching;

use wsp_draw::svg::Picture;
use wsp_model::policy::Policy;
use wsp_text::{Mark, Part, Sentence};

use crate::examples::EXAMPLES;

fn assert(name: &str, text: &str) {
    insta::with_settings!({
        prepend_module_to_snapshot => false,
        omit_expression => true,
        snapshot_path => "expected",
    }, {
        insta::assert_snapshot!(name, text);
    });
}

fn read(file: &str) -> Policy {
    let reading = wsp_import::read(file.as_bytes(), &wsp_import::ReadOptions::default());
    reading.unwrap().policy
}

/// A policy with every kind of rule and of item.
fn expense_claim() -> Policy {
    read(include_str!("../../tests/fixtures/v2/policy.json"))
}

fn examples() -> impl Iterator<Item = Policy> {
    let examples = EXAMPLES.iter().map(|example| example.policy());
    examples.chain([expense_claim()])
}

fn example(title: &str) -> Policy {
    examples().find(|policy| policy.title == title).unwrap()
}

/// A policy for each way in which a rule can fail.
fn small_policies() -> impl Iterator<Item = Policy> {
    include_str!("policies.txt").lines().map(|line| {
        let [title, grants, rest] = line.splitn(3, " | ").collect::<Vec<_>>()[..] else {
            panic!("expected a title, who may do a, b and c, and further keys: {line}");
        };
        let lists = ["a", "b", "c"].iter().zip(grants.split(' '));
        let lists = lists.map(|(step, people)| {
            let people: Vec<_> = people.matches(char::is_alphabetic).collect();
            format!("{step:?}: {people:?}")
        });
        read(&format!(
            r#"{{"version": 2, "title": "{title}", "steps": ["a", "b", "c"], "resources": ["x", "y", "z"],
                "authorizations": {{{}}}, {rest}}}"#,
            lists.collect::<Vec<_>>().join(", ")
        ))
    })
}

fn marked(sentence: Sentence) -> String {
    let part = |part: &Part| match part {
        Part::Marked(Mark::Name, _) => format!("«{part}»"),
        Part::Marked(Mark::Term(key), _) => format!("[{part}|{key}]"),
        _ => part.to_string(),
    };
    sentence.parts().iter().map(part).collect()
}

/// FNV-1a, since the standard library's hash may change between releases.
fn hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}

/// A hash of the whole file, and then each different label and piece of text.
fn drawn(picture: Picture) -> String {
    let file = picture.into_file();
    let mut words = Vec::new();
    for (tag, text) in file.split('<').filter_map(|part| part.split_once('>')) {
        let label = tag.split_once("aria-label=\"");
        let label = label.and_then(|(_, rest)| rest.split('"').next());
        for piece in [label.unwrap_or_default(), text.trim()] {
            if !piece.is_empty() && !words.contains(&piece) {
                words.push(piece);
            }
        }
    }
    format!("{:016x} {}", hash(&file), words.join(" | "))
}
