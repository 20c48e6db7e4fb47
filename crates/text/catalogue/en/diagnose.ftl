### The Diagnose screen, apart from its Walk a case tab and the findings that it shares with the report.

## The bar

diagnose_bar = Diagnosis
diagnose_findings = Findings
diagnose_details = Details
diagnose_tab_verdict = Verdict
diagnose_tab_absences = Absences
diagnose_tab_dead_ends = Dead ends
diagnose_tab_walk = Walk a case
diagnose_diagram = Diagram
diagnose_diagram_tip = Show the findings on the process
diagnose_grid = Grid
diagnose_grid_tip = Show who may do what beside the findings
diagnose_what_if = What if…
diagnose_report =
    { $is_waiting ->
        [true] Report (waiting…)
       *[false] Report
    }
diagnose_report_tip = Save all findings, the rules and the access matrix as one file to print
diagnose_routes_without_plan = No plan: { $routes }
diagnose_routes_without_verdict = No verdict: { $routes }
diagnose_routes_with_plan = Has a plan: { $routes }
# $count is at least 2.
diagnose_route_count = { GROUPED($count) } routes

## Progress

diagnose_working = Working…
diagnose_stage_weak_spots = 1 of 5: weak spots…
diagnose_stage_dead_ends = 2 of 5: dead ends…
diagnose_stage_absences = 3 of 5: absences…
diagnose_stage_cover = 4 of 5: cover…
diagnose_stage_team = 5 of 5: the smallest team…
diagnose_seeking_plan = Looking for a plan…
diagnose_seeking_cause = Looking for the cause…
diagnose_seeking_repairs = Looking for repairs…
diagnose_seeking_absences = Looking for absences…
diagnose_seeking_cover = Looking for cover…
diagnose_seeking_dead_ends = Looking for dead ends…
diagnose_seeking_team = Looking for the smallest team…
diagnose_seeking_reason = Looking for the reason…
diagnose_stop = Stop
diagnose_partial = Partial results
diagnose_partial_tip = The work stopped early. There may be more to find.
diagnose_more_time = Give it more time

## Caveats. $source is as in "the model".

diagnose_caveats =
    { $count ->
        [one] The findings rest on { $count } simplification of { $source }
       *[other] The findings rest on { GROUPED($count) } simplifications of { $source }
    }

## What if. The form reads as one line, with a drop-down list in each place.

what_if_start = What if
what_if_away = Someone is away
what_if_or_step = or the step
what_if_step = Step to suppose about
what_if_pin = Goes to
what_if_ban = Does not go to
what_if_no_steps = Add a step first.
# A button for each supposition follows.
what_if_supposed = Everything here supposes that
what_if_remove = No longer suppose that { $clause }

## Whether the checker has confirmed what is shown

assurance_about =
    A plan can be checked rule by rule. To check that there is none, the fast engine writes a proof, and a separate
    checker goes through it line by line.
assurance_no_verdict =
    The fast engine found no plan, but the checker rejected its proof, and a second search found no plan either. This
    is a fault in WSP Explorer; please report it with the policy.
assurance_withdrawn =
    The checker rejected a proof behind the findings, so they have been withdrawn. This is a fault in WSP Explorer;
    please report it with the policy.
assurance_plan_and_spots = ✓ Confirmed: an independent check has verified the plan and each weak spot shown.
assurance_plan_only =
    { $working ->
        [true] The plan is checked. The weak spots are not confirmed yet.
       *[false] The plan is checked. The weak spots are not confirmed: the work stopped early.
    }
assurance_verdict_only =
    { $working ->
        [true] ✓ Confirmed that there is no plan. The cause is not confirmed yet.
       *[false] ✓ Confirmed that there is no plan. The findings below are not confirmed: the work stopped early.
    }
assurance_verdict_unconfirmed =
    { $working ->
        [true] Not confirmed yet: a separate checker is going through the proof.
       *[false] Not confirmed: the checker did not get to the end of the proof.
    }
assurance_confirmed = ✓ Confirmed by an independent check
assurance_unconfirmed =
    { $working ->
        [true] Not confirmed yet.
       *[false] Not confirmed: the work stopped early.
    }

## The verdict and its cause

diagnose_why_on_route = { $verdict }. This is why on { $route }:
diagnose_needs_plan = Absences and dead ends can be looked for once every route has a plan.
diagnose_see_why = See why, and how to mend it
diagnose_no_team = No team was sought in the time
diagnose_plan =
    { $is_unique ->
        [true] The only plan
       *[false] A plan
    }
diagnose_explore_conflict = Explore just this part
diagnose_add_person = Add a person who may do everything
diagnose_person_added = A person who may do everything was added.
diagnose_no_reason = No reason was found in the time.

## Repairs

diagnose_repairs_mend_all = Each of these gives every route a plan.
diagnose_more_repairs = Look for more repairs of this size
diagnose_folded_repairs = { $heading }: { list_more }
diagnose_grantee = Who gets { $step } in repair { $number }
diagnose_apply = Apply
diagnose_apply_name = Apply repair { $number }
diagnose_applied = Applied: { $changes }.
diagnose_never_drop = Never drop it
diagnose_never_drop_name = { diagnose_never_drop }: lock this rule
diagnose_never_them = Never them
diagnose_never_them_name = { diagnose_never_them }: grant nothing to { $people }
diagnose_never_step = Never this step
diagnose_never_step_name = { diagnose_never_step }: grant { $step } to nobody
diagnose_lock_added = A lock was added, so some repairs are no longer offered.

## Locks

locks_heading = Locks: what no repair may change
locks_about =
    No repair drops a locked rule, grants a locked step, or grants anything to a locked person or role. Locks are saved
    and shared with the policy.
locks_add_rule = Lock a rule
locks_add_step = Lock a step
locks_add_role = Lock a role
locks_add_person = Lock a person
locks_chip = Locked: { $name } ✕
locks_remove = Unlock { $name }
locks_removed = Unlocked: { $name }.

## Checking a plan

plan_check_heading = Check a plan
plan_check_field = Plan to check
plan_check_placeholder = One line for each step, as  step: person
plan_check_right = ✓ Right: no plan exists.
plan_check_unconfirmed = The fast engine found no plan either, but that is not confirmed.
plan_check_wrong = ✕ Wrong: a plan exists.
plan_check_no_verdict = There is no verdict to compare that with.
# $count is of the problems that it has.
plan_check_result =
    { $count ->
        [0] ✓ This plan meets every rule.
        [one] ✕ { $count } problem:
       *[other] ✕ { GROUPED($count) } problems:
    }
plan_check_result_on_route =
    { $count ->
        [0] ✓ This plan meets every rule for { $route }.
        [one] ✕ { $count } problem for { $route }:
       *[other] ✕ { GROUPED($count) } problems for { $route }:
    }

## Weak spots

weak_spot_forced = Steps that always go to the same person
weak_spot_unusable = Authorizations that no plan uses
weak_spot_heading =
    { $is_complete ->
        [true] { $kind } ({ GROUPED($count) })
       *[false] { $kind } ({ GROUPED($count) } so far)
    }
weak_spot_why = Why?
weak_spot_keep = keep for cover
weak_spot_reason = If { $clause }, { $no_plan }.
weak_spot_close = Close
weak_spot_close_name = Close the reason
weak_spot_supposed = A plan may use it without what is supposed.
weak_spot_gives_cover = Keep it: the cover for an absence relies on it, once the grant that Absences suggests is made.
weak_spot_may_give_cover = It is not yet known whether the cover for an absence relies on it.
weak_spot_of_role = No route can use it. It comes with a role, which the Policy screen can change.
weak_spot_withdraw =
    { $count ->
        [one] Withdraw this authorization
       *[other] Withdraw these authorizations
    }
weak_spot_withdrawn = Withdrawn: { $people } may no longer do { $step }.

## Absences

diagnose_no_absences = { absence_heading }: none
diagnose_more_absences = Look at { $count } away at once
diagnose_team = With just these, every route has a plan.
diagnose_cover = The nearest cover
diagnose_suppose_absence = Suppose this absence, and see every repair

## Dead ends

diagnose_never_stuck = { dead_end_about } Here, whoever takes what, someone may always take the next step.
diagnose_without_order = { dead_end_without_order } The Policy screen can give it one.
diagnose_one_way_there = { dead_end_one_way_there } Walk a case marks the safe claims.
diagnose_story =
    { $is_shortest ->
        [true] A shortest way there
       *[false] A way there, maybe not the shortest
    }
diagnose_story_on_route =
    { $is_shortest ->
        [true] A shortest way there on { $route }
       *[false] A way there, maybe not the shortest on { $route }
    }
diagnose_shut_out = Now nobody may take it
diagnose_walk_story = Walk this case
diagnose_walk_before = Walk it from just before it goes wrong
