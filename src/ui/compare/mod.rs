//! The Compare screen: PB and MPB on one tree, with their figures.

use wsp_draw::charts;
use wsp_solver::search::{Check, Comparison, Tally, Waste};
use wsp_text::glossary::Term;
use wsp_text::narrate::failure_meaning;
use wsp_text::{LevelWords, comparison, say, sentence, slot};
use yew::prelude::*;

use super::tree_view::TreeView;
use super::widgets::{
    Button, check_mark, filled, paged, picture, route_picker, send, sentence, table, term,
};
use crate::state::{Action, CompareAction, JobSlot, Screen, State};
use crate::ui::shared::Shared;

/// A tree with more levels needs the height of the screen more than its width.
const SHALLOW_TREE: usize = 8;
const MAX_WASTES_LISTED: usize = 200;

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let heading = match state.policy().title.as_str() {
        "" => say!(compare_untitled),
        title => say!(compare_title, title),
    };
    let is_deep = state.player.levels().len() > SHALLOW_TREE;
    let class = classes!("panel", "search", is_deep.then_some("deep"));
    html! {
        <>
            <section {class} aria-label={say!(compare_tree_panel)}>
                <div class="spread">
                    <h2>{heading}</h2>
                    {route_picker(state)}
                    {back_and_next(state)}
                </div>
                <div class="caption" aria-live="polite">{caption(state)}</div>
                <div class="stage">
                    <TreeView shared={shared.clone()} screen={Screen::Compare} />
                </div>
                <div class="legend">
                    for check in Check::ALL {
                        <span>{check_mark(check)}{" "}{failure_meaning(check)}</span>
                    }
                </div>
            </section>
            <section class="panel figures" aria-label={say!(compare_figures_panel)} tabindex="0">
                if let Some(result) = &state.comparing.result {
                    {figures(state, result)}
                } else if state.page.jobs.is_running(JobSlot::Compare) {
                    <h2>{say!(compare_running)}</h2>
                    <p class="muted">{say!(compare_progress, nodes = state.comparing.progress)}</p>
                } else {
                    <h2>{say!(compare_stopped)}</h2>
                }
            </section>
        </>
    }
}

fn back_and_next(state: &State) -> Html {
    let can_go_back = state.comparing.previous_position().is_some();
    let can_go_on = state.comparing.next_position().is_some();
    let (back, next) = (send(CompareAction::Back), send(CompareAction::Forward));
    html! {
        <div class="controls">
            <Button class="back" title={say!(compare_back_key)} enabled={can_go_back} onpress={back}>
                {say!(compare_back)}
            </Button>
            <Button class="step" title={say!(compare_next_key)} enabled={can_go_on} onpress={next}>
                {say!(compare_next)}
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
    html! { <p class="muted hint">{sentence(sentence!(compare_how_to_read))}</p> }
}

fn figures(state: &State, result: &Comparison) -> Html {
    let Comparison { pb, mpb, .. } = result;
    let row = |name: Html, value: &dyn Fn(&Tally) -> String| {
        vec![name, value(pb).into(), value(mpb).into()]
    };
    let counted = |name: Html, count: &dyn Fn(&Tally) -> u64| {
        row(name, &|tally| comparison::figure(tally, count(tally)))
    };
    let nodes = term(Term::Node, say!(compare_nodes));
    let mut rows = vec![counted(nodes, &|tally| tally.nodes)];
    for check in Check::ALL {
        let name = sentence!(compare_cut_by, check = slot(0));
        let name = html! { <span>{filled(name, &[check_mark(check)])}</span> };
        rows.push(counted(name, &|tally| tally.cuts[check as usize]));
    }
    let checks = explained(say!(compare_checks), say!(compare_checks_meaning));
    let work = explained(say!(compare_work), say!(compare_work_meaning));
    let leaves = explained(say!(compare_leaves), say!(compare_leaves_meaning));
    let height = explained(say!(compare_height), say!(compare_height_meaning));
    rows.extend([
        counted(checks, &|tally| tally.effort.checks),
        counted(work, &|tally| tally.effort.codes),
        counted(leaves, &Tally::failed_leaves),
        row(height, &comparison::mean_cut_height),
        row(say!(compare_result).into(), &comparison::ending),
    ]);
    html! {
        <>
            <h2>{comparison::headline(result)}</h2>
            <p>{comparison::gain_and_cost(result)}</p>
            {table("data numbers", &[say!(compare_figure).as_str(), "PB", "MPB"], rows)}
            if mpb.satisfiable == Some(false) {
                <Button class="link" onpress={send(Action::Show(Screen::Diagnose))}>{say!(compare_see_why)}</Button>
            }
            <h3>{say!(compare_cuts_heading)}</h3>
            {picture(charts::cut_heights(pb, mpb), "chart", |_| {})}
            {wastes(state, result)}
        </>
    }
}

fn explained(name: String, meaning: String) -> Html {
    html! { <span class="two-lines">{name}<small>{meaning}</small></span> }
}

fn wastes(state: &State, result: &Comparison) -> Html {
    let Some(tree) = state.merged_tree().filter(|_| !result.wastes.is_empty()) else {
        return Html::default();
    };
    let mut wastes = result.wastes.clone();
    wastes.sort_unstable_by_key(|waste| (std::cmp::Reverse(waste.nodes), waste.cut));
    wastes.truncate(MAX_WASTES_LISTED);
    let describe = |waste: &Waste| {
        let level = tree.levels[tree.trace.path(waste.cut).len() - 1];
        let level = level.label(tree.policy, tree.problem);
        let (nodes, code) = (waste.nodes, tree.trace.choice(waste.cut) + 1);
        if waste.complete {
            (waste.cut, say!(compare_waste, nodes, code, level))
        } else {
            (waste.cut, say!(compare_waste_cut_off, nodes, code, level))
        }
    };
    let lines: Vec<_> = wastes.iter().map(describe).collect();
    let focus = state.comparing.path.last().copied();
    let list = paged(lines.len(), move |count| {
        html! {
            <ul class="rules">
                for (cut, line) in &lines[..count] {
                    <li>
                        <Button class="rule" pressed={focus == Some(*cut)} onpress={send(CompareAction::Focus(*cut))}>
                            {line.clone()}
                        </Button>
                    </li>
                }
            </ul>
        }
    });
    html! {
        <div class="wastes">
            <h3>{say!(compare_wastes)}</h3>
            {list}
        </div>
    }
}
