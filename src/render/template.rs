//! Fills in templates. They use `[[ value ]]` and `[% tag %]`, because JSX and CSS are full of braces.

use minijinja::{AutoEscape, Environment, Value, syntax::SyntaxConfig, value::Serde};
use serde::Serialize;

/// `|js` writes a value as a JavaScript literal and `|xml` as markup, so that text always stays text.
pub fn fill(template: &str, context: &impl Serialize) -> String {
    let mut environment = Environment::new();
    let mut syntax = SyntaxConfig::builder();
    syntax.block_delimiters("[%", "%]").variable_delimiters("[[", "]]").comment_delimiters("[##", "##]");
    syntax.trim_blocks(true).lstrip_blocks(true).keep_trailing_newline(true);
    environment.set_syntax(syntax.build().expect("the delimiters are distinct"));
    environment.set_auto_escape_callback(|_| AutoEscape::None);
    environment.add_filter("js", |value: Value| crate::json::value(&value).to_string());
    environment.add_filter("xml", |value: Value| escape_xml(&value.to_string()));
    environment.add_filter("inside", inside);
    environment.add_filter("pascal", |slug: &str| crate::text::pascal_case(slug));
    environment
        .render_str(template, Serde(context))
        .unwrap_or_else(|error| panic!("a built-in template is wrong: {error:#}"))
}

/// Text for a model to read between tags of this name, which cannot then close them. Nothing else in it changes.
fn inside(text: &str, tag: &str) -> String {
    let mut parts = text.split("</");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |whole, part| {
        let closes = part.trim_start().get(..tag.len()).is_some_and(|name| name.eq_ignore_ascii_case(tag));
        whole + if closes { "<\\/" } else { "</" } + part
    })
}

pub fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}
