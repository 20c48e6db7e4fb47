//! What the reader of tables refuses, assumes and passes over, and why a workbook cannot be written.

use wsp_import::Place;
use wsp_import::table::{
    Aside, Excess, SentenceFate, SkipReason, TableError, TableName, TableNote, TableQuestion,
    WriteError, column_letters,
};

use super::{located, quoted};
use crate::{Sentence, Words, list, sentence, wording};

impl Words for Place {
    fn sentence(&self) -> Sentence {
        let row = self.row;
        let whole = match &self.sheet {
            Some(sheet) => sentence!(table_row, sheet, row),
            None => sentence!(table_line, row),
        };
        match self.column.map(column_letters) {
            Some(letters) => sentence!(table_cell, whole, letters, row),
            None => whole,
        }
    }
}

/// The cell that a question is about, after the name of its file if there are several.
pub fn place_of_question(question: &TableQuestion) -> Sentence {
    match &question.file {
        Some(file) => located(file, &question.place),
        None => question.place.sentence(),
    }
}

impl Words for TableQuestion {
    fn sentence(&self) -> Sentence {
        located(place_of_question(self), &self.text)
    }
}

wording! { TableName:
    Plain(name) => import_table_name,
    Hidden(sheet) => import_table_hidden,
    Below { sheet, row } => import_table_below,
    From(place) => import_table_from,
}

wording! { TableError:
    InvalidCsv(cause) => refusal_passed_on,
    OpenQuotation => table_open_quotation,
    Damaged(cause) => table_damaged,
    CellBeyondEdge => table_cell_beyond_edge,
    EndsWithinSheet => table_ends_within_sheet,
    OtherArchive(kind) => import_other_archive,
    Password => table_password,
    UnreadableXls => table_unreadable_xls,
    XlsTooLarge => table_xls_too_large,
    RowTooWide { row, limit } => table_row_too_wide,
    Unpacked(limit) => table_unpacked,
    OverQuota { excess, with_earlier_files } => table_over_quota,
    TooManyTables { most } => table_too_many_tables,
    TooManyNames(cause) => refusal_passed_on,
    TooManyWords => table_too_many_words,
    NoTable => table_none,
    OneColumn => table_one_column,
    NoSuchTable { number, last } => table_no_such,
    AllAsMembers => table_all_as_members,
    AllAsNames => table_all_as_names,
    NoKindColumn => table_no_kind_column,
    RuleInMatrix => table_rule_in_matrix,
    NotAnEdge => table_not_an_edge,
    EdgesNeedResources => table_edges_need_resources,
}

wording! { Excess:
    Cells(most) => table_excess_cells,
    Rows(most) => table_excess_rows,
    Faults(most) => table_excess_faults,
    Megabytes(most) => table_excess_text,
}

impl Words for TableNote {
    fn sentence(&self) -> Sentence {
        use TableNote::*;
        match self {
            FirstColumn { are_steps } => sentence!(table_first_column, are_steps),
            NoHeader => sentence!(table_no_header),
            ReadAsExclusions(place) => sentence!(table_read_as_exclusions, place),
            SheetSkipped { sheet, reason } => sentence!(table_sheet_skipped, sheet, reason),
            TableSkipped { place, reason } => sentence!(table_skipped, place, reason),
            ColumnSkipped(heading) => sentence!(table_column_skipped, heading),
            UnheadedColumnSkipped { column } => sentence!(
                table_unheaded_column_skipped,
                letters = column_letters(*column)
            ),
            RowSkipped { place, text, aside } => sentence!(table_row_skipped, place, text, aside),
            SoundsLikeARule { place, text, fate } => match fate {
                SentenceFate::NamesNoStep => sentence!(table_sentence_names_no_step, place, text),
                SentenceFate::Skipped => sentence!(table_sentence_skipped, place, text),
                SentenceFate::Read(kind) => {
                    sentence!(table_sentence_read, place, text, kind = kind.name())
                }
            },
            NumbersAsGrants => sentence!(table_numbers_as_grants),
            Raci => sentence!(table_raci),
            VerticesFromZero => sentence!(table_vertices_from_zero),
            TwoIds { kind, name } => sentence!(table_two_ids, kind, name),
            RepeatedRules(count) => sentence!(table_repeated_rules, count),
            RepeatedRows(count) => sentence!(table_repeated_rows, count),
            RepeatedGrants(count) => sentence!(table_repeated_grants, count),
            Inactive { people } => sentence!(table_inactive, people = list::some(people)),
            LabelsAsRoutes => sentence!(table_labels_as_routes),
            LeftRoles(pairs) => {
                let each = pairs
                    .iter()
                    .map(|(person, role)| sentence!(table_left_role, person, role));
                sentence!(table_left_roles, leavers = list::some(each))
            }
            NobodyMayDo { steps } => sentence!(table_nobody_may_do, steps = quoted(steps)),
            NoMembers { roles } => sentence!(table_no_members, roles = quoted(roles)),
        }
    }
}

wording! { SkipReason:
    Chosen => table_reason_chosen,
    Hidden => table_reason_hidden,
    Unrelated => table_reason_unrelated,
}

wording! { Aside:
    Title => table_aside_title,
    RepeatedHeader => table_aside_repeated_header,
    RuledLine => table_aside_ruled_line,
    Remark => table_aside_remark,
    Totals => table_aside_totals,
    Heading => table_aside_heading,
}

wording! { WriteError:
    TooLarge => workbook_too_large,
    Refused(cause) => workbook_refused,
    WouldDiffer => workbook_would_differ,
    Unreadable(cause) => workbook_refused,
}
