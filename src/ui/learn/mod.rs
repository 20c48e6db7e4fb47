//! The Learn screen: a chapter's words on the left, and its live picture on the right.

mod activities;

use wsp_study::teach::Mode;
use wsp_text::lesson::Chapter;
use wsp_text::{say, sentence};
use yew::prelude::*;

use super::homework;
use super::shared::{Shared, dispatch};
use super::widgets::{Button, send, sentence};
use crate::state::{Action, Lesson, LessonAction, PlayerAction, Screen, State};

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let Some(lesson) = &state.learning.lesson else {
        return Html::default();
    };
    let (chapter, text, is_done) = (lesson.chapter, lesson.chapter.text(), lesson.is_done());
    let task = if is_done {
        sentence!(lesson_done, moral = text.moral)
    } else {
        sentence!(lesson_your_turn, task = text.task)
    };
    html! {
        <>
            <nav key="chapters" class="panel chapters" aria-label={say!(lesson_chapters)}>
                {for Chapter::ALL.map(|other| tab(other, other == chapter))}
            </nav>
            <section key="text" class="panel lesson" aria-label={say!(lesson_panel)} tabindex="0">
                <div class="text">
                    <h2 aria-live="polite">{text.title}</h2>
                    for paragraph in text.paragraphs {
                        <p>{sentence(paragraph)}</p>
                    }
                </div>
                <div class="doing">
                    <p class={classes!("task", is_done.then_some("done"))} role="status">{sentence(task)}</p>
                    {turning(lesson)}
                </div>
                if is_done && chapter.next().is_none() {
                    {way_on()}
                }
                <div class="row teaching">
                    <span class="muted">{say!(lesson_teaching)}</span>
                    {homework::set_button(say!(lesson_set_homework))}
                    <Button onpress={send(Action::Present(true))}>{say!(lesson_present)}</Button>
                </div>
            </section>
            // The key gives each chapter new pictures, so that none glides in from the last.
            <section key={chapter.key()} class="panel activity" aria-label={say!(lesson_picture)} tabindex="0">
                {activities::view(shared, lesson)}
            </section>
        </>
    }
}

fn tab(chapter: Chapter, current: bool) -> Html {
    let (number, title) = (chapter as usize + 1, chapter.short_title());
    let name = say!(lesson_tab, number, title);
    html! {
        <Button class="tab" {name} {current} onpress={send(LessonAction::Open(chapter))}>
            {number}<span>{" "}{title}</span>
        </Button>
    }
}

fn turning(lesson: &Lesson) -> Html {
    let (chapter, is_done) = (lesson.chapter, lesson.is_done());
    html! {
        <div class="row turning">
            if let Some(previous) = chapter.previous() {
                <Button onpress={send(LessonAction::Open(previous))}>{say!(lesson_previous)}</Button>
            }
            if !is_done {
                <Button title={say!(lesson_show_me_keys)} onpress={send(LessonAction::Forward)}>
                    {say!(lesson_show_me)}
                </Button>
            }
            if let Some(next) = chapter.next() {
                <Button class={classes!(is_done.then_some("primary"))} onpress={send(LessonAction::Open(next))}>
                    {say!(lesson_next)}
                </Button>
            }
        </div>
    }
}

/// After the last chapter.
fn way_on() -> Html {
    let practise = |mode: Mode| {
        move |()| {
            dispatch(Action::Show(Screen::Explore));
            dispatch(PlayerAction::Mode(mode));
        }
    };
    html! {
        <>
            <p>{say!(lesson_end)}</p>
            <div class="row">
                <Button class="primary" onpress={practise(Mode::ByHand)}>{say!(lesson_end_by_hand)}</Button>
                <Button onpress={practise(Mode::Predict)}>{say!(lesson_end_predict)}</Button>
            </div>
        </>
    }
}
