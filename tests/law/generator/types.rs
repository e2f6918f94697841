//! Types as lists of tokens, and the variables that stand for them in the table.

pub type Tokens = Vec<&'static str>;

/// What a variable that is still free is tried as.
const CANDIDATES: [&str; 10] = [
    "i64",
    "String",
    "Borrowed",
    "Word",
    "Row",
    "(i64, i64)",
    "Option<i64>",
    "Result<i64, Word>",
    "Vec<i64>",
    "(i64, Vec<i64>)",
];
/// The tests cannot make values of these, or order them.
const OPAQUE: [&str; 3] = ["Record", "Tree", "Errors"];

/// Words, and each other character by itself. White space is left out.
pub fn tokens(text: &'static str) -> Tokens {
    pieces(text).filter(|piece| !piece.trim().is_empty()).collect()
}

fn pieces(mut text: &'static str) -> impl Iterator<Item = &'static str> {
    std::iter::from_fn(move || {
        let word = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
        let piece;
        (piece, text) = text.split_at(word.max(text.chars().next()?.len_utf8()));
        Some(piece)
    })
}

/// Whether the variable may stand for `ty`, or `None` if it is no variable.
fn admits(variable: &str, ty: &[&str]) -> Option<bool> {
    let is_one_of = |names: &[&str]| matches!(ty, [name] if names.contains(name));
    let has_samples = !ty.iter().any(|token| OPAQUE.contains(token));
    Some(match variable {
        "T" | "U" => true,
        "V" | "X" => has_samples,
        "K" => has_samples && !ty.contains(&"f64"),
        "N" => is_one_of(&["i64", "usize", "f64"]),
        "I" | "J" => is_one_of(&["i64", "usize"]),
        "S" => is_one_of(&["Word", "String"]),
        "D" => is_one_of(&["i64", "usize", "bool", "Word", "String"]),
        _ => return None,
    })
}

#[derive(Clone, Default)]
pub struct Bindings(Vec<(&'static str, Tokens)>);

impl Bindings {
    /// What the variables in `pattern` must be for it to be `ty`.
    pub fn matching(pattern: &'static str, mut ty: &[&'static str]) -> Option<Self> {
        let mut bindings = Self::default();
        for token in tokens(pattern) {
            let (first, rest) = ty.split_at(first_type_length(ty));
            if let Some(is_admitted) = admits(token, first) {
                is_admitted.then(|| bindings.0.push((token, first.to_vec())))?;
                ty = rest;
            } else {
                ty = ty.strip_prefix(&[token])?;
            }
        }
        ty.is_empty().then_some(bindings)
    }

    /// Each way to bind the variables in `pattern` that are free, all to one type. `turn` picks the first.
    pub fn completions(self, pattern: &'static str, turn: usize) -> Vec<Self> {
        let mut free = tokens(pattern);
        free.retain(|token| admits(token, &[]).is_some() && self.get(token).is_none());
        if free.is_empty() {
            return vec![self];
        }
        let mut candidates = CANDIDATES;
        // A plain item, an owned one and a borrowed one take turns.
        candidates[..3].rotate_left(turn % 3);
        let admitted = |ty: &Tokens| free.iter().all(|variable| admits(variable, ty) == Some(true));
        let bound = |ty: Tokens| free.iter().fold(self.clone(), |bindings, variable| bindings.with(variable, &ty));
        candidates.into_iter().map(tokens).filter(admitted).map(bound).collect()
    }

    pub fn with(mut self, name: &'static str, value: &[&'static str]) -> Self {
        self.0.push((name, value.to_vec()));
        self
    }

    fn get(&self, name: &str) -> Option<&Tokens> {
        self.0.iter().find(|(bound, _)| *bound == name).map(|(_, value)| value)
    }

    /// `text` with the values in place of the variables.
    pub fn fill(&self, text: &'static str) -> Tokens {
        pieces(text).flat_map(|piece| self.get(piece).cloned().unwrap_or_else(|| vec![piece])).collect()
    }

    pub fn fill_type(&self, pattern: &'static str) -> Tokens {
        self.fill(pattern).into_iter().filter(|piece| !piece.trim().is_empty()).collect()
    }
}

fn first_type_length(tokens: &[&str]) -> usize {
    let mut depth = 0;
    let ends = |token: &&str| {
        depth += i32::from(matches!(*token, "(" | "<")) - i32::from(matches!(*token, ")" | ">"));
        depth < 0 || depth == 0 && *token == ","
    };
    tokens.iter().position(ends).unwrap_or(tokens.len())
}
