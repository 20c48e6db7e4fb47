//! The bar at the top: screens, the engine's verdict, and the menus.

use wsp_model::policy::Policy;
use wsp_solver::solve::{Decision, Verdicts};
use wsp_study::teach::Mode;
use wsp_text::glossary::Term;
use yew::prelude::*;

use super::diagnose::caveats;
use super::explore::FitPanels;
use super::export::{self, Export};
use super::opening::file_button;
use super::widgets::{Button, menu, on_route, send};
use super::{browser, homework, notices, shared};
use crate::examples::{EXAMPLES, Example};
use crate::state::{Action, Dialog, Menu, PlayerAction, Screen, State, Theme};

/// A longer name would push the menus onto a line of their own.
const LONGEST_ROUTE: usize = 14;

pub fn view(state: &State) -> Html {
    let title = state.policy().title.as_str();
    let title = if title.is_empty() {
        "WSP Explorer"
    } else {
        title
    };
    html! {
        <header>
            <div class="bar">
                if state.appearance.embedded {
                    <h1>{title}</h1>
                    <a href={full_page_address()} target="_blank" rel="noopener">
                        {"Open in WSP Explorer"}
                    </a>
                } else if let Some(student) = state.student() {
                    <h1>{format!("Homework of student {student}")}</h1>
                    <Button onpress={send(Action::EndVisit)}>{"Leave the homework"}</Button>
                } else if state.appearance.presenting {
                    <h1>{if state.screen == Screen::Learn { "Workflow satisfiability" } else { title }}</h1>
                    if state.screen != Screen::Learn {
                        {tabs(state, &[Screen::Explore, Screen::Compare])}
                        {menu("Examples", Menu::Examples, state, example_items)}
                    }
                    <Button class="leave" onpress={send(Action::Present(false))}>{"Leave present mode"}</Button>
                    <FitPanels shared={shared::current()} />
                } else {
                    <h1>{"WSP Explorer"}</h1>
                    {tabs(state, &Screen::TABS)}
                    {verdict(state)}
                    {tools(state)}
                }
            </div>
            {notices::view(state)}
            <div id={browser::tip::ID} role="tooltip" hidden=true />
        </header>
    }
}

/// This page's address without the part that embeds it.
fn full_page_address() -> String {
    let fragment = browser::fragment();
    let link = fragment.split('&').next().unwrap_or_default();
    format!("{}#{link}", browser::address_without_fragment())
}

fn screen_name(screen: Screen) -> &'static str {
    match screen {
        Screen::Policy => "Policy",
        Screen::Explore => "Explore",
        Screen::Compare => "Compare",
        Screen::Diagnose => "Diagnose",
        Screen::Learn => "Learn",
        Screen::Homework => "Homework",
        Screen::Lab => "Lab",
        Screen::Handout => "Handout",
    }
}

fn tabs(state: &State, screens: &[Screen]) -> Html {
    html! {
        <nav aria-label="Screens">
            for &screen in screens {
                <Button
                    class="tab"
                    current={state.screen == screen}
                    onpress={send(Action::Show(screen))}
                >
                    {screen_name(screen)}
                </Button>
            }
        </nav>
    }
}

fn verdict(state: &State) -> Html {
    // The lesson and homework are about other policies, and the verdict would seem to be theirs.
    if matches!(state.screen, Screen::Learn | Screen::Homework) {
        return html! { <div class="engine" /> };
    }
    if state.keeps_answers() {
        // Explore has its Watch tab. Elsewhere nothing would say why there is no verdict.
        return html! {
            <div class="engine">
                if state.screen != Screen::Explore {
                    <Button class="quiet" onpress={send(PlayerAction::Mode(Mode::Watch))}>
                        {"Stop practising, and show the verdict"}
                    </Button>
                }
            </div>
        };
    }
    let (class, label, action) = match state.verdicts_in_view().map(Verdicts::overall) {
        Some(Decision::Plan(_)) if state.policy().steps.is_empty() => (
            "verdict",
            "No steps yet".into(),
            Action::Show(Screen::Policy),
        ),
        Some(Decision::Plan(_)) => (
            "verdict good",
            "✓ Satisfiable · show plan".into(),
            Dialog::Plan.into(),
        ),
        Some(Decision::NoPlan { .. }) => (
            "verdict bad",
            no_plan_label(state),
            Action::Show(Screen::Diagnose),
        ),
        Some(Decision::GaveUp) => (
            "verdict",
            "? Gave up · try again".into(),
            Action::RetryWorkers,
        ),
        Some(Decision::Disputed) => (
            "verdict",
            "? No verdict · see why".into(),
            Action::Show(Screen::Diagnose),
        ),
        None => ("verdict", "Working…".into(), Action::Redraw),
    };
    html! {
        <div class="engine" role="status">
            <span class="muted">{if state.diagnosing.is_supposing() { "What if" } else { "Fast engine" }}</span>
            <Button {class} term={Term::Engine} onpress={send(action)}>{label}</Button>
            {caveats::mark(state)}
        </div>
    }
}

fn no_plan_label(state: &State) -> String {
    let routes: Vec<_> = state
        .verdicts_in_view()
        .into_iter()
        .flat_map(|verdicts| verdicts.routes_without_plan())
        .collect();
    let scope = match routes[..] {
        [Some(only)] if state.policy().route_name(only).chars().count() > LONGEST_ROUTE => {
            " for 1 route".into()
        }
        [only] => on_route(state.policy(), only),
        _ => format!(" for {} routes", routes.len()),
    };
    format!("✕ No plan{scope} · see why")
}

fn tools(state: &State) -> Html {
    html! {
        <div class="tools">
            {menu("Examples", Menu::Examples, state, example_items)}
            {menu("New", Menu::New, state, new_items)}
            {file_button("Open", "", "Open policies, tables or a BPMN model. You can also drop or paste them anywhere.")}
            {menu("Export", Menu::Export, state, export_items)}
            <Button onpress={send(Dialog::Share)}>{"Share"}</Button>
            {menu("View", Menu::View, state, view_items)}
        </div>
    }
}

fn example_items(state: &State) -> Html {
    // What to watch for often says how the search ends, which a learner or a class must not read.
    let tells = !state.keeps_answers() && !state.appearance.presenting;
    let item = |example: &'static Example| {
        html! {
            <Button onpress={send(Action::OpenExample(example))}>
                <span class="two-lines">
                    <b>{example.title}</b>
                    if tells {
                        <small>{example.watch_for}</small>
                    }
                </span>
            </Button>
        }
    };
    EXAMPLES.iter().map(item).collect()
}

fn new_items(state: &State) -> Html {
    html! {
        <>
            <Button onpress={send(Action::Open(Policy::default()))}>{"Blank policy"}</Button>
            <Button onpress={send(Dialog::Random)}>{"Random policy…"}</Button>
            {homework::set_button("Homework for a class…")}
            <Button onpress={send(Dialog::Paste)}>{"Paste a table or text…"}</Button>
            {export::button("Download a workbook to fill in", Export::Template, state)}
            <Button onpress={send(Dialog::Saved)}>{"Saved in this browser…"}</Button>
        </>
    }
}

fn export_items(state: &State) -> Html {
    html! {
        <>
            {export::menu_items(state)}
            <Button enabled={!state.keeps_answers()} onpress={send(Action::Show(Screen::Handout))}>{"Handout to print"}</Button>
        </>
    }
}

fn view_items(state: &State) -> Html {
    let themes = [
        ("Light theme", Theme::Light),
        ("Dark theme", Theme::Dark),
        ("Follow the system", Theme::System),
    ];
    html! {
        <>
            <Button onpress={send(Action::Present(true))}>{"Present mode"}</Button>
            <Button onpress={send(Dialog::Keys)}>{"Introduction and keys"}</Button>
            for (label, theme) in themes {
                <Button
                    pressed={state.appearance.theme == theme}
                    onpress={send(Action::Theme(theme))}
                >
                    {label}
                </Button>
            }
        </>
    }
}
