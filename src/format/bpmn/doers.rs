//! Who may do a task, and which rules it takes part in, in each vendor's dialect.

use std::collections::HashMap;

use super::xml::{Element, single_spaced};

#[derive(Default)]
pub struct Doers {
    pub roles: Vec<String>,
    pub people: Vec<String>,
    /// The one person to whom the task is given by name. It is among `people`.
    pub assignee: Option<String>,
    /// The expression that says who gets the task, without its brackets.
    pub assigned_by: Option<String>,
    /// An engine works these out for each case.
    pub expressions: Vec<String>,
    /// The variables that are set to whoever did the task.
    pub recorded_in: Vec<String>,
    /// The variables that name who must not do it.
    pub excluded_by: Vec<String>,
    pub four_eyes_groups: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    Assignee,
    People,
    Roles,
}

const ATTRIBUTES: [(&str, Slot); 3] = [
    ("assignee", Slot::Assignee),
    ("candidateUsers", Slot::People),
    ("candidateGroups", Slot::Roles),
];

impl Doers {
    /// `by_id` has all the model's elements. In jBPM a bare owner is a person, and elsewhere a group.
    pub fn of(task: &Element, by_id: &HashMap<&str, &Element>, is_jbpm: bool) -> Self {
        let mut doers = Self::default();
        doers.read_attributes(task);
        for extension in task.all("extensionElements").flat_map(|all| &all.children) {
            match extension.tag.as_str() {
                "assignmentDefinition" => doers.read_attributes(extension),
                "fourEyeGroup" => doers.four_eyes_groups.push(extension.name()),
                _ => {}
            }
        }
        for owner in &task.children {
            let bare = match owner.tag.as_str() {
                "potentialOwner" | "humanPerformer" if is_jbpm => Slot::Assignee,
                "potentialOwner" | "performer" | "resourceRole" => Slot::Roles,
                "humanPerformer" => Slot::Assignee,
                _ => continue,
            };
            doers.read_owner(owner, bare, by_id);
        }
        doers.read_data(task, by_id);
        doers
    }

    fn read_attributes(&mut self, element: &Element) {
        for (name, slot) in ATTRIBUTES {
            self.add_list(element.get_any(name), slot);
        }
    }

    fn read_owner(&mut self, owner: &Element, bare: Slot, by_id: &HashMap<&str, &Element>) {
        let reference = owner
            .child("resourceRef")
            .map_or(owner.reference("resourceRef"), Element::text_reference);
        let expression = owner
            .child("resourceAssignmentExpression")
            .and_then(|holder| holder.children.first());
        if let Some(resource) = by_id.get(reference) {
            let name = resource.name();
            self.add(if name.is_empty() { reference } else { &name }, Slot::Roles);
        } else if let Some(expression) =
            expression.filter(|expression| !expression.text().is_empty())
        {
            self.add_list(expression.text(), bare);
        } else {
            self.add(&owner.name(), Slot::Roles);
        }
    }

    /// jBPM and Kogito pass all this as the task's data.
    fn read_data(&mut self, task: &Element, by_id: &HashMap<&str, &Element>) {
        let end = |association: &'_ Element, tag: &str| {
            association
                .child(tag)
                .map_or(String::new(), |end| end.text_reference().into())
        };
        let name_of = |id: &str| by_id.get(id).map_or(id.into(), |element| element.name());
        // A variable is referred to by its id, and in an expression by its name.
        let variable = |id: &str| {
            Some(name_of(id))
                .filter(|name| !name.is_empty())
                .unwrap_or(id.into())
        };
        for input in task.all("dataInputAssociation") {
            let source = end(input, "sourceRef");
            let value = match input
                .child("assignment")
                .and_then(|assignment| assignment.child("from"))
            {
                Some(from) => from.text().trim_matches('"').to_string(),
                None if source.is_empty() => continue,
                None => format!("#{{{}}}", variable(&source)),
            };
            match name_of(&end(input, "targetRef")).as_str() {
                "GroupId" => self.add_list(&value, Slot::Roles),
                "ActorId" => self.add_list(&value, Slot::Assignee),
                "ExcludedOwnerId" => self
                    .excluded_by
                    .extend(items(&value).map(|item| inner(item).unwrap_or(item).into())),
                _ => {}
            }
        }
        for output in task.all("dataOutputAssociation") {
            if name_of(&end(output, "sourceRef")) == "ActorId" {
                self.recorded_in.push(variable(&end(output, "targetRef")));
            }
        }
    }

    fn add_list(&mut self, list: &str, slot: Slot) {
        if let Some(expression) = list.strip_prefix('=') {
            return self.add_feel(expression.trim(), slot);
        }
        let is_alone = items(list).count() == 1;
        for item in items(list) {
            let slot = if slot == Slot::Assignee && !is_alone {
                Slot::People
            } else {
                slot
            };
            let within = |call: &str| {
                Some(
                    item.strip_prefix(call)?
                        .trim_start()
                        .strip_prefix('(')?
                        .strip_suffix(')')?
                        .trim(),
                )
            };
            let (item, slot) = match (within("user"), within("group")) {
                (Some(person), _) => (person, Slot::People),
                (_, Some(role)) => (role, Slot::Roles),
                _ => (item, slot),
            };
            if item.contains("${") || item.contains("#{") {
                self.add_expression(item, inner(item).unwrap_or(item), slot);
            } else {
                self.add(item, slot);
            }
        }
    }

    /// Camunda 8's expressions. One that is only a text, or a list of texts, needs no working out.
    fn add_feel(&mut self, expression: &str, slot: Slot) {
        let one = serde_json::from_str::<String>(expression).map(|name| vec![name]);
        match one.or_else(|_| serde_json::from_str(expression)) {
            Ok(names) => names.iter().for_each(|name| self.add(name, slot)),
            Err(_) => self.add_expression(&format!("={expression}"), expression, slot),
        }
    }

    fn add_expression(&mut self, written: &str, inner: &str, slot: Slot) {
        self.expressions.push(written.into());
        if slot == Slot::Assignee {
            self.assigned_by = Some(single_spaced(inner));
        }
    }

    fn add(&mut self, name: &str, slot: Slot) {
        let name = single_spaced(name);
        let list = if slot == Slot::Roles {
            &mut self.roles
        } else {
            &mut self.people
        };
        if name.is_empty() || list.contains(&name) {
            return;
        }
        list.push(name.clone());
        if slot == Slot::Assignee {
            self.assignee = Some(name);
        }
    }
}

/// The items of a list with commas. Those within brackets part nothing.
fn items(list: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0usize;
    let parts = list.split(move |character| {
        match character {
            '{' | '(' => depth += 1,
            '}' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ',' && depth == 0
    });
    parts.map(str::trim).filter(|item| !item.is_empty())
}

/// The `x` of `${x}` or `#{x}`.
fn inner(expression: &str) -> Option<&str> {
    let opened = expression.strip_prefix(['$', '#'])?.strip_prefix('{')?;
    Some(opened.strip_suffix('}')?.trim())
}
