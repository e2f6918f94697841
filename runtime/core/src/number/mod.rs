//! Arithmetic that commands and sanitisers share.

pub mod float;
mod round;

pub use round::Round;

/// The nearest value to `value` from `low` to `high`. NaN stays NaN.
#[inline]
pub fn clamp<T: PartialOrd>(value: T, low: T, high: T) -> T {
    if value < low {
        low
    } else if value > high {
        high
    } else {
        value
    }
}
