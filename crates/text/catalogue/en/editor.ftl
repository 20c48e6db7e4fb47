### The policy editor beside the search and the diagnosis.

## The panel

editor_label = Policy
editor_widen = Widen the editor
editor_authorizations = Who may do what
editor_exclusions = Exclusions
editor_group_alike = Group alike resources
editor_only_in_play = Only resources in play

## The graph of exclusions

editor_too_few_steps = With two steps or more, you can keep them apart here.
editor_pick_first = Click two steps to add or remove an exclusion.
editor_cancel = Cancel
editor_pick_second = Now click the step to keep apart from { $step }.
editor_rivals = { $step } excludes { size_steps }.
editor_some_rivals = { $step } excludes { size_steps }; { $shown } are shown.

## Controls that the Policy screen has too

editor_title = Title
editor_description = Description
editor_add_description = Add a description
editor_undo = Undo
editor_redo = Redo
editor_add_rule = Add rule
editor_plus_rule = + Rule
editor_filter = Filter steps, resources and rules
editor_filter_by_name = Filter by name
editor_add = { $kind ->
    [step] Add step
    [resource] Add resource
    [role] Add role
    [department] Add department
   *[route] Add route
}
editor_plus = { $kind ->
    [step] + Step
    [resource] + Resource
    [role] + Role
    [department] + Department
   *[route] + Route
}

## The selected item

item_name = { $kind ->
    [step] Step name
    [resource] Resource name
    [role] Role name
    [department] Department name
   *[route] Route name
}
item_move_up = Move up
item_move_down = Move down
item_move_left = Move left
item_move_right = Move right
item_toggle_row = Toggle row
item_toggle_column = Toggle column
item_lock = Lock
item_unlock = Unlock
item_lock_does = No repair grants a locked step, or anything to a locked resource or role
item_delete = Delete
item_done = Done

## The grid of authorizations

grid_columns_in_view =
    Columns { GROUPED($first) } to { GROUPED($last) } of { GROUPED($count) }; scroll sideways for more
grid_empty = Add a step and a resource to begin.
grid_label = Authorizations
grid_edit = { $kind ->
    [step] Edit step { $name }
    [resource] Edit resource { $name }
    [role] Edit role { $name }
    [department] Edit department { $name }
   *[route] Edit route { $name }
}
grid_critical = { $name } is critical
# $name stands for a group of alike resources.
grid_group_critical = Each of { $name } is critical
grid_group_show_apart = { $name }: show { $members } apart
grid_cell = { $resource } may do { $step }
grid_cell_unusable = { grid_cell }, but no plan can use this
grid_cell_forced = { grid_cell }, and does in every plan
grid_cell_planned = { grid_cell }, and does in this plan

## The list of rules

editor_all_rules = <term rule>All rules</term> ({ GROUPED($count) })
# $words is a rule, or a pair of the order.
editor_remove = Remove: { $words }
editor_edit_rule = Edit this rule
