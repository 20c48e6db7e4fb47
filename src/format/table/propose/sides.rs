//! Which way round a table is: what its first column of names holds.

use super::Draft;
use super::known::Class;
use crate::format::names::quoted;
use crate::format::table::meaning::ColumnMeaning::{self, *};
use crate::format::table::meaning::TableMeaning;
use crate::format::table::setting::Says;
use crate::format::table::vocabulary::{Sense, Topic, heading, stepness};

/// How much more like steps one side must sound than the other, on a scale from 0 to 2. The first
/// raises a question, the second settles an open case, and the third puts a heading in doubt.
const FAINT: f32 = 0.24;
const TELLING: f32 = 0.45;
const GLARING: f32 = 0.95;

fn subject_of(sense: Sense) -> Option<ColumnMeaning> {
    match sense {
        Sense::Resource | Sense::Department | Sense::Team => Some(Resource),
        Sense::Role | Sense::Job => Some(Role),
        Sense::Doer | Sense::Owner => Some(Holder),
        Sense::Step | Sense::Action | Sense::Object | Sense::Category | Sense::Allows => Some(Step),
        _ => None,
    }
}

/// What a corner such as "User \ Task" or "Role → Task ↓" says of the rows.
fn by_corner(corner: &str) -> Option<ColumnMeaning> {
    let rows = match corner.split_once('↓') {
        Some((before, after)) => Some(before.rsplit('→').next()?)
            .filter(|rows| !rows.trim().is_empty())
            .unwrap_or(after),
        None => corner,
    };
    let mut parts = rows
        .split(['\\', '/', '→', '|', '×'])
        .chain(rows.split(' '));
    parts.find_map(|part| subject_of(heading(part.trim())?.sense))
}

impl Draft<'_> {
    pub(super) fn is_step_like(&self, column: usize) -> bool {
        stepness(self.profiles[&column].names()) >= TELLING
    }

    fn subjects(&self) -> Vec<usize> {
        self.proposal
            .columns_where(|meaning| meaning.is_holder() || meaning == Step)
    }

    /// Sees to it that the table has a column of names, and a list two.
    pub(super) fn settle_sides(&mut self, marks: &[usize], is_grid: bool) {
        let texts = |draft: &Self| -> Vec<usize> {
            draft
                .undecided()
                .into_iter()
                .filter(|column| marks.binary_search(column).is_err())
                .collect()
        };
        self.name_by_id(&texts(self), is_grid);
        if self.table.is_own {
            return;
        }
        let free = self.free_columns(&texts(self), is_grid);
        // "Primary" and "Backup" say that each row is a step, whatever its column is called.
        let has_doers = self.subjects().iter().any(|&column| {
            self.sense(column) == Some(Sense::Doer) && free.first().is_some_and(|&key| key < column)
        });
        if let Some(&key) = free
            .first()
            .filter(|_| has_doers && !is_grid && !self.proposal.has(Step))
        {
            self.set(key, Step);
        }
        let subjects = self.subjects();
        let is_about_someone = !self
            .proposal
            .columns_where(|meaning| {
                !meaning.is_holder() && !matches!(meaning, Step | Skip | Allows | Denies)
            })
            .is_empty();
        let (key, other) = match (&subjects[..], &free[..]) {
            ([], [key, ..]) if is_grid => (*key, None),
            ([], [key, other, ..]) if !is_about_someone => (*key, Some(*other)),
            ([], [key, ..]) => return self.name_alone(*key),
            ([], []) => return self.is_weak = true,
            ([subject], [name, ..])
                if self.sense(*name) == Some(Sense::Name)
                    && self.meaning_of(*subject) == Some(Role) =>
            {
                return self.set(*name, Resource);
            }
            ([subject], [other, ..])
                if !is_grid && !is_about_someone && self.pairs_with(*subject, *other) =>
            {
                (*subject.min(other), Some(*subject.max(other)))
            }
            ([key], _) if is_grid => (*key, None),
            ([key, other], _)
                if self.proposal.has(Step)
                    && !self
                        .subjects()
                        .iter()
                        .all(|&column| self.meaning_of(column) == Some(Step)) =>
            {
                (*key, Some(*other))
            }
            _ => return,
        };
        self.orient(key, other, marks);
    }

    /// The columns that could hold a table's names, likeliest first.
    fn free_columns(&self, texts: &[usize], is_grid: bool) -> Vec<usize> {
        let mut free = texts.to_vec();
        let is_id = |column: usize| {
            self.profiles[&column]
                .sense
                .is_some_and(|heading| heading.is_id || heading.sense == Sense::Id)
        };
        free.retain(|&column| {
            self.profiles[&column].filled > 0
                && !matches!(self.sense(column), Some(Sense::Rank | Sense::Expiry))
        });
        free.sort_by_key(|&column| match self.sense(column) {
            Some(Sense::Name) => 0,
            _ if is_id(column) => 4,
            // In a grid, what repeats only groups the rows.
            _ if is_grid && self.profiles[&column].has_repeats => 3,
            Some(Sense::Description | Sense::Category | Sense::Department | Sense::Team) => 2,
            _ if self.profiles[&column].is_numeric() && self.header.is_some() => 3,
            _ => 1,
        });
        free
    }

    /// "Step Id" says what "Name" beside it names, and is itself the name if there is no other.
    fn name_by_id(&mut self, texts: &[usize], is_grid: bool) {
        for &column in texts {
            let Some(heading) = self.profiles[&column].sense.filter(|heading| heading.is_id) else {
                continue;
            };
            let Some(meaning) = subject_of(heading.sense)
                .filter(|_| matches!(heading.sense, Sense::Resource | Sense::Role | Sense::Step))
            else {
                continue;
            };
            let is_grant_list = meaning == Resource && !is_grid && self.proposal.has(Step);
            let named = self.proposal.columns_of(meaning).first().copied();
            if is_grant_list && named.is_none_or(|named| column < named) {
                self.set(column, meaning);
            } else if named.is_none() {
                let by_name = self.with_sense(Sense::Name).first().copied();
                let described = self
                    .with_sense(Sense::Description)
                    .first()
                    .copied()
                    .filter(|_| meaning == Step && self.profiles[&column].is_numeric());
                self.set(by_name.or(described).unwrap_or(column), meaning);
            }
        }
        // "Step" over 1, 2, 3 is a number, and the name is beside it.
        if let [step] = self.proposal.columns_of(Step)[..]
            && self.profiles[&step].is_numeric()
            && !self.profiles[&step].has_repeats
            && self.settings.column(step).is_none()
            && let Some(&name) = self
                .with_sense(Sense::Name)
                .iter()
                .chain(&self.with_sense(Sense::Description))
                .next()
            && name == step + 1
        {
            self.set(step, Id);
            self.set(name, Step);
        }
    }

    /// Whether a column of no known meaning is the other half of a list, as in "Name, Task".
    fn pairs_with(&self, subject: usize, other: usize) -> bool {
        let is_step = self.meaning_of(subject) == Some(Step);
        match self.sense(other) {
            Some(Sense::Name) => true,
            Some(Sense::Object | Sense::Category) => !is_step,
            Some(_) => false,
            None => {
                let is_alone = self.undecided().len() == 1;
                let is_listed_elsewhere = self.elsewhere.has_any(if is_step {
                    Class::Granted
                } else {
                    Class::Holder
                });
                is_alone
                    && (!is_listed_elsewhere
                        || self.is_main
                        || self
                            .elsewhere
                            .has_most(Class::Holder, self.profiles[&other].names()))
            }
        }
    }

    fn name_alone(&mut self, key: usize) {
        let has = |meaning| self.proposal.has(meaning);
        let runs = has(After)
            || has(Before)
            || has(OnlyFor)
            || has(Routes)
            || has(Excludes)
            || has(BoundTo);
        let is_staff = has(Surname)
            || self.has_other(key, Sense::Department)
            || self.has_other(key, Sense::Rank);
        if runs || self.is_about(Topic::Steps) {
            self.set(key, Step);
        } else if is_staff || self.is_about(Topic::People) {
            self.set(key, Resource);
        } else {
            self.is_weak = true;
        }
    }

    /// Above 0 if the names in the key column are more like steps than those they stand against.
    fn lean(&self, key: usize, opposite: &[&str]) -> f32 {
        let own: Vec<&str> = self.profiles[&key].names().collect();
        let score = |names: &[&str]| {
            let is = |class| self.elsewhere.has_most(class, names.iter().copied());
            match (
                is(Class::Step),
                is(Class::Holder) || is(Class::Resource) || is(Class::Role),
            ) {
                (true, false) => 3.0,
                (false, true) => -3.0,
                _ => stepness(names.iter().copied()),
            }
        };
        score(&own) - score(opposite)
    }

    fn orient(&mut self, key: usize, other: Option<usize>, marks: &[usize]) {
        let opposite: Vec<String> = match other {
            Some(other) => self.profiles[&other].names().map(String::from).collect(),
            None => marks
                .iter()
                .take(200)
                .map(|column| self.profiles[column].heading.clone())
                .collect(),
        };
        let lean = self.lean(
            key,
            &opposite.iter().map(String::as_str).collect::<Vec<_>>(),
        );
        let corner = self.profiles[&key].heading.clone();
        let facing = other
            .and_then(|other| self.meaning_of(other))
            .map(|meaning| if meaning == Step { Holder } else { Step });
        let said = self
            .meaning_of(key)
            .or(facing)
            .or_else(|| by_corner(&corner));
        let is_chosen = self.settings.column(key).is_some()
            || other.is_some_and(|other| self.settings.column(other).is_some());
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
            self.set(
                other,
                if are_steps {
                    holder(self.meaning_of(other))
                } else {
                    Step
                },
            );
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
        if is_grid
            && !stands_against_roles
            && against >= if is_two_faced { TELLING } else { GLARING }
        {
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
        let could_be_staff = other.is_none()
            && stepness(self.profiles[&key].names()) <= 0.0
            && !self
                .elsewhere
                .has_most(Class::Step, self.profiles[&key].names());
        if could_be_staff && self.is_about(Topic::People) {
            return false;
        }
        if could_be_staff && !self.is_main && !self.is_about(Topic::Access) && lean >= 2.0 {
            self.ask_for_side(
                key,
                "are these rows steps, or the people who have the roles?".into(),
                false,
            );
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
            self.ask_for_side(key, "no table has a heading that says what it holds; does this column hold resources or steps?".into(), false);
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
            self.ask_for_side(
                key,
                format!("does {column} hold resources or steps?"),
                lean > 0.0,
            );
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
        let taken_for = if are_steps { "steps" } else { "resources" };
        let text = format!(
            "no header says which way round the table is, so its first column was read as {taken_for}"
        );
        self.assume(text, Says::RowsAreSteps(!are_steps));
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
            let note = "pairs of numbers were read as grants; given a number of resources, they are the edges of a graph";
            return self
                .proposal
                .notes
                .extend((first.first().1 != first.last().1).then(|| note.into()));
        }
        let recurs = |column: usize| {
            self.body[1..]
                .iter()
                .any(|row| row.get(column) == first.get(column))
        };
        let repeats = |column: usize| {
            2 * self.profiles[&column].values.len() <= self.profiles[&column].filled + 2
        };
        let over_numbers = self.body.len() > 1
            && self.body[1..]
                .iter()
                .take(50)
                .all(|row| row.texts().all(is_number));
        let sounds_like_data = first.texts().any(|cell| stepness([cell]).abs() >= 1.0);
        if over_numbers
            || (!sounds_like_data
                && (self.body.len() > 4
                    && !recurs(key)
                    && !recurs(other)
                    && (repeats(key) || repeats(other))))
        {
            let question = self.about_column(key, "is the first row a header?");
            self.questions.push(
                question
                    .or("it is a header", Says::Header(Some(first.number())))
                    .or("it is data", Says::Header(None)),
            );
        } else {
            self.assume(
                "the first row does not look like a header, so it was read as data",
                Says::Header(Some(first.number())),
            );
        }
    }
}
