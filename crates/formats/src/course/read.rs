//! Reading course text.

use wsp_model::policy::{Demand, Policy, ResourceId, ResourceSet, StepId};

use crate::numbered::{Draft, unsupported, whole_number, words};
use crate::{Cause, Format, FormatError, Note, Quantity, Reading, TextFault};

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

/// The policy that the course text holds.
pub fn read(text: &str) -> Result<Reading, FormatError> {
    let (mut draft, body) = Draft::from_headers(text)?;
    let nobody = ResourceSet::with_capacity(draft.users);
    let mut grants = Grants {
        lists: vec![nobody.clone(); draft.steps],
        listed: nobody,
        lines: 0,
    };
    for (number, line) in body {
        read_line(line, &mut draft, &mut grants)
            .map_err(|cause| FormatError::on_line(number, cause))?;
    }
    let count = grants.lines - grants.listed.count_ones(..);
    if count > 0 {
        draft.notes.push(Note::RepeatedUsers { count });
    }
    // A user without a line may do every step.
    grants.listed.toggle_range(..);
    for list in &mut grants.lists {
        list.union_with(&grants.listed);
    }
    let policy = Policy::numbered(draft.users, grants.lists);
    draft.finish(Format::Course, policy, grants.lines)
}

fn read_line(line: &str, draft: &mut Draft, grants: &mut Grants) -> Result<(), Cause> {
    let mut rest = words(line);
    let keyword = rest.next().unwrap_or_default();
    let letters = keyword.chars().take(40).filter(|c| c.is_alphanumeric());
    let spelled = String::from_iter(letters)
        .to_ascii_lowercase()
        .replace('z', "s");
    let (demand, steps) = match spelled.as_str() {
        "authorisations" | "authorisation" => {
            let user = draft.user(rest.next().ok_or(TextFault::NoUser)?)?;
            grants.listed.insert(user);
            grants.lines += 1;
            for word in rest {
                grants.lists[draft.step(word)?].insert(user);
            }
            return Ok(());
        }
        "separationofduty" => (Demand::Exclusion, draft.step_ids(rest)?),
        "bindingofduty" => (Demand::Binding, draft.step_ids(rest)?),
        "atmostk" => (
            Demand::AtMost(whole_number(rest.next(), Quantity::Bound)?),
            draft.step_ids(rest)?,
        ),
        "atleastk" => (
            Demand::AtLeast(whole_number(rest.next(), Quantity::Bound)?),
            draft.step_ids(rest)?,
        ),
        "oneteam" | "wangli" => {
            let (scope, teams) = draft.split_teams(line)?;
            let steps = draft.step_ids(words(scope).skip(1))?;
            (Demand::OneTeam(teams), steps)
        }
        "assignmentdependent" => dependent(line, draft)?,
        "conditional" => conditional(&rest.take(5).collect::<Vec<_>>(), draft)?,
        "usercapacity" => match rest.take(3).collect::<Vec<_>>()[..] {
            [user, k] => capacity(Some(user), k, draft)?,
            _ => return Err(TextFault::BadUserCapacity.into()),
        },
        "maxworkload" => match rest.take(2).collect::<Vec<_>>()[..] {
            [k] => capacity(None, k, draft)?,
            _ => return Err(TextFault::BadMaxWorkload.into()),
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
fn dependent(line: &str, draft: &Draft) -> Result<(Demand, Vec<StepId>), Cause> {
    let (scope, lists) = draft.split_teams(line)?;
    let Ok([given, then]) = <[_; 2]>::try_from(lists) else {
        return Err(TextFault::BadAssignmentDependent.into());
    };
    let steps = draft.step_ids(words(scope).skip(1))?;
    Ok((Demand::IfThen { given, then }, steps))
}

/// `Conditional s1 u1 s2 u2`: if u1 does s1, then anyone but u2 does s2.
fn conditional(fields: &[&str], draft: &Draft) -> Result<(Demand, Vec<StepId>), Cause> {
    let [first, given, second, barred] = *fields else {
        return Err(TextFault::BadConditional.into());
    };
    let barred = draft.user(barred)?;
    let others = (0..draft.users).filter(|&user| user != barred);
    let then = others.map(ResourceId::new).collect();
    let given = vec![ResourceId::new(draft.user(given)?)];
    let steps = draft.step_ids([first, second].into_iter())?;
    Ok((Demand::IfThen { given, then }, steps))
}

/// `User-capacity u1 3` and `Max-workload 3`, which are over all steps.
fn capacity(user: Option<&str>, k: &str, draft: &Draft) -> Result<(Demand, Vec<StepId>), Cause> {
    let user = user.map(|user| draft.user(user)).transpose()?;
    let resources = user.map(|user| vec![ResourceId::new(user)]);
    let k = whole_number(Some(k), Quantity::Capacity)?;
    let demand = Demand::Capacity { k, resources };
    Ok((demand, (0..draft.steps).map(StepId::new).collect()))
}
