//! The manual, with one module for each page.
//!
//! | Topic | Pages |
//! |---|---|
//! | Start here | [`tutorial`], [`cookbook`] |
//! | `chain!` | [`chains`], [`parallel`], [`async_chains`] |
//! | `Schema` | [`schema`], [`rules`], [`async_rules`], [`patches`] |
//! | Input | [`files`], [`forms`], [`configuration`], [`web`] |
//! | Schemas and messages as data | [`json_schema`], [`dynamic`], [`translation`] |
//! | Toolkit | [`reactive`], [`html`], [`browser`], [`helpers`] |
//! | Porting code | [`from_iterators`], [`from_validator_and_garde`], [`from_javascript`] |
//! | The project | [`performance`], [`upgrading`] |
//!
//! The modules hold no code, and cannot be imported. Their text is that of the repository's `docs/` folder, reached by
//! symbolic links. If a page shows only a path, git made no links, as is its default on Windows: read that file, or set
//! `core.symlinks`.

// `pages/` has a symbolic link to each file, since Cargo packs nothing from outside a package.
//
// A page defines its links at its foot, as paths for a git host. `links.md` defines the same labels for rustdoc, and
// goes first because Markdown takes a label's first definition.
macro_rules! pages {
    ($($(#[$summary:meta])* $module:ident = $file:literal;)*) => {$(
        $(#[$summary])*
        #[doc = ""]
        #[doc = include_str!("links.md")]
        #[doc = ""]
        #[doc = include_str!(concat!("pages/", $file))]
        pub mod $module {}
    )*};
}

pages! {
    /// From an empty crate and a messy file to a report.
    tutorial = "tutorial.md";

    /// Everyday tasks, in a few lines each.
    cookbook = "cookbook.md";

    /// The language of [`chain!`](crate::chain). [`commands`](crate::commands) has every step.
    chains = "chains.md";

    /// Running a chain on all cores, with `par`.
    parallel = "parallel.md";

    /// Chains that await, and streams.
    async_chains = "async.md";

    /// Parsing and validating: calls, field types, serde attributes, errors and limits.
    #[cfg_attr(feature = "derive", doc = "\n\nAPI: [`Schema`](trait@crate::Schema), [`SchemaWith`](crate::SchemaWith), \
        [`Errors`](crate::Errors), [`Error`](crate::Error), [`Valid`](crate::Valid), [`Limits`](crate::Limits).")]
    schema = "schema.md";

    /// Everything that goes in `#[rules(..)]`.
    rules = "rules.md";

    /// Rules that ask a database or a service.
    async_rules = "async-rules.md";

    /// Changing part of a value, and read-only fields.
    patches = "patches.md";

    /// Rows from CSV, JSON and workbooks, as people save them.
    #[cfg_attr(feature = "files", doc = "\n\nAPI: [`files`](crate::files).")]
    files = "files.md";

    /// Forms and query strings.
    forms = "forms.md";

    /// Settings from JSON, TOML, YAML and the environment.
    #[cfg_attr(feature = "files", doc = "\n\nAPI: [`files`](crate::files).")]
    configuration = "configuration.md";

    /// Extractors for axum, OpenAPI documents and HTML forms.
    #[cfg_attr(feature = "axum", doc = "\n\nAPI: [`axum`](crate::axum).")]
    web = "web.md";

    /// Exporting a type's JSON Schema.
    #[cfg_attr(feature = "derive", doc = "\n\nAPI: [`Export`](crate::Export).")]
    json_schema = "json-schema.md";

    /// Building a schema at run time, or loading a JSON Schema.
    #[cfg_attr(feature = "dynamic", doc = "\n\nAPI: [`dynamic`](crate::dynamic).")]
    dynamic = "dynamic.md";

    /// Error messages in other languages, and the list of all messages.
    #[cfg_attr(feature = "derive", doc = "\n\nAPI: [`Catalog`](crate::Catalog), [`Translate`](crate::Translate).")]
    translation = "translation.md";

    /// Signals, effects and live chains.
    #[cfg_attr(feature = "reactive", doc = "\n\nAPI: [`reactive`](crate::reactive).")]
    reactive = "reactive.md";

    /// Building HTML in which text stays text.
    #[cfg_attr(feature = "html", doc = "\n\nAPI: [`html`](crate::html).")]
    html = "html.md";

    /// Signals bound to the page, local storage, and forms that are checked as they are filled in.
    #[cfg_attr(feature = "dom", doc = "\n\nAPI: [`dom`](crate::dom).")]
    // tests/integrations compiles its examples, so that a plain `cargo test` does not build web-sys.
    #[cfg(not(doctest))]
    browser = "browser.md";

    /// JSON paths, interpolation, memoizing and text functions.
    helpers = "helpers.md";

    /// What std's and itertools' adaptors are called here, and the traps in porting them.
    from_iterators = "from-iterators.md";

    /// The rules of validator and garde beside ours.
    from_validator_and_garde = "from-validator-and-garde.md";

    /// What to write for the functions of Lodash, cmd.js, ö.js and others.
    from_javascript = "from-javascript.md";

    /// Every measured figure, with its method.
    performance = "performance.md";

    /// Results that have been corrected since a release.
    upgrading = "upgrading.md";
}
