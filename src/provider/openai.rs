//! The chat-completions wire format, with the habits of the servers that speak it. It does no IO.

use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};

use super::message::{Partial, Request, Stop};
use crate::designfile::settings::TokenField;

pub fn body(request: &Request, schema: Option<&Value>, max_tokens: u32, field: TokenField) -> Value {
    let images = request.images.iter().flat_map(|image| {
        let url = format!("data:{};base64,{}", image.media_type, STANDARD.encode(&image.bytes));
        [json!({"type": "text", "text": image.name}), json!({"type": "image_url", "image_url": {"url": url}})]
    });
    // Some servers take only a string.
    let content: Value = match request.images.is_empty() {
        true => request.body.as_str().into(),
        false => images.chain([json!({"type": "text", "text": request.body})]).collect(),
    };
    let mut body = json!({
        "model": request.model,
        "stream": true,
        "stream_options": {"include_usage": true},
        "messages": [{"role": "system", "content": request.instructions}, {"role": "user", "content": content}],
    });
    body[json!(field).as_str().unwrap_or_default()] = max_tokens.into();
    if let Some(schema) = schema {
        body["response_format"] =
            json!({"type": "json_schema", "json_schema": {"name": "answer", "strict": true, "schema": schema}});
    }
    if let Some(effort) = &request.effort {
        body["reasoning_effort"] = effort.as_str().into();
    }
    body
}

/// Takes in one chunk, or a whole answer from a server that does not stream.
pub fn absorb(chunk: &Value, reply: &mut Partial) {
    let choice = &chunk["choices"][0];
    let delta = choice.get("delta").unwrap_or(&choice["message"]);
    reply.text += delta["content"].as_str().unwrap_or_default();
    if let Some(refusal) = delta["refusal"].as_str().filter(|refusal| !refusal.is_empty()) {
        reply.text += refusal;
        reply.stop = Some(Stop::Refusal);
    }
    if let Some(reason) = choice["finish_reason"].as_str().filter(|reason| !reason.is_empty() && *reason != "error") {
        reply.is_whole = true;
        reply.stop = match reason {
            "length" => Some(Stop::Length),
            "content_filter" => Some(Stop::Refusal),
            _ => reply.stop,
        };
    }
    // Some servers repeat the running total in every chunk, so it is replaced and never added.
    if let Some(prompt) = chunk["usage"]["prompt_tokens"].as_u64() {
        let cached = chunk["usage"]["prompt_tokens_details"]["cached_tokens"].as_u64().unwrap_or(0).min(prompt);
        (reply.usage.input_tokens, reply.usage.cache_read_tokens) = (prompt - cached, cached);
        reply.usage.output_tokens = chunk["usage"]["completion_tokens"].as_u64().unwrap_or(0);
    }
}
