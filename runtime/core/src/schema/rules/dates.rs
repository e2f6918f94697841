//! The dates, times and durations of RFC 3339.

const MINUTES_A_DAY: i32 = 24 * 60;

fn number(digits: &[u8]) -> Option<i32> {
    digits.iter().try_fold(0, |sum, digit| digit.is_ascii_digit().then(|| sum * 10 + i32::from(digit - b'0')))
}

pub fn is_date(text: &str) -> bool {
    let &[y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2] = text.as_bytes() else { return false };
    let (Some(year), Some(month), Some(day)) = (number(&[y1, y2, y3, y4]), number(&[m1, m2]), number(&[d1, d2])) else {
        return false;
    };
    let days = match month {
        2 => 28 + i32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        1..=12 => 31,
        _ => 0,
    };
    (1..=days).contains(&day)
}

/// The minutes in `hh:mm`.
fn minutes(clock: &[u8]) -> Option<i32> {
    let &[h1, h2, b':', m1, m2] = clock else { return None };
    let (hour, minute) = (number(&[h1, h2])?, number(&[m1, m2])?);
    (hour < 24 && minute < 60).then_some(hour * 60 + minute)
}

pub fn is_time(text: &str) -> bool {
    // A leap second is the last of a day in UTC.
    utc_minute_and_second(text.as_bytes())
        .is_some_and(|(minute, second)| second < 60 + i32::from(minute == MINUTES_A_DAY - 1))
}

fn utc_minute_and_second(text: &[u8]) -> Option<(i32, i32)> {
    let (clock, &[b':', s1, s2, ref rest @ ..]) = text.split_at_checked(5)? else { return None };
    let zone = match rest {
        [b'.', digits @ ..] => {
            &digits[digits.iter().position(|byte| !byte.is_ascii_digit()).filter(|count| *count > 0)?..]
        }
        _ => rest,
    };
    let offset = match zone {
        [b'Z' | b'z'] => 0,
        [b'+', clock @ ..] => minutes(clock)?,
        [b'-', clock @ ..] => -minutes(clock)?,
        _ => return None,
    };
    Some(((minutes(clock)? - offset).rem_euclid(MINUTES_A_DAY), number(&[s1, s2])?))
}

pub fn is_date_time(text: &str) -> bool {
    text.split_once(['T', 't']).is_some_and(|(date, time)| is_date(date) && is_time(time))
}

pub fn is_duration(text: &str) -> bool {
    let Some(parts) = text.strip_prefix('P') else { return false };
    match parts.split_once('T') {
        Some((date, time)) => (date.is_empty() || has_units(date, b"YMD")) && has_units(time, b"HMS"),
        None => has_units(parts, b"YMD") || has_units(parts, b"W"),
    }
}

/// Whether `text` is numbers with units that are neighbours in `units`, in that order.
fn has_units(text: &str, units: &[u8]) -> bool {
    let mut previous = None;
    let all_fit = text.as_bytes().split_inclusive(|byte| !byte.is_ascii_digit()).all(|part| {
        let place = units.iter().position(|unit| part.len() > 1 && part.last() == Some(unit));
        place.is_some_and(|place| previous.replace(place).is_none_or(|previous| previous + 1 == place))
    });
    all_fit && previous.is_some()
}
