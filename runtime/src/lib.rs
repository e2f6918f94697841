//! Two macros for everyday data work: [`chain!`] runs a pipeline that is planned at compile time, and
//! [`#[derive(Schema)]`][derive] parses, cleans and validates input.
//!
//! # Pipelines
//!
//! A chain is a source and a list of steps. In a step, `it` is the current item.
//!
//! ```
//! use pipewright::prelude::*;
//!
//! struct Sale { city: &'static str, total: f64 }
//! let sales = [("Oslo", 20.0), ("Lima", 45.0), ("Oslo", 30.0), ("Pune", 2.5)]
//!     .map(|(city, total)| Sale { city, total });
//!
//! // A chain that ends with many items gives a `Vec`.
//! assert_eq!(chain!(&sales, filter(it.total > 25.0), pluck(city)), ["Lima", "Oslo"]);
//!
//! // A step that may find nothing gives an `Option`.
//! assert_eq!(chain!(&sales, max_by(it.total), pluck(city)), Some("Lima"));
//!
//! // Planned as a whole: it keeps a total for each city, and no lists of sales.
//! let ranking = chain!(
//!     &sales,
//!     group_by(it.city),
//!     each_value(pluck(total), sum),
//!     sort_by(desc(it.1)),
//!     take(2),
//!     format("{}: {:.2}", it.0, it.1),
//!     join(", "),
//! );
//! assert_eq!(ranking, "Oslo: 50.00, Lima: 45.00");
//! ```
//!
//! A chain becomes a loop in your own function, so `?` and `.await` work in its steps.
//!
//! # Input
//!
//! Derive `Schema` where you would derive `Deserialize`, and give the fields their rules. Good input comes back clean.
//! Bad input comes back with all of its errors, each with a path, a code and a position.
//!
//! ```
//! # #[cfg(feature = "derive")] {
//! use pipewright::prelude::*;
//!
//! #[derive(Debug, Schema)]
//! struct Order {
//!     #[rules(trim, lower, email)]
//!     email: String,
//!     #[rules(default = 1, min = 1, max = 99)]
//!     qty: u32,
//! }
//!
//! let order = Order::from_json(r#"{"email": " Ann@Example.com"}"#).unwrap();
//! assert_eq!((order.email.as_str(), order.qty), ("ann@example.com", 1));
//!
//! let errors = Order::from_json(r#"{"email": "nobody", "qty": "two"}"#).unwrap_err();
//! assert_eq!(errors.to_string(), "email: must be an email address\nqty: must be an integer");
//!
//! // The same rules check a form, and a value that your own code made.
//! assert!(Order::from_form("email=bo%40example.com&qty=3").is_ok());
//! assert!(Order { qty: 500, ..order }.validate().is_err());
//! # }
//! ```
//!
//! # Where to go next
//!
//! | To | Read |
//! |---|---|
//! | learn by doing | the [tutorial](guide::tutorial), from an empty crate and a messy file to a report |
//! | copy a few lines | the [cookbook](guide::cookbook) |
//! | write pipelines | [Chains](guide::chains), and [`commands`] for every step |
//! | check input | [Schema](guide::schema), and [Rules](guide::rules) for every rule |
//! | port code | [from iterators](guide::from_iterators), or [from validator and garde](guide::from_validator_and_garde) |
//! | find any other topic | the list of pages in [`guide`] |
//!
//! # Features
//!
//! These pages show the items of the features that they were built with. The [`guide`] always covers all of them.
//!
//! | Feature | Adds |
//! |---|---|
//! | none | `chain!` and [`text`], for `no_std` with `alloc` |
//! | `std` (default) | the `log` step |
//! | `derive` (default) | `Schema`, for JSON, [forms](guide::forms) and [the environment](guide::configuration#the-environment), with [export](guide::json_schema) and [translation](guide::translation) |
//! | `json`, `math`, `memoize` (default) | small [helpers](guide::helpers) |
//! | `par` | [parallel chains](guide::parallel) |
//! | `async` | [streams, `concurrent`, `throttle` and `debounce`](guide::async_chains) |
//! | `rand` | the steps `shuffle` and `sample` |
//! | `files` | [rows](guide::files) from CSV and JSON files, and [configuration](guide::configuration) from JSON and TOML |
//! | `xlsx`, `yaml` | rows from workbooks (xlsx, xls, ods), and configuration from YAML |
//! | `report` | [errors shown in their source](guide::files#reports), as rustc shows them |
//! | `dynamic` | [schemas that are built or loaded at run time](guide::dynamic) |
//! | `axum` | [extractors](guide::web) that check a request |
//! | `utoipa`, `schemars` | a type's rules in [those crates' schemas](guide::web#openapi) |
//! | `locales` | error messages in [seven more languages](guide::translation#built-in-languages) |
//! | `reactive` | [signals and live chains](guide::reactive) |
//! | `html` | an [HTML builder](guide::html), and [forms](guide::web#html-forms) made from a type |
//! | `dom` | [signals bound to a browser's page](guide::browser), and forms that are checked as they are filled in |
//! | `bytes`, `camino`, `chrono`, `indexmap`, `jiff`, `rust_decimal`, `secrecy`, `semver`, `smallvec`, `time`, `url`, `uuid` | those crates' types as fields |
//! | `full` | all of these |
//!
#![cfg_attr(feature = "derive", doc = "[derive]: derive@Schema")]
#![cfg_attr(not(feature = "derive"), doc = "[derive]: guide::schema")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

// The tests' package runs the guide's examples, since it has the features and crates that they use.
#[cfg(all(doc, not(doctest)))]
pub mod guide;
mod macros;

#[cfg(doc)]
#[doc(inline)]
pub use pipewright_core::__private::chain::commands;
#[doc(inline)]
pub use pipewright_core::*;
/// Parses, cleans and validates a type, and reports every error at once.
///
/// ```
/// use pipewright::prelude::*;
///
/// #[derive(Debug, Schema)]
/// #[serde(rename_all = "camelCase")]
/// struct Signup {
///     #[rules(trim, lower, email)]
///     email_address: String,
///     #[rules(min = 18, max = 120)]
///     age: u8,
/// }
///
/// let signup = Signup::from_json(r#"{"emailAddress": " Ann@Example.com", "age": 30}"#)?;
/// assert_eq!(signup.email_address, "ann@example.com");
///
/// let errors = Signup::from_json(r#"{"emailAddress": "ann", "age": "old"}"#).unwrap_err();
/// assert_eq!(errors.to_string(), "emailAddress: must be an email address\nage: must be an integer");
/// # Ok::<(), Errors>(())
/// ```
///
/// The type gets the methods of the trait [`Schema`](trait@Schema). [Rules](guide::rules) lists what goes in
/// `#[rules(..)]`, and [the guide](guide::schema) lists the types that a field may have and the `#[serde(..)]`
/// attributes that apply.
#[cfg(feature = "derive")]
#[doc(inline)]
pub use pipewright_macros::Schema;

/// Everything that goes in `#[rules(..)]`. Its page is shown by `cargo doc`, and is `docs/rules.md` in the repository.
#[cfg(all(feature = "derive", any(not(doc), doctest)))]
pub mod rules {}
#[cfg(all(doc, not(doctest)))]
#[doc(inline)]
pub use guide::rules;

/// Both macros and the types that go with them: `use pipewright::prelude::*;`.
pub mod prelude {
    #[cfg(feature = "derive")]
    #[doc(no_inline)]
    pub use crate::{Error, Errors, Schema, SchemaWith, Valid};
    #[doc(no_inline)]
    pub use crate::{chain, explain};
}

/// Everything that generated code names. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use pipewright_core::__private::*;
    pub use pipewright_macros::{expand_chain, expand_explain};
}
