//! Writing to the two standard streams. A reader that has gone away, as `head` does, is no error.

use std::{
    fmt::Display,
    io::{IsTerminal, Write},
    path::Path,
};

use crate::{
    diagnostic::{Diagnostic, Topic},
    text,
    workspace::Workspace,
};

pub const RED: &str = "1;31";
pub const GREEN: &str = "1;32";
pub const YELLOW: &str = "1;33";
pub const DIM: &str = "2";

/// A result, on standard output.
pub fn out(text: impl Display) {
    let _ = std::io::stdout().write_all(format!("{}\n", text.to_string().trim_end()).as_bytes());
}

/// Progress or a diagnostic, on standard error.
pub fn say(text: impl Display) {
    let _ = std::io::stderr().write_all(format!("{text}\n").as_bytes());
}

pub fn has_color(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

pub fn paint(code: &str, text: impl Display) -> String {
    static HAS_COLOR: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| has_color(&std::io::stderr()));
    if *HAS_COLOR { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_string() }
}

/// Text from briefs and models may hold escape sequences, which must not reach a terminal, and lines that a CI runner
/// would take for commands.
pub fn plain(text: impl Display) -> String {
    let text = text.to_string().replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}");
    let lines = text.split_inclusive('\n');
    lines.map(|line| if line.trim_start().starts_with("::") { format!("> {line}") } else { line.to_owned() }).collect()
}

/// A verb in the margin, as cargo has it.
pub fn line(code: &str, verb: impl Display, rest: impl Display) -> String {
    format!("{} {}", paint(code, format!("{verb:>10}")), plain(rest))
}

pub fn finding(finding: &Diagnostic) -> String {
    let whole = plain(finding);
    let (head, rest) = whole.split_once(' ').unwrap_or_default();
    format!("{} {rest}", paint(if finding.is_error() { RED } else { YELLOW }, head))
}

/// An error that ends the command. On a terminal, the line that it names is shown too.
pub fn error(error: &Diagnostic) {
    say(finding(error));
    if let Some(excerpt) = excerpt(error).filter(|_| std::io::stderr().is_terminal()) {
        say(excerpt);
    }
}

/// The line that the error names, between its neighbours.
fn excerpt(error: &Diagnostic) -> Option<String> {
    const LONGEST: usize = 200;
    let bytes = std::fs::read(Workspace::find().unwrap_or_default().join(error.file.as_ref()?)).ok()?;
    let source = text::decode(&bytes).ok()?;
    let named = error.line?;
    let mut shown = Vec::new();
    for (line, number) in source.lines().zip(1..).filter(|(_, number)| named.abs_diff(*number) <= 1) {
        let line = plain(text::shorten(line.trim_end(), LONGEST));
        if number == named {
            shown.push(format!("{} {line}", paint(RED, format!(">{number:>5} │"))));
        } else {
            shown.push(paint(DIM, format!(" {number:>5} │ {line}")));
        }
    }
    (!shown.is_empty()).then(|| shown.join("\n"))
}

/// The path as seen from the current folder, if it lies below that.
pub fn relative(path: &Path) -> String {
    std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok()).unwrap_or(path).display().to_string()
}

pub fn time(seconds: u64) -> String {
    let moment = jiff::Timestamp::from_second(seconds as i64).unwrap_or_default();
    moment.to_zoned_datetime(jiff::tz::TimeZone::system()).strftime("%Y-%m-%d %H:%M").to_string()
}

pub fn dollars(amount: f64) -> String {
    if amount > 0.0 && amount < 0.1 { format!("${amount:.4}") } else { format!("${amount:.2}") }
}

pub fn thousands(count: u64) -> String {
    if count < 10_000 { count.to_string() } else { format!("{}k", count / 1000) }
}

/// The bytes of a file, or of standard input for `-`, up to one more than `most`.
pub fn read_argument(path: &Path, most: usize) -> crate::diagnostic::Result<Vec<u8>> {
    use std::io::Read;

    use crate::diagnostic::Doing;
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(std::fs::File::open(path).doing("read", path).map_err(as_usage)?)
    };
    let mut bytes = Vec::new();
    source.take(most as u64 + 1).read_to_end(&mut bytes).doing("read", path).map_err(as_usage).map(|_| bytes)
}

fn as_usage(error: Diagnostic) -> Diagnostic {
    Diagnostic { check: Topic::Usage, ..error }
}
