//! Which task of a changed model is which of the open policy's.
//!
//! An id says so, unless it is a running number. Some tools count those afresh on each export, and
//! every new model has a `Task_1`.

use std::collections::HashSet;

use wsp_model::policy::Policy;
use wsp_model::policy::drawing::Task;

use crate::bpmn::{BpmnNote, is_namesake, made_distinct, note_on};

/// For each task of the model, its predecessor in the open policy.
pub(crate) type Predecessors<'a> = Vec<Option<&'a Task>>;

type Test = fn(&Task, &Task) -> bool;

const ID_FIRST: [Test; 3] = [same_id, same_name_and_performers, same_name];
const NAME_FIRST: [Test; 5] = [
    |old, new| same_name_and_performers(old, new) && same_id(old, new),
    same_name_and_performers,
    |old, new| same_name(old, new) && same_id(old, new),
    same_name,
    same_id,
];

fn same_id(old: &Task, new: &Task) -> bool {
    old.id == new.id && !new.id.is_empty()
}

fn same_name(old: &Task, new: &Task) -> bool {
    was_named(old, &new.name)
}

fn same_performers(old: &Task, new: &Task) -> bool {
    old.roles == new.roles && old.people == new.people
}

fn same_name_and_performers(old: &Task, new: &Task) -> bool {
    same_name(old, new) && same_performers(old, new)
}

/// Whether the task had this name in its model, where it may have got a number since.
pub(crate) fn was_named(old: &Task, name: &str) -> bool {
    old.name == name || is_namesake(&old.name, name)
}

/// As `Task_12` and `_2-3` are, and `Activity_0n7ntz0` and `approve` are not.
pub(crate) fn is_numbered(id: &str) -> bool {
    let numbers = id.trim_start_matches(|c: char| !c.is_ascii_digit());
    (1..=6).contains(&numbers.len()) && !numbers.contains(char::is_alphabetic)
}

/// Each test pairs what those before it have left, in the order of the flow.
fn pair<'a>(old: &'a [Task], tasks: &[Task], tests: &[Test]) -> Predecessors<'a> {
    let mut unpaired: Vec<&Task> = old.iter().collect();
    let mut predecessors = vec![None; tasks.len()];
    for is_same in tests {
        for (task, found) in tasks.iter().zip(&mut predecessors) {
            if found.is_none() {
                let position = unpaired.iter().position(|old| is_same(old, task));
                *found = position.map(|position| unpaired.remove(position));
            }
        }
    }
    predecessors
}

/// `tasks` have the names that the model gives them, which may repeat.
pub(crate) fn predecessors_of<'a>(
    open: &'a Policy,
    tasks: &[Task],
    has_its_title: bool,
    notes: &mut Vec<BpmnNote>,
) -> Predecessors<'a> {
    let old = open.drawn_tasks();
    let any_old = |test: Test, task: &Task| old.iter().any(|old| test(old, task));
    let named_as_before = tasks.iter().filter(|task| any_old(same_name, task)).count();
    let is_related = has_its_title || 3 * named_as_before >= old.len().min(tasks.len());
    let has_an_old_number = |task: &Task| is_numbered(&task.id) && any_old(same_id, task);
    if !is_related && tasks.iter().any(has_an_old_number) {
        notes.push(BpmnNote::AnotherModel);
        let same_own_id: Test = |old, new| same_id(old, new) && !is_numbered(&new.id);
        return pair(old, tasks, &[same_own_id, same_name]);
    }

    let (by_id, by_name) = (pair(old, tasks, &ID_FIRST), pair(old, tasks, &NAME_FIRST));
    let disputed = Vec::from_iter((0..tasks.len()).filter(|&task| by_id[task] != by_name[task]));
    let moves = |predecessors: &Predecessors<'_>| {
        let has_moved = |&&task: &&usize| {
            predecessors[task].is_some_and(|old| !same_performers(old, &tasks[task]))
        };
        disputed.iter().filter(has_moved).count()
    };
    // A name that is now on the id of another old task is the mark of ids that have shifted.
    let has_two_matches = |&task: &usize| by_name[task].is_some() && by_id[task].is_some();
    let has_shifted = disputed.iter().any(has_two_matches);
    let is_renumbered = disputed.iter().all(|&task| is_numbered(&tasks[task].id))
        && (moves(&by_name) < moves(&by_id) || (moves(&by_name) == moves(&by_id) && has_shifted));

    let names = |positions: Vec<usize>| positions.into_iter().map(|task| &tasks[task].name);
    let predecessors = if is_renumbered {
        notes.extend(note_on(names(disputed.clone()), BpmnNote::MatchedByName));
        by_name
    } else {
        notes.extend(note_on(names(disputed.clone()), BpmnNote::MatchedById));
        by_id
    };

    let (mut reused, mut namesakes) = (Vec::new(), Vec::new());
    for (position, (task, own)) in tasks.iter().zip(&predecessors).enumerate() {
        let Some(own) = own else { continue };
        let is_rival = |other: &&Task| same_name(other, task) && same_performers(other, own);
        if !same_name(own, task) && is_numbered(&task.id) && !disputed.contains(&position) {
            reused.push(position);
        } else if !same_id(own, task) && old.iter().filter(is_rival).count() > 1 {
            namesakes.push(position);
        }
    }
    notes.extend(note_on(names(reused), BpmnNote::MatchedByIdAlone));
    notes.extend(note_on(names(namesakes), BpmnNote::MatchedByPlace));
    predecessors
}

/// Numbers the tasks whose names repeat. One that had such a name before keeps its number.
pub(crate) fn number_namesakes(tasks: &mut [Task], predecessors: &Predecessors<'_>) {
    let mut kept = Vec::new();
    let mut taken: HashSet<&str> = HashSet::new();
    for (task, own) in tasks.iter().zip(predecessors) {
        let is_free =
            |name: &str| name == task.name || tasks.iter().all(|other| other.name != name);
        let repeats = || tasks.iter().filter(|other| other.name == task.name).count() > 1;
        let own = own.filter(|own| same_name(own, task) && repeats() && is_free(&own.name));
        let name = own.map(|own| own.name.as_str());
        kept.push(name.filter(|name| taken.insert(name)));
    }
    // The first of each name stays as it is.
    let mut order: Vec<usize> = (0..tasks.len()).collect();
    order.sort_by_key(|&task| kept[task].is_none());
    let wished = |&task: &usize| kept[task].unwrap_or(&tasks[task].name).to_string();
    let names = order.iter().map(wished);
    for (&task, name) in order.iter().zip(made_distinct(names.collect())) {
        tasks[task].name = name;
    }
}
