//! Paths within a project, which have forward slashes on every platform. It never looks at the disk.

/// Whether `path` stays inside the folder that it is relative to, on every platform.
pub fn is_contained(path: &str) -> bool {
    !path.contains(['\\', ':', '\0', '\n']) && path.split('/').all(|step| !matches!(step, "" | "." | ".."))
}

/// Whether `path` lies in the folder of what can be made again, which is not committed.
pub fn is_disposable(path: &str) -> bool {
    path.starts_with("out/")
}

/// A file's name without its folder and its last ending.
pub fn stem(file: &str) -> &str {
    let name = file.rsplit('/').next().unwrap_or(file);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// The path that `relative` names from the folder of `file`.
pub fn beside(file: &str, relative: &str) -> String {
    let mut steps: Vec<&str> = file.split('/').collect();
    steps.pop();
    for step in relative.split('/').filter(|step| !matches!(*step, "." | "")) {
        match (step, steps.last()) {
            ("..", Some(last)) if *last != ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}
