### What each term and mark means. Each stands alone, in a tooltip and in the help.

## Terms

glossary_wsp =
    WSP, the workflow satisfiability problem: can every step go to a resource that may do it, with no rule broken?
glossary_step = A step is one piece of work in the workflow. Exactly one resource does it.
glossary_resource = A resource is whoever does a step: a person, a team or a machine. One resource may do several steps.
glossary_authorization = An authorization says that a resource may do a step. Each tick in the grid is one.
glossary_rule = A rule, or constraint, limits which steps may share a resource, or who may do them together.
glossary_exclusion = An exclusion is a rule that some steps need different resources. Each line in the graph is one.
glossary_plan =
    A plan gives each step a resource that may do it, and breaks no rule. A policy with a plan is satisfiable.
glossary_code =
    A code stands for a resource that has not been chosen yet. Steps with the same code share a resource, and steps with
    different codes do not.
glossary_pattern =
    A pattern gives each step a code. It says which steps share a resource, but not which resource. An empty ring is a
    step with no code yet.
glossary_node = A node of the search tree is one try: one code for one step.
glossary_cut = A node is cut when a check fails there. Nothing below it is searched.
glossary_backtrack =
    To backtrack is to go back to an earlier step and try its next code, once every code for this step has failed.
glossary_pb = PB, pattern backtracking, runs checks C and A at every node, but check M only at the last step.
glossary_mpb =
    MPB, match-pruning pattern backtracking, runs check M at every node too, and so leaves a hopeless branch at once.
glossary_c = Check C, constraints: does the pattern so far break a rule? A square marks a node that fails it.
glossary_a =
    Check A, authorization: may some one resource do all the steps of this code? A diamond marks a node that fails it.
glossary_m =
    Check M, matching: can every code have a resource of its own, all at once? A hexagon marks a node that fails it.
glossary_matching =
    A matching gives each code a resource of its own. A thick line is a match, and a dashed one a resource that may do
    all the steps of that code.
glossary_augmenting =
    An augmenting path is a chain of moves: one code takes a resource from another, which moves on in turn, until a free
    resource is reached.
glossary_hall =
    A Hall set is some codes that have fewer resources between them than there are codes. It proves that no matching
    exists.

## Marks in the pictures

glossary_passed = A filled node passed its checks. Its number is the code that was tried for the step of its row.
glossary_untried = A dashed node is a code that has not been tried for this step.
glossary_alternative =
    A square node picks a team, a department, a rank or a case for a rule, and so narrows who may do its steps.
glossary_fold = A finished part of the tree, folded up, with the number of nodes in it.
glossary_wedge = Nodes that PB searched below a node that MPB cut. None of them could lead to a plan.
glossary_timeline =
    Every node in the order visited: grey if it passes, and otherwise in the colour of the check that cuts it. Click or
    drag to go there.

## The verdict

glossary_engine =
    A much faster solver gives this verdict for the whole policy. It does not wait for the search on screen.
glossary_route = A route is a set of steps that one case can run. Each route needs a plan of its own.
