//! The plan that an export saves. There can be several at once, so each says which it is.

use wsp_formats::file_stem;
use wsp_model::policy::{Plan, RouteId};
use wsp_solver::solve::Decision;
use wsp_study::teach::End;
use wsp_text::{list, say};

use super::{Screen, State};

#[derive(Clone, Copy)]
enum Finder {
    Engine,
    Search { node: usize },
    Hand,
}

pub(crate) struct AnswerInView {
    /// A plan, or that there is none.
    pub decision: Decision,
    /// Who found it, on which route, and under which suppositions.
    pub description: String,
    pub file_stem: String,
}

impl State {
    /// The plan on screen. Where the screen shows none, or something is supposed, the fast engine's
    /// answer for the route in view.
    pub(crate) fn answer_in_view(&self) -> Option<AnswerInView> {
        let (finder, decision) = match self.stepped_plan() {
            Some((finder, plan)) => (finder, Decision::Plan(plan.clone())),
            None => {
                let decision = self.verdicts_in_view()?.on(self.player.route);
                (Finder::Engine, decision.clone())
            }
        };
        if matches!(decision, Decision::GaveUp | Decision::Disputed) {
            return None;
        }
        Some(AnswerInView {
            description: self.describe_answer(finder, &decision),
            file_stem: self.answer_stem(finder),
            decision,
        })
    }

    fn stepped_plan(&self) -> Option<(Finder, &Plan)> {
        let is_shown = self.page.screen == Screen::Explore && self.page.dialog.is_none();
        if !is_shown || self.diagnosing.is_supposing() {
            return None;
        }
        match self.player.hand.as_ref().map(|hand| &hand.end) {
            Some(Some(End::Plan(plan))) => Some((Finder::Hand, plan)),
            Some(_) => None,
            None => {
                let node_view = self.player.node_view.as_ref()?;
                let node = node_view.node;
                Some((Finder::Search { node }, node_view.plan()?))
            }
        }
    }

    fn describe_answer(&self, finder: Finder, decision: &Decision) -> String {
        let mut sentences = vec![match finder {
            Finder::Engine if decision.is_no_plan() => say!(answer_none),
            Finder::Engine => say!(answer_of_engine),
            Finder::Search { node } => say!(answer_of_search, node = node + 1),
            Finder::Hand => say!(answer_by_hand),
        }];
        if let Some(route) = self.player.route {
            let name = self.page.policy().route_name(route);
            sentences.push(say!(answer_route, name));
        }
        if self.diagnosing.is_supposing() {
            let supposed = self.explainer().all_supposed();
            sentences.push(say!(answer_supposing, supposed));
        }
        list::paragraph(sentences).into_text()
    }

    fn answer_stem(&self, finder: Finder) -> String {
        let mut parts = vec![file_stem(&self.page.policy().title, "policy")];
        parts.push(match finder {
            Finder::Engine if self.diagnosing.is_supposing() => "what-if-plan".into(),
            Finder::Engine => "plan".into(),
            Finder::Search { node } => format!("search-plan-node-{}", node + 1),
            Finder::Hand => "plan-by-hand".into(),
        });
        parts.extend(self.player.route.map(|route| self.route_stem(route)));
        parts.join("-")
    }

    /// Names that start alike are cut to the same stem, so those get their route's number.
    fn route_stem(&self, route: RouteId) -> String {
        let policy = self.page.policy();
        let stem_of = |route: RouteId| file_stem(policy.route_name(route), "route");
        let stem = stem_of(route);
        let mut others = policy.route_ids().filter(|&other| other != route);
        if others.any(|other| stem_of(other) == stem) {
            format!("{stem}-{}", route.index() + 1)
        } else {
            stem
        }
    }
}
