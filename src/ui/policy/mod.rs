//! The Policy screen: the whole policy at full width.

mod diagram;
mod grants;
mod matrix;
mod people;
mod process;
mod roles;
mod rules;
mod sheet;

use wsp_model::policy::{ItemKind, Policy, grouped};
use yew::prelude::*;

use super::editor::ItemEditor;
use super::editor::parts::{
    CROWDED, add_button, description_field, filter_box, title_field, undo_buttons,
};
use super::shared::{Shared, dispatch};
use super::widgets::{Button, send};
use crate::state::{Dialog, EditorAction, PolicyTab, State};

pub fn view(shared: &Shared, state: &State) -> Html {
    let policy = state.policy();
    let tab = state.editing.tab(policy);
    let crowded = policy.steps.len().max(policy.resources.len()) > CROWDED;
    let (content, kinds) = match tab {
        PolicyTab::Diagram => (diagram::view(state), [ItemKind::Resource, ItemKind::Role]),
        PolicyTab::Roles => (roles::view(state), [ItemKind::Step, ItemKind::Role]),
        PolicyTab::People => (people::view(state), [ItemKind::Resource, ItemKind::Role]),
        PolicyTab::Grants => (grants::view(state), [ItemKind::Step, ItemKind::Resource]),
        PolicyTab::Process => (process::view(state), [ItemKind::Step, ItemKind::Route]),
    };
    html! {
        <>
            <section
                class="panel whole"
                aria-label="Policy"
                onfocusout={|_| dispatch(EditorAction::LeaveField)}
            >
                <div class="spread">
                    {title_field(state)}
                    <div class="row tight">{undo_buttons(state)}</div>
                    <div class="pills" role="group" aria-label="Parts of the policy">
                        for other in PolicyTab::all_for(policy) {
                            <Button pressed={other == tab} onpress={send(EditorAction::Tab(other))}>
                                {tab_label(policy, other)}
                            </Button>
                        }
                    </div>
                </div>
                <div class="spread">
                    {description_field(state)}
                    <div class="row adding">
                        if crowded || !state.editing.filter.is_empty() {
                            {filter_box(state)}
                        }
                        {for kinds.map(add_button)}
                        <Button class="link" onpress={send(Dialog::Names(String::new()))}>
                            {"Paste names…"}
                        </Button>
                    </div>
                </div>
                <div class="content">{content}</div>
                <ItemEditor shared={shared.clone()} />
            </section>
            {rules::view(state)}
        </>
    }
}

fn tab_label(policy: &Policy, tab: PolicyTab) -> String {
    let (name, count) = match tab {
        PolicyTab::Diagram => ("Diagram", 0),
        PolicyTab::Roles => ("Roles", policy.roles.len()),
        PolicyTab::People => ("People", policy.resources.len()),
        PolicyTab::Grants => ("Every grant", 0),
        PolicyTab::Process => ("Process", 0),
    };
    if count == 0 {
        name.into()
    } else {
        format!("{name} {}", grouped(count as u64))
    }
}
