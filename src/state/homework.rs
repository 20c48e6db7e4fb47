//! Setting homework, and doing it.

use super::{Lane, Notice, Screen, State, Visit};
use crate::search::{StepOrder, Trace, Variant};
use crate::teach::{
    Answers, Assignment, HomeworkLink, Mode, Sheet, plain_search, student_number, student_numbers,
};
use crate::worker::messages::AuditorJob;

#[derive(Clone)]
pub enum HomeworkAction {
    /// Shows the teacher's form, with these wishes.
    Set(Assignment),
    TypeStudents(String),
    /// Makes the sheets for the teacher's list of students.
    Print(Paper),
    /// A student starts, with the number that they have typed.
    Start(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paper {
    Worksheets,
    Key,
}

#[derive(Default)]
pub enum Stage {
    #[default]
    Setting,
    /// The sheets arrive together.
    Printing(Paper, Vec<Sheet>),
    /// The link names no student.
    Asking,
    /// This student's policy is being drawn. These answers are then replayed on it.
    Drawing(String, Answers),
    /// This student's policy is the open one.
    Doing(String),
}

pub struct Homework {
    pub assignment: Assignment,
    /// The assignment was set in this tab, and did not come from a link.
    pub is_set_here: bool,
    /// As the teacher has typed them.
    pub students: String,
    pub stage: Stage,
    /// What is wrong with the form on screen.
    pub problem: Option<String>,
}

impl Default for Homework {
    fn default() -> Self {
        Self {
            assignment: Assignment::default(),
            is_set_here: false,
            students: "1..10".into(),
            stage: Stage::default(),
            problem: None,
        }
    }
}

impl State {
    /// The number of the student whose homework is open.
    pub fn student(&self) -> Option<&str> {
        match &self.homework.stage {
            Stage::Doing(student) => Some(student),
            _ => None,
        }
    }

    /// With the student's answers so far, if there is a student.
    pub fn homework_link(&self) -> HomeworkLink {
        let player = &self.player;
        let answers = match (&player.replay, &player.hand, &player.quiz) {
            (Some(replay), ..) => Answers::Moves(replay.moves.clone()),
            (_, Some(hand), _) => Answers::Moves(hand.moves.clone()),
            (.., quiz) => {
                Answers::Predictions(quiz.iter().flat_map(|quiz| quiz.answers.clone()).collect())
            }
        };
        HomeworkLink {
            assignment: self.homework.assignment.clone(),
            work: self.student().map(|student| (student.into(), answers)),
        }
    }

    pub(super) fn reduce_homework(&mut self, action: HomeworkAction) {
        let homework = &mut self.homework;
        homework.problem = None;
        match action {
            HomeworkAction::Set(assignment) => {
                (homework.assignment, homework.stage) = (assignment, Stage::Setting);
                homework.is_set_here = true;
                self.stop_job(Lane::Homework);
                self.show(Screen::Homework);
            }
            HomeworkAction::TypeStudents(text) => homework.students = text,
            HomeworkAction::Print(paper) => match student_numbers(&homework.students) {
                Ok(students) => {
                    homework.stage = Stage::Printing(paper, Vec::new());
                    self.draw_sheets(students);
                }
                Err(cause) => homework.problem = Some(cause),
            },
            HomeworkAction::Start(typed) => match student_number(&typed) {
                Ok(student) => {
                    let answers = Answers::none(homework.assignment.mode);
                    homework.stage = Stage::Drawing(student.clone(), answers);
                    self.draw_sheets(vec![student]);
                }
                Err(cause) => homework.problem = Some(cause),
            },
        }
    }

    pub(super) fn follow_homework_link(&mut self, link: HomeworkLink) {
        self.end_homework();
        self.notices
            .retain(|notice| !matches!(notice, Notice::LeftHomework(_)));
        self.homework = Homework {
            assignment: link.assignment,
            stage: Stage::Asking,
            ..Homework::default()
        };
        self.stop_job(Lane::Homework);
        self.show(Screen::Homework);
        if let Some((student, answers)) = link.work {
            self.homework.stage = Stage::Drawing(student.clone(), answers);
            self.draw_sheets(vec![student]);
        }
    }

    pub(super) fn draw_sheets(&mut self, students: Vec<String>) {
        self.start_job(
            Lane::Homework,
            AuditorJob::Homework(self.homework.assignment.clone(), students),
        );
    }

    pub(super) fn take_sheets(&mut self, sheets: Option<Vec<Sheet>>) {
        match (std::mem::take(&mut self.homework.stage), sheets) {
            (Stage::Printing(paper, _), Some(sheets)) => {
                self.homework.stage = Stage::Printing(paper, sheets)
            }
            (Stage::Drawing(_, answers), Some(mut sheets)) => {
                self.open_sheet(sheets.remove(0), answers)
            }
            _ => {
                self.homework.problem =
                    Some("no policy was found that has all these wishes; ask for fewer".into())
            }
        }
    }

    fn open_sheet(&mut self, Sheet { student, policy }: Sheet, answers: Answers) {
        let trace = Trace::of(
            plain_search(&policy),
            *self.homework.assignment.nodes().end(),
        )
        .unwrap_or_default();
        (self.player.variant, self.player.order) = (Variant::Mpb, StepOrder::Paper);
        self.appearance.intro = false;
        self.visit(policy, Visit::Link, Screen::Explore);
        self.enter_mode(self.homework.assignment.mode);
        let fits = match (answers, &mut self.player.hand) {
            (Answers::Moves(moves), Some(hand)) => {
                hand.has_plan = Some(trace.ends_in_plan());
                *hand = hand.replayed(&moves);
                hand.moves == moves
            }
            (Answers::Moves(_), None) => false,
            (Answers::Predictions(guesses), _) => {
                let fits = guesses.len() <= trace.len();
                self.player.resume_quiz(guesses);
                fits
            }
        };
        if fits {
            self.homework.stage = Stage::Doing(student);
        } else {
            // Answers that do not fit are not to be offered back.
            (self.player.quiz, self.player.hand) = (None, None);
            self.enter_mode(Mode::Watch);
            self.end_visit();
            self.notify(Notice::Refused(
                "This link could not be opened: its answers do not fit its homework.".into(),
            ));
        }
    }

    /// Answers to one policy must not pass for answers to another.
    pub(super) fn end_homework(&mut self) {
        if self.student().is_some() {
            // The answers are kept nowhere but in the address.
            let address = self.own_fragment.clone().unwrap_or_default();
            self.notify(Notice::LeftHomework(address));
            self.homework.stage = Stage::Setting;
            (self.player.quiz, self.player.hand, self.player.replay) = (None, None, None);
        }
    }
}
