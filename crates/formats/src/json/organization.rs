//! Reading the keys of format version 2: roles, departments, ranks, order, routes and locks.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use wsp_model::policy::{DepartmentId, ItemKind, Locks, Policy, Role, RoleId, limits};

use super::read::Declared;
use super::value::Value;
use crate::{FormatError, JsonFault, Names};

/// Reads the value of one key into the policy.
pub(super) type ReadPart = fn(Value, &Declared, &mut Policy) -> Result<(), FormatError>;

/// The names that an object's keys declare, and what `read` makes of each value.
fn named_entries<T>(
    object: Value,
    kind: ItemKind,
    mut read: impl FnMut(Value) -> Result<T, FormatError>,
) -> Result<(Vec<String>, Vec<T>), FormatError> {
    let (mut names, mut values) = (Names::new(kind), Vec::new());
    object.each_entry(&mut |key, value| {
        key.name(|name| names.declare(name))?;
        values.push(read(value)?);
        Ok(())
    })?;
    Ok((names.list, values))
}

/// A list that is left out is empty.
fn set_of<T: Ord>(
    list: Option<Value>,
    read: impl Fn(Value) -> Result<Vec<T>, FormatError>,
) -> Result<BTreeSet<T>, FormatError> {
    Ok(list.map(read).transpose()?.into_iter().flatten().collect())
}

pub(super) fn read_roles(
    object: Value,
    declared: &Declared,
    policy: &mut Policy,
) -> Result<(), FormatError> {
    let (names, roles) = named_entries(object, ItemKind::Role, |role| {
        let [members, steps] = role.fields(["members", "steps"])?;
        Ok(Role {
            members: set_of(members, |list| declared.resource_list(list))?,
            steps: set_of(steps, |list| declared.step_list(list))?,
        })
    })?;
    policy.set_roles(names, roles);
    Ok(())
}

pub(super) fn read_departments(
    object: Value,
    declared: &Declared,
    policy: &mut Policy,
) -> Result<(), FormatError> {
    let mut departments = BTreeMap::new();
    let mut count = 0;
    let (names, _) = named_entries(object, ItemKind::Department, |members| {
        let department = DepartmentId::new(count);
        count += 1;
        members.each_item(&mut |member| {
            let resource = declared.resource(member)?;
            match departments.insert(resource, department) {
                Some(other) if other != department => {
                    Err(member.error(JsonFault::TwoDepartments(policy.resource(resource).into())))
                }
                _ => Ok(()),
            }
        })
    })?;
    policy.set_departments(names, departments);
    Ok(())
}

pub(super) fn read_ranks(
    object: Value,
    declared: &Declared,
    policy: &mut Policy,
) -> Result<(), FormatError> {
    let mut ranks = BTreeMap::new();
    object.each_entry(&mut |key, rank| {
        let resource = declared.resource(key)?;
        match ranks.insert(resource, rank.integer()?) {
            Some(_) => Err(key.error(JsonFault::TwoRanks(policy.resource(resource).into()))),
            None => Ok(()),
        }
    })?;
    policy.add_ranks(ranks).map_err(|cause| object.error(cause))
}

pub(super) fn read_order(
    list: Value,
    declared: &Declared,
    policy: &mut Policy,
) -> Result<(), FormatError> {
    let (mut order, mut seen) = (Vec::new(), HashSet::new());
    list.each_item(&mut |pair| {
        let [first, second] = declared.step_list(pair)?[..] else {
            return Err(pair.error(JsonFault::OrderNotAPair));
        };
        if seen.insert((first, second)) {
            order.push((first, second));
        }
        pair.admit(limits::ORDER, order.len()).map(drop)
    })?;
    policy.set_order(order).map_err(|cause| list.error(cause))
}

pub(super) fn read_routes(
    object: Value,
    declared: &Declared,
    policy: &mut Policy,
) -> Result<(), FormatError> {
    let (names, routes) = named_entries(object, ItemKind::Route, |steps| {
        set_of(Some(steps), |list| declared.step_list(list))
    })?;
    policy.set_routes(names, routes);
    policy.admit_routes().map_err(|cause| object.error(cause))
}

pub(super) fn read_locks(
    object: Value,
    declared: &Declared,
    policy: &mut Policy,
) -> Result<(), FormatError> {
    let [steps, resources, roles] = object.fields(["steps", "resources", "roles"])?;
    let role_names = Names::of(policy, ItemKind::Role);
    policy.set_locks(Locks {
        steps: set_of(steps, |list| declared.step_list(list))?,
        resources: set_of(resources, |list| declared.resource_list(list))?,
        roles: set_of(roles, |list| {
            list.list(|role| role.name(|name| role_names.find(name).map(RoleId::new)))
        })?,
    });
    Ok(())
}
