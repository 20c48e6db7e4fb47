//! Runs a worker's jobs in turns. Between two turns the worker reads its messages, so a job can be
//! stopped within one slice.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::pin::Pin;
use std::rc::{Rc, Weak};
use std::task::{Context, Waker};

use gloo::events::EventListener;
use gloo::timers::callback::Interval;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent, MessagePort};
use web_time::Instant;

use super::messages::{BUILD, JobId, Message, Request};

/// A little more than a slice, so that the timer alone keeps a job near its full speed.
const TIMER_MILLISECONDS: u32 = 10;

type Task = Pin<Box<dyn Future<Output = ()>>>;

/// Where one job's replies go.
#[derive(Clone, Copy)]
pub(crate) struct Sender(JobId);

impl Sender {
    pub(crate) fn partial(self, reply: impl Serialize) {
        post(&Message::Partial(self.0, reply));
    }

    pub(crate) fn last(self, reply: impl Serialize) {
        post(&Message::Last(self.0, reply));
    }
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &Message<impl Serialize>) {
    scope()
        .post_message(&serde_wasm_bindgen::to_value(message).unwrap_throw())
        .unwrap_throw();
}

struct Runner {
    tasks: VecDeque<(JobId, Task)>,
    /// A message to itself is the quickest way back into the event loop; a timer would wait 4 ms.
    wake: MessagePort,
    is_wake_under_way: bool,
    /// Gives turns too, while there are tasks. WebKit passes each `wake` through the page's thread
    /// and its network process, so a delay in either would stall every job until the page gave up.
    timer: Option<Interval>,
    last_sign_of_life: Instant,
    /// For the timer's callback.
    this: Weak<RefCell<Self>>,
}

impl Runner {
    fn schedule(&mut self) {
        if self.tasks.is_empty() {
            self.timer = None;
            return;
        }
        if !std::mem::replace(&mut self.is_wake_under_way, true) {
            self.wake.post_message(&JsValue::NULL).unwrap_throw();
        }
        self.timer.get_or_insert_with(|| {
            let runner = self.this.upgrade().unwrap_throw();
            Interval::new(TIMER_MILLISECONDS, move || runner.borrow_mut().take_turn())
        });
    }

    fn take_turn(&mut self) {
        if let Some((id, mut task)) = self.tasks.pop_front()
            && task
                .as_mut()
                .poll(&mut Context::from_waker(Waker::noop()))
                .is_pending()
        {
            self.tasks.push_back((id, task));
        }
        if self.last_sign_of_life.elapsed().as_secs() >= 1 {
            self.last_sign_of_life = Instant::now();
            post(&Message::<()>::Alive);
        }
        self.schedule();
    }
}

pub(crate) fn serve<J: DeserializeOwned + 'static>(start: fn(J, Sender) -> Task) {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into())
    }));
    let channel = MessageChannel::new().unwrap_throw();
    let runner = Rc::new_cyclic(|this| {
        RefCell::new(Runner {
            tasks: VecDeque::new(),
            wake: channel.port2(),
            is_wake_under_way: false,
            timer: None,
            last_sign_of_life: Instant::now(),
            this: this.clone(),
        })
    });
    let turns = runner.clone();
    EventListener::new(&channel.port1(), "message", move |_| {
        let runner = &mut *turns.borrow_mut();
        runner.is_wake_under_way = false;
        runner.take_turn();
    })
    .forget();
    channel.port1().start();
    EventListener::new(&scope(), "message", move |event| {
        let runner = &mut *runner.borrow_mut();
        match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data())
            .unwrap_throw()
        {
            Request::Start(id, job) => runner.tasks.push_back((id, start(*job, Sender(id)))),
            Request::Stop(id) => runner.tasks.retain(|(running, _)| *running != id),
        }
        runner.schedule();
    })
    .forget();
    scope().post_message(&BUILD.into()).unwrap_throw();
}
