//! The words for yes and no.

use unicode_normalization::UnicodeNormalization;

use super::Words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Yes,
    No,
    /// These two are about access, and do not answer a heading such as "Blocked".
    Allow,
    Deny,
    Tick,
    /// The letter x: a yes, unless it stands against ticks.
    Ex,
    /// A drawn cross: a no, unless it is the only mark.
    Cross,
    /// A ring: a yes against crosses, and a no against dots.
    Ring,
    Dot,
}

const MARKS: &[(Sign, &str)] = &[
    (Sign::Ex, "x х [x]"),
    (
        Sign::Yes,
        "1 yes y true ja j oui si sí sì sim tak да wahr vrai verdadero verdadeiro vero waar истина 是 有 はい 예",
    ),
    (
        Sign::No,
        "0 no n false - -- --- – — − ☐ ⬜ □ [_] n/a na n.a. nein non não nao nee nej nie нет falsch faux falso \
        onwaar ложь 否 无 いいえ 아니오",
    ),
    (
        Sign::Allow,
        "allow allowed granted grant permit permitted authorized authorised ok can may full full_access \
        erlaubt autorisé permitido 允许 可",
    ),
    (
        Sign::Deny,
        "deny denied none forbidden prohibited blocked not_allowed no_access cannot verboten interdit \
        denegado 禁止 不可 🚫 ⛔ :no_entry: :no_entry_sign:",
    ),
    (
        Sign::Tick,
        "✓ ✔ ☑ ✅ √ 🗸 :white_check_mark: :heavy_check_mark: :check: :ballot_box_with_check:",
    ),
    (Sign::Cross, "✗ ✘ ❌ × ✕ ✖ ☒ ❎ :x:"),
    (Sign::Ring, "○ ◯ 〇 ⭕"),
    (Sign::Dot, "● • ■ ⬤ ◼ ⚫"),
];

/// Nothing if the cell is no mark at all.
pub(crate) fn mark(cell: &str) -> Option<Sign> {
    // Nearly every cell of a large grid is one of these.
    match cell {
        "x" | "X" => return Some(Sign::Ex),
        "1" => return Some(Sign::Yes),
        "0" => return Some(Sign::No),
        _ if cell.len() > 30 => return None,
        _ => {}
    }
    let find = |text: &str| {
        let is_listed = |list: &str| list.split_ascii_whitespace().any(|entry| entry == text);
        let found = MARKS.iter().find(|(_, list)| is_listed(list));
        found.map(|&(mark, _)| mark)
    };
    // Spreadsheets also write 1 as 1.0, 1,00, 1E+00 or １.
    let is_selector = |c: char| matches!(c, '\u{fe0e}' | '\u{fe0f}');
    let plain: String = cell.nfkc().filter(|&c| !is_selector(c)).collect();
    if let Ok(number) = plain.replace(',', ".").parse::<f64>() {
        return [(0.0, Sign::No), (1.0, Sign::Yes)]
            .into_iter()
            .find(|&(value, _)| value == number)
            .map(|(_, mark)| mark);
    }
    let plain = plain.to_lowercase();
    find(&plain.replace(' ', "_")).or_else(|| {
        // "✅ Yes" says the same thing twice.
        let (sign, word) = plain.split_once(' ')?;
        match (find(sign)?, find(&word.replace(' ', "_"))?) {
            (Sign::Tick, mark @ (Sign::Yes | Sign::Allow))
            | (Sign::Cross, mark @ (Sign::No | Sign::Deny)) => Some(mark),
            _ => None,
        }
    })
}

/// Whether a row with this status holds.
pub(crate) fn status(cell: &str) -> Option<bool> {
    let words = Words::of(cell);
    let holds = "active enabled current approved valid in_force enforced employed aktiv actif activo ativo 在职 启用";
    let has_ended = "inactive disabled revoked expired terminated left former retired rejected removed deleted \
        suspended obsolete inaktiv inactif inactivo inativo 离职 停用";
    (words.is(holds) || words.is(has_ended)).then(|| words.is(holds))
}

/// Whether a cell under an unknown heading might limit, grant or end something.
pub(crate) fn could_decide(cell: &str) -> bool {
    let limiting = "read write view edit admin full partial partly limited own only conditional maybe sometimes \
        temporary pending restricted readonly no not never none yes leave leaver trainee training probation expired \
        soft hard advisory warning optional mandatory required except unless until up_to";
    let is_level = cell.parse::<u8>().is_ok_and(|number| number < 10);
    let is_dash = !cell.contains(char::is_alphanumeric) && mark(cell) == Some(Sign::No);
    let is_sign = !cell.contains(char::is_alphanumeric) || mark(cell).is_some();
    !is_dash && (is_level || is_sign || status(cell).is_some() || Words::of(cell).mention(limiting))
}

pub(crate) fn is_frequency(cell: &str) -> bool {
    Words::of(cell)
        .mention("daily weekly monthly quarterly yearly annually annual hourly ad_hoc as_needed")
}

/// The letters of a cell such as "A/R" or "Consulted", in lower case.
pub(crate) fn raci_letters(cell: &str) -> Option<String> {
    let mut letters = String::new();
    for word in Words::of(cell).0 {
        match word.as_str() {
            "responsible" | "accountable" | "consulted" | "informed" => {
                letters.push_str(&word[..1])
            }
            _ if word.len() <= 2 && word.chars().all(|c| "raci".contains(c)) => {
                letters.push_str(&word)
            }
            _ => return None,
        }
    }
    (!letters.is_empty() && !cell.contains(['*', '?', '('])).then_some(letters)
}

/// A word that stands where a name would.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum StandIn {
    Every,
    Nothing,
    /// Such as "all but the intern", "as above" or "TBD".
    Unclear,
}

pub(crate) fn stand_in(cell: &str) -> Option<StandIn> {
    match cell {
        "*" => return Some(StandIn::Every),
        "-" | "–" | "—" | "--" => return Some(StandIn::Nothing),
        "?" | "??" | "???" | "\"" | "〃" => return Some(StandIn::Unclear),
        _ if cell.len() > 60 || cell.bytes().all(|byte| byte.is_ascii_digit()) => return None,
        _ => {}
    }
    let words = Words::of(cell);
    let every = "all any everyone everybody anyone anybody everything always both all_step all_task all_user all_role \
        all_staff all_employee all_permission all_route any_user any_employee alle tous todos tutti 所有 全部";
    if words.is(every) {
        Some(StandIn::Every)
    } else if words.is("none nobody no_one nothing n_a keine niemand aucun ninguno 无") {
        Some(StandIn::Nothing)
    } else if words.is("tbd tbc vacant unassigned unknown ditto same as_above same_as_above")
        || words.mention("all_but all_except anyone_but anyone_except everyone_but everyone_except")
    {
        Some(StandIn::Unclear)
    } else {
        None
    }
}
