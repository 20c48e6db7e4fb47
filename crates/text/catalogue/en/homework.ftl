### Homework: the teacher's form, the student's way in, and the sheets to print.

## The screen

homework_panel = Homework
homework_drawing = Drawing the policies…
homework_not_drawn = The policies could not be drawn. Reload the page to try again.
# $cause is a clause, such as those under "What is wrong" below.
homework_problem = { CAPITALIZED($cause) }.

## The teacher's form

homework_set = Set homework
homework_set_how = Each student number gives a different policy. Everything that you tick below happens in its search.
homework_yours = Your homeworks
homework_new = New homework
# What must occur follows, with a dot before each.
homework_kept = { $by_hand ->
    [true] No. { $number } · { $day } · { $steps } steps · do the search by hand
   *[false] No. { $number } · { $day } · { $steps } steps · predict each node
}
homework_today = today
homework_size = Size
homework_size_option = { $steps } steps, { $least } to { $most } nodes
homework_task = Task
homework_task_predict = Predict each node
homework_task_by_hand = Do the search by hand
homework_number = Homework number
homework_number_label = Homework number. With the same number, size and ticks, you get the same policies and key again.

## What must occur

homework_must_occur = What must occur in MPB's search
homework_c_cut = a C cut
homework_a_cut = an A cut
homework_m_cut = an M cut
homework_rematching = a re-matching
homework_backtrack = a backtrack
homework_no_plan = no plan at the end

## Handing it out

homework_on_screen = On screen
# $link is homework_try_it.
homework_on_screen_how =
    Students end with a link of their own, which replays their answers for you. Nothing is sent to a server, so use it
    for practice, not for an exam: a student can try twice, edit the answers in a link, or rebuild the key from it.
    { $link }
homework_try_it = Try it as a student
homework_on_paper = On paper
homework_students = Student numbers
homework_students_label = Student numbers: paste a column, or type 101, 102 or 1..30
homework_class = { $count ->
    [one] { $count } student: { $numbers }
   *[other] { GROUPED($count) } students: { $numbers }
}
homework_long_class = { GROUPED($count) } students: { $first }, { $second }, … { $last }
homework_print_worksheets = Blank worksheets
homework_print_key = The key

## The student's way in. A homework has four steps or more.

homework_student_heading = Homework: a workflow of { $steps } steps
homework_student_by_hand =
    You will search for a <term plan>plan</term> by hand: pick a <term code>code</term> for each step,
    <term backtrack>backtrack</term>, and draw the <term matching>matching</term>.
homework_student_predict =
    You will see <term mpb>MPB</term> search for a <term plan>plan</term>. At each <term node>node</term>, say whether
    it passes, or which of the checks <term c>C</term>, <term a>A</term> and <term m>M</term> fails first.
homework_student_number = Your student number
homework_start = Start
homework_go_on = Go on with my answers
homework_start_again = Start again
homework_student_how =
    Your number gives you a policy of your own, so type it as your teacher has it, with any noughts in front. At the end
    you get a link to hand in. If all this is new, start with Learn, above, and return with the browser's Back button.

## The sheets

homework_back = Back
homework_worksheet = Worksheet for student { $student }
homework_key = Key for student { $student }
homework_key_number = homework { $number }
# $order is a list of steps.
homework_instructions =
    Run MPB, with the steps in this order: { $order }. For each step try the old codes first, and then a new one, but
    never more codes than resources. Write pass, or the first check that fails: C (no rule is broken), A (someone may do
    all the steps of the code), M (every code can have a resource of its own). Stop at the first plan.
homework_worksheet_end = If you find a plan, circle its ticks in the grid. If there is none, say so here:
homework_key_plan = The dots in the grid mark a plan. The same pattern may have others.
homework_key_no_plan = No plan exists.

## What is wrong with a student number, a class or a link

homework_number_missing = a student number is needed
homework_number_malformed =
    a student number has up to { $max_length } digits, letters from a to z, and the signs - _ . /
homework_class_empty = give at least one student number
homework_class_too_large = at most { $max } worksheets can be made at once
homework_class_bad_range = “{ $word }” is not a range such as 1..30
# $cause is homework_number_missing or homework_number_malformed.
homework_class_bad_number = “{ $word }” will not do: { $cause }
homework_class_stray_words = “{ $part }” has words beside a number; give only the student numbers
homework_link_damaged = the link was cut short or changed; ask for the whole of it
homework_link_too_new = the link needs a newer WSP Explorer
