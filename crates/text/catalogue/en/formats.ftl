### The exact formats: why a file, a link or an answer cannot be read, and what was passed over or lost.
### Most are clauses that follow a colon. $found is what the file has, and $cause is another of these messages.

## What a file was taken for

format_policy_file = policy file
format_course = course text
format_matrix = matrix text
format_dimacs = DIMACS graph
format_table = table
format_workbook = workbook
format_bpmn = BPMN model

## Any file, and links

format_on_line = line { $line }: { $cause }
format_misspelt = { $cause }; did you mean { QUOTED($meant) }?
format_utf_32 = the file is in UTF-32; save it as UTF-8
format_unknown_encoding = “{ $label }” is not a known text encoding
format_not_in_encoding = the text is not valid { $encoding }; save the file as UTF-8
format_zero_byte = this is neither a text file nor a workbook: it holds a zero byte
link_damaged = the link was cut short or changed; ask for the whole of it
link_too_new = the link needs a newer WSP Explorer
link_unpacks_over = unpacked: { $cause }
link_too_long =
    it would have { GROUPED($length) } characters, and some browsers open no more than about { GROUPED($most) }

## Names

name_unknown = { $kind ->
    [step] there is no step named { QUOTED($name) }
    [resource] there is no resource named { QUOTED($name) }
    [role] there is no role named { QUOTED($name) }
    [department] there is no department named { QUOTED($name) }
   *[route] there is no route named { QUOTED($name) }
}
name_misspelt = { name_unknown }; did you mean { QUOTED($meant) }?
name_empty = { $kind ->
    [step] a step has no name
    [resource] a resource has no name
    [role] a role has no name
    [department] a department has no name
   *[route] a route has no name
}
name_repeated = { $kind ->
    [step] the step { QUOTED($name) } is listed twice
    [resource] the resource { QUOTED($name) } is listed twice
    [role] the role { QUOTED($name) } is listed twice
    [department] the department { QUOTED($name) } is listed twice
   *[route] the route { QUOTED($name) } is listed twice
}

## Policy files. Keys and types are spelt as in the file.

json_syntax = line { $line }, column { $column }: not valid JSON: { $cause }
json_not_text = expected text in double quotes, found { QUOTED($found) }
json_not_whole_number = expected a whole number, found { QUOTED($found) }
json_not_flag = expected true or false, found { QUOTED($found) }
json_not_list = expected a list in square brackets, found { QUOTED($found) }
json_not_object = expected an object in curly brackets, found { QUOTED($found) }
json_missing_key = the key “{ $key }” is missing
json_repeated_key = the key { QUOTED($key) } appears twice
json_unknown_key = unknown key { QUOTED($key) }; the keys here are { $known }
json_misspelt_key = unknown key { QUOTED($key) }; did you mean { QUOTED($meant) }?
json_no_such_version = the file has format version { $version }, and this program reads versions 1 to { $newest }
json_newer_version = { json_no_such_version }; it needs a newer WSP Explorer
json_two_authorization_lists = { QUOTED($step) } has two authorization lists
json_unknown_rule_type = the rule type { QUOTED($name) } is not supported (the types are { $known })
json_key_of_other_rule = a rule of type { $kind } takes no “{ $key }”
json_two_departments = { QUOTED($resource) } is in two departments
json_two_ranks = { QUOTED($resource) } has two ranks
json_order_not_a_pair = each entry of “order” is a list of two steps, the earlier one first
json_step_drawn_twice = an earlier task of the drawing is this step already
json_too_few_points = a line of the drawing needs two points or more
json_unknown_drawing_kind = a drawing has no kind { QUOTED($name) }
json_no_such_task = the drawing has no task { $position }, counted from 0
json_no_such_shape = the drawing has no shape { $position }, counted from 0
json_not_coordinates = expected { $count } whole numbers, none beyond a million
json_negative_size = a box cannot have a negative size

## The $cause of json_syntax

json_cut_short = it ends too early; was the file cut short?
json_trailing_comma = a comma comes before the closing bracket
json_comment = JSON has no comments
json_wrong_quotes = text needs straight double quotes

## Course text, matrix text and DIMACS graphs

numbered_not_a_number = expected { $what } as a whole number, found { QUOTED($found) }
numbered_missing = { $what } is missing
numbered_given_twice = { $what } is given twice
numbered_unknown_header = unknown header { QUOTED($header) }
numbered_missing_header = the header “#{ $header }:” is missing
numbered_no_such_step = there is no step { QUOTED($found) }: the header declares { $count }, numbered from 1
numbered_no_such_user = there is no user { QUOTED($found) }: the header declares { $count }, numbered from 1
numbered_not_a_step = expected a step such as s1, found { QUOTED($found) }
numbered_not_a_user = expected a user such as u1, found { QUOTED($found) }
numbered_not_a_team = expected a team in brackets, found { QUOTED($found) }
numbered_unsupported_rule = the rule { QUOTED($keyword) } is not supported, and leaving it out could give a wrong answer
course_no_user = the user is missing
course_bad_user_capacity = expected a user and a number, as in User-capacity u1 3
course_bad_max_workload = expected one number, as in Max-workload 3
course_bad_assignment_dependent =
    expected two steps and two lists of users, as in Assignment-dependent s1 s2 (u1 u2) (u3 u4)
course_bad_conditional = expected a step, a user, a step and a user, as in Conditional s1 u1 s2 u2
matrix_text_no_row = the file ends without a row for user { $user }
matrix_text_no_user_number = the user's number is missing
matrix_text_row_length = the row has { $count } entries, but there are { $steps } steps
matrix_text_not_a_bit = expected 0 or 1, found { QUOTED($found) }
matrix_text_rows_differ = user { $user } already has a different row
matrix_text_neither_row_nor_rule = expected a user's row or a rule with “scope”, found { QUOTED($found) }
dimacs_formula = this is a DIMACS formula (“p cnf”); only graphs (“p edge”) can be read
dimacs_not_a_graph = this is a DIMACS problem of the kind { QUOTED($problem) }; only graphs (“p edge”) can be read
dimacs_not_an_edge = expected an edge such as “e 1 2”, found { QUOTED($found) }
dimacs_needs_resources = a DIMACS graph does not say how many resources there are

## The $what of the messages above

quantity_steps = the number of steps
quantity_users = the number of users
quantity_constraints = the number of constraints
quantity_vertices = the number of vertices
quantity_edges = the number of edges
quantity_bound = k
quantity_capacity = the most steps

## What a reader passed over

note_repeated_rules = { $count ->
    [one] 1 repeated rule counted once
   *[other] { GROUPED($count) } repeated rules counted once
}
note_title_skipped = line { $line }: { QUOTED($text) } was taken for a title and skipped
note_rule_count_differs =
    #Constraints says { $declared }, but the file has { $rules } rules and { $lines } authorization lines
note_repeated_users =
    { $count } Authorisations line(s) name a user again; such a user may do the steps of all those lines
note_weights_skipped = the “n” lines give weights to vertices, and were skipped
note_edge_count_differs = the header declares { $declared } edges, but the file has { $listed }

## Plans and running cases that are handed in

answer_empty = the plan is empty
answer_only_header = the table has a header and no rows
answer_no_verdict = the answer has no verdict and no line “step: resource”
answer_unknown = the answer is “unknown”, so there is no plan to check
answer_contradicts = this and line { $line } disagree on whether there is a plan
answer_plan_missing = the verdict is “sat”, but a plan is missing
answer_resource_not_text = a resource is not a name in quotes
answer_not_a_pair = expected “step: resource”, found { QUOTED($found) }
answer_list_without_steps =
    this list does not say which step each entry is for; write a line “step: resource” for each step
answer_ambiguous = this line can be read in two ways; put both names in double quotes
answer_no_step = the step is missing
answer_no_resource = { QUOTED($step) } has no resource
answer_two_resources = { QUOTED($step) } already has another resource
answer_case_says_no_plan = a case is lines “step: resource”, but this says that there is no plan
answer_case_on_several_routes = a case is on one route, but this has plans for several
answer_off_route = the route “{ $route }” has no step “{ $step }”
answer_on_no_route = no route has all the steps of this plan

## Writing course text

course_has_no_routes = course text has no routes, and leaving them out could change the verdict
course_has_no_partial_capacity =
    course text has capacities over all steps only, so it cannot hold the rule that { $rule }
course_loses_names =
    course text has no names or title: steps become s1, s2, … and resources u1, u2, … in their order
# $parts is a list of the messages below.
course_loses_parts =
    course text leaves out the { $parts }; what they authorize or demand is spelt out, so the plans stay the same
course_omitted_roles = roles
course_omitted_departments = departments
course_omitted_ranks = ranks
course_omitted_order = order
course_omitted_routes = routes
course_omitted_diagram = diagram
course_omitted_locks = locks
course_omitted_labels = names and reasons of rules
