//! The few sentences that explain the search to a newcomer.

use wsp_solver::search::Check;
use wsp_text::{say, sentence};
use yew::prelude::*;

use super::widgets::{check_mark, sentence};

fn question(check: Check) -> String {
    match check {
        Check::C => say!(intro_check_c),
        Check::A => say!(intro_check_a),
        Check::M => say!(intro_check_m),
    }
}

pub(crate) fn view() -> Html {
    html! {
        <div>
            <p>{sentence(sentence!(intro_search))}</p>
            <ul class="plain">
                for check in Check::ALL {
                    <li>{check_mark(check)}{" "}{question(check)}</li>
                }
            </ul>
            <p>{sentence(sentence!(intro_cut))}</p>
        </div>
    }
}
