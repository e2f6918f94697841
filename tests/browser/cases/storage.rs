use crate::harness::{action, expose};
use pipewright::{
    dom::{Element, element, stored},
    prelude::*,
};
use serde::{Deserialize, Serialize};

/// Each field has a sanitiser that shows if it runs again.
#[derive(Default, PartialEq, Schema, Serialize, Deserialize)]
struct Notes {
    #[rules(default, map(marked), max = 10)]
    title: String,
    #[rules(each(map(marked)))]
    lines: Vec<String>,
    author: Option<Valid<Author>>,
}

#[derive(PartialEq, Schema, Serialize)]
struct Author(#[rules(trim)] String);

fn marked(text: String) -> String {
    text + "!"
}

pub fn notes() -> Element {
    let notes = stored::<Notes>("notes", Notes::default());
    expose("notes", &notes);
    action("again", move |_| (stored("notes", Notes::default()) == notes).into());
    element("p")
}

#[derive(PartialEq, Schema, Serialize, Deserialize)]
struct Login {
    #[rules(secret)]
    password: String,
}

pub fn secrets() -> Element {
    expose("logins", &stored::<Vec<Login>>("logins", Vec::new()));
    element("p")
}
