### The bar at the top: screens, the fast engine's verdict, and the menus.

header_product = WSP Explorer
header_opening_link = Opening the link…
header_open_in_full = Open in WSP Explorer
header_student = Homework of student { $student }
header_leave_homework = Leave the homework
header_lesson_title = Workflow satisfiability
header_leave_presenting = Leave present mode

## The tabs

header_screens = Screens
header_policy = Policy
header_explore = Explore
header_compare = Compare
header_diagnose = Diagnose
header_learn = Learn
header_homework = Homework
header_lab = Lab
header_handout = Handout

## The verdict. What follows the dot says what a click does.

header_engine = Fast engine
header_what_if = What if
header_stop_practising = Stop practising, and show the verdict
header_working = Working…
header_no_steps = No steps yet
header_has_plan = ✓ Satisfiable · show plan
header_no_plan = ✕ No plan · see why
header_no_plan_for_route = ✕ No plan for { $route } · see why
header_no_plan_for_routes = { $count ->
    [one] ✕ No plan for { $count } route · see why
   *[other] ✕ No plan for { $count } routes · see why
}
header_gave_up = ? Gave up · try again
header_disputed = ? No verdict · see why

## The menus

menu_examples = Examples
menu_open = Open
menu_open_title = Open policies, tables or a BPMN model. You can also drop or paste them anywhere.
menu_share = Share

menu_new = New
menu_blank = Blank policy
menu_random = Random policy…
menu_homework = Homework for a class…
menu_paste = Paste a table or text…
menu_template = Download a workbook to fill in
menu_saved = Saved in this browser…

menu_export = Export
menu_json = Save the policy (JSON)
menu_workbook = Policy as a workbook (xlsx)
menu_course = Policy as course text
menu_report = Audit report (HTML)
menu_plan_text = Plan as answer text
menu_plan_csv = Plan as CSV
menu_tree_svg = Tree as SVG
menu_tree_png = Tree as PNG
menu_matching_svg = Matching as SVG
menu_matching_png = Matching as PNG
menu_handout = Handout to print

menu_view = View
menu_present = Present mode
menu_keys = Introduction and keys
menu_light = Light theme
menu_dark = Dark theme
menu_system = Follow the system
