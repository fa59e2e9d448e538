//! The handful of patterns that a drafted screen can follow.

use super::words::{mentions, seed};
use crate::artifact::brief::Feature;

/// Separates a title from its detail in a line of content.
pub const DASH: &str = " — ";

#[derive(Clone, Copy, PartialEq)]
pub enum Archetype {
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

pub fn line(feature: &Feature) -> String {
    if feature.description.is_empty() {
        feature.name.clone()
    } else {
        format!("{}{DASH}{}", feature.name, feature.description)
    }
}

pub fn icon(name: &str, id: &str) -> &'static str {
    PATTERNS.iter().find(|row| mentions(name, row.0)).map_or(PLAIN_ICONS[seed(id) % PLAIN_ICONS.len()], |row| row.2)
}

impl Archetype {
    pub fn named(name: &str) -> Option<Self> {
        PATTERNS.iter().find(|row| mentions(name, row.0)).map(|row| row.1)
    }

    /// `lines` are the screen's features.
    pub fn of(name: &str, purpose: &str, lines: &[String], one_liner: &str) -> Self {
        let is_wordy = lines.iter().map(String::len).sum::<usize>() > lines.len() * 170;
        let is_pitch =
            purpose == one_liner || mentions(&format!("{purpose} {}", lines.join(" ")), "hero|visitor*|headline|cta*");
        match Self::named(name) {
            Some(Self::Landing) if !is_pitch && !lines.is_empty() => Self::List,
            None | Some(Self::List) if is_wordy => Self::Detail,
            found => found.unwrap_or(Self::List),
        }
    }
}

/// A screen of settings that the brief says little of gets the usual ones too.
pub fn settings(lines: &[String]) -> Vec<String> {
    let usual = ["Email updates", "Reminders", "Compact view"].map(str::to_owned);
    lines.iter().cloned().chain(usual.into_iter().filter(|_| lines.len() < 2)).collect()
}

const FEWEST_ROWS: usize = 5;
/// Screens whose rows everyone knows, and whose features are about those rows and are none of them.
const KNOWN_ROWS: [(&str, [&str; FEWEST_ROWS]); 2] = [
    ("cart|basket|bag", ["Canvas tote", "Enamel mug", "Pocket notebook", "Wool socks", "Desk lamp"]),
    (
        "inbox|messages",
        ["Welcome aboard", "Your weekly summary", "A question about Friday", "Notes from the call", "Thank you"],
    ),
];

/// `Order 104`, for the screen `Orders`.
pub fn sample_title(screen: &str, index: usize) -> String {
    let one = match screen.strip_suffix("ies") {
        Some(stem) => format!("{stem}y"),
        None if screen.ends_with("ss") || screen.ends_with("us") || screen.ends_with("ws") && screen.len() == 4 => {
            screen.to_owned()
        }
        None => screen.strip_suffix('s').unwrap_or(screen).to_owned(),
    };
    format!("{one} {}", 101 + index)
}

/// What a list shows: the brief's own lines, filled out with numbered samples.
pub fn rows(screen: &str, lines: &[String]) -> Vec<String> {
    if let Some((_, known)) =
        KNOWN_ROWS.iter().find(|(names, _)| screen.split(' ').next_back().is_some_and(|last| mentions(last, names)))
    {
        return known.map(str::to_owned).into();
    }
    let lines: Vec<_> = lines.iter().filter(|line| *line != screen).cloned().collect();
    let samples = (lines.len()..FEWEST_ROWS).map(|index| sample_title(screen, index));
    lines.iter().cloned().chain(samples).collect()
}
