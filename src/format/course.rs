//! Course text: `#Steps:`, `#Users:`, `#Constraints:`, then a line for each rule.

use std::io::{self, Write};

use super::numbered::{Draft, unsupported, whole_number, words};
use super::{ReadError, Reading};
use crate::policy::{Constraint, Policy, ResourceSet, Rules, Side};

const KEYWORDS: [&str; 7] =
    ["Authorisations", "Separation-of-duty", "Binding-of-duty", "At-most-k", "At-least-k", "One-team", "Wang-li"];

struct Grants {
    lists: Vec<ResourceSet>,
    listed: ResourceSet,
    lines: usize,
}

pub fn read(text: &str) -> Result<Reading, ReadError> {
    let (mut draft, body) = Draft::from_headers(text)?;
    let nobody = ResourceSet::with_capacity(draft.users);
    let mut grants = Grants { lists: vec![nobody.clone(); draft.steps], listed: nobody, lines: 0 };
    for (number, line) in body {
        read_line(line, &mut draft, &mut grants).map_err(|cause| ReadError::on_line(number, cause))?;
    }
    let repeated = grants.lines - grants.listed.count_ones(..);
    if repeated > 0 {
        draft.notes.push(format!(
            "{repeated} Authorisations line(s) name a user again; such a user may do the steps of all those lines"
        ));
    }
    // A user without a line may do every step.
    grants.listed.toggle_range(..);
    grants.lists.iter_mut().for_each(|list| list.union_with(&grants.listed));
    let rules = Rules::new(draft.users, grants.lists, Vec::new());
    draft.finish("course text", rules, grants.lines)
}

fn read_line(line: &str, draft: &mut Draft, grants: &mut Grants) -> Result<(), String> {
    let mut rest = words(line);
    let keyword = rest.next().unwrap_or_default();
    let letters = keyword.chars().take(40).filter(|c| c.is_alphanumeric());
    let spelled: String = letters.map(|c| c.to_ascii_lowercase()).map(|c| if c == 'z' { 's' } else { c }).collect();
    let constraint = match spelled.as_str() {
        "authorisations" | "authorisation" => {
            let user = draft.position(rest.next().ok_or("the user is missing")?, Side::Resource)?;
            grants.listed.insert(user);
            grants.lines += 1;
            return rest
                .try_for_each(|word| draft.position(word, Side::Step).map(|step| grants.lists[step].insert(user)));
        }
        "separationofduty" => Constraint::Exclusion(draft.positions(rest, Side::Step)?),
        "bindingofduty" => Constraint::Binding(draft.positions(rest, Side::Step)?),
        "atmostk" => Constraint::AtMost(whole_number(rest.next(), "k")?, draft.positions(rest, Side::Step)?),
        "atleastk" => Constraint::AtLeast(whole_number(rest.next(), "k")?, draft.positions(rest, Side::Step)?),
        "oneteam" | "wangli" => {
            let (scope, teams) = draft.split_teams(line)?;
            Constraint::OneTeam(draft.positions(words(scope).skip(1), Side::Step)?, teams)
        }
        _ => return Err(unsupported(keyword, &KEYWORDS)),
    };
    draft.add(constraint)
}

/// Other programs read only pairs, so a wider exclusion or binding is written as pairs.
fn rule_lines(constraint: &Constraint) -> Box<dyn Iterator<Item = String> + '_> {
    let list = |letter: char, items: &[usize]| {
        items.iter().map(|item| format!("{letter}{}", item + 1)).collect::<Vec<_>>().join(" ")
    };
    let line = match constraint {
        Constraint::Exclusion(steps) => {
            let pairs = (0..steps.len()).flat_map(move |i| steps[i + 1..].iter().map(move |&b| [steps[i], b]));
            return Box::new(pairs.map(move |pair| format!("Separation-of-duty {}", list('s', &pair))));
        }
        Constraint::Binding(steps) => {
            let pairs = steps.iter().skip(usize::from(steps.len() > 1)).map(|&b| [steps[0], b]);
            return Box::new(pairs.map(move |pair| format!("Binding-of-duty {}", list('s', &pair))));
        }
        Constraint::AtMost(k, steps) => format!("At-most-k {k} {}", list('s', steps)),
        Constraint::AtLeast(k, steps) => format!("At-least-k {k} {}", list('s', steps)),
        Constraint::OneTeam(steps, teams) => {
            let teams: Vec<_> = teams.iter().map(|team| format!("({})", list('u', team))).collect();
            format!("One-team {} {}", list('s', steps), teams.join(" "))
        }
    };
    Box::new(std::iter::once(line))
}

pub fn write_course(policy: &Policy, out: &mut impl Write) -> io::Result<()> {
    let rules = &policy.rules;
    let lines = || rules.constraints.iter().flat_map(rule_lines);
    let (steps, users) = (rules.step_count(), rules.resource_count);
    writeln!(out, "#Steps: {steps}\n#Users: {users}\n#Constraints: {}", users + lines().count())?;
    for user in 0..users {
        write!(out, "Authorisations u{}", user + 1)?;
        (0..steps).filter(|&step| rules.may(step, user)).try_for_each(|step| write!(out, " s{}", step + 1))?;
        writeln!(out)?;
    }
    lines().try_for_each(|line| writeln!(out, "{line}"))
}

/// A warning if course text cannot hold all of `policy`.
pub fn course_losses(policy: &Policy) -> Option<&'static str> {
    (*policy != Policy::numbered(policy.rules.clone()))
        .then_some("course text has no names or title: steps become s1, s2, … and resources u1, u2, … in their order")
}
