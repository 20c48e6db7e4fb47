### What the page says to a learner who searches by hand. Codes are numbered from 1.

## The node in view

coach_code_for_step = code { $code } for { $step }
# $choice is coach_code_for_step, or such as "team 1 for Order and Pay".
coach_tried = You tried { $choice }
coach_start = You do the search
coach_how =
    Steps with the same code will share a resource. The page runs checks C and A. You make check M, whenever a code is
    left without a resource.
coach_all_matched = Every code has a resource of its own, so check M passes.
coach_matching_exists = Check M passes here. You need the whole matching only at the last step.

## What to do next. $kind is what is picked at this level of the tree, and $steps is what for.

coach_check_m =
    Now check M: give code { $code } a resource of its own, or say that no matching exists. Going on says that one does.
coach_pick = { $kind ->
   *[code] Pick a code for <name>{ $steps }</name> in the tree.
    [team] Pick a team for <name>{ $steps }</name> in the tree.
    [department] Pick a department for <name>{ $steps }</name> in the tree.
    [rank] Pick a rank for <name>{ $steps }</name> in the tree.
    [case] Pick a case for <name>{ $steps }</name> in the tree.
}
coach_pick_another = { $kind ->
   *[code] Pick another code for <name>{ $steps }</name> in the tree, or backtrack.
    [team] Pick another team for <name>{ $steps }</name> in the tree, or backtrack.
    [department] Pick another department for <name>{ $steps }</name> in the tree, or backtrack.
    [rank] Pick another rank for <name>{ $steps }</name> in the tree, or backtrack.
    [case] Pick another case for <name>{ $steps }</name> in the tree, or backtrack.
}
coach_none_left = { $kind ->
   *[code] No code is left for <name>{ $steps }</name>. Backtrack.
    [team] No team is left for <name>{ $steps }</name>. Backtrack.
    [department] No department is left for <name>{ $steps }</name>. Backtrack.
    [rank] No rank is left for <name>{ $steps }</name>. Backtrack.
    [case] No case is left for <name>{ $steps }</name>. Backtrack.
}

## Remarks on a move

coach_displaced = Code { $code } has lost its resource, and needs another.
coach_cannot_tell = The page cannot tell yet whether a plan exists. Search on.

## Hints

coach_hint_free = Hint: give code { $code } to <name>{ $resource }</name>, which is free.
# $holder is the code that has the resource now.
coach_hint_taken = Hint: give code { $code } to <name>{ $resource }</name>. Code { $holder } can then move on.
coach_hint_hall_set = Hint: count the resources that codes { $codes } have between them.
coach_hint_try = Hint: { $choice } passes the checks.
coach_hint_backtrack = Hint: nothing that is left on this row can lead to a plan. Backtrack.
coach_hint_nothing_left = Hint: nothing that is left anywhere passes the checks. What does that prove?

## Mistakes

coach_may_not_do = <name>{ $resource }</name> cannot take code { $code }: it may not do <name>{ $step }</name>.
# $rule is a clause that says what the rule demands.
coach_over_capacity = <name>{ $resource }</name> cannot take code { $code }, by the rule that { $rule }.
coach_ruled_out = <name>{ $resource }</name> cannot take code { $code }: a choice made higher in the tree rules it out.
coach_missed_matching =
    With code { $code } for <name>{ $step }</name>, a matching does exist. A code may take another's resource, if that
    one can move on.
coach_went_on = You went on from code { $code } for <name>{ $step }</name>, but check M fails there.
coach_missed_plan = You said that no plan exists, but there is one.
coach_not_shown =
    You said that no plan exists before your search had shown it. A code that passes the checks was still left to try.

## The learner's $own nodes beside the $mpb nodes of MPB

coach_mpb_unfinished = { $own ->
    [one] You tried { $own } node. MPB has no verdict after { GROUPED($mpb) }.
   *[other] You tried { GROUPED($own) } nodes. MPB has no verdict after { GROUPED($mpb) }.
}
coach_mpb_stopped = { $own ->
    [one] You tried { $own } node before you stopped. MPB needs { GROUPED($mpb) } for its verdict.
   *[other] You tried { GROUPED($own) } nodes before you stopped. MPB needs { GROUPED($mpb) } for its verdict.
}
coach_mpb_not_shown = { $own ->
    [one] You tried { $own } node. MPB needs { GROUPED($mpb) } to show that there is no plan.
   *[other] You tried { GROUPED($own) } nodes. MPB needs { GROUPED($mpb) } to show that there is no plan.
}
coach_mpb_more = { $own ->
    [one]
        You tried { $own } node, and MPB needs { GROUPED($mpb) }. It tries every code in order, even those that you
        skipped.
   *[other]
        You tried { GROUPED($own) } nodes, and MPB needs { GROUPED($mpb) }. It tries every code in order, even those
        that you skipped.
}
coach_mpb_equal = { $own ->
    [one] You tried { $own } node, just as many as MPB.
   *[other] You tried { GROUPED($own) } nodes, just as many as MPB.
}
coach_mpb_fewer = { $own ->
    [one]
        You tried { $own } node, and MPB needs only { GROUPED($mpb) }. It takes old codes first, and leaves no branch
        unfinished.
   *[other]
        You tried { GROUPED($own) } nodes, and MPB needs only { GROUPED($mpb) }. It takes old codes first, and leaves no
        branch unfinished.
}
