//! What the text formats with numbered steps share: headers, numbers, teams and rule counts.

use wsp_model::policy::{Demand, Policy, ResourceId, Rule, StepId, limits};

use super::names::{quoted, suggestion};
use super::{Format, ReadError, Reading};
use crate::names::Side;

const HEADERS: [&str; 3] = ["steps", "users", "constraints"];

/// The trimmed lines that are not blank, with their numbers.
pub fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..)
        .zip(text.lines())
        .map(|(number, line)| (number, line.trim_matches(is_gap)))
        .filter(|(_, line)| !line.is_empty())
}

/// Commas and semicolons appear when a file has been through a spreadsheet.
fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '\u{200b}' | '\u{feff}')
}

pub fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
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
        .position(|known| known.eq_ignore_ascii_case(name))
}

pub fn recognizes(text: &str) -> bool {
    lines(text)
        .take(50)
        .any(|(_, line)| header_index(line).is_some())
}

pub fn whole_number(word: Option<&str>, what: &str) -> Result<usize, String> {
    match word {
        // Too many digits for any integer is still a number, and over every limit.
        Some(digits) if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Ok(digits.parse().unwrap_or(u32::MAX) as usize)
        }
        Some(word) if !word.is_empty() => Err(format!(
            "expected {what} as a whole number, found {}",
            quoted(word)
        )),
        _ => Err(format!("{what} is missing")),
    }
}

/// A file being read: its declared sizes and its rules so far.
pub struct Draft {
    pub steps: usize,
    pub users: usize,
    declared_rules: Option<usize>,
    rules: Vec<Rule>,
    team_count: usize,
    names_in_rules: usize,
    pub notes: Vec<String>,
}

impl Draft {
    pub fn new(steps: usize, users: usize) -> Self {
        Self {
            steps,
            users,
            declared_rules: None,
            rules: Vec::new(),
            team_count: 0,
            names_in_rules: 0,
            notes: Vec::new(),
        }
    }

    /// Reads the headers, and returns the lines below them less the comments.
    pub fn from_headers(
        text: &str,
    ) -> Result<(Self, impl Iterator<Item = (usize, &str)>), ReadError> {
        let first = lines(text)
            .position(|(_, line)| header_index(line).is_some())
            .unwrap_or(0);
        let mut counts = [None; 3];
        for (number, line) in lines(text).filter(|(_, line)| line.starts_with('#')) {
            let (Some(index), Some((_, value))) = (header_index(line), header(line)) else {
                continue;
            };
            let limit = [limits::STEPS, limits::RESOURCES, limits::RULES][index];
            let count = whole_number(Some(value), &format!("the number of {}", HEADERS[index]));
            let count = count
                .and_then(|count| limit.admit(count))
                .map_err(|cause| ReadError::on_line(number, cause))?;
            if counts[index]
                .replace(count)
                .is_some_and(|earlier| earlier != count)
            {
                return Err(ReadError::on_line(
                    number,
                    format!("the number of {} is given twice", HEADERS[index]),
                ));
            }
        }
        let required = |index: usize, name: &str| {
            counts[index].ok_or_else(|| {
                let misspelt = lines(text).take(50).find_map(|(number, line)| {
                    let (found, _) = header(line)?;
                    let hint = suggestion(found, [name]);
                    (!hint.is_empty()).then(|| {
                        ReadError::on_line(
                            number,
                            format!("unknown header {}{hint}", quoted(found)),
                        )
                    })
                });
                misspelt.unwrap_or_else(|| {
                    ReadError::on_line(1, format!("the header “#{name}:” is missing"))
                })
            })
        };
        let mut draft = Self {
            declared_rules: counts[2],
            ..Self::new(required(0, "Steps")?, required(1, "Users")?)
        };
        // Only the first line can be a title: anything else above the headers may be a rule.
        let title = lines(text)
            .next()
            .filter(|(_, line)| first > 0 && !line.starts_with('#') && !looks_like_rule(line));
        if let Some((number, line)) = title {
            draft.notes.push(format!(
                "line {number}: {} was taken for a title and skipped",
                quoted(line)
            ));
        }
        let is_comment = |line: &str| line.starts_with('#') || line.starts_with("//");
        Ok((
            draft,
            lines(text)
                .skip(usize::from(title.is_some()))
                .filter(move |(_, line)| !is_comment(line)),
        ))
    }

    /// The position of `s3` or `u3`; the letter may be left out.
    pub fn position(&self, word: &str, side: Side) -> Result<usize, String> {
        let (letters, count, noun) = match side {
            Side::Step => (['s', 'S'], self.steps, "step"),
            Side::Resource => (['u', 'U'], self.users, "user"),
        };
        match whole_number(Some(word.strip_prefix(letters).unwrap_or(word)), noun) {
            Ok(number) if (1..=count).contains(&number) => Ok(number - 1),
            Ok(_) => Err(format!(
                "there is no {noun} {}: the header declares {count}, numbered from 1",
                quoted(word)
            )),
            Err(_) => Err(format!(
                "expected a {noun} such as {}1, found {}",
                letters[0],
                quoted(word)
            )),
        }
    }

    pub fn step_ids<'a>(
        &self,
        words: impl Iterator<Item = &'a str>,
    ) -> Result<Vec<StepId>, String> {
        words
            .map(|word| self.position(word, Side::Step).map(StepId::new))
            .collect()
    }

    pub fn resource_ids<'a>(
        &self,
        words: impl Iterator<Item = &'a str>,
    ) -> Result<Vec<ResourceId>, String> {
        words
            .map(|word| self.position(word, Side::Resource).map(ResourceId::new))
            .collect()
    }

    /// The teams of a line that ends in `(u1 u2) (u3)`, and the part before them.
    pub fn split_teams<'a>(
        &self,
        line: &'a str,
    ) -> Result<(&'a str, Vec<Vec<ResourceId>>), String> {
        let (before, mut rest) = line.split_at(line.find('(').unwrap_or(line.len()));
        let mut teams = Vec::new();
        while !rest.is_empty() {
            let team = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
            let (team, after) =
                team.ok_or_else(|| format!("expected a team in brackets, found {}", quoted(rest)))?;
            limits::TEAMS.admit(self.team_count + teams.len() + 1)?;
            teams.push(self.resource_ids(words(team))?);
            rest = after.trim_start_matches(is_gap);
        }
        Ok((before, teams))
    }

    pub fn add(&mut self, mut demand: Demand, steps: Vec<StepId>) -> Result<(), String> {
        limits::RULES.admit(self.rules.len() + 1)?;
        let listed: usize = demand
            .resource_lists_mut()
            .iter()
            .map(|list| list.len())
            .sum();
        self.names_in_rules =
            limits::NAMES_IN_RULES.admit(self.names_in_rules + steps.len() + listed)?;
        self.team_count += demand.team_count();
        self.rules
            .push(Rule::new(demand, steps).validated(|step| format!("s{}", step.index() + 1))?);
        Ok(())
    }

    /// Writers differ on whether the `authorization_lines` count as constraints.
    pub fn finish(
        mut self,
        format: Format,
        policy: Policy,
        authorization_lines: usize,
    ) -> Result<Reading, ReadError> {
        let found = self.rules.len();
        if let Some(declared) = self
            .declared_rules
            .filter(|&declared| declared != found && declared != found + authorization_lines)
        {
            self.notes.push(format!(
                "#Constraints says {declared}, but the file has {found} rules and {authorization_lines} authorization lines"
            ));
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
    let numbered = |word: &str| whole_number(word.strip_prefix(['s', 'u', 'S', 'U']), "").is_ok();
    words(line).any(|word| numbered(word) || word.eq_ignore_ascii_case("scope"))
}

pub fn unsupported(keyword: &str, known: &[&str]) -> String {
    let hint = suggestion(keyword, known.iter().copied());
    format!(
        "the rule {} is not supported, and leaving it out could give a wrong answer{hint}",
        quoted(keyword)
    )
}
