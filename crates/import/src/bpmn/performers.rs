//! Who may do a task, and which rules it takes part in, in each vendor's dialect.

use super::caveats;
use super::expressions::{Value, argument, items, value};
use super::variables::variable_named;
use super::xml::{ById, Element};

/// What a task says and the policy does not follow.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Doubt {
    Expression,
    AnyStarter,
    NamedStarters,
    Comma,
    NamedAsARole,
    Candidates,
    Listener,
    Reassigned,
    Parameters,
    NoSuchResource,
    ExcludedOwner,
    Skippable,
    SeveralLanes,
}

impl Doubt {
    pub(crate) fn caveat(self) -> &'static str {
        match self {
            Self::Expression => caveats::EXPRESSION,
            Self::AnyStarter => caveats::ANY_STARTER,
            Self::NamedStarters => caveats::NAMED_STARTERS,
            Self::Comma => caveats::COMMA,
            Self::NamedAsARole => caveats::NAMED_AS_A_ROLE,
            Self::Candidates => caveats::CANDIDATES,
            Self::Listener => caveats::LISTENER,
            Self::Reassigned => caveats::REASSIGNED,
            Self::Parameters => caveats::PARAMETERS,
            Self::NoSuchResource => caveats::NO_SUCH_RESOURCE,
            Self::ExcludedOwner => caveats::EXCLUDED_EXPRESSION,
            Self::Skippable => caveats::SKIPPABLE,
            Self::SeveralLanes => caveats::SEVERAL_LANES,
        }
    }
}

#[derive(Default)]
pub(crate) struct Performers {
    pub roles: Vec<String>,
    pub people: Vec<String>,
    /// Whether the task says who does it, even if only by an expression.
    pub is_assigned: bool,
    /// Whether it says so as jBPM does. Other tools declare jBPM's namespace too.
    pub is_for_jbpm: bool,
    /// The one person to whom the task is given by name. It is among `people`.
    pub assignee: Option<String>,
    /// The variable that names who gets the task, if that is its only assignment.
    pub assigned_by: Option<String>,
    /// The variables that are set to whoever did the task.
    pub recorded_in: Vec<String>,
    /// The variables that name who must not do it.
    pub excluded_by: Vec<String>,
    /// Those who must not do it, by name.
    pub barred: Vec<String>,
    pub four_eyes_groups: Vec<String>,
    /// The role of its lane, whether or not that decides who may do it.
    pub lane: Option<String>,
    /// Each with the text that it is about, which may be empty.
    pub doubts: Vec<(Doubt, String)>,
    /// The slot of each item that was read.
    slots: Vec<Slot>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Slot {
    /// One person, and never a list.
    Assignee,
    /// jBPM's list of people. One who is alone there is the assignee.
    Actors,
    People,
    Roles,
}

const ATTRIBUTES: [(&str, Slot); 3] = [
    ("assignee", Slot::Assignee),
    ("candidateUsers", Slot::People),
    ("candidateGroups", Slot::Roles),
];

impl Performers {
    /// In jBPM a bare owner is a person, and elsewhere a group.
    pub(crate) fn of(task: &Element, by_id: &ById<'_>, is_jbpm: bool) -> Self {
        let mut performers = Self::default();
        performers.read_attributes(task);
        for extension in task.extensions() {
            performers.read_extension(extension);
        }
        for owner in &task.children {
            let bare = match owner.tag.as_str() {
                "potentialOwner" | "humanPerformer" if is_jbpm => Slot::Actors,
                "potentialOwner" | "performer" | "resourceRole" => Slot::Roles,
                "humanPerformer" => Slot::Assignee,
                _ => continue,
            };
            performers.read_owner(owner, bare, by_id);
        }
        performers.read_data(task, by_id);
        performers.is_assigned = !performers.slots.is_empty();
        if performers.slots.len() > 1 {
            performers.assigned_by = None;
            if performers.slots.contains(&Slot::Assignee) {
                performers.doubt(Doubt::Candidates, "");
            }
        }
        performers
    }

    /// Those who may start a case of the process.
    pub(crate) fn starters(process: &Element) -> Self {
        let mut starters = Self::default();
        starters.add_list(process.get_any("candidateStarterUsers"), Slot::People);
        starters.add_list(process.get_any("candidateStarterGroups"), Slot::Roles);
        for starter in process.extensions() {
            if starter.tag == "potentialStarter" {
                starters.read_owner(starter, Slot::Roles, &ById::new());
            }
        }
        starters
    }

    pub(crate) fn names_nobody(&self) -> bool {
        self.roles.is_empty() && self.people.is_empty()
    }

    pub(crate) fn roles_and_lane(&self) -> impl Iterator<Item = &String> {
        self.roles.iter().chain(&self.lane)
    }

    /// Whether both name the same owners, with no expression and no exception.
    pub(crate) fn has_just_the_owners_of(&self, other: &Self) -> bool {
        let are_same = |own: &[String], others: &[String]| {
            own.len() == others.len() && own.iter().all(|name| others.contains(name))
        };
        let is_computed = |(doubt, _): &(Doubt, String)| {
            matches!(doubt, Doubt::Expression | Doubt::ExcludedOwner)
        };
        !self.names_nobody()
            && are_same(&self.roles, &other.roles)
            && are_same(&self.people, &other.people)
            && self.excluded_by.is_empty()
            && self.barred.is_empty()
            && !self.doubts.iter().any(is_computed)
    }

    pub(crate) fn doubt(&mut self, doubt: Doubt, text: &str) {
        self.doubts.push((doubt, text.into()));
    }

    fn read_attributes(&mut self, element: &Element) {
        for (name, slot) in ATTRIBUTES {
            self.add_list(element.get_any(name), slot);
        }
        let completer = element.get_any("taskCompleterVariableName");
        if !completer.is_empty() {
            self.recorded_in.push(completer.into());
        }
    }

    fn read_extension(&mut self, extension: &Element) {
        let can_assign = |listener: &&Element| {
            ["create", "assignment", "all"].contains(&listener.get("event"))
                || ["creating", "assigning"].contains(&listener.get("eventType"))
        };
        match extension.tag.as_str() {
            "assignmentDefinition" => self.read_attributes(extension),
            "fourEyeGroup" => self.four_eyes_groups.push(extension.name()),
            "taskListener" | "taskListeners" if extension.descendants().iter().any(can_assign) => {
                self.doubt(Doubt::Listener, "");
            }
            _ => {}
        }
    }

    fn read_owner(&mut self, owner: &Element, bare: Slot, by_id: &ById<'_>) {
        let child = owner.child("resourceRef");
        let reference = child.map_or(owner.reference("resourceRef"), Element::text_reference);
        let holder = owner.child("resourceAssignmentExpression");
        let expression = holder.and_then(|holder| holder.children.first());
        let expression = expression.map_or("", Element::text);
        if owner.has("resourceParameterBinding") {
            self.doubt(Doubt::Parameters, "");
        }
        if let Some(resource) = by_id.get(reference) {
            let name = resource.name();
            self.slots.push(Slot::Roles);
            self.add(if name.is_empty() { reference } else { &name }, Slot::Roles);
        } else if !expression.is_empty() {
            self.is_for_jbpm |= bare == Slot::Actors;
            self.add_list(expression, bare);
        } else if !owner.name().is_empty() {
            self.slots.push(Slot::Roles);
            self.add(&owner.name(), Slot::Roles);
        } else if !reference.is_empty() {
            self.doubt(Doubt::NoSuchResource, reference);
        }
    }

    /// jBPM and Kogito pass all this as the task's data.
    fn read_data(&mut self, task: &Element, by_id: &ById<'_>) {
        let end = |association: &Element, tag: &str| {
            let end = association.child(tag).map_or("", Element::text_reference);
            variable_named(end, by_id)
        };
        for input in task.all("dataInputAssociation") {
            let source = end(input, "sourceRef");
            let given = input.child("assignment").and_then(|one| one.child("from"));
            let text = match given {
                Some(from) => from.text().trim_matches('"').to_string(),
                None if source.is_empty() => continue,
                None => format!("#{{{source}}}"),
            };
            let target = end(input, "targetRef");
            self.is_for_jbpm |= ["GroupId", "ActorId"].contains(&target.as_str());
            match target.as_str() {
                "GroupId" => self.add_list(&text, Slot::Roles),
                "ActorId" => self.add_list(&text, Slot::Actors),
                "ExcludedOwnerId" => self.exclude(&text),
                "Skippable" if text.eq_ignore_ascii_case("true") => {
                    self.doubt(Doubt::Skippable, "")
                }
                "NotStartedReassign" | "NotCompletedReassign" if !text.is_empty() => {
                    self.doubt(Doubt::Reassigned, "");
                }
                _ => {}
            }
        }
        for output in task.all("dataOutputAssociation") {
            if end(output, "sourceRef") == "ActorId" {
                self.recorded_in.push(end(output, "targetRef"));
            }
        }
    }

    fn exclude(&mut self, list: &str) {
        for item in items(list) {
            match value(item) {
                Value::Names(names) => self.barred.extend(names),
                Value::Variable(variable) => self.excluded_by.push(variable),
                Value::Unknown => self.doubt(Doubt::ExcludedOwner, item),
            }
        }
    }

    fn add_list(&mut self, list: &str, slot: Slot) {
        let mut all = items(list);
        if slot == Slot::Assignee && all.len() > 1 {
            all = vec![list];
        }
        let is_alone = all.len() == 1;
        for item in all {
            let (item, slot) = match (argument(item, "user"), argument(item, "group")) {
                (Some(person), _) => (person, Slot::People),
                (_, Some(role)) => (role, Slot::Roles),
                _ if slot == Slot::Actors && !is_alone => (item, Slot::People),
                _ => (item, slot),
            };
            self.slots.push(slot);
            // A group can have such a name, and a person cannot.
            let is_a_crowd = ["anyone", "everyone"].contains(&item.to_lowercase().as_str());
            match value(item) {
                _ if is_a_crowd && slot != Slot::Roles => self.doubt(Doubt::Expression, item),
                Value::Names(names) => names.iter().for_each(|name| self.add(name, slot)),
                Value::Variable(variable) if matches!(slot, Slot::Assignee | Slot::Actors) => {
                    self.assigned_by = Some(variable);
                    self.doubt(Doubt::Expression, item);
                }
                Value::Variable(_) | Value::Unknown => self.doubt(Doubt::Expression, item),
            }
        }
    }

    fn add(&mut self, name: &str, slot: Slot) {
        let list = if slot == Slot::Roles {
            &mut self.roles
        } else {
            &mut self.people
        };
        if name.is_empty() {
            return;
        }
        if !list.iter().any(|other| other == name) {
            list.push(name.into());
        }
        if matches!(slot, Slot::Assignee | Slot::Actors) {
            self.assignee = Some(name.into());
            if name.contains(',') {
                self.doubt(Doubt::Comma, name);
            }
        }
    }
}
