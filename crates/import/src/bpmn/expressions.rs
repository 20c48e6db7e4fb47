//! Telling a name from an expression or a placeholder, where a model says who does a task.

use super::xml::single_spaced;

/// Flowable's and Activiti's modellers write this for whoever started the case.
pub(crate) const INITIATOR: &str = "$INITIATOR";

/// What modellers write until they know a name.
const BLANKS: &str = "tbd todo null none nobody undefined unassigned n/a xxx";

/// These mean something else at each task.
const CONTEXT: [&str; 5] = [
    "task",
    "execution",
    "authenticatedUserId",
    "currentUser",
    "kcontext",
];

pub(crate) enum Value {
    Names(Vec<String>),
    /// Such as `buyer` or `order.buyer`. It gives the same for as long as nothing sets it.
    Variable(String),
    /// Any other expression, or a placeholder.
    Unknown,
}

/// The items of a list with commas. Those within brackets part nothing.
pub(crate) fn items(list: &str) -> Vec<&str> {
    // In Camunda 8 the whole of it is one expression.
    if list.starts_with('=') {
        return vec![list];
    }
    let mut depth = 0usize;
    let parts = list.split(move |character| {
        match character {
            '{' | '(' => depth += 1,
            '}' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        character == ',' && depth == 0
    });
    let items = parts.map(str::trim);
    items.filter(|item| !item.is_empty()).collect()
}

/// The `x` of `function(x)`.
pub(crate) fn argument<'a>(text: &'a str, function: &str) -> Option<&'a str> {
    let brackets = text.strip_prefix(function)?.trim_start();
    Some(brackets.strip_prefix('(')?.strip_suffix(')')?.trim())
}

pub(crate) fn value(item: &str) -> Value {
    let braced = || {
        let braces = item.strip_prefix(['$', '#'])?;
        braces.strip_prefix('{')?.strip_suffix('}')
    };
    match item.strip_prefix('=').or_else(braced) {
        Some(expression) => evaluate(expression.trim()),
        None if item == INITIATOR => Value::Variable(item.into()),
        None if is_placeholder(item) => Value::Unknown,
        None => Value::Names(vec![single_spaced(item)]),
    }
}

/// One that is only a text, or a list of texts, needs no working out.
fn evaluate(expression: &str) -> Value {
    if let Some(name) = text_in_quotes(expression) {
        return Value::Names(vec![single_spaced(name)]);
    }
    if let Ok(names) = serde_json::from_str::<Vec<String>>(expression) {
        return Value::Names(names.iter().map(|name| single_spaced(name)).collect());
    }
    let fetched = argument(expression, "execution.getVariable").and_then(text_in_quotes);
    let path = fetched.unwrap_or(expression);
    if path.split('.').all(is_identifier) && !CONTEXT.contains(&root(path)) {
        Value::Variable(path.into())
    } else {
        Value::Unknown
    }
}

/// The `order` of `order.buyer`.
pub(crate) fn root(variable: &str) -> &str {
    variable.split('.').next().unwrap_or(variable)
}

fn text_in_quotes(expression: &str) -> Option<&str> {
    let quotes = ['"', '\''];
    let text = expression.strip_prefix(quotes)?.strip_suffix(quotes)?;
    (!text.contains(quotes)).then_some(text)
}

fn is_identifier(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn is_placeholder(item: &str) -> bool {
    let is_between = |open, close| item.starts_with(open) && item.ends_with(close);
    let is_wrapped = is_between('<', '>') || is_between('[', ']') || is_between('%', '%');
    let is_a_call = item.split_once('(').is_some_and(|(function, _)| {
        function.starts_with(|c: char| c.is_ascii_lowercase())
            && function.split(['.', ':']).all(is_identifier)
    });
    is_wrapped
        || is_a_call
        || item.starts_with(['$', '#', '@'])
        || item.contains('{')
        || !item.contains(char::is_alphanumeric)
        || BLANKS.split(' ').any(|one| one.eq_ignore_ascii_case(item))
}
