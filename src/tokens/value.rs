//! Turns one resolved token value, of any type and vendor, into CSS. It knows nothing of references.

use serde_json::Value;

use super::{
    color::{self, Color},
    math,
};
use crate::json;

const LENGTHS: [&str; 12] = [
    "dimension",
    "sizing",
    "spacing",
    "borderRadius",
    "borderWidth",
    "fontSizes",
    "fontSize",
    "letterSpacing",
    "paragraphSpacing",
    "paragraphIndent",
    "size",
    "space",
];

/// Works out any arithmetic in a value, which may be a list of values such as `2 * 4 16`.
pub fn computed(value: Value, kind: Option<&str>) -> Value {
    let is_prose = matches!(kind, Some("text" | "string" | "content" | "fontFamily" | "fontFamilies" | "asset"));
    let is_sum = |text: &&str| !is_prose && text.contains(['+', '*', '/', '^', '(', '-']);
    value.as_str().filter(is_sum).and_then(math::evaluate).map_or(value, Value::from)
}

pub fn css(value: &Value, kind: Option<&str>) -> String {
    let has = |key: &str| value.get(key).is_some();
    let part = |keys: &[&str], kind| {
        keys.iter().find_map(|key| value.get(*key)).map(|v| css(&computed(v.clone(), Some(kind)), Some(kind)))
    };
    let length = |keys: &[&str]| part(keys, "dimension").or(Some("0px".to_owned()));
    let joined = |parts: &[Option<String>]| parts.iter().flatten().cloned().collect::<Vec<_>>().join(" ");
    match value {
        Value::Null => String::new(),
        Value::Bool(flag) => flag.to_string(),
        Value::Number(number) => scalar(&math::number(number.as_f64().unwrap_or_default()), kind),
        Value::String(text) => scalar(text.trim(), kind),
        Value::Array(items) => {
            let is_curve =
                items.len() == 4 && items.iter().all(Value::is_number) && matches!(kind, None | Some("cubicBezier"));
            let list = items.iter().map(|item| css(item, kind)).collect::<Vec<_>>().join(", ");
            match items.first() {
                _ if is_curve => format!("cubic-bezier({list})"),
                Some(stop) if stop.get("position").is_some() => format!("linear-gradient({list})"),
                _ => list,
            }
        }
        Value::Object(_) if let Some(color) = color_of(value) => color::hex(&color),
        Value::Object(_) if has("unit") => {
            format!("{}{}", css(&value["value"], None), value["unit"].as_str().unwrap_or_default())
        }
        Value::Object(_) if has("position") => {
            let percent = value["position"].as_f64().map(|at| format!("{}%", math::number(at * 100.0)));
            joined(&[part(&["color"], "color"), percent])
        }
        Value::Object(_) if has("blur") || has("offsetX") || has("x") => {
            let is_inset = value["inset"] == true || value["type"] == "innerShadow" || value["$type"] == "innerShadow";
            let offsets =
                [length(&["offsetX", "x"]), length(&["offsetY", "y"]), length(&["blur"]), length(&["spread"])];
            joined(&[is_inset.then(|| "inset".to_owned()), Some(joined(&offsets)), part(&["color"], "color")])
        }
        Value::Object(_) if has("fontSize") && has("fontFamily") => {
            let size = [part(&["fontSize"], "dimension"), part(&["lineHeight"], "number")];
            let size = size.into_iter().flatten().collect::<Vec<_>>().join("/");
            joined(&[part(&["fontWeight"], "fontWeight"), Some(size), part(&["fontFamily"], "fontFamily")])
        }
        Value::Object(_) if has("width") && has("color") => {
            joined(&[length(&["width"]), part(&["style"], "strokeStyle"), part(&["color"], "color")])
        }
        Value::Object(_) if has("timingFunction") => joined(&[
            part(&["duration"], "duration"),
            part(&["timingFunction"], "cubicBezier"),
            part(&["delay"], "duration"),
        ]),
        Value::Object(_) if has("dashArray") => "dashed".to_owned(),
        Value::Object(members) => {
            members.iter().map(|(key, v)| format!("{key}: {}", css(v, None))).collect::<Vec<_>>().join("; ")
        }
    }
}

fn scalar(text: &str, kind: Option<&str>) -> String {
    let with_unit = |unit: &str| {
        let parts = text
            .split(' ')
            .map(|part| if part.parse::<f64>().is_ok() { format!("{part}{unit}") } else { part.to_owned() });
        if text.contains('(') { text.to_owned() } else { parts.collect::<Vec<_>>().join(" ") }
    };
    match kind {
        Some(kind) if LENGTHS.contains(&kind) => with_unit("px"),
        Some("duration") => with_unit("ms"),
        Some("fontWeight" | "fontWeights") => weight(text).map_or_else(|| text.to_owned(), |weight| weight.to_string()),
        Some("color") => color::parse(text)
            .or_else(|| color::parse(&format!("#{text}")))
            .map_or_else(|| text.to_owned(), |c| color::hex(&c)),
        // Without a type, a bare word such as `tan` or `black` may as well be a name or a weight.
        None if text.contains(['#', '(', '%']) => {
            color::parse(text).map_or_else(|| text.to_owned(), |c| color::hex(&c))
        }
        _ => text.to_owned(),
    }
}

fn weight(name: &str) -> Option<usize> {
    let names = [
        "thin hairline",
        "extralight ultralight",
        "light",
        "regular normal book",
        "medium",
        "semibold demibold",
        "bold",
        "extrabold ultrabold",
        "black heavy",
    ];
    let name = name.to_lowercase().replace([' ', '-'], "");
    names.iter().position(|names| names.split(' ').any(|known| known == name)).map(|index| (index + 1) * 100)
}

/// A DTCG colour in any of its spaces, or an object of channels as Style Dictionary and Figma's API have them.
fn color_of(value: &Value) -> Option<Color> {
    let number = |value: &Value| value.as_f64().map(|number| number as f32);
    let alpha = number(&value["alpha"]).or(number(&value["a"])).unwrap_or(1.0);
    let channels =
        |keys: [&str; 3]| Some([number(&value[keys[0]])?, number(&value[keys[1]])?, number(&value[keys[2]])?]);
    if let Some(rgb) = channels(["r", "g", "b"]) {
        let [r, g, b] = if rgb.iter().any(|channel| *channel > 1.0) { rgb.map(|channel| channel / 255.0) } else { rgb };
        return Some(Color::new(r, g, b, alpha));
    }
    let fallback = || value["hex"].as_str().and_then(color::parse).map(|color| Color { a: alpha, ..color });
    let [a, b, c] = json::items(&value["components"]) else { return fallback() };
    let [a, b, c] = [a, b, c].map(|component| number(component).unwrap_or(0.0));
    Some(match value["colorSpace"].as_str()? {
        "srgb" => Color::new(a, b, c, alpha),
        "srgb-linear" => Color::from_linear_rgba(a, b, c, alpha),
        "hsl" => Color::from_hsla(a, b / 100.0, c / 100.0, alpha),
        "hwb" => Color::from_hwba(a, b / 100.0, c / 100.0, alpha),
        "lab" => Color::from_laba(a, b, c, alpha),
        "lch" => Color::from_lcha(a, b, c.to_radians(), alpha),
        "oklab" => Color::from_oklaba(a, b, c, alpha),
        "oklch" => Color::from_oklcha(a, b, c.to_radians(), alpha),
        "display-p3" => Color::from_display_p3(a, b, c, alpha),
        "a98-rgb" => Color::from_a98_rgb(a, b, c, alpha),
        "prophoto-rgb" => Color::from_prophoto_rgb(a, b, c, alpha),
        "rec2020" => Color::from_rec2020(a, b, c, alpha),
        "xyz-d65" => Color::from_xyz_d65(a, b, c, alpha),
        "xyz-d50" => Color::from_xyz_d50(a, b, c, alpha),
        _ => return fallback(),
    })
}

/// Applies a Tokens Studio colour modifier: `lighten`, `darken`, `alpha` or `mix`.
pub fn modified(value: &Value, modify: &Value) -> Value {
    let read = |value: &Value| color::parse(&css(value, Some("color")));
    let amount = math::pixels(&css(&modify["value"], None)).map(|amount| amount.clamp(0.0, 1.0) as f32);
    let (Some(base), Some(amount)) = (read(value), amount) else { return value.clone() };
    let shade = |end: f32| match modify["space"].as_str() {
        Some("hsl") => {
            let [hue, saturation, lightness, alpha] = base.to_hsla();
            Color::from_hsla(hue, saturation, lightness + (end - lightness) * amount, alpha)
        }
        Some("lch") => {
            let [lightness, chroma, hue, alpha] = base.to_lcha();
            Color::from_lcha(lightness + (end * 100.0 - lightness) * amount, chroma * (1.0 - amount), hue, alpha)
        }
        _ => base.interpolate_rgb(&Color::new(end, end, end, base.a), amount),
    };
    let result = match modify["type"].as_str() {
        Some("lighten") => shade(1.0),
        Some("darken") => shade(0.0),
        Some("alpha") => Color { a: amount, ..base },
        Some("mix") => read(&modify["color"]).map_or(base, |other| base.interpolate_rgb(&other, amount)),
        _ => base,
    };
    color::hex(&result).into()
}
