//! The Learn screen: a chapter's words on the left, and its live picture on the right.

mod activities;

use wsp_study::teach::Mode;
use wsp_text::lesson::Chapter;
use yew::prelude::*;

use super::homework;
use super::shared::{Shared, dispatch};
use super::widgets::{Button, prose, send};
use crate::state::{Action, Lesson, LessonAction, PlayerAction, Screen, State};

pub fn view(shared: &Shared, state: &State) -> Html {
    let Some(lesson) = &state.learning.lesson else {
        return Html::default();
    };
    let (chapter, text, is_done) = (lesson.chapter, lesson.chapter.text(), lesson.is_done());
    html! {
        <>
            <nav key="chapters" class="panel chapters" aria-label="Chapters">
                for other in Chapter::ALL {
                    <Button
                        class="tab"
                        name={format!("{} {}", other as usize + 1, other.text().short_title)}
                        current={other == chapter}
                        onpress={send(LessonAction::Open(other))}
                    >
                        {other as usize + 1}
                        <span>{" "}{other.text().short_title}</span>
                    </Button>
                }
            </nav>
            <section key="text" class="panel lesson" aria-label="Lesson" tabindex="0">
                <div class="text">
                    <h2 aria-live="polite">{text.title}</h2>
                    for paragraph in text.paragraphs {
                        <p>{prose(paragraph)}</p>
                    }
                </div>
                <div class="doing">
                    <p class={classes!("task", is_done.then_some("done"))} role="status">
                        if is_done {
                            <b>{"✓ "}</b>{prose(text.moral)}
                        } else {
                            <b>{"Your turn. "}</b>{prose(text.task)}
                        }
                    </p>
                    {turning(lesson)}
                </div>
                if is_done && chapter.next().is_none() {
                    {way_on()}
                }
                <div class="row teaching">
                    <span class="muted">{"Teaching?"}</span>
                    {homework::set_button("Set homework")}
                    <Button onpress={send(Action::Present(true))}>{"Present mode"}</Button>
                </div>
            </section>
            // The key gives each chapter new pictures, so that none glides in from the last.
            <section key={text.key} class="panel activity" aria-label="Picture" tabindex="0">
                {activities::view(shared, lesson)}
            </section>
        </>
    }
}

fn turning(lesson: &Lesson) -> Html {
    let (chapter, is_done) = (lesson.chapter, lesson.is_done());
    html! {
        <div class="row turning">
            if let Some(previous) = chapter.previous() {
                <Button onpress={send(LessonAction::Open(previous))}>{"Previous"}</Button>
            }
            if !is_done {
                <Button title="Right arrow, or PageDown" onpress={send(LessonAction::Forward)}>{"Show me"}</Button>
            }
            if let Some(next) = chapter.next() {
                <Button class={classes!(is_done.then_some("primary"))} onpress={send(LessonAction::Open(next))}>
                    {"Next chapter"}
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
            <p>{"That is the whole method. Now use it on the open policy, or on any of the examples."}</p>
            <div class="row">
                <Button class="primary" onpress={practise(Mode::ByHand)}>{"Do it yourself"}</Button>
                <Button onpress={practise(Mode::Predict)}>{"Predict each node"}</Button>
            </div>
        </>
    }
}
