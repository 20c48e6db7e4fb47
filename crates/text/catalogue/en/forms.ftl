### The dialogs for a rule, a column of names, and the order of the search.

## A rule

rule_form_kind = Kind
rule_form_exclusion = Exclusion: all have different resources
rule_form_binding = Binding: all have the same resource
rule_form_at_most = At most: they use no more than k resources
rule_form_at_least = At least: they use k resources or more
rule_form_one_team = One team: all their resources are in one team
rule_form_same_department = Same department: all are done in one department
rule_form_different_departments = Different departments: two steps, two departments
rule_form_outranks = Outranks: one step needs someone more senior than another
rule_form_if_then = If, then: who does one step limits who does another
rule_form_capacity = Capacity: nobody does more than k of the steps
rule_form_team = Team { $number }
rule_form_add_team = + Team
rule_form_name = Name (optional)
rule_form_reason = Reason (optional)
rule_form_locked = Locked: no repair may drop it
rule_form_only_some = Only for some resources
rule_form_resources = Resources
rule_form_save = Save
rule_form_add = Add

## Labels of fields, which read on from one to the next

rule_form_one_step = One step
rule_form_other_step = The other step
rule_form_senior_step = Whoever does
rule_form_junior_step = must outrank whoever does
rule_form_if_step = If
rule_form_if_resources = goes to one of
rule_form_then_step = then
rule_form_then_resources = must go to one of

## What a rule still lacks

rule_form_choose_two = Choose the two steps that the rule is about.
rule_form_tick_steps = Tick the steps that the rule is about.
rule_form_no_departments =
    Nobody has a department yet, so this rule cannot hold. Give them one on the Policy screen, under People.
rule_form_no_ranks = Nobody has a rank yet, so this rule cannot hold. Give them one on the Policy screen, under People.
rule_form_not_yet = Not yet: { $cause }.
rule_form_no_given = tick the resources after “if”
rule_form_no_limited = tick the resources that it limits
rule_form_k_not_whole = k must be a whole number

## Choosing a rule's steps and resources

rule_form_steps = Steps
rule_form_choose_step = Choose a step…
rule_form_whole_role = Tick a role's members

## A column of names

names_form_kinds = What the names are
names_form_label = Names
names_form_placeholder = One name on each line
names_form_kind = { $kind ->
    [step] Steps
    [resource] Resources
    [role] Roles
   *[route] Routes
}
names_form_add = { $kind ->
    [step] Add { size_steps }
    [resource] Add { size_resources }
    [role] Add { size_roles }
   *[route] Add { size_routes }
}
names_form_repeats = { $count ->
    [one] Left out: 1 name that the policy or the list already has.
   *[other] Left out: { GROUPED($count) } names that the policy or the list already has.
}
names_form_too_many = Too many: { $cause }.

## The order in which the search takes the steps

order_form_paper = The paper's
order_form_input = Input order
order_form_hint =
    The paper takes the steps with the most exclusions first. Drag a step, or use its arrows, for an order of your own.
order_form_earlier = Move { $name } earlier
order_form_later = Move { $name } later
# $variant is an algorithm, and $nodes is search_size or search_size_at_least.
order_form_size = { $variant } visits { $nodes } in this order.
