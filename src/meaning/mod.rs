//! What a text says, whatever a formatter or an editor has done to it: two texts with one normal form are one.
//! Locks hold hashes of these forms, so a test pins them. They are for comparing, and are never shown or written.

mod code;
mod declarations;
mod markdown;
mod markup;
mod words;

pub use declarations::of_declarations;
pub use markdown::of_markdown;

use words::comment_words;

use crate::json;

/// `None` for a kind of file that has no formatters, or one that does not parse.
pub fn of_file(path: &str, text: &str) -> Option<String> {
    match path.rsplit_once('.')?.1 {
        "ts" | "tsx" | "js" | "jsx" | "mjs" | "mts" => code::of_code(path, text),
        "md" | "markdown" => Some(of_markdown(text)),
        "html" | "css" => Some(markup::of_markup(text)),
        "json" => {
            let value = json::canonical(&json::parse(text).ok()?).to_string();
            Some(json::comments(text).iter().fold(value, |all, comment| all + "\n" + &comment_words(comment)))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hold(path: &str, same: &[(&str, &str)], different: &[(&str, &str)]) {
        let form = |text| if path.is_empty() { of_declarations(text) } else { of_file(path, text).expect(text) };
        for (one, other) in same {
            assert_eq!(form(one), form(other));
        }
        for (one, other) in different {
            assert_ne!(form(one), form(other));
        }
    }

    #[test]
    fn code_is_its_tree_and_its_comments() {
        let same = [
            ("import {a,b} from 'x'", "import {\n  a,\n  b,\n} from \"x\";\n"),
            ("const f = x => ({'a': 0.50, b: 0XFF});;", "const f = (x) => ({ a: 0.5, b: 0xff });"),
            ("let a = b && (c && d), e = new F, g = /x/ig", "let a = b && c && d,\n e = new F(), g = /x/gi;"),
            ("type A = 'a'|'b'; type B = typeof X[0]", "type A =\n  | \"a\"\n  | \"b\";\ntype B = (typeof X)[0];"),
            ("interface P { a: 1, b(): void }", "interface P {\n  a: 1;\n  b(): void;\n}"),
            (
                "<p id='\"'>One <b>two</b>  three</p>",
                "<p id=\"&quot;\">\n  One{\" \"}\n  <b>two</b>{' '}\n  three\n</p>;",
            ),
            ("<p><a/><b/></p>", "<p>\n  <a />\n\n  <b />\n</p>"),
            ("/** One\n* two */\nlet a // x\n", "/** One\n * two */\nlet a; // x\n"),
            ("let s = 'it\\'s'", "let s = \"it's\""),
        ];
        let different = [
            ("a", "a // mine"),
            ("<p/>", "<p /* mine */ />"),
            ("(a + b) * c", "a + b * c"),
            ("a && (b || c)", "(a && b) || c"),
            ("a - (b - c)", "a - b - c"),
            ("type A = (B | C)[]", "type A = B | C[]"),
            ("<p>a <b/></p>", "<p>a<b/></p>"),
            ("<p>a, b</p>", "<p>a b</p>"),
            ("<p>a\u{a0}b</p>", "<p>a b</p>"),
            ("f('a')", "f(a)"),
            ("f('a b')", "f('ab')"),
            ("f(`a ${b}`)", "f(`a${b}`)"),
            ("f(/(a) ,/)", "f(/a/)"),
            ("new F()", "new (F())"),
            ("(a?.b).c", "a?.b.c"),
            ("for (a;;) {}", "for (;a;) {}"),
            ("[a,,b]", "[a,b]"),
            ("let a", "var a"),
            ("function f() { return\na }", "function f() { return a }"),
        ];
        hold("a.tsx", &same, &different);
        assert_eq!(of_file("a.tsx", "let = ;"), None);
    }

    #[test]
    fn markdown_is_its_words_and_its_structure() {
        let same = [
            ("Shop\n====\n* one  \n  two\n\n* *caf\u{e9}*", "#\u{a0}Shop \n\n- one two\n- _cafe\u{301}_\n"),
            ("|a|b|\n|-|-|\n|1|2|", "| a   | b   |\n| --- | --- |\n| 1   | 2   |"),
            ("1) a\n1) b\n\n***\n2 * 3_", "1. a\n2. b\n\n---\n\n2 \\* 3\\_"),
            ("```json\n{\"a\":1}\n```", "~~~json\n{ \"a\": 1 }\n~~~"),
            ("---\nname:  'x'\n---\nText", "---\nname: \"x\"\n---\n\nText"),
            ("在庫を\n見る", "在庫を見る"),
        ];
        let different = [
            ("a", "a\n\n<!-- mine -->"),
            ("a b", "a\n\nb"),
            ("# a", "## a"),
            ("- a\n- b", "- a\n  - b"),
            ("a", "**a**"),
            ("[a](x)", "[a](y)"),
            ("- [ ] a", "- [x] a"),
            ("```py\nif a:\n  b\n```", "```py\nif a:\nb\n```"),
            ("- a\n\n[x]: one", "- a\n\n[x]: two"),
        ];
        hold("a.md", &same, &different);
    }

    #[test]
    fn json_is_its_value_and_its_comments() {
        let same = [("{\"b\":1.0, /* x */ \"a\":\"//\"}", "{\n  \"a\": \"//\", /*x*/\n  \"b\": 1,\n}")];
        hold("a.json", &same, &[("{}", "// mine\n{}")]);
    }

    #[test]
    fn markup_is_its_words_and_marks() {
        let same = [(
            "<!DOCTYPE html><br><style>a b{color:#FFF;top:.50px;font:'x'}</style><p class=a>Hi</p>",
            "<!doctype html>\n<br />\n<style>\n a b {\n color: #fff;\n top: 0.5px;\n font: \"x\";\n }\n</style>\n<p class=\"a\">\n Hi\n</p\n>",
        )];
        hold("a.html", &same, &[("<p>Hi</p>", "<p>HI</p>"), (".a .b{}", ".a.b{}"), ("<p>a b</p>", "<p>ab</p>")]);
    }

    #[test]
    fn declarations_are_their_tokens() {
        let same = [
            (
                "type A = 'a'|'b'\nlet b: { 'c': 0.50, d?: x }",
                "type A =\n| \"a\"\n| \"b\";\nlet b: {\nc: 0.5;\nd?: x;\n};",
            ),
            ("/** It's\n* so */ type B = typeof X[0]", "/** It's so */\ntype B = (typeof X)[0];"),
        ];
        let different = [("(A | B)[]", "A | B[]"), ("a: 'b'", "a: b"), ("/** a */", "/** b */"), ("a?: b", "a: b")];
        hold("", &same, &different);
    }

    #[test]
    fn the_forms_are_those_that_locks_have_hashed() {
        let code = of_file("a.tsx", "// c\nexport const A = (p: { n: 1 }) => <b x='y'>Hi {p.n}</b>;").unwrap();
        let forms =
            [code, of_markdown("# A\n- b *c*\n"), of_declarations("type A = 'a'; // b"), markup::of_markup("<a b>")];
        let pinned = [
            "export const A =p :{\"n\":1 }=><b x =\"y\">\"Hi \"{p .n }</b >\n((((()(((()(((()((())))))))((()(()()))((()()))(())))))))\nc",
            "\u{1}h1\nA\n\u{1}list\n\u{1}item\nb \u{1}em\u{1}c\u{1}/\u{1}\n\u{1}/",
            "type A = \"a\"\nb",
            "<a b >",
        ];
        assert_eq!(forms, pinned);
    }
}
