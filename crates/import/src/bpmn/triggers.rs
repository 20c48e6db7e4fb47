//! What sets an event off, or what it throws.

use super::xml::{ById, Element};

#[derive(Clone, Copy)]
pub(crate) struct Trigger<'a> {
    /// Such as `timer` or `error`.
    pub kind: &'a str,
    pub definition: &'a Element,
    /// The id of its error, escalation, signal or message. It may be empty, as may the code.
    pub reference: &'a str,
    /// What engines match errors and escalations by.
    pub code: &'a str,
}

impl<'a> Trigger<'a> {
    fn of(element: &'a Element, by_id: &ById<'a>) -> Option<Self> {
        let definition = match element.tag.as_str() {
            "eventDefinitionRef" => by_id.get(element.text_reference())?,
            _ => element,
        };
        let kind = definition.tag.strip_suffix("EventDefinition")?;
        let (reference, code) = (format!("{kind}Ref"), format!("{kind}Code"));
        let reference = definition.reference(&reference);
        let code = match by_id.get(reference).filter(|named| named.tag == kind) {
            Some(named) => named.get(&code),
            None if reference.is_empty() => definition.get_any(&code),
            // Engines take a reference to nothing for the code itself.
            None => reference,
        };
        Some(Self {
            kind,
            definition,
            reference,
            code,
        })
    }

    /// Whether it comes from within the activity that it is caught on.
    pub(crate) fn is_thrown(&self) -> bool {
        matches!(self.kind, "error" | "escalation" | "cancel")
    }
}

/// Of several, those that steer the flow come first.
pub(crate) fn triggers<'a>(event: &'a Element, by_id: &ById<'a>) -> Vec<Trigger<'a>> {
    let children = event.children.iter();
    let mut all = Vec::from_iter(children.filter_map(|child| Trigger::of(child, by_id)));
    all.sort_by_key(|one| !one.is_thrown() && !matches!(one.kind, "terminate" | "link"));
    all
}

/// The errors that a task says it can raise, as Camunda 7 and Flowable write them.
pub(crate) fn declared_errors<'a>(task: &'a Element, by_id: &ById<'a>) -> Vec<Trigger<'a>> {
    let declared = |extension: &'a Element| match extension.tag.as_str() {
        "errorEventDefinition" => Trigger::of(extension, by_id),
        "mapException" => Some(Trigger {
            kind: "error",
            definition: extension,
            reference: "",
            code: extension.get_any("errorCode"),
        }),
        _ => None,
    };
    task.extensions().filter_map(declared).collect()
}
