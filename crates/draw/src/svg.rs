//! A small SVG tree. The page turns it into DOM nodes and an export into text, so both show the
//! same picture. Colours are the variables of the page's theme.

use std::fmt::{Display, Write};

use wsp_solver::search::Check;
use wsp_text::glossary::Term;

pub(crate) use crate::palette::code_colour;

const THEME: &str = include_str!("../theme.css");
const FONTS: &str = "'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif";
/// The attributes that mean something only in the page, and are left out of a file.
const PAGE_ONLY: [&str; 4] = ["data-hit", "data-term", "role", "tabindex"];

/// An SVG element. Its `text` stands before its children.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    /// With no attributes and nothing in it.
    pub fn new(tag: &'static str) -> Self {
        Self {
            tag,
            ..Self::default()
        }
    }

    fn holding(tag: &'static str, text: String) -> Self {
        let empty = Self::new(tag);
        Self { text, ..empty }
    }

    /// Adds an attribute. Each is to be set once.
    pub fn set(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    /// Adds an attribute that is a length, to one decimal.
    pub fn number(self, name: &'static str, value: f32) -> Self {
        self.set(name, Tenths(value).to_string())
    }

    /// `colour` names a variable of the theme, or is a `light-dark()` of its own.
    pub fn fill(self, colour: &str) -> Self {
        self.set("fill", paint(colour))
    }

    pub(crate) fn stroke(self, colour: &str, width: f32) -> Self {
        self.set("stroke", paint(colour))
            .number("stroke-width", width)
    }

    pub(crate) fn dashed(self) -> Self {
        self.set("stroke-dasharray", "4 4")
    }

    pub(crate) fn anchor(self, anchor: &str) -> Self {
        self.set("text-anchor", anchor)
    }

    pub(crate) fn bold(self) -> Self {
        self.set("font-weight", "700")
    }

    /// Adds children, each of which is drawn over those before it.
    pub fn with(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub(crate) fn tooltip(self, text: String) -> Self {
        self.with([Self::holding("title", text)])
    }

    /// Tells the page what a click here means.
    pub(crate) fn hit(self, kind: char, number: usize) -> Self {
        self.set("data-hit", format!("{kind}{number}"))
    }

    /// The page explains it on hover or tap.
    pub(crate) fn term(self, term: Term) -> Self {
        self.set("data-term", term.key())
    }

    /// Also reachable by keyboard.
    pub(crate) fn control(self, kind: char, number: usize, label: String) -> Self {
        self.hit(kind, number)
            .set("role", "button")
            .set("tabindex", "0")
            .set("aria-label", label)
    }

    /// A control with its label for a tooltip.
    pub(crate) fn button(self, kind: char, number: usize, label: String) -> Self {
        self.control(kind, number, label.clone()).tooltip(label)
    }

    /// As markup that needs nothing from the page. All text is escaped.
    pub fn write(&self, out: &mut String) {
        let _ = write!(out, "<{}", self.tag);
        for (name, value) in &self.attributes {
            let value = match *name {
                _ if PAGE_ONLY.contains(name) => continue,
                "fill" | "stroke" => light_colour(value).unwrap_or(value),
                _ => value,
            };
            let _ = write!(out, " {name}=\"{}\"", escaped(value));
        }
        let _ = write!(out, ">{}", escaped(&self.text));
        self.children.iter().for_each(|child| child.write(out));
        let _ = write!(out, "</{}>", self.tag);
    }
}

/// The colour as CSS.
fn paint(colour: &str) -> String {
    if colour.contains('(') {
        colour.into()
    } else {
        format!("var(--{colour})")
    }
}

/// What a [`paint`] is in the light theme.
fn light_colour(paint: &str) -> Option<&str> {
    let mut pair = paint;
    if let Some(name) = paint.strip_prefix("var(") {
        (_, pair) = THEME.split_once(&format!("{}: ", name.strip_suffix(')')?))?;
    }
    pair.strip_prefix("light-dark(")?.split(',').next()
}

fn escaped(text: &str) -> String {
    // XML cannot hold control characters at all.
    let is_illegal = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_illegal, " ")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// A coordinate to one decimal. Integers print several times faster than floats.
#[derive(Clone, Copy)]
pub(crate) struct Tenths(pub f32);

impl Display for Tenths {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let tenths = (self.0.abs() * 10.0).round() as u64;
        let sign = if self.0 < 0.0 && tenths > 0 { "-" } else { "" };
        if tenths.is_multiple_of(10) {
            write!(out, "{sign}{}", tenths / 10)
        } else {
            write!(out, "{sign}{}.{}", tenths / 10, tenths % 10)
        }
    }
}

/// A whole drawing, with its size in pixels.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub width: f32,
    pub height: f32,
    /// For those who cannot see it.
    pub label: String,
    pub children: Vec<Element>,
}

impl Picture {
    pub(crate) fn new(width: f32, height: f32, label: String, children: Vec<Element>) -> Self {
        Self {
            width,
            height,
            label,
            children,
        }
    }

    /// The `svg` element, for the page.
    pub fn root(self) -> Element {
        let view_box = format!("0 0 {} {}", Tenths(self.width), Tenths(self.height));
        Element::new("svg")
            .set("viewBox", view_box)
            .number("width", self.width)
            .number("height", self.height)
            .set("role", "group")
            .set("aria-label", self.label)
            .with(self.children)
    }

    /// A file that needs nothing from the page: light colours, a background and a font.
    pub fn into_file(mut self) -> String {
        let background = rect(0.0, 0.0, self.width, self.height).fill("panel");
        self.children.insert(0, background);
        let root = self.root().set("xmlns", "http://www.w3.org/2000/svg");
        let mut out = String::new();
        root.set("font-family", FONTS).write(&mut out);
        out
    }
}

pub(crate) fn group_at(x: f32, y: f32) -> Element {
    let transform = format!("translate({} {})", Tenths(x), Tenths(y));
    Element::new("g").set("transform", transform)
}

/// From its top left corner. A negative size counts as none.
pub fn rect(x: f32, y: f32, width: f32, height: f32) -> Element {
    Element::new("rect")
        .number("x", x)
        .number("y", y)
        .number("width", width.max(0.0))
        .number("height", height.max(0.0))
}

pub(crate) fn circle(radius: f32) -> Element {
    Element::new("circle").number("r", radius)
}

/// The shape that these commands of a path draw.
pub(crate) fn outline(commands: &str) -> Element {
    Element::new("path").set("d", commands)
}

/// Text centred on `y`. The baseline is placed by hand, as office programs ignore `dominant-baseline`.
pub(crate) fn text(x: f32, y: f32, size: f32, content: impl Into<String>) -> Element {
    Element::holding("text", content.into())
        .number("x", x)
        .number("y", y + 0.35 * size)
        .number("font-size", size)
}

/// A line within a [`text`], `drop` below the one before.
pub(crate) fn text_line(x: f32, drop: f32, words: String) -> Element {
    let line = Element::holding("tspan", words);
    line.number("x", x).number("dy", drop)
}

/// Many lines or shapes of one style as a single element.
#[derive(Clone, Default)]
pub(crate) struct Path(String);

impl Path {
    pub(crate) fn command(&mut self, command: char, numbers: &[f32]) -> &mut Self {
        self.0.push(command);
        for &number in numbers {
            let _ = write!(self.0, "{} ", Tenths(number));
        }
        self
    }

    pub(crate) fn line(&mut self, from: (f32, f32), to: (f32, f32)) -> &mut Self {
        self.command('M', &[from.0, from.1])
            .command('L', &[to.0, to.1])
    }

    pub(crate) fn rect(&mut self, x: f32, y: f32, width: f32, height: f32) -> &mut Self {
        self.command('M', &[x, y])
            .command('h', &[width])
            .command('v', &[height])
            .command('h', &[-width])
            .command('z', &[])
    }

    pub(crate) fn filled(&self, colour: &str) -> Element {
        outline(&self.0).fill(colour)
    }

    pub(crate) fn stroked(&self, colour: &str, width: f32) -> Element {
        outline(&self.0).set("fill", "none").stroke(colour, width)
    }
}

/// The check's variable in the theme, which is its class in the style sheet too.
pub fn check_colour(check: Check) -> &'static str {
    ["c", "a", "m"][check as usize]
}

/// A filled disc with the code's number.
pub fn code_disc(code: usize, radius: f32) -> [Element; 2] {
    let size = radius * if code < 99 { 1.05 } else { 0.75 };
    let number = text(0.0, 0.0, size, (code + 1).to_string());
    let number = number.fill("on-colour").anchor("middle").bold();
    [circle(radius).fill(&code_colour(code)), number]
}

/// C is a square, A a diamond and M a hexagon, so that colour is not needed to tell them apart.
pub(crate) fn check_badge(check: Check, x: f32, y: f32) -> Element {
    let shape = outline(match check {
        Check::C => "M-8-8H8V8H-8z",
        Check::A => "M0-11L11 0L0 11L-11 0z",
        Check::M => "M-5-9H5L10 0L5 9H-5L-10 0z",
    });
    let letter = text(0.0, 0.0, 11.0, check.letter());
    let letter = letter.fill("on-colour").anchor("middle").bold();
    group_at(x, y).with([shape.fill(check_colour(check)), letter])
}

/// 1234 as "1.2k", for labels with little room.
pub(crate) fn compact(count: u64) -> String {
    let (scale, unit) = match count {
        1_000_000.. => (1_000_000, "M"),
        1000.. => (1000, "k"),
        _ => return count.to_string(),
    };
    if count < 10 * scale && !(count * 10 / scale).is_multiple_of(10) {
        format!("{}.{}{unit}", count / scale, count * 10 / scale % 10)
    } else {
        format!("{}{unit}", count / scale)
    }
}
