### Practice: the controls and pictures of a search by hand, predictions, and the review of either.

## Searching by hand

hand_needs_policy = A search by hand needs a step and a resource. Add them under Watch.
hand_backtrack = Backtrack
hand_hint = Hint
hand_hint_key = Key H
hand_no_plan = No plan exists
hand_no_plan_title = Say that the search is over, and that there is no plan
hand_give_up = Give up
hand_give_up_title = End here, and see the review
hand_nodes_tried = { $count ->
    [one] { $count } node tried
   *[other] { GROUPED($count) } nodes tried
}
hand_replay = Replay the moves
hand_replay_move = Move { $shown } of { $total }

## The learner's tree. $choice is such as "code 2 for Pay".

hand_tree = Your search tree
hand_tree_frame = Tree view
hand_try = Try { $choice }
hand_try_cut = Try { $choice }: cut by { $check }
hand_try_exhausted = Try { $choice }: nothing below it works
hand_try_again = Try { $choice }: tried

## The learner's matching

hand_matching = Your matching
hand_matching_at_cut = Codes to resources
hand_matching_how = click a resource, or drag a code to one
hand_no_matching = No matching exists
hand_give = Give code { $code } to { $resource }
hand_code_matched = Code { $code }, which has { $resource }
hand_code_waiting = Code { $code }, which has no resource

## The end of a search by hand

hand_found_plan = ✓ You found a plan
hand_not_shown = No plan exists, but you have not shown it
hand_showed_no_plan = ✓ Right: no plan exists
hand_showed_no_plan_for_route = ✓ Right: no plan exists for { $route }
hand_gave_up = You gave up before the end
hand_go_on = Go on after all
hand_so_far = { $count ->
    [one] You tried { $count } node
   *[other] You tried { GROUPED($count) } nodes
}
hand_hints_taken = { $count ->
    [one] You took { $count } hint.
   *[other] You took { GROUPED($count) } hints.
}

## Predicting. $check is a check's letter, and $guess and $truth are each quiz_it_passes or quiz_check_fails.

quiz_question = What will happen?
quiz_passes = Passes
quiz_passes_key = Key P
quiz_fails = Fails { $check }
quiz_it_passes = it passes
quiz_check_fails = { $check } fails
quiz_right = Right.
quiz_wrong = Not quite: you said { $guess }.
quiz_revealed = Shown without a guess.
quiz_not_asked = This node was not asked.
quiz_score = Score { $right } of { $guesses }
quiz_result = { $guesses ->
    [one] You predicted { $right } of { $guesses } node right
   *[other] You predicted { $right } of { GROUPED($guesses) } nodes right
}
# $choice is quiz_choice.
quiz_mistake = Node { $node }, { $choice }: you said { $guess }, but { $truth }
# $level is the name of a row of the tree.
quiz_choice = { $kind ->
   *[code] code { $number } for { $level }
    [team] team { $number } for { $level }
    [department] department { $number } for { $level }
    [rank] rank { $number } for { $level }
    [case] case { $number } for { $level }
}

## Why the check that the learner expected to fail did not

quiz_a_passed_for_rule = A passed: each of the rule's steps still has a resource.
quiz_not_run_for_rule = { $check } is not run here, since no step gets a code.
quiz_never_run = { $check } was never run: the checks go C, A, M, and { $first } failed first.
quiz_m_put_off = M was not run: PB leaves it for the last step.
quiz_c_passed_shared = C passed: no rule keeps <name>{ $step }</name> from sharing with <name>{ $others }</name>.
quiz_c_passed_alone = C passed: <name>{ $step }</name> shares its new code with no step, and no rule asks it to.
# $candidates is a sentence that says who may do the code's steps.
quiz_a_passed = A passed: { $candidates }
# $matches is a list of quiz_match.
quiz_m_passed = M passed: { $matches }.
quiz_m_passed_in_part = M passed: { $matches } and so on.
quiz_match = code { $code } can have <name>{ $resource }</name>

## The review

review_so_far = Work so far
review_not_finished = Not finished. { $heading }
review_homework = Homework { $number }, student { $student }
review_mistakes = Mistakes
review_no_mistakes = No mistakes.
review_link_replays = Whoever opens it can replay every answer, with Back and Next.

## Leaving a practice and coming back to it

practice_start_again = Start again
practice_back_to_moves = { $count ->
    [one] Back to my { $count } move
   *[other] Back to my { GROUPED($count) } moves
}
practice_back_to_answers = { $count ->
    [one] Back to my { $count } answer
   *[other] Back to my { GROUPED($count) } answers
}
practice_spoiler_panel = Before the answer is shown
practice_spoiler = This would give the answer away
practice_spoiler_by_hand =
    You are doing the search yourself, and this screen shows how it ends. Your answers are kept either way.
practice_spoiler_predicting =
    You are predicting the search, and this screen shows how it ends. Your answers are kept either way.
practice_back_to_search = Back to the search
practice_show_anyway = Show it anyway
