//! The lines around a plan that course templates and solvers print: the verdict, headings,
//! timings, and remarks on other solutions.

/// What a line says about whether there is a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Claim {
    Plan,
    NoPlan,
    Unknown,
}

pub(super) enum Remark {
    Verdict(Claim),
    /// It says that the plan is or is not the only one, which is no part of what is checked.
    OtherPlans,
    /// A comment, a heading, a timing or a solver's statistic.
    Aside,
}

/// Words that may stand around a verdict, as in "Solver status: SAT" or "the problem is unsat".
const AROUND_A_VERDICT: [&str; 16] = [
    "a", "answer", "exists", "found", "instance", "is", "outcome", "problem", "result", "s",
    "solver", "status", "the", "this", "verdict", "workflow",
];
const ABOUT_PLANS: [&str; 5] = ["solution", "solutions", "plan", "plans", "unique"];
const ABOUT_OTHER_PLANS: [&str; 8] = [
    "another",
    "more",
    "multiple",
    "only",
    "other",
    "several",
    "unique",
    "uniqueness",
];
/// A line `label: value` is a statistic if its label has one of these.
const STATISTICS: [&str; 24] = [
    "algorithm",
    "backtracks",
    "booleans",
    "branches",
    "conflicts",
    "constraints",
    "decisions",
    "duration",
    "elapsed",
    "encoding",
    "file",
    "instance",
    "memory",
    "nodes",
    "propagations",
    "restarts",
    "runtime",
    "solutions",
    "solver",
    "steps",
    "time",
    "users",
    "variables",
    "walltime",
];
const HEADINGS: [&str; 6] = [
    "assignment",
    "assignments",
    "plan",
    "result",
    "results",
    "solution",
];
/// How the lines start that the page, a report and the command put around a plan, in lower case.
const OWN_LINES: [&str; 9] = [
    "a plan from the fast engine",
    "✓ plan found",
    "next pattern",
    "one way to staff it",
    "this plan is for the route ",
    "there is a plan on ",
    "route: “",
    "note: ",
    "warning: ",
];
const BEFORE_A_TIME: [&str; 7] = [
    "solved", "finished", "done", "took", "in", "time", "elapsed",
];
const UNITS_OF_TIME: [&str; 10] = [
    "ms",
    "msec",
    "millisecond",
    "milliseconds",
    "s",
    "sec",
    "secs",
    "second",
    "seconds",
    "µs",
];

/// What a line that assigns no step is, if it is anything known.
pub(super) fn remark(line: &str) -> Option<Remark> {
    if line.starts_with('#') || line.starts_with("//") {
        return Some(Remark::Aside);
    }
    let line = line.to_lowercase();
    let words = words_of(&line);
    let has_any = |words: &[&str], wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
    if let Some(claim) = verdict(&words) {
        return Some(Remark::Verdict(claim));
    }
    if OWN_LINES.iter().any(|start| line.starts_with(start)) {
        return Some(Remark::Aside);
    }
    let is_about_plans = has_any(&words, &ABOUT_PLANS);
    if is_about_plans && has_any(&words, &ABOUT_OTHER_PLANS) {
        return Some(Remark::OtherPlans);
    }
    let is_aside = match line.split_once([':', '=']) {
        _ if !line.contains(char::is_alphanumeric) => true,
        // "Solving..."
        None if line.ends_with("...") || line.ends_with('…') => {
            words.first().is_some_and(|word| word.ends_with("ing"))
        }
        Some((label, "")) => {
            has_any(&words_of(label), &HEADINGS) || has_any(&words_of(label), &["statistics"])
        }
        Some((label, _)) if !words_of(label).is_empty() => has_any(&words_of(label), &STATISTICS),
        _ => is_timing(&line, &words) || is_heading(&words),
    };
    is_aside.then_some(Remark::Aside)
}

fn words_of(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
        .collect()
}

fn verdict(words: &[&str]) -> Option<Claim> {
    let mut core = words.to_vec();
    core.retain(|word| !AROUND_A_VERDICT.contains(word));
    if let ["solution", _] = core[..] {
        core.remove(0);
    }
    match core[..] {
        ["sat" | "satisfiable" | "feasible" | "optimal"] => Some(Claim::Plan),
        ["solution" | "plan"] if words.contains(&"found") || words.contains(&"exists") => {
            Some(Claim::Plan)
        }
        ["unsat" | "unsatisfiable" | "infeasible"]
        | ["no", "solution" | "solutions" | "plan"]
        | ["not", "satisfiable" | "feasible"] => Some(Claim::NoPlan),
        ["sat" | "satisfiable" | "feasible", "true" | "yes"] => Some(Claim::Plan),
        ["sat" | "satisfiable" | "feasible", "false" | "no"] => Some(Claim::NoPlan),
        ["unknown" | "timeout"] | ["timed", "out"] => Some(Claim::Unknown),
        _ => None,
    }
}

/// "7ms", "0.01 seconds", "solved in 12 ms".
fn is_timing(line: &str, words: &[&str]) -> bool {
    let Some((unit, before)) = words.split_last() else {
        return false;
    };

    // "s1" has the letter of a unit, but its number comes after it.
    let number = line.trim_end_matches(['.', ')']).strip_suffix(unit);
    UNITS_OF_TIME.contains(unit)
        && number.is_some_and(|number| number.trim_end().ends_with(|c: char| c.is_ascii_digit()))
        && before.iter().all(|word| BEFORE_A_TIME.contains(word))
}

/// "Solution", "=== Step assignments ===", or the header of a table.
fn is_heading(words: &[&str]) -> bool {
    match words {
        [word] | ["a" | "step", word] if HEADINGS.contains(word) => true,
        ["step" | "task", "resource" | "user"] => true,
        _ => false,
    }
}
