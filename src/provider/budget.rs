//! Hard limits on requests and money. A request starts only if its dearest possible outcome still fits.

use std::sync::Mutex;

use tokio::sync::Notify;

use super::message::Usage;
use crate::sync::locked;

/// An answer with less room than this would only be cut off.
const LEAST_ROOM: u32 = 1024;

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
    pub usage: Usage,
}

/// The flag whose limit has been reached.
#[derive(Clone, Copy, Debug)]
pub struct Exhausted(pub &'static str);

/// Money set aside for one attempt. If it is dropped with no charge, as on cancellation, all of it counts as spent.
pub struct Hold<'a> {
    budget: &'a Budget,
    amount: f64,
    used: Option<Usage>,
    /// How many tokens the answer may have.
    pub room: u32,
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
            return Err(Exhausted("--max-requests"));
        }
        state.spent.requests += 1;
        Ok(())
    }

    /// Sets aside the cost of the input and of up to `room` tokens, waiting for others to be charged if need be.
    pub async fn hold(&self, input_cost: f64, token_cost: f64, room: u32) -> Result<Hold<'_>, Exhausted> {
        loop {
            let released = self.released.notified();
            {
                let mut state = locked(&self.state);
                let left =
                    self.max_cost.unwrap_or(f64::MAX) - state.spent.usage.cost.unwrap_or(0.0) - state.held - input_cost;
                let affordable = if left < 0.0 { 0 } else { (left / token_cost.max(1e-15)).min(room.into()) as u32 };
                if affordable == room || state.holders == 0 && affordable >= LEAST_ROOM {
                    let amount =
                        if self.max_cost.is_some() { input_cost + f64::from(affordable) * token_cost } else { 0.0 };
                    (state.held, state.holders) = (state.held + amount, state.holders + 1);
                    return Ok(Hold { budget: self, amount, used: None, room: affordable });
                }
                if state.holders == 0 {
                    return Err(Exhausted("--max-cost"));
                }
            }
            released.await;
        }
    }
}

impl Hold<'_> {
    pub fn charge(mut self, used: Usage) {
        self.used = Some(used);
    }
}

impl Drop for Hold<'_> {
    fn drop(&mut self) {
        let mut state = locked(&self.budget.state);
        state.spent.usage +=
            self.used.unwrap_or(Usage { cost: (self.amount > 0.0).then_some(self.amount), ..Usage::default() });
        (state.held, state.holders) = (state.held - self.amount, state.holders - 1);
        self.budget.released.notify_waiters();
    }
}
