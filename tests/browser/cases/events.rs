use crate::harness::{action, exposed, log};
use pipewright::{
    dom::{
        Element, element, next_frame, spawn_local, wait_for,
        web_sys::{Event, HtmlElement, KeyboardEvent},
    },
    reactive::computed,
};
use std::rc::Rc;
use wasm_bindgen::JsCast;

fn block(id: &str, height: u32) -> Element {
    element("div").attr("id", id).style("height", format!("{height}px"))
}

pub fn gestures() -> Element {
    let is_open = exposed("open", false);
    let (opened, closed) = (is_open.clone(), is_open.clone());
    let menu = move || {
        let closed = closed.clone();
        block("menu", 40).child(element("b").text("item")).on_click_outside(move || closed.set(false))
    };
    let echo = element("button").attr("id", "echo").text("echo");
    let (node, mut rounds) = (echo.node(), 0);
    element("div")
        .child(block("pad", 300).style("touch-action", "none").on_swipe(|swipe| log(format!("{swipe:?}"))))
        .child(element("input").on_enter(|| log("enter")).on_enter(|key: KeyboardEvent| log(key.shift_key())))
        .child(element("button").attr("id", "open").text("open").on("click", move |_| opened.set(true)))
        .child(computed(move || is_open.get().then(&menu)))
        .child(echo.on("echo", move |event| {
            rounds += 1;
            if rounds < 3 {
                node.dispatch_event(&Event::new(&event.type_()).unwrap()).unwrap();
            }
            log(rounds);
        }))
}

pub fn scrolling() -> Element {
    let sticky = |id: &'static str, side, offset| {
        block(id, 30).style("position", "sticky").style(side, offset).on_stick(move |is_stuck| log((id, is_stuck)))
    };
    let inner = block("box", 100).style("overflow", "auto").style("padding", "5px").style("border", "3px solid");
    element("div")
        .child(
            block("sized", 50).style("width", exposed("width", "100px".to_owned())).on_resize(|size| log(size.width())),
        )
        .child(sticky("header", "top", "10px"))
        .child(inner.children([block("", 20), sticky("inner", "top", "0"), block("", 500)]))
        .child(block("", 2000))
        .child(block("far", 50).on_enter_view(|| log("enter")).on_exit_view(|_| log("exit")))
        .child(block("", 2000))
        .child(sticky("footer", "bottom", "0"))
        .child(block("", 50))
}

pub fn waiting() -> Element {
    spawn_local(async {
        next_frame().await;
        log("frame");
        log(wait_for("#nowhere", "click").await.unwrap_err().to_string());
        drop(wait_for("button", "keydown"));
        log(wait_for("button", "click").await.unwrap().type_());
    });
    element("button").text("go")
}

/// Every closure holds the token, and some hold their own element.
pub fn everything() -> Element {
    let token = Rc::new(());
    let alive = Rc::downgrade(&token);
    action("holders", move |_| alive.strong_count().into());
    let (text, keys) = (exposed("text", String::new()), exposed("keys", vec![1, 2, 3]));
    let holding = move || {
        let token = Rc::clone(&token);
        move || log(Rc::strong_count(&token) > 0)
    };
    let part = move || {
        let ([a, b, c, d, e], source) = ([(); 5].map(|()| holding()), text.clone());
        let derived = computed(move || {
            a();
            source.get()
        });
        element("p")
            .text(&derived)
            .class(&derived)
            .child(element("input").bind_value(&text).on_enter(holding()))
            .child(computed(move || element("b").text(derived.get())))
            .on("click", move |_| b())
            .on_swipe(move |_| c())
            .on_resize(move |_| d())
            .on_stick(move |_| e())
            .on_enter_view(holding())
            .on_exit_view(holding())
            .on_click_outside(holding())
    };
    let circular = move || {
        let own = part();
        let same = own.clone();
        own.on("dblclick", move |_| same.unchecked_ref::<HtmlElement>().click())
    };
    element("div").child(circular()).list(keys, |key| *key, move |_| circular())
}
