### What the parts of an imported table can be taken for. Each is a choice in a drop-down list.

## What a table is

meaning_table_grants = who may do what
meaning_table_people = people and their roles
meaning_table_steps = steps, order and routes
meaning_table_rules = rules
meaning_table_exclusions = steps that need different people
meaning_table_bindings = steps that need the same person
meaning_table_conflicts = a matrix of conflicts
meaning_table_sentences = text, with rules in sentences
meaning_table_casbin = a Casbin policy
meaning_table_edges = the edges of a graph
meaning_table_about = title and description
meaning_table_skip = skipped

## What a column holds

meaning_column_resource = Resource
meaning_column_role = Role
meaning_column_holder = Resource or role
meaning_column_step = Step
meaning_column_step_marks = Marks for this step
meaning_column_step_doers = Who may do this step
meaning_column_resource_marks = Marks for this resource
meaning_column_role_marks = Marks for this role
meaning_column_route_marks = Marks for this route
meaning_column_allows = Yes: the row counts
meaning_column_denies = Yes: the row does not count
meaning_column_surname = Rest of the resource's name
meaning_column_id = Id
meaning_column_department = Department
meaning_column_rank = Rank
meaning_column_inherits = Has the rights of these roles
meaning_column_after = Comes after
meaning_column_before = Comes before
meaning_column_only_for = Only for these routes
meaning_column_routes = Routes
meaning_column_excludes = Different person from
meaning_column_bound_to = Same person as
meaning_column_more_steps = More steps
meaning_column_kind = Kind of rule
meaning_column_rule_name = Rule name
meaning_column_reason = Reason
meaning_column_bound = The rule's number, k
meaning_column_then = Resources after “then”
meaning_column_team = Team
meaning_column_locked = Locked
meaning_column_skip = Skipped

## What a row is

meaning_row_data = data
meaning_row_skip = skipped
meaning_row_section = a heading
meaning_row_overrides = the denial wins

## What parts the names in a cell

meaning_split_never = one name in a cell
meaning_split_lines = a name on each line
meaning_split_semicolons = names parted by ;
meaning_split_commas = names parted by , or ;
meaning_split_any = names parted by , ; / + & and or
meaning_split_spaces = names parted by spaces

## What a word in a cell means

meaning_word_yes = yes
meaning_word_no = no
meaning_word_no_rule = no rule
meaning_word_no_rank = no rank
meaning_word_no_name = none
meaning_word_matches = all that it matches
meaning_word_person = a person
meaning_word_role = a role that nobody has
meaning_word_every = every one
meaning_word_name = a name
meaning_word_above = the same as above
meaning_word_rank = rank { $rank }

## What is wrong with a flag that answers a question about a table

meaning_flag_table_zero = tables are counted from 1
meaning_flag_no_meaning = expected a = and what it means
meaning_flag_no_column = expected a column's letter, such as C
meaning_flag_no_row = expected a row's number
meaning_flag_no_side = expected resources or steps
meaning_flag_unknown_key = expected one of { $keys }
meaning_flag_unknown_word =
    expected yes, no, a kind of rule such as exclusion or binding, a rank, all, name, above, person or role
