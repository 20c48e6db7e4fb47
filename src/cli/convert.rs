//! Writing a policy, for `wsp convert` and `wsp generate`.

use std::io::{self, IsTerminal, Write};

use wsp_formats::{CourseText, write_json};
use wsp_import::ReadOptions;
use wsp_import::table::write_workbook;
use wsp_model::policy::{Policy, limits};
use wsp_text::{Words, say};

use super::args::Target;
use super::{ExitStatus, Failure, Out, tell};

pub(crate) fn write_policy(
    policy: &Policy,
    target: Target,
    out: &mut Out,
) -> Result<ExitStatus, Failure> {
    let mut out = Copying {
        out,
        copy: Vec::new(),
    };
    let unreadable = match target {
        Target::Json => {
            write_json(policy, &mut out)?;
            let size = limits::BYTES.admit(out.copy.len());
            size.err().map(|cause| cause.words())
        }
        Target::Xlsx => {
            if io::stdout().is_terminal() {
                return Err(Failure::WorkbookToTerminal);
            }
            if policy.drawing.is_some() {
                tell("warning", say!(workbook_no_drawing));
            }
            // This refuses a workbook that would not read back.
            out.write_all(&write_workbook(policy).map_err(Failure::refused)?)?;
            None
        }
        Target::Course => {
            let text = match CourseText::new(policy) {
                Ok(text) => text,
                Err(cause) if policy.routes.is_empty() => return Err(Failure::refused(cause)),
                Err(cause) => return Err(Failure::NeedsRoute(cause.sentence())),
            };
            for loss in text.losses() {
                tell("warning", loss.words());
            }
            text.write(&mut out)?;
            // Spelt out in pairs, a few rules can also pass the limit on rules.
            let reading = wsp_import::read(&out.copy, &ReadOptions::default());
            reading.err().map(|cause| cause.words())
        }
    };
    if let Some(cause) = unreadable {
        let warning =
            format!("the file is written, but wsp and the page cannot read it back: {cause}");
        tell("warning", warning);
    }
    Ok(ExitStatus::Yes)
}

/// Keeps what it writes, up to one byte past the limit on files.
struct Copying<'a> {
    out: &'a mut Out,
    copy: Vec<u8>,
}

impl Write for Copying<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write_all(bytes)?;
        let room = limits::BYTES.most + 1 - self.copy.len();
        self.copy.extend_from_slice(&bytes[..bytes.len().min(room)]);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
