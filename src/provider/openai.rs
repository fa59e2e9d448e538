//! The chat-completions wire format, with the habits of the servers that speak it. It does no IO.

use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};

use super::message::{Partial, Request, Stop, Usage};
use crate::designfile::settings::TokenField;

pub fn body(request: &Request, schema: Option<&Value>, field: TokenField) -> Value {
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
    if field != TokenField::None {
        body[json!(field).as_str().unwrap_or_default()] = request.room.into();
    }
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
    let usage = &chunk["usage"];
    if let Some(prompt) = usage["prompt_tokens"].as_u64() {
        let count = |value: &Value| value.as_u64().unwrap_or(0);
        let read = count(&usage["prompt_tokens_details"]["cached_tokens"]).min(prompt);
        let written = count(&usage["prompt_tokens_details"]["cache_write_tokens"]).min(prompt - read);
        reply.usage = Usage {
            input_tokens: prompt - read - written,
            cache_read_tokens: read,
            cache_write_tokens: written,
            // Gemini leaves thinking out of the completion, and counts it in the total.
            output_tokens: count(&usage["completion_tokens"]).max(count(&usage["total_tokens"]).saturating_sub(prompt)),
            cost: None,
        };
        reply.has_final_usage = reply.is_whole;
        reply.is_over = reply.is_whole && choice.is_null();
    }
}
