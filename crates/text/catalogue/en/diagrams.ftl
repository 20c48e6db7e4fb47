### The picture of a conflict, and the diagram of the process with findings on it.

## A conflict

picture_line_differ = Red arc: different people.
picture_line_same = Thick blue arc: the same person.
picture_line_other_rule = Dotted arc: another rule.
picture_line_may = Solid line: may do it.
picture_line_ruled_out = Dashed line: ruled out.

## Remarks below people's names

people_away = away
people_no_department = no department
people_no_rank = no rank
people_rank = rank { $rank }

## The process

diagram_title = The process
diagram_loose_steps = Steps that are not in the diagram
diagram_too_many_rules = There are too many rules to draw.

## Its legends

diagram_no_rules = The process has no rules yet.
diagram_of_rules = Each arc is a rule. A crossed-out = asks for different people, and a plain one for the same.
diagram_of_plan = A plan: each task has its person.
diagram_of_conflict = The marked tasks and the rules between them cannot all be met.
diagram_of_dead_end = A dead end: after the claims marked !, nobody may take the task marked ✕.
diagram_of_case = The case so far: who has done what, and which tasks are ready.
diagram_on_route = { $legend } The route is “{ $route }”; what it skips is faint.

## Captions below its steps

diagram_in_conflict = in the conflict
diagram_nobody_may = nobody may
diagram_only_person = only { $person }
# $count is at least 2.
diagram_only_people = only { $count } people
diagram_nobody_left = ✕ nobody is left
diagram_ready = ready
diagram_caption_tip = { $step }: { $caption }

## On paper

diagram_only_steps = The model's diagram is too large to print here, so these are its steps alone.
diagram_part_across = Part { $column } of { $count }, from the left.
diagram_part_down = Part { $row } of { $count }, from the top.
diagram_part_of_row = Row { $row }, part { $column } of { $count } from the left.
diagram_excerpt = This is a part of the process.
