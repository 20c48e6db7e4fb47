### What a solver refuses.

# $algorithm is a name such as Cr13. $kind, and the three choices at the end, are keywords.
solver_unsupported_rule = { $algorithm } handles exclusions only, and this policy has a rule of type { $kind };
    use auto, mpb or pb
