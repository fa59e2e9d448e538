//! A Next.js app of its own: routes in `src/app/`, and the product in `src/design/`.

use super::{
    journeys, moving,
    portable::{self, Portable, within},
    sources::{Exported, Exporting},
    styles,
};
use crate::{engine::source::Read, render::template, tokens::theme::Theme};

const TEMPLATES: [(&str, &str); 6] = [
    ("package.json", include_str!("package.json.tpl")),
    ("tsconfig.json", include_str!("tsconfig.json.tpl")),
    ("postcss.config.mjs", "export default { plugins: { \"@tailwindcss/postcss\": {} } };\n"),
    ("README.md", include_str!("README.md")),
    (
        ".gitignore",
        "node_modules/\n.next/\nnext-env.d.ts\n*.tsbuildinfo\n[% if has_tests %]\ntest-results/\n[% endif %]\n",
    ),
    ("src/app/layout.tsx", include_str!("layout.tsx.tpl")),
];

pub fn files(project: &Exporting<'_>, theme: &Theme) -> Read<Exported> {
    let (sitemap, bundle) = project.sources(portable::ROUTER)?;
    let mut files = journeys::files(project, &sitemap, "next")?;
    let context = project.context(&bundle, !files.is_empty())?;
    files.extend(TEMPLATES.map(|(path, text)| (path.to_owned(), template::fill(text, &context).into())));
    let product = Portable {
        sitemap: &sitemap,
        bundle: &bundle,
        is_next: true,
        has_server: true,
        address_of: &portable::public_address,
        import_of_team: &|_, _, _| None,
    };
    let mut styles = styles::files(project, theme)?;
    for (_, sheet) in styles.iter_mut().filter(|(path, _)| path == "index.css") {
        *sheet = styles::by_preference(&String::from_utf8_lossy(sheet)).into();
    }
    files.extend(within("src/design/", [product.files()?, styles].concat()));
    files.extend(within(
        "src/app/",
        product.routes(true, &|route| moving::way_between(&format!("app/{route}"), "design"))?,
    ));
    files.extend(portable::public_pictures(&bundle));
    Ok(files)
}
