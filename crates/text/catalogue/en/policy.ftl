### A policy in words: its size, its rules, what breaks them, and its caveats.

policy_untitled = Untitled policy
# In the place of a list of resources.
policy_nobody = nobody
policy_anyone_but = { $count ->
    [0] anyone
   *[other] anyone but { $others }
}

## Its size

size_steps = { $count ->
    [one] 1 step
   *[other] { GROUPED($count) } steps
}
size_resources = { $count ->
    [one] 1 resource
   *[other] { GROUPED($count) } resources
}
size_roles = { $count ->
    [one] 1 role
   *[other] { GROUPED($count) } roles
}
size_rules = { $count ->
    [one] 1 rule
   *[other] { GROUPED($count) } rules
}
size_routes = { $count ->
    [one] 1 route
   *[other] { GROUPED($count) } routes
}

## What a rule demands: a clause that can follow "the rule that". $steps is a list of names.
## $people is true where the reader thinks of people, and not of resources.

rule_exclusion_of_two = { $people ->
    [true] { $steps } need different people
   *[false] { $steps } need different resources
}
rule_exclusion = { $people ->
    [true] { $steps } all need different people
   *[false] { $steps } all need different resources
}
rule_binding = { $people ->
    [true] { $steps } must have the same person
   *[false] { $steps } must have the same resource
}
rule_at_most = { $people ->
    [true] { $steps } may use at most { $count ->
        [one] 1 person
       *[other] { GROUPED($count) } people
    }
   *[false] { $steps } may use at most { size_resources }
}
rule_at_least = { $people ->
    [true] { $steps } must use at least { $count ->
        [one] 1 person
       *[other] { GROUPED($count) } people
    }
   *[false] { $steps } must use at least { size_resources }
}
# $teams is several of rule_team, with "or" between them, and perhaps rule_more_teams last.
rule_one_team = { $steps } must stay within one team: { $teams }
rule_team = ({ $members })
rule_more_teams = …
rule_same_department = { $steps } must stay within one department
rule_different_departments = { $steps } must be done in different departments
rule_outranks = whoever does { $first } must outrank whoever does { $second }
# $first and $second are steps. $given and $then are resources, as in "Ann or Bo".
rule_if_then = if { $first } goes to { $given }, then { $second } must go to { $then }
rule_capacity = { $people ->
    [true] no person may do more than { $k } of { $steps }
   *[false] no resource may do more than { $k } of { $steps }
}
rule_capacity_of_some = { $several ->
    [true] { $who } may each do at most { $k } of { $steps }
   *[false] { $who } may do at most { $k } of { $steps }
}

## Around that clause. $label is the rule's name, its reason, or rule_name_and_reason.

rule_name_and_reason = { $name }: { $reason }
rule_citation = {" "}({ $label })
rule_cited = { $demand }{ rule_citation }
rule_sentence = { CAPITALIZED($clause) }.
# The clause starts with a user's name, which keeps its letter case.
rule_sentence_from_name = { $clause }.
rule_all_steps = Its steps: { $steps }.
rule_all_people = Its people, list by list: { $lists }

## What is wrong with a plan

breach_unassigned = missing: { $step } has no resource
breach_unauthorized = authorization: { $resource } may not do { $step }
# $kind is the rule's type in a policy file, and $given is a list of breach_pair.
breach_of_rule = { $kind }: { $rule }, but the plan gives { $given }
breach_pair = { $step } to { $resource }
breach_of_absence = what if: { $resource } is absent, but the plan gives { $step } to { $resource }
breach_of_ban = what if: that is ruled out, but the plan gives { $step } to { $resource }
breach_of_pin = what if: it is pinned to { $pinned }, but the plan gives { $step } to { $resource }

## What a policy simplifies, and how

simplified_model = the model
simplified_casbin = the Casbin policy
simplified_both = the model and the Casbin policy
simplified_stand_ins = { $count ->
    [one] { $names } is a stand-in, not a real person.
   *[other] { $names } are stand-ins, not real people.
}
simplified_tasks_left_out = { $count ->
    [one] The task { $tasks } of the model was left out.
   *[other] The tasks { $tasks } of the model were left out.
}
# $clause is stored in the policy's file.
simplified_stored = { CAPITALIZED($clause) }.

## The problem that a policy poses

statement_of_any =
    Can each step of a workflow go to a resource that may do it, with no rule broken?
# $names has up to three of the steps. With more it has two, and ends as in "and 5 more".
statement_with_names =
    Can { $steps ->
        [1] { $names }
        [2] each of { $names }
        [3] each of { $names }
       *[other] each of { $names } steps
    } go to a resource that may do it{ statement_ending }
statement_without_names = Can each of the { $steps } steps go to a resource that may do it{ statement_ending }
statement_ending = { $rules ->
    [0] ?
    [1] , so that the one rule holds?
    [2] , so that both rules hold?
   *[other] , so that all { GROUPED($rules) } rules hold?
}

## What one version of a policy has and another lacks

fact_authorization = { $resource } may do { $step }
fact_rule = The rule: { $demand }
fact_named_rule = The rule { $name }: { $demand }
fact_step = The step { $step }
fact_resource = The resource { $resource }
fact_role = { $resource } has the role { $role }
fact_department = { $resource } is in { $department }
fact_rank = { $resource } has the rank { $rank }
fact_order = { $first } comes before { $second }
fact_route = { $step } is on the route { $route }
