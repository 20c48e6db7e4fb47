//! A small SVG tree. The page turns it into DOM nodes and an export into text, so both show the
//! same picture. Colours are the variables of the page's theme.

use std::fmt::{Display, Write};

pub use crate::palette::code_colour;
use wsp_solver::search::Check;
use wsp_text::glossary::Term;

const THEME: &str = include_str!("../theme.css");

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    pub fn new(tag: &'static str) -> Self {
        Self {
            tag,
            ..Self::default()
        }
    }

    pub fn set(mut self, name: &'static str, value: impl Into<String>) -> Self {
        self.attributes.push((name, value.into()));
        self
    }

    pub fn number(self, name: &'static str, value: f32) -> Self {
        self.set(name, Tenths(value).to_string())
    }

    pub fn fill(self, colour: &str) -> Self {
        self.set("fill", paint(colour))
    }

    pub fn stroke(self, colour: &str, width: f32) -> Self {
        self.set("stroke", paint(colour))
            .number("stroke-width", width)
    }

    pub fn dashed(self) -> Self {
        self.set("stroke-dasharray", "4 4")
    }

    pub fn anchor(self, anchor: &str) -> Self {
        self.set("text-anchor", anchor)
    }

    pub fn bold(self) -> Self {
        self.set("font-weight", "700")
    }

    pub fn with(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn tooltip(self, text: String) -> Self {
        self.with([Self {
            text,
            ..Self::new("title")
        }])
    }

    /// Tells the page what a click here means.
    pub fn hit(self, kind: char, number: usize) -> Self {
        self.set("data-hit", format!("{kind}{number}"))
    }

    /// The page explains it on hover or tap.
    pub fn term(self, term: Term) -> Self {
        self.set("data-term", term.key())
    }

    /// Also reachable by keyboard.
    pub fn control(self, kind: char, number: usize, label: String) -> Self {
        self.hit(kind, number)
            .set("role", "button")
            .set("tabindex", "0")
            .set("aria-label", label)
    }

    /// A control with its label for a tooltip.
    pub fn button(self, kind: char, number: usize, label: String) -> Self {
        self.control(kind, number, label.clone()).tooltip(label)
    }

    /// As markup that needs nothing from the page. All text is escaped.
    pub fn write(&self, out: &mut String) {
        let _ = write!(out, "<{}", self.tag);
        for (name, value) in self
            .attributes
            .iter()
            .filter(|(name, _)| !["data-hit", "data-term", "role", "tabindex"].contains(name))
        {
            let colour = matches!(*name, "fill" | "stroke")
                .then(|| light_colour(value))
                .flatten();
            let _ = write!(out, " {name}=\"{}\"", escaped(colour.unwrap_or(value)));
        }
        let _ = write!(out, ">{}", escaped(&self.text));
        self.children.iter().for_each(|child| child.write(out));
        let _ = write!(out, "</{}>", self.tag);
    }
}

/// `colour` names a variable of the theme, or is a `light-dark()` of its own.
fn paint(colour: &str) -> String {
    if colour.contains('(') {
        colour.into()
    } else {
        format!("var(--{colour})")
    }
}

/// What a [`paint`] is in the light theme.
fn light_colour(paint: &str) -> Option<&str> {
    let pair = match paint.strip_prefix("var(") {
        Some(name) => {
            THEME
                .split_once(&format!("{}: ", name.strip_suffix(')')?))?
                .1
        }
        None => paint,
    };
    pair.strip_prefix("light-dark(")?.split(',').next()
}

fn escaped(text: &str) -> String {
    // XML cannot hold control characters at all.
    let legal = text.replace(
        |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
        " ",
    );
    legal
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// A coordinate to one decimal. Integers print several times faster than floats.
#[derive(Clone, Copy)]
pub struct Tenths(pub f32);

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

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    pub width: f32,
    pub height: f32,
    /// For those who cannot see it.
    pub label: String,
    pub children: Vec<Element>,
}

impl Picture {
    pub fn root(self) -> Element {
        Element::new("svg")
            .set(
                "viewBox",
                format!("0 0 {} {}", Tenths(self.width), Tenths(self.height)),
            )
            .number("width", self.width)
            .number("height", self.height)
            .set("role", "group")
            .set("aria-label", self.label)
            .with(self.children)
    }

    /// A file that needs nothing from the page: light colours, a background and a font.
    pub fn into_file(mut self) -> String {
        self.children
            .insert(0, rect(0.0, 0.0, self.width, self.height).fill("panel"));
        let root = self.root().set("xmlns", "http://www.w3.org/2000/svg").set(
            "font-family",
            "'Noto Sans', 'Segoe UI', Helvetica, Arial, sans-serif",
        );
        let mut out = String::new();
        root.write(&mut out);
        out
    }
}

pub fn group_at(x: f32, y: f32) -> Element {
    Element::new("g").set(
        "transform",
        format!("translate({} {})", Tenths(x), Tenths(y)),
    )
}

pub fn rect(x: f32, y: f32, width: f32, height: f32) -> Element {
    Element::new("rect")
        .number("x", x)
        .number("y", y)
        .number("width", width.max(0.0))
        .number("height", height.max(0.0))
}

pub fn circle(radius: f32) -> Element {
    Element::new("circle").number("r", radius)
}

/// Text centred on `y`. The baseline is placed by hand, as office programs ignore `dominant-baseline`.
pub fn text(x: f32, y: f32, size: f32, content: impl Into<String>) -> Element {
    Element {
        text: content.into(),
        ..Element::new("text")
    }
    .number("x", x)
    .number("y", y + 0.35 * size)
    .number("font-size", size)
}

/// Many lines or shapes of one style as a single element.
#[derive(Clone, Default)]
pub struct Path(String);

impl Path {
    pub fn command(&mut self, command: char, numbers: &[f32]) -> &mut Self {
        self.0.push(command);
        numbers
            .iter()
            .for_each(|&number| write!(self.0, "{} ", Tenths(number)).unwrap_or_default());
        self
    }

    pub fn line(&mut self, from: (f32, f32), to: (f32, f32)) -> &mut Self {
        self.command('M', &[from.0, from.1])
            .command('L', &[to.0, to.1])
    }

    pub fn rect(&mut self, x: f32, y: f32, width: f32, height: f32) -> &mut Self {
        self.command('M', &[x, y])
            .command('h', &[width])
            .command('v', &[height])
            .command('h', &[-width])
            .command('z', &[])
    }

    pub fn filled(&self, colour: &str) -> Element {
        Element::new("path").set("d", &self.0).fill(colour)
    }

    pub fn stroked(&self, colour: &str, width: f32) -> Element {
        Element::new("path")
            .set("d", &self.0)
            .set("fill", "none")
            .stroke(colour, width)
    }
}

pub fn check_colour(check: Check) -> &'static str {
    ["c", "a", "m"][check as usize]
}

/// A filled disc with the code's number.
pub fn code_disc(code: usize, radius: f32) -> [Element; 2] {
    let size = radius * if code < 99 { 1.05 } else { 0.75 };
    [
        circle(radius).fill(&code_colour(code)),
        text(0.0, 0.0, size, (code + 1).to_string())
            .fill("on-colour")
            .anchor("middle")
            .bold(),
    ]
}

/// C is a square, A a diamond and M a hexagon, so that colour is not needed to tell them apart.
pub fn check_badge(check: Check, x: f32, y: f32) -> Element {
    let outline = [
        "M-8-8H8V8H-8z",
        "M0-11L11 0L0 11L-11 0z",
        "M-5-9H5L10 0L5 9H-5L-10 0z",
    ][check as usize];
    let letter = text(0.0, 0.0, 11.0, check.letter())
        .fill("on-colour")
        .anchor("middle")
        .bold();
    group_at(x, y).with([
        Element::new("path")
            .set("d", outline)
            .fill(check_colour(check)),
        letter,
    ])
}

/// 1234 as "1.2k", for labels with little room.
pub fn compact(count: u64) -> String {
    let (scale, unit) = [(1_000_000, "M"), (1000, "k")]
        .into_iter()
        .find(|&(scale, _)| count >= scale)
        .unwrap_or((1, ""));
    if scale > 1 && count < 10 * scale && !(count * 10 / scale).is_multiple_of(10) {
        format!("{}.{}{unit}", count / scale, count * 10 / scale % 10)
    } else {
        format!("{}{unit}", count / scale)
    }
}
