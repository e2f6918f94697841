//! Boxes, observables, triggers and tags.

use pipewright::{html::tag, prelude::*, reactive::*};
use std::fmt::Display;

/// What an effect prints for each value of `read`.
fn printed<T: Display>(read: impl Fn() -> T + 'static) -> (Signal<Vec<String>>, Watcher) {
    let lines = signal(Vec::new());
    let out = lines.clone();
    (lines, effect(move || out.update(|lines| lines.push(read().to_string()))))
}

#[test]
fn nicescript_boxes_follow_each_other() {
    let (x, y) = (signal(5), signal(5));
    let double = chain!(live(one(&y)), multiply(2));
    let factor = y.clone();
    let area = chain!(live(one(&x)), map(it * factor.get()));
    assert_eq!(area.get(), 25);
    x.set(10);
    y.set(3);
    assert_eq!((double.get(), area.get()), (6, 30));

    let word = signal("qwe");
    let loud = chain!(live(one(&word)), format("{}!"));
    let (lines, _listener) = printed(move || loud.get());
    word.set("asd");
    assert_eq!(lines.get(), ["qwe!", "asd!"]);
}

#[test]
fn nicescript_tags_nest_and_follow_a_box() {
    let bold = tag("b").style("color", "red").child("c");
    let block = tag("div").children(["a", " "]).child(tag("i").child("b")).child(bold);
    assert_eq!(
        block.style("margin", "10px").style("font-size", "20px").to_string(),
        r#"<div style="margin:10px;font-size:20px">a <i>b</i><b style="color:red">c</b></div>"#
    );

    let data = signal(None);
    let view = chain!(live(one(&data)), map(tag("div").child(it.unwrap_or("Loading..."))));
    let (lines, _listener) = printed(move || view.get());
    data.set(Some("Ready"));
    assert_eq!(lines.get(), ["<div>Loading...</div>", "<div>Ready</div>"]);
}

#[test]
fn ouml_observes_parts_of_a_list() {
    let list = signal(vec!['a', 'b', 'c']);
    let (length, head) = (chain!(live(&list), count), chain!(live(&list), first, or('?')));
    let (lengths, _watcher) = printed(move || length.get());
    let (heads, watcher) = printed(move || head.get());
    list.update(|list| list.remove(0));
    watcher.stop();
    list.update(|list| list[0] = 'z');
    assert_eq!([lengths.get(), heads.get()], [["3", "2"], ["a", "b"]]);
}

#[test]
fn sosoeasy_defines_watches_and_unwatches() {
    let (u, v) = (signal(1), signal(2));
    let other = v.clone();
    let total = chain!(live(one(&u)), add(other.get()));
    assert_eq!(total.get(), 3);
    u.set(-2);
    let seen = signal(Vec::new());
    let [once, twice] = [1, 2].map(|factor| {
        let seen = seen.clone();
        total.watch(move |new, _| seen.update(|seen| seen.push(factor * new)))
    });
    u.set(5);
    drop(once);
    v.set(5);
    v.set(100);
    drop(twice);
    v.set(0);
    assert_eq!(seen.get(), [7, 14, 20, 210]);
}

#[test]
fn sosoeasy_binds_text_and_children() {
    let (name, numbers) = (signal("Al"), signal(vec![1, 2]));
    let greeting = chain!(live(one(&name)), format("I am {}"), map(tag("div").child(it)));
    let list = chain!(live(&numbers), map(tag("li").child(it)), then(tag("ul").children(it)));
    assert_eq!(format!("{}{}", greeting.get(), list.get()), "<div>I am Al</div><ul><li>1</li><li>2</li></ul>");
    name.set("Bo");
    numbers.set(chain!(numbers.get(), append(3)));
    assert_eq!(
        format!("{}{}", greeting.get(), list.get()),
        "<div>I am Bo</div><ul><li>1</li><li>2</li><li>3</li></ul>"
    );
}

#[test]
fn useless_triggers_barriers_and_properties() {
    let (moved, ready, value, heard) = (Trigger::new(), Barrier::new(), signal(0), signal(Vec::new()));
    let note = |label: &'static str| {
        let heard = heard.clone();
        move |number: &i32| heard.update(|heard| heard.push((label, *number)))
    };
    let changed = note("value");
    let _listeners = [moved.on(note("on")), moved.once(note("once")), value.watch(move |new, _| changed(new))];
    moved.fire(12);
    moved.fire(33);
    ready.open(1);
    let _late = ready.on(note("ready"));
    value.set(10);
    value.set(10);
    assert_eq!(heard.get(), [("on", 12), ("once", 12), ("on", 33), ("ready", 1), ("value", 10)]);
}
