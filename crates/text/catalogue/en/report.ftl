### The audit report, apart from the findings that it shares with the Diagnose screen.

## Its opening

report_title = Audit of { $title }
# $size is as in "14 steps, 25 resources and 17 rules".
report_about = The policy has { $size }. A plan gives each step to one who may do it, and meets every rule.
report_date = Audited on { $date }.

## Changes since the policy was opened

report_taken_up =
    This policy was not read from a file, but from a saved copy or a link. It may have been changed before that, and
    such changes are not listed here.
report_changes = Changes since the policy was opened
report_verdict_before =
    { $is_unconfirmed ->
        [true] Before the changes: { $verdict } (not confirmed).
       *[false] Before the changes: { $verdict }.
    }
report_changes_lead = The findings below are about the policy with these changes, and not as it was opened.
report_column_change = Change
report_column_what = What
report_added = Added
report_removed = Removed
report_more_changes =
    { $count ->
        [one] Not listed: { $count } more change.
       *[other] Not listed: { GROUPED($count) } more changes.
    }
report_column_approver = Approved by
report_column_date = Date
report_column_signature = Signature

## The verdict

report_verdict = Verdict
report_supposing = All findings suppose that { $suppositions }.
# The mark of a name makes the word bold.
report_partial = <name>Partial:</name> the work stopped early, and there may be more to find.
# $source is as in "the model".
report_caveats = The findings are about this policy, which simplifies { $source }:
report_column_route = Route
report_all_steps = All steps
report_see_routes = The section Routes names each route.
# $key is as in "R2".
report_keyed_route = { $key } ({ $name })

## The cause and the repairs

report_why = Why
report_about_route = This is about the route { $route }.
report_more_repairs =
    { $are_all ->
        [true] And { GROUPED($count) } more of this kind.
       *[false] And at least { GROUPED($count) } more of this kind.
    }

## Absences, dead ends and weak spots

report_absences_depth = Absences of up to { $count } at once were looked for.
report_about_cover =
    A cover is a grant that keeps to the rules below. Whether it is wise in other ways was not judged.
report_absence_rules = Rules: { $names }.
report_cover = Cover: { $changes }
report_stuck = Now nobody may take { $step }:
report_forced = Steps that every plan gives to the same person
report_unusable = Authorizations that no plan of any route uses
report_keep = keep: needed to cover an absence

## The plans

report_plans = One way to staff it
report_column_step = Step
report_column_who = Who
report_plan_route = This plan is for the route { $route }.
report_more_plans = There is a plan on { $routes } too, but no room for it here.

## What was confirmed

report_confirmed = What was confirmed
report_column_finding = Finding
report_column_standing = Standing

## The appendix

report_rules = Rules
report_no_rules = The policy has no rules.
report_column_name = Name
report_column_rule = Rule
report_column_reason = Reason
report_rule_number = Rule { $number }
report_locked_rule = { $demand } Locked.
report_routes = Routes
report_column_steps = Steps
report_all_steps_but = All but: { $steps }
report_matrix = Access matrix: who may do what
report_matrix_columns = People with the same roles and steps share a column. They are listed below.
report_matrix_marks = ● is a right of a role. ○ is granted to the person, and not through a role.
report_group_heading = { $letters }: { $people }
report_column_group = Group
report_column_people = People
report_column_roles = Roles
# $facts lists a department, a rank, or both.
report_person = { $name } ({ $facts })
report_locks = Locked against repairs: { $names }.
