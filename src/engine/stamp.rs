//! What the file system says of a file, as proof that it has not changed. It never reads one.

use std::{
    fs::{self, Metadata},
    path::{Path, PathBuf},
    time::{SystemTime, UNIX_EPOCH},
};

use serde::{Deserialize, Serialize};

use super::disk;
use crate::diagnostic::{Doing, Result};

/// The change time and inode show edits that keep size and mtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stamp {
    pub size: u64,
    inode: u64,
    modified: i64,
    changed: i64,
}

const SECOND: i64 = 1_000_000_000;

fn nanoseconds(time: SystemTime) -> i64 {
    time.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_nanos() as i64)
}

impl Stamp {
    pub fn at(path: &Path) -> Result<Option<Self>> {
        Ok(disk::present(fs::metadata(path)).doing("read", path)?.as_ref().map(Self::new))
    }

    fn new(metadata: &Metadata) -> Self {
        let modified = metadata.modified().map_or(0, nanoseconds);
        #[cfg(unix)]
        let (inode, changed) = {
            use std::os::unix::fs::MetadataExt;
            (metadata.ino(), metadata.ctime().saturating_mul(SECOND).saturating_add(metadata.ctime_nsec()))
        };
        // With no change time, a stamp proves nothing: it is never old enough to trust.
        #[cfg(not(unix))]
        let (inode, changed) = (0, i64::MAX);
        Self { size: metadata.len(), inode, modified, changed }
    }

    /// A second edit within one tick of the file system's clock keeps the stamp, so young stamps prove nothing.
    pub fn is_reliable(&self) -> bool {
        let tick = if self.changed % SECOND == 0 { 2 * SECOND } else { SECOND / 40 };
        nanoseconds(SystemTime::now()).saturating_sub(self.changed) > tick
    }
}

/// A folder that is held open, so that the system need not walk its path again for each of thousands of files.
pub struct Folder {
    path: PathBuf,
    #[cfg(unix)]
    handle: Option<fs::File>,
}

impl Folder {
    pub fn open(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            #[cfg(unix)]
            handle: fs::File::open(path).ok(),
        }
    }

    pub fn stamp(&self, path: &str) -> Result<Option<Stamp>> {
        #[cfg(unix)]
        if let Some(Ok(stat)) =
            self.handle.as_ref().map(|handle| rustix::fs::statat(handle, path, rustix::fs::AtFlags::empty()))
        {
            let time = |seconds: i64, nanoseconds: i64| seconds.saturating_mul(SECOND).saturating_add(nanoseconds);
            let (modified, changed) =
                (time(stat.st_mtime as _, stat.st_mtime_nsec as _), time(stat.st_ctime as _, stat.st_ctime_nsec as _));
            return Ok(Some(Stamp { size: stat.st_size as _, inode: stat.st_ino as _, modified, changed }));
        }
        Stamp::at(&self.path.join(path))
    }
}
