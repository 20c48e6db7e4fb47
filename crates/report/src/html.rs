//! A report as HTML. All of it goes through [`Element`], so a user's text can never become markup.

use wsp_draw::svg::Element;
use wsp_text::{Mark, Part, Sentence};

use super::{Block, Item, Table};

const STYLE: &str = include_str!("../report.css");
const START: &str = r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
"#;

pub(super) fn write(title: &str, blocks: Vec<Block>) -> String {
    let mut out = START.to_string();
    leaf("title", title).write(&mut out);
    out.push_str(&format!(
        "\n<style>\n{STYLE}</style>\n</head>\n<body>\n<main>\n"
    ));
    for element in std::iter::once(leaf("h1", title)).chain(blocks.into_iter().map(block)) {
        element.write(&mut out);
        out.push('\n');
    }
    out + "</main>\n</body>\n</html>\n"
}

fn leaf(tag: &'static str, text: impl Into<String>) -> Element {
    Element {
        text: text.into(),
        ..Element::new(tag)
    }
}

fn sentence(tag: &'static str, sentence: Sentence) -> Element {
    let part = |part: Part| match part {
        Part::Marked(Mark::Name, _) => leaf("bdi", part.to_string()),
        _ => leaf("span", part.to_string()),
    };
    Element::new(tag).with(sentence.parts().into_iter().map(part))
}

fn block(block: Block) -> Element {
    match block {
        Block::Section(heading) => leaf("h2", heading),
        Block::Heading(heading) => sentence("h3", heading),
        Block::Text(words) => sentence("p", words),
        Block::Note(note) => leaf("p", note).set("class", "note"),
        Block::List(items) => Element::new("ul").with(items.into_iter().map(item)),
        Block::Story(items) => Element::new("ol").with(items.into_iter().map(item)),
        Block::Figure(picture, legend) => {
            Element::new("figure").with([picture.root(), leaf("figcaption", legend)])
        }
        Block::Table(rows) => table(rows),
    }
}

fn item(item: Item) -> Element {
    let details = item
        .details
        .into_iter()
        .map(|detail| sentence("p", detail).set("class", "note"));
    sentence("li", item.words)
        .with(item.mark.map(|mark| leaf("mark", mark)))
        .with(details)
}

fn table(table: Table) -> Element {
    let heading = |name: String| {
        Element::new("th")
            .set("scope", "col")
            .with([leaf("span", name)])
    };
    let row = |cells: Vec<String>| {
        let cell = |(position, text): (usize, String)| match position {
            0 => leaf("th", text).set("scope", "row"),
            _ => leaf("td", text),
        };
        Element::new("tr").with(cells.into_iter().enumerate().map(cell))
    };
    Element::new("table").set("class", table.class).with([
        Element::new("thead")
            .with([Element::new("tr").with(table.header.into_iter().map(heading))]),
        Element::new("tbody").with(table.rows.into_iter().map(row)),
    ])
}
