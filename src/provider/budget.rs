//! Hard limits on requests and money. An attempt starts only if its dearest possible outcome still fits.

use std::{fmt, sync::Mutex};

use tokio::sync::Notify;

use super::message::Usage;
use crate::sync::locked;

#[derive(Default)]
pub struct Budget {
    pub max_requests: Option<usize>,
    pub max_cost: Option<f64>,
    state: Mutex<Account>,
    released: Notify,
}

#[derive(Default)]
struct Account {
    spent: Spent,
    held: f64,
    holders: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Spent {
    pub requests: usize,
    /// The attempts that never said what they used, and count as the most that they could have cost.
    pub unreported: usize,
    pub usage: Usage,
}

/// The limit that has been reached.
#[derive(Clone, Copy, Debug)]
pub enum Exhausted {
    Requests,
    /// With the most that the attempt could cost.
    Cost(f64),
}

impl fmt::Display for Exhausted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Requests => f.write_str("--max-requests is reached"),
            Self::Cost(most) => {
                write!(f, "--max-cost is reached: its request could cost up to ${:.2}", (most * 100.0).ceil() / 100.0)
            }
        }
    }
}

/// Money set aside for one attempt, until this is dropped.
pub struct Hold<'a> {
    budget: &'a Budget,
    pub amount: f64,
}

impl Budget {
    pub fn new(max_requests: Option<usize>, max_cost: Option<f64>) -> Self {
        Self { max_requests, max_cost, ..Self::default() }
    }

    pub fn spent(&self) -> Spent {
        locked(&self.state).spent
    }

    pub fn count_request(&self) -> Result<(), Exhausted> {
        let mut state = locked(&self.state);
        if self.max_requests.is_some_and(|most| state.spent.requests >= most) {
            return Err(Exhausted::Requests);
        }
        state.spent.requests += 1;
        Ok(())
    }

    /// Waits for others to be charged if need be. An answer is never given less room to make it fit:
    /// it would be cut off, and bought again by the next build.
    pub async fn hold(&self, amount: f64) -> Result<Hold<'_>, Exhausted> {
        loop {
            let released = self.released.notified();
            {
                let mut state = locked(&self.state);
                let left = self.max_cost.unwrap_or(f64::INFINITY) - state.spent.usage.cost.unwrap_or(0.0);
                if amount > left {
                    return Err(Exhausted::Cost(amount));
                }
                if state.holders == 0 || state.held + amount <= left {
                    (state.held, state.holders) = (state.held + amount, state.holders + 1);
                    return Ok(Hold { budget: self, amount });
                }
            }
            released.await;
        }
    }
}

impl Hold<'_> {
    pub fn charge(&self, used: Usage, is_unreported: bool) {
        let spent = &mut locked(&self.budget.state).spent;
        spent.usage += used;
        spent.unreported += usize::from(is_unreported);
    }
}

impl Drop for Hold<'_> {
    fn drop(&mut self) {
        let mut state = locked(&self.budget.state);
        (state.held, state.holders) = (state.held - self.amount, state.holders - 1);
        self.budget.released.notify_waiters();
    }
}
