//! Reading one or several files into a policy: telling each file's format, and joining the tables.

use serde::{Deserialize, Serialize};
use wsp_formats::{Format, course, decode, dimacs, json, matrix, numbered};
use wsp_model::policy::Policy;

use super::bpmn::{self, ModelPreview};
use super::table::{self, Preview, Sheet, TableQuestion};
use crate::{Guess, ImportError, ReadOptions, Reading, foreign};

/// How many bytes of a large text table are tried against the limits before all of it is read.
const FIRST_PART: usize = 2_000_000;

/// A file, or what was pasted.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Source {
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// The user has said that its pairs of steps are exclusions.
    pub lists_exclusions: bool,
}

impl Source {
    /// What messages call one of the sources. They need no name for one that is alone.
    pub(crate) fn cited(sources: &[Self], file: usize) -> Option<&str> {
        (sources.len() > 1).then(|| sources[file].name.as_str())
    }
}

/// What some files were taken for, and what is still to be asked about them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Import {
    pub tables: Vec<Preview>,
    pub questions: Vec<TableQuestion>,
    pub model: Option<ModelPreview>,
    /// While a question is open, this leaves out what the question is about.
    pub result: Result<Reading, ImportError>,
}

impl Import {
    /// Whether there are tables or a model to preview, and not only a result.
    pub fn has_content(&self) -> bool {
        !self.tables.is_empty() || self.model.is_some()
    }

    /// The reading, if nothing is left to ask.
    pub fn settled(self) -> Result<Reading, ImportError> {
        match self.questions.into_iter().next() {
            Some(question) => Err(ImportError::Unanswered(Box::new(question))),
            None => self.result,
        }
    }
}

impl From<Result<Reading, ImportError>> for Import {
    fn from(result: Result<Reading, ImportError>) -> Self {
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

/// Reads the files as far as they can be read without a question.
///
/// A model and tables are added to `open`, or to the one file that holds a whole policy.
pub fn import(sources: &[Source], open: Option<&Policy>, options: &ReadOptions) -> Import {
    try_import(sources, open, options).unwrap_or_else(|error| Err(error).into())
}

fn try_import(
    sources: &[Source],
    open: Option<&Policy>,
    options: &ReadOptions,
) -> Result<Import, ImportError> {
    let mut whole = open.map(|policy| Reading::new(Format::Table, policy.clone()));
    let (mut sheets, mut guesses, mut format) = (Vec::new(), Vec::new(), Format::Table);
    let mut model = None;
    for (file, source) in sources.iter().enumerate() {
        let in_file = |error: ImportError| error.in_file(Source::cited(sources, file));
        match content(source, options, &mut guesses).map_err(in_file)? {
            Content::Whole(_) if whole.is_some() => return Err(in_file(ImportError::SecondPolicy)),
            Content::Whole(reading) => whole = Some(*reading),
            Content::Model(_) if model.is_some() => return Err(in_file(ImportError::SecondModel)),
            Content::Model(root) => model = Some((file, root)),
            Content::Sheets(own_format, own) => {
                format = own_format;
                sheets.extend(own.into_iter().map(|sheet| (file, sheet)));
                Sheet::admit_together(sheets.iter().map(|(_, sheet)| sheet)).map_err(in_file)?;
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
                let failed = Import::from(Err(error.in_file(Source::cited(sources, file))));
                return Ok(Import { model, ..failed });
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
    import.model = preview;
    Ok(import)
}

fn content(
    source: &Source,
    options: &ReadOptions,
    guesses: &mut Vec<Guess>,
) -> Result<Content, ImportError> {
    let bytes = &source.bytes[..];
    if table::is_workbook(bytes) {
        return Ok(Content::Sheets(Format::Workbook, table::workbook(bytes)?));
    }
    if let Some(foreign) = foreign::of_bytes(bytes) {
        return Err(ImportError::Foreign(foreign));
    }
    let chosen = options.encoding.as_deref();
    let encoding = chosen.or_else(|| bpmn::declared_encoding(bytes));
    let (text, guess) = decode(bytes, encoding, &options.language)?;
    guesses.extend(guess.map(|name| Guess::Encoding(name.into())));
    let start = text.trim_start();
    let reading = if start.is_empty() {
        return Err(ImportError::Empty);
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
    } else if let Some(foreign) = foreign::of_text(start) {
        return Err(ImportError::Foreign(foreign));
    } else {
        refuse_early(&text, options)?;
        return Ok(Content::Sheets(Format::Table, table::text_sheets(&text)?));
    };
    Ok(Content::Whole(Box::new(reading?.into())))
}

/// Most tables that are over a limit show it early, and the rest need not be split into cells.
fn refuse_early(text: &str, options: &ReadOptions) -> Result<(), ImportError> {
    if text.len() <= 4 * FIRST_PART {
        return Ok(());
    }
    let ends_a_cell = |byte: &u8| b"\n,;\t".contains(byte);
    let Some(end) = text.as_bytes()[..FIRST_PART].iter().rposition(ends_a_cell) else {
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
        Err(error) if error.is_too_large() => Err(error),
        _ => Ok(()),
    }
}
