//! A table's cells, under what each column was taken for and beside what each row was.

use wsp_import::table::{
    ColumnMeaning, Preview, RowMeaning, Says, Setting, Split, TableMeaning, TableQuestion,
    column_letters,
};
use wsp_model::policy::{count_of, join_some};
use yew::prelude::*;

use super::meaning_picker;
use crate::state::ImportAction;
use crate::ui::shared::dispatch;
use crate::ui::widgets::select;

pub fn view(index: usize, table: &Preview, questions: &[&TableQuestion]) -> Html {
    let proposal = &table.proposal;
    let has_columns = !proposal.columns.is_empty() && proposal.meaning != Some(TableMeaning::Skip);
    let row = |(position, (number, cells)): (usize, &(usize, Vec<String>))| {
        let is_header = proposal.header == Some(*number);
        let is_title = position < proposal.lead && !is_header;
        let meaning = if is_title {
            Some(RowMeaning::Skip)
        } else {
            proposal.row(*number)
        };
        let is_passed_over = matches!(meaning, Some(RowMeaning::Skip | RowMeaning::Section));
        let cell = |(&column, text): (&usize, &String)| {
            let is_asked = questions
                .iter()
                .any(|question| question.cell == (*number, column));
            let is_skipped = proposal
                .columns
                .get(&column)
                .is_some_and(|column| column.meaning == Some(ColumnMeaning::Skip));
            html! {
                <td class={classes!(is_asked.then_some("asked"), is_skipped.then_some("muted"))}>
                    <bdi>{text}</bdi>
                </td>
            }
        };
        html! {
            <tr class={classes!(is_header.then_some("header"), is_passed_over.then_some("passed-over"))}>
                <th>
                    if has_columns {
                        {row_picker(index, *number, is_header, is_title, meaning)}
                    } else {
                        {number}
                    }
                </th>
                {for table.columns.iter().zip(cells).map(cell)}
            </tr>
        }
    };
    let left = [
        (table.rows_left, "more row"),
        (table.columns_left, "more column"),
    ];
    let left = join_some(
        left.into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, what)| count_of(count, what)),
    );
    html! {
        <>
            <div class="preview" tabindex="0" role="group" aria-label="Cells">
                <table>
                    if has_columns {
                        <thead>
                            <tr>
                                <td />
                                for &column in &table.columns {
                                    <td>{column_pickers(index, table, column)}</td>
                                }
                            </tr>
                        </thead>
                    }
                    <tbody>{for table.rows.iter().enumerate().map(row)}</tbody>
                </table>
            </div>
            if !left.is_empty() {
                <p class="muted hint">{format!("Not shown: {left}.")}</p>
            }
        </>
    }
}

fn column_pickers(table: usize, preview: &Preview, position: usize) -> Html {
    let Some(column) = preview.proposal.columns.get(&position) else {
        return Html::default();
    };
    let letters = column_letters(position);
    let offered = preview
        .proposal
        .meaning
        .map_or(ColumnMeaning::ALL, TableMeaning::column_meanings);
    let meanings = offered
        .iter()
        .map(|&meaning| (meaning, meaning.label().into()))
        .collect();
    let shown_at = preview
        .columns
        .iter()
        .position(|&other| other == position)
        .unwrap_or(0);
    let could_be_lists = preview
        .rows
        .iter()
        .any(|(_, cells)| cells[shown_at].contains([',', ';', '/', '|', '&', '+']));
    let offers_split = column.meaning.is_some_and(ColumnMeaning::holds_names)
        && (could_be_lists || column.split != Some(Split::Never));
    let splits = Split::ALL
        .iter()
        .map(|&split| (split, split.label().into()))
        .collect();
    html! {
        <>
            {meaning_picker(format!("What column {letters} holds"), meanings, column.meaning, table, move |meaning| Says::Column(position, meaning))}
            if offers_split {
                {meaning_picker(format!("Lists in column {letters}"), splits, column.split, table, move |split| Says::Split(position, split))}
            }
        </>
    }
}

/// The row's number, which opens a list of what the row can be.
fn row_picker(
    table: usize,
    number: usize,
    is_header: bool,
    is_title: bool,
    meaning: Option<RowMeaning>,
) -> Html {
    let plain = |meaning: RowMeaning| (meaning.label(), Says::Row(number, meaning));
    let as_header = ("header", Says::Header(Some(number)));
    let choices = if is_header {
        vec![as_header, ("data, with no header", Says::Header(None))]
    } else if is_title {
        vec![("title", Says::Row(number, RowMeaning::Skip)), as_header]
    } else {
        RowMeaning::ALL
            .iter()
            .copied()
            .map(plain)
            .chain([as_header])
            .collect()
    };
    let position = RowMeaning::ALL
        .iter()
        .position(|&other| Some(other) == meaning);
    let chosen = position.filter(|_| !is_header && !is_title).unwrap_or(0);
    let labels: Vec<String> = choices
        .iter()
        .map(|(label, _)| format!("{number}: {label}"))
        .collect();
    select(
        format!("What row {number} is"),
        labels,
        chosen,
        move |index| {
            dispatch(ImportAction::Set(Setting {
                table: Some(table),
                says: choices[index].1.clone(),
            }));
        },
    )
}
