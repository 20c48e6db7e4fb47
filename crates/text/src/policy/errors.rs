//! Why the model refuses a size, a rule, an edit or a running case.

use wsp_model::policy::limits::{Limit, OverLimit, Unit};
use wsp_model::policy::{CaseError, CitedRule, EditError, ItemKind, RuleError, RuleKind};
use wsp_model::random::{ModelError, SpanError};

use super::rules;
use crate::{Sentence, Words, list, sentence, wording};

/// Selects `[step]`, `[resource]`, `[role]`, `[department]` or `[route]`.
impl Words for ItemKind {
    fn sentence(&self) -> Sentence {
        Sentence::plain(self.key())
    }
}

/// Its `type` in a policy file.
impl Words for RuleKind {
    fn sentence(&self) -> Sentence {
        Sentence::plain(self.name())
    }
}

impl Words for CitedRule {
    fn sentence(&self) -> Sentence {
        let (names, rule) = self.parts();
        rules::cited(names, rule)
    }
}

impl Words for OverLimit {
    fn sentence(&self) -> Sentence {
        let Limit { most, unit } = self.0;
        match unit {
            Unit::Steps => sentence!(limit_steps, most),
            Unit::Resources => sentence!(limit_resources, most),
            Unit::Rules => sentence!(limit_rules, most),
            Unit::Teams => sentence!(limit_teams, most),
            Unit::NamesInRules => sentence!(limit_names_in_rules, most),
            Unit::Roles => sentence!(limit_roles, most),
            Unit::Departments => sentence!(limit_departments, most),
            Unit::Ranks => sentence!(limit_ranks, most),
            Unit::Routes => sentence!(limit_routes, most),
            Unit::OrderPairs => sentence!(limit_order_pairs, most),
            Unit::Bytes => sentence!(limit_bytes, most),
            Unit::Shapes => sentence!(limit_shapes, most),
            Unit::XmlElements => sentence!(limit_xml_elements, most),
            Unit::XmlDepth => sentence!(limit_xml_depth, most),
            Unit::ModelNodes => sentence!(limit_model_nodes, most),
            Unit::ModelFlows => sentence!(limit_model_flows, most),
            Unit::ModelMoves => sentence!(limit_model_moves, most),
            Unit::ModelStates => sentence!(limit_model_states, most),
        }
    }
}

wording! { RuleError:
    ExcludedFromItself { step } => rule_excluded_from_itself,
    ExclusionTooShort => rule_exclusion_too_short,
    NotAPair(kind) => rule_not_a_pair,
    TooFewSteps(kind) => rule_too_few_steps,
    NoStep(kind) => rule_no_step,
    NoTeam => rule_no_team,
}

impl Words for EditError {
    fn sentence(&self) -> Sentence {
        match self {
            Self::OverLimit(cause) => cause.sentence(),
            Self::Rule(cause) => cause.sentence(),
            Self::RuleRepeated => sentence!(edit_rule_repeated),
            Self::RuleGone => sentence!(edit_rule_gone),
            Self::EmptyName(kind) => sentence!(edit_empty_name, kind),
            Self::NameTaken { kind, name } => sentence!(edit_name_taken, kind, name),
            Self::AllNamesTaken(kind) => sentence!(edit_all_names_taken, kind),
            Self::NotLockable(kind) => sentence!(edit_not_lockable, kind),
            Self::GrantedByRoles {
                resource,
                step,
                roles,
            } => sentence!(
                edit_granted_by_roles,
                resource,
                step,
                roles = list::some(roles)
            ),
            Self::Cycle(steps) => {
                sentence!(edit_cycle, count = steps.len(), steps = list::some(steps))
            }
            Self::OffEveryRoute(steps) => {
                sentence!(edit_off_every_route, steps = list::some(steps))
            }
        }
    }
}

wording! { CaseError:
    OffRoute { route, steps = list::some(steps) } => case_off_route,
    OnNoRoute { steps = list::some(steps) } => case_on_no_route,
    Skipped { step, first } => case_step_skipped,
    Unauthorized { resource, step } => case_unauthorized,
    Broken(rule) => case_breaks_rule,
}

wording! { SpanError:
    Backwards(text) => span_backwards,
    Malformed(text) => span_malformed,
}

wording! { ModelError:
    NoSteps => random_model_no_steps,
    ShareTooLarge => random_model_share_too_large,
    OverLimit(cause) => refusal_passed_on,
}
