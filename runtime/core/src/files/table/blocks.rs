//! Scans a large window as several blocks at once.
//!
//! Each block is scanned on two guesses: that a record starts at its border, and that the blocks before it teach the
//! scanner nothing. The guesses are then checked in order, and a block is scanned again if either was wrong. None of
//! the user's code runs meanwhile, so a wrong guess costs only time.

use super::{
    Table,
    batch::Batch,
    scan::{Scanner, Scratch},
};
use crate::files::{
    decoder::Decoded,
    lines::{Position, find_line_end},
    text::{CHUNK, Source, Window},
};
use alloc::{collections::VecDeque, sync::Arc};
use std::sync::{Mutex, PoisonError};

/// The bytes of text in a block. No size depends on the pool, so float sums do not either.
const BLOCK: usize = 512 << 10;
const LARGEST_WINDOW: usize = 4 * BLOCK;
/// How many lines are tried for a border that is outside quotes.
const LINES_TRIED: usize = 64;

/// Rows that any thread can read.
pub struct Block {
    pub text: Arc<Decoded>,
    pub batch: Batch,
    /// At or before the first row.
    pub start: Position,
}

/// Cuts a table into blocks, and uses their memory again once they have been read.
#[derive(Default)]
pub struct Blocks {
    ready: VecDeque<Arc<Block>>,
    handed_out: Vec<Arc<Block>>,
    spare_batches: Vec<Batch>,
    spare_texts: Vec<Decoded>,
    /// How many bytes the next window gets. It starts small, since the loop may stop early.
    window: usize,
}

/// The blocks of one window, which any thread may take up.
struct Round {
    text: Arc<Decoded>,
    is_complete: bool,
    scanner: Scanner,
    tasks: Vec<Mutex<Option<Task>>>,
}

struct Task {
    start: Position,
    stop: usize,
    batch: Batch,
    /// The scanner after the block, and the offset that it came to.
    outcome: Option<(Scanner, usize)>,
}

impl Round {
    fn window(&self) -> Window<'_> {
        Window { decoded: &self.text, is_complete: self.is_complete }
    }

    fn run(&self, task: &mut Task) {
        if task.outcome.is_none() {
            let mut scanner = self.scanner.clone();
            let end = scanner.scan(self.window(), task.start, task.stop, &mut task.batch, &mut Scratch::default());
            task.outcome = Some((scanner, end));
        }
    }

    /// Runs the tasks that no other thread has taken up.
    fn help(&self) {
        for mut task in self.tasks.iter().filter_map(|task| task.try_lock().ok()) {
            task.iter_mut().for_each(|task| self.run(task));
        }
    }
}

impl Blocks {
    /// The next block, and how many of its rows have been read already. `None` at the end of the file.
    pub fn next(&mut self, table: &mut Table, source: &mut Source) -> Option<(Arc<Block>, usize)> {
        if table.taken < table.batch.entries.len() {
            let batch = core::mem::replace(&mut table.batch, table.scanner.new_batch());
            let block = Block { text: Arc::new(source.window().decoded.clone()), batch, start: table.position };
            return Some((Arc::new(block), core::mem::take(&mut table.taken)));
        }
        while self.ready.is_empty() {
            self.reclaim();
            // The first window is what has been read already.
            let has_read = self.window == 0 || source.extend_by(self.window.max(source.rest().len()));
            self.window = (2 * self.window).clamp(CHUNK, LARGEST_WINDOW);
            if !self.scan_window(table, source) && !has_read {
                return None;
            }
        }
        let block = self.ready.pop_front()?;
        self.handed_out.push(block.clone());
        Some((block, 0))
    }

    fn reclaim(&mut self) {
        let unused = self.handed_out.extract_if(.., |block| Arc::strong_count(block) == 1).filter_map(Arc::into_inner);
        for Block { text, batch, .. } in unused {
            self.spare_batches.push(batch);
            self.spare_texts.extend(Arc::into_inner(text));
        }
    }

    /// Takes the source's window and scans it. False if it did not hold one whole record.
    fn scan_window(&mut self, table: &mut Table, source: &mut Source) -> bool {
        let (start, is_complete, scanner) = (source.position(), source.is_complete(), &mut table.scanner);
        let text = Arc::new(source.take_window());
        let mut tasks = Vec::new();
        let mut position = start;
        while position.offset < text.text.len() {
            let stop = border(text.text.as_bytes(), position.offset, scanner.dialect.quote);
            let batch = self.spare_batches.pop().unwrap_or_else(|| scanner.new_batch());
            tasks.push(Mutex::new(Some(Task { start: position, stop, batch, outcome: None })));
            // The lines of the last block are counted once it is known where its last record ends.
            if stop == text.text.len() {
                break;
            }
            position = position.advanced_to(stop, &text.text);
        }
        let round = Arc::new(Round { text: text.clone(), is_complete, scanner: scanner.clone(), tasks });
        // The pool may be busy with earlier blocks, so this thread never waits for a helper that has not started.
        for _ in 1..round.tasks.len().min(rayon::current_num_threads() + 1) {
            let round = Arc::downgrade(&round);
            rayon::spawn(move || round.upgrade().iter().for_each(|round| round.help()));
        }
        round.help();

        let (mut known, mut end) = (start, start.offset);
        for mut task in round.tasks.iter().filter_map(|task| task.lock().unwrap_or_else(PoisonError::into_inner).take())
        {
            round.run(&mut task);
            let is_right = task.start.offset == end && scanner.is_in_state_of(&round.scanner);
            match task.outcome.filter(|_| is_right) {
                Some(outcome) => {
                    (known, (*scanner, end)) = (task.start, outcome);
                    self.push(Block { text: text.clone(), batch: task.batch, start: known });
                }
                None => self.spare_batches.push(task.batch),
            }
            while end < task.stop {
                known = known.advanced_to(end, &text.text);
                let mut batch = self.spare_batches.pop().unwrap_or_else(|| scanner.new_batch());
                end = scanner.scan(round.window(), known, task.stop, &mut batch, &mut table.scratch);
                self.push(Block { text: text.clone(), batch, start: known });
                if end == known.offset {
                    break;
                }
            }
        }
        source.resume(&text, known.advanced_to(end, &text.text), self.spare_texts.pop().unwrap_or_default());
        end > start.offset
    }

    fn push(&mut self, block: Block) {
        if block.batch.entries.is_empty() {
            self.spare_batches.push(block.batch)
        } else {
            self.ready.push_back(Arc::new(block))
        }
    }
}

/// Where the block at `start` should end: after a line end, and if possible after an even number of quotes.
fn border(bytes: &[u8], start: usize, quote: Option<u8>) -> usize {
    if bytes.len() - start < BLOCK + BLOCK / 2 {
        return bytes.len();
    }
    let (mut end, mut quotes) = (start, 0);
    for skipped in core::iter::once(BLOCK).chain([0; LINES_TRIED]) {
        let Some(length) = find_line_end(&bytes[end + skipped..]) else { return bytes.len() };
        let passed = &bytes[end..=end + skipped + length];
        quotes += quote.map_or(0, |quote| memchr::memchr_iter(quote, passed).count());
        end += passed.len();
        if quotes % 2 == 0 {
            break;
        }
    }
    end
}
