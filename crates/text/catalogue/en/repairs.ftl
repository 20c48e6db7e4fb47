### Repairs: what each changes, and why it stands where it does. A headline or a change has no full stop.

## Headlines

repair_smallest =
    { $count ->
        [one] One change is enough
       *[other] It takes { count_in_words } changes, and no fewer will do
    }
repair_maybe_not_smallest = { CAPITALIZED(count_in_words) } changes will do; fewer may be enough
repair_needs_person = Add a person first
repair_none_with_locks = No repair is possible while the locks are on
repair_none_with_suppositions = No repair fits what is supposed and what is locked
repair_none_in_time = No repair was found in the time

## Sections. $is_first is true if no other comes before.

repair_section_near = Closest to what they do already
repair_section_far =
    { $is_first ->
        [true] Grant a step to someone who does no similar work
       *[false] Further afield
    }
repair_section_dropping =
    { $is_first ->
        [true] Drop a rule, which weakens the policy
       *[false] Or drop a rule, which weakens the policy
    }

## Changes

repair_grant = Let { $people } do { $step }
# $rule is a name, or the next message.
repair_drop = Drop { $rule }
repair_unnamed_rule = the rule: { $demand }
repair_rule_reason = Its reason: { $reason }.
repair_next_change = { $first }. { $next }

## What speaks for a grant. It is about the one who would get it, beside a $peer who is authorized for the step.

repair_shares_with_peer =
    { $count ->
        [one] Shares one step ({ $step }) with { $peer }, who may do it now
       *[other] Shares { count_in_words } steps with { $peer }, who may do it now
    }
repair_shares_with_absent_peer =
    { $count ->
        [one] Shares one step ({ $step }) with { $peer }, who would do it but is away
       *[other] Shares { count_in_words } steps with { $peer }, who would do it but is away
    }
repair_same_department = same department
repair_other_department = another department
repair_same_rank = same rank
repair_higher_rank = ranks higher
repair_lower_rank = ranks lower
repair_bound_step = May do { $step }, which is bound to it.
repair_adjacent_step = May do { $step }, which comes next to it.
repair_unrelated = Nobody may do it now, so there is no work to compare with.

## The same repair by adding people to roles. $additions lists repair_addition, and $extras the further steps gained.

repair_roles_offer =
    { $has_extras ->
        [true] Or add { $additions }, which also gives { $extras }
       *[false] Or add { $additions }, which gives nothing else
    }
repair_roles_applied =
    { $has_extras ->
        [true] Add { $additions }, which also gives { $extras }
       *[false] Add { $additions }, which gives nothing else
    }
repair_roles_and_drop = { $changes }; and drop { $rule }
repair_addition = { $person } to { $role }
repair_extras_of_person = { $steps } to { $person }
repair_next_extras = { $first }, and { $next }
