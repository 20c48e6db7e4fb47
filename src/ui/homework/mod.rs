//! The Homework screen: the teacher's form, the student's way in, and the sheets to print.

mod form;
mod sheets;

use wsp_study::teach::{Assignment, Mode, student_number};
use wsp_text::{say, sentence};
use yew::prelude::*;

use super::browser::{self, homeworks};
use super::shared::dispatch;
use super::widgets::{Button, field, problem, send, sentence};
use crate::state::{Action, HomeworkAction, HomeworkStage, JobSlot, State};

pub(crate) fn set_button(label: impl Into<Html>) -> Html {
    let onpress = |()| dispatch(HomeworkAction::Show(browser::random_seed()));
    html! { <Button {onpress}>{label.into()}</Button> }
}

pub(crate) fn view(state: &State) -> Html {
    let homework = &state.homework;
    let content = match &homework.stage {
        HomeworkStage::Setting | HomeworkStage::Doing(_) => form::view(homework),
        HomeworkStage::Asking => html! { <StudentForm assignment={homework.assignment.clone()} /> },
        HomeworkStage::Printing(paper, sheets) if !sheets.is_empty() => {
            sheets::view(&homework.assignment, *paper, sheets)
        }
        _ if state.page.jobs.is_running(JobSlot::Homework) => {
            html! { <h2>{say!(homework_drawing)}</h2> }
        }
        _ => html! { <h2>{say!(homework_not_drawn)}</h2> },
    };
    html! {
        <section class="panel" aria-label={say!(homework_panel)} tabindex="0">
            {content}
            {problem(homework.problem.as_ref().map(|cause| say!(homework_problem, cause)))}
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
        Mode::ByHand => sentence!(homework_student_by_hand),
        Mode::Predict | Mode::Watch => sentence!(homework_student_predict),
    };
    html! {
        <form class="setting" {onsubmit}>
            <h2>{say!(homework_student_heading, steps = props.assignment.steps)}</h2>
            <p>{sentence(task)}</p>
            {field(say!(homework_student_number), (*number).clone(), move |text| typed.set(text))}
            <div class="row">
                <button type="submit" class="primary">
                    {if has_earlier { say!(homework_go_on) } else { say!(homework_start) }}
                </button>
                if has_earlier {
                    <Button onpress={send(start)}>{say!(homework_start_again)}</Button>
                }
            </div>
            <p>{say!(homework_student_how)}</p>
        </form>
    }
}
