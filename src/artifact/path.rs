//! Where the standard pipeline keeps the files that views and checks look across to.

pub const SOURCE: &str = "brief.md";
pub const SPECS: &str = "specs/";
pub const REFERENCES: &str = "references/";
pub const BRIEF: &str = "brief/brief.json";
pub const FEATURES: &str = "brief/features.json";
pub const FLOWS: &str = "brief/flows/*.json";
pub const CONCEPT: &str = "concept/concept.json";
pub const SITEMAP: &str = "ia/sitemap.json";
pub const CHOICE: &str = "style/choice.json";
pub const ROLES: &str = "style/roles.json";
pub const TOKENS: &str = "tokens.json";
pub const PLAN: &str = "components/plan.json";
pub const THEME: &str = "out/theme.css";
pub const FONTS: &str = "out/fonts.css";
pub const ROUTES: &str = "out/routes.ts";
pub const ROUTER: &str = "out/router.ts";
pub const STORE: &str = "out/store.ts";
pub const STORY: &str = "data/story.json";
pub const ACTIONS: &str = "data/actions/";
pub const SAMPLES: &str = "data/samples/";
pub const KIT: &str = "components/ui/";
pub const JOURNEYS: &str = "journeys/*.json";

pub fn entity(id: &str) -> String {
    format!("data/{id}.ts")
}

pub fn action(id: &str) -> String {
    format!("{ACTIONS}{id}.ts")
}

pub fn samples(entity: &str) -> String {
    format!("{SAMPLES}{entity}.ts")
}

pub fn inventory(screen: &str) -> String {
    format!("ia/screens/{screen}.json")
}

pub fn layout(screen: &str) -> String {
    format!("layouts/{screen}.json")
}

pub fn page(screen: &str) -> String {
    format!("pages/{screen}/page.tsx")
}

pub fn candidates(round: &str) -> String {
    format!("style/{round}/candidates.json")
}

pub fn element_map(screen: &str) -> String {
    format!("out/maps/{screen}/map.json")
}

pub fn is_page(path: &str) -> bool {
    path.ends_with("/page.tsx")
}
