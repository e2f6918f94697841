use crate::harness::{exposed, log};
use pipewright::{
    dom::{Element, element, web_sys::HtmlInputElement},
    html::tag,
    reactive::{computed, signal},
};
use wasm_bindgen::JsCast;

/// Two lists of the same keys: one between other children, and one alone in its parent.
pub fn rows() -> Element {
    let keys = exposed("keys", Vec::<u32>::new());
    let row = |key: &u32| {
        log(key);
        element("li").attr("id", format!("row{key}")).text(key).child(element("input").on("blur", |_| log("blur")))
    };
    element("div")
        .child(
            element("ul").child(tag("li").child("first")).list(&keys, |key| *key, row).child(tag("li").child("last")),
        )
        .child(element("ol").list(keys, |key| *key, |key| tag("li").child(key)))
}

/// Plain items, which their own rows write back. The second input has been given out by `node`.
pub fn editable_rows() -> Element {
    let items = exposed("items", vec![(1, "one".to_owned()), (2, "two".to_owned())]);
    let list = items.clone();
    element("ul").list(
        &items,
        |item| item.0,
        move |(id, text)| {
            let (id, list, typed, drawn) = (*id, list.clone(), signal(text.clone()), text.clone());
            let save = move |text| list.update(|all| all.iter_mut().find(|item| item.0 == id).unwrap().1 = text);
            let (save_too, plain) = (save.clone(), element("input").class("plain").attr("value", text));
            let node: HtmlInputElement = plain.node().unchecked_into();
            let bound = element("input").class("bound").bind_value(&typed).on("input", move |_| save(typed.get()));
            element("li")
                .attr("id", format!("row{id}"))
                .class((text.len() > 5).then_some("long"))
                .child(text.is_empty().then(|| element("em").text("blank")))
                .child(element("span").text(text).on("click", move |_| log(&drawn)))
                .child(bound.on("input", |_| log("heard")))
                .child(plain.on("input", move |_| save_too(node.value())))
        },
    )
}

pub fn nested_rows() -> Element {
    let groups = exposed("groups", Vec::<(char, Vec<u32>)>::new());
    element("div").list(
        groups,
        |group| group.0,
        |(name, members)| element("p").text(name).list(members, |member| *member, |member| *member).text(";"),
    )
}

/// A row that is drawn again by its own bound input, and by coming into view.
pub fn restless_row() -> Element {
    let (title, views) = (exposed("title", String::new()), signal(0));
    let (typed, seen) = (title.clone(), views.clone());
    element("div").list(
        computed(move || [(typed.get().len(), seen.get())]),
        |_| (),
        move |(length, seen)| {
            let views = views.clone();
            element("details")
                .child(element("summary").text(format!("{length} letters, seen {seen}")))
                .child(element("input").bind_value(&title))
                .on_enter_view(move || views.update(|count| *count += 1))
        },
    )
}
