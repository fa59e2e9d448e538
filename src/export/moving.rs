//! Gives a bundle's files other paths, and its imports other words.

use std::collections::{BTreeMap, BTreeSet};

use crate::{
    engine::{
        content::Content,
        path::ProjectPath,
        source::{Read, Source},
    },
    render::{
        bundle::{Bundle, Member},
        host, module,
    },
};

/// The member's text. `spell` is given each specifier with the file that it names, and may give another.
pub fn with_imports(member: &Member, spell: impl Fn(&str, &str) -> Option<String>) -> Read<String> {
    let mut lines: Vec<String> = member.file.text()?.split_inclusive('\n').map(str::to_owned).collect();
    for import in &member.module.imports {
        let old = &import.specifier;
        let new = member.resolved.get(old).and_then(|target| spell(old, target));
        if let Some((line, new)) = lines.get_mut(import.line as usize - 1).zip(new) {
            *line = ['"', '\''].iter().fold(line.clone(), |line, quote| {
                line.replace(&format!("{quote}{old}{quote}"), &format!("{quote}{new}{quote}"))
            });
        }
    }
    Ok(lines.concat())
}

/// A module is imported without its ending.
pub fn bare(path: &str) -> &str {
    path.rsplit_once('.').filter(|_| host::is_code(path)).map_or(path, |(name, _)| name)
}

/// As a relative import. Both are from one folder.
pub fn way_between(file: &str, target: &str) -> String {
    let (mut from, to): (Vec<_>, Vec<_>) = (file.split('/').collect(), target.split('/').collect());
    from.pop();
    let shared = from.iter().zip(&to).take_while(|(one, other)| one == other).count();
    let up = if shared == from.len() { "./".to_owned() } else { "../".repeat(from.len() - shared) };
    (up + &to[shared..].join("/")).trim_end_matches('/').to_owned()
}

/// With a copy of the team's own files in `team/`, for an export that cannot reach them where they lie.
pub fn with_the_teams_files(mut bundle: Bundle, source: &dyn Source) -> Read<Bundle> {
    let Some(kit) = host::kit(source)? else { return Ok(bundle) };
    let (mut places, mut taken) = (BTreeMap::new(), BTreeSet::new());
    for path in bundle.members.keys().filter(|path| host::is_outside(path)) {
        let whole = path.trim_start_matches("../");
        let short = whole.rsplit_once("src/").map_or(whole, |(_, rest)| rest);
        places.insert(
            path.clone(),
            ProjectPath::new(format!("team/{}", if taken.insert(short) { short } else { whole })),
        );
    }
    let place = |path: &str| places.get(path).cloned().unwrap_or_else(|| ProjectPath::new(path));
    let spell = |_: &str, target: &str| {
        (host::is_outside(target) || target.starts_with(&kit)).then(|| format!("@/{}", bare(&place(target))))
    };
    for (path, mut member) in std::mem::take(&mut bundle.members) {
        let bytes = if host::is_code(&path) { with_imports(&member, spell)?.into() } else { member.file.bytes.clone() };
        member.file = Content::new(&place(&path), bytes);
        if host::is_code(&path) {
            member.module = module::compile(&member.file)?;
        }
        let respelt =
            |(old, target): (&String, &ProjectPath)| (spell(old, target).unwrap_or_else(|| old.clone()), place(target));
        member.resolved = member.resolved.iter().map(respelt).collect();
        bundle.members.insert(place(&path), member);
    }
    Ok(bundle)
}
