//! A file's whole interface: its exports with no bodies, and everything that their types refer to, in it or in the
//! project's other files. Locks hold the hash of this text, so it is cut from the source, and changes only with an edition.

use std::{
    collections::{BTreeMap, BTreeSet, VecDeque, btree_map::Entry},
    sync::Arc,
};

use super::{
    bundle,
    declarations::{self, Declared, Origin},
    host,
};
use crate::engine::{
    content::Content,
    path::{ProjectPath, stem},
    source::{Read, Source},
};

/// Describes several files, and says each thing once.
pub struct Outline<'a> {
    source: &'a dyn Source,
    files: BTreeMap<ProjectPath, Described>,
}

struct Described {
    file: Arc<Content>,
    declared: Vec<Declared>,
    shown: BTreeSet<usize>,
}

/// The export of that name from that file; every export, with no name.
type Wanted = (Arc<Content>, Option<String>);

impl<'a> Outline<'a> {
    pub fn new(source: &'a dyn Source) -> Self {
        Self { source, files: BTreeMap::new() }
    }

    /// Each file under its heading, and then what they need of other files.
    pub fn of(mut self, files: &[(Arc<Content>, String)]) -> Read<String> {
        let mut wanted: VecDeque<Wanted> = files.iter().map(|(file, _)| (file.clone(), None)).collect();
        while let Some((file, export)) = wanted.pop_front() {
            wanted.extend(self.show(file, export.as_deref())?);
        }
        let mut sections = Vec::new();
        for (file, heading) in files {
            sections.extend(self.files.remove(&file.path).map(|own| format!("{heading}\n{}", own.text())));
        }
        for (path, other) in self.files.iter().filter(|(_, other)| !other.shown.is_empty()) {
            sections.push(format!("// Used above, from \"{}\"\n{}", specifier(path), other.text()));
        }
        Ok(sections.join("\n\n"))
    }

    /// Returns what that export needs of other files.
    fn show(&mut self, file: Arc<Content>, export: Option<&str>) -> Read<Vec<Wanted>> {
        let described = match self.files.entry(file.path.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => {
                new.insert(Described { declared: declarations::of(&file)?, file, shown: BTreeSet::new() })
            }
        };
        let all = &described.declared;
        let mut pending: Vec<_> = (0..all.len()).filter(|index| all[*index].exports(export)).collect();
        let mut wanted = Vec::new();
        while let Some(index) = pending.pop() {
            if !described.shown.insert(index) {
                continue;
            }
            pending.extend((0..all.len()).filter(|other| all[index].uses(&all[*other])));
            if let Some(Origin { specifier, name }) = &all[index].origin
                && let Some(target) = bundle::resolve(&described.file.path, specifier, self.source)?
                && host::is_code(&target.path)
            {
                wanted.push((target, name.clone()));
            }
        }
        Ok(wanted)
    }
}

impl Described {
    fn text(&self) -> String {
        let lines = self.shown.iter().flat_map(|index| self.declared[*index].lines());
        lines.collect::<Vec<_>>().join("\n")
    }
}

/// How the project's code imports the file.
pub fn specifier(path: &str) -> String {
    // A file outside the project goes by its name alone, so that no key holds the way to it.
    if host::is_outside(path) {
        return stem(path).to_owned();
    }
    format!("@/{}", path.rsplit_once('.').map_or(path, |(stem, _)| stem))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::content::file_set;

    fn outline(files: &[(&str, &str)]) -> String {
        let project = file_set(files.iter().map(|(path, text)| Content::new(path, *text)));
        let first = project[files[0].0].clone();
        Outline::new(&project).of(&[(first, "//".to_owned())]).unwrap().replacen("//\n", "", 1)
    }

    #[test]
    fn exports_are_shown_without_their_bodies() {
        for (source, expected) in [
            ("const hidden = 1; export const a = 1, b = 'x';", "export const a: number;\nexport const b: string;"),
            (
                "export const rows = [{ id: 'a', tags: ['x'], n: -1 }];",
                "export const rows: { id: string; tags: string[]; n: number }[];",
            ),
            (
                "export const add = (a: number, ...rest: number[]): number => a;",
                "export const add: (a: number, ...rest: number[]) => number;",
            ),
            ("export function first<T>(all: T[]): T { return all[0]; }", "export function first<T>(all: T[]): T;"),
            (
                "/** Cents. */\nfunction price(n: number): string { return ''; }\nexport { price as money };",
                "/** Cents. */\nfunction price(n: number): string;\nexport { price as money };",
            ),
            (
                "interface P { a: 1 }\ninterface Q {}\nconst Row = memo(({ a }: P) => <p />);\nexport default Row;\nexport function Preview() {}",
                "interface P { a: 1 }\nexport default function Row(props: P);",
            ),
            ("export const Row = memo((row: { a: 1 }) => <p />);", "export const Row: (row: { a: 1 }) => unknown;"),
            (
                "type Hidden = 1;\n/** Not Hidden. */\nexport type A = 'Hidden';",
                "/** Not Hidden. */\nexport type A = 'Hidden';",
            ),
        ] {
            assert_eq!(outline(&[("a.tsx", source)]), expected);
        }
    }

    #[test]
    fn a_constant_is_shown_as_far_as_a_type_depends_on_it() {
        let keys = "const TONES = { calm: 'bg-muted', 'very-loud': 'bg-primary' } as const;\nexport type Tone = keyof typeof TONES;";
        assert!(outline(&[("a.ts", keys)]).starts_with("const TONES: { calm: string; 'very-loud': string };"));
        let values = "const SIZES = ['s', 'm'] as const;\nexport type Size = (typeof SIZES)[number];";
        assert!(outline(&[("a.ts", values)]).starts_with("const SIZES: ['s', 'm'];"));
        let spread = "const BASE = { a: 1 };\nconst ALL = { ...BASE, b: 2 };\nexport type Key = keyof typeof ALL;";
        assert!(
            outline(&[("a.ts", spread)])
                .starts_with("const BASE: { a: number };\nconst ALL: typeof BASE & { b: number };")
        );
    }

    #[test]
    fn types_are_followed_into_other_files_and_round_in_a_circle() {
        let text = outline(&[
            (
                "ui/a.tsx",
                "import { type Line as L, lines } from '../data';\nimport type { ReactNode } from 'react';\nexport interface P { line: L; icon: ReactNode }",
            ),
            ("data/index.ts", "export * from './line';"),
            (
                "data/line.ts",
                "import type { P } from '@/ui/a';\ntype Unit = 'kg';\nexport interface Line { unit: Unit; back: P }",
            ),
        ]);
        let expected = "import type { Line as L } from \"../data\";\nimport type { ReactNode } from \"react\";\n\
            export interface P { line: L; icon: ReactNode }\n\n// Used above, from \"@/data/index\"\nexport * from \"./line\";\n\n\
            // Used above, from \"@/data/line\"\nimport type { P } from \"@/ui/a\";\ntype Unit = 'kg';\nexport interface Line { unit: Unit; back: P }";
        assert_eq!(text, expected);
    }
}
