//! Reading course text.

use wsp_model::policy::{Demand, Policy, ResourceId, ResourceSet, StepId};

use crate::names::Side;
use crate::numbered::{Draft, unsupported, whole_number, words};
use crate::{Format, ReadError, Reading};

const KEYWORDS: [&str; 11] = [
    "Authorisations",
    "Separation-of-duty",
    "Binding-of-duty",
    "At-most-k",
    "At-least-k",
    "One-team",
    "Wang-li",
    "Assignment-dependent",
    "Conditional",
    "User-capacity",
    "Max-workload",
];

struct Grants {
    lists: Vec<ResourceSet>,
    listed: ResourceSet,
    lines: usize,
}

pub fn read(text: &str) -> Result<Reading, ReadError> {
    let (mut draft, body) = Draft::from_headers(text)?;
    let nobody = ResourceSet::with_capacity(draft.users);
    let mut grants = Grants {
        lists: vec![nobody.clone(); draft.steps],
        listed: nobody,
        lines: 0,
    };
    for (number, line) in body {
        read_line(line, &mut draft, &mut grants)
            .map_err(|cause| ReadError::on_line(number, cause))?;
    }
    let repeated = grants.lines - grants.listed.count_ones(..);
    if repeated > 0 {
        draft.notes.push(format!(
            "{repeated} Authorisations line(s) name a user again; such a user may do the steps of all those lines"
        ));
    }
    // A user without a line may do every step.
    grants.listed.toggle_range(..);
    grants
        .lists
        .iter_mut()
        .for_each(|list| list.union_with(&grants.listed));
    let policy = Policy::numbered(draft.users, grants.lists);
    draft.finish(Format::Course, policy, grants.lines)
}

fn read_line(line: &str, draft: &mut Draft, grants: &mut Grants) -> Result<(), String> {
    let mut rest = words(line);
    let keyword = rest.next().unwrap_or_default();
    let letters = keyword.chars().take(40).filter(|c| c.is_alphanumeric());
    let spelled: String = letters
        .map(|c| c.to_ascii_lowercase())
        .map(|c| if c == 'z' { 's' } else { c })
        .collect();
    let (demand, steps) = match spelled.as_str() {
        "authorisations" | "authorisation" => {
            let user = draft.position(rest.next().ok_or("the user is missing")?, Side::Resource)?;
            grants.listed.insert(user);
            grants.lines += 1;
            return rest.try_for_each(|word| {
                draft
                    .position(word, Side::Step)
                    .map(|step| grants.lists[step].insert(user))
            });
        }
        "separationofduty" => (Demand::Exclusion, draft.step_ids(rest)?),
        "bindingofduty" => (Demand::Binding, draft.step_ids(rest)?),
        "atmostk" => (
            Demand::AtMost(whole_number(rest.next(), "k")?),
            draft.step_ids(rest)?,
        ),
        "atleastk" => (
            Demand::AtLeast(whole_number(rest.next(), "k")?),
            draft.step_ids(rest)?,
        ),
        "oneteam" | "wangli" => {
            let (scope, teams) = draft.split_teams(line)?;
            (
                Demand::OneTeam(teams),
                draft.step_ids(words(scope).skip(1))?,
            )
        }
        "assignmentdependent" => dependent(line, draft)?,
        "conditional" => conditional(&rest.take(5).collect::<Vec<_>>(), draft)?,
        "usercapacity" => match rest.take(3).collect::<Vec<_>>()[..] {
            [user, k] => capacity(Some(user), k, draft)?,
            _ => return Err("expected a user and a number, as in User-capacity u1 3".into()),
        },
        "maxworkload" => match rest.take(2).collect::<Vec<_>>()[..] {
            [k] => capacity(None, k, draft)?,
            _ => return Err("expected one number, as in Max-workload 3".into()),
        },
        // Real rules, and no slips of the pen, so a hint at another rule would mislead.
        "superuseratleast" | "bindingoforder" | "minimiseusers" => {
            return Err(unsupported(keyword, &[]));
        }
        _ => return Err(unsupported(keyword, &KEYWORDS)),
    };
    draft.add(demand, steps)
}

/// `Assignment-dependent s1 s2 (u1 u2) (u3 u4)`
fn dependent(line: &str, draft: &Draft) -> Result<(Demand, Vec<StepId>), String> {
    let (scope, lists) = draft.split_teams(line)?;
    let Ok([given, then]) = <[_; 2]>::try_from(lists) else {
        return Err(
            "expected two steps and two lists of users, as in Assignment-dependent s1 s2 (u1 u2) (u3 u4)".into()
        );
    };
    Ok((
        Demand::IfThen { given, then },
        draft.step_ids(words(scope).skip(1))?,
    ))
}

/// `Conditional s1 u1 s2 u2`: if u1 does s1, then anyone but u2 does s2.
fn conditional(fields: &[&str], draft: &Draft) -> Result<(Demand, Vec<StepId>), String> {
    let [first, given, second, barred] = *fields else {
        return Err(
            "expected a step, a user, a step and a user, as in Conditional s1 u1 s2 u2".into(),
        );
    };
    let barred = draft.position(barred, Side::Resource)?;
    let then = (0..draft.users)
        .filter(|&user| user != barred)
        .map(ResourceId::new)
        .collect();
    let given = draft.resource_ids([given].into_iter())?;
    Ok((
        Demand::IfThen { given, then },
        draft.step_ids([first, second].into_iter())?,
    ))
}

/// `User-capacity u1 3` and `Max-workload 3`, which are over all steps.
fn capacity(users: Option<&str>, k: &str, draft: &Draft) -> Result<(Demand, Vec<StepId>), String> {
    let resources = users
        .map(|user| draft.resource_ids([user].into_iter()))
        .transpose()?;
    let demand = Demand::Capacity {
        k: whole_number(Some(k), "the most steps")?,
        resources,
    };
    Ok((demand, (0..draft.steps).map(StepId::new).collect()))
}
