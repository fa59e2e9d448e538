//! All that the gallery's script is told of a project. `web/src/gallery/data.ts` is made from these types.

use std::{collections::BTreeMap, sync::Arc};

use serde::{Serialize, de::DeserializeOwned};

use super::summary::BuildSummary;
use crate::{
    artifact::{
        brief::{Brief, Feature, Features, Flow},
        concept::Concept,
        inventory::Inventory,
        journey::Journey,
        layout::Layout,
        path,
        plan::Plan,
        sitemap::Sitemap,
        style::{Candidates, Choice},
    },
    engine::{
        content::Content,
        path::{ProjectPath, stem},
        pattern::Pattern,
        source::{Read, Source},
    },
    figma::{self, screens},
    render::{fonts, interface},
    tokens::dtcg,
};

/// A text file of a user's own rule is shown up to this size.
const LONGEST_SHOWN: usize = 200 << 10;
/// The files that have a view of their own lie here.
const KNOWN: [&str; 10] =
    ["brief/", "concept/", "ia/", "data/", "style/", "components/", "layouts/", "pages/", "out/", path::TOKENS];

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Data<'a> {
    /// Of each script that the frames need.
    pub versions: BTreeMap<&'a str, String>,
    pub project: Shown,
    pub summary: &'a BuildSummary,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shown {
    pub brief: Option<Brief>,
    features: Option<Vec<Feature>>,
    flows: BTreeMap<ProjectPath, Flow>,
    concept: Option<Concept>,
    art: BTreeMap<String, String>,
    pub sitemap: Option<Sitemap>,
    inventories: BTreeMap<ProjectPath, Inventory>,
    choice: Choice,
    candidates: BTreeMap<ProjectPath, Candidates>,
    follows: Option<String>,
    roles: Vec<ShownRole>,
    plan: Option<Plan>,
    layouts: BTreeMap<ProjectPath, Layout>,
    journeys: BTreeMap<ProjectPath, Journey>,
    /// For a project that was designed in Figma.
    pub frames: Vec<ShownFrame>,
    code: BTreeMap<ProjectPath, Code>,
    /// A version for each picture.
    pictures: BTreeMap<ProjectPath, String>,
    notes: BTreeMap<ProjectPath, String>,
    /// What a user's own rules make, as text.
    others: BTreeMap<ProjectPath, String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct ShownRole {
    name: String,
    value: String,
    dark: Option<String>,
    origin: Option<String>,
    /// Whether components may count on it, and it is not just one of the team's other tokens.
    is_role: bool,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ShownFrame {
    pub name: String,
    screen: String,
    viewport: String,
    size: (u32, u32),
    /// The version of its render, if it has one.
    render: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Code {
    source: String,
    interface: Option<String>,
}

impl Shown {
    pub fn read(summary: &BuildSummary, source: &dyn Source, scripts: &[Arc<Content>]) -> Read<Self> {
        let tokens = source.read(path::TOKENS)?;
        let follows = tokens.as_ref().and_then(|file| file.json().ok()?["$extensions"]["design"]["follows"].as_str());
        let art = source.read_glob("concept/art/*.svg")?;
        let code = |file: &Content| Code {
            source: file.text().unwrap_or_default().to_owned(),
            interface: interface::describe(file).ok(),
        };
        let journeys: BTreeMap<ProjectPath, Journey> = many(source, path::JOURNEYS)?;
        let mut others = others(summary, source)?;
        others.retain(|file| !journeys.contains_key(&file.path));
        Ok(Self {
            brief: one(source, path::BRIEF)?,
            features: one::<Features>(source, path::FEATURES)?.map(|all| all.features),
            flows: many(source, path::FLOWS)?,
            concept: one(source, path::CONCEPT)?,
            art: art.iter().map(|file| (stem(&file.path).to_owned(), fonts::data_url(file))).collect(),
            sitemap: one(source, path::SITEMAP)?,
            inventories: many(source, &path::inventory("*"))?,
            choice: one(source, path::CHOICE)?.unwrap_or_default(),
            candidates: many(source, &path::candidates("*"))?,
            follows: follows.map(str::to_owned),
            roles: tokens.as_deref().map(roles).unwrap_or_default(),
            plan: one(source, path::PLAN)?,
            layouts: many(source, &path::layout("*"))?,
            journeys,
            frames: frames(source)?,
            code: scripts.iter().map(|file| (file.path.clone(), code(file))).collect(),
            pictures: pictures(source)?,
            notes: texts(&source.read_glob("notes/**/*.md")?),
            others: texts(&others),
        })
    }
}

fn one<T: DeserializeOwned>(source: &dyn Source, path: &str) -> Read<Option<T>> {
    Ok(source.read(path)?.and_then(|file| file.parse().ok()))
}

fn many<T: DeserializeOwned>(source: &dyn Source, glob: &str) -> Read<BTreeMap<ProjectPath, T>> {
    Ok(source.read_glob(glob)?.iter().filter_map(|file| Some((file.path.clone(), file.parse().ok()?))).collect())
}

fn frames(source: &dyn Source) -> Read<Vec<ShownFrame>> {
    let plan = source.version(screens::FILE)?.and_then(|_| figma::plan::Plan::read(source).ok());
    let mut frames = Vec::new();
    for page in plan.iter().flat_map(|plan| &plan.pages) {
        for frame in page.frames.iter().rev() {
            let render = source.version(&screens::render_path(&frame.name))?.map(|hash| hash.short());
            let (name, viewport) = (frame.name.clone(), frame.viewport.clone());
            frames.push(ShownFrame { name, screen: page.id.clone(), viewport, size: frame.size, render });
        }
    }
    Ok(frames)
}

fn roles(tokens: &Content) -> Vec<ShownRole> {
    let (Ok(theme), Ok(written)) = (dtcg::theme_of(tokens), tokens.json()) else { return Vec::new() };
    let mut roles = Vec::new();
    for role in &theme.roles {
        let (group, name) = role.split();
        let origin = role.origin.as_deref().or(written[group][name]["$description"].as_str()).map(str::to_owned);
        roles.push(ShownRole {
            name: role.name.clone(),
            value: role.value.clone(),
            dark: role.dark.clone(),
            origin,
            is_role: crate::tokens::theme::vocabulary().contains(&role.name),
        });
    }
    roles
}

fn pictures(source: &dyn Source) -> Read<BTreeMap<ProjectPath, String>> {
    let mut pictures = BTreeMap::new();
    for glob in ["out/shots/**/*.png", "out/maps/**/*.png"] {
        for path in source.list(&Pattern::new(glob))? {
            if let Some(hash) = source.version(&path)? {
                pictures.insert(path, hash.short());
            }
        }
    }
    Ok(pictures)
}

fn others(summary: &BuildSummary, source: &dyn Source) -> Read<Vec<Arc<Content>>> {
    let mut files = Vec::new();
    for path in summary.nodes.values().flat_map(|node| &node.outputs) {
        if !KNOWN.iter().any(|start| path.starts_with(start)) {
            files.extend(source.read(path)?);
        }
    }
    Ok(files)
}

fn texts(files: &[Arc<Content>]) -> BTreeMap<ProjectPath, String> {
    let short = files.iter().filter(|file| file.bytes.len() <= LONGEST_SHOWN);
    short.filter_map(|file| Some((file.path.clone(), file.text().ok()?.to_owned()))).collect()
}

#[cfg(test)]
mod tests {
    use ts_rs::{Config, TS, TypeVisitor};

    use super::*;

    #[derive(Default)]
    struct Declarations(BTreeMap<String, String>);

    impl TypeVisitor for Declarations {
        fn visit<T: TS + 'static + ?Sized>(&mut self) {
            let config = Config::new();
            let is_declared = T::output_path().is_some();
            if is_declared && self.0.insert(T::ident(&config), T::decl(&config)).is_none() {
                T::visit_dependencies(self);
            }
        }
    }

    /// One line for each type, without the doc comments of its fields.
    fn terse(declaration: &str) -> String {
        let parts = declaration.split("/**").map(|part| part.split_once("*/").map_or(part, |(_, after)| after));
        parts.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ").replace(", }", " }")
    }

    #[test]
    fn the_gallerys_types_are_made_from_these() {
        let mut all = Declarations::default();
        all.visit::<Data<'static>>();
        let mut made = "// Made from src/gallery/data.rs by `REWRITE=1 cargo test --lib gallery`.\n\n".to_owned();
        made.extend(all.0.values().map(|declaration| format!("export {}\n", terse(declaration))));
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/web/src/gallery/data.ts");
        if std::env::var_os("REWRITE").is_some() {
            std::fs::write(path, &made).unwrap();
        }
        assert_eq!(std::fs::read_to_string(path).unwrap(), made, "its first line says how to bring it up to date");
    }
}
