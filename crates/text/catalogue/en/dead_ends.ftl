### Dead ends, and the claims of a running case. A headline has no full stop.

## Dead ends in general

dead_end_about =
    When someone claims a step, a workflow engine checks the rules against the steps done so far, and does not look
    ahead. So a case can get stuck although a plan exists.
dead_end_without_order =
    This policy puts its steps in no order, so they may be claimed in any. An order would leave out the stories that
    cannot happen.
dead_end_one_way_there =
    Each story is one way to get stuck, and preventing it may leave others open. To close them all, allow only safe
    claims: those after which the case can still be finished. Where none is safe, the route must be known first.
dead_end_headline =
    { $count ->
        [0] No case can get stuck
        [one] A case can get stuck: one step can be left with nobody
       *[other] A case can get stuck: { count_in_words } steps can be left with nobody
    }
dead_end_headline_so_far =
    { $count ->
        [0] Not every step has been tried for dead ends
        [one] A case can get stuck: at least one step can be left with nobody
       *[other] A case can get stuck: at least { count_in_words } steps can be left with nobody
    }
dead_end_remedy =
    Never let { $people } take { $banned }, and no case gets stuck at { $step } on any route. Every route still has a
    plan.

## A story

dead_end_claim = { $person } takes { $step }
dead_end_mark_prevent = prevent this
dead_end_mark_matters = part of the cause
dead_end_shut_out = { CAPITALIZED($people) } may not. { $rule }

## How to prevent it. The first three are clauses, and $advice in the last three.

dead_end_never = do not let { $people } take { $step }
# $claims lists dead_end_has.
dead_end_not_once = do not let { $people } take { $step } once { $claims }
dead_end_not_after = do not let { $people } take { $step } after the claims before it
dead_end_has = { $person } has { $step }
dead_end_advice = { CAPITALIZED($advice) }
dead_end_advice_on_routes = On the route { $routes }, { $advice }
dead_end_advice_on_long_routes = { CAPITALIZED($advice) }, on the route { $routes }

## Where a running case stands

running_stuck =
    { $has_routes ->
        [true] ✕ Stuck: nobody may take { $step } on { $routes }
       *[false] ✕ Stuck: nobody may take { $step }
    }
running_lost =
    { $has_routes ->
        [true] Whoever takes what now, the case cannot be finished on { $routes }
       *[false] Whoever takes what now, the case cannot be finished
    }
running_needs_route = The route must be known before anyone can safely take { $step }
running_finished =
    { $has_routes ->
        [true] ✓ The case is finished on { $routes }
       *[false] ✓ The case is finished
    }
running_next = Who takes the next step?
running_finished_or_not =
    { $has_routes ->
        [true] The case is finished on { $routes }, or it goes on
       *[false] The case is finished, or it goes on
    }

## Why a claim is what it is. $claim is a dead_end_claim.

running_safe = If { $claim }, no rule is broken, and there is a plan for the rest of the case.
running_unknown = If { $claim }, no rule is broken. Time ran out before more was known.
running_unsafe =
    { $has_routes ->
        [true] If { $claim }, no rule is broken yet, but the case cannot be finished on { $routes }.
       *[false] If { $claim }, no rule is broken yet, but the case cannot be finished.
    }
running_supposed = If { $claim }, that goes against what is supposed.
running_did = { $person } did { $step }
# $done lists running_did.
running_forbidden = { $done }. { $rule }
