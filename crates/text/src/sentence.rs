//! Text in which names, terms and emphasis are marked.

use std::fmt::{self, Display};

/// Words with marks, such as `<b>Cut</b>: <name>Ann</name> has no <term code>code</term>`.
///
/// Only the catalogue writes marks. Any other text enters through [`Sentence::plain`], which writes
/// `<` as `<<`, so a user's words always stay words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentence {
    markup: String,
}

/// A stretch of a [`Sentence`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Text(String),
    Marked(Mark, Vec<Part>),
}

/// What sets some words apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A user's name for something.
    Name,
    /// A term of the glossary, by its key.
    Term(String),
    /// The place of something that is not text, such as a button. See [`slot`].
    Slot(usize),
    /// One of the [`STYLES`].
    Style(&'static str),
}

/// The marks that mean what they do in HTML.
const STYLES: [&str; 7] = ["b", "code", "em", "i", "kbd", "strong", "sub"];

/// A user's name for something, to be set apart from the words around it.
pub fn name(name: &str) -> Sentence {
    let escaped = Sentence::plain(name).markup;
    Sentence::from_markup(format!("<name>{escaped}</name>"))
}

/// An argument that keeps a place in a message, for the page to fill with its element `index`.
pub fn slot(index: usize) -> Sentence {
    Sentence::from_markup(format!("<slot {index}></slot>"))
}

impl Sentence {
    /// Text without marks, whatever it holds.
    pub fn plain(text: impl Into<String>) -> Self {
        let mut markup = text.into();
        if markup.contains(['<', '\n']) {
            markup = markup.replace('<', "<<").replace('\n', "<br>");
        }
        Self { markup }
    }

    pub(crate) fn from_markup(markup: String) -> Self {
        Self { markup }
    }

    pub(crate) fn into_markup(self) -> String {
        self.markup
    }

    /// Whether it has neither words nor marks.
    pub fn is_empty(&self) -> bool {
        self.markup.is_empty()
    }

    /// The words without their marks.
    pub fn into_text(self) -> String {
        if self.markup.contains('<') {
            self.to_string()
        } else {
            self.markup
        }
    }

    /// The words with their marks, as a tree.
    pub fn parts(&self) -> Vec<Part> {
        parse(&mut self.markup.as_str())
    }

    /// With a capital first letter, unless it starts with a mark, as a name does.
    pub fn capitalized(self) -> Self {
        let mut letters = self.markup.chars();
        let first = letters.next().into_iter().flat_map(char::to_uppercase);
        Self::from_markup(first.chain(letters).collect())
    }
}

/// Reads up to the end of `rest`, or of the mark that is open.
fn parse(rest: &mut &str) -> Vec<Part> {
    let mut parts = Vec::new();
    while let Some((before, after)) = rest.split_once('<') {
        push_text(&mut parts, before);
        if let Some(after) = after.strip_prefix('<') {
            push_text(&mut parts, "<");
            *rest = after;
            continue;
        }
        let (tag, after) = after.split_once('>').unwrap_or((after, ""));
        *rest = after;
        if tag.starts_with('/') {
            return parts;
        } else if tag == "br" {
            push_text(&mut parts, "\n");
        } else {
            let mark = Mark::of(tag).expect("a test reads every mark in the catalogue");
            parts.push(Part::Marked(mark, parse(rest)));
        }
    }
    push_text(&mut parts, std::mem::take(rest));
    parts
}

fn push_text(parts: &mut Vec<Part>, text: &str) {
    if let Some(Part::Text(last)) = parts.last_mut() {
        last.push_str(text);
    } else if !text.is_empty() {
        parts.push(Part::Text(text.into()));
    }
}

impl Mark {
    pub(crate) fn of(tag: &str) -> Option<Self> {
        match tag.split_once(' ') {
            Some(("term", key)) => Some(Self::Term(key.into())),
            Some(("slot", index)) => index.parse().ok().map(Self::Slot),
            None if tag == "name" => Some(Self::Name),
            _ => STYLES
                .into_iter()
                .find(|&style| style == tag)
                .map(Self::Style),
        }
    }
}

impl Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => out.write_str(text),
            Self::Marked(_, parts) => parts.iter().try_for_each(|part| part.fmt(out)),
        }
    }
}

impl Display for Sentence {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.parts().iter().try_for_each(|part| part.fmt(out))
    }
}
