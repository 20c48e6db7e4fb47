//! Student numbers, as a student types one and as a teacher lists a class.

use std::collections::HashSet;

const MAX_STUDENTS: usize = 300;
const MAX_LENGTH: usize = 32;
const SEPARATORS: [char; 7] = [',', ';', '\n', '\r', '，', '；', '、'];
/// These are in no student number. A hyphen may be.
const RANGE_SIGNS: [&str; 8] = ["...", "…", "–", "—", "~", "～", " - ", " to "];

/// What is wrong with a student's number, or with a list of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StudentError {
    Missing,
    /// It is too long, or has a sign that a link could not carry.
    Malformed {
        max_length: usize,
    },
    EmptyClass,
    TooMany {
        max: usize,
    },
    BadRange(String),
    BadNumber {
        word: String,
        cause: Box<Self>,
    },
    /// This part of the list has something such as a name beside a number.
    StrayWords(String),
}

/// The one spelling of a typed number, so that case and spaces do not give another policy.
pub fn student_number(typed: &str) -> Result<String, StudentError> {
    let number = String::from_iter(typed.split_whitespace()).to_ascii_lowercase();
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_./".contains(letter);
    if number.is_empty() {
        Err(StudentError::Missing)
    } else if number.len() > MAX_LENGTH || !number.chars().all(is_plain) {
        Err(StudentError::Malformed {
            max_length: MAX_LENGTH,
        })
    } else {
        Ok(number)
    }
}

/// A class, each student once. Lines, commas or spaces part the numbers, and `1..30` or `1-30`
/// stands for all from 1 to 30. What is in quotes is one number.
pub fn student_numbers(typed: &str) -> Result<Vec<String>, StudentError> {
    let mut words = Vec::new();
    for part in typed.split(SEPARATORS) {
        words.extend(words_of(part)?);
    }
    // A column is pasted with its heading.
    if let [first, rest @ ..] = &words[..]
        && !has_digit(first)
        && !rest.is_empty()
        && rest.iter().all(|word| has_digit(word))
    {
        words.remove(0);
    }
    let hyphens_are_ranges = are_hyphens_ranges(&words);
    let mut numbers = Vec::new();
    for word in words {
        if word.starts_with('"') {
            numbers.push(student_number(word.trim_matches('"'))?);
        } else if let Some((first, last)) = word.split_once("..") {
            numbers.extend(range(first, last).ok_or(StudentError::BadRange(word))?);
        } else if let Some(range) = hyphen_range(&word).filter(|_| hyphens_are_ranges) {
            numbers.extend(range);
        } else {
            let number = student_number(&word).map_err(Box::new);
            numbers.push(number.map_err(|cause| StudentError::BadNumber { word, cause })?);
        }
        let mut seen = HashSet::new();
        numbers.retain(|number| seen.insert(number.clone()));
        if numbers.len() > MAX_STUDENTS {
            return Err(StudentError::TooMany { max: MAX_STUDENTS });
        }
    }
    if numbers.is_empty() {
        return Err(StudentError::EmptyClass);
    }
    Ok(numbers)
}

fn has_digit(word: &str) -> bool {
    word.contains(|letter: char| letter.is_ascii_digit())
}

/// The numbers and ranges in one line, or between two commas.
fn words_of(part: &str) -> Result<Vec<String>, StudentError> {
    let part = part.trim();
    if part.len() > 1 && part.starts_with('"') && part.ends_with('"') {
        return Ok(vec![part.into()]);
    }
    let mut spelt = part.to_string();
    for sign in RANGE_SIGNS {
        spelt = spelt.replace(sign, "..");
    }
    let ends: Vec<&str> = spelt.split("..").map(str::trim).collect();
    let words = Vec::from_iter(ends.join("..").split_whitespace().map(String::from));
    match &words[..] {
        all if all.iter().all(|word| has_digit(word)) => Ok(words),
        // "S 12" is one number, and so is "Ann Berg" in a class that goes by names.
        [prefix, number] if prefix.len() <= 2 && has_digit(number) => Ok(vec![words.concat()]),
        all if !all.iter().any(|word| has_digit(word)) => Ok(vec![words.concat()]),
        _ => Err(StudentError::StrayWords(part.into())),
    }
}

/// "21-101, 21-102" are two students. As ranges they would overlap, which no teacher means.
fn are_hyphens_ranges(words: &[String]) -> bool {
    let mut seen = HashSet::new();
    for word in words.iter().filter(|word| word.contains('-')) {
        let Some(range) = hyphen_range(word) else {
            return false;
        };
        if !range.into_iter().all(|number| seen.insert(number)) {
            return false;
        }
    }
    true
}

/// Nothing for a word such as "2024-17" or "21-0456", which is no class.
fn hyphen_range(word: &str) -> Option<Vec<String>> {
    let (first, last) = word.split_once('-')?;
    let range = range(first, last)?;
    let is_class = range.len() <= MAX_STUDENTS && range.last()?.eq_ignore_ascii_case(last);
    is_class.then_some(range)
}

/// All from `first` to `last`, which may have the same start, as in s01..s30. It stops once there
/// are too many.
fn range(first: &str, last: &str) -> Option<Vec<String>> {
    let (first, last) = (student_number(first).ok()?, student_number(last).ok()?);
    let start = first.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let low: u64 = first[start.len()..].parse().ok()?;
    let high: u64 = last.strip_prefix(start)?.parse().ok()?;
    // 001..030 keeps its noughts.
    let width = first.len() - start.len();
    let numbers = (low..=high).take(MAX_STUDENTS + 1);
    let spelt = numbers.map(|number| format!("{start}{number:0width$}"));
    (low <= high).then(|| spelt.collect())
}
