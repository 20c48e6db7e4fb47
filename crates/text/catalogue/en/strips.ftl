### The strips below the header, and their buttons.

strip_dismiss = Dismiss this message
strip_undo = Undo
strip_retry = Retry

## Where the policy came from, and the way back

strip_from_link = This policy came from a link. Your own is untouched.
strip_from_link_back = Back to my policy
strip_from_lab = This is an instance from the lab. Your own policy is untouched.
strip_from_lab_back = Back to the lab
strip_conflict_alone = This is the conflict alone. The full policy is untouched.
strip_conflict_alone_back = Back to the full policy
strip_left_homework = You have left the homework. Its answers last only as long as this message.
strip_left_homework_back = Back to the homework

strip_what_if = What if is on. The verdict, plans and reports follow it; the search that you step through does not.
strip_what_if_show = Show it
strip_what_if_end = End it

## Saving in the browser

strip_storage_off = Your changes are not being saved in this browser: its storage is switched off.
strip_storage_full = Your changes are not being saved in this browser: its storage is full or forbidden.
strip_too_large = Your changes are not being saved in this browser: the policy is too large.
strip_deleted_elsewhere =
    Your changes are not being saved in this browser: the saved policy was deleted in another tab.
strip_left_unsaved = Your changes to { $titles } are not saved, and will be lost when this tab is closed or reloaded.
strip_left_unsaved_show = Show them
strip_newer_elsewhere = This policy has been changed in another tab. You are looking at the earlier version.
strip_two_versions = This policy has been changed in another tab too. Each tab's version is saved by itself.
strip_show_versions = Show the versions
strip_unreadable = Your saved policy could not be opened ({ $cause }). It has been kept as it is.
strip_unreadable_download = Download it

## The background workers

strip_stalled = A part of the program is still downloading. The connection may be slow or lost.
# $failure is one of the sentences below.
strip_worker_failed = { $failure } Your policy is safe.
strip_worker_not_started = This browser would not start the background worker.
strip_worker_not_loaded = The background worker could not be loaded.
strip_worker_other_release = The page and its background worker are of different releases; reload the page.
strip_worker_crashed = The background worker stopped with an error.
strip_worker_silent = The background worker stopped answering.
strip_worker_unreadable = The background worker sent something that the page cannot read.

## Saving a file

export_policy = Download the policy
export_saved = Saved.
# $loss is a clause that says what the file's format leaves out.
export_loss = Note: { $loss }.
export_refused = Not saved: { $cause }.
export_failed = The file could not be made; it may be too large for the browser.
