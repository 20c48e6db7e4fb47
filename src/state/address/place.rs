//! Where this tab is, kept so that a reload comes back there.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};
use wsp_formats::link::LinkView;
use wsp_formats::to_json;
use wsp_model::policy::Policy;
use wsp_study::teach::{HandMove, Quiz};

use super::screen_of;
use crate::state::{EditorAction, Effect, PolicyTab, Screen, State};

/// A policy whose file is longer is known by its title, so that an edit stays quick.
const LONGEST_HASHED: usize = 1_000_000;
/// A link ends in a checksum, so this much of its end tells it from others.
const LINK_END: usize = 32;

/// A release that cannot read another's starts at the first screen, which loses no work.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct Place {
    /// The end of the link in the address, if there is one.
    link_end: String,
    policy_hash: u64,
    view: LinkView,
    policy_tab: Option<PolicyTab>,
    presenting: bool,
    quiz: Option<Quiz>,
    moves: Vec<HandMove>,
    /// What a claim of "no plan" among those moves was judged by.
    has_plan: Option<bool>,
}

#[derive(Default)]
pub(crate) struct Bookmark {
    /// From before the reload, until the policy that it is about is on screen.
    awaited: Option<Place>,
    /// As it was last stored.
    stored: Place,
    /// The policy that `stored` has the hash of.
    hashed: Option<Policy>,
}

impl Bookmark {
    pub(crate) fn read(text: &str) -> Self {
        Self {
            awaited: serde_json::from_str(text).ok(),
            ..Self::default()
        }
    }
}

fn hash_of(policy: &Policy) -> u64 {
    let mut hasher = DefaultHasher::new();
    (&policy.title, to_json(policy, LONGEST_HASHED)).hash(&mut hasher);
    hasher.finish()
}

impl State {
    fn link_end(&self) -> &str {
        let start = self.page.followed_link.len().saturating_sub(LINK_END);
        self.page.followed_link.get(start..).unwrap_or_default()
    }

    pub(in crate::state) fn keep_place(&mut self) {
        // The embeds of one page share their tab's storage.
        if self.page.appearance.embedded || self.is_opening_a_link() {
            return;
        }
        let mut policy_hash = self.address.bookmark.stored.policy_hash;
        if self.address.bookmark.hashed.as_ref() != Some(self.page.policy()) {
            policy_hash = hash_of(self.page.policy());
            self.address.bookmark.hashed = Some(self.page.policy().clone());
        }
        let hand = self.player.hand.as_ref();
        let place = Place {
            link_end: self.link_end().into(),
            policy_hash,
            view: self.view(),
            policy_tab: Some(self.editing.tab(self.page.policy())),
            presenting: self.page.appearance.presenting,
            quiz: self.player.quiz.clone(),
            moves: self.player.moves().unwrap_or_default().into(),
            has_plan: hand.and_then(|hand| hand.has_plan),
        };
        self.address.bookmark.awaited = None;
        if place != self.address.bookmark.stored {
            let text = serde_json::to_string(&place).unwrap_or_default();
            self.page.effects.push(Effect::StorePlace(text));
            self.address.bookmark.stored = place;
        }
    }

    /// Goes back to where the tab was, unless it has come here by another link.
    pub(super) fn resume_place(&mut self) {
        let Some(place) = self.address.bookmark.awaited.take() else {
            return;
        };
        if self.page.appearance.embedded || place.link_end != self.link_end() {
            return;
        }
        self.page.appearance.presenting = place.presenting;
        let mut untabbed = [Screen::Handout, Screen::Homework].into_iter();
        let screen = untabbed.find(|screen| screen.key() == place.view.screen);
        self.page
            .show(screen.unwrap_or(screen_of(&place.view.screen)));
        self.spread_news();
        // Another tab may have changed the policy, and a visit is not stored at all.
        if place.policy_hash != hash_of(self.page.policy()) {
            return;
        }
        (self.player.quiz, self.player.hand) = (None, None);
        self.show_view(place.view);
        if let Some(tab) = place.policy_tab {
            self.editing.reduce(&mut self.page, EditorAction::Tab(tab));
        }
        self.player.quiz = place.quiz;
        if let Some(hand) = &mut self.player.hand {
            hand.has_plan = place.has_plan;
            *hand = hand.replayed(&place.moves);
        }
    }
}
