//! Setting homework, and doing it.

use wsp_solver::search::{StepOrder, Trace, Variant};
use wsp_study::teach::{
    Answers, Assignment, HomeworkLink, Mode, Sheet, plain_search, student_number, student_numbers,
};

use super::{Effect, JobSlot, Notice, Screen, State, Visit};
use crate::worker::messages::AuditorJob;

#[derive(Clone)]
pub enum HomeworkAction {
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

/// A homework that the teacher has set.
#[derive(Clone, Debug, PartialEq)]
pub struct KeptHomework {
    pub assignment: Assignment,
    pub students: String,
    /// The day on which it was set, as the browser writes it. Nothing if that was in this tab.
    pub day: Option<String>,
}

pub struct Homework {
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
    answers_in_link: usize,
    /// What is wrong with the form on screen.
    pub problem: Option<String>,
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
    pub fn resume(kept: Vec<KeptHomework>, last_shown: Option<Assignment>) -> Self {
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
    pub fn position(&self) -> Option<usize> {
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
            HomeworkAction::Show(seed) if !homework.is_chosen => {
                self.reduce_homework(HomeworkAction::New(seed))
            }
            HomeworkAction::Show(_) => {
                let assignment = homework.assignment.clone();
                self.show_form(assignment);
            }
            HomeworkAction::Set(assignment) => {
                if homework.is_draft {
                    let draft = homework.kept.remove(0);
                    self.effects.push(Effect::ForgetHomework(draft.assignment));
                }
                self.homework.is_draft = self.show_form(assignment);
            }
            HomeworkAction::New(seed) => {
                let assignment = Assignment {
                    seed,
                    ..homework.assignment.clone()
                };
                self.homework.is_draft = self.show_form(assignment);
            }
            HomeworkAction::Pick(position) => {
                let assignment = homework.kept[position].assignment.clone();
                self.show_form(assignment);
            }
            HomeworkAction::Keep => homework.is_draft = false,
            HomeworkAction::TypeStudents(text) => {
                homework.students = text;
                self.keep_homework();
            }
            HomeworkAction::Print(paper) => match student_numbers(&homework.students) {
                Ok(students) => {
                    homework.is_draft = false;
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

    /// Returns whether the assignment is a new one.
    fn show_form(&mut self, assignment: Assignment) -> bool {
        self.homework.choose(assignment);
        self.homework.stage = Stage::Setting;
        let is_new = self.homework.position().is_none();
        self.keep_homework();
        self.stop_job(JobSlot::Homework);
        self.show(Screen::Homework);
        is_new
    }

    fn keep_homework(&mut self) {
        let homework = &mut self.homework;
        let (assignment, students) = (homework.assignment.clone(), homework.students.clone());
        self.effects
            .push(Effect::StoreHomework(assignment.clone(), students.clone()));
        match homework.position() {
            Some(position) => homework.kept[position].students = students,
            None => {
                let day = None;
                homework.kept.insert(
                    0,
                    KeptHomework {
                        assignment,
                        students,
                        day,
                    },
                );
            }
        }
    }

    /// Whether a link with answers is on screen just as it came. Its reader may be the teacher.
    pub fn shows_link_as_sent(&self) -> bool {
        let answers = self.homework_link().work.map(|(_, answers)| answers.len());
        self.homework.answers_in_link > 0 && answers == Some(self.homework.answers_in_link)
    }

    /// The address is gone once the tab is closed. A teacher who only reads a link stores nothing.
    pub(super) fn keep_answers(&mut self) {
        let link = self.homework_link();
        let has_answers = link
            .work
            .as_ref()
            .is_some_and(|(_, answers)| answers.len() > 0);
        if has_answers && !self.shows_link_as_sent() {
            self.effects.push(Effect::StoreAnswers(link));
        }
    }

    pub(super) fn follow_homework_link(&mut self, link: HomeworkLink) {
        self.end_homework();
        self.notices
            .retain(|notice| !matches!(notice, Notice::LeftHomework(_)));
        self.homework.choose(link.assignment);
        self.homework.stage = Stage::Asking;
        self.homework.problem = None;
        self.stop_job(JobSlot::Homework);
        self.show(Screen::Homework);
        if let Some((student, answers)) = link.work {
            self.homework.stage = Stage::Drawing(student.clone(), answers);
            self.draw_sheets(vec![student]);
        }
    }

    pub(super) fn draw_sheets(&mut self, students: Vec<String>) {
        self.start_job(
            JobSlot::Homework,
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
        self.homework.answers_in_link = answers.len();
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
