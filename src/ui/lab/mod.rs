//! The Lab screen: the paper's experiments, run here.

mod form;
mod results;

use wsp_text::say;
use yew::prelude::*;

use super::shared::Shared;
use crate::state::State;

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    html! {
        <>
            {form::view(state)}
            <section class="panel results" aria-label={say!(lab_results)} tabindex="0">
                <results::Results shared={shared.clone()} />
            </section>
        </>
    }
}
