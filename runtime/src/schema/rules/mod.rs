//! One function for each rule. The expansion calls them on the user's own tokens, so their docs show on hover.

mod bounds;
mod choices;
mod dates;
mod defaults;
mod formats;
mod internet;
mod logic;
mod measure;
mod pattern;
mod sanitisers;
mod seen;
mod text;
mod unknown;

pub use defaults::fit;
pub use logic::Optional;
pub use measure::{Const, Measure, Numeric};
#[cfg(feature = "dynamic")]
pub use pattern::fits_shape;
pub use pattern::{Dfa, LazyRegex, Matcher, Shape};
pub use sanitisers::{RoundInPlace, TextMut, Trim};
pub use seen::{Edit, NotOptional, Seen};
pub use text::Text;
pub use unknown::{Collection, NoItems, Parts, Unknown};

/// The rules by name.
pub mod rule {
    pub use super::{bounds::*, choices::*, formats::*, logic::*, pattern::pattern, sanitisers::*, text::*};
}
