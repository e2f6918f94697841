//! The keys of a map, which JSON spells as text whatever their type.

use crate::{
    collect::Collect,
    json_schema::keywords::{Keywords, keywords},
};
use serde_json::{Value, json};

/// The schema of the keys that spell a value of `schema`, and whether it says all that `schema` does.
pub fn spelled(mut schema: Keywords) -> (Keywords, bool) {
    schema.remove("description");
    let kind = schema.remove("type").unwrap_or_default();
    if kind == "string" {
        return (schema, true);
    }
    let spelling = match (kind.as_str(), schema.get("enum")) {
        (Some("integer" | "boolean"), Some(Value::Array(choices))) => {
            json!({"enum": choices.iter().map(Value::to_string).collect_vec()})
        }
        (Some("boolean"), _) => json!({"enum": ["true", "false"]}),
        (Some("integer"), _) => json!({"pattern": integers(&schema)}),
        _ => json!({}),
    };
    (keywords(spelling), false)
}

/// The pattern of the integers between a schema's bounds.
fn integers(schema: &Keywords) -> String {
    let bound = |keyword: &str| schema.get(keyword)?.as_number()?.as_i128();
    let low = bound("minimum").or_else(|| Some(bound("exclusiveMinimum")? + 1));
    let high = bound("maximum").or_else(|| Some(bound("exclusiveMaximum")? - 1));
    let has_zero = !schema.contains_key("not") && low.unwrap_or(0) <= 0 && high.unwrap_or(0) >= 0;
    let negative = positive(high.map_or(1, |high| -high), low.map(|low| -low));
    let mut ranges = if has_zero { vec!["0".into()] } else { Vec::new() };
    ranges.append(&mut positive(low.unwrap_or(1), high));
    for range in negative {
        ranges.push(format!("-{range}"));
    }
    format!("^(?:{})$", ranges.join("|"))
}

/// Patterns that together match the positive integers from `low` to `high`.
fn positive(low: i128, high: Option<i128>) -> Vec<String> {
    let (mut low, mut ranges) = (low.max(1), Vec::new());
    let Some(high) = high else { return ["[1-9][0-9]*".into()].into() };
    while low <= high {
        // The next range has `free` digits at its end that can be anything.
        let fits = |free: &u32| low % 10_i128.pow(*free) == 0 && low + 10_i128.pow(*free) - 1 <= high;
        let free = (0..=low.ilog10()).take_while(fits).last().unwrap_or(0);
        let (step, longest) = (10_i128.pow(free), (high + 1).ilog10());
        if low == step && longest > free + 1 {
            ranges.push(format!("[1-9][0-9]{{{free},{}}}", longest - 1));
            low = 10_i128.pow(longest);
            continue;
        }
        let (head, first) = (low / step / 10, low / step % 10);
        let last = (first + (high - low + 1) / step - 1).min(9);
        let head = if head == 0 { String::new() } else { head.to_string() };
        let tail = if free == 0 { String::new() } else { format!("[0-9]{{{free}}}") };
        ranges.push(format!("{head}[{first}-{last}]{tail}"));
        low += (last - first + 1) * step;
    }
    ranges
}
