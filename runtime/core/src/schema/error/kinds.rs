//! Every built-in error, with its English message.

use super::{Error, Param};
use crate::collect::Collect;
use serde_json::{Map, Value};

/// A sort of error.
pub struct Kind {
    /// The code, then a dot and a qualifier where one code has several messages.
    key: &'static str,
    pub(crate) template: &'static str,
}

impl Kind {
    pub fn code(&self) -> &'static str {
        self.key.split_once('.').map_or(self.key, |(code, _)| code)
    }

    pub fn qualifier(&self) -> Option<&'static str> {
        self.key.split_once('.').map(|(_, qualifier)| qualifier)
    }

    pub fn error(&'static self) -> Error {
        Error::of(self, None)
    }

    pub fn with(&'static self, name: &'static str, param: impl Into<Param>) -> Error {
        Error::of(self, Some((name, param.into())))
    }
}

macro_rules! kinds {
    ($($name:ident $key:literal $template:literal)*) => {$(
        pub static $name: Kind = Kind { key: $key, template: $template };
    )*};
}

// `{s}` is a plural ending that agrees with the parameter before it.
kinds! {
    MIN_NUMBER "min.number" "must be at least {min}"
    MIN_TEXT "min.text" "must have at least {min} character{s}"
    MIN_ITEMS "min.items" "must have at least {min} item{s}"
    MIN_DATE "min.date" "must not be before {min}"
    MAX_NUMBER "max.number" "must be at most {max}"
    MAX_TEXT "max.text" "must have at most {max} character{s}"
    MAX_ITEMS "max.items" "must have at most {max} item{s}"
    MAX_DATE "max.date" "must not be after {max}"
    LEN_NUMBER "len.number" "must be {len}"
    LEN_TEXT "len.text" "must have exactly {len} character{s}"
    LEN_ITEMS "len.items" "must have exactly {len} item{s}"
    GT_NUMBER "gt.number" "must be greater than {gt}"
    GT_TEXT "gt.text" "must have more than {gt} character{s}"
    GT_ITEMS "gt.items" "must have more than {gt} item{s}"
    GT_DATE "gt.date" "must be after {gt}"
    LT_NUMBER "lt.number" "must be less than {lt}"
    LT_TEXT "lt.text" "must have fewer than {lt} character{s}"
    LT_ITEMS "lt.items" "must have fewer than {lt} item{s}"
    LT_DATE "lt.date" "must be before {lt}"
    MULTIPLE_OF "multiple_of" "must be a multiple of {multiple_of}"
    FINITE "finite" "must be a finite number"

    PATTERN "pattern" "must match the pattern {pattern}"
    STARTS_WITH "starts_with" "must start with \"{starts_with}\""
    ENDS_WITH "ends_with" "must end with \"{ends_with}\""
    CONTAINS "contains" "must contain \"{contains}\""
    ASCII "ascii" "must have only ASCII characters"
    ALPHANUMERIC "alphanumeric" "must have only letters and digits"
    EMAIL "email" "must be an email address"
    URI "uri" "must be a URI"
    URL "url" "must be a web address that starts with http:// or https://"
    UUID "uuid" "must be a UUID"
    IP "ip" "must be an IP address"
    IPV4 "ipv4" "must be an IPv4 address"
    IPV6 "ipv6" "must be an IPv6 address"
    HOSTNAME "hostname" "must be a host name"
    DATE "date" "must be a date in the form YYYY-MM-DD"
    TIME "time" "must be a time in the form hh:mm:ss with Z or an offset"
    DATE_TIME "date_time" "must be a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset"
    DURATION "duration" "must be an ISO 8601 duration"
    PHONE "phone" "must be a phone number of + and up to 15 digits"
    CREDIT_CARD "credit_card" "must be a card number"

    ONE_OF "one_of" "must be one of: {one_of}"
    UNIQUE "unique" "must not have the same item twice"
    REQUIRED "required" "is required"
    SAME_AS "same_as" "must be the same as {same_as}"
    ASSERT "assert" "is not valid"

    TYPE "type" "must be {expected}"
    TYPE_FOREIGN "type.foreign" "is not valid: expected {expected}"
    INVALID "type.refused" "is not valid"
    INVALID_BECAUSE "type.reason" "is not valid: {reason}"
    AMBIGUOUS_LIST "type.commas" "has commas that may be part of a number; write a JSON array, or give the field the rule `split`"
        UNREAD_TAG "type.tag" "has the tag !{tag}, which only an enum reads"
    VARIANT "variant" "must be one of: {variants}"
    VARIANT_NEAR "variant.near" "must be one of: {variants}; did you mean \"{suggestion}\"?"
    NO_VARIANT_KEY "variant.key" "must have one of these keys: {variants}"
    NO_VARIANT "variant.untagged" "matches none of: {variants}"
    NO_VARIANT_BECAUSE "variant.reasons" "matches no variant: {summary}"
    UNKNOWN_FIELD "unknown_field" "is not a known field"
    UNKNOWN_FIELD_NEAR "unknown_field.near" "is not a known field; did you mean \"{suggestion}\"?"
    DUPLICATE_FIELD "duplicate_field" "is given more than once"
    SYNTAX "syntax" "cannot be read: {reason}"
    UNNUMBERED_ITEM "syntax.item" "must have a number between its brackets, to say which item it means"
    ENCODING "encoding" "is not valid {encoding}"
    TOO_DEEP "limit.depth" "is nested more than {max} level{s} deep"
    TOO_DEEP_FOR_FORMAT "limit.format" "is nested deeper than its format allows"
    TOO_MANY_ERRORS "limit.errors" "has more than {max} error{s}, so checking stopped"
    TOO_MUCH_WORK "limit.work" "takes too much work to match against its untagged enums"
    READ_ONLY "read_only" "cannot be changed"
    UNAVAILABLE "unavailable" "cannot be checked now; try again later"
}

#[cfg(feature = "files")]
kinds! {
    IO "io" "cannot read {file}: {reason}"
    UNKNOWN_ENCODING "encoding.label" "cannot be read: the option `encoding` is not the label of a known encoding"
    BAD_BYTES "encoding.bytes" "has bytes that are not {encoding}; save the file as UTF-8, or set the option `encoding`"
    UNCLEAR_ENCODING "encoding.unclear" "is in an encoding that cannot be told; save the file as UTF-8, or set the option `encoding`"
    NOT_TEXT "encoding.binary" "is {kind}, not text; save it as CSV or JSON in UTF-8"
    RECORD_TOO_LONG "limit.record" "has a record of more than {max} byte{s}; the option `max_record_bytes` raises the limit"
    QUOTE_TOO_LONG "limit.quote" "has a quote that does not close within {max} byte{s}; the option `max_record_bytes` raises the limit"
    UNCLOSED_QUOTE "syntax.quote" "has a quote that is not closed, or text after the closing quote"
    CELL_COUNT "syntax.cells" "has {cells} cell{s}, but the header has {columns}"
    CELL_COUNT_ON_LINES "syntax.lines" "has {cells} cell{s} from here to line {last_line}, but the header has {columns}"
    ABOVE_HEADER "syntax.above" "reads as a row, but stands above the header on line {header_line}"
    REPEATED_HEADER "syntax.header" "repeats the header"
    MISSING_COLUMN "required.column" "is required, but the header has no such column"
    MISSING_COLUMN_NEAR "required.near" "is required, but the header has no such column; the nearest is \"{nearest}\""
    NO_KNOWN_COLUMN "required.header" "has no header: no column has the name of a field"
    DUPLICATE_COLUMN "duplicate_field.column" "is in the header more than once"
    AMBIGUOUS_NUMBER "type.ambiguous" "is ambiguous: its {mark} may be a decimal mark or a thousands separator; the option `decimal_point` or `decimal_comma` settles it"
    OTHER_DECIMAL_MARK "type.mark" "must be a number with a decimal {mark}"
    PERCENTAGE "type.percent" "is a percentage; the option `percent_as_fraction()` or `percent_as_number()` says how to read it"
    OTHER_CURRENCY "type.currency" "is in another currency than the first amount in its column; read the column as text to keep both"
    ROUNDED_INTEGER "type.rounded" "is an integer that a spreadsheet has rounded; format its column as text and export it again"
    AMBIGUOUS_DATE "type.order" "is ambiguous: its day or its month may come first; the option `day_first` or `month_first` settles it"
    DAY_NOT_FIRST "type.day_first" "must be a date with the day first"
    MONTH_NOT_FIRST "type.month_first" "must be a date with the month first"
    TWO_DIGIT_YEAR "type.year" "must have a year of four digits"
    FORMULA_ERROR "type.formula" "is a spreadsheet's error value, or a formula that was never calculated"
    QUOTED_ROWS "syntax.rows" "has a quote that closes on line {last_line}, yet each of those lines looks like a row; the option `quote(None)` reads them as rows, and `quote(b'\"')` as one"
    AMBIGUOUS_SEPARATOR "syntax.separator" "can be split into columns in more than one way; the option `separator` settles it"
}

#[cfg(feature = "xlsx")]
kinds! {
    BAD_WORKBOOK "encoding.workbook" "cannot be read as an .xlsx, .xls or .ods workbook: {reason}"
    WORKBOOK_TOO_LARGE "limit.workbook" "is a workbook of more than {max} bytes when unpacked; save the sheet as CSV"
    OTHER_SHEETS "required.first_sheet" "was read from its first sheet; the option `sheet` picks one of the others: {sheets}"
    NO_SUCH_SHEET "required.sheet" "has no sheet with the name in the option `sheet`; its sheets are: {sheets}"
}

#[cfg(feature = "yaml")]
kinds! {
        LEADING_ZERO "type.octal" "has a leading zero, so it may be octal; write 0o644 for an octal number, and 644 for a decimal one"
    TOO_MANY_ALIASES "limit.aliases" "has aliases that repeat more than {max} values"
}

#[cfg(feature = "dynamic")]
kinds! {
    NOT "not" "is not allowed"
    LEN_REPEAT "len.repeat" "must have a multiple of {len} items"
    ONE_OF_MANY "one_of.many" "must be one of the {count} allowed values"
        ONE_OF_NEAR "one_of.near" "must be one of: {one_of}; did you mean \"{suggestion}\"?"
    ONE_OF_MANY_NEAR "one_of.nearest" "is not one of the allowed values; did you mean \"{suggestion}\"?"
    REQUIRED_WITH "required.with" "is required when {field} is given"
    TOO_FEW_CONTAINED "contains.min" "must have at least {min} item{s} of the kind that it has to contain"
    TOO_MANY_CONTAINED "contains.max" "must have at most {max} item{s} of the kind that it has to contain"
    SEVERAL_VARIANTS "variant.several" "matches more than one variant"
    TOO_DEEP_FOR_SCHEMA "limit.schema" "is nested deeper than its schema can be followed"
    TOO_MUCH_CLEANING "limit.cleaning" "takes too much work to clean"
}

#[cfg(feature = "axum")]
kinds! {
    MEDIA_TYPE "type.media" "must be sent as {expected}, uncompressed"
    BODY_TOO_LARGE "limit.body" "is larger than this server accepts"
    BROKEN_BODY "io.body" "did not arrive whole"
    ANSWER_TOO_LARGE "limit.answer" "has more errors than fit in this answer"
}

pub fn unknown_field<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    match nearest(written, known) {
        Some(name) => UNKNOWN_FIELD_NEAR.error().with_param("suggestion", name),
        None => UNKNOWN_FIELD.error(),
    }
}

pub fn unknown_variant(written: &str, known: &[&str]) -> Error {
    match nearest(written, known.iter().copied()) {
        Some(name) => VARIANT_NEAR.with("variants", Param::json(known)).with_param("suggestion", name),
        None => VARIANT.with("variants", Param::json(known)),
    }
}

/// The known name that `written` most likely misspells.
pub fn nearest<'a>(written: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let mut best: Option<(usize, &str)> = None;
    for name in known {
        if let Some(distance) = typos(written, name)
            && best.is_none_or(|(least, _)| distance < least)
        {
            best = Some((distance, name));
        }
    }
    Some(best?.1)
}

/// How many edits turn `written` into `name`, if they are few enough to be slips.
fn typos(written: &str, name: &str) -> Option<usize> {
    // The distance is quadratic, and the input chooses one of the lengths.
    if written.len() > 2 * name.len() + 4 {
        return None;
    }
    let distance = strsim::osa_distance(&written.to_lowercase(), &name.to_lowercase());
    (distance <= name.chars().count().div_ceil(3)).then_some(distance)
}

/// Fills each `{name}` once, so braces inside a parameter stay text. An unknown name is left as it is.
pub fn render(template: &str, params: &Map<String, Value>) -> String {
    let mut pieces = template.split('{');
    let mut message = pieces.next().unwrap_or_default().to_owned();
    let mut is_one = false;
    for piece in pieces {
        match piece.split_once('}').map(|(name, rest)| (name, params.get(name), rest)) {
            Some((_, Some(value), rest)) => {
                is_one = value == 1;
                message.extend([&spell(value), rest]);
            }
            Some(("s", None, rest)) => message.extend([if is_one { "" } else { "s" }, rest]),
            _ => message.extend(["{", piece]),
        }
    }
    message
}

fn spell(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(spell).collect_vec().join(", "),
        Value::Number(number) => number.to_string().trim_end_matches(".0").to_owned(),
        other => other.to_string(),
    }
}

pub fn unread_tag(tag: &str) -> Error {
    UNREAD_TAG.with("tag", Param::text(tag.escape_debug().to_string()))
}
