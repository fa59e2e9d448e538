//! The account of one attempt. It is closed when it is dropped, so one that is cancelled is charged and logged too.

use super::{
    budget::Hold,
    message::{Attempt, Partial, Reply, Request, USUAL_BYTES_PER_TOKEN, Usage},
};
use crate::{designfile::settings::Price, process};

/// Tokenizers average more bytes than this on text and code, so a cost held by it is an upper bound.
const FEWEST_BYTES_PER_TOKEN: f64 = 2.0;

pub type Record<'a> = &'a (dyn Fn(&Attempt) + Sync);

/// The most that one attempt can cost.
pub fn dearest(request: &Request, price: &Price) -> f64 {
    let constraint = request.schema.as_ref().map_or(0, |schema| schema.to_string().len());
    let input = request.tokens(FEWEST_BYTES_PER_TOKEN) + (constraint as f64 / FEWEST_BYTES_PER_TOKEN) as u64;
    let output = Usage { output_tokens: request.room.into(), ..Usage::default() };
    Usage { cache_write_tokens: input, ..output }.at(price).max(Usage { input_tokens: input, ..output }.at(price))
}

pub struct Tally<'a> {
    pub partial: Partial,
    pub fault: Option<String>,
    pub request: &'a Request,
    pub price: Option<Price>,
    pub hold: Hold<'a>,
    pub record: Record<'a>,
}

impl Tally<'_> {
    fn is_unreported(&self) -> bool {
        self.partial.is_accepted && !self.partial.has_final_usage
    }

    /// Thinking is paid for and never seen, so what did arrive says nothing of what an unreported attempt cost.
    pub fn reply(&self) -> Reply {
        let text = process::without_keys(&self.partial.text);
        let mut usage = self.partial.usage;
        usage.cost = self.price.map(|price| usage.at(&price));
        if self.is_unreported() {
            usage.output_tokens = usage.output_tokens.max((text.len() as f64 / USUAL_BYTES_PER_TOKEN) as u64);
            usage.input_tokens += if usage.all_input() == 0 { self.request.tokens(USUAL_BYTES_PER_TOKEN) } else { 0 };
            usage.cost = self.price.map(|price| usage.at(&price).max(self.hold.amount));
        }
        Reply { text, stop: self.partial.stop.unwrap_or_default(), usage }
    }
}

impl Drop for Tally<'_> {
    fn drop(&mut self) {
        let reply = self.reply();
        self.hold.charge(reply.usage, self.is_unreported() && self.price.is_some());
        (self.record)(&Attempt { reply, request_id: self.partial.request_id.take(), fault: self.fault.take() });
    }
}
