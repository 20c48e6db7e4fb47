//! The preview of a BPMN model: which tasks people do, and how many people there are.

use std::rc::Rc;

use wsp_draw::diagram::{Diagram, Marks};
use wsp_import::bpmn::ModelPreview;
use wsp_import::{Guess, Reading};
use wsp_model::policy::{Policy, ResourceId, RoleId};
use wsp_text::{PolicyWords, Words, say};
use yew::prelude::*;

use crate::state::{ImportAction, Importing};
use crate::ui::opening::file_button;
use crate::ui::shared::dispatch;
use crate::ui::widgets::{Canvas, bullet_list, checkbox, on_text, select};

pub(crate) fn view(importing: &Importing, model: &ModelPreview, reading: Option<&Reading>) -> Html {
    let processes = model.processes.clone();
    let choose =
        move |position: usize| dispatch(ImportAction::Process(processes[position].clone()));
    let add_staff = file_button(say!(import_add_staff), "link", say!(import_add_staff_title));
    html! {
        <div class="model">
            <div class="choosing">
                if model.processes.len() > 1 {
                    <label class="field">
                        <span>{say!(import_processes)}</span>
                        {select(say!(import_process), &model.processes, 0, choose)}
                    </label>
                }
                <fieldset>
                    <legend>{say!(import_untick)}</legend>
                    for (name, is_ticked) in &model.tasks {
                        {task(name.clone(), *is_ticked)}
                    }
                </fieldset>
                if let Some(Reading { policy, .. }) = reading {
                    <fieldset>
                        <legend>{say!(import_head_counts)}</legend>
                        for role in policy.role_ids().filter(|&role| !policy.roles[role].steps.is_empty()) {
                            {role_row(importing, model, policy, role)}
                        }
                        {add_staff}
                    </fieldset>
                }
            </div>
            if let Some(reading) = reading {
                {outcome(model, reading)}
            }
        </div>
    }
}

fn task(name: String, is_ticked: bool) -> Html {
    checkbox(name.clone(), is_ticked, move || {
        dispatch(ImportAction::Tick(name.clone(), !is_ticked))
    })
}

fn role_row(importing: &Importing, model: &ModelPreview, policy: &Policy, role: RoleId) -> Html {
    let name = policy.role_name(role).to_string();
    let members: Vec<ResourceId> = policy.roles[role].members.iter().copied().collect();
    if !model.roles.contains(&name) || members != policy.stand_ins(role) {
        let members = policy.resource_list(&members);
        return html! { <p key={name.clone()} class="role"><b>{name.clone()}</b><span>{members}</span></p> };
    }
    let count = importing.options.model.head_count(&name);
    html! { <HeadCount key={name.clone()} role={name.clone()} {count} /> }
}

#[derive(Properties, PartialEq)]
struct HeadCountProps {
    role: String,
    count: usize,
}

/// It keeps what is typed, which for a moment may be no number.
#[function_component]
fn HeadCount(props: &HeadCountProps) -> Html {
    let typed = use_state(|| props.count.to_string());
    let (role, value) = (props.role.clone(), (*typed).clone());
    let oninput = on_text(move |text| {
        if let Ok(count @ 0..=1000) = text.parse() {
            dispatch(ImportAction::HeadCount(role.clone(), count));
        }
        typed.set(text);
    });
    let label = say!(import_head_count, role = props.role);
    html! {
        <label class="role">
            <b>{&props.role}</b>
            <input type="number" min="0" max="1000" aria-label={label} {value} {oninput} />
        </label>
    }
}

fn outcome(model: &ModelPreview, reading: &Reading) -> Html {
    let policy = &reading.policy;
    let diagram = Diagram::of(policy, &Marks::of_rules(policy, None));
    // The controls beside it show the other guesses.
    let is_unshown = |guess: &&Guess| !matches!(guess, Guess::Process { .. } | Guess::Staff(_));
    let guesses = reading.guesses.iter().filter(is_unshown);
    let mut notes = Vec::new();
    for note in guesses
        .map(Words::sentence)
        .chain(reading.notes.iter().map(Words::sentence))
    {
        let note = note.capitalized().into_text();
        let has_its_end = note.ends_with('?');
        notes.push(if has_its_end {
            note
        } else {
            say!(import_note, note)
        });
    }
    html! {
        <div class="outcome">
            if let Some(diagram) = diagram {
                <Canvas key={model.processes[0].clone()} diagram={Rc::new(diagram)} />
            }
            if !notes.is_empty() {
                <div class="notes" tabindex="0" role="group" aria-label={say!(import_model_notes)}>
                    {bullet_list("", notes)}
                </div>
            }
        </div>
    }
}
