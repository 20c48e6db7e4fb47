### Why there is no plan.

## Headlines, which have no full stop. $have is a count_in_words of people.

cause_no_people = The policy has no people yet
cause_nobody_authorized = Nobody is authorized for { $step }
cause_nobody_left = Nobody is left for { $step }
# $count steps must all differ. $supply says why there are too few people for them.
cause_shortage =
    { $supply ->
        [none] { CAPITALIZED(count_in_words) } steps need { count_in_words } different people, and nobody is left
        [one_left]
            { CAPITALIZED(count_in_words) } steps need { count_in_words } different people, and only one is left
        [some_left]
            { CAPITALIZED(count_in_words) } steps need { count_in_words } different people, and only { $have } are left
        [staff]
            { CAPITALIZED(count_in_words) } steps need { count_in_words } different people, and the policy has only
            { $have }
       *[authorized]
            { CAPITALIZED(count_in_words) } steps need { count_in_words } different people, and only { $have } may do
            them
    }
cause_nobody_in_common =
    { $count ->
        [2] Two steps need the same person, and nobody may do both
       *[other] { CAPITALIZED(count_in_words) } steps need the same person, and nobody may do them all
    }
cause_nobody_left_in_common =
    { $count ->
        [2] Two steps need the same person, and nobody who is left may do both
       *[other] { CAPITALIZED(count_in_words) } steps need the same person, and nobody who is left may do them all
    }
cause_same_and_different = Two steps need both the same person and different people
# It is $steps in the next three, where $count is of rules.
cause_step_count =
    { $count ->
        [one] one step
       *[other] { count_in_words } steps
    }
cause_too_few_people = The rules on { $steps } need more people than the { $have } that the policy has
cause_rules_alone =
    { $count ->
        [one] A rule on { $steps } cannot hold, whoever is authorized
       *[other] { CAPITALIZED(count_in_words) } rules on { $steps } cannot all hold, whoever is authorized
    }
cause_rules_and_lists =
    { $count ->
        [one] Those who may do { $steps } cannot meet the rule on them
       *[other] Those who may do { $steps } cannot meet { count_in_words } rules at once
    }

## What a headline leaves out

cause_steps = The steps are { $steps }.
# $bindings and $exclusion are the names of rules. $named says which of them have names.
cause_bound_and_parted =
    { $named ->
        [both] { $steps } are bound together by { $bindings }, and also kept apart by { $exclusion }.
        [bindings] { $steps } are bound together by { $bindings }, and also kept apart.
        [exclusion] { $steps } are bound together, and also kept apart by { $exclusion }.
       *[neither] { $steps } are bound together, and also kept apart.
    }
cause_all_away =
    { $count ->
        [one] Only { $people } may do it, and is away.
       *[other] Only { $people } may do it, and they are away.
    }
cause_all_ruled_out = Only { $people } may do it, but it is supposed that { $suppositions }.
# $others is a list of steps, or one of the next two.
cause_needed_elsewhere =
    { $count ->
        [one] { CAPITALIZED($people) } is needed for { $steps }, which rules them out of { $others }.
       *[other] { CAPITALIZED($people) } are needed for { $steps }, which rules them out of { $others }.
    }
cause_these_steps =
    { $count ->
        [one] this step
       *[other] these steps
    }
cause_some_of_these_steps = { count_in_words } of these steps

## The rules and the access lists that take part

# $members lists one or both of the next two, and $names those rules that have a name.
cause_members =
    { $has_names ->
        [true] The { $members } involved: { $names }
       *[false] The { $members } involved
    }
cause_rule_count =
    { $count ->
        [one] rule
       *[other] { $count } rules
    }
cause_list_count =
    { $count ->
        [one] access list
       *[other] { $count } access lists
    }
cause_list_empty = Nobody may do { $step }
cause_list_short = Only { $people } may do { $step }
cause_list_long = Only { people_count } ({ $names }) may do { $step }
# $list is one of the three above.
cause_list_but_away =
    { $count ->
        [one] { $list }, but { $names } is away.
       *[other] { $list }, but { $names } are away.
    }
cause_not_minimal = Partial: these cannot hold together, but some of them may not be needed.
cause_minimal = Take any one of these away, and the rest can hold.

## A conflict in one sentence that speaks of resources, as Explore does. $supposed is true under a "what if".

conflict_title = The conflict alone
conflict_no_resources = The policy has no resources, so nobody can do its steps.
conflict_no_steps = That leaves a step with nobody to do it.
conflict_no_rules =
    { $supposed ->
        [true] No resource may then do { $steps }.
       *[false] No resource may do { $steps }.
    }
# It and the next are $demand below.
conflict_must_differ =
    { $count ->
        [2] { $steps } must differ
       *[other] { $steps } must all differ
    }
conflict_call_for_more = The rules on { $steps } call for more
conflict_too_few =
    { $count ->
        [one] There are too few resources. { $demand }, but the policy has only { $count } resource.
       *[other] There are too few resources. { $demand }, but the policy has only { GROUPED($count) } resources.
    }
conflict_shortage =
    { $supposed ->
        [true] { $demand }, but only { $resources } may then do them.
       *[false] { $demand }, but only { $resources } may do them.
    }
conflict_none_in_common =
    { $supposed ->
        [true] { $steps } must have the same resource, but no resource may then do them all.
       *[false] { $steps } must have the same resource, but no resource may do them all.
    }
conflict_rules_alone =
    { $count ->
        [one] The rule on { $steps } cannot hold, whoever is authorized.
       *[other] These { $count } rules on { $steps } contradict each other, whoever is authorized.
    }
conflict_rules_and_lists =
    { $count ->
        [one] With the resources that may do them, { $steps } cannot meet this rule.
       *[other] With the resources that may do them, { $steps } cannot meet these { $count } rules at once.
    }
conflict_rules_and_suppositions =
    { $count ->
        [one] With the resources that may then do them, { $steps } cannot meet this rule.
       *[other] With the resources that may then do them, { $steps } cannot meet these { $count } rules at once.
    }
