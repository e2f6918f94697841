use pipewright::{
    Errors,
    dynamic::{Spec, Validator},
};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use serde_json::{Value, json};

/// Each fault as `path:code`, sorted.
pub fn faults<T>(result: Result<T, Errors>) -> Vec<String> {
    let mut all: Vec<_> = result.err().into_iter().flatten().map(|e| format!("{}:{}", e.path(), e.code())).collect();
    all.sort();
    all
}

/// A spec's validator beside the one that is loaded from its export. Every call checks that the two agree.
pub struct Both([Validator; 2], jsonschema::Validator);

pub fn both(spec: Spec) -> Both {
    let built = spec.compile().unwrap();
    let schema: Value = built.json_schema().to_string().parse().unwrap();
    Both([built, Validator::from_json_schema(&schema).unwrap()], judge(&schema))
}

impl Both {
    #[track_caller]
    pub fn parse(&self, value: Value) -> Result<Value, Errors> {
        let [built, loaded] = self.0.each_ref().map(|validator| validator.parse(value.clone()));
        assert_eq!(built, loaded);
        built.inspect(|clean| assert_eq!(self.validate(clean), Ok(())))
    }

    #[track_caller]
    pub fn validate(&self, value: &Value) -> Result<(), Errors> {
        let [built, loaded] = self.0.each_ref().map(|validator| validator.validate(value));
        assert_eq!(built, loaded);
        assert_eq!(built.is_ok(), self.0[0].is_valid(value));
        assert!(built.is_err() || self.1.is_valid(value), "other validators refuse {value}");
        built
    }

    #[track_caller]
    pub fn message(&self, value: Value) -> String {
        self.parse(value).unwrap_err().to_string()
    }
}

/// The jsonschema crate's validator, once the schema has passed the meta-schema.
pub fn judge(schema: &Value) -> jsonschema::Validator {
    if let Err(error) = jsonschema::draft202012::meta::validate(schema) {
        panic!("{error} in {schema}");
    }
    jsonschema::draft202012::options().should_validate_formats(true).build(schema).unwrap()
}

/// `PIPEWRIGHT_FUZZ=n` makes the seeded tests do `n` times as many rounds.
pub fn rounds(usual: usize) -> usize {
    usual * std::env::var("PIPEWRIGHT_FUZZ").map_or(1, |factor| factor.parse().unwrap())
}

pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn below(&mut self, end: usize) -> usize {
        self.0.random_range(0..end)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// One item of a JSON list.
    pub fn one_of(&mut self, list: Value) -> Value {
        self.pick(list.as_array().unwrap())
    }
}

/// Changes documents with pieces of the samples, and with values at the edges of types.
pub struct Mutator {
    dice: Dice,
    samples: Vec<Value>,
    pieces: Vec<Value>,
    entries: Vec<(String, Value)>,
}

impl Mutator {
    pub fn new(samples: &[Value]) -> Self {
        let edges =
            json!([null, true, 0, 1, -1, 2.5, 3.0, 127, 128, -129, 255, 256, 65536, 1e40, "", "x", "é", [], {}]);
        let (pieces, entries) = (edges.as_array().unwrap().clone(), vec![("stray".into(), json!(1))]);
        let mut mutator = Self { dice: Dice::new(5), samples: samples.to_vec(), pieces, entries };
        samples.iter().for_each(|sample| mutator.learn(sample));
        mutator
    }

    fn learn(&mut self, value: &Value) {
        self.pieces.push(value.clone());
        value.as_array().into_iter().flatten().for_each(|item| self.learn(item));
        for (key, item) in value.as_object().into_iter().flatten() {
            self.entries.push((key.clone(), item.clone()));
            self.learn(item);
        }
    }

    fn change(&mut self, value: &mut Value) {
        let choice = self.dice.below(10);
        match value {
            Value::Array(items) if choice < 6 && !items.is_empty() => {
                let index = self.dice.below(items.len());
                if choice == 0 { drop(items.remove(index)) } else { self.change(&mut items[index]) }
            }
            Value::Array(items) if choice < 8 && !items.is_empty() => items.push(self.dice.pick(items)),
            Value::Array(items) if choice < 9 => items.push(self.dice.pick(&self.pieces)),
            Value::Object(entries) if choice < 7 && !entries.is_empty() => {
                let key = entries.keys().nth(self.dice.below(entries.len())).unwrap().clone();
                if choice < 2 { drop(entries.remove(&key)) } else { self.change(&mut entries[&key]) }
            }
            Value::Object(entries) if choice < 9 => entries.extend([self.dice.pick(&self.entries)]),
            Value::Number(number)
                if choice < 5 && number.as_i64().is_some_and(|whole| whole.unsigned_abs() < 1 << 50) =>
            {
                *value = json!(number.as_i64().unwrap() + self.dice.pick(&[-1, 1]));
            }
            Value::String(text) if choice < 2 => drop(text.pop()),
            Value::String(text) if choice < 4 => text.push(self.dice.pick(&['a', 'Z', '7', 'é', ' ', '\n'])),
            _ => *value = self.dice.pick(&self.pieces),
        }
    }
}

impl Iterator for Mutator {
    type Item = Value;

    fn next(&mut self) -> Option<Value> {
        let mut document = self.dice.pick(&self.samples);
        (0..=self.dice.below(3)).for_each(|_| self.change(&mut document));
        Some(document)
    }
}
