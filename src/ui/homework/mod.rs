//! The Homework screen: the teacher's form, the student's way in, and the sheets to print.

mod sheets;

use yew::prelude::*;

use super::browser;
use super::shared::{current, dispatch};
use super::widgets::{Button, CopyField, checkbox, field, on_text, problem, prose, select, send};
use crate::policy::capitalized;
use crate::state::{Homework, HomeworkAction, HomeworkStage, Lane, Paper, State};
use crate::teach::{Assignment, HomeworkLink, Mode, Wish};

const MODES: [(Mode, &str); 2] = [
    (Mode::Predict, "Predict each node"),
    (Mode::ByHand, "Do the search by hand"),
];

/// Shows the teacher's form, with one thing changed.
fn change(edit: impl FnOnce(&mut Assignment)) {
    let mut assignment = current().get().homework.assignment.clone();
    edit(&mut assignment);
    dispatch(HomeworkAction::Set(assignment));
}

/// A teacher comes back to the same homework, whose link they may have sent.
pub fn set_button(label: &'static str) -> Html {
    let onpress = |()| {
        let is_set_here = current().get().homework.is_set_here;
        change(|assignment| {
            if !is_set_here {
                assignment.seed = browser::random_seed();
            }
        });
    };
    html! { <Button {onpress}>{label}</Button> }
}

pub fn view(state: &State) -> Html {
    let homework = &state.homework;
    let content = match &homework.stage {
        HomeworkStage::Setting | HomeworkStage::Doing(_) => form(homework),
        HomeworkStage::Asking => html! { <StudentForm assignment={homework.assignment.clone()} /> },
        HomeworkStage::Printing(paper, sheets) if !sheets.is_empty() => {
            sheets::view(&homework.assignment, *paper, sheets)
        }
        _ if state.jobs.is_running(Lane::Homework) => html! { <h2>{"Drawing the policies…"}</h2> },
        _ => html! { <h2>{"The policies could not be drawn. Reload the page to try again."}</h2> },
    };
    html! {
        <section class="panel" aria-label="Homework" tabindex="0">
            {content}
            {problem(homework.problem.as_ref().map(|cause| format!("{}.", capitalized(cause))))}
        </section>
    }
}

fn wish_name(wish: Wish) -> &'static str {
    match wish {
        Wish::CutByC => "a C cut",
        Wish::CutByA => "an A cut",
        Wish::CutByM => "an M cut",
        Wish::Rematching => "a re-matching",
        Wish::Backtracking => "a backtrack",
        Wish::NoPlan => "no plan at the end",
    }
}

fn form(homework: &Homework) -> Html {
    let assignment = &homework.assignment;
    let smallest = *Assignment::SIZES.start();
    let sizes = Assignment::SIZES.map(|steps| {
        let nodes = Assignment {
            steps,
            ..Assignment::default()
        }
        .nodes();
        format!("{steps} steps, {} to {} nodes", nodes.start(), nodes.end())
    });
    let wish_box = |wish: Wish| {
        let toggle = move || change(|assignment| assignment.toggle(wish));
        checkbox(wish_name(wish), assignment.wishes.contains(&wish), toggle)
    };
    let link = HomeworkLink {
        assignment: assignment.clone(),
        work: None,
    };
    let address = format!("{}#{link}", browser::address_without_fragment());
    html! {
        <div class="setting">
            <h2>{"Set homework"}</h2>
            <p>{"Each student number gives a different policy. Everything that you tick below happens in its search."}</p>
            <div class="fields">
                <label class="field">
                    <span>{"Size"}</span>
                    {select("Size", sizes, assignment.steps - smallest, move |row| change(|assignment| assignment.steps = smallest + row))}
                </label>
                <label class="field">
                    <span>{"Task"}</span>
                    {select("Task", MODES.map(|mode| mode.1), usize::from(assignment.mode == Mode::ByHand), |row| change(|assignment| assignment.mode = MODES[row].0))}
                </label>
            </div>
            <fieldset>
                <legend>{"What must occur in MPB's search"}</legend>
                {for Wish::ALL.map(wish_box)}
            </fieldset>
            <h3>{"On screen"}</h3>
            <CopyField label="Link for the class" value={address.clone()} />
            <p class="muted">
                {"Students end with a link of their own, which replays their answers for you. Nothing is sent to a server, \
                  so use it for practice, not for an exam: a student can try twice, edit the answers in a link, or rebuild the key from it. \
                  Keep the link: it is the only record of this homework. "}
                <a href={address} target="_blank" rel="noopener">{"Try it as a student"}</a>
            </p>
            <h3>{"On paper"}</h3>
            {field("Student numbers, with commas between them, or as 1..30", homework.students.clone(), |text| dispatch(HomeworkAction::TypeStudents(text)))}
            <div class="row">
                <Button onpress={send(HomeworkAction::Print(Paper::Worksheets))}>{"Blank worksheets"}</Button>
                <Button onpress={send(HomeworkAction::Print(Paper::Key))}>{"The key"}</Button>
            </div>
            <label class="field">
                <span>{"Homework number. With the same number, size and ticks, you get the same policies and key again."}</span>
                <input type="number" min="0" aria-label="Homework number" value={assignment.seed.to_string()} oninput={on_text(type_seed)} />
            </label>
        </div>
    }
}

fn type_seed(text: String) {
    if let Ok(seed) = text.parse() {
        change(|assignment| assignment.seed = seed);
    }
}

#[derive(Properties, PartialEq)]
struct StudentProps {
    assignment: Assignment,
}

#[function_component]
fn StudentForm(props: &StudentProps) -> Html {
    let number = use_state(String::new);
    let (typed, entered) = (number.setter(), (*number).clone());
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        dispatch(HomeworkAction::Start(entered.clone()));
    };
    let task = match props.assignment.mode {
        Mode::ByHand => {
            "You will search for a [plan] by hand: pick a [code] for each step, [backtrack], and draw the [matching]."
        }
        Mode::Predict | Mode::Watch => {
            "You will see [MPB|mpb] search for a [plan]. At each [node], say whether it passes, or which of the checks [C|c], [A|a] and [M|m] fails first."
        }
    };
    html! {
        <form class="setting" {onsubmit}>
            <h2>{format!("Homework: a workflow of {} steps", props.assignment.steps)}</h2>
            <p>{prose(task)}</p>
            <p>{"Your number gives you a policy of your own. At the end you get a link to hand in. If all this is new, start with Learn, above, and return with the browser's Back button."}</p>
            {field("Your student number", (*number).clone(), move |text| typed.set(text))}
            <div class="row">
                <button type="submit" class="primary">{"Start"}</button>
            </div>
        </form>
    }
}
