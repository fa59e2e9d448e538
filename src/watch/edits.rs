//! Tells when someone has changed a file that a build reads. Events from the system are only hints:
//! each leads to a rescan, and only content that differs, and that no build wrote, counts.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use tokio::sync::Notify;

use crate::{
    build::Context,
    designfile::{
        self, agent,
        settings::{PROJECT_FILE, ProjectSettings},
    },
    engine::{
        disk, hash::Hash, outcome::Event, path::slashed, pattern::Pattern, stamp::Stamp, store_paths::StorePaths,
    },
    sync::locked,
    text, tokens,
    workspace::{PROJECTS, Workspace},
};

pub const POLL_VARIABLE: &str = "DESIGN_WATCH_POLL";
/// Lets the steps of one save, such as truncate and write, arrive together.
const GATHER: Duration = Duration::from_millis(8);
const POLL: Duration = Duration::from_millis(400);

type Found = BTreeMap<PathBuf, (Option<Stamp>, Hash)>;

pub struct Edits {
    root: PathBuf,
    context: Arc<Context>,
    /// The files and folders that are looked at.
    places: BTreeSet<PathBuf>,
    /// What builds have read that a walk of those passes over, such as a dotfile. A folder counts by its list of names.
    spots: BTreeSet<PathBuf>,
    /// The folders that the walk has entered.
    walked: BTreeSet<PathBuf>,
    /// A stamp is kept only once it is old enough to prove anything.
    known: Found,
    watcher: Option<RecommendedWatcher>,
    watched: BTreeSet<PathBuf>,
    hint: Arc<Notify>,
    is_deaf: Arc<AtomicBool>,
    is_scan_owed: bool,
}

impl Edits {
    pub fn new(root: &Path, context: Arc<Context>) -> Self {
        let hint = Arc::new(Notify::new());
        let is_deaf = Arc::new(AtomicBool::new(false));
        let heard = hint.clone();
        let failed = is_deaf.clone();
        let on_event = move |event: notify::Result<notify::Event>| {
            failed.fetch_or(
                event.as_ref().is_err_and(|error| matches!(error.kind, notify::ErrorKind::MaxFilesWatch)),
                Ordering::Relaxed,
            );
            if !event.is_ok_and(|event| matches!(event.kind, EventKind::Access(_))) {
                heard.notify_one();
            }
        };
        let watcher = std::env::var_os(POLL_VARIABLE).is_none().then(|| notify::recommended_watcher(on_event));
        let (places, spots, walked, known, watched) = Default::default();
        let mut changes = Self {
            root: root.to_owned(),
            context,
            places,
            spots,
            walked,
            known,
            watcher: None,
            watched,
            hint,
            is_deaf,
            is_scan_owed: false,
        };
        match watcher {
            Some(Err(error)) => changes.poll_instead(&error.to_string()),
            other => changes.watcher = other.and_then(Result::ok),
        }
        let _ = std::fs::create_dir_all(StorePaths::in_workspace(root).root());
        changes
    }

    fn poll_instead(&mut self, why: &str) {
        self.watcher = None;
        self.context.emit(Event::Notice(&format!("the system cannot watch these folders ({why}), so they are polled; on Linux, raise fs.inotify.max_user_watches")));
    }

    /// Looks at whatever this workspace reads from now on. Call it before each build.
    pub fn follow(&mut self, workspace: Option<&Workspace>) {
        let mut places: BTreeSet<_> =
            [designfile::FILE, agent::FOLDER, PROJECTS].iter().map(|name| self.root.join(name)).collect();
        places.insert(StorePaths::in_workspace(&self.root).wake());
        match workspace {
            Some(workspace) => places.extend(outside_projects(workspace)),
            // The error may lie in any of the files that were being followed.
            None => places.extend(self.places.clone()),
        }
        let added: Vec<_> = places.difference(&self.places).cloned().collect();
        self.places = places;
        let found = self.scan(&added);
        self.known.extend(found);
    }

    /// Waits for a change. It may be dropped at any point, and loses nothing.
    pub async fn next(&mut self) -> Vec<PathBuf> {
        loop {
            let changed = self.follow_reads();
            if !changed.is_empty() {
                return changed;
            }
            if !self.is_scan_owed {
                let is_hinted = tokio::time::timeout(POLL, self.hint.notified()).await.is_ok();
                if !is_hinted && self.watcher.is_some() {
                    continue;
                }
            }
            self.is_scan_owed = true;
            tokio::time::sleep(GATHER).await;
            self.is_scan_owed = false;
            if self.watcher.is_some() && self.is_deaf.load(Ordering::Relaxed) {
                self.poll_instead("the limit on watches is reached");
            }
            let changed = self.rescan();
            if !changed.is_empty() {
                return changed;
            }
        }
    }

    /// Takes on the spots that builds have newly read, and returns those that have changed since they were.
    fn follow_reads(&mut self) -> Vec<PathBuf> {
        let read = std::mem::take(&mut *locked(&self.context.traffic.read));
        let new: Vec<_> =
            read.into_iter().filter(|(path, _)| !self.spots.contains(path) && !self.is_walked(path)).collect();
        let paths: Vec<_> = new.iter().map(|(path, _)| path.clone()).collect();
        let found = self.scan_spots(&paths);
        self.known.extend(found);
        self.spots.extend(paths);
        let is_own = |path: &Path| locked(&self.context.traffic.written).contains_key(path);
        let differs = |(path, stamp): &(PathBuf, Option<Stamp>)| Stamp::at(path).is_ok_and(|now| now != *stamp);
        new.into_iter().filter(|read| differs(read) && !is_own(&read.0)).map(|(path, _)| path).collect()
    }

    /// Whether the walk finds it, or will once it is there.
    fn is_walked(&self, path: &Path) -> bool {
        let is_on_the_way = |step: &Path| step.file_name().is_some() && is_source(step, &self.root.join(PROJECTS));
        let first_unwalked = path.ancestors().find(|step| self.walked.contains(*step) || !is_on_the_way(step));
        self.known.contains_key(path) || first_unwalked.is_some_and(|step| self.walked.contains(step))
    }

    fn scan_spots(&mut self, spots: &[PathBuf]) -> Found {
        let folders = spots.iter().filter_map(|spot| spot.ancestors().find(|folder| folder.is_dir()));
        folders.collect::<BTreeSet<_>>().into_iter().for_each(|folder| self.listen(folder));
        let mut found = Found::new();
        for spot in spots {
            if spot.is_dir() {
                let names = disk::entries(spot).into_iter().filter(|entry| !is_editors(entry)).collect::<BTreeSet<_>>();
                found.insert(spot.clone(), (None, Hash::of(format!("{names:?}"))));
            } else {
                found.extend(self.look_at(spot).map(|seen| (spot.clone(), seen)));
            }
        }
        found
    }

    fn look_at(&mut self, file: &Path) -> Option<(Option<Stamp>, Hash)> {
        // A save to the file that a link leads to is heard only in that file's own folder.
        if file.is_symlink()
            && let Some(folder) = file.canonicalize().ok().as_deref().and_then(Path::parent)
        {
            self.listen(folder);
        }
        let stamp = Stamp::at(file).ok()??;
        let reliable = stamp.is_reliable().then_some(stamp);
        let known = self.known.get(file).filter(|(known, _)| *known == Some(stamp)).map(|(_, hash)| *hash);
        Some((reliable, known.or_else(|| file.is_file().then(|| Hash::of_file(file).ok())?)?))
    }

    fn rescan(&mut self) -> Vec<PathBuf> {
        let busy = locked(&self.context.being_written).clone();
        self.watched.retain(|folder| folder.is_dir());
        let mut now = self.scan(&self.places.iter().cloned().collect::<Vec<_>>());
        now.extend(self.scan_spots(&self.spots.iter().cloned().collect::<Vec<_>>()));
        let before = std::mem::replace(&mut self.known, now);
        let hash = |files: &BTreeMap<PathBuf, (_, Hash)>, path: &Path| files.get(path).map(|(_, hash)| *hash);
        let mut own = locked(&self.context.traffic.written);
        let busy = [busy, locked(&self.context.being_written).clone()].concat();
        let differs = before
            .keys()
            .chain(self.known.keys())
            .filter(|path| hash(&before, path) != hash(&self.known, path))
            .collect::<BTreeSet<_>>();
        let is_theirs = |path: &&PathBuf| {
            let is_followed = self.spots.contains(*path) || self.places.iter().any(|place| path.starts_with(place));
            own.remove(*path) != Some(hash(&self.known, path))
                && is_followed
                && !busy.iter().any(|output| output.matches(&slashed(path)))
        };
        differs.into_iter().filter(is_theirs).cloned().collect()
    }

    /// Hashes the files at these places, and watches every folder on the way: a save by rename ends a watch on a file.
    fn scan(&mut self, places: &[PathBuf]) -> Found {
        let mut found = BTreeMap::new();
        let mut pending = places.to_vec();
        let projects = self.root.join(PROJECTS);
        for parent in places.iter().filter_map(|place| place.ancestors().skip(1).find(|folder| folder.is_dir())) {
            self.listen(parent);
        }
        while let Some(path) = pending.pop() {
            if path.is_dir() {
                // A folder is watched before it is listed, so nothing can appear between the two.
                self.listen(&path);
                pending.extend(disk::entries(&path).into_iter().filter(|entry| is_source(entry, &projects)));
                self.walked.insert(path);
            } else {
                found.extend(self.look_at(&path).map(|seen| (path, seen)));
            }
        }
        found
    }

    fn listen(&mut self, folder: &Path) {
        // A folder that was removed and made again has the same name and no watch, so this is asked every time.
        let Some(watcher) = &mut self.watcher else { return };
        let (folder, mode) = match cfg!(target_os = "linux") {
            true => (folder, RecursiveMode::NonRecursive),
            false => (tree_of(folder, &self.root, &self.watched), RecursiveMode::Recursive),
        };
        let is_new = self.watched.insert(folder.to_owned());
        if (is_new || cfg!(target_os = "linux"))
            && let Err(error) = watcher.watch(folder, mode)
            && folder.is_dir()
        {
            self.poll_instead(&error.to_string());
        }
    }
}

/// The folder whose whole tree is watched for this one. macOS allows few separate watches, and on Windows each keeps
/// its folder from being removed.
fn tree_of<'a>(folder: &'a Path, workspace: &Path, watched: &BTreeSet<PathBuf>) -> &'a Path {
    folder.ancestors().filter(|above| *above == workspace || watched.contains(*above)).last().unwrap_or(folder)
}

fn is_editors(entry: &Path) -> bool {
    let name = entry.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with(['.', '#']) || name.ends_with('~') || name.ends_with(".swp") || name.ends_with(".tmp")
}

/// Whether the walk takes in this entry of a folder.
fn is_source(entry: &Path, projects: &Path) -> bool {
    let leads_round = entry.is_symlink() && entry.is_dir() && entry.parent() != Some(projects);
    let is_output = entry.ends_with("out") && entry.parent().and_then(Path::parent) == Some(projects);
    !(is_editors(entry) || leads_round || entry.ends_with("node_modules") || is_output)
}

/// Schemas, token sources and inputs that lie outside every project's folder.
fn outside_projects(workspace: &Workspace) -> Vec<PathBuf> {
    let schemas = workspace
        .rules()
        .iter()
        .flat_map(|rule| &rule.outputs)
        .filter_map(|output| output.schema.as_ref().filter(|name| name.contains('.')));
    let mut places: Vec<_> = schemas.map(|schema| workspace.root.join(schema)).collect();
    for project in workspace.projects() {
        let root = workspace.project_root(&project);
        let read = |path: &str| text::decode(&std::fs::read(root.join(path)).ok()?).ok();
        let own = read(PROJECT_FILE).and_then(|source| ProjectSettings::parse(&source).ok()?.tokens);
        let referenced = own.iter().flat_map(|own| tokens::referenced_files(own, &read(own).unwrap_or_default()));
        let inputs = workspace
            .rules()
            .iter()
            .flat_map(|rule| &rule.inputs)
            .filter(|input| input.path.starts_with(".."))
            .map(|input| {
                let pattern = Pattern::new(&input.path);
                if pattern.is_glob() || pattern.has_holes() { pattern.base().to_owned() } else { input.path.clone() }
            });
        let paths = own.clone().into_iter().chain(referenced).chain(inputs).map(|path| root.join(path));
        places.extend(paths.map(|path| path.canonicalize().unwrap_or(path)).filter(|path| {
            !path.starts_with(workspace.root.join(PROJECTS)) || path.components().any(|step| step.as_os_str() == "..")
        }));
    }
    places
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn where_watches_are_few_a_workspace_takes_one() {
        let mut watched = BTreeSet::new();
        for folder in ["/w/agents", "/w/projects/shop/pages/cart", "/w", "/app/tokens", "/app/tokens/dark"] {
            watched.insert(tree_of(folder.as_ref(), "/w".as_ref(), &watched).to_owned());
        }
        assert_eq!(watched, ["/app/tokens", "/w"].map(PathBuf::from).into());
    }
}
