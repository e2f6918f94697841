//! Dates and times as people write them: `05/03/2024`, `5 Mar 2024`, `March 5, 2024 2:30 PM`.

use crate::files::settings::DateOrder;
use core::fmt::Write;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// The text of a date taken apart, before the order of its day and month is known.
pub struct Date<'a> {
    /// `None` if it has only two digits.
    pub year: Option<u16>,
    /// The day and the month, as they are read with the day first.
    day_and_month: (u8, u8),
    /// The text says which is the month.
    pub has_fixed_order: bool,
    time: Option<Time<'a>>,
}

pub struct Time<'a> {
    hour: u8,
    minute: u8,
    second: u8,
    /// A fraction of a second and an offset, as they are written.
    fraction: &'a str,
    offset: &'a str,
}

impl<'a> Date<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (date, time) = match text.find(':') {
            Some(colon) => text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len()),
            None => (text, ""),
        };
        let time = if time.is_empty() { None } else { Some(Time::parse(time)?) };
        let date = date.strip_suffix('T').or(date.strip_suffix(" at ")).filter(|_| time.is_some()).unwrap_or(date);
        let mut words = words(date).peekable();
        words.next_if(|word| index_of(word, &WEEKDAYS).is_some());
        let is_ordinal = |word: &&str| ["st", "nd", "rd", "th"].contains(word);
        let mut words = words.filter(|word| !is_ordinal(word));
        let (first, second, third) = (words.next()?, words.next()?, words.next()?);
        let month = |word| index_of(word, &MONTHS).map(|index| index as u8 + 1);
        let (year, day, month, has_fixed_order) = match (month(first), month(second)) {
            (Some(month), _) => (third, second, month, true),
            (_, month) if first.len() == 4 => (first, third, month.or_else(|| small_number(second))?, true),
            (_, Some(month)) => (third, first, month, true),
            _ => (third, first, small_number(second)?, false),
        };
        let year = Some(year.parse().ok().filter(|_| matches!(year.len(), 2 | 4))?).filter(|_| year.len() == 4);
        let date = Self { year, day_and_month: (small_number(day)?, month), has_fixed_order, time };
        let is_possible = year.is_none() || date.fits(DateOrder::DayFirst) || date.fits(DateOrder::MonthFirst);
        (words.next().is_none() && is_possible).then_some(date)
    }

    fn in_order(&self, order: DateOrder) -> (u8, u8) {
        let (day, month) = self.day_and_month;
        if order == DateOrder::DayFirst || self.has_fixed_order { (day, month) } else { (month, day) }
    }

    pub fn fits(&self, order: DateOrder) -> bool {
        matches!(self.in_order(order), (1..=31, 1..=12))
    }

    /// Whether both orders give the same date.
    pub fn is_symmetric(&self) -> bool {
        self.in_order(DateOrder::DayFirst) == self.in_order(DateOrder::MonthFirst)
    }

    /// Drops a time of midnight, which databases and pandas add to every date.
    pub fn drop_midnight(&mut self) {
        self.time.take_if(|time| {
            let fraction = time.fraction.trim_start_matches(['.', '0']);
            (time.hour, time.minute, time.second) == (0, 0, 0) && fraction.is_empty() && time.offset.is_empty()
        });
    }

    /// Appends the date in ISO form.
    pub fn write(&self, order: DateOrder, out: &mut String) {
        let (day, month) = self.in_order(order);
        let _ = write!(out, "{:04}-{month:02}-{day:02}", self.year.unwrap_or(0));
        if let Some(time) = &self.time {
            out.push('T');
            time.write(out);
        }
    }
}

impl<'a> Time<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (clock, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(text.len()));
        let mut parts = clock.split(':');
        let two_digits = |part: &str| small_number(part).filter(|_| part.len() == 2);
        let (hour, minute, second) = (small_number(parts.next()?)?, two_digits(parts.next()?)?, parts.next());
        let digits = rest.strip_prefix('.').filter(|_| second.is_some());
        let (fraction, rest) =
            rest.split_at(digits.map_or(0, |rest| 1 + rest.bytes().take_while(u8::is_ascii_digit).count()));
        let rest = rest.trim_start();
        let half = |names: [&str; 2]| {
            let starts = |name: &&str| rest.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name));
            names.into_iter().find(starts).map(|name| rest[name.len()..].trim_start())
        };
        let (hour, offset) = match (half(["am", "a.m."]), half(["pm", "p.m."])) {
            (None, None) => (hour, rest),
            _ if !(1..=12).contains(&hour) => return None,
            (Some(offset), _) => (hour % 12, offset),
            (_, Some(offset)) => (hour % 12 + 12, offset),
        };
        let offset = if matches!(offset, "UTC" | "GMT") { "Z" } else { offset };
        let time = Self { hour, minute, second: second.map_or(Some(0), two_digits)?, fraction, offset };
        parts.next().is_none().then_some(time)
    }

    pub fn write(&self, out: &mut String) {
        let Self { hour, minute, second, fraction, offset } = self;
        let _ = write!(out, "{hour:02}:{minute:02}:{second:02}{fraction}{offset}");
    }
}

/// The runs of digits and of other characters, without the punctuation between them.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    core::iter::from_fn(move || {
        let is_punctuation = |c: char| matches!(c, ' ' | '\u{a0}' | '/' | '.' | '-' | ',');
        rest = rest.trim_start_matches(is_punctuation);
        let is_number = rest.chars().next()?.is_ascii_digit();
        let word;
        (word, rest) = rest
            .split_at(rest.find(|c: char| is_punctuation(c) || c.is_ascii_digit() != is_number).unwrap_or(rest.len()));
        Some(word)
    })
}

/// The name of which `word` is at least the first three letters.
fn index_of(word: &str, names: &[&str]) -> Option<usize> {
    let is_start_of = |name: &&str| name.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
    names.iter().position(is_start_of).filter(|_| word.len() >= 3)
}

fn small_number(word: &str) -> Option<u8> {
    word.parse().ok().filter(|_| word.len() <= 2 && word.starts_with(|c: char| c.is_ascii_digit()))
}
