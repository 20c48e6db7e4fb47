//! JSON values that know their line. They are parsed one level at a time, so no depth of nesting
//! can overflow the stack, and a list is never held whole before its length is known.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use serde::Deserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;
use wsp_model::policy::limits::Limit;

use crate::names::closest;
use crate::{Cause, FormatError, JsonFault, JsonSyntax};

/// More of a value than any message quotes. A value can be the whole file.
const MAX_FOUND: usize = 200;

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    file: &'a str,
    text: &'a str,
}

type Visit<'f, 'a> = &'f mut dyn FnMut(Option<Value<'a>>, Value<'a>) -> Result<(), FormatError>;

impl<'a> Value<'a> {
    pub(super) fn parse(file: &'a str) -> Result<Self, FormatError> {
        let raw: &RawValue = serde_json::from_str(file).map_err(|error| {
            FormatError::new(JsonFault::Syntax {
                line: error.line(),
                column: error.column(),
                cause: diagnose(file, &error),
            })
        })?;
        let text = raw.get();
        Ok(Self { file, text })
    }

    /// Places `cause` on the line where this value starts.
    pub(super) fn error(self, cause: impl Into<Cause>) -> FormatError {
        let offset = self.text.as_ptr().addr() - self.file.as_ptr().addr();
        FormatError::on_line(self.file[..offset].matches('\n').count() + 1, cause)
    }

    fn refused(self, fault: fn(String) -> JsonFault) -> FormatError {
        self.error(fault(self.text.chars().take(MAX_FOUND).collect()))
    }

    pub(super) fn text(self) -> Result<Cow<'a, str>, FormatError> {
        let opened = self.text.strip_prefix('"');
        match opened.and_then(|rest| rest.strip_suffix('"')) {
            Some(plain) if !plain.contains('\\') => Ok(plain.into()),
            // A name such as 12 is often left unquoted.
            None if self.text.bytes().all(|byte| byte.is_ascii_digit()) => Ok(self.text.into()),
            _ => serde_json::from_str::<String>(self.text)
                .map(Cow::from)
                .map_err(|_| self.refused(JsonFault::NotText)),
        }
    }

    /// The text of a value that may be left out.
    pub(super) fn text_or_empty(value: Option<Self>) -> Result<Cow<'a, str>, FormatError> {
        Ok(value.map(Self::text).transpose()?.unwrap_or_default())
    }

    /// Refuses this value if it is the one that takes `count` over the limit.
    pub(super) fn admit(self, limit: Limit, count: usize) -> Result<usize, FormatError> {
        limit.admit(count).map_err(|cause| self.error(cause))
    }

    /// Passes the trimmed text to `look_up`, and places its error.
    pub(super) fn name<T, E: Into<Cause>>(
        self,
        look_up: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, FormatError> {
        look_up(self.text()?.trim()).map_err(|cause| self.error(cause))
    }

    pub(super) fn whole_number(self) -> Result<usize, FormatError> {
        Ok(self.integer::<u32>()? as usize)
    }

    /// It may be in quotes, or end in ".0" as some programs write it.
    pub(super) fn integer<T: FromStr>(self) -> Result<T, FormatError> {
        let digits = self.text.trim_matches('"').trim();
        let number = digits.strip_suffix(".0").unwrap_or(digits).parse();
        number.map_err(|_| self.refused(JsonFault::NotWholeNumber))
    }

    pub(super) fn flag(self) -> Result<bool, FormatError> {
        let word = self.text.trim_matches('"').to_ascii_lowercase();
        word.parse().map_err(|_| self.refused(JsonFault::NotFlag))
    }

    /// The value of a key that this object must have.
    pub(super) fn required(self, field: Option<Self>, key: &str) -> Result<Self, FormatError> {
        field.ok_or_else(|| self.error(JsonFault::MissingKey(key.into())))
    }

    pub(super) fn list<T>(
        self,
        mut convert: impl FnMut(Self) -> Result<T, FormatError>,
    ) -> Result<Vec<T>, FormatError> {
        let mut items = Vec::new();
        self.each_item(&mut |item| convert(item).map(|item| items.push(item)))?;
        Ok(items)
    }

    pub(super) fn each_item(
        self,
        visit: &mut dyn FnMut(Self) -> Result<(), FormatError>,
    ) -> Result<(), FormatError> {
        self.walk('[', JsonFault::NotList, &mut |_, item| visit(item))
    }

    pub(super) fn each_entry(
        self,
        visit: &mut dyn FnMut(Self, Self) -> Result<(), FormatError>,
    ) -> Result<(), FormatError> {
        self.walk('{', JsonFault::NotObject, &mut |key, value| {
            visit(key.unwrap_or(value), value)
        })
    }

    /// The values of an object's `keys`, in any letter case. A `null` counts as absent, and any
    /// other key is an error.
    pub(super) fn fields<const N: usize>(
        self,
        keys: [&str; N],
    ) -> Result<[Option<Self>; N], FormatError> {
        let mut found = [None; N];
        self.each_entry(&mut |key, value| {
            key.name(
                |name| match keys.iter().position(|key| key.eq_ignore_ascii_case(name)) {
                    Some(index) if found[index].replace(value).is_none() => Ok(()),
                    Some(_) => Err(JsonFault::RepeatedKey(name.into())),
                    None => Err(unknown_key(name, &keys)),
                },
            )
        })?;
        Ok(found.map(|value| value.filter(|value| value.text != "null")))
    }

    /// The value of one key, whatever the other keys are.
    pub(super) fn field(self, wanted: &str) -> Result<Option<Self>, FormatError> {
        let mut found = None;
        self.each_entry(&mut |key, value| {
            if key.text()?.trim().eq_ignore_ascii_case(wanted) {
                found.get_or_insert(value);
            }
            Ok(())
        })?;
        Ok(found)
    }

    fn walk(
        self,
        bracket: char,
        fault: fn(String) -> JsonFault,
        visit: Visit<'_, 'a>,
    ) -> Result<(), FormatError> {
        if !self.text.starts_with(bracket) {
            return Err(self.refused(fault));
        }
        let mut walker = Walker {
            file: self.file,
            visit,
            failure: None,
        };
        let walked = serde_json::Deserializer::from_str(self.text).deserialize_any(&mut walker);
        let unexplained =
            |error: serde_json::Error| self.error(JsonFault::Parser(error.to_string()));
        walked.map_err(|error| walker.failure.unwrap_or_else(|| unexplained(error)))
    }
}

/// Tells the slips of a hand-written file by the byte at which the parser stopped.
fn diagnose(file: &str, error: &serde_json::Error) -> JsonSyntax {
    let lines_before = file
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let follows_comma = || file.as_bytes()[..offset].trim_ascii_end().ends_with(b",");
    match file.as_bytes().get(offset) {
        _ if error.is_eof() => JsonSyntax::CutShort,
        Some(b']' | b'}') if follows_comma() => JsonSyntax::TrailingComma,
        Some(b'/' | b'#') => JsonSyntax::Comment,
        // 0xE2 starts a curly quote in UTF-8.
        Some(b'\'' | 0xE2) => JsonSyntax::WrongQuotes,
        _ => {
            let message = error.to_string();
            JsonSyntax::Other(message.split(" at line ").next().unwrap_or_default().into())
        }
    }
}

fn unknown_key(name: &str, keys: &[&str]) -> JsonFault {
    let key = name.into();
    if let Some(meant) = closest(name, keys.iter().copied()).map(String::from) {
        return JsonFault::MisspeltKey { key, meant };
    }
    let known = keys.iter().map(|&key| key.into()).collect();
    JsonFault::UnknownKey { key, known }
}

struct Walker<'f, 'a> {
    file: &'a str,
    visit: Visit<'f, 'a>,
    failure: Option<FormatError>,
}

impl<'a> Walker<'_, 'a> {
    fn report<E: Error>(
        &mut self,
        key: Option<&'a RawValue>,
        value: &'a RawValue,
    ) -> Result<(), E> {
        let place = |raw: &'a RawValue| Value {
            file: self.file,
            text: raw.get(),
        };
        self.failure = (self.visit)(key.map(place), place(value)).err();
        self.failure
            .as_ref()
            .map_or(Ok(()), |_| Err(E::custom("stopped")))
    }
}

impl<'a> Visitor<'a> for &mut Walker<'_, 'a> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.report(None, item)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut entries: A) -> Result<(), A::Error> {
        while let Some((key, value)) = entries.next_entry()? {
            self.report(Some(key), value)?;
        }
        Ok(())
    }
}
