//! Drafts the product's model: one plain kind of record for each screen that keeps any, an action that saves one, and samples.

use std::collections::HashSet;

use serde::Serialize;
use serde_json::{Value, json};

use super::{
    archetype::{self, Archetype, DASH},
    given::{Drafted, Given, sole},
    kit,
    words::{mentions, seed},
};
use crate::{
    artifact::{
        brief::Feature,
        inventory::ElementKind,
        path,
        sitemap::{Action, Entity, LONGEST_LABEL, Param, RECORD, Screen, Sitemap},
        story::{Cast, Role, Story},
    },
    json::items,
    render::template::fill,
    text,
};

const STATUSES: [&str; 3] = ["Active", "Planned", "Done"];
const FIRST_EDITION_RECORDS: usize = 8;
/// Every page runs the whole store, so the screens after this many show their own words and keep no records.
const MOST_ENTITIES: usize = 24;
/// The doc comment of a drafted type and of a drafted action, by which a later stage knows what it is given.
const MARK: &str = "/** A draft:";

/// Gives a sitemap whose every screen has an entity its labels, parameters and actions, and keeps the entities in use.
pub fn settle(sitemap: &mut Sitemap, features: &[Feature], one_liner: &str) {
    let lines = |screen: &Screen| -> Vec<String> {
        screen
            .features
            .iter()
            .filter_map(|id| features.iter().find(|known| known.id == *id))
            .map(archetype::line)
            .collect()
    };
    let kind = |screen: &Screen| Archetype::of(&screen.name, &screen.purpose, &lines(screen), one_liner);
    let kinds: Vec<_> = sitemap.screens.iter().map(kind).collect();
    let list = kinds.iter().position(|kind| *kind == Archetype::List).map(|at| sitemap.screens[at].id.clone());
    let entity_of =
        |id: &str| if id.starts_with(|c: char| c.is_ascii_digit()) { format!("the-{id}") } else { id.to_owned() };
    let mut entities = Vec::new();
    let mut labels = HashSet::new();
    for ((screen, kind), entity) in sitemap.screens.iter_mut().zip(kinds).zip(std::mem::take(&mut sitemap.entities)) {
        screen.label = label(screen, &mut labels);
        screen.entities.clear();
        let id = match (kind, &list) {
            (Archetype::Landing | Archetype::Detail | Archetype::SignIn, _) => continue,
            // A form adds to the product's first list, where its result is then looked for.
            (Archetype::Form, Some(list)) => {
                screen.links.extend(Some(list.clone()).filter(|list| !screen.links.contains(list)));
                for route in sitemap.flows.iter_mut().filter(|route| route.screens.contains(&screen.id)) {
                    route.screens.push(list.clone());
                }
                entity_of(list)
            }
            _ if entities.len() >= MOST_ENTITIES => continue,
            _ => {
                let mut examples = lines(screen);
                if kind == Archetype::Settings {
                    examples = archetype::settings(&examples);
                } else {
                    examples = archetype::rows(&screen.name, &examples);
                }
                entities.push(Entity { id: entity_of(&screen.id), examples, ..entity });
                entity_of(&screen.id)
            }
        };
        if kind == Archetype::List {
            let description = "The entry to show in place of the list.".to_owned();
            screen.params.push(Param { name: RECORD.to_owned(), entity: id.clone(), required: false, description });
        }
        if kind != Archetype::Dashboard {
            let action = format!("save-{id}");
            if sitemap.actions.iter().all(|known| known.id != action) {
                let description = "Adds an entry or changes one, and gives its id.".to_owned();
                sitemap.actions.push(Action { id: action.clone(), description, entities: vec![id.clone()] });
            }
            screen.actions.push(action);
        }
        screen.entities.push(id);
    }
    sitemap.entities = entities;
}

/// The first words of the screen's name that fit, and that no other screen has.
fn label(screen: &Screen, taken: &mut HashSet<String>) -> String {
    let name = screen.name.replace(['{', '}', '…'], " ");
    let mut words: Vec<_> = name.split_whitespace().collect();
    let is_long = |words: &[&str]| words.join(" ").chars().count() > LONGEST_LABEL;
    let is_cut = is_long(&words);
    let dangles = |word: &str| {
        !word.chars().any(char::is_alphanumeric) || mentions(word, "a|an|and|or|the|of|for|to|with|by|in|on|my|their")
    };
    while words.len() > 1 && (is_long(&words) || is_cut && words.last().is_some_and(|last| dangles(last))) {
        words.pop();
    }
    let short = words.join(" ").trim_end_matches([',', ':', ';']).to_owned();
    let short = if short.chars().any(char::is_alphanumeric) { short } else { screen.id.clone() };
    let cut = |most: usize| short.chars().take(most).collect::<String>().trim().to_owned();
    let tries =
        (1..).map(|count| if count == 1 { cut(LONGEST_LABEL) } else { format!("{} {count}", cut(LONGEST_LABEL - 4)) });
    tries.into_iter().find(|label| taken.insert(label.to_lowercase())).unwrap_or(short)
}

/// The entities and the actions, whichever slice of the sitemap has them.
fn entities(given: &Given<'_>) -> Sitemap {
    let parts = given.slice_of(path::SITEMAP);
    Sitemap {
        entities: serde_json::from_value(parts["entities"].clone()).unwrap_or_default(),
        actions: serde_json::from_value(parts["actions"].clone()).unwrap_or_default(),
        ..Sitemap::default()
    }
}

/// `day` is of March.
fn figures(entity: &str, index: usize, day: usize) -> Value {
    let amount = 12 + seed(&format!("{entity} {index}")) % 480;
    json!({"status": STATUSES[index % STATUSES.len()], "updated": format!("2026-03-{day:02}"), "amount": amount})
}

pub fn data(given: &Given<'_>) -> Drafted {
    let Sitemap { entities, actions, .. } = self::entities(given);
    if !given.is_product() {
        return entities.iter().map(with_records).collect();
    }
    let types = entities.iter().map(|entity| {
        (path::entity(&entity.id), fill(include_str!("templates/product/entity.ts.tpl"), &json!({"entity": entity.id})))
    });
    let actions = actions.iter().filter_map(|action| {
        let entity = action.entities.first().or(entities.first().map(|entity| &entity.id))?;
        let context = json!({"entity": entity, "function": function(&action.id)});
        Some((path::action(&action.id), fill(include_str!("templates/product/action.ts.tpl"), &context)))
    });
    types.chain(actions).collect()
}

/// The first edition's data file, which has both the type and the samples.
fn with_records(entity: &Entity) -> (String, String) {
    let record = |index: usize| {
        let mut record = figures(&entity.id, index, 17 - 2 * index);
        record["title"] =
            entity.examples.get(index).cloned().unwrap_or_else(|| format!("{} {}", entity.name, 101 + index)).into();
        record
    };
    let records: Vec<_> = (0..FIRST_EDITION_RECORDS).map(record).collect();
    (path::entity(&entity.id), fill(include_str!("templates/data.ts.tpl"), &json!({"records": records})))
}

/// A name that no keyword and no import of a page has.
fn function(action: &str) -> String {
    format!("save{}", text::pascal_case(action.strip_prefix("save-").unwrap_or(action)))
}

pub fn record_id(entity: &str, number: usize) -> String {
    format!("{}-{number}", entity.get(..60).unwrap_or(entity).trim_end_matches('-'))
}

pub fn story(given: &Given<'_>) -> Drafted {
    let cast = |entity: &Entity| {
        let mut titles = HashSet::new();
        let mut lines = entity.examples.clone();
        lines.retain(|line| titles.insert(line.split(DASH).next().unwrap_or_default().to_lowercase()));
        lines.extend((lines.len()..2).map(|index| format!("{} {}", entity.name, 201 + index)));
        let role = |(index, facts)| Role { id: record_id(&entity.id, index + 1), facts };
        Cast { id: entity.id.clone(), refers: Vec::new(), records: lines.into_iter().enumerate().map(role).collect() }
    };
    let premise = "A draft: the entries are the brief's own words, and their figures are placeholders.".to_owned();
    sole(&Story { premise, casts: entities(given).entities.iter().map(cast).collect() })
}

pub fn sample(given: &Given<'_>) -> Drafted {
    // The fields of a type that somebody else wrote are beyond a draft.
    if !given.text(":interface").contains(MARK) {
        return Vec::new();
    }
    let roles: Vec<Role> = serde_json::from_value(given.json::<Value>(":cast")["records"].clone()).unwrap_or_default();
    let record = |(index, role): (usize, &Role)| {
        let (title, detail) = role.facts.split_once(DASH).unwrap_or((&role.facts, ""));
        // Only what the user changes is of today.
        let mut record = figures(given.item, index, 16 - 2 * (index % 8));
        (record["id"], record["title"], record["detail"]) = (json!(role.id), json!(title), json!(detail));
        record
    };
    let context = json!({"entity": given.item, "records": roles.iter().enumerate().map(record).collect::<Vec<_>>()});
    vec![(String::new(), fill(include_str!("templates/product/samples.ts.tpl"), &context))]
}

/// What a page can do with the store, where the model and the kit that it is given are drafts.
#[derive(Serialize)]
pub struct Live {
    entity: String,
    /// The action's id and its function.
    save: Option<(String, String)>,
}

impl Live {
    pub fn of(given: &Given<'_>) -> Option<Self> {
        let drafted = |view: &'static str, folder: &str| {
            let files = given.text(view).split("// \"").skip(1).filter(|file| file.contains(MARK));
            files.filter_map(|file| file.split('"').next()?.strip_prefix(folder)).next().map(str::to_owned)
        };
        let entity = drafted(":screen-data", "@/data/").filter(|_| kit::is_drafted(given))?;
        let save = drafted(":screen-actions", "@/data/actions/").map(|id| (id.clone(), function(&id)));
        Some(Self { entity, save })
    }

    /// The items that a component of this kind is given in place of the page's own list, and its further props.
    pub fn props(&self, kind: ElementKind, own: &str) -> Option<(String, &'static str)> {
        let records = "records".to_owned();
        Some(match kind {
            ElementKind::Metric | ElementKind::Chart => (records, ""),
            _ if self.save.is_none() => return None,
            ElementKind::Table | ElementKind::List | ElementKind::Tree => (records, " hrefOf={hrefOf} onSave={save}"),
            ElementKind::Controls => (records, " onSave={save}"),
            ElementKind::Form => (own.to_owned(), " latest={records[0]} hrefOf={hrefOf} onSave={save}"),
            _ => return None,
        })
    }

    /// The screen that shows one of its records: this one, or one that it links to.
    pub fn list<'a>(&self, screen: &'a Value) -> Option<&'a str> {
        let is_record = |param: &Value| param["name"] == RECORD && param["entity"] == self.entity.as_str();
        [screen].into_iter().chain(items(&screen["links"])).find(|each| items(&each["params"]).iter().any(is_record))?["id"].as_str()
    }
}
