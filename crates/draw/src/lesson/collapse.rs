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
        [(0, 1), (0, 2), (1, 2)]
            .iter()
            .all(|&(a, b)| (codes[a] == codes[b]) == (desks[a] == desks[b]))
    };
    PATTERNS.iter().position(shares_alike).unwrap_or_default()
}

/// How many ways the patterns in `found` stand for.
pub fn ways_of(found: &[usize]) -> usize {
    (0..WAYS)
        .filter(|&way| found.contains(&pattern_of(way)))
        .count()
}

fn column(position: usize) -> f32 {
    (position as f32 + 0.5) * COLUMN
}

/// `found` holds the patterns that have been collapsed, in that order.
pub fn draw(found: &[usize]) -> Picture {
    let mut children = vec![
        rect(0.0, SHELF - 34.0, COLUMNS as f32 * COLUMN, 92.0)
            .set("rx", "10")
            .fill("band"),
    ];
    children.extend((0..WAYS).map(|way| card(way, found)));
    for (position, &pattern) in found.iter().enumerate() {
        let mut heap = group_at(column(position), SHELF).set("class", "heap");
        heap.children.push(
            rect(-52.0, -20.0, 104.0, 40.0)
                .set("rx", "8")
                .fill("panel")
                .stroke("ink", 1.5),
        );
        for (step, &code) in PATTERNS[pattern].iter().enumerate() {
            heap.children
                .push(group_at(30.0 * step as f32 - 30.0, 0.0).with(code_disc(code, 12.5)));
        }
        let words = say!(lesson_collapse_heap, ways = ways_of(&[pattern]));
        children.push(heap.with([text(0.0, 38.0, 14.0, words).fill("ink").anchor("middle")]));
    }
    Picture {
        width: COLUMNS as f32 * COLUMN,
        height: SHELF + 58.0,
        label: say!(lesson_collapse_picture),
        children,
    }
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
    card.children.push(
        rect(-48.0, -18.0, 96.0, 36.0)
            .set("rx", "8")
            .fill("panel")
            .stroke("line", 1.2),
    );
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
