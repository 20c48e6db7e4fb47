//! The tables within a Markdown page, without their markup, and its text as one more sheet.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::sheet::Sheet;
use crate::ImportError;
use crate::stored::names::PROSE;

/// The line below a table's header.
fn is_ruled(line: &str) -> bool {
    line.contains('|')
        && line.contains('-')
        && line.trim().bytes().all(|byte| b"|-: ".contains(&byte))
}

/// Nothing if the text has no such table.
pub(crate) fn tables(text: &str) -> Result<Vec<Sheet>, ImportError> {
    if !text.lines().any(is_ruled) {
        return Ok(Vec::new());
    }
    // In Markdown a blank line ends a table, and the rows after it would be lost as prose.
    let (text, line_numbers) = without_gaps_in_tables(text);
    let options = Options::ENABLE_TABLES | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let mut page = Page::default();
    let (mut line, mut counted_to) = (0, 0);
    for (event, range) in Parser::new_ext(&text, options).into_offset_iter() {
        if let Event::Start(Tag::TableHead | Tag::TableRow | Tag::Paragraph | Tag::Item) = event {
            page.end_paragraph()?;
            line += text[counted_to..range.start].matches('\n').count();
            counted_to = range.start;
            page.start_row(line_numbers[line]);
        }
        page.take(event)?;
    }
    if !page.sheets.is_empty() && page.prose.text_bytes() > 0 {
        page.prose.name = PROSE.into();
        page.prose.is_prose = true;
        page.sheets.push(page.prose);
    }
    Ok(page.sheets)
}

/// The text without blank lines between rows, and the number that each of its lines had.
fn without_gaps_in_tables(text: &str) -> (String, Vec<usize>) {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let filled_from = |start: usize| lines[start..].iter().filter(|line| !line.is_empty());
    let (mut kept, mut numbers) = (String::new(), Vec::new());
    let mut follows_row = false;
    for (index, line) in lines.iter().enumerate() {
        if line.is_empty() && index > 0 && lines[index - 1].is_empty() {
            continue;
        }
        if line.is_empty() && follows_row {
            let mut next = filled_from(index);
            let goes_on = next.next().is_some_and(|line| line.starts_with('|'));
            if goes_on && !next.next().is_some_and(|line| is_ruled(line)) {
                continue;
            }
        }
        follows_row = line.starts_with('|');
        kept.extend([line, "\n"]);
        numbers.push(index + 1);
    }
    (kept, numbers)
}

#[derive(Default)]
struct Page {
    sheets: Vec<Sheet>,
    prose: Sheet,
    is_in_paragraph: bool,
    heading: String,
    /// Of the heading, the paragraph or the cell that is being read.
    words: String,
    row: usize,
    column: usize,
    starts_in_bold: bool,
}

impl Page {
    fn start_row(&mut self, number: usize) {
        // Nested items may start on one line.
        if number != self.row {
            self.column = 0;
        }
        self.row = number;
        self.starts_in_bold = false;
    }

    fn take(&mut self, event: Event<'_>) -> Result<(), ImportError> {
        match event {
            Event::Start(Tag::Heading { .. } | Tag::TableCell) => self.words.clear(),
            Event::Start(Tag::Paragraph | Tag::Item) => {
                self.words.clear();
                self.is_in_paragraph = true;
            }
            Event::End(TagEnd::Paragraph | TagEnd::Item) => self.end_paragraph()?,
            Event::SoftBreak | Event::HardBreak => self.words.push(' '),
            Event::End(TagEnd::Heading(_)) => self.heading = std::mem::take(&mut self.words),
            Event::Start(Tag::Table(_)) => self.sheets.push(Sheet::named(&self.heading)),
            Event::Start(Tag::Strong) => self.starts_in_bold |= self.column == 0,
            Event::Text(words) | Event::Code(words) => self.words.push_str(&words),
            Event::InlineHtml(tag) => self.words.push_str(tag_as_text(&tag)),
            Event::End(TagEnd::TableCell) => self.end_cell()?,
            _ => {}
        }
        Ok(())
    }

    /// Each sentence is a cell of its own.
    fn end_paragraph(&mut self) -> Result<(), ImportError> {
        if std::mem::take(&mut self.is_in_paragraph) {
            for sentence in self.words.split_inclusive(". ") {
                self.prose.push(self.row, self.column, sentence)?;
                self.column += 1;
            }
        }
        Ok(())
    }

    fn end_cell(&mut self) -> Result<(), ImportError> {
        if let Some(sheet) = self.sheets.last_mut() {
            sheet.push(self.row, self.column, &self.words)?;
            if self.starts_in_bold {
                sheet.mark_banner(self.row);
            }
        }
        self.column += 1;
        Ok(())
    }
}

/// A tag that is not plain formatting may be a mark, such as an icon, and so stays as it is.
fn tag_as_text(tag: &str) -> &str {
    let mut words = tag.split(|c: char| !c.is_ascii_alphanumeric());
    match words.find(|word| !word.is_empty()).unwrap_or_default() {
        "br" => "\n",
        "sup" => " ",
        "b" | "strong" | "em" | "u" | "code" | "a" | "center" | "small" | "nobr" | "p" | "div" => {
            ""
        }
        "span" | "i" if !tag.contains("class") => "",
        _ => tag,
    }
}
