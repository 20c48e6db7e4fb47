### Who cannot be away, and the smallest team. A headline has no full stop.

## Headlines

absence_not_all_tried = Not every absence has been tried
absence_none_stop_work =
    { $count ->
        [0] No absence was looked for
        [1] Anyone can be away alone
       *[other] Any { count_in_words } people can be away at once
    }
absence_only_together = Anyone can be away alone, but some not together
absence_stops_work =
    { $count ->
        [1] The work stops if one particular person is away
        [2] The work stops if either of two people is away
       *[other] The work stops if any one of { count_in_words } people is away
    }
absence_stops_work_at_least = The work stops if any one of at least { people_count } is away
absence_heading =
    { $count ->
        [1] Cannot be away alone
        [2] Pairs that cannot be away together
        [3] Triples that cannot be away together
       *[other] { CAPITALIZED(count_in_words) } who cannot be away together
    }

## One absence. $no_plan is the clause finding_no_plan or finding_no_route_has_plan.

absence_together = { $first }, together with { $next }
absence_effect =
    { $count ->
        [one] If { $names } is away, { $no_plan }.
       *[other] If { $names } are away, { $no_plan }.
    }
absence_example =
    { $count ->
        [one] If, for example, { $names } is away, { $no_plan }.
       *[other] If, for example, { $names } are away, { $no_plan }.
    }
absence_cause_on = The cause on { $route }:
absence_no_cover =
    { $has_locks ->
        [true] No grant that the locks allow gives cover.
       *[false] No grant to those who are left gives cover.
    }
absence_no_cover_in_time = No cover was found in the time.

## The smallest team

smallest_team =
    { $is_smallest ->
        [true] The smallest team has { people_count }
       *[false] A team of { people_count } will do; a smaller one may too
    }
