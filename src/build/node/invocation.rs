//! Runs one command, and tells what it wrote from what merely lies where its outputs may.

use std::path::PathBuf;

use crate::{
    designfile,
    diagnostic::{Diagnostic, Doing, Result, Topic},
    engine::{
        content::FileSet,
        disk,
        files::Files,
        hash::Hash,
        mirror,
        path::{ProjectPath, is_disposable},
        pattern::Pattern,
        store,
    },
    process,
    project::{Project, outputs::Outputs},
    text,
    workspace::Task,
};

const OUTPUT_LINES: usize = 30;

type Written = Vec<(ProjectPath, Hash)>;

pub struct Invocation<'a> {
    pub project: &'a Project,
    pub task: &'a Task,
    pub argv: &'a [String],
    pub patterns: Vec<Pattern>,
}

impl Invocation<'_> {
    pub fn run(&self, outputs: &mut Outputs<'_>) -> Result<Written> {
        let project = self.project;
        let files = &project.files;
        let before = files.load_all(&self.patterns)?;
        let is_own = |path: &str| outputs.was_written(path) || self.patterns.iter().any(|named| named.as_str() == path);
        let (own, others): (FileSet, FileSet) = before.clone().into_iter().partition(|(path, _)| is_own(path));
        if !self.patterns.iter().all(|pattern| project.mode.may_change(pattern.as_str())) {
            let mirror = mirror::of(files.root(), &self.patterns, &others)?;
            let made =
                self.execute(&Files::new(mirror.path().into(), mirror.path().into(), Default::default()), &others)?;
            return self.place(&made, outputs);
        }
        for path in own.keys() {
            outputs.rescue(path)?;
        }
        // What is left from an earlier run must not pass for this one's work.
        for path in own.keys() {
            disk::remove(&files.contained(path)?)?;
        }
        let made = self.execute(files, &others).or_else(|fault| self.put_back(&before).and(Err(fault)))?;
        for old in others.into_values().filter(|old| made.get(&old.path).is_some_and(|new| new.hash != old.hash)) {
            outputs.keep_replaced(old)?;
        }
        Ok(made.values().map(|file| (file.path.clone(), file.hash)).collect())
    }

    /// Puts a result that was made elsewhere, or earlier, in the project.
    pub fn place(&self, made: &FileSet, outputs: &mut Outputs<'_>) -> Result<Written> {
        let executables: Vec<ProjectPath> = store::read_entry(&self.modes_of(made)).unwrap_or_default();
        let mut written = Written::new();
        for file in made.values() {
            // A command's output is kept if it was edited, even in the folder of what is disposable.
            if is_disposable(&file.path) && self.project.files.hash(&file.path)? != Some(file.hash) {
                outputs.rescue(&file.path)?;
            }
            written.push((file.path.clone(), outputs.place(file)?.hash));
            if executables.contains(&file.path) && self.project.mode.may_change(&file.path) {
                disk::make_executable(&self.project.files.contained(&file.path)?)?;
            }
        }
        Ok(written)
    }

    /// Where the store notes which of these files are executable. Few results have such an entry.
    fn modes_of(&self, made: &FileSet) -> PathBuf {
        let result = Hash::of_named(made.iter().map(|(path, file)| (path, &file.hash)));
        self.project.workspace.store.paths.memos().join(format!("{result}.executables"))
    }

    fn put_back(&self, before: &FileSet) -> Result<()> {
        let files = &self.project.files;
        for path in files.load_all(&self.patterns)?.keys().filter(|path| !before.contains_key(*path)) {
            files.remove(path)?;
        }
        before.values().try_for_each(|file| files.write(file))
    }

    /// Runs it in `folder`, and stores and returns what it wrote. That is none of `others`, unless it touched them.
    fn execute(&self, folder: &Files, others: &FileSet) -> Result<FileSet> {
        for output in &self.patterns {
            let inside = folder.contained(&format!("{}x", output.base()))?;
            if let Some(parent) = inside.parent().filter(|parent| !parent.is_dir()) {
                std::fs::create_dir_all(parent).doing("create the folder of", &inside)?;
            }
        }
        let stamps = others.keys().map(|path| folder.stamp(path)).collect::<Result<Vec<_>>>()?;
        let at_rule = |fault: Diagnostic| fault.at(designfile::FILE, self.project.rule(self.task).action_line);
        let finished = process::run(self.argv, self.project.files.root(), folder.root()).map_err(at_rule)?;
        let failure = |what: String| at_rule(failure(self.argv, &what, &finished.output));
        if !finished.status.success() {
            return Err(failure(format!("failed ({})", finished.status))
                .hint("it runs in the project's folder; its earlier outputs are kept"));
        }
        let mut made = folder.load_all(&self.patterns)?;
        if let Some(missing) =
            self.patterns.iter().find(|output| !output.is_glob() && !made.contains_key(output.as_str()))
        {
            return Err(
                failure(format!("did not write {missing}")).hint("make the command and the rule's `outputs` agree")
            );
        }
        for (old, stamp) in others.values().zip(stamps) {
            if made.get(&old.path).is_some_and(|now| now.hash == old.hash) && folder.stamp(&old.path)? == stamp {
                made.remove(&old.path);
            }
        }
        let is_executable = |path: &&ProjectPath| disk::is_executable(&folder.root().join(path.as_str()));
        self.keep(&made, &made.keys().filter(is_executable).cloned().collect::<Vec<_>>())?;
        Ok(made)
    }

    pub fn keep(&self, made: &FileSet, executables: &[ProjectPath]) -> Result<()> {
        let store = &self.project.workspace.store;
        store.put_files(made)?;
        if executables.is_empty() { Ok(()) } else { store.stage_entry(&self.modes_of(made), &executables)?.commit() }
    }
}

/// Says what went wrong, with the last lines that the command printed.
fn failure(argv: &[String], what: &str, output: &str) -> Diagnostic {
    let mut message = format!("`{}` {what}", text::shorten(&argv.join(" "), 120));
    let lines: Vec<_> = output.lines().collect();
    for line in &lines[lines.len().saturating_sub(OUTPUT_LINES)..] {
        message += &format!("\n{}", text::shorten(line, 400));
    }
    Diagnostic::error(Topic::Command, message)
}
