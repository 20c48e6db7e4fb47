//! The Compare screen: PB and MPB on one tree, with their figures.

use wsp_draw::charts;
use wsp_draw::tree::LEGEND;
use wsp_model::policy::{count_of, grouped};
use wsp_solver::search::{Check, Comparison, Tally};
use wsp_text::glossary::Term;
use wsp_text::{LevelWords, comparison};
use yew::prelude::*;

use super::tree_view::TreeView;
use super::widgets::{Button, check_mark, paged, picture, prose, route_picker, send, table, term};
use crate::state::{Action, CompareAction, JobSlot, Screen, State};
use crate::ui::shared::Shared;

/// A tree with more levels needs the height of the screen more than its width.
const SHALLOW_TREE: usize = 8;

pub fn view(shared: &Shared, state: &State) -> Html {
    let title = Some(state.policy().title.as_str())
        .filter(|title| !title.is_empty())
        .unwrap_or("This policy");
    let is_deep = state.player.levels().len() > SHALLOW_TREE;
    html! {
        <>
            <section class={classes!("panel", "search", is_deep.then_some("deep"))} aria-label="Merged tree">
                <div class="spread">
                    <h2>{format!("{title}: PB and MPB on one tree")}</h2>
                    {route_picker(state)}
                    {back_and_next(state)}
                </div>
                <div class="caption" aria-live="polite">{caption(state)}</div>
                <div class="stage">
                    <TreeView shared={shared.clone()} screen={Screen::Compare} />
                </div>
                <div class="legend">
                    for check in Check::ALL {
                        <span>
                            {check_mark(check)}
                            {format!(" {}", LEGEND[check as usize])}
                        </span>
                    }
                </div>
            </section>
            <section class="panel figures" aria-label="Figures" tabindex="0">
                if let Some(result) = &state.comparing.result {
                    {figures(state, result)}
                } else if state.jobs.is_running(JobSlot::Compare) {
                    <h2>{"Running both…"}</h2>
                    <p class="muted">
                        {format!("PB has visited {} nodes.", grouped(state.comparing.progress))}
                    </p>
                } else {
                    <h2>{"The comparison has stopped"}</h2>
                }
            </section>
        </>
    }
}

fn back_and_next(state: &State) -> Html {
    let can_go_back = state.comparing.previous_position().is_some();
    let can_go_on = state.comparing.next_position().is_some();
    html! {
        <div class="controls">
            <Button class="back" title="Left arrow" enabled={can_go_back} onpress={send(CompareAction::Back)}>
                {"Back"}
            </Button>
            <Button class="step" title="Right arrow" enabled={can_go_on} onpress={send(CompareAction::Forward)}>
                {"Next"}
            </Button>
        </div>
    }
}

/// How to read the tree, until the user steps through it.
fn caption(state: &State) -> Html {
    let comparing = &state.comparing;
    if let Some(position) = comparing.stepped_to
        && let Some(result) = &comparing.result
        && let Some(tree) = state.merged_tree()
        && let Some(&node) = comparing.path.last()
    {
        let story = comparison::at_node(result, position + 1, node, tree.trace.outcome(node));
        return html! { <p>{story}</p> };
    }
    html! {
        <p class="muted hint">
            {prose("[PB|pb] is pattern backtracking, and [MPB|mpb] is match-pruning pattern backtracking. \
                    Both visit the numbered nodes. \
                    Below each M [cut] of MPB hangs a [wedge] that only PB searched; its label opens it.")}
        </p>
    }
}

fn figures(state: &State, result: &Comparison) -> Html {
    let Comparison { pb, mpb, .. } = result;
    let row = |name: Html, value: &dyn Fn(&Tally) -> String| {
        vec![name, value(pb).into(), value(mpb).into()]
    };
    let counted = |name: Html, count: &dyn Fn(&Tally) -> u64| {
        row(name, &|tally| comparison::figure(tally, count(tally)))
    };
    let mut rows = vec![counted(term(Term::Node, "Nodes"), &|tally| tally.nodes)];
    for check in Check::ALL {
        let name = html! {
            <span>
                {"Cut by "}
                {check_mark(check)}
            </span>
        };
        rows.push(counted(name, &|tally| tally.cuts[check as usize]));
    }
    rows.extend([
        counted(
            explained("Matching checks", "nodes at which M ran"),
            &|tally| tally.effort.checks,
        ),
        counted(
            explained("Matching work", "times a code looked for a resource"),
            &|tally| tally.effort.codes,
        ),
        counted(
            explained(
                "Failed leaves",
                "cuts at the last step: the latest that one can come",
            ),
            &Tally::failed_leaves,
        ),
        row(
            explained(
                "Mean cut height",
                "rows below the first step; less is earlier",
            ),
            &comparison::mean_cut_height,
        ),
        row("Result".into(), &|tally| {
            tally
                .satisfiable
                .map_or("cut off", |sat| if sat { "plan" } else { "no plan" })
                .into()
        }),
    ]);
    html! {
        <>
            <h2>{comparison::headline(result)}</h2>
            <p>{comparison::gain(result)}{" "}{comparison::cost(result)}</p>
            {table("data numbers", &["Figure", "PB", "MPB"], rows)}
            if mpb.satisfiable == Some(false) {
                <Button class="link" onpress={send(Action::Show(Screen::Diagnose))}>
                    {"No plan: see why"}
                </Button>
            }
            <h3>{"Where the cuts fall"}</h3>
            {picture(charts::cut_heights(pb, mpb), "chart", |_| {})}
            {wastes(state, result)}
        </>
    }
}

fn explained(name: &'static str, meaning: &'static str) -> Html {
    html! { <span class="two-lines">{name}<small>{meaning}</small></span> }
}

fn wastes(state: &State, result: &Comparison) -> Html {
    let Some(tree) = state.merged_tree().filter(|_| !result.wastes.is_empty()) else {
        return Html::default();
    };
    let mut wastes = result.wastes.clone();
    wastes.sort_unstable_by_key(|waste| (std::cmp::Reverse(waste.nodes), waste.cut));
    let describe = |waste: &wsp_solver::search::Waste| {
        let level = tree.levels[tree.trace.path(waste.cut).len() - 1];
        let place = level.label(tree.policy, tree.problem);
        let size = count_of(waste.nodes as usize, "node");
        (
            waste.cut,
            format!(
                "{}{size} below code {} for {place}",
                if waste.complete { "" } else { "At least " },
                tree.trace.choice(waste.cut) + 1
            ),
        )
    };
    let (lines, focus): (Vec<_>, _) = (
        wastes.iter().take(200).map(describe).collect(),
        state.comparing.path.last().copied(),
    );
    let list = paged(lines.len(), move |count| {
        html! {
            <ul class="rules">
                for (cut, line) in &lines[..count] {
                    <li>
                        <Button
                            class="rule"
                            pressed={focus == Some(*cut)}
                            onpress={send(CompareAction::Focus(*cut))}
                        >
                            {line.clone()}
                        </Button>
                    </li>
                }
            </ul>
        }
    });
    html! {
        <div class="wastes">
            <h3>{"Largest subtrees searched in vain"}</h3>
            {list}
        </div>
    }
}
