//! Finds and starts a Chromium that has no network and cannot outlive this process.
//! It does not know what is shown in it.

use std::{
    collections::HashSet,
    env,
    path::{Path, PathBuf},
    process::Stdio,
    time::Duration,
};

use tokio::{net::TcpListener, process::Command, task::JoinSet};

use super::devtools::{self, Session};
use crate::{
    diagnostic::{Diagnostic, Doing, Result, Topic},
    process::{self, Tethered},
};

pub const SETTING: &str = "DESIGN_BROWSER";
const START_TIME: Duration = Duration::from_secs(60);

/// The headless shell comes first, as it starts three times as fast.
const NAMES: [&str; 8] = [
    "chromium-headless-shell",
    "chrome-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "microsoft-edge",
];
const PLACES: [&str; 7] = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    "/opt/google/chrome/chrome",
    "/snap/bin/chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
];
const FLAGS: [&str; 24] = [
    "--headless",
    "--remote-debugging-port=0",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-extensions",
    "--disable-dev-shm-usage",
    "--disable-breakpad",
    "--disable-renderer-backgrounding",
    "--disable-backgrounding-occluded-windows",
    "--disable-partial-raster",
    "--disable-lcd-text",
    "--hide-scrollbars",
    "--force-color-profile=srgb",
    "--font-render-hinting=none",
    "--lang=en-US",
    // Otherwise it waits for the system's keychain to be unlocked.
    "--use-mock-keychain",
    "--password-store=basic",
    "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    // Loopback is otherwise exempt from a proxy.
    "--proxy-bypass-list=<-loopback>",
];

/// The browsers to try, the likeliest first. One that is installed may still not start: on Ubuntu, a Chromium that the
/// system did not package has no sandbox.
pub fn find() -> Result<Vec<PathBuf>> {
    let Some(chosen) = env::var_os(SETTING).filter(|value| !value.is_empty()) else {
        let per_user =
            env::var_os("LOCALAPPDATA").map(|folder| Path::new(&folder).join(r"Google\Chrome\Application\chrome.exe"));
        let usual = PLACES.iter().map(PathBuf::from).chain(per_user).filter(|path| path.is_file());
        let mut seen = HashSet::new();
        let all = NAMES.iter().filter_map(|name| process::find(name.as_ref())).chain(usual);
        return Ok(all.filter(|path| seen.insert(path.canonicalize().unwrap_or(path.clone()))).collect());
    };
    process::find(chosen.as_ref()).map(|only| vec![only]).ok_or_else(|| {
        Diagnostic::usage(format!("{SETTING} names {}, which is not there", chosen.display()))
            .hint("set it to Chromium's or Chrome's path, or unset it")
    })
}

pub struct Chromium {
    pub program: PathBuf,
    pub connection: Session,
    process: Tethered,
    /// The connection's event loop, and the proxy.
    tasks: JoinSet<()>,
}

impl Chromium {
    /// The first of them that starts.
    pub async fn start(programs: &[PathBuf]) -> Result<Self> {
        let mut failures = Vec::new();
        for program in programs {
            match Self::start_one(program).await {
                Ok(started) => return Ok(started),
                Err(fault) => failures.push(fault.message),
            }
        }
        Err(Diagnostic::error(Topic::Browser, failures.join("; "))
            .hint(format!("set {SETTING} to a working Chromium or Chrome, or pass --no-browser")))
    }

    async fn start_one(program: &Path) -> Result<Self> {
        let failed =
            |why: String| Diagnostic::error(Topic::Browser, format!("{} did not start: {why}", program.display()));
        // Interception lets WebSockets out and a policy lets navigation out; a proxy that hangs up stops both.
        let proxy = TcpListener::bind("127.0.0.1:0").await.doing("open a port for", program)?;
        let profile =
            tempfile::Builder::new().prefix("design-browser-").tempdir().doing("make a profile for", program)?;
        let log = profile.path().join("log");
        let port_file = profile.path().join("DevToolsActivePort");
        let mut arguments: Vec<String> = FLAGS.map(str::to_owned).to_vec();
        arguments.push(format!("--proxy-server={}", proxy.local_addr().doing("open a port for", program)?));
        arguments.push(format!("--user-data-dir={}", profile.path().display()));
        arguments.extend(process::is_root().then(|| "--no-sandbox".to_owned()));
        let errors = std::fs::File::create(&log).doing("write", &log)?;
        let mut process = Tethered::spawn(program, &arguments, profile, |command: &mut Command| {
            command.env("TZ", "UTC").stdout(Stdio::null()).stderr(errors);
        })?;
        let mut tasks = JoinSet::new();
        tasks.spawn(async move { while proxy.accept().await.is_ok() {} });

        let started = std::time::Instant::now();
        let address = loop {
            if let Some((port, path)) = std::fs::read_to_string(&port_file).unwrap_or_default().split_once("\n/") {
                break format!("ws://127.0.0.1:{port}/{}", path.trim());
            }
            if process.has_ended() || started.elapsed() > START_TIME {
                let said = std::fs::read_to_string(&log).unwrap_or_default();
                // A stack trace follows the line that says why.
                let why = said.lines().find(|line| line.contains("FATAL")).or(said.lines().last());
                return Err(failed(crate::text::shorten(why.unwrap_or("it opened no debugging port"), 400)));
            }
            tokio::time::sleep(Duration::from_millis(10)).await;
        };
        let (connection, serve) = devtools::connect(&address).await.map_err(failed)?;
        tasks.spawn(serve);
        Ok(Self { program: program.to_owned(), connection, process, tasks })
    }

    pub fn is_alive(&mut self) -> bool {
        self.tasks.try_join_next();
        self.tasks.len() == 2 && !self.process.has_ended()
    }
}
