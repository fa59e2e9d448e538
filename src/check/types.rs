//! Strict `tsc` on a file and all that it imports, where the workspace has TypeScript installed.
//! React's and the icons' declarations are built in, so nothing else need be.

use std::path::Path;

use serde_json::json;

use super::subject::Subject;
use crate::{
    diagnostic::{Diagnostic, Doing, Findings, Result, Topic},
    engine::{disk, hash::Hash, source::Read},
    json, process,
    process::Tool,
    render::{bundle::Bundle, embedded, host},
    text,
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let Some(compiler) = &subject.tools.typescript else { return Ok(Vec::new()) };
    let bundle = Bundle::gather(subject.scripts().cloned(), subject.source)?;
    if bundle.members.is_empty() || !bundle.is_linked() {
        return Ok(Vec::new());
    }
    let sources = Hash::of_named(bundle.members.iter().map(|(path, member)| (path, &member.file.hash)));
    let packages = Hash::of_all(bundle.packages.values().map(|package| package.key));
    let key = Hash::of_all([sources, packages, compiler.version, Hash::of(env!("DESIGN_CODE"))]);
    let mut findings: Findings = subject.tools.store.memo(key, || compile(compiler, &bundle, subject))?.0;
    // What is wrong in an imported file is that file's own finding.
    findings.retain(|finding| finding.file.as_deref().is_some_and(|path| subject.files.contains_key(path)));
    Ok(findings)
}

/// The team's files are read where they lie, and their packages through a link in `folder`.
fn configuration(bundle: &Bundle, folder: &Path, subject: &Subject<'_>) -> Result<String> {
    let mut configuration = json::parse(include_str!("tsconfig.json"))?;
    let options = &mut configuration["compilerOptions"];
    let on_disk = |path: &str| subject.root.join(path).canonicalize().doing("find", &subject.root.join(path));
    for (path, member) in &bundle.members {
        for (specifier, target) in member.resolved.iter().filter(|(specifier, _)| !specifier.starts_with('.')) {
            if host::is_outside(target) {
                options["allowJs"] = true.into();
                // Where the project and the team have a file of one name, the project's code must get its own.
                if !host::is_outside(path) || own_name_is_free(bundle, specifier) {
                    options["paths"][specifier] = json!([on_disk(target)?]);
                }
            } else if specifier.starts_with(host::KIT) {
                options["paths"][specifier] = json!([format!("./{target}")]);
            }
        }
    }
    let of_packages = bundle.packages.values().map(|package| package.installed_in.clone());
    let of_files = bundle.members.keys().filter(|path| host::is_outside(path));
    let mut homes = of_packages.chain(of_files.flat_map(|path| host::folders_above(path, subject.source)));
    if let Some(installed) = homes.find_map(|home| on_disk(&format!("{home}node_modules")).ok()) {
        let link = folder.join("node_modules");
        #[cfg(unix)]
        std::os::unix::fs::symlink(installed, &link).doing("link", &link)?;
        #[cfg(windows)]
        std::os::windows::fs::symlink_dir(installed, &link).doing("link", &link)?;
    }
    Ok(configuration.to_string())
}

fn own_name_is_free(bundle: &Bundle, specifier: &str) -> bool {
    bundle.members.values().filter_map(|member| member.resolved.get(specifier)).all(|path| host::is_outside(path))
}

fn compile(compiler: &Tool, bundle: &Bundle, subject: &Subject<'_>) -> Result<Findings> {
    let home = subject.tools.store.paths.types();
    for (path, bytes) in embedded::type_declarations() {
        let path = home.join("node_modules").join(path);
        if disk::read(&path)?.as_deref() != Some(bytes) {
            disk::replace(&path, bytes)?;
        }
    }
    let folder = tempfile::tempdir_in(&home).doing("write in", &home)?;
    let configuration = configuration(bundle, folder.path(), subject)?;
    let own = [("tsconfig.json", configuration.as_bytes()), ("assets.d.ts", include_bytes!("assets.d.ts"))];
    let copied = bundle.members.iter().filter(|(path, _)| !host::is_outside(path));
    for (path, bytes) in copied.map(|(path, member)| (path.as_str(), member.file.bytes.as_slice())).chain(own) {
        disk::replace(&folder.path().join(path), bytes)?;
    }
    let argv = [&compiler.program.to_string_lossy(), "-p", ".", "--pretty", "false"].map(str::to_owned);
    let finished = process::run(&argv, folder.path(), folder.path())?;
    let mut findings: Findings = Vec::new();
    for line in finished.output.lines() {
        let parsed = line.split_once("): error ").and_then(|(place, message)| {
            let (path, position) = place.rsplit_once('(')?;
            Some(
                Diagnostic::error(Topic::Types, text::shorten(message, 400))
                    .at(path, position.split(',').next()?.parse().ok()?),
            )
        });
        match (parsed, findings.last_mut()) {
            (Some(finding), _) => findings.push(finding.hint("make the value and its declared type agree")),
            // The last of the indented lines that follow names the real mismatch.
            (None, Some(last)) if line.starts_with(' ') => last.hint = Some(text::shorten(line.trim(), 300)),
            _ => {}
        }
    }
    let is_in_code = |path: &str| bundle.members.contains_key(path) || host::is_outside(path);
    if !finished.status.success() && !findings.iter().any(|finding| finding.file.as_deref().is_some_and(is_in_code)) {
        let message = format!("tsc failed: {}", text::shorten(finished.output.trim(), 400));
        return Err(Diagnostic::error(Topic::Types, message)
            .hint("install TypeScript 5 or later, or set `types = \"off\"` under [checks]"));
    }
    Ok(findings)
}
