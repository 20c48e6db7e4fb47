//! Looking up the Fluent messages in `catalogue/en`.

mod functions;
pub(crate) mod macros;
#[cfg(test)]
mod tests;
mod words;

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource};

use crate::Sentence;
pub use functions::grouped;
pub use words::Words;

/// A struct for each message, with a field for each argument. `build.rs` writes them.
#[expect(non_camel_case_types, reason = "each is named as its key is")]
pub mod keys {
    include!(concat!(env!("OUT_DIR"), "/keys.rs"));
}

const ENGLISH: &str = include_str!(concat!(env!("OUT_DIR"), "/en.ftl"));

thread_local! {
    static BUNDLE: FluentBundle<FluentResource> = english();
}

fn english() -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new(vec!["en".parse().expect("it is a language")]);
    // The page isolates names with <bdi>, and a terminal would print Fluent's marks.
    bundle.set_use_isolating(false);
    functions::add_to(&mut bundle);
    let resource = FluentResource::try_new(ENGLISH.into()).expect("build.rs has parsed it");
    bundle.add_resource_overriding(resource);
    bundle
}

/// The message with its arguments filled in. [`sentence!`](crate::sentence!) calls this once the
/// compiler has checked both.
pub fn format(key: &str, arguments: &[(&str, &dyn Words)]) -> Sentence {
    let mut values = FluentArgs::with_capacity(arguments.len());
    for (name, argument) in arguments {
        values.set(*name, argument.value());
    }
    BUNDLE.with(|bundle| {
        let pattern = bundle.get_message(key).and_then(|message| message.value());
        let pattern = pattern.expect("the compiler has checked the key");
        let mut errors = Vec::new();
        let markup = bundle.format_pattern(pattern, Some(&values), &mut errors);
        debug_assert!(errors.is_empty(), "{key}: {errors:?}");
        // A long message is folded to fit its file. A break that is meant is a <br>.
        Sentence::from_markup(markup.replace('\n', " "))
    })
}
