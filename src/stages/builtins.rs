//! The local rules that are built in. Each turns what it reads into files, and writes nothing itself.

use serde_json::json;

use super::{
    call::{Call, Product},
    figma, style,
};
use crate::{
    artifact::{
        brief::Brief,
        element_map::{self, ElementMap},
        layout::Layout,
        path,
        plan::Frame,
        style::Candidates,
    },
    check::promotion,
    designfile::{Action, Rule},
    diagnostic::{Diagnostic, Topic},
    engine::{content::Content, inputs::Slice, source::Read},
    gallery::{self},
    json,
    render::{
        diagram,
        fonts::{self, Fonts},
        host_sheet, routes, store, template,
    },
    tokens::dtcg,
};

pub struct Builtin {
    pub name: &'static str,
    /// What it reads besides the rule's inputs.
    pub reads: &'static [&'static str],
    pub run: fn(&Call<'_>) -> Read<Product>,
    pub timing: Timing,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Timing {
    /// It runs in a dry run too, in memory, since agent nodes read its result.
    Quick,
    Slow,
    /// It runs after every other node, on whatever is there, whatever has failed.
    Last,
}

const CANDIDATES: &str = "style/*/candidates.json";

pub const BUILTINS: [Builtin; 9] = [
    Builtin { name: "frames", reads: &[figma::FILE, figma::FRAMES], run: figma::sitemap, timing: Timing::Quick },
    Builtin { name: "tokens", reads: &[CANDIDATES, path::ROLES], run: style::tokens, timing: Timing::Quick },
    Builtin { name: "previews", reads: &[CANDIDATES, path::BRIEF], run: previews, timing: Timing::Slow },
    Builtin { name: "theme", reads: &[path::TOKENS], run: theme, timing: Timing::Quick },
    Builtin { name: "routes", reads: &[path::SITEMAP], run: routes, timing: Timing::Quick },
    Builtin {
        name: "store",
        reads: &[path::SITEMAP, "data/*.ts", "data/samples/*.ts"],
        run: store,
        timing: Timing::Quick,
    },
    Builtin { name: "map", reads: &[], run: map, timing: Timing::Slow },
    Builtin { name: "promotion", reads: &["pages/*/components/*.tsx"], run: promote, timing: Timing::Slow },
    Builtin { name: "gallery", reads: &[], run: gallery, timing: Timing::Last },
];

pub fn find(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

pub fn runs_last(rule: &Rule) -> bool {
    matches!(&rule.action, Action::Builtin(name) if find(name).is_some_and(|builtin| builtin.timing == Timing::Last))
}

fn theme(call: &Call<'_>) -> Read<Product> {
    let file = call.source.require(path::TOKENS)?;
    let theme = dtcg::theme_of(&file)?;
    let fonts = Fonts::for_themes(std::slice::from_ref(&theme), call.source)?;
    let mut product = Product::of([
        Content::new(path::THEME, host_sheet::tailwind(&theme, call.source)?),
        Content::new(path::FONTS, fonts.css(fonts::data_url)),
    ]);
    product.colors = Some(theme.color_sheet());
    let mut said = std::collections::BTreeSet::new();
    for (role, wanted, used) in fonts.missing.iter().filter(|(_, wanted, _)| said.insert(wanted)) {
        let warning = Diagnostic::warning(
            Topic::Fonts,
            format!("the font {wanted} is not at hand, so {used} is shown in its place"),
        )
        .hint(format!("put it in assets/, named like {}-Regular.woff2", wanted.replace(' ', "")));
        product.findings.push(file.place(&format!("/{}", role.replace('.', "/")), warning));
    }
    Ok(product)
}

fn routes(call: &Call<'_>) -> Read<Product> {
    let sitemap = call.source.require(path::SITEMAP)?.parse()?;
    Ok(Product::of(routes::files(sitemap, call.edition)))
}

fn store(call: &Call<'_>) -> Read<Product> {
    let sitemap = call.source.require(path::SITEMAP)?.parse()?;
    Ok(Product::of([store::file(call.project, &sitemap, call.source, true)?]))
}

fn previews(call: &Call<'_>) -> Read<Product> {
    let round = call.item;
    let Candidates { candidates } = call.source.require(&path::candidates(round))?.parse()?;
    let brief: Brief = call.source.read(path::BRIEF)?.and_then(|file| file.parse().ok()).unwrap_or_default();
    let fonts_path = format!("out/previews/{round}/fonts.css");
    let mut files = Vec::new();
    let mut themes = Vec::new();
    for candidate in &candidates {
        let theme = candidate.tokens.theme();
        if !theme.faults().is_empty() {
            continue;
        }
        let context = json!({
            "candidate": candidate,
            "brief": brief,
            "variables": theme.declarations(false),
            "fonts": format!("../../{fonts_path}"),
        });
        let page = template::fill(include_str!("preview.html"), &context);
        files.push(Content::new(&format!("style/{round}/{}.html", candidate.id), page));
        themes.push(theme);
    }
    files.push(Content::new(&fonts_path, Fonts::for_themes(&themes, call.source)?.css(fonts::data_url)));
    Ok(Product::of(files))
}

/// Takes the frame and the scales from its rule's inputs, so that a new colour redraws no map.
fn map(call: &Call<'_>) -> Read<Product> {
    let inputs = (call.inputs)()?;
    let named = |ending: &str| {
        inputs.iter().find_map(|input| match &input.slice {
            Slice::Json(value) if input.name.ends_with(ending) => Some(value.clone()),
            _ => None,
        })
    };
    let layout: Layout = call.source.require(&path::layout(call.item))?.parse()?;
    let frame: Frame = named("/frame").and_then(|value| serde_json::from_value(value).ok()).unwrap_or_default();
    let surround = element_map::Surround::new(frame, &named("token-scales").unwrap_or_default());
    let maps: Vec<ElementMap> =
        call.viewports.0.iter().map(|(name, size)| element_map::solve(&layout, &surround, name, *size)).collect();
    let mut files = vec![Content::new(&path::element_map(call.item), json::pretty(&maps))];
    for map in &maps {
        for (kind, is_spaced) in [("blocked", false), ("spaced", true)] {
            let path = format!("out/maps/{}/{}.{kind}.png", call.item, map.viewport);
            files.push(Content::new(&path, diagram::png(map, is_spaced)?));
        }
    }
    Ok(Product::of(files))
}

fn promote(call: &Call<'_>) -> Read<Product> {
    promotion::check(call.source, call.project).map(Product::of_findings)
}

fn gallery(call: &Call<'_>) -> Read<Product> {
    Ok(Product { files: gallery::files(call.summary, call.source)?, ..Product::default() })
}
