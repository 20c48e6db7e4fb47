//! A page for each student: a blank worksheet, or its key.

use wsp_solver::search::{Level, Trace};
use wsp_study::teach::{Assignment, HomeworkSheet, plain_search};
use wsp_text::{Highlight, LevelWords, list, say};
use yew::prelude::*;

use crate::state::{HomeworkAction, Paper};
use crate::ui::handout::{node_columns, node_rows};
use crate::ui::widgets::{Button, PolicyCard, print_button, send, table};

pub(crate) fn view(assignment: &Assignment, paper: Paper, sheets: &[HomeworkSheet]) -> Html {
    html! {
        <>
            <div class="row no-print">
                {print_button()}
                <Button onpress={send(HomeworkAction::Show(assignment.seed))}>{say!(homework_back)}</Button>
            </div>
            {for sheets.iter().map(|sheet| page(assignment, paper, sheet))}
        </>
    }
}

fn page(
    assignment: &Assignment,
    paper: Paper,
    HomeworkSheet { student, policy }: &HomeworkSheet,
) -> Html {
    let (mut search, most) = (plain_search(policy), *assignment.nodes().end());
    let label = |level: &Level| level.label(policy, search.problem());
    let order = list::commas(search.levels().iter().map(label));
    let mut lit = Highlight::default();
    let (heading, rows, ending) = match paper {
        Paper::Worksheets => {
            // Every sheet has the most rows that any needs, so their number gives nothing away.
            let rows = (1..=most).map(blank_row).collect();
            let heading = say!(homework_worksheet, student);
            (heading, rows, say!(homework_worksheet_end))
        }
        Paper::Key => {
            let trace = Trace::of(search.clone(), most).unwrap_or_default();
            let rows = node_rows(policy, &mut search, &trace, 0..trace.len());
            let plan = search.plan(policy).filter(|_| trace.ends_in_plan());
            lit.show_plan(plan.as_ref());
            let ending = match plan {
                Some(_) => say!(homework_key_plan),
                None => say!(homework_key_no_plan),
            };
            (say!(homework_key, student), rows, ending)
        }
    };
    html! {
        <article class={classes!("paper", (paper == Paper::Worksheets).then_some("blank"))}>
            <h2>
                {heading}
                // With the number, anyone can print the key.
                if paper == Paper::Key {
                    <small>{" "}{say!(homework_key_number, number = assignment.seed)}</small>
                }
            </h2>
            <p>{say!(homework_instructions, order)}</p>
            {PolicyCard::new(policy, lit).view()}
            {table("data", &node_columns(), rows)}
            <p>{ending}</p>
        </article>
    }
}

fn blank_row(node: usize) -> Vec<Html> {
    let mut cells = vec![Html::default(); node_columns().len()];
    cells[0] = node.into();
    cells
}
