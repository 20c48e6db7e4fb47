### Why a rule, an edit or a running case is refused, each as a clause that follows a colon.
### Also what an edit took away.

# A refusal that is worded elsewhere, with nothing added.
refusal_passed_on = { $cause }

## Rules. $kind is the rule's type, as a policy file spells it.

rule_excluded_from_itself = “{ $step }” is excluded from itself; an exclusion needs different steps
rule_exclusion_too_short = an exclusion needs at least two steps
rule_not_a_pair = a rule of type { $kind } needs exactly two different steps
rule_too_few_steps = a rule of type { $kind } needs at least two different steps
rule_no_step = this { $kind } rule names no step
rule_no_team = a one-team rule needs at least one team

## Edits

edit_rule_repeated = the policy already has this rule
edit_rule_gone = the policy no longer has this rule
edit_empty_name = { $kind ->
    [step] a step needs a name
    [resource] a resource needs a name
    [role] a role needs a name
    [department] a department needs a name
   *[route] a route needs a name
}
edit_name_taken = { $kind ->
    [step] there is already a step named “{ $name }”
    [resource] there is already a resource named “{ $name }”
    [role] there is already a role named “{ $name }”
    [department] there is already a department named “{ $name }”
   *[route] there is already a route named “{ $name }”
}
edit_all_names_taken = { $kind ->
    [step] the policy already has a step of each of these names
    [resource] the policy already has a resource of each of these names
    [role] the policy already has a role of each of these names
    [department] the policy already has a department of each of these names
   *[route] the policy already has a route of each of these names
}
edit_not_lockable = { $kind ->
    [department] a department cannot be locked
   *[route] a route cannot be locked
}
edit_granted_by_roles =
    { $resource } may do { $step } as { $roles }; change the role or its members on the Policy screen
edit_cycle = { $count ->
    [one] the order has a cycle: { $steps } would come before itself
   *[other] the order has a cycle: each of { $steps } would come before the next, and the last before the first
}
edit_off_every_route = every step must be on some route, but no route has { $steps }

## A running case

case_off_route = the route “{ $route }” does not have { $steps }
case_on_no_route = no route has all of { $steps }
case_step_skipped = “{ $step }” is done, but “{ $first }” comes before it and is not
case_unauthorized = “{ $resource }” may not do “{ $step }”
case_breaks_rule = the done steps break the rule that { $rule }

## What an edit took away

loss_deleted = { $kind ->
    [step] Deleted the step “{ $name }”.
    [resource] Deleted the resource “{ $name }”.
    [role] Deleted the role “{ $name }”.
    [department] Deleted the department “{ $name }”.
   *[route] Deleted the route “{ $name }”.
}
loss_of_rules = Removed the rule that { $rules }.
loss_toggled_step = { $granted ->
    [true] Granted “{ $name }” to everyone.
   *[false] Withdrew every direct grant of “{ $name }”.
}
loss_toggled_resource = { $granted ->
    [true] Granted every step to “{ $name }”.
   *[false] Withdrew every direct grant from “{ $name }”.
}

## These follow loss_deleted.

loss_of_role =
    It had let { $members ->
        [one] 1 resource
       *[other] { GROUPED($members) } resources
    } do { $steps ->
        [one] 1 step
       *[other] { GROUPED($steps) } steps
    }.
loss_of_department = That leaves { $members } with no department.
loss_of_route = No other route had { $steps }, so now they all do.
loss_rules_gone = { $count ->
    [one] 1 rule went with it: { $rules }.
   *[other] { GROUPED($count) } rules went with it: { $rules }.
}
loss_rules_changed = { $count ->
    [one] 1 rule changed, to { $rules }.
   *[other] { GROUPED($count) } rules changed, to { $rules }.
}
