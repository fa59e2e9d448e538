//! Drafts the sitemap, each screen's inventory and layout, and the plan, from a handful of patterns.

use std::collections::HashSet;

use serde_json::Value;

use super::{
    archetype::{self, Archetype, DASH, line},
    given::{Drafted, Given, sole},
    kit, model, prose,
    words::{mentions, unique_id},
};
use crate::{
    artifact::{
        brief::{Feature, Features, Flow, NamedScreen, Priority},
        inventory::{Element, ElementKind, Inventory, ScreenState, Weight},
        layout::{self, Align, Arrangement, Component, Density, Layout, Node},
        plan::{Frame, Plan, SHELL, Shared},
        sitemap::{Entity, Route, Screen, Sitemap},
    },
    json::items,
    text,
};

const MOST_MADE_UP: usize = 4;

pub fn sitemap(given: &Given<'_>) -> Drafted {
    let Features { features } = given.json("brief/features.json");
    let listed: Vec<NamedScreen> =
        serde_json::from_value(given.json::<Value>(":scope")["screens"].clone()).unwrap_or_default();
    let in_area = |area: &str| features.iter().filter(|feature| feature.area == area).collect::<Vec<_>>();
    let mut plans: Vec<(String, String, Vec<&Feature>)> = Vec::new();
    for NamedScreen { name, purpose } in &listed {
        let about = text::slug(name)
            .split('-')
            .filter(|word| word.len() > 3)
            .map(|word| format!("{}*", word.trim_end_matches('s')))
            .collect::<Vec<_>>()
            .join("|");
        let related = features
            .iter()
            .filter(|feature| feature.area.is_empty() && !about.is_empty() && mentions(&line(feature), &about));
        plans.push((name.clone(), purpose.clone(), in_area(name).into_iter().chain(related).collect()));
    }
    if listed.is_empty() {
        let mut areas: Vec<&str> = features.iter().map(|feature| feature.area.as_str()).collect();
        areas.dedup();
        let leading = |area: &&str| in_area(area).into_iter().take(if area.is_empty() { usize::MAX } else { 1 });
        plans.push(("Home".to_owned(), given.word(":identity", "one_liner"), areas.iter().flat_map(leading).collect()));
        plans.extend(
            areas.iter().filter(|area| !area.is_empty()).map(|area| (area.to_string(), String::new(), in_area(area))),
        );
        // Where the brief has named no area either, a loose feature with a noun to go by gets a screen.
        let loose = in_area("").into_iter().filter(|feature| feature.priority == Priority::Must && plans.len() == 1);
        let named = |feature: &Feature| {
            if feature.name.is_ascii() { prose::topic(&feature.name) } else { Some(text::shorten(&feature.name, 32)) }
        };
        let mut made_up: Vec<_> =
            loose.filter_map(|feature| Some((named(feature)?, feature.description.clone(), vec![feature]))).collect();
        let mut names = HashSet::new();
        made_up.retain(|(name, ..)| names.insert(name.clone()));
        plans.extend(made_up.into_iter().take(MOST_MADE_UP));
    }
    let mut sitemap = Sitemap::default();
    let mut taken = HashSet::new();
    for (name, purpose, served) in plans {
        let id = unique_id(&name, &mut taken);
        let icon = archetype::icon(&name, &id);
        if let Some(previous) = sitemap.screens.last_mut() {
            previous.links.push(id.clone());
        }
        sitemap.entities.push(Entity {
            id: id.clone(),
            name: name.clone(),
            description: "An entry with a status, a date and an amount.".to_owned(),
            examples: served.iter().map(|feature| feature.name.clone()).collect(),
        });
        let features = served.iter().map(|feature| feature.id.clone()).collect();
        sitemap.screens.push(Screen {
            entities: vec![id.clone()],
            id,
            name,
            purpose,
            features,
            nav: true,
            icon: icon.to_owned(),
            ..Screen::default()
        });
    }
    for flow in given.all::<Flow>("brief/flows/") {
        let screens = flow
            .steps
            .iter()
            .filter_map(|step| sitemap.screens.iter().rfind(|screen| screen.features.contains(&step.feature)));
        sitemap.flows.push(Route { id: flow.id, screens: screens.map(|screen| screen.id.clone()).collect() });
    }
    if given.is_product() {
        model::settle(&mut sitemap, &features, &given.word(":identity", "one_liner"));
    }
    given.sole_without(&sitemap, &["actions", "screens/label", "screens/actions", "screens/params"])
}

pub fn inventory(given: &Given<'_>) -> Drafted {
    let name = given.word(":screen", "name");
    let purpose = given.word(":screen", "purpose");
    let mut lines: Vec<String> = given.json::<Vec<Feature>>(":screen-features").iter().map(line).collect();
    let pattern = Archetype::of(&name, &purpose, &lines, &given.word(":identity", "one_liner"));
    if lines.is_empty() {
        lines.push(name.clone());
    }
    let element = |id: &str, kind, label: &str, content: &[String], priority| {
        let id = id.to_owned();
        let label = label.to_owned();
        let content = content.to_vec();
        let intent = format!("{kind:?}").to_lowercase();
        Element { id, kind, label, content, priority, intent, ..Element::default() }
    };
    // With only a line or two to go on, a list or a row of figures is filled out with numbered samples.
    let filled = |least: usize| {
        lines
            .iter()
            .cloned()
            .chain((lines.len()..least).map(|index| archetype::sample_title(&name, index)))
            .collect::<Vec<_>>()
    };
    let primary = Weight::Primary;
    let secondary = Weight::Secondary;
    let tertiary = Weight::Tertiary;
    let heading = match pattern {
        Archetype::Landing => element(
            "heading",
            ElementKind::Heading,
            &given.word(":identity", "name"),
            &[given.word(":identity", "one_liner")],
            primary,
        ),
        _ => element(
            "heading",
            ElementKind::Heading,
            &name,
            Some(purpose).filter(|purpose| !purpose.is_empty()).as_slice(),
            tertiary,
        ),
    };
    let notes = element("notes", ElementKind::Status, "Good to know", &lines, secondary);
    let body = match pattern {
        Archetype::Landing => vec![
            element("picture", ElementKind::Illustration, &heading.label, &[], secondary),
            element("highlights", ElementKind::Cards, "Highlights", &lines, tertiary),
        ],
        Archetype::Dashboard => vec![
            element("figures", ElementKind::Metric, "At a glance", &filled(3), secondary),
            element("trend", ElementKind::Chart, lines[0].split(DASH).next().unwrap_or_default(), &lines[..1], primary),
            notes,
        ],
        Archetype::SignIn => {
            vec![
                element("form", ElementKind::Form, "Continue", &["Email".to_owned(), "Password".to_owned()], primary),
                notes,
            ]
        }
        Archetype::Form => vec![
            element(
                "form",
                ElementKind::Form,
                "Save",
                &["Title".to_owned(), "Date".to_owned(), "Notes".to_owned()],
                primary,
            ),
            notes,
        ],
        Archetype::Settings => {
            vec![element("choices", ElementKind::Controls, &name, &archetype::settings(&lines), primary)]
        }
        Archetype::Detail => vec![element("article", ElementKind::Text, &name, &lines, primary)],
        Archetype::List => {
            let rows = archetype::rows(&name, &lines);
            // What the brief says is shown beside rows that are not made of it.
            let is_left_out = lines.iter().any(|line| *line != name && !rows.contains(line));
            [element("entries", ElementKind::Table, &name, &rows, primary)]
                .into_iter()
                .chain(is_left_out.then_some(notes))
                .collect()
        }
    };
    let states = (pattern == Archetype::List)
        .then(|| ScreenState { id: "empty".to_owned(), description: "There are no entries yet.".to_owned() });
    sole(&Inventory { elements: [vec![heading], body].concat(), states: states.into_iter().collect() })
}

pub fn shared(given: &Given<'_>) -> Drafted {
    // A product that opens on a pitch is a site, and gets a bar; any other is a tool, and gets a rail.
    let is_site =
        items(&given.json::<Value>(":intents")[0]["elements"]).iter().any(|element| element["kind"] == "illustration");
    let frame = Frame {
        desktop_side: if is_site { 0 } else { 248 },
        desktop_top: if is_site { 64 } else { 0 },
        mobile_top: 104,
        mobile_bottom: 0,
    };
    let description = "The product's name and its navigation, around the page.".to_owned();
    let props = "{ current: string; children: ReactNode }".to_owned();
    let shell = Shared { id: SHELL.to_owned(), description, props, ..Shared::default() };
    given.sole_without(&Plan { frame, kit: kit::planned(), components: vec![shell] }, &["kit"])
}

pub fn layout(given: &Given<'_>) -> Drafted {
    let Inventory { mut elements, .. } = given.json("ia/screens/");
    elements.retain(|element| element.parent.is_empty());
    let mut taken: HashSet<String> = elements.iter().map(|element| element.id.clone()).collect();
    let root = unique_id("page", &mut taken);
    let beside = unique_id("main", &mut taken);
    let arranged = |flow, width: &str, height, gap, padding| Arrangement {
        flow,
        width: width.to_owned(),
        height,
        gap,
        padding,
        ..Arrangement::default()
    };
    let column = layout::Direction::Column;
    let row = layout::Direction::Row;
    let focal = elements.iter().position(|element| element.priority == Weight::Primary).unwrap_or(0);
    // The focal point shares its row with the element after it, if that is a picture or a side note.
    let partner = Some(focal + 1).filter(|next| {
        elements
            .get(*next)
            .is_some_and(|element| matches!(element.kind, ElementKind::Illustration | ElementKind::Status))
    });
    let is_pitch = partner.is_some_and(|next| elements[next].kind == ElementKind::Illustration);
    let mut nodes = vec![Node {
        id: root.clone(),
        desktop: arranged(column, "1160px", 0, if is_pitch { 16 } else { 8 }, 12),
        mobile: arranged(column, "fill", 0, 7, 5),
        ..Node::default()
    }];
    let mut components = Vec::new();
    for (index, element) in elements.iter().enumerate() {
        if index == focal && partner.is_some() {
            let desktop = Arrangement {
                align: if is_pitch { Align::Center } else { Align::Start },
                ..arranged(row, "fill", 0, 12, 0)
            };
            nodes.push(Node {
                id: beside.clone(),
                parent: root.clone(),
                desktop,
                mobile: arranged(column, "fill", 0, 8, 0),
                ..Node::default()
            });
        }
        let rows = element.content.len() as u32;
        let height = match element.kind {
            ElementKind::Heading => {
                if is_pitch {
                    280
                } else {
                    76
                }
            }
            ElementKind::Metric => 112,
            ElementKind::Cards => 60 + rows.div_ceil(3) * 160,
            ElementKind::Illustration | ElementKind::Chart | ElementKind::Form => 360,
            ElementKind::Text => 40 + rows * 130,
            _ => 60 + rows * 68,
        };
        let (parent, width) = match partner {
            Some(_) if index == focal => (&beside, "fill"),
            Some(next) if index == next => (&beside, if is_pitch { "420px" } else { "300px" }),
            _ => (&root, "fill"),
        };
        let component = if element.kind == ElementKind::Heading {
            String::new()
        } else if element.id == SHELL {
            unique_id("own-shell", &mut taken)
        } else {
            element.id.clone()
        };
        components.extend((!component.is_empty()).then(|| Component {
            id: component.clone(),
            illustration: element.kind == ElementKind::Illustration,
            description: format!("{}: {}", element.label, element.content.first().map_or("", String::as_str)),
            props: "{ title: string; items: Item[] }".to_owned(),
            ..Component::default()
        }));
        let desktop = arranged(column, width, height, 0, 0);
        let mobile = arranged(column, "fill", height, 0, 0);
        nodes.push(Node {
            id: element.id.clone(),
            parent: parent.clone(),
            shows: vec![element.id.clone()],
            component,
            treatment: String::new(),
            desktop,
            mobile,
        });
    }
    let focal_point = elements.get(focal).map_or(root, |element| element.id.clone());
    let layout = Layout {
        composition: "A draft: the heading, then the main element, with the rest below or beside it.".to_owned(),
        focal_point,
        density: Density::Balanced,
        nodes,
        components,
    };
    given.sole_without(&layout, &["components/entities"])
}
