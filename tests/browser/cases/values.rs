use crate::harness::{exposed, log};
use pipewright::{
    dom::{Element, element, select, select_all},
    html::{raw, tag},
    reactive::{computed, signal},
};

pub fn greeting() -> Element {
    let name = exposed("name", String::new());
    element("div")
        .child(element("input").bind_value(&name))
        .child(element("p").text(computed(move || format!("Hello, {}", name.get()))))
}

pub fn properties() -> Element {
    let (count, title) = (exposed("count", 1), exposed("title", Some("first".to_owned())));
    let (class, color) = (exposed("class", "warm".to_owned()), exposed("color", Some("red".to_owned())));
    let (shown, locked) = (exposed("shown", true), exposed("locked", false));
    element("div")
        .child(element("p").attr("id", "text").text("n = ").text(&count).text(format!(" of {}", 9)).text(0.5).text('!'))
        .child(element("p").attr(String::from("id"), "attr").attr("title", title).attr("data-on", &locked))
        .child(element("button").attr("disabled", locked))
        .child(element("p").attr("id", "class").class("box").class(&class).class(None::<&str>))
        .child(element("p").attr("id", "style").style("color", color).style("--gap", 4).style("top", "0 !important"))
        .child(element("p").attr("id", "show").show(&shown).style("display", "flex"))
        .child(element("p").attr("id", "hidden").show(false).attr("style", "top: 0"))
        .child(element("form").child(element("input").attr("name", "style")).style("top", 0).show(false))
}

pub fn hostile() -> Element {
    let text = exposed("text", String::new());
    let markup = computed({
        let text = text.clone();
        move || tag("b").attr("title", text.get()).child(text.get())
    });
    element("div")
        .child(element("p").text(&text).attr("title", &text))
        .child(element("a").text("link").attr("href", &text))
        .child(element("button").text("press").attr("onclick", &text))
        .child(element("i").style("background", &text))
        .child(element("u").attr("style", &text))
        .child(element("iframe").attr("srcdoc", &text))
        .child(element("script").text(&text))
        .child(element("style").text(&text))
        .child(markup)
}

pub fn children() -> Element {
    let page = exposed("page", 0);
    let [for_tag, for_element, for_kept] = [(); 3].map(|()| page.clone());
    let kept = element("button").text(&page).on("click", |_| log("kept"));
    let cell = computed(move || tag("tr").child(tag("td").child(for_tag.get())));
    element("div")
        .child(element("table").child(element("tbody").child(cell)))
        .child(
            element("p")
                .text("[")
                .child(computed(move || (for_element.get() > 0).then(|| element("b").text(for_element.get()))))
                .child(computed(move || (for_kept.get() != 1).then(|| kept.clone())))
                .children([tag("i"), tag("u")])
                .child(raw("<s></s>&amp;"))
                .text("]"),
        )
        .child(element("svg").child(element("circle").class("dot")).child(tag("rect")))
}

pub fn controls() -> Element {
    let (code, amount) = (exposed("code", String::new()), exposed("amount", 1.0));
    let (size, sizes) = (exposed("size", "M".to_owned()), exposed("sizes", vec!["S".to_owned(), "M".to_owned()]));
    let tidied = code.clone();
    code.watch(move |new, _| tidied.set(new.to_uppercase().replace('!', ""))).detach();
    let input = |id, kind| element("input").attr("id", id).attr("type", kind);
    element("div")
        .child(input("code", "text").bind_value(code))
        .child(input("amount", "text").bind_value(amount))
        .child(input("level", "range").bind_value(signal(500)).attr("max", 1000))
        .child(input("ticked", "checkbox").bind_checked(exposed("ticked", false)))
        .child(input("left", "radio").attr("name", "side").bind_checked(exposed("left", true)))
        .child(input("right", "radio").attr("name", "side").bind_checked(exposed("right", false)))
        .child(input("preset", "text").attr("value", exposed("preset", "a".to_owned())))
        .child(element("textarea").bind_value(exposed("note", "a\nb".to_owned())))
        .child(element("select").bind_value(&size).list(&sizes, String::clone, |size| element("option").text(size)))
}

pub fn mistakes() -> Element {
    let view = element("div").attr("id", "view");
    for selector in ["#nowhere", "##"] {
        log(view.mount(selector).unwrap_err().to_string());
    }
    log((select("##").is_none(), select("#nowhere").is_none(), select_all("##").len(), select_all("html, body").len()));
    log(select("title").unwrap().text("replaced").text_content());
    let form = element("form").child(element("button").attr("name", "remove"));
    drop(form.mount("#app"));
    log((form.is_connected(), form.mount("#app").unwrap_err().to_string().contains("has been unmounted")));
    view.attr("a b", 1)
        .style("a:b", 1)
        .child(element("img src=x").text("hidden"))
        .child(element("br").text("lost"))
        .child(element("script").child(tag("body").child("window.wasRun = true")))
        .child(element("p").bind_value(signal(0)))
}
