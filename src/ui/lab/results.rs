//! An experiment's charts and tables, and before the first, what the paper claims.

use wsp_draw::charts::{self, Metric};
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Experiment, Table, in_words, tables};
use yew::prelude::*;

use crate::state::{LabAction, State};
use crate::ui::export::{self, Export};
use crate::ui::shared::{StateProps, dispatch};
use crate::ui::widgets::{Button, picture, prose, send, table};

#[function_component]
pub fn Results(props: &StateProps) -> Html {
    let state = props.shared.get();
    let lab = &state.lab;
    // Typing in the form should not redraw hundreds of points.
    let results = use_memo(
        (lab.running.clone(), lab.number, lab.rows.len(), lab.metric),
        |(experiment, ..)| {
            experiment
                .as_ref()
                .map_or_else(claim, |experiment| results(&state, experiment))
        },
    );
    (*results).clone()
}

fn claim() -> Html {
    html! {
        <div class="claim">
            <h2>{"What the paper claims"}</h2>
            <p>
                {prose("[PB|pb] is slightly faster than [MPB|mpb] on most instances, and catastrophically slower on a few. Both far \
                        outrun Cr13 and Co14, two older methods that fill large tables in place of searching a tree.")}
            </p>
            <p>
                {"Press Run to test that on random policies. Results appear as they come. \
                  A rerun of Experiment 1 or of group 2 has the paper's figures beside them."}
            </p>
            <p class="muted">
                {"Zhai, Lu, Wan, Wang and Wu, “Match-pruning Pattern Backtracking Algorithm for \
                  Exclusion Constrained Workflow Satisfiability Decision”, \
                  China Mechanical Engineering 29(24), 2018."}
            </p>
        </div>
    }
}

fn results(state: &State, experiment: &Experiment) -> Html {
    let ran = |algorithm| experiment.algorithms.contains(&algorithm);
    html! {
        <div>
            <div class="spread">
                <h2>{"Results"}</h2>
                {export::button("Save rows as CSV", Export::LabRows, state)}
            </div>
            <div class="reading">
                for paragraph in in_words(experiment, &state.lab.rows) {
                    <p>{paragraph}</p>
                }
            </div>
            <div class="columns">
                if ran(Algorithm::Pb) && ran(Algorithm::Mpb) {
                    {scatter(state)}
                }
                {solved(state, experiment)}
            </div>
            {for tables(experiment, &state.lab.rows).into_iter().map(figures)}
        </div>
    }
}

fn scatter(state: &State) -> Html {
    let lab = &state.lab;
    let chart = charts::scatter(&lab.rows, lab.metric);
    html! {
        <div class="card">
            <div class="spread">
                <h3>{"MPB against PB"}</h3>
                <div class="row">
                    <div class="segmented">
                        for (label, metric) in [("Nodes", Metric::Nodes), ("Time", Metric::Time)] {
                            <Button
                                pressed={lab.metric == metric}
                                onpress={send(LabAction::Metric(metric))}
                            >
                                {label}
                            </Button>
                        }
                    </div>
                    {export::button("Save SVG", Export::Scatter, state)}
                </div>
            </div>
            {picture(chart, "chart scatter", |(_, row)| dispatch(LabAction::OpenRow(row)))}
            <p class="muted">{"Each point is an instance. Click one to open it in Compare."}</p>
        </div>
    }
}

fn solved(state: &State, experiment: &Experiment) -> Html {
    let chart = charts::solved_over_time(&state.lab.rows, &experiment.algorithms);
    let limit = experiment.time_limit;
    html! {
        <div class="card">
            <div class="spread">
                <h3>{"Solved against time"}</h3>
                {export::button("Save SVG", Export::SolvedChart, state)}
            </div>
            {picture(chart, "chart", |_| {})}
            <p class="muted">
                {format!("A run gives up after {limit} s.")}
            </p>
        </div>
    }
}

fn figures(
    Table {
        caption,
        header,
        rows,
    }: Table,
) -> Html {
    let rows = rows
        .into_iter()
        .map(|row| row.into_iter().map(Html::from).collect());
    html! {
        <div class="card">
            <h3>{caption}</h3>
            <div class="scrolls" tabindex="0" role="group" aria-label={caption}>
                {table("data", &header, rows)}
            </div>
        </div>
    }
}
