//! The lists of words that an editor offers inside the macros, in the order of the macros' `Words`.
//!
//! Each list is a module inside the one before it, and the last module has the names that generated code uses. So an
//! expansion's one import leads through every list, which is all that rust-analyzer needs to complete from them.

#![allow(non_upper_case_globals, reason = "the words are spelt as users write them")]

macro_rules! lists {
    ($name:ident: {$($words:item)*} $($rest:tt)*) => {
        #[doc(hidden)]
        pub mod $name {
            $($words)*
            lists!(__the_words_that_an_editor_offers_at_this_place: $($rest)*);
        }
    };
    ($name:ident:) => {};
}

lists! { chain_words:
    {
        pub use crate::chain::commands::*;
        /// Hides the one function there that is no step.
        #[allow(dead_code, hidden_glob_reexports)]
        fn desc() {}
    }
    { pub use crate::{chain::commands::desc, editor::item::it}; }
    { pub use crate::editor::item::it; }
    { pub use crate::{chain::private::*, editor::Same}; }
}

#[cfg(feature = "derive")]
lists! { schema_words:
    { pub use crate::editor::{rules::*, settings::*}; }
    { pub use crate::editor::rules::*; }
    { pub use crate::editor::{options::*, rules::{assert, check, when}, settings::{blank_as_none, coerce}}; }
    { pub use crate::editor::{options::*, rules::*, settings::*}; }
    { pub use crate::editor::labels::{code, message}; }
    { pub use crate::editor::labels::*; }
    { pub use crate::editor::operands::*; }
    { pub use crate::{calls::private::*, editor::Same}; }
}

/// Lets a half-typed `it.0.` keep its type, with a float after it. No program that compiles calls this.
#[doc(hidden)]
pub trait Same {
    #[doc(hidden)]
    fn __same(&self, _: f64) -> &Self {
        self
    }
}

impl<T: ?Sized> Same for T {}

/// Words that no function stands for.
macro_rules! words {
    ($($(#[$doc:meta])* $name:ident)*) => {$($(#[$doc])* pub const $name: () = ();)*};
}

mod item {
    words! {
        /// `it`: the item. A step that only looks at it gets a copy of a number, `bool` or `char`, and otherwise a reference.
        it
    }
}

#[cfg(feature = "derive")]
mod rules {
    pub use crate::calls::private::rule::{
        alphanumeric, ascii, assert, camel_case, capitalize, check, clamp, contains, credit_card, date, date_time,
        duration, email, ends_with, finite, gt, hostname, ip, ipv4, ipv6, kebab_case, len, lower, lt, map, max, min,
        multiple_of, one_of, pad_end, pad_start, pattern, phone, required, round, same_as, snake_case, starts_with,
        time, title, trim, truncate, unique, upper, uri, url, uuid, when,
    };
    words! {
        /// `each(rules...)`: applies the rules to every item of a list or set, or every value of a map.
        each
        /// `keys(rules...)`: applies the rules to every key of a map.
        keys
    }
}

#[cfg(feature = "derive")]
mod settings {
    words! {
        /// `default`, `default = value`: the value for a missing or null field.
        default
        /// `coerce`: takes text for a number or a `bool`, a number for text, and a lone value for a list.
        coerce
        /// `blank_as_none`: a blank field of a form, a variable or a cell is `None`.
        blank_as_none
        /// `split`: the text of a form's field, a variable or a cell is a list, with commas between its items.
        split
        /// `opaque`: reads the field with its own `Deserialize`, and does not look inside it.
        opaque
        /// `skip`: reads the field and checks nothing, inside it or on it.
        skip
        /// `secret`: reports hide the value, and it is `writeOnly` in exports.
        secret
        /// `read_only`: no patch may change the field.
        read_only
        /// `keep_null`: on an `Option<Option<T>>`, reads `null` as `Some(None)`.
        keep_null
    }
}

// No item can be named `crate`, so that option is not offered.
#[cfg(feature = "derive")]
mod options {
    words! {
        /// `context = T`: rules get `ctx: &T`, and the calls are those of `SchemaWith`.
        context
        /// `validate_only`: leaves out the parser, so fields may be any reference.
        validate_only
        /// `deserialize`: also implements a `Deserialize` that cleans and validates.
        deserialize
        /// `use_deserialize`: reads the type with its own `Deserialize`, and then runs its rules.
        use_deserialize
        /// `async`: an `assert` may use `.await` and `?`, and the calls end in `_async`.
        r#async
        /// `patch`: adds `patched(json)`, which applies a merge patch, and `patch_json_schema()`.
        patch
        /// `constructor`: gives a newtype a `new` that cleans and checks, and the usual conversions.
        constructor
        /// `utoipa`: implements utoipa's schema traits, under the feature of that name.
        utoipa
        /// `schemars`: implements `schemars::JsonSchema`, under the feature of that name.
        schemars
    }
}

#[cfg(feature = "derive")]
mod labels {
    words! {
        /// `code = "..."`: the code of this check's error, in place of the rule's name.
        code
        /// `message = "..."`: the message of this check's error.
        message
        /// `email(strict)`: the address has a dotted domain, and no quotes or IP literal.
        strict
    }
}

#[cfg(feature = "derive")]
mod operands {
    words! {
        /// `it`: the field. It is a copy of a number, `bool` or `char`, and a reference to anything else.
        it
        /// `this`: the struct or enum that the rule is in. `this.x` is a sibling.
        this
        /// `ctx`: the context, in a type that says `context = T`.
        ctx
    }
}
