//! Predict mode, the lesson and homework.

use wsp_draw::lesson::{collapse, growth};
use wsp_model::budget::{Budget, finish};
use wsp_model::policy::{Edit, ItemKind};
use wsp_solver::search::{Check, StepOrder, Variant};
use wsp_study::node_view::Move;
use wsp_study::teach::{HandMove, Mode};
use wsp_text::lesson::Chapter;

use super::memory::Memory;
use super::tab::{FIRST, Tab, vault};
use crate::state::{
    Action, Activity, HomeworkAction, JobSlot, LessonAction, Notice, PlayerAction, Screen,
    WorkerEvent, WorkerFailure,
};
use crate::worker::messages::{AuditorJob, AuditorReply, Job};

#[test]
fn no_move_shows_a_node_before_it_is_predicted() {
    let mut tab = Tab::new();
    tab.finish_search();
    tab.send(PlayerAction::Mode(Mode::Predict));
    tab.send(PlayerAction::Guess(Some(Check::A)));
    tab.send(PlayerAction::Forward);
    let moves = [
        Move::End,
        Move::NextNode,
        Move::NextCheck,
        Move::Over,
        Move::NextFailure(None),
        Move::To(9),
    ];
    let others = [
        PlayerAction::Forward,
        PlayerAction::TogglePlay,
        PlayerAction::Tick,
        PlayerAction::NextPattern,
    ];
    for action in moves.map(PlayerAction::Go).into_iter().chain(others) {
        tab.send(action);
        let node_view = tab.state.player.node_view.as_ref().unwrap();
        assert_eq!((node_view.node, node_view.checks_shown), (2, 0));
        assert!(tab.state.keeps_answers());
    }
}

#[test]
fn a_clicker_alone_does_every_task_of_the_lesson() {
    let mut tab = Tab::new();
    tab.send(Action::Show(Screen::Learn));
    for chapter in Chapter::ALL {
        let lesson = |tab: &Tab| {
            tab.state
                .learning
                .lesson
                .as_ref()
                .map(|lesson| (lesson.chapter, lesson.is_done()))
                .unwrap()
        };
        assert_eq!(lesson(&tab), (chapter, false));
        assert_eq!(tab.fragment, format!("learn={}", chapter.key()));
        for _ in 0..20 {
            if !lesson(&tab).1 {
                tab.send(LessonAction::Forward);
            }
        }
        assert_eq!(lesson(&tab), (chapter, true));
        tab.send(LessonAction::Forward);
    }
    tab.send(Action::Show(Screen::Explore));
    assert_eq!((tab.fragment.as_str(), tab.title()), ("", FIRST));
}

#[test]
fn the_figures_in_the_lesson_are_those_of_its_pictures() {
    assert_eq!(
        (
            growth::ways(5),
            growth::takes_a_year(15),
            growth::takes_a_year(16)
        ),
        (248_832, false, true)
    );
    assert_eq!(
        [0, 1, 2, 3, 4].map(|pattern| collapse::ways_of(&[pattern])),
        [3, 6, 6, 6, 6]
    );
    let lesson = Tab::load(Memory::default(), "learn=pb")
        .state
        .learning
        .lesson
        .unwrap();
    let Activity::Wedges(both) = lesson.activity else {
        panic!("not the chapter on PB")
    };
    let result = both.1.result.unwrap();
    assert_eq!(
        (result.wastes[0].nodes, result.mpb.nodes, result.pb.nodes),
        (17, 19, 63)
    );
}

#[test]
fn a_visit_to_the_lesson_keeps_the_link_to_a_policy() {
    let link = Tab::new().share();
    let mut tab = Tab::load(Memory::default(), &link);
    tab.send(Action::Show(Screen::Learn));
    tab.send(Action::Show(Screen::Explore));
    assert_eq!(tab.fragment, link);
}

fn draw_sheet(tab: &mut Tab) {
    let Job::Auditor(AuditorJob::Homework(assignment, students)) = tab.job(JobSlot::Homework)
    else {
        panic!("not homework")
    };
    let sheet = finish(assignment.sheet(&students[0], &Budget::new(None)));
    tab.finish(
        JobSlot::Homework,
        AuditorReply::Sheets(sheet.map(|sheet| vec![sheet])),
    );
    tab.finish_search();
}

fn doing(mode: &str) -> Tab {
    let mut tab = Tab::load(
        Memory::default(),
        &format!("homework=1&seed=5&steps=5&must=m&mode={mode}"),
    );
    tab.send(HomeworkAction::Start("S 17".into()));
    draw_sheet(&mut tab);
    tab
}

fn reopened(fragment: &str) -> Tab {
    let mut tab = Tab::load(Memory::default(), fragment);
    assert_eq!(tab.fragment, fragment);
    draw_sheet(&mut tab);
    tab
}

#[test]
fn the_address_brings_back_half_done_and_finished_predictions() {
    let mut student = doing("predict");
    while !student.state.player.is_practice_over() {
        let again = reopened(&student.fragment);
        assert_eq!(
            (again.node(), &again.state.player.quiz),
            (student.node(), &student.state.player.quiz)
        );
        assert!(again.state.player.is_asking());
        student.send(PlayerAction::Guess(None));
        student.send(PlayerAction::Forward);
        student.send(Action::Undo);
    }
    let teacher = reopened(&student.fragment);
    assert_eq!(
        (teacher.state.student(), teacher.state.policy()),
        (Some("s17"), student.state.policy())
    );
    assert!(teacher.state.player.is_practice_over());
}

#[test]
fn a_teacher_replays_a_search_by_hand_and_cannot_change_it() {
    let mut student = doing("hand");
    student.send(HandMove::NoPlan);
    while !student.state.player.is_practice_over() {
        let hint = student.state.hand().unwrap().clone().hint();
        student.send(hint.as_move());
    }
    let mut teacher = reopened(&student.fragment);
    assert_eq!(teacher.state.hand().unwrap().slips.len(), 1);
    teacher.send(PlayerAction::Go(Move::Start));
    teacher.send(HandMove::Try {
        depth: 0,
        choice: 0,
    });
    assert!(teacher.state.hand().unwrap().tried.is_empty());
    teacher.send(PlayerAction::Go(Move::End));
    assert_eq!(
        teacher.state.hand().unwrap().end,
        student.state.hand().unwrap().end
    );
    assert_eq!(teacher.fragment, student.fragment);
}

#[test]
fn answers_that_do_not_fit_are_refused() {
    let tab = reopened("homework=1&seed=5&steps=5&must=m&mode=hand&student=1&answers=t3-0&count=1");
    assert!(matches!(tab.state.page.notices[..], [Notice::Refused(_)]));
    assert_eq!((tab.state.student(), tab.title()), (None, FIRST));
}

#[test]
fn an_edit_ends_the_homework() {
    let mut tab = doing("predict");
    tab.send(Edit::Add(ItemKind::Step));
    assert_eq!(
        (tab.state.student(), tab.state.player.mode()),
        (None, Mode::Watch)
    );
    assert_eq!(tab.fragment, "");
}

fn with_one_guess() -> Tab {
    let mut tab = Tab::new();
    tab.send(Action::Open(vault()));
    tab.finish_search();
    tab.send(PlayerAction::Mode(Mode::Predict));
    tab.send(PlayerAction::Guess(None));
    tab
}

#[test]
fn what_changes_no_search_keeps_the_guesses() {
    let failure = Action::Worker(WorkerEvent::Failed(WorkerFailure::Silent));
    let slips: [Vec<Action>; 5] = [
        vec![Action::Undo],
        vec![PlayerAction::Variant(Variant::Mpb).into()],
        vec![PlayerAction::Order(StepOrder::Paper).into()],
        vec![PlayerAction::Route(None).into()],
        vec![failure, Action::RetryWorkers],
    ];
    let mut answers = Vec::new();
    for actions in slips {
        let mut tab = with_one_guess();
        for action in actions {
            tab.send(action);
        }
        answers.push(tab.state.player.quiz.unwrap().answers.len());
    }
    assert_eq!(answers, [1; 5]);
}

#[test]
fn a_link_does_not_return_to_the_address_over_another_policy() {
    let mut tab = Tab::load(Memory::default(), &Tab::new().share());
    tab.send(Action::Show(Screen::Learn));
    tab.send(Action::Open(vault()));
    assert_eq!(tab.fragment, "");
}

#[test]
fn a_retry_draws_the_sheet_that_a_failed_worker_owes() {
    let mut student = doing("predict");
    student.send(PlayerAction::Guess(None));
    let mut tab = Tab::load(Memory::default(), &student.fragment);
    tab.send(Action::Worker(WorkerEvent::Failed(
        WorkerFailure::NotLoaded,
    )));
    tab.send(Action::RetryWorkers);
    draw_sheet(&mut tab);
    assert_eq!(tab.state.player.quiz, student.state.player.quiz);
}

#[test]
fn homework_that_is_left_can_be_taken_up_again() {
    for leave in [Action::EndVisit, Action::Open(vault())] {
        let mut tab = doing("predict");
        tab.send(PlayerAction::Guess(None));
        let address = tab.fragment.clone();
        tab.send(leave);
        assert_eq!(
            tab.state.page.notices,
            [Notice::LeftHomework(address.clone())]
        );
        tab.send(Action::FollowLink(address.clone()));
        draw_sheet(&mut tab);
        assert_eq!((tab.fragment, tab.state.page.notices), (address, vec![]));
    }
}

#[test]
fn a_presenter_reveals_a_node_with_the_clicker_and_scores_nothing() {
    let mut tab = with_one_guess();
    let score = |tab: &Tab| {
        let player = &tab.state.player;
        player.quiz.as_ref().unwrap().score(&player.trace)
    };
    let (guessed, before) = (tab.node(), score(&tab));
    tab.send(Action::Present(true));
    tab.send(PlayerAction::Forward);
    assert!(tab.state.player.is_asking());
    tab.send(PlayerAction::Forward);
    assert!(!tab.state.player.is_asking());
    assert_eq!((tab.node(), score(&tab)), (guessed + 1, before));
}
