//! The requests that have been sent and may outlive their build: under `watch`, the next takes over those it wants.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
};

use tokio::{sync::SetOnce, task::JoinHandle};

use crate::{
    engine::{hash::Hash, node::NodeId},
    provider::{Failure, Reply},
    sync::locked,
};

pub type Answered = Arc<SetOnce<Result<Reply, Failure>>>;

struct Sent {
    request: Hash,
    answered: Answered,
    task: JoinHandle<()>,
    /// Whether the present build has asked for it.
    is_wanted: bool,
}

#[derive(Default)]
pub struct InFlight {
    sent: Mutex<HashMap<NodeId, Sent>>,
    /// Those that have been cancelled, and may not have been charged yet.
    ending: Mutex<Vec<JoinHandle<()>>>,
}

impl InFlight {
    /// Joins the node's request if that very one is in flight. Otherwise cancels its old one, and sends this.
    pub fn join_or_send<F>(&self, node: &NodeId, request: Hash, send: F) -> Answered
    where
        F: Future<Output = Result<Reply, Failure>> + Send + 'static,
    {
        let mut all = locked(&self.sent);
        if let Some(sent) = all.get_mut(node)
            && sent.request == request
            && sent.answered.get().is_none_or(Result::is_ok)
        {
            sent.is_wanted = true;
            return sent.answered.clone();
        }
        let answered = Answered::default();
        let slot = answered.clone();
        let task = tokio::spawn(async move { drop(slot.set(send.await)) });
        if let Some(old) = all.insert(node.clone(), Sent { request, answered: answered.clone(), task, is_wanted: true })
        {
            self.end(old);
        }
        answered
    }

    pub fn cancel(&self, node: &NodeId) {
        if let Some(sent) = locked(&self.sent).remove(node) {
            self.end(sent);
        }
    }

    fn end(&self, sent: Sent) {
        sent.task.abort();
        locked(&self.ending).push(sent.task);
    }

    /// Waits until every cancelled request has ended.
    pub async fn settle(&self) {
        let ending = std::mem::take(&mut *locked(&self.ending));
        futures_util::future::join_all(ending).await;
    }

    /// From now on a request is wanted only if it is joined.
    pub fn want_none(&self) {
        for sent in locked(&self.sent).values_mut() {
            sent.is_wanted = false;
        }
    }

    /// Also forgets those that have been answered.
    pub fn cancel_unwanted(&self) {
        let is_done_with = |_: &NodeId, sent: &mut Sent| !sent.is_wanted || sent.answered.get().is_some();
        locked(&self.sent).extract_if(is_done_with).for_each(|(_, sent)| self.end(sent));
    }
}
