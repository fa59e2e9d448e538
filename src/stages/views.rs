//! The named slices that a rule can read. Each keeps to what its reader needs, so that other edits cost nothing.
//! Released locks hold the hashes of these values: what a view returns changes only with an edition.

use std::sync::Arc;

use serde_json::{Map, Value, json};

use super::{figma, own_kit, own_tokens, references, specs};
use crate::{
    artifact::{path, plan::SHELL, skeleton, style::Choice},
    designfile::{Edition, settings::ProjectSettings},
    diagnostic::{Diagnostic, Topic},
    engine::{
        content::Content,
        inputs::{Language, Slice},
        pattern::Pattern,
        source::{self, Read, Source},
    },
    frontmatter,
    json::{items, pick},
    render::{
        bundle, host, interface,
        outline::{self, Outline},
        syntax,
    },
    text,
    tokens::{
        dtcg,
        theme::{self, Theme},
    },
};

pub struct View {
    pub name: &'static str,
    /// What it reads besides the path that it is given.
    pub reads: &'static [&'static str],
    cut: fn(&At<'_>) -> Read<Value>,
}

pub const ASSET_NAMES: &str = "asset-names";

const INVENTORIES: &str = "ia/screens/*.json";
const SHARED: &str = "components/*.tsx";
const FRAMES: &[&str] = &[figma::FRAMES, path::TOKENS];
const DATA: &str = "data/*.ts";

pub const VIEWS: [View; 47] = [
    View {
        name: own_kit::VIEW,
        reads: &[],
        cut: |at| Ok(own_kit::inputs(at.source)?.iter().map(|input| input.name.as_str()).collect()),
    },
    View { name: "own-kit-names", reads: &[], cut: |at| own_kit::names(at.source) },
    View { name: "packages", reads: &[], cut: |at| own_kit::packages(at.source) },
    View { name: "interface", reads: &[], cut: any_interface },
    View {
        name: "identity",
        reads: &[],
        cut: |at| at.fields(&["name", "one_liner", "language", "platform", "personas"]),
    },
    View { name: "product", reads: &[], cut: |at| at.fields(&["name", "language", "platform"]) },
    View { name: "register", reads: &[], cut: |at| at.fields(&["register"]) },
    View { name: "scope", reads: &[], cut: |at| at.fields(&["screens", "non_goals", "constraints"]) },
    View { name: "unit", reads: &[], cut: |at| at.fields(&["unit"]) },
    View { name: "direction", reads: &[], cut: |at| at.fields(&["direction"]) },
    View { name: "entities", reads: &[], cut: |at| at.fields(&["entities"]) },
    View { name: "screen", reads: &[], cut: screen },
    View { name: "screen-links", reads: &[], cut: screen_links },
    View { name: "screen-features", reads: &[path::SITEMAP], cut: screen_features },
    View { name: "screen-steps", reads: &[path::SITEMAP], cut: screen_steps },
    View {
        name: "screen-data",
        reads: &[DATA],
        cut: |at| at.data(&at.entry(path::SITEMAP, "screens", at.screen())?["entities"]),
    },
    View { name: "screen-actions", reads: &[DATA, "data/actions/*.ts"], cut: screen_actions },
    View { name: "cast", reads: &[], cut: cast },
    View { name: "route", reads: &[], cut: route },
    View { name: "intents", reads: &[INVENTORIES], cut: intents },
    View { name: "rounds", reads: &[], cut: |at| Ok(json!(at.choice()?.rounds)) },
    View {
        name: "round",
        reads: &[],
        cut: |at| Ok(json!(at.choice()?.rounds.iter().find(|round| round.id == at.item))),
    },
    View { name: "token-names", reads: &[], cut: token_names },
    View { name: "token-scales", reads: &[], cut: |at| Ok(at.theme()?.scales()) },
    View { name: "own-token-names", reads: &[], cut: |at| own_tokens::names(at.source) },
    View { name: "own-token-values", reads: &[], cut: |at| own_tokens::values(at.source) },
    View { name: "specs", reads: &[specs::DIGESTS], cut: |at| specs::whole(at.path, at.source) },
    View { name: "long-specs", reads: &[], cut: |at| specs::long_parts(at.path, at.source) },
    View { name: "long-spec", reads: &[], cut: |at| specs::part(at.path, at.item, at.source) },
    View { name: "references", reads: &[path::BRIEF], cut: |at| references::of_product(at.path, at.source) },
    View {
        name: "screen-references",
        reads: &[path::SITEMAP],
        cut: |at| references::of_screen(at.path, at.screen(), at.source),
    },
    View { name: "token-guidance", reads: &[], cut: token_guidance },
    View { name: ASSET_NAMES, reads: &[], cut: asset_names },
    View { name: "screen-shared", reads: &[], cut: screen_shared },
    View { name: "spec", reads: &[INVENTORIES], cut: spec },
    View { name: "spec-data", reads: &[DATA], cut: spec_data },
    View {
        name: "uses",
        reads: &[SHARED],
        cut: |at| at.interfaces(ids(&at.entry(at.path, "components", at.name())?["uses"]).map(shared).collect()),
    },
    View { name: "composition", reads: &[], cut: |at| at.fields(&["composition", "focal_point", "density"]) },
    View { name: "skeleton", reads: &[], cut: |at| Ok(skeleton::jsx(&at.source.require(at.path)?.parse()?).into()) },
    View {
        name: "component-interfaces",
        reads: &[path::PLAN, SHARED, "pages/*/components/*.tsx"],
        cut: component_interfaces,
    },
    View { name: "figma-shared", reads: FRAMES, cut: |at| figma::shared(at.source) },
    View { name: "figma-sections", reads: FRAMES, cut: |at| figma::sections(at.screen(), at.source) },
    View {
        name: figma::SKELETONS[0],
        reads: FRAMES,
        cut: |at| figma::skeleton(figma::SKELETONS[0], at.item, at.source),
    },
    View {
        name: figma::SKELETONS[1],
        reads: FRAMES,
        cut: |at| figma::skeleton(figma::SKELETONS[1], at.item, at.source),
    },
    View {
        name: figma::SKELETONS[2],
        reads: FRAMES,
        cut: |at| figma::skeleton(figma::SKELETONS[2], at.item, at.source),
    },
    View { name: "figma-preview", reads: FRAMES, cut: |at| figma::preview(at.item, at.source) },
    View {
        name: "figma-imports",
        reads: &[figma::FRAMES, path::TOKENS, SHARED],
        cut: |at| figma::imports(at.item, at.source),
    },
];

pub fn find(name: &str) -> Option<&'static View> {
    VIEWS.iter().find(|view| view.name == name)
}

/// The built-in schemas of the files that a view can be cut from. It is empty for a view of any other kind of file.
pub fn schemas_of(view: &str) -> &'static [&'static str] {
    match view {
        "identity" | "product" | "register" | "scope" => &["brief"],
        "unit" | "direction" => &["concept"],
        "entities" | "screen" | "screen-links" | "screen-actions" | "intents" | "route" => &["sitemap"],
        "screen-features" => &["features"],
        "screen-steps" => &["flow"],
        "cast" => &["story"],
        "screen-shared" => &["plan"],
        "spec" | "spec-data" | "uses" => &["plan", "layout"],
        "composition" | "skeleton" | "component-interfaces" => &["layout"],
        _ => &[],
    }
}

/// Whether a view only lists what an author may use, so that approved work stands when the list changes.
pub fn is_offer(view: &str, edition: Edition) -> bool {
    ["own-token-values", "figma-preview", "own-kit-names", "packages"].contains(&view)
        || [ASSET_NAMES, "token-names", "token-scales"].contains(&view) && edition > Edition::FIRST
}

/// Whether a view lists files, each of which is then an input, whole.
pub fn lists_files(view: &str) -> bool {
    ["references", "screen-references"].contains(&view)
}

/// That of the text which a view cuts from a file that people format.
pub fn language(view: &str) -> Language {
    match view {
        "interface"
        | "screen-data"
        | "screen-actions"
        | "spec-data"
        | "uses"
        | "component-interfaces"
        | "figma-imports" => Language::Declarations,
        "token-guidance" | "specs" | "long-spec" => Language::Markdown,
        _ => Language::Unknown,
    }
}

pub fn cut_json(view: &str, at: &At<'_>) -> Read<Value> {
    (find(view).expect("views are looked up when the Designfile is read").cut)(at)
}

/// `None` if the view has nothing to say, so that it takes no room in a request.
pub fn cut(view: &str, at: &At<'_>) -> Read<Option<Slice>> {
    Ok(match cut_json(view, at)? {
        Value::Null => None,
        Value::Array(none) if none.is_empty() => None,
        Value::String(text) => (!text.is_empty()).then_some(Slice::Text(text)),
        value => Some(Slice::Json(value)),
    })
}

/// Where a view is cut, and for which item.
pub struct At<'a> {
    pub source: &'a dyn Source,
    pub path: &'a str,
    pub item: &'a str,
    pub edition: Edition,
}

impl At<'_> {
    fn screen(&self) -> &str {
        self.item.split('/').next().unwrap_or_default()
    }

    fn name(&self) -> &str {
        self.item.rsplit('/').next().unwrap_or_default()
    }

    fn with<T>(&self, path: &str, look: impl FnOnce(&Value) -> T) -> Read<T> {
        Ok(look(self.source.require(path)?.json()?))
    }

    fn fields(&self, keys: &[&str]) -> Read<Value> {
        self.with(self.path, |value| pick(value, keys))
    }

    fn entry(&self, path: &str, list: &str, id: &str) -> Read<Value> {
        self.with(path, |value| by_id(&value[list], id).clone())
    }

    fn choice(&self) -> Read<Choice> {
        Ok(self.source.read(self.path)?.map(|file| file.parse()).transpose()?.unwrap_or_default())
    }

    fn theme(&self) -> Read<Arc<Theme>> {
        Ok(dtcg::theme_of(&*self.source.require(self.path)?)?)
    }

    fn data(&self, entities: &Value) -> Read<Value> {
        self.interfaces(ids(entities).map(|id| (path::entity(id), format!("// \"@/data/{id}\""))).collect())
    }

    /// The interface of each of these files that exists, under a line that says how to import it.
    fn interfaces(&self, files: Vec<(String, String)>) -> Read<Value> {
        let read = files.into_iter().map(|(path, heading)| Ok(self.source.read(&path)?.map(|file| (file, heading))));
        let files: Vec<_> = source::all(read)?.into_iter().flatten().collect();
        if self.edition == Edition::FIRST {
            let described =
                files.iter().map(|(file, heading)| Ok(format!("{heading}\n{}", interface::describe(file)?)));
            return Ok(source::all(described)?.join("\n\n").into());
        }
        if files.is_empty() {
            return Ok(Value::Null);
        }
        // This line also keeps a hash of the first edition's text from passing for one of this.
        Ok(format!("// Bodies and values are left out.\n\n{}", Outline::new(self.source).of(&files)?).into())
    }
}

/// Of any TypeScript file, or of each that a glob matches.
fn any_interface(at: &At<'_>) -> Read<Value> {
    let mut files =
        if at.path.contains('*') { at.source.read_glob(at.path)? } else { vec![at.source.require(at.path)?] };
    files.retain(|file| syntax::is_script(&file.path));
    if files.is_empty() && !at.path.contains('*') {
        let fault = Diagnostic::error(Topic::Inputs, "only a .ts or .tsx file has an interface").in_file(at.path);
        return Err(fault.hint("take `view` off this input; for a part of a JSON file, use `fields`").into());
    }
    // What is left of a generated kit is hidden where the team's has a file of that name.
    let is_hidden = |file: &Arc<Content>| match file.path.starts_with(path::KIT) {
        true => Ok(bundle::resolve("", &outline::specifier(&file.path), at.source)?
            .is_some_and(|found| host::is_outside(&found.path))),
        false => Ok(false),
    };
    let mut hidden = source::all(files.iter().map(is_hidden))?.into_iter();
    files.retain(|_| hidden.next() == Some(false));
    let headed = |file: Arc<Content>| (file.clone(), format!("// \"{}\"", outline::specifier(&file.path)));
    Ok(Outline::new(at.source).of(&files.into_iter().map(headed).collect::<Vec<_>>())?.into())
}

fn without(mut value: Value, keys: &[&str]) -> Value {
    if let Some(members) = value.as_object_mut() {
        members.retain(|key, _| !keys.contains(&key.as_str()));
    }
    value
}

fn by_id<'a>(list: &'a Value, id: &str) -> &'a Value {
    items(list).iter().find(|entry| entry["id"] == id).unwrap_or(&Value::Null)
}

fn ids(list: &Value) -> impl Iterator<Item = &str> {
    items(list).iter().filter_map(Value::as_str).filter(|id| text::is_slug(id))
}

fn shared(id: &str) -> (String, String) {
    (format!("components/{id}.tsx"), format!("// import {} from \"@/components/{id}\";", text::pascal_case(id)))
}

fn links(sitemap: &Value, screen: &Value, keys: &[&str]) -> Value {
    let targets = ids(&screen["links"]).map(|id| by_id(&sitemap["screens"], id)).filter(|target| !target.is_null());
    targets.map(|target| pick(target, keys)).collect()
}

/// The screen's own entry, with its entities spelled out. Its links are the page's concern.
fn screen(at: &At<'_>) -> Read<Value> {
    at.with(at.path, |sitemap| {
        let own = by_id(&sitemap["screens"], at.screen());
        let mut entry = without(own.clone(), &["links", "nav", "icon", "features"]);
        if entry.is_object() {
            entry["entities"] = ids(&own["entities"]).map(|id| by_id(&sitemap["entities"], id).clone()).collect();
            entry["opens_the_product"] = (sitemap["screens"][0]["id"] == at.screen()).into();
        }
        if at.edition > Edition::FIRST && entry.is_object() {
            entry = without(entry, &["label"]);
            if !items(&own["actions"]).is_empty() {
                entry["actions"] = ids(&own["actions"]).map(|id| by_id(&sitemap["actions"], id).clone()).collect();
            }
        }
        entry
    })
}

fn screen_links(at: &At<'_>) -> Read<Value> {
    at.with(at.path, |sitemap| {
        let own = by_id(&sitemap["screens"], at.screen());
        if at.edition == Edition::FIRST {
            return json!({"id": own["id"], "name": own["name"], "links": links(sitemap, own, &["id", "name"])});
        }
        let keys = ["id", "name", "params"];
        let mut entry = pick(own, &keys);
        entry["links"] = links(sitemap, own, &keys);
        entry
    })
}

fn screen_actions(at: &At<'_>) -> Read<Value> {
    let own = at.entry(at.path, "screens", at.screen())?;
    at.interfaces(ids(&own["actions"]).map(|id| (path::action(id), format!("// \"@/data/actions/{id}\""))).collect())
}

/// A screen's own component that does not say which entities it takes may take any of the screen's.
fn spec_data(at: &At<'_>) -> Read<Value> {
    let spec = at.entry(at.path, "components", at.name())?;
    if at.edition > Edition::FIRST && at.item.contains('/') && spec["entities"].is_null() {
        return at.data(&at.entry(path::SITEMAP, "screens", at.screen())?["entities"]);
    }
    at.data(&spec["entities"])
}

/// An entity's part in the story, with the records that its own refer to.
fn cast(at: &At<'_>) -> Read<Value> {
    at.with(at.path, |story| {
        let own = by_id(&story["casts"], at.item);
        let others = ids(&own["refers"]).filter(|id| *id != at.item);
        let others: Value = others.map(|id| pick(by_id(&story["casts"], id), &["id", "records"])).collect();
        json!({"premise": story["premise"], "entity": at.item, "records": own["records"], "refers_to": others})
    })
}

/// The screen where the product opens, and then those that a flow passes through.
fn route(at: &At<'_>) -> Read<Value> {
    at.with(at.path, |sitemap| {
        let stop = |screen: &Value| pick(screen, &["id", "name", "label", "nav", "params", "entities"]);
        let screens = ids(&by_id(&sitemap["flows"], at.item)["screens"]).map(|id| by_id(&sitemap["screens"], id));
        let screens: Value = screens.filter(|screen| !screen.is_null()).map(stop).collect();
        json!({"opens_on": stop(&sitemap["screens"][0]), "screens": screens})
    })
}

fn screen_features(at: &At<'_>) -> Read<Value> {
    let own = at.entry(path::SITEMAP, "screens", at.screen())?;
    at.with(at.path, |all| {
        ids(&own["features"])
            .map(|id| without(by_id(&all["features"], id).clone(), &["area"]))
            .filter(Value::is_object)
            .collect()
    })
}

fn screen_steps(at: &At<'_>) -> Read<Value> {
    let own = at.entry(path::SITEMAP, "screens", at.screen())?;
    let mut steps = Vec::new();
    for file in at.source.read_glob(at.path)? {
        let flow = file.json()?;
        let here = items(&flow["steps"]).iter().filter(|step| items(&own["features"]).contains(&step["feature"]));
        steps.extend(here.map(|step| json!({"flow": flow["name"], "action": step["action"]})));
    }
    Ok(steps.into())
}

/// For every screen, what each of its elements is for and how it is built, with none of its content.
fn intents(at: &At<'_>) -> Read<Value> {
    let sitemap = at.source.require(at.path)?;
    let screens = items(&sitemap.json()?["screens"]).iter().map(|screen| {
        let mut entry = pick(screen, &["id", "name", "nav", "entities"]);
        let elements = |inventory: &Value| {
            items(&inventory["elements"])
                .iter()
                .map(|element| pick(element, &["kind", "intent", "structure"]))
                .collect()
        };
        entry["elements"] = at.with(&path::inventory(screen["id"].as_str().unwrap_or_default()), elements)?;
        Ok(entry)
    });
    Ok(source::all(screens)?.into())
}

fn token_names(at: &At<'_>) -> Read<Value> {
    let theme = at.theme()?;
    let is_first = at.edition == Edition::FIRST;
    let (mut groups, mut own) = (Map::new(), Map::new());
    for role in theme.roles.iter().filter(|role| !matches!(role.split().0, "leading" | "spacing")) {
        let (group, name) = role.split();
        // The theme gives `text-primary` its ink, so no author need think of those.
        if if is_first { role.is_implied() } else { name.ends_with("-ink") && theme::vocabulary().contains(&role.name) }
        {
            continue;
        }
        let listed = if is_first || theme::vocabulary().contains(&role.name) { &mut groups } else { &mut own };
        let names = listed.entry(group).or_insert_with(|| "".into());
        *names = format!("{} {}", names.as_str().unwrap_or_default(), text::slug(name)).trim().into();
    }
    groups.extend((!own.is_empty()).then(|| ("the team's other tokens".to_owned(), own.into())));
    Ok(groups.into())
}

/// The prose of a DESIGN.md that the project names as its tokens.
fn token_guidance(at: &At<'_>) -> Read<Value> {
    let settings = at.source.read(at.path)?.map(|file| ProjectSettings::parse(file.text()?)).transpose()?;
    let Some(own) = settings.and_then(|settings| settings.tokens) else { return Ok(Value::Null) };
    let own = own.replace('\\', "/");
    let path =
        if own.to_lowercase().ends_with(".md") { own } else { format!("{}/DESIGN.md", own.trim_end_matches('/')) };
    let Some(file) = at.source.read(path.trim_start_matches("./"))? else { return Ok(Value::Null) };
    Ok(frontmatter::split(file.text()?).1.trim().into())
}

fn asset_names(at: &At<'_>) -> Read<Value> {
    Ok(at
        .source
        .list(&Pattern::new(at.path))?
        .iter()
        .filter(|path| bundle::is_image(path))
        .map(|path| format!("@/{path}"))
        .collect())
}

/// The frame, and the shared components that this screen uses, with no word of the other screens that do.
fn screen_shared(at: &At<'_>) -> Read<Value> {
    at.with(at.path, |plan| {
        let is_used = |entry: &&Value| entry["id"] == SHELL || ids(&entry["screens"]).any(|id| id == at.screen());
        let used: Value = items(&plan["components"])
            .iter()
            .filter(is_used)
            .map(|entry| pick(entry, &["id", "description", "props"]))
            .collect();
        json!({"frame": plan["frame"], "components": used})
    })
}

/// A component's entry in the plan or in a layout; with the frame for the shell, and its content for a screen's own.
fn spec(at: &At<'_>) -> Read<Value> {
    let file = at.source.require(at.path)?;
    let owner = file.json()?;
    let mut spec = without(by_id(&owner["components"], at.name()).clone(), &["screens", "uses", "entities"]);
    if !spec.is_object() {
        return Ok(spec);
    }
    if at.item == SHELL {
        spec["frame"] = owner["frame"].clone();
    } else if at.item.contains('/') {
        let filled = items(&owner["nodes"]).iter().filter(|node| node["component"] == at.name());
        let mut shown: Vec<Value> = filled.flat_map(|node| items(&node["shows"])).cloned().collect();
        spec["shows"] = at.with(&path::inventory(at.screen()), |inventory| {
            let mut is_shown = |element: &&Value| {
                let is_shown = shown.contains(&element["id"]) || shown.contains(&element["parent"]);
                shown.extend(is_shown.then(|| element["id"].clone()));
                is_shown
            };
            items(&inventory["elements"]).iter().filter(&mut is_shown).cloned().collect()
        })?;
    }
    Ok(spec)
}

fn component_interfaces(at: &At<'_>) -> Read<Value> {
    let file = at.source.require(at.path)?;
    let layout = file.json()?;
    let own: Vec<&str> = items(&layout["components"])
        .iter()
        .filter_map(|entry| entry["id"].as_str())
        .filter(|id| text::is_slug(id))
        .collect();
    let named = items(&layout["nodes"])
        .iter()
        .filter_map(|node| node["component"].as_str())
        .filter(|id| text::is_slug(id) && !own.contains(id));
    // A page may set a shared mark in text of its own, where no node of the layout stands for it.
    let plan = at.source.read(path::PLAN)?;
    let planned =
        plan.as_ref().map(|plan| plan.json()).transpose()?.into_iter().flat_map(|plan| items(&plan["components"]));
    let planned = planned
        .filter(|entry| ids(&entry["screens"]).any(|id| id == at.screen()))
        .filter_map(|entry| entry["id"].as_str());
    let used: std::collections::BTreeSet<&str> =
        named.chain(planned.filter(|id| text::is_slug(id))).chain([SHELL]).collect();
    let own = own.iter().map(|id| {
        (
            format!("pages/{}/components/{id}.tsx", at.screen()),
            format!("// import {} from \"./components/{id}\";", text::pascal_case(id)),
        )
    });
    at.interfaces(used.into_iter().map(shared).chain(own).collect())
}

#[cfg(test)]
mod tests {
    use std::{collections::BTreeSet, fs, path::Path};

    use super::*;
    use crate::engine::{files::Files, lockfile};

    /// The release itself wrote these locks, and stored each value that they name.
    #[test]
    fn each_view_of_the_first_edition_gives_what_it_gave_when_released() {
        let saved = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/edition-1");
        let mut covered = BTreeSet::new();
        for project in ["shop", "bakery"] {
            let files = Files::new(saved.join("projects").join(project), saved.clone(), Default::default());
            let lock = lockfile::parse(files.require(lockfile::FILE).unwrap().text().unwrap()).unwrap();
            for (node, records) in &lock {
                for (name, hash) in &records[0].inputs {
                    let Some((path, view)) = name.split_once(':').filter(|(path, _)| *path != "skill") else {
                        continue;
                    };
                    let at = At { source: &files, path, item: node.item(), edition: Edition::FIRST };
                    let now = String::from_utf8(cut(view, &at).unwrap().unwrap().canonical()).unwrap();
                    let hex = hash.to_string();
                    let golden = fs::read_to_string(saved.join("store/blobs").join(&hex[..1]).join(&hex)).unwrap();
                    assert_eq!(now, golden, "{name} of {node}");
                    covered.insert(view.to_owned());
                }
            }
        }
        let since: Vec<_> = VIEWS.iter().map(|view| view.name).filter(|name| !covered.contains(*name)).collect();
        assert_eq!(
            since,
            [
                "own-kit",
                "own-kit-names",
                "packages",
                "interface",
                "screen-actions",
                "cast",
                "route",
                "own-token-names",
                "own-token-values",
                "specs",
                "long-specs",
                "long-spec",
                "references",
                "screen-references",
                "figma-shared",
                "figma-sections",
                "page-skeleton",
                "section-skeleton",
                "shared-skeleton",
                "figma-preview",
                "figma-imports"
            ]
        );
    }
}
