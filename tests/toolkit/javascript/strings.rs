//! Lodash and underscore.string.

use pipewright::{html::tag, prelude::*};

#[test]
fn case() {
    assert_eq!(chain!("hello world", capitalize), "Hello world");
    assert_eq!(chain!(["foo bar", "My name is hi"], title), ["Foo Bar", "My Name Is Hi"]);
    assert_eq!(chain!(["hello world", "MozTransform"], snake_case), ["hello_world", "moz_transform"]);
    assert_eq!(chain!(["hello world", "MozTransform"], kebab_case), ["hello-world", "moz-transform"]);
    assert_eq!(chain!(["hello world", "moz_transform"], camel_case), ["helloWorld", "mozTransform"]);
    assert_eq!(chain!("-moz-transform", camel_case, capitalize), "MozTransform");
    assert_eq!(chain!("hello_world", snake_case, map(it.replace('_', " ")), title), "Hello World");
    assert_eq!(chain!("hey-there foo", snake_case, map(it.replace('_', " ")), capitalize), "Hey there foo");
}

#[test]
fn padding() {
    assert_eq!([3, 6].map(|width| chain!("abc", pad_start(width))), ["abc", "   abc"]);
    assert_eq!([3, 6].map(|width| chain!("abc", pad_end(width))), ["abc", "abc   "]);
    assert_eq!(chain!("abc", pad_start(6, '_'), pad_end(9, '-')), "___abc---");
    assert_eq!(chain!("1", pad_start(8, '0')), "00000001");
    assert_eq!(chain!(["abc", "1"], format("{:^8}")), ["  abc   ", "   1    "]);
}

#[test]
fn cutting() {
    assert_eq!(chain!("  str  ", trim), "str");
    assert_eq!(chain!("  str  ", map((it.trim_start(), it.trim_end()))), ("str  ", "  str"));
    assert_eq!([7, 8].map(|width| chain!("hello world", truncate(width, "..."))), ["hell...", "hello..."]);
}

#[test]
fn formatting() {
    assert_eq!(chain!(1.17, format("{:.1}")), "1.2");
    assert_eq!(chain!("hi", format("\"{}\"")), "\"hi\"");
    assert_eq!(tag("p").child("<div>").to_string(), "<p>&lt;div&gt;</p>");
}
