### The Explore screen, where a search is stepped through, and its handout.

## The panels

explore_is_wsp = That is the <term wsp>workflow satisfiability problem</term> (WSP).
explore_learn = Learn it in 15 minutes
explore_policy_panel = Policy
explore_search_panel = Search
explore_reason_panel = This node

# On a phone, the tabs that choose a panel.
explore_tabs = Evidence
explore_tab_tree = Tree
explore_tab_policy = Grid and rules
explore_tab_matching = Matching

explore_legend_go = Go to:
# $check is a letter, and $meaning what its failure means.
explore_legend_entry = { $check } { $meaning }: go to the next { $check } failure

## For a newcomer

intro_heading = New here?
intro_search =
    The search first decides which steps share a <term resource>resource</term>, and only then who. Steps with the
    same <term code>code</term> (1, 2, 3…) share one, and the codes together are the <term pattern>pattern</term>.
    Each <term node>node</term> tries one code and asks:
intro_check_c = Does the pattern break a rule?
intro_check_a = May some resource do all the steps of this code?
intro_check_m = Can every code get a resource of its own?
intro_cut = The first check to fail <term cut>cuts</term> the branch. Press <b>{ player_next }</b> to watch.
intro_close = Got it

## Who searches

player_modes = Who searches
player_watch = Watch
player_watch_title = The algorithm searches, and each node gives its reason
player_predict = Predict
player_predict_title = You say what will happen at each node
player_by_hand = Do it yourself
player_by_hand_title = You pick the codes and draw the matching

## The buttons that drive the search, and their keys

player_start = Go to start
player_back = Back
player_back_key = Left arrow
player_next = Next
player_next_key = Right arrow
player_play = Play
player_pause = Pause
player_play_key = Space
player_next_failure = Next failure
player_end = Go to end
player_stop = Stop
player_resume = Resume

player_stride = Stride
player_by_node = By node
player_by_check = By check
player_speed = Speed
player_speed_normal = Normal
player_speed_slow = Slow
player_speed_fast = Fast
player_speed_fastest = Fastest
player_more = More
player_skip = Skip this subtree
player_order = Step order…
player_overview = Overview
player_present = Present mode

## The timeline and the overview

timeline_name = Timeline
timeline_node = <term node>Node</term> { GROUPED($node) }
timeline_node_of = <term node>Node</term> { GROUPED($node) } of { GROUPED($total) }
timeline_node_so_far = { timeline_node_of } so far
timeline_node_stopped = { timeline_node_of } (stopped)
timeline_node_at_limit = { timeline_node_of } (recording limit)
# How many nodes each check has cut.
timeline_cuts = <term cut>cut</term>: { GROUPED($c) } by C, { GROUPED($a) } by A, { GROUPED($m) } by M
overview_name = Overview of where the search spent its nodes
overview_title = Where the work went: each bar is a subtree, as wide as its share of the nodes. Click to go there.

## The tools of the tree

tree_view_name = Tree view. The up and down arrows pan it.
tree_view_zoom_out = Zoom out
tree_view_zoom_in = Zoom in
tree_view_fit = Fit
tree_view_fit_title = Fit the tree in view
tree_view_follow = Follow
tree_view_follow_title = Keep the current node in view
tree_view_unfold = Unfold
tree_view_unfold_title = Show finished subtrees in full

## Where there is no node to explain

reason_no_steps = Nothing to search yet
reason_no_steps_advice = Add steps and resources, tick who may do what, and the search appears here.
reason_use_roles = Use roles and routes on the Policy screen
reason_empty_route = Nothing to search
reason_empty_route_advice = This route has no steps.
reason_no_resources = No plan exists
reason_no_resources_advice = There are steps but no resources. Add a resource to start the search.
reason_searching = Searching…
reason_stopped = The search has stopped
reason_see_why = See why

## The panel of a node

# For a screen reader: what is tried, and then how it fared.
reason_spoken = { $heading }.
reason_spoken_passed = Passed.
reason_spoken_failed = Check { $check } failed.

reason_pattern = <term pattern>Pattern</term>
reason_pattern_part = steps { $first }–{ $last }
reason_matching = <term code>Codes</term> to <term matching>resources</term>
reason_matching_of_pb = <term pb>PB does not look yet</term>
reason_matching_hall = <term hall>shaded: Hall set</term>
reason_matching_path = <term augmenting>yellow: augmenting path</term>
reason_matching_plain = thick: matched
reason_algorithm = Algorithm

## The tiles of the three checks

tile_c = Constraints
tile_a = Authorization
tile_m = Matching
tile_passed = ✓ passed
tile_failed = ✕ failed
tile_not_run = not run
tile_not_yet = not yet
# In a search by hand.
tile_your_turn = your turn

## The end of a search

ending_plan = ✓ Plan found
ending_later_plan = ✓ Plan found (pattern { GROUPED($plans) })
ending_next_pattern = Next pattern
ending_no_more = No more patterns. The search found { GROUPED($plans) } in all.
ending_rules_hold = Every rule holds
ending_no_plan = ✕ No plan exists
ending_no_plan_on_route = ✕ No plan exists for { $route }
ending_see_why = See why, and how to mend it
# One of the three after it follows.
ending_limit = The tree records { GROUPED($limit) } nodes, and this search has more.
ending_engine_plan = The fast engine found that a plan exists.
ending_engine_no_plan = The fast engine found that no plan exists.
ending_engine_undecided = The fast engine has no verdict either.

## The handout

handout_back = Back
handout_untitled = Policy
# $nodes is the size of the search, such as "19 nodes", or a handout_part of it.
handout_heading = { $title }: { $algorithm }, { $nodes }
handout_heading_on_route = { $title } for { $route }: { $algorithm }, { $nodes }
handout_part = { GROUPED($first) } to { GROUPED($last) } of { $nodes }
handout_grants = Who may do what
handout_grant = { $step }: { $resources }
handout_rules = Rules
handout_more = and { GROUPED($count) } more
handout_column_node = Node
handout_column_step = Step
handout_column_code = Code
handout_column_result = Result
handout_column_reason = Reason
# In the column of results, where a node that fails has its check's letter.
handout_passes = pass
