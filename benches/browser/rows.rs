//! The table of `by_hand.js`, as a user of pipewright would write it.

use pipewright::{
    dom::{Element, Error, element},
    reactive::{Signal, batch, signal},
};
use std::{cell::Cell, rc::Rc};

const ADJECTIVES: [&str; 7] = ["quiet", "überfällig", "long-awaited", "small", "second-hand", "spare", "hand-painted"];
const COLOURS: [&str; 5] = ["red", "ochre", "midnight blue", "green", "off-white"];
const NOUNS: [&str; 9] = ["table", "lamp", "bookshelf", "kettle", "bicycle", "rug", "café chair", "mirror", "radio"];

#[derive(Clone, PartialEq)]
struct Row {
    id: usize,
    label: Signal<String>,
    class: Signal<Option<&'static str>>,
}

impl Row {
    fn new(id: usize) -> Self {
        let label = format!("{} {} {} no. {}", ADJECTIVES[id % 7], COLOURS[id % 5], NOUNS[id % 9], id * 37 % 10_007);
        Self { id, label: signal(label), class: signal(None) }
    }
}

#[derive(Default)]
struct Table {
    rows: Signal<Vec<Row>>,
    selected: Cell<Option<Row>>,
    last_id: Cell<usize>,
}

impl Table {
    fn create(&self) {
        let last = self.last_id.replace(self.last_id.get() + 1000);
        self.rows.set((last + 1..=last + 1000).map(Row::new).collect());
    }

    fn update(&self) {
        let mark = |row: &Row| row.label.update(|label| label.push_str(" !!!"));
        batch(|| self.rows.with(|rows| rows.iter().step_by(10).for_each(mark)));
    }

    /// The same change, made to the items, so that their rows are drawn again.
    fn redraw(&self) {
        let mark = |row: &mut Row| row.label = signal(row.label.get() + " !!!");
        self.rows.update(|rows| rows.iter_mut().step_by(10).for_each(mark));
    }

    fn swap(&self) {
        self.rows.update(|rows| rows.swap(1, 998));
    }

    fn clear(&self) {
        self.rows.set(Vec::new());
    }

    fn select(&self, row: &Row) {
        self.selected.replace(Some(row.clone())).into_iter().for_each(|old| old.class.set(None));
        row.class.set(Some("selected"));
    }
}

fn row_view(table: &Rc<Table>, row: &Row) -> Element {
    let (selecting, rows, selected, id) = (Rc::clone(table), table.rows.clone(), row.clone(), row.id);
    let label = element("a").text(&row.label).on("click", move |_| selecting.select(&selected));
    let icon = element("span").class("icon").attr("aria-hidden", true);
    let remove = element("a").child(icon).on("click", move |_| rows.update(|rows| rows.retain(|row| row.id != id)));
    element("tr")
        .class(&row.class)
        .child(element("td").class("id").text(id))
        .child(element("td").class("label").child(label))
        .child(element("td").class("remove").child(remove))
        .child(element("td").class("rest"))
}

fn main() -> Result<(), Error> {
    let table = Rc::new(Table::default());
    let button = |id, run: fn(&Table)| {
        let table = Rc::clone(&table);
        element("button").attr("id", id).text(id).on("click", move |_| run(&table))
    };
    let buttons = [
        button("create", Table::create),
        button("update", Table::update),
        button("redraw", Table::redraw),
        button("swap", Table::swap),
        button("clear", Table::clear),
    ];
    let body = element("tbody").list(table.rows.clone(), |row| row.id, move |row| row_view(&table, row));
    element("div").children(buttons).child(element("table").child(body)).mount("body")?.detach();
    Ok(())
}
