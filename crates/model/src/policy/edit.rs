//! Every change that a user can make to a policy.

use std::collections::HashSet;
use std::sync::Arc;

use super::{
    Demand, EditError, ItemKind, Named, Policy, Rank, ResourceId, ResourceSet, Role, RoleId,
    RouteId, Rule, RuleId, StepId, limits,
};

/// One change, as the undo history counts them. An item is given by its kind and its position.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Title(String),
    Description(String),
    /// Appends an item under an unused name.
    Add(ItemKind),
    /// Appends an item for each of these names that is not yet taken.
    AddNamed(ItemKind, Vec<String>),
    Rename(ItemKind, usize, String),
    Move {
        kind: ItemKind,
        from: usize,
        to: usize,
    },
    Delete(ItemKind, usize),
    /// Gives or withdraws a direct grant.
    Grant {
        step: StepId,
        resource: ResourceId,
        allowed: bool,
    },
    /// Grants the step to every resource, or to none if they all have it.
    ToggleStep(StepId),
    /// Grants the resource every step, or none if it has them all.
    ToggleResource(ResourceId),
    AddRule(Rule),
    ReplaceRule(RuleId, Rule),
    DropRule(RuleId),
    /// Adds the exclusion of these two steps, or removes it.
    ToggleExclusion(StepId, StepId),
    /// As that, for any rule of two steps.
    TogglePair(Demand, StepId, StepId),
    /// Lets the role's members do the step, or no longer.
    RoleStep {
        role: RoleId,
        step: StepId,
        allowed: bool,
    },
    RoleMember {
        role: RoleId,
        resource: ResourceId,
        is_member: bool,
    },
    /// Puts the resource in the department of this name, or with an empty name in none.
    Department(ResourceId, String),
    Rank(ResourceId, Option<Rank>),
    /// Puts the first step directly before the second, or no longer.
    ToggleOrder(StepId, StepId),
    RouteStep {
        route: RouteId,
        step: StepId,
        is_on: bool,
    },
    Lock {
        kind: ItemKind,
        index: usize,
        locked: bool,
    },
    LockRule {
        rule: RuleId,
        locked: bool,
    },
    /// Several edits that undo as one.
    Batch(Vec<Edit>),
}

impl Policy {
    /// The policy after `edit`, or the reason why it cannot be made.
    pub fn edited(&self, edit: &Edit) -> Result<Self, EditError> {
        let mut policy = self.clone();
        policy.apply(edit)?;
        Ok(policy)
    }

    fn apply(&mut self, edit: &Edit) -> Result<(), EditError> {
        match *edit {
            Edit::Title(ref text) => self.0.title.clone_from(text),
            Edit::Description(ref text) => self.set_own_description(text),
            Edit::Add(kind) => self.add(kind)?,
            Edit::AddNamed(kind, ref names) => self.add_all(kind, names)?,
            Edit::Rename(kind, index, ref name) => {
                self.items_mut(kind)[index].name = self.accept_name(kind, index, name)?
            }
            Edit::Move { kind, from, to } => {
                let mut order: Vec<usize> = (0..self.items(kind).len()).collect();
                order.remove(from);
                order.insert(to.min(order.len()), from);
                self.select(kind, &order);
            }
            Edit::Delete(kind, index) => self.delete(kind, index),
            Edit::Grant {
                step,
                resource,
                allowed,
            } => self.edit_grant(step, resource, allowed)?,
            Edit::ToggleStep(step) => {
                self.toggle_all(self.resource_ids().map(|resource| (step, resource)))
            }
            Edit::ToggleResource(resource) => {
                self.toggle_all(self.step_ids().map(|step| (step, resource)))
            }
            Edit::AddRule(ref new) => self.add_rule(new)?,
            Edit::ReplaceRule(id, ref new) => self.replace_rule(id, new)?,
            Edit::DropRule(id) => self.retain_rules(|rule| rule.id != id),
            Edit::ToggleExclusion(a, b) | Edit::TogglePair(Demand::Exclusion, a, b) => {
                self.toggle_exclusion(a, b)?
            }
            Edit::TogglePair(ref demand, a, b) => {
                self.toggle_rule(&Rule::new(demand.clone(), vec![a, b]))?
            }
            Edit::RoleStep {
                role,
                step,
                allowed,
            } => {
                self.grant_to_role(step, role, allowed);
            }
            Edit::RoleMember {
                role,
                resource,
                is_member,
            } => {
                self.put_in_role(role, resource, is_member);
            }
            Edit::Department(resource, ref name) => self.set_department(resource, name)?,
            Edit::Rank(resource, rank) => self.set_rank(resource, rank)?,
            Edit::ToggleOrder(first, second) => self.toggle_order((first, second))?,
            Edit::RouteStep { route, step, is_on } => {
                self.put_on_route(step, route, is_on);
                self.admit_routes()?;
            }
            Edit::Lock {
                kind,
                index,
                locked,
            } => self.set_lock(kind, index, locked)?,
            Edit::LockRule { rule, locked } => self.rule_mut(rule)?.locked = locked,
            Edit::Batch(ref edits) => edits.iter().try_for_each(|edit| self.apply(edit))?,
        }
        Ok(())
    }

    /// `name` without outer spaces, if the item at `index` may take it.
    pub fn accept_name(
        &self,
        kind: ItemKind,
        index: usize,
        name: &str,
    ) -> Result<String, EditError> {
        let name = name.trim();
        if name.is_empty() {
            return Err(EditError::EmptyName(kind));
        }
        let mut items = self.items(kind).iter().enumerate();
        if items.any(|(other, item)| other != index && item.name == name) {
            let name = name.into();
            return Err(EditError::NameTaken { kind, name });
        }
        Ok(name.into())
    }

    pub(super) fn items_mut(&mut self, kind: ItemKind) -> &mut Vec<Named> {
        Arc::make_mut(match kind {
            ItemKind::Step => &mut self.0.steps,
            ItemKind::Resource => &mut self.0.resources,
            ItemKind::Role => &mut self.0.role_names,
            ItemKind::Department => &mut self.0.department_names,
            ItemKind::Route => &mut self.0.route_names,
        })
    }

    fn add(&mut self, kind: ItemKind) -> Result<(), EditError> {
        let stem = kind.name_stem();
        let mut names = (self.items(kind).len() + 1..).map(|number| format!("{stem} {number}"));
        let unused = names.find(|name| self.position_by_name(kind, name).is_none());
        self.append(kind, Vec::from_iter(unused))
    }

    /// Those of `names` that no item of this kind has, each once and without outer spaces.
    pub fn unused_names(&self, kind: ItemKind, names: &[String]) -> Vec<String> {
        let items = self.items(kind).iter();
        let mut taken: HashSet<&str> = items.map(|item| item.name.as_str()).collect();
        let trimmed = names.iter().map(|name| name.trim());
        let new = trimmed.filter(|name| !name.is_empty() && taken.insert(name));
        new.map(String::from).collect()
    }

    fn add_all(&mut self, kind: ItemKind, names: &[String]) -> Result<(), EditError> {
        let new = self.unused_names(kind, names);
        if new.is_empty() {
            return Err(EditError::AllNamesTaken(kind));
        }
        self.append(kind, new)
    }

    /// Returns the new item's position.
    pub(super) fn add_named(&mut self, kind: ItemKind, name: &str) -> Result<usize, EditError> {
        let position = self.items(kind).len();
        self.append(kind, vec![self.accept_name(kind, position, name)?])?;
        Ok(position)
    }

    /// A new step is on every route, and a new route has every step.
    fn append(&mut self, kind: ItemKind, names: Vec<String>) -> Result<(), EditError> {
        let before = self.items(kind).len();
        let count = kind.limit().admit(before + names.len())?;
        let items = self.items_mut(kind);
        let first_key = items.iter().map(|item| item.key + 1).max().unwrap_or(0);
        for (key, name) in (first_key..).zip(names) {
            items.push(Named { key, name });
        }
        match kind {
            ItemKind::Step => {
                let nobody = ResourceSet::with_capacity(self.resources.len());
                self.0.grants.resize(count, Arc::new(nobody));
                for route in Arc::make_mut(&mut self.0.routes) {
                    route.extend((before..count).map(StepId::new));
                }
            }
            ItemKind::Resource => {
                for granted in &mut self.0.grants {
                    Arc::make_mut(granted).grow(count);
                }
            }
            ItemKind::Role => Arc::make_mut(&mut self.0.roles).resize(count, Role::default()),
            ItemKind::Department => {}
            ItemKind::Route => {
                let every_step = self.step_ids().collect();
                Arc::make_mut(&mut self.0.routes).resize(count, every_step);
            }
        }
        Ok(())
    }

    /// Gives or withdraws a direct grant, whatever the roles say.
    pub fn grant(&mut self, step: StepId, resource: ResourceId, allowed: bool) {
        Arc::make_mut(&mut self.0.grants[step]).set(resource.index(), allowed);
    }

    fn toggle_all(&mut self, cells: impl Iterator<Item = (StepId, ResourceId)> + Clone) {
        let is_authorized = |(step, resource)| self.may(step, resource);
        let fill = !cells.clone().all(is_authorized);
        for (step, resource) in cells {
            self.grant(step, resource, fill);
        }
    }

    /// The rule as the policy would take it, in the place of the one with the id `replaced`.
    fn accept_rule(&self, new: &Rule, replaced: RuleId) -> Result<Rule, EditError> {
        let new = new.clone().validated(|step| self.step(step).into());
        let new = new.map_err(EditError::Rule)?;
        let others = || self.rules.iter().filter(|rule| rule.id != replaced);
        limits::RULES.admit(others().count() + 1)?;
        let teams: usize = others().map(|rule| rule.demand.team_count()).sum();
        limits::TEAMS.admit(teams + new.demand.team_count())?;
        let canonical = new.canonical();
        if others().any(|old| old.canonical() == canonical) {
            return Err(EditError::RuleRepeated);
        }
        Ok(new)
    }

    fn add_rule(&mut self, new: &Rule) -> Result<(), EditError> {
        let new = self.accept_rule(new, RuleId::NONE)?;
        self.add_rules([new]);
        Ok(())
    }

    fn replace_rule(&mut self, id: RuleId, new: &Rule) -> Result<(), EditError> {
        let new = self.accept_rule(new, id)?;
        *self.rule_mut(id)? = Rule { id, ..new };
        Ok(())
    }

    fn rule_mut(&mut self, id: RuleId) -> Result<&mut Rule, EditError> {
        let position = self.position_of(id).ok_or(EditError::RuleGone)?;
        Ok(&mut Arc::make_mut(&mut self.0.rules)[position])
    }

    /// Removes the rule, whatever it is called, or adds it.
    fn toggle_rule(&mut self, rule: &Rule) -> Result<(), EditError> {
        let (count, canonical) = (self.rules.len(), rule.canonical());
        self.retain_rules(|old| {
            Rule::new(old.demand.clone(), old.steps.clone()).canonical() != canonical
        });
        if self.rules.len() == count {
            self.add_rule(rule)
        } else {
            Ok(())
        }
    }

    fn toggle_exclusion(&mut self, a: StepId, b: StepId) -> Result<(), EditError> {
        let covers = |rule: &Rule| {
            a != b
                && rule.demand == Demand::Exclusion
                && rule.steps.contains(&a)
                && rule.steps.contains(&b)
        };
        if !self.rules.iter().any(covers) {
            return self.add_rule(&Rule::new(Demand::Exclusion, vec![a, b]));
        }
        // A wider exclusion splits in two, which keeps every pair but this one.
        let mut second_halves = Vec::new();
        self.retain_rules(|rule| {
            if !covers(rule) {
                return true;
            }
            if rule.steps.len() > 2 {
                let mut second = rule.clone();
                second.steps.retain(|&step| step != a);
                second_halves.push(second);
            }
            rule.steps.retain(|&step| step != b);
            rule.steps.len() > 1
        });
        self.add_rules(second_halves);
        self.drop_repeated_rules();
        Ok(())
    }
}
