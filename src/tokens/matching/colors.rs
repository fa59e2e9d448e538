//! Chooses a token for each colour role. A name says what a token may be; its value, beside those of the roles that are
//! already filled, says whether it can be.

use std::collections::BTreeMap;

use super::name::{self, Name};
use crate::tokens::{
    color::{self, Color, contrast, to_oklch},
    table::{Table, Token},
};

/// The least score that fills a role, and the least that is no guess.
const ENOUGH: f32 = 42.0;
const SURE: f32 = 64.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Page,
    /// A fill that is close to the page's.
    Surface,
    Text,
    QuietText,
    Line,
    Brand,
    /// A second colour, which may be a quiet one.
    Support,
    /// With the hues that mean it.
    Status(f32, f32),
    Focus,
    Any,
}

struct Wanted {
    role: &'static str,
    sort: Sort,
    /// What it is called, each with the score of a name that has no other word.
    phrases: &'static str,
    harmless: &'static str,
}

const fn wanted(role: &'static str, sort: Sort, phrases: &'static str, harmless: &'static str) -> Wanted {
    Wanted { role, sort, phrases, harmless }
}

/// In the order in which they are filled.
const ROLES: [Wanted; 19] = [
    wanted(
        "background",
        Sort::Page,
        "body background 106, page background 106, app background 102, background 100, canvas 98, base 100 100, page 90, \
         surface 86, body 80, paper 74, b1 90",
        "background primary surface 1 0 layout",
    ),
    wanted(
        "foreground",
        Sort::Text,
        "body color 104, text 100, on background 100, on surface 98, bc 90, color 84, body 80",
        "text primary body 1 strong page app",
    ),
    wanted(
        "primary",
        Sort::Brand,
        "brand primary 106, primary 102, brand 100, button primary 84, action 80, interactive 80, accent 78, cta 76, p 70, \
         key 60, link 60, highlight 50",
        "background surface strong primary brand action interactive",
    ),
    wanted(
        "card",
        Sort::Surface,
        "card 100, surface container lowest 92, raised 88, background paper 84, surface 72",
        "background surface 1 primary strong",
    ),
    wanted(
        "muted",
        Sort::Surface,
        "muted 100, base 200 100, surface container 94, background secondary 90, surface secondary 86, background 2 84, \
         surface 2 82, background tertiary 72, surface variant 70, b2 90",
        "background surface canvas",
    ),
    wanted(
        "muted-foreground",
        Sort::QuietText,
        "text muted 102, text secondary 100, on surface variant 100, muted 88, text 2 86, body secondary color 86, \
         secondary color 76, text tertiary 70",
        "text body",
    ),
    wanted("secondary", Sort::Support, "brand secondary 104, secondary 100, s 70", "strong brand"),
    wanted("accent", Sort::Support, "accent 100, tertiary 84, a 70", "background strong brand"),
    wanted("success", Sort::Status(105.0, 195.0), "success 100, su 80, green 60, emerald 56", STATUS),
    wanted("warning", Sort::Status(35.0, 115.0), "warning 100, wa 80, amber 60, yellow 57, orange 57", STATUS),
    wanted("destructive", Sort::Status(-15.0, 50.0), "destructive 100, er 80, red 60", STATUS),
    wanted("border", Sort::Line, "outline variant 102, border 100, base 300 70, b3 70, outline 60", "muted primary 1"),
    wanted("input", Sort::Line, "input border 104, border strong 88, outline 84", "element"),
    wanted("ring", Sort::Focus, "focus ring 104, ring 100, focus 92, focused 90", "border outline primary"),
    wanted("popover", Sort::Surface, "popover 100", "background"),
    wanted("sidebar", Sort::Any, "sidebar background 100, sidebar 96", ""),
    wanted("sidebar-primary", Sort::Any, "sidebar primary 100", "background"),
    wanted("sidebar-accent", Sort::Any, "sidebar accent 100", "background"),
    wanted("sidebar-border", Sort::Any, "sidebar border 100", ""),
];
const STATUS: &str = "background strong status state feedback support intent text icon";

pub fn sort_of(role: &str) -> Option<Sort> {
    ROLES.iter().find(|wanted| wanted.role == role).map(|wanted| wanted.sort)
}

struct Candidate<'a> {
    token: &'a Token,
    name: Name,
    color: Color,
}

#[derive(Default)]
pub struct Chosen<'a> {
    /// By role, without its group.
    pub tokens: BTreeMap<String, &'a Token>,
    pub guessed: Vec<String>,
}

/// What is known of the theme so far.
#[derive(Default)]
pub struct Context {
    pub page: Option<Color>,
    pub text: Option<Color>,
}

/// What a value's unfitness for this sort of role costs, or `None` if it cannot fill it at all.
pub fn unfitness(sort: Sort, color: &Color, context: &Context) -> Option<f32> {
    let page = context.page.unwrap_or(Color::new(1.0, 1.0, 1.0, 1.0));
    let (lightness, chroma, hue) = to_oklch(&color::over(color, &page));
    let (against_page, is_solid) = (contrast(color, &page), color.a > 0.98);
    let unless = |is_so: bool, cost: f32| if is_so { 0.0 } else { cost };
    match sort {
        Sort::Page => (is_solid && chroma < 0.09 && !(0.42..0.82).contains(&lightness)).then_some(0.0),
        Sort::Surface => (against_page < 1.75 && chroma < 0.08).then(|| unless(is_solid, 14.0)),
        Sort::Text => {
            ((against_page >= 4.0 || context.page.is_none() && lightness > 0.85) && chroma < 0.13 && color.a > 0.6)
                .then(|| unless(against_page >= 7.0 || context.page.is_none(), 14.0) + unless(chroma < 0.07, 20.0))
        }
        Sort::QuietText => {
            let is_quieter = context.text.is_none_or(|text| against_page < contrast(&text, &page));
            (against_page >= 2.9 && chroma < 0.085 && is_quieter).then(|| unless(against_page >= 4.5, 10.0))
        }
        Sort::Line => ((1.04..6.0).contains(&against_page) && chroma < 0.09).then_some(0.0),
        Sort::Brand => (is_solid && against_page >= 1.15 && (chroma > 0.07 || against_page > 2.5))
            .then(|| unless(chroma > 0.04, 26.0)),
        Sort::Support => is_solid.then_some(0.0),
        Sort::Status(from, to) => {
            let has_hue = (hue - from).rem_euclid(360.0) <= to - from;
            (is_solid && chroma > 0.07 && against_page >= 1.2).then(|| unless(has_hue, 36.0))
        }
        Sort::Focus => (against_page >= 1.8).then(|| unless(is_solid, 10.0)),
        Sort::Any => Some(0.0),
    }
}

/// Of a scale's steps, the one that people fill a button with is a strong mid-tone, and is usually numbered so.
fn distance_from_mid_tone(candidate: &Candidate<'_>) -> f32 {
    let Some(step) = candidate.name.step() else { return 0.0 };
    let (lightness, chroma, _) = to_oklch(&candidate.color);
    let is_usual = [500, 600, 9].contains(&step);
    (lightness - 0.56).abs() * if is_usual { 12.0 } else { 40.0 }
        + (0.12 - chroma).max(0.0) * 40.0
        + if is_usual { 0.0 } else { 4.0 }
}

fn phrases(list: &str) -> impl Iterator<Item = (&str, f32)> {
    list.split(", ")
        .filter_map(|entry| entry.trim().rsplit_once(' '))
        .map(|(phrase, score)| (phrase, score.parse().unwrap_or(0.0)))
}

/// What a name's other words cost; one whose phrase is a single letter must have none.
fn distance(name: &Name, phrase: &str, harmless: &str) -> Option<f32> {
    name.distance(phrase, harmless)
        .filter(|distance| phrase.len() > 2 && phrase != "color" || *distance < 9.0 && name.step().is_none())
}

struct Chooser<'a> {
    candidates: Vec<Candidate<'a>>,
    chosen: Chosen<'a>,
    /// The roles that are to be derived.
    closed: Vec<String>,
}

/// `settled` has the roles that are not to be chosen: each with its token, or with none to have it derived.
pub fn choose<'a>(table: &'a Table, settled: &BTreeMap<String, Option<&'a Token>>, ignored: &str) -> Chosen<'a> {
    let colors: Vec<_> = table.tokens.iter().chain(&table.page).filter(|token| token.value.starts_with('#')).collect();
    let spelled = |token: &&Token| name::spelled(&token.name).into_iter().filter(|word| word != ignored).collect();
    let names: Vec<Vec<String>> = colors.iter().map(spelled).collect();
    let mut prefix = name::common_prefix(&names);
    // Some sets call their text colour just that.
    prefix.pop_if(|last| last == "color");
    let candidates = colors.into_iter().zip(names).filter_map(|(token, name)| {
        Some(Candidate { token, name: Name::new(name, &prefix), color: color::parse(&token.value)? })
    });
    let tokens = settled.iter().filter_map(|(role, token)| Some((role.clone(), (*token)?))).collect();
    let chosen = Chosen { tokens, guessed: Vec::new() };
    let mut chooser = Chooser { candidates: candidates.collect(), chosen, closed: settled.keys().cloned().collect() };
    for wanted in &ROLES {
        chooser.fill(wanted);
    }
    chooser.guess_primary();
    for fill in ["primary", "secondary", "accent", "success", "warning", "destructive", "card", "popover", "sidebar"] {
        chooser.fill_text_on(fill);
    }
    for number in 1..=5 {
        let phrase = format!("chart {number}");
        chooser.take(&format!("chart-{number}"), |_, candidate| {
            Some(100.0 - candidate.name.distance(&phrase, "data background")?)
        });
    }
    chooser.chosen
}

impl<'a> Chooser<'a> {
    fn color(&self, role: &str) -> Option<Color> {
        color::parse(&self.chosen.tokens.get(role)?.value)
    }

    /// Fills the role with the first token of the highest score.
    fn take(&mut self, role: &str, score: impl Fn(&Self, &Candidate<'a>) -> Option<f32>) {
        if self.closed.iter().any(|closed| closed == role) {
            return;
        }
        let scored =
            self.candidates.iter().rev().filter_map(|candidate| Some((score(self, candidate)?, candidate.token)));
        if let Some((score, token)) =
            scored.filter(|(score, _)| *score >= ENOUGH).max_by(|one, other| one.0.total_cmp(&other.0))
        {
            self.chosen.tokens.insert(role.to_owned(), token);
            self.chosen.guessed.extend((score < SURE).then(|| role.to_owned()));
        }
    }

    fn fill(&mut self, wanted: &Wanted) {
        let context = Context { page: self.color("background"), text: self.color("foreground") };
        let is_vivid = matches!(wanted.sort, Sort::Brand | Sort::Support | Sort::Status(..));
        let differs_from: &[&str] = match wanted.role {
            "muted" => &["background"],
            "secondary" | "accent" => &["primary", "secondary", "background", "foreground", "muted-foreground"],
            _ => &[],
        };
        self.take(wanted.role, |chooser, candidate| {
            let name = &candidate.name;
            let named = phrases(wanted.phrases)
                .filter_map(|(phrase, score)| Some(score - distance(name, phrase, wanted.harmless)?));
            let score = named.reduce(f32::max)? - unfitness(wanted.sort, &candidate.color, &context)?;
            // A name that says it is of another sort is believed, whatever its value.
            let (other_sorts, least) = match wanted.sort {
                Sort::Page | Sort::Surface => ("text border icon", 56.0),
                Sort::Support => ("text border icon link", 70.0),
                Sort::QuietText => ("border strong", 56.0),
                Sort::Text => ("border", ENOUGH),
                Sort::Line => ("text icon", 56.0),
                _ => ("", ENOUGH),
            };
            if name.has(other_sorts) || score < least {
                return None;
            }
            let is_grey = to_oklch(&candidate.color).1 < 0.04;
            // `background.primary` is the page in one set, and the brand's fill in another.
            let is_rank =
                is_vivid && is_grey && name.has("background surface") && !name.has("brand button action interactive");
            let is_taken = differs_from.iter().any(|role| chooser.color(role) == Some(candidate.color));
            let is_text = matches!(wanted.sort, Sort::Status(..)) && name.has("text icon");
            // What the page itself is given outranks any name, but names a value and not a token.
            let is_page = candidate.token.name.starts_with("body ");
            let twin = |own: &Token| own.name.starts_with("body ") && own.value == candidate.token.value;
            let is_used = matches!(wanted.sort, Sort::Page | Sort::Text)
                && !is_page
                && chooser.candidates.iter().rev().take(4).any(|other| twin(other.token));
            let steps = if is_vivid { distance_from_mid_tone(candidate) } else { 0.0 };
            let adjustment = 30.0 * f32::from(u8::from(is_used)) - 6.0 * f32::from(u8::from(is_text)) - steps;
            (!is_rank && !is_taken && (!is_page || matches!(wanted.sort, Sort::Page | Sort::Text)))
                .then_some(score + adjustment)
        });
    }

    /// A palette may name no role at all. Its lead is a strong mid-tone that is no signal and no chart's.
    fn guess_primary(&mut self) {
        if self.chosen.tokens.contains_key("primary") {
            return;
        }
        let is_signal =
            |candidate: &Candidate<'_>| candidate.name.has("destructive success warning chart syntax data code diff");
        let signals: Vec<_> =
            self.candidates.iter().filter(|other| other.name.has("destructive")).map(|other| other.color).collect();
        let context = Context { page: self.color("background"), text: None };
        self.take("primary", |_, candidate| {
            let (lightness, chroma, hue) = to_oklch(&candidate.color);
            unfitness(Sort::Brand, &candidate.color, &context)
                .filter(|_| chroma > 0.06 && !is_signal(candidate) && !signals.contains(&candidate.color))?;
            let is_blue = candidate.name.has("blue") || (235.0..285.0).contains(&hue.rem_euclid(360.0));
            let unlikeness = (lightness - 0.54).abs() * 14.0
                + (0.15 - chroma).max(0.0) * 30.0
                + candidate.name.words.len().min(6) as f32 * 0.4;
            Some(
                ENOUGH + 16.0 - unlikeness.min(16.0)
                    + 2.0 * f32::from(u8::from(is_blue) + u8::from(candidate.name.has("blue"))),
            )
        });
    }

    /// `text.primary` is the main text colour in one set, and the text on a primary button in another.
    fn fill_text_on(&mut self, role: &str) {
        let Some(fill) =
            self.candidates.iter().find(|candidate| self.chosen.tokens.get(role) == Some(&candidate.token))
        else {
            return;
        };
        // The text goes by whatever its fill is called.
        let family = ["brand", "accent", "tertiary", "primary", "action", "interactive"]
            .into_iter()
            .filter(|word| fill.name.has(word));
        let mut family: Vec<_> = family.filter(|_| sort_of(role) != Some(Sort::Surface)).map(str::to_owned).collect();
        family.push(role.to_owned());
        let short = format!("{}c", fill.name.written.concat());
        let (fill, text) = (fill.color, self.color("foreground"));
        self.take(&format!("{role}-foreground"), |_, candidate| {
            let (name, ratio) = (&candidate.name, contrast(&candidate.color, &fill));
            let is_said = name.has("on contrast inverse invert")
                || name.written.last().is_some_and(|last| last == "foreground" || last == "content");
            let is_readable = ratio >= 4.5 || ratio >= 2.0 && (is_said || to_oklch(&candidate.color).0 > 0.93);
            let own = family
                .iter()
                .flat_map(|word| ["on", "text", "contrast", "inverse", "invert"].map(|mark| format!("{word} {mark}")));
            let own = own
                .filter_map(|phrase| name.distance(&phrase, "text on primary strong background button"))
                .map(|distance| 100.0 - distance);
            let common =
                ["text on strong", "text on color", "text on accent"].into_iter().filter(|_| role == "primary");
            let common = common.filter_map(|phrase| Some(70.0 - name.distance(phrase, "")?));
            let score = own.chain(common).chain((name.written.concat() == short).then_some(90.0)).reduce(f32::max)?;
            let is_main_text = Some(candidate.color) == text && !is_said && sort_of(role) != Some(Sort::Surface);
            let is_fill = name.has("background") && !name.has("on");
            (is_readable && !is_main_text && !is_fill && candidate.color.a > 0.6)
                .then_some(score + if is_said { 10.0 } else { -8.0 })
        });
    }
}
