//! A running `design watch`, with each build's report as it ends.

use std::{
    io::{BufRead, BufReader, Read},
    process::Stdio,
    sync::mpsc::{Receiver, channel},
    time::Duration,
};

use super::{Child, Ran, Space, child::PATIENCE};

/// Several times as long as a watch takes to notice a change and let it settle.
const QUIET: Duration = Duration::from_millis(1500);

pub struct Watching {
    pub address: String,
    pub child: Child,
    reports: Receiver<String>,
    messages: Receiver<String>,
}

fn lines(from: impl Read + Send + 'static) -> Receiver<String> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        BufReader::new(from).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    receiver
}

impl Watching {
    pub fn start(space: &Space, flags: &str) -> Self {
        let mut child = Child::spawn(
            space.reporting(&format!("watch --port 0 {flags}")).stdout(Stdio::piped()).stderr(Stdio::piped()),
        );
        let (reports, messages) = (lines(child.0.stdout.take().unwrap()), lines(child.0.stderr.take().unwrap()));
        let first = messages.recv_timeout(PATIENCE).unwrap();
        Self { address: first[first.find("http://").expect(&first)..].to_owned(), child, reports, messages }
    }

    /// The next build that runs to its end.
    #[track_caller]
    pub fn next(&self) -> Ran {
        let out = self.reports.recv_timeout(PATIENCE);
        let err = self.messages.try_iter().collect::<Vec<_>>().join("\n");
        Ran { code: 0, out: out.unwrap_or_else(|_| panic!("no build ended:\n{err}")), err }
    }

    /// The first build after which this holds.
    #[track_caller]
    pub fn until(&self, is_so: impl Fn(&Ran) -> bool) -> Ran {
        std::iter::repeat_with(|| self.next()).find(is_so).unwrap()
    }

    /// How many builds end before it goes quiet, up to ten.
    pub fn builds_until_quiet(&self) -> usize {
        std::iter::from_fn(|| self.reports.recv_timeout(QUIET).ok()).take(10).count()
    }
}
