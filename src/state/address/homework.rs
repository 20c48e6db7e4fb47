//! A student's homework. The address is where their answers are kept.

use wsp_solver::search::{StepOrder, Trace, Variant};
use wsp_study::teach::{Answers, HomeworkLink, HomeworkSheet, Mode, plain_search};
use wsp_text::sentence;

use crate::state::{HomeworkStage, Notice, Screen, State, Visit};

impl State {
    /// With the student's answers so far, if there is a student.
    pub(crate) fn homework_link(&self) -> HomeworkLink {
        let answers = match (self.player.moves(), &self.player.quiz) {
            (Some(moves), _) => Answers::Moves(moves.into()),
            (None, Some(quiz)) => Answers::Predictions(quiz.answers.clone()),
            (None, None) => Answers::Predictions(Vec::new()),
        };
        HomeworkLink {
            assignment: self.homework.assignment.clone(),
            work: self.student().map(|student| (student.into(), answers)),
        }
    }

    /// Whether a link with answers is on screen just as it came. Its reader may be the teacher.
    pub(crate) fn shows_link_as_sent(&self) -> bool {
        let count = answer_count(&self.homework_link());
        count > 0 && count == self.homework.answers_in_link
    }

    /// The address is gone once the tab is closed. A teacher who only reads a link stores nothing.
    pub(super) fn answers_to_store(&self) -> Option<HomeworkLink> {
        let link = self.homework_link();
        let count = answer_count(&link);
        (count > 0 && count != self.homework.answers_in_link).then_some(link)
    }

    pub(in crate::state) fn open_sheet(&mut self, sheet: HomeworkSheet, answers: Answers) {
        let most_nodes = *self.homework.assignment.nodes().end();
        let trace = Trace::of(plain_search(&sheet.policy), most_nodes).unwrap_or_default();
        (self.player.variant, self.player.order) = (Variant::Mpb, StepOrder::Paper);
        self.page.appearance.intro = false;
        self.homework.answers_in_link = answers.count();
        self.page.visit(sheet.policy, Visit::Link, Screen::Explore);
        self.spread_news();
        self.player
            .enter_mode(&mut self.page, self.homework.assignment.mode);
        if self.player.resume_answers(answers, &trace) {
            self.homework.stage = HomeworkStage::Doing(sheet.student);
        } else {
            // Answers that do not fit are not to be offered back.
            self.player.drop_answers();
            self.player.enter_mode(&mut self.page, Mode::Watch);
            self.page.end_visit();
            self.refuse_link(sentence!(notice_answers_do_not_fit));
        }
    }

    /// Answers to one policy must not pass for answers to another.
    pub(in crate::state) fn end_homework(&mut self) {
        if self.student().is_some() {
            let address = self.address.own_fragment.clone().unwrap_or_default();
            self.page.notify(Notice::LeftHomework(address));
            self.homework.stage = HomeworkStage::Setting;
            self.player.drop_answers();
        }
    }
}

fn answer_count(link: &HomeworkLink) -> usize {
    link.work.as_ref().map_or(0, |(_, answers)| answers.count())
}
