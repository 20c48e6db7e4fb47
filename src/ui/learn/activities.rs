//! Each chapter's picture, with its one thing to do.

use std::ops::RangeInclusive;

use wsp_draw::lesson::{collapse, growth};
use wsp_solver::search::Comparison;
use wsp_study::teach::{Hand, HandMove};
use wsp_text::coach::Coach;
use wsp_text::lesson::Chapter;
use wsp_text::{comparison, grouped, say};
use yew::prelude::*;

use crate::state::{Activity, Lesson, LessonAction};
use crate::ui::by_hand::{self, HandTree};
use crate::ui::shared::{Shared, dispatch};
use crate::ui::widgets::{Button, PolicyCard, picture, send, table};

pub(crate) fn view(shared: &Shared, lesson: &Lesson) -> Html {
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
        Activity::Collapse(found) => heaps(found),
        Activity::Search(hand, playable) => search(shared, lesson, hand, playable),
        Activity::Wedges(both) => {
            let (search, comparing) = &**both;
            let tree = comparing.tree(&lesson.policy, search.problem(), search.levels());
            let unfold = |(_, node)| dispatch(LessonAction::Unfold(node));
            let drawn = tree.map(|tree| picture(tree.export(), "figure", unfold));
            html! { <div class="alone wide">{drawn}</div> }
        }
        Activity::Choose(rows, chosen) => costs(rows, *chosen),
    }
}

fn grow(steps: u32) -> Html {
    let button = |label: String, count: u32| {
        let enabled = growth::STEPS.contains(&count);
        html! { <Button {enabled} onpress={send(LessonAction::Grow(count))}>{label}</Button> }
    };
    let time = growth::time(steps);
    html! {
        <div class="alone">
            <div class="row">
                {button(say!(lesson_add_step), steps + 1)}
                {button(say!(lesson_remove_step), steps - 1)}
                <h3 class="count" aria-live="polite">{say!(lesson_growth_heading, count = steps, time)}</h3>
            </div>
            {picture(growth::draw(steps), "figure", |_| {})}
        </div>
    }
}

fn heaps(found: &[usize]) -> Html {
    let (ways, total, patterns) = (collapse::ways_of(found), collapse::WAYS, found.len());
    html! {
        <div class="alone">
            <h3 class="count" aria-live="polite">{say!(lesson_collapse_heading, ways, total, patterns)}</h3>
            {picture(collapse::draw(found), "figure", |(_, way)| dispatch(LessonAction::Collapse(way)))}
        </div>
    }
}

fn search(shared: &Shared, lesson: &Lesson, hand: &Hand, playable: &RangeInclusive<usize>) -> Html {
    let is_free = playable.contains(&0);
    // Only the stepper's picture has the augmenting path, and here it is the one that was drawn.
    let shows_path = lesson.chapter == Chapter::CheckM && lesson.is_done();
    let augmented = hand.node_view().filter(|_| shows_path);
    let has_tried = hand.path.len() > *playable.start();
    html! {
        <div class={classes!("workbench", (!lesson.shows_matching()).then_some("early"))}>
            {PolicyCard::new(&lesson.policy, Coach(hand).highlight()).view()}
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
                        {by_hand::stepper_matching(hand, &node_view)}
                    } else {
                        {by_hand::matching(shared, hand, true)}
                    }
                    if !is_free && !lesson.is_done() {
                        <div class="row"><Button onpress={send(HandMove::Hint)}>{say!(hand_hint)}</Button></div>
                    }
                } else if lesson.is_done() {
                    {by_hand::story(hand, false)}
                } else if has_tried {
                    <p class="story" role="status">{say!(lesson_code_passes)}</p>
                }
            </div>
        </div>
    }
}

fn costs(rows: &[(&'static str, Comparison)], chosen: Option<usize>) -> Html {
    let row = |(position, (title, result)): (usize, &(&'static str, Comparison))| {
        let onpress = send(LessonAction::Choose(position));
        let name = html! { <Button pressed={chosen == Some(position)} {onpress}>{*title}</Button> };
        let Comparison { pb, mpb, .. } = result;
        let figures = [pb.nodes, mpb.nodes, pb.effort.checks, mpb.effort.checks];
        let mut cells = vec![name];
        cells.extend(figures.map(|figure| grouped(figure).into()));
        cells
    };
    let header = [
        say!(lesson_cost_policy),
        say!(lesson_cost_pb_nodes),
        say!(lesson_cost_mpb_nodes),
        say!(lesson_cost_pb_checks),
        say!(lesson_cost_mpb_checks),
    ];
    let told = chosen.map(|row| comparison::gain_and_cost(&rows[row].1));
    html! {
        <div class="alone">
            {table("data numbers", &header, rows.iter().enumerate().map(row))}
            <p role="status">{told}</p>
        </div>
    }
}
