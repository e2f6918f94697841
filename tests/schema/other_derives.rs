//! One struct with serde's, utoipa's and clap's derives beside ours.

use crate::support::faults;
use clap::Parser;
use pipewright::prelude::*;
use utoipa::PartialSchema;

/// Starts a server.
#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize, utoipa::ToSchema, Parser, Schema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[command(name = "serve")]
struct Options {
    /// Who is told of trouble.
    #[arg(long)]
    #[schema(example = "ann@example.com")]
    #[rules(trim, email)]
    admin_email: String,
    #[arg(long)]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(minimum = 1024)]
    #[rules(min = 1024)]
    port: Option<u16>,
}

#[test]
fn all_four_derives_work() {
    let mut options = Options::parse_from(["serve", "--admin-email", " a@example.com", "--port", "80"]);
    assert_eq!(faults(options.clean()), ["port:min"]);
    options.port = None;
    let text = serde_json::to_string(&options).unwrap();
    assert_eq!(Options::from_json(&text).unwrap(), serde_json::from_str::<Options>(&text).unwrap());
    assert_eq!(serde_json::to_value(Options::schema()).unwrap()["required"][0], "adminEmail");
}

#[test]
fn the_expansion_takes_none_of_the_users_names() {
    const ID: u8 = 7;
    trait Describe {
        fn describe() -> u8 {
            ID
        }
    }
    #[derive(Schema)]
    struct Small(#[rules(max = ID)] u8);
    impl Describe for Small {}
    fn described<T: Schema + Describe>() -> u8 {
        T::describe()
    }
    assert_eq!(Small::json_schema()["maximum"], described::<Small>());
}
