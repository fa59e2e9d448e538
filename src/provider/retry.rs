//! What an HTTP failure means: try again, give up on this request, or stop the build. It follows the vendors' SDKs.

use std::time::{Duration, SystemTime};

use reqwest::header::HeaderMap;
use serde_json::Value;

const FIRST_DELAY: f64 = 0.5;
const LONGEST_DELAY: f64 = 8.0;
/// A server that asks for a longer wait will not clear within a build.
const LONGEST_ASKED: Duration = Duration::from_secs(300);

/// With no `retry-after`, the waits after a 429 must add up to more than a limit's minute.
const FIRST_LIMITED_DELAY: f64 = 2.0;
const LONGEST_LIMITED_DELAY: f64 = 60.0;

const NO_CREDIT: [&str; 8] = [
    "contract_spend_limit_reached",
    "api usage limits",
    "enforced_spend_limit_reached",
    "insufficient_quota",
    "billing_error",
    "credit balance",
    "billing_hard_limit",
    "insufficient credits",
];

#[derive(Debug)]
pub struct Fault {
    pub message: String,
    pub recourse: Recourse,
    /// The status that the server gave, or named in an error.
    status: Option<u16>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Recourse {
    Retry {
        after: Option<Duration>,
        is_rate_limit: bool,
    },
    /// This request is at fault; others may succeed.
    Rejected,
    BadKey,
    NoCredit,
    UnknownModel,
    /// The server will take no request put this way.
    BadSetting,
}

impl Fault {
    pub fn transient(message: impl Into<String>) -> Self {
        Self { message: message.into(), recourse: Recourse::Retry { after: None, is_rate_limit: false }, status: None }
    }

    pub fn rejected(message: impl Into<String>) -> Self {
        Self { message: message.into(), recourse: Recourse::Rejected, status: None }
    }

    /// No documented limit says which schemas are too large to compile, so any such refusal may be about the schema.
    pub fn may_refuse_schema(&self) -> bool {
        matches!(self.status, Some(400 | 422)) && matches!(self.recourse, Recourse::Rejected | Recourse::BadSetting)
    }

    /// OpenRouter says so with a 404, llama.cpp with a 500, and others with a 400.
    pub fn refuses_pictures(&self) -> bool {
        let has = |words: &[&str]| words.iter().any(|word| self.message.to_lowercase().contains(word));
        matches!(self.status, Some(400 | 404 | 415 | 422 | 500))
            && has(&["image", "vision", "multimodal", "multi-modal"])
            && has(&["support", "not a multi", "unknown variant", "not enabled", "not allowed", "missing data"])
    }

    pub fn of_status(status: u16, headers: &HeaderMap, body: &str) -> Self {
        let header = |name: &str| headers.get(name).and_then(|value| value.to_str().ok());
        let parsed = serde_json::from_str(body).unwrap_or(Value::Null);
        let lower = body.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| lower.contains(word));
        let after = asked_wait(header("retry-after-ms"), header("retry-after"));
        let retry = Recourse::Retry { after, is_rate_limit: status == 429 };
        let recourse = match (header("x-should-retry"), status) {
            _ if status == 402 || has(&NO_CREDIT) => Recourse::NoCredit,
            _ if after.is_some_and(|after| after > LONGEST_ASKED) => Recourse::NoCredit,
            (Some("true"), _) => retry,
            (_, 401 | 403) => Recourse::BadKey,
            (_, 404) => Recourse::UnknownModel,
            (_, 400 | 422) if has(&["model_not_found", "not a valid model", "invalid model"]) => Recourse::UnknownModel,
            (_, 400) if has(&["api key not valid", "invalid api key"]) => Recourse::BadKey,
            (_, 400) if has(&["anthropic-workspace-id"]) => Recourse::BadSetting,
            (_, 300..=399 | 405) => Recourse::BadSetting,
            (_, 400 | 422) if has(&["unsupported parameter", "unsupported_parameter"]) => Recourse::BadSetting,
            (Some("false"), _) => Recourse::Rejected,
            (_, 408 | 409 | 429 | 500..) => retry,
            _ => Recourse::Rejected,
        };
        let said = error_in(&parsed).and_then(|error| error["message"].as_str().or(error.as_str())).unwrap_or(body);
        let said = crate::process::without_keys(&said.split_whitespace().collect::<Vec<_>>().join(" "));
        Self { message: format!("{status}: {}", crate::text::shorten(&said, 400)), recourse, status: Some(status) }
    }

    /// An error that arrives inside a 200, if this event is one.
    pub fn in_stream(event: &Value) -> Option<Self> {
        let error = error_in(event).or(error_in(&event["choices"][0]))?;
        if let Some(text) = error.as_str() {
            let is_passing =
                ["overloaded", "rate limit", "try again"].iter().any(|word| text.to_lowercase().contains(word));
            let fault = Self::of_status(if is_passing { 529 } else { 400 }, &HeaderMap::new(), &event.to_string());
            let (_, said) = fault.message.split_once(": ")?;
            return Some(Self { message: format!("with an error: {said}"), status: None, ..fault });
        }
        let status = error["code"].as_u64().unwrap_or(match error["type"].as_str().unwrap_or_default() {
            "invalid_request_error" | "request_too_large" => 400,
            "authentication_error" | "permission_error" => 401,
            "not_found_error" => 404,
            "rate_limit_error" => 429,
            "overloaded_error" => 529,
            _ => 500,
        });
        Some(Self::of_status(status as u16, &HeaderMap::new(), &serde_json::json!({"error": error}).to_string()))
    }
}

/// Gemini wraps its error in a list.
fn error_in(body: &Value) -> Option<&Value> {
    body.get("error").or(body[0].get("error")).filter(|error| !error.is_null())
}

fn asked_wait(milliseconds: Option<&str>, seconds_or_date: Option<&str>) -> Option<Duration> {
    let number =
        |text: Option<&str>, unit: f64| Duration::try_from_secs_f64(text?.trim().parse::<f64>().ok()? * unit).ok();
    let date = || httpdate::parse_http_date(seconds_or_date?).ok()?.duration_since(SystemTime::now()).ok();
    number(milliseconds, 0.001).or(number(seconds_or_date, 1.0)).or_else(date).filter(|wait| !wait.is_zero())
}

pub fn backoff(failures: u32, is_rate_limit: bool) -> Duration {
    let jitter = 0.25 * fastrand::f64();
    Duration::from_secs_f64(match is_rate_limit {
        true => (FIRST_LIMITED_DELAY * 3_f64.powi(failures as i32)).min(LONGEST_LIMITED_DELAY) * (1.0 + jitter),
        false => (FIRST_DELAY * 2_f64.powi(failures as i32)).min(LONGEST_DELAY) * (1.0 - jitter),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn statuses_are_judged_as_the_sdks_judge_them() {
        let retry = |after, is_rate_limit| Recourse::Retry { after, is_rate_limit };
        for (status, header, body, expected) in [
            (429, Some(("retry-after", "3")), "", retry(Some(Duration::from_secs(3)), true)),
            (429, Some(("retry-after-ms", "250")), "", retry(Some(Duration::from_millis(250)), true)),
            (429, None, r#"{"error":{"details":{"error_code":"enforced_spend_limit_reached"}}}"#, Recourse::NoCredit),
            (529, None, "", retry(None, false)),
            (408, Some(("retry-after", "soon")), "", retry(None, false)),
            (500, Some(("x-should-retry", "false")), "", Recourse::Rejected),
            (400, Some(("x-should-retry", "true")), "", retry(None, false)),
            (400, None, r#"[{"error":{"message":"API key not valid"}}]"#, Recourse::BadKey),
            (413, None, "", Recourse::Rejected),
        ] {
            let headers =
                header.into_iter().map(|(name, value)| (name.parse().unwrap(), value.parse().unwrap())).collect();
            assert_eq!(Fault::of_status(status, &headers, body).recourse, expected, "{status} {header:?}");
        }
    }

    #[test]
    fn the_usual_retries_outlast_a_limit_by_the_minute() {
        let retries = crate::designfile::settings::ProviderSettings::default().retries;
        assert!((0..retries).map(|failures| backoff(failures, true)).sum::<Duration>() > Duration::from_secs(60));
    }

    #[test]
    fn a_date_is_a_wait() {
        let date = httpdate::fmt_http_date(SystemTime::now() + Duration::from_secs(100));
        assert!(asked_wait(None, Some(&date)).is_some_and(|wait| wait.as_secs() > 50));
    }
}
