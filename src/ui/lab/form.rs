//! Setting an experiment up, and running it.

use wsp_model::policy::grouped;
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Experiment, Preset};
use yew::prelude::*;

use crate::state::{Experimenting, JobSlot, LabAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, checkbox, field, problem, select, send};

pub fn view(state: &State) -> Html {
    let lab = &state.lab;
    let experiment = lab.experiment();
    let running = state.jobs.is_running(JobSlot::Lab);
    let fields = Experimenting::FIELDS
        .into_iter()
        .enumerate()
        .map(|(index, label)| {
            field(label, lab.fields[index].clone(), move |text| {
                dispatch(LabAction::Type(index, text))
            })
        });
    let algorithms = Algorithm::ALL.map(|algorithm| {
        checkbox(
            algorithm.name(),
            lab.algorithms.contains(&algorithm),
            move || dispatch(LabAction::ToggleAlgorithm(algorithm)),
        )
    });
    html! {
        <section class="panel setup" aria-label="Experiment">
            <h2>{"Rerun the paper's experiments"}</h2>
            <label class="field">
                <span>{"Preset"}</span>
                {presets(experiment.as_ref().ok())}
            </label>
            <div class="fields">{for fields}</div>
            <fieldset class="row">
                <legend>{"Algorithms"}</legend>
                {for algorithms}
            </fieldset>
            {problem(experiment.as_ref().err().cloned())}
            if running {
                <Button class="primary" onpress={send(LabAction::Stop)}>{"Stop"}</Button>
            } else {
                <Button class="primary" enabled={experiment.is_ok()} onpress={send(LabAction::Run)}>
                    {"Run"}
                </Button>
            }
            if let Some(experiment) = &lab.running {
                {progress(lab.rows.len(), experiment.instance_count(), running)}
            }
            {other_runs(lab)}
        </section>
    }
}

/// The way back is also the undo of Run.
fn other_runs(lab: &Experimenting) -> Html {
    let button = |number: usize, label: String| {
        html! { <Button onpress={send(LabAction::ShowRun(number))}>{label}</Button> }
    };
    html! {
        <>
            if let Some(number) = lab.earlier_run() {
                {button(number, format!("Back to the results of run {number}"))}
            }
            if let Some(number) = lab.later_run() {
                {button(number, format!("On to the results of run {number}"))}
            }
        </>
    }
}

/// The last entry stands for a form that matches no preset.
fn presets(experiment: Option<&Experiment>) -> Html {
    let matching = Preset::ALL
        .iter()
        .position(|preset| experiment == Some(&preset.experiment()));
    let names = Preset::ALL
        .map(Preset::name)
        .into_iter()
        .chain(["Your own"]);
    select(
        "Preset",
        names,
        matching.unwrap_or(Preset::ALL.len()),
        |index| {
            if let Some(&preset) = Preset::ALL.get(index) {
                dispatch(LabAction::Preset(preset));
            }
        },
    )
}

fn progress(done: usize, total: usize, running: bool) -> Html {
    let stopped = if running || done == total {
        ""
    } else {
        " (stopped)"
    };
    html! {
        <label class="field">
            {format!("{} of {} instances{stopped}", grouped(done as u64), grouped(total as u64))}
            <progress max={total.to_string()} value={done.to_string()} />
        </label>
    }
}
