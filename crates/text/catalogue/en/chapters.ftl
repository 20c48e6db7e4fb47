### The lesson's chapters. Each has a tab, a title, two paragraphs, a task, and a moral for when that is done.
### A test holds the figures in them to the pictures beside them.

## Chapter 1

chapter_plan_tab = A plan
chapter_plan_title = Find a plan by hand
chapter_plan_first =
    Making a gearbox takes six <term step>steps</term>. Five shops, the <term resource>resources</term>, can do the
    work. A tick in the grid is an <term authorization>authorization</term>: that shop may do that step.
chapter_plan_second =
    No shop may learn enough to copy the design, so <term rule>rules</term> keep some pairs of steps apart. A
    <term plan>plan</term> gives each step to one shop that may do it, and breaks no rule.
chapter_plan_task = Click one tick in each row, so that every rule holds.
chapter_plan_moral =
    That is a plan. Asking whether one exists is the <term wsp>workflow satisfiability problem</term>, or WSP.

## Chapter 2

chapter_explosion_tab = Too many ways
chapter_explosion_title = Why we cannot try every way
chapter_explosion_first = A computer could try every way to give out the steps, and test each against the rules.
chapter_explosion_second =
    A help desk with 12 desks has 12 ways to give out one step, 144 for two, and 248,832 for five. Each further step
    multiplies them by 12.
chapter_explosion_task = Add steps until trying every way takes over a year, at a billion a second.
chapter_explosion_moral =
    Sixteen steps are enough, and a computer a thousand times faster would buy fewer than three more. We need to try
    less.

## Chapter 3

chapter_patterns_tab = Patterns
chapter_patterns_title = Many ways, one pattern
chapter_patterns_first =
    A rule such as “these two steps need different desks” does not care which desks. It cares only which steps share
    one.
chapter_patterns_second =
    So replace the desks by <term code>codes</term>: 1 for the first desk used, 2 for the next, and so on. What is left
    is a <term pattern>pattern</term>. Here are all 27 ways to give three steps to desks X, Y and Z. Each card names the
    desk of the first, second and third step.
chapter_patterns_task = Click a card, and all the cards with its pattern become one. Go on until none is left.
chapter_patterns_moral =
    27 ways are only 5 patterns, and the help desk's 248,832 are only 52. So we search for a pattern first, and choose
    the resources afterwards.

## Chapter 4

chapter_c_tab = Check C
chapter_c_title = Check C: does it break a rule?
chapter_c_first =
    The search builds a pattern one step at a time, in a fixed order. For the next step it can reuse a
    <term code>code</term>, or start a new one while there are fewer codes than resources. Each try is a
    <term node>node</term> of a tree, with a row for each step.
chapter_c_second =
    Each node gets three checks. The first is <term c>C</term>, for constraints, another word for rules. Here three
    staff share out an exam, and two steps have codes already.
chapter_c_task = One of the three codes for First marking breaks a rule. Click it in the tree.
chapter_c_moral =
    The node is <term cut>cut</term>. Every pattern that starts this way breaks the same rule, so none of them is ever
    built.

## Chapter 5

chapter_a_tab = Check A
chapter_a_title = Check A: may anyone do all of it?
chapter_a_first =
    Steps with the same code go to the same resource. So some one resource must be allowed to do all of them. That is
    check <term a>A</term>, for authorization.
chapter_a_second =
    This medication round has no rules at all. Prescribe and Check dose share code 1, which is fine: the Doctor may do
    both.
chapter_a_task =
    With one of its codes, Administer joins steps that nobody may do together with it. Use the grid to find that code,
    and click it in the tree.
chapter_a_moral =
    Any two of those three steps have someone in common, but no column has all three ticks. Check A cuts the node.

## Chapter 6

chapter_m_tab = Check M
chapter_m_title = Check M: a resource for every code
chapter_m_first =
    Different codes need different resources. Check <term m>M</term> asks for a <term matching>matching</term>: a
    resource of its own for every code, all at once.
chapter_m_second =
    Three codes of this news story have theirs. Code 4 can only go to the Senior editor, who is taken. But a code may
    take another's resource, if that one can move on.
chapter_m_task = Click Senior editor to give it code 4. Then find a new resource for each code that loses its own.
chapter_m_moral =
    That chain of moves, now in yellow, is an <term augmenting>augmenting path</term>. One such path is all that a new
    node ever needs.

## Chapter 7

chapter_hall_tab = No matching
chapter_hall_title = When no matching exists
chapter_hall_first =
    Back to the gearbox. Grind gears has just started code 3. No rule is broken, and each code has a shop that may take
    it, so C and A pass.
chapter_hall_second = But the shops must be different ones.
chapter_hall_task = Try to give all three codes a shop. When you are sure that it cannot be done, say so.
chapter_hall_moral =
    Three codes have only two shops between them. That is a <term hall>Hall set</term>, and there is one whenever no
    matching exists. Later steps cannot help, so M cuts the node.

## Chapter 8

chapter_backtracking_tab = Backtracking
chapter_backtracking_title = Backtracking
chapter_backtracking_first =
    All three codes for Grind gears have failed, so a code further up was a mistake. The search
    <term backtrack>backtracks</term>: it goes up a row, and tries the next code there.
chapter_backtracking_second =
    It ends with a plan when the last step passes. If the top row runs out of codes, no plan exists.
chapter_backtracking_task = Backtrack, and carry on to a plan. Ask for a hint whenever you like.
chapter_backtracking_moral = Every step has a code, and every code a shop. You have just run pattern backtracking.

## Chapter 9

chapter_pb_tab = PB and MPB
chapter_pb_title = PB against MPB
chapter_pb_first =
    You checked M at every node. That is <term mpb>MPB</term>, match-pruning pattern backtracking. Plain pattern
    backtracking, <term pb>PB</term>, checks M only at the last step.
chapter_pb_second =
    So PB walks past the <term hall>Hall set</term> that you found. Here are both on the gearbox: each wedge is what
    only PB searches.
chapter_pb_task = Click “17 in vain”, to see what PB did there.
chapter_pb_moral =
    None of those 17 nodes could succeed. Both end on the same pattern, MPB after 19 nodes and PB after 63. With more
    steps below the cut, the gap grows very fast.

## Chapter 10

chapter_cost_tab = The cost
chapter_cost_title = What it all costs
chapter_cost_first =
    <term mpb>MPB</term> pays for its early cuts with a matching check at every node that passes C and A.
    <term pb>PB</term> makes one only at the last step.
chapter_cost_second =
    Neither is quick on every policy. The problem is NP-complete, and patterns multiply too: 16 steps have ten billion.
chapter_cost_task = On which of these policies are MPB's extra checks wasted? Click it.
chapter_cost_moral =
    Where M never cuts, MPB visits the same nodes and does a little more work. That is a small, steady price, at most
    one <term augmenting>augmenting path</term> a node, against PB's rare but huge dead ends.
