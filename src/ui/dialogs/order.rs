//! Choosing the order in which the search takes the steps.

use std::rc::Rc;

use wsp_model::policy::StepId;
use wsp_solver::search::StepOrder;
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
pub fn OrderForm(props: &StateProps) -> Html {
    let state = props.shared.get();
    let dragged = use_mut_ref(|| None);
    let policy = state.policy().clone();
    let order = Rc::new(state.player.step_order());
    let list = paged(order.len(), move |count| {
        let item = |index: usize| {
            let name = policy.step(order[index]);
            let shift = |icon: &'static str, word: &str, to: Option<usize>| {
                let order = order.clone();
                let name = format!("Move {name} {word}");
                let onpress = move |()| {
                    if let Some(to) = to {
                        dispatch(moved(&order, index, to));
                    }
                };
                html! {
                    <Button class="icon" {name} enabled={to.is_some()} {onpress}>{icon}</Button>
                }
            };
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
                    {shift("↑", "earlier", index.checked_sub(1))}
                    {shift("↓", "later", Some(index + 1).filter(|&to| to < order.len()))}
                </li>
            }
        };
        html! { <ol class="order">{for (0..count).map(item)}</ol> }
    });
    let presets = [
        ("The paper's", StepOrder::Paper),
        ("Input order", StepOrder::Input),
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
            <p class="muted">
                {"The paper takes the steps with the most exclusions first. \
                  Drag a step, or use its arrows, for an order of your own."}
            </p>
            {list}
            <p role="status">{format!("{variant} visits {nodes} in this order.")}</p>
        </div>
    }
}
