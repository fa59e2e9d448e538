//! One project's folder: reads, listings and contained writes, with hashes remembered by each file's stamp.
//! It does not know which node a file belongs to.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
};

use foldhash::HashMap;

use super::{
    content::{Content, FileSet},
    disk::{self, Staged},
    hash::Hash,
    path::{ProjectPath, is_contained, is_disposable},
    pattern::Pattern,
    size,
    source::{Read, Source},
    stamp::{Folder, Stamp},
};
use crate::{
    diagnostic::{Diagnostic, Doing, Result, Topic},
    sync::locked,
};

/// A file larger than this is hashed as it is read.
const STREAMED: u64 = 1 << 20;

pub type Stamps = HashMap<String, (Stamp, Hash)>;

/// What builds tell a watcher, by absolute path.
#[derive(Default)]
pub struct Traffic {
    /// The files that they have changed, so that it can tell them from people's edits.
    pub written: Mutex<HashMap<PathBuf, Option<Hash>>>,
    /// The files and folders that they have looked at, each as it first was, since the watcher last took these.
    pub read: Mutex<HashMap<PathBuf, Option<Stamp>>>,
}

type Sighting = (String, Option<Stamp>);

pub struct Files {
    pub traffic: Option<Arc<Traffic>>,
    /// Every file and folder that was looked at; `None` once one was too young for its stamp to prove anything.
    pub seen: Mutex<Option<Vec<Sighting>>>,
    /// The folders within which a listing follows links to other folders. Nothing is ever written there.
    pub linked: Vec<String>,
    root: PathBuf,
    folder: Folder,
    scratch: PathBuf,
    stamps: Mutex<Stamps>,
    stamps_changed: AtomicBool,
    /// The last content read at each path, so that its JSON is parsed once.
    contents: Mutex<HashMap<String, Arc<Content>>>,
    /// What a dry run would have written, which it then reads in place of the disk.
    pretended: Mutex<HashMap<ProjectPath, Option<Arc<Content>>>>,
}

impl Files {
    pub fn new(root: PathBuf, scratch: PathBuf, stamps: Stamps) -> Self {
        let (stamps_changed, contents, pretended) = Default::default();
        Self {
            traffic: None,
            linked: Vec::new(),
            seen: Mutex::new(Some(Vec::new())),
            folder: Folder::open(&root),
            root,
            scratch,
            stamps: Mutex::new(stamps),
            stamps_changed,
            contents,
            pretended,
        }
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    pub fn stamp(&self, path: &str) -> Result<Option<Stamp>> {
        let stamp = self.folder.stamp(path);
        let is_proof = stamp.as_ref().is_ok_and(|stamp| stamp.is_none_or(|stamp| stamp.is_reliable()));
        match (&mut *locked(&self.seen), &stamp) {
            (Some(seen), Ok(stamp)) if is_proof => seen.push((path.to_owned(), *stamp)),
            (seen, _) => *seen = None,
        }
        if let (Some(traffic), Ok(stamp), false) = (&self.traffic, &stamp, is_disposable(path)) {
            locked(&traffic.read).entry(self.root.join(path)).or_insert(*stamp);
        }
        stamp
    }

    /// The hash of the file's exact bytes. It reads the file only if the stamp has changed.
    pub fn hash(&self, path: &str) -> Result<Option<Hash>> {
        if let Some(pretended) = locked(&self.pretended).get(path) {
            return Ok(pretended.as_ref().map(|file| file.hash));
        }
        let Some(stamp) = self.stamp(path)? else { return Ok(None) };
        match self.remembered(path, stamp) {
            Some(hash) => Ok(Some(hash)),
            None if stamp.size > STREAMED && self.root.join(path).is_file() => {
                let (is_reliable, file) = (stamp.is_reliable(), self.root.join(path));
                let hash = Hash::of_file(&file).doing("read", &file)?;
                self.remember(path, is_reliable.then_some(stamp), hash);
                Ok(Some(hash))
            }
            None => Ok(self.load(path, stamp)?.map(|file| file.hash)),
        }
    }

    pub fn read(&self, path: &str) -> Result<Option<Arc<Content>>> {
        if let Some(pretended) = locked(&self.pretended).get(path) {
            return Ok(pretended.clone());
        }
        let Some(stamp) = self.stamp(path)? else { return Ok(None) };
        size::check(path, stamp.size)?;
        let earlier = locked(&self.contents).get(path).cloned();
        if earlier.as_ref().is_some_and(|file| Some(file.hash) == self.remembered(path, stamp)) {
            return Ok(earlier);
        }
        let Some(file) = self.load(path, stamp)? else { return Ok(None) };
        let file = earlier.filter(|earlier| earlier.hash == file.hash).unwrap_or(file);
        if !path.ends_with(".png") {
            locked(&self.contents).insert(path.to_owned(), file.clone());
        }
        Ok(Some(file))
    }

    fn remembered(&self, path: &str, stamp: Stamp) -> Option<Hash> {
        locked(&self.stamps).get(path).filter(|(known, _)| *known == stamp).map(|(_, hash)| *hash)
    }

    fn load(&self, path: &str, stamp: Stamp) -> Result<Option<Arc<Content>>> {
        let is_reliable = stamp.is_reliable();
        let Some(bytes) = disk::read(&self.root.join(path))? else { return Ok(None) };
        let file = Content::new(path, bytes);
        self.remember(path, is_reliable.then_some(stamp), file.hash);
        Ok(Some(file))
    }

    fn remember(&self, path: &str, reliable: Option<Stamp>, hash: Hash) {
        if let Some(stamp) = reliable
            && locked(&self.stamps).insert(path.to_owned(), (stamp, hash)) != Some((stamp, hash))
        {
            self.stamps_changed.store(true, Ordering::Relaxed);
        }
    }

    /// The stamps to keep for the next build, and whether any is new.
    pub fn stamps(&self) -> (std::sync::MutexGuard<'_, Stamps>, bool) {
        (locked(&self.stamps), self.stamps_changed.load(Ordering::Relaxed))
    }

    /// The files that match, sorted. As in a shell, a wildcard passes over names that start with a dot.
    pub fn list(&self, glob: &Pattern) -> Vec<ProjectPath> {
        let mut found = Vec::new();
        self.descend(glob.base(), glob.depth(), &mut found);
        let pretended = locked(&self.pretended);
        found.retain(|path| !pretended.contains_key(path));
        found.extend(pretended.iter().filter(|(_, file)| file.is_some()).map(|(path, _)| path.clone()));
        found.retain(|path| glob.matches(path));
        found.sort_unstable();
        found
    }

    fn descend(&self, folder: &str, depth: usize, found: &mut Vec<ProjectPath>) {
        // A folder's stamp changes with its list of names, and is taken first so that it cannot be newer than the list.
        let _ = self.stamp(folder);
        for entry in fs::read_dir(self.root.join(folder)).into_iter().flatten().flatten() {
            let (Ok(name), Ok(kind)) = (entry.file_name().into_string(), entry.file_type()) else { continue };
            if name.starts_with('.') {
                continue;
            }
            if kind.is_file()
                || kind.is_symlink() && self.stamp(&format!("{folder}{name}")).is_ok() && entry.path().is_file()
            {
                found.push(ProjectPath::new(format!("{folder}{name}")));
            } else if depth > 0 && (kind.is_dir() || kind.is_symlink() && self.follows(folder, &entry.path())) {
                self.descend(&format!("{folder}{name}/"), depth - 1, found);
            }
        }
    }

    /// A link to a folder on its own way would lead round for ever.
    fn follows(&self, folder: &str, link: &Path) -> bool {
        let leads_on =
            |target: PathBuf| link.ancestors().skip(1).flat_map(Path::canonicalize).all(|above| above != target);
        self.linked.iter().any(|within| folder.starts_with(within))
            && link.is_dir()
            && link.canonicalize().is_ok_and(leads_on)
    }

    /// Every file on disk that one of `patterns` names.
    pub fn read_all(&self, patterns: &[Pattern]) -> Result<FileSet> {
        self.collect(patterns, |path| self.read(path))
    }

    /// The same for files that nobody will parse, which need not stay in memory.
    pub fn load_all(&self, patterns: &[Pattern]) -> Result<FileSet> {
        self.collect(patterns, |path| Ok(disk::read(&self.root.join(path))?.map(|bytes| Content::new(path, bytes))))
    }

    fn collect(&self, patterns: &[Pattern], read: impl Fn(&str) -> Result<Option<Arc<Content>>>) -> Result<FileSet> {
        let mut files = FileSet::new();
        for pattern in patterns {
            for path in if pattern.is_glob() { self.list(pattern) } else { vec![ProjectPath::new(pattern.as_str())] } {
                files.extend(read(&path)?.map(|file| (path, file)));
            }
        }
        Ok(files)
    }

    /// Where `path` lies on disk, provided that no `..` or link takes it out of the project.
    pub fn contained(&self, path: &str) -> Result<PathBuf> {
        let is_link = |folder: &str| fs::symlink_metadata(self.root.join(folder)).is_ok_and(|meta| meta.is_symlink());
        let leads_out = |folder: &str| match (self.root.join(folder).canonicalize(), self.root.canonicalize()) {
            (Ok(real), Ok(root)) => !real.starts_with(root),
            _ => true,
        };
        let mut folders = path.match_indices('/').map(|(end, _)| &path[..end]);
        if !is_contained(path) || folders.any(|folder| is_link(folder) && leads_out(folder)) {
            return Err(Diagnostic::error(Topic::Outputs, format!("{path} lies outside the project"))
                .hint("outputs are written only inside the project; replace the link with a real folder"));
        }
        Ok(self.root.join(path))
    }

    /// Says that the build itself gives `path` this content, or removes it.
    pub fn announce(&self, path: &str, hash: Option<Hash>) {
        if let Some(traffic) = self.traffic.as_ref().filter(|_| !is_disposable(path)) {
            locked(&traffic.written).insert(self.root.join(path), hash);
        }
    }

    pub fn stage(&self, file: &Content) -> Result<Staged> {
        self.announce(&file.path, Some(file.hash));
        Staged::new(&self.scratch, &self.contained(&file.path)?, &file.bytes)
    }

    /// Puts the file in place, unless the same bytes are already there.
    pub fn write(&self, file: &Content) -> Result<()> {
        if self.hash(&file.path)? == Some(file.hash) { Ok(()) } else { self.stage(file)?.commit() }
    }

    /// For a person's own command: where they have made the path a link, the file that it leads to is written.
    pub fn stage_through_link(&self, file: &Content) -> Result<Staged> {
        let path = self.contained(&file.path)?;
        let target = if path.is_symlink() { path.canonicalize().unwrap_or(path) } else { path };
        self.announce(&file.path, Some(file.hash));
        Staged::new(&self.scratch, &target, &file.bytes)
    }

    pub fn write_through_link(&self, file: &Content) -> Result<()> {
        if self.hash(&file.path)? == Some(file.hash) { Ok(()) } else { self.stage_through_link(file)?.commit() }
    }

    /// Removes the file, and the folders that this leaves empty.
    pub fn remove(&self, path: &str) -> Result<()> {
        let target = self.contained(path)?;
        self.announce(path, None);
        disk::remove(&target)?;
        locked(&self.stamps).remove(path);
        let _ = target.ancestors().skip(1).take_while(|folder| *folder != self.root).try_for_each(fs::remove_dir);
        Ok(())
    }

    pub fn pretend(&self, path: &str, file: Option<Arc<Content>>) {
        locked(&self.pretended).insert(ProjectPath::new(path), file);
    }
}

/// The disk as it is, with no node waited for.
impl Source for Files {
    fn root(&self) -> Option<&Path> {
        Some(&self.root)
    }

    fn read(&self, path: &str) -> Read<Option<Arc<Content>>> {
        Ok(Self::read(self, path)?)
    }

    fn list(&self, glob: &Pattern) -> Read<Vec<ProjectPath>> {
        Ok(Self::list(self, glob))
    }

    fn version(&self, path: &str) -> Read<Option<Hash>> {
        Ok(self.hash(path)?)
    }
}
