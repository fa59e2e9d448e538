//! Admits a limited number of jobs at once, the highest priority first.
//! It does not know what a job is.

use std::{
    cmp::Reverse,
    collections::BTreeMap,
    sync::{Arc, Mutex},
};

use tokio::sync::oneshot;

use crate::sync::locked;

#[derive(Clone)]
pub struct Gate(Arc<Mutex<Queue>>);

struct Queue {
    width: usize,
    inside: usize,
    arrivals: u64,
    queue: BTreeMap<(Reverse<u32>, u64), oneshot::Sender<Pass>>,
}

/// A place inside the gate, given up on drop.
pub struct Pass(Option<Gate>);

impl Gate {
    pub fn new(width: usize) -> Self {
        Self(Arc::new(Mutex::new(Queue { width: width.max(1), inside: 0, arrivals: 0, queue: BTreeMap::new() })))
    }

    pub async fn enter(&self, priority: u32) -> Pass {
        let (sender, receiver) = oneshot::channel();
        {
            let mut state = locked(&self.0);
            state.arrivals += 1;
            let place = (Reverse(priority), state.arrivals);
            state.queue.insert(place, sender);
            self.admit(&mut state);
        }
        receiver.await.expect("the gate outlives its queue")
    }

    /// Halves the number admitted at once, down to one.
    pub fn narrow(&self) {
        let mut state = locked(&self.0);
        state.width = (state.width.min(state.inside) / 2).max(1);
    }

    /// Admits one more at once, up to `widest`.
    pub fn widen(&self, widest: usize) {
        let mut state = locked(&self.0);
        state.width = (state.width + 1).min(widest.max(1));
        self.admit(&mut state);
    }

    fn admit(&self, state: &mut Queue) {
        while state.inside < state.width {
            let Some((_, waiter)) = state.queue.pop_first() else { return };
            match waiter.send(Pass(Some(self.clone()))) {
                Ok(()) => state.inside += 1,
                // The waiter has gone. Its pass must not release a place that it never took.
                Err(mut unused) => unused.0 = None,
            }
        }
    }
}

impl Drop for Pass {
    fn drop(&mut self) {
        if let Some(gate) = self.0.take() {
            let mut state = locked(&gate.0);
            state.inside -= 1;
            gate.admit(&mut state);
        }
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn the_longest_path_goes_first() {
        let gate = Gate::new(1);
        let first = gate.enter(0).await;
        let mut low = Box::pin(gate.enter(1));
        let mut high = Box::pin(gate.enter(9));
        assert!((&mut low).now_or_never().is_none() && (&mut high).now_or_never().is_none());
        drop(first);
        assert!((&mut low).now_or_never().is_none());
        drop(high.await);
        low.await;
    }
}
