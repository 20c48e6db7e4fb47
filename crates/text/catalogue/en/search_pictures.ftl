### The pictures of a search: its tree, its matching, the exclusion graph and the timeline.

## The tree

tree_label = Search tree
tree_plan_flag = ✓ plan
# $size is $count in few letters, such as 1.2k.
tree_fold_size = { $count ->
    [one] { $size } node
   *[other] { $size } nodes
}
tree_fold = { $count ->
    [one] Fold 1 node below node { GROUPED($node) }
   *[other] Fold { GROUPED($count) } nodes below node { GROUPED($node) }
}
tree_unfold = { $count ->
    [one] Unfold 1 node below node { GROUPED($node) }
   *[other] Unfold { GROUPED($count) } nodes below node { GROUPED($node) }
}

## Nodes that only PB searched. $size is their $count, after a ≥ if there may be more.

# Two lines of about seven letters.
tree_wedge = { $size } <br>in vain
tree_fold_wedge = { $count ->
    [one] Fold { $size } node that PB searched in vain
   *[other] Fold { $size } nodes that PB searched in vain
}
tree_unfold_wedge = { $count ->
    [one] Unfold { $size } node that PB searched in vain
   *[other] Unfold { $size } nodes that PB searched in vain
}

## The matching

# $pairs is a list of the two clauses below.
matching_label = Codes to resources: { $pairs }
matching_pair = code { $code } has { $resource }
matching_unmatched = code { $code } has no resource
matching_more_codes = { $count ->
    [one] 1 more code
   *[other] { GROUPED($count) } more codes
}
matching_more_resources = { $count ->
    [one] 1 more resource
   *[other] { GROUPED($count) } more resources
}
matching_no_resources = { $count ->
    [one] none of 1 resource
   *[other] none of { GROUPED($count) } resources
}

## Resources that are shown as one

group_of_role = { $role } ×{ GROUPED($count) }
group_of_alike = { $first } and { GROUPED($others) } alike

## For those who cannot see the picture

exclusion_graph_label = Exclusion graph
timeline_picture_label = Outcomes in visiting order
overview_picture_label = Overview: a bar for each subtree, as wide as its share of the nodes
