//! A field of a Casbin line, which may stand for many names.
//!
//! Only the model file says by which function a field is matched. The usual ones agree on what
//! their signs mean, so the signs decide, and a pattern must match a name from start to end.

/// A field with more alternatives is asked about.
const MAX_ALTERNATIVES: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece {
    Letter(char),
    Anything,
    /// One part of a path.
    Segment,
    Digits,
}

const SIGNS: [(&str, Piece); 6] = [
    (".*", Piece::Anything),
    (".+", Piece::Anything),
    ("*", Piece::Anything),
    ("[^/]+", Piece::Segment),
    ("[0-9]+", Piece::Digits),
    (r"\d+", Piece::Digits),
];

/// Any one of some alternatives.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Pattern(Vec<Vec<Piece>>);

impl Pattern {
    pub(crate) fn name(text: &str) -> Self {
        Self(vec![text.chars().map(Piece::Letter).collect()])
    }

    pub(crate) fn any_of(patterns: Vec<Self>) -> Self {
        Self(patterns.into_iter().flat_map(|pattern| pattern.0).collect())
    }

    /// Nothing for a condition, or for a regular expression that is more than alternatives and wildcards.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        if is_condition(text) {
            return None;
        }
        // Brackets alone are part of a name, as in "Pay (large)".
        let has_groups = text.contains('|') || text.starts_with(['^', '(']);
        let mut rest = text;
        let alternatives = alternatives(&mut rest, has_groups, 0)?;
        rest.is_empty().then_some(Self(alternatives))
    }

    /// The alternatives that have no wildcard.
    pub(crate) fn names(&self) -> Vec<String> {
        let letter = |piece: &Piece| match *piece {
            Piece::Letter(letter) => Some(letter),
            _ => None,
        };
        let name = |pieces: &Vec<Piece>| pieces.iter().map(letter).collect();
        self.0.iter().filter_map(name).collect()
    }

    /// Whether it has no wildcard.
    pub(crate) fn is_names(&self) -> bool {
        let mut pieces = self.0.iter().flatten();
        pieces.all(|piece| matches!(piece, Piece::Letter(_)))
    }

    /// A guess at how much it matches: its stars, its other wildcards, and how few its letters are.
    pub(crate) fn width(&self) -> [isize; 3] {
        let mut width = [0; 3];
        for piece in self.0.iter().flatten() {
            match piece {
                Piece::Anything => width[0] += 1,
                Piece::Segment | Piece::Digits => width[1] += 1,
                Piece::Letter(_) => width[2] -= 1,
            }
        }
        width
    }

    pub(crate) fn matches(&self, name: &str) -> bool {
        self.0.iter().any(|pieces| matches(pieces, name))
    }
}

pub(crate) fn is_plain(text: &str) -> bool {
    Pattern::parse(text).is_some_and(|pattern| pattern == Pattern::name(text))
}

/// Such as `r.sub.Age > 18`, or a range of addresses.
fn is_condition(text: &str) -> bool {
    let is_a_range = text
        .split_once('/')
        .is_some_and(|(address, _)| address.parse::<std::net::IpAddr>().is_ok());
    let signs = ["==", "!=", "<", ">", "&&", "||", "r.sub", "r.obj", "r.act"];
    is_a_range || signs.iter().any(|sign| text.contains(sign))
}

/// Reads up to the end, or to the bracket that closes the group.
fn alternatives(rest: &mut &str, has_groups: bool, depth: usize) -> Option<Vec<Vec<Piece>>> {
    let (mut finished, mut open) = (Vec::new(), vec![Vec::new()]);
    while !(rest.is_empty() || (has_groups && rest.starts_with(')'))) {
        if let Some(after) = rest.strip_prefix('|') {
            finished.extend(std::mem::replace(&mut open, vec![Vec::new()]));
            *rest = after;
        } else if let Some(after) = rest.strip_prefix('(').filter(|_| has_groups) {
            *rest = after.strip_prefix("?:").unwrap_or(after);
            let inner =
                (depth < MAX_ALTERNATIVES).then(|| alternatives(rest, true, depth + 1))??;
            *rest = rest
                .strip_prefix(')')
                .filter(|after| !after.starts_with(['?', '+', '*', '{']))?;
            let joined = |start: &Vec<Piece>| {
                Vec::from_iter(inner.iter().map(|end| [&start[..], end].concat()))
            };
            open = open.iter().flat_map(joined).collect();
        } else if let Some(after) = without_anchor(rest) {
            *rest = after;
        } else {
            let piece = next_piece(rest, open[0].last().copied())?;
            open.iter_mut().for_each(|pieces| pieces.push(piece));
        }
        if finished.len() + open.len() > MAX_ALTERNATIVES {
            return None;
        }
    }
    finished.extend(open);
    Some(finished)
}

fn without_anchor(text: &str) -> Option<&str> {
    let ends = |after: &&str| after.is_empty() || after.starts_with([')', '|']);
    text.strip_prefix('^')
        .or(text.strip_prefix('$').filter(ends))
}

fn next_piece(rest: &mut &str, last: Option<Piece>) -> Option<Piece> {
    let text = *rest;
    let mut letters = text.chars();
    let first = letters.next()?;
    let after = letters.as_str();
    let sign = SIGNS.iter().find(|(sign, _)| text.starts_with(sign));
    let (piece, after) = match (first, sign) {
        (_, Some(&(sign, piece))) => (piece, &text[sign.len()..]),
        (':', _) if last == Some(Piece::Letter('/')) => {
            let after_name = after.trim_start_matches(|c| !"/|)$".contains(c));
            (Piece::Segment, after_name)
        }
        ('{', _) => {
            let (name, after) = after.split_once('}')?;
            let is_a_name = name.starts_with(char::is_alphabetic) && !name.contains(',');
            (is_a_name.then_some(Piece::Segment)?, after)
        }
        ('[', _) => return None,
        ('\\', _) if after.starts_with(['.', '/', '-']) => {
            (Piece::Letter(letters.next()?), letters.as_str())
        }
        ('\\', _) if after.chars().nth(1).is_some_and(|c| "+*{".contains(c)) => return None,
        _ => (Piece::Letter(first), after),
    };
    *rest = after;
    Some(piece)
}

fn matches(pieces: &[Piece], name: &str) -> bool {
    let letters: Vec<char> = name.chars().collect();
    // For each length, whether the pieces so far can match that much of the name.
    let mut ends = vec![false; letters.len() + 1];
    ends[0] = true;
    for &piece in pieces {
        let mut next = vec![false; ends.len()];
        next[0] = ends[0] && piece == Piece::Anything;
        for (at, &letter) in letters.iter().enumerate() {
            next[at + 1] = match piece {
                Piece::Letter(wanted) => ends[at] && letter == wanted,
                Piece::Anything => ends[at + 1] || next[at],
                Piece::Segment => (ends[at] || next[at]) && letter != '/',
                Piece::Digits => (ends[at] || next[at]) && letter.is_ascii_digit(),
            };
        }
        if !next.contains(&true) {
            return false;
        }
        ends = next;
    }
    ends[letters.len()]
}
