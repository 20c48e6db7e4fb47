//! The process, with the finding that is open drawn on it.

use std::rc::Rc;

use wsp_draw::diagram::{Diagram, Marks};
use wsp_text::findings::Stuck;
use wsp_text::say;
use yew::prelude::*;

use crate::state::{DiagnoseTab, State};
use crate::ui::widgets::Canvas;

fn marks(state: &State) -> Option<Marks> {
    let (policy, diagnosing) = (state.policy(), &state.diagnosing);
    match (diagnosing.tab, &diagnosing.found().conflict) {
        (DiagnoseTab::Walk, _) => {
            let walk = &diagnosing.walk;
            let prospects = walk.prospects.as_ref();
            Some(Marks::of_case(policy, walk.route, &walk.claims, prospects))
        }
        (_, Some(conflict)) => Some(Marks::of_conflict(policy, conflict)),
        (DiagnoseTab::Verdict, _) => {
            let route = state.player.route;
            let verdicts = state
                .verdicts_in_view()
                .unwrap_or(&diagnosing.found().verdicts);
            Some(Marks::of_plan(policy, route, verdicts.on(route).plan()?))
        }
        (DiagnoseTab::DeadEnds, _) => {
            let all = Stuck::all(&diagnosing.audit.dead_ends);
            let open = all.get(diagnosing.selected)?;
            Some(Marks::of_dead_end(policy, open.end))
        }
        (DiagnoseTab::Absences, _) => None,
    }
}

pub(crate) fn view(state: &State) -> Html {
    if !state.diagnosing.shows_diagram(state.policy()) {
        return Html::default();
    }
    let marks = marks(state).unwrap_or_else(|| Marks::of_rules(state.policy(), None));
    let Some(diagram) = Diagram::of(state.policy(), &marks) else {
        return Html::default();
    };
    let drawing = state.policy().drawing.as_ref();
    let is_tall = drawing.is_none_or(|drawing| drawing.shapes.is_empty())
        || diagram.picture.height > 0.3 * diagram.picture.width;
    html! {
        <section class={classes!("panel", "drawn", is_tall.then_some("tall"))} aria-label={say!(diagram_title)}>
            <Canvas key={state.editing.generation} diagram={Rc::new(diagram)} />
            <p class="muted hint">{marks.legend}</p>
        </section>
    }
}
