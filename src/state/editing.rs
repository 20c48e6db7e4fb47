//! What the editor and the Policy screen remember between edits.

use serde::{Deserialize, Serialize};
use wsp_draw::Groups;
use wsp_draw::exclusions::{RING_SIZE, ring_order, rivals};
use wsp_model::bits::BitRows;
use wsp_model::policy::{Demand, Edit, ItemKind, Policy, ResourceId, Route, Rule, RuleId, StepId};

use super::naming::NameDraft;
use super::{Notice, Page};

/// The parts of the Policy screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum PolicyTab {
    Diagram,
    Roles,
    People,
    Grants,
    Process,
}

impl PolicyTab {
    pub(crate) fn all_for(policy: &Policy) -> Vec<Self> {
        let mut tabs = vec![Self::Roles, Self::People, Self::Grants, Self::Process];
        if policy.drawing.is_some() {
            tabs.insert(0, Self::Diagram);
        }
        tabs
    }
}

#[derive(Clone)]
pub(crate) enum EditorAction {
    Add(ItemKind),
    Select(Option<(ItemKind, usize)>),
    TypeName(String),
    /// Several names, pasted into the name field: the first renames, and the others are added.
    PasteNames(Vec<String>),
    AddNames(ItemKind, Vec<String>),
    /// As typed; an empty one is none.
    Department(ResourceId, String),
    /// Ends a run of keystrokes, so that the next one is an undo step of its own.
    LeaveField,
    /// A click on a step of the exclusion graph.
    Pick(StepId),
    /// A click on a step of the process graph.
    PickForOrder(StepId),
    /// A click on a task of the diagram.
    PickForRule(StepId, Demand),
    Demand(Demand),
    ShowRoute(Route),
    Filter(String),
    OnlyRelevant(bool),
    GroupAlike(bool),
    Tab(PolicyTab),
    RuleMatrix(bool),
    /// Lets the Policy screen's tables show more rows and columns.
    ShowMore,
}

#[derive(Default)]
pub(crate) struct Editing {
    /// Changes when another policy is opened.
    pub generation: u32,
    /// By key, so that it follows the item through edits.
    selected: Option<(ItemKind, u32)>,
    /// The selected item has only just been added.
    pub(super) is_selection_new: bool,
    pub name_draft: Option<NameDraft>,
    /// The first of two clicks on a graph.
    pub picked: Option<StepId>,
    /// What two clicks on the diagram ask for; an exclusion if nothing.
    pub demand: Option<Demand>,
    pub diagram_route: Route,
    pub filter: String,
    pub only_relevant: bool,
    pub rivals: BitRows,
    /// The steps around the exclusion graph. It is kept while exclusions change, so nothing jumps.
    pub ring: Vec<StepId>,
    /// The columns of the small grid, and the resources of the matching.
    pub groups: Groups,
    /// The user's choices. Without one, each depends on whether the policy has roles.
    group_alike: Option<bool>,
    tab: Option<PolicyTab>,
    pub rule_matrix: bool,
    /// How often the user has asked the tables for more.
    pub more: u32,
}

impl Editing {
    pub(super) fn start_on(&mut self, policy: &Policy) {
        *self = Self {
            generation: self.generation + 1,
            ..Self::default()
        };
        self.follow(policy);
    }

    pub(crate) fn follow(&mut self, policy: &Policy) {
        self.rivals = rivals(policy);
        self.picked = None;
        if let Some((kind, index)) = self.selected(policy) {
            let name = &policy.items(kind)[index].name;
            // The item was renamed, and not by typing.
            self.name_draft
                .take_if(|draft| draft.problem.is_none() && draft.text.trim() != name);
        }
        if self.ring.len() != policy.steps.len() {
            let count = policy.steps.len();
            self.ring = ring_order(&self.rivals, if count <= RING_SIZE { count } else { 0 });
        }
        // Fixed now, so that deleting the last role does not take its tab away.
        self.tab = Some(self.tab(policy));
        self.regroup(policy);
    }

    /// A resource that is being edited stands alone, so that a click on its cell is for it only.
    fn regroup(&mut self, policy: &Policy) {
        let apart = self.selected_of(policy, ItemKind::Resource);
        self.groups = if self.groups_alike(policy) {
            Groups::alike(policy, apart.map(ResourceId::new))
        } else {
            Groups::singles(policy)
        };
    }

    pub(crate) fn groups_alike(&self, policy: &Policy) -> bool {
        self.group_alike.unwrap_or(!policy.roles.is_empty())
    }

    pub(crate) fn tab(&self, policy: &Policy) -> PolicyTab {
        match self.tab {
            Some(PolicyTab::Diagram) | None if policy.drawing.is_some() => PolicyTab::Diagram,
            Some(PolicyTab::Diagram) | None if policy.roles.is_empty() => PolicyTab::Grants,
            Some(PolicyTab::Diagram) | None => PolicyTab::Roles,
            Some(tab) => tab,
        }
    }

    pub(crate) fn selected(&self, policy: &Policy) -> Option<(ItemKind, usize)> {
        let (kind, key) = self.selected?;
        let index = policy.items(kind).iter().position(|item| item.key == key)?;
        Some((kind, index))
    }

    /// The selected item's position, if it is of this kind.
    pub(crate) fn selected_of(&self, policy: &Policy, kind: ItemKind) -> Option<usize> {
        let (selected_kind, index) = self.selected(policy)?;
        (selected_kind == kind).then_some(index)
    }

    fn filter_words(&self) -> String {
        self.filter.trim().to_lowercase()
    }

    /// The positions of the items that fit the filter. One that fits none of them leaves them all.
    pub(crate) fn filtered(&self, policy: &Policy, kind: ItemKind) -> Vec<usize> {
        let (items, words) = (policy.items(kind), self.filter_words());
        let fits =
            |&index: &usize| !words.is_empty() && items[index].name.to_lowercase().contains(&words);
        let fitting: Vec<usize> = (0..items.len()).filter(fits).collect();
        if fitting.is_empty() {
            (0..items.len()).collect()
        } else {
            fitting
        }
    }

    /// As [`Self::filtered`], for rules: by their steps, their name and their reason.
    pub(crate) fn filtered_rules(&self, policy: &Policy) -> Vec<RuleId> {
        let words = self.filter_words();
        let fits = |text: &str| !words.is_empty() && text.to_lowercase().contains(&words);
        let step_fits: Vec<bool> = policy.steps().map(fits).collect();
        let rule_fits = |rule: &&Rule| {
            rule.steps.iter().any(|&step| step_fits[step])
                || fits(rule.label.name())
                || fits(rule.label.reason())
        };
        let rules = policy.rules();
        let fitting: Vec<RuleId> = rules.iter().filter(rule_fits).map(Rule::id).collect();
        if fitting.is_empty() && !step_fits.contains(&true) {
            return rules.iter().map(Rule::id).collect();
        }
        fitting
    }

    pub(super) fn reduce(&mut self, page: &mut Page, action: EditorAction) {
        match action {
            EditorAction::Add(kind) => self.add_and_select(page, kind),
            EditorAction::Select(item) => self.select(page, item),
            EditorAction::TypeName(text) => self.type_name(page, text),
            EditorAction::PasteNames(names) => self.paste_names(page, names),
            EditorAction::AddNames(kind, names) => self.add_names(page, kind, &names, None),
            EditorAction::Department(resource, typed) => {
                self.type_department(page, resource, &typed)
            }
            EditorAction::LeaveField => page.history.typing_in = None,
            EditorAction::Pick(step) => self.pick(page, step, Edit::ToggleExclusion),
            EditorAction::PickForOrder(step) => self.pick(page, step, Edit::ToggleOrder),
            EditorAction::PickForRule(step, demand) => {
                self.pick(page, step, |first, second| {
                    Edit::TogglePair(demand, first, second)
                });
            }
            EditorAction::Demand(demand) => self.demand = Some(demand),
            EditorAction::ShowRoute(route) => self.diagram_route = route,
            EditorAction::Filter(text) => self.filter = text,
            EditorAction::OnlyRelevant(on) => self.only_relevant = on,
            EditorAction::GroupAlike(on) => {
                self.group_alike = Some(on);
                self.regroup(page.policy());
            }
            EditorAction::Tab(tab) => {
                self.tab = Some(tab);
                self.picked = None;
                self.select(page, None);
            }
            EditorAction::RuleMatrix(on) => self.rule_matrix = on,
            EditorAction::ShowMore => self.more += 1,
        }
    }

    fn add_and_select(&mut self, page: &mut Page, kind: ItemKind) {
        let count = page.policy().items(kind).len();
        page.edit(&Edit::Add(kind));
        if page.policy().items(kind).len() > count {
            self.filter.clear();
            self.select(page, Some((kind, count)));
            self.is_selection_new = true;
        }
    }

    pub(super) fn select(&mut self, page: &mut Page, item: Option<(ItemKind, usize)>) {
        // Enter closes the field before anyone could have read the offer under it.
        if let Some(offer) = self.name_offer(page.policy()) {
            page.notify(Notice::Offer(offer));
        }
        self.is_selection_new = false;
        let policy = page.policy();
        self.selected = item.map(|(kind, index)| (kind, policy.items(kind)[index].key));
        self.name_draft = None;
        self.regroup(policy);
        page.history.typing_in = None;
    }

    /// The second click makes the edit, unless it is on the same step.
    fn pick(&mut self, page: &mut Page, step: StepId, edit: impl FnOnce(StepId, StepId) -> Edit) {
        match self.picked.take() {
            Some(first) if first != step => page.edit(&edit(first, step)),
            Some(_) => {}
            None => self.picked = Some(step),
        }
    }
}
