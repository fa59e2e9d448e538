//! The check `compat`.

use crate::rig::*;

const PAGE: &str = "pages/settings/page.tsx";

#[test]
fn what_breaks_a_layout_in_the_projects_browsers_is_a_warning_and_what_is_cosmetic_is_silent() {
    let space = Space::latest(BRIEF);
    let said = || {
        let findings = space.build("").findings().into_iter().filter(|finding| finding["check"] == "compat");
        let all = findings.map(|each| {
            format!(
                "{} {}:{} {}",
                each["severity"].as_str().unwrap(),
                each["file"].as_str().unwrap(),
                each["line"],
                each["message"].as_str().unwrap()
            )
        });
        all.collect::<std::collections::BTreeSet<_>>().into_iter().collect::<Vec<_>>()
    };
    assert_eq!(said(), [""; 0]);
    let classes = "text-pretty cursor-pointer select-none resize-y scrollbar-thin has-checked:flex h-dvh supports-[field-sizing:content]:field-sizing-content";
    let risky = "<p className=\"grid-cols-subgrid\" />\n<p className=\"field-sizing-content\" />\n<p className=\"details-content:hidden details-content:underline\" />";
    space.write(
        PAGE,
        format!("export default function Page() {{\nreturn <main className=\"{classes}\">\n{risky}\n</main>;\n}}\n"),
    );
    space.write("project.toml", "browsers = [\"safari >= 17\", \"chrome >= 120\"]\n");
    assert_eq!(
        said(),
        [
            format!(
                "warning {PAGE}:4 the class `field-sizing-content` needs `field-sizing`, which is missing in Chrome 120, Safari 17"
            ),
            format!(
                "warning {PAGE}:5 the class `details-content:hidden` needs `:details-content`, which is missing in Chrome 120, Safari 17"
            ),
        ]
    );
    space.write("project.toml", "");
    assert!(said()[0].ends_with(":3 the class `grid-cols-subgrid` needs `grid-template-columns: subgrid`, which is missing in Chrome 111, Edge 111"));
    space.write("project.toml", "browsers = \"safari 15\"\n");
    let old = said().join("\n");
    assert!(
        old.contains("project.toml:1 Tailwind 4 itself does not support Safari 15")
            && old.contains("`h-dvh` needs `dvh`")
            && old.contains("needs `:has`"),
        "{old}"
    );
    space.write("project.toml", "\nbrowsers = \"netscape 4\"\n");
    assert!(said()[0].starts_with("error project.toml:2 `browsers` cannot be used"));
}
