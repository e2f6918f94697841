//! Generated text is written, then read back by html5ever and cssparser, the parsers of the Servo browser engine.

use crate::seeded;
use cssparser::{Parser, Token};
use html5ever::{parse_document, tendril::TendrilSink};
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use pipewright::html::*;
use proptest::{collection::vec, prelude::*, sample::select};

const FRAGMENTS: &[&str] = &[
    "<",
    ">",
    "&",
    "\"",
    "'",
    "`",
    "=",
    "/",
    "\\",
    " ",
    "\n",
    "\r",
    "\t",
    "\x0c",
    "\0",
    ";",
    ":",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    "/*",
    "*/",
    "<!--",
    "-->",
    "]]>",
    "&amp;",
    "&lt",
    "&#60;",
    "<b>",
    "</p>",
    "<script>",
    "</script>",
    "</STYLE>",
    "</textarea>",
    "</title>",
    "</noscript>",
    "${",
    "\u{2028}",
    "\u{85}",
    "red",
    "URL(",
    "url(a)",
    "image-set(",
    "rgb(",
    "@import",
    "\\75 rl(",
];

fn text() -> impl Strategy<Value = String> {
    let piece = prop_oneof![5 => select(FRAGMENTS).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    vec(piece, 0..7).prop_map(|pieces| pieces.concat())
}

#[derive(Clone, Debug, PartialEq)]
enum Node {
    Text(String),
    Element(String, Vec<(String, String)>, Vec<Node>),
}

fn element(name: &str, attributes: &[(&str, &str)], children: impl IntoIterator<Item = Node>) -> Node {
    let attributes = attributes.iter().map(|(name, value)| (name.to_string(), readable(value))).collect();
    Node::Element(name.into(), attributes, children.into_iter().collect())
}

fn words(text: &str) -> Option<Node> {
    (!text.is_empty()).then(|| Node::Text(readable(text)))
}

fn readable(text: &str) -> String {
    text.replace('\0', "\u{fffd}")
}

/// The nodes of the body. An element after `html` shows that nothing was left open.
fn parse(html: impl std::fmt::Display) -> Vec<Node> {
    fn nodes(parent: &Handle) -> Vec<Node> {
        let convert = |node: &Handle| match &node.data {
            NodeData::Text { contents } => Node::Text(contents.borrow().to_string()),
            NodeData::Element { name, attrs, .. } => {
                let pairs = attrs.borrow().iter().map(|a| (a.name.local.to_string(), a.value.to_string())).collect();
                Node::Element(name.local.to_string(), pairs, nodes(node))
            }
            other => panic!("{other:?}"),
        };
        parent.children.borrow().iter().map(convert).collect()
    }

    let dom = parse_document(RcDom::default(), Default::default()).one(format!("<body>{html}<hr>"));
    let mut body = nodes(&dom.document.children.borrow()[0].children.borrow()[1]);
    assert_eq!(body.pop(), Some(element("hr", &[], [])));
    body
}

/// The one attribute or the text of the one element in `html`.
fn sole_text(html: Tag) -> String {
    let mut nodes = parse(html);
    loop {
        match nodes.as_slice() {
            [Node::Text(text)] => return text.clone(),
            [Node::Element(_, attributes, children)] if attributes.is_empty() => nodes = children.clone(),
            [Node::Element(_, attributes, children)] if attributes.len() == 1 && children.is_empty() => {
                return attributes[0].1.clone();
            }
            other => panic!("{other:?}"),
        }
    }
}

fn tokens(css: &str) -> Vec<Token<'_>> {
    let mut parser = Parser::new(css);
    std::iter::from_fn(|| parser.next().ok().cloned()).collect()
}

fn assert_loads_nothing(parser: &mut Parser) {
    while let Ok(token) = parser.next().cloned() {
        match token {
            Token::UnquotedUrl(_) | Token::BadUrl(_) => panic!("{token:?}"),
            Token::Function(name) if ["url", "image-set"].contains(&&*name.to_lowercase()) => panic!("{name}"),
            Token::Function(_) | Token::ParenthesisBlock | Token::SquareBracketBlock | Token::CurlyBracketBlock => {
                let inside = parser.parse_nested_block::<_, _, ()>(|inner| {
                    assert_loads_nothing(inner);
                    Ok(())
                });
                inside.unwrap();
            }
            _ => {}
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn content_and_attributes_read_back(a in text(), b in text(), c in text()) {
        for name in ["div", "pre", "textarea", "title", "svg", "option", "my-card"] {
            let html = tag(name).attr("title", &a).child(&b).child(&c);
            prop_assert_eq!(parse(html), [element(name, &[("title", &a)], words(&(b.clone() + &c)))]);
        }
        let html = tag("p").class(format!("x{a}")).child(tag("img").attr("alt", &b)).child(&c);
        let children = [element("img", &[("alt", &b)], [])].into_iter().chain(words(&c));
        prop_assert_eq!(parse(html), [element("p", &[("class", &format!("x{a}"))], children)]);
    }

    #[test]
    fn nothing_leaves_an_element_that_is_read_as_plain_text(a in text()) {
        for name in ["noscript", "textarea", "xmp", "iframe", "noembed"] {
            let inner = tag("b").attr("title", &a).child(tag("style").child(&a)).child(&a);
            prop_assert!(sole_text(tag(name).child(inner)).ends_with("</b>"));
        }
    }

    #[test]
    fn text_among_code_is_one_string(a in text()) {
        let script = tag("script").child(&a);
        for html in [tag("svg").child(&script), script, tag("p").attr("OnClick", &a)] {
            prop_assert_eq!(&serde_json::from_str::<String>(&sole_text(html)).unwrap(), &a);
        }
        let style = tag("style").child(&a);
        for html in [tag("svg").child(&style), style] {
            let css = sole_text(html);
            prop_assert_eq!(tokens(&css), [Token::QuotedString(readable(&a).into())]);
        }
    }

    #[test]
    fn an_inner_document_holds_only_text(a in text()) {
        prop_assert_eq!(parse(sole_text(tag("iframe").attr("srcdoc", &a))), Vec::from_iter(words(&a)));
    }

    #[test]
    fn a_style_value_stays_in_its_declaration(values in vec(text(), 10)) {
        for value in values {
            let css = sole_text(tag("p").style("color", &value).style("top", "auto"));
            let tokens = tokens(&css);
            let declarations: Vec<_> = tokens.split(|token| *token == Token::Semicolon).collect();
            prop_assert_eq!(&declarations[1..], [[Token::Ident("top".into()), Token::Colon, Token::Ident("auto".into())]]);
            prop_assert!(!tokens.contains(&Token::CurlyBracketBlock) && !tokens.contains(&Token::CloseCurlyBracket));
            for css in [css.clone(), sole_text(tag("p").attr("style", &value))] {
                assert_loads_nothing(&mut Parser::new(&css));
            }
        }
    }

    #[test]
    fn a_name_is_refused_or_read_back(pieces in vec(select(&["a", "Z", "1", "-", ":", "@", ".", " ", "/", ">", "=", "!"][..]), 0..4)) {
        let name = pieces.concat();
        if let Ok(html) = try_tag(&name) {
            prop_assert_eq!(parse(html), [element(&name.to_lowercase(), &[], [])]);
        }
        if let Ok(html) = tag("p").try_attr(&name, "x") {
            prop_assert_eq!(parse(html), [element("p", &[(&name.to_lowercase(), "x")], [])]);
        }
    }
}
