//! Remembers the latest results of work that depends only on its key, for as long as the process runs.

use std::{
    num::NonZeroUsize,
    sync::{LazyLock, Mutex},
};

use lru::LruCache;

use crate::{engine::hash::Hash, sync::locked};

pub struct Recent<T, const MOST: usize>(LazyLock<Mutex<LruCache<Hash, T>>>);

impl<T: Clone, const MOST: usize> Recent<T, MOST> {
    pub const fn new() -> Self {
        Self(LazyLock::new(|| Mutex::new(LruCache::new(NonZeroUsize::new(MOST).expect("there is room for one")))))
    }

    /// A failure is not remembered.
    pub fn get_or_make<E>(&self, key: Hash, make: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        if let Some(known) = locked(&self.0).get(&key) {
            return Ok(known.clone());
        }
        let made = make()?;
        locked(&self.0).put(key, made.clone());
        Ok(made)
    }
}
