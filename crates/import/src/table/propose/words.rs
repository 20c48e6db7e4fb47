//! Each different word that decides something, and what it is taken for.

use std::collections::HashMap;

use wsp_model::policy::RuleKind;

use super::Draft;
use crate::table::TableNote;
use crate::table::cells::Row;
use crate::table::english::quoted;
use crate::table::meaning::{ColumnMeaning, TableMeaning, WordMeaning, WordUse};
use crate::table::proposal::{TableQuestion, Word, word_of};
use crate::table::setting::Says;
use crate::table::vocabulary::{
    RulePhrase, Sign, StandIn, mark, raci_letters, redefines_a_mark, rule_phrase, stand_in, status,
};

/// A column with more different words than this holds something else.
const MAX_WORDS: usize = 300;

/// A word where it first stands.
struct Sighting<'a> {
    text: &'a str,
    usage: WordUse,
    row: Row<'a>,
    column: usize,
    count: usize,
}

impl<'a> Draft<'a> {
    pub(super) fn gather_words(&mut self) {
        let sightings = self.sightings();
        let is_aside = |row: &&Row<'_>| {
            let first = self.body.first();
            first.is_some_and(|first| row.number() < first.number() || !self.proposal.is_read(row))
        };
        let company = Company::of(&sightings, self.table.rows.iter().filter(is_aside));
        if company.is_raci {
            self.proposal.note(TableNote::Raci);
        }
        for sighting in &sightings {
            let chosen = self.settings.word(sighting.text, sighting.usage);
            let meaning = chosen.or_else(|| self.meaning_of_word(sighting, &company));
            if meaning.is_none() {
                self.questions.push(self.ask_about_word(sighting));
            }
            self.proposal.words.push(Word {
                text: sighting.text.into(),
                usage: sighting.usage,
                count: sighting.count,
                meaning,
            });
        }
    }

    fn sightings(&self) -> Vec<Sighting<'a>> {
        let mut sightings: Vec<Sighting<'a>> = Vec::new();
        // By the text as written, so that a million cells need no change of case.
        let mut positions: HashMap<(&str, WordUse), Option<usize>> = HashMap::new();
        let blanks_count = self.proposal.columns_where(|meaning| {
            matches!(meaning, ColumnMeaning::Allows | ColumnMeaning::Kind)
        });
        let may_gap = self.proposal.column_with_gaps();
        for row in self.body.iter().filter(|row| self.proposal.is_read(row)) {
            let may_be_blank = blanks_count.iter().chain(&may_gap);
            let blanks = may_be_blank.filter(|&&column| row.get(column).is_none());
            for (column, text) in row.cells().chain(blanks.map(|&column| (column, ""))) {
                let Some(usage) = self.proposal.usage_of(column, text) else {
                    continue;
                };
                if usage == WordUse::Conflict && self.proposal.is_on_diagonal(row, column) {
                    continue;
                }
                let text = word_of(text, usage);
                let position = *positions.entry((text, usage)).or_insert_with(|| {
                    if usage == WordUse::StandIn && self.is_plain_name(text) {
                        return None;
                    }
                    let is_it = |other: &Sighting<'_>| {
                        other.usage == usage && other.text.to_lowercase() == text.to_lowercase()
                    };
                    let known = sightings.iter().position(is_it);
                    if known.is_some() || (sightings.len() >= MAX_WORDS && usage != WordUse::Rank) {
                        return known;
                    }
                    sightings.push(Sighting {
                        text,
                        usage,
                        row: *row,
                        column,
                        count: 0,
                    });
                    Some(sightings.len() - 1)
                });
                if let Some(position) = position {
                    sightings[position].count += 1;
                }
            }
        }
        sightings
    }

    /// Whether a cell among names is surely one, and no word such as "All".
    fn is_plain_name(&self, text: &str) -> bool {
        self.table.is_own
            || stand_in(text)
                .is_none_or(|word| word == StandIn::Unclear && self.elsewhere.has_at_all(text))
    }

    fn meaning_of_word(
        &self,
        sighting: &Sighting<'_>,
        company: &Company<'_>,
    ) -> Option<WordMeaning> {
        let text = sighting.text;
        if sighting.row.is_fault(sighting.column) {
            return None;
        }
        match sighting.usage {
            WordUse::Mark if self.as_mark(sighting, company)? => Some(WordMeaning::Yes),
            WordUse::Mark => Some(WordMeaning::No),
            WordUse::Conflict => self.as_conflict(text, company),
            WordUse::Kind if text.is_empty() => match self.settings.table()? {
                TableMeaning::Exclusions => Some(WordMeaning::Rule(RuleKind::Exclusion)),
                TableMeaning::Bindings => Some(WordMeaning::Rule(RuleKind::Binding)),
                _ => None,
            },
            WordUse::Kind => as_rule(rule_phrase(text)?),
            WordUse::Rank => as_rank(text),
            WordUse::StandIn => match stand_in(text)? {
                StandIn::Every => Some(WordMeaning::Every),
                StandIn::Nothing => Some(WordMeaning::No),
                StandIn::Unclear => None,
            },
            WordUse::Gap | WordUse::Pattern | WordUse::Subject => None,
        }
    }

    fn as_mark(&self, sighting: &Sighting<'_>, company: &Company<'_>) -> Option<bool> {
        let (text, column) = (sighting.text, self.meaning_of(sighting.column)?);
        if text.is_empty() {
            // Beside ticks a blank is a no. Beside denials alone, or states, it may be a yes.
            let mut signs = self.names(sighting.column).filter_map(mark);
            let is_yes = |sign| matches!(sign, Sign::Yes | Sign::Allow | Sign::Tick | Sign::Ex);
            return signs.any(is_yes).then_some(false);
        }
        let mut redefined = company.redefined.iter();
        if redefined.any(|sign| sign.eq_ignore_ascii_case(text)) {
            return None;
        }
        // Among 2, 3 and 4, a 1 is a level too.
        if company.has_levels && column.is_marks() && text.parse::<f64>() == Ok(1.0) {
            return None;
        }
        if company.is_raci
            && column.is_marks()
            && let Some(letters) = raci_letters(text)
        {
            return Some(letters.contains('r'));
        }
        match mark(text) {
            None if column == ColumnMeaning::Allows => status(text),
            Some(Sign::Allow | Sign::Deny) if column == ColumnMeaning::Denies => None,
            mark => company.is_yes(mark?),
        }
    }

    fn as_conflict(&self, text: &str, company: &Company<'_>) -> Option<WordMeaning> {
        if let Some(meaning) = rule_phrase(text).and_then(as_rule) {
            return Some(meaning);
        }
        // Without a title, "yes" could as well answer "may they be combined?".
        let as_a_demand = |phrase| as_rule(phrase).filter(|&meaning| meaning != WordMeaning::No);
        let titled = self.matrix_phrase().map(as_a_demand);
        let exclusion = Some(WordMeaning::Rule(RuleKind::Exclusion));
        let has_crosses = company.has(Sign::Ex) || company.has(Sign::Cross);
        let is_plain = titled.is_none_or(|meaning| meaning == exclusion);
        match mark(text)? {
            Sign::Ex | Sign::Cross | Sign::Dot => titled.unwrap_or(exclusion),
            Sign::Tick if has_crosses && is_plain => Some(WordMeaning::No),
            Sign::Yes | Sign::Tick => titled.flatten(),
            Sign::Deny if is_plain => exclusion,
            Sign::No if titled.flatten().is_some() || has_crosses => Some(WordMeaning::No),
            Sign::No if !text.contains(char::is_alphanumeric) => Some(WordMeaning::No),
            Sign::No | Sign::Allow | Sign::Deny | Sign::Ring => None,
        }
    }

    fn ask_about_word(&self, sighting: &Sighting<'_>) -> TableQuestion {
        let word = quoted(sighting.text);
        let heading = quoted(&self.profiles[&sighting.column].heading);
        let text = match sighting.usage {
            _ if sighting.row.is_fault(sighting.column) => format!(
                "{word} is an error, or a formula with no stored value; what does it stand for?"
            ),
            WordUse::Gap => "this cell is blank; is the name above meant?".into(),
            _ if sighting.text.is_empty() => format!("what does a blank under {heading} mean?"),
            WordUse::Mark if mark(sighting.text).is_some() => {
                format!("{word} can be a yes or a no; which is it here?")
            }
            WordUse::Mark => format!(
                "{word} is neither a known yes nor a known no, under {heading}; which is it?"
            ),
            WordUse::Kind => format!("what kind of rule is {word}?"),
            WordUse::Conflict => format!("what does {word} mean for two steps?"),
            WordUse::Rank => format!("which rank is {word}? Higher is more senior"),
            WordUse::StandIn | WordUse::Pattern | WordUse::Subject => {
                format!("what does {word} stand for?")
            }
        };
        let question = TableQuestion::new(self.table.index, &sighting.row, sighting.column, text);
        let mut offered = sighting.usage.meanings();
        offered.truncate(3);
        let question = question.or_word(sighting.text, sighting.usage, &offered);
        // A column without one known mark may be no step's at all.
        if sighting.usage == WordUse::Mark && !self.profiles[&sighting.column].has_a_mark() {
            let skip = Says::Column(sighting.column, ColumnMeaning::Skip);
            return question.or("skip the column", skip);
        }
        question
    }
}

fn as_rule(phrase: RulePhrase) -> Option<WordMeaning> {
    match phrase {
        RulePhrase::Kind(kind) => Some(WordMeaning::Rule(kind)),
        RulePhrase::NoRule => Some(WordMeaning::No),
        RulePhrase::Unclear => None,
    }
}

/// "3", "L3" or "Grade 3".
fn as_rank(text: &str) -> Option<WordMeaning> {
    if stand_in(text) == Some(StandIn::Nothing) {
        return Some(WordMeaning::No);
    }
    let lower = text.to_lowercase();
    let prefixes = ["level", "grade", "band", "rank", "l", "g"];
    let bare = prefixes.iter().find_map(|word| lower.strip_prefix(word));
    let number: f64 = bare.unwrap_or(&lower).trim().parse().ok()?;
    let rank = i32::try_from(number as i64).ok()?;
    (number.fract() == 0.0).then_some(WordMeaning::Rank(rank))
}

/// The other marks of a table, by which some are told.
struct Company<'a> {
    marks: Vec<Sign>,
    is_raci: bool,
    has_levels: bool,
    /// What a legend says is a no.
    redefined: Vec<&'a str>,
}

impl<'a> Company<'a> {
    fn of(sightings: &[Sighting<'_>], asides: impl Iterator<Item = &'a Row<'a>>) -> Self {
        let is_mark =
            |word: &&Sighting<'_>| matches!(word.usage, WordUse::Mark | WordUse::Conflict);
        let texts = || sightings.iter().filter(is_mark).map(|word| word.text);
        let letters: String = texts().filter_map(raci_letters).collect();
        // R, C and D are also Read, Create and Delete.
        let has_other_letters = texts().any(|text| {
            text.len() <= 4 && text.contains(['U', 'D', 'W', 'E']) && mark(text).is_none()
        });
        let mut redefined = Vec::new();
        for row in asides {
            redefined.extend(row.texts().filter_map(redefines_a_mark));
            if row.len() == 2
                && redefines_a_mark(&format!("{} = {}", row.first().1, row.last().1)).is_some()
            {
                redefined.push(row.first().1);
            }
        }
        let is_raci = letters.contains('r') && letters.contains(['a', 'i']) && !has_other_letters;
        Self {
            marks: texts().filter_map(mark).collect(),
            is_raci,
            has_levels: texts().any(|text| text.parse::<u8>().is_ok_and(|level| level > 1)),
            redefined,
        }
    }

    fn has(&self, mark: Sign) -> bool {
        self.marks.contains(&mark)
    }

    fn is_yes(&self, mark: Sign) -> Option<bool> {
        let yeses = [Sign::Yes, Sign::Allow, Sign::Tick, Sign::Ring, Sign::Dot];
        let has_a_yes = yeses.into_iter().any(|yes| self.has(yes));
        match mark {
            Sign::Yes | Sign::Allow | Sign::Tick | Sign::Dot => Some(true),
            Sign::No | Sign::Deny => Some(false),
            Sign::Ex => (!self.has(Sign::Tick) && !self.has(Sign::Ring)).then_some(true),
            Sign::Cross => has_a_yes.then_some(false),
            Sign::Ring => (self.has(Sign::Cross) && !self.has(Sign::Dot)).then_some(true),
        }
    }
}
