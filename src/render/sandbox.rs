//! Runs real React and real Tailwind in QuickJS, one warm engine of each per thread, under limits of time and memory.
//! Code in it can reach no file and no network.

use std::{
    cell::{Cell, RefCell},
    rc::Rc,
    sync::Arc,
    thread::LocalKey,
    time::Duration,
};

use rquickjs::{Context, Ctx, Function, Promise, Runtime, context::EvalOptions};
use serde::Deserialize;

use super::{
    bundle::{Bundle, SCRIPT_NAME},
    embedded,
};
use crate::{
    artifact::path,
    diagnostic::{Diagnostic, Result, TIMED_OUT, Topic},
    engine::hash::Hash,
    process,
    recent::Recent,
};

const MOUNT_TIME: Duration = Duration::from_secs(5);
/// Tailwind is trusted code; this only keeps a fault from hanging a build.
const TAILWIND_TIME: Duration = Duration::from_secs(120);
const MEMORY: usize = 256 << 20;
const STACK: usize = 4 << 20;
/// Mounted code may leave things behind, so an engine is replaced after this many uses.
const USES: u32 = 200;
/// How many compiled style sheets, and how many sound mounts, are remembered.
const SHEETS: usize = 256;
const MOUNTS: usize = 4096;
/// With three digits after it, a colour that no theme will hold.
const MASK: &str = "#fedcb";

thread_local! {
    static REACT: RefCell<Option<Engine>> = const { RefCell::new(None) };
    static TAILWIND: RefCell<Option<Engine>> = const { RefCell::new(None) };
}

struct Engine {
    context: Context,
    /// In this thread's own processor time, so that a busy or a paused machine fails nothing.
    deadline: Rc<Cell<Option<Duration>>>,
    uses: u32,
}

/// Something thrown, and the view that threw it, if it is known.
#[derive(Debug, Default, Deserialize)]
pub struct Thrown {
    pub view: String,
    pub message: String,
    pub stack: String,
    /// What it relied on that only a browser really has.
    pub doubt: Option<String>,
    /// Whether nothing was thrown, and `message` is a value that the view shows and should not.
    #[serde(default)]
    pub is_shown: bool,
}

/// Renders every view of the module at `entry`.
pub fn mount(bundle: &Bundle, entry: &str, is_page: bool) -> Vec<Thrown> {
    // What has just passed as an answer is checked again on disk.
    static SOUND: Recent<(), MOUNTS> = Recent::new();
    let modules = bundle.modules_without_pictures();
    let icons = bundle.icons();
    let key = Hash::of_all([&modules, &icons, entry]);
    SOUND.get_or_make(key, || mount_views(bundle, &modules, &icons, entry, is_page)).err().unwrap_or_default()
}

fn mount_views(bundle: &Bundle, modules: &str, icons: &str, entry: &str, is_page: bool) -> Result<(), Vec<Thrown>> {
    let result = with_engine(&REACT, "sandbox.js", MOUNT_TIME, |ctx| {
        for name in bundle.libraries() {
            if !ctx.eval::<bool, _>(format!("'{name}' in (globalThis.libraries ?? {{}})"))? {
                ctx.eval::<(), _>(embedded::library(name))?;
            }
        }
        let mut options = EvalOptions::default();
        options.filename = Some(SCRIPT_NAME.to_owned());
        let modules: rquickjs::Value = ctx.eval_with_options(format!("({modules})"), options)?;
        ctx.globals().get::<_, Function>("mount")?.call::<_, String>((modules, icons, entry, is_page))
    });
    let mut thrown: Vec<Thrown> =
        result.map_or_else(|thrown| vec![thrown], |json| serde_json::from_str(&json).unwrap_or_default());
    for fault in &mut thrown {
        let undefined =
            fault.message.strip_prefix("ReferenceError: ").and_then(|rest| rest.strip_suffix(" is not defined"));
        let of_browsers =
            |name: &&str| javascript_globals::GLOBALS.get("browser").is_some_and(|names| names.contains_key(name));
        fault.doubt = undefined.filter(of_browsers).map(str::to_owned).or(fault.doubt.take());
        if fault.message.contains("interrupted") {
            fault.doubt = None;
            fault.message = format!("it runs for more than {} s, {TIMED_OUT}", MOUNT_TIME.as_secs());
        } else if fault.message.contains("out of memory") || fault.message == "null" {
            fault.message = format!("it needs more than {} MB of memory", MEMORY >> 20);
        }
    }
    if thrown.is_empty() {
        return Ok(());
    }
    REACT.take();
    Err(thrown)
}

/// Runs the user's Tailwind configuration in an engine of its own. The arguments are JavaScript, and the result JSON.
pub fn read_config(factories: &str, resolved: &str, entry: &str) -> Result<String, Thrown> {
    let engine = Engine::start("config.js")?;
    engine.deadline.set(Some(process::thread_time() + MOUNT_TIME));
    engine.run(|ctx| ctx.eval(format!("readConfig({factories}, {resolved}, {})", serde_json::Value::from(entry))))
}

/// Those of `classes` for which Tailwind makes no CSS with this theme.
pub fn unknown_classes(theme: &str, classes: Vec<String>) -> Result<Vec<String>> {
    tailwind("unknownClasses", &mask_colors(theme).0, classes)
}

/// Each class's CSS, with a declaration or a rule's opening on each line.
pub fn rules_of(theme: &str, classes: Vec<String>) -> Result<Vec<Option<String>>> {
    tailwind("rulesOf", &mask_colors(theme).0, classes)
}

pub fn style_sheet(theme: &str, candidates: Vec<String>) -> Result<String> {
    static COMPILED: Recent<Arc<String>, SHEETS> = Recent::new();
    let (masked, colors) = mask_colors(theme);
    let key = Hash::of_all([&masked].into_iter().chain(&candidates));
    let css = COMPILED.get_or_make(key, || tailwind("styleSheet", &masked, candidates).map(Arc::new))?;
    let mut parts = css.split(MASK);
    let first = parts.next().unwrap_or_default().to_owned();
    Ok(parts.fold(first, |css, part| {
        match part.get(..3).and_then(|digits| colors.get(digits.parse::<usize>().ok()?)) {
            Some(color) => css + color + &part[3..],
            None => css + MASK + part,
        }
    }))
}

/// The theme with a numbered stand-in for each colour, and the colours. Tailwind only copies a colour's value,
/// so what it compiled still holds when one changes, which is the edit that people make most.
fn mask_colors(theme: &str) -> (String, Vec<&str>) {
    let mut colors = Vec::new();
    let lines = theme.lines().map(|line| {
        match line.split_once(": ").and_then(|(name, value)| Some((name, value.strip_suffix(';')?))) {
            Some((name, value))
                if name.trim_start().starts_with("--color-") && value.starts_with('#') && colors.len() < 1000 =>
            {
                colors.push(value);
                format!("{name}: {MASK}{:03};\n", colors.len() - 1)
            }
            _ => format!("{line}\n"),
        }
    });
    (lines.collect(), colors)
}

fn tailwind<T: for<'js> rquickjs::FromJs<'js>>(function: &str, theme: &str, classes: Vec<String>) -> Result<T> {
    let call =
        |ctx: &Ctx<'_>| ctx.globals().get::<_, Function>(function)?.call::<_, Promise>((theme, classes))?.finish();
    with_engine(&TAILWIND, "tailwind.js", TAILWIND_TIME, call).map_err(|thrown| {
        Diagnostic::error(Topic::Tokens, format!("Tailwind cannot compile the theme: {}", thrown.message))
            .in_file(path::THEME)
            .hint("look for an odd value in tokens.json")
    })
}

fn with_engine<T>(
    slot: &'static LocalKey<RefCell<Option<Engine>>>,
    script: &str,
    time: Duration,
    work: impl FnOnce(&Ctx<'_>) -> rquickjs::Result<T>,
) -> Result<T, Thrown> {
    let mut engine = slot.take().filter(|engine| engine.uses < USES).map_or_else(|| Engine::start(script), Ok)?;
    engine.uses += 1;
    engine.deadline.set(Some(process::thread_time() + time));
    let result = engine.run(work)?;
    slot.set(Some(engine));
    Ok(result)
}

impl Engine {
    fn start(script: &str) -> Result<Self, Thrown> {
        let failed = |error: rquickjs::Error| Thrown { message: error.to_string(), ..Thrown::default() };
        let runtime = Runtime::new().map_err(failed)?;
        let deadline = Rc::new(Cell::new(None));
        let watched = deadline.clone();
        runtime.set_memory_limit(MEMORY);
        runtime.set_max_stack_size(STACK);
        runtime.set_interrupt_handler(Some(Box::new(move || {
            watched.get().is_some_and(|end| process::thread_time() > end)
        })));
        let engine = Self { context: Context::full(&runtime).map_err(failed)?, deadline, uses: 0 };
        engine.run(|ctx| ctx.eval::<(), _>(embedded::text(script)))?;
        Ok(engine)
    }

    fn run<T>(&self, work: impl FnOnce(&Ctx<'_>) -> rquickjs::Result<T>) -> Result<T, Thrown> {
        self.context.with(|ctx| {
            work(&ctx).map_err(|error| {
                let caught = ctx.catch();
                let exception = caught.as_exception();
                let plain = if caught.is_null() { "null".to_owned() } else { error.to_string() };
                let message = exception.and_then(|exception| exception.message()).unwrap_or(plain);
                Thrown {
                    message,
                    stack: exception.and_then(|exception| exception.stack()).unwrap_or_default(),
                    ..Thrown::default()
                }
            })
        })
    }
}
