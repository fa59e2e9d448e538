//! The Messages API's wire format. It does no IO.

use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};

use super::message::{Partial, Request, Stop};

pub const VERSION: &str = "2026-10-21";

/// Current models refuse `temperature`, a prefilled answer and a `thinking` setting, so none is sent.
pub fn body(request: &Request, schema: Option<&Value>) -> Value {
    let images = request.images.iter().flat_map(|image| {
        let source = json!({"type": "base64", "media_type": image.media_type, "data": STANDARD.encode(&image.bytes)});
        [json!({"type": "text", "text": image.name}), json!({"type": "image", "source": source})]
    });
    let content: Vec<_> = images.chain([json!({"type": "text", "text": request.body})]).collect();
    let mut body = json!({
        "model": request.model,
        "max_tokens": request.room,
        "stream": true,
        "system": [{"type": "text", "text": request.instructions, "cache_control": {"type": "ephemeral"}}],
        "messages": [{"role": "user", "content": content}],
    });
    if let Some(schema) = schema {
        body["output_config"]["format"] = json!({"type": "json_schema", "schema": schema});
    }
    if let Some(effort) = &request.effort {
        body["output_config"]["effort"] = effort.as_str().into();
    }
    body
}

/// Takes in one event. Thinking blocks, pings and events of kinds yet to come are passed over.
pub fn absorb(event: &Value, reply: &mut Partial) {
    let text = |block: &Value| block["text"].as_str().unwrap_or_default().to_owned();
    let message = match event["type"].as_str().unwrap_or_default() {
        "message_start" => &event["message"],
        "content_block_start" => return reply.text += &text(&event["content_block"]),
        "content_block_delta" => return reply.text += &text(&event["delta"]),
        "message_stop" => return (reply.is_whole, reply.is_over) = (true, true),
        // A gateway may answer in one piece.
        "message" => {
            reply.text = crate::json::items(&event["content"]).iter().map(text).collect();
            reply.is_whole = true;
            event
        }
        _ => event,
    };
    let usage = &mut reply.usage;
    for (field, total) in [
        ("input_tokens", &mut usage.input_tokens),
        ("cache_read_input_tokens", &mut usage.cache_read_tokens),
        ("cache_creation_input_tokens", &mut usage.cache_write_tokens),
        ("output_tokens", &mut usage.output_tokens),
    ] {
        *total = message["usage"][field].as_u64().unwrap_or(*total);
    }
    let ending = message.get("delta").unwrap_or(message);
    let reason = ending["stop_reason"].as_str();
    reply.has_final_usage |= reason.is_some() && message["usage"]["output_tokens"].is_u64();
    let details = ["category", "explanation"].map(|field| ending["stop_details"][field].as_str());
    if reason == Some("refusal") && details.iter().any(Option::is_some) {
        reply.text = format!("{}\n\n{}", details.into_iter().flatten().collect::<Vec<_>>().join(": "), reply.text);
    }
    reply.stop = match reason {
        Some("max_tokens") => Some(Stop::Length),
        Some("refusal") => Some(Stop::Refusal),
        Some("model_context_window_exceeded") => Some(Stop::ContextFull),
        Some(_) => Some(Stop::Done),
        None => reply.stop,
    };
}
