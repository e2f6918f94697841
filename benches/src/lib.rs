//! Times two implementations in interleaved rounds and prints their ratio.

use std::{
    fmt::Debug,
    hint::black_box,
    time::{Duration, Instant},
};

const ROUNDS: usize = 15;
/// Short work is repeated until one sample is long enough for the clock.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(5);

/// One line of the printed table.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// What is computed.
    pub work: &'a str,
    /// Who we are compared with.
    pub baseline: &'a str,
    /// The ratio to reach: the baseline's time over ours.
    pub target: f64,
}

impl Row<'_> {
    /// Whether the words on the command line, if any, pick this row.
    pub fn is_selected(&self) -> bool {
        let mut words = std::env::args().skip(1).filter(|word| !word.starts_with("--")).peekable();
        words.peek().is_none() || words.any(|word| self.work.contains(&word))
    }

    /// Asserts that both sides give the same output, then times them.
    pub fn compare<A, B>(self, baseline: impl FnMut() -> A, ours: impl FnMut() -> B)
    where
        A: PartialEq<B> + Debug,
        B: Debug,
    {
        self.compare_by(|a, b| a == b, baseline, ours);
    }

    /// As [`Row::compare`], for outputs that need their own test of agreement.
    pub fn compare_by<A, B>(
        self,
        agree: impl FnOnce(A, B) -> bool,
        mut baseline: impl FnMut() -> A,
        mut ours: impl FnMut() -> B,
    ) {
        if !self.is_selected() {
            return;
        }
        assert!(agree(baseline(), ours()), "{}: the outputs differ", self.work);
        let repeats = [repeats_for(&mut baseline), repeats_for(&mut ours)];
        let (mut theirs, mut mine) = (Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            theirs.push(sample(&mut baseline, repeats[0]));
            mine.push(sample(&mut ours, repeats[1]));
        }
        self.print(median(theirs), median(mine));
    }

    /// Prints the row from two times in seconds.
    pub fn print(self, baseline: f64, ours: f64) {
        let ratio = baseline / ours;
        let verdict = if ratio >= self.target { "" } else { " (missed)" };
        let [theirs, mine] = [baseline, ours].map(Duration::from_secs_f64);
        println!(
            "| {} | {} | {theirs:.2?} | {mine:.2?} | {ratio:.2} | {}{verdict} |",
            self.work, self.baseline, self.target
        );
    }
}

/// Starts a Markdown table.
pub fn heading(title: &str) {
    println!("\n### {title}\n\n| Work | Baseline | Its time | Ours | Ratio | Target |\n|---|---|---|---|---|---|");
}

/// The middle one of `samples`.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

fn repeats_for<T>(work: &mut impl FnMut() -> T) -> u32 {
    let mut repeats = 1;
    while sample(work, repeats) * f64::from(repeats) < SHORTEST_SAMPLE.as_secs_f64() {
        repeats *= 2;
    }
    repeats
}

/// Seconds per call. One call goes untimed, or each side would pay the page faults for what the other gave back.
#[inline(never)]
fn sample<T>(work: &mut impl FnMut() -> T, repeats: u32) -> f64 {
    black_box(work());
    let start = Instant::now();
    for _ in 0..repeats {
        black_box(black_box(&mut *work)());
    }
    start.elapsed().as_secs_f64() / f64::from(repeats)
}
