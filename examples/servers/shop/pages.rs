//! The sign-up form, which comes back with what was typed.

use crate::{members::Member, store::Store};
use axum::{extract::State, http::StatusCode, response::Html};
use pipewright::{
    Errors,
    axum::{Submitted, WithState},
    html::{self, Form, Tag, raw, tag},
};

fn page(content: Tag) -> Html<String> {
    let head = tag("head")
        .child(tag("meta").attr("charset", "utf-8"))
        .child(tag("meta").attr("name", "viewport").attr("content", "width=device-width"))
        .child(tag("title").child("Join the shop"))
        .child(tag("style").child(raw(include_str!("style.css"))));
    let body = tag("body").child(tag("h1").child("Join the shop")).child(content);
    Html(format!("<!doctype html>{}", tag("html").attr("lang", "en").child(head).child(body)))
}

fn form() -> Form {
    html::form::<Member>().button("Join")
}

pub async fn blank() -> Html<String> {
    page(form().to_tag())
}

pub async fn sign_up(
    State(store): State<Store>,
    WithState(submitted): WithState<Submitted<Member>>,
) -> (StatusCode, Html<String>) {
    let again = |status, errors: &Errors| (status, page(form().submitted(submitted.body(), errors).to_tag()));
    match submitted.result() {
        Err(errors) => again(StatusCode::UNPROCESSABLE_ENTITY, errors),
        Ok(member) => match store.save(member.clone(), None).await {
            Ok(stored) => (
                StatusCode::CREATED,
                page(tag("p").child(format!("Welcome, {}. You are member {}.", member.name, stored.id))),
            ),
            Err(problem) => again(problem.status(), problem.errors()),
        },
    }
}
