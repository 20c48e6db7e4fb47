### What the search tries at a node, why that passes or fails, and what it does next.

## The levels of the tree
## $kind is what a level picks: a code for a step, or a team, department, rank or case for a rule.

level_label = { $kind ->
    [team] Team for { $steps }
    [department] Department for { $steps }
    [rank] Rank for { $steps }
   *[case] Case for { $steps }
}
level_row = { $kind ->
    [team] Pick a team
    [department] Pick a department
    [rank] Pick a rank
   *[case] Pick a case
}
level_row_of_rule = { $kind ->
    [team] Pick a team for { $rule }
    [department] Pick a department for { $rule }
    [rank] Pick a rank for { $rule }
   *[case] Pick a case for { $rule }
}

## What is tried

node_try_code = Try code { $code } for { $step }
# $pick is a pick_for.
node_try_pick = Try { $pick }

## A code that has not failed, as its checks are revealed

node_would_share = <name>{ $step }</name> would share a resource with <name>{ $others }</name>.
node_would_start = <name>{ $step }</name> would start a new code, and so need a resource of its own.
node_breaks_no_rule = Giving <name>{ $step }</name> code { $code } breaks no rule.
# $resources is a list of names, or node_many_resources.
node_candidates = <name>{ $resources }</name> may do every step of code { $code } (<name>{ $steps }</name>).
node_many_resources = { GROUPED($count) } resources
node_pb_doomed = The codes can no longer all be matched, but PB will not check M until the last step.
node_pb_waits = PB leaves check M for the last step.
node_joins = <name>{ $step }</name> joins code { $code }, and <name>{ $resource }</name> may do all its steps.
node_starts = <name>{ $step }</name> starts code { $code }, and <name>{ $resource }</name> is free to take it.
# $moves is a list of the two clauses below.
node_takeover = Code { $code } takes over <name>{ $resource }</name>, { $moves }, and every code has a resource again.
node_takeover_move = code { $code } moves to <name>{ $resource }</name>
node_takeover_more = { $count ->
    [one] 1 more moves on
   *[other] { $count } more move on
}

## Check C fails
## $citation is the rule's name and reason in brackets, with a space before them, or nothing.

node_broken_exclusion =
    <name>{ $steps }</name> need different resources, so they cannot share code { $codes }{ $citation }.
node_broken_binding =
    <name>{ $steps }</name> must have the same resource, so they cannot have codes { $codes }{ $citation }.
node_broken_at_most = { $k ->
    [one] <name>{ $steps }</name> may use at most 1 resource, but this would make { $used }{ $citation }.
   *[other] <name>{ $steps }</name> may use at most { GROUPED($k) } resources, but this would make
        { $used }{ $citation }.
}
node_broken_at_least = { $k ->
    [one] <name>{ $steps }</name> must use at least 1 resource, but this would leave them { $most } at
        most{ $citation }.
   *[other] <name>{ $steps }</name> must use at least { GROUPED($k) } resources, but this would leave them { $most }
        at most{ $citation }.
}
node_broken_at_least_on_route = { $k ->
    [one] <name>{ $steps }</name> must use at least 1 resource on this route, but this would leave them { $most } at
        most{ $citation }.
   *[other] <name>{ $steps }</name> must use at least { GROUPED($k) } resources on this route, but this would leave
        them { $most } at most{ $citation }.
}

## Check A fails

# $nobody is a node_nobody, and $count the number of steps.
node_no_resource = { $count ->
    [1] { $nobody } may do <name>{ $steps }</name>.
    [2] { $nobody } may do both <name>{ $steps }</name>, so they cannot share code { $code }.
   *[other] { $nobody } may do all of <name>{ $steps }</name>, so they cannot share code { $code }.
}
# $within is the kind of the picks above that bear on the steps: "option" if they are of several kinds.
node_nobody = { $within ->
    [team] No resource in the chosen team
    [department] No resource in the chosen department
    [rank] No resource in the chosen rank
    [case] No resource in the chosen case
    [option] No resource in the chosen option
   *[none] No resource
}
node_over_capacity_of_all =
    One resource would do <name>{ $steps }</name>, but none may do more than { $k } of
    <name>{ $limited }</name>{ $citation }.
# $counted is how many of the $count steps the capacity limits.
node_over_capacity = { $count ->
    [one] Only <name>{ $resources }</name> may do <name>{ $steps }</name>, but { node_steps_over }{ $citation }.
   *[other] Only <name>{ $resources }</name> may do all of <name>{ $steps }</name>, but
        { node_steps_over }{ $citation }.
}
node_steps_over = { $counted ->
    [one] 1 step is over a capacity of { $k }
   *[other] { $counted } steps are over a capacity of { $k }
}
node_over_capacities = { $count ->
    [one] Only <name>{ $resources }</name> may do <name>{ $steps }</name>, but that is over the capacity of
        each{ $citation }.
   *[other] Only <name>{ $resources }</name> may do all of <name>{ $steps }</name>, but that is over the capacity of
        each{ $citation }.
}

## Check M fails

node_hall_set =
    Codes { $codes } need { $count } different resources, but only <name>{ $resources }</name> can take them.

## After the reason for a failure

node_picked_above = Picked above: <name>{ $picks }</name>.

## What a failure of each check means, in a legend

node_failure_c = breaks a rule
node_failure_a = no resource for the code
node_failure_m = too few resources for all codes

## The next move

move_plan = Every step has a code and every code a resource: this is a plan.
move_down = { $kind ->
    [team] The search goes on to pick a team for <name>{ $steps }</name>.
    [department] The search goes on to pick a department for <name>{ $steps }</name>.
    [rank] The search goes on to pick a rank for <name>{ $steps }</name>.
    [case] The search goes on to pick a case for <name>{ $steps }</name>.
   *[code] The search goes on to <name>{ $steps }</name>.
}
move_next_code = The search tries code { $code } next.
move_next_pick = The search tries <name>{ $pick }</name> next.

# One of these two clauses is the $none_left of the messages after them.
move_none_left = { $kind ->
    [team] No team is left for <name>{ $steps }</name>
    [department] No department is left for <name>{ $steps }</name>
    [rank] No rank is left for <name>{ $steps }</name>
    [case] No case is left for <name>{ $steps }</name>
   *[code] No code is left for <name>{ $steps }</name>
}
move_no_new_code = No code is left for <name>{ $steps }</name> (there cannot be more codes than resources)
move_back = { $kind ->
    [team] { $none_left }, so the search backtracks to the team for <name>{ $steps }</name>.
    [department] { $none_left }, so the search backtracks to the department for <name>{ $steps }</name>.
    [rank] { $none_left }, so the search backtracks to the rank for <name>{ $steps }</name>.
    [case] { $none_left }, so the search backtracks to the case for <name>{ $steps }</name>.
   *[code] { $none_left }, so the search backtracks to <name>{ $steps }</name>.
}
move_no_more_patterns = { $none_left }, nor anywhere above it: there are no more patterns.
move_no_plan = { $none_left }, nor anywhere above it: no plan exists.

## The lines of the pseudocode. Their spaces show.

pseudocode_teams = at a team rule, try each team in turn
pseudocode_options = at a rule with options, try each in turn
pseudocode_loop = for each code, old ones first, then a new one
pseudocode_give = {"  "}give the code to the step
pseudocode_c = {"  "}C  if a rule is broken, try the next
pseudocode_a = {"  "}A  if no resource covers it, try the next
pseudocode_m_of_mpb = {"  "}M  if no matching exists, try the next
pseudocode_m_of_pb = {"  "}M  last step only: if no matching, next
pseudocode_plan = {"  "}if every step has a code, return the plan
pseudocode_descend = {"  "}search the next step
pseudocode_backtrack = backtrack
