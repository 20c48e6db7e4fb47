//! Writing to memory, up to a limit. A small policy can stand for a very large file.

use std::io::{self, Write};

/// What `write` writes, or nothing if that would be longer than `most_bytes`.
pub fn capped_text(
    most_bytes: usize,
    write: impl FnOnce(&mut Capped) -> io::Result<()>,
) -> Option<String> {
    let mut out = Capped {
        bytes: Vec::new(),
        most_bytes,
    };
    write(&mut out).ok()?;
    String::from_utf8(out.bytes).ok()
}

/// A buffer that refuses to grow past its limit.
pub struct Capped {
    bytes: Vec<u8>,
    most_bytes: usize,
}

impl Write for Capped {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + more.len() > self.most_bytes {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(more)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
