//! Why a file, a link or an answer cannot be read.

use wsp_formats::{
    AnswerFault, Cause, FormatError, JsonFault, JsonSyntax, NameError, Quantity, TextFault,
};

use crate::{Sentence, Words, list, sentence, wording};

impl Words for FormatError {
    fn sentence(&self) -> Sentence {
        match self.line {
            Some(line) => sentence!(format_on_line, line, cause = self.cause),
            None => self.cause.sentence(),
        }
    }
}

wording! { Cause:
    OverLimit(cause) => refusal_passed_on,
    Policy(cause) => refusal_passed_on,
    Name(cause) => refusal_passed_on,
    Json(cause) => refusal_passed_on,
    Text(cause) => refusal_passed_on,
    Answer(cause) => refusal_passed_on,
    Misspelt { cause, meant } => format_misspelt,
    Utf32 => format_utf_32,
    UnknownEncoding(label) => format_unknown_encoding,
    NotInEncoding(encoding) => format_not_in_encoding,
    ZeroByte => format_zero_byte,
    LinkDamaged => link_damaged,
    LinkTooNew => link_too_new,
    LinkUnpacksOver(cause) => link_unpacks_over,
    LinkTooLong { length, most } => link_too_long,
}

wording! { NameError:
    Unknown { kind, name } => name_unknown,
    Misspelt { kind, name, meant } => name_misspelt,
    Empty(kind) => name_empty,
    Repeated { kind, name } => name_repeated,
    OverLimit(cause) => refusal_passed_on,
}

wording! { JsonFault:
    Syntax { line, column, cause } => json_syntax,
    Parser(cause) => refusal_passed_on,
    NotText(found) => json_not_text,
    NotWholeNumber(found) => json_not_whole_number,
    NotFlag(found) => json_not_flag,
    NotList(found) => json_not_list,
    NotObject(found) => json_not_object,
    MissingKey(key) => json_missing_key,
    RepeatedKey(key) => json_repeated_key,
    UnknownKey { key, known = list::commas(known) } => json_unknown_key,
    MisspeltKey { key, meant } => json_misspelt_key,
    NoSuchVersion { version, newest } => json_no_such_version,
    NewerVersion { version, newest } => json_newer_version,
    TwoAuthorizationLists(step) => json_two_authorization_lists,
    UnknownRuleType { name, known = list::commas(known) } => json_unknown_rule_type,
    KeyOfOtherRule { kind, key } => json_key_of_other_rule,
    TwoDepartments(resource) => json_two_departments,
    TwoRanks(resource) => json_two_ranks,
    OrderNotAPair => json_order_not_a_pair,
    StepDrawnTwice => json_step_drawn_twice,
    TooFewPoints => json_too_few_points,
    UnknownDrawingKind(name) => json_unknown_drawing_kind,
    NoSuchTask(position) => json_no_such_task,
    NoSuchShape(position) => json_no_such_shape,
    NotCoordinates { count } => json_not_coordinates,
    NegativeSize => json_negative_size,
}

wording! { JsonSyntax:
    CutShort => json_cut_short,
    TrailingComma => json_trailing_comma,
    Comment => json_comment,
    WrongQuotes => json_wrong_quotes,
    Other(cause) => refusal_passed_on,
}

wording! { TextFault:
    NotANumber { what, found } => numbered_not_a_number,
    Missing(what) => numbered_missing,
    GivenTwice(what) => numbered_given_twice,
    UnknownHeader(header) => numbered_unknown_header,
    MissingHeader(header) => numbered_missing_header,
    NoSuchStep { found, count } => numbered_no_such_step,
    NoSuchUser { found, count } => numbered_no_such_user,
    NotAStep(found) => numbered_not_a_step,
    NotAUser(found) => numbered_not_a_user,
    NotATeam(found) => numbered_not_a_team,
    UnsupportedRule(keyword) => numbered_unsupported_rule,
    NoUser => course_no_user,
    BadUserCapacity => course_bad_user_capacity,
    BadMaxWorkload => course_bad_max_workload,
    BadAssignmentDependent => course_bad_assignment_dependent,
    BadConditional => course_bad_conditional,
    NoRow { user } => matrix_text_no_row,
    NoUserNumber => matrix_text_no_user_number,
    RowLength { count, steps } => matrix_text_row_length,
    NotABit(found) => matrix_text_not_a_bit,
    RowsDiffer { user } => matrix_text_rows_differ,
    NeitherRowNorRule(found) => matrix_text_neither_row_nor_rule,
    Formula => dimacs_formula,
    NotAGraph(problem) => dimacs_not_a_graph,
    NotAnEdge(found) => dimacs_not_an_edge,
    GraphNeedsResources => dimacs_needs_resources,
}

wording! { Quantity:
    Steps => quantity_steps,
    Users => quantity_users,
    Constraints => quantity_constraints,
    Vertices => quantity_vertices,
    Edges => quantity_edges,
    Bound => quantity_bound,
    Capacity => quantity_capacity,
}

wording! { AnswerFault:
    Name(cause) => refusal_passed_on,
    Empty => answer_empty,
    OnlyHeader => answer_only_header,
    NoVerdict => answer_no_verdict,
    Unknown => answer_unknown,
    Contradicts { line } => answer_contradicts,
    PlanMissing => answer_plan_missing,
    ResourceNotText => answer_resource_not_text,
    NotAPair(found) => answer_not_a_pair,
    ListWithoutSteps => answer_list_without_steps,
    Ambiguous => answer_ambiguous,
    NoStep => answer_no_step,
    NoResource(step) => answer_no_resource,
    TwoResources(step) => answer_two_resources,
    CaseSaysNoPlan => answer_case_says_no_plan,
    CaseOnSeveralRoutes => answer_case_on_several_routes,
    OffRoute { route, step } => answer_off_route,
    OnNoRoute => answer_on_no_route,
}
