//! Views for the tests in `tests/browser/*.py`, which start one by name and then work on it.

mod chains;
mod events;
mod forms;
mod harness;
mod lists;
mod storage;
mod values;

use pipewright::dom::{Element, web_sys::console};
use wasm_bindgen::prelude::*;

fn main() {
    std::panic::set_hook(Box::new(|panic| console::error_1(&panic.to_string().into())));
}

/// Mounts the view of this name.
#[wasm_bindgen]
pub fn start(name: &str) -> Result<(), JsValue> {
    let view: fn() -> Element = match name {
        "greeting" => values::greeting,
        "properties" => values::properties,
        "hostile" => values::hostile,
        "children" => values::children,
        "controls" => values::controls,
        "mistakes" => values::mistakes,
        "rows" => lists::rows,
        "editable_rows" => lists::editable_rows,
        "nested_rows" => lists::nested_rows,
        "restless_row" => lists::restless_row,
        "gestures" => events::gestures,
        "scrolling" => events::scrolling,
        "waiting" => events::waiting,
        "everything" => events::everything,
        "notes" => storage::notes,
        "secrets" => storage::secrets,
        "order" => forms::order,
        "parallel" => chains::parallel,
        "timed" => chains::timed,
        _ => return Err(format!("there is no view `{name}`").into()),
    };
    harness::keep(view().mount("#app")?);
    Ok(())
}
