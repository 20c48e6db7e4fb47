//! The words that the readers write into a policy or a workbook.
//!
//! They are data, and so not in the catalogue: they are saved with the policy, and some are looked
//! for again when a file is read. A change here changes what files say. So does one in
//! `bpmn/caveats.rs`, `table/casbin_caveats.rs` or `table/own_workbook.rs`.

pub(crate) mod names;

/// Longer lists end in "and 12 more".
const MAX_LISTED: usize = 8;
/// A huge word must not flood a sentence.
const MAX_QUOTED: usize = 60;

/// A user's text in quotes, on one line, and cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    let mut letters = text.chars();
    let shown: String = letters.by_ref().take(MAX_QUOTED).collect();
    let more = letters.next().map_or("", |_| "…");
    format!("“{}{more}”", shown.replace(char::is_control, " "))
}

/// "a", "a and b", "a, b and c".
pub(crate) fn list(items: impl IntoIterator<Item: Into<String>>) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(MAX_LISTED).map(Into::into).collect();
    let mut more = items.count().to_string();
    if more != "0" {
        for place in (1..more.len()).rev().skip(2).step_by(3) {
            more.insert(place, ',');
        }
        shown.push(format!("{more} more"));
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} and {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_long_list_counts_the_rest_in_groups_of_three_digits() {
        for (more, ending) in [
            (1, "a and 1 more"),
            (999, " 999 more"),
            (1_234_567, " 1,234,567 more"),
        ] {
            let words = super::list(std::iter::repeat_n("a", super::MAX_LISTED + more));
            assert!(words.ends_with(ending), "{words}");
        }
    }
}
