### What the reader of BPMN models refuses, assumes and changes. These are clauses, with no capital and no full stop.

## Refusals

# $cause is what the XML parser says, in English.
bpmn_invalid_xml = not valid XML: { $cause }
bpmn_cut_short = not valid XML: it ends too early; was the file cut short?
bpmn_unknown_entity = the entity { QUOTED($entity) } is not one of XML's own, and no other is expanded or loaded
bpmn_repeated_id = two elements have the id { QUOTED($id) }
bpmn_crosses_border =
    the flow from { $from } to { $to } crosses the border of a sub-process, which BPMN does not allow
bpmn_no_tasks = the model has no user task, manual task or plain task, and so no steps
bpmn_no_such_process = no process named { QUOTED($wanted) } has a task for a person; the model has { $processes }
bpmn_nothing_ticked = no task is ticked, so there are no steps
bpmn_never_finishes = no case of this process can finish: { $stalls }
bpmn_nothing_runs = no finished case runs { $tasks }
# $limit is such as "this is over the limit of 200 routes".
bpmn_too_many_states = { $limit }; too much of it can happen at the same time
bpmn_too_many_routes =
    { $limit }, even without those that another contains; leave out tasks that no rule is about, or split the process
bpmn_diagrams_too_large = the diagrams are too large to draw

## Why a case does not finish

bpmn_stall_waits = a case waits at { $joins } for a branch that never comes
bpmn_stall_piles_up = work piles up at { $node }
bpmn_stall_loops = a loop has no way out
bpmn_stall_loops_by_split =
    a loop has no way out (flows that leave { $node } without a gateway or a condition are all taken)

## A task, a gateway or an event. $tag is its element's name in the file, such as exclusiveGateway.

bpmn_node_named = { QUOTED($name) }
bpmn_node_namesake = { QUOTED($name) } (id { QUOTED($id) })
bpmn_node_unnamed = the { $tag } { QUOTED($id) }
bpmn_node_after = the { $tag } { QUOTED($id) } after { QUOTED($before) }

## Guesses

bpmn_guess_process = only { QUOTED($read) } was read, and not { $others }
# $stand_ins is a list of the next message.
bpmn_guess_staff = nobody is named for some roles, so the policy has { $stand_ins }
bpmn_stand_ins =
    { $count ->
        [one] { $count } stand-in for { QUOTED($role) }
       *[other] { GROUPED($count) } stand-ins for { QUOTED($role) }
    }

## How the tasks of a changed model were matched with the earlier ones

bpmn_another_model =
    hardly any task has the name that it had, so this was taken for another model, whose numbered ids say nothing
bpmn_matched_by_name =
    the ids seem to have been numbered afresh, so check the rules of what was matched by name: { $tasks }
bpmn_matched_by_id = ids and names disagree, so check the rules of what was matched by id: { $tasks }
bpmn_matched_by_id_alone =
    a numbered id may have been used again for another task, so check the rules of what was matched by id alone:
    { $tasks }
bpmn_matched_by_place =
    tasks of one name have new ids, so check the rules of what was matched by its place in the flow: { $tasks }

## Changes to steps, rules and routes. $rule is a clause, such as "Order and Pay need different resources".

bpmn_unticked = left out, as no person does it: { $tasks }
bpmn_new_steps = new in the model, and in none of your rules yet: { $steps }
bpmn_step_renamed = { QUOTED($old) } is now { QUOTED($new) }
bpmn_step_gone = { QUOTED($step) } is no longer a step of the model
# It follows the message above, once for each rule on that step.
bpmn_rule_on_gone_step =
    { $stays ->
        [true] the rule that { $rule } loses it
       *[false] the rule that { $rule } is removed
    }
bpmn_rule_no_longer_stated =
    the earlier model had the rule that { $rule }, and this one does not; the policy keeps the rule, so delete it
    there if it no longer holds
bpmn_bar_no_longer_stated =
    the earlier model had the rule that { $people } may not do { $steps }, and this one does not; the policy keeps
    the rule, so delete it there if it no longer holds
bpmn_own_steps = not in the model, and so kept on every route: { $steps }
bpmn_order_lost = { QUOTED($first) } can no longer come before { QUOTED($second) }
bpmn_routes_gone = routes that the model no longer has: { $routes }

## Changes to roles and people

bpmn_lane_matched =
    by its tasks, the lane { QUOTED($new) } was taken for the earlier { QUOTED($old) }; check its people
bpmn_role_renamed = the role { QUOTED($old) } is now { QUOTED($new) }
bpmn_role_copied = the new role { QUOTED($new) } has the people of { QUOTED($old) }
bpmn_step_taken = { QUOTED($step) } is taken from { $holders }
bpmn_step_given = { QUOTED($step) } goes to { $holders }
bpmn_stand_ins_removed = stand-ins were removed, as their roles have people now: { $people }
bpmn_idle_role = the role { QUOTED($role) }, of { $members }, has no task in the model
bpmn_misspelt_role = { bpmn_idle_role }; did you mean { QUOTED($meant) }?
bpmn_split_binding = the model gives { $steps } to the same person, but nobody has the roles for that yet
