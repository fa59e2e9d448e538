//! Reads one HTTP response into a reply, within limits on its silence and its size.

use std::time::Duration;

use eventsource_stream::{EventStreamError, Eventsource};
use futures_util::{Stream, StreamExt, stream};
use reqwest::Response;
use serde_json::Value;
use tokio::time::{Instant, timeout, timeout_at};

use super::{message::Partial, retry::Fault};

/// For an answer's text, for one event, and for a body that is not streamed.
pub const MOST_BYTES: usize = 16 << 20;
/// An event may carry a single token in some hundreds of bytes.
const MOST_STREAMED_BYTES: usize = 128 << 20;
/// How long the usage, which may follow the answer's end, is waited for.
const LINGER: Duration = Duration::from_secs(5);

pub type Absorb = fn(&Value, &mut Partial);

pub fn silent(idle: Duration) -> Fault {
    Fault::transient(format!("nothing came for {} s", idle.as_secs_f64()))
}

pub fn broken(error: reqwest::Error) -> Fault {
    fn root_cause(error: &dyn std::error::Error) -> String {
        error.source().map_or_else(|| error.to_string(), root_cause)
    }
    Fault::transient(format!("the connection failed: {}", root_cause(&error.without_url())))
}

fn endless() -> Fault {
    Fault::rejected("more than any answer could hold")
}

pub async fn read(response: Response, idle: Duration, absorb: Absorb, reply: &mut Partial) -> Result<(), Fault> {
    let (status, headers) = (response.status(), response.headers().clone());
    let header = |name: &str| Some(headers.get(name)?.to_str().ok()?.to_owned());
    reply.request_id = header("request-id").or_else(|| header("x-request-id"));
    if !status.is_success() {
        // A gateway that has tired of waiting does not stop the model behind it.
        reply.is_accepted = matches!(status.as_u16(), 504 | 524);
        return Err(Fault::of_status(status.as_u16(), &headers, &whole(response, idle).await.unwrap_or_default()));
    }
    if header("content-type").is_some_and(|kind| kind.starts_with("application/json")) {
        let body = serde_json::from_str(&whole(response, idle).await?).unwrap_or(Value::Null);
        let taken = take(&body, absorb, reply);
        reply.is_accepted = taken.is_ok() || body.get("choices").is_some();
        taken?;
    } else if let Err(fault) = streamed(response, idle, absorb, reply).await
        && !reply.is_whole
    {
        return Err(fault);
    }
    if reply.is_whole { Ok(()) } else { Err(Fault::transient("the stream was cut off")) }
}

fn take(event: &Value, absorb: Absorb, reply: &mut Partial) -> Result<(), Fault> {
    absorb(event, reply);
    let fault = Fault::in_stream(event).or_else(|| (reply.text.len() > MOST_BYTES).then(endless));
    reply.is_whole &= fault.is_none();
    fault.map_or(Ok(()), Err)
}

async fn whole(mut response: Response, idle: Duration) -> Result<String, Fault> {
    let mut body = Vec::new();
    while let Some(chunk) = timeout(idle, response.chunk()).await.map_err(|_| silent(idle))?.map_err(broken)? {
        body.extend(chunk);
        if body.len() > MOST_BYTES {
            return Err(endless());
        }
    }
    Ok(String::from_utf8_lossy(&body).into_owned())
}

async fn streamed(response: Response, idle: Duration, absorb: Absorb, reply: &mut Partial) -> Result<(), Fault> {
    let mut events = std::pin::pin!(lines(response, idle).eventsource());
    let mut last_call = None;
    while !reply.is_over {
        let next = match reply.is_whole {
            true => timeout_at(*last_call.get_or_insert(Instant::now() + LINGER), events.next()).await.unwrap_or(None),
            false => events.next().await,
        };
        match next {
            None => break,
            Some(Ok(event)) if event.data == "[DONE]" => break,
            Some(Ok(event)) if event.data.is_empty() => {}
            Some(Ok(event)) => match serde_json::from_str(&event.data) {
                Ok(event) => take(&event, absorb, reply)?,
                Err(_) => return Err(Fault::transient("the stream holds a damaged event")),
            },
            Some(Err(EventStreamError::Transport(fault))) => return Err(fault),
            Some(Err(_)) => return Err(Fault::transient("the stream cannot be read")),
        }
    }
    Ok(())
}

/// The body in whole lines, since the parser of events reads an unfinished line again with every chunk.
/// Silence is measured here, in bytes: a server may keep the connection open with comments alone.
fn lines(response: Response, idle: Duration) -> impl Stream<Item = Result<Vec<u8>, Fault>> {
    stream::try_unfold((response, Vec::new(), 0), move |(mut response, mut pending, mut total)| async move {
        while let Some(chunk) = timeout(idle, response.chunk()).await.map_err(|_| silent(idle))?.map_err(broken)? {
            let end = chunk.iter().rposition(|byte| b"\r\n".contains(byte)).map(|at| pending.len() + at + 1);
            total += chunk.len();
            pending.extend(chunk);
            if pending.len() > MOST_BYTES || total > MOST_STREAMED_BYTES {
                return Err(endless());
            }
            if let Some(end) = end {
                let rest = pending.split_off(end);
                return Ok(Some((pending, (response, rest, total))));
            }
        }
        Ok(None)
    })
}
