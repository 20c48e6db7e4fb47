//! How the ways to give out a workflow grow with its steps.

use std::ops::RangeInclusive;

use wsp_text::{grouped, say};

use crate::svg::{Picture, rect, text};

/// The counts of steps that can be shown. The ways of one more would overflow a `u64`.
pub const STEPS: RangeInclusive<u32> = 1..=17;
/// The count that the chapter opens with.
pub const FIRST: u32 = 5;
const DESKS: u64 = 12;
const TRIES_A_SECOND: u64 = 1_000_000_000;
const YEAR: u64 = 365 * 86_400;
const ROW: f32 = 28.0;

/// In how many ways the steps can go to the desks.
pub fn ways(steps: u32) -> u64 {
    DESKS.pow(steps)
}

/// Whether trying every way takes a year or more.
pub fn takes_a_year(steps: u32) -> bool {
    ways(steps) / TRIES_A_SECOND >= YEAR
}

/// How long it takes to try them all.
pub fn time(steps: u32) -> String {
    let seconds = ways(steps) / TRIES_A_SECOND;
    for (length, unit) in [
        (YEAR, "year"),
        (86_400, "day"),
        (3600, "hour"),
        (60, "minute"),
        (1, "second"),
    ] {
        if seconds >= length {
            return say!(lesson_time, unit, count = (seconds + length / 2) / length);
        }
    }
    say!(lesson_no_time)
}

/// A bar for each count of steps so far. All are to the scale of the last, which dwarfs them.
pub fn draw(steps: u32) -> Picture {
    let mut children = Vec::new();
    for count in 1..=steps {
        let y = (count as f32 - 0.5) * ROW;
        let length = 200.0 * ways(count) as f32 / ways(steps) as f32;
        let colour = if takes_a_year(count) { "c" } else { "accent" };
        let ink = if count == steps { "ink" } else { "muted" };
        let words = |x: f32, words: String| text(x, y, 14.0, words).fill(ink);
        children.extend([
            words(62.0, say!(lesson_growth_steps, count)).anchor("end"),
            rect(72.0, y - 9.0, length.max(1.0), 18.0).fill(colour),
            words(470.0, grouped(ways(count))).anchor("end"),
            words(490.0, time(count)),
        ]);
    }
    let label = say!(lesson_growth_picture, steps, desks = DESKS);
    Picture::new(600.0, steps as f32 * ROW, label, children)
}
