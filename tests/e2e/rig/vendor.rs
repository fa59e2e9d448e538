//! What the two vendors' services answer 400 to, and how each words a stream.

use serde_json::{Value, json};

pub const STREAM: &str = "200 OK\r\ncontent-type: text/event-stream\r\n\r\n";
pub const JSON: &str = "200 OK\r\ncontent-type: application/json\r\n\r\n";

pub fn objection(is_anthropic: bool, body: &Value) -> Option<String> {
    let rule = |is_broken: bool, what: &str| is_broken.then(|| what.to_owned());
    let prefilled = body["messages"].as_array()?.last()?["role"] != "user";
    if !is_anthropic {
        let (format, has) = (&body["response_format"]["json_schema"], |key| body.get(key).is_some());
        return rule(has("max_tokens") && has("max_completion_tokens"), "two length limits")
            .or(rule(!format.is_null() && (format["strict"] != true || !format["name"].is_string()), "a loose format"))
            .or_else(|| format.get("schema").and_then(|schema| schema_objection(schema, false)));
    }
    let refused =
        ["temperature", "top_p", "top_k", "tool_choice", "thinking"].into_iter().find(|key| body.get(key).is_some());
    refused
        .map(|key| format!("`{key}` is not supported"))
        .or(rule(!body["max_tokens"].is_u64(), "max_tokens is required"))
        .or(rule(body["max_tokens"].as_u64() > Some(128_000), "max_tokens is more than the model allows"))
        .or(rule(prefilled, "a prefilled answer"))
        .or(rule(body.to_string().matches("\"cache_control\":").count() > 4, "more than four cached blocks"))
        .or_else(|| body["output_config"]["format"].get("schema").and_then(|schema| schema_objection(schema, true)))
}

fn schema_objection(root: &Value, is_anthropic: bool) -> Option<String> {
    const REFUSED: [&str; 11] = [
        "$ref",
        "oneOf",
        "allOf",
        "minimum",
        "maximum",
        "multipleOf",
        "minLength",
        "maxLength",
        "minItems",
        "maxItems",
        "patternProperties",
    ];
    let (mut pending, mut optional, mut unions) = (vec![(root, 1)], 0, 0);
    while let Some((schema, depth)) = pending.pop() {
        if let Some(key) = REFUSED.iter().find(|key| schema.get(key).is_some()) {
            return Some(format!("`{key}` in a schema"));
        }
        if is_anthropic && schema["type"].is_array() && schema["enum"].is_array() {
            return Some("an enum with a list of types".to_owned());
        }
        if let Some(properties) = schema["properties"].as_object() {
            if schema["additionalProperties"] != false || depth > 10 {
                return Some("an open or too deep object in a schema".to_owned());
            }
            optional += properties.len() - schema["required"].as_array().map_or(0, Vec::len);
            pending.extend(properties.values().map(|property| (property, depth + 1)));
        }
        unions += usize::from(schema["type"].is_array() || schema["anyOf"].is_array());
        pending.extend(
            schema["anyOf"].as_array().into_iter().flatten().chain(schema.get("items")).map(|inner| (inner, depth)),
        );
    }
    let is_too_loose = if is_anthropic { optional > 24 || unions > 16 } else { optional > 0 };
    (is_too_loose || root["type"] != "object")
        .then(|| "too many optional fields, or a root that is no object".to_owned())
}

/// The events of an answer; the last three end it. `stop` is in Anthropic's words.
pub fn stream(is_anthropic: bool, text: &str, stop: &str) -> Vec<String> {
    billed(is_anthropic, text, stop, [1000, 500, 200])
}

/// The same, with these tokens of input, of input read from the cache, and of output.
pub fn billed(is_anthropic: bool, text: &str, stop: &str, [input, cached, output]: [u64; 3]) -> Vec<String> {
    let letters: Vec<char> = text.chars().collect();
    let pieces = letters.chunks(letters.len() / 3 + 1).map(String::from_iter);
    if is_anthropic {
        let usage = json!({"input_tokens": input, "cache_read_input_tokens": cached, "output_tokens": 1});
        let opening = [
            json!({"type": "message_start", "message": {"usage": usage}}),
            json!({"type": "content_block_start", "index": 0, "content_block": {"type": "thinking", "thinking": ""}}),
            json!({"type": "content_block_delta", "index": 0, "delta": {"type": "thinking_delta", "thinking": "Hm."}}),
            json!({"type": "ping"}),
            json!({"type": "a_kind_yet_to_come"}),
            json!({"type": "content_block_start", "index": 1, "content_block": {"type": "text", "text": ""}}),
        ];
        let deltas = pieces.map(
            |text| json!({"type": "content_block_delta", "index": 1, "delta": {"type": "text_delta", "text": text}}),
        );
        let closing = [
            json!({"type": "content_block_stop", "index": 1}),
            json!({"type": "message_delta", "delta": {"stop_reason": stop}, "usage": {"output_tokens": output}}),
            json!({"type": "message_stop"}),
        ];
        let events = opening.into_iter().chain(deltas).chain(closing);
        return events.map(|event| format!("event: {}\ndata: {event}\n\n", event["type"].as_str().unwrap())).collect();
    }
    let reason = match stop {
        "max_tokens" => "length",
        "refusal" => "content_filter",
        _ => "stop",
    };
    let usage = json!({"prompt_tokens": input + cached, "prompt_tokens_details": {"cached_tokens": cached}, "completion_tokens": output});
    let chunks = pieces.map(|text| json!({"choices": [{"delta": {"content": text}}]}));
    let closing =
        [json!({"choices": [{"delta": {}, "finish_reason": reason}]}), json!({"choices": [], "usage": usage})];
    let events = chunks.chain(closing).map(|chunk| format!("data: {chunk}\n\n"));
    [": keep-alive\n\n".to_owned()].into_iter().chain(events).chain(["data: [DONE]\n\n".to_owned()]).collect()
}

#[test]
fn the_server_objects_to_what_the_services_object_to() {
    let with = |key: &str, value: Value| {
        let mut body = json!({"max_tokens": 1, "messages": [{"role": "user"}]});
        body[key] = value;
        body
    };
    let object =
        |property: Value| json!({"type": "object", "properties": {"a": property}, "additionalProperties": false});
    let optional = json!({"json_schema": {"name": "a", "strict": true, "schema": object(json!({"type": "string"}))}});
    assert_eq!(objection(true, &with("stream", json!(true))), None);
    assert!(objection(true, &with("temperature", json!(0))).is_some());
    assert!(
        objection(true, &with("output_config", json!({"format": {"schema": object(json!({"minimum": 1}))}}))).is_some()
    );
    assert!(objection(false, &with("response_format", optional)).is_some());
}
