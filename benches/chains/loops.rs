//! Pipelines with nothing to plan, which should cost what a hand-written loop does.

use crate::data::Input;
use pipewright::prelude::*;
use std::hint::black_box;

pub fn run(input: &Input) {
    let row = |work| input.row(work, "a hand-written loop", 0.95);
    let numbers = || black_box(&input.numbers[..]);
    row("sum of squares").compare(
        || {
            let mut sum = 0;
            for number in numbers() {
                let small = u64::from(number >> 16);
                sum += small * small;
            }
            sum
        },
        || chain!(numbers(), map(u64::from(it >> 16)), map(it * it), sum),
    );
    row("even squares").compare(
        || {
            let mut sum = 0;
            for number in numbers() {
                let small = u64::from(number >> 16);
                if small % 2 == 0 {
                    sum += small * small;
                }
            }
            sum
        },
        || chain!(numbers(), map(u64::from(it >> 16)), filter(it % 2 == 0), map(it * it), sum),
    );
    row("maps").compare(
        || {
            let mut sum = 0;
            for number in numbers() {
                sum += ((u64::from(*number) + 1) * 3 - 2) ^ 5;
            }
            sum
        },
        || chain!(numbers(), map(u64::from(it)), add(1), multiply(3), subtract(2), map(it ^ 5), sum),
    );
    row("filters").compare(
        || {
            let mut count = 0usize;
            for &number in numbers() {
                if number > 1_000 && number % 3 != 0 && number & 12 != 0 {
                    count += 1;
                }
            }
            count
        },
        || chain!(numbers(), filter(it > 1_000), filter(it % 3 != 0), reject(it & 12 == 0), count),
    );
    nested(input);
}

fn nested(input: &Input) {
    let row = |work| input.row(work, "a hand-written loop", 0.95);
    let side = input.numbers.len().isqrt();
    let small: Vec<u64> = input.numbers.iter().map(|number| u64::from(number >> 16)).collect();
    let others: Vec<u64> = input.repeats.iter().map(|number| u64::from(*number)).collect();
    let sides = || black_box((&small[..side], &others[..side]));
    row("cartesian product").compare(
        || {
            let ((outer, inner), mut sum) = (sides(), 0);
            for a in outer {
                for b in inner {
                    sum += (a * b) >> 3;
                }
            }
            sum
        },
        || {
            let (outer, inner) = sides();
            chain!(outer, flat_map(inner.iter().map(move |b| it * b)), map(it >> 3), sum)
        },
    );
    row("dot product").compare(
        || {
            let ((left, right), mut sum) = (black_box((&small[..], &others[..])), 0);
            for at in 0..left.len().min(right.len()) {
                sum += left[at] * right[at];
            }
            sum
        },
        || chain!(black_box(&small[..]), zip(black_box(&others[..])), map(it.0 * it.1), sum),
    );
    let limit = || black_box(side * side * 3 / 4);
    row("flat_map + take").compare(
        || {
            let ((outer, inner), mut left, mut sum) = (sides(), limit(), 0);
            'all: for a in outer {
                for b in inner {
                    if left == 0 {
                        break 'all;
                    }
                    left -= 1;
                    sum += a * b;
                }
            }
            sum
        },
        || {
            let (outer, inner) = sides();
            chain!(outer, flat_map(inner.iter().map(move |b| it * b)), take(limit()), sum)
        },
    );
}
