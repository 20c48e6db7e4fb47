//! The tasks that a person could do, with their names and who may do them.

use std::collections::{BTreeSet, HashSet};

use wsp_model::policy::drawing::Task;

use super::caveats;
use super::expressions::INITIATOR;
use super::lanes::{Lane, lanes_of};
use super::layout::Planes;
use super::performers::{Doubt, Performers};
use super::process::Process;
use super::xml::{ById, Element};
use crate::stored::names::{ANY_STAFF, ANY_STARTER, TASK};
use crate::stored::quoted;

pub(crate) struct Staffing<'a> {
    pub by_id: &'a ById<'a>,
    pub process: &'a Process<'a>,
    pub planes: &'a Planes<'a>,
    pub pool: Option<&'a Element>,
}

impl Staffing<'_> {
    /// A task for each of `nodes`, none of which is a step yet. Their names may repeat.
    pub(crate) fn tasks(
        &self,
        nodes: &[usize],
        notes: &mut Vec<String>,
    ) -> (Vec<Task>, Vec<Performers>) {
        let lanes = lanes_of(self.process, self.planes, nodes);
        let mut performers = Vec::new();
        for (&node, lane) in nodes.iter().zip(&lanes) {
            performers.push(self.performers(node, lane.as_ref()));
        }
        drop_test_account(&mut performers, notes);
        doubt_assignees_named_as_roles(&mut performers);

        let pool = self.pool.filter(|pool| !pool.name().is_empty());
        let mut tasks = Vec::new();
        for ((&node, own), lane) in nodes.iter().zip(&performers).zip(lanes) {
            let element = self.process.nodes[node].element;
            let mut task = Task {
                id: element.id().into(),
                name: task_name(element),
                roles: own.roles.clone(),
                people: own.people.clone(),
                lane: String::new(),
                step: None,
            };
            task.people.retain(|person| !own.barred.contains(person));
            if own.names_nobody() {
                let (id, role) = match (lane, pool) {
                    (Some(lane), _) => (lane.id, lane.role),
                    (None, Some(pool)) => (pool.id().into(), pool.name()),
                    (None, None) => (String::new(), ANY_STAFF.into()),
                };
                (task.lane, task.roles) = (id, vec![role]);
            }
            tasks.push(task);
        }
        (tasks, performers)
    }

    fn performers(&self, node: usize, lane: Option<&Lane>) -> Performers {
        let node = &self.process.nodes[node];
        let mut performers = Performers::of(node.element, self.by_id, self.process.is_jbpm);
        // Each instance has a value of its own for the variable.
        performers.assigned_by.take_if(|_| node.is_multi_instance());
        performers.lane = lane.map(|lane| lane.role.clone());
        if performers.names_nobody() && lane.is_some_and(|lane| lane.has_a_rival) {
            performers.doubt(Doubt::SeveralLanes, "");
        }
        if performers.assigned_by.is_some() {
            self.follow_initiator(&mut performers);
        }
        performers
    }

    /// A start event may name the variable that holds whoever started the case.
    fn follow_initiator(&self, performers: &mut Performers) {
        let starts = self.process.starts(0);
        let mut declared =
            starts.map(|start| self.process.nodes[start].element.get_any("initiator"));
        let initiator = declared.find(|name| !name.is_empty()).unwrap_or(INITIATOR);
        if ![Some(initiator), Some(INITIATOR)].contains(&performers.assigned_by.as_deref()) {
            return;
        }
        performers.assigned_by = Some(initiator.into());
        if performers.lane.is_some() {
            return;
        }
        let starters = Performers::starters(self.process.nodes[0].element);
        let doubt = if starters.names_nobody() {
            performers.roles.push(ANY_STARTER.into());
            Doubt::AnyStarter
        } else {
            (performers.roles, performers.people) = (starters.roles, starters.people);
            Doubt::NamedStarters
        };
        for (own, _) in &mut performers.doubts {
            if *own == Doubt::Expression {
                *own = doubt;
            }
        }
    }
}

/// A task without a name goes by its id.
pub(crate) fn task_name(task: &Element) -> String {
    let choices = [task.name(), task.id().into()];
    let name = choices.into_iter().find(|name| !name.is_empty());
    name.unwrap_or(TASK.into())
}

/// Examples and prototypes give tasks to one test account. Taken for a person, it would break every
/// exclusion, or else meet those that the real staff cannot.
fn drop_test_account(performers: &mut [Performers], notes: &mut Vec<String>) {
    let first = performers.first().and_then(|first| first.assignee.as_ref());
    let is_on_all = first.is_some() && performers.iter().all(|own| own.assignee.as_ref() == first);
    let spans_lanes = performers.iter().any(|own| own.lane != performers[0].lane);
    let mut dropped = BTreeSet::new();
    for own in performers {
        let only_candidate = own.people.first().filter(|_| own.people.len() == 1);
        let is_test_account =
            |name: &&String| name.eq_ignore_ascii_case("demo") || (spans_lanes && is_on_all);
        let person = own.assignee.as_ref().or(only_candidate);
        if let Some(name) = person.filter(is_test_account).cloned() {
            own.assignee = None;
            own.people.retain(|person| *person != name);
            own.doubts.retain(|(doubt, _)| *doubt != Doubt::Candidates);
            dropped.insert(quoted(&name));
        }
    }
    caveats::add(notes, caveats::TEST_ACCOUNT, dropped);
}

fn doubt_assignees_named_as_roles(performers: &mut [Performers]) {
    let roles = performers.iter().flat_map(Performers::roles_and_lane);
    let roles: HashSet<String> = roles.map(|role| role.to_lowercase()).collect();
    for own in performers {
        if let Some(name) = own.assignee.clone()
            && roles.contains(&name.to_lowercase())
        {
            own.doubt(Doubt::NamedAsARole, &name);
        }
    }
}
