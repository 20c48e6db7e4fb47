//! The policy file, format version 1.

mod read;
mod value;

use std::io::{self, Write};

pub use read::read_json;

use crate::policy::{Constraint, Policy};

const VERSION: usize = 1;

/// A table may also start with a bracket, as in "[Draft] Access matrix".
pub fn recognizes(start: &str) -> bool {
    match start.strip_prefix('[') {
        Some(rest) => rest.trim_start().starts_with(['[', '{', '"', ']']),
        None => start.starts_with('{') || (start.starts_with('/') && start.contains("\"steps\"")),
    }
}

pub fn json_string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

fn list<'a>(names: impl Iterator<Item = &'a str>) -> String {
    format!("[{}]", names.map(json_string).collect::<Vec<_>>().join(", "))
}

/// One constraint as the policy file holds it.
pub fn constraint_json(policy: &Policy, constraint: &Constraint) -> String {
    let steps = format!("\"steps\": {}", list(constraint.steps().iter().map(|&step| policy.step(step))));
    let fields = match constraint {
        Constraint::Exclusion(_) | Constraint::Binding(_) => steps,
        Constraint::AtMost(k, _) | Constraint::AtLeast(k, _) => format!("\"k\": {k}, {steps}"),
        Constraint::OneTeam(_, teams) => {
            let teams = teams.iter().map(|team| list(team.iter().map(|&resource| policy.resource(resource))));
            format!("{steps}, \"teams\": [{}]", teams.collect::<Vec<_>>().join(", "))
        }
    };
    format!("{{\"type\": \"{}\", {fields}}}", constraint.kind())
}

/// Writes the policy file, with a line for each list so that it diffs well.
///
/// # Errors
/// Those of `out`.
pub fn write_json(policy: &Policy, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{{\n  \"version\": {VERSION},")?;
    for (key, text) in [("title", &policy.title), ("description", &policy.description)] {
        if !text.is_empty() {
            writeln!(out, "  \"{key}\": {},", json_string(text))?;
        }
    }
    writeln!(out, "  \"steps\": {},\n  \"resources\": {},", list(policy.steps()), list(policy.resources()))?;
    write!(out, "  \"authorizations\": {{")?;
    let lists = policy.steps().zip(&policy.rules.authorized);
    write_lines(
        out,
        lists.map(|(step, allowed)| {
            format!("{}: {}", json_string(step), list(allowed.ones().map(|r| policy.resource(r))))
        }),
    )?;
    write!(out, "}},\n  \"constraints\": [")?;
    write_lines(out, policy.rules.constraints.iter().map(|constraint| constraint_json(policy, constraint)))?;
    writeln!(out, "]\n}}")
}

fn write_lines(out: &mut impl Write, lines: impl Iterator<Item = String>) -> io::Result<()> {
    let mut separator = "";
    for line in lines {
        write!(out, "{separator}\n    {line}")?;
        separator = ",";
    }
    write!(out, "{}", if separator.is_empty() { "" } else { "\n  " })
}

/// The policy file as text, or nothing if it would be longer than `most_bytes`.
pub fn to_json(policy: &Policy, most_bytes: usize) -> Option<String> {
    struct Capped(Vec<u8>, usize);
    impl Write for Capped {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            if self.0.len() + bytes.len() > self.1 {
                Err(io::ErrorKind::FileTooLarge.into())
            } else {
                self.0.write(bytes)
            }
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut out = Capped(Vec::new(), most_bytes);
    write_json(policy, &mut out).ok()?;
    String::from_utf8(out.0).ok()
}
