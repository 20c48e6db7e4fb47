//! The form in which a teacher sets homework.

use wsp_study::teach::{Assignment, HomeworkLink, Mode, Requirement, student_numbers};
use wsp_text::{Words, list, say, sentence, slot};
use yew::prelude::*;

use crate::state::{Homework, HomeworkAction, KeptHomework, Paper};
use crate::ui::browser;
use crate::ui::shared::{current, dispatch};
use crate::ui::widgets::{Button, CopyField, Copyable, checkbox, filled, on_text, select, send};

const MODES: [Mode; 2] = [Mode::Predict, Mode::ByHand];
/// A longer class is read back by its first and last numbers.
const MAX_READ_BACK: usize = 5;

fn change(edit: impl FnOnce(&mut Assignment)) {
    let mut assignment = current().get().homework.assignment.clone();
    edit(&mut assignment);
    dispatch(HomeworkAction::Set(assignment));
}

pub(crate) fn view(homework: &Homework) -> Html {
    let assignment = &homework.assignment;
    html! {
        <div class="setting">
            <h2>{say!(homework_set)}</h2>
            <p>{say!(homework_set_how)}</p>
            {kept_homeworks(homework)}
            {requirements(assignment)}
            {on_screen(assignment)}
            {on_paper(homework)}
            <label class="field">
                <span>{say!(homework_number_label)}</span>
                <input
                    type="number"
                    min="0"
                    aria-label={say!(homework_number)}
                    value={assignment.seed.to_string()}
                    oninput={on_text(type_seed)}
                />
            </label>
        </div>
    }
}

fn kept_homeworks(homework: &Homework) -> Html {
    let labels = homework.kept.iter().map(label_of);
    let chosen = homework.position().unwrap_or_default();
    let pick = |position| dispatch(HomeworkAction::Pick(position));
    let start_another = |()| dispatch(HomeworkAction::New(browser::random_seed()));
    html! {
        <div class="kept">
            <label class="field">
                <span>{say!(homework_yours)}</span>
                {select(say!(homework_yours), labels, chosen, pick)}
            </label>
            <Button onpress={start_another}>{say!(homework_new)}</Button>
        </div>
    }
}

fn label_of(kept: &KeptHomework) -> String {
    let (number, steps) = (kept.assignment.seed, kept.assignment.steps);
    let day = kept.day.clone().unwrap_or_else(|| say!(homework_today));
    let by_hand = kept.assignment.mode == Mode::ByHand;
    let mut parts = vec![say!(homework_kept, number, day, steps, by_hand)];
    parts.extend(kept.assignment.requirements.iter().map(Words::words));
    parts.join(" · ")
}

fn requirements(assignment: &Assignment) -> Html {
    let smallest = *Assignment::SIZES.start();
    let sizes = Assignment::SIZES.map(|steps| {
        let (least, most) = Assignment::nodes_for(steps).into_inner();
        say!(homework_size_option, steps, least, most)
    });
    let tasks = [say!(homework_task_predict), say!(homework_task_by_hand)];
    let task = usize::from(assignment.mode == Mode::ByHand);
    let tick_box = |requirement: Requirement| {
        let toggle = move || change(|assignment| assignment.toggle(requirement));
        let is_required = assignment.requirements.contains(&requirement);
        checkbox(requirement.words(), is_required, toggle)
    };
    let set_size = move |row| change(|assignment| assignment.steps = smallest + row);
    let set_mode = |row: usize| change(|assignment| assignment.mode = MODES[row]);
    html! {
        <>
            <div class="fields">
                <label class="field">
                    <span>{say!(homework_size)}</span>
                    {select(say!(homework_size), sizes, assignment.steps - smallest, set_size)}
                </label>
                <label class="field">
                    <span>{say!(homework_task)}</span>
                    {select(say!(homework_task), tasks, task, set_mode)}
                </label>
            </div>
            <fieldset>
                <legend>{say!(homework_must_occur)}</legend>
                {for Requirement::ALL.map(tick_box)}
            </fieldset>
        </>
    }
}

fn on_screen(assignment: &Assignment) -> Html {
    let link = HomeworkLink::for_class(assignment);
    let address = format!("{}#{link}", browser::address_without_fragment());
    let trial = html! { <a href={address.clone()} target="_blank" rel="noopener">{say!(homework_try_it)}</a> };
    // Every way of taking the link starts with a press or with the focus.
    let onpointerdown = |_| dispatch(HomeworkAction::Keep);
    let onfocusin = |_| dispatch(HomeworkAction::Keep);
    html! {
        <div class="on-screen" {onpointerdown} {onfocusin}>
            <h3>{say!(homework_on_screen)}</h3>
            <CopyField what={Copyable::ClassLink} value={address} />
            <p class="muted">{filled(sentence!(homework_on_screen_how, link = slot(0)), &[trial])}</p>
        </div>
    }
}

fn on_paper(homework: &Homework) -> Html {
    let class = student_numbers(&homework.students);
    let print = |paper| send(HomeworkAction::Print(paper));
    html! {
        <>
            <h3>{say!(homework_on_paper)}</h3>
            <label class="field">
                <span>{say!(homework_students_label)}</span>
                <textarea
                    rows="2"
                    aria-label={say!(homework_students)}
                    value={homework.students.clone()}
                    oninput={on_text(|text| dispatch(HomeworkAction::TypeStudents(text)))}
                />
            </label>
            <p class={if class.is_ok() { "muted" } else { "problem" }} role="status">
                {match &class {
                    Ok(students) => read_back(students),
                    Err(cause) => say!(homework_problem, cause),
                }}
            </p>
            <div class="row">
                <Button enabled={class.is_ok()} onpress={print(Paper::Worksheets)}>
                    {say!(homework_print_worksheets)}
                </Button>
                <Button enabled={class.is_ok()} onpress={print(Paper::Key)}>{say!(homework_print_key)}</Button>
            </div>
        </>
    }
}

fn read_back(students: &[String]) -> String {
    let count = students.len();
    match students {
        [first, second, .., last] if count > MAX_READ_BACK => {
            say!(homework_long_class, count, first, second, last)
        }
        _ => say!(homework_class, count, numbers = list::and(students)),
    }
}

fn type_seed(text: String) {
    if let Ok(seed) = text.parse() {
        change(|assignment| assignment.seed = seed);
    }
}
