//! Choosing the route in view.

use wsp_model::policy::RouteId;
use wsp_text::glossary::Term;
use wsp_text::say;
use yew::prelude::*;

use super::fields::select;
use crate::state::{PlayerAction, State};
use crate::ui::shared::dispatch;

/// Nothing for a policy without routes.
pub(crate) fn route_picker(state: &State) -> Html {
    let policy = state.policy();
    let Some(chosen) = state.player.route else {
        return Html::default();
    };
    let option = |route: RouteId| {
        let has_no_plan = state
            .page
            .verdicts
            .as_ref()
            .is_some_and(|verdicts| verdicts.on(Some(route)).is_no_plan());
        let route = policy.route_name(route);
        if has_no_plan && !state.keeps_answers() {
            say!(route_picker_no_plan, route)
        } else {
            route.into()
        }
    };
    let choose = |index| dispatch(PlayerAction::Route(Some(RouteId::new(index))));
    html! {
        <label class="route">
            <span class="muted" data-term={Term::Route.key()}>{say!(route_picker_label)}</span>
            {select(say!(route_picker_label), policy.route_ids().map(option), chosen.index(), choose)}
        </label>
    }
}
