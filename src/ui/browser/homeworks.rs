//! A teacher's homeworks and a student's answers, in the browser's storage. Each has a key of its own, so that two tabs
//! cannot drop each other's.

use js_sys::Date;
use wasm_bindgen::JsValue;
use wsp_study::teach::{Assignment, HomeworkLink};

use super::storage::{get, local, names_after, remove, try_to_set};
use crate::state::KeptHomework;

/// Then the link's fragment. The value is a line with the time when it was set, then the students.
const PREFIX: &str = "wsp-explorer:homework:";
const LAST_SHOWN: &str = "wsp-explorer:homework";
/// Then the class link's fragment and the student. The value is the fragment with the answers.
const ANSWERS: &str = "wsp-explorer:answers:";

fn fragment_of(assignment: &Assignment) -> String {
    HomeworkLink::for_class(assignment).to_string()
}

fn assignment_of(fragment: &str) -> Option<Assignment> {
    Some(HomeworkLink::read(fragment)?.ok()?.assignment)
}

/// When it was set, in milliseconds since 1970, and its students.
fn read(fragment: &str) -> Option<(u64, String)> {
    let value = get(local(), &format!("{PREFIX}{fragment}"))?;
    let (time, students) = value.split_once('\n')?;
    Some((time.parse().ok()?, students.into()))
}

/// Newest first.
pub(crate) fn all() -> Vec<KeptHomework> {
    let mut all = Vec::new();
    for fragment in names_after(PREFIX) {
        if let Some(assignment) = assignment_of(&fragment)
            && let Some((time, students)) = read(&fragment)
        {
            let date = Date::new(&(time as f64).into());
            let day = date.to_locale_date_string("default", &JsValue::UNDEFINED);
            let kept = KeptHomework {
                assignment,
                students,
                day: Some(day.into()),
            };
            all.push((time, kept));
        }
    }
    all.sort_by_key(|&(time, _)| time);
    all.into_iter().rev().map(|(_, kept)| kept).collect()
}

pub(crate) fn last_shown() -> Option<Assignment> {
    assignment_of(&get(local(), LAST_SHOWN)?)
}

pub(crate) fn keep(assignment: &Assignment, students: &str) {
    let fragment = fragment_of(assignment);
    let time = read(&fragment).map_or(Date::now() as u64, |(time, _)| time);
    let value = format!("{time}\n{students}");
    try_to_set(local(), &format!("{PREFIX}{fragment}"), &value);
    try_to_set(local(), LAST_SHOWN, &fragment);
}

pub(crate) fn forget(assignment: &Assignment) {
    remove(&format!("{PREFIX}{}", fragment_of(assignment)));
}

fn answers_key(assignment: &Assignment, student: &str) -> String {
    format!("{ANSWERS}{}&student={student}", fragment_of(assignment))
}

pub(crate) fn keep_answers(link: &HomeworkLink) {
    if let Some((student, _)) = &link.work {
        let key = answers_key(&link.assignment, student);
        try_to_set(local(), &key, &link.to_string());
    }
}

/// The fragment that takes up the student's earlier answers.
pub(crate) fn answers(assignment: &Assignment, student: &str) -> Option<String> {
    get(local(), &answers_key(assignment, student))
}
