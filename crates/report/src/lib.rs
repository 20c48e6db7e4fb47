//! An audit as a document: for an auditor as one HTML file, and for a terminal as text.
//!
//! `changes`, `findings` and `appendix` say what is in it, as blocks. `html` and `text` write those.

mod appendix;
mod changes;
mod findings;
mod html;
mod routes;
#[cfg(test)]
mod tests;
mod text;

use wsp_analysis::Audit;
use wsp_draw::diagram::paper::Figure;
use wsp_draw::svg::Picture;
use wsp_model::budget::Budget;
use wsp_text::findings::Explainer;
use wsp_text::{PolicyWords, Sentence, say};

pub use changes::Origin;
use routes::Routes;

enum Block {
    Section(String),
    Heading(Sentence),
    Text(Sentence),
    /// Smaller and fainter.
    Note(String),
    List(Vec<Item>),
    /// A numbered list.
    Story(Vec<Item>),
    /// With its legend.
    Figure(Picture, String),
    Table(Table),
}

#[derive(Default)]
struct Item {
    words: Sentence,
    details: Vec<Sentence>,
    /// A word that makes it stand out.
    mark: Option<String>,
}

impl From<Sentence> for Item {
    fn from(words: Sentence) -> Self {
        Self {
            words,
            ..Self::default()
        }
    }
}

struct Table {
    class: &'static str,
    header: Vec<String>,
    /// The first cell of each row heads it.
    rows: Vec<Vec<String>>,
}

impl Block {
    fn list(lines: impl IntoIterator<Item = Sentence>) -> Self {
        Self::List(lines.into_iter().map(Item::from).collect())
    }

    fn figure(figure: Figure, legend: &str) -> Self {
        let caption = format!("{legend} {}", figure.remark);
        Self::Figure(figure.picture, caption.trim().into())
    }

    fn table(header: impl Into<Vec<String>>, rows: Vec<Vec<String>>) -> Self {
        Self::Table(Table {
            class: "plain",
            header: header.into(),
            rows,
        })
    }
}

/// The findings with the whole policy, in one file that needs nothing else and runs no script.
pub fn as_html(explainer: Explainer, audit: &Audit) -> String {
    write_html(explainer, audit, Vec::new())
}

/// As [`as_html`], with the day's date and with what has changed since the policy was opened.
pub async fn as_dated_html(
    explainer: Explainer<'_>,
    audit: &Audit,
    date: &str,
    origin: Origin<'_>,
    budget: &Budget,
) -> String {
    let mut preface = vec![Block::Note(say!(report_date, date))];
    preface.extend(changes::blocks(origin, explainer.policy, budget).await);
    write_html(explainer, audit, preface)
}

fn write_html(explainer: Explainer, audit: &Audit, preface: Vec<Block>) -> String {
    let mut blocks = appendix::introduction(explainer);
    blocks.extend(preface);
    blocks.extend(findings::blocks(explainer, audit));
    blocks.extend(appendix::blocks(explainer));
    let title = say!(report_title, title = explainer.policy.shown_title());
    html::write(&title, blocks)
}

/// The findings alone, line by line.
pub fn as_text(explainer: Explainer, audit: &Audit) -> Vec<String> {
    let mut blocks = findings::blocks(explainer, audit);
    let routes = Routes::of(explainer.policy);
    if routes.need_listing() {
        blocks.extend(routes.section());
    }
    text::write(blocks)
}
