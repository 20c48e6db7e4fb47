//! An experiment's charts and tables, and before the first, what the paper claims.

use wsp_draw::charts::{self, Metric};
use wsp_study::lab::Experiment;
use wsp_text::lab::{ResultTable, in_words, tables};
use wsp_text::{say, sentence};
use yew::prelude::*;

use crate::state::{LabAction, State};
use crate::ui::export::{self, Export};
use crate::ui::shared::{StateProps, dispatch};
use crate::ui::widgets::{Button, picture, send, sentence, table};

#[function_component]
pub(crate) fn Results(props: &StateProps) -> Html {
    let state = props.shared.get();
    let lab = &state.lab;
    // Typing in the form should not redraw hundreds of points.
    let shown = (lab.running.clone(), lab.number, lab.rows.len(), lab.metric);
    let results = use_memo(shown, |(experiment, ..)| match experiment {
        Some(experiment) => results(&state, experiment),
        None => claim(),
    });
    (*results).clone()
}

fn claim() -> Html {
    html! {
        <div class="claim">
            <h2>{say!(lab_claim_heading)}</h2>
            <p>{sentence(sentence!(lab_claim))}</p>
            <p>{say!(lab_claim_how)}</p>
            <p class="muted">{say!(lab_paper)}</p>
        </div>
    }
}

fn results(state: &State, experiment: &Experiment) -> Html {
    html! {
        <div>
            <div class="spread">
                <h2>{say!(lab_results)}</h2>
                {export::button(say!(lab_save_rows), Export::LabRows, state)}
            </div>
            <div class="reading">
                for paragraph in in_words(experiment, &state.lab.rows) {
                    <p>{paragraph}</p>
                }
            </div>
            <div class="columns">
                if experiment.has_duels() {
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
    let button = |label: String, metric: Metric| {
        html! { <Button pressed={lab.metric == metric} onpress={send(LabAction::Metric(metric))}>{label}</Button> }
    };
    html! {
        <div class="card">
            <div class="spread">
                <h3>{say!(lab_scatter_heading)}</h3>
                <div class="row">
                    <div class="segmented">
                        {button(say!(lab_scatter_nodes), Metric::Nodes)}
                        {button(say!(lab_scatter_time), Metric::Time)}
                    </div>
                    {export::button(say!(lab_save_chart), Export::Scatter, state)}
                </div>
            </div>
            {picture(chart, "chart scatter", |(_, row)| dispatch(LabAction::OpenRow(row)))}
            <p class="muted">{say!(lab_scatter_how)}</p>
        </div>
    }
}

fn solved(state: &State, experiment: &Experiment) -> Html {
    let chart = charts::solved_over_time(&state.lab.rows, &experiment.algorithms);
    let limit = experiment.time_limit.to_string();
    html! {
        <div class="card">
            <div class="spread">
                <h3>{say!(lab_solved_heading)}</h3>
                {export::button(say!(lab_save_chart), Export::SolvedChart, state)}
            </div>
            {picture(chart, "chart", |_| {})}
            <p class="muted">{say!(lab_solved_limit, limit)}</p>
        </div>
    }
}

fn figures(figures: ResultTable) -> Html {
    let cells = |row: Vec<String>| row.into_iter().map(Html::from).collect();
    html! {
        <div class="card">
            <h3>{figures.caption.clone()}</h3>
            <div class="scrolls" tabindex="0" role="group" aria-label={figures.caption}>
                {table("data", &figures.header, figures.rows.into_iter().map(cells))}
            </div>
        </div>
    }
}
