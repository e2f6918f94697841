use super::*;
use crate::chain::{explain::add_lines, model::Effects, table};
use proc_macro2::Span;

/// Steps by name. A `?` after a name marks code that can fail, and `[a b]` gives the step before it an inner chain.
fn steps(names: &str) -> Vec<Step> {
    let (outer, inner) = names.split_once('[').map_or((names, None), |(outer, inner)| (outer, inner.strip_suffix(']')));
    let mut input = Shape::Many;
    let mut all = Vec::new();
    for name in outer.split_whitespace() {
        let command = table::find(name.trim_end_matches('?')).unwrap();
        let mut effects = Effects {
            is_observable: matches!(command.form, Form::Each(Input::Mapped) | Form::Look(_)),
            ..Effects::default()
        };
        effects.escapes.tries = name.ends_with('?').then(Span::call_site);
        let step = Step {
            command,
            span: Span::call_site(),
            input,
            arguments: vec![],
            type_argument: None,
            inner: vec![],
            effects,
            variables: vec![],
            record: None,
            feeds_a_write: false,
        };
        input = step.output();
        all.push(step);
    }
    if let (Some(last), Some(inner)) = (all.last_mut(), inner.map(steps)) {
        last.effects.is_observable = inner.iter().any(|step| step.effects.is_observable);
        last.effects.escapes.tries = inner.iter().find_map(|step| step.effects.escapes.tries);
        last.inner.push(inner);
    }
    all
}

fn has(rewrite: &str, names: &str) -> bool {
    let mut lines = Vec::new();
    add_lines(&plan(&steps(names), FRESH), 0, &mut lines);
    lines.iter().any(|line| line.contains(rewrite))
}

fn check(rewrite: &str, applies: &[&str], does_not: &[&str]) {
    for names in applies {
        assert!(has(rewrite, names), "`{names}` should be planned with `{rewrite}`");
    }
    for names in does_not {
        assert!(!has(rewrite, names), "`{names}` must not be planned with `{rewrite}`");
    }
}

#[test]
fn top_k() {
    check(
        "top_k",
        &[
            "sort take",
            "sort_by skip take",
            "sort_with nth",
            "sort_desc take_last",
            "sort map take",
            "sort reverse take",
        ],
        &[
            "sort filter take",
            "sort step_by take",
            "sort map take_last",
            "sort skip",
            "sort_by? take",
            "sort flatten take",
        ],
    );
}

#[test]
fn a_window_adds_up_its_counts() {
    let steps = steps("skip map skip nth");
    let window = front_window(&steps).unwrap();
    assert_eq!((window.counted.len(), window.extra, window.from_end), (3, 1, false));
}

#[test]
fn one_scan() {
    check(
        "one scan",
        &["sort first", "sort_by last", "sort pluck last"],
        &["sort tap last", "sort skip first", "sort find"],
    );
}

#[test]
fn adapting_the_source() {
    check(
        "on the source",
        &["skip", "pluck take", "map sort nth", "reverse step_by"],
        &["map skip", "filter take", "enumerate skip", "first flatten take", "sum flatten? tap take"],
    );
}

#[test]
fn reverse() {
    check("from the back", &["reverse", "pluck skip reverse", "sort reverse"], &["map reverse", "filter reverse take"]);
    check("bounded", &["map reverse take", "map reverse map first"], &["map reverse filter take"]);
}

#[test]
fn fused_groups() {
    check(
        "fused",
        &[
            "group_by each_value [sum]",
            "group_by each_value [sort first]",
            "chunk_by each_value [sort_by take]",
            "group_join each_value [sort]",
            "group_by each_value [filter map mean round]",
            "map? group_by each_value [pluck sum]",
        ],
        &[
            "group_by each_value [map]",
            "group_by each_value [sort filter take]",
            "group_by each_value [map? sum]",
            "group_by each_value [tap then]",
            "map? group_by each_value [tap count]",
            "group_by filter each_value [sum]",
        ],
    );
}

#[test]
fn one_buffer() {
    check("one buffer", &["format join", "upper join"], &["format take join", "first format"]);
}

#[test]
fn branch_free_filters() {
    check(
        "branch-free",
        &["filter", "reject sort", "filter collect"],
        &["filter take", "filter sort take", "filter reverse first", "filter iter", "first filter"],
    );
}
