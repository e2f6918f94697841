//! What runs in the browser. Both pages load this one program.

mod tasks;

use pipewright::dom::{Error, check_form, select, web_sys::console};
use pipewright_browser_example::signup::Signup;

fn main() {
    // A browser has no standard error stream for `main` to write to.
    if let Err(error) = start() {
        console::error_1(&error.into());
    }
}

fn start() -> Result<(), Error> {
    if select("#tasks").is_some() {
        tasks::view().mount("#tasks")?.detach();
    }
    if select("#signup").is_some() {
        check_form::<Signup>("#signup")?;
    }
    Ok(())
}
