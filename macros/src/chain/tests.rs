//! Whatever it is given, the macro neither panics nor writes something that is not an expression.

use super::{expand, explain, table::COMMANDS};
use proc_macro2::TokenStream;

const SOURCES: &str = "&rows; one(1); _; one(_ as u8); stream(s); live(&s); live(one(_)); -1; one(); rows.; ; _ as";
const ARGUMENTS: &str = "it; it.a; it.; it.0.; desc(it.); raCompletionMarker; f; 0; 3; |x| x; |a, b| a; move |x| { n += x }; desc(it.a); desc(); \"{it} {}\"; \
    a = it.b; a =; 0.1; it?; f(it).await; async { it }; (it.a, g(it).b); return; [take(1), par, sum]; []; sum; iter; \
    a = [sort, first]; 2; &it; it[0] = 1; concurrent(2, f); chain!(_, sum); chain!(); chain!(it, throttle(d), iter); ::<; |; ; #; 'a; r#type; &mut v; ..";

struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % sides
    }

    fn pick(&mut self, list: &'static str) -> &'static str {
        list.split(';').nth(self.roll(list.split(';').count())).unwrap()
    }

    /// Mostly with as many arguments as the command takes, so that most chains get past the checks.
    fn step(&mut self) -> String {
        let command = &COMMANDS[self.roll(COMMANDS.len())];
        let count = if self.roll(12) == 0 { self.roll(4) } else { command.parameters.len() };
        let arguments: Vec<_> = (0..count).map(|_| self.pick(ARGUMENTS)).collect();
        format!("{}({})", command.name, arguments.join(","))
    }
}

#[test]
fn any_input_expands() {
    let rounds = std::env::var("FUZZ_ROUNDS").map_or(1500, |rounds| rounds.parse().unwrap());
    let mut dice = Dice(1);
    for _ in 0..rounds {
        let source = if dice.roll(2) == 0 { "&rows" } else { dice.pick(SOURCES) };
        let steps: Vec<_> = (0..dice.roll(6)).map(|_| dice.step()).collect();
        let input = format!("{source}, {}", steps.join(", "));
        let tokens = |text: &str| text.parse::<TokenStream>().unwrap();
        let expansion = std::panic::catch_unwind(|| {
            (explain(tokens(&format!("own {input}"))), expand(tokens(&format!("own {input}")))).1
        });
        let expansion = expansion.unwrap_or_else(|_| panic!("panicked on {input}"));
        // What is not Rust to begin with is passed on as it is, for the compiler to report.
        if syn::parse_str::<syn::Expr>(&format!("f({input})")).is_ok() {
            assert!(syn::parse2::<syn::Expr>(expansion.clone()).is_ok(), "{input} gave {expansion}");
        }
    }
}
