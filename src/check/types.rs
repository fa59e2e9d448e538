//! Strict `tsc` on a file and all that it imports, where the workspace has TypeScript installed.
//! React's and the icons' declarations are built in, so nothing else need be.

use super::subject::Subject;
use crate::{
    diagnostic::{Diagnostic, Doing, Findings, Result, Topic},
    engine::{disk, hash::Hash, source::Read},
    process,
    process::Tool,
    render::{bundle::Bundle, embedded},
    text,
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let Some(compiler) = &subject.tools.typescript else { return Ok(Vec::new()) };
    let bundle = Bundle::gather(subject.scripts().cloned(), subject.source)?;
    if bundle.members.is_empty() || !bundle.is_linked() {
        return Ok(Vec::new());
    }
    let sources = Hash::of_named(bundle.members.iter().map(|(path, member)| (path, &member.file.hash)));
    let key = Hash::of_all([sources, compiler.version, Hash::of(env!("DESIGN_CODE"))]);
    let mut findings: Findings = subject.tools.store.memo(key, || compile(compiler, &bundle, subject))?.0;
    // What is wrong in an imported file is that file's own finding.
    findings.retain(|finding| finding.file.as_deref().is_some_and(|path| subject.files.contains_key(path)));
    Ok(findings)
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
    let own =
        [("tsconfig.json", include_bytes!("tsconfig.json").as_slice()), ("assets.d.ts", include_bytes!("assets.d.ts"))];
    for (path, bytes) in
        bundle.members.iter().map(|(path, member)| (path.as_str(), member.file.bytes.as_slice())).chain(own)
    {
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
    if !finished.status.success()
        && !findings.iter().any(|finding| bundle.members.contains_key(finding.file.as_deref().unwrap_or_default()))
    {
        let message = format!("tsc failed: {}", text::shorten(finished.output.trim(), 400));
        return Err(Diagnostic::error(Topic::Types, message)
            .hint("install TypeScript 5 or later, or set `types = \"off\"` under [checks]"));
    }
    Ok(findings)
}
