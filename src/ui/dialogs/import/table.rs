//! One table in the preview: its questions, its cells, and what its words were taken for.

use wsp_import::Import;
use wsp_import::table::{
    Phrase, Preview, Says, Setting, TableMeaning, TableQuestion, Word, WordMeaning,
};
use wsp_text::import::place_of_question;
use wsp_text::{Words, say};
use yew::prelude::*;

use super::cells;
use super::controls::{meaning_picker, set};
use crate::state::ImportAction;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, bullet_list, picker, send};

/// The others follow as these are answered.
const QUESTIONS_SHOWN: usize = 3;
const WORDS_SHOWN: usize = 40;
const MAX_NAMES_OFFERED: usize = 1000;

pub(crate) fn view(index: usize, table: &Preview, import: &Import) -> Html {
    let is_own = |question: &&TableQuestion| question.table == index;
    let questions: Vec<&TableQuestion> = import.questions.iter().filter(is_own).collect();
    let proposal = &table.proposal;
    let is_grants = proposal.meaning == Some(TableMeaning::Grants);
    let notes = import.result.iter().flat_map(|reading| &reading.notes);
    let notes: Vec<String> = notes.map(|note| say!(import_note, note)).collect();
    html! {
        <div class="one-table" role="group" aria-label={table.name.words()} tabindex="0">
            for &open in questions.iter().take(QUESTIONS_SHOWN) {
                {question(open, import)}
            }
            for (note, _) in &proposal.assumptions {
                <p class="assumed">{say!(import_note, note = note.sentence().capitalized())}</p>
            }
            if let Some(are_steps) = proposal.rows_are_steps.filter(|_| is_grants) {
                <div class="row">
                    <span class="muted">{say!(import_rows_are, are_steps)}</span>
                    <Button class="link" onpress={move |()| set(index, Says::RowsAreSteps(!are_steps))}>
                        {say!(import_swap)}
                    </Button>
                </div>
            }
            {cells::view(index, table, &questions)}
            if !proposal.words.is_empty() {
                <h3>{say!(import_words)}</h3>
                <ul class="words">
                    {for proposal.words.iter().take(WORDS_SHOWN).map(|each| word(index, each))}
                </ul>
            }
            if !notes.is_empty() {
                <h3>{say!(import_table_notes)}</h3>
                {bullet_list("muted members", notes)}
            }
        </div>
    }
}

fn question(question: &TableQuestion, import: &Import) -> Html {
    let text = question.text.sentence().capitalized().into_text();
    html! {
        <div class="asking">
            <p>
                <b>{text}</b>
                <small>{format!(" {}", place_of_question(question))}</small>
            </p>
            <div class="row">
                for (label, answer) in &question.answers {
                    <Button class="small" onpress={send(ImportAction::Set(answer.clone()))}>
                        {label.words()}
                    </Button>
                }
                {other_step(question, import)}
            </div>
        </div>
    }
}

/// A name that is not known may be any step, and not only the one that is spelt most like it.
fn other_step(question: &TableQuestion, import: &Import) -> Option<Html> {
    let mut answers = question.answers.iter();
    let name = answers.find_map(|(_, answer)| match &answer.says {
        Says::Name(name, None) => Some(name.clone()),
        _ => None,
    })?;
    let policy = &import.result.as_ref().ok()?.policy;
    let all = policy.steps().chain(policy.resources());
    let names: Vec<String> = all.take(MAX_NAMES_OFFERED).map(String::from).collect();
    Some(picker(
        say!(import_other_name),
        names.clone(),
        move |index| {
            let says = Says::Name(name.clone(), Some(names[index].clone()));
            dispatch(ImportAction::Set(Setting { table: None, says }));
        },
    ))
}

fn word(table: usize, word: &Word) -> Html {
    let shown = match word.text.as_str() {
        "" => say!(import_blank),
        text => text.into(),
    };
    let mut meanings = word.usage.meanings();
    // A rank may be any number.
    if let Some(rank @ WordMeaning::Rank(_)) =
        word.meaning.filter(|meaning| !meanings.contains(meaning))
    {
        meanings.insert(0, rank);
    }
    let with_label = |meaning| (meaning, Phrase::Word(word.usage, meaning).words());
    let meanings = meanings.into_iter().map(with_label).collect();
    let (label, text) = (say!(import_word_meaning, word = shown), word.text.clone());
    let says = move |meaning| Says::Word(text.clone(), meaning);
    html! {
        <li>
            <bdi class="name">{shown}</bdi>
            <span class="muted">{say!(import_cell_count, count = word.count)}</span>
            {meaning_picker(label, meanings, word.meaning, table, says)}
        </li>
    }
}
