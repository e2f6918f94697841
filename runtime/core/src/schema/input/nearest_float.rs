//! Rounds a decimal of up to 19 digits to a float, once.
//!
//! The crates for this take text, and scanning the digits a second time for them costs more than all that is here.

/// Any run of this many digits is exact as an `f64`.
const EXACT_DIGITS: usize = 15;
const EXACT_POWERS_OF_TEN: [f64; 23] = [
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
    1e21, 1e22,
];
/// For each power of ten whose power of five fits a `u64`: its reciprocal, as 63 bits that are rounded down, and the
/// power of two that scales those after 64 bits of a product have been dropped.
const RECIPROCALS: [(u64, i32); 28] = {
    let (mut table, mut decimals) = ([(0, 0); 28], 1);
    while decimals < table.len() {
        let fives = 5_u64.pow(decimals as u32);
        let shift = fives.leading_zeros();
        table[decimals] = (((1 << 126) / (fives << shift) as u128) as u64, shift as i32 - 62 - decimals as i32);
        decimals += 1;
    }
    table
};

/// The float nearest to `digits`, of which there are `length`, times ten to the `exponent`. `None` if that is large,
/// or if the number is too near to halfway between two floats to tell.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn nearest_float(digits: u64, length: usize, exponent: i32) -> Option<f64> {
    match EXACT_POWERS_OF_TEN.get(exponent.wrapping_neg() as usize) {
        // Both are exact, so the division is the only rounding.
        Some(divisor) if length <= EXACT_DIGITS => Some(digits as i64 as f64 / divisor),
        _ if exponent >= 0 || digits == 0 => whole(digits, exponent.max(0).unsigned_abs()),
        _ => {
            let (reciprocal, scale) = *RECIPROCALS.get(exponent.unsigned_abs() as usize)?;
            let shift = digits.leading_zeros();
            // Two roundings down have each lost less than one, so the true value lies between these bounds.
            let below = ((u128::from(digits << shift) * u128::from(reciprocal)) >> 64) as i64;
            (below as f64 == (below + 2) as f64).then(|| below as f64 * power_of_two(scale - shift as i32))
        }
    }
}

#[inline(never)]
fn whole(digits: u64, zeros: u32) -> Option<f64> {
    10_u128.checked_pow(zeros)?.checked_mul(digits.into()).map(|whole| whole as f64)
}

#[inline]
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + f64::MAX_EXP - 1) as u64) << (f64::MANTISSA_DIGITS - 1))
}
