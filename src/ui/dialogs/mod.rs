//! Modal dialogs.

mod help;
mod import;
mod names;
mod order;
mod paste;
mod random;
mod rule;
mod saved;
mod share;

use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};
use wsp_solver::solve::Decision;
use wsp_text::say;
use yew::prelude::*;

use super::export::{self, Export};
use super::notices;
use super::widgets::{Button, plan_table, route_picker, send};
use crate::state::{Action, Dialog, Screen, State};
use crate::ui::shared::{Shared, dispatch};

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let (title, content) = match (&state.importing, &state.page.dialog) {
        (Some(importing), _) => (import::title(importing), import::preview(state, importing)),
        (None, Some(dialog)) => (title(dialog), content(dialog, shared.clone(), state)),
        (None, None) => return Html::default(),
    };
    // The order is chosen beside the tree, so that its effect can be seen.
    let class = classes!(
        (state.page.dialog == Some(Dialog::Order)).then_some("aside"),
        state
            .importing
            .as_ref()
            .is_some_and(import::has_content)
            .then_some("tables")
    );
    html! { <Modal {title} {class}>{content}{notices::stalled_download(state)}</Modal> }
}

fn title(dialog: &Dialog) -> String {
    match dialog {
        Dialog::Rule(None) => say!(dialog_add_rule),
        Dialog::Rule(Some(_)) => say!(dialog_edit_rule),
        Dialog::Names(_) => say!(dialog_names),
        Dialog::Order => say!(dialog_order),
        Dialog::Plan => say!(dialog_plan),
        Dialog::Paste => say!(dialog_paste),
        Dialog::Random => say!(dialog_random),
        Dialog::Saved => say!(dialog_saved),
        Dialog::Share => say!(dialog_share),
        Dialog::Keys => say!(dialog_keys),
    }
}

fn content(dialog: &Dialog, shared: Shared, state: &State) -> Html {
    match dialog {
        Dialog::Rule(_) => html! { <rule::RuleForm {shared} /> },
        Dialog::Names(text) => html! { <names::NamesForm {shared} text={text.clone()} /> },
        Dialog::Order => html! { <order::OrderForm {shared} /> },
        Dialog::Plan => plan(state),
        Dialog::Paste => html! { <paste::PasteForm /> },
        Dialog::Random => html! { <random::RandomForm /> },
        Dialog::Saved => html! { <saved::SavedList {shared} /> },
        Dialog::Share => html! { <share::ShareForm {shared} /> },
        Dialog::Keys => help::view(),
    }
}

#[derive(Properties, PartialEq)]
struct ModalProps {
    title: String,
    class: Classes,
    children: Html,
}

#[function_component]
fn Modal(props: &ModalProps) -> Html {
    let dialog = use_node_ref();
    let opener = use_memo((), |()| gloo::utils::document().active_element());
    use_effect_with(dialog.clone(), move |dialog| {
        if let Some(dialog) = dialog.cast::<HtmlDialogElement>() {
            let _ = dialog.show_modal();
        }
        // A dialog that is removed, and not closed, does not give the focus back by itself.
        move || {
            if let Some(opener) = &*opener
                && let Some(opener) = opener.dyn_ref::<HtmlElement>()
            {
                let _ = opener.focus();
            }
        }
    });
    html! {
        <dialog
            ref={dialog}
            class={props.class.clone()}
            aria-labelledby="dialog-title"
            onclose={|_| dispatch(Action::Dialog(None))}
        >
            <h2 id="dialog-title">{&props.title}</h2>
            {props.children.clone()}
            <div class="close">
                <Button class="icon" name={say!(dialog_close)} onpress={send(Action::Dialog(None))}>{"✕"}</Button>
            </div>
        </dialog>
    }
}

fn plan(state: &State) -> Html {
    let verdict = state
        .verdicts_in_view()
        .map(|verdicts| verdicts.on(state.player.route));
    let about = if state.diagnosing.is_supposing() {
        say!(engine_plan_supposed)
    } else {
        say!(engine_plan_may_differ)
    };
    let Some(plan) = verdict.and_then(Decision::plan) else {
        return html! { <p>{say!(engine_plan_not_found)}</p> };
    };
    html! {
        <div>
            <p class="muted">{about}</p>
            {route_picker(state)}
            {plan_table(state.policy(), plan, &state.player.step_order())}
            <div class="row actions">
                {export::button(say!(engine_plan_save_text), Export::PlanText, state)}
                {export::button(say!(engine_plan_save_csv), Export::PlanCsv, state)}
                <Button onpress={send(Action::Show(Screen::Diagnose))}>{say!(engine_plan_only_one)}</Button>
            </div>
        </div>
    }
}
