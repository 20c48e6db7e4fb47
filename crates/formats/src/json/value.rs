//! JSON values that know their line. They are parsed one level at a time, so no depth of nesting
//! can overflow the stack, and a list is never held whole before its length is known.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::ReadError;
use crate::names::{quoted, suggestion};

#[derive(Clone, Copy)]
pub struct Value<'a> {
    file: &'a str,
    text: &'a str,
}

type Visit<'f, 'a> = &'f mut dyn FnMut(Option<Value<'a>>, Value<'a>) -> Result<(), ReadError>;

impl<'a> Value<'a> {
    pub fn parse(file: &'a str) -> Result<Self, ReadError> {
        match serde_json::from_str::<&RawValue>(file) {
            Ok(raw) => Ok(Self {
                file,
                text: raw.get(),
            }),
            Err(error) => {
                let message = error.to_string();
                let before: usize = file
                    .split_inclusive('\n')
                    .take(error.line().saturating_sub(1))
                    .map(str::len)
                    .sum();
                let cause = match file
                    .as_bytes()
                    .get(before + error.column().saturating_sub(1))
                {
                    _ if error.is_eof() => "it ends too early; was the file cut short?",
                    Some(b']' | b'}') if error_follows_comma(file, before + error.column() - 1) => {
                        "a comma comes before the closing bracket"
                    }
                    Some(b'/' | b'#') => "JSON has no comments",
                    Some(b'\'' | 0xE2) => "text needs straight double quotes",
                    _ => message.split(" at line ").next().unwrap_or_default(),
                };
                Err(ReadError::at(
                    format!("line {}, column {}", error.line(), error.column()),
                    format!("not valid JSON: {cause}"),
                ))
            }
        }
    }

    pub fn error(self, cause: impl fmt::Display) -> ReadError {
        let offset = self.text.as_ptr().addr() - self.file.as_ptr().addr();
        ReadError::on_line(self.file[..offset].matches('\n').count() + 1, cause)
    }

    fn expected(self, what: &str) -> ReadError {
        self.error(format!("expected {what}, found {}", quoted(self.text)))
    }

    pub fn text(self) -> Result<Cow<'a, str>, ReadError> {
        match self
            .text
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
        {
            Some(plain) if !plain.contains('\\') => Ok(plain.into()),
            // A name such as 12 is often left unquoted.
            None if self.text.bytes().all(|byte| byte.is_ascii_digit()) => Ok(self.text.into()),
            _ => serde_json::from_str::<String>(self.text)
                .map(Cow::from)
                .map_err(|_| self.expected("text in double quotes")),
        }
    }

    /// Passes the trimmed text to `look_up`, and places its error.
    pub fn name<T>(self, look_up: impl FnOnce(&str) -> Result<T, String>) -> Result<T, ReadError> {
        look_up(self.text()?.trim()).map_err(|cause| self.error(cause))
    }

    pub fn whole_number(self) -> Result<usize, ReadError> {
        let digits = self.text.trim_matches('"').trim();
        let number = digits.strip_suffix(".0").unwrap_or(digits).parse::<u32>();
        number
            .map(|number| number as usize)
            .map_err(|_| self.expected("a whole number"))
    }

    pub fn integer(self) -> Result<i32, ReadError> {
        let digits = self.text.trim_matches('"').trim();
        digits
            .strip_suffix(".0")
            .unwrap_or(digits)
            .parse()
            .map_err(|_| self.expected("a whole number"))
    }

    pub fn flag(self) -> Result<bool, ReadError> {
        self.text
            .trim_matches('"')
            .to_ascii_lowercase()
            .parse()
            .map_err(|_| self.expected("true or false"))
    }

    /// The value of a key that this object must have.
    pub fn required(self, field: Option<Self>, key: &str) -> Result<Self, ReadError> {
        field.ok_or_else(|| self.error(format!("the key “{key}” is missing")))
    }

    pub fn list<T>(
        self,
        mut convert: impl FnMut(Self) -> Result<T, ReadError>,
    ) -> Result<Vec<T>, ReadError> {
        let mut items = Vec::new();
        self.each_item(&mut |item| convert(item).map(|item| items.push(item)))?;
        Ok(items)
    }

    pub fn each_item(
        self,
        visit: &mut dyn FnMut(Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        self.walk('[', "a list in square brackets", &mut |_, item| visit(item))
    }

    pub fn each_entry(
        self,
        visit: &mut dyn FnMut(Self, Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        self.walk('{', "an object in curly brackets", &mut |key, value| {
            visit(key.unwrap_or(value), value)
        })
    }

    /// The values of an object's `keys`, in any letter case. A `null` counts as absent, and any
    /// other key is an error.
    pub fn fields<const N: usize>(self, keys: [&str; N]) -> Result<[Option<Self>; N], ReadError> {
        let mut found = [None; N];
        self.each_entry(&mut |key, value| {
            key.name(|name| {
                match keys
                    .iter()
                    .position(|known| known.eq_ignore_ascii_case(name))
                {
                    Some(index) if found[index].replace(value).is_none() => Ok(()),
                    Some(_) => Err(format!("the key {} appears twice", quoted(name))),
                    None => match suggestion(name, keys) {
                        hint if hint.is_empty() => Err(format!(
                            "unknown key {}; the keys here are {}",
                            quoted(name),
                            keys.join(", ")
                        )),
                        hint => Err(format!("unknown key {}{hint}", quoted(name))),
                    },
                }
            })
        })?;
        Ok(found.map(|value| value.filter(|value| value.text != "null")))
    }

    /// The value of one key, whatever the other keys are.
    pub fn field(self, wanted: &str) -> Result<Option<Self>, ReadError> {
        let mut found = None;
        self.each_entry(&mut |key, value| {
            found = found.or(key
                .text()?
                .trim()
                .eq_ignore_ascii_case(wanted)
                .then_some(value));
            Ok(())
        })?;
        Ok(found)
    }

    fn walk(self, bracket: char, what: &str, visit: Visit<'_, 'a>) -> Result<(), ReadError> {
        if !self.text.starts_with(bracket) {
            return Err(self.expected(what));
        }
        let mut walker = Walker {
            file: self.file,
            visit,
            failure: None,
        };
        let walked = serde_json::Deserializer::from_str(self.text).deserialize_any(&mut walker);
        walked.map_err(|error| walker.failure.unwrap_or_else(|| self.error(error)))
    }
}

fn error_follows_comma(file: &str, offset: usize) -> bool {
    file.as_bytes()[..offset].trim_ascii_end().ends_with(b",")
}

struct Walker<'f, 'a> {
    file: &'a str,
    visit: Visit<'f, 'a>,
    failure: Option<ReadError>,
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
