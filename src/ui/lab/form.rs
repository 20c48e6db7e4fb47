//! Setting an experiment up, and running it.

use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Experiment, Preset};
use wsp_text::{Words, say};
use yew::prelude::*;

use crate::state::{Experimenting, JobSlot, LabAction, State};
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Button, checkbox, field, problem, select, send};

pub(crate) fn view(state: &State) -> Html {
    let lab = &state.lab;
    let experiment = lab.experiment();
    let running = state.page.jobs.is_running(JobSlot::Lab);
    let labels = Experimenting::labels().into_iter().enumerate();
    let fields = labels.map(|(index, label)| {
        let change = move |text| dispatch(LabAction::Type(index, text));
        field(label, lab.fields[index].clone(), change)
    });
    let algorithms = Algorithm::ALL.map(|algorithm| {
        let is_ticked = lab.algorithms.contains(&algorithm);
        let toggle = move || dispatch(LabAction::ToggleAlgorithm(algorithm));
        checkbox(algorithm.name(), is_ticked, toggle)
    });
    html! {
        <section class="panel setup" aria-label={say!(lab_form_panel)}>
            <h2>{say!(lab_heading)}</h2>
            <label class="field">
                <span>{say!(lab_preset)}</span>
                {presets(experiment.as_ref().ok())}
            </label>
            <div class="fields">{for fields}</div>
            <fieldset class="row">
                <legend>{say!(lab_algorithms)}</legend>
                {for algorithms}
            </fieldset>
            {problem(experiment.as_ref().err().map(Words::words))}
            if running {
                <Button class="primary" onpress={send(LabAction::Stop)}>{say!(lab_stop)}</Button>
            } else {
                <Button class="primary" enabled={experiment.is_ok()} onpress={send(LabAction::Run)}>
                    {say!(lab_run)}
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
                {button(number, say!(lab_earlier_run, number))}
            }
            if let Some(number) = lab.later_run() {
                {button(number, say!(lab_later_run, number))}
            }
        </>
    }
}

/// The last entry stands for a form that matches no preset.
fn presets(experiment: Option<&Experiment>) -> Html {
    let is_in_form = |preset: &Preset| experiment == Some(&preset.experiment());
    let chosen = Preset::ALL.iter().position(is_in_form);
    let mut names = Vec::from(Preset::ALL.map(|preset| preset.words()));
    names.push(say!(lab_preset_own));
    let choose = |index| {
        if let Some(&preset) = Preset::ALL.get(index) {
            dispatch(LabAction::Preset(preset));
        }
    };
    let chosen = chosen.unwrap_or(Preset::ALL.len());
    select(say!(lab_preset), names, chosen, choose)
}

fn progress(done: usize, total: usize, running: bool) -> Html {
    let stopped = !running && done != total;
    html! {
        <label class="field">
            {say!(lab_progress, done, total, stopped)}
            <progress max={total.to_string()} value={done.to_string()} />
        </label>
    }
}
