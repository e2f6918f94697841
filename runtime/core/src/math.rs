//! Interpolation and easing (feature `math`). NaN in gives NaN out.
//!
//! ```
//! use pipewright::{chain, math};
//!
//! assert_eq!(chain!([0.0, 0.5, 1.0], map(math::ease_in(0.0, 100.0, it))), [0.0, 25.0, 100.0]);
//! ```

/// The point `t` of the way from `a` to `b`: exactly `a` at 0 and `b` at 1, and beyond them outside that range.
///
/// ```
/// assert_eq!(pipewright::math::lerp(10.0, 20.0, 0.25), 12.5);
/// ```
#[must_use]
pub fn lerp(a: f64, b: f64, t: f64) -> f64 {
    let span = b - a;
    if span.is_infinite() && a.is_finite() && b.is_finite() {
        return a * (1.0 - t) + b * t;
    }
    let point = a + span * t;
    // Rounding may carry the point to the wrong side of `b`.
    let is_misplaced = if (t > 1.0) == (b > a) { point < b } else { point > b };
    if is_misplaced || (t == 1.0 && !a.is_nan()) {
        b
    } else if t == 0.0 && !b.is_nan() {
        a
    } else {
        point
    }
}

/// How far `value` is from `low` to `high`: the inverse of [`lerp`]. It is not clamped, and is 0 if the two are equal.
///
/// ```
/// assert_eq!(pipewright::math::normalize(15.0, 10.0, 30.0), 0.25);
/// ```
#[must_use]
pub fn normalize(value: f64, low: f64, high: f64) -> f64 {
    let (offset, span) = (value - low, high - low);
    if span == 0.0 && !value.is_nan() {
        0.0
    } else if offset.is_infinite() || span.is_infinite() {
        (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0)
    } else {
        offset / span
    }
}

/// Carries `value` from one range to another. Either may run backwards, and the result is not clamped.
///
/// ```
/// assert_eq!(pipewright::math::rescale(25.0, (0.0, 100.0), (32.0, 212.0)), 77.0);
/// ```
#[must_use]
pub fn rescale(value: f64, from: (f64, f64), to: (f64, f64)) -> f64 {
    lerp(to.0, to.1, normalize(value, from.0, from.1))
}

/// As [`lerp`], but starts and ends slowly, along `3t² - 2t³`. `t` is clamped to the range from 0 to 1.
///
/// GLSL's function of this name is `smoothstep(0.0, 1.0, normalize(x, edge0, edge1))`.
///
/// ```
/// assert_eq!(pipewright::math::smoothstep(0.0, 64.0, 0.25), 10.0);
/// ```
#[must_use]
pub fn smoothstep(a: f64, b: f64, t: f64) -> f64 {
    eased(a, b, t, |t| t * t * (3.0 - 2.0 * t))
}

/// As [`lerp`], but starts slowly, along `t²`. `t` is clamped to the range from 0 to 1.
///
/// ```
/// assert_eq!(pipewright::math::ease_in(0.0, 100.0, 0.5), 25.0);
/// ```
#[must_use]
pub fn ease_in(a: f64, b: f64, t: f64) -> f64 {
    eased(a, b, t, |t| t * t)
}

/// As [`lerp`], but ends slowly, along `1 - (1 - t)²`. `t` is clamped to the range from 0 to 1.
///
/// ```
/// assert_eq!(pipewright::math::ease_out(0.0, 100.0, 0.5), 75.0);
/// ```
#[must_use]
pub fn ease_out(a: f64, b: f64, t: f64) -> f64 {
    eased(a, b, t, |t| t * (2.0 - t))
}

fn eased(a: f64, b: f64, t: f64, curve: fn(f64) -> f64) -> f64 {
    lerp(a, b, curve(t.clamp(0.0, 1.0)).clamp(0.0, 1.0))
}
