//! Student numbers, as a student types one and as a teacher lists a class.

use std::collections::HashSet;

const MAX_STUDENTS: usize = 300;
const LONGEST_NUMBER: usize = 32;
const SEPARATORS: [char; 7] = [',', ';', '\n', '\r', '，', '；', '、'];
/// These are in no student number. A hyphen may be.
const RANGE_SIGNS: [&str; 8] = ["...", "…", "–", "—", "~", "～", " - ", " to "];

/// The one spelling of a typed number, so that case and spaces do not give another policy.
pub fn student_number(typed: &str) -> Result<String, String> {
    let number = typed
        .split_whitespace()
        .collect::<String>()
        .to_ascii_lowercase();
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_./".contains(letter);
    if number.is_empty() {
        Err("a student number is needed".into())
    } else if number.len() > LONGEST_NUMBER || !number.chars().all(is_plain) {
        Err(format!(
            "a student number has up to {LONGEST_NUMBER} digits, letters from a to z, and the signs - _ . /"
        ))
    } else {
        Ok(number)
    }
}

/// A class, each student once. Lines, commas or spaces part the numbers, and `1..30` or `1-30`
/// stands for all from 1 to 30. What is in quotes is one number.
pub fn student_numbers(typed: &str) -> Result<Vec<String>, String> {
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
    for word in &words {
        if word.starts_with('"') {
            numbers.push(student_number(word.trim_matches('"'))?);
        } else if let Some((first, last)) = word.split_once("..") {
            let range =
                range(first, last).ok_or(format!("“{word}” is not a range such as 1..30"))?;
            numbers.extend(range);
        } else if let Some(range) = hyphen_range(word).filter(|_| hyphens_are_ranges) {
            numbers.extend(range);
        } else {
            numbers.push(
                student_number(word).map_err(|cause| format!("“{word}” will not do: {cause}"))?,
            );
        }
        let mut seen = HashSet::new();
        numbers.retain(|number| seen.insert(number.clone()));
        if numbers.len() > MAX_STUDENTS {
            return Err(format!(
                "at most {MAX_STUDENTS} worksheets can be made at once"
            ));
        }
    }
    if numbers.is_empty() {
        return Err("give at least one student number".into());
    }
    Ok(numbers)
}

fn has_digit(word: &str) -> bool {
    word.contains(|letter: char| letter.is_ascii_digit())
}

/// The numbers and ranges in one line, or between two commas.
fn words_of(part: &str) -> Result<Vec<String>, String> {
    let part = part.trim();
    if part.len() > 1 && part.starts_with('"') && part.ends_with('"') {
        return Ok(vec![part.into()]);
    }
    let mut spelt = part.to_string();
    for sign in RANGE_SIGNS {
        spelt = spelt.replace(sign, "..");
    }
    let ends: Vec<&str> = spelt.split("..").map(str::trim).collect();
    let words: Vec<String> = ends
        .join("..")
        .split_whitespace()
        .map(String::from)
        .collect();
    match &words[..] {
        all if all.iter().all(|word| has_digit(word)) => Ok(words),
        // "S 12" is one number, and so is "Ann Berg" in a class that goes by names.
        [prefix, number] if prefix.len() <= 2 && has_digit(number) => Ok(vec![words.concat()]),
        all if !all.iter().any(|word| has_digit(word)) => Ok(vec![words.concat()]),
        _ => Err(format!(
            "“{part}” has words beside a number; give only the student numbers"
        )),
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
    range(first, last).filter(|range| {
        range.len() <= MAX_STUDENTS
            && range
                .last()
                .is_some_and(|end| end.eq_ignore_ascii_case(last))
    })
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
    (low <= high).then(|| {
        numbers
            .map(|number| format!("{start}{number:0width$}"))
            .collect()
    })
}
