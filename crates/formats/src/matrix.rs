//! Matrix text: the course headers, a row of 0s and 1s for each user, then rules with `scope`.

use wsp_model::policy::{Demand, Policy, ResourceSet, StepId};

use crate::numbered::{Draft, lines, starts_with, unsupported, whole_number, words};
use crate::{Cause, Format, FormatError, Quantity, Reading, TextFault};

const KEYWORDS: [&str; 6] = ["sod", "bod", "at most", "at least", "wang-li", "user"];

fn is_section(line: &str) -> bool {
    let name = line.trim_end_matches([':', ' ', '\t']);
    ["authorizations", "authorisations", "constraints"]
        .iter()
        .any(|section| section.eq_ignore_ascii_case(name))
}

/// Tells matrix text from course text, which has the same headers.
pub fn recognizes(text: &str) -> bool {
    let is_row = |line: &str| line.contains(':') && starts_with(line, "user");
    lines(text)
        .take(50)
        .any(|(_, line)| is_row(line) || (is_section(line) && line.ends_with(':')))
}

/// The policy that the matrix text holds.
pub fn read(text: &str) -> Result<Reading, FormatError> {
    let (mut draft, body) = Draft::from_headers(text)?;
    let mut listed = ResourceSet::with_capacity(draft.users);
    let mut lists = vec![listed.clone(); draft.steps];
    for (number, line) in body.filter(|(_, line)| !is_section(line)) {
        let line = line.to_ascii_lowercase();
        let row = line.strip_prefix("user");
        let read = match row.filter(|rest| !rest.starts_with('-')) {
            Some(row) => read_row(row, &draft, &mut lists, &mut listed),
            None => read_rule(&line, &draft).and_then(|(demand, steps)| draft.add(demand, steps)),
        };
        read.map_err(|cause| FormatError::on_line(number, cause))?;
    }
    if let Some(user) = listed.zeroes().next() {
        let fault = TextFault::NoRow { user: user + 1 };
        return Err(FormatError::on_line(text.lines().count(), fault));
    }
    let users = draft.users;
    draft.finish(Format::Matrix, Policy::numbered(users, lists), users)
}

fn read_row(
    row: &str,
    draft: &Draft,
    lists: &mut [ResourceSet],
    listed: &mut ResourceSet,
) -> Result<(), Cause> {
    let mut cells = words(row);
    let user = draft.user(cells.next().ok_or(TextFault::NoUserNumber)?)?;
    let (count, steps) = (cells.clone().count(), draft.steps);
    if count != steps {
        return Err(TextFault::RowLength { count, steps }.into());
    }
    let repeated = listed.put(user);
    for (list, cell) in lists.iter_mut().zip(cells) {
        if !matches!(cell, "0" | "1") {
            return Err(TextFault::NotABit(cell.into()).into());
        }
        if repeated && list.contains(user) != (cell == "1") {
            return Err(TextFault::RowsDiffer { user: user + 1 }.into());
        }
        list.set(user, cell == "1");
    }
    Ok(())
}

fn read_rule(line: &str, draft: &Draft) -> Result<(Demand, Vec<StepId>), Cause> {
    let Some((head, scope)) = line.split_once("scope") else {
        return Err(TextFault::NeitherRowNorRule(line.into()).into());
    };
    let bound = |k: &str| whole_number(Some(k), Quantity::Bound);
    let steps = |scope: &str| draft.step_ids(words(scope));
    match words(head).take(5).collect::<Vec<_>>()[..] {
        ["sod"] => Ok((Demand::Exclusion, steps(scope)?)),
        ["bod"] => Ok((Demand::Binding, steps(scope)?)),
        ["at", "most", k] | ["at-most", k] => Ok((Demand::AtMost(bound(k)?), steps(scope)?)),
        ["at", "least", k] | ["at-least", k] => Ok((Demand::AtLeast(bound(k)?), steps(scope)?)),
        ["wang-li" | "one-team"] => {
            let (before, teams) = draft.split_teams(scope)?;
            let scope = words(before).filter(|word| !matches!(*word, "user" | "groups"));
            Ok((Demand::OneTeam(teams), draft.step_ids(scope)?))
        }
        _ => Err(unsupported(
            head.trim_end_matches(|c: char| c.is_ascii_digit() || c.is_whitespace()),
            &KEYWORDS,
        )),
    }
}
