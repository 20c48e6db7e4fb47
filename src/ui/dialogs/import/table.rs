//! One table in the preview: its questions, its cells, and what its words were taken for.

use wsp_import::Import;
use wsp_import::table::{Preview, Says, Setting, TableMeaning, TableQuestion, Word, WordMeaning};
use wsp_model::policy::{capitalized, count_of};
use yew::prelude::*;

use super::{cells, meaning_picker};
use crate::state::ImportAction;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, bullet_list, picker, send};

/// The others follow as these are answered.
const QUESTIONS_SHOWN: usize = 3;
const WORDS_SHOWN: usize = 40;
const MAX_NAMES_OFFERED: usize = 1000;

pub fn view(index: usize, table: &Preview, import: &Import) -> Html {
    let questions: Vec<&TableQuestion> = import
        .questions
        .iter()
        .filter(|question| question.table == index)
        .collect();
    let proposal = &table.proposal;
    let set = |says| {
        send(ImportAction::Set(Setting {
            table: Some(index),
            says,
        }))
    };
    let notes = import
        .result
        .as_ref()
        .map(|reading| reading.notes.clone())
        .unwrap_or_default();
    html! {
        <div class="one-table" role="group" aria-label={table.name.clone()} tabindex="0">
            for &open in questions.iter().take(QUESTIONS_SHOWN) {
                {question(open, import)}
            }
            for (text, _) in &proposal.assumptions {
                <p class="assumed">{format!("{}.", capitalized(text))}</p>
            }
            if let Some(are_steps) = proposal.rows_are_steps.filter(|_| proposal.meaning == Some(TableMeaning::Grants)) {
                <div class="row">
                    <span class="muted">
                        {if are_steps { "Each row is a step." } else { "Each row is someone who does steps." }}
                    </span>
                    <Button class="link" onpress={set(Says::RowsAreSteps(!are_steps))}>
                        {"Swap steps and resources"}
                    </Button>
                </div>
            }
            {cells::view(index, table, &questions)}
            if !proposal.words.is_empty() {
                <h3>{"What the words mean"}</h3>
                <ul class="words">
                    {for proposal.words.iter().take(WORDS_SHOWN).map(|each| word(index, each))}
                </ul>
            }
            if !notes.is_empty() {
                <h3>{"Notes on all the tables"}</h3>
                {bullet_list("muted members", notes.iter().map(|note| format!("{note}.")).collect())}
            }
        </div>
    }
}

fn question(question: &TableQuestion, import: &Import) -> Html {
    let text = if question.text.starts_with(char::is_alphabetic) {
        capitalized(&question.text)
    } else {
        question.text.clone()
    };
    html! {
        <div class="asking">
            <p>
                <b>{text}</b>
                <small>{format!(" {}", question.place)}</small>
            </p>
            <div class="row">
                for (label, answer) in &question.answers {
                    <Button class="small" onpress={send(ImportAction::Set(answer.clone()))}>
                        {label.clone()}
                    </Button>
                }
                {other_step(question, import)}
            </div>
        </div>
    }
}

/// A name that is not known may be any step, and not only the one that is spelt most like it.
fn other_step(question: &TableQuestion, import: &Import) -> Option<Html> {
    let name = question
        .answers
        .iter()
        .find_map(|(_, answer)| match &answer.says {
            Says::Name(name, None) => Some(name.clone()),
            _ => None,
        })?;
    let policy = import.result.as_ref().ok()?.policy.clone();
    let names: Vec<String> = policy
        .steps()
        .chain(policy.resources())
        .take(MAX_NAMES_OFFERED)
        .map(String::from)
        .collect();
    Some(picker(
        "It is another name for",
        names.clone(),
        move |index| {
            let says = Says::Name(name.clone(), Some(names[index].clone()));
            dispatch(ImportAction::Set(Setting { table: None, says }));
        },
    ))
}

fn word(table: usize, word: &Word) -> Html {
    let shown = if word.text.is_empty() {
        "(blank)"
    } else {
        &word.text
    };
    let mut meanings = word.usage.meanings();
    // A rank may be any number.
    if let Some(rank @ WordMeaning::Rank(_)) =
        word.meaning.filter(|meaning| !meanings.contains(meaning))
    {
        meanings.insert(0, rank);
    }
    let labelled = meanings
        .into_iter()
        .map(|meaning| (meaning, word.usage.label(meaning)))
        .collect();
    let text = word.text.clone();
    html! {
        <li>
            <bdi class="name">{shown}</bdi>
            <span class="muted">{count_of(word.count, "cell")}</span>
            {meaning_picker(format!("Meaning of {shown}"), labelled, word.meaning, table, move |meaning| Says::Word(text.clone(), meaning))}
        </li>
    }
}
