//! `chain!`.
