//! Measuring an element.

use gloo::timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// The inner size of an element in pixels, kept up to date.
#[hook]
pub(crate) fn use_size(element: &NodeRef) -> Option<(i32, i32)> {
    let size = use_state_eq(|| None);
    let setter = size.setter();
    use_effect_with(element.clone(), move |element| {
        let element = element
            .cast::<Element>()
            .expect("a mounted element can be measured");
        let observed = element.clone();
        let measure = move || setter.set(Some((observed.client_width(), observed.client_height())));
        measure();
        // Resizing inside the observer's own callback would raise a loop error.
        let later = Closure::<dyn Fn()>::new(move || {
            Timeout::new(0, measure.clone()).forget();
        });
        let observer = ResizeObserver::new(later.as_ref().unchecked_ref())
            .expect("a mounted element can be measured");
        observer.observe(&element);
        move || {
            observer.disconnect();
            // The callback has to live as long as the observer.
            drop(later);
        }
    });
    *size
}
