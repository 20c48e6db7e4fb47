### The built-in examples. Each has its problem in its own terms, and a line on what to watch for.
### Titles are in the examples' own files, with the names of their steps.

example_gearbox =
    Can five shops share the six steps of a gearbox, each doing only what it may, and none learning the whole design?
example_gearbox_watch = Check M cuts node 7, so MPB needs 19 nodes where PB needs 63.

example_help_desk =
    Can twelve desks share out the five steps of a ticket, so that no desk verifies or closes its own work?
example_help_desk_watch = Why we search patterns: 52 of them stand for 248,832 ways to give out the steps.

example_exam = Can three staff share out the five steps of an exam, so that nobody checks their own work?
example_exam_watch = Everyone may do everything, so only check C ever fails.

example_medication =
    Can four staff share out the four steps of a medication round, each doing only what their licence allows?
example_medication_watch = Check A: any two of three steps share a resource, but not all three.

example_newsroom = Can the four steps of a news story go to four different people, each doing only what they may?
example_newsroom_watch = A re-matching: the last code makes three others change resource.

example_release =
    Can eight teams share out the twelve steps of a release, so that each does only what it may, and none gets two
    steps that must be kept apart?
example_release_watch = PB's dead end: over 1,000 times the nodes of MPB. See Compare.

example_vault = Can the four steps of opening a vault go to four different people, when there are three?
example_vault_watch = No plan: four steps must all differ, and there are three resources.

example_payment =
    Can six staff share out the steps of a payment, each doing only what they may, so that no one person can order,
    approve and pay?
example_payment_watch = Five kinds of rule, with the choice of team as a level of the tree.

example_invoice =
    Can four staff take any invoice from entry to payment, each within their role, and nobody checking their own work?
example_invoice_watch = A BPMN diagram: there is a plan, yet a case can get stuck.

example_procurement =
    Can 25 employees share out the steps from order to payment, each within their role, with all duties kept apart
    that must be?
example_procurement_watch = Roles, routes and named rules: large orders have no plan.
