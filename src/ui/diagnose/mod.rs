//! The Diagnose screen: a bar of tabs, and two panels for the tab that is shown.

mod absences;
mod assurance;
mod bar;
mod cause;
pub(crate) mod caveats;
mod dead_ends;
mod diagram;
mod locks;
mod parts;
mod plan_check;
mod repairs;
mod verdict;
mod walk;
mod weak_spots;
mod what_if;

use wsp_text::say;
use yew::prelude::*;

use super::shared::Shared;
use crate::state::{DiagnoseTab, State};

pub(crate) fn view(shared: &Shared, state: &State) -> Html {
    let tab = state.diagnosing.tab;
    let [main, side] = match tab {
        DiagnoseTab::Walk => walk::view(shared, state),
        DiagnoseTab::Verdict => verdict::view(shared, state),
        DiagnoseTab::Absences | DiagnoseTab::DeadEnds if !state.diagnosing.audit.has_plan() => {
            verdict::needed_first(state)
        }
        DiagnoseTab::Absences => absences::view(shared, state),
        DiagnoseTab::DeadEnds => dead_ends::view(state),
    };
    let panel = |class: &'static str, label: String, content: Html| {
        // The key gives each tab its own scroll position.
        let key = format!("{class} {tab:?}");
        html! { <section {key} class={classes!("panel", class)} aria-label={label} tabindex="0">{content}</section> }
    };
    html! {
        <div class="diagnosis">
            <section key="bar" class="panel toolbar" aria-label={say!(diagnose_bar)}>
                {bar::view(state)}
                {what_if::view(shared, state)}
                {caveats::view(state)}
            </section>
            <key="diagram">{diagram::view(state)}</>
            {panel("findings", say!(diagnose_findings), main)}
            {panel("detail", say!(diagnose_details), side)}
        </div>
    }
}
