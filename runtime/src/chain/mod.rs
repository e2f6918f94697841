//! What `chain!` expands to.
