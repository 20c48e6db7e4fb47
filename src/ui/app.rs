//! The root component: it feeds actions to the state, and shows the current screen.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use wsp_study::teach::Mode;
use wsp_text::say;
use yew::prelude::*;

use super::effects::{self, EffectRunner};
use super::{
    browser, compare, diagnose, dialogs, editor, explore, handout, header, homework, lab, learn,
    listeners, notices, policy, shared,
};
use crate::state::{Action, Redraw, Screen};
use crate::ui::shared::Shared;

/// While results stream in, the page is redrawn this often, in milliseconds.
const STREAM_REDRAW: u32 = 120;

pub(crate) struct App {
    state: Shared,
    effects: EffectRunner,
    redraw_timer: Option<Timeout>,
    _listeners: [Vec<EventListener>; 2],
}

impl Component for App {
    type Message = Action;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        shared::set_dispatcher(context.link().callback(|action| action));
        let state = shared::current();
        let mut effects = EffectRunner::default();
        effects.run(&state, Action::Start(effects::startup()));
        Self {
            _listeners: [listeners::install(&state), browser::tip::install()],
            state,
            effects,
            redraw_timer: None,
        }
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        let redraw = self.effects.run(&self.state, action);
        if redraw == Redraw::Now {
            browser::focus::remember();
            self.redraw_timer = None;
        } else if redraw == Redraw::Soon && self.redraw_timer.is_none() {
            self.redraw_timer = Some(Timeout::new(STREAM_REDRAW, || {
                shared::dispatch(Action::Redraw)
            }));
        }
        redraw == Redraw::Now
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let shared = &self.state;
        let state = &*shared.get();
        if state.is_opening_a_link() {
            return html! {
                <>
                    {notices::stalled_download(state)}
                    <p class="splash" role="status">{say!(header_opening_link)}</p>
                </>
            };
        }
        let appearance = &state.page.appearance;
        let screen = match state.page.screen {
            _ if state.would_spoil() => explore::spoiler(state),
            Screen::Policy => policy::view(shared, state),
            Screen::Explore => explore::view(shared, state),
            Screen::Compare => compare::view(shared, state),
            Screen::Diagnose => html! {
                <>
                    {state.diagnosing.shows_grid.then(|| editor::view(shared, state))}
                    {diagnose::view(shared, state)}
                </>
            },
            Screen::Learn => learn::view(shared, state),
            Screen::Homework => homework::view(state),
            Screen::Lab => lab::view(shared, state),
            Screen::Handout => handout::view(state),
        };
        let class = classes!(
            "app",
            appearance.presenting.then_some("presenting"),
            appearance.embedded.then_some("embedded"),
            (state.player.mode() != Mode::Watch).then_some("practising"),
            appearance.wide_editor.then_some("wide-editor"),
            editor::has_long_names(state.policy()).then_some("long-names")
        );
        let main_class = if state.would_spoil() {
            "spoiler"
        } else {
            state.page.screen.key()
        };
        let evidence = explore::evidence_key(appearance.evidence);
        html! {
            <div {class}>
                {header::view(state)}
                <main class={main_class} data-evidence={evidence}>{screen}</main>
                {dialogs::view(shared, state)}
            </div>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, first_render: bool) {
        if first_render && let Some(loading) = gloo::utils::document().get_element_by_id("loading")
        {
            loading.remove();
        }
        browser::focus::restore();
    }
}
