//! The bar at the top: screens, the engine's verdict, and the menus.

use wsp_model::policy::Policy;
use wsp_solver::solve::{Decision, Verdicts};
use wsp_study::teach::Mode;
use wsp_text::glossary::Term;
use wsp_text::say;
use yew::prelude::*;

use super::diagnose::caveats;
use super::explore::FitPanels;
use super::export::{self, Export};
use super::opening::file_button;
use super::widgets::{Button, menu, send};
use super::{browser, homework, notices, shared};
use crate::examples::{EXAMPLES, Example};
use crate::state::{Action, Dialog, Menu, PlayerAction, Screen, State, Theme};

/// A longer name would push the menus onto a line of their own.
const LONGEST_ROUTE: usize = 14;

pub(crate) fn view(state: &State) -> Html {
    let title = match state.policy().title.as_str() {
        "" => say!(header_product),
        title => title.into(),
    };
    html! {
        <header>
            <div class="bar">
                if state.page.appearance.embedded {
                    <h1>{title}</h1>
                    <a href={full_page_address()} target="_blank" rel="noopener">{say!(header_open_in_full)}</a>
                } else if let Some(student) = state.student() {
                    <h1>{say!(header_student, student)}</h1>
                    <Button onpress={send(Action::EndVisit)}>{say!(header_leave_homework)}</Button>
                } else if state.page.appearance.presenting {
                    <h1>{if state.page.screen == Screen::Learn { say!(header_lesson_title) } else { title }}</h1>
                    if state.page.screen != Screen::Learn {
                        {tabs(state, &[Screen::Explore, Screen::Compare])}
                        {menu(say!(menu_examples), Menu::Examples, state, example_items)}
                    }
                    <Button class="leave" onpress={send(Action::Present(false))}>
                        {say!(header_leave_presenting)}
                    </Button>
                    <FitPanels shared={shared::current()} />
                } else {
                    <h1>{say!(header_product)}</h1>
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

fn screen_name(screen: Screen) -> String {
    match screen {
        Screen::Policy => say!(header_policy),
        Screen::Explore => say!(header_explore),
        Screen::Compare => say!(header_compare),
        Screen::Diagnose => say!(header_diagnose),
        Screen::Learn => say!(header_learn),
        Screen::Homework => say!(header_homework),
        Screen::Lab => say!(header_lab),
        Screen::Handout => say!(header_handout),
    }
}

fn tabs(state: &State, screens: &[Screen]) -> Html {
    html! {
        <nav aria-label={say!(header_screens)}>
            for &screen in screens {
                <Button class="tab" current={state.page.screen == screen} onpress={send(Action::Show(screen))}>
                    {screen_name(screen)}
                </Button>
            }
        </nav>
    }
}

fn verdict(state: &State) -> Html {
    // The lesson and homework are about other policies, and the verdict would seem to be theirs.
    if matches!(state.page.screen, Screen::Learn | Screen::Homework) {
        return html! { <div class="engine" /> };
    }
    if state.keeps_answers() {
        // Explore has its Watch tab. Elsewhere nothing would say why there is no verdict.
        return html! {
            <div class="engine">
                if state.page.screen != Screen::Explore {
                    <Button class="quiet" onpress={send(PlayerAction::Mode(Mode::Watch))}>
                        {say!(header_stop_practising)}
                    </Button>
                }
            </div>
        };
    }
    let verdicts = state.verdicts_in_view();
    let (class, label, action) = match verdicts.map(|verdicts| (verdicts.overall(), verdicts)) {
        Some((Decision::Plan(_), _)) if state.policy().steps.is_empty() => {
            (None, say!(header_no_steps), Action::Show(Screen::Policy))
        }
        Some((Decision::Plan(_), _)) => (Some("good"), say!(header_has_plan), Dialog::Plan.into()),
        Some((Decision::NoPlan { .. }, verdicts)) => {
            let label = no_plan_label(state.policy(), verdicts);
            (Some("bad"), label, Action::Show(Screen::Diagnose))
        }
        Some((Decision::GaveUp, _)) => (None, say!(header_gave_up), Action::RetryWorkers),
        Some((Decision::Disputed, _)) => {
            (None, say!(header_disputed), Action::Show(Screen::Diagnose))
        }
        None => (None, say!(header_working), Action::Redraw),
    };
    let is_supposed = state.diagnosing.is_supposing();
    html! {
        <div class="engine" role="status">
            <span class="muted">{if is_supposed { say!(header_what_if) } else { say!(header_engine) }}</span>
            <Button class={classes!("verdict", class)} term={Term::Engine} onpress={send(action)}>{label}</Button>
            {caveats::mark(state)}
        </div>
    }
}

fn no_plan_label(policy: &Policy, verdicts: &Verdicts) -> String {
    let routes = Vec::from_iter(verdicts.routes_without_plan());
    match routes[..] {
        [None] => say!(header_no_plan),
        [Some(only)] if policy.route_name(only).chars().count() <= LONGEST_ROUTE => {
            say!(header_no_plan_for_route, route = policy.route_name(only))
        }
        _ => say!(header_no_plan_for_routes, count = routes.len()),
    }
}

fn tools(state: &State) -> Html {
    html! {
        <div class="tools">
            {menu(say!(menu_examples), Menu::Examples, state, example_items)}
            {menu(say!(menu_new), Menu::New, state, new_items)}
            {file_button(say!(menu_open), "", say!(menu_open_title))}
            {menu(say!(menu_export), Menu::Export, state, export_items)}
            <Button onpress={send(Dialog::Share)}>{say!(menu_share)}</Button>
            {menu(say!(menu_view), Menu::View, state, view_items)}
        </div>
    }
}

fn example_items(state: &State) -> Html {
    // What to watch for often says how the search ends, which a learner or a class must not read.
    let tells = !state.keeps_answers() && !state.page.appearance.presenting;
    let item = |example: &'static Example| {
        html! {
            <Button onpress={send(Action::OpenExample(example))}>
                <span class="two-lines">
                    <b>{example.title}</b>
                    if tells {
                        <small>{example.watch_for()}</small>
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
            <Button onpress={send(Action::Open(Policy::default()))}>{say!(menu_blank)}</Button>
            <Button onpress={send(Dialog::Random)}>{say!(menu_random)}</Button>
            {homework::set_button(say!(menu_homework))}
            <Button onpress={send(Dialog::Paste)}>{say!(menu_paste)}</Button>
            {export::button(say!(menu_template), Export::Template, state)}
            <Button onpress={send(Dialog::Saved)}>{say!(menu_saved)}</Button>
        </>
    }
}

fn export_items(state: &State) -> Html {
    html! {
        <>
            {export::menu_items(state)}
            <Button enabled={!state.keeps_answers()} onpress={send(Action::Show(Screen::Handout))}>
                {say!(menu_handout)}
            </Button>
        </>
    }
}

fn view_items(state: &State) -> Html {
    let themes = [
        (say!(menu_light), Theme::Light),
        (say!(menu_dark), Theme::Dark),
        (say!(menu_system), Theme::System),
    ];
    html! {
        <>
            <Button onpress={send(Action::Present(true))}>{say!(menu_present)}</Button>
            <Button onpress={send(Dialog::Keys)}>{say!(menu_keys)}</Button>
            for (label, theme) in themes {
                <Button pressed={state.page.appearance.theme == theme} onpress={send(Action::Theme(theme))}>
                    {label}
                </Button>
            }
        </>
    }
}
