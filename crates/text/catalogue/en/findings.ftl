### The verdict of an audit, how far it can be trusted, and phrases that all findings share.
### A headline has no full stop. Where $has_routes is false, the policy has no routes and $routes is empty.

## Shared phrases

count_in_words =
    { $count ->
        [0] no
        [1] one
        [2] two
        [3] three
        [4] four
        [5] five
        [6] six
        [7] seven
        [8] eight
        [9] nine
       *[other] { GROUPED($count) }
    }
finding_full_stop = { $sentence }.
finding_colon = { $sentence }:
finding_named_rule = <name>{ $name }</name>: { $demand }
finding_rule_reason = Reason: { $reason }.
finding_step_on_routes =
    { $has_routes ->
        [true] { $step } on { $routes }
       *[false] { $step }
    }
finding_weak_spot = { $step }: { $people }

## These stand for $routes, in the place of a list of names.

finding_every_route = every route
finding_some_routes = { $count } of the { $total } routes

## Clauses, which follow "if" or "suppose that", or are what follows from one.

finding_does = { $person } does { $step }
finding_does_not_do = { $person } does not do { $step }
finding_is_away = { $person } is away
finding_no_route_has_plan = no route has a plan
finding_no_plan =
    { $has_routes ->
        [true] there is no plan on { $routes }
       *[false] there is no plan
    }

## People. A role's name is the user's text, in any language, so it is never put in the plural.

people_count =
    { $count ->
        [one] { $count } person
       *[other] { GROUPED($count) } people
    }
people_with_role = { $names } ({ $role })
# The role is named like a group, as "Operations" is.
people_anyone_in = anyone in <name>{ $role }</name>
people_any_with_role =
    { $count ->
        [2] either <name>{ $role }</name>
       *[other] any <name>{ $role }</name>
    }
people_all_with_role = all { count_in_words } with the role <name>{ $role }</name>
# $total is a count_in_words.
people_some_with_role = any { count_in_words } of the { $total } with the role <name>{ $role }</name>
people_some_of = any { count_in_words } of { $names }
people_title_roles = { $roles } ({ $count })
people_title_everyone = Everyone ({ $count })

## The verdict

finding_verdict_no_route = No route has a plan
finding_verdict_no_plan =
    { $has_routes ->
        [true] No plan exists on { $routes }
       *[false] No plan exists
    }
finding_verdict_every_route = Every route has a plan
finding_verdict_plan = A plan exists
finding_verdict_one_plan = Exactly one plan exists
finding_verdict_several_plans = More than one plan exists
finding_verdict_none = No verdict was reached
finding_verdict_supposing = { $verdict }, under what is supposed

## The verdict on one route

finding_route_plan = Has a plan, which the plan checker has verified.
finding_route_no_plan =
    { $confirmed ->
        [true] No plan, confirmed by an independent check of the proof.
       *[false] No plan. The check of the proof did not finish.
    }
finding_route_gave_up = No verdict: the work stopped early.
finding_route_disputed = No verdict: the checker rejected the proof, which is a fault in WSP Explorer.

## The kinds of finding

finding_kind_all = Findings
finding_kind_cause = Cause
finding_kind_repairs = Repairs
finding_kind_absences_and_dead_ends = Absences and dead ends
finding_kind_absences = Absences
finding_kind_team = Smallest team
finding_kind_dead_ends = Dead ends
finding_kind_weak_spots = Weak spots

## How far each kind can be trusted

trust_partial = Partial: the work stopped early, and there may be more to find.
trust_unconfirmed = Complete, but the independent check did not finish.
trust_disputed = Some were withdrawn, as the checker rejected a proof. This is a fault in WSP Explorer.
trust_cause = Confirmed by an independent check. No part of it can be spared.
trust_no_repair = An independent check has confirmed that there is none.
trust_repairs = The plan checker has verified what each gives, and an independent check that none is smaller.
trust_not_sought = Not looked for, since there is no plan to begin with.
trust_none_found = None was found. That rests on the search.
trust_absences = An independent check has confirmed each. That there are no others rests on the search.
trust_team = The plan checker has verified its plans. That none is smaller rests on the search.
trust_dead_ends =
    The plan checker has replayed each story. That no other step can be left with nobody, and that no story is
    shorter, rests on the search.
trust_weak_spots = Confirmed by an independent check.
