### Why something is too large. $most is the limit.

limit_steps = this is over the limit of { GROUPED($most) } steps
limit_resources = this is over the limit of { GROUPED($most) } resources
limit_rules = this is over the limit of { GROUPED($most) } constraints
limit_teams = this is over the limit of { GROUPED($most) } teams
limit_names_in_rules = this is over the limit of { GROUPED($most) } steps and resources named in rules
limit_roles = this is over the limit of { GROUPED($most) } roles
limit_departments = this is over the limit of { GROUPED($most) } departments
limit_ranks = this is over the limit of { GROUPED($most) } different ranks
limit_routes = this is over the limit of { GROUPED($most) } routes
limit_order_pairs = this is over the limit of { GROUPED($most) } pairs in the order
limit_bytes = this is over the limit of { GROUPED($most) } bytes (50 MB)
limit_shapes = this is over the limit of { GROUPED($most) } shapes or lines in a drawing
limit_xml_elements = this is over the limit of { GROUPED($most) } XML elements
limit_xml_depth = this is over the limit of { GROUPED($most) } levels of nesting
limit_model_nodes = this is over the limit of { GROUPED($most) } tasks, gateways and events in a process
limit_model_flows = this is over the limit of { GROUPED($most) } flows in a process
limit_model_moves = this is over the limit of { GROUPED($most) } ways to leave its tasks and gateways
limit_model_states = this is over the limit of { GROUPED($most) } states of a case

## The ranges of the random model

span_backwards = the range “{ $text }” starts above its end
span_malformed = expected a whole number or a range such as 8..27, found “{ $text }”
random_model_no_steps = a random policy needs at least 1 step
random_model_share_too_large = a share cannot be over 100 per cent
