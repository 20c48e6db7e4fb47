//! The caveats that a policy keeps of a Casbin policy. Arguments that are strings are in quotes already.

use wsp_model::policy::TAKEN_FOR_A_PERSON;

use crate::stored::{list, quoted};
use crate::table::{SentenceFate, TableNote};
use crate::{Note, Place};

pub(crate) const EVERYONE: &str = "everyone";
pub(crate) const COMMENTS: &str =
    "comments at the ends of lines were left out, though Casbin takes them for part of a name";
pub(crate) const DENY_WINS: &str = "the lines were read by the rule that deny wins: \
    someone may do a step if a line allows it and none denies it, whatever their order";
const NOT_KEPT: &str =
    "that was applied once, and does not bind later changes to people, roles or grants";

pub(crate) fn denied(subject: &str, steps: &str) -> String {
    format!("{subject} is denied {steps}; {NOT_KEPT}")
}

pub(crate) fn others_denied(subjects: &str) -> String {
    format!("some steps are denied to {subjects} too; {NOT_KEPT}")
}

pub(crate) fn skipped_lines(rows: &[Place]) -> String {
    format!("the lines were read without {}", list(rows.iter().map(row)))
}

pub(crate) fn idle_patterns(patterns: &str) -> String {
    format!("the lines with {patterns} were left out, as these patterns match no step")
}

pub(crate) fn taken_for_people(names: &str, has_a_staff_table: bool) -> String {
    let subject = if has_a_staff_table {
        "a subject that the staff table does not list"
    } else {
        "a subject without members"
    };
    format!("{subject} {TAKEN_FOR_A_PERSON}, and not for a role: {names}")
}

/// The caveat that a note on a Casbin policy becomes. Its comments may be sentences about rules.
pub(crate) fn of_note(note: &Note) -> Option<String> {
    match note {
        Note::Caveat(caveat) => Some(caveat.clone()),
        Note::InFile { note, .. } => of_note(note),
        Note::Table(TableNote::SoundsLikeARule { place, text, fate }) => {
            let fate = match fate {
                SentenceFate::NamesNoStep => "names no step, and was skipped".into(),
                SentenceFate::Skipped => "was skipped".into(),
                SentenceFate::Read(kind) => format!("was read as a rule of type {}", kind.name()),
            };
            Some(format!("{}: {} {fate}", row(place), quoted(text)))
        }
        Note::Table(TableNote::LeftRoles(pairs)) => {
            let pair = |(person, role): &(String, String)| {
                format!("{} from {}", quoted(person), quoted(role))
            };
            Some(format!(
                "a role can make no exception, so whoever is denied one of its steps was removed from it, \
                and granted the others directly: {}",
                list(pairs.iter().map(pair))
            ))
        }
        _ => None,
    }
}

pub(crate) fn row(place: &Place) -> String {
    match &place.sheet {
        Some(sheet) => format!("sheet “{sheet}”, row {}", place.row),
        None => format!("line {}", place.row),
    }
}
