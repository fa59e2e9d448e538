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
    engine::{disk, hash::Hash, outcome::Event, pattern::Pattern, stamp::Stamp, store_paths::StorePaths},
    sync::locked,
    text, tokens,
    workspace::{PROJECTS, Workspace},
};

pub const POLL_VARIABLE: &str = "DESIGN_WATCH_POLL";
/// Lets the steps of one save, such as truncate and write, arrive together.
const GATHER: Duration = Duration::from_millis(8);
const POLL: Duration = Duration::from_millis(400);

pub struct Edits {
    root: PathBuf,
    context: Arc<Context>,
    /// The files and folders that are looked at.
    places: BTreeSet<PathBuf>,
    /// A stamp is kept only once it is old enough to prove anything.
    known: BTreeMap<PathBuf, (Option<Stamp>, Hash)>,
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
        let (places, known, watched) = Default::default();
        let mut changes = Self {
            root: root.to_owned(),
            context,
            places,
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
            if !self.is_scan_owed {
                match self.watcher {
                    Some(_) => self.hint.notified().await,
                    None => tokio::time::sleep(POLL).await,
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

    fn rescan(&mut self) -> Vec<PathBuf> {
        let busy = locked(&self.context.being_written).clone();
        self.watched.retain(|folder| folder.is_dir());
        let now = self.scan(&self.places.iter().cloned().collect::<Vec<_>>());
        let before = std::mem::replace(&mut self.known, now);
        let hash = |files: &BTreeMap<PathBuf, (_, Hash)>, path: &Path| files.get(path).map(|(_, hash)| *hash);
        let mut own = locked(&self.context.own_writes);
        let busy = [busy, locked(&self.context.being_written).clone()].concat();
        let differs = before
            .keys()
            .chain(self.known.keys())
            .filter(|path| hash(&before, path) != hash(&self.known, path))
            .collect::<BTreeSet<_>>();
        let is_theirs = |path: &&PathBuf| {
            let is_followed = self.places.iter().any(|place| path.starts_with(place));
            own.remove(*path) != Some(hash(&self.known, path))
                && is_followed
                && !busy.iter().any(|output| output.matches(&path.to_string_lossy()))
        };
        differs.into_iter().filter(is_theirs).cloned().collect()
    }

    /// Hashes the files at these places, and watches every folder on the way: a save by rename ends a watch on a file.
    fn scan(&mut self, places: &[PathBuf]) -> BTreeMap<PathBuf, (Option<Stamp>, Hash)> {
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
                let is_project = path.parent() == Some(&projects);
                let is_source = |entry: &PathBuf| {
                    let name = entry.file_name().unwrap_or_default().to_string_lossy();
                    let is_editors = name.starts_with(['.', '#'])
                        || name.ends_with('~')
                        || name.ends_with(".swp")
                        || name.ends_with(".tmp");
                    let leads_round = entry.is_symlink() && entry.is_dir() && path != projects;
                    !(is_editors || leads_round || name == "node_modules" || is_project && name == "out")
                };
                pending.extend(disk::entries(&path).into_iter().filter(is_source));
            } else if let Ok(Some(stamp)) = Stamp::at(&path) {
                let reliable = stamp.is_reliable().then_some(stamp);
                let known = self.known.get(&path).filter(|(known, _)| *known == Some(stamp)).map(|(_, hash)| *hash);
                let hash = known.or_else(|| path.is_file().then(|| std::fs::read(&path).ok().map(Hash::of))?);
                found.extend(hash.map(|hash| (path, (reliable, hash))));
            }
        }
        found
    }

    fn listen(&mut self, folder: &Path) {
        // A folder that was removed and made again has the same name and no watch, so this is asked every time.
        let Some(watcher) = &mut self.watcher else { return };
        let is_new = self.watched.insert(folder.to_owned());
        if (is_new || cfg!(target_os = "linux"))
            && let Err(error) = watcher.watch(folder, RecursiveMode::NonRecursive)
            && folder.is_dir()
        {
            self.poll_instead(&error.to_string());
        }
    }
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
