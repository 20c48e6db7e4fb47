//! The preview of what is being read, with its questions.

mod cells;
mod controls;
mod model;
mod table;

use wsp_import::table::{Preview, Says, TableMeaning, is_workbook};
use wsp_import::{Guess, Import, Reading};
use wsp_text::import::warnings;
use wsp_text::{PolicyWords, Words, say};
use yew::prelude::*;

use crate::state::{Action, ImportAction, Importing, JobSlot, PASTE, State};
use crate::ui::opening::file_button;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, bullet_list, checkbox, on_text, problem, select, send};
use controls::{labelled, meaning_picker};

const ENCODINGS: [&str; 14] = [
    "UTF-8",
    "UTF-16LE",
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1256",
    "macintosh",
    "GBK",
    "Big5",
    "Shift_JIS",
    "EUC-KR",
];

/// Whether there are tables or a model to show, and not only a message.
pub(crate) fn has_content(importing: &Importing) -> bool {
    importing.result.as_ref().is_some_and(Import::has_content)
}

fn has_tables(importing: &Importing) -> bool {
    let import = importing.result.as_ref();
    import.is_some_and(|import| !import.tables.is_empty())
}

pub(crate) fn title(importing: &Importing) -> String {
    let name = importing.name();
    match importing.result.as_ref().map(|import| &import.result) {
        None => say!(import_title_reading, name),
        Some(Err(_)) if !has_content(importing) && !asks_for_resources(importing) => {
            say!(import_title_failed, name)
        }
        Some(_) => say!(import_title_preview, name),
    }
}

fn asks_for_resources(importing: &Importing) -> bool {
    let Some(import) = &importing.result else {
        return false;
    };
    let lacks_them = match &import.result {
        Ok(Reading { policy, .. }) => {
            has_tables(importing)
                && policy.drawing.is_none()
                && policy.resources.is_empty()
                && !policy.rules().is_empty()
        }
        Err(error) => error.needs_resources(),
    };
    lacks_them || importing.options.resources.is_some()
}

pub(crate) fn preview(state: &State, importing: &Importing) -> Html {
    let Some(import) = &importing.result else {
        return html! { <div>{footer(state, importing)}</div> };
    };
    let pill = |name: String, shows_tables: bool| {
        let onpress = send(ImportAction::ShowTables(shows_tables));
        html! { <Button pressed={importing.shows_tables == shows_tables} {onpress}>{name}</Button> }
    };
    html! {
        <div>
            if import.model.is_some() && has_tables(importing) {
                <div class="pills" role="group" aria-label={say!(import_files)}>
                    {pill(say!(import_show_model), false)}
                    {pill(say!(import_show_tables), true)}
                </div>
            }
            if let Some(model) = import.model.as_ref().filter(|_| !importing.shows_tables) {
                {model::view(importing, model, import.result.as_ref().ok())}
            } else if let Some(shown) = import.tables.get(importing.shown) {
                <div class="both">
                    {table_list(importing, import)}
                    {table::view(importing.shown, shown, import)}
                </div>
            } else if let Ok(reading) = &import.result {
                {bullet_list("muted", warnings(reading))}
            }
            {footer(state, importing)}
        </div>
    }
}

fn table_list(importing: &Importing, import: &Import) -> Html {
    let entry = |(index, table): (usize, &Preview)| {
        let asked = import.questions.iter().filter(|one| one.table == index);
        let count = asked.count();
        let starts_file = index == 0 || import.tables[index - 1].file != table.file;
        let (name, meaning) = (table.name.words(), table.proposal.meaning);
        let label = say!(import_table_meaning, number = index + 1);
        let file = importing.sources.get(table.file).map(|source| &source.name);
        let file = file.filter(|&file| *file != name);
        let is_skipped = meaning == Some(TableMeaning::Skip);
        html! {
            <li class={is_skipped.then_some("skipped")}>
                if let Some(file) = file.filter(|_| starts_file && importing.sources.len() > 1) {
                    <h3>{file}</h3>
                }
                <Button class="rule" pressed={index == importing.shown} onpress={send(ImportAction::ShowTable(index))}>
                    <b>{&name}</b>
                    if count > 0 {
                        <span class="asks">{say!(import_questions, count)}</span>
                    } else if !table.proposal.assumptions.is_empty() {
                        <span class="asks">{say!(import_a_guess)}</span>
                    }
                </Button>
                {meaning_picker(label, labelled(TableMeaning::ALL), meaning, index, Says::Table)}
            </li>
        }
    };
    html! {
        <div class="sheets">
            <ul>{for import.tables.iter().enumerate().map(entry)}</ul>
            {file_button(say!(import_add_file), "link", say!(import_add_file_title))}
        </div>
    }
}

fn footer(state: &State, importing: &Importing) -> Html {
    let import = importing.result.as_ref();
    let reading = import.and_then(|import| import.result.as_ref().ok());
    let questions = import.map_or(0, |import| import.questions.len());
    let error = import
        .and_then(|import| import.result.as_ref().err())
        .filter(|error| !error.needs_resources());
    let failure = error.map(|error| say!(import_failure, error));
    let is_reading = state.page.jobs.is_running(JobSlot::Read);
    let stalled = importing.is_stale && !is_reading;
    let stall = stalled.then(|| say!(import_worker_failed));
    let accept = match (importing.adds_to_open, importing.has_model()) {
        (true, true) => say!(import_accept_update),
        (true, false) => say!(import_accept_add),
        (false, _) => say!(import_accept),
    };
    let close = if failure.is_some() && !has_content(importing) {
        say!(import_ok)
    } else {
        say!(import_cancel)
    };
    html! {
        <div class="foot">
            {problem(failure.or(stall))}
            <div class="row">{for options(state, importing)}</div>
            <div class="spread">
                <p role="status">
                    <b>{reading.map(|reading| say!(import_size, size = reading.policy.size_in_words()))}</b>
                    if questions > 0 {
                        <span class="asks">{say!(import_open_questions, count = questions)}</span>
                    }
                </p>
                <div class="row actions">
                    if !importing.options.settings.is_empty() {
                        <Button class="link" onpress={send(ImportAction::Unset)}>{say!(import_undo)}</Button>
                    }
                    if reading.is_some() && !stalled {
                        <Button
                            class="primary"
                            enabled={questions == 0 && !is_reading}
                            onpress={send(ImportAction::Accept)}
                        >
                            {accept}
                        </Button>
                    }
                    if stalled {
                        <Button class="primary" onpress={send(Action::RetryWorkers)}>{say!(import_retry)}</Button>
                    }
                    <Button onpress={send(Action::Dialog(None))}>{close}</Button>
                </div>
            </div>
        </div>
    }
}

/// What holds for all the files.
fn options(state: &State, importing: &Importing) -> Vec<Html> {
    let mut options = Vec::new();
    if asks_for_resources(importing) {
        let oninput = on_text(|text| dispatch(ImportAction::Resources(text.parse().ok())));
        options.push(html! {
            <label class="check">
                {say!(import_ask_resources)}
                <input type="number" min="0" {oninput} />
            </label>
        });
    }
    let on = importing.adds_to_open;
    if on || (has_content(importing) && !state.policy().steps.is_empty()) {
        let title = state.policy().shown_title();
        let label = if importing.has_model() {
            say!(import_update_open, title)
        } else {
            say!(import_add_to_open, title)
        };
        options.push(checkbox(label, on, move || {
            dispatch(ImportAction::AddToOpen(!on))
        }));
    }
    // A workbook says its own encoding, and a file of ASCII has none to choose.
    let has_a_choice = importing.sources.iter().any(|source| {
        !is_workbook(&source.bytes) && source.name != PASTE && !source.bytes.is_ascii()
    });
    // So does a model, unless it says so wrongly.
    let mut sources = importing.sources.iter();
    let is_declared =
        importing.has_model() && sources.all(|source| std::str::from_utf8(&source.bytes).is_ok());
    if has_a_choice && !is_declared && importing.result.is_some() {
        options.push(encoding_picker(importing));
    }
    options
}

fn encoding_picker(importing: &Importing) -> Html {
    let readings = importing.result.iter().flat_map(|import| &import.result);
    let mut guesses = readings.flat_map(|reading| &reading.guesses);
    let guessed = guesses.find_map(|guess| match guess {
        Guess::Encoding(name) => Some(name),
        _ => None,
    });
    let current = guessed
        .or(importing.options.encoding.as_ref())
        .map_or(ENCODINGS[0], String::as_str);
    let mut names: Vec<String> = ENCODINGS.map(String::from).into();
    if !ENCODINGS.contains(&current) {
        names.push(current.into());
    }
    let chosen = names.iter().position(|name| name == current).unwrap_or(0);
    let picker = select(say!(import_encoding), names.clone(), chosen, move |index| {
        dispatch(ImportAction::Encoding(names[index].clone()))
    });
    html! {
        <label class="check">
            {if guessed.is_some() { say!(import_encoding_guessed) } else { say!(import_encoding) }}
            {picker}
        </label>
    }
}
