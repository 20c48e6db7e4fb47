//! The Homework screen: the teacher's form, the student's way in, and the sheets to print.

mod form;
mod sheets;

use wsp_model::policy::capitalized;
use wsp_study::teach::{Assignment, Mode, student_number};
use yew::prelude::*;

use super::browser::{self, homeworks};
use super::shared::dispatch;
use super::widgets::{Button, field, problem, prose, send};
use crate::state::{Action, HomeworkAction, HomeworkStage, JobSlot, State};

pub fn set_button(label: impl Into<Html>) -> Html {
    let onpress = |()| dispatch(HomeworkAction::Show(browser::random_seed()));
    html! { <Button {onpress}>{label.into()}</Button> }
}

pub fn view(state: &State) -> Html {
    let homework = &state.homework;
    let content = match &homework.stage {
        HomeworkStage::Setting | HomeworkStage::Doing(_) => form::view(homework),
        HomeworkStage::Asking => html! { <StudentForm assignment={homework.assignment.clone()} /> },
        HomeworkStage::Printing(paper, sheets) if !sheets.is_empty() => {
            sheets::view(&homework.assignment, *paper, sheets)
        }
        _ if state.jobs.is_running(JobSlot::Homework) => {
            html! { <h2>{"Drawing the policies…"}</h2> }
        }
        _ => html! { <h2>{"The policies could not be drawn. Reload the page to try again."}</h2> },
    };
    html! {
        <section class="panel" aria-label="Homework" tabindex="0">
            {content}
            {problem(homework.problem.as_ref().map(|cause| format!("{}.", capitalized(cause))))}
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct StudentProps {
    assignment: Assignment,
}

#[function_component]
fn StudentForm(props: &StudentProps) -> Html {
    let number = use_state(String::new);
    let typed = number.setter();
    let start = HomeworkAction::Start((*number).clone());
    let student = student_number(&number).ok();
    let earlier = student.and_then(|student| homeworks::answers(&props.assignment, &student));
    let has_earlier = earlier.is_some();
    let submit = earlier.map_or(start.clone().into(), Action::FollowLink);
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        dispatch(submit.clone());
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
            {field("Your student number", (*number).clone(), move |text| typed.set(text))}
            <div class="row">
                <button type="submit" class="primary">
                    {if has_earlier { "Go on with my answers" } else { "Start" }}
                </button>
                if has_earlier {
                    <Button onpress={send(start)}>{"Start again"}</Button>
                }
            </div>
            <p>
                {"Your number gives you a policy of your own, so type it as your teacher has it, with \
                  any noughts in front. At the end you get a link to hand in. If all this is new, start \
                  with Learn, above, and return with the browser's Back button."}
            </p>
        </form>
    }
}
