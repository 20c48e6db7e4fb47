//! A table's cells, under what each column was taken for and beside what each row was.

use wsp_import::table::{
    ColumnMeaning, Preview, RowMeaning, Says, Split, TableMeaning, TableQuestion, column_letters,
};
use wsp_text::{Words, list, say};
use yew::prelude::*;

use super::controls::{labelled, meaning_picker, set};
use crate::ui::widgets::select;

pub(crate) fn view(index: usize, table: &Preview, questions: &[&TableQuestion]) -> Html {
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
            let is_asked = questions.iter().any(|one| one.cell() == (*number, column));
            let meaning = proposal.columns.get(&column).and_then(|one| one.meaning);
            let is_skipped = meaning == Some(ColumnMeaning::Skip);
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
    let mut left = Vec::new();
    if table.rows_left > 0 {
        left.push(say!(import_more_rows, count = table.rows_left));
    }
    if table.columns_left > 0 {
        left.push(say!(import_more_columns, count = table.columns_left));
    }
    html! {
        <>
            <div class="preview" tabindex="0" role="group" aria-label={say!(import_cells)}>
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
                <p class="muted hint">{say!(import_not_shown, parts = list::and(left))}</p>
            }
        </>
    }
}

fn column_pickers(table: usize, preview: &Preview, position: usize) -> Html {
    let Some(column) = preview.proposal.columns.get(&position) else {
        return Html::default();
    };
    let letters = column_letters(position);
    let meaning = preview.proposal.meaning;
    let offered = meaning.map_or(ColumnMeaning::ALL, TableMeaning::column_meanings);
    let label = say!(import_column_meaning, letters);
    let says = move |meaning| Says::Column(position, meaning);
    let meanings = meaning_picker(label, labelled(offered), column.meaning, table, says);

    let shown_at = preview.columns.iter().position(|&other| other == position);
    let mut cells = preview.rows.iter().map(|row| &row.1[shown_at.unwrap_or(0)]);
    let could_be_lists = cells.any(|cell| cell.contains([',', ';', '/', '|', '&', '+']));
    let offers_split = column.meaning.is_some_and(ColumnMeaning::holds_names)
        && (could_be_lists || column.split != Some(Split::Never));
    let splits = offers_split.then(|| {
        let label = say!(import_column_lists, letters);
        let says = move |split| Says::Split(position, split);
        meaning_picker(label, labelled(Split::ALL), column.split, table, says)
    });
    html! { <>{meanings}{splits}</> }
}

/// The row's number, which opens a list of what the row can be.
fn row_picker(
    table: usize,
    number: usize,
    is_header: bool,
    is_title: bool,
    meaning: Option<RowMeaning>,
) -> Html {
    let plain = |&meaning: &RowMeaning| (meaning.words(), Says::Row(number, meaning));
    let as_header = (say!(import_row_header), Says::Header(Some(number)));
    let choices = if is_header {
        vec![as_header, (say!(import_row_no_header), Says::Header(None))]
    } else if is_title {
        let as_title = (say!(import_row_title), Says::Row(number, RowMeaning::Skip));
        vec![as_title, as_header]
    } else {
        Vec::from_iter(RowMeaning::ALL.iter().map(plain).chain([as_header]))
    };
    let position = RowMeaning::ALL.iter().position(|&one| Some(one) == meaning);
    let chosen = position.filter(|_| !is_header && !is_title).unwrap_or(0);
    let label = |(meaning, _): &(String, Says)| say!(import_row_choice, number, meaning);
    let labels: Vec<String> = choices.iter().map(label).collect();
    let choose = move |index: usize| set(table, choices[index].1.clone());
    select(say!(import_row_meaning, number), labels, chosen, choose)
}
