//! What the whole page listens for: keys, drops, pastes, links and other tabs.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, HtmlElement, KeyboardEvent};
use wsp_solver::search::Check;
use wsp_study::node_view::Move;
use wsp_study::teach::{Hand, HandMove};

use super::browser;
use super::opening::import;
use crate::state::{Action, CompareAction, LessonAction, PlayerAction, Screen, State};
use crate::ui::shared::{Shared, dispatch};

const TEXT_FIELDS: &str = "textarea, input:not([type=checkbox], [type=range], [type=file])";

pub(crate) fn install(shared: &Shared) -> Vec<EventListener> {
    let listen = |name: &'static str, react: fn(&Event, &State)| {
        let shared = shared.clone();
        // On the window these run after Yew's own handlers, and so can see what those have taken.
        EventListener::new_with_options(
            &window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| react(event, &shared.get()),
        )
    };
    vec![
        listen("keydown", |event, state| {
            if let Some(event) = event.dyn_ref() {
                press(event, state);
            }
        }),
        listen("mousedown", |event, _| {
            browser::focus::forget();
            leave_keys_to_the_player(event);
        }),
        listen("click", |event, state| {
            let in_menu = event.composed_path().iter().any(|node| {
                node.dyn_ref::<Element>()
                    .is_some_and(|element| element.class_list().contains("menu"))
            });
            if state.page.menu.is_some() && !in_menu {
                dispatch(Action::Menu(None));
            }
        }),
        listen("dragover", |event, _| {
            let data = event.unchecked_ref::<DragEvent>().data_transfer();
            if data.is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
                event.prevent_default();
            }
        }),
        listen("drop", |event, state| {
            let data = event.unchecked_ref::<DragEvent>().data_transfer();
            import(event, data, false, state);
        }),
        listen("paste", |event, state| {
            let data = event.unchecked_ref::<ClipboardEvent>().clipboard_data();
            import(event, data, !is_within(event, TEXT_FIELDS), state);
        }),
        listen("hashchange", |_, _| {
            dispatch(Action::FollowLink(browser::fragment()))
        }),
        listen("storage", |_, _| dispatch(Action::StorageChanged)),
    ]
}

fn is_within(event: &Event, selector: &str) -> bool {
    event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok()?.closest(selector).ok()?)
        .is_some()
}

/// A button pressed with the mouse does not take the focus, so Space and the arrows go on
/// driving the search.
fn leave_keys_to_the_player(event: &Event) {
    if is_within(event, "button, [role=button]") && !is_within(event, "dialog, [draggable]") {
        event.prevent_default();
        // Without the default, a click in an iframe would leave the keys with the page around it.
        let _ = window().focus();
        if let Some(focused) = document().active_element()
            && let Some(focused) = focused.dyn_ref::<HtmlElement>()
        {
            let _ = focused.blur();
        }
    }
}

fn press(event: &KeyboardEvent, state: &State) {
    if event.default_prevented()
        || event.is_composing()
        || event.alt_key()
        || browser::find("dialog[open]").is_some()
    {
        return;
    }
    let key = event.key();
    let action = if event.ctrl_key() || event.meta_key() {
        // Fields of the policy share its undo history; any other field keeps the browser's own.
        let own_undo = state.page.appearance.embedded
            || state.page.screen == Screen::Learn
            || (is_within(event, TEXT_FIELDS) && !is_within(event, "[data-policy]"));
        match key.to_lowercase().as_str() {
            _ if own_undo => None,
            "z" if !event.shift_key() => Some(Action::Undo),
            "z" | "y" => Some(Action::Redo),
            _ => None,
        }
    } else if key == "Escape" && state.page.menu.is_some() {
        browser::focus(".menu > [aria-expanded=true]");
        Some(Action::Menu(None))
    } else if key == "Escape" {
        state
            .page
            .appearance
            .presenting
            .then_some(Action::Present(false))
    } else if is_within(event, TEXT_FIELDS) {
        None
    } else if let Some(one) = state
        .hand()
        .and_then(|hand| hand_key(&key, hand, state.page.screen))
    {
        Some(one.into())
    } else if state.page.screen == Screen::Learn {
        lesson_key(&key, event).map(Action::Lesson)
    } else if state.page.screen == Screen::Explore {
        player_key(&key, event, state).map(Action::Player)
    } else if state.page.screen == Screen::Compare && !state.would_spoil() {
        compare_key(&key, event, state).map(Action::Compare)
    } else {
        None
    };
    if let Some(action) = action {
        event.prevent_default();
        dispatch(action);
    }
}

fn hand_key(key: &str, hand: &Hand, screen: Screen) -> Option<HandMove> {
    Some(match key {
        _ if !matches!(screen, Screen::Explore | Screen::Learn) => return None,
        "Backspace" | "b" | "B" => HandMove::Back,
        "h" | "H" => HandMove::Hint,
        _ => HandMove::Try {
            depth: hand.open_depth(),
            choice: key.parse::<usize>().ok()?.checked_sub(1)?,
        },
    })
}

fn lesson_key(key: &str, event: &KeyboardEvent) -> Option<LessonAction> {
    match key {
        "ArrowRight" | "ArrowLeft" if is_within(event, "input, select") => None,
        "ArrowRight" | "PageDown" => Some(LessonAction::Forward),
        "ArrowLeft" | "PageUp" => Some(LessonAction::Back),
        _ => None,
    }
}

/// A clicker sends the page keys. They are left to the browser where it has something to scroll.
fn page_keys_step(event: &KeyboardEvent, state: &State) -> bool {
    if state.page.appearance.presenting || state.page.appearance.embedded {
        return true;
    }
    let root = gloo::utils::document_element();
    root.scroll_height() <= root.client_height()
        && !is_within(event, ".editor, .read-only, .reason, .figures")
}

fn compare_key(key: &str, event: &KeyboardEvent, state: &State) -> Option<CompareAction> {
    match key {
        "PageDown" | "PageUp" if !page_keys_step(event, state) => None,
        "ArrowRight" | "PageDown" => Some(CompareAction::Forward),
        "ArrowLeft" | "PageUp" => Some(CompareAction::Back),
        _ => None,
    }
}

fn player_key(key: &str, event: &KeyboardEvent, state: &State) -> Option<PlayerAction> {
    Some(match key {
        "ArrowRight" if event.shift_key() => PlayerAction::Go(Move::NextCheck),
        "ArrowLeft" if event.shift_key() => PlayerAction::Go(Move::PreviousCheck),
        "ArrowRight" => PlayerAction::Forward,
        "ArrowLeft" => PlayerAction::Back,
        "PageDown" if page_keys_step(event, state) => PlayerAction::Forward,
        "PageUp" if page_keys_step(event, state) => PlayerAction::Back,
        _ if is_within(event, "select") => return None,
        "Home" => PlayerAction::Go(Move::Start),
        "End" => PlayerAction::Go(Move::End),
        " " if !is_within(event, "button, summary, [type=checkbox]") => PlayerAction::TogglePlay,
        "f" | "F" => PlayerAction::Go(Move::NextFailure(None)),
        "o" | "O" => PlayerAction::Go(Move::Over),
        "p" | "P" if state.player.is_asking() => PlayerAction::Guess(None),
        _ => {
            let check = Check::ALL
                .into_iter()
                .find(|check| check.letter().eq_ignore_ascii_case(key))?;
            if state.player.is_asking() {
                PlayerAction::Guess(Some(check))
            } else {
                PlayerAction::Go(Move::NextFailure(Some(check)))
            }
        }
    })
}
