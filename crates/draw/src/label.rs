//! Fitting names into pictures. SVG does not wrap text, so widths are estimated here.

use crate::svg::{Element, text, text_line};

/// The distance between two lines, as a multiple of the font size.
pub(crate) const LEADING: f32 = 1.12;
/// From here on lie the scripts of East Asia, whose letters are square and whose words have no spaces.
const FIRST_WIDE: char = '\u{2e80}';

/// Room for a name: so many lines, each so many pixels wide at this font size.
#[derive(Clone, Copy)]
pub struct LabelBox {
    pub width: f32,
    pub lines: usize,
    pub size: f32,
}

impl LabelBox {
    /// The name, wrapped, and centred on `y`.
    pub(crate) fn text(self, x: f32, y: f32, name: &str) -> Element {
        let lines = self.wrap(name);
        if let [only] = &lines[..] {
            return text(x, y, self.size, only);
        }
        let leading = LEADING * self.size;
        let line = |(index, words)| text_line(x, if index == 0 { 0.0 } else { leading }, words);
        let top = y - leading * (lines.len() as f32 - 1.0) / 2.0;
        text(x, top, self.size, "").with(lines.into_iter().enumerate().map(line))
    }

    /// The lines of the name. Real names often start alike,
    /// so one that is too long loses its middle and keeps its end.
    pub fn wrap(self, name: &str) -> Vec<String> {
        let mut lines = Vec::new();
        let mut rest = name;
        while lines.len() + 1 < self.lines && !self.fits(rest) {
            let (line, after) = rest.split_at(self.line_end(rest));
            lines.push(line.to_string());
            rest = after;
        }
        if self.fits(rest) {
            lines.push(rest.into());
        } else if lines.is_empty() {
            let width = self.width / 2.0;
            let half = Self { width, ..self };
            let start = &rest[..half.longest_start(rest)];
            lines.push(format!("{start}{}", half.ending(rest)));
        } else {
            lines.push(self.ending(rest));
        }
        lines
    }

    /// Whether all of the name fits, with no word broken.
    pub fn holds(self, name: &str) -> bool {
        let is_spaced = |word: &str| word.chars().all(|letter| letter < FIRST_WIDE);
        let mut words = name.split([' ', '-']).filter(|word| is_spaced(word));
        self.wrap(name).concat() == name && words.all(|word| self.fits(word))
    }

    fn fits(self, words: &str) -> bool {
        self.longest_start(words.trim_end()) == words.trim_end().len()
    }

    /// How many bytes of `words` fit on a line, which are those of one character at least.
    fn longest_start(self, words: &str) -> usize {
        let mut used = 0.0;
        for (at, character) in words.char_indices() {
            used += self.size * character_width(character);
            if used > self.width && at > 0 {
                return at;
            }
        }
        words.len()
    }

    /// After the last space that fits, unless that would leave most of the line empty.
    fn line_end(self, words: &str) -> usize {
        let longest = self.longest_start(words);
        if words[longest..].starts_with(' ') {
            return longest + 1;
        }
        match words[..longest].rfind([' ', '-']) {
            Some(gap) if 4 * (gap + 1) > longest => gap + 1,
            _ => longest,
        }
    }

    /// "…" and as much of the end of `words` as fits beside it.
    fn ending(self, words: &str) -> String {
        let backwards: String = words.chars().rev().collect();
        let width = self.width - self.size;
        let length = Self { width, ..self }.longest_start(&backwards);
        format!("…{}", words[words.len() - length..].trim_start())
    }
}

/// About how many pixels the name takes at this font size.
pub(crate) fn text_width(name: &str, size: f32) -> f32 {
    name.chars().map(character_width).sum::<f32>() * size
}

fn character_width(c: char) -> f32 {
    match c {
        'i' | 'l' | 'j' | 't' | 'f' | 'r' | ' ' | ',' | '.' | 'I' => 0.34,
        'm' | 'w' | 'M' | 'W' => 0.9,
        _ if c >= FIRST_WIDE => 1.05,
        _ => 0.6,
    }
}
