//! What a model or a Casbin policy says and the policy does not, beside each verdict.

use wsp_text::{PolicyWords, list, say};
use yew::prelude::*;

use crate::state::{DiagnoseAction, State};
use crate::ui::widgets::{Button, bullet_list, send};

fn heading(state: &State, count: usize) -> String {
    let source = state.policy().source_of_caveats();
    say!(diagnose_caveats, count, source)
}

/// For the header. It leads to the list.
pub(crate) fn mark(state: &State) -> Html {
    let count = state.policy().all_caveats().len();
    html! {
        if count > 0 {
            <Button class="caveat-mark" name={heading(state, count)} onpress={send(DiagnoseAction::ShowCaveats(true))}>
                {"ⓘ"}
            </Button>
        }
    }
}

/// That people are stand-ins, or that tasks were left out, is never folded away.
pub(crate) fn view(state: &State) -> Html {
    let (caveats, is_open) = (state.policy().caveats(), state.diagnosing.shows_caveats);
    if caveats.is_empty() {
        return Html::default();
    }
    html! {
        <div class="caveats hint">
            <Button class="link" expanded={is_open} onpress={send(DiagnoseAction::ShowCaveats(!is_open))}>
                {heading(state, caveats.len())}
            </Button>
            if is_open {
                <div tabindex="0">{bullet_list("members", caveats)}</div>
            } else {
                <span>{list::paragraph(state.policy().main_caveats()).into_text()}</span>
            }
        </div>
    }
}
