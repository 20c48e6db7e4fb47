//! A page for each student: a blank worksheet, or its key.

use wsp_solver::search::{Level, Trace};
use wsp_study::teach::{Assignment, Sheet, plain_search};
use wsp_text::{Highlight, LevelWords};
use yew::prelude::*;

use crate::state::{HomeworkAction, Paper};
use crate::ui::handout::{NODE_COLUMNS, node_rows};
use crate::ui::widgets::{Button, PolicyCard, print_button, send, table};

pub fn view(assignment: &Assignment, paper: Paper, sheets: &[Sheet]) -> Html {
    html! {
        <>
            <div class="row no-print">
                {print_button()}
                <Button onpress={send(HomeworkAction::Show(assignment.seed))}>{"Back"}</Button>
            </div>
            {for sheets.iter().map(|sheet| page(assignment, paper, sheet))}
        </>
    }
}

fn page(assignment: &Assignment, paper: Paper, Sheet { student, policy }: &Sheet) -> Html {
    let (mut search, most) = (plain_search(policy), *assignment.nodes().end());
    let label = |level: &Level| level.label(policy, search.problem());
    let order = search
        .levels()
        .iter()
        .map(label)
        .collect::<Vec<_>>()
        .join(", ");
    let mut lit = Highlight::default();
    let (kind, rows, ending) = match paper {
        Paper::Worksheets => {
            // Every sheet has the most rows that any needs, so their number gives nothing away.
            let blank = |node: usize| {
                (0..NODE_COLUMNS.len())
                    .map(|column| {
                        (column == 0)
                            .then(|| node.to_string())
                            .into_iter()
                            .collect()
                    })
                    .collect()
            };
            (
                "Worksheet",
                (1..=most).map(blank).collect(),
                "If you find a plan, circle its ticks in the grid. If there is none, say so here:",
            )
        }
        Paper::Key => {
            let trace = Trace::of(search.clone(), most).unwrap_or_default();
            let rows = node_rows(policy, &mut search, &trace, 0..trace.len());
            let plan = search.plan(policy).filter(|_| trace.ends_in_plan());
            lit.show_plan(plan.as_ref());
            let ending = if lit.is_plan {
                "The dots in the grid mark a plan. The same pattern may have others."
            } else {
                "No plan exists."
            };
            ("Key", rows, ending)
        }
    };
    // With the number, anyone can print the key.
    let number = (paper == Paper::Key)
        .then(|| html! { <small>{format!(" homework {}", assignment.seed)}</small> });
    html! {
        <article class={classes!("paper", (paper == Paper::Worksheets).then_some("blank"))}>
            <h2>{format!("{kind} for student {student}")}{number}</h2>
            <p>
                {format!("Run MPB, with the steps in this order: {order}. For each step try the old codes first, and then a new one, \
                          but never more codes than resources. Write pass, or the first check that fails: C (no rule is broken), \
                          A (someone may do all the steps of the code), M (every code can have a resource of its own). Stop at the first plan.")}
            </p>
            {PolicyCard::new(policy, lit).view()}
            {table("data", &NODE_COLUMNS, rows)}
            <p>{ending}</p>
        </article>
    }
}
