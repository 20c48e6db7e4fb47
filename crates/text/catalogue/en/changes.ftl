### What the page says of an edit, a link or a file that the user has just brought.

notice_edit_refused = That change was not made: { $cause }.
notice_workbook_refused = Not saved: { $cause }.

## Links

notice_link_refused = This link could not be opened: { $cause }.
notice_answers_do_not_fit = its answers do not fit its homework
notice_link_unknown_name = { $kind ->
    [step] What this link supposes was left out: it names a step “{ $name }”, which its policy lacks.
    [route] What this link supposes was left out: it names a route “{ $name }”, which its policy lacks.
   *[resource] What this link supposes was left out: it names a resource “{ $name }”, which its policy lacks.
}
notice_no_homework_found = no policy was found that has all these wishes; ask for fewer

## Files. $size and $before are counts of steps, resources and rules.

notice_read = Read { $files } ({ $format }): { $size }.
notice_read_into_open = Read { $files } ({ $format }): the policy had { $before }, and now has { $size }.
notice_read_note = Note: { $note }.
notice_title_of_paste = Pasted policy

## Changes in Diagnose that can be undone

notice_nothing_supposed = Nothing is supposed any more.
notice_supposition_dropped = A supposition was dropped.
notice_case_restarted = The case was started again.
notice_case_replaced = The case that you walked was replaced.

## Names that are typed or pasted

naming_refused = Not renamed: { $cause }. It is still “{ $original }”.
naming_lookalike = { $kind ->
    [step] There is already a step named “{ $known }”.
    [role] There is already a role named “{ $known }”.
    [department] There is already a department named “{ $known }”.
    [route] There is already a route named “{ $known }”.
   *[resource] There is already a resource named “{ $known }”.
} “{ $typed }” counts as another one.
naming_use_known = Use “{ $known }”
naming_go_back = Go back to “{ $original }”
# $pairs is a list of naming_taken_for.
naming_respelt = Some names were taken for known ones, and not added: { $pairs }.
naming_taken_for = “{ $new }” for “{ $known }”
naming_add_anyway = Add them all the same
# $pairs is a list of naming_beside.
naming_lookalikes = Some names look alike, and each counts by itself: { $pairs }.
naming_beside = “{ $new }” beside “{ $known }”
naming_use_known_names = Use the known names
naming_department_taken = “{ $typed }” was taken for the department “{ $known }”.
naming_department_apart = Make “{ $typed }” another department
naming_department_new = “{ $typed }” is a new department, beside “{ $known }”. Are they the same?

## Which plan an export saves

answer_none = The fast engine found no plan.
answer_of_engine = This is the fast engine's plan.
answer_of_search = This is the search's plan, at node { GROUPED($node) }.
answer_by_hand = This is the plan that you found by hand.
answer_route = The route is “{ $name }”.
answer_supposing = It is supposed that { $supposed }.

## How large a search is

search_size = { $count ->
    [one] 1 node
   *[other] { GROUPED($count) } nodes
}
search_size_at_least = { $count ->
    [one] at least 1 node
   *[other] at least { GROUPED($count) } nodes
}
