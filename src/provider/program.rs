//! Puts a request to a program of the user's: it reads the request on standard input, and prints the answer.

use std::{
    path::{Path, PathBuf},
    sync::atomic::{AtomicU32, Ordering},
};

use super::{
    budget::Budget,
    failure::Failure,
    http::seconds,
    message::{Partial, Reply, Request},
    response::MOST_BYTES,
    tally::{Record, Tally},
};
use crate::{
    designfile::settings::ProviderSettings,
    diagnostic::{Diagnostic, Doing, Result, Topic},
    engine::gate::Gate,
    process, text,
};

/// So many failures in a row mean a login, a limit or a wrong flag, which every other request would meet too.
const MOST_FAILURES: u32 = 3;
const TABLE: &str = "[providers.command] in the Designfile";

pub struct Program {
    settings: ProviderSettings,
    path: PathBuf,
    gate: Gate,
    failures: AtomicU32,
}

impl Program {
    /// A program named by a relative path is found from `home`.
    pub fn new(settings: ProviderSettings, jobs: usize, home: &Path) -> Result<Self> {
        let name = settings.command.first().ok_or_else(|| {
            Diagnostic::usage("the provider is command, but no program is named")
                .hint(format!("under {TABLE}, write for example: command = [\"llm\", \"-m\", \"{{model}}\"]"))
        })?;
        let path = process::find(&process::located(name, home)).ok_or_else(|| {
            Diagnostic::usage(format!("the program `{name}` is not there"))
                .hint(format!("install it, or correct `command` under {TABLE}"))
        })?;
        if !settings.pictures.is_empty() && !settings.pictures.iter().any(|word| word.contains("{path}")) {
            return Err(Diagnostic::usage("`pictures` does not say where a picture's file goes")
                .hint(format!("under {TABLE}, write for example: pictures = [\"-a\", \"{{path}}\"]")));
        }
        let path = std::path::absolute(&path).doing("find", &path)?;
        Ok(Self { settings, path, gate: Gate::new(jobs), failures: AtomicU32::new(0) })
    }

    /// A failure is not tried again: the program has had its own retries, and may have been charged for.
    pub async fn send(
        &self,
        request: &Request,
        priority: u32,
        budget: &Budget,
        record: Record<'_>,
    ) -> Result<Reply, Failure> {
        if budget.max_cost.is_some() {
            let unknown = Diagnostic::usage("--max-cost cannot be kept: a program does not say what it spends");
            return Err(Failure::Fatal(unknown.hint("limit it with --max-requests")));
        }
        if !request.images.is_empty() && self.settings.pictures.is_empty() {
            return Err(Failure::Blind(format!("`pictures` under {TABLE} does not say how to pass them")));
        }
        let _pass = self.gate.enter(priority).await;
        let hold = budget.hold(0.0).await?;
        budget.count_request()?;
        let fault = Some("it was cancelled".to_owned());
        let mut tally = Tally { partial: Partial::default(), fault, request, price: None, hold, record };
        let name = &self.settings.command[0];
        let late = || Err(format!("gave no answer in {} s (`timeout`)", self.settings.timeout));
        let ran = tokio::time::timeout(seconds(self.settings.timeout), self.run(request)).await;
        match ran.unwrap_or_else(|_| late()) {
            Ok(answer) => {
                self.failures.store(0, Ordering::Relaxed);
                (tally.partial.text, tally.fault) = (answer, None);
                Ok(tally.reply())
            }
            Err(why) => {
                let message = format!("`{name}` {why}");
                tally.fault = Some(message.clone());
                let hint = format!("run it by hand to see that it is logged in and knows the model; see also {TABLE}");
                if self.failures.fetch_add(1, Ordering::Relaxed) + 1 < MOST_FAILURES {
                    return Err(Failure::Failed(Diagnostic::error(Topic::Provider, message).hint(hint)));
                }
                // Under `watch`, the next build starts with a clean record.
                self.failures.store(0, Ordering::Relaxed);
                let message = format!("{MOST_FAILURES} requests in a row have failed; the last time, {message}");
                Err(Failure::Fatal(Diagnostic::error(Topic::Provider, message).hint(hint)))
            }
        }
    }

    async fn run(&self, request: &Request) -> Result<String, String> {
        let cannot = |error: std::io::Error| format!("cannot be run: {error}");
        // It works in an empty folder, where it finds no project's instructions and can change no file.
        let scratch = tempfile::Builder::new().prefix("design-request-").tempdir().map_err(cannot)?;
        let folder = scratch.path().join("empty");
        std::fs::create_dir(&folder).map_err(cannot)?;
        let mut input = format!("{}\n\n", request.instructions.trim_end());
        let mut pictures = Vec::new();
        for (image, number) in request.images.iter().zip(1..) {
            let file = scratch.path().join(format!("{number}.{}", image.media_type.trim_start_matches("image/")));
            std::fs::write(&file, &image.bytes).map_err(cannot)?;
            pictures.extend(self.settings.pictures.iter().map(|word| word.replace("{path}", &file.to_string_lossy())));
            input += &format!("Attached picture {number} is {}.\n", image.name);
        }
        input += &request.body;
        let effort = request.effort.as_deref().unwrap_or("medium");
        let mut arguments = Vec::new();
        for word in &self.settings.command[1..] {
            match word.as_str() {
                "{pictures}" => arguments.append(&mut pictures),
                word => arguments.push(word.replace("{model}", &request.model).replace("{effort}", effort)),
            }
        }
        arguments.append(&mut pictures);
        let ended = process::converse(&self.path, &arguments, &folder, input.as_bytes(), MOST_BYTES).await;
        let ended = ended.map_err(cannot)?;
        let [answer, errors] = [&ended.stdout, &ended.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        // Some clients report a failure on standard output.
        let said = last_words(&format!("{}\n{errors}", if ended.status.success() { "" } else { &answer }));
        match ended.status {
            _ if ended.stdout.len() > MOST_BYTES => Err("printed more than any answer could hold".to_owned()),
            status if !status.success() => Err(format!("ended with {status}: {said}")),
            _ if answer.trim().is_empty() => Err(format!("printed no answer. {said}").trim_end().to_owned()),
            _ => Ok(answer.replace("\r\n", "\n")),
        }
    }
}

fn last_words(output: &str) -> String {
    let lines: Vec<_> = output.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let last =
        lines[lines.len().saturating_sub(4)..].iter().map(|line| text::shorten(&process::without_keys(line), 300));
    last.collect::<Vec<_>>().join(" ")
}
