//! How components reach the state: they read it through [`Shared`] and change it by [`dispatch`].

use std::cell::{Ref, RefCell, RefMut};
use std::rc::Rc;

use yew::{Callback, Properties};

use super::browser;
use crate::state::storage::Autosave;
use crate::state::{Action, Reaction, State};

thread_local! {
    static DISPATCHER: RefCell<Callback<Action>> = RefCell::default();
    static STATE: Shared = Shared::default();
}

pub(crate) fn set_dispatcher(dispatcher: Callback<Action>) {
    DISPATCHER.set(dispatcher);
}

/// Yew handles the action after the current event, so the state may be borrowed during this call.
pub(crate) fn dispatch(action: impl Into<Action>) {
    let action = action.into();
    if action.may_repeat() || !browser::is_repeated_click() {
        DISPATCHER.with_borrow(Callback::clone).emit(action);
    }
}

/// For event handlers that need to read the state.
pub(crate) fn current() -> Shared {
    STATE.with(Shared::clone)
}

/// A handle on the state, and on the autosave that its store effects drive.
#[derive(Clone, Default)]
pub(crate) struct Shared {
    state: Rc<RefCell<State>>,
    autosave: Rc<RefCell<Autosave>>,
}

impl Shared {
    pub(crate) fn get(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    /// What is saved of this tab's documents, and what is not.
    pub(crate) fn autosave(&self) -> Ref<'_, Autosave> {
        self.autosave.borrow()
    }

    /// Only for `effects`.
    pub(crate) fn autosave_mut(&self) -> RefMut<'_, Autosave> {
        self.autosave.borrow_mut()
    }

    /// Only for `effects`; components [`dispatch`].
    pub(crate) fn reduce(&self, action: Action) -> Reaction {
        self.state.borrow_mut().reduce(action)
    }
}

/// Never equal, so that a component which takes the state is redrawn with its parent.
impl PartialEq for Shared {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct StateProps {
    pub shared: Shared,
}
