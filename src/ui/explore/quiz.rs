//! Predict mode's question, score and review.

use wsp_solver::search::{Check, NodeId};
use wsp_study::node_view::Move;
use wsp_text::glossary::Term;
use wsp_text::narrate::Narrator;
use wsp_text::{LevelWords, prediction, say};
use yew::prelude::*;

use super::review;
use crate::state::{PlayerAction, State};
use crate::ui::widgets::{Button, send, sentence};

/// A button for each thing that can happen at the node.
pub(crate) fn question() -> Html {
    html! {
        <div class="checks question">
            <Button title={say!(quiz_passes_key)} onpress={send(PlayerAction::Guess(None))}>{say!(quiz_passes)}</Button>
            for check in Check::ALL {
                <Button term={Term::of_check(check)} onpress={send(PlayerAction::Guess(Some(check)))}>
                    {say!(quiz_fails, check = check.letter())}
                </Button>
            }
        </div>
    }
}

/// Nothing outside predict mode.
pub(crate) fn score(state: &State, narrator: &Narrator) -> Option<Html> {
    let (player, node_view) = (&state.player, narrator.node_view);
    let quiz = player.quiz.as_ref()?;
    let position = node_view.node.checked_sub(quiz.first);
    let answer = position.and_then(|position| quiz.answers.get(position));
    let (class, remark) = match answer {
        Some(_) if quiz.revealed.contains(&node_view.node) => ("", say!(quiz_revealed)),
        Some(&guess) if guess == node_view.snapshot.outcome.cut() => ("good", say!(quiz_right)),
        Some(&guess) => ("bad", say!(quiz_wrong, guess = prediction(guess))),
        None if player.is_asking() => ("", say!(quiz_question)),
        None => ("", say!(quiz_not_asked)),
    };
    let (right, guesses) = quiz.score(&player.trace);
    Some(html! {
        <>
            <p class="score">
                <b {class}>{remark}</b>
                if guesses > 0 {
                    <span>{say!(quiz_score, right, guesses)}</span>
                }
            </p>
            if let Some(&guess) = answer.filter(|_| class == "bad") {
                <p class="why-not">{sentence(narrator.why_not(guess))}</p>
            }
        </>
    })
}

/// Once the last node has been predicted, and all through a homework. Each mistake leads to its node.
pub(crate) fn review(state: &State) -> Option<Html> {
    let player = &state.player;
    let is_due = player.is_practice_over() || state.student().is_some();
    let quiz = player.quiz.as_ref().filter(|_| is_due)?;
    let (right, guesses) = quiz.score(&player.trace);
    // A presenter has revealed every node, so there is nothing to score.
    if guesses == 0 {
        return None;
    }
    let heading = say!(quiz_result, right, guesses);
    let mistakes = quiz.mistakes(&player.trace).into_iter();
    let mistakes = Vec::from_iter(mistakes.map(|(node, guess)| mistake(state, node, guess)));
    Some(review::view(state, heading, Html::default(), mistakes))
}

fn mistake(state: &State, node: NodeId, guess: Option<Check>) -> Html {
    let (policy, problem, trace) = (state.policy(), state.player.problem(), &state.player.trace);
    let level = state.player.levels()[trace.path(node).len() - 1];
    let (kind, level) = (level.kind(policy, problem), level.label(policy, problem));
    let choice = say!(quiz_choice, kind, number = trace.choice(node) + 1, level);
    let (guess, truth) = (prediction(guess), prediction(trace.outcome(node).cut()));
    let words = say!(quiz_mistake, node = node + 1, choice, guess, truth);
    html! { <Button class="link" onpress={send(PlayerAction::Go(Move::To(node)))}>{words}</Button> }
}
