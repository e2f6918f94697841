//! One function for each rule. The expansion calls them on the user's own tokens, so their docs show on hover.

mod bounds;
mod cells;
mod check;
mod choices;
mod dates;
mod defaults;
mod formats;
mod internet;
mod logic;
mod measure;
mod others;
mod pattern;
mod sanitisers;
mod seen;
mod text;

pub use cells::Shared;
pub use check::{Check, Side};
pub use choices::{Fingerprint, fingerprint_unordered, has_repeat};
pub use defaults::fit;
pub use formats::Format;
#[cfg(feature = "dynamic")]
pub(crate) use formats::with_formats;
pub use logic::{KeepsNull, Nullable, Optional};
#[cfg(feature = "rust_decimal")]
pub use measure::decimal::exact_decimal;
pub use measure::{Measure, Numeric, Unit, constant};

pub use sanitisers::{RoundInPlace, TextMut, Trim};
pub use seen::{Edit, Lack, NotOptional, Seen};
pub use text::Text;

/// The rules by name.
pub mod rule {
    pub use super::{bounds::*, choices::*, formats::*, logic::*, pattern::pattern, sanitisers::*, text::*};
}
