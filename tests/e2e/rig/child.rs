//! Outside programs: run to their end, or kept running until their owner is dropped.

use std::{
    collections::BTreeMap,
    io::{Read, Write},
    net::{TcpListener, TcpStream},
    os::unix::process::CommandExt,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use super::Ran;

/// Only a test that has already failed waits this long.
pub const PATIENCE: Duration = Duration::from_secs(180);

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A command that inherits no key, proxy or setting.
pub fn tool(program: impl AsRef<Path>) -> Command {
    let mut command = Command::new(program.as_ref());
    command.env_clear().env("PATH", std::env::var("PATH").unwrap() + ":/usr/sbin").stdin(Stdio::null());
    for name in ["HOME", "TMPDIR", "DESIGN_BROWSER"] {
        command.envs(std::env::var_os(name).map(|value| (name, value)));
    }
    command
}

/// Runs a script of `tests/node`, which must pass.
#[track_caller]
pub fn node(script: &str, arguments: &[&str]) -> Ran {
    Ran::of(tool("node").arg(repository("tests/node").join(script)).args(arguments)).exits(0)
}

#[track_caller]
pub fn wait_until(mut is_so: impl FnMut() -> bool) {
    let began = Instant::now();
    while !is_so() {
        assert!(began.elapsed() < PATIENCE, "it never came to pass");
        std::thread::sleep(Duration::from_millis(10));
    }
}

pub fn is_running(id: &str) -> bool {
    let state = Ran::of(tool("ps").args(["-o", "stat=", "-p", id.trim()])).out;
    !state.trim().is_empty() && !state.trim().starts_with('Z')
}

pub struct Child(pub std::process::Child);

impl Child {
    pub fn spawn(command: &mut Command) -> Self {
        let spawned = command.process_group(0).spawn();
        Self(spawned.unwrap_or_else(|error| panic!("{command:?}: {error}; `scripts/test` installs the tools")))
    }

    /// Starts a server on a free loopback port, and waits until it listens.
    pub fn serve(command: impl FnOnce(&str) -> Command) -> (Self, String) {
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let mut server = Self::spawn(command(&address.port().to_string()).stdout(Stdio::null()).stderr(Stdio::null()));
        wait_until(|| {
            assert!(server.0.try_wait().unwrap().is_none(), "the server ended");
            TcpStream::connect(address).is_ok()
        });
        (server, format!("http://{address}"))
    }

    pub fn signal(&self, signal: i32) {
        // SAFETY: `killpg` takes two integers, and the group is this child's own.
        unsafe { libc::killpg(self.0.id() as i32, signal) };
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        if self.0.try_wait().is_ok_and(|status| status.is_none()) {
            self.signal(libc::SIGKILL);
            let _ = self.0.wait();
        }
    }
}

/// One request to a loopback server of the test's own, with the path sent as it is. Returns the status, and the
/// body or where it redirects to.
pub fn http(method: &str, url: &str, headers: &[(&str, &str)], body: &str) -> (u16, String) {
    let (host, path) = url["http://".len()..].split_once('/').unwrap();
    let mut all = BTreeMap::from([("host", host), ("connection", "close")]);
    all.extend(headers.iter().copied());
    let head: String = all.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
    let (mut socket, mut response) = (TcpStream::connect(host).unwrap(), String::new());
    write!(socket, "{method} /{path} HTTP/1.1\r\n{head}content-length: {}\r\n\r\n{body}", body.len()).unwrap();
    socket.read_to_string(&mut response).unwrap();
    let (head, body) = response.split_once("\r\n\r\n").unwrap();
    let location = head.lines().find_map(|line| line.strip_prefix("location: "));
    (head[9..12].parse().unwrap(), location.unwrap_or(body).to_owned())
}
