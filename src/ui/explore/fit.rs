//! A class cannot scroll, so in present mode a panel with too much in it is set tighter.

use gloo::events::EventListener;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::ui::shared::StateProps;

/// `present.css` says what each value of `data-fit` up to this one gives up.
const TIGHTEST: u8 = 5;

/// Shows nothing. It fits the panels after each redraw, and when the window is resized.
#[function_component]
pub(crate) fn FitPanels(_: &StateProps) -> Html {
    use_effect(fit_panels);
    use_effect_with((), |()| {
        let listener = EventListener::new(&window(), "resize", |_| fit_panels());
        move || drop(listener)
    });
    Html::default()
}

fn fit_panels() {
    let Ok(panels) = document().query_selector_all(".panel, .workbench > *") else {
        return;
    };
    for index in 0..panels.length() {
        if let Some(panel) = panels.get(index) {
            fit(panel.unchecked_ref());
        }
    }
}

fn fit(panel: &Element) {
    for tightness in 0..=TIGHTEST {
        let _ = panel.set_attribute("data-fit", &tightness.to_string());
        if panel.scroll_height() <= panel.client_height()
            && panel.scroll_width() <= panel.client_width()
        {
            return;
        }
    }
}
