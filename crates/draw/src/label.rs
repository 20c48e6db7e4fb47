//! Fitting names into pictures. SVG does not wrap text, so widths are estimated here.

use crate::svg::{Element, text};

/// The distance between two lines, as a multiple of the font size.
pub const LEADING: f32 = 1.12;

/// Room for a name: so many lines, each so many pixels wide at this font size.
#[derive(Clone, Copy)]
pub struct LabelBox {
    pub width: f32,
    pub lines: usize,
    pub size: f32,
}

impl LabelBox {
    /// The name, wrapped, and centred on `y`.
    pub fn text(self, x: f32, y: f32, name: &str) -> Element {
        let lines = self.wrap(name);
        if let [only] = &lines[..] {
            return text(x, y, self.size, only);
        }
        let leading = LEADING * self.size;
        let line = |(index, words): (usize, String)| {
            let drop = if index == 0 { 0.0 } else { leading };
            Element {
                text: words,
                ..Element::new("tspan")
            }
            .number("x", x)
            .number("dy", drop)
        };
        let top = y - leading * (lines.len() as f32 - 1.0) / 2.0;
        text(x, top, self.size, "").with(lines.into_iter().enumerate().map(line))
    }

    /// Real names often start alike, so one that is too long loses its middle and keeps its end.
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
            let half = Self {
                width: self.width / 2.0,
                ..self
            };
            lines.push(format!(
                "{}{}",
                &rest[..half.longest_start(rest)],
                half.ending(rest)
            ));
        } else {
            lines.push(self.ending(rest));
        }
        lines
    }

    /// Whether all of the name fits, with no word broken.
    pub fn holds(self, name: &str) -> bool {
        let is_spaced = |word: &str| word.chars().all(|letter| letter < '\u{2e80}');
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
        words[..longest]
            .rfind([' ', '-'])
            .map(|gap| gap + 1)
            .filter(|&end| 4 * end > longest)
            .unwrap_or(longest)
    }

    /// "…" and as much of the end of `words` as fits beside it.
    fn ending(self, words: &str) -> String {
        let backwards: String = words.chars().rev().collect();
        let room = Self {
            width: self.width - self.size,
            ..self
        };
        format!(
            "…{}",
            words[words.len() - room.longest_start(&backwards)..].trim_start()
        )
    }
}

pub fn text_width(name: &str, size: f32) -> f32 {
    name.chars().map(character_width).sum::<f32>() * size
}

fn character_width(c: char) -> f32 {
    match c {
        'i' | 'l' | 'j' | 't' | 'f' | 'r' | ' ' | ',' | '.' | 'I' => 0.34,
        'm' | 'w' | 'M' | 'W' => 0.9,
        _ if c >= '\u{2e80}' => 1.05,
        _ => 0.6,
    }
}
