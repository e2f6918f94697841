//! Measures runs of bytes, many at a time.

const ONES: u64 = u64::MAX / 255;
const POWERS_OF_TEN: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];

/// The offset of the first quote, backslash or control character from `at` on, or the length of `bytes`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn plain_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(chunk) = chunk_at(bytes, at) {
        let word = u64::from_le_bytes(*chunk);
        // Flipping one bit moves the quote to just above the control characters, and keeps those among themselves.
        let (low, backslashes) = (word ^ (ONES * 2), word ^ (ONES * u64::from(b'\\')));
        let stops = (low.wrapping_sub(ONES * 0x21) | backslashes.wrapping_sub(ONES)) & !word & (ONES << 7);
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while bytes.get(at).is_some_and(|byte| !matches!(byte, b'"' | b'\\' | ..b' ')) {
        at += 1;
    }
    at
}

/// The end of the white space from `at` on.
///
/// Indentation repeats, so these branches are predicted, and what follows need not wait for a count.
#[inline(never)]
pub fn space_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(b' ' | b'\n' | b'\r' | b'\t') = bytes.get(at) {
        at += 1;
        while chunk_at(bytes, at) == Some(b"        ") {
            at += 8;
        }
        while chunk_at(bytes, at) == Some(b"  ") {
            at += 2;
        }
    }
    at
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at.wrapping_add(N))?.first_chunk()
}

/// The end of the digits from `at` on, and `value` with those digits after it. That wraps if there are many.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn digits(bytes: &[u8], mut at: usize, mut value: u64) -> (usize, u64) {
    while let Some(chunk) = chunk_at(bytes, at) {
        let word = u64::from_le_bytes(*chunk) ^ (ONES * u64::from(b'0'));
        let above_nine = (word.wrapping_add(ONES * (0x7F - 9)) | word) & (ONES << 7);
        if above_nine != 0 {
            let count = above_nine.trailing_zeros() as usize / 8;
            // In two steps, since there may be no digit at all.
            let last = eight_digits(word << 8 << (56 - 8 * count));
            return (at + count, value.wrapping_mul(POWERS_OF_TEN[count]).wrapping_add(last));
        }
        (at, value) = (at + 8, value.wrapping_mul(100_000_000).wrapping_add(eight_digits(word)));
    }
    few_digits(bytes, at, value)
}

/// As [`digits`], which is the slower one for a run that is short and always about as long.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn few_digits(bytes: &[u8], mut at: usize, mut value: u64) -> (usize, u64) {
    while let Some(digit @ b'0'..=b'9') = bytes.get(at) {
        value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        at += 1;
    }
    (at, value)
}

/// The number whose digits are the bytes of `word`. Neighbours are joined in pairs, then in fours, then all.
#[cfg_attr(not(debug_assertions), inline(always))]
fn eight_digits(word: u64) -> u64 {
    let pairs = (word.wrapping_mul((10 << 8) + 1) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul((100 << 16) + 1) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul((10_000 << 32) + 1) >> 32
}
