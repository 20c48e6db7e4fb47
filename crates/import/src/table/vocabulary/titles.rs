//! What a sheet's name, a title or a line below a table says.

use super::marks::{Sign, mark};
use super::{Words, among};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    /// "Sheet2" or "Data".
    Nothing,
    Cover,
    /// An earlier or a planned version.
    Outdated,
    Denials,
    Rules,
    Order,
    Routes,
    Access,
    People,
    Steps,
}

/// The first that is mentioned counts.
const TOPICS: &[(Topic, &str)] = &[
    (
        Topic::Outdated,
        "old previous archive archived backup copy obsolete superseded proposed requested alt 旧",
    ),
    (
        Topic::Denials,
        "denied denial deny forbidden prohibited blacklist blocklist revoked restriction not_allowed may_not \
        must_not cannot verboten 禁止",
    ),
    (
        Topic::Cover,
        "cover readme read_me about legend instruction changelog change_log history revision contents \
        glossary note info deckblatt legende 说明",
    ),
    (
        Topic::Rules,
        "rule constraint regel regeln regle regla regra 规则 约束",
    ),
    (
        Topic::Order,
        "sequence dependency dependencies precedence ordering step_order task_order flow reihenfolge ablauf 顺序",
    ),
    (Topic::Routes, "route path variant scenario"),
    (
        Topic::Access,
        "access right permission authorization authorisation grant privilege entitlement raci who_may who_can \
        who_does berechtigung berechtigungen rechte droit permiso 权限",
    ),
    (
        Topic::People,
        "people user member membership staff employee personnel role assignment mitarbeiter benutzer rollen \
        utilisateur usuario 用户 人员 角色",
    ),
    (
        Topic::Steps,
        "step task activity activities schritte aufgaben 步骤",
    ),
];

/// Nothing if it is about something else.
pub(crate) fn topic(title: &str) -> Option<Topic> {
    let words = Words::of(title);
    let empty = "sheet table tab data list pair tabelle blatt feuil feuille hoja planilha foglio blad лист 工作表 csv \
        tsv txt";
    let says_nothing = |word: &String| word.parse::<u32>().is_ok() || among(word, empty);
    if words.0.iter().all(says_nothing) {
        return Some(Topic::Nothing);
    }
    if words.is("order") {
        return Some(Topic::Order);
    }
    let found = TOPICS.iter().find(|(_, list)| words.mention(list));
    found.map(|&(topic, _)| topic)
}

pub(crate) fn is_total(cell: &str) -> bool {
    Words::of(cell)
        .is("total grand_total subtotal sum count summe gesamt totale totaal итого 合计 总计 合計")
}

/// A legend or a footnote, where a row's name would be.
pub(crate) fn is_remark(cell: &str) -> bool {
    let openings = "legend key note source generated exported printed last_updated updated prepared_by page legende \
        hinweis";
    let opening = cell.split_once(':').map_or(cell, |(opening, _)| opening);
    cell.contains(" = ")
        || cell.starts_with(['*', '†'])
        || cell.starts_with("# ")
        || cell.starts_with("% ")
        || Words::of(opening).is(openings)
}

/// The mark that a legend such as "x = not allowed" turns from a yes into a no.
pub(crate) fn redefines_a_mark(legend: &str) -> Option<&str> {
    let against = "not no denied forbidden prohibited blocked cannot never excluded conflict kein nicht verboten";
    legend.split([',', ';', '|', '(']).find_map(|entry| {
        let (before, meaning) = entry.split_once('=').or(entry.split_once(" means "))?;
        let last_word = before.split_whitespace().last()?;
        let sign = last_word.trim_matches(['"', '\'', '“', '”']);
        let is_yes = matches!(mark(sign)?, Sign::Ex | Sign::Yes | Sign::Tick | Sign::Dot);
        // The next entry may follow with only a space between.
        let meaning = meaning.split_once('=').map_or(meaning, |(own, _)| {
            own.trim().rsplit_once(' ').map_or(own, |(own, _)| own)
        });
        (is_yes && Words::of(meaning).mention(against)).then_some(sign)
    })
}
