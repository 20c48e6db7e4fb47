//! What is said about the exact formats: why one cannot be read, and what was passed over or lost.

mod errors;

use wsp_formats::course::{Loss, Omitted, Unwritable};
use wsp_formats::{Format, Note};

use crate::{list, wording};

wording! { Format:
    PolicyFile => format_policy_file,
    Course => format_course,
    Matrix => format_matrix,
    Dimacs => format_dimacs,
    Table => format_table,
    Workbook => format_workbook,
    Bpmn => format_bpmn,
}

wording! { Note:
    RepeatedRules { count } => note_repeated_rules,
    TitleSkipped { line, text } => note_title_skipped,
    RuleCountDiffers { declared, rules, lines } => note_rule_count_differs,
    RepeatedUsers { count } => note_repeated_users,
    WeightsSkipped => note_weights_skipped,
    EdgeCountDiffers { declared, listed } => note_edge_count_differs,
}

wording! { Unwritable:
    Routes => course_has_no_routes,
    PartialCapacity(rule) => course_has_no_partial_capacity,
}

wording! { Loss:
    Names => course_loses_names,
    Parts { parts = list::and(parts) } => course_loses_parts,
}

wording! { Omitted:
    Roles => course_omitted_roles,
    Departments => course_omitted_departments,
    Ranks => course_omitted_ranks,
    Order => course_omitted_order,
    Routes => course_omitted_routes,
    Diagram => course_omitted_diagram,
    Locks => course_omitted_locks,
    Labels => course_omitted_labels,
}
