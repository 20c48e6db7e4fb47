//! A table's form: whether it has columns to choose, and which rows are its titles, header and body.

use super::known::Class;
use super::{Draft, layout, rows};
use crate::table::cells::Row;
use crate::table::meaning::{ColumnMeaning, RowMeaning, Split, TableMeaning};
use crate::table::own_workbook::ABOUT;
use crate::table::proposal::Column;
use crate::table::segment::is_subject;
use crate::table::vocabulary::{Heading, Sense, Topic, heading, mark, sounds_like_a_rule, topic};
use crate::table::{Aside, casbin};

impl<'a> Draft<'a> {
    /// The forms that have no columns to choose.
    pub(super) fn fixed_form(&self) -> Option<TableMeaning> {
        let rows = self.table.rows.iter().filter(|row| !is_comment(row));
        let mut data = rows.clone().take(200).peekable();
        data.peek()?;
        if self.table.is_own {
            return (self.table.sheet.name == ABOUT).then_some(TableMeaning::About);
        }
        let has_a_sentence = |row: &&Row<'_>| {
            row.texts()
                .any(|cell| cell.split(' ').count() > 4 && sounds_like_a_rule(cell))
        };
        let has_a_name = |row: &Row<'_>| row.texts().any(|cell| self.elsewhere.has_at_all(cell));
        let is_prose = !self.is_main
            && 2 * data.clone().filter(has_a_sentence).count() + 1 >= data.clone().count()
            && data.clone().any(|row| has_a_sentence(&row));
        if self.table.sheet.is_prose
            || (is_prose && self.elsewhere.has_any(Class::Granted) && !data.clone().any(has_a_name))
        {
            return Some(TableMeaning::Sentences);
        }
        if casbin::recognizes(&self.table.rows) {
            return Some(TableMeaning::Casbin);
        }
        let heads_edges = |row: &&Row<'_>| {
            let ends = Vec::from_iter(row.texts()).join(" ").to_lowercase();
            ["source target", "from to", "u v", "node1 node2"].contains(&ends.as_str())
        };
        let is_headed = data.next_if(heads_edges).is_some();
        let is_edge = |row: &Row<'_>| {
            row.len() == 2
                && row.first().1 != row.last().1
                && row.texts().all(|end| end.parse::<u32>().is_ok())
        };
        let is_meant =
            is_headed || (self.options.resources.is_some() && !self.table.lists_exclusions);
        // Every row counts here: one number paired with itself, however late, shows it is no graph.
        let are_edges = || rows.skip(usize::from(is_headed)).all(is_edge);
        (is_meant && !self.elsewhere.has_any(Class::Step) && are_edges())
            .then_some(TableMeaning::Edges)
    }

    pub(super) fn pass_over_lead(&mut self) {
        let is_data = |row: &Row<'_>| row.first().1.parse::<u32>().is_ok();
        if self.proposal.meaning == Some(TableMeaning::Edges) {
            self.proposal.lead = self.table.rows.iter().position(is_data).unwrap_or(0);
        }
        for row in self.table.rows.iter().filter(|row| is_comment(row)) {
            let skipped = Some(RowMeaning::Skip);
            self.proposal.rows.insert(row.number(), skipped);
        }
    }

    /// Finds the titles, the header and the body.
    pub(super) fn lay_out(&mut self) {
        let rows = &self.table.rows[..];
        let chosen = self.settings.header();
        let position_of = |number| rows.iter().position(|row| row.number() >= number);
        let first = match chosen.flatten().and_then(position_of) {
            Some(position) => position,
            None if self.table.is_own => 0,
            None => layout::locate_header(rows),
        };
        let is_a_list = self.is_main && rows[first].len() == 2;
        let has_header = match (chosen, self.options.header) {
            (Some(row), _) => row.is_some(),
            (None, Some(has_header)) if is_a_list => has_header,
            _ => self.is_header(first),
        };
        self.header = has_header.then_some(rows[first]);
        self.titles = &rows[..first];
        self.body = &rows[first + usize::from(has_header)..];
        self.proposal.header = self.header.map(|header| header.number());
        self.proposal.lead = rows.len() - self.body.len();

        let read = |header| layout::headings(&header, self.titles.last(), self.table.is_own);
        let headings = self.header.map(read);
        let is_data = |row: &&Row<'a>| {
            let is_skipped = self.settings.row(row.number()) == Some(RowMeaning::Skip);
            !is_skipped && !self.is_aside(row)
        };
        // A legend's entries would pass for cells of the columns above them.
        let opens_legend = |row: &Row<'_>| row.len() == 1 && self.is_aside(row);
        let is_entry = |row: &Row<'_>| rows::is_legend_entry(row) || row.len() == 1;
        let above_legend = match self.body.iter().rposition(opens_legend) {
            Some(start @ 1..) if self.body[start + 1..].iter().all(is_entry) => &self.body[..start],
            _ => self.body,
        };
        let data: Vec<Row<'a>> = above_legend.iter().filter(is_data).copied().collect();
        self.profiles = layout::profiles(headings.unwrap_or_default(), &data);
        for (&index, profile) in &self.profiles {
            let column = Column {
                heading: profile.heading.clone(),
                meaning: None,
                split: Some(Split::Never),
            };
            self.proposal.columns.insert(index, column);
        }
        for title in self.titles {
            self.note_row(title, Aside::Title);
        }
    }

    fn is_header(&self, position: usize) -> bool {
        let (row, below) = (self.table.rows[position], &self.table.rows[position + 1..]);
        let below = &below[..below.len().min(200)];
        let is_heading = |cell: &str| {
            heading(cell).is_some_and(|heading| !heading.is_loose)
                && !self.elsewhere.has_at_all(cell)
        };
        let is_plain =
            |cell: &str| is_heading(cell) && heading(cell).is_some_and(Heading::is_plain);
        let recurs = |(column, cell): (usize, &str)| {
            let has_it =
                |other: &Row<'_>| other.get(column) == Some(cell) && !other.same_texts(&row);
            (row.len() == 2 || mark(cell).is_none()) && below.iter().any(has_it)
        };
        let heads_marks = row.len() > 2
            && !layout::is_marked(&row)
            && below.first().is_some_and(layout::is_marked);
        let lists_doers = |column| self.settings.column(column) == Some(ColumnMeaning::StepDoers);
        let heads_doers = row.cells().any(|(column, _)| lists_doers(column));
        let lacks_corner = below.iter().any(|other| other.first().0 < row.first().0);
        if self.table.is_own || heads_doers || heads_marks || lacks_corner {
            return true;
        }
        let is_named_alike = |cell: &str| {
            heading(cell).is_some_and(|heading| matches!(heading.sense, Sense::Step | Sense::Role))
        };
        let has_no_heading = |next: &Row<'_>| !next.texts().any(is_heading);
        let steps_below = below.first().is_some_and(has_no_heading);
        let headings = row.texts().filter(|cell| is_heading(cell));
        let alike = headings.filter(|cell| is_named_alike(cell)).count();
        if row.texts().any(is_plain) || (alike > 1 && steps_below) {
            return !row.cells().any(recurs)
                || row.texts().filter(|cell| is_subject(cell)).count() > 1;
        }
        let has_marks = |row: &Row<'_>| row.texts().skip(1).all(|cell| mark(cell).is_some());
        let is_marked = !below.is_empty() && below.iter().all(has_marks) && !has_marks(&row);
        if is_marked || self.table.is_pairs {
            return is_marked;
        }
        let is_known = |cell| self.elsewhere.has_at_all(cell);
        let is_step = |cell| self.elsewhere.has(Class::Step, cell);
        let may_be_known = |cell| self.elsewhere.resembles_a_step(cell) || is_known(cell);
        if row.texts().any(may_be_known) {
            // Names of steps head a grid, and fill a list.
            return row.len() > 2 && below.iter().any(|row| !row.texts().skip(1).any(is_step));
        }
        let has_known_names = below.iter().flat_map(Row::texts).any(is_known);
        let is_wider = row.len() > 2 && !below.is_empty() && !row.cells().any(recurs);
        is_wider || (has_known_names && !row.cells().any(recurs) && row.len() > 1)
    }

    /// A sheet that is named as one, and has neither marks nor a heading for steps.
    pub(super) fn is_cover(&self) -> bool {
        let is_named = topic(&self.table.sheet.name) == Some(Topic::Cover) && !self.table.is_below;
        let mut columns = self.profiles.keys();
        let has_steps = columns.any(|&column| self.sense(column) == Some(Sense::Step));
        let has_marks = self.profiles.len() > 2 && self.body.iter().any(layout::is_marked);
        is_named && !has_steps && !has_marks && !self.settings.shape_it()
    }
}

fn is_comment(row: &Row<'_>) -> bool {
    let first = row.first().1;
    first.starts_with("//")
        || (first.starts_with(['#', '%']) && first.len() > 1 && !row.is_fault(row.first().0))
}
