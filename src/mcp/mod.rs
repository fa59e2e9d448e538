//! `design mcp`: the workspace as tools for a coding agent, on standard input and output.

mod builds;

use std::{collections::BTreeMap, path::PathBuf, sync::Arc, time::Duration};

use builds::Builds;
pub use builds::Limits;
use tokio_util::sync::CancellationToken;

use base64::{Engine, engine::general_purpose::STANDARD};
use rmcp::{
    ErrorData, RoleServer, ServerHandler, ServiceExt,
    model::{
        CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation, ListToolsResult,
        PaginatedRequestParams, ServerCapabilities, ServerConfig, Tool, ToolAnnotations,
    },
    service::RequestContext,
};
use schemars::JsonSchema;
use serde::{Deserialize, de::DeserializeOwned};
use serde_json::{Value, json};

use crate::{
    build::{Context, Options, Total, ask::outbox, report::Report},
    designfile::settings::Provider,
    diagnostic::{Diagnostic, Result, tidy},
    engine::{
        node::NodeId,
        outcome::Status,
        path::{is_contained, stem},
        pattern::Pattern,
    },
    process,
    project::{Choices, Mode},
    render::picture,
    steer,
    workspace::{Targets, Workspace},
};

/// Clients cut a tool's output at 25,000 tokens, so lists end before that.
const MOST_LISTED: usize = 80;
const MOST_PICTURES: usize = 4;

#[derive(Deserialize, JsonSchema)]
struct Scope {
    /// Projects, rules or nodes, such as `shop` or `shop/page/cart`. Every project by default.
    #[serde(default)]
    targets: Vec<String>,
    /// Who answers: `agent` leaves requests for you. By default, the project's own setting.
    #[schemars(with = "Option<String>")]
    provider: Option<Provider>,
    /// Skip screenshots and browser checks.
    #[serde(default)]
    no_browser: bool,
    /// Never spend more than this many US dollars.
    max_cost: Option<f64>,
    /// Never make more than this many requests.
    max_requests: Option<usize>,
}

#[derive(Deserialize, JsonSchema)]
struct Nothing {}

#[derive(Deserialize, JsonSchema)]
struct Submitted {
    /// The node's id, as `next` lists it.
    node: String,
    /// The whole answer. Its first line is the request file's first line.
    answer: String,
    /// Skip the checks that need a browser.
    #[serde(default)]
    no_browser: bool,
}

#[derive(Deserialize, JsonSchema)]
struct Pictures {
    /// A page, component, layout or previews node, such as `shop/page/cart`.
    node: String,
    /// One picture's name, such as `mobile` or `desktop.state-empty`. The plain ones by default.
    name: Option<String>,
}

struct Server {
    builds: Builds,
}

/// Claude Code may start a server anywhere, and says where the project is. A plugin's server also starts in projects
/// that have no workspace yet, so it is looked for at each call.
fn root() -> Result<PathBuf> {
    let named = std::env::var_os("CLAUDE_PROJECT_DIR").and_then(|folder| Workspace::above(folder.as_ref()));
    named.map_or_else(Workspace::find, Ok)
}

pub async fn serve(limits: Limits, answer_within: Option<Duration>) -> Result<()> {
    let failed = |error: String| {
        Diagnostic::usage(format!("the MCP connection failed: {error}"))
            .hint("this command is started by an MCP client; `design init --claude` sets one up")
    };
    let running = Server { builds: Builds::new(limits, answer_within) }
        .serve(rmcp::transport::stdio())
        .await
        .map_err(|error| failed(error.to_string()))?;
    tokio::select! {
        ended = running.waiting() => ended.map(drop).map_err(|error| failed(error.to_string())),
        () = process::interruption() => Ok(()),
    }
}

fn tool<T: JsonSchema>(name: &'static str, description: &'static str) -> Tool {
    let mut schema = schemars::schema_for!(T).to_value().as_object().cloned().unwrap_or_default();
    schema.entry("properties").or_insert_with(|| json!({}));
    let is_read_only = !matches!(name, "build" | "submit");
    Tool::new(name, description, schema)
        .with_annotations(ToolAnnotations::new().read_only(is_read_only).destructive(false))
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new("design", env!("CARGO_PKG_VERSION")))
            .with_instructions("Call `build` with provider `agent`, answer each request that `next` lists through `submit`, and repeat until none is left.")
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        Ok(ListToolsResult::with_all_items(vec![
            tool::<Scope>("status", "Says what a build would do, and changes nothing."),
            tool::<Scope>(
                "build",
                "Brings targets up to date. With provider `agent`, leaves a request for each node that is ready.",
            ),
            tool::<Nothing>(
                "next",
                "Lists the waiting requests: each node's id, its agent, and the path of a self-contained request file.",
            ),
            tool::<Submitted>("submit", "Checks an answer to a waiting request, and saves it or returns the findings."),
            tool::<Scope>("findings", "Runs the checks on what is on disk, asking no model, and lists what they find."),
            tool::<Pictures>("screenshots", "Returns a node's screenshots or layout diagrams from the last build."),
        ]))
    }

    async fn call_tool(
        &self,
        call: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let result = self.call(&call.name, call.arguments.unwrap_or_default().into(), &context.ct).await;
        Ok(result.unwrap_or_else(|fault| CallToolResult::error(vec![ContentBlock::text(fault.to_string())])).into())
    }
}

fn parse<T: DeserializeOwned>(arguments: Value) -> Result<T> {
    serde_json::from_value(arguments)
        .map_err(|error| Diagnostic::usage(format!("wrong arguments: {error}")).hint("follow the tool's schema"))
}

fn text(value: &Value) -> Vec<ContentBlock> {
    vec![ContentBlock::text(value.to_string())]
}

impl Server {
    async fn call(&self, name: &str, arguments: Value, cancelled: &CancellationToken) -> Result<CallToolResult> {
        let workspace = Workspace::open(&root()?)?;
        let build = async |mode, tell: fn(&Report) -> Value| {
            let Scope { targets, provider, no_browser, max_cost, max_requests } = parse(arguments.clone())?;
            let choices = Choices { mode, provider, model: None };
            let options = Options { choices, no_browser, max_cost, max_requests, ..Options::default() };
            let (call, targets) = (format!("{name} {arguments}"), Targets::new(&targets, None));
            Ok::<_, Diagnostic>(text(
                &match self.builds.run(call, workspace.clone(), targets, options, cancelled).await {
                    Some(report) => tell(&*report?),
                    None => {
                        json!({"running": true, "next": format!("call `{name}` again with the same arguments, to wait for it")})
                    }
                },
            ))
        };
        Ok(CallToolResult::success(match name {
            "status" => build(Mode::DryRun, digest).await?,
            "build" => build(Mode::Build, digest).await?,
            "findings" => build(Mode::Frozen, findings).await?,
            "next" => text(&json!(outbox::waiting(&workspace).iter().take(MOST_LISTED).collect::<Vec<_>>())),
            "screenshots" => pictures(&workspace, parse(arguments)?)?,
            "submit" => {
                let Submitted { node, answer, no_browser } = parse(arguments)?;
                let context = Context::new(Options { no_browser, ..Options::default() }, Arc::new(|_| {}));
                let outcome =
                    steer::submit(&context, &workspace, &NodeId::parse(&node), &answer.replace("\r\n", "\n")).await;
                context.close().await;
                let mut outcome = outcome?;
                outcome.findings.truncate(MOST_LISTED);
                let result =
                    if outcome.status.is_up_to_date() { CallToolResult::success } else { CallToolResult::error };
                return Ok(result(text(&json!(outcome))));
            }
            _ => return Err(Diagnostic::usage(format!("there is no tool `{name}`")).hint("list the tools first")),
        }))
    }
}

/// The counts, and only the nodes that need someone.
fn digest(report: &Report) -> Value {
    let mut counts = BTreeMap::<String, usize>::new();
    for node in report.nodes.iter() {
        *counts.entry(node.status.to_string()).or_default() += 1;
    }
    let open = report
        .nodes
        .iter()
        .filter(|node| matches!(node.status, Status::Stale | Status::Waiting | Status::Failed))
        .take(MOST_LISTED);
    let open: Value = open.map(|node| json!({"id": node.id, "status": node.status, "reason": node.reason, "finding": node.findings.first()})).collect();
    json!({"exit": report.exit_code(), "requests": report.requests, "cost": report.usage.cost, "estimate": Total::of(&report.estimates), "waiting": report.requested, "counts": counts, "open": open, "error": report.error, "unchecked": report.unchecked, "galleries": report.galleries})
}

fn findings(report: &Report) -> Value {
    let all = tidy(report.located_findings());
    json!({"total": all.len(), "findings": all.iter().take(MOST_LISTED).collect::<Vec<_>>(), "unchecked": report.unchecked})
}

fn pictures(workspace: &Arc<Workspace>, Pictures { node, name }: Pictures) -> Result<Vec<ContentBlock>> {
    let (project, own) = node
        .split_once('/')
        .filter(|(_, own)| is_contained(own))
        .ok_or_else(|| Diagnostic::usage("name a node, such as shop/page/cart"))?;
    let project = steer::open_project(workspace, &Choices::default(), Some(project))?;
    let maps = own.strip_prefix("layout/").map(|screen| format!("out/maps/{screen}/*.png"));
    let files = project.files.read_all(&[Pattern::new(&maps.unwrap_or_else(|| format!("out/shots/{own}/*.png")))])?;
    let named: Vec<_> = files.values().map(|file| (stem(&file.path), file)).collect();
    let plainest = named.iter().map(|(own, _)| own.matches('.').count()).min().ok_or_else(|| {
        Diagnostic::usage(format!("{node} has no pictures")).hint("build it first, with a browser installed")
    })?;
    let wanted = named
        .iter()
        .filter(|(own, _)| name.as_deref().map_or(own.matches('.').count() == plainest, |name| name == *own));
    let tiles = wanted.flat_map(|(own, file)| {
        picture::tiles(&file.bytes)
            .into_iter()
            .map(move |tile| [ContentBlock::text(*own), ContentBlock::image(STANDARD.encode(tile), "image/png")])
    });
    let listed = ContentBlock::text(format!(
        "Pictures of {node}: {}",
        named.iter().map(|(own, _)| *own).collect::<Vec<_>>().join(", ")
    ));
    Ok([listed].into_iter().chain(tiles.take(MOST_PICTURES).flatten()).collect())
}
