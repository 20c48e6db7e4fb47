//! The page's end of a worker: starting it, passing messages, and noticing when it fails.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::timers::callback::Interval;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};

use crate::state::{WorkerEvent, WorkerFailure};
use crate::worker::messages::{
    AuditorReply, BUILD, Job, JobId, Message, Program, ReaderReply, Reply, Request, SearcherReply,
};

/// Seconds of silence after which a worker with a job counts as dead.
const PATIENCE: u32 = 10;
/// After this long the user hears of a download. It goes on, since the line may only be slow.
const PATIENCE_WHILE_LOADING: u32 = 5;
/// The reader gives no sign of life within a file, and a large workbook takes long.
const PATIENCE_WHILE_READING: u32 = 180;

/// What has passed between the page and one worker.
#[derive(Default)]
struct Traffic {
    /// Requests wait here until the worker has said which build it is.
    waiting: Option<Vec<JsValue>>,
    running: Vec<JobId>,
    silent_seconds: u32,
}

pub(crate) struct Connection {
    worker: Worker,
    traffic: Rc<RefCell<Traffic>>,
    _listeners: [EventListener; 2],
    _watchdog: Interval,
}

impl Connection {
    /// Starts the worker. All that it says or suffers goes to `report`.
    pub(crate) fn open(program: Program, report: fn(WorkerEvent)) -> Option<Self> {
        let name = match program {
            Program::Searcher => "worker",
            Program::Auditor => "auditor",
            Program::Reader => "reader",
        };
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let address = format!("./start-worker.js?name={name}&build={BUILD}");
        let worker = Worker::new_with_options(&address, &options).ok()?;
        let traffic = Rc::new(RefCell::new(Traffic {
            waiting: Some(Vec::new()),
            ..Traffic::default()
        }));

        let (shared, target) = (traffic.clone(), worker.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            let data = event.unchecked_ref::<MessageEvent>().data();
            let heard = receive(data, program, &target, &mut shared.borrow_mut());
            if let Some(event) = heard {
                report(event);
            }
        });
        let shared = traffic.clone();
        let options = EventListenerOptions::enable_prevent_default();
        let on_error = EventListener::new_with_options(&worker, "error", options, move |event| {
            event.prevent_default();
            let failure = match shared.borrow().waiting {
                Some(_) => WorkerFailure::NotLoaded,
                None => WorkerFailure::Crashed,
            };
            report(WorkerEvent::Failed(failure));
        });
        let shared = traffic.clone();
        let watchdog = Interval::new(1000, move || {
            let traffic = &mut *shared.borrow_mut();
            traffic.silent_seconds += 1;
            if traffic.running.is_empty() {
                traffic.silent_seconds = 0;
            }
            let silent = WorkerEvent::Failed(WorkerFailure::Silent);
            let (patience, event) = match program {
                _ if traffic.waiting.is_some() => {
                    (PATIENCE_WHILE_LOADING, WorkerEvent::Stalled(program))
                }
                Program::Reader => (PATIENCE_WHILE_READING, silent),
                Program::Searcher | Program::Auditor => (PATIENCE, silent),
            };
            if traffic.silent_seconds == patience {
                report(event);
            }
        });
        Some(Self {
            worker,
            traffic,
            _listeners: [on_message, on_error],
            _watchdog: watchdog,
        })
    }

    /// Gives the requests that wait for this worker's download to a new one.
    pub(crate) fn reopen(self, program: Program, report: fn(WorkerEvent)) -> Option<Self> {
        if self.traffic.borrow().waiting.is_none() {
            return Some(self);
        }
        let traffic = Traffic {
            silent_seconds: 0,
            ..self.traffic.take()
        };
        drop(self);
        let new = Self::open(program, report)?;
        new.traffic.replace(traffic);
        Some(new)
    }

    pub(crate) fn send(&self, request: &Request<Job>) {
        let traffic = &mut *self.traffic.borrow_mut();
        match *request {
            Request::Start(job, _) => traffic.running.push(job),
            Request::Stop(job) => traffic.running.retain(|&running| running != job),
        }
        let Ok(message) = serde_wasm_bindgen::to_value(request) else {
            return;
        };
        match &mut traffic.waiting {
            Some(waiting) => waiting.push(message),
            None => post(&self.worker, &message),
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn post(worker: &Worker, message: &JsValue) {
    // If this fails, the watchdog reports it.
    let _ = worker.post_message(message);
}

fn receive(
    data: JsValue,
    program: Program,
    worker: &Worker,
    traffic: &mut Traffic,
) -> Option<WorkerEvent> {
    traffic.silent_seconds = 0;
    if let Some(waiting) = traffic.waiting.take() {
        if data.as_string().as_deref() != Some(BUILD) {
            traffic.waiting = Some(waiting);
            return Some(WorkerEvent::Failed(WorkerFailure::OtherRelease));
        }
        for request in &waiting {
            post(worker, request);
        }
        return Some(WorkerEvent::Loaded(program));
    }
    let event = match program {
        Program::Searcher => decode::<SearcherReply>(data),
        Program::Auditor => decode::<AuditorReply>(data),
        Program::Reader => decode::<ReaderReply>(data),
    }?;
    if let WorkerEvent::Reply {
        job, last: true, ..
    } = event
    {
        traffic.running.retain(|&running| running != job);
    }
    Some(event)
}

fn decode<R: DeserializeOwned + Into<Reply>>(data: JsValue) -> Option<WorkerEvent> {
    let (job, reply, last) = match serde_wasm_bindgen::from_value::<Message<R>>(data) {
        Ok(Message::Alive) => return None,
        Ok(Message::Partial(job, reply)) => (job, reply, false),
        Ok(Message::Last(job, reply)) => (job, reply, true),
        Err(_) => return Some(WorkerEvent::Failed(WorkerFailure::Unreadable)),
    };
    let reply = Box::new(reply.into());
    Some(WorkerEvent::Reply { job, reply, last })
}
