//! A task list held in a signal and rendered through live chains. The page is printed whenever it changes.

use pipewright::{
    html::{Tag, tag},
    prelude::*,
    reactive::{Computed, Signal, batch, computed, effect},
};

struct Task {
    title: String,
    is_done: bool,
}

#[derive(Default)]
struct Board {
    tasks: Signal<Vec<Task>>,
    hides_done: Signal<bool>,
}

impl Board {
    fn add(&self, title: &str) {
        self.tasks.update(|tasks| tasks.push(Task { title: title.into(), is_done: false }));
    }

    fn finish(&self, title: &str) {
        self.tasks.update(|tasks| chain!(tasks, filter(it.title == title), for_each(it.is_done = true)));
    }

    fn page(&self) -> Computed<Tag> {
        let hides_done = self.hides_done.clone();
        let list = chain!(
            live(&self.tasks),
            reject(it.is_done && hides_done.get()),
            sort_by(it.is_done),
            map(tag("li").class(it.is_done.then_some("done")).child(&it.title)),
            then(tag("ul").children(it)),
        );
        let heading = chain!(live(&self.tasks), reject(it.is_done), count, format("{} to do"));
        computed(move || tag("main").child(tag("h1").child(heading.get())).child(list.get()))
    }
}

fn main() {
    let board = Board::default();
    let page = board.page();
    let _printer = effect(move || println!("{}", page.get()));

    // Two writes, one page.
    batch(|| {
        board.add("Water the ferns");
        board.add("Fix the <blink> tag");
    });
    board.finish("Water the ferns");
    // The page comes out the same, so nothing is printed.
    board.finish("Water the ferns");
    board.hides_done.set(true);
}

#[test]
fn the_page_follows_the_board() {
    let board = Board::default();
    let page = board.page();
    board.add("a");
    board.add("<b>");
    board.finish("a");
    let both = r#"<main><h1>1 to do</h1><ul><li>&lt;b&gt;</li><li class="done">a</li></ul></main>"#;
    assert_eq!(page.get().to_string(), both);
    board.hides_done.set(true);
    assert_eq!(page.get().to_string(), "<main><h1>1 to do</h1><ul><li>&lt;b&gt;</li></ul></main>");
}
