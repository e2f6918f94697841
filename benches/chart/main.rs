//! Draws the README's chart, as SVG, from benchmark tables on standard input.

use std::{error::Error, io};

/// The label of each bar, then the work and the baseline of its row. The first such row counts.
const BARS: &[(&str, &str, &str)] = &[
    ("median, beside a sort", "median", "`sort_by(total_cmp)`"),
    ("top 10, beside a sort", "top 10 by score", "`sort_by`, `truncate`"),
    ("sort by text, beside std", "sort by name", "`sort_by`"),
    ("sort by a float, beside std", "sort by score", "`sort_by`"),
    ("filter and collect, beside std", "keep half", "`filter`, `collect`"),
    ("sum per group, beside itertools", "sum per city", "itertools `into_group_map_by`"),
    ("format and join, beside itertools", "format and join", "`map(format!)`, itertools `join`"),
    ("top 10, beside itertools", "top 10 by score", "itertools `k_smallest_relaxed_by`"),
    ("plain pipeline, beside a loop", "even squares", "a hand-written loop"),
    ("validate, beside garde", "`validate`, all valid", "garde"),
    ("from_json, beside serde_json + garde", "`from_json`, all valid", "serde_json + garde"),
    ("a JSON API reply, beside serde_json", "an API reply, a quarter read", "serde_json"),
];
const LABELS: f64 = 270.0;
const ROW: f64 = 24.0;
/// The width of a tenfold ratio.
const DECADE: f64 = 240.0;

fn ratio(tables: &str, work: &str, baseline: &str) -> Option<f64> {
    tables.lines().find_map(|line| match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
        [_, row_work, row_baseline, _, _, ratio, ..] if (row_work, row_baseline) == (work, baseline) => {
            ratio.parse().ok()
        }
        _ => None,
    })
}

fn bar(top: f64, label: &str, ratio: f64, colour: &str) -> String {
    let (length, middle) = (ratio.log10() * DECADE, top + 15.0);
    let (left, right) = (LABELS + length.min(0.0), LABELS + length.max(0.0));
    format!(
        r#"<text x="{:.0}" y="{middle}" text-anchor="end">{label}</text><rect x="{left:.0}" y="{}" width="{:.0}" height="16" fill="{colour}"/><text x="{:.0}" y="{middle}">{ratio:.1}×</text>"#,
        LABELS - 12.0,
        top + 2.0,
        (right - left).max(1.0),
        right + 6.0,
    )
}

fn main() -> Result<(), Box<dyn Error>> {
    let tables = io::read_to_string(io::stdin())?;
    let bottom = 36.0 + ROW * BARS.len() as f64;
    let mut bars = Vec::new();
    for (label, work, baseline) in BARS {
        let ratio = ratio(&tables, work, baseline).ok_or_else(|| format!("no row has `{work}` beside {baseline}"))?;
        let colour = if work.contains("all valid") || *baseline == "serde_json" { "#c2571a" } else { "#1f6f9f" };
        bars.push(bar(36.0 + ROW * bars.len() as f64, label, ratio, colour));
    }
    println!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{}" font-family="sans-serif" font-size="13" fill="#222">
<rect width="100%" height="100%" fill="#fff"/>
<text x="{LABELS}" y="20" font-weight="bold">Times faster than the baseline (log scale)</text>
{}
<path d="M{LABELS} 32V{bottom}" stroke="#222"/>
</svg>"##,
        bottom + 10.0,
        bars.join("\n"),
    );
    Ok(())
}
