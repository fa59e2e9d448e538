//! Drafts the sitemap, each screen's inventory and layout, and the plan, from a handful of patterns.

use std::collections::HashSet;

use serde_json::Value;

use super::{
    given::{Drafted, Given, sole},
    words::{mentions, seed, unique_id},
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
/// Separates a title from its detail in a line of content.
pub const DASH: &str = " — ";

#[derive(Clone, Copy, PartialEq)]
enum Archetype {
    Landing,
    Dashboard,
    SignIn,
    Form,
    Settings,
    Detail,
    List,
}

/// The first row that a screen's name matches gives its pattern and its icon.
const PATTERNS: [(&str, Archetype, &str); 14] = [
    ("sign in|sign up|log in|login|register|signup|signin|登录|登入|ログイン", Archetype::SignIn, "LogIn"),
    (
        "setting*|preferences|options|privacy|config*|permissions|notifications|設定|设置",
        Archetype::Settings,
        "Settings",
    ),
    ("landing|welcome|start", Archetype::Landing, "House"),
    (
        "dashboard|overview|progress|analytics|stat*|report*|insights|budget*|tracking|進度|进度",
        Archetype::Dashboard,
        "ChartColumn",
    ),
    ("home|inicio|início|accueil|首页|首頁", Archetype::Landing, "House"),
    ("editor|edit|create|new|add|set|setup|compose|upload|form|contact|onboarding", Archetype::Form, "SquarePen"),
    ("checkout|payment|billing", Archetype::Form, "CreditCard"),
    ("profile|account", Archetype::Detail, "UserRound"),
    ("faq|help|question*|support", Archetype::Detail, "CircleQuestionMark"),
    ("about|article|detail*|how|why|story|guide|doc*|terms", Archetype::Detail, "BookOpen"),
    ("search|explore|discover*|browse*", Archetype::List, "Search"),
    ("calendar|event*|schedule|booking*|history", Archetype::List, "CalendarDays"),
    ("message*|inbox|chat|comments", Archetype::List, "MessageSquare"),
    ("people|users|members|team*|customers|profiles|communit*", Archetype::List, "UsersRound"),
];
const PLAIN_ICONS: [&str; 6] = ["Layers", "LayoutList", "Folder", "Bookmark", "Compass", "Shapes"];

fn line(feature: &Feature) -> String {
    if feature.description.is_empty() {
        feature.name.clone()
    } else {
        format!("{}{DASH}{}", feature.name, feature.description)
    }
}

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
        let loose = in_area("").into_iter().filter(|feature| feature.priority == Priority::Must).take(MOST_MADE_UP);
        plans.extend(
            loose.map(|feature| (text::shorten(&feature.name, 32), feature.description.clone(), vec![feature])),
        );
    }
    let mut sitemap = Sitemap::default();
    let mut taken = HashSet::new();
    for (name, purpose, served) in plans {
        let id = unique_id(&name, &mut taken);
        let icon = PATTERNS
            .iter()
            .find(|row| mentions(&name, row.0))
            .map_or(PLAIN_ICONS[seed(&id) % PLAIN_ICONS.len()], |row| row.2);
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
            links: Vec::new(),
            nav: true,
            icon: icon.to_owned(),
        });
    }
    for flow in given.all::<Flow>("brief/flows/") {
        let screens = flow
            .steps
            .iter()
            .filter_map(|step| sitemap.screens.iter().rfind(|screen| screen.features.contains(&step.feature)));
        sitemap.flows.push(Route { id: flow.id, screens: screens.map(|screen| screen.id.clone()).collect() });
    }
    sole(&sitemap)
}

pub fn inventory(given: &Given<'_>) -> Drafted {
    let name = given.word(":screen", "name");
    let purpose = given.word(":screen", "purpose");
    let mut lines: Vec<String> = given.json::<Vec<Feature>>(":screen-features").iter().map(line).collect();
    let is_wordy = lines.iter().map(String::len).sum::<usize>() > lines.len() * 170;
    let is_pitch = purpose == given.word(":identity", "one_liner")
        || mentions(&format!("{purpose} {}", lines.join(" ")), "hero|visitor*|headline|cta*");
    let pattern = match PATTERNS.iter().find(|row| mentions(&name, row.0)).map(|row| row.1) {
        Some(Archetype::Landing) if !is_pitch && !lines.is_empty() => Archetype::List,
        None | Some(Archetype::List) if is_wordy => Archetype::Detail,
        found => found.unwrap_or(Archetype::List),
    };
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
            .chain((lines.len()..least).map(|index| format!("{name} {}", 101 + index)))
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
        Archetype::Settings if lines.len() < 2 => vec![element(
            "choices",
            ElementKind::Controls,
            &name,
            &[lines.clone(), ["Email updates", "Reminders", "Compact view"].map(str::to_owned).to_vec()].concat(),
            primary,
        )],
        Archetype::Settings => vec![element("choices", ElementKind::Controls, &name, &lines, primary)],
        Archetype::Detail => vec![element("article", ElementKind::Text, &name, &lines, primary)],
        Archetype::List => vec![element("entries", ElementKind::Table, &name, &filled(5), primary)],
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
    sole(&Plan { frame, components: vec![Shared { id: SHELL.to_owned(), description, props, ..Shared::default() }] })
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
            uses: Vec::new(),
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
    sole(&Layout {
        composition: "A draft: the heading, then the main element, with the rest below or beside it.".to_owned(),
        focal_point,
        density: Density::Balanced,
        nodes,
        components,
    })
}
