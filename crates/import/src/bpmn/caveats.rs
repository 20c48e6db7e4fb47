//! The caveats that a policy keeps of its BPMN model. A `{}` stands for a list of what each is about.

use wsp_model::policy::limits;

use super::{NodeName, Stall};
use crate::stored::{list, quoted};

// The flow of a case.
pub(crate) const SKIP_EXPRESSION: &str =
    "the skip expression of {} is taken to be switched on, so some routes skip it";
pub(crate) const CALL_ACTIVITY: &str = "what is called by {} is not read, and gives no steps";
pub(crate) const EMPTY_SUB_PROCESS: &str =
    "the sub-process {} is empty in this file, so its work gives no steps";
pub(crate) const TIMER_CYCLE: &str =
    "the timer {} can go off again and again; what it starts counts once";
pub(crate) const MULTI_INSTANCE: &str =
    "{} can run for several items or people; it counts once, for one person";
pub(crate) const AD_HOC: &str = "every task of the ad-hoc sub-process {} is taken to run";
pub(crate) const COMPLEX_GATEWAY: &str = "the complex gateway {} is taken for an inclusive one";
pub(crate) const COMPENSATION: &str = "the compensation at {} is taken to be possible in any case";
pub(crate) const NO_GATEWAY: &str =
    "the flows that leave {} have no gateway, so those without a condition are all taken";
pub(crate) const DEAD_LINK: &str = "the link {} leads nowhere, and is taken to end its branch";
pub(crate) const SENT_WITHIN: &str =
    "the signal or message at {} is taken to come at any time, though the process itself sends it";
pub(crate) const UNCONNECTED: &str = "no flow leads to {}, which is taken to start with the case";
pub(crate) const CONDITIONS: &str =
    "conditions are not worked out, so every combination of branches counts as a route";
pub(crate) const REPEATED: &str = "\
    {} can be repeated; a step in a loop counts once, as if the same person did it each time, and waits only \
    for steps that always come before it";
pub(crate) const ORDER_LEFT_OUT: &str =
    "the order leaves out {}, which would contradict another route";
pub(crate) const LOOSE_FLOWS: &str = "flows with a loose end were left out: {}";
pub(crate) const DEFAULT_FLOWS: &str =
    "no case could finish unless a default flow were taken along with others, so that was allowed";
pub(crate) const UNREACHED: &str = "left out, as no finished case gets there: {}";
pub(crate) const RAISED: &str =
    "automatic tasks are taken to be able to raise the error or escalation that is caught at {}";
pub(crate) const NOT_RAISED: &str =
    "automatic tasks are taken not to raise the error or escalation that is caught at {}";
pub(crate) const UNCAUGHT_ENDS_BRANCH: &str =
    "nothing catches the error at {}, which ends only its own branch, as in Camunda 7";
pub(crate) const UNCAUGHT_ENDS_CASE: &str =
    "nothing catches the error at {}, which is taken to end the case";

// Who may do a task.
pub(crate) const ASSIGNED_BUT_NO_STEP: &str =
    "the model says who does {}, but only a user task, a manual task or a plain task is a step";
pub(crate) const TEST_ACCOUNT: &str =
    "the assignee {} was taken for a test account, and passed over";
pub(crate) const EXPRESSION: &str = "expressions are not worked out, so the task's other assignments, or else its \
    lane, stand for {}";
pub(crate) const ANY_STARTER: &str = "anyone is taken to be able to start a case, and so to be {}";
pub(crate) const NAMED_STARTERS: &str =
    "only the candidate starters are taken to be able to start a case, and so to be {}";
pub(crate) const COMMA: &str =
    "the assignee {} has a comma, but is one person; only candidates can be a list";
pub(crate) const NAMED_AS_A_ROLE: &str =
    "the assignee {} has the name of a role, but to an engine is one person";
pub(crate) const CANDIDATES: &str = "\
    {} has an assignee and candidates; any of them is taken to be able to do it, though an engine gives it to \
    the assignee";
pub(crate) const LISTENER: &str = "a listener may change who gets {}, and is not followed";
pub(crate) const REASSIGNED: &str = "that a deadline can reassign {} is not followed";
pub(crate) const PARAMETERS: &str =
    "the parameters that narrow down who may do {} are not followed";
pub(crate) const NO_SUCH_RESOURCE: &str = "the resource {} is not in the file, and was passed over";
pub(crate) const EXCLUDED_EXPRESSION: &str =
    "the excluded owner {} is not worked out, and gives no rule";
pub(crate) const SKIPPABLE: &str =
    "no case is taken to skip {}, though the model lets an owner do that";
pub(crate) const SEVERAL_LANES: &str = "{} is in several lanes, of which only the first counts";

// Rules.
pub(crate) const RULE_IN_A_NOTE: &str = "the note {} sounds like a rule, and was not read as one";
pub(crate) const EXCLUDED_ROLE: &str =
    "the excluded owner {} is a role, and gives no rule, as only people can be excluded";
pub(crate) const EXCLUDED_UNMATCHED: &str =
    "the excluded owner {} is not whoever did an earlier step, and gives no rule";
pub(crate) const EXCLUDED_SOMETIMES: &str = "an excluded owner gives no rule where it holds only in some cases, as \
    its variable can change between {}";
pub(crate) const ASSIGNEE_SOMETIMES: &str =
    "the same assignee gives no rule where its variable can change between {}";
pub(crate) const SWIMLANE_BOUND: &str = "\
    by default jBPM gives the tasks of the lane {} to one person, which is a rule here; it does not hold if \
    Autoclaim is off";
pub(crate) const SWIMLANE_UNBOUND: &str = "\
    by default jBPM gives a task of the lane {} to whoever did the one before, if that person may do it; no \
    rule says so here";

/// Adds the caveat, if there is anything for it to be about.
pub(crate) fn add(
    caveats: &mut Vec<String>,
    caveat: &str,
    things: impl IntoIterator<Item = String>,
) {
    let mut things = things.into_iter().peekable();
    if things.peek().is_some() {
        caveats.push(caveat.replace("{}", &list(things)));
    }
}

pub(crate) fn other_processes(read: &str, others: &[String]) -> String {
    let others = list(others.iter().map(|name| quoted(name)));
    format!("only {} was read, and not {others}", quoted(read))
}

pub(crate) fn only_largest_routes() -> String {
    let most = limits::ROUTES.most;
    format!(
        "there are too many routes to keep (the limit is {most}), so only those that no other contains were kept"
    )
}

pub(crate) fn some_never_finish(stalls: &[Stall]) -> String {
    let words = |stall: &Stall| match stall {
        Stall::Waits { joins } => {
            let joins = list(joins.iter().map(node));
            format!("a case waits at {joins} for a branch that never comes")
        }
        Stall::PilesUp(place) => format!("work piles up at {}", node(place)),
        Stall::Loops => "a loop has no way out".into(),
        Stall::LoopsBySplit(split) => format!(
            "a loop has no way out (flows that leave {} without a gateway or a condition are all taken)",
            node(split)
        ),
    };
    let stalls = Vec::from_iter(stalls.iter().map(words)).join("; ");
    format!("some cases never finish, and make no route: {stalls}")
}

pub(crate) fn node(name: &NodeName) -> String {
    match name {
        NodeName::Named(name) => quoted(name),
        NodeName::Namesake { name, id } => format!("{} (id {})", quoted(name), quoted(id)),
        NodeName::Unnamed { tag, id } => format!("the {tag} {}", quoted(id)),
        NodeName::After { tag, id, before } => {
            format!("the {tag} {} after {}", quoted(id), quoted(before))
        }
    }
}

/// Something that a task says, and the task.
pub(crate) fn at(text: &str, task: &str) -> String {
    format!("{} at {}", quoted(text), quoted(task))
}

pub(crate) fn before(first: &str, second: &str) -> String {
    format!("{} before {}", quoted(first), quoted(second))
}

/// Two tasks between which a variable can change.
pub(crate) fn between(first: &str, second: &str, variable: &str) -> String {
    format!("{} and {} ({variable})", quoted(first), quoted(second))
}
