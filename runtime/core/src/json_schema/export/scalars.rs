//! The schemas of scalars.

use crate::{
    json_schema::keywords::{Keywords, keywords},
    schema::{description::Scalar, num::Num},
};
use serde_json::{Value, json};

/// The schema, and whether the type takes all that the schema does.
pub fn schema_of(scalar: Scalar) -> (Keywords, bool) {
    let formatted = |format: &str| json!({"type": "string", "format": format});
    let (schema, is_exact) = match scalar {
        Scalar::Bool => (json!({"type": "boolean"}), true),
        Scalar::Integer { range, excludes_zero } => (integer(range, excludes_zero), range.is_some()),
        Scalar::F32 => (json!({"type": "number", "minimum": -3.4028235e38, "maximum": 3.4028235e38}), true),
        Scalar::F64 => (json!({"type": "number"}), true),
        Scalar::Decimal => (json!({"type": ["number", "string"]}), false),
        Scalar::Char => (json!({"type": "string", "minLength": 1, "maxLength": 1}), true),
        Scalar::Text => (json!({"type": "string"}), true),
        Scalar::Ip => (json!({"type": "string", "anyOf": [{"format": "ipv4"}, {"format": "ipv6"}]}), true),
        Scalar::Ipv4 => (formatted("ipv4"), true),
        Scalar::Ipv6 => (formatted("ipv6"), true),
        Scalar::Uuid => (formatted("uuid"), false),
        Scalar::Url => (formatted("uri"), false),
        Scalar::Date => (formatted("date"), false),
        Scalar::DateTime => (formatted("date-time"), false),
        Scalar::Time | Scalar::LocalDateTime | Scalar::OtherText => (json!({"type": "string"}), false),
    };
    (keywords(schema), is_exact)
}

fn integer(range: Option<(i128, u128)>, excludes_zero: bool) -> Value {
    let mut schema = json!({"type": "integer"});
    let Some((min, max)) = range else { return schema };
    // The ends of a 128-bit range round to powers of two, of which the lower is in it and the upper is not.
    for (bound, keyword, if_rounded) in
        [(Num::from(min), "minimum", "minimum"), (max.into(), "maximum", "exclusiveMaximum")]
    {
        match bound.to_json() {
            exact @ Value::Number(_) => schema[keyword] = exact,
            _ => schema[if_rounded] = bound.to_f64().into(),
        }
    }
    if excludes_zero {
        schema["not"] = json!({"const": 0});
    }
    schema
}
