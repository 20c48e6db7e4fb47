//! Measured numbers, rounded and with their units.

use crate::grouped;

/// "2.50 s", "12.3 ms", "123 µs".
pub fn duration(seconds: f64) -> String {
    for (scale, unit) in [(1.0, "s"), (1e3, "ms")] {
        // From here up, a value would round to 1,000 of the next smaller unit.
        if seconds * scale >= 0.9995 {
            return format!("{} {unit}", figure(seconds * scale));
        }
    }
    format!("{} µs", figure(seconds * 1e6))
}

pub(super) fn size(bytes: f64) -> String {
    if bytes >= 999_500.0 {
        format!("{} MB", figure(bytes / 1e6))
    } else {
        format!("{} KB", figure(bytes / 1e3))
    }
}

/// Three significant digits, or the whole number if that is longer.
pub(super) fn figure(value: f64) -> String {
    if value >= 99.95 || (value - value.round()).abs() < 1e-9 {
        grouped(value.round() as u64)
    } else if value >= 9.995 {
        format!("{value:.1}")
    } else {
        format!("{value:.2}")
    }
}
