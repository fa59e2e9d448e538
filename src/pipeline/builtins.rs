//! The local rules that are built in. Each turns what it reads into files, and writes nothing itself.

use serde_json::json;

use super::{
    gather,
    local::{Product, Recipe},
    reader::Reader,
    run::Run,
    style,
    task::Task,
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
    diagnostic::Diagnostic,
    engine::{
        content::{Content, file_set},
        hash::Hash,
        inputs::Slice,
        source::{self, Read, Source},
    },
    gallery::{self, summary::BuildSummary},
    json,
    render::{
        diagram,
        fonts::{self, Fonts},
        routes, template,
    },
    tokens::dtcg,
};

pub struct Builtin {
    pub name: &'static str,
    /// What it reads besides the rule's inputs.
    pub reads: &'static [&'static str],
    run: fn(&Reader<'_>) -> Read<Product>,
    is_quick: bool,
}

const GALLERY: &str = "gallery";

pub const BUILTINS: [Builtin; 7] = [
    Builtin { name: "tokens", reads: &["style/*/candidates.json"], run: style::tokens, is_quick: true },
    Builtin { name: "previews", reads: &["style/*/candidates.json", path::BRIEF], run: previews, is_quick: false },
    Builtin { name: "theme", reads: &[path::TOKENS], run: theme, is_quick: true },
    Builtin { name: "routes", reads: &[path::SITEMAP], run: routes, is_quick: true },
    Builtin { name: "map", reads: &[], run: map, is_quick: false },
    Builtin { name: "promotion", reads: &["pages/*/components/*.tsx"], run: promote, is_quick: false },
    Builtin { name: GALLERY, reads: &[], run: |_| Ok(Product::default()), is_quick: false },
];

pub fn find(name: &str) -> Option<&'static Builtin> {
    BUILTINS.iter().find(|builtin| builtin.name == name)
}

/// The gallery waits for every other node, so it is run apart from them.
pub fn is_gallery(rule: &Rule) -> bool {
    matches!(&rule.action, Action::Builtin(name) if name == GALLERY)
}

pub fn recipe(run: &Run, task: &Task, name: &str) -> Recipe {
    let builtin = find(name).expect("builtins are looked up when the Designfile is read");
    let own = &run.settings;
    let settings = format!(
        "{:?}",
        (
            name,
            &run.tools.viewports,
            &own.tokens,
            &own.modes,
            &own.roles,
            run.rules()[task.rule].outputs_of(&task.item)
        )
    );
    Recipe {
        version: Hash::of_all([env!("DESIGN_CODE"), &settings]),
        work: Box::new(builtin.run),
        is_quick: builtin.is_quick,
    }
}

pub fn gallery(summary: BuildSummary) -> Recipe {
    let version = Hash::of_all([env!("DESIGN_CODE"), &json::value(&summary).to_string()]);
    let work =
        move |reader: &Reader<'_>| Ok(Product { files: gallery::files(&summary, reader)?, ..Product::default() });
    Recipe { version, work: Box::new(work), is_quick: false }
}

fn product<const N: usize>(files: [(&str, String); N]) -> Product {
    Product { files: file_set(files.map(|(path, text)| Content::new(path, text))), ..Product::default() }
}

fn theme(reader: &Reader<'_>) -> Read<Product> {
    let file = reader.require(path::TOKENS)?;
    let theme = dtcg::theme_of(&file)?;
    let fonts = Fonts::for_themes(std::slice::from_ref(&theme), reader)?;
    let findings = fonts.missing.iter().map(|(role, wanted, used)| {
        let warning =
            Diagnostic::warning("fonts", format!("the font {wanted} is not at hand, so {used} is shown in its place"));
        file.place(
            &format!("/{}", role.replace('.', "/")),
            warning.hint(format!("put it in assets/, named like {}-Regular.woff2", wanted.replace(' ', ""))),
        )
    });
    Ok(Product {
        findings: findings.collect(),
        ..product([(path::THEME, theme.tailwind()), (path::FONTS, fonts.css(fonts::data_url))])
    })
}

fn routes(reader: &Reader<'_>) -> Read<Product> {
    Ok(product([(path::ROUTES, routes::table(reader.require(path::SITEMAP)?.parse()?))]))
}

fn previews(reader: &Reader<'_>) -> Read<Product> {
    let round = &*reader.task.item;
    let Candidates { candidates } = reader.require(&path::candidates(round))?.parse()?;
    let brief: Brief = reader.read(path::BRIEF)?.and_then(|file| file.parse().ok()).unwrap_or_default();
    let (candidates, themes): (Vec<_>, Vec<_>) =
        candidates.iter().map(|one| (one, one.tokens.theme())).filter(|(_, theme)| theme.faults().is_empty()).unzip();
    let fonts_path = format!("out/previews/{round}/fonts.css");
    let pages = candidates.iter().zip(&themes).map(|(candidate, theme)| {
        let context = json!({"candidate": candidate, "brief": brief, "variables": theme.declarations(false), "fonts": format!("../../{fonts_path}")});
        Content::new(&format!("style/{round}/{}.html", candidate.id), template::fill(include_str!("preview.html"), &context))
    });
    let fonts = Content::new(&fonts_path, Fonts::for_themes(&themes, reader)?.css(fonts::data_url));
    Ok(Product { files: file_set(pages.chain([fonts])), ..Product::default() })
}

/// Reads only the slices that its rule declares, so that a new colour redraws no map.
fn map(reader: &Reader<'_>) -> Read<Product> {
    let (run, task) = (reader.run, reader.task);
    let untraced = Reader::as_is(run, task);
    let inputs =
        source::all(run.rules()[task.rule].inputs.iter().map(|spec| gather::slices(spec, &untraced)))?.concat();
    let find = |is_named: &dyn Fn(&str) -> bool| {
        inputs.iter().find_map(|input| match &input.slice {
            Slice::Json(value) if is_named(&input.name) => Some(value.clone()),
            _ => None,
        })
    };
    let layout: Layout = reader.require(&path::layout(&task.item))?.parse()?;
    let frame: Frame =
        find(&|name| name.ends_with("/frame")).and_then(|value| serde_json::from_value(value).ok()).unwrap_or_default();
    let surround = element_map::Surround::new(frame, &find(&|name| name.ends_with("token-scales")).unwrap_or_default());
    let maps: Vec<ElementMap> =
        run.tools.viewports.0.iter().map(|(name, size)| element_map::solve(&layout, &surround, name, *size)).collect();
    let mut product = product([(&path::element_map(&task.item), json::pretty(&maps))]);
    for (map, (kind, spaced)) in
        maps.iter().flat_map(|map| [("blocked", false), ("spaced", true)].map(|kind| (map, kind)))
    {
        let picture =
            Content::new(&format!("out/maps/{}/{}.{kind}.png", task.item, map.viewport), diagram::png(map, spaced)?);
        product.files.insert(picture.path.clone(), picture);
    }
    Ok(product)
}

fn promote(reader: &Reader<'_>) -> Read<Product> {
    Ok(Product { findings: promotion::check(reader, &reader.run.name)?, ..Product::default() })
}
