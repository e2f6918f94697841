use crate::panic_message;
use pipewright::html::*;

fn attribute(element: &str, name: &str, value: impl Value) -> String {
    let html = tag(element).attr(name, value).to_string();
    html.split('"').nth(1).unwrap().to_owned()
}

#[test]
fn attributes_replace_and_classes_and_styles_add_up() {
    let card = tag("div").attr("id", 1).class("a").style("margin", 0).attr("ID", "b").class("").class(Some("c"));
    let card = card.style("top", None::<&str>).style("--tone", "#fa0").attr("title", "x").attr("title", None::<u8>);
    assert_eq!(card.to_string(), r#"<div id="b" class="a c" style="margin:0;--tone:#fa0"></div>"#);
}

#[test]
fn flags_are_present_absent_or_spelled_out() {
    let input = tag("input").attr("checked", true).attr("disabled", false).attr("aria-invalid", false);
    assert_eq!(input.to_string(), r#"<input checked="" aria-invalid="false">"#);
}

#[test]
fn children_come_in_many_types() {
    let (words, bold) = (["a", "b"], tag("b").child('<'));
    let line =
        tag("p").children(words.iter()).child(1.5).child(&bold).child(None::<Tag>).child(format_args!("{:02}", 7));
    assert_eq!(line.child(tag("BR")).child(raw("<i>")).to_string(), "<p>ab1.5<b>&lt;</b>07<BR><i></p>");
}

#[test]
fn tags_are_equal_when_their_html_is() {
    assert_eq!(tag("p").child("a").child("b"), tag("p").child("ab").clone());
    assert_ne!(tag("p").child("<b></b>"), tag("p").child(tag("b")));
    assert_ne!(tag("p").class("a"), tag("p").class("b"));
}

#[test]
fn a_deep_page_needs_no_stack() {
    let check = || {
        let page = (0..10_000).fold(tag("i"), |inner, _| tag("b").child(inner));
        assert!(page == page.clone() && page.to_string().len() == 70_007);
    };
    std::thread::Builder::new().stack_size(1 << 16).spawn(check).unwrap().join().unwrap();
}

#[test]
fn bad_names_are_refused() {
    for name in ["", "a b", "a>", "a/", "a=b", "a\"", "a'", "a\0", "a\n", "é", "a;b", "<a"] {
        assert!(try_tag(name).is_err() && tag("p").try_attr(name, 1).is_err(), "{name}");
        assert!(tag("p").try_style(name, 1).is_err(), "{name}");
    }
    assert!(["1a", "-a", "!--", "PlainText"].iter().all(|name| try_tag(name).is_err()));
    assert!(try_tag("my-card2").unwrap().try_attr("@click.once", 1).unwrap().try_attr("xml:lang", "en").is_ok());
    assert!(panic_message(|| tag("a b")).starts_with(r#""a b" is not a valid tag name"#));
    assert!(panic_message(|| tag("a").attr("x=", 1)).contains("attribute name"));
    assert!(panic_message(|| tag("a").style("x:", 1)).contains("style name"));
}

#[test]
fn content_that_has_no_place_is_refused() {
    assert!(panic_message(|| tag("img").child("x")).contains("void"));
    assert!(panic_message(|| tag("Script").child(tag("b"))).contains("holds code"));
}

#[test]
fn urls_that_run_code_are_blocked() {
    let active =
        ["javascript:go()", " \x01JaVa\tScr\nipt:go()", "vbscript:go", "data:text/html,x", "data:image/svg+xml,x"];
    for url in active {
        for (element, name) in [("a", "HREF"), ("iframe", "src"), ("button", "formaction"), ("set", "to")] {
            assert_eq!(attribute(element, name, url), "about:invalid", "{url}");
        }
    }
    assert_eq!(attribute("animate", "values", "#a; javascript:go()"), "about:invalid");
    for url in ["https://example.com/javascript:", "/a:b", "?javascript:", "tel:1", "data:image/png;base64,AA", ""] {
        assert_eq!(attribute("a", "href", url), url);
    }
    for url in ["data:image/p ng,go()", "data:image /png,go()", "data:image/png\x0c,go()"] {
        assert_eq!(attribute("script", "src", url), "about:invalid", "{url}");
    }
    assert_eq!(attribute("img", "src", active[4]), active[4]);
    assert_eq!(attribute("a", "title", active[0]), active[0]);
    assert_eq!(attribute("a", "href", raw("javascript:go(\"\")")), "javascript:go(&quot;&quot;)");
}

#[test]
fn ordinary_style_values_are_written_as_they_are() {
    for value in ["1em 0", "rgb(0 0 0 / 50%)", "calc((1px + 2%) * 3)", "[a] 1fr", "var(--image)", "red !important"] {
        assert_eq!(tag("p").style("x", value).to_string(), format!(r#"<p style="x:{value}"></p>"#));
    }
    assert_eq!(tag("p").style("font", "'A;B', serif").to_string(), r#"<p style="font:&#39;A;B&#39;, serif"></p>"#);
    assert_eq!(attribute("p", "style", "color: red; top: 0;"), "color: red; top: 0;");
    assert_eq!(attribute("p", "style", "top:0;x:url(a)"), r"top:0;x\3a url\28 a\29 ");
    assert_eq!(tag("p").style("x", raw("url(a)")).to_string(), r#"<p style="x:url(a)"></p>"#);
}
