//! Shows a build as it runs: a bar with the running nodes on a terminal, and plain lines elsewhere.

use std::{
    collections::BTreeSet,
    io::IsTerminal,
    sync::{Arc, Mutex},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressStyle};

use super::output::{self, GREEN, RED, YELLOW};
use crate::{
    engine::outcome::{Event, Kind, Listener, Outcome, Status},
    sync::locked,
};

#[derive(Default)]
pub struct Progress {
    /// On a terminal, while a build runs.
    bar: Mutex<Option<(ProgressBar, BTreeSet<String>)>>,
}

pub fn notices() -> Listener {
    Arc::new(|event| {
        if let Event::Notice(notice) = event {
            output::say(output::line(YELLOW, "note", notice));
        }
    })
}

impl Progress {
    pub fn start(&self) {
        if std::io::stderr().is_terminal() {
            let style = ProgressStyle::with_template("{prefix:>10.cyan.bold} [{bar:24}] {pos}/{len}  {wide_msg:.dim}")
                .expect("the template is valid");
            let bar = ProgressBar::new(0).with_style(style.progress_chars("=> ")).with_prefix("building");
            bar.enable_steady_tick(Duration::from_millis(200));
            *locked(&self.bar) = Some((bar, BTreeSet::new()));
        }
    }

    pub fn finish(&self) {
        for (bar, _) in locked(&self.bar).take().iter() {
            bar.finish_and_clear();
        }
    }

    pub fn listener(self: &Arc<Self>) -> Listener {
        let progress = self.clone();
        Arc::new(move |event| progress.hear(&event))
    }

    fn hear(&self, event: &Event<'_>) {
        let mut shown = locked(&self.bar);
        let line = match event {
            Event::Finished(outcome) => describe(outcome, shown.is_some()),
            Event::Notice(notice) => Some(output::line(YELLOW, "note", notice)),
            _ => None,
        };
        let Some((bar, running)) = &mut *shown else { return line.into_iter().for_each(output::say) };
        match event {
            Event::Found => return bar.inc_length(1),
            Event::Started(id) => drop(running.insert(id.to_string())),
            Event::Finished(outcome) => {
                running.remove(&outcome.id.to_string());
                bar.inc(1);
            }
            _ => {}
        }
        bar.set_message(running.iter().take(4).cloned().collect::<Vec<_>>().join(", "));
        if let Some(line) = line {
            bar.println(line);
        }
    }
}

/// What is left to do is the summary's to say. On a terminal, so are the local nodes that went well.
fn describe(outcome: &Outcome, is_terminal: bool) -> Option<String> {
    let is_check = outcome.id.name.is_check();
    let by = outcome.provider.as_ref().map_or(String::new(), |provider| format!(" ({provider})"));
    match outcome.status {
        Status::Failed => Some(output::line(RED, outcome.status, &outcome.id)),
        Status::Built | Status::Restored if outcome.kind == Kind::Agent || !is_terminal && !is_check => {
            Some(output::line(GREEN, outcome.status, format!("{}{by}", outcome.id)))
        }
        _ => None,
    }
}
