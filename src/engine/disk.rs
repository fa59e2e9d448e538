//! The few ways in which the engine touches a disk: whole-file replacement, sealed files, logs and OS locks.
//! Each leaves either the old state or the new one, at whatever moment the process is killed.

use std::{
    fs::{self, File, OpenOptions, TryLockError},
    io::{self, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    sync::atomic::{AtomicU64, Ordering},
};

use serde::{Serialize, de::DeserializeOwned};

use super::hash::Hash;
use crate::diagnostic::{Diagnostic, Doing, Result};

/// The file's bytes, or `None` if there is no such file.
pub fn read(path: &Path) -> Result<Option<Vec<u8>>> {
    present(fs::read(path)).doing("read", path)
}

pub fn remove(path: &Path) -> Result<()> {
    present(fs::remove_file(path)).map(drop).doing("remove", path)
}

pub fn present<T>(result: io::Result<T>) -> io::Result<Option<T>> {
    match result {
        Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => Ok(None),
        other => other.map(Some),
    }
}

/// The paths in a folder, sorted. A folder that is not there is empty.
pub fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

/// Runs `create`, and once more after making the parent folder if that was missing.
fn with_parent<T>(path: &Path, create: impl Fn() -> io::Result<T>) -> io::Result<T> {
    match create() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| create())
        }
        other => other,
    }
}

/// Windows refuses to replace a file that an editor, an indexer or a virus scanner has open, which is seldom for long.
fn despite_readers(mut change: impl FnMut() -> io::Result<()>) -> io::Result<()> {
    const SHARING_VIOLATION: i32 = 32;
    for pause in [1, 5, 20, 50, 100, 300, 1000] {
        match change() {
            Err(error)
                if error.kind() == io::ErrorKind::PermissionDenied
                    || error.raw_os_error() == Some(SHARING_VIOLATION) =>
            {
                std::thread::sleep(std::time::Duration::from_millis(pause));
            }
            other => return other,
        }
    }
    change()
}

/// A file's new bytes, written out in full but not yet in place. Dropping it leaves the old file.
pub struct Staged {
    temporary: PathBuf,
    target: PathBuf,
}

impl Staged {
    pub fn new(scratch: &Path, target: &Path, bytes: &[u8]) -> Result<Self> {
        static SERIAL: AtomicU64 = AtomicU64::new(0);
        let name = format!(".design-{}-{}", std::process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
        let staged = Self { temporary: scratch.join(name), target: target.to_owned() };
        with_parent(&staged.temporary, || fs::write(&staged.temporary, bytes)).doing("write", target)?;
        if let Some(old) = fs::symlink_metadata(target).ok().filter(fs::Metadata::is_file) {
            fs::set_permissions(&staged.temporary, old.permissions()).doing("write", target)?;
        }
        Ok(staged)
    }

    /// Waits until the bytes would survive a power cut.
    pub fn synced(self) -> Result<Self> {
        let file = OpenOptions::new().write(true).open(&self.temporary);
        file.and_then(|file| file.sync_all()).doing("write", &self.target).map(|()| self)
    }

    pub fn commit(self) -> Result<()> {
        let rename = || with_parent(&self.target, || fs::rename(&self.temporary, &self.target));
        match (if cfg!(windows) { despite_readers(rename) } else { rename() }, self.target.parent()) {
            (Err(error), Some(folder)) if error.kind() == io::ErrorKind::CrossesDevices => {
                Self::new(folder, &self.target, &fs::read(&self.temporary).doing("write", &self.target)?)?.commit()
            }
            (result, _) => result.doing("write", &self.target),
        }
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // After a commit there is nothing left to remove.
        let _ = fs::remove_file(&self.temporary);
    }
}

/// Replaces a file that lies outside any store, by way of a sibling.
pub fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    Staged::new(path.parent().unwrap_or(Path::new(".")), path, bytes)?.commit()
}

/// Writes the file unless there is one. Returns whether the file was new.
pub fn create(path: &Path, bytes: &[u8]) -> Result<bool> {
    if path.symlink_metadata().is_ok() { Ok(false) } else { replace(path, bytes).map(|()| true) }
}

pub fn is_executable(path: &Path) -> bool {
    #[cfg(unix)]
    return fs::metadata(path)
        .is_ok_and(|file| std::os::unix::fs::PermissionsExt::mode(&file.permissions()) & 0o100 != 0);
    #[cfg(not(unix))]
    false
}

/// Lets whoever may read the file run it.
pub fn make_executable(path: &Path) -> Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let mode = fs::metadata(path).doing("read", path)?.permissions().mode();
        fs::set_permissions(path, fs::Permissions::from_mode(mode | (mode & 0o444) >> 2)).doing("write", path)?;
    }
    Ok(())
}

/// Puts the payload's hash on a line before it, so that damage is noticed on reading.
pub fn seal(payload: &[u8]) -> Vec<u8> {
    [format!("{}\n", Hash::of(payload)).as_bytes(), payload].concat()
}

pub fn unseal(sealed: &[u8]) -> Option<&[u8]> {
    let (seal, payload) = sealed.split_at_checked(65)?;
    (seal == format!("{}\n", Hash::of(payload)).as_bytes()).then_some(payload)
}

/// Adds one line of JSON to a log.
pub fn append(path: &Path, entry: &impl Serialize) -> Result<()> {
    // The line end goes first, so a line torn by a kill never runs into the next.
    let line = format!("\n{}", crate::json::value(entry));
    let file = with_parent(path, || OpenOptions::new().create(true).append(true).open(path));
    file.and_then(|mut file| file.write_all(line.as_bytes())).doing("write", path)
}

/// The whole lines of a log from byte `start` on. Torn lines are passed over.
pub fn read_log<T: DeserializeOwned>(path: &Path, start: u64) -> Result<Vec<T>> {
    let mut bytes = Vec::new();
    if let Some(mut file) = present(File::open(path)).doing("read", path)? {
        file.seek(SeekFrom::Start(start)).and_then(|_| file.read_to_end(&mut bytes)).doing("read", path)?;
    }
    Ok(bytes.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok()).collect())
}

/// An OS lock, which ends with its holder however that ends.
pub struct Guard(File);

impl Guard {
    /// Waits for the lock, calling `on_wait` first if another holds it.
    pub fn acquire(path: &Path, on_wait: impl FnOnce()) -> Result<Self> {
        let open = || OpenOptions::new().create(true).truncate(false).write(true).open(path);
        let file = with_parent(path, open).doing("lock", path)?;
        match file.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => {
                on_wait();
                file.lock().doing("lock", path)?;
            }
            Err(TryLockError::Error(error)) => return Err(Diagnostic::io("lock", path, &error)),
        }
        Ok(Self(file))
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        // A child that is being spawned shares the descriptor for a moment, so closing it is not enough.
        let _ = self.0.unlock();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_is_held_open_is_tried_again_and_no_other_fault_is() {
        for (kind, is_saved) in [(io::ErrorKind::PermissionDenied, true), (io::ErrorKind::StorageFull, false)] {
            let mut results = [Err(kind.into()), Err(kind.into()), Ok(())].into_iter();
            assert_eq!(despite_readers(|| results.next().unwrap()).is_ok(), is_saved);
        }
    }

    #[test]
    fn every_truncation_of_a_sealed_file_reads_as_absent() {
        let sealed = seal(b"{\"a\": 1}");
        assert_eq!(unseal(&sealed), Some(&b"{\"a\": 1}"[..]));
        assert!((0..sealed.len()).all(|end| unseal(&sealed[..end]).is_none()));
    }

    #[test]
    fn every_truncation_of_a_log_keeps_its_whole_lines_and_takes_more() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("log");
        let entries = [["first"], ["second é"]];
        for entry in entries.iter() {
            append(&path, entry).unwrap();
        }
        let whole = fs::read(&path).unwrap();
        for end in 0..=whole.len() {
            fs::write(&path, &whole[..end]).unwrap();
            append(&path, &["next"]).unwrap();
            let kept = whole[..end].iter().filter(|byte| **byte == b']').count();
            assert_eq!(read_log::<[String; 1]>(&path, 0).unwrap(), [&entries[..kept], &[["next"]]].concat());
        }
    }
}
