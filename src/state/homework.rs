//! Setting homework, and doing it.

use wsp_study::teach::{
    Answers, Assignment, HomeworkLink, HomeworkSheet, student_number, student_numbers,
};
use wsp_text::{Sentence, Words, sentence};

use super::{Effect, JobSlot, Notice, Page, Screen};
use crate::worker::messages::AuditorJob;

#[derive(Clone)]
pub(crate) enum HomeworkAction {
    /// Shows the teacher's form. Only a teacher who has no homework yet gets this number.
    Show(u32),
    /// Changes the homework in the form.
    Set(Assignment),
    /// Starts another homework like this one, with this number.
    New(u32),
    /// Goes back to one of the kept homeworks.
    Pick(usize),
    /// The link may have been sent, so a change must not take this homework's place.
    Keep,
    TypeStudents(String),
    /// Makes the sheets for the teacher's list of students.
    Print(Paper),
    /// A student starts, with the number that they have typed.
    Start(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Paper {
    Worksheets,
    Key,
}

#[derive(Default)]
pub(crate) enum Stage {
    #[default]
    Setting,
    /// The sheets arrive together.
    Printing(Paper, Vec<HomeworkSheet>),
    /// The link names no student.
    Asking,
    /// This student's policy is being drawn. These answers are then replayed on it.
    Drawing(String, Answers),
    /// This student's policy is the open one.
    Doing(String),
}

/// A homework that the teacher has set.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct KeptHomework {
    pub assignment: Assignment,
    pub students: String,
    /// The day on which it was set, as the browser writes it. Nothing if that was in this tab.
    pub day: Option<String>,
}

pub(crate) struct Homework {
    pub assignment: Assignment,
    /// The assignment is one that was set or came from a link, and not just the default.
    is_chosen: bool,
    /// As the teacher has typed them.
    pub students: String,
    /// Newest first.
    pub kept: Vec<KeptHomework>,
    /// The newest of those is still being made, so a change takes its place.
    is_draft: bool,
    pub stage: Stage,
    /// How many answers the student's link came with.
    pub(super) answers_in_link: usize,
    /// What is wrong with the form on screen.
    pub problem: Option<Sentence>,
}

impl Default for Homework {
    fn default() -> Self {
        Self {
            assignment: Assignment::default(),
            is_chosen: false,
            students: "1..10".into(),
            kept: Vec::new(),
            is_draft: false,
            stage: Stage::default(),
            answers_in_link: 0,
            problem: None,
        }
    }
}

impl Homework {
    pub(crate) fn resume(kept: Vec<KeptHomework>, last_shown: Option<Assignment>) -> Self {
        let mut homework = Self {
            kept,
            ..Self::default()
        };
        if let Some(assignment) = last_shown {
            homework.choose(assignment);
        }
        homework
    }

    /// The position of the assignment among the kept ones.
    pub(crate) fn position(&self) -> Option<usize> {
        let mut assignments = self.kept.iter().map(|kept| &kept.assignment);
        assignments.position(|kept| *kept == self.assignment)
    }

    fn choose(&mut self, assignment: Assignment) {
        self.assignment = assignment;
        self.is_chosen = true;
        self.is_draft = false;
        if let Some(position) = self.position() {
            self.students = self.kept[position].students.clone();
        }
    }

    /// The number of the student whose homework is open.
    pub(crate) fn student(&self) -> Option<&str> {
        match &self.stage {
            Stage::Doing(student) => Some(student),
            _ => None,
        }
    }

    pub(super) fn reduce(&mut self, page: &mut Page, action: HomeworkAction) {
        self.problem = None;
        match action {
            HomeworkAction::Show(seed) if !self.is_chosen => {
                self.reduce(page, HomeworkAction::New(seed))
            }
            HomeworkAction::Show(_) => {
                self.show_form(page, self.assignment.clone());
            }
            HomeworkAction::Set(assignment) => {
                if self.is_draft {
                    let draft = self.kept.remove(0);
                    page.effects.push(Effect::ForgetHomework(draft.assignment));
                }
                self.is_draft = self.show_form(page, assignment);
            }
            HomeworkAction::New(seed) => {
                let assignment = Assignment {
                    seed,
                    ..self.assignment.clone()
                };
                self.is_draft = self.show_form(page, assignment);
            }
            HomeworkAction::Pick(position) => {
                self.show_form(page, self.kept[position].assignment.clone());
            }
            HomeworkAction::Keep => self.is_draft = false,
            HomeworkAction::TypeStudents(text) => {
                self.students = text;
                self.keep(page);
            }
            HomeworkAction::Print(paper) => match student_numbers(&self.students) {
                Ok(students) => {
                    self.is_draft = false;
                    self.stage = Stage::Printing(paper, Vec::new());
                    self.draw_sheets(page, students);
                }
                Err(cause) => self.problem = Some(cause.sentence()),
            },
            HomeworkAction::Start(typed) => match student_number(&typed) {
                Ok(student) => self.start(page, student, Answers::none(self.assignment.mode)),
                Err(cause) => self.problem = Some(cause.sentence()),
            },
        }
    }

    /// Returns whether the assignment is a new one.
    fn show_form(&mut self, page: &mut Page, assignment: Assignment) -> bool {
        self.choose(assignment);
        self.stage = Stage::Setting;
        let is_new = self.position().is_none();
        self.keep(page);
        page.stop_job(JobSlot::Homework);
        page.show(Screen::Homework);
        is_new
    }

    fn keep(&mut self, page: &mut Page) {
        let (assignment, students) = (self.assignment.clone(), self.students.clone());
        page.effects
            .push(Effect::StoreHomework(assignment.clone(), students.clone()));
        match self.position() {
            Some(position) => self.kept[position].students = students,
            None => {
                let kept = KeptHomework {
                    assignment,
                    students,
                    day: None,
                };
                self.kept.insert(0, kept);
            }
        }
    }

    pub(super) fn follow_link(&mut self, page: &mut Page, link: HomeworkLink) {
        page.withdraw(|notice| matches!(notice, Notice::LeftHomework(_)));
        self.choose(link.assignment);
        self.stage = Stage::Asking;
        self.problem = None;
        page.stop_job(JobSlot::Homework);
        page.show(Screen::Homework);
        if let Some((student, answers)) = link.work {
            self.start(page, student, answers);
        }
    }

    fn start(&mut self, page: &mut Page, student: String, answers: Answers) {
        self.stage = Stage::Drawing(student.clone(), answers);
        self.draw_sheets(page, vec![student]);
    }

    pub(super) fn draw_sheets(&self, page: &mut Page, students: Vec<String>) {
        let job = AuditorJob::Homework(self.assignment.clone(), students);
        page.start_job(JobSlot::Homework, job);
    }

    /// Returns a student's sheet, which is to be opened with these answers.
    pub(super) fn take_sheets(
        &mut self,
        sheets: Option<Vec<HomeworkSheet>>,
    ) -> Option<(HomeworkSheet, Answers)> {
        match (std::mem::take(&mut self.stage), sheets) {
            (Stage::Printing(paper, _), Some(sheets)) => {
                self.stage = Stage::Printing(paper, sheets)
            }
            (Stage::Drawing(_, answers), Some(mut sheets)) => {
                return Some((sheets.remove(0), answers));
            }
            _ => self.problem = Some(sentence!(notice_no_homework_found)),
        }
        None
    }
}
