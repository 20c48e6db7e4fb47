### The Policy screen, which shows the whole policy at full width.

## The tabs

tabs_of_policy = Parts of the policy
tabs_paste_names = Paste names…
tabs_diagram = Diagram
tabs_roles = { $count ->
    [0] Roles
   *[other] Roles { GROUPED($count) }
}
tabs_people = { $count ->
    [0] People
   *[other] People { GROUPED($count) }
}
tabs_grants = Every grant
tabs_process = Process

## What the tables have in common

sheet_step = Step
# Heads a column that counts the resources.
sheet_can_do_it = Can do it
# $hidden is one or two of sheet_hidden.
sheet_show_more = Show more ({ $hidden } left)
sheet_hidden = { $kind ->
    [step] { size_steps }
    [resource] { size_resources }
    [role] { size_roles }
   *[route] { size_routes }
}
sheet_header_does = Rename, move or delete { $name }
sheet_only_route = { $route } only
sheet_some_routes = { $count } of { $total } routes
sheet_locked = locked
sheet_nobody_may = Nobody may do this step
sheet_only_one_may = Only one resource may do this step

## Diagram

modelled_not_drawn = A process without coordinates is not drawn if it has too many steps, or none.
modelled_all_routes = All routes
modelled_route_to_show = Route to show
modelled_diagnose = Can it be staffed? Can it get stuck?
modelled_kind_of_rule = Kind of rule
# A menu of the five messages below follows this one and the next.
modelled_pick_first = Click two tasks to add or remove the rule that they need
modelled_pick_second = Now click the task that goes with <b>{ $step }</b>. They will need
modelled_exclusion = different people
modelled_binding = the same person
modelled_different_departments = different departments
modelled_same_department = the same department
modelled_outranks = a higher rank at the first

## Roles

roles_members = { $count ->
    [one] 1 member
   *[other] { GROUPED($count) } members
}
roles_tick = { $role } may do { $step }
roles_label = Steps against roles
roles_none = A role lets all its members do its steps. Add one with + Role.
roles_no_members = Tick the steps of each role here, and its members under People.
roles_direct_grants = The counts include steps that are granted to people directly. Those are under Every grant.

## People

staff_label = People and their roles
staff_resource = Person or other resource
staff_department = Department
staff_rank = Rank
staff_rank_is = A whole number. Higher is more senior.
staff_none = Resources are the people, teams or machines that do the steps. Add one, or paste a column of names.
staff_hint = Only rules about departments or ranks need those. A higher rank is more senior.
staff_tick = { $resource } has the role { $role }
staff_department_of = Department of { $resource }
staff_rank_of = Rank of { $resource }
staff_rank_refused = That change was not made: a rank is a whole number such as 2, not “{ $text }”.

## Every grant

grants_none = Add steps and resources, or paste a column of names. Then tick who may do what, here or by role.
grants_direct = granted directly
grants_by_role = through a role; point at a cell or click it to see which
# The first letter of "role".
grants_role_mark = R
grants_tick_by_roles = { $is_direct ->
    [true] { grid_cell }, directly and as { $roles }
   *[false] { grid_cell }, as { $roles }
}

## Process

process_no_steps = Add steps, and then draw their order here.
process_order = Order
process_pick_first = Click a step and then the next to add or remove an arrow.
process_comes_first = Comes first
process_comes_after = Comes after it
process_order_list = The order as a list
process_routes = Routes
process_no_routes =
    Every case runs all the steps. If some cases skip some, add a route for each kind of case with + Route.
process_routes_hint = Each needs a plan of its own. Click a route's name to see it in the graph.
process_routes_label = Steps on each route
process_pick_second = Now choose the step that comes after { $step }.
process_not_drawn = More than { $most } steps are not drawn.
process_pair = { $first } before { $second }
process_tick = { $route } includes { $step }

## The rules, as a list or as a matrix

rules_label = Rules
rules_how_to_show = How to show the rules
rules_as_list = List
rules_as_matrix = Matrix
rules_none = A rule says, for example, that two steps need different people. In the matrix, one click adds that.
rules_heading = Rules { GROUPED($count) }
# $words is a rule.
rules_edit = Edit: { $words }
rules_matrix_label = Steps against steps
# Each argument is a sign.
rules_matrix_legend =
    { $different } different resources: a click adds or removes this. { $same } the same resource.
    { $other } another rule.
rules_matrix_tick = { $first } and { $second } need different resources
# $citation is rule_citation, or empty.
rules_matrix_tick_on = { rules_matrix_tick }{ $citation }
rules_matrix_tick_other = { rules_matrix_tick }. So far: { $rule }
