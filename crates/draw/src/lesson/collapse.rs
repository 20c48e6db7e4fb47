//! All the ways to give three steps to three desks, collapsing into their patterns.

use wsp_text::{list, say};

use crate::svg::{Element, Picture, code_disc, group_at, rect, text};

const DESKS: [&str; 3] = ["X", "Y", "Z"];
/// A way is a number below this. Its digits in base 3 are the desks of the steps.
pub const WAYS: usize = 27;
/// Every pattern of three steps, as their codes.
pub const PATTERNS: [[usize; 3]; 5] = [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1], [0, 1, 2]];
const COLUMNS: usize = 5;
const COLUMN: f32 = 116.0;
const ROW: f32 = 48.0;
const SHELF: f32 = 6.0 * ROW + 54.0;

fn desks(way: usize) -> [usize; 3] {
    [way / 9, way / 3 % 3, way % 3]
}

/// Its position in [`PATTERNS`].
pub fn pattern_of(way: usize) -> usize {
    let desks = desks(way);
    let shares_alike = |codes: &[usize; 3]| {
        let mut pairs = [(0, 1), (0, 2), (1, 2)].into_iter();
        pairs.all(|(a, b)| (codes[a] == codes[b]) == (desks[a] == desks[b]))
    };
    PATTERNS.iter().position(shares_alike).unwrap_or_default()
}

/// How many ways the patterns in `found` stand for.
pub fn ways_of(found: &[usize]) -> usize {
    let is_found = |&way: &usize| found.contains(&pattern_of(way));
    (0..WAYS).filter(is_found).count()
}

fn column(position: usize) -> f32 {
    (position as f32 + 0.5) * COLUMN
}

/// The outline of a card or a heap, around the origin.
fn frame(width: f32, height: f32) -> Element {
    let frame = rect(-width / 2.0, -height / 2.0, width, height);
    frame.set("rx", "8").fill("panel")
}

/// `found` holds the patterns that have been collapsed, in that order.
pub fn draw(found: &[usize]) -> Picture {
    let width = COLUMNS as f32 * COLUMN;
    let shelf = rect(0.0, SHELF - 34.0, width, 92.0);
    let mut children = vec![shelf.set("rx", "10").fill("band")];
    children.extend((0..WAYS).map(|way| card(way, found)));
    for (position, &pattern) in found.iter().enumerate() {
        let mut heap = group_at(column(position), SHELF).set("class", "heap");
        heap.children.push(frame(104.0, 40.0).stroke("ink", 1.5));
        for (step, &code) in PATTERNS[pattern].iter().enumerate() {
            let place = group_at(30.0 * step as f32 - 30.0, 0.0);
            heap.children.push(place.with(code_disc(code, 12.5)));
        }
        let words = say!(lesson_collapse_heap, ways = ways_of(&[pattern]));
        children.push(heap.with([text(0.0, 38.0, 14.0, words).fill("ink").anchor("middle")]));
    }
    Picture::new(width, SHELF + 58.0, say!(lesson_collapse_picture), children)
}

/// A card keeps its element when it moves to its heap, so the page can let it glide there.
fn card(way: usize, found: &[usize]) -> Element {
    let names = desks(way).map(|desk| DESKS[desk]);
    let heap = found.iter().position(|&pattern| pattern == pattern_of(way));
    let (x, y) = match heap {
        Some(position) => (column(position), SHELF),
        None => (column(way % COLUMNS), ((way / COLUMNS) as f32 + 0.5) * ROW),
    };
    let mut card = group_at(x, y).set("class", "way").anchor("middle");
    card.children.push(frame(96.0, 36.0).stroke("line", 1.2));
    for (step, name) in names.into_iter().enumerate() {
        card.children
            .push(text(28.0 * step as f32 - 28.0, 0.0, 17.0, name).fill("ink"));
    }
    if heap.is_some() {
        return card.set("aria-hidden", "true");
    }
    let label = say!(lesson_collapse_card, desks = list::commas(names));
    card.control('w', way, label)
}
