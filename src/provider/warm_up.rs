//! Holds back the requests of a kind until a response to the first has begun, as only then can its cached prompt be read.
//! It does not know what makes a kind.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex},
    time::Duration,
};

use tokio::{sync::SetOnce, time::timeout};

use crate::{engine::hash::Hash, sync::locked};

const LONGEST_WAIT: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct WarmUp {
    begun: Mutex<HashMap<Hash, Arc<SetOnce<()>>>>,
    /// How long responses have taken to begin, and how long from there to their end, each summed.
    pace: Mutex<(Duration, Duration)>,
}

impl WarmUp {
    /// Returns what the caller sets when its own response begins.
    pub async fn wait(&self, kind: Hash) -> Arc<SetOnce<()>> {
        let (begun, is_first) = {
            let mut kinds = locked(&self.begun);
            let is_first = !kinds.contains_key(&kind);
            (kinds.entry(kind).or_default().clone(), is_first)
        };
        // Where responses arrive all at once, as behind a proxy that buffers, waiting would double each stage's time.
        let (silent, streaming) = *locked(&self.pace);
        if !is_first && silent <= streaming {
            let _ = timeout(LONGEST_WAIT, begun.wait()).await;
        }
        begun
    }

    pub fn learn(&self, silent: Duration, streaming: Duration) {
        let mut pace = locked(&self.pace);
        *pace = (pace.0 + silent, pace.1 + streaming);
    }
}

#[cfg(test)]
mod tests {
    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn others_of_a_kind_wait_for_the_first_unless_responses_begin_late() {
        for (silent, streaming, waits) in [(0, 0, true), (1, 30, true), (2, 0, false)] {
            let warm_up = WarmUp::default();
            warm_up.learn(Duration::from_secs(silent), Duration::from_secs(streaming));
            let goes = |kind| warm_up.wait(Hash::of(kind)).now_or_never();
            let first = goes("page").unwrap();
            assert!(goes("layout").is_some());
            assert_eq!(goes("page").is_none(), waits, "{silent} s, then {streaming} s");
            first.set(()).unwrap();
            assert!(goes("page").is_some());
        }
    }
}
