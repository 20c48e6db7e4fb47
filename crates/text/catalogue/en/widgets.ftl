### The small pieces that several screens use.

widget_print = Print
widget_show_more = Show more ({ GROUPED($left) } left)
# The first entry of a drop-down list, which says what the list is for.
widget_prompt = { $label }…

## A policy to read

card_grants = Who may do what
card_rules = Rules
card_no_rules = There are none.
card_give = Give { $step } to { $resource }

## The columns of a plan

column_step = Step
column_who = Who
column_code = Code
column_resource = Resource

## A diagram that can be zoomed

canvas_name = Diagram
canvas_cropped = Only a part is shown
canvas_zoom_out = Zoom out
canvas_zoom_in = Zoom in
canvas_fit = Fit
canvas_fit_title = Show all of it

## The list of routes

route_picker_label = Route
route_picker_no_plan = { $route } (no plan)

## A text to copy: its label, the name of its button, and what is said once it is copied

copy_button = Copy
copy_refused = The browser would not copy it. Select the text and copy it yourself.

copy_link_label = Link
copy_link = Copy link
copy_link_done = ✓ Link copied.

copy_embed_label = Embed code
copy_embed = Copy embed code
copy_embed_done = ✓ Embed code copied.

copy_class_link_label = Link for the class
copy_class_link = Copy link for the class
copy_class_link_done = ✓ Link for the class copied.

copy_hand_in_label = Link to hand in
copy_hand_in = Copy link to hand in
copy_hand_in_done = ✓ Link to hand in copied.
