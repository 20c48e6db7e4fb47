//! The tasks that a person could do, with their names and who may do them.

use std::collections::{BTreeSet, HashMap};

use super::doers::Doers;
use super::lanes::lane_of;
use super::layout::Planes;
use super::process::Process;
use super::xml::Element;
use super::{made_distinct, note};
use crate::format::quoted;
use crate::policy::drawing::Task;

/// The role of a task that is in no lane and no pool.
const ANY_STAFF: &str = "Staff";

pub struct Staffing<'a> {
    pub root: &'a Element,
    pub by_id: &'a HashMap<&'a str, &'a Element>,
    pub process: &'a Process<'a>,
    pub planes: &'a Planes<'a>,
    /// The name of the process's pool, which may be empty.
    pub pool: &'a str,
}

impl Staffing<'_> {
    /// A task for each of `nodes`, none of which is a step yet.
    pub fn tasks(&self, nodes: &[usize], notes: &mut Vec<String>) -> (Vec<Task>, Vec<Doers>) {
        let is_jbpm = self.root.declares("jboss.org/drools");
        let (mut names, mut doers, mut lanes) = (Vec::new(), Vec::new(), Vec::new());
        for &node in nodes {
            let element = self.process.nodes[node].element;
            let choices = [element.name(), element.id().into(), "Task".into()];
            names.extend(choices.into_iter().find(|name| !name.is_empty()));
            let mut own = Doers::of(element, self.by_id, is_jbpm);
            // Each instance has a value of its own for the variable.
            own.assigned_by
                .take_if(|_| self.process.nodes[node].is_multi_instance());
            doers.push(own);
            let pool = if self.pool.is_empty() {
                ANY_STAFF
            } else {
                self.pool
            };
            lanes.push(lane_of(self.process, self.planes, node).unwrap_or(pool.into()));
        }
        drop_placeholder(&mut doers, &lanes, notes);

        let mut tasks = Vec::new();
        for (position, name) in made_distinct(names).into_iter().enumerate() {
            let Doers { roles, people, .. } = &doers[position];
            let is_assigned = !roles.is_empty() || !people.is_empty();
            tasks.push(Task {
                id: self.process.nodes[nodes[position]].element.id().into(),
                name,
                roles: if is_assigned {
                    roles.clone()
                } else {
                    vec![lanes[position].clone()]
                },
                people: people.clone(),
                step: None,
            });
        }
        (tasks, doers)
    }
}

/// Examples and prototypes give tasks to one test account. Taken for a person, it would break every
/// exclusion, or else meet those that the real staff cannot.
fn drop_placeholder(doers: &mut [Doers], lanes: &[String], notes: &mut Vec<String>) {
    let on_all = doers.first().and_then(|first| first.assignee.clone());
    let on_all = on_all.filter(|name| doers.iter().all(|own| own.assignee.as_ref() == Some(name)));
    let spans_lanes = lanes.iter().any(|lane| *lane != lanes[0]);
    let mut dropped = BTreeSet::new();
    for own in doers {
        let is_placeholder = |name: &mut String| {
            name.eq_ignore_ascii_case("demo") || (spans_lanes && on_all.is_some())
        };
        if let Some(name) = own.assignee.take_if(is_placeholder) {
            own.people.retain(|person| *person != name);
            dropped.insert(quoted(&name));
        }
    }
    note(
        notes,
        &Vec::from_iter(dropped),
        "the assignee {} was taken for a test account, and passed over",
    );
}
