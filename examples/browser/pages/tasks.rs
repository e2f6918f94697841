//! A task list that is kept in local storage.

use pipewright::{
    dom::{
        Element, Swipe, element, stored,
        web_sys::{KeyboardEvent, wasm_bindgen::JsCast},
    },
    prelude::*,
    reactive::{Signal, computed, signal},
};
use serde::Serialize;

#[derive(Clone, PartialEq, Schema, Serialize)]
struct Task {
    id: u32,
    #[rules(trim, min = 1)]
    title: String,
    done: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Filter {
    All,
    Open,
    Done,
}

impl Filter {
    fn lets_through(self, task: &Task) -> bool {
        self == Self::All || task.done == (self == Self::Done)
    }
}

#[derive(Clone)]
struct Board {
    tasks: Signal<Vec<Task>>,
    filter: Signal<Filter>,
}

impl Board {
    fn add(&self, title: &Signal<String>) {
        let id = self.tasks.with(|tasks| chain!(tasks, map(it.id), max).map_or(1, |last| last + 1));
        let mut task = Task { id, title: title.get(), done: false };
        if task.clean().is_ok() {
            self.tasks.update(|tasks| tasks.push(task));
            title.set(String::new());
        }
    }

    /// A blank title would not be read back, so the task keeps its last one.
    fn save(&self, task: Task) {
        self.tasks.update(|tasks| {
            for old in tasks.iter_mut().filter(|old| old.id == task.id) {
                old.done = task.done;
                if !task.title.trim().is_empty() {
                    old.title.clone_from(&task.title);
                }
            }
        });
    }

    fn remove(&self, id: u32) {
        self.tasks.update(|tasks| tasks.retain(|task| task.id != id));
    }

    /// Swaps a task with its neighbour among those that are shown.
    fn shift(&self, id: u32, step: isize) {
        let filter = self.filter.get();
        self.tasks.update(|tasks| {
            let shown: Vec<_> = (0..tasks.len()).filter(|index| filter.lets_through(&tasks[*index])).collect();
            let row = shown.iter().position(|index| tasks[*index].id == id)?;
            tasks.swap(shown[row], *shown.get(row.checked_add_signed(step)?)?);
            Some(())
        });
    }
}

pub fn view() -> Element {
    let board = Board { tasks: stored("tasks", Vec::new()), filter: signal(Filter::All) };
    let filter = board.filter.clone();
    let shown = chain!(live(&board.tasks), filter(filter.get().lets_through(it)), map(it.clone()));
    let open = chain!(live(&board.tasks), filter(!it.done), count);
    let is_empty = chain!(live(one(&shown)), map(it.is_empty()));
    let filters = [(Filter::All, "All"), (Filter::Open, "Open"), (Filter::Done, "Done")];
    let footer = element("footer")
        .child(element("span").attr("id", "count").text(&open).text(" left"))
        .children(filters.map(|(filter, label)| filter_button(&board.filter, filter, label)));

    element("div")
        .child(new_task(board.clone()))
        .child(element("ul").class("tasks").list(&shown, |task| task.id, move |task| row(&board, task)))
        .child(element("p").class("empty").text("Nothing here.").show(is_empty))
        .child(footer)
}

fn new_task(board: Board) -> Element {
    let title = signal(String::new());
    element("input")
        .attr("id", "new")
        .attr("placeholder", "What needs doing?")
        .attr("aria-label", "New task")
        .attr("autofocus", true)
        .bind_value(&title)
        .on_enter(move || board.add(&title))
}

fn filter_button(chosen: &Signal<Filter>, filter: Filter, label: &str) -> Element {
    let (shown, chosen) = (chosen.clone(), chosen.clone());
    element("button")
        .text(label)
        .attr("aria-pressed", computed(move || shown.get() == filter))
        .on("click", move |_| chosen.set(filter))
}

/// This runs again when the task changes, and the row's nodes stay.
fn row(board: &Board, task: &Task) -> Element {
    let (id, title, done) = (task.id, signal(task.title.clone()), signal(task.done));
    let checkbox = element("input").attr("type", "checkbox").attr("aria-label", "Done").bind_checked(&done);
    let field = element("input").class("title").attr("aria-label", "Title").bind_value(&title);
    let [edited, keyed, swiped, clicked] = [(); 4].map(|()| board.clone());
    let toggled = Task { done: !task.done, ..task.clone() };
    let remove = element("button").class("remove").attr("aria-label", "Remove").text("×");

    element("li")
        .class(task.done.then_some("done"))
        .children([checkbox, field, remove.on("click", move |_| clicked.remove(id))])
        .on("input", move |_| edited.save(Task { id, title: title.get(), done: done.get() }))
        .on("keydown", move |event| {
            let key = event.dyn_ref().filter(|key: &&KeyboardEvent| key.alt_key()).map(KeyboardEvent::key);
            if let Some(key @ ("ArrowUp" | "ArrowDown")) = key.as_deref() {
                event.prevent_default();
                keyed.shift(id, if key == "ArrowUp" { -1 } else { 1 });
            }
        })
        .on_swipe(move |swipe| match swipe {
            Swipe::Left => swiped.remove(id),
            Swipe::Right => swiped.save(toggled.clone()),
            _ => {}
        })
}
