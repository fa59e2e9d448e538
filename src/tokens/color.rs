//! Colours: reading any CSS spelling, WCAG contrast, and moves in OKLCH that stay inside sRGB.

pub use csscolorparser::Color;

pub const TEXT_CONTRAST: f32 = 4.5;
pub const LARGE_CONTRAST: f32 = 3.0;

pub fn parse(text: &str) -> Option<Color> {
    let text = text.trim();
    // The parser would take `400` or `fade` for hex digits.
    if text.len() > 400 || text.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    if let Some(arguments) = call(text, "color-mix") {
        return mix(&arguments);
    }
    // Tokens Studio writes `rgba(#102030, 0.5)`.
    if let Some([base, alpha]) = call(text, "rgba").or_else(|| call(text, "rgb")).as_deref() {
        return Some(Color { a: fraction(alpha)?, ..parse(base)? });
    }
    let color = csscolorparser::parse(text).ok().or_else(|| {
        // shadcn keeps bare HSL channels, `222 47% 11%`, and CSS lets the last go without its sign.
        let words: Vec<_> = text.split_whitespace().collect();
        let [hue, saturation, lightness, alpha @ ..] = words.as_slice() else { return None };
        let is_bare = hue.starts_with(|c: char| c.is_ascii_digit()) && saturation.trim_end_matches(',').ends_with('%');
        let sign = if lightness.contains('%') { "" } else { "%" };
        csscolorparser::parse(&format!("hsl({hue} {saturation} {lightness}{sign} {})", alpha.join(" ")))
            .ok()
            .filter(|_| is_bare)
    })?;
    color.to_array().iter().all(|channel| channel.is_finite()).then(|| color.clamp())
}

/// The arguments of `name(…)`, split at its own commas.
fn call<'a>(text: &'a str, name: &str) -> Option<Vec<&'a str>> {
    Some(split_outside_brackets(text.strip_prefix(name)?.strip_prefix('(')?.strip_suffix(')')?, ','))
}

pub fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let parts = text.split(|c| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        c == separator && depth == 0
    });
    parts.map(str::trim).filter(|part| !part.is_empty()).collect()
}

fn fraction(text: &str) -> Option<f32> {
    let number = text.strip_suffix('%').map_or_else(|| text.parse(), |percent| percent.parse().map(|n: f32| n / 100.0));
    number.ok().filter(|number| number.is_finite()).map(|number| number.clamp(0.0, 1.0))
}

fn mix(arguments: &[&str]) -> Option<Color> {
    let [space, first, second] = arguments else { return None };
    let share = |text: &str| match text.rsplit_once(' ').filter(|(_, last)| last.ends_with('%')) {
        Some((color, percent)) => Some((parse(color)?, fraction(percent))),
        None => Some((parse(text)?, None)),
    };
    let ((a, of_a), (b, of_b)) = (share(first)?, share(second)?);
    let (of_a, of_b) = (of_a.or(of_b.map(|b| 1.0 - b)).unwrap_or(0.5), of_b.or(of_a.map(|a| 1.0 - a)).unwrap_or(0.5));
    // CSS mixes premultiplied, so `transparent` only thins the other colour.
    let weight = a.a * of_a + b.a * of_b;
    let towards_b = if weight > 0.0 { b.a * of_b / weight } else { 0.5 };
    let mixed =
        if space.contains("srgb") { a.interpolate_rgb(&b, towards_b) } else { a.interpolate_oklab(&b, towards_b) };
    Some(Color { a: weight / (of_a + of_b).max(1.0), ..mixed.clamp() })
}

pub fn hex(color: &Color) -> String {
    match color.clamp().to_rgba8() {
        [r, g, b, 255] => format!("#{r:02x}{g:02x}{b:02x}"),
        [r, g, b, a] => format!("#{r:02x}{g:02x}{b:02x}{a:02x}"),
    }
}

/// `top` as it looks when laid on `below`.
pub fn over(top: &Color, below: &Color) -> Color {
    Color { a: 1.0, ..below.interpolate_rgb(top, top.a) }
}

fn luminance(color: &Color) -> f32 {
    let [r, g, b, _] = color.to_linear_rgba();
    0.2126 * r + 0.7152 * g + 0.0722 * b
}

pub fn is_dark(color: &Color) -> bool {
    luminance(color) < 0.18
}

pub fn contrast(text: &Color, background: &Color) -> f32 {
    let (a, b) = (luminance(&over(text, background)) + 0.05, luminance(background) + 0.05);
    a.max(b) / a.min(b)
}

/// The colour with this lightness and hue, and as much of `chroma` as sRGB holds, rounded as it will be written.
pub fn oklch(lightness: f32, chroma: f32, hue_degrees: f32) -> Color {
    let tries = (0..=40)
        .rev()
        .map(|step| Color::from_oklcha(lightness, chroma * step as f32 / 40.0, hue_degrees.to_radians(), 1.0));
    let fits = |color: &Color| color.to_array().iter().all(|channel| (-0.001..=1.001).contains(channel));
    let [r, g, b, a] = tries.clone().find(fits).or(tries.clone().next_back()).unwrap_or_default().clamp().to_rgba8();
    Color::from_rgba8(r, g, b, a)
}

/// Lightness, chroma and hue in degrees.
pub fn to_oklch(color: &Color) -> (f32, f32, f32) {
    let [lightness, chroma, hue, _] = color.to_oklcha();
    (lightness, chroma, hue.to_degrees())
}

/// The colour nearest to `wanted` in lightness that can be read as text on every one of `backgrounds`.
pub fn readable(wanted: &Color, backgrounds: &[&Color]) -> Color {
    let (lightness, chroma, hue) = to_oklch(wanted);
    let worst = |color: &Color| backgrounds.iter().map(|below| contrast(color, below)).fold(f32::MAX, f32::min);
    let steps = (0..=100).flat_map(|step| [-0.01, 0.01].map(|way| lightness + way * step as f32));
    let tries =
        steps.filter(|lightness| (0.0..=1.0).contains(lightness)).map(|lightness| oklch(lightness, chroma, hue));
    let extremes = [Color::new(0.0, 0.0, 0.0, 1.0), Color::new(1.0, 1.0, 1.0, 1.0)];
    let mut tries = tries;
    tries
        .find(|color| worst(color) >= TEXT_CONTRAST + 0.1)
        .unwrap_or_else(|| extremes.into_iter().max_by(|a, b| worst(a).total_cmp(&worst(b))).unwrap_or_default())
}
