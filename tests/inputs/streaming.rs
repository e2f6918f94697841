//! Memory, chunk borders and readers that fail.

use crate::support::*;
use pipewright::files;
use std::io::{self, Read};

/// Gives its bytes a few at a time, then fails.
struct Failing<'a>(&'a [u8]);

impl Read for Failing<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(3);
        if self.0.is_empty() { Err(io::Error::other("cable cut")) } else { self.0.read(&mut buffer[..length]) }
    }
}

#[test]
fn memory_does_not_grow_with_the_file() {
    let (name, options) = ("x".repeat(200), files::Options::new().max_record_bytes(1000));
    let object = format!(r#"{{"shop_name":"{name}","zip":"1","price":1}}"#);
    for (start, row) in [(HEADER, format!("{name},1,1\n")), ("", format!("{object}\n")), ("[", format!("{object},"))] {
        let peak = |count: usize| {
            let file = start.to_owned() + &row.repeat(count);
            let read = || assert_eq!(options.rows_from::<Sale>(file.as_bytes()).unwrap().flatten().count(), count);
            allocation_counter::measure(read).bytes_max
        };
        let (small, large) = (peak(2_000), peak(20_000));
        assert!(large <= small + 4096 && large < 1 << 20, "{small} then {large}");
    }
}

#[test]
fn a_chunk_may_end_anywhere() {
    let tail = "\"é😀\r\n\"\"\",1,1\r\nB,1,-1\r\n";
    for shift in 0..2 * tail.len() {
        let file =
            |length: usize| format!("\u{feff}shop_name,zip,price\r\n{},1,1\r\n{tail}", "x".repeat(length - 30 - shift));
        for bytes in [file(1 << 16).into(), file(1 << 16)[3..].into(), utf16(&file(1 << 15), u16::to_be_bytes)] {
            assert_eq!(outline(rows::<Sale>(bytes))[1..], ["é😀\n\"", "5:5 price:min"], "{shift}");
        }
    }
}

#[test]
fn a_failing_reader_gives_its_whole_rows_and_then_one_error() {
    let object = r#"{"shop_name":"A","zip":"1","price":1}"#;
    for file in [format!("{HEADER}A,1,1\nB,1,12"), format!("{object}\n{object}"), format!("[{object},{{")] {
        let mut read = files::rows_from::<Sale>(Failing(file.as_bytes())).unwrap();
        assert_eq!(outline(read.by_ref().collect()), ["A", "- :io"]);
        assert!(read.next().is_none());
    }
    assert_eq!(faults(files::rows_from::<Sale>(Failing(b"shop_name,z"))), [":io"]);
    assert_eq!(faults(files::read_from::<u8>(Failing(b"1"))), [":io"]);
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let missing = files::rows::<Sale>("no-such-file.csv").unwrap_err();
    assert!(missing.to_string().starts_with("cannot read no-such-file.csv: "), "{missing}");
    assert_eq!(faults(files::rows::<Sale>(env!("CARGO_TARGET_TMPDIR"))), [":io"]);
    assert_eq!(faults(files::read::<Sale>("no-such-file.toml")), [":io"]);
}

#[test]
fn rows_outlive_their_path_and_move_between_threads() {
    let file = Saved::new("moved.csv", CLEAN);
    let rows = files::rows::<Sale>(&file).unwrap();
    assert_eq!(std::thread::spawn(move || rows.flatten().count()).join().unwrap(), 2);
}
