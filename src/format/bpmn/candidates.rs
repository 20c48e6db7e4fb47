//! The processes of a model, and which of them is read.

use std::collections::HashMap;

use super::made_distinct;
use super::process::Kind;
use super::xml::Element;
use crate::format::{ReadError, quoted};
use crate::policy::join_some;

pub struct Candidate<'a> {
    pub element: &'a Element,
    pub pool: Option<&'a Element>,
    /// Different for each.
    pub name: String,
}

impl Candidate<'_> {
    /// Whether its name is more than an id.
    pub fn is_named(&self) -> bool {
        self.pool
            .into_iter()
            .chain([self.element])
            .any(|one| !one.name().is_empty())
    }
}

/// The processes with a task for a person: that with most user tasks first, then by all their tasks.
pub fn candidates(root: &Element) -> Vec<Candidate<'_>> {
    let mut pools = HashMap::new();
    for pool in root
        .all("collaboration")
        .flat_map(|all| all.all("participant"))
    {
        pools.entry(pool.reference("processRef")).or_insert(pool);
    }
    let mut found = Vec::new();
    for element in root.all("process") {
        let mut tasks = element.descendants();
        tasks.retain(|task| Kind::of(task) == Some(Kind::HumanTask));
        let user_tasks = tasks.iter().filter(|task| task.tag == "userTask").count();
        let pool = pools.get(element.id()).copied();
        let names = [
            pool.map(Element::name).unwrap_or_default(),
            element.name(),
            element.id().into(),
            "Process".into(),
        ];
        let name = names
            .into_iter()
            .find(|name| !name.is_empty())
            .unwrap_or_default();
        if !tasks.is_empty() {
            found.push((
                (user_tasks, tasks.len()),
                Candidate {
                    element,
                    pool,
                    name,
                },
            ));
        }
    }
    found.sort_by_key(|(counts, _)| std::cmp::Reverse(*counts));
    let names = made_distinct(found.iter().map(|(_, one)| one.name.clone()).collect());
    found
        .into_iter()
        .zip(names)
        .map(|((_, one), name)| Candidate { name, ..one })
        .collect()
}

/// Moves the process that is to be read to the front.
pub fn choose(candidates: &mut [Candidate<'_>], wanted: Option<&str>) -> Result<(), ReadError> {
    if candidates.is_empty() {
        return Err(ReadError::new(
            "the model has no user task, manual task or plain task, and so no steps",
        ));
    }
    let Some(wanted) = wanted else { return Ok(()) };
    let is_also_called = |one: &Candidate<'_>| {
        let names = [
            one.name.clone(),
            one.element.name(),
            one.element.id().into(),
        ];
        names
            .iter()
            .any(|name| name.to_lowercase() == wanted.trim().to_lowercase())
    };
    let exact = candidates.iter().position(|one| one.name == wanted);
    let Some(position) = exact.or_else(|| candidates.iter().position(is_also_called)) else {
        let names = join_some(candidates.iter().map(|one| quoted(&one.name)));
        return Err(ReadError::new(format!(
            "no process named {} has a task for a person; the model has {names}",
            quoted(wanted)
        )));
    };
    candidates[..=position].rotate_right(1);
    Ok(())
}
