### Lists and quotation marks.

# $first is all the items but the last, with list_comma between them.
list_and = { $first } and { $last }
list_or = { $first } or { $last }
list_comma = ,{" "}
list_semicolon = ;{" "}
# Between two sentences.
list_space = {" "}
list_more = { GROUPED($count) } more

in_quotes = “{ $text }”
