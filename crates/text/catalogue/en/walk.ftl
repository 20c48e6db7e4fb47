### The Walk a case tab of the Diagnose screen.

## The ready steps

walk_misfit = This case no longer fits the policy
walk_misfit_cause = { CAPITALIZED($cause) }. Take back claims until it does.
walk_looking = Looking ahead…
walk_stopped = The look ahead was stopped
walk_about =
    After a safe claim the case can be finished. An unsafe one is allowed, but can leave a later step with nobody.
    Click a mark to see why.
# In small type after a step's name.
walk_only_on = on { $routes }
walk_nobody = Nobody is authorized for it.

## Someone who could take one

walk_outlook =
    { $outlook ->
        [safe] safe
        [unsafe] unsafe
        [forbidden] forbidden
       *[unknown] unknown
    }
walk_outlook_name = { CAPITALIZED(walk_outlook) }: why, for { $people } and { $step }
walk_who_takes = Who takes { $step }
walk_take = Take

## The case so far

walk_case = The case so far
walk_route = Route of the case
walk_any_route = Any route
walk_nothing_done = Nothing is done yet. Let someone take a step that is ready.
walk_back = Take back the last
walk_restart = Start again
walk_refused = The case was not changed: { $cause }.
walk_paste = Start from a half-done case
walk_paste_field = Half-done case
walk_paste_placeholder = One line for each step that is done, as  step: person
walk_paste_start = Start from this
