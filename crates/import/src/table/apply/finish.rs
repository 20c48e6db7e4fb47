//! From what the tables say to a policy.

use std::collections::HashSet;

use wsp_model::policy::{
    DepartmentId, Edit, EditError, ItemKind, Policy, ResourceId, RoleId, StepId, limits,
};

use super::view::TableView;
use super::{Applied, Builder, Holder, Target};
use crate::stored::names::OTHERWISE;
use crate::table::meaning::{ColumnMeaning, TableMeaning};
use crate::table::setting::{Says, Settings};
use crate::table::{TableError, TableNote};
use crate::{ImportError, ReadOptions};

impl<'a> Builder<'a> {
    pub(super) fn finish(
        mut self,
        all: &[TableView<'a>],
        open: &Policy,
        options: &ReadOptions,
    ) -> Result<Applied, ImportError> {
        let mut policy = self.named(open)?;
        self.add_people(&mut policy)?;
        self.add_grants(&mut policy);
        self.add_process(&mut policy)?;
        for (kind, index) in std::mem::take(&mut self.locks) {
            let locked = true;
            policy = policy.edited(&Edit::Lock {
                kind,
                index,
                locked,
            })?;
        }
        let mut questions = self.names.look_alikes();
        questions.extend(self.names.two_faced());
        questions.extend(self.names.mentions.namesakes(open));
        for question in questions {
            self.ask(question);
        }
        // The roles of a model get stand-ins afterwards.
        let lacks_people = open.resources.is_empty() && open.drawing.is_none();
        if lacks_people && !all.iter().any(|cells| cells.table.is_own) {
            self.supply_what_is_missing(all, &mut policy, options)?;
        }
        // Sorting the roles changes their positions, so it comes after all that uses those.
        let mut order: Vec<usize> = (0..policy.roles.len()).collect();
        order[open.roles.len()..].sort_by_key(|role| {
            let position = self.role_order.iter().position(|other| other == role);
            position.unwrap_or(usize::MAX)
        });
        policy.select(ItemKind::Role, &order);

        policy.add_rules(std::mem::take(&mut self.rules));
        let repeated_rules = policy.drop_repeated_rules();
        limits::RULES.admit(policy.rules().len())?;
        let mut note_repeats = |count, note: fn(usize) -> TableNote| {
            self.notes.extend((count > 0).then(|| note(count)));
        };
        note_repeats(repeated_rules, TableNote::RepeatedRules);
        note_repeats(self.repeated_rows, TableNote::RepeatedRows);
        note_repeats(self.repeated_grants, TableNote::RepeatedGrants);
        self.note_loose_ends(&policy, open);
        Ok(Applied {
            policy,
            notes: self.notes,
            questions: self.questions,
        })
    }

    /// The open policy with all the new names.
    fn named(&mut self, open: &Policy) -> Result<Policy, EditError> {
        let mut policy = open.clone();
        for kind in [
            ItemKind::Resource,
            ItemKind::Step,
            ItemKind::Role,
            ItemKind::Department,
            ItemKind::Route,
        ] {
            let new = &self.names.list(kind)[open.items(kind).len()..];
            if !new.is_empty() {
                policy = policy.edited(&Edit::AddNamed(kind, new.to_vec()))?;
            }
        }
        if let Some(title) = self.title.take().filter(|_| open.title.is_empty()) {
            policy.set_title(title);
        }
        if open.description.is_empty()
            && let Some(description) = self.description.take()
        {
            policy.set_description(description);
        }
        for caveat in self.caveats.iter().flatten() {
            policy.add_casbin_caveat(caveat);
        }
        Ok(policy)
    }

    fn add_people(&self, policy: &mut Policy) -> Result<(), EditError> {
        for &(role, resource) in &self.members {
            policy.put_in_role(RoleId::new(role), ResourceId::new(resource), true);
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &(heir, parent) in &self.inherits {
                for member in policy.roles[heir].members.clone() {
                    has_grown |= policy.put_in_role(RoleId::new(parent), member, true);
                }
            }
        }
        for (&resource, &department) in &self.departments {
            policy.put_in_department(ResourceId::new(resource), DepartmentId::new(department));
        }
        let ranks = self.ranks.iter();
        Ok(policy.add_ranks(ranks.map(|(&resource, &rank)| (ResourceId::new(resource), rank)))?)
    }

    fn add_grants(&mut self, policy: &mut Policy) {
        for (step, granted) in std::mem::take(&mut self.grants).into_iter().enumerate() {
            policy.grant_to_all(StepId::new(step), &granted);
        }
        for &(role, step) in &self.rights {
            policy.grant_to_role(StepId::new(step), RoleId::new(role), true);
        }
        for &(target, holder) in &self.broad_grants {
            for step in steps_of(policy, target) {
                if let Holder::Role(role) = holder {
                    policy.grant_to_role(step, RoleId::new(role), true);
                    continue;
                }
                for resource in resources_of(policy, holder) {
                    policy.grant(step, resource, true);
                }
            }
        }
        self.question_plain_noes(policy);
        self.inherit_steps(policy);
        self.deny(policy);
        self.is_active.retain(|_, is_active| !*is_active);
        let inactive = Vec::from_iter(self.is_active.keys().copied().map(ResourceId::new));
        for &resource in &inactive {
            for step in policy.step_ids() {
                policy.grant(step, resource, false);
            }
            for role in policy.role_ids() {
                policy.put_in_role(role, resource, false);
            }
        }
        if !inactive.is_empty() {
            let people = inactive.iter().map(|&one| policy.resource(one).into());
            let people = people.collect();
            self.notes.push(TableNote::Inactive { people });
        }
    }

    /// A policy has no hierarchy, so a role holds what it inherits. Later members then get that too.
    fn inherit_steps(&self, policy: &mut Policy) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &(heir, parent) in &self.inherits {
                for step in policy.roles[parent].steps.clone() {
                    has_grown |= policy.grant_to_role(step, RoleId::new(heir), true);
                }
            }
        }
    }

    fn add_process(&mut self, policy: &mut Policy) -> Result<(), EditError> {
        let mut seen: HashSet<(StepId, StepId)> = policy.order.iter().copied().collect();
        let mut order = policy.order.to_vec();
        for &(first, second) in &self.order {
            let pair = (StepId::new(first), StepId::new(second));
            order.extend(seen.insert(pair).then_some(pair));
        }
        policy.set_order(order)?;

        let has_labels_on_some = (1..policy.steps.len()).contains(&self.routes.len());
        // One label on some of the steps can only mean that the other cases skip them.
        if policy.routes.len() == 1 && has_labels_on_some {
            *policy = policy.edited(&Edit::AddNamed(ItemKind::Route, vec![OTHERWISE.into()]))?;
        }
        for route in policy.route_ids() {
            for (&step, routes) in &self.routes {
                policy.put_on_route(StepId::new(step), route, routes.contains(&route.index()));
            }
        }
        let otherwise = policy.position_by_name(ItemKind::Route, OTHERWISE);
        if policy.routes.len() > 2 && otherwise.is_some() && has_labels_on_some {
            self.notes.push(TableNote::LabelsAsRoutes);
        }
        policy.admit_routes()
    }

    /// Rules alone have nobody to do the steps, and people alone have nothing to do. Either verdict
    /// would mislead.
    fn supply_what_is_missing(
        &mut self,
        all: &[TableView<'a>],
        policy: &mut Policy,
        options: &ReadOptions,
    ) -> Result<(), ImportError> {
        let is_read = |cells: &&TableView<'a>| cells.proposal.meaning != Some(TableMeaning::Skip);
        let Some(first) = all.iter().find(is_read) else {
            return Err(TableError::NoTable.into());
        };
        let settings = Settings::for_table(&options.settings, first.table.index, true);
        let is_chosen = settings.table().is_some();
        let meanings = || all.iter().map(|cells| cells.proposal.meaning);
        let are_settled = meanings().all(|meaning| meaning.is_some());
        let Some(meaning) = first.proposal.meaning.filter(|_| are_settled) else {
            return Ok(());
        };
        let at = first.above(first.table.rows[0].first().0);
        let has_grants = meanings()
            .any(|meaning| matches!(meaning, Some(TableMeaning::Grants | TableMeaning::Casbin)));
        let has_only_steps = policy.resources.is_empty() && !policy.steps.is_empty();
        match options.resources {
            Some(count) if has_only_steps && !has_grants => {
                limits::RESOURCES.admit(count)?;
                policy.open_to(count);
            }
            None if self.is_graph => return Err(TableError::EdgesNeedResources.into()),
            _ if is_chosen || has_grants => {}
            _ if policy.steps.is_empty() => {
                let text = "there are people or roles here, but no table says which steps they may do; add one";
                let mut question = at.question(text);
                if let Some(&column) = first.columns(ColumnMeaning::Role).first() {
                    let as_steps = Says::Column(column, ColumnMeaning::Step);
                    question = question.or("the roles are the steps", as_steps);
                }
                self.ask(question.or("go on without steps", Says::Table(meaning)));
            }
            _ => {
                let what = if self.rules.is_empty() {
                    "steps"
                } else {
                    "conflicts or other rules between steps"
                };
                let text = format!(
                    "there are {what} here, but no table says who may do them; \
                    add one, or give a number of resources that may do everything"
                );
                let question = at.question(text);
                self.ask(question.or("go on with nobody authorized", Says::Table(meaning)));
            }
        }
        Ok(())
    }

    fn note_loose_ends(&mut self, policy: &Policy, open: &Policy) {
        let mut steps = Vec::new();
        for step in policy.step_ids().skip(open.steps.len()) {
            if policy.authorized(step).is_clear() {
                steps.push(policy.step(step).into());
            }
        }
        if !steps.is_empty() {
            self.notes.push(TableNote::NobodyMayDo { steps });
        }
        let mut roles = Vec::new();
        for role in policy.role_ids().skip(open.roles.len()) {
            if policy.roles[role].members.is_empty() && !policy.roles[role].steps.is_empty() {
                roles.push(policy.role_name(role).into());
            }
        }
        if !roles.is_empty() {
            self.notes.push(TableNote::NoMembers { roles });
        }
    }
}

pub(super) fn steps_of(policy: &Policy, target: Target) -> Vec<StepId> {
    match target {
        Some(step) => vec![StepId::new(step)],
        None => policy.step_ids().collect(),
    }
}

pub(super) fn resources_of(policy: &Policy, holder: Holder) -> Vec<ResourceId> {
    match holder {
        Holder::Resource(resource) => vec![ResourceId::new(resource)],
        Holder::Role(role) => policy.roles[role].members.iter().copied().collect(),
        Holder::Everyone => policy.resource_ids().collect(),
    }
}
