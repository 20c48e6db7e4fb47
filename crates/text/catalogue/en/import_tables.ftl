### What the reader of tables refuses, assumes and passes over, and why a workbook cannot be written.
### These are clauses, with no capital and no full stop.

## Places

table_line = line { $row }
table_row = sheet “{ $sheet }”, row { $row }
# $whole is one of the two above.
table_cell = { $whole }, cell { $letters }{ $row }

## Files that have no cells to read. $cause is what a library says, in English.

table_open_quotation = a quotation mark is opened and never closed
table_damaged = the workbook is damaged ({ $cause })
table_cell_beyond_edge = the workbook is damaged (a cell lies beyond the edge of any sheet)
table_ends_within_sheet = the workbook is damaged (it ends within a sheet)
table_password = this workbook has a password; save a copy without one
table_unreadable_xls = this Office file has a password, is damaged or is no workbook; save the table as xlsx or CSV

## Limits. $limit is such as "this is over the limit of 5,000 steps".

table_xls_too_large =
    its values and formulas span over 10,000,000 cells, blank ones included, which is the limit for xls; save the
    table as xlsx or CSV
table_row_too_wide = row { $row }: { $limit }
table_unpacked = unpacked: { $limit }
table_too_many_tables = this is over the limit of { $most } tables
table_too_many_words = the table has too many different words to ask about each
# $excess is one of the four amounts below.
table_over_quota =
    { $with_earlier_files ->
        [true] together with the files before it, this is over the limit of { $excess }
       *[false] with merged and repeated cells written out, this is over the limit of { $excess }
    }
table_excess_cells = { GROUPED($most) } filled cells
table_excess_rows = { GROUPED($most) } filled rows
table_excess_faults = { GROUPED($most) } cells with an error or a formula without a value
table_excess_text = { $most } MB of text in cells

## Tables that give no policy

table_none = there is no table of authorizations in it
table_one_column =
    this is no policy file, course text, matrix text or DIMACS graph, and as a table it has only one column
table_no_such = there is no table { $number }: the last is { $last }
table_all_as_members = name the members and the roles one by one; “all” cannot stand for them here
table_all_as_names = name them one by one; “all” cannot stand for them here
table_no_kind_column = no column says the kind of rule
table_rule_in_matrix = a matrix can hold only exclusions and bindings
table_not_an_edge = an edge is two whole numbers
table_edges_need_resources = a list of edges does not say how many resources there are

## Guesses

table_first_column =
    { $are_steps ->
        [true] no header says which way round the table is, so its first column was read as steps
       *[false] no header says which way round the table is, so its first column was read as resources
    }
table_no_header = the first row does not look like a header, so it was read as data
table_read_as_exclusions = nothing says what the pairs of steps from { $place } are, so they were read as exclusions

## What was passed over

# $reason is one of the three clauses below.
table_sheet_skipped = the sheet { QUOTED($sheet) } was skipped, since { $reason }
table_skipped = the table at { $place } was skipped, since { $reason }
table_reason_chosen = you said so
table_reason_hidden = it is hidden
table_reason_unrelated = it says nothing of who may do what
table_column_skipped = the column { QUOTED($heading) } is not part of a policy and was skipped
table_unheaded_column_skipped = the column { $letters } is not part of a policy and was skipped
# $aside is one of the six kinds of row below.
table_row_skipped = { $place }: { QUOTED($text) } was taken for { $aside } and skipped
table_aside_title = a title
table_aside_repeated_header = a repeated header
table_aside_ruled_line = a ruled line
table_aside_remark = a remark
table_aside_totals = a row of totals
table_aside_heading = a heading
table_sentence_names_no_step = { $place }: { QUOTED($text) } names no step, and was skipped
table_sentence_skipped = { $place }: { QUOTED($text) } was skipped

## How the tables were read

# $kind is the type of rule as a policy file has it, such as exclusion.
table_sentence_read = { $place }: { QUOTED($text) } was read as a rule of type { $kind }
table_numbers_as_grants =
    pairs of numbers were read as grants; given a number of resources, they are the edges of a graph
table_raci = this is a RACI chart, so only an R grants a step
table_vertices_from_zero = the vertices are counted from 0, so vertex 0 is the step s1
table_two_ids =
    { $kind ->
        [step] { QUOTED($name) } has two ids, and was read as two steps
        [role] { QUOTED($name) } has two ids, and was read as two roles
       *[resource] { QUOTED($name) } has two ids, and was read as two resources
    }
table_repeated_rules =
    { $count ->
        [one] { $count } repeated rule counted once
       *[other] { GROUPED($count) } repeated rules counted once
    }
table_repeated_rows =
    { $count ->
        [one] { $count } repeated row counted once
       *[other] { GROUPED($count) } repeated rows counted once
    }
table_repeated_grants =
    { $count ->
        [one] { $count } repeated grant counted once
       *[other] { GROUPED($count) } repeated grants counted once
    }
table_inactive = by their status, { $people } may do nothing
table_labels_as_routes = each label became a route of its own; if one case can have two of them, add a route for that
# $leavers is a list of the next message.
table_left_roles =
    a role can make no exception, so whoever is denied one of its steps was removed from it, and granted the others
    directly: { $leavers }
table_left_role = { QUOTED($person) } from { QUOTED($role) }
table_nobody_may_do = nobody may do { $steps }
table_no_members = no table gives members to { $roles }

## Writing a workbook

workbook_no_drawing = a workbook has no diagram; open the model over the workbook's policy to get it back
# $cause is a refusal of the reader's, or what a library says.
workbook_refused = a workbook cannot hold this policy ({ $cause }); save it as JSON
workbook_too_large = a workbook cannot hold this policy (it is too large); save it as JSON
workbook_would_differ =
    a workbook cannot hold this policy (some name would not read back as it is); save it as JSON
