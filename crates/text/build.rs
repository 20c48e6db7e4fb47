//! Joins the catalogue's files, and writes a struct for each message with a field for each of its
//! arguments. `sentence!` names that struct, so a misspelt key or argument does not compile.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use fluent_syntax::parser;

const FOLDER: &str = "catalogue/en";

/// The messages of the catalogue, by key.
type Messages<'a> = BTreeMap<&'a str, Pattern<&'a str>>;

fn main() {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(FOLDER).expect("the catalogue is there") {
        let path = entry.expect("the catalogue can be listed").path();
        if path.extension().is_some_and(|ending| ending == "ftl") {
            let text = fs::read_to_string(&path).expect("the catalogue is UTF-8");
            files.insert(path, text);
        }
    }
    let mut messages = Messages::new();
    for (path, text) in &files {
        add_messages(path, text, &mut messages);
    }

    let mut structs = String::new();
    for (key, pattern) in &messages {
        let mut arguments = BTreeSet::new();
        find_in_pattern(pattern, &messages, &mut arguments);
        let fields: Vec<_> = arguments
            .iter()
            .map(|name| format!("pub r#{name}: ()"))
            .collect();
        structs += &format!("pub struct r#{key} {{ {} }}\n", fields.join(", "));
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    let joined = files.into_values().collect::<Vec<_>>().join("\n");
    fs::write(out.join("keys.rs"), structs).expect("OUT_DIR can be written to");
    fs::write(out.join("en.ftl"), joined).expect("OUT_DIR can be written to");
}

fn add_messages<'a>(path: &Path, text: &'a str, messages: &mut Messages<'a>) {
    let file = path.display();
    let resource = parser::parse_runtime(text).unwrap_or_else(|(_, errors)| {
        let line = text[..errors[0].pos.start].matches('\n').count() + 1;
        panic!("{file}:{line}: {}", errors[0]);
    });
    for entry in resource.body {
        if let Entry::Message(message) = entry {
            let key = message.id.name;
            assert!(!key.contains('-'), "{file}: {key} is no name in Rust");
            let pattern = message
                .value
                .unwrap_or_else(|| panic!("{file}: {key} has no text"));
            let earlier = messages.insert(key, pattern);
            assert!(earlier.is_none(), "{file}: {key} is there twice");
        }
    }
}

fn find_in_pattern<'a>(
    pattern: &Pattern<&'a str>,
    messages: &Messages<'a>,
    found: &mut BTreeSet<&'a str>,
) {
    for element in &pattern.elements {
        if let PatternElement::Placeable { expression } = element {
            find_in_expression(expression, messages, found);
        }
    }
}

fn find_in_expression<'a>(
    expression: &Expression<&'a str>,
    messages: &Messages<'a>,
    found: &mut BTreeSet<&'a str>,
) {
    match expression {
        Expression::Inline(inline) => find_in_inline(inline, messages, found),
        Expression::Select { selector, variants } => {
            find_in_inline(selector, messages, found);
            for variant in variants {
                find_in_pattern(&variant.value, messages, found);
            }
        }
    }
}

fn find_in_inline<'a>(
    inline: &InlineExpression<&'a str>,
    messages: &Messages<'a>,
    found: &mut BTreeSet<&'a str>,
) {
    match inline {
        InlineExpression::VariableReference { id } => {
            found.insert(id.name);
        }
        InlineExpression::FunctionReference { arguments, .. } => {
            for argument in &arguments.positional {
                find_in_inline(argument, messages, found);
            }
        }
        // One message that quotes another hands on its arguments.
        InlineExpression::MessageReference { id, .. } => match messages.get(id.name) {
            Some(pattern) => find_in_pattern(pattern, messages, found),
            None => panic!("the catalogue refers to {}, which it lacks", id.name),
        },
        InlineExpression::Placeable { expression } => {
            find_in_expression(expression, messages, found)
        }
        InlineExpression::TermReference { .. }
        | InlineExpression::StringLiteral { .. }
        | InlineExpression::NumberLiteral { .. } => {}
    }
}
