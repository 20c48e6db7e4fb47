### The Learn screen, around its chapters, and the pictures that only it has.

## The screen

lesson_chapters = Chapters
lesson_tab = { $number } { $title }
lesson_panel = Lesson
lesson_picture = Picture
lesson_your_turn = <b>Your turn. </b>{ $task }
lesson_done = <b>✓ </b>{ $moral }
lesson_previous = Previous
lesson_show_me = Show me
lesson_show_me_keys = Right arrow, or PageDown
lesson_next = Next chapter
lesson_teaching = Teaching?
lesson_set_homework = Set homework
lesson_present = Present mode
lesson_end = That is the whole method. Now use it on the open policy, or on any of the examples.
lesson_end_by_hand = Do it yourself
lesson_end_predict = Predict each node

## How the ways to give out the steps grow

lesson_add_step = Add a step
lesson_remove_step = Remove one
lesson_growth_picture = { $steps ->
    [one] Ways to give out 1 step among { $desks } desks
   *[other] Ways to give out 1 to { $steps } steps among { $desks } desks
}
lesson_growth_steps = { $count ->
    [one] { $count } step
   *[other] { $count } steps
}
# $time is lesson_time or lesson_no_time.
lesson_growth_heading = { lesson_growth_steps }: { $time }
# How long it takes to try every way.
lesson_time = { $unit ->
    [year] { $count ->
        [one] { $count } year
       *[other] { GROUPED($count) } years
    }
    [day] { $count ->
        [one] { $count } day
       *[other] { $count } days
    }
    [hour] { $count ->
        [one] { $count } hour
       *[other] { $count } hours
    }
    [minute] { $count ->
        [one] { $count } minute
       *[other] { $count } minutes
    }
   *[second] { $count ->
        [one] { $count } second
       *[other] { $count } seconds
    }
}
lesson_no_time = under a second

## Ways that collapse into patterns

lesson_collapse_picture = Ways and their patterns
lesson_collapse_heading = { $patterns ->
    [one] { $ways } of { $total } ways have become { $patterns } pattern
   *[other] { $ways } of { $total } ways have become { $patterns } patterns
}
# $desks is a list such as "X, Y, X".
lesson_collapse_card = Desks { $desks }
# A heap has three ways or more.
lesson_collapse_heap = { $ways } ways

## Checks C and A

lesson_code_passes = That code passes. Try another.

## The table of costs

lesson_cost_policy = Policy
lesson_cost_pb_nodes = PB's nodes
lesson_cost_mpb_nodes = MPB's nodes
lesson_cost_pb_checks = PB's matching checks
lesson_cost_mpb_checks = MPB's matching checks
