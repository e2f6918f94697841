//! Patterns, compiled as the derive compiles them, within a budget for the whole schema.

use super::error::{SchemaError, excerpt};
use crate::json_schema::keywords::escape;
use alloc::{collections::BTreeMap, sync::Arc};
use pipewright_pattern::{Compiled, Matcher};

const MOST_BYTES: usize = 256 << 10;
/// In automaton states. It is what the derive allows one pattern.
const MOST_STATES: usize = 4_000_000;
/// Tables take long to build, so only the patterns within this many states get one.
const STATES_FOR_TABLES: usize = 4_000;
/// What a class costs where case is ignored, since each of its characters is looked up.
const STATES_PER_FOLDED_CLASS: usize = 20_000;

pub struct Pattern {
    pub written: String,
    matcher: Compiled,
}

impl Pattern {
    #[inline]
    pub fn matches(&self, text: &str) -> bool {
        self.matcher.is_match(text)
    }
}

/// A key of `patternProperties`.
pub struct KeyPattern {
    pattern: Arc<Pattern>,
    except: Option<Arc<Pattern>>,
}

impl KeyPattern {
    pub fn matches(&self, key: &str) -> bool {
        self.pattern.matches(key) && !self.except.as_ref().is_some_and(|except| except.matches(key))
    }
}

/// What stands around the excepted names and the pattern, in the one look-ahead that is supported.
const EXCEPTING: [&str; 3] = ["^(?!(?:", r")$)[\s\S]*?(?:", ")"];

/// The pattern for the keys that match `pattern` and are none of `names`.
pub fn excepting(pattern: &str, names: &[&str]) -> String {
    let ([start, middle, end], names) = (EXCEPTING, names.iter().map(|name| escape(name)).collect::<Vec<_>>());
    if names.is_empty() { pattern.into() } else { format!("{start}{}{middle}{pattern}{end}", names.join("|")) }
}

/// The patterns of one schema.
#[derive(Clone, Default)]
pub struct Patterns {
    compiled: BTreeMap<String, Arc<Pattern>>,
    bytes: usize,
    states: usize,
}

impl Patterns {
    pub fn get(&mut self, written: &str) -> Result<Arc<Pattern>, SchemaError> {
        if let Some(pattern) = self.compiled.get(written) {
            return Ok(Arc::clone(pattern));
        }
        let matcher = self.compile(written).map_err(|reason| {
            SchemaError::new(format!("the `pattern` {} is not valid or not supported: {reason}", excerpt(written)))
        })?;
        let pattern = Arc::new(Pattern { written: written.into(), matcher });
        self.compiled.insert(written.into(), Arc::clone(&pattern));
        Ok(pattern)
    }

    pub fn for_keys(&mut self, written: &str) -> Result<KeyPattern, SchemaError> {
        let [start, middle, end] = EXCEPTING;
        match written.strip_prefix(start).and_then(|rest| rest.strip_suffix(end)?.split_once(middle)) {
            Some((names, pattern)) => {
                // Each half has to stand alone, or the brackets would pair up in another way.
                self.get(names)?;
                Ok(KeyPattern { pattern: self.get(pattern)?, except: Some(self.get(&format!("^(?:{names})$"))?) })
            }
            None => Ok(KeyPattern { pattern: self.get(written)?, except: None }),
        }
    }

    fn compile(&mut self, written: &str) -> Result<Compiled, String> {
        self.bytes += written.len();
        if self.bytes > MOST_BYTES {
            return Err(format!("the schema's patterns have more than {MOST_BYTES} bytes"));
        }
        self.spend(folded_classes(written) * STATES_PER_FOLDED_CLASS)?;
        let parsed = pipewright_pattern::parse(written)?;
        self.spend(parsed.size)?;
        Ok(if self.states <= STATES_FOR_TABLES { parsed.fastest() } else { parsed.general() })
    }

    fn spend(&mut self, states: usize) -> Result<(), String> {
        self.states += states;
        if self.states > MOST_STATES { Err("the schema's patterns are too large together".into()) } else { Ok(()) }
    }
}

/// At least as many as the classes in which case is ignored.
fn folded_classes(pattern: &str) -> usize {
    let sets_flag = |after: &str| after.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'i');
    let classes = ["[", r"\p", r"\P"].iter().map(|start| pattern.matches(start).count());
    if pattern.split("(?").skip(1).any(sets_flag) { classes.sum() } else { 0 }
}
