//! Following a link, and making the one to what is on screen.

use crate::format::link::{self, LinkView};
use crate::policy::{ItemKind, RouteId};
use crate::search::{StepOrder, Variant};
use crate::state::{Notice, Screen, State, Visit};
use crate::view::Position;

/// Links that have been sent depend on these spellings.
fn screen_key(screen: Screen) -> &'static str {
    match screen {
        Screen::Policy => "policy",
        Screen::Explore => "explore",
        Screen::Compare => "compare",
        Screen::Diagnose => "diagnose",
        Screen::Lab => "lab",
        Screen::Handout => "handout",
    }
}

fn variant_key(variant: Variant) -> &'static str {
    match variant {
        Variant::Mpb => "mpb",
        Variant::Pb => "pb",
    }
}

/// A link opens only a screen that has a tab.
fn screen_of(key: &str) -> Screen {
    Screen::TABS
        .into_iter()
        .find(|&screen| screen_key(screen).eq_ignore_ascii_case(key))
        .unwrap_or_default()
}

fn order_of(listed: Option<Vec<usize>>, step_count: usize) -> StepOrder {
    let Some(steps) = listed else {
        return StepOrder::Paper;
    };
    if steps.iter().copied().eq(0..step_count) {
        return StepOrder::Input;
    }
    let order = StepOrder::Custom(steps);
    if order.fits(step_count) {
        order
    } else {
        StepOrder::Paper
    }
}

impl State {
    pub(in crate::state) fn follow_link(&mut self, fragment: &str) {
        self.followed_link = fragment.to_owned();
        let mut parts = fragment.split('&');
        let Some(data) = parts.next().filter(|data| link::is_link(data)) else {
            return;
        };
        let (policy, view) = match link::decode(data) {
            Ok(decoded) => decoded,
            Err(error) => {
                self.notify(Notice::Refused(format!(
                    "This link could not be opened: {error}."
                )));
                return;
            }
        };
        let embedded = parts.any(|part| part == "embed" || part == "embed=1");
        self.appearance.embedded = embedded;
        self.appearance.intro = false;
        let screen = if embedded {
            Screen::Explore
        } else {
            screen_of(&view.screen)
        };
        self.visit(policy, Visit::Link, screen);
        let is_pb = view.algorithm == variant_key(Variant::Pb);
        self.player.variant = if is_pb { Variant::Pb } else { Variant::Mpb };
        self.player.order = order_of(view.order, self.policy().steps.len());
        if let Some(name) = &view.route
            && let Some(position) = self.policy().position_by_name(ItemKind::Route, name)
        {
            self.player.route = Some(RouteId::new(position));
        }
        if !view.diagnose.is_empty() {
            match self
                .diagnosing
                .follow_link(&self.history.current.policy, &view.diagnose)
            {
                Ok(()) => self.restart_diagnosis(),
                Err(cause) => self.notify(Notice::Refused(format!(
                    "What this link supposes was left out: {cause}."
                ))),
            }
        }
        self.restart_search_at(
            Position {
                node: view.node,
                checks: view.checks,
            },
            view.skipped_plans,
        );
    }

    /// The address under `page` that shows what is on screen, or why none would open.
    pub fn link(&self, page: &str) -> Result<String, String> {
        let player = &self.player;
        let moment = player.moment.as_ref();
        let undecided = moment.filter(|moment| moment.outcome().is_none());
        let view = LinkView {
            algorithm: variant_key(player.variant).into(),
            order: (player.order != StepOrder::Paper).then(|| player.order_of_all_steps()),
            node: moment.map_or(0, |moment| moment.node),
            checks: undecided.map(|moment| moment.checks_shown),
            skipped_plans: player.skipped_plans,
            screen: screen_key(self.screen).into(),
            route: player
                .route
                .map(|route| self.policy().route_name(route).into()),
            diagnose: self.diagnosing.to_link(self.policy()),
        };
        link::address(page, self.policy(), &view)
    }
}
