use crate::harness::{action, log};
use pipewright::{
    Catalog,
    dom::{Element, check_form, element, spawn_local},
    html,
    prelude::*,
};
use serde_json::Value;

#[derive(Schema)]
#[rules(assert(this.count < 50 || this.gift, message = "so many must be a gift"))]
struct Order {
    /// Where receipts go.
    #[rules(trim, email)]
    email: String,
    #[rules(min = 1)]
    count: u8,
    tip: Option<u32>,
    /// Where it goes.
    address: Address,
    #[rules(each(max = 3))]
    tags: Vec<String>,
    gift: bool,
    #[rules(assert(it))]
    agreed: bool,
}

#[derive(Schema)]
#[rules(assert(this.city != this.street))]
struct Address {
    #[rules(min = 2)]
    city: String,
    street: String,
}

/// The form as a server would send it back for `body`.
fn answer(body: &str, more: Option<Error>) -> String {
    let mut errors = Order::from_form(body).err().expect("the tests ask about bad forms alone");
    more.into_iter().for_each(|error| errors.push(error));
    html::form::<Order>().submitted(body, &errors).to_tag().to_string()
}

pub fn order() -> Element {
    action("answer", |body| answer(body.as_str().unwrap(), None).into());
    action("taken", |body| {
        answer(body.as_str().unwrap(), Some(Error::new("taken").with_message("is taken").at("email"))).into()
    });
    action("check", |selector| match check_form::<Order>(selector.as_str().unwrap()) {
        Ok(_) => Value::Null,
        Err(error) => error.to_string().into(),
    });
    spawn_local(async {
        let check = check_form::<Order>("#app").unwrap();
        action("translate", move |_| {
            check.translate(Catalog::new().with("min", "mínimo {min}"));
            Value::Null
        });
    });
    element("div").child(html::form::<Order>().to_tag()).on("submit", |event| {
        event.prevent_default();
        log("sent");
    })
}
