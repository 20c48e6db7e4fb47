//! Carrying the suppositions and the walked case through an edit, a link, and a visit to another policy.

use wsp_formats::link::LinkedDiagnosis;
use wsp_model::policy::{ItemKind, Policy, ResourceId, RouteId, StepId, WhatIf};

use super::{DiagnoseTab, Diagnosing, InquiryHistory};
use crate::state::page::Document;

/// Links that have been sent depend on these spellings.
fn tab_key(tab: DiagnoseTab) -> &'static str {
    match tab {
        DiagnoseTab::Verdict => "",
        DiagnoseTab::Absences => "absences",
        DiagnoseTab::DeadEnds => "dead-ends",
        DiagnoseTab::Walk => "walk",
    }
}

/// A link names something that its policy lacks.
pub(in crate::state) struct UnknownName {
    pub kind: ItemKind,
    pub name: String,
}

impl Diagnosing {
    /// Keeps what is supposed and claimed about the document that was `left`, and starts on the
    /// open one with what was kept for it.
    pub(in crate::state) fn switch_from(&mut self, left: &Document, open: &Document) {
        let inquiry = self.to_link(&left.policy);
        if !inquiry.is_empty() {
            self.set_aside.push((left.id, inquiry));
        }
        *self = Self {
            shows_grid: self.shows_grid,
            set_aside: std::mem::take(&mut self.set_aside),
            ..Self::default()
        };
        if let Some(position) = self.set_aside.iter().position(|(id, _)| *id == open.id) {
            let (_, inquiry) = self.set_aside.remove(position);
            // Another version of the document may lack the names, and then nothing is supposed.
            let _ = self.follow_link(&open.policy, &inquiry);
        }
    }

    /// Suppositions and claims follow their steps and resources through an edit.
    pub(in crate::state) fn carry_over(&mut self, before: &Policy, after: &Policy) {
        let follow = |kind: ItemKind, old: usize| after.follow(before, kind, old);
        let resource =
            |old: &ResourceId| follow(ItemKind::Resource, old.index()).map(ResourceId::new);
        let cells = |old: &[(StepId, ResourceId)]| {
            let cell = |(step, old): &(StepId, ResourceId)| {
                let step = StepId::new(follow(ItemKind::Step, step.index())?);
                Some((step, resource(old)?))
            };
            old.iter().filter_map(cell).collect()
        };
        self.suppose = WhatIf {
            pins: cells(&self.suppose.pins),
            bans: cells(&self.suppose.bans),
            absent: self.suppose.absent.iter().filter_map(resource).collect(),
        };
        self.walk.claims = cells(&self.walk.claims);
        if let Some(old) = self.walk.route {
            self.walk.route = follow(ItemKind::Route, old.index()).map(RouteId::new);
        }
        self.puzzle = None;
        self.history = InquiryHistory::default();
        // A report that was asked for was about the policy before the edit.
        self.awaits_report = false;
    }

    pub(in crate::state) fn to_link(&self, policy: &Policy) -> LinkedDiagnosis {
        let name = |&resource: &ResourceId| policy.resource(resource).into();
        let cell = |(step, who): &(StepId, ResourceId)| (policy.step(*step).into(), name(who));
        let cells = |cells: &[(StepId, ResourceId)]| cells.iter().map(cell).collect();
        LinkedDiagnosis {
            tab: tab_key(self.tab).into(),
            pins: cells(&self.suppose.pins),
            bans: cells(&self.suppose.bans),
            absent: self.suppose.absent.iter().map(name).collect(),
            case: cells(&self.walk.claims),
            case_route: self.walk.route.map(|route| policy.route_name(route).into()),
        }
    }

    /// Takes all that the link has, or nothing if it names what the policy lacks.
    pub(in crate::state) fn follow_link(
        &mut self,
        policy: &Policy,
        link: &LinkedDiagnosis,
    ) -> Result<(), UnknownName> {
        let find = |kind: ItemKind, name: &str| {
            let position = policy.position_by_name(kind, name);
            position.ok_or_else(|| UnknownName {
                kind,
                name: name.into(),
            })
        };
        let resource = |name: &String| find(ItemKind::Resource, name).map(ResourceId::new);
        let cells = |names: &[(String, String)]| -> Result<Vec<_>, UnknownName> {
            names
                .iter()
                .map(|(step, name)| Ok((StepId::new(find(ItemKind::Step, step)?), resource(name)?)))
                .collect()
        };
        let suppose = WhatIf {
            pins: cells(&link.pins)?,
            bans: cells(&link.bans)?,
            absent: link.absent.iter().map(resource).collect::<Result<_, _>>()?,
        };
        let route = match &link.case_route {
            Some(name) => Some(RouteId::new(find(ItemKind::Route, name)?)),
            None => None,
        };
        self.walk.claims = cells(&link.case)?;
        self.walk.route = route;
        self.suppose = suppose;
        let mut tabs = DiagnoseTab::ALL.into_iter();
        self.tab = tabs
            .find(|&tab| tab_key(tab) == link.tab)
            .unwrap_or_default();
        Ok(())
    }
}
