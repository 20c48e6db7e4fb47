//! Lists within a sentence. The catalogue has what stands between the items.

use crate::{Sentence, Words, sentence};

/// Longer lists end in "and 12 more".
pub const MAX_SHOWN: usize = 8;

/// "a", "a and b", "a, b and c".
pub fn and(items: impl IntoIterator<Item: Words>) -> Sentence {
    joined(items, |first, last| sentence!(list_and, first, last))
}

/// "a", "a or b", "a, b or c".
pub fn or(items: impl IntoIterator<Item: Words>) -> Sentence {
    joined(items, |first, last| sentence!(list_or, first, last))
}

/// "a, b, c".
pub fn commas(items: impl IntoIterator<Item: Words>) -> Sentence {
    separated(items, &sentence!(list_comma))
}

/// "a; b; c".
pub fn semicolons(items: impl IntoIterator<Item: Words>) -> Sentence {
    separated(items, &sentence!(list_semicolon))
}

/// Whole sentences, one after the other.
pub fn paragraph(sentences: impl IntoIterator<Item: Words>) -> Sentence {
    separated(sentences, &sentence!(list_space))
}

/// As [`and`], but with a count for the items past [`MAX_SHOWN`].
pub fn some(items: impl IntoIterator<Item: Words>) -> Sentence {
    and(first(MAX_SHOWN, items))
}

/// The first `most` items, and then one such as "12 more" if there are more.
pub fn first(most: usize, items: impl IntoIterator<Item: Words>) -> Vec<Sentence> {
    let mut items = items.into_iter();
    let mut shown = Vec::new();
    for item in items.by_ref().take(most) {
        shown.push(item.sentence());
    }
    let count = items.count();
    if count > 0 {
        shown.push(sentence!(list_more, count));
    }
    shown
}

/// As [`first`], for a user's names, which it marks.
pub fn names<'a>(most: usize, names: impl ExactSizeIterator<Item = &'a str>) -> Vec<Sentence> {
    // "And 1 more" would take the room of a name.
    let fits = names.len() <= most.saturating_add(1);
    first(
        if fits { names.len() } else { most },
        names.map(crate::name),
    )
}

fn joined(
    items: impl IntoIterator<Item: Words>,
    ending: fn(Sentence, Sentence) -> Sentence,
) -> Sentence {
    let mut items: Vec<Sentence> = items.into_iter().map(|item| item.sentence()).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => ending(commas(items), last),
        last => last.unwrap_or_default(),
    }
}

fn separated(items: impl IntoIterator<Item: Words>, separator: &Sentence) -> Sentence {
    let items: Vec<String> = items
        .into_iter()
        .map(|item| item.sentence().into_markup())
        .collect();
    Sentence::from_markup(items.join(&separator.clone().into_markup()))
}
