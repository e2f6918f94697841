//! Shows how much of a file has been read.

use std::io::{self, Read, Write};

/// A reader that keeps one line of a terminal up to date, and clears it at the end.
pub struct Progress<R, W> {
    reader: R,
    terminal: W,
    size: u64,
    done: u64,
}

impl<R: Read, W: Write> Progress<R, W> {
    pub fn new(reader: R, size: u64, terminal: W) -> Self {
        Self { reader, terminal, size: size.max(1), done: 0 }
    }

    fn percent(&self) -> u64 {
        self.done * 100 / self.size
    }
}

impl<R: Read, W: Write> Read for Progress<R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (before, count) = (self.percent(), self.reader.read(buffer)?);
        self.done += count as u64;
        // The cursor goes back to the start of the line, so that other output writes over this.
        let _ = match self.percent() {
            percent if percent == before => Ok(()),
            100.. => write!(self.terminal, "{:12}\r", ""),
            percent => write!(self.terminal, "reading {percent:2}%\r"),
        };
        Ok(count)
    }
}
