//! Writes a plan as text.

use super::{
    command::Special,
    plan::stage::{Rewrite, Stage, Threads},
};

pub fn describe(stages: &[Stage]) -> String {
    let mut lines = vec!["source".to_string()];
    add_lines(stages, 0, &mut lines);
    lines.join("\n")
}

pub(super) fn add_lines(stages: &[Stage], depth: usize, lines: &mut Vec<String>) {
    let indent = "  ".repeat(depth);
    for stage in stages {
        let threads = if stage.threads == Threads::Caller { "" } else { " (parallel)" };
        lines.push(format!("{indent}{}{}{threads}", stage.step.command.name, how(stage)));
        for (number, inner) in (1..).zip(&stage.inner) {
            let is_fork = stage.step.command.is(Special::Fork);
            if is_fork {
                lines.push(format!("{indent}  branch {number}"));
            }
            add_lines(inner, depth + 1 + usize::from(is_fork), lines);
        }
    }
}

fn how(stage: &Stage) -> String {
    let text = match &stage.rewrite {
        Some(Rewrite::OnSource) => ": on the source",
        Some(Rewrite::TopK(window)) if window.from_end => ": top_k from the end",
        Some(Rewrite::TopK(_)) => ": top_k",
        Some(Rewrite::OneScan { .. }) => ": one scan",
        Some(Rewrite::Backwards { on_source: true, .. }) => ": from the back if the source allows",
        Some(Rewrite::Backwards { .. }) => ": bounded buffer",
        Some(Rewrite::FusedGroups(_)) => ", each_value: fused, one accumulator a group",
        Some(Rewrite::OneBuffer(_)) => ", join: one buffer",
        Some(Rewrite::Reread) => ": selection, with no copy of a slice",
        Some(Rewrite::BranchFree) => ": branch-free for plain items",
        None => return stage.step.command.algorithm.map(|name| format!(": {name}")).unwrap_or_default(),
    };
    text.into()
}
