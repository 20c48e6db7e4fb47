//! The words for kinds of rule.

use wsp_model::policy::RuleKind;

use super::names::is_doer;
use super::{Words, among};

/// What a phrase says about two steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RulePhrase {
    Kind(RuleKind),
    NoRule,
    /// It speaks of an exception, or of something that no kind of rule says.
    Unclear,
}

const APART: &str = "exclusion exclude excluded exclusive conflict conflicting separation separate separated \
    segregation segregate segregated sod ssd dsd incompatible incompatibility incompatibilities toxic different \
    differ distinct apart four_eye 4_eye two_person dual_control maker_checker independent mutex funktionstrennung \
    trennung getrennt konflikt konflikte unvereinbar ausschluss ausschlusse verschieden verschiedene \
    unterschiedliche vier_augen vieraugenprinzip conflit incompatibilite incompatibilidad incompatibilidades \
    incompatibilidade differente distincte conflicto conflito segregacion segregacao separacion diferente distinta \
    incompatibile functiescheiding конфликт разные 互斥 分离 冲突 不相容 不同 分離 職務分掌 别人 別人";
const TOGETHER: &str = "binding bind bound bod same retain_familiar gleiche selbe dieselbe derselbe bindung meme mismo \
    misma mesmo mesma stesso stessa zelfde dezelfde 绑定 同一 相同";
const COMBINED: &str = "combine combined combination together both also 兼務 兼任";
const NEGATIONS: &str = "not no never cannot non t forbidden prohibited nicht kein keine pas ne nao 不能 不得 不可 禁止";
const EXCEPTIONS: &str = "mitigated exception exempt exemption waived waiver accepted tolerated unless except optional \
    preferably preferred recommended ideally potential possible if may ausnahme ausnahmen 例外";
const PEOPLE: &str = "person people user employee resource individual performer actor staff one two hand a the by \
    personen mitarbeiter personne persona pessoa persoon";
const DEPARTMENTS: &str = "department dept abteilung abteilungen departement departamento 部门";

/// Nothing if the text says nothing of the sort.
pub(crate) fn rule_phrase(text: &str) -> Option<RulePhrase> {
    use RuleKind::*;
    let kind = |kind| Some(RulePhrase::Kind(kind));
    match text {
        "!=" | "≠" | "<>" | "=/=" => return kind(Exclusion),
        "=" | "==" => return kind(Binding),
        _ => {}
    }
    let words = Words::of(text);
    let is_named = |kind: &RuleKind| words.is(&kind.name().replace('-', "_"));
    if let Some(named) = RuleKind::ALL.into_iter().find(is_named) {
        return kind(named);
    }
    if words.is("no_conflict none compatible ok allowed permitted no_rule no_restriction") {
        return Some(RulePhrase::NoRule);
    }
    let is_denied = words.mention(NEGATIONS);
    let (apart, together) = (words.mention(APART), words.mention(TOGETHER));
    let is_hedged = words.mention(EXCEPTIONS) && !words.mention("may_not may_never")
        || words.mention("need_not not_have_to");
    if is_hedged || (words.mention("allowed permitted compatible") && !is_denied) {
        return Some(RulePhrase::Unclear);
    }
    if let Some(counting) = counting_kind(&words) {
        return if is_denied {
            Some(RulePhrase::Unclear)
        } else {
            kind(counting)
        };
    }
    let by_department = words.mention(DEPARTMENTS);
    match (apart, together, is_denied) {
        (false, false, true)
            if words.mention(COMBINED) || words.is("not_allowed forbidden prohibited") =>
        {
            kind(Exclusion)
        }
        (false, false, true) if words.mention("person_who whoever") => kind(Exclusion),
        (false, false, _) if words.mention("someone_else somebody_else another_person") => {
            kind(Exclusion)
        }
        (false, false, _) => None,
        _ if !by_department && compares_other_things(&words) => Some(RulePhrase::Unclear),
        (true, false, false) | (_, true, true) => kind(if by_department {
            DifferentDepartments
        } else {
            Exclusion
        }),
        (false, true, false) => kind(if by_department {
            SameDepartment
        } else {
            Binding
        }),
        (true, false, true) | (true, true, false) => Some(RulePhrase::Unclear),
    }
}

/// Whether a sentence is about who does one thing and who does another.
pub(crate) fn sounds_like_a_rule(text: &str) -> bool {
    let words = Words::of(text);
    let about_people = "same_person same_people same_user same_employee same_individual different_person \
        different_people different_user different_from someone_else somebody_else another_person person_who whoever \
        one_person single_person four_eye conflicts_with incompatible_with combined_with selbe_person \
        dieselbe_person derselben_person gleiche_person meme_personne misma_persona mesma_pessoa 同一人 不同人";
    let says_a_kind = matches!(rule_phrase(text), Some(RulePhrase::Kind(_)));
    words.mention(about_people)
        || (says_a_kind && words.mention("and") && words.mention("must cannot never need require"))
}

fn counting_kind(words: &Words) -> Option<RuleKind> {
    let counts_steps = words.mention("step task per each");
    if words.mention("at_most") && !counts_steps {
        Some(RuleKind::AtMost)
    } else if words.mention("at_least") && !counts_steps {
        Some(RuleKind::AtLeast)
    } else {
        None
    }
}

/// "Same day" and "different roles" are not about who does the steps.
fn compares_other_things(words: &Words) -> bool {
    let is_other = |pair: &[String]| {
        among(&pair[0], "same different")
            && !among(&pair[1], PEOPLE)
            && !among(&pair[1], "as from")
            && !is_doer(&pair[1])
    };
    words.0.windows(2).any(is_other)
}
