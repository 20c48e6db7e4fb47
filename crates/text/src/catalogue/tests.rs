//! What the compiler cannot check about the catalogue.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use fluent_bundle::FluentArgs;

use super::{BUNDLE, ENGLISH};
use crate::glossary::Term;
use crate::{Mark, Part, Sentence, list, name, say, sentence};

/// The lines that are not comments.
fn lines() -> impl Iterator<Item = &'static str> {
    ENGLISH.lines().filter(|line| !line.starts_with('#'))
}

fn keys() -> impl Iterator<Item = &'static str> {
    let starts = lines().filter(|line| line.starts_with(char::is_alphabetic));
    starts.filter_map(|line| line.split([' ', '=']).next())
}

fn read_sources(folder: &Path, all: &mut String) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            read_sources(&path, all);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            all.push_str(&fs::read_to_string(path).unwrap());
        }
    }
}

#[test]
fn every_message_is_used() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut sources = String::new();
    read_sources(&root.join("src"), &mut sources);
    read_sources(&root.join("crates"), &mut sources);
    let words = sources.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    let words: HashSet<_> = words.collect();
    let is_used = |key: &&str| words.contains(key) || ENGLISH.contains(&format!("{{ {key} }}"));
    let unused: Vec<_> = keys().filter(|key| !is_used(key)).collect();
    assert!(unused.is_empty(), "{unused:?}");
}

#[test]
fn every_mark_is_known_and_closed() {
    let text = lines().collect::<Vec<_>>().join("\n").replace("<<", "");
    let mut open = Vec::new();
    for piece in text.split('<').skip(1) {
        let tag = piece.split('>').next().unwrap();
        if let Some(closed) = tag.strip_prefix('/') {
            assert_eq!(open.pop(), Some(closed), "before {piece}");
        } else if tag != "br" {
            match Mark::of(tag) {
                Some(Mark::Term(key)) => assert!(Term::from_key(&key).is_some(), "<{piece}"),
                mark => assert!(mark.is_some(), "<{piece}"),
            }
            open.push(tag.split(' ').next().unwrap());
        }
    }
    assert!(open.is_empty(), "{open:?}");
}

#[test]
fn every_message_can_be_formatted() {
    for count in [0, 1, 2] {
        let mut arguments = FluentArgs::new();
        for piece in ENGLISH.split('$').skip(1) {
            let mut words = piece.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
            arguments.set(words.next().unwrap(), count);
        }
        for key in keys() {
            let mut errors = Vec::new();
            BUNDLE.with(|bundle| {
                let pattern = bundle.get_message(key).unwrap().value().unwrap();
                bundle.format_pattern(pattern, Some(&arguments), &mut errors);
            });
            assert!(errors.is_empty(), "{key}: {errors:?}");
        }
    }
}

#[test]
fn a_users_text_is_never_taken_for_a_mark_or_an_argument() {
    for text in [
        "<b>a</b>",
        "<",
        "a<",
        "<<br>",
        "</name>",
        "{ $last }",
        "a\nb",
        "<slot 0>",
    ] {
        let both = sentence!(list_and, first = text, last = name(text));
        let marked = Part::Marked(Mark::Name, vec![Part::Text(text.into())]);
        assert_eq!(both.parts(), [Part::Text(format!("{text} and ")), marked]);
        assert_eq!(Sentence::plain(text).into_text(), text);
    }
}

#[test]
fn counts_keep_every_digit() {
    assert_eq!(say!(list_more, count = 999), "999 more");
    assert_eq!(say!(list_more, count = 1_000), "1,000 more");
    assert_eq!(
        say!(list_more, count = u64::MAX),
        "18,446,744,073,709,551,615 more"
    );
}

#[test]
fn lists_are_joined_and_cut_short() {
    let said = |count: u32| list::some(1..=count).into_text();
    assert_eq!(
        [said(0), said(1), said(2), said(3)],
        ["", "1", "1 and 2", "1, 2 and 3"]
    );
    assert_eq!(said(10), "1, 2, 3, 4, 5, 6, 7, 8 and 2 more");
}
