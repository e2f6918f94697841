//! The type and the attributes of an `input`.
//!
//! A browser must never refuse what the derive would take. It checks the text as it is typed, so a rule is passed on
//! only if no sanitiser could mend a value that breaks it. `maxlength` never is, since browsers count UTF-16 units.

use super::pattern;
use crate::schema::{
    description::{Argument, Cleaning, Rule, Scalar},
    num::Num,
    rules::{Check, Format, Side},
};
use serde_json::Value;

/// Browsers hold a number as an `f64`, which is exact up to here.
const LARGEST_EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

#[derive(Clone, Default)]
pub struct Input {
    pub kind: &'static str,
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub has_steps: bool,
    /// `None` for any step.
    pub step: Option<f64>,
    pub min_length: Option<usize>,
    pub pattern: Option<String>,
}

pub struct Constraints<'a> {
    pub rules: &'a [&'static Rule],
    pub cleaning: Cleaning,
    pub is_secret: bool,
}

impl Constraints<'_> {
    pub fn any_text(&self) -> Input {
        Input { kind: if self.is_secret { "password" } else { "text" }, ..Input::default() }
    }

    pub fn input(&self, scalar: Scalar) -> Input {
        let kind = match scalar {
            Scalar::Text => return self.text(),
            _ if self.is_secret => "password",
            Scalar::Integer { range, .. } => return self.integer(range),
            Scalar::F32 | Scalar::F64 | Scalar::Decimal => return self.float(),
            Scalar::Url => "url",
            Scalar::Date => "date",
            Scalar::Time => "time",
            Scalar::LocalDateTime => "datetime-local",
            _ => "text",
        };
        Input {
            kind,
            has_steps: !self.is_secret && matches!(scalar, Scalar::Time | Scalar::LocalDateTime),
            ..Input::default()
        }
    }

    /// The checks that the typed value has to pass, given that sanitisers up to `harmless` do not matter to them.
    fn checks(&self, harmless: Cleaning) -> impl Iterator<Item = (Check, &'static Argument)> {
        let rules = self.rules.iter().filter(move |_| self.cleaning <= harmless);
        rules.filter_map(|rule| if let Rule::Check(check, argument) = rule { Some((*check, argument)) } else { None })
    }

    /// The tightest bounds. `past` moves an exclusive one inwards, in the direction that it is given.
    fn bounds(&self, harmless: Cleaning, past: fn(f64, f64) -> f64) -> (Option<f64>, Option<f64>) {
        let side = |is_side: fn(Side) -> bool, inwards: f64| {
            self.checks(harmless).filter_map(move |(check, argument)| match (check, argument.to_json().as_f64()?) {
                (Check::Bound(side @ (Side::Gt | Side::Lt)), bound) if is_side(side) => Some(past(bound, inwards)),
                (Check::Bound(side), bound) if is_side(side) => Some(bound),
                _ => None,
            })
        };
        (side(Side::is_lower, 1.0).reduce(f64::max), side(Side::is_upper, -1.0).reduce(f64::min))
    }

    fn whole_bounds(&self, harmless: Cleaning) -> (Option<f64>, Option<f64>) {
        let (min, max) =
            self.bounds(harmless, |bound, inwards| if bound.fract() == 0.0 { bound + inwards } else { bound });
        (min.map(f64::ceil), max.map(f64::floor))
    }

    fn step(&self) -> Option<f64> {
        let step = self.checks(Cleaning::None).find(|(check, _)| *check == Check::MultipleOf)?.1.to_json().as_f64();
        step.filter(|step| *step > 0.0)
    }

    fn integer(&self, range: Option<(i128, u128)>) -> Input {
        let ((min, max), (least, most)) =
            (self.whole_bounds(Cleaning::None), range.map(|(least, most)| (least as f64, most as f64)).unzip());
        let step = self.step().filter(|step| step.fract() == 0.0).unwrap_or(1.0);
        let is_exact = |bound: &f64| bound.abs() < LARGEST_EXACT;
        // Steps are counted from `min`. Adding zero turns -0 into 0.
        let min =
            min.into_iter().chain(least).reduce(f64::max).filter(is_exact).map(|min| (min / step).ceil() * step + 0.0);
        let max = max.into_iter().chain(most).reduce(f64::min).filter(is_exact);
        Input { kind: "number", has_steps: true, min, max, step: Some(step), ..Input::default() }
    }

    fn float(&self) -> Input {
        let (min, max) = self.bounds(Cleaning::None, |bound, _| bound);
        let step = self.step().filter(|step| min.is_none_or(|min| is_multiple(min, *step)));
        Input { kind: "number", has_steps: true, min, max, step, ..Input::default() }
    }

    fn text(&self) -> Input {
        let kind = self.checks(Cleaning::Case).find_map(|(check, _)| match check {
            Check::Format(Format::Email | Format::StrictEmail) => Some("email"),
            Check::Format(Format::Url) => Some("url"),
            Check::Format(Format::Date) => Some("date"),
            Check::Format(Format::Phone) => Some("tel"),
            _ => None,
        });
        let pattern = self.checks(Cleaning::None).find_map(|check| match check {
            (_, Argument::Pattern(source, _)) => pattern::for_browser(source),
            _ => None,
        });
        // A change of case can make a text longer: `ß` becomes `SS`.
        let min_length = self.whole_bounds(Cleaning::Trim).0.map(|least| least as usize).filter(|least| *least > 1);
        Input {
            kind: kind.filter(|_| !self.is_secret).unwrap_or(self.any_text().kind),
            min_length,
            pattern,
            ..Input::default()
        }
    }

    pub fn least_count(&self) -> usize {
        self.whole_bounds(Cleaning::Any).0.unwrap_or_default() as usize
    }

    /// Whether a text field may pass with nothing in it.
    pub fn takes_blank(&self) -> bool {
        let is_required = self.rules.iter().any(|rule| matches!(rule, Rule::Required));
        let breaks = |rule: &&Rule| self.cleaning < Cleaning::Any && rule.is_broken_by(&Value::from(""));
        !is_required && !self.rules.iter().any(breaks)
    }
}

pub fn is_multiple(value: f64, step: f64) -> bool {
    Num::from(value).printed().zip(Num::from(step).printed()).is_some_and(|(value, step)| value.is_multiple_of(step))
}
