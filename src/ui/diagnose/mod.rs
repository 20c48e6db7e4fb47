//! The Diagnose screen: a bar of tabs, and two panels for the tab that is shown.

mod absences;
mod assurance;
mod bar;
mod cause;
pub mod caveats;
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

use yew::prelude::*;

use super::shared::Shared;
use crate::state::{DiagnoseTab, State};

pub fn view(shared: &Shared, state: &State) -> Html {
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
    html! {
        <div class="diagnosis">
            <section key="bar" class="panel toolbar" aria-label="Diagnosis">
                {bar::view(state)}
                {what_if::view(shared, state)}
                {caveats::view(state)}
            </section>
            <key="diagram">{diagram::view(state)}</>
            // The keys give each tab its own scroll position.
            <section key={format!("main {tab:?}")} class="panel findings" aria-label="Findings" tabindex="0">{main}</section>
            <section key={format!("side {tab:?}")} class="panel detail" aria-label="Details" tabindex="0">{side}</section>
        </div>
    }
}
