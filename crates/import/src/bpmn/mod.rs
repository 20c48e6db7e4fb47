//! BPMN 2.0 models. docs/bpmn.md says what is read, and how.
//!
//! `xml` and `process` give nodes and flows. `net`, `play`, `routes` and `order` work out what a
//! case can do. `tasks` and `rules` say who does it, `layout` keeps the diagram, and `update` puts
//! all that into a policy.

mod branches;
mod candidates;
mod cases;
mod caveats;
mod expressions;
mod gaps;
mod lanes;
mod layout;
mod net;
mod order;
mod paths;
mod performers;
mod play;
mod process;
mod remarks;
mod route_names;
mod routes;
mod rules;
mod staff;
mod tasks;
mod throws;
mod triggers;
mod update;
mod variables;
mod xml;

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use wsp_formats::Format;
use wsp_model::policy::StepId;
use wsp_model::policy::drawing::Task;

use crate::{Guess, ImportError, Note, Reading};
pub use candidates::Outline;
use candidates::{candidates, choose};
use layout::Planes;
use process::Process;
use remarks::note_on;
pub use remarks::{BpmnError, BpmnNote, NodeName, Stall};
use rules::Step;
pub(crate) use staff::settle_staff;
use tasks::Staffing;
use update::matching::{Predecessors, number_namesakes, predecessors_of};
use update::{Modelled, update};
pub(crate) use xml::{Element, declared_encoding, is_bpmn, parse};

/// What a model cannot say for itself.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModelOptions {
    /// The name or the id of a process, or of its pool.
    pub process: Option<String>,
    /// How many stand-ins a role gets.
    pub staff: Option<usize>,
    /// The same for single roles. The last entry for a name counts, as in `ticks`.
    pub head_counts: Vec<(String, usize)>,
    /// Whether a person does the task of this name.
    pub ticks: Vec<(String, bool)>,
}

impl ModelOptions {
    /// How many stand-ins the role of this name gets.
    pub fn head_count(&self, role: &str) -> usize {
        let own = self.head_counts.iter().rfind(|(name, _)| name == role);
        own.map(|&(_, count)| count).or(self.staff).unwrap_or(1)
    }
}

/// What there is to choose about a model.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ModelPreview {
    /// Those that have a task for a person, with the one that was read first.
    pub processes: Vec<String>,
    /// The tasks of each of those.
    pub outlines: Vec<Outline>,
    /// Each task's name, and whether a person does it.
    pub tasks: Vec<(String, bool)>,
    /// The roles that the model gave rights to, but for those that the open policy had.
    pub roles: Vec<String>,
}

/// The second "Check" becomes "Check (2)".
fn made_distinct(names: Vec<String>) -> Vec<String> {
    let mut taken: HashSet<String> = names.iter().cloned().collect();
    let mut repeats: HashMap<String, usize> = HashMap::new();
    let distinct = |name: String| {
        let count = repeats.entry(name.clone()).or_default();
        loop {
            *count += 1;
            let numbered = format!("{name} ({count})");
            if *count == 1 {
                return name;
            } else if taken.insert(numbered.clone()) {
                return numbered;
            }
        }
    };
    names.into_iter().map(distinct).collect()
}

/// Whether `numbered` is what [`made_distinct`] could make of `name`.
pub(crate) fn is_namesake(numbered: &str, name: &str) -> bool {
    let rest = numbered.strip_prefix(name).unwrap_or_default();
    let opened = rest.strip_prefix(" (").unwrap_or_default();
    let number = opened.strip_suffix(')').unwrap_or_default();
    number.parse::<usize>().is_ok()
}

/// Reads a model into `start`. Its roles are left empty. `preview` is filled even if that fails.
pub(crate) fn read(
    root: &Element,
    mut start: Reading,
    options: &ModelOptions,
    preview: &mut ModelPreview,
) -> Result<Reading, ImportError> {
    let mut candidates = candidates(root);
    let open = start.policy.clone();
    choose(&mut candidates, options.process.as_deref(), &open)?;
    preview.outlines = candidates.iter().map(|one| one.outline.clone()).collect();
    preview.processes = candidates.iter().map(|one| one.name.clone()).collect();
    let (chosen, notes) = (&candidates[0], &mut start.notes);
    let (read, others) = (chosen.name.clone(), preview.processes[1..].to_vec());
    let on_others = (!others.is_empty()).then(|| caveats::other_processes(&read, &others));
    if options.process.is_none() && !others.is_empty() {
        start.guesses.push(Guess::Process { read, others });
    }

    let mut by_id = HashMap::new();
    for element in root.descendants() {
        by_id.entry(element.id()).or_insert(element);
    }
    by_id.remove("");
    let mut caveats = Vec::new();
    let process = Process::read(root, chosen.element, &by_id, &mut caveats)?;
    // Where a file uses an id twice, the process comes first.
    for node in &process.nodes[1..] {
        by_id.insert(node.element.id(), node.element);
    }
    by_id.remove("");
    let planes = Planes::of(root, &process);
    let nodes = cases::tasks_along_the_flow(&process);
    let staffing = Staffing {
        by_id: &by_id,
        process: &process,
        planes: &planes,
        pool: chosen.pool,
    };
    let (mut tasks, performers) = staffing.tasks(&nodes, &mut caveats);
    let mut changes = Vec::new();
    let has_its_title = chosen.is_named() && chosen.name == open.title;
    let predecessors = predecessors_of(&open, &tasks, has_its_title, &mut changes);
    number_namesakes(&mut tasks, &predecessors);
    preview.tasks = ticks(&tasks, &predecessors, options);
    let (mut wanted, mut unticked) = (Vec::new(), Vec::new());
    for (&node, (name, is_ticked)) in nodes.iter().zip(&preview.tasks) {
        if *is_ticked {
            wanted.push(node);
        } else {
            unticked.push(name);
        }
    }
    if wanted.is_empty() {
        return Err(BpmnError::NothingTicked.into());
    }
    notes.extend(note_on(unticked, BpmnNote::Unticked).map(Note::Model));

    gaps::of_process(&process, &by_id, &mut caveats);
    gaps::of_texts(root, chosen.element, &mut caveats);
    let cases = cases::cases(&process, &wanted, &mut caveats)?;
    let mut steps = Vec::new();
    for ((task, performers), &node) in tasks.iter_mut().zip(&performers).zip(&nodes) {
        let position = cases.steps.iter().position(|&other| other == node);
        task.step = position.map(StepId::new);
        if let Some(id) = task.step {
            let name = task.name.as_str();
            steps.push(Step {
                id,
                node,
                name,
                performers,
            });
        }
    }
    gaps::of_steps(&process, &cases, &steps, &mut caveats);
    let rules = rules::stated(&process, &by_id, &steps, &mut caveats);
    let barred = rules::barred(&steps, &mut caveats);
    let names: Vec<&str> = steps.iter().map(|step| step.name).collect();
    let route_names = route_names::route_names(&cases.routes, &names);
    notes.extend(caveats.iter().cloned().map(Note::Caveat));
    let mut drawing = planes.drawing(&process, &by_id, tasks)?;
    drawing.caveats = on_others.into_iter().chain(caveats).collect();

    let model = Modelled {
        cases,
        route_names,
        drawing,
        rules,
        barred,
    };
    start.policy = update(&open, model, predecessors, &mut changes)?;
    // What no longer fits matters most, so it is said first.
    notes.splice(..0, changes.into_iter().map(Note::Model));
    let new_roles = start.policy.role_names.iter().skip(open.roles.len());
    preview.roles = new_roles.map(|role| role.name.clone()).collect();
    if open.title.is_empty() && chosen.is_named() {
        start.policy.set_title(&chosen.name);
    }
    start.format = Format::Bpmn;
    Ok(start)
}

/// A task that was no step in the open policy stays none, unless the user ticks it.
fn ticks(
    tasks: &[Task],
    predecessors: &Predecessors<'_>,
    options: &ModelOptions,
) -> Vec<(String, bool)> {
    let mut ticks = Vec::new();
    for (task, old) in tasks.iter().zip(predecessors) {
        let chosen = options.ticks.iter().rfind(|(name, _)| *name == task.name);
        let as_before = old.is_none_or(|old| old.step.is_some());
        ticks.push((task.name.clone(), chosen.map_or(as_before, |tick| tick.1)));
    }
    ticks
}
