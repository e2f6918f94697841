//! `?` and `.await` act as they do in a `for` loop.

use pipewright::prelude::*;
use std::{error::Error, num::ParseIntError};
use tokio::task::yield_now;

fn number(text: &str) -> Result<i32, ParseIntError> {
    text.parse()
}

#[test]
fn the_first_error_stops_everything() {
    macro_rules! nothing_later_runs {
        ($later:ident: $($steps:tt)*) => {{
            let (mut pulled, mut $later) = (0, 0);
            let result = (|| -> Result<_, Box<dyn Error>> {
                Ok(chain!(["1", "2", "x", "3"], tap(pulled += 1), map(number(it)?), $($steps)*))
            })();
            assert_eq!((result.is_err(), pulled, $later), (true, 3, 0), "{}", stringify!($($steps)*));
        }};
    }
    nothing_later_runs!(later: sort, tap(later += 1));
    nothing_later_runs!(later: chunks(5), tap(later += 1));
    nothing_later_runs!(later: reverse, take(1), tap(later += 1));
    nothing_later_runs!(later: sum, tap(later += 1));
    nothing_later_runs!(later: group_by(it), each_value(tap(later += 1), sum));
    nothing_later_runs!(later: fork(count, [sort, tap(later += 1)]));
    nothing_later_runs!(later: collect::<std::collections::BTreeSet<_>>(), tap(later += 1));
}

#[test]
fn question_mark_works_in_every_kind_of_argument() {
    macro_rules! works {
        ($($steps:tt)*) => {{
            let run = |texts: [&'static str; 2]| -> Result<_, ParseIntError> { Ok(chain!(texts, $($steps)*)) };
            assert!(run(["2", "1"]).is_ok() && run(["2", "x"]).is_err(), "{}", stringify!($($steps)*));
        }};
    }
    works!(filter(number(it)? > 0));
    works!(flat_map(0..number(it)?), count);
    works!(sort_by(number(it)?, it), take(1));
    works!(max_by(number(it)?));
    works!(group_by(number(it)?), each_value(count));
    works!(group_by(it.len()), each_value(map(number(it)?), sum));
    works!(format("{}", number(it)?), join(""));
    works!(map(vec![number(it)?]), append(vec![]));
    works!(map((it,)), set(0 = if number(it.0)? > 0 { "+" } else { "-" }));
    works!(map([it]), each(map(number(it)?)));
    works!(map(chain!([it], map(number(it)?), sum)));
    works!(walk(if number(it)? > 1 { Some("0") } else { None }));
    works!(to_tree(number(it)?, number(it).err().map(|_| 0)));
    works!(last, map(number(it)?));
    works!(then(number(it[1])?));
}

#[test]
fn keys_that_can_fail_still_sort() {
    let sorted = || -> Result<_, ParseIntError> { Ok(chain!(["10", "9", "09"], sort_by(desc(number(it)?), it))) };
    assert_eq!(sorted(), Ok(vec!["10", "09", "9"]));
}

#[test]
fn question_mark_works_on_options_and_before_iter() {
    fn initials(words: &[&str]) -> Option<String> {
        Some(chain!(words, map(it.chars().next()?), join("")))
    }
    fn some(count: &str) -> Result<impl Iterator<Item = u8> + use<>, ParseIntError> {
        Ok(chain!(0.., take(count.parse()?), iter))
    }
    assert_eq!((initials(&["ab", "c"]), initials(&["ab", ""])), (Some("ac".into()), None));
    assert_eq!(some("2").map(Iterator::count), Ok(2));
}

async fn later<T>(value: T) -> T {
    yield_now().await;
    value
}

#[tokio::test]
async fn steps_can_await_and_the_future_is_send() {
    let task = tokio::spawn(async {
        let words = vec!["bb".to_string(), "a".to_string(), "cc".to_string()];
        let longest =
            chain!(&words, filter(later(it.len()).await > 0), sort_by(desc(later(it.len()).await)), take(2), join(" "));
        let groups = chain!(words, group_by(later(it.len()).await), each_value(map(later(it).await), count));
        (longest, groups, chain!(1.., map(later(it).await), chunks(2), first))
    });
    assert_eq!(task.await.unwrap(), ("bb cc".into(), vec![(2, 2), (1, 1)], Some(vec![1, 2])));
}
