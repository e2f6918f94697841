use pipewright::prelude::*;

/// Each fault as `path:code`, in the order given.
pub fn faults<T>(result: Result<T, Errors>) -> Vec<String> {
    result.err().into_iter().flatten().map(|error| format!("{}:{}", error.path(), error.code())).collect()
}

pub fn messages<T>(result: Result<T, Errors>) -> String {
    result.err().map(|errors| errors.to_string()).unwrap_or_default()
}

pub const NONE: [&str; 0] = [];

/// The faults of `value` as a field with these rules.
macro_rules! judged {
    ($type:ty = $value:expr, $($rules:tt)*) => {{
        #[derive(pipewright::Schema)]
        #[rules(validate_only)]
        struct One(#[rules($($rules)*)] $type);
        let one = One($value);
        let faults = $crate::support::faults(pipewright::Schema::validate(&one));
        assert_eq!(pipewright::Schema::is_valid(&one), faults.is_empty());
        faults
    }};
}
pub(crate) use judged;

/// What `json` parses to as a field with these rules.
macro_rules! parsed {
    ($type:ty = $json:expr, $($rules:tt)*) => {{
        #[derive(pipewright::Schema)]
        struct One(#[rules($($rules)*)] $type);
        <One as pipewright::Schema>::from_json($json).map(|one| one.0)
    }};
}
pub(crate) use parsed;
