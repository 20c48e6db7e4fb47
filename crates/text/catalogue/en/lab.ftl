### The Lab screen, which reruns the paper's experiments, and the dialog for one random policy.

## The form

lab_form_panel = Experiment
lab_heading = Rerun the paper's experiments
lab_preset = Preset
lab_preset_quick = Quick (about 20 s)
lab_preset_experiment_1 = Experiment 1
lab_preset_group_1 = Experiment 2, group 1
lab_preset_group_2 = Experiment 2, group 2
lab_preset_group_3 = Experiment 2, group 3
lab_preset_group_4 = Experiment 2, group 4
lab_preset_own = Your own
lab_field_steps = Steps
lab_field_cells = Authorized %, a range for each cell
lab_field_resources = Resources per 100 steps
lab_field_density = Pairs excluded %
lab_field_count = Instances a cell
lab_field_seed = First seed
lab_field_time_limit = Seconds a run
lab_algorithms = Algorithms
lab_run = Run
lab_stop = Stop
lab_progress = { $stopped ->
    [true] { $total ->
        [one] { GROUPED($done) } of { $total } instance (stopped)
       *[other] { GROUPED($done) } of { GROUPED($total) } instances (stopped)
    }
   *[false] { $total ->
        [one] { GROUPED($done) } of { $total } instance
       *[other] { GROUPED($done) } of { GROUPED($total) } instances
    }
}
lab_earlier_run = Back to the results of run { $number }
lab_later_run = On to the results of run { $number }

## What is wrong with it. $field is a field's label.

lab_bad_range = { $field }: { $cause }
lab_bad_number = { $field }: “{ $text }” is not a number that fits here
lab_bad_instance_count = an experiment needs from 1 to { GROUPED($max) } instances
lab_no_algorithm = choose at least one algorithm
lab_bad_time_limit = the time limit must be from { $min } to { GROUPED($max) } seconds

## One random policy

lab_random_how = The paper's model. Each value is drawn from its range, and a seed always gives the same policy.
lab_random_authorized = Authorized %
lab_random_seed = Seed
lab_random_bad_seed = { lab_random_seed }: expected a whole number
lab_random_generate = Generate

## Before the first run

lab_claim_heading = What the paper claims
lab_claim =
    <term pb>PB</term> is slightly faster than <term mpb>MPB</term> on most instances, and catastrophically slower on a
    few. Both far outrun Cr13 and Co14, two older methods that fill large tables in place of searching a tree.
lab_claim_how =
    Press Run to test that on random policies. Results appear as they come. A rerun of Experiment 1 or of group 2 has
    the paper's figures beside them.
lab_paper =
    Zhai, Lu, Wan, Wang and Wu, “Match-pruning Pattern Backtracking Algorithm for Exclusion Constrained Workflow
    Satisfiability Decision”, China Mechanical Engineering 29(24), 2018.

## What a run shows. $count is a number of instances.

lab_results = Results
lab_save_rows = Save rows as CSV
# $counts is a list of lab_solved_by.
lab_solved = { $instances ->
    [one] Of { $instances } instance, with a limit of { $limit } s for each run, { $counts }.
   *[other] Of { GROUPED($instances) } instances, with a limit of { $limit } s for each run, { $counts }.
}
lab_solved_by = { $is_first ->
    [true] { $algorithm } solved { GROUPED($count) }
   *[false] { $algorithm } { GROUPED($count) }
}
lab_both_finished = { $count ->
    [one] Both PB and MPB finished { $count } instance.
   *[other] Both PB and MPB finished { GROUPED($count) } instances.
}
lab_faster = { $winner } was the faster on { GROUPED($count) }, by { $factor }× on average.
lab_ties = They were equally fast on { GROUPED($count) }.
lab_only_mpb = { $count ->
    [one] Only MPB finished { $count } instance.
   *[other] Only MPB finished { GROUPED($count) } instances.
}
lab_pb_stuck = On { GROUPED($count) } of those, PB ran out of time with most of its nodes in dead ends that MPB cut off.
lab_only_pb = { $count ->
    [one] Only PB finished { $count } instance.
   *[other] Only PB finished { GROUPED($count) } instances.
}
lab_neither_finished = { $count ->
    [one] Both PB and MPB ran out of time on { $count } instance.
   *[other] Both PB and MPB ran out of time on { GROUPED($count) } instances.
}
lab_same_nodes = { $count ->
    [one]
        PB and MPB visited the same nodes on { $count } instance. There MPB's extra checks spared nothing, and it took
        { $ratio } times as long as PB in all.
   *[other]
        PB and MPB visited the same nodes on { GROUPED($count) } instances. There MPB's extra checks spared nothing, and
        it took { $ratio } times as long as PB in all.
}
# $highest and $lowest are lists of algorithms, and $most and $least are such as "3 KB".
lab_memory =
    On the instances that each solved, the mean memory was highest for { $highest }, at { $most }, and lowest for
    { $lowest }, at { $least }.
lab_quotes_group_2 =
    The paper's figures are for other instances of the same random model. Its MPB builds the matching afresh at every
    node, and ours mends the parent's matching.
lab_quotes_experiment_1 =
    The paper's figures are for 500 other instances of the same random model, with 360 s for each run. We count only the
    memory that an algorithm allocates, so compare the order with the paper's, and not the sizes.
lab_pb_share = PB was the faster on { $ours } % of the instances that both finished, and in the paper on { $paper } %.

## The chart of MPB against PB. $by_nodes is false if it shows times.

lab_save_chart = Save SVG
lab_scatter_heading = MPB against PB
lab_scatter_nodes = Nodes
lab_scatter_time = Time
lab_scatter_how = Each point is an instance. Click one to open it in Compare.
lab_scatter_picture = { $by_nodes ->
    [true] MPB against PB, by nodes
   *[false] MPB against PB, by time
}
lab_scatter_axis = { $by_nodes ->
    [true] { $algorithm } nodes
   *[false] { $algorithm } time
}
lab_scatter_below = MPB does less
lab_scatter_finished = both finished
lab_scatter_timed_out = timed out: the true value is larger
# $pb and $mpb are each lab_point_nodes or lab_point_time.
lab_point = { $steps ->
    [one] Seed { $seed }, { $steps } step: { $pb }, { $mpb }. Open in Compare
   *[other] Seed { $seed }, { $steps } steps: { $pb }, { $mpb }. Open in Compare
}
lab_point_nodes = { $timed_out ->
    [true] { $nodes ->
        [one] { $algorithm } { $nodes } node (timed out)
       *[other] { $algorithm } { GROUPED($nodes) } nodes (timed out)
    }
   *[false] { $nodes ->
        [one] { $algorithm } { $nodes } node
       *[other] { $algorithm } { GROUPED($nodes) } nodes
    }
}
lab_point_time = { $timed_out ->
    [true] { $algorithm } { $time } (timed out)
   *[false] { $algorithm } { $time }
}

## The chart of instances solved

lab_solved_heading = Solved against time
lab_solved_picture = Instances solved against time, for each algorithm
lab_solved_x = Time for one instance
lab_solved_y = Instances solved
lab_solved_limit = A run gives up after { $limit } s.

## The tables, which `wsp lab --summary` prints too

lab_table_solved = Instances solved
lab_table_wins = PB against MPB
lab_table_by_cell = By cell (means, PB / MPB)
lab_table_same_nodes = Where both visit the same nodes
lab_table_memory = Peak memory when solved

lab_column_algorithm = Algorithm
lab_column_solved = Solved
lab_column_most_steps = Most steps solved
lab_column_mean_time = Mean time when solved
lab_column_outcome = Outcome
lab_column_instances = Instances
lab_column_factor = Mean factor
lab_column_authorized = Authorized %
lab_column_time = Time
lab_column_nodes = Nodes
lab_column_cut_height = Cut height
lab_column_time_ratio = MPB time / PB time
lab_column_mean_nodes = Mean nodes
lab_column_mean_cut_height = Mean cut height
lab_column_mean = Mean
lab_column_largest = Largest

lab_outcome_pb_faster = PB faster
lab_outcome_mpb_faster = MPB faster
lab_outcome_tie = Equally fast
lab_outcome_only_mpb = Only MPB finished
lab_outcome_only_pb = Only PB finished
lab_outcome_neither = Neither finished

lab_beside_paper = { $ours } (paper: { $paper })
lab_out_of = { $count } of { $total }
lab_with_ties = { $count } of { $total }, with ties
# If the slower run was cut off, the true factor is larger.
lab_factor = { $cut_off ->
    [true] over { $factor }×
   *[false] { $factor }×
}
