//! What the text formats with numbered steps share: headers, numbers, teams and rule counts.

use wsp_model::policy::limits::{self, Limit};
use wsp_model::policy::{Demand, EditError, Policy, ResourceId, Rule, StepId};

use crate::names::closest;
use crate::{Cause, Format, FormatError, Note, Quantity, Reading, TextFault};

const HEADERS: [(&str, Quantity, Limit); 3] = [
    ("Steps", Quantity::Steps, limits::STEPS),
    ("Users", Quantity::Users, limits::RESOURCES),
    ("Constraints", Quantity::Constraints, limits::RULES),
];

/// The trimmed lines that are not blank, with their numbers.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..)
        .zip(text.lines())
        .map(|(number, line)| (number, line.trim_matches(is_gap)))
        .filter(|(_, line)| !line.is_empty())
}

/// Commas and semicolons appear when a file has been through a spreadsheet.
fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '\u{200b}' | '\u{feff}')
}

/// The words of a line, without its gaps and colons.
pub(crate) fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|c| is_gap(c) || c == ':')
        .filter(|word| !word.is_empty())
}

/// The name and the value of a line such as `#Steps: 5`.
fn header(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.strip_prefix('#')?.split_once([':', '：', '='])?;
    Some((name.trim(), value.trim_matches(is_gap)))
}

fn header_index(line: &str) -> Option<usize> {
    let (name, _) = header(line)?;
    HEADERS
        .iter()
        .position(|(known, ..)| known.eq_ignore_ascii_case(name))
}

/// Whether the line starts with this word, in any letter case.
pub(crate) fn starts_with(line: &str, word: &str) -> bool {
    let first = words(line).next();
    first.is_some_and(|first| first.eq_ignore_ascii_case(word))
}

/// Whether the text has a header of course text or matrix text near its start.
pub fn recognizes(text: &str) -> bool {
    lines(text)
        .take(50)
        .any(|(_, line)| header_index(line).is_some())
}

fn digits(word: &str) -> Option<usize> {
    let is_number = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    // Too many digits for any integer is still a number, and over every limit.
    is_number.then(|| word.parse().unwrap_or(u32::MAX) as usize)
}

pub(crate) fn whole_number(word: Option<&str>, what: Quantity) -> Result<usize, TextFault> {
    let word = word
        .filter(|word| !word.is_empty())
        .ok_or(TextFault::Missing(what))?;
    digits(word).ok_or_else(|| TextFault::NotANumber {
        what,
        found: word.into(),
    })
}

/// What each of the [`HEADERS`] declares, if it is there.
fn read_headers(text: &str) -> Result<[Option<usize>; 3], FormatError> {
    let mut counts = [None; 3];
    for (number, line) in lines(text).filter(|(_, line)| line.starts_with('#')) {
        let (Some(index), Some((_, value))) = (header_index(line), header(line)) else {
            continue;
        };
        let (_, what, limit) = HEADERS[index];
        let count =
            whole_number(Some(value), what).map_err(|cause| FormatError::on_line(number, cause))?;
        limit
            .admit(count)
            .map_err(|cause| FormatError::on_line(number, cause))?;
        if counts[index].replace(count).is_some_and(|old| old != count) {
            return Err(FormatError::on_line(number, TextFault::GivenTwice(what)));
        }
    }
    Ok(counts)
}

/// Points at a header that may be this one misspelt, if there is one.
fn missing_header(text: &str, name: &str) -> FormatError {
    for (number, line) in lines(text).take(50) {
        if let Some((found, _)) = header(line)
            && closest(found, [name]).is_some()
        {
            let fault = TextFault::UnknownHeader(found.into());
            return FormatError::on_line(number, Cause::suggesting(fault, Some(name)));
        }
    }
    FormatError::on_line(1, TextFault::MissingHeader(name.into()))
}

/// A file being read: its declared sizes and its rules so far.
#[derive(Default)]
pub(crate) struct Draft {
    pub steps: usize,
    pub users: usize,
    declared_rules: Option<usize>,
    rules: Vec<Rule>,
    team_count: usize,
    names_in_rules: usize,
    pub notes: Vec<Note>,
}

impl Draft {
    pub(crate) fn new(steps: usize, users: usize) -> Self {
        Self {
            steps,
            users,
            ..Self::default()
        }
    }

    /// Reads the headers, and returns the lines below them less the comments.
    pub(crate) fn from_headers(
        text: &str,
    ) -> Result<(Self, impl Iterator<Item = (usize, &str)>), FormatError> {
        let counts = read_headers(text)?;
        let required =
            |index: usize| counts[index].ok_or_else(|| missing_header(text, HEADERS[index].0));
        let mut draft = Self::new(required(0)?, required(1)?);
        draft.declared_rules = counts[2];
        // Only the first line can be a title: anything else above the headers may be a rule.
        let is_title = |(_, line): &(usize, &str)| !line.starts_with('#') && !looks_like_rule(line);
        let title = lines(text).next().filter(is_title);
        if let Some((line, title)) = title {
            let text = title.into();
            draft.notes.push(Note::TitleSkipped { line, text });
        }
        let is_comment = |line: &str| line.starts_with('#') || line.starts_with("//");
        let body = lines(text).skip(usize::from(title.is_some()));
        Ok((draft, body.filter(move |(_, line)| !is_comment(line))))
    }

    /// The position of a step such as `s3`; the letter may be left out.
    pub(crate) fn step(&self, word: &str) -> Result<usize, TextFault> {
        let count = self.steps;
        match digits(word.strip_prefix(['s', 'S']).unwrap_or(word)) {
            Some(number) if (1..=count).contains(&number) => Ok(number - 1),
            Some(_) => Err(TextFault::NoSuchStep {
                found: word.into(),
                count,
            }),
            None => Err(TextFault::NotAStep(word.into())),
        }
    }

    /// The position of a user such as `u3`; the letter may be left out.
    pub(crate) fn user(&self, word: &str) -> Result<usize, TextFault> {
        let count = self.users;
        match digits(word.strip_prefix(['u', 'U']).unwrap_or(word)) {
            Some(number) if (1..=count).contains(&number) => Ok(number - 1),
            Some(_) => Err(TextFault::NoSuchUser {
                found: word.into(),
                count,
            }),
            None => Err(TextFault::NotAUser(word.into())),
        }
    }

    pub(crate) fn step_ids<'a>(
        &self,
        words: impl Iterator<Item = &'a str>,
    ) -> Result<Vec<StepId>, TextFault> {
        words.map(|word| self.step(word).map(StepId::new)).collect()
    }

    pub(crate) fn resource_ids<'a>(
        &self,
        words: impl Iterator<Item = &'a str>,
    ) -> Result<Vec<ResourceId>, TextFault> {
        words
            .map(|word| self.user(word).map(ResourceId::new))
            .collect()
    }

    /// The teams of a line that ends in `(u1 u2) (u3)`, and the part before them.
    pub(crate) fn split_teams<'a>(
        &self,
        line: &'a str,
    ) -> Result<(&'a str, Vec<Vec<ResourceId>>), Cause> {
        let (before, mut rest) = line.split_at(line.find('(').unwrap_or(line.len()));
        let mut teams = Vec::new();
        while !rest.is_empty() {
            let team = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
            let (team, after) = team.ok_or_else(|| TextFault::NotATeam(rest.into()))?;
            limits::TEAMS.admit(self.team_count + teams.len() + 1)?;
            teams.push(self.resource_ids(words(team))?);
            rest = after.trim_start_matches(is_gap);
        }
        Ok((before, teams))
    }

    pub(crate) fn add(&mut self, mut demand: Demand, steps: Vec<StepId>) -> Result<(), Cause> {
        limits::RULES.admit(self.rules.len() + 1)?;
        let lists = demand.resource_lists_mut();
        let listed: usize = lists.iter().map(|list| list.len()).sum();
        self.names_in_rules =
            limits::NAMES_IN_RULES.admit(self.names_in_rules + steps.len() + listed)?;
        self.team_count += demand.team_count();
        let rule = Rule::new(demand, steps).validated(|step| format!("s{}", step.index() + 1));
        self.rules.push(rule.map_err(EditError::Rule)?);
        Ok(())
    }

    /// Writers differ on whether the authorization `lines` count as constraints.
    pub(crate) fn finish(
        mut self,
        format: Format,
        policy: Policy,
        lines: usize,
    ) -> Result<Reading, FormatError> {
        let rules = self.rules.len();
        if let Some(declared) = self.declared_rules
            && declared != rules
            && declared != rules + lines
        {
            self.notes.push(Note::RuleCountDiffers {
                declared,
                rules,
                lines,
            });
        }
        let mut reading = Reading {
            notes: self.notes,
            ..Reading::new(format, policy)
        };
        reading.add_rules(self.rules)?;
        Ok(reading)
    }
}

fn looks_like_rule(line: &str) -> bool {
    let numbered = |word: &str| {
        word.strip_prefix(['s', 'u', 'S', 'U'])
            .and_then(digits)
            .is_some()
    };
    words(line).any(|word| numbered(word) || word.eq_ignore_ascii_case("scope"))
}

/// The error for a rule that is none of those `known`.
pub(crate) fn unsupported(keyword: &str, known: &[&str]) -> Cause {
    let meant = closest(keyword, known.iter().copied());
    Cause::suggesting(TextFault::UnsupportedRule(keyword.into()), meant)
}
