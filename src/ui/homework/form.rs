//! The form in which a teacher sets homework.

use wsp_model::policy::{capitalized, count_of, join_with};
use wsp_study::teach::{Assignment, HomeworkLink, Mode, Wish, student_numbers};
use yew::prelude::*;

use crate::state::{Homework, HomeworkAction, KeptHomework, Paper};
use crate::ui::browser;
use crate::ui::shared::{current, dispatch};
use crate::ui::widgets::{Button, CopyField, Copyable, checkbox, on_text, select, send};

const MODES: [(Mode, &str); 2] = [
    (Mode::Predict, "Predict each node"),
    (Mode::ByHand, "Do the search by hand"),
];
/// A longer class is read back by its first and last numbers.
const MAX_READ_BACK: usize = 5;

fn change(edit: impl FnOnce(&mut Assignment)) {
    let mut assignment = current().get().homework.assignment.clone();
    edit(&mut assignment);
    dispatch(HomeworkAction::Set(assignment));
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

pub fn view(homework: &Homework) -> Html {
    let assignment = &homework.assignment;
    html! {
        <div class="setting">
            <h2>{"Set homework"}</h2>
            <p>
                {"Each student number gives a different policy. Everything that you tick below \
                  happens in its search."}
            </p>
            {kept_homeworks(homework)}
            {wishes(assignment)}
            {on_screen(assignment)}
            {on_paper(homework)}
            <label class="field">
                <span>
                    {"Homework number. With the same number, size and ticks, you get the same \
                      policies and key again."}
                </span>
                <input
                    type="number"
                    min="0"
                    aria-label="Homework number"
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
                <span>{"Your homeworks"}</span>
                {select("Your homeworks", labels, chosen, pick)}
            </label>
            <Button onpress={start_another}>{"New homework"}</Button>
        </div>
    }
}

fn label_of(
    KeptHomework {
        assignment, day, ..
    }: &KeptHomework,
) -> String {
    let mut parts = vec![
        format!("No. {}", assignment.seed),
        day.clone().unwrap_or("today".into()),
        count_of(assignment.steps, "step"),
        MODES[mode_row(assignment)].1.to_lowercase(),
    ];
    parts.extend(assignment.wishes.iter().map(|&wish| wish_name(wish).into()));
    parts.join(" · ")
}

fn mode_row(assignment: &Assignment) -> usize {
    usize::from(assignment.mode == Mode::ByHand)
}

fn wishes(assignment: &Assignment) -> Html {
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
    let set_size = move |row| change(|assignment| assignment.steps = smallest + row);
    let set_mode = |row: usize| change(|assignment| assignment.mode = MODES[row].0);
    html! {
        <>
            <div class="fields">
                <label class="field">
                    <span>{"Size"}</span>
                    {select("Size", sizes, assignment.steps - smallest, set_size)}
                </label>
                <label class="field">
                    <span>{"Task"}</span>
                    {select("Task", MODES.map(|mode| mode.1), mode_row(assignment), set_mode)}
                </label>
            </div>
            <fieldset>
                <legend>{"What must occur in MPB's search"}</legend>
                {for Wish::ALL.map(wish_box)}
            </fieldset>
        </>
    }
}

fn on_screen(assignment: &Assignment) -> Html {
    let link = HomeworkLink::for_class(assignment);
    let address = format!("{}#{link}", browser::address_without_fragment());
    // Every way of taking the link starts with a press or with the focus.
    let onpointerdown = |_| dispatch(HomeworkAction::Keep);
    let onfocusin = |_| dispatch(HomeworkAction::Keep);
    html! {
        <div class="on-screen" {onpointerdown} {onfocusin}>
            <h3>{"On screen"}</h3>
            <CopyField what={Copyable::ClassLink} value={address.clone()} />
            <p class="muted">
                {"Students end with a link of their own, which replays their answers for you. \
                  Nothing is sent to a server, so use it for practice, not for an exam: a student \
                  can try twice, edit the answers in a link, or rebuild the key from it. "}
                <a href={address} target="_blank" rel="noopener">{"Try it as a student"}</a>
            </p>
        </div>
    }
}

fn on_paper(homework: &Homework) -> Html {
    let class = student_numbers(&homework.students);
    let print = |paper| send(HomeworkAction::Print(paper));
    html! {
        <>
            <h3>{"On paper"}</h3>
            <label class="field">
                <span>{"Student numbers: paste a column, or type 101, 102 or 1..30"}</span>
                <textarea
                    rows="2"
                    aria-label="Student numbers"
                    value={homework.students.clone()}
                    oninput={on_text(|text| dispatch(HomeworkAction::TypeStudents(text)))}
                />
            </label>
            <p class={if class.is_ok() { "muted" } else { "problem" }} role="status">
                {match &class {
                    Ok(students) => read_back(students),
                    Err(cause) => format!("{}.", capitalized(cause)),
                }}
            </p>
            <div class="row">
                <Button enabled={class.is_ok()} onpress={print(Paper::Worksheets)}>
                    {"Blank worksheets"}
                </Button>
                <Button enabled={class.is_ok()} onpress={print(Paper::Key)}>{"The key"}</Button>
            </div>
        </>
    }
}

fn read_back(students: &[String]) -> String {
    let list = match students {
        [first, second, .., last] if students.len() > MAX_READ_BACK => {
            format!("{first}, {second}, … {last}")
        }
        _ => join_with("and", students.iter()),
    };
    format!("{}: {list}", count_of(students.len(), "student"))
}

fn type_seed(text: String) {
    if let Ok(seed) = text.parse() {
        change(|assignment| assignment.seed = seed);
    }
}
