//! The command line's grammar and help.

use std::{path::PathBuf, time::Duration};

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::{
    build::Options,
    designfile::settings::Provider,
    export::Format,
    project::{Choices, Mode},
};

const AFTER_HELP: &str = "A node is <project>/<rule> or <project>/<rule>/<item>, as in shop/page/cart.
A target is a node, a prefix of one, or a glob. No target means every project.

Exit codes: 0 up to date, 1 a node or a check failed, 2 wrong usage or unreadable input, 3 nodes are stale or waiting.";

/// A build system for UI design: a brief goes in, React and Tailwind pages come out
#[derive(Parser)]
#[command(name = "design", version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Make a workspace: a Designfile, the agents, and a folder for projects
    Init {
        /// Where; the current folder by default
        dir: Option<PathBuf>,
        /// Also set up Claude Code to answer requests: an MCP server, subagents and a skill
        #[arg(long)]
        claude: bool,
    },
    /// Add a project
    New {
        /// Its name: letters, digits and hyphens
        project: String,
        /// What describes the product: Markdown, text, HTML, .docx, a PDF, or a folder of those; `-` for standard input
        #[arg(long, value_name = "FILE")]
        brief: Option<PathBuf>,
    },
    /// Bring a design in from elsewhere
    #[command(subcommand)]
    Import(Import),
    /// Bring targets up to date
    Build {
        /// Projects, rules or nodes; every project by default
        targets: Vec<String>,
        #[command(flatten)]
        flags: BuildFlags,
    },
    /// Build on every change, and serve the live gallery
    Watch {
        /// Projects, rules or nodes; every project by default
        targets: Vec<String>,
        #[command(flatten)]
        flags: BuildFlags,
        /// The gallery's port on 127.0.0.1; 0 picks a free one [default: 4600, or a free one]
        #[arg(long)]
        port: Option<u16>,
    },
    /// Say what a build would do, and change nothing
    Status {
        /// Projects, rules or nodes; every project by default
        targets: Vec<String>,
        #[command(flatten)]
        who: Who,
        /// Print every node as JSON, as `build --json` does
        #[arg(long)]
        json: bool,
    },
    /// Say which of a node's inputs changed, and how
    Why {
        /// Such as shop/page/cart
        node: String,
        #[command(flatten)]
        who: Who,
    },
    /// Print the graph of nodes
    Graph {
        /// Projects, rules or nodes; every project by default
        targets: Vec<String>,
        /// The language to print it in
        #[arg(long, value_enum, default_value_t = GraphFormat::Dot)]
        format: GraphFormat,
        /// Show the rules, and not their nodes
        #[arg(long)]
        rules: bool,
    },
    /// List requests with their cost and findings, or show a node's word for word
    Log {
        /// A node, to see its requests and answers in full; or a project or rule, to list only those
        node: Option<String>,
        /// Print each request, with its text and its answer, as JSON
        #[arg(long)]
        json: bool,
    },
    /// Say what this machine has and lacks
    Doctor {
        /// Instead, try this provider: one tiny request to each model, with a schema and a picture
        #[arg(long)]
        provider: Option<Provider>,
        /// Try only this model's id or alias
        #[arg(long, requires = "provider")]
        model: Option<String>,
    },
    /// Answer a few questions, which are added to the brief
    Interview {
        /// May be left out if there is only one
        project: Option<String>,
        #[command(flatten)]
        who: Who,
    },
    /// Choose a style candidate, which replaces tokens.json; or list them
    #[command(override_usage = "design pick [PROJECT] [STYLE]")]
    Pick {
        /// The project, which may be left out if there is only one; then the candidate's id or number
        #[arg(value_name = "PROJECT STYLE", num_args = 0..=2)]
        words: Vec<String>,
    },
    /// Ask for another, different round of style candidates; earlier rounds are kept
    #[command(override_usage = "design restyle [PROJECT] <HINT>")]
    Restyle {
        /// The project, which may be left out if there is only one; then a hint, such as "warmer, more bookish"
        #[arg(value_name = "PROJECT HINT", num_args = 1..=2, required = true)]
        words: Vec<String>,
    },
    /// Leave feedback on one node; the next build revises just that node
    Note {
        /// Such as shop/page/cart
        node: String,
        /// What should change
        text: String,
    },
    /// Ask for a node again: a revision on top of its files, hand edits included
    Redo {
        /// Nodes, rules or projects
        #[arg(required = true)]
        targets: Vec<String>,
        /// Start from nothing; the present files stay in history
        #[arg(long)]
        fresh: bool,
        /// Withdraw a redo, fix or review that still awaits its answer
        #[arg(long, conflicts_with = "fresh")]
        cancel: bool,
        #[command(flatten)]
        flags: BuildFlags,
    },
    /// Move the notes and edited files of a screen or component that was renamed to its new id
    #[command(alias = "mv")]
    Move {
        project: String,
        /// The id that has gone, as `stock` or `stock/crate-list`
        old: String,
        /// The id that took its place
        new: String,
    },
    /// Declare the files on disk right for the present inputs
    Accept {
        /// Nodes, rules or projects; every project by default
        targets: Vec<String>,
        /// Only nodes for which nothing but an agent's prompt or skills changed
        #[arg(long)]
        prompts_only: bool,
    },
    /// List a node's versions with their diffs, or a project's builds
    History {
        /// A node, or a project
        node: String,
    },
    /// Bring back a version of a node, or a whole project as an earlier build left it
    Restore {
        /// A node, or a project
        node: String,
        /// The version's or build's number in `design history`; the one before by default
        number: Option<usize>,
    },
    /// Send each node's present findings back to its agent, as a revision
    Fix {
        /// Nodes, rules or projects; every project by default
        targets: Vec<String>,
        #[command(flatten)]
        flags: BuildFlags,
    },
    /// Have the reviewer look at layouts, components or pages; serious findings buy one revision
    Review {
        /// Nodes, rules or projects
        #[arg(required = true)]
        targets: Vec<String>,
        #[command(flatten)]
        flags: BuildFlags,
    },
    /// List the requests that wait for an answer from outside
    Next {
        /// Print [{"id", "request", "agent"}]
        #[arg(long)]
        json: bool,
    },
    /// Check an answer to a waiting request, and save it
    Submit {
        /// The node, as `design next` lists it
        node: String,
        /// The answer, whose first line is its request's; `-` for standard input
        file: PathBuf,
        /// Skip the checks that need a browser
        #[arg(long)]
        no_browser: bool,
        /// Print the node's outcome as JSON
        #[arg(long)]
        json: bool,
    },
    /// Serve the workspace to a coding agent, over MCP on standard input and output
    Mcp {
        /// Never spend more than this many US dollars, over all of the agent's builds
        #[arg(long, value_name = "USD", value_parser = dollars)]
        max_cost: Option<f64>,
        /// Never make more than this many requests, over all of the agent's builds
        #[arg(long, value_name = "N")]
        max_requests: Option<usize>,
        /// For clients that end a slow call: after this long, such as 50s, say that the build is still running
        #[arg(long, value_name = "TIME", value_parser = age)]
        answer_within: Option<Duration>,
    },
    /// Read a token file or folder, and show its values and the roles that they would fill
    Tokens {
        /// DTCG, Style Dictionary, Tokens Studio or Figma JSON, CSS, or a DESIGN.md
        path: PathBuf,
        /// Read it in this mode or theme; may be given several times
        #[arg(long = "mode", value_name = "MODE")]
        modes: Vec<String>,
        /// Print {"<name>": "<CSS value>"}
        #[arg(long)]
        json: bool,
    },
    /// List the agents in agents/
    Agents {
        /// Print [{"name", "model", "skills"}]
        #[arg(long)]
        json: bool,
    },
    /// Write a project out as an app, or its tokens in another format
    Export {
        /// What to write
        format: Format,
        /// Its name, such as shop
        project: String,
        /// The folder to write to; what was changed there since the last export is merged
        dir: PathBuf,
        /// Print what would change there as a diff, and write nothing
        #[arg(long)]
        dry_run: bool,
    },
    /// Trim the cache, sparing what a lock names and every hand-edited version
    Gc {
        /// Remove the oldest entries until the cache is this small, such as 500MB
        #[arg(long, value_name = "SIZE", value_parser = size)]
        max_size: Option<u64>,
        /// Remove entries older than this, such as 12h or 30d [default: 30d, unless --max-size is given]
        #[arg(long, value_name = "AGE", value_parser = age)]
        max_age: Option<Duration>,
        /// Say what would be removed
        #[arg(long)]
        dry_run: bool,
    },
    /// Bring the Designfile, the agents and any Claude Code files to the latest edition, keeping your changes
    Upgrade {
        /// Say what would change, and what the next build would then ask
        #[arg(long)]
        dry_run: bool,
        #[command(flatten)]
        who: Who,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum Import {
    /// Make Figma frames a project's source, or bring them up to date
    Figma {
        /// It is made if there is none
        project: String,
        /// A link to a file, a page or a frame, which needs FIGMA_TOKEN; or JSON saved from the REST API
        source: String,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum GraphFormat {
    Dot,
    Mermaid,
}

#[derive(Args, Clone, Default)]
pub struct Who {
    /// Who answers [default: DESIGN_PROVIDER, else project.toml's, else the Designfile's, else draft]
    #[arg(long)]
    provider: Option<Provider>,
    /// A model's id or alias, for every agent
    #[arg(long)]
    model: Option<String>,
}

#[derive(Args, Clone, Default)]
pub struct BuildFlags {
    #[command(flatten)]
    who: Who,
    /// How many requests, and how many commands, run at once [default: 8 requests; a command for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
    /// Stop after this rule
    #[arg(long, value_name = "RULE")]
    pub until: Option<String>,
    /// For CI: ask no provider and change no tracked file; exit 3 if anything is stale
    #[arg(long, conflicts_with = "dry_run")]
    frozen: bool,
    /// Say which nodes would be asked, and estimate the cost
    #[arg(long)]
    dry_run: bool,
    /// Never spend more than this many US dollars
    #[arg(long, value_name = "USD", value_parser = dollars)]
    max_cost: Option<f64>,
    /// Never make more than this many requests
    #[arg(long, value_name = "N")]
    max_requests: Option<usize>,
    /// Skip screenshots and the checks that need a browser
    #[arg(long)]
    no_browser: bool,
    /// Print the result as JSON on standard output
    #[arg(long)]
    pub json: bool,
}

impl Who {
    pub fn options(&self, mode: Mode) -> Options {
        Options { choices: Choices { mode, provider: self.provider, model: self.model.clone() }, ..Options::default() }
    }
}

impl BuildFlags {
    pub fn options(&self) -> Options {
        let mode = if self.frozen {
            Mode::Frozen
        } else if self.dry_run {
            Mode::DryRun
        } else {
            Mode::Build
        };
        Options {
            jobs: self.jobs.map(usize::from),
            max_cost: self.max_cost,
            max_requests: self.max_requests,
            no_browser: self.no_browser,
            ..self.who.options(mode)
        }
    }
}

/// A number with one of these units after it, times that unit's size.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let (_, factor) = units.iter().find(|(names, _)| names.split(' ').any(|name| name.eq_ignore_ascii_case(unit)))?;
    Some(number.trim().parse::<f64>().ok()? * factor).filter(|value| (0.0..1e18).contains(value))
}

fn dollars(text: &str) -> Result<f64, &'static str> {
    quantity(text.trim_start_matches('$'), &[("", 1.0)]).ok_or("give an amount in US dollars, such as 2.50")
}

fn size(text: &str) -> Result<u64, &'static str> {
    let units = [
        (" b", 1.0),
        ("k kb", 1e3),
        ("m mb", 1e6),
        ("g gb", 1e9),
        ("kib", 1024.0),
        ("mib", 1_048_576.0),
        ("gib", 1_073_741_824.0),
    ];
    quantity(text, &units).map(|bytes| bytes as u64).ok_or("give a size such as 500MB or 2GB")
}

fn age(text: &str) -> Result<Duration, &'static str> {
    let units = [("s", 1.0), ("m min", 60.0), ("h", 3600.0), (" d days", 86_400.0), ("w", 604_800.0)];
    quantity(text, &units).map(Duration::from_secs_f64).ok_or("give an age such as 12h or 30d")
}
