//! Reading one or several files into a policy: telling each file's format, and joining the tables.

use serde::{Deserialize, Serialize};
use wsp_formats::{Format, ReadError, course, decode, dimacs, json, matrix, numbered};
use wsp_model::policy::Policy;

use super::bpmn::{self, ModelPreview};
use super::table::{self, Preview, Sheet, TableQuestion};
use crate::{ReadOptions, Reading, foreign};

/// How many bytes of a large text table are tried against the limits before all of it is read.
const FIRST_PART: usize = 2_000_000;

/// A file, or what was pasted.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Source {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// The user has said so.
    pub lists_exclusions: bool,
}

/// What some files were taken for, and what is still to be asked about them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Import {
    pub tables: Vec<Preview>,
    pub questions: Vec<TableQuestion>,
    pub model: Option<ModelPreview>,
    /// While a question is open, this leaves out what the question is about.
    pub result: Result<Reading, ReadError>,
}

impl Import {
    pub fn has_content(&self) -> bool {
        !self.tables.is_empty() || self.model.is_some()
    }

    /// The reading, if nothing is left to ask.
    pub fn settled(self) -> Result<Reading, ReadError> {
        match self.questions.first() {
            Some(question) => Err(ReadError::at(&question.place, &question.text)),
            None => self.result,
        }
    }
}

impl From<Result<Reading, ReadError>> for Import {
    fn from(result: Result<Reading, ReadError>) -> Self {
        Self {
            tables: Vec::new(),
            questions: Vec::new(),
            model: None,
            result,
        }
    }
}

enum Content {
    Whole(Box<Reading>),
    Model(bpmn::Element),
    Sheets(Format, Vec<Sheet>),
}

/// A model and tables are added to `open`, or to the one file that holds a whole policy.
pub fn import(sources: &[Source], open: Option<&Policy>, options: &ReadOptions) -> Import {
    let mut import = try_import(sources, open, options).unwrap_or_else(|error| Err(error).into());
    if let (Err(error), [_, _, ..]) = (&mut import.result, sources)
        && let Some(file) = error.file
    {
        error.message = format!("{}: {}", sources[file].name, error.message);
    }
    import
}

fn try_import(
    sources: &[Source],
    open: Option<&Policy>,
    options: &ReadOptions,
) -> Result<Import, ReadError> {
    let mut whole = open.map(|policy| Reading::new(Format::Table, policy.clone()));
    let (mut sheets, mut guesses, mut format) = (Vec::new(), Vec::new(), Format::Table);
    let mut model = None;
    for (file, source) in sources.iter().enumerate() {
        match content(source, options, &mut guesses).map_err(|error| error.in_file(file))? {
            Content::Whole(_) if whole.is_some() => {
                return Err(ReadError::new(
                    "this is a whole policy, and only tables can be added to another",
                )
                .in_file(file));
            }
            Content::Whole(reading) => whole = Some(*reading),
            Content::Model(_) if model.is_some() => {
                return Err(
                    ReadError::new("this is a second model, and a policy has only one")
                        .in_file(file),
                );
            }
            Content::Model(root) => model = Some((file, root)),
            Content::Sheets(own_format, own) => {
                format = own_format;
                sheets.extend(own.into_iter().map(|sheet| (file, sheet)));
                Sheet::admit_together(sheets.iter().map(|(_, sheet)| sheet))
                    .map_err(|error| error.in_file(file))?;
            }
        }
    }
    let is_whole = whole.is_some() && open.is_none();
    let mut start = whole.unwrap_or_else(|| Reading::new(format, Policy::default()));
    start.guesses.extend(guesses);
    let mut preview = None;
    if let Some((file, root)) = model {
        let preview = preview.insert(ModelPreview::default());
        match bpmn::read(&root, start, &options.model, preview) {
            Ok(reading) => start = reading,
            Err(error) => {
                let model = (!preview.tasks.is_empty()).then(|| preview.clone());
                return Ok(Import {
                    model,
                    ..Err(error.in_file(file)).into()
                });
            }
        }
    }
    let before = start.policy.clone();
    let mut import = if sheets.is_empty() && (is_whole || preview.is_some()) {
        Ok(start).into()
    } else {
        table::read(sheets, sources, start, options)?
    };
    if let Ok(reading) = &mut import.result {
        bpmn::settle_staff(reading, &before, preview.as_ref(), &options.model)?;
    }
    Ok(Import {
        model: preview,
        ..import
    })
}

fn content(
    source: &Source,
    options: &ReadOptions,
    guesses: &mut Vec<super::Guess>,
) -> Result<Content, ReadError> {
    let bytes = &source.bytes[..];
    if table::is_workbook(bytes) {
        return Ok(Content::Sheets(Format::Workbook, table::workbook(bytes)?));
    }
    foreign::refuse_binary(bytes)?;
    let encoding = options
        .encoding
        .as_deref()
        .or_else(|| bpmn::declared_encoding(bytes));
    let (text, guess) = decode(bytes, encoding, &options.language)?;
    guesses.extend(guess.map(|name| super::Guess::Encoding(name.into())));
    let start = text.trim_start();
    let reading = if start.is_empty() {
        return Err(ReadError::new("the file is empty"));
    } else if bpmn::is_bpmn(start) {
        return bpmn::parse(&text).map(Content::Model);
    } else if json::recognizes(start) {
        json::read_json(&text)
    } else if numbered::recognizes(&text) && matrix::recognizes(&text) {
        matrix::read(&text)
    } else if numbered::recognizes(&text) {
        course::read(&text)
    } else if dimacs::recognizes(&text) {
        dimacs::read(&text, options.resources)
    } else {
        foreign::refuse_text(start)?;
        refuse_early(&text, options)?;
        return Ok(Content::Sheets(Format::Table, table::text_sheets(&text)?));
    };
    Ok(Content::Whole(Box::new(reading?.into())))
}

/// Most tables that are over a limit show it early, and the rest need not be split into cells.
fn refuse_early(text: &str, options: &ReadOptions) -> Result<(), ReadError> {
    if text.len() <= 4 * FIRST_PART {
        return Ok(());
    }
    let Some(end) = text.as_bytes()[..FIRST_PART]
        .iter()
        .rposition(|byte| b"\n,;\t".contains(byte))
    else {
        return Ok(());
    };
    let part = &text[..text[..end].rfind('\n').unwrap_or(end)];
    let source = Source {
        bytes: part.into(),
        ..Source::default()
    };
    let options = ReadOptions {
        encoding: None,
        ..options.clone()
    };
    match import(&[source], None, &options).result {
        Err(error) if error.is_over_limit => Err(error),
        _ => Ok(()),
    }
}
