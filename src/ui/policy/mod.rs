//! The Policy screen: the whole policy at full width.

mod diagram;
mod grants;
mod matrix;
mod people;
mod process;
mod roles;
mod rules;
mod sheet;

use wsp_model::policy::{ItemKind, Policy};
use wsp_text::say;
use yew::prelude::*;

use super::editor::ItemEditor;
use super::editor::parts::{
    add_button, description_field, filter_box, is_crowded, title_field, undo_buttons,
};
use super::shared::{Shared, dispatch};
use super::widgets::{Button, send};
use crate::state::{Dialog, EditorAction, PolicyTab, State};

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let policy = state.policy();
    let tab = state.editing.tab(policy);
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
                aria-label={say!(editor_label)}
                onfocusout={|_| dispatch(EditorAction::LeaveField)}
            >
                <div class="spread">
                    {title_field(state)}
                    <div class="row tight">{undo_buttons(state)}</div>
                    <div class="pills" role="group" aria-label={say!(tabs_of_policy)}>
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
                        if is_crowded(policy) || !state.editing.filter.is_empty() {
                            {filter_box(state)}
                        }
                        {for kinds.map(add_button)}
                        <Button class="link" onpress={send(Dialog::Names(String::new()))}>
                            {say!(tabs_paste_names)}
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
    match tab {
        PolicyTab::Diagram => say!(tabs_diagram),
        PolicyTab::Roles => say!(tabs_roles, count = policy.roles.len()),
        PolicyTab::People => say!(tabs_people, count = policy.resources.len()),
        PolicyTab::Grants => say!(tabs_grants),
        PolicyTab::Process => say!(tabs_process),
    }
}
