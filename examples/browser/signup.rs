//! One struct gives the form, the checks in the browser and the checks on the server.

#![allow(missing_docs, reason = "a field's doc comment is its help in the form")]

use pipewright::prelude::*;

#[derive(Schema)]
pub struct Signup {
    #[rules(trim, min = 2, max = 40)]
    pub name: String,
    /// We send one message, to confirm it.
    #[rules(trim, lower, email)]
    pub email: String,
    #[rules(min = 18, max = 120)]
    pub age: u8,
    /// Ten characters or more.
    #[rules(secret, min = 10)]
    pub password: String,
    #[rules(secret, same_as = password)]
    pub repeat_password: String,
    pub plan: Plan,
    #[rules(assert(it, message = "must be ticked"))]
    pub accept_the_terms: bool,
}

#[derive(Schema)]
pub enum Plan {
    Free,
    Team,
    Business,
}
