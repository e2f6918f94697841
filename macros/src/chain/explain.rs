//! Writes a plan as text.

use super::{
    command::{Form, Special},
    plan::stage::{Entry, Obstacle, Rewrite, Stage, Threads},
};

pub fn describe(stages: &[Stage]) -> String {
    let mut lines = vec!["source".to_string()];
    add_lines(stages, 0, &mut lines);
    lines.join("\n")
}

pub(super) fn add_lines(stages: &[Stage], depth: usize, lines: &mut Vec<String>) {
    let indent = "  ".repeat(depth);
    for stage in stages {
        let threads =
            if stage.threads == Threads::Caller || stage.entry == Entry::OnlyIfCostly { "" } else { " (parallel)" };
        lines.push(format!("{indent}{}{}{threads}", stage.step.command.name, how(stage)));
        for (number, inner) in (1..).zip(&stage.inner) {
            let is_fork = stage.step.command.is(Special::Fork);
            if is_fork {
                let name = stage.step.record.as_ref().and_then(|record| record.fields.get(number - 1));
                lines.push(format!("{indent}  branch {}", name.map_or(number.to_string(), ToString::to_string)));
            }
            add_lines(inner, depth + 1 + usize::from(is_fork), lines);
        }
    }
}

fn how(stage: &Stage) -> String {
    let obstacle = stage.obstacle.map(|Obstacle { outcome, reason }| format!(": {outcome}, because {reason}"));
    let text = match &stage.rewrite {
        Some(Rewrite::Reversibly) => ": on the source, to be read from the back",
        Some(Rewrite::FromTheEnd) => ": from the back if the source allows",
        Some(Rewrite::Lent { .. }) => ": one buffer, lent",
        Some(Rewrite::FusedGroups(_)) if matches!(stage.step.command.form, Form::Join(_)) => {
            ", each_value: fused, read from the table"
        }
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
        None => {
            let algorithm = stage.step.command.algorithm.map(|name| format!(": {name}"));
            return algorithm.into_iter().chain(obstacle).collect();
        }
    };
    text.to_string() + &obstacle.unwrap_or_default()
}
