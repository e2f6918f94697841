//! Behaviour of `chain!`.
