//! XML as a tree of elements. Vendors disagree about prefixes and namespaces, so only local names
//! are kept. A document type is passed over, so no entity is ever expanded or loaded.

use std::collections::HashMap;

use encoding_rs::Encoding;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use wsp_model::policy::limits;

use super::BpmnError;
use crate::{ImportError, Place};

pub(crate) type ById<'a> = HashMap<&'a str, &'a Element>;

#[derive(Debug, Default)]
pub(crate) struct Element {
    pub tag: String,
    /// With their prefixes.
    attributes: Vec<(String, String)>,
    text: String,
    pub children: Vec<Element>,
}

impl Element {
    /// An attribute of the standard's, which has no prefix. Empty if absent.
    pub(crate) fn get(&self, name: &str) -> &str {
        let found = self.attributes.iter().find(|(key, _)| key == name);
        found.map_or("", |(_, value)| value.trim())
    }

    /// An attribute with any prefix, or none. Empty if absent.
    pub(crate) fn get_any(&self, name: &str) -> &str {
        let is_it =
            |(key, value): &&(String, String)| local(key) == name && !value.trim().is_empty();
        let found = self.attributes.iter().find(is_it);
        found.map_or("", |(_, value)| value.trim())
    }

    pub(crate) fn flag(&self, name: &str) -> Option<bool> {
        match self.get(name) {
            "true" | "1" => Some(true),
            "false" | "0" => Some(false),
            _ => None,
        }
    }

    pub(crate) fn id(&self) -> &str {
        local(self.get("id"))
    }

    /// The id that an attribute refers to.
    pub(crate) fn reference(&self, name: &str) -> &str {
        local(self.get(name))
    }

    /// With single spaces.
    pub(crate) fn name(&self) -> String {
        single_spaced(self.get("name"))
    }

    pub(crate) fn text(&self) -> &str {
        self.text.trim()
    }

    /// The id that its text refers to.
    pub(crate) fn text_reference(&self) -> &str {
        local(self.text())
    }

    pub(crate) fn all(&self, tag: &str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.tag == tag)
    }

    pub(crate) fn child(&self, tag: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.tag == tag)
    }

    pub(crate) fn has(&self, tag: &str) -> bool {
        self.child(tag).is_some()
    }

    /// What vendors have added to it.
    pub(crate) fn extensions(&self) -> impl Iterator<Item = &Self> {
        self.all("extensionElements").flat_map(|all| &all.children)
    }

    /// Itself and all within it, in the order of the file.
    pub(crate) fn descendants(&self) -> Vec<&Self> {
        let mut found = Vec::new();
        let mut waiting = vec![self];
        while let Some(element) = waiting.pop() {
            found.push(element);
            waiting.extend(element.children.iter().rev());
        }
        found
    }

    /// Whether it declares a namespace whose address has this word.
    pub(crate) fn declares(&self, word: &str) -> bool {
        let mut attributes = self.attributes.iter();
        attributes.any(|(key, value)| key.starts_with("xmlns") && value.contains(word))
    }
}

fn local(name: &str) -> &str {
    name.rsplit(':').next().unwrap_or(name)
}

pub(crate) fn single_spaced(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ")
}

/// The code page that an XML declaration names. Unicode needs no telling.
pub(crate) fn declared_encoding(bytes: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let Ok(Event::Decl(declaration)) = Reader::from_str(start.trim_start()).read_event() else {
        return None;
    };
    let encoding = Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())?;
    // Editors save as UTF-8 and leave the declaration alone, and accents are never valid UTF-8 by chance.
    let is_resaved = encoding.is_single_byte() && std::str::from_utf8(bytes).is_ok();
    (!encoding.name().starts_with("UTF") && !is_resaved).then(|| encoding.name())
}

/// Whether the root is BPMN's. DMN, CMMN and WSDL call theirs `definitions` too.
pub(crate) fn is_bpmn(text: &str) -> bool {
    if !text.starts_with('<') {
        return false;
    }
    let mut reader = Reader::from_str(text);
    let root = loop {
        match reader.read_event() {
            Ok(Event::Start(start) | Event::Empty(start)) => break start,
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
    };
    let binding = match root.name().prefix() {
        Some(prefix) => format!("xmlns:{}", prefix.into_inner()),
        None => "xmlns".into(),
    };
    let namespace = root.try_get_attribute(binding.as_str()).ok().flatten();
    let tag = root.local_name().into_inner();
    tag.eq_ignore_ascii_case("definitions")
        && namespace.is_none_or(|namespace| namespace.value.to_lowercase().contains("bpmn"))
}

pub(crate) fn parse(text: &str) -> Result<Element, ImportError> {
    let mut reader = Reader::from_str(text);
    read_tree(&mut reader).map_err(|cause| {
        let position = usize::try_from(reader.buffer_position()).unwrap_or(usize::MAX);
        let before = &text.as_bytes()[..position.min(text.len())];
        let line = before.split(|&byte| byte == b'\n').count();
        ImportError::at(Place::line(line), cause)
    })
}

fn read_tree(reader: &mut Reader<&[u8]>) -> Result<Element, ImportError> {
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<Element> = Vec::new();
    let mut count = 0;
    loop {
        let text = match reader.read_event().map_err(invalid)? {
            Event::Start(start) => {
                count = limits::XML_ELEMENTS.admit(count + 1)?;
                limits::XML_DEPTH.admit(open.len() + 1)?;
                open.push(element(&start)?);
                continue;
            }
            Event::End(_) => {
                let closed = open.pop().unwrap_or_default();
                match open.last_mut() {
                    Some(parent) => parent.children.push(closed),
                    None => return Ok(closed),
                }
                continue;
            }
            Event::Text(text) => text.into_inner(),
            Event::CData(text) => text.into_inner(),
            Event::GeneralRef(reference) => character(reference)?.into(),
            Event::Eof => return Err(BpmnError::CutShort.into()),
            _ => continue,
        };
        if let Some(element) = open.last_mut()
            && !(element.text.is_empty() && text.trim().is_empty())
        {
            element.text += &text;
        }
    }
}

fn invalid(cause: impl std::fmt::Display) -> BpmnError {
    BpmnError::InvalidXml(cause.to_string().chars().take(200).collect())
}

fn unknown_entity(name: &str) -> BpmnError {
    BpmnError::UnknownEntity(format!("&{name};"))
}

fn element(start: &BytesStart<'_>) -> Result<Element, BpmnError> {
    use quick_xml::Error::Escape;
    use quick_xml::escape::EscapeError::UnrecognizedEntity;

    let mut attributes = Vec::new();
    // The check for repeated attributes would take quadratic time.
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(invalid)?;
        let value = match attribute.normalized_value(XmlVersion::Implicit1_0) {
            Ok(value) => value,
            Err(Escape(UnrecognizedEntity(_, name))) => return Err(unknown_entity(&name)),
            Err(error) => return Err(invalid(error)),
        };
        attributes.push((attribute.key.into_inner().into(), value.into()));
    }
    Ok(Element {
        tag: start.local_name().into_inner().into(),
        attributes,
        ..Element::default()
    })
}

fn character(reference: BytesRef<'_>) -> Result<String, BpmnError> {
    if let Some(character) = reference.resolve_char_ref().map_err(invalid)? {
        return Ok(character.into());
    }
    let name = reference.into_inner();
    let text = resolve_xml_entity(&name).ok_or_else(|| unknown_entity(&name))?;
    Ok(text.into())
}
