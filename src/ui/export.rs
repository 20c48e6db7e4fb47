//! The files that the page can save.

use wsp_draw::svg::Picture;
use wsp_draw::tree::Tree;
use wsp_draw::{charts, matching};
use wsp_formats::{CourseText, answer, capped_text, file_stem, to_json};
use wsp_model::policy::Policy;
use wsp_solver::solve::Decision;
use wsp_study::lab::LabRow;
use wsp_text::{list, say};
use yew::prelude::*;

use super::browser::files::{self, LARGEST_DOWNLOAD};
use super::widgets::Button;
use crate::examples::TEMPLATE;
use crate::state::{Action, DiagnoseAction, ImportAction, Notice, Screen, State};
use crate::ui::shared::{current, dispatch};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Export {
    Json,
    Workbook,
    /// An example as a workbook, to fill in with one's own.
    Template,
    Course,
    Report,
    PlanText,
    PlanCsv,
    Tree {
        png: bool,
    },
    Matching {
        png: bool,
    },
    LabRows,
    Scatter,
    SolvedChart,
}

impl Export {
    fn is_available(self, state: &State) -> bool {
        match self {
            Self::Report | Self::PlanText | Self::PlanCsv if state.keeps_answers() => false,
            Self::Tree { .. } | Self::Matching { .. }
                if state.page.screen == Screen::Explore && state.player.hand.is_some() =>
            {
                false
            }
            Self::Json | Self::Workbook | Self::Template | Self::Course | Self::Report => true,
            Self::PlanText => state.answer_in_view().is_some(),
            // A table without rows would not read back.
            Self::PlanCsv => state.answer_in_view().is_some_and(|answer| {
                let plan = answer.decision.plan();
                plan.is_some_and(|plan| plan.assignments().next().is_some())
            }),
            Self::Tree { .. } => tree(state).is_some(),
            Self::Matching { .. } => state.player.node_view.is_some(),
            Self::LabRows | Self::Scatter | Self::SolvedChart => !state.lab.rows.is_empty(),
        }
    }

    fn save(self, state: &State) -> Option<()> {
        let policy = state.policy();
        let stem = file_stem(&policy.title, "policy");
        let text =
            |ending: &str, content: &str| files::download(&format!("{stem}{ending}"), content);
        match self {
            Self::Report => {
                dispatch(DiagnoseAction::SaveReport);
                Some(())
            }
            Self::Json => text(".json", &to_json(policy, LARGEST_DOWNLOAD)?),
            Self::Workbook => save_workbook(policy.clone(), &stem),
            Self::Template => save_workbook(TEMPLATE.policy(), "template"),
            Self::Course => save_course_text(policy, &format!("{stem}.txt")),
            Self::PlanText => {
                let answer = state.answer_in_view()?;
                let content = match &answer.decision {
                    Decision::Plan(plan) => answer::write(policy, plan),
                    other => format!("{}\n", other.word()),
                };
                files::download(&format!("{}.txt", answer.file_stem), &content)
            }
            Self::PlanCsv => {
                let answer = state.answer_in_view()?;
                let content = answer::write_csv(policy, answer.decision.plan()?);
                files::download(&format!("{}.csv", answer.file_stem), &content)
            }
            Self::Tree { png } => picture(format!("{stem}-tree"), tree(state)?.export(), png),
            Self::Matching { png } => {
                let node = state.player.node_view.as_ref()?;
                let drawn = matching::draw(policy, &state.editing.groups, node, true);
                picture(format!("{stem}-matching"), drawn, png)
            }
            Self::LabRows => {
                let mut csv = LabRow::csv_header(true);
                csv.extend(state.lab.rows.iter().map(|row| row.csv(true)));
                files::download("lab.csv", &csv)
            }
            Self::Scatter => {
                let chart = charts::scatter(&state.lab.rows, state.lab.metric);
                picture("lab-mpb-against-pb".into(), chart, false)
            }
            Self::SolvedChart => {
                let algorithms = &state.lab.running.as_ref()?.algorithms;
                let chart = charts::solved_over_time(&state.lab.rows, algorithms);
                picture("lab-solved".into(), chart, false)
            }
        }
    }
}

/// The reader's worker writes it, and reports by itself.
fn save_workbook(policy: Policy, stem: &str) -> Option<()> {
    if policy.drawing.is_some() {
        let loss = say!(workbook_no_drawing);
        notify(Notice::Info(say!(export_loss, loss)));
    }
    dispatch(ImportAction::SaveWorkbook(policy, format!("{stem}.xlsx")));
    Some(())
}

/// Tells the user if the format refuses the policy, or loses a part of it.
fn save_course_text(policy: &Policy, file_name: &str) -> Option<()> {
    let course = match CourseText::new(policy) {
        Ok(course) => course,
        Err(cause) => {
            notify(Notice::Refused(say!(export_refused, cause)));
            return Some(());
        }
    };
    let text = capped_text(LARGEST_DOWNLOAD, |out| course.write(out))?;
    let mut notes = vec![say!(export_saved)];
    for loss in course.losses() {
        notes.push(say!(export_loss, loss));
    }
    if notes.len() > 1 {
        notify(Notice::Info(list::paragraph(notes).into_text()));
    }
    files::download(file_name, &text)
}

fn tree(state: &State) -> Option<Tree<'_>> {
    if state.page.screen == Screen::Compare {
        state.merged_tree()
    } else {
        state.player.tree(state.policy())
    }
}

fn picture(stem: String, picture: Picture, png: bool) -> Option<()> {
    if !png {
        return files::download(&format!("{stem}.svg"), &picture.into_file());
    }
    wasm_bindgen_futures::spawn_local(async move {
        report(files::download_png(format!("{stem}.png"), picture).await)
    });
    Some(())
}

fn notify(notice: Notice) {
    dispatch(Action::Notify(notice));
}

/// Closes the menu if the file was `saved`, and otherwise says that it was not.
pub(crate) fn report(saved: Option<()>) {
    match saved {
        Some(()) => dispatch(Action::Menu(None)),
        None => notify(Notice::Refused(say!(export_failed))),
    }
}

/// The buttons of the Export menu. Those for the plan stand with a line that says which it is.
pub(crate) fn menu_items(state: &State) -> Html {
    let answer = state.answer_in_view().filter(|_| !state.keeps_answers());
    let items = [
        (say!(menu_json), Export::Json),
        (say!(menu_workbook), Export::Workbook),
        (say!(menu_course), Export::Course),
        (say!(menu_report), Export::Report),
        (say!(menu_plan_text), Export::PlanText),
        (say!(menu_plan_csv), Export::PlanCsv),
        (say!(menu_tree_svg), Export::Tree { png: false }),
        (say!(menu_tree_png), Export::Tree { png: true }),
        (say!(menu_matching_svg), Export::Matching { png: false }),
        (say!(menu_matching_png), Export::Matching { png: true }),
    ];
    html! {
        for (label, what) in items {
            {button(label, what, state)}
            if let Some(answer) = answer.as_ref().filter(|_| what == Export::PlanCsv) {
                <small class="which-plan">{&answer.description}</small>
            }
        }
    }
}

/// A button that saves `what`, and is disabled while there is none.
pub(crate) fn button(label: impl Into<Html>, what: Export, state: &State) -> Html {
    let onpress = move |()| report(what.save(&current().get()));
    html! { <Button enabled={what.is_available(state)} {onpress}>{label.into()}</Button> }
}

/// Saves a stored entry exactly as it is.
pub(crate) fn raw_button(label: impl Into<Html>, text: String) -> Html {
    let onpress = move |()| report(files::download("saved-policy.json", &text));
    html! { <Button {onpress}>{label.into()}</Button> }
}
