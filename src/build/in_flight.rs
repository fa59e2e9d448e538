//! The requests that have been sent and may outlive their build: under `watch`, the next takes over those it wants.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use tokio::{sync::SetOnce, task::AbortHandle};

use crate::{
    engine::{hash::Hash, node::NodeId},
    provider::{Reply, client::Failure},
    sync::locked,
};

pub type Answered = Arc<SetOnce<Result<Reply, Failure>>>;

struct Sent {
    request: Hash,
    answered: Answered,
    task: AbortHandle,
    /// Whether the present build has asked for it.
    is_wanted: bool,
}

#[derive(Default)]
pub struct InFlight(Mutex<HashMap<NodeId, Sent>>);

impl InFlight {
    /// Joins the node's request if that very one is in flight. Otherwise cancels its old one, and sends this.
    pub fn join_or_send<F>(&self, node: &NodeId, request: Hash, send: F) -> Answered
    where
        F: Future<Output = Result<Reply, Failure>> + Send + 'static,
    {
        let mut all = locked(&self.0);
        if let Some(sent) = all.get_mut(node)
            && sent.request == request
            && sent.answered.get().is_none_or(Result::is_ok)
        {
            sent.is_wanted = true;
            return sent.answered.clone();
        }
        let answered = Answered::default();
        let slot = answered.clone();
        let task = tokio::spawn(async move { drop(slot.set(send.await)) }).abort_handle();
        if let Some(old) = all.insert(node.clone(), Sent { request, answered: answered.clone(), task, is_wanted: true })
        {
            old.task.abort();
        }
        answered
    }

    pub fn cancel(&self, node: &NodeId) {
        if let Some(sent) = locked(&self.0).remove(node) {
            sent.task.abort();
        }
    }

    /// From now on a request is wanted only if it is joined.
    pub fn want_none(&self) {
        for sent in locked(&self.0).values_mut() {
            sent.is_wanted = false;
        }
    }

    /// Also forgets those that have been answered.
    pub fn cancel_unwanted(&self) {
        locked(&self.0).retain(|_, sent| {
            if !sent.is_wanted {
                sent.task.abort();
            }
            sent.is_wanted && sent.answered.get().is_none()
        });
    }
}
