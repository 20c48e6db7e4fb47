### The dialogs' titles, and the dialogs for the plan, the keys, saved policies and sharing.

dialog_close = Close
dialog_add_rule = Add a rule
dialog_edit_rule = Edit the rule
dialog_names = Add names
dialog_order = Step order
dialog_plan = A plan from the fast engine
dialog_paste = Paste a table or text
dialog_random = Random policy
dialog_saved = Saved in this browser
dialog_share = Share
dialog_keys = Introduction and keys

## A plan from the fast engine

engine_plan_supposed = This plan follows what you suppose under What if.
engine_plan_may_differ = The search that you step through goes its own way, and may end on another plan.
engine_plan_not_found = The policy has a plan, but none has been found that follows what you suppose under What if.
engine_plan_save_text = Save as text
engine_plan_save_csv = Save as CSV
engine_plan_only_one = Is it the only one?

## Keys, each with what it does

keys_heading = Key
keys_heading_does = Does
keys_step = → and ←
keys_step_does = Go forward and back
keys_check = Shift with → and ←
keys_check_does = Go by one check
keys_ends = Home and End
keys_ends_does = Go to the start and the end
keys_play = Space
keys_play_does = Play or pause
keys_failure = F
keys_failure_does = Next failure
keys_checks = C, A, M
keys_checks_does = Next failure of that check; in predict mode, your answer (P for a pass)
keys_skip = O
keys_skip_does = Skip this subtree
keys_page = PageDown and PageUp
keys_page_does = Go forward and back, in present mode and in the lesson
keys_code = 1 to 9
keys_code_does = Try that code, in a search by hand
keys_hand = B and H
keys_hand_does = Backtrack, and ask for a hint, in a search by hand
keys_undo = Ctrl+Z and Ctrl+Shift+Z
keys_undo_does = Undo and redo
keys_pan = ↑, ↓, and Ctrl with ← and →
keys_pan_does = Pan the tree while it has the focus
keys_glossary = Every term and mark

## Saved in this browser

saved_none = Nothing yet. A policy is saved here as soon as you change it.
saved_some = These are kept in this browser only. Download what you need to keep.
saved_unreadable = Cannot be opened
saved_open = Open
saved_download = Download
saved_delete = Delete
saved_really_delete = Really delete
saved_restore = Undo
saved_deleted = Deleted. You can bring it back until this tab is closed or reloaded.
saved_deleted_no_room = Deleted. There is no room to bring it back: delete another, or download it.

## Facts about a saved policy. They stand on one line, with dots between them.

saved_started = started { $time }
saved_not_saved = not saved, in this tab only
saved_open_now = open now

## How one version of a policy differs from another

saved_only_here = Only here: { $facts }
saved_not_here = Not here: { $facts }
saved_more_facts = { $count } more
saved_description = Description: “{ $description }”
saved_same = It has the same grants and rules as its other version.

## Share

share_refused = No link or embed code can be made: { $cause }.
share_send_file = Send the policy as a file instead. Dropping the file on this page opens it.
share_chapter = The link opens this chapter of the lesson.
share_contents =
    The link holds the policy, the mode, your place in the search, what you suppose and the case that you walk.
    Nothing is sent to a server.
share_long = It is a long link, and some programs may cut it; a file is safer.
