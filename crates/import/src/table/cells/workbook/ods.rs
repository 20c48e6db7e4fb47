//! The sheets in an OpenDocument file's content.xml.
//!
//! Calamine would make every repeated cell, and every blank between two cells, before anything
//! could be counted. It also passes over merges.

use std::collections::HashSet;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::damaged;
use super::filling::{Filling, iso_date_text};
use crate::ImportError;
use crate::table::TableError;
use crate::table::cells::merges::Area;
use crate::table::cells::sheet::{Quota, Sheet};

/// Four times what LibreOffice allows, and room for a column for each resource.
const MAX_COLUMNS: u32 = 65_536;

type Xml<'a> = Reader<&'a [u8]>;

pub(crate) fn read(content: &str, quota: &mut Quota) -> Result<Vec<Sheet>, ImportError> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let (mut sheets, mut style, mut hidden_styles) = (Vec::new(), None, HashSet::new());
    loop {
        let element = match xml.read_event().map_err(damaged)? {
            Event::Start(element) => element,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        match element.name().0 {
            "style:style" => style = attribute(&element, "style:name")?,
            "style:table-properties" => {
                let is_hidden = attribute(&element, "table:display")?.as_deref() == Some("false");
                hidden_styles.extend(style.take().filter(|_| is_hidden));
            }
            "table:table" => {
                // A table without a name holds the cached cells of a link.
                let Some(name) = attribute(&element, "table:name")? else {
                    continue;
                };
                let own_style = attribute(&element, "table:style-name")?;
                let is_hidden = own_style.is_some_and(|style| hidden_styles.contains(&style));
                sheets.extend(table(&mut xml, Filling::new(&name, is_hidden, quota))?);
            }
            _ => {}
        }
    }
}

/// Reads up to the end of the table.
fn table(xml: &mut Xml, mut filling: Filling) -> Result<Option<Sheet>, ImportError> {
    let (mut row, mut height, mut column) = (0_u32, 1, 0);
    let (mut merges, mut without_value, mut is_worked_out) = (Vec::new(), Vec::new(), false);
    loop {
        let element = match next(xml)? {
            Event::Start(element) => element,
            Event::End(end) if end.name().0 == "table:table" => break,
            _ => continue,
        };
        match element.name().0 {
            "table:table-row" => {
                (row, column) = (row.saturating_add(height), 0);
                height = count(&element, "table:number-rows-repeated")?;
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let width = count(&element, "table:number-columns-repeated")?;
                let area = Area::new((row, column), height, width);
                column = area.columns.end;
                let merge = Area::new(
                    area.corner(),
                    count(&element, "table:number-rows-spanned")?,
                    count(&element, "table:number-columns-spanned")?,
                );
                if merge.cell_count() > 1 {
                    merges.push(merge);
                }
                let has_value = cell(xml, &element, &area, &mut filling)?;
                if has_value && (area.rows.end == u32::MAX || area.columns.end > MAX_COLUMNS) {
                    return Err(TableError::CellBeyondEdge.into());
                }
                match attribute(&element, "table:formula")? {
                    Some(_) if has_value => is_worked_out = true,
                    Some(formula) => without_value.push((area, formula)),
                    None => {}
                }
            }
            "table:shapes" => skip(xml, &element)?,
            _ => {}
        }
    }
    // A formula that gives an empty text looks the same here, so only a sheet in which no formula
    // has a value counts as not worked out.
    if !is_worked_out {
        for (area, formula) in &without_value {
            filling.put_fault(area, formula.trim_start_matches("of:"))?;
        }
    }
    filling.finish(&merges)
}

/// Reads up to the end of the cell, and says whether it holds anything.
fn cell(
    xml: &mut Xml,
    element: &BytesStart,
    area: &Area,
    filling: &mut Filling,
) -> Result<bool, ImportError> {
    let shown = paragraphs(xml, element)?;
    let mut is_error = false;
    for name in ["office:value-type", "calcext:value-type"] {
        is_error |= attribute(element, name)?.as_deref() == Some("error");
    }
    if is_error {
        filling.put_fault(area, &shown)?;
        return Ok(!shown.is_empty());
    }
    let text = stored_value(element)?.unwrap_or(shown);
    filling.put_text(area, &text)?;
    Ok(!text.is_empty())
}

/// A number, date or truth value counts as it is stored, whatever its format shows.
fn stored_value(cell: &BytesStart) -> Result<Option<String>, ImportError> {
    if let Some(number) = attribute(cell, "office:value")? {
        return Ok(Some(number.parse::<f64>().map_err(damaged)?.to_string()));
    }
    if let Some(date) = attribute(cell, "office:date-value")? {
        return Ok(Some(iso_date_text(&date)));
    }
    if let Some(truth) = attribute(cell, "office:boolean-value")? {
        return Ok(Some(truth.eq_ignore_ascii_case("true").to_string()));
    }
    let time = attribute(cell, "office:time-value")?;
    Ok(time.or(attribute(cell, "office:string-value")?))
}

/// The text up to the end of the cell, without its comments and drawings.
fn paragraphs(xml: &mut Xml, cell: &BytesStart) -> Result<String, ImportError> {
    let (mut text, mut begun, mut is_within) = (String::new(), 0, false);
    loop {
        match next(xml)? {
            Event::End(end) if end.name() == cell.name() => return Ok(text),
            Event::End(end) if end.name().0 == "text:p" => is_within = false,
            Event::Start(element) => match element.name().0 {
                "text:p" => {
                    text.extend((begun > 0).then_some('\n'));
                    (begun, is_within) = (begun + 1, true);
                }
                "text:s" => {
                    let spaces = count(&element, "text:c")? as usize;
                    Quota::default().take(1, text.len().saturating_add(spaces))?;
                    text.extend(std::iter::repeat_n(' ', spaces));
                }
                "text:tab" => text.push('\t'),
                "text:line-break" => text.push('\n'),
                name if !name.starts_with("text:") => skip(xml, &element)?,
                _ => {}
            },
            Event::Text(words) if is_within => text.push_str(&words.xml10_content()),
            Event::CData(words) if is_within => text.push_str(&words.xml10_content()),
            Event::GeneralRef(name) if is_within => {
                let entity = format!("&{};", &*name);
                text.push_str(&quick_xml::escape::unescape(&entity).map_err(damaged)?);
            }
            _ => {}
        }
    }
}

/// The next event within an element.
fn next<'a>(xml: &mut Xml<'a>) -> Result<Event<'a>, ImportError> {
    match xml.read_event().map_err(damaged)? {
        Event::Eof => Err(TableError::EndsWithinSheet.into()),
        event => Ok(event),
    }
}

fn skip(xml: &mut Xml, element: &BytesStart) -> Result<(), ImportError> {
    xml.read_to_end(element.name()).map(drop).map_err(damaged)
}

fn attribute(element: &BytesStart, name: &str) -> Result<Option<String>, ImportError> {
    let Some(found) = element.try_get_attribute(name).map_err(damaged)? else {
        return Ok(None);
    };
    let value = found.normalized_value(XmlVersion::Implicit1_0);
    Ok(Some(value.map_err(damaged)?.into_owned()))
}

/// An attribute that counts something, and is 1 if it is absent.
fn count(element: &BytesStart, name: &str) -> Result<u32, ImportError> {
    let Some(text) = attribute(element, name)? else {
        return Ok(1);
    };
    let count: u64 = text.trim().parse().map_err(damaged)?;
    Ok(u32::try_from(count).unwrap_or(u32::MAX).max(1))
}
