//! What the reader of models has against one, and what it tells of the changes to a policy.

use serde::{Deserialize, Serialize};
use wsp_model::policy::CitedRule;
use wsp_model::policy::limits::OverLimit;

/// Why a model gives no policy.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BpmnError {
    /// With what the XML parser says.
    InvalidXml(String),
    CutShort,
    /// An entity that is not one of XML's own, with its `&` and `;`.
    UnknownEntity(String),
    RepeatedId(String),
    /// A flow crosses the border of a sub-process.
    CrossesBorder {
        from: Box<NodeName>,
        to: Box<NodeName>,
    },
    NoTasks,
    NoSuchProcess {
        wanted: String,
        processes: Vec<String>,
    },
    NothingTicked,
    NeverFinishes {
        stalls: Vec<Stall>,
    },
    /// No finished case runs any of the tasks.
    NothingRuns {
        tasks: Vec<NodeName>,
    },
    TooManyStates(OverLimit),
    TooManyRoutes(OverLimit),
    DiagramsTooLarge,
}

/// How a reader can find a task, a gateway or an event in the model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum NodeName {
    Named(String),
    /// Another node has its name too.
    Namesake {
        name: String,
        id: String,
    },
    Unnamed {
        tag: String,
        id: String,
    },
    /// It has no name, but a node that leads to it has.
    After {
        tag: String,
        id: String,
        before: String,
    },
}

/// A way in which a case can fail to finish.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stall {
    /// It waits at these joins for a branch that never comes.
    Waits {
        joins: Vec<NodeName>,
    },
    /// Tokens gather at the node without bound.
    PilesUp(NodeName),
    Loops,
    /// It loops, perhaps since this node takes all its flows where a choice was meant.
    LoopsBySplit(NodeName),
}

/// What reading a model has done to a policy. A list of names is never empty.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BpmnNote {
    /// Tasks that no person does.
    Unticked(Vec<String>),
    /// The model has so little of the open policy's that its numbered ids were not matched.
    AnotherModel,
    /// Tasks whose ids and names disagree, and that were matched by name.
    MatchedByName(Vec<String>),
    /// Tasks whose ids and names disagree, and that were matched by id.
    MatchedById(Vec<String>),
    /// Tasks with a new name, whose numbered id may have been used again.
    MatchedByIdAlone(Vec<String>),
    /// Tasks that share a name and have new ids.
    MatchedByPlace(Vec<String>),
    NewSteps(Vec<String>),
    /// The old and the new name of each.
    StepsRenamed(Vec<(String, String)>),
    /// With each rule on the step, and whether that has enough steps left to stay.
    StepGone {
        step: String,
        rules: Vec<(CitedRule, bool)>,
    },
    /// The earlier model stated this rule, and the policy keeps it.
    RuleNoLongerStated(CitedRule),
    /// The same, where the rule bars some people from some steps.
    BarNoLongerStated {
        people: Vec<String>,
        steps: Vec<String>,
    },
    /// A lane was taken for an earlier one because of the tasks in it.
    LaneMatched {
        old: String,
        new: String,
    },
    RoleRenamed {
        old: String,
        new: String,
    },
    /// A new role has the people of an old one.
    RoleCopied {
        old: String,
        new: String,
    },
    StepTaken {
        step: String,
        holders: Vec<String>,
    },
    StepGiven {
        step: String,
        holders: Vec<String>,
    },
    /// Steps that the user added, and that are kept on every route.
    OwnSteps(Vec<String>),
    /// A pair that the user added to the order would now close a circle.
    OrderLost {
        first: String,
        second: String,
    },
    RoutesGone(Vec<String>),
    StandInsRemoved(Vec<String>),
    /// A role of a staff table has no task. `meant` is a role of the model that is spelt much like it.
    IdleRole {
        role: String,
        members: Vec<String>,
        meant: Option<String>,
    },
    /// The model binds these steps, but nobody may do them all.
    SplitBinding(Vec<String>),
}

/// The note on these names, if there are any.
pub(super) fn note_on(
    names: impl IntoIterator<Item: Into<String>>,
    note: impl FnOnce(Vec<String>) -> BpmnNote,
) -> Option<BpmnNote> {
    let names: Vec<String> = names.into_iter().map(Into::into).collect();
    (!names.is_empty()).then(|| note(names))
}
