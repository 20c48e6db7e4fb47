### A node at which the search picks a team, a department, a rank or a case for a rule.

## Its name. A department goes by its own.

pick_team = team { $number }
pick_case = case { $number }
pick_rank = rank { $rank }
# Where no resource has one.
pick_some_department = a department
pick_some_rank = a rank
pick_for = { $pick } for { $steps }

## The few letters that fit in the node

pick_short_team = T{ $number }
pick_short_rank = R{ $rank }
pick_short_if = if
pick_short_else = else

## As a node further down recalls it

pick_if = { $step } goes to { $given }
pick_else = { $step } does not go to { $given }
pick_of_rule = { $pick } ({ $rule })

## What it does to the rule's steps, before its check is revealed and once it has $passed
## $citation is the rule's name and reason in brackets, with a space before them, or nothing.

pick_narrows = { $passed ->
    [true] These steps may now go only to <name>{ $who }</name>, and each still has a resource{ $citation }.
   *[false] These steps would go only to <name>{ $who }</name>{ $citation }.
}
pick_narrows_departments = { $passed ->
    [true] <name>{ $first }</name> may now go only to <name>{ $class }</name>, and <name>{ $second }</name> only to
        another department, and each still has a resource{ $citation }.
   *[false] <name>{ $first }</name> would go only to <name>{ $class }</name>, and <name>{ $second }</name> only to
        another department{ $citation }.
}
pick_narrows_ranks = { $passed ->
    [true] <name>{ $first }</name> may now go only to <name>{ $class }</name>, and <name>{ $second }</name> only to
        a lower rank, and each still has a resource{ $citation }.
   *[false] <name>{ $first }</name> would go only to <name>{ $class }</name>, and <name>{ $second }</name> only to
        a lower rank{ $citation }.
}
pick_narrows_if = { $passed ->
    [true] <name>{ $first }</name> may now go only to <name>{ $given }</name>, and so <name>{ $second }</name> only
        to <name>{ $then }</name>, and each still has a resource{ $citation }.
   *[false] <name>{ $first }</name> would go only to <name>{ $given }</name>, and so <name>{ $second }</name> only
        to <name>{ $then }</name>{ $citation }.
}
pick_narrows_else = { $passed ->
    [true] <name>{ $first }</name> may now go to anyone but <name>{ $given }</name>, which frees
        <name>{ $second }</name>, and each still has a resource{ $citation }.
   *[false] <name>{ $first }</name> would go to anyone but <name>{ $given }</name>, which frees
        <name>{ $second }</name>{ $citation }.
}

## Why it fails

# $failure is one of the clauses below. $within is as for node_nobody.
pick_fails = { $within ->
    [team] { $failure } within the teams chosen earlier{ $citation }.
    [department] { $failure } within the departments chosen earlier{ $citation }.
    [rank] { $failure } within the ranks chosen earlier{ $citation }.
    [case] { $failure } within the cases chosen earlier{ $citation }.
    [option] { $failure } within the options chosen earlier{ $citation }.
   *[none] { $failure }{ $citation }.
}
pick_no_departments = No resource has a department
pick_no_ranks = No resource has a rank
pick_nobody_in = No one in <name>{ $class }</name> may do <name>{ $step }</name>
pick_nobody_outside = No one in a department other than <name>{ $class }</name> may do <name>{ $step }</name>
pick_nobody_of_rank = No one of <name>{ $class }</name> may do <name>{ $step }</name>
pick_nobody_below = No one below <name>{ $class }</name> may do <name>{ $step }</name>
pick_nobody_else = No one but <name>{ $given }</name> may do <name>{ $step }</name>
pick_nobody_given =
    In this case <name>{ $step }</name> goes to <name>{ $given }</name>, but no such resource may do it
pick_nobody_then =
    If <name>{ $first }</name> goes to <name>{ $given }</name>, then <name>{ $step }</name> must go to
    <name>{ $then }</name>, but no such resource may do it
pick_nobody_at_all = No resource may do <name>{ $step }</name>
pick_nobody_in_team = No one in this team (<name>{ $team }</name>) may do <name>{ $step }</name>
