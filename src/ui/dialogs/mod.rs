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
use yew::prelude::*;

use super::export::{self, Export};
use super::notices;
use super::widgets::{Button, plan_table, route_picker, send};
use crate::state::{Action, Dialog, Screen, State};
use crate::ui::shared::{Shared, dispatch};

pub fn view(shared: &Shared, state: &State) -> Html {
    let shared = shared.clone();
    let (title, content) = match (&state.importing, &state.dialog) {
        (Some(importing), _) => (import::title(importing), import::preview(state, importing)),
        (None, Some(Dialog::Rule(None))) => {
            ("Add a rule".into(), html! { <rule::RuleForm {shared} /> })
        }
        (None, Some(Dialog::Rule(Some(_)))) => (
            "Edit the rule".into(),
            html! { <rule::RuleForm {shared} /> },
        ),
        (None, Some(Dialog::Names(text))) => (
            "Add names".into(),
            html! { <names::NamesForm {shared} text={text.clone()} /> },
        ),
        (None, Some(Dialog::Order)) => {
            ("Step order".into(), html! { <order::OrderForm {shared} /> })
        }
        (None, Some(Dialog::Plan)) => ("A plan from the fast engine".into(), plan(state)),
        (None, Some(Dialog::Paste)) => (
            "Paste a table or text".into(),
            html! { <paste::PasteForm /> },
        ),
        (None, Some(Dialog::Random)) => ("Random policy".into(), html! { <random::RandomForm /> }),
        (None, Some(Dialog::Saved)) => (
            "Saved in this browser".into(),
            html! { <saved::SavedList {shared} /> },
        ),
        (None, Some(Dialog::Share)) => ("Share".into(), html! { <share::ShareForm {shared} /> }),
        (None, Some(Dialog::Keys)) => ("Introduction and keys".into(), help::view()),
        (None, None) => return Html::default(),
    };
    // The order is chosen beside the tree, so that its effect can be seen.
    let class = classes!(
        (state.dialog == Some(Dialog::Order)).then_some("aside"),
        state
            .importing
            .as_ref()
            .is_some_and(import::has_content)
            .then_some("tables")
    );
    html! { <Modal {title} {class}>{content}{notices::stalled_download(state)}</Modal> }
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
                <Button class="icon" name="Close" onpress={send(Action::Dialog(None))}>
                    {"✕"}
                </Button>
            </div>
        </dialog>
    }
}

fn plan(state: &State) -> Html {
    let verdict = state
        .verdicts_in_view()
        .map(|verdicts| verdicts.on(state.player.route));
    let about = if state.diagnosing.is_supposing() {
        "This plan follows what you suppose under What if."
    } else {
        "The search that you step through goes its own way, and may end on another plan."
    };
    let Some(plan) = verdict.and_then(Decision::plan) else {
        return html! {
            <p>
                {"The policy has a plan, but none has been found that follows what you suppose \
                  under What if."}
            </p>
        };
    };
    html! {
        <div>
            <p class="muted">{about}</p>
            {route_picker(state)}
            {plan_table(state.policy(), plan, &state.player.step_order())}
            <div class="row actions">
                {export::button("Save as text", Export::PlanText, state)}
                {export::button("Save as CSV", Export::PlanCsv, state)}
                <Button onpress={send(Action::Show(Screen::Diagnose))}>
                    {"Is it the only one?"}
                </Button>
            </div>
        </div>
    }
}
