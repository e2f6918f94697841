//! The HTML of both pages. The sign-up form also works without WebAssembly, since the server checks it again.

use axum::{http::StatusCode, response::Html};
use pipewright::{
    axum::Submitted,
    html::{self, Form, Tag, raw, tag},
};
use pipewright_browser_example::signup::Signup;

fn page(title: &str, content: Tag) -> Html<String> {
    let head = tag("head")
        .child(tag("meta").attr("charset", "utf-8"))
        .child(tag("meta").attr("name", "viewport").attr("content", "width=device-width"))
        .child(tag("title").child(title))
        .child(tag("link").attr("rel", "icon").attr("href", raw("data:,")))
        .child(tag("link").attr("rel", "stylesheet").attr("href", "/style.css"))
        .child(tag("script").attr("type", "module").child(raw("import start from '/pages.js'; start();")));
    let links = [("/", "Tasks"), ("/signup", "Sign up")].map(|(address, name)| {
        tag("a").attr("href", address).attr("aria-current", (name == title).then_some("page")).child(name)
    });
    let main = tag("main").child(tag("h1").child(title)).child(content);
    let body = tag("body").child(tag("nav").children(links)).child(main);
    Html(format!("<!doctype html>{}", tag("html").attr("lang", "en").child(head).child(body)))
}

pub async fn tasks() -> Html<String> {
    let hint = "Alt with ↑ or ↓ moves a task. Swipe right to tick it, and left to remove it.";
    page("Tasks", tag("div").child(tag("div").attr("id", "tasks")).child(tag("p").class("help").child(hint)))
}

fn form_page(form: Form) -> Html<String> {
    page("Sign up", form.button("Create account").to_tag().attr("id", "signup"))
}

pub async fn blank_form() -> Html<String> {
    form_page(html::form::<Signup>())
}

pub async fn sign_up(submitted: Submitted<Signup>) -> (StatusCode, Html<String>) {
    match submitted.result() {
        Ok(signup) => {
            let welcome = format!("Welcome, {}. A real site would now write to {}.", signup.name, signup.email);
            (StatusCode::OK, page("Sign up", tag("p").attr("id", "welcome").child(welcome)))
        }
        Err(errors) => {
            (StatusCode::UNPROCESSABLE_ENTITY, form_page(html::form::<Signup>().submitted(submitted.body(), errors)))
        }
    }
}
