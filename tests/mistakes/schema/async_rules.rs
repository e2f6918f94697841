use pipewright::prelude::*;

struct App;

impl App {
    async fn allows<T: ?Sized>(&self, _: &T) -> bool {
        true
    }
}

#[derive(Schema)]
#[rules(context = App)]
struct NotMarked {
    #[rules(assert(ctx.allows(it).await))]
    name: String,
}

#[derive(Schema)]
#[rules(async, context = App)]
struct Signup {
    #[rules(assert(ctx.allows(it).await))]
    name: String,
}

#[derive(Schema)]
#[rules(context = App)]
struct Holder {
    signups: Vec<Signup>,
}

#[derive(Schema)]
struct Unique(String);

#[derive(Schema)]
#[rules(async, context = App)]
struct Others {
    #[rules(when(ctx.allows("").await, min = 1))]
    name: String,
    #[rules(assert(ctx.allows(it).await))]
    unique: Unique,
    #[rules(assert(ctx.allows(it).await?))]
    no_result: String,
}

#[derive(Schema)]
#[rules(async, deserialize)]
struct Deserialized(u8);

#[derive(Schema)]
struct ReadByOtherCode {
    #[serde(deserialize_with = "signup")]
    signup: Signup,
}

fn signup<'de, D: serde::Deserializer<'de>>(_: D) -> Result<Signup, D::Error> {
    Ok(Signup { name: String::new() })
}

fn main() {
    let _ = Signup::from_json_with("{}", &App);
    let _ = Signup::from_json("{}");
}
