//! What the readers of tables and BPMN models refuse, assume and pass over.

mod bpmn;
mod meanings;
mod tables;

use wsp_import::{Foreign, Guess, ImportError, Note, Reading};

use crate::{Sentence, Words, list, sentence, wording};
pub use tables::place_of_question;

/// What was guessed, merged or skipped in a reading, a clause each.
pub fn warnings(reading: &Reading) -> Vec<String> {
    let guesses = reading.guesses.iter().map(Words::words);
    guesses
        .chain(reading.notes.iter().map(Words::words))
        .collect()
}

/// Some names, each in quotes.
fn quoted(names: &[String]) -> Sentence {
    list::some(names.iter().map(|text| sentence!(import_name, text)))
}

/// Puts the file or the place before what is said of it.
fn located(place: impl Words, what: impl Words) -> Sentence {
    sentence!(import_located, place, what)
}

impl Words for ImportError {
    fn sentence(&self) -> Sentence {
        match self {
            Self::InFile { file, error } => located(file, error),
            Self::At { place, error } => located(place, error),
            Self::Format(error) => error.sentence(),
            Self::Model(error) => error.sentence(),
            Self::Table(error) => error.sentence(),
            Self::Policy(error) => error.sentence(),
            Self::Name(error) => error.sentence(),
            Self::Unanswered(question) => question.sentence(),
            Self::Foreign(kind) => sentence!(import_foreign, kind),
            Self::Empty => sentence!(import_empty),
            Self::SecondPolicy => sentence!(import_second_policy),
            Self::SecondModel => sentence!(import_second_model),
        }
    }
}

impl Words for Note {
    fn sentence(&self) -> Sentence {
        match self {
            Self::InFile { file, note } => located(file, note),
            Self::Format(note) => note.sentence(),
            Self::Model(note) => note.sentence(),
            Self::Table(note) => note.sentence(),
            Self::Caveat(stored) => stored.sentence(),
        }
    }
}

impl Words for Guess {
    fn sentence(&self) -> Sentence {
        match self {
            Self::Encoding(name) => sentence!(import_guess_encoding, name),
            Self::Process { read, others } => {
                sentence!(bpmn_guess_process, read, others = quoted(others))
            }
            Self::Staff(roles) => {
                let each = roles
                    .iter()
                    .map(|(role, count)| sentence!(bpmn_stand_ins, role, count));
                sentence!(bpmn_guess_staff, stand_ins = list::some(each))
            }
            Self::Table { note, .. } => note.sentence(),
        }
    }
}

wording! { Foreign:
    Pdf => import_kind_pdf,
    Picture => import_kind_picture,
    Gzip => import_kind_gzip,
    SevenZip => import_kind_7z,
    Sqlite => import_kind_sqlite,
    Rtf => import_kind_rtf,
    WebPage => import_kind_web_page,
    Xml => import_kind_xml,
    CasbinModel => import_kind_casbin_model,
    Sql => import_kind_sql,
    Graphviz => import_kind_graphviz,
    Yaml => import_kind_yaml,
    OpenDocument => import_kind_open_document,
    Word => import_kind_word,
    PowerPoint => import_kind_power_point,
    Xlsb => import_kind_xlsb,
    IWork => import_kind_iwork,
    Zip => import_kind_zip,
}
