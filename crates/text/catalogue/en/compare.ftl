### The Compare screen: PB and MPB on one tree. A count is only a lower bound if its run was cut off.

## The tree

compare_tree_panel = Merged tree
compare_title = { $title }: PB and MPB on one tree
compare_untitled = This policy: PB and MPB on one tree
compare_back = Back
compare_back_key = Left arrow
compare_next = Next
compare_next_key = Right arrow
compare_how_to_read =
    <term pb>PB</term> is pattern backtracking, and <term mpb>MPB</term> is match-pruning pattern backtracking. Both
    visit the numbered nodes. Below each M <term cut>cut</term> of MPB hangs a <term wedge>wedge</term> that only PB
    searched; its label opens it.

## What both do at a node

# $event is one of the sentences below.
compare_at_node = Node { GROUPED($number) } of MPB. { $event }
compare_at_wedge = { $nodes ->
    [one] M fails, so MPB turns back. PB searches { $nodes } node below it in vain.
   *[other] M fails, so MPB turns back. PB searches { GROUPED($nodes) } nodes below it in vain.
}
compare_at_wedge_cut_off = { $nodes ->
    [one] M fails, so MPB turns back. PB searches at least { $nodes } node below it in vain.
   *[other] M fails, so MPB turns back. PB searches at least { GROUPED($nodes) } nodes below it in vain.
}
compare_at_m_cut = M fails, so MPB turns back.
compare_at_cut = { $check } fails, so both turn back.
compare_at_pass = It passes, so both go on.
compare_at_plan = It is a plan, so both stop.

## While they run

compare_figures_panel = Figures
compare_running = Running both…
compare_progress = PB has visited { GROUPED($nodes) } nodes.
compare_stopped = The comparison has stopped

## What MPB gains

compare_headline = { $pb_cut_off ->
    [true] { $mpb_cut_off ->
        [true] PB visits at least { GROUPED($pb) } nodes, MPB at least { GROUPED($mpb) }
       *[false] PB visits at least { GROUPED($pb) } nodes, MPB { GROUPED($mpb) }
    }
   *[false] { $mpb_cut_off ->
        [true] PB visits { GROUPED($pb) } nodes, MPB at least { GROUPED($mpb) }
       *[false] { $pb ->
            [one] PB visits { $pb } node, MPB { GROUPED($mpb) }
           *[other] PB visits { GROUPED($pb) } nodes, MPB { GROUPED($mpb) }
        }
    }
}
compare_both_cut_off =
    Both were cut off. { $equally_far ->
        [true] Both had got equally far, so the figures compare fairly for that first part of the tree.
       *[false] PB was stopped first, so MPB's figures cover more of the tree, and the two columns do not compare.
    }
    This does not show whether a plan exists, or how large either whole search is.
    It is certain only that MPB never visits more nodes than PB.
compare_same_nodes = MPB makes no early M cut here, so both visit the same nodes.
compare_spares = { $cut_off ->
    [true] Checking M early spares MPB at least { GROUPED($nodes) } nodes.
   *[false] { $nodes ->
        [one] Checking M early spares MPB { $nodes } node.
       *[other] Checking M early spares MPB { GROUPED($nodes) } nodes.
    }
}
# $factor is 10 or more.
compare_times = { $cut_off ->
    [true] PB visits at least { GROUPED($factor) } times as many nodes.
   *[false] PB visits { GROUPED($factor) } times as many nodes.
}

## What it pays for that. $mpb and $pb count matching checks.

compare_checks_wasted = { $mpb ->
    [one] It runs { $mpb } matching check to PB's { GROUPED($pb) }, and here it buys nothing.
   *[other] It runs { GROUPED($mpb) } matching checks to PB's { GROUPED($pb) }, and here they buy nothing.
}
compare_checks_more = { $mpb ->
    [one] It pays with { $mpb } matching check to PB's { GROUPED($pb) }.
   *[other] It pays with { GROUPED($mpb) } matching checks to PB's { GROUPED($pb) }.
}
compare_checks_equal = Both check the matching equally often.
compare_checks_fewer =
    MPB checks the matching at every node that passes C and A, yet only { $mpb ->
        [one] once
       *[other] { GROUPED($mpb) } times
    } to PB's { GROUPED($pb) }.

## The table

compare_figure = Figure
compare_nodes = Nodes
# $check is the check's letter, in its colour.
compare_cut_by = Cut by { $check }
compare_checks = Matching checks
compare_checks_meaning = nodes at which M ran
compare_work = Matching work
compare_work_meaning = times a code looked for a resource
compare_leaves = Failed leaves
compare_leaves_meaning = cuts at the last step: the latest that one can come
compare_height = Mean cut height
compare_height_meaning = rows below the first step; less is earlier
compare_result = Result
compare_plan = plan
compare_no_plan = no plan
compare_cut_off = cut off
compare_lower_bound = ≥{"\u00A0"}{ GROUPED($count) }
compare_mean_so_far = { $mean } so far
compare_see_why = No plan: see why

## The chart of cuts

compare_cuts_heading = Where the cuts fall
compare_cuts_picture = Cuts by height, for PB and MPB
compare_cuts_x = Height of the cut (0 is the first step)
compare_cuts_y = { $logarithmic ->
    [true] Cuts (log scale)
   *[false] Cuts
}

## The list of wedges. $level is the name of a row of the tree.

compare_wastes = Largest subtrees searched in vain
compare_waste = { $nodes ->
    [one] { $nodes } node below code { $code } for { $level }
   *[other] { GROUPED($nodes) } nodes below code { $code } for { $level }
}
compare_waste_cut_off = { $nodes ->
    [one] At least { $nodes } node below code { $code } for { $level }
   *[other] At least { GROUPED($nodes) } nodes below code { $code } for { $level }
}
