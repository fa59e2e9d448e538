//! Child processes that end when they should: with the work that started them, and with this process.

use std::{
    env,
    io::{self, Read},
    path::{Path, PathBuf},
    process::{ExitStatus, Output, Stdio},
    sync::Mutex,
};

use tempfile::TempDir;
use tokio::io::{AsyncRead, AsyncReadExt, AsyncWriteExt};

use crate::{
    diagnostic::{Diagnostic, Doing, Result, Topic},
    engine::hash::Hash,
    sync::locked,
};

pub const KEY_VARIABLES: [&str; 4] = ["ANTHROPIC_API_KEY", "ANTHROPIC_AUTH_TOKEN", "OPENAI_API_KEY", "FIGMA_TOKEN"];

/// The process groups that are running, or `None` once the program is ending.
static GROUPS: Mutex<Option<Vec<u32>>> = Mutex::new(Some(Vec::new()));

/// Ends every child and its descendants, and lets no other start.
pub fn end_all() {
    locked(&GROUPS).take().into_iter().flatten().for_each(end_group);
}

/// The groups of the commands that `run` is waiting for.
static COMMANDS: Mutex<Vec<u32>> = Mutex::new(Vec::new());
const ENDED: &str = "the command was ended, because its build was overtaken";

/// Ends the commands that are running. Each gives a fault that `was_ended`, and no result.
pub fn end_commands() {
    std::mem::take(&mut *locked(&COMMANDS)).into_iter().for_each(end_group);
}

pub fn was_ended(fault: &Diagnostic) -> bool {
    fault.message == ENDED
}

pub fn is_ending() -> bool {
    locked(&GROUPS).is_none()
}

fn end_group(leader: u32) {
    #[cfg(unix)]
    // SAFETY: `killpg` takes two integers and touches no memory.
    unsafe {
        libc::killpg(leader as i32, libc::SIGKILL);
    }
    #[cfg(not(unix))]
    let _ = std::process::Command::new("taskkill").args(["/T", "/F", "/PID", &leader.to_string()]).output();
}

fn track(leader: u32) {
    match &mut *locked(&GROUPS) {
        Some(groups) => groups.push(leader),
        None => end_group(leader),
    }
}

fn untrack(leader: u32) {
    for groups in locked(&GROUPS).iter_mut() {
        groups.retain(|other| *other != leader);
    }
}

/// The processor time that this thread has used. Where the system does not say, the time since the first call.
pub fn thread_time() -> std::time::Duration {
    #[cfg(unix)]
    {
        let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
        // SAFETY: `clock_gettime` writes one `timespec`, and is given one.
        if unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) } == 0 {
            return std::time::Duration::new(time.tv_sec as u64, time.tv_nsec as u32);
        }
    }
    static START: std::sync::LazyLock<std::time::Instant> = std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed()
}

pub fn is_root() -> bool {
    #[cfg(unix)]
    // SAFETY: `geteuid` takes nothing and cannot fail.
    return unsafe { libc::geteuid() } == 0;
    #[cfg(not(unix))]
    false
}

/// A program that is named by a path is found from `home`, and any other is left to PATH.
pub fn located(name: &str, home: &Path) -> PathBuf {
    if name.contains('/') { home.join(name) } else { PathBuf::from(name) }
}

/// A program by its path, or by its name on PATH.
pub fn find(program: &Path) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) { &["exe", "cmd", "bat"] } else { &[] };
    if program.components().count() > 1 {
        return with_ending(program, endings);
    }
    env::split_paths(&env::var_os("PATH")?).find_map(|folder| with_ending(&folder.join(program), endings))
}

/// An ending comes first: beside `npx.cmd` lies `npx`, a shell script that Windows cannot run.
fn with_ending(plain: &Path, endings: &[&str]) -> Option<PathBuf> {
    let ended = endings.iter().map(|ending| plain.with_added_extension(ending));
    ended.chain([plain.to_owned()]).find(|path| path.is_file())
}

/// The file that a command starts: the path that it gives, or else what PATH has under that name.
pub fn program(argv: &[String]) -> Option<String> {
    if argv[0].contains('/') {
        Some(argv[0].clone())
    } else {
        find(argv[0].as_ref()).map(|path| path.display().to_string())
    }
}

/// An outside program, and what tells this installation of it from others. Results that it made are keyed on that.
#[derive(Clone, Debug)]
pub struct Tool {
    pub program: PathBuf,
    pub version: Hash,
}

impl Tool {
    /// Known by the bytes of the program, or of its package's manifest where the program only starts that package.
    pub fn with_contents(program: PathBuf, contents: Option<Hash>) -> Self {
        Self { program, version: contents.unwrap_or(Hash::of("")) }
    }
}

/// What has been read from other variables, and is as private as a key.
static SECRETS: Mutex<Vec<String>> = Mutex::new(Vec::new());

pub fn keep_secret(secret: &str) {
    locked(&SECRETS).push(secret.to_owned());
}

/// Replaces any model key or other secret in `text`, which is about to be shown or stored.
pub fn without_keys(text: &str) -> String {
    let keys = KEY_VARIABLES.iter().filter_map(|name| env::var(name).ok()).chain(locked(&SECRETS).clone());
    let keys = keys.filter(|key| key.trim().len() >= 8);
    keys.fold(text.to_owned(), |text, key| text.replace(key.trim(), "[key]"))
}

pub struct Finished {
    pub status: ExitStatus,
    /// Standard output and standard error, in the order written.
    pub output: String,
}

/// Runs a command to its end, with no input. A program named by a relative path is found from `home`.
pub fn run(argv: &[String], home: &Path, folder: &Path) -> Result<Finished> {
    let program = located(&argv[0], home);
    // Windows finds only an `.exe` by itself, and `npx` is a `.cmd`.
    let program = if cfg!(windows) { find(&program).unwrap_or(program) } else { program };
    let attempt = || -> io::Result<Option<Finished>> {
        let (mut reader, writer) = io::pipe()?;
        let mut command = std::process::Command::new(&program);
        command.args(&argv[1..]).current_dir(folder).stdin(Stdio::null()).stdout(writer.try_clone()?).stderr(writer);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn()?;
        drop(command);
        track(child.id());
        locked(&COMMANDS).push(child.id());
        let mut output = Vec::new();
        let status = reader.read_to_end(&mut output).and_then(|_| child.wait());
        untrack(child.id());
        let has_run_out = locked(&COMMANDS).extract_if(.., |leader| *leader == child.id()).count() > 0;
        let output = if output.is_empty() { String::new() } else { without_keys(&String::from_utf8_lossy(&output)) };
        Ok(has_run_out.then_some(Finished { status: status?, output }))
    };
    let finished = attempt().map_err(|error| {
        Diagnostic::error(Topic::Command, format!("cannot run `{}`: {error}", argv[0]))
            .hint("install it, or correct its name in the Designfile")
    })?;
    finished.ok_or_else(|| Diagnostic::error(Topic::Command, ENDED))
}

/// Ends a process group when it is dropped.
struct Group(u32);

impl Group {
    fn of(child: &tokio::process::Child) -> Self {
        let leader = child.id().unwrap_or(u32::MAX >> 1);
        track(leader);
        Self(leader)
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        end_group(self.0);
        untrack(self.0);
    }
}

/// Gives a program its input, and takes what it prints, up to one byte more than `most`.
/// If this is dropped, the program is ended with all that it started.
pub async fn converse(
    program: &Path,
    arguments: &[String],
    folder: &Path,
    input: &[u8],
    most: usize,
) -> io::Result<Output> {
    let mut command = tokio::process::Command::new(program);
    command.args(arguments).current_dir(folder).env("PWD", folder).kill_on_drop(true);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    #[cfg(unix)]
    command.process_group(0);
    let mut child = command.spawn()?;
    let group = Group::of(&child);
    let (Some(mut stdin), Some(stdout), Some(stderr)) = (child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        return Err(io::Error::other("it has no pipes"));
    };
    let leader = group.0;
    // A program that fails early reads none of its input.
    let write = async move { drop(stdin.write_all(input).await) };
    // Whatever it leaves running would hold the pipes open.
    let wait = async { child.wait().await.inspect(|_| end_group(leader)) };
    let ((), status, stdout, stderr) =
        tokio::join!(write, wait, read_at_most(stdout, most, leader), read_at_most(stderr, most, leader));
    Ok(Output { status: status?, stdout: stdout?, stderr: stderr? })
}

async fn read_at_most(pipe: impl AsyncRead + Unpin, most: usize, leader: u32) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if pipe.take(most as u64 + 1).read_to_end(&mut bytes).await? > most {
        end_group(leader);
    }
    Ok(bytes)
}

/// A long-lived child with a folder of its own. Both go when this is dropped, or when this process dies.
pub struct Tethered {
    _group: Group,
    child: tokio::process::Child,
    _folder: TempDir,
}

impl Tethered {
    pub fn spawn(
        program: &Path,
        arguments: &[String],
        folder: TempDir,
        prepare: impl FnOnce(&mut tokio::process::Command),
    ) -> Result<Self> {
        let mut command = tokio::process::Command::new(if cfg!(unix) { Path::new("/bin/sh") } else { program });
        #[cfg(unix)]
        command.args(["-c", include_str!("tether.sh")]).arg(folder.path()).arg(program).process_group(0);
        command.args(arguments).stdin(Stdio::piped()).kill_on_drop(true);
        for name in KEY_VARIABLES {
            command.env_remove(name);
        }
        prepare(&mut command);
        let child = command.spawn().doing("start", program)?;
        Ok(Self { _group: Group::of(&child), child, _folder: folder })
    }

    pub fn has_ended(&mut self) -> bool {
        !matches!(self.child.try_wait(), Ok(None))
    }
}

/// Has the system end every child when this process ends, however that happens. Unix has `Tethered` for this.
pub fn bind_children() {
    #[cfg(windows)]
    {
        let mut limits = win32job::ExtendedLimitInfo::new();
        if let Ok(job) = win32job::Job::create_with_limit_info(limits.limit_kill_on_job_close())
            && job.assign_current_process().is_ok()
        {
            // The system closes it as the process ends.
            std::mem::forget(job);
        }
    }
}

/// Resolves on Ctrl-C, or when the process is asked to end.
pub async fn interruption() {
    #[cfg(unix)]
    {
        use tokio::signal::unix::{SignalKind, signal};
        let kinds = [SignalKind::interrupt(), SignalKind::terminate(), SignalKind::hangup()];
        let mut signals: Vec<_> = kinds.into_iter().filter_map(|kind| signal(kind).ok()).collect();
        std::future::poll_fn(|context| {
            signals
                .iter_mut()
                .map(|signal| signal.poll_recv(context).map(drop))
                .find(|poll| poll.is_ready())
                .unwrap_or(std::task::Poll::Pending)
        })
        .await;
    }
    #[cfg(not(unix))]
    let _ = tokio::signal::ctrl_c().await;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_program_is_found_by_the_endings_of_windows() {
        let folder = tempfile::tempdir().unwrap();
        for name in ["npx", "npx.cmd", "python3.exe", "python3.12.exe"] {
            std::fs::write(folder.path().join(name), "").unwrap();
        }
        let found = |name| with_ending(&folder.path().join(name), &["exe", "cmd"]);
        assert_eq!(found("npx"), Some(folder.path().join("npx.cmd")));
        assert_eq!(found("python3.12"), Some(folder.path().join("python3.12.exe")));
    }
}
