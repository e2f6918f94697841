//! Futures for what the browser does next.

use super::{
    error::Error,
    js::{self, reported},
    listener::{Callback, Listener, Phase},
    page,
};
use alloc::rc::Rc;
use core::{
    cell::Cell,
    future::poll_fn,
    task::{Poll, Waker},
};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Event;

/// Runs a future in the page, starting once the present code has returned.
pub fn spawn_local(future: impl Future<Output = ()> + 'static) {
    js_sys::futures::spawn_local(future);
}

/// Waits until the browser is about to draw the page again. A hidden tab draws nothing.
pub async fn next_frame() {
    struct Request(i32);

    impl Drop for Request {
        fn drop(&mut self) {
            reported(js::window().cancel_animation_frame(self.0));
        }
    }

    let (send, frame) = first_value::<JsValue>();
    let callback = Callback::new(send);
    if let Some(_request) =
        reported(js::window().request_animation_frame(callback.function.unchecked_ref())).map(Request)
    {
        frame.await;
    }
}

/// Waits for the next event of this name on the first element that matches a CSS selector.
///
/// It listens from this call on, until the future ends or is dropped.
///
/// # Errors
/// If the selector is not valid or matches nothing.
pub fn wait_for(selector: impl AsRef<str>, event: impl AsRef<str>) -> impl Future<Output = Result<Event, Error>> {
    let (send, receive) = first_value();
    let listener = page::find(selector.as_ref()).map(|node| Listener::new(&node, event.as_ref(), Phase::Bubble, send));
    async move {
        let _listener = listener?;
        Ok(receive.await)
    }
}

/// A function, and a future of the first value that it is called with.
fn first_value<T>() -> (impl FnMut(T), impl Future<Output = T>) {
    let sent = Rc::new((Cell::new(None), Cell::new(None::<Waker>)));
    let received = Rc::clone(&sent);
    let send = move |value| {
        sent.0.set(sent.0.take().or(Some(value)));
        sent.1.take().into_iter().for_each(Waker::wake);
    };
    let receive = poll_fn(move |context| {
        received.1.set(Some(context.waker().clone()));
        received.0.take().map_or(Poll::Pending, Poll::Ready)
    });
    (send, receive)
}
