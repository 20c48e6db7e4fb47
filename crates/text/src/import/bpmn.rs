//! What the reader of BPMN models refuses, and what it changes in a policy.

use wsp_import::bpmn::{BpmnError, BpmnNote, NodeName, Stall};

use super::quoted;
use crate::{Sentence, Words, list, sentence, wording};

wording! { BpmnError:
    InvalidXml(cause) => bpmn_invalid_xml,
    CutShort => bpmn_cut_short,
    UnknownEntity(entity) => bpmn_unknown_entity,
    RepeatedId(id) => bpmn_repeated_id,
    CrossesBorder { from, to } => bpmn_crosses_border,
    NoTasks => bpmn_no_tasks,
    NoSuchProcess { wanted, processes = quoted(processes) } => bpmn_no_such_process,
    NothingTicked => bpmn_nothing_ticked,
    NeverFinishes { stalls = list::semicolons(stalls) } => bpmn_never_finishes,
    NothingRuns { tasks = list::some(tasks) } => bpmn_nothing_runs,
    TooManyStates(limit) => bpmn_too_many_states,
    TooManyRoutes(limit) => bpmn_too_many_routes,
    DiagramsTooLarge => bpmn_diagrams_too_large,
}

wording! { Stall:
    Waits { joins = list::some(joins) } => bpmn_stall_waits,
    PilesUp(node) => bpmn_stall_piles_up,
    Loops => bpmn_stall_loops,
    LoopsBySplit(node) => bpmn_stall_loops_by_split,
}

wording! { NodeName:
    Named(name) => bpmn_node_named,
    Namesake { name, id } => bpmn_node_namesake,
    Unnamed { tag, id } => bpmn_node_unnamed,
    After { tag, id, before } => bpmn_node_after,
}

impl Words for BpmnNote {
    fn sentence(&self) -> Sentence {
        use BpmnNote::*;
        match self {
            Unticked(tasks) => sentence!(bpmn_unticked, tasks = quoted(tasks)),
            AnotherModel => sentence!(bpmn_another_model),
            MatchedByName(tasks) => sentence!(bpmn_matched_by_name, tasks = quoted(tasks)),
            MatchedById(tasks) => sentence!(bpmn_matched_by_id, tasks = quoted(tasks)),
            MatchedByIdAlone(tasks) => sentence!(bpmn_matched_by_id_alone, tasks = quoted(tasks)),
            MatchedByPlace(tasks) => sentence!(bpmn_matched_by_place, tasks = quoted(tasks)),
            NewSteps(steps) => sentence!(bpmn_new_steps, steps = quoted(steps)),
            StepsRenamed(pairs) => {
                let each = |(old, new): &(String, String)| sentence!(bpmn_step_renamed, old, new);
                list::some(pairs.iter().map(each))
            }
            StepGone { step, rules } => {
                let mut clauses = vec![sentence!(bpmn_step_gone, step)];
                for (rule, stays) in rules {
                    clauses.push(sentence!(bpmn_rule_on_gone_step, rule, stays));
                }
                list::semicolons(clauses)
            }
            RuleNoLongerStated(rule) => sentence!(bpmn_rule_no_longer_stated, rule),
            BarNoLongerStated { people, steps } => {
                let (people, steps) = (list::some(people), list::some(steps));
                sentence!(bpmn_bar_no_longer_stated, people, steps)
            }
            LaneMatched { old, new } => sentence!(bpmn_lane_matched, old, new),
            RoleRenamed { old, new } => sentence!(bpmn_role_renamed, old, new),
            RoleCopied { old, new } => sentence!(bpmn_role_copied, old, new),
            StepTaken { step, holders } => {
                sentence!(bpmn_step_taken, step, holders = quoted(holders))
            }
            StepGiven { step, holders } => {
                sentence!(bpmn_step_given, step, holders = quoted(holders))
            }
            OwnSteps(steps) => sentence!(bpmn_own_steps, steps = quoted(steps)),
            OrderLost { first, second } => sentence!(bpmn_order_lost, first, second),
            RoutesGone(routes) => sentence!(bpmn_routes_gone, routes = quoted(routes)),
            StandInsRemoved(people) => sentence!(bpmn_stand_ins_removed, people = quoted(people)),
            IdleRole {
                role,
                members,
                meant,
            } => {
                let members = list::some(members);
                match meant {
                    Some(meant) => sentence!(bpmn_misspelt_role, role, members, meant),
                    None => sentence!(bpmn_idle_role, role, members),
                }
            }
            SplitBinding(steps) => sentence!(bpmn_split_binding, steps = list::some(steps)),
        }
    }
}
