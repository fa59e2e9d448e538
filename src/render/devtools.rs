//! Calls to Chromium's DevTools protocol, which is numbered JSON messages over a WebSocket.
//! It knows no method, and listens to no event.

use std::collections::HashMap;

use futures_util::{SinkExt, StreamExt};
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::{mpsc, oneshot};
use tokio_tungstenite::tungstenite::{Message, protocol::WebSocketConfig};

/// What went wrong, in Chromium's words.
pub type Refusal = String;

type Outgoing = (Value, oneshot::Sender<Result<Value, Refusal>>);

/// The browser itself, or one of its tabs.
#[derive(Clone)]
pub struct Session {
    calls: mpsc::UnboundedSender<Outgoing>,
    id: Option<String>,
}

#[derive(Deserialize)]
struct Response {
    id: u64,
    #[serde(default)]
    result: Value,
    error: Option<Value>,
}

/// Returns the browser's session, and the loop that serves it. The loop ends when the connection does.
pub async fn connect(address: &str) -> Result<(Session, impl Future<Output = ()> + use<>), Refusal> {
    // A screenshot is one message.
    let unlimited = WebSocketConfig::default().max_message_size(None).max_frame_size(None);
    let connected = tokio_tungstenite::connect_async_with_config(address, Some(unlimited), true).await;
    let (mut socket, _) = connected.map_err(|error| error.to_string())?;
    let (calls, mut queue) = mpsc::unbounded_channel::<Outgoing>();
    let serve = async move {
        let mut unanswered = HashMap::new();
        for id in 1_u64.. {
            tokio::select! {
                Some((mut message, caller)) = queue.recv() => {
                    message["id"] = id.into();
                    unanswered.insert(id, caller);
                    if socket.send(Message::text(message.to_string())).await.is_err() {
                        return;
                    }
                }
                message = socket.next() => {
                    let Some(Ok(message)) = message else { return };
                    if let Ok(Response { id, result, error }) = serde_json::from_slice(&message.into_data())
                        && let Some(caller) = unanswered.remove(&id)
                    {
                        let refusal = error.map(|error| error["message"].as_str().unwrap_or_default().to_owned());
                        // The caller may have given up.
                        let _ = caller.send(refusal.map_or(Ok(result), Err));
                    }
                }
            }
        }
    };
    Ok((Session { calls, id: None }, serve))
}

impl Session {
    pub async fn call(&self, method: &str, parameters: Value) -> Result<Value, Refusal> {
        let mut message = json!({"method": method});
        message["params"] = parameters;
        if let Some(id) = &self.id {
            message["sessionId"] = id.as_str().into();
        }
        let (caller, answer) = oneshot::channel();
        // If the loop has ended, the caller's half is dropped, which the wait below reports.
        let _ = self.calls.send((message, caller));
        answer.await.unwrap_or_else(|_| Err("the connection to it was closed".to_owned()))
    }

    /// The session of the tab with this id.
    pub async fn attach(&self, target: &Value) -> Result<Self, Refusal> {
        let attached = self.call("Target.attachToTarget", json!({"targetId": target, "flatten": true})).await?;
        Ok(Self { calls: self.calls.clone(), id: attached["sessionId"].as_str().map(str::to_owned) })
    }
}
