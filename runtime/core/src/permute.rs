//! Puts items in a given order, in place.

/// `origins` has, for each place, the index of the item that belongs there. It is used up.
#[inline]
pub fn permute<T, I: Copy + Into<usize>>(items: &mut [T], origins: &mut [I]) {
    for place in 0..items.len() {
        let mut origin = origins[place];
        // An item from an earlier place has been swapped away, and its entry says where to.
        while origin.into() < place {
            origin = origins[origin.into()];
        }
        origins[place] = origin;
        items.swap(place, origin.into());
    }
}
