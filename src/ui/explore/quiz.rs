//! Predict mode's question, score and review.

use wsp_model::policy::count_of;
use wsp_solver::search::{Check, NodeId};
use wsp_study::node_view::Move;
use wsp_text::glossary::Term;
use wsp_text::narrate::Narrator;
use wsp_text::{LevelWords, prediction};
use yew::prelude::*;

use super::review;
use crate::state::{PlayerAction, State};
use crate::ui::widgets::{Button, send, sentence};

/// A button for each thing that can happen at the node.
pub fn question() -> Html {
    html! {
        <div class="checks question">
            <Button title="Key P" onpress={send(PlayerAction::Guess(None))}>{"Passes"}</Button>
            for check in Check::ALL {
                <Button
                    term={Term::of_check(check)}
                    onpress={send(PlayerAction::Guess(Some(check)))}
                >
                    {format!("Fails {}", check.letter())}
                </Button>
            }
        </div>
    }
}

/// Nothing outside predict mode.
pub fn score(state: &State, narrator: &Narrator) -> Option<Html> {
    let (player, node_view) = (&state.player, narrator.node_view);
    let quiz = player.quiz.as_ref()?;
    let answer = node_view
        .node
        .checked_sub(quiz.first)
        .and_then(|position| quiz.answers.get(position));
    let (class, remark) = match answer {
        Some(_) if quiz.revealed.contains(&node_view.node) => ("", "Shown without a guess.".into()),
        Some(&guess) if guess == node_view.snapshot.outcome.cut() => ("good", "Right.".into()),
        Some(&guess) => ("bad", format!("Not quite: you said {}.", prediction(guess))),
        None if player.is_asking() => ("", "What will happen?".into()),
        None => ("", "This node was not asked.".into()),
    };
    let (right, guesses) = quiz.score(&player.trace);
    Some(html! {
        <>
            <p class="score">
                <b {class}>{remark}</b>
                if guesses > 0 {
                    <span>{format!("Score {right} of {guesses}")}</span>
                }
            </p>
            if let Some(&guess) = answer.filter(|_| class == "bad") {
                <p class="why-not">{sentence(narrator.why_not(guess))}</p>
            }
        </>
    })
}

/// Once the last node has been predicted, and all through a homework. Each mistake leads to its node.
pub fn review(state: &State) -> Option<Html> {
    let player = &state.player;
    let is_due = player.is_practice_over() || state.student().is_some();
    let quiz = player.quiz.as_ref().filter(|_| is_due)?;
    let mistakes = quiz.mistakes(&player.trace);
    let (right, guesses) = quiz.score(&player.trace);
    // A presenter has revealed every node, so there is nothing to score.
    if guesses == 0 {
        return None;
    }
    let heading = format!(
        "You predicted {right} of {} right",
        count_of(guesses, "node")
    );
    let mistake = |&(node, guess): &(NodeId, Option<Check>)| {
        let level = player.levels()[player.trace.path(node).len() - 1];
        let place = format!(
            "{} {} for {}",
            level.kind(state.policy(), player.problem()),
            player.trace.choice(node) + 1,
            level.label(state.policy(), player.problem())
        );
        let truth = prediction(player.trace.outcome(node).cut());
        html! {
            <Button class="link" onpress={send(PlayerAction::Go(Move::To(node)))}>
                {format!("Node {}, {place}: you said {}, but {truth}", node + 1, prediction(guess))}
            </Button>
        }
    };
    Some(review::view(
        state,
        heading,
        Html::default(),
        mistakes.iter().map(mistake).collect(),
    ))
}
