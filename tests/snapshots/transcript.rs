//! Running commands, and writing down what they print.

use std::fmt::Write as _;
use std::fs;
use std::io::Write as _;

use tempfile::TempDir;

use crate::common;

/// Commands and all that they printed.
pub(crate) struct Transcript {
    text: String,
    folder: TempDir,
    /// Of a longer standard output, the rest is kept as a hash.
    pub most_bytes: usize,
}

impl Transcript {
    pub(crate) fn new(most_bytes: usize) -> Self {
        Self {
            text: String::new(),
            folder: TempDir::new().unwrap(),
            most_bytes,
        }
    }

    pub(crate) fn save(&self, name: &str, bytes: &[u8]) {
        fs::write(self.folder.path().join(name), bytes).unwrap();
    }

    pub(crate) fn output(&self, arguments: &str, input: &[u8]) -> std::process::Output {
        let arguments = arguments.replace('@', &self.prefix());
        let mut child = common::command(&words(&arguments)).spawn().unwrap();
        // A command that refuses its arguments never reads its input.
        let _ = child.stdin.take().unwrap().write_all(input);
        child.wait_with_output().unwrap()
    }

    fn prefix(&self) -> String {
        format!("{}/", self.folder.path().display())
    }

    pub(crate) fn run(&mut self, arguments: &str) {
        self.feed(arguments, "", b"");
    }

    pub(crate) fn feed(&mut self, arguments: &str, input_in_brief: &str, input: &[u8]) {
        let output = self.output(arguments, input);
        let text = |bytes| String::from_utf8_lossy(bytes).replace(&self.prefix(), "");
        let (mut out, err) = (without_seconds(&text(&output.stdout)), text(&output.stderr));
        if out.to_lowercase().starts_with("<!doctype") {
            out = words_of_page(&out);
        }
        writeln!(self.text, "$ wsp {arguments}").unwrap();
        if !input_in_brief.is_empty() {
            writeln!(self.text, "< {input_in_brief}").unwrap();
        }
        self.text += &capped(&out, self.most_bytes);
        for line in err.lines() {
            writeln!(self.text, "! {line}").unwrap();
        }
        writeln!(self.text, "= {}\n", output.status.code().unwrap()).unwrap();
    }

    pub(crate) fn assert(self, name: &str) {
        insta::with_settings!({
            prepend_module_to_snapshot => false,
            omit_expression => true,
            snapshot_path => "expected",
        }, {
            insta::assert_snapshot!(name, self.text);
        });
    }
}

/// Splits at spaces, but not between single quotes.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (position, part) in line.split('\'').enumerate() {
        if position % 2 == 1 {
            words.push(part);
        } else {
            words.extend(part.split_whitespace());
        }
    }
    words
}

/// FNV-1a, since the standard library's hash may change between releases.
fn hash(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    })
}

fn capped(text: &str, most_bytes: usize) -> String {
    if text.len() <= most_bytes {
        return text.into();
    }
    let end = (0..=most_bytes).rfind(|&end| text.is_char_boundary(end));
    let (start, length) = (&text[..end.unwrap()], text.len());
    format!("{start}… ({length} bytes, hash {:016x})\n", hash(text))
}

fn without_seconds(text: &str) -> String {
    match text.split_once("\"seconds\": ") {
        Some((before, after)) => {
            let after = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            format!("{before}\"seconds\": _{after}")
        }
        None => text.into(),
    }
}

/// A hash of the markup without its style sheet, and then its text with a line for each block.
fn words_of_page(page: &str) -> String {
    let (head, rest) = page.split_once("<style>").unwrap();
    let page = format!("{head}{}", rest.split_once("</style>").unwrap().1);
    let mut text = format!("markup {:016x}\n", hash(&page));
    for (tag, words) in page.split('<').filter_map(|part| part.split_once('>')) {
        match tag {
            "/td" | "/th" | "/text" => text.push('|'),
            "/p" | "/li" | "/tr" | "/h1" | "/h2" | "/h3" | "/title" | "/svg" => text.push('\n'),
            _ => {}
        }
        text += words.trim_matches('\n');
    }
    text + "\n"
}
