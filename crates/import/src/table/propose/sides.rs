//! Which way round a table is: what its first column of names holds.

use super::Draft;
use super::known::Class;
use super::subjects::subject_of;
use crate::table::TableNote;
use crate::table::english::quoted;
use crate::table::meaning::ColumnMeaning::{self, *};
use crate::table::meaning::TableMeaning;
use crate::table::setting::Says;
use crate::table::vocabulary::{Sense, Topic, heading, stepness};

/// How much more like steps one side must sound than the other, on a scale from 0 to 2. The first
/// raises a question, the second settles an open case, and the third puts a heading in doubt.
const FAINT: f32 = 0.24;
pub(super) const TELLING: f32 = 0.45;
const GLARING: f32 = 0.95;

/// What a corner such as "User \ Task" or "Role → Task ↓" says of the rows.
fn by_corner(corner: &str) -> Option<ColumnMeaning> {
    let rows = match corner.split_once('↓') {
        Some((before, after)) => Some(before.rsplit('→').next()?)
            .filter(|rows| !rows.trim().is_empty())
            .unwrap_or(after),
        None => corner,
    };
    let halves = rows.split(['\\', '/', '→', '|', '×']);
    let mut parts = halves.chain(rows.split(' '));
    parts.find_map(|part| subject_of(heading(part.trim())?.sense))
}

impl Draft<'_> {
    /// Above 0 if the names in the key column are more like steps than those they stand against.
    fn lean(&self, key: usize, opposite: &[&str]) -> f32 {
        let own: Vec<&str> = self.names(key).collect();
        let score = |names: &[&str]| {
            let is = |class| self.elsewhere.has_most(class, names.iter().copied());
            let are_holders = is(Class::Holder) || is(Class::Resource) || is(Class::Role);
            match (is(Class::Step), are_holders) {
                (true, false) => 3.0,
                (false, true) => -3.0,
                _ => stepness(names.iter().copied()),
            }
        };
        score(&own) - score(opposite)
    }

    pub(super) fn orient(&mut self, key: usize, other: Option<usize>, marks: &[usize]) {
        let headings = marks.iter().take(200).map(|&column| self.heading(column));
        let opposite: Vec<&str> = match other {
            Some(other) => self.names(other).collect(),
            None => headings.collect(),
        };
        let lean = self.lean(key, &opposite);
        let corner = self.profiles[&key].heading.clone();
        let beside = other.and_then(|other| self.meaning_of(other));
        let facing = beside.map(|meaning| if meaning == Step { Holder } else { Step });
        let said = self.meaning_of(key).or(facing).or(by_corner(&corner));
        let is_chosen = self.is_chosen(key) || other.is_some_and(|other| self.is_chosen(other));
        let by_option = self.options.rows_are_steps.filter(|_| self.is_main);
        let are_steps = match (self.settings.rows_are_steps().or(by_option), said) {
            (_, Some(said)) if is_chosen => said == Step,
            (Some(are_steps), _) => are_steps,
            (None, Some(said)) => self.trust_heading(key, said == Step, lean, other.is_none()),
            (None, None) => self.guess_side(key, lean, other),
        };
        let holder = |said: Option<ColumnMeaning>| {
            said.filter(|meaning| meaning.is_holder()).unwrap_or(Holder)
        };
        self.set(key, if are_steps { Step } else { holder(said) });
        if let Some(other) = other {
            let said = self.meaning_of(other);
            self.set(other, if are_steps { holder(said) } else { Step });
        }
        self.proposal.rows_are_steps = Some(are_steps);
    }

    fn trust_heading(&mut self, key: usize, are_steps: bool, lean: f32, is_grid: bool) -> bool {
        let against = if are_steps { -lean } else { lean };
        // "Resource" is also the word for a thing that people have access to.
        let corner = &self.profiles[&key].heading;
        let is_two_faced =
            corner.to_lowercase().starts_with("resource") || corner.contains(['/', '\\']);
        let stands_against_roles = !are_steps && self.elsewhere.has_any(Class::Holder);
        let enough = if is_two_faced { TELLING } else { GLARING };
        if is_grid && !stands_against_roles && against >= enough {
            let text = format!(
                "the heading {} and the names disagree on which way round the table is",
                quoted(corner)
            );
            self.ask_for_side(key, text, !are_steps);
        }
        are_steps
    }

    fn guess_side(&mut self, key: usize, lean: f32, other: Option<usize>) -> bool {
        let corner = self.profiles[&key].heading.clone();
        // Roles along the top leave open whether the rows are their steps or their members.
        let names = || self.names(key);
        let could_be_staff = other.is_none()
            && stepness(names()) <= 0.0
            && !self.elsewhere.has_most(Class::Step, names());
        if could_be_staff && self.is_about(Topic::People) {
            return false;
        }
        if could_be_staff && !self.is_main && !self.is_about(Topic::Access) && lean >= 2.0 {
            let text = "are these rows steps, or the people who have the roles?";
            self.ask_for_side(key, text.into(), false);
            return false;
        }
        let are_steps = lean >= TELLING;
        self.is_weak = other.is_some() && lean.abs() < 2.0;
        self.is_guessed = true;
        if lean.abs() < 2.0 && other.is_some_and(|other| self.may_list_doers([key, other])) {
            let text =
                "does each column list who may do the step at its top, or is each row a pair?";
            let question = self
                .about_column(key, text)
                .or("each column is a step", Says::Column(key, StepDoers))
                .or("pairs, resource first", Says::RowsAreSteps(false))
                .or("pairs, step first", Says::RowsAreSteps(true));
            self.questions.push(question);
            return false;
        }
        if self.are_all_guessed && other.is_some() {
            let text = "no table has a heading that says what it holds; does this column hold resources or steps?";
            self.ask_for_side(key, text.into(), false);
            return false;
        }
        // Another table has settled it. A blank corner in the main table is still worth a warning.
        if lean.abs() >= 2.0 {
            if self.is_main && corner.is_empty() {
                self.assume_side(are_steps);
            }
            return are_steps;
        }
        let is_strange = !corner.is_empty() && self.sense(key) != Some(Sense::Name);
        if (is_strange && (-FAINT..TELLING).contains(&lean)) || (FAINT..TELLING).contains(&lean) {
            let column = if corner.is_empty() {
                "the first column".into()
            } else {
                format!("the column {}", quoted(&corner))
            };
            let text = format!("does {column} hold resources or steps?");
            self.ask_for_side(key, text, lean > 0.0);
        } else {
            self.assume_side(are_steps);
        }
        if let Some(other) = other.filter(|_| self.header.is_none()) {
            self.doubt_first_row(key, other);
        }
        are_steps
    }

    /// Whether what looks like pairs may be two steps, each with its people below. It takes two of
    /// three signs, since people may be called Bill or Grant, and steps anything.
    fn may_list_doers(&self, columns: [usize; 2]) -> bool {
        let is_headless =
            self.settings.header() == Some(None) || self.options.header == Some(false);
        let (top, below) = match (self.header, self.body) {
            (Some(header), below) => (header, below),
            (None, [first, below @ ..]) if !is_headless => (*first, below),
            _ => return false,
        };
        let (Some(last), [Some(left_top), Some(right_top)]) =
            (below.last(), columns.map(|column| top.get(column)))
        else {
            return false;
        };
        let [left, right] = columns.map(|column| {
            let cells = below.iter().filter_map(|row| row.get(column));
            cells.take(200).collect::<Vec<_>>()
        });
        let has_steps = |names: &[&str]| stepness(names.iter().copied()) >= TELLING;
        let has_steps_on_top = has_steps(&[left_top]) && has_steps(&[right_top]);
        let has_none_below = !has_steps(&left) && !has_steps(&right);
        // Pairs repeat their names, and may number both sides from 1.
        let is_plain_list = |column: &usize| {
            !self.profiles[column].has_repeats && !self.profiles[column].is_numeric()
        };
        let share_a_name = left.iter().any(|name| right.contains(name));
        let end_apart = columns.iter().any(|&column| last.get(column).is_none());
        let look_like_lists = columns.iter().all(is_plain_list) && (share_a_name || end_apart);
        let signs = [has_steps_on_top, has_none_below, look_like_lists];
        self.profiles.len() == 2 && signs.into_iter().filter(|&sign| sign).count() >= 2
    }

    fn assume_side(&mut self, are_steps: bool) {
        let note = TableNote::FirstColumn { are_steps };
        self.assume(note, Says::RowsAreSteps(!are_steps));
    }

    fn ask_for_side(&mut self, key: usize, text: String, likelier_steps: bool) {
        let mut question = self.about_column(key, text);
        for are_steps in [likelier_steps, !likelier_steps] {
            let label = if are_steps {
                "the rows are steps"
            } else {
                "the rows are resources"
            };
            question = question.or(label, Says::RowsAreSteps(are_steps));
        }
        self.questions.push(question);
    }

    /// In a list of two columns without a header, the first row may be one in unknown words.
    fn doubt_first_row(&mut self, key: usize, other: usize) {
        let Some(first) = self.body.first().copied() else {
            return;
        };
        if self.settings.header().is_some()
            || self.options.header.is_some()
            || self.settings.table() == Some(TableMeaning::Grants)
        {
            return;
        }
        let is_number = |cell: &str| cell.parse::<u64>().is_ok();
        if first.texts().all(is_number) {
            if first.first().1 != first.last().1 {
                self.proposal.note(TableNote::NumbersAsGrants);
            }
            return;
        }
        let below = || self.body[1..].iter();
        let recurs = |column: usize| below().any(|row| row.get(column) == first.get(column));
        let repeats = |column: usize| {
            2 * self.profiles[&column].values.len() <= self.profiles[&column].filled + 2
        };
        let over_numbers =
            self.body.len() > 1 && below().take(50).all(|row| row.texts().all(is_number));
        let sounds_like_data = first.texts().any(|cell| stepness([cell]).abs() >= 1.0);
        let stands_out = !recurs(key) && !recurs(other) && (repeats(key) || repeats(other));
        if over_numbers || (!sounds_like_data && self.body.len() > 4 && stands_out) {
            let question = self
                .about_column(key, "is the first row a header?")
                .or("it is a header", Says::Header(Some(first.number())))
                .or("it is data", Says::Header(None));
            self.questions.push(question);
        } else {
            self.assume(TableNote::NoHeader, Says::Header(Some(first.number())));
        }
    }
}
