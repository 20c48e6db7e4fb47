//! The preview of what is being read, with its questions.

mod cells;
mod model;
mod table;

use wsp_import::table::{Preview, Says, Setting, TableMeaning, is_workbook};
use wsp_import::{Guess, Import, Reading};
use wsp_model::policy::count_of;
use yew::prelude::*;

use crate::state::{Action, ImportAction, Importing, JobSlot, PASTE, State};
use crate::ui::opening::file_button;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, bullet_list, checkbox, on_text, problem, select, send};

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
pub fn has_content(importing: &Importing) -> bool {
    importing.result.as_ref().is_some_and(Import::has_content)
}

fn has_tables(importing: &Importing) -> bool {
    importing
        .result
        .as_ref()
        .is_some_and(|import| !import.tables.is_empty())
}

pub fn title(importing: &Importing) -> String {
    let name = importing.name();
    match importing.result.as_ref().map(|import| &import.result) {
        None => format!("Reading {name}…"),
        Some(Err(_)) if !has_content(importing) && !asks_for_resources(importing) => {
            format!("Could not read {name}")
        }
        Some(_) => format!("Preview of {name}"),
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
        Err(error) => error.needs_resources,
    };
    lacks_them || importing.options.resources.is_some()
}

pub fn preview(state: &State, importing: &Importing) -> Html {
    let Some(import) = &importing.result else {
        return html! { <div>{footer(state, importing)}</div> };
    };
    html! {
        <div>
            if import.model.is_some() && has_tables(importing) {
                <div class="pills" role="group" aria-label="Files">
                    for (name, is_model) in [("The model", true), ("The tables", false)] {
                        <Button pressed={importing.shows_tables != is_model} onpress={send(ImportAction::ShowTables(!is_model))}>{name}</Button>
                    }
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
                {bullet_list("muted", reading.warnings())}
            }
            {footer(state, importing)}
        </div>
    }
}

/// A drop-down list of meanings, which stands out while none is chosen.
fn meaning_picker<T: Copy + PartialEq + 'static>(
    label: String,
    meanings: Vec<(T, String)>,
    chosen: Option<T>,
    table: usize,
    says: impl Fn(T) -> Says + 'static,
) -> Html {
    let position = meanings
        .iter()
        .position(|&(meaning, _)| Some(meaning) == chosen);
    let prompt = position.is_none().then(|| "choose…".to_string());
    let options: Vec<String> = prompt
        .into_iter()
        .chain(meanings.iter().map(|(_, label)| label.clone()))
        .collect();
    let choose = move |index: usize| {
        if let Some(index) = index.checked_sub(usize::from(position.is_none())) {
            dispatch(ImportAction::Set(Setting {
                table: Some(table),
                says: says(meanings[index].0),
            }));
        }
    };
    html! {
        <span class={classes!("meaning", position.is_none().then_some("open"))}>
            {select(label, options, position.unwrap_or(0), choose)}
        </span>
    }
}

fn table_list(importing: &Importing, import: &Import) -> Html {
    let entry = |(index, table): (usize, &Preview)| {
        let questions = import
            .questions
            .iter()
            .filter(|question| question.table == index)
            .count();
        let starts_file = index == 0 || import.tables[index - 1].file != table.file;
        let meanings = TableMeaning::ALL
            .iter()
            .map(|&meaning| (meaning, meaning.label().into()))
            .collect();
        let file = importing
            .sources
            .get(table.file)
            .map(|source| &source.name)
            .filter(|&file| *file != table.name);
        let is_skipped = table.proposal.meaning == Some(TableMeaning::Skip);
        html! {
            <li class={is_skipped.then_some("skipped")}>
                if let Some(file) = file.filter(|_| starts_file && importing.sources.len() > 1) {
                    <h3>{file}</h3>
                }
                <Button class="rule" pressed={index == importing.shown} onpress={send(ImportAction::ShowTable(index))}>
                    <b>{&table.name}</b>
                    if questions > 0 {
                        <span class="asks">{count_of(questions, "question")}</span>
                    } else if !table.proposal.assumptions.is_empty() {
                        <span class="asks">{"a guess"}</span>
                    }
                </Button>
                {meaning_picker(format!("What table {} is", index + 1), meanings, table.proposal.meaning, index, Says::Table)}
            </li>
        }
    };
    html! {
        <div class="sheets">
            <ul>{for import.tables.iter().enumerate().map(entry)}</ul>
            {file_button("+ Add another file", "link", "You can also drop or paste one here.")}
        </div>
    }
}

fn footer(state: &State, importing: &Importing) -> Html {
    let import = importing.result.as_ref();
    let reading = import.and_then(|import| import.result.as_ref().ok());
    let questions = import.map_or(0, |import| import.questions.len());
    let error = import
        .and_then(|import| import.result.as_ref().err())
        .filter(|error| !error.needs_resources);
    let failure = error.map(|error| format!("{error}. The open policy is unchanged."));
    let is_reading = state.jobs.is_running(JobSlot::Read);
    let stalled = importing.is_stale && !is_reading;
    let stall = stalled.then(|| "The background worker that reads files failed.".into());
    let accept = match (importing.adds_to_open, importing.has_model()) {
        (true, true) => "Update the policy",
        (true, false) => "Add to the policy",
        (false, _) => "Import",
    };
    let close = if failure.is_some() && !has_content(importing) {
        "OK"
    } else {
        "Cancel"
    };
    html! {
        <div class="foot">
            {problem(failure.or(stall))}
            <div class="row">{for options(state, importing)}</div>
            <div class="spread">
                <p role="status">
                    <b>{reading.map(|reading| format!("{}. ", reading.policy.size_in_words()))}</b>
                    if questions > 0 {
                        <span class="asks">{format!("{} open", count_of(questions, "question"))}</span>
                    }
                </p>
                <div class="row actions">
                    if !importing.options.settings.is_empty() {
                        <Button class="link" onpress={send(ImportAction::Unset)}>
                            {"Undo the last choice"}
                        </Button>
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
                        <Button class="primary" onpress={send(Action::RetryWorkers)}>{"Retry"}</Button>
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
                {"How many resources are there, each of which may do everything?"}
                <input type="number" min="0" {oninput} />
            </label>
        });
    }
    let on = importing.adds_to_open;
    if on || (has_content(importing) && !state.policy().steps.is_empty()) {
        let title = state.policy().shown_title();
        let label = if importing.has_model() {
            format!("Update the open policy, “{title}”, and keep its people and rules")
        } else {
            format!("Add to the open policy, “{title}”")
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
    let is_declared = importing.has_model()
        && importing
            .sources
            .iter()
            .all(|source| std::str::from_utf8(&source.bytes).is_ok());
    if has_a_choice && !is_declared && importing.result.is_some() {
        options.push(encoding_picker(importing));
    }
    options
}

fn encoding_picker(importing: &Importing) -> Html {
    let reading = importing
        .result
        .as_ref()
        .and_then(|import| import.result.as_ref().ok());
    let mut guesses = reading.into_iter().flat_map(|reading| &reading.guesses);
    let guessed = guesses.find_map(|guess| {
        if let Guess::Encoding(name) = guess {
            Some(name)
        } else {
            None
        }
    });
    let current = guessed
        .or(importing.options.encoding.as_ref())
        .map_or(ENCODINGS[0], String::as_str);
    let mut names: Vec<String> = ENCODINGS.map(String::from).into();
    if !ENCODINGS.contains(&current) {
        names.push(current.into());
    }
    let chosen = names.iter().position(|name| name == current).unwrap_or(0);
    let picker = select("Encoding", names.clone(), chosen, move |index| {
        dispatch(ImportAction::Encoding(names[index].clone()))
    });
    html! {
        <label class="check">
            {if guessed.is_some() { "Encoding (a guess)" } else { "Encoding" }}
            {picker}
        </label>
    }
}
