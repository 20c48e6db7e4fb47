//! The few sentences that explain the search to a newcomer.

use wsp_solver::search::Check;
use yew::prelude::*;

use super::widgets::{check_mark, prose};

fn question(check: Check) -> &'static str {
    match check {
        Check::C => " Does the pattern break a rule?",
        Check::A => " May some resource do all the steps of this code?",
        Check::M => " Can every code get a resource of its own?",
    }
}

pub fn view() -> Html {
    html! {
        <div>
            <p>
                {prose("The search first decides which steps share a [resource], and only then who. Steps with the same \
                        [code] (1, 2, 3…) share one, and the codes together are the [pattern]. Each [node] tries one code and asks:")}
            </p>
            <ul class="plain">
                for check in Check::ALL {
                    <li>
                        {check_mark(check)}
                        {question(check)}
                    </li>
                }
            </ul>
            <p>
                {prose("The first check to fail [cuts|cut] the branch. Press ")}
                <b>{"Next"}</b>
                {" to watch."}
            </p>
        </div>
    }
}
