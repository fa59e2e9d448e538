//! Art must be well-formed SVG that stands alone: no script, and nothing loaded from elsewhere.

use super::subject::Subject;
use crate::{
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{content::Content, source::Read},
    text,
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    Ok(subject.files.values().filter(|file| file.path.ends_with(".svg")).filter_map(|file| fault(file).err()).collect())
}

fn fault(file: &Content) -> Result<(), Diagnostic> {
    let source = file.text()?;
    let fault =
        |line, message: String, hint: &str| Diagnostic::error(Topic::Svg, message).at(&file.path, line).hint(hint);
    let document = roxmltree::Document::parse(source).map_err(|error| {
        fault(error.pos().row, format!("invalid SVG: {error}"), "close every tag, and write & as &amp;")
    })?;
    let root = document.root_element();
    if !root.has_tag_name(("http://www.w3.org/2000/svg", "svg")) || root.attribute("viewBox").is_none() {
        return Err(fault(
            1,
            "the root is no <svg> with a namespace and a viewBox".to_owned(),
            r#"open with <svg xmlns="http://www.w3.org/2000/svg" viewBox="…">"#,
        ));
    }
    let is_active = |node: &roxmltree::Node| {
        let reaches_out =
            |name: &str, value: &str| name == "href" && !value.starts_with('#') && !value.starts_with("data:image/");
        matches!(node.tag_name().name(), "script" | "foreignObject")
            || node
                .attributes()
                .any(|attribute| attribute.name().starts_with("on") || reaches_out(attribute.name(), attribute.value()))
    };
    root.descendants().find(is_active).map_or(Ok(()), |node| {
        let message = format!("<{}> runs a script or loads something from elsewhere", node.tag_name().name());
        Err(fault(text::line_at(source, node.range().start), message, "draw with shapes, gradients and filters alone"))
    })
}
