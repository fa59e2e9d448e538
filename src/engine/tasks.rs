//! The dynamic graph: each task starts once, when first demanded, and waits only for what it reads.
//! It does not know what a task does. Edges appear as tasks wait, and a wait that would close a cycle is refused.

use std::{
    hash::Hash,
    sync::{Arc, Mutex},
};

use foldhash::HashMap;
use tokio::sync::SetOnce;

use crate::sync::locked;

pub struct Tasks<K, V> {
    results: Mutex<HashMap<K, Arc<SetOnce<Arc<V>>>>>,
    /// What each suspended task is waiting for.
    waits: Mutex<HashMap<K, K>>,
}

impl<K, V> Default for Tasks<K, V> {
    fn default() -> Self {
        Self { results: Mutex::default(), waits: Mutex::default() }
    }
}

impl<K: Clone + Eq + Hash, V: Send + Sync + 'static> Tasks<K, V> {
    /// Starts the task unless it has been started.
    pub fn start<F: Future<Output = V> + Send + 'static>(&self, task: &K, work: impl FnOnce() -> F) {
        let slot = Arc::new(SetOnce::new());
        {
            let mut results = locked(&self.results);
            if results.contains_key(task) {
                return;
            }
            results.insert(task.clone(), slot.clone());
        }
        let work = work();
        tokio::spawn(async move {
            let _ = slot.set(Arc::new(work.await));
        });
    }

    pub fn finished(&self, task: &K) -> Option<Arc<V>> {
        locked(&self.results).get(task)?.get().cloned()
    }

    pub fn started(&self) -> Vec<K> {
        locked(&self.results).keys().cloned().collect()
    }

    /// The result of a task that has been started, for a caller that is no task itself.
    pub async fn result(&self, task: &K) -> Arc<V> {
        let slot = locked(&self.results)[task].clone();
        slot.wait().await.clone()
    }

    /// Suspends `waiter` until `task` is done, or returns the cycle that would never end.
    pub async fn wait(&self, waiter: &K, task: &K) -> Result<Arc<V>, Vec<K>> {
        {
            let mut waits = locked(&self.waits);
            let chain: Vec<K> = std::iter::successors(Some(task), |task| waits.get(task)).cloned().collect();
            if chain.contains(waiter) {
                return Err(chain);
            }
            waits.insert(waiter.clone(), task.clone());
        }
        let result = self.result(task).await;
        locked(&self.waits).remove(waiter);
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn a_cycle_ends_with_an_error_for_one_of_its_tasks() {
        let tasks = Arc::new(Tasks::<u8, bool>::default());
        for (task, other) in [(0, 1), (1, 0)] {
            let shared = tasks.clone();
            tasks.start(&task, || async move { shared.wait(&task, &other).await.is_err() });
        }
        assert_ne!(*tasks.result(&0).await, *tasks.result(&1).await);
    }
}
