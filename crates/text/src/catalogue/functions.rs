//! The functions that a message may apply to an argument, as in `{ GROUPED($count) }`.

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource, FluentValue};

use crate::{Sentence, sentence};

/// A huge word must not flood a message.
const MAX_QUOTED: usize = 60;

type Function = fn(Sentence) -> Sentence;

const FUNCTIONS: [(&str, Function); 3] = [
    ("CAPITALIZED", Sentence::capitalized),
    ("GROUPED", |number| Sentence::plain(grouped(number))),
    ("QUOTED", quoted),
];

pub(super) fn add_to(bundle: &mut FluentBundle<FluentResource>) {
    for (name, function) in FUNCTIONS {
        let added = bundle.add_function(name, move |values: &[FluentValue], _: &FluentArgs| {
            let markup = match values {
                [FluentValue::String(markup)] => markup.to_string(),
                [FluentValue::Number(number)] => number.as_string().into(),
                _ => return FluentValue::Error,
            };
            function(Sentence::from_markup(markup)).into_markup().into()
        });
        added.expect("each has its own name");
    }
}

/// 1234567 as "1,234,567".
pub fn grouped(count: impl ToString) -> String {
    let mut digits = count.to_string();
    let mut place = digits.len();
    while place > 3 {
        place -= 3;
        digits.insert(place, ',');
    }
    digits
}

/// A user's text in quotes, on one line, and cut short if it is long.
fn quoted(words: Sentence) -> Sentence {
    let whole = words.into_text();
    let mut text = String::new();
    for (position, letter) in whole.chars().enumerate() {
        if position == MAX_QUOTED {
            text.push('…');
            break;
        }
        text.push(if letter.is_control() { ' ' } else { letter });
    }
    sentence!(in_quotes, text)
}
