//! The page's end of a worker: starting it, passing messages, and noticing when it fails.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Interval;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};

use crate::worker::messages::{BUILD, JobId, Message, Reply, Request};

/// Seconds of silence after which a worker with a job counts as dead: while loading, and after.
const PATIENCE: [u32; 2] = [60, 10];

pub enum Event {
    Reply { job: JobId, reply: Reply, last: bool },
    Failed(&'static str),
}

#[derive(Default)]
struct Status {
    /// Requests wait here until the worker has said which build it is.
    waiting: Option<Vec<JsValue>>,
    running: Vec<JobId>,
    silent_seconds: u32,
}

pub struct Connection {
    worker: Worker,
    status: Rc<RefCell<Status>>,
    _listeners: [EventListener; 2],
    _watchdog: Interval,
}

impl Connection {
    /// `name` is that of the worker's program.
    pub fn open(name: &str, report: fn(Event)) -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker =
            Worker::new_with_options(&format!("./start-worker.js?name={name}&build={BUILD}"), &options).ok()?;
        let status = Rc::new(RefCell::new(Status { waiting: Some(Vec::new()), ..Status::default() }));

        let (shared, target) = (status.clone(), worker.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            receive(event.unchecked_ref::<MessageEvent>().data(), &target, &mut shared.borrow_mut())
                .into_iter()
                .for_each(report);
        });
        let shared = status.clone();
        let on_error = EventListener::new_with_options(
            &worker,
            "error",
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                event.prevent_default();
                report(Event::Failed(if shared.borrow().waiting.is_some() {
                    "The background worker could not be loaded."
                } else {
                    "The background worker stopped with an error."
                }));
            },
        );
        let shared = status.clone();
        let watchdog = Interval::new(1000, move || {
            let status = &mut *shared.borrow_mut();
            status.silent_seconds = if status.running.is_empty() { 0 } else { status.silent_seconds + 1 };
            if status.silent_seconds == PATIENCE[usize::from(status.waiting.is_none())] {
                report(Event::Failed("The background worker stopped answering."));
            }
        });
        Some(Self { worker, status, _listeners: [on_message, on_error], _watchdog: watchdog })
    }

    pub fn send(&self, request: &Request) {
        let status = &mut *self.status.borrow_mut();
        match *request {
            Request::Start(job, _) => status.running.push(job),
            Request::Stop(job) => status.running.retain(|&running| running != job),
        }
        let Ok(message) = serde_wasm_bindgen::to_value(request) else { return };
        match &mut status.waiting {
            Some(waiting) => waiting.push(message),
            // If this fails, the watchdog reports it.
            None => drop(self.worker.post_message(&message)),
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn receive(data: JsValue, worker: &Worker, status: &mut Status) -> Option<Event> {
    status.silent_seconds = 0;
    if let Some(waiting) = status.waiting.take() {
        if data.as_string().as_deref() != Some(BUILD) {
            status.waiting = Some(waiting);
            return Some(Event::Failed(
                "The page and its background worker are of different releases; reload the page.",
            ));
        }
        waiting.iter().for_each(|request| drop(worker.post_message(request)));
        return None;
    }
    match serde_wasm_bindgen::from_value(data) {
        Ok(Message::Alive) => None,
        Ok(Message::Partial(job, reply)) => Some(Event::Reply { job, reply, last: false }),
        Ok(Message::Last(job, reply)) => {
            status.running.retain(|&running| running != job);
            Some(Event::Reply { job, reply, last: true })
        }
        Err(_) => Some(Event::Failed("The background worker sent something that the page cannot read.")),
    }
}
