//! Trims the store by age or size, oldest first.
//! It spares what a lock names and the last copy of all that a person wrote, whatever the limits.

use std::{
    collections::HashSet,
    fs,
    path::PathBuf,
    time::{Duration, SystemTime},
};

use super::{
    asset::Assets,
    disk, lockfile,
    record::Maker,
    results::{Entry, Made},
    store::{self, Store},
    store_paths::ProjectPaths,
};
use crate::diagnostic::Result;

pub struct Limits {
    pub size: Option<u64>,
    pub age: Option<Duration>,
}

#[derive(Default, serde::Serialize)]
pub struct Swept {
    pub removed_files: usize,
    pub removed_bytes: u64,
    pub kept_bytes: u64,
    pub spared_bytes: u64,
}

/// The caller holds the scheduler's lock, and passes every project that the store knows.
pub fn sweep(store: &Store, projects: &[Assets], limits: &Limits, dry_run: bool) -> Result<Swept> {
    let mut spared = HashSet::new();
    for assets in projects {
        spared.extend(needed(assets)?.into_iter().map(|hash| store.paths.blob(hash)));
    }
    let known: Vec<_> = store.project_names().iter().map(|name| store.paths.project(name)).collect();
    let result_folders: Vec<_> = known.iter().map(ProjectPaths::results).collect();
    let is_spared = |path: &PathBuf| {
        let names = |made: Made| made.files.values().all(|hash| spared.contains(&store.paths.blob(*hash)));
        let is_result = result_folders.iter().any(|folder| path.starts_with(folder));
        spared.contains(path)
            || is_result
                && store::read_entry(path).is_some_and(|entry: Entry| entry.latest_first().into_iter().any(names))
    };
    let mut folders = disk::entries(&store.paths.blobs());
    folders.extend([store.paths.scratch(), store.paths.memos()]);
    folders.extend(result_folders.iter().cloned());
    folders.extend(known.iter().map(ProjectPaths::answers));
    let mut swept = Swept::default();
    let mut candidates = Vec::new();
    for path in folders.iter().flat_map(|folder| disk::entries(folder)) {
        let Ok(metadata) = fs::metadata(&path) else { continue };
        swept.kept_bytes += metadata.len();
        if is_spared(&path) {
            swept.spared_bytes += metadata.len();
        } else {
            candidates.push((metadata.modified().unwrap_or(SystemTime::UNIX_EPOCH), metadata.len(), path));
        }
    }
    candidates.sort();
    for (modified, size, path) in candidates {
        let too_old = limits.age.is_some_and(|age| modified.elapsed().unwrap_or_default() >= age);
        if too_old || limits.size.is_some_and(|most| swept.kept_bytes > most) {
            if !dry_run {
                disk::remove(&path)?;
            }
            swept.removed_files += 1;
            swept.removed_bytes += size;
            swept.kept_bytes -= size;
        }
    }
    Ok(swept)
}

fn needed(assets: &Assets) -> Result<Vec<super::hash::Hash>> {
    let mut blobs = Vec::new();
    for node in assets.ledger.nodes("") {
        for record in assets.ledger.get(&node) {
            blobs.extend(record.inputs.values());
            blobs.extend(assets.recorded(&node, &record).iter().flatten().map(|(_, file)| file.hash));
        }
    }
    let versions = assets.history.all_versions()?.into_iter().flatten();
    let (edits, generated): (Vec<_>, Vec<_>) = versions.partition(|version| version.by == Maker::Person);
    blobs.extend(edits.into_iter().flat_map(|version| version.files.into_values()));

    // A brief, a note or an asset comes back only with a whole build, so the last build that had it stays whole.
    let mut accounted: HashSet<_> = generated.into_iter().flat_map(|version| version.files.into_values()).collect();
    for snapshot in assets.history.snapshots()?.iter().rev() {
        let Some(files) = assets.history.manifest(snapshot) else { continue };
        if files.iter().any(|(path, hash)| *path != lockfile::FILE && !accounted.contains(hash)) {
            accounted.extend(files.values());
            blobs.extend(files.into_values().chain([snapshot.manifest]));
        }
    }
    Ok(blobs)
}
