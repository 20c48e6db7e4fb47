//! Choosing the order in which the search takes the steps.

use std::rc::Rc;

use wsp_model::policy::StepId;
use wsp_solver::search::StepOrder;
use wsp_text::say;
use yew::prelude::*;

use crate::state::PlayerAction;
use crate::ui::shared::{StateProps, current, dispatch};
use crate::ui::widgets::{Button, paged, send};

fn moved(order: &[StepId], from: usize, to: usize) -> PlayerAction {
    let mut order = order.to_vec();
    let step = order.remove(from);
    order.insert(to, step);
    let order = current().get().player.custom_order(&order);
    PlayerAction::Order(StepOrder::Custom(order))
}

#[function_component]
pub(crate) fn OrderForm(props: &StateProps) -> Html {
    let state = props.shared.get();
    let dragged = use_mut_ref(|| None);
    let policy = state.policy().clone();
    let order = Rc::new(state.player.step_order());
    let list = paged(order.len(), move |count| {
        let item = |index: usize| {
            let name = policy.step(order[index]);
            let shift = |icon: &'static str, name: String, to: Option<usize>| {
                let order = order.clone();
                let onpress = move |()| {
                    if let Some(to) = to {
                        dispatch(moved(&order, index, to));
                    }
                };
                html! {
                    <Button class="icon" {name} enabled={to.is_some()} {onpress}>{icon}</Button>
                }
            };
            let next = Some(index + 1).filter(|&to| to < order.len());
            let (started, dropped, own) = (dragged.clone(), dragged.clone(), order.clone());
            let ondragstart = move |_| *started.borrow_mut() = Some(index);
            let ondragover = |event: DragEvent| event.prevent_default();
            let ondrop = move |_| {
                if let Some(from) = dropped.take() {
                    dispatch(moved(&own, from, index));
                }
            };
            html! {
                <li key={order[index].index()} draggable="true" {ondragstart} {ondragover} {ondrop}>
                    <bdi>{name}</bdi>
                    {shift("↑", say!(order_form_earlier, name), index.checked_sub(1))}
                    {shift("↓", say!(order_form_later, name), next)}
                </li>
            }
        };
        html! { <ol class="order">{for (0..count).map(item)}</ol> }
    });
    let presets = [
        (say!(order_form_paper), StepOrder::Paper),
        (say!(order_form_input), StepOrder::Input),
    ];
    let variant = state.player.variant.name();
    let nodes = state.player.size_in_words();
    html! {
        <div>
            <div class="segmented">
                for (label, order) in presets {
                    <Button
                        pressed={state.player.order == order}
                        onpress={send(PlayerAction::Order(order.clone()))}
                    >
                        {label}
                    </Button>
                }
            </div>
            <p class="muted">{say!(order_form_hint)}</p>
            {list}
            <p role="status">{say!(order_form_size, variant, nodes)}</p>
        </div>
    }
}
