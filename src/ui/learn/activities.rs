//! Each chapter's picture, with its one thing to do.

use std::ops::RangeInclusive;

use wsp_draw::lesson::{collapse, growth};
use wsp_draw::{Groups, matching};
use wsp_model::policy::{count_of, grouped};
use wsp_solver::search::Comparison;
use wsp_study::teach::{Hand, HandMove};
use wsp_text::coach::Coach;
use wsp_text::comparison;
use wsp_text::lesson::Chapter;
use yew::prelude::*;

use crate::state::{Activity, Lesson, LessonAction};
use crate::ui::by_hand::{self, HandTree};
use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{Button, PolicyCard, picture, send, table};

pub fn view(shared: &Shared, lesson: &Lesson) -> Html {
    match &lesson.activity {
        Activity::Assign(assigned) => {
            let choose =
                Callback::from(|(step, resource)| dispatch(LessonAction::Assign(step, resource)));
            let card = PolicyCard {
                choose: Some(choose),
                ..PolicyCard::new(&lesson.policy, lesson.highlight(assigned))
            };
            html! { <div class="alone assign">{card.view()}</div> }
        }
        Activity::Grow(steps) => grow(*steps),
        Activity::Collapse(found) => html! {
            <div class="alone">
                <h3 class="count" aria-live="polite">
                    {format!("{} of {} ways have become {}", collapse::ways_of(found), collapse::WAYS, count_of(found.len(), "pattern"))}
                </h3>
                {picture(collapse::draw(found), "figure", |(_, way)| dispatch(LessonAction::Collapse(way)))}
            </div>
        },
        Activity::Search(hand, playable) => search(shared, lesson, hand, playable),
        Activity::Wedges(both) => {
            let (search, comparing) = &**both;
            let tree = comparing.tree(&lesson.policy, search.problem(), search.levels());
            let drawn = tree.map(|tree| {
                picture(tree.export(), "figure", |(_, node)| {
                    dispatch(LessonAction::Unfold(node))
                })
            });
            html! { <div class="alone wide">{drawn}</div> }
        }
        Activity::Choose(rows, chosen) => costs(rows, *chosen),
    }
}

fn grow(steps: u32) -> Html {
    let button = |label: &'static str, count: u32| {
        html! { <Button enabled={growth::STEPS.contains(&count)} onpress={send(LessonAction::Grow(count))}>{label}</Button> }
    };
    html! {
        <div class="alone">
            <div class="row">
                {button("Add a step", steps + 1)}
                {button("Remove one", steps - 1)}
                <h3 class="count" aria-live="polite">{format!("{}: {}", count_of(steps as usize, "step"), growth::time(steps))}</h3>
            </div>
            {picture(growth::draw(steps), "figure", |_| {})}
        </div>
    }
}

fn search(shared: &Shared, lesson: &Lesson, hand: &Hand, playable: &RangeInclusive<usize>) -> Html {
    let (coach, is_free) = (Coach(hand), playable.contains(&0));
    // Only the stepper's picture has the augmenting path, and here it is the one that was drawn.
    let augmented = coach
        .node_view()
        .filter(|_| lesson.chapter == Chapter::CheckM && lesson.is_done());
    let has_tried = hand.path.len() > *playable.start();
    html! {
        <div class={classes!("workbench", (!lesson.shows_matching()).then_some("early"))}>
            {PolicyCard::new(&lesson.policy, coach.highlight()).view()}
            <div class="search">
                if is_free && hand.end.is_none() {
                    <div class="row controls">{by_hand::back_and_hint(hand)}</div>
                }
                <div class="stage">
                    <HandTree shared={shared.clone()} playable={playable.clone()} />
                </div>
            </div>
            <div class="reason">
                if lesson.shows_matching() {
                    {by_hand::checks(hand)}
                    {by_hand::story(hand, is_free)}
                    if let Some(node_view) = augmented {
                        {picture(matching::draw(&lesson.policy, &Groups::singles(&lesson.policy), &node_view, false), "matching", |_| {})}
                    } else {
                        {by_hand::matching(shared, hand, true)}
                    }
                    if !is_free && !lesson.is_done() {
                        <div class="row"><Button onpress={send(HandMove::Hint)}>{"Hint"}</Button></div>
                    }
                } else if lesson.is_done() {
                    {by_hand::story(hand, false)}
                } else if has_tried {
                    <p class="story" role="status">{"That code passes. Try another."}</p>
                }
            </div>
        </div>
    }
}

fn costs(rows: &[(&'static str, Comparison)], chosen: Option<usize>) -> Html {
    let row = |(position, (title, result)): (usize, &(&'static str, Comparison))| {
        let name = html! {
            <Button pressed={chosen == Some(position)} onpress={send(LessonAction::Choose(position))}>{*title}</Button>
        };
        let figures = [
            result.pb.nodes,
            result.mpb.nodes,
            result.pb.effort.checks,
            result.mpb.effort.checks,
        ];
        std::iter::once(name)
            .chain(figures.map(|figure| grouped(figure).into()))
            .collect()
    };
    let header = [
        "Policy",
        "PB's nodes",
        "MPB's nodes",
        "PB's matching checks",
        "MPB's matching checks",
    ];
    let told = chosen.map(|row| {
        format!(
            "{} {}",
            comparison::gain(&rows[row].1),
            comparison::cost(&rows[row].1).unwrap_or_default()
        )
    });
    html! {
        <div class="alone">
            {table("data numbers", &header, rows.iter().enumerate().map(row))}
            <p role="status">{told}</p>
        </div>
    }
}
