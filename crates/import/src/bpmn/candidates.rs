//! The processes of a model, and which of them is read.

use std::cmp::Reverse;
use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use wsp_model::policy::Policy;

use super::process::Kind;
use super::tasks::task_name;
use super::update::matching::{is_numbered, was_named};
use super::xml::Element;
use super::{BpmnError, made_distinct};
use crate::stored::names::PROCESS;

/// The id and the name of each task of a process that a person could do.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outline(Vec<(String, String)>);

/// How many tasks of a process a policy has.
#[derive(Default)]
struct Likeness {
    by_id_and_name: usize,
    /// By a name, or by an id that is more than a running number.
    by_either: usize,
    by_any_id: usize,
}

impl Outline {
    fn likeness(&self, open: &Policy) -> Likeness {
        let mut likeness = Likeness::default();
        for (id, name) in &self.0 {
            let mut old = open.drawn_tasks().iter();
            let with_the_id = old.clone().find(|old| old.id == *id && !id.is_empty());
            let has_the_name =
                old.any(|old| was_named(old, name)) || open.steps().any(|step| step == name);
            likeness.by_id_and_name +=
                usize::from(with_the_id.is_some_and(|old| was_named(old, name)));
            likeness.by_either +=
                usize::from(has_the_name || (with_the_id.is_some() && !is_numbered(id)));
            likeness.by_any_id += usize::from(with_the_id.is_some());
        }
        likeness
    }

    /// Whether most of its tasks are steps of the policy, and most of those are among its tasks.
    pub fn is_a_version_of(&self, open: &Policy) -> bool {
        2 * self.likeness(open).by_either >= self.0.len().max(open.steps.len())
    }
}

pub(crate) struct Candidate<'a> {
    pub element: &'a Element,
    pub pool: Option<&'a Element>,
    /// Different for each.
    pub name: String,
    pub outline: Outline,
}

impl Candidate<'_> {
    /// Whether its name is more than an id.
    pub(crate) fn is_named(&self) -> bool {
        let mut elements = self.pool.into_iter().chain([self.element]);
        elements.any(|one| !one.name().is_empty())
    }
}

/// The processes with a task for a person: that with most user tasks first, then by all their tasks.
pub(crate) fn candidates(root: &Element) -> Vec<Candidate<'_>> {
    let mut pools = HashMap::new();
    let collaborations = root.all("collaboration");
    for pool in collaborations.flat_map(|all| all.all("participant")) {
        pools.entry(pool.reference("processRef")).or_insert(pool);
    }
    let mut found = Vec::new();
    for element in root.all("process") {
        let mut tasks = element.descendants();
        tasks.retain(|task| Kind::of(task) == Some(Kind::HumanTask));
        let user_tasks = tasks.iter().filter(|task| task.tag == "userTask").count();
        let pool = pools.get(element.id()).copied();
        let pool_name = pool.map(Element::name).unwrap_or_default();
        let names = [pool_name, element.name(), element.id().into()];
        let name = names.into_iter().find(|name| !name.is_empty());
        let outline = tasks.iter().map(|task| (task.id().into(), task_name(task)));
        let candidate = Candidate {
            element,
            pool,
            name: name.unwrap_or(PROCESS.into()),
            outline: Outline(outline.collect()),
        };
        if !tasks.is_empty() {
            found.push(((user_tasks, tasks.len()), candidate));
        }
    }
    found.sort_by_key(|(counts, _)| Reverse(*counts));
    let names = made_distinct(found.iter().map(|(_, one)| one.name.clone()).collect());
    let named = |((_, one), name)| Candidate { name, ..one };
    found.into_iter().zip(names).map(named).collect()
}

/// Moves the process that is to be read to the front: that which is wanted, or else that which the
/// open policy came from.
pub(crate) fn choose(
    candidates: &mut [Candidate<'_>],
    wanted: Option<&str>,
    open: &Policy,
) -> Result<(), BpmnError> {
    if candidates.is_empty() {
        return Err(BpmnError::NoTasks);
    }
    let Some(wanted) = wanted else {
        candidates.sort_by_cached_key(|one| {
            let like = one.outline.likeness(open);
            let (exactly, has_title) = (like.by_id_and_name, one.name == open.title);
            Reverse((exactly, has_title, like.by_either, like.by_any_id))
        });
        return Ok(());
    };
    let is_also_called = |one: &Candidate<'_>| {
        let is_it = |name: &str| name.to_lowercase() == wanted.trim().to_lowercase();
        is_it(&one.name) || is_it(&one.element.name()) || is_it(one.element.id())
    };
    let exact = candidates.iter().position(|one| one.name == wanted);
    let Some(position) = exact.or_else(|| candidates.iter().position(is_also_called)) else {
        let processes = candidates.iter().map(|one| one.name.clone()).collect();
        let wanted = wanted.into();
        return Err(BpmnError::NoSuchProcess { wanted, processes });
    };
    candidates[..=position].rotate_right(1);
    Ok(())
}
