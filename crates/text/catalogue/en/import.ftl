### Bringing files in: the preview, the paste box, and what holds for files of any format.

## Refusals and guesses. These are clauses, with no capital and no full stop.

# $place is a file's name, or a place such as "line 3". $what is a refusal, a note, a question or a place.
import_located = { $place }: { $what }
import_name = { QUOTED($text) }
import_empty = the file is empty
import_second_policy = this is a whole policy, and only tables can be added to another
import_second_model = this is a second model, and a policy has only one
import_guess_encoding = the file is not Unicode, so it was read as { $name }
# $kind is one of the kinds of file below.
import_foreign = this is { $kind }, which cannot be read; save the table as xlsx or CSV, or paste its cells
import_other_archive = this is { $kind }, which cannot be read; save the table as xlsx or CSV

## Kinds of file that cannot be read

import_kind_pdf = a PDF document
import_kind_picture = a picture
import_kind_gzip = a gzip archive
import_kind_7z = a 7z archive
import_kind_sqlite = an SQLite database
import_kind_rtf = an RTF document
import_kind_web_page = a web page
import_kind_xml = an XML file but no BPMN 2.0 model
import_kind_casbin_model = a Casbin model and not its policy
import_kind_sql = an SQL script
import_kind_graphviz = a Graphviz drawing
import_kind_yaml = YAML, or lines of the form “name: value”
import_kind_open_document = a document and no spreadsheet
import_kind_word = a Word document
import_kind_power_point = a PowerPoint presentation
import_kind_xlsb = a binary Excel workbook (xlsb)
import_kind_iwork = an Apple Numbers or Pages file
import_kind_zip = a zip archive

## Opening and pasting

import_not_opened = { $file } could not be opened: { $cause }.
import_browser_failed = { $file } could not be opened: the browser could not read it.
import_paste_hint =
    Cells from a spreadsheet, or the text of any policy file. You can also paste or drop anywhere on the page.
import_paste_label = Text to read
# The reader must understand this small table.
import_paste_example = user, Order, Approve<br>Sales, x,<br>Finance, x, x
import_paste_read = Read

## The preview. $name is a list of the files' names.

import_title_reading = Reading { $name }…
import_title_failed = Could not read { $name }
import_title_preview = Preview of { $name }
import_files = Files
import_show_model = The model
import_show_tables = The tables
import_choose = choose…
# A note or a guess, as a sentence.
import_note = { $note }.

## The foot of the preview

import_failure = { $error }. The open policy is unchanged.
import_worker_failed = The background worker that reads files failed.
# $size is such as "14 steps, 25 resources and 17 rules". The open questions may follow.
import_size = { $size }.{" "}
import_open_questions = { import_questions } open
import_undo = Undo the last choice
import_accept = Import
import_accept_update = Update the policy
import_accept_add = Add to the policy
import_retry = Retry
import_ok = OK
import_cancel = Cancel
import_ask_resources = How many resources are there, each of which may do everything?
import_update_open = Update the open policy, “{ $title }”, and keep its people and rules
import_add_to_open = Add to the open policy, “{ $title }”
import_encoding = Encoding
import_encoding_guessed = Encoding (a guess)

## The list of tables

import_table_name = { $name }
import_table_hidden = { $sheet } (hidden)
import_table_below = { $sheet }, from row { $row }
import_table_from = From { $place }
import_questions =
    { $count ->
        [one] { $count } question
       *[other] { GROUPED($count) } questions
    }
import_a_guess = a guess
import_table_meaning = What table { $number } is
import_add_file = + Add another file
import_add_file_title = You can also drop or paste one here.

## One table

import_rows_are =
    { $are_steps ->
        [true] Each row is a step.
       *[false] Each row is someone who does steps.
    }
import_swap = Swap steps and resources
import_other_name = It is another name for
import_words = What the words mean
import_blank = (blank)
import_cell_count =
    { $count ->
        [one] { $count } cell
       *[other] { GROUPED($count) } cells
    }
import_word_meaning = Meaning of { $word }
import_table_notes = Notes on all the tables
import_cells = Cells
# $parts is a list of one or both of the next two.
import_not_shown = Not shown: { $parts }.
import_more_rows =
    { $count ->
        [one] { $count } more row
       *[other] { GROUPED($count) } more rows
    }
import_more_columns =
    { $count ->
        [one] { $count } more column
       *[other] { GROUPED($count) } more columns
    }
import_column_meaning = What column { $letters } holds
import_column_lists = Lists in column { $letters }
import_row_meaning = What row { $number } is
import_row_choice = { $number }: { $meaning }
import_row_header = header
import_row_no_header = data, with no header
import_row_title = title

## A BPMN model

import_processes = The model has several processes. Read this one:
import_process = Process
import_untick = Untick the tasks that no person does
import_head_counts = How many people has each role?
import_head_count = People in { $role }
import_add_staff = + Add a staff table
import_add_staff_title = A table of people and their roles. You can also drop or paste one here.
import_model_notes = Notes
