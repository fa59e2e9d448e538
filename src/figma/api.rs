//! Figma's REST API. Some seats have six calls a month for files and renders, so those are batched,
//! and all that arrives is kept under the file's version. The token goes to the API's own address and nowhere else.

use std::{collections::HashMap, env, path::PathBuf, time::Duration};

use futures_util::{StreamExt, stream};
use reqwest::{Client, Response, Url, redirect::Policy};
use serde_json::Value;

use super::{
    paint::{Names, word},
    saved::{Answer, MOST_BYTES},
};
use crate::{
    diagnostic::{Diagnostic, Result, Topic},
    engine::{disk, hash::Hash},
    process, text,
};

const TOKEN: &str = "FIGMA_TOKEN";
const BASE: &str = "FIGMA_BASE_URL";
/// A limit by the minute is waited out. One by the month is not.
const LONGEST_WAIT: u64 = 90;
const MOST_WAITS: usize = 3;
/// Addresses longer than some 8 kB are refused.
const LONGEST_IDS: usize = 5000;
const LARGEST_PICTURE: u64 = 50 << 20;

pub struct Place {
    pub key: String,
    pub node: Option<String>,
}

impl Place {
    /// `None` if it is no link at all.
    pub fn of(link: &str) -> Option<Result<Self>> {
        let link = link.trim();
        let is_bare = link.trim_start_matches("www.").starts_with("figma.com/");
        let url = Url::parse(&if is_bare { format!("https://{link}") } else { link.to_owned() })
            .ok()
            .filter(|url| url.scheme().starts_with("http"))?;
        let steps: Vec<_> = url.path().split('/').skip(1).collect();
        let key = match steps[..] {
            ["design" | "file" | "proto", _, "branch", key, ..] | ["design" | "file" | "proto", key, ..] => key,
            _ => "",
        };
        let is_figma = url.host_str().is_some_and(|host| host == "figma.com" || host.ends_with(".figma.com"));
        if !is_figma || key.is_empty() || !key.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
            let fault = Diagnostic::usage("this is no link to a Figma design");
            return Some(Err(fault.hint("in Figma, use Share → Copy link; it looks like figma.com/design/KEY/name")));
        }
        let node = url.query_pairs().find(|(name, _)| name == "node-id").map(|(_, id)| id.replace('-', ":"));
        Some(Ok(Self { key: key.to_owned(), node }))
    }
}

pub struct Api {
    client: Client,
    base: Url,
    token: String,
    place: Place,
    /// Where answers are kept, in a folder for each version.
    kept: PathBuf,
    version: Option<String>,
}

enum Refusal {
    Status(u16, Diagnostic),
    Other(Diagnostic),
}

impl From<Refusal> for Diagnostic {
    fn from(refusal: Refusal) -> Self {
        let (Refusal::Status(_, fault) | Refusal::Other(fault)) = refusal;
        fault
    }
}

fn failure(message: String) -> Diagnostic {
    Diagnostic::error(Topic::Provider, process::without_keys(&message))
}

impl Api {
    pub fn new(place: Place, kept: PathBuf) -> Result<Self> {
        let setting = |name| env::var(name).ok().map(|value| value.trim().to_owned()).filter(|value| !value.is_empty());
        let token = setting(TOKEN).ok_or_else(|| {
            Diagnostic::usage(format!("{TOKEN} is not set"))
                .hint("in Figma's settings, make a token with the scopes file_content:read and file_metadata:read")
        })?;
        let base = setting(BASE).unwrap_or_else(|| "https://api.figma.com".to_owned());
        let base = Url::parse(&format!("{}/v1/", base.trim_end_matches('/').trim_end_matches("/v1")))
            .map_err(|_| Diagnostic::usage(format!("{BASE} is not an address")).hint("unset it"))?;
        // A redirect would carry the token to wherever it leads.
        let builder = Client::builder().redirect(Policy::none()).read_timeout(Duration::from_secs(180));
        let builder = if base.scheme() == "http" { builder.tls_certs_only([]) } else { builder };
        let client = builder.build().map_err(|error| failure(format!("cannot set up HTTPS: {error}")))?;
        Ok(Self { client, base, token, kept: kept.join(&place.key), place, version: None })
    }

    async fn get(&self, path: &str, query: &[(&str, &str)]) -> Result<Value, Refusal> {
        let mut url = self.base.join(path).expect("a key is letters and digits");
        if !query.is_empty() {
            url.query_pairs_mut().extend_pairs(query);
        }
        let unreachable = |why: String| {
            Refusal::Other(
                failure(format!("Figma cannot be reached: {why}")).hint("check the network, and import again"),
            )
        };
        for waits in 0.. {
            let sent = self.client.get(url.clone()).header("x-figma-token", &self.token).send().await;
            let response = sent.map_err(|error| unreachable(error.without_url().to_string()))?;
            let (status, headers) = (response.status().as_u16(), response.headers().clone());
            let header = |name: &str| headers.get(name).and_then(|value| value.to_str().ok()).unwrap_or_default();
            if status == 429 {
                let wait = header("retry-after").trim().parse().unwrap_or(60);
                if wait > LONGEST_WAIT || waits == MOST_WAITS {
                    return Err(Refusal::Other(limited(
                        wait,
                        header("x-figma-plan-tier"),
                        header("x-figma-rate-limit-type"),
                    )));
                }
                tokio::time::sleep(Duration::from_secs(wait)).await;
                continue;
            }
            let body = serde_json::from_slice::<Value>(&at_most(response, MOST_BYTES).await.map_err(unreachable)?);
            let said = body.as_ref().map_or("", |body| body["err"].as_str().unwrap_or(word(&body["message"])));
            let fault = failure(format!("Figma answered {status}: {}", text::shorten(said, 300)));
            let hint = match (status, body) {
                (200, Ok(body)) if body["err"].is_null() => return Ok(body),
                (401 | 403, _) => {
                    "check that FIGMA_TOKEN has not expired, has the scope file_content:read, and may see this file"
                }
                (404, _) => "check the link, and that the token's owner may open the file",
                (400 | 500 | 504, _) => {
                    "the file may be too large to fetch whole: import a page or a frame at a time, by its own link"
                }
                _ => "import again later",
            };
            return Err(Refusal::Status(status, fault.hint(hint)));
        }
        unreachable!("the waits run out")
    }

    /// The cheap call. `None` if the token lacks its scope, which a file can do without.
    pub async fn ask_version(&mut self) -> Result<Option<&str>> {
        match self.get(&format!("files/{}/meta", self.place.key), &[]).await {
            Ok(meta) => self.version = meta["file"]["version"].as_str().or(meta["version"].as_str()).map(str::to_owned),
            Err(Refusal::Status(..)) => {}
            Err(other) => return Err(other.into()),
        }
        Ok(self.version.as_deref())
    }

    pub fn version(&self) -> Option<&str> {
        self.version.as_deref()
    }

    fn kept(&self, name: &str) -> PathBuf {
        let version = Hash::of(self.version.as_deref().unwrap_or_default()).short();
        self.kept.join(version).join(Hash::of(name).short())
    }

    fn recall(&self, name: &str) -> Option<Vec<u8>> {
        self.version.as_ref()?;
        disk::unseal(&std::fs::read(self.kept(name)).ok()?).map(<[u8]>::to_vec)
    }

    fn keep(&self, name: &str, bytes: &[u8]) -> Result<()> {
        disk::replace(&self.kept(name), &disk::seal(bytes))
    }

    fn with_version<'a>(&'a self, query: &[(&'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
        query.iter().copied().chain(self.version.as_deref().map(|version| ("version", version))).collect()
    }

    pub async fn file(&mut self) -> Result<Answer> {
        let name = format!("file {:?}", self.place.node);
        if let Some(known) = self.recall(&name).and_then(|bytes| serde_json::from_slice(&bytes).ok()) {
            return Ok(Answer(known));
        }
        let (path, outlines) = (format!("files/{}", self.place.key), ("geometry", "paths"));
        let file = match &self.place.node {
            Some(id) => self.get(&format!("{path}/nodes"), &self.with_version(&[("ids", id), outlines])).await?,
            None => self.get(&path, &self.with_version(&[outlines])).await?,
        };
        self.version = self.version.take().or(file["version"].as_str().map(str::to_owned));
        let present = self.kept(&name);
        for earlier in disk::entries(&self.kept).into_iter().filter(|folder| !present.starts_with(folder)) {
            let _ = std::fs::remove_dir_all(earlier);
        }
        self.keep(&name, file.to_string().as_bytes())?;
        Ok(Answer(file))
    }

    /// Only an Enterprise plan gives them.
    pub async fn variable_names(&self) -> Result<Names> {
        if let Some(known) = self.recall("variables").and_then(|bytes| serde_json::from_slice(&bytes).ok()) {
            return Ok(known);
        }
        let all = match self.get(&format!("files/{}/variables/local", self.place.key), &[]).await {
            Err(Refusal::Status(400..=404, _)) => Value::Null,
            other => other?,
        };
        let named = all["meta"]["variables"].as_object().into_iter().flatten();
        let names: Names = named.map(|(id, variable)| (id.clone(), word(&variable["name"]).to_owned())).collect();
        self.keep("variables", crate::json::value(&names).to_string().as_bytes()).map(|()| names)
    }

    /// Adds to `arrived` each node's export in this `format`, or for `fills` each image by its `imageRef`.
    /// What Figma cannot render is left out.
    pub async fn pictures(&self, format: &str, ids: &[String], arrived: &mut HashMap<String, Vec<u8>>) -> Result<()> {
        let name = |id: &str| format!("{format} {id}");
        let mut wanted = Vec::new();
        for id in ids {
            match self.recall(&name(id)) {
                Some(bytes) => arrived.extend((!bytes.is_empty()).then(|| (id.clone(), bytes))),
                None => wanted.push(id.as_str()),
            }
        }
        let mut batches: Vec<(Vec<&str>, u8)> = Vec::new();
        for id in wanted {
            match batches.last_mut() {
                Some((batch, _))
                    if format == "fills" || batch.iter().map(|id| id.len() * 2).sum::<usize>() < LONGEST_IDS =>
                {
                    batch.push(id)
                }
                _ => batches.push((vec![id], 0)),
            }
        }
        while let Some((batch, tries)) = batches.pop() {
            let addresses = match self.addresses(format, &batch).await {
                // This is how too much at once is refused.
                Err(Refusal::Status(400 | 500 | 504, _)) if batch.len() > 1 && format != "fills" && tries < 2 => {
                    batches.extend(batch.chunks(batch.len().div_ceil(2)).map(|half| (half.to_vec(), tries + 1)));
                    continue;
                }
                other => other?,
            };
            let fetches: Vec<_> = batch.iter().map(|id| self.download(id, addresses[id].as_str())).collect();
            let mut failed = Vec::new();
            for (id, bytes) in stream::iter(fetches).buffer_unordered(8).collect::<Vec<_>>().await {
                let Some(bytes) = bytes else {
                    failed.push(id);
                    continue;
                };
                self.keep(&name(id), &bytes)?;
                arrived.extend((!bytes.is_empty()).then(|| (id.to_owned(), bytes)));
            }
            match failed.len() {
                0 => {}
                // An address may have expired, so new ones are asked for, once.
                _ if tries < 3 => batches.push((failed, 3)),
                some => {
                    return Err(failure(format!("{} could not be downloaded", text::count(some, "picture")))
                        .hint("import again"));
                }
            }
        }
        Ok(())
    }

    async fn addresses(&self, format: &str, ids: &[&str]) -> Result<Value, Refusal> {
        let key = &self.place.key;
        if format == "fills" {
            let mut answer = self.get(&format!("files/{key}/images"), &[]).await?;
            return Ok(answer.pointer_mut("/meta/images").map(Value::take).unwrap_or_else(|| answer["images"].clone()));
        }
        let ids = ids.join(",");
        let query = self.with_version(&[("ids", &ids), ("format", format), ("use_absolute_bounds", "true")]);
        Ok(self.get(&format!("images/{key}"), &query).await?["images"].clone())
    }

    /// No bytes if Figma has no picture, and `None` if it has one that did not arrive. The token is not sent.
    async fn download<'a>(&self, id: &'a str, address: Option<&str>) -> (&'a str, Option<Vec<u8>>) {
        let Some(address) = address else { return (id, Some(Vec::new())) };
        let fetch = async {
            let url = Url::parse(address).ok().filter(|url| ["https", self.base.scheme()].contains(&url.scheme()))?;
            let response = self.client.get(url).send().await.ok().filter(|response| response.status().is_success())?;
            at_most(response, LARGEST_PICTURE).await.ok()
        };
        (id, fetch.await)
    }
}

fn limited(seconds: u64, plan: &str, seat: &str) -> Diagnostic {
    let wait = match seconds {
        ..7200 => text::count(seconds.div_ceil(60) as usize, "minute"),
        7200..172_800 => text::count(seconds.div_ceil(3600) as usize, "hour"),
        _ => text::count(seconds.div_ceil(86_400) as usize, "day"),
    };
    let whose =
        if plan.is_empty() { String::new() } else { format!(" (the plan is {plan}, and the seat's limit is {seat})") };
    failure(format!("Figma takes no more calls for {wait}{whose}"))
        .hint("what has arrived is kept: import again then, or with a Dev or Full seat on a paid plan")
}

async fn at_most(mut response: Response, most: u64) -> Result<Vec<u8>, String> {
    let mut body = Vec::new();
    while let Some(chunk) = response.chunk().await.map_err(|error| error.without_url().to_string())? {
        body.extend(chunk);
        if body.len() as u64 > most {
            return Err(format!("its answer is larger than {} MB", most >> 20));
        }
    }
    Ok(body)
}
