//! The live gallery on 127.0.0.1: the gallery's files, a stream of events, and the steering routes.
//!
//! There are two secrets for each run. One is in every file's address, so that no other site can load a script
//! or a picture from here. The other is for steering: only the gallery's own page has it, and generated pages,
//! which run sandboxed with no origin, cannot read that page.

use std::{
    convert::Infallible,
    path::{Path, PathBuf},
    sync::{Arc, Mutex},
};

use axum::{
    Json, Router,
    extract::{self, Request, State},
    http::{HeaderMap, HeaderValue, StatusCode, header},
    middleware::{self, Next},
    response::{IntoResponse, Redirect, Response, Sse, sse},
    routing::{get, post},
};
use futures_util::StreamExt;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::{net::TcpListener, sync::broadcast};

use super::steering::Steering;
use crate::{
    build::report::Report,
    diagnostic::{Diagnostic, Result},
    engine::{disk, outcome::Event, path::is_contained},
    gallery,
    project::Choices,
    sync::locked,
    workspace::{self, PROJECTS},
};

const USUAL_PORT: u16 = 4600;
const TOKEN_HEADER: &str = "x-design-token";
const FOLDERS: [&str; 4] = ["gallery/", "shots/", "maps/", "changes/"];
const TYPES: [(&str, &str); 5] = [
    ("html", "text/html; charset=utf-8"),
    ("js", "text/javascript; charset=utf-8"),
    ("css", "text/css; charset=utf-8"),
    ("png", "image/png"),
    ("md", "text/plain; charset=utf-8"),
];

pub struct Live {
    root: PathBuf,
    port: u16,
    choices: Choices,
    path_secret: String,
    token: String,
    events: broadcast::Sender<String>,
    /// The last word on the build, for a page that has just connected.
    state: Mutex<Value>,
}

pub async fn start(root: &Path, port: Option<u16>, choices: Choices) -> Result<(Arc<Live>, String)> {
    let bound = match TcpListener::bind(("127.0.0.1", port.unwrap_or(USUAL_PORT))).await {
        Err(_) if port.is_none() => TcpListener::bind(("127.0.0.1", 0)).await,
        bound => bound,
    };
    let (port, listener) =
        bound.and_then(|listener| Ok((listener.local_addr()?.port(), listener))).map_err(|error| {
            Diagnostic::usage(format!("cannot listen on port {}: {error}", port.unwrap_or(USUAL_PORT)))
                .hint("choose another with --port; 0 picks a free one")
        })?;
    let secret = || {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).expect("the system gives random bytes");
        format!("{:032x}", u128::from_le_bytes(bytes))
    };
    let events = broadcast::Sender::new(1024);
    let state = Mutex::new(json!({"type": "build", "building": true}));
    let live =
        Arc::new(Live { root: root.to_owned(), port, choices, path_secret: secret(), token: secret(), events, state });
    let routes = Router::new()
        .route("/", get(front_door))
        .route("/events", get(events_of))
        .route("/steer", post(steer_by))
        .route("/estimate", post(estimate_of))
        .route("/{secret}/{project}/{*path}", get(file))
        .layer(middleware::from_fn_with_state(live.clone(), guard));
    tokio::spawn(axum::serve(listener, routes.with_state(live.clone())).into_future());
    Ok((live, format!("http://127.0.0.1:{port}/")))
}

impl Live {
    fn send(&self, event: Value) {
        // With no page open, nobody need hear of it.
        let _ = self.events.send(event.to_string());
    }

    pub fn hear(&self, event: &Event<'_>) {
        match event {
            _ if self.events.receiver_count() == 0 => {}
            Event::Started(id) => self.send(json!({"type": "node", "id": id, "status": "running"})),
            Event::Finished(outcome) => self.send(json!({"type": "node", "id": outcome.id, "status": outcome.status})),
            // Open pages take these at once, ahead of the gallery that will hold them.
            Event::Recoloured { project, css } => self.send(json!({"type": "colors", "project": project, "css": css})),
            Event::Shown(project) => self.send(json!({"type": "shown", "project": project})),
            _ => {}
        }
    }

    pub fn began(&self) {
        self.set_state(json!({"type": "build", "building": true}));
    }

    pub fn ended(&self, report: &Report) {
        let unreadable = report
            .nodes
            .iter()
            .filter(|node| node.unreadable)
            .find_map(|node| Some(workspace::from_workspace(&node.id.project, node.findings.first()?.clone())));
        self.set_state(json!({"type": "build", "building": false, "error": report.error.clone().or(unreadable), "requests": report.requests, "cost": report.usage.cost}));
    }

    fn set_state(&self, mut state: Value) {
        state["projects"] = json!(self.projects());
        *locked(&self.state) = state.clone();
        self.send(state);
    }

    /// Those that have a gallery.
    fn projects(&self) -> Vec<String> {
        let folders =
            disk::entries(&self.root.join(PROJECTS)).into_iter().filter(|folder| folder.join(gallery::INDEX).is_file());
        folders
            .filter_map(|folder| Some(folder.file_name()?.to_str()?.to_owned()))
            .filter(|name| workspace::check_project_name(name).is_ok())
            .collect()
    }

    fn is_own(&self, host: &str) -> bool {
        ["127.0.0.1", "localhost"].iter().any(|name| host == format!("{name}:{}", self.port))
    }
}

/// A foreign Host is a rebound name, and a foreign Origin another site or a sandboxed page.
async fn guard(State(live): State<Arc<Live>>, request: Request, next: Next) -> Response {
    let (host, origin) = [header::HOST, header::ORIGIN]
        .map(|name| request.headers().get(name).map(|value| value.to_str().unwrap_or_default()))
        .into();
    if !host.is_some_and(|host| live.is_own(host))
        || origin.is_some_and(|origin| !origin.strip_prefix("http://").is_some_and(|host| live.is_own(host)))
    {
        return StatusCode::FORBIDDEN.into_response();
    }
    let mut response = next.run(request).await;
    for (name, value) in [
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-cache"),
    ] {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

async fn front_door(State(live): State<Arc<Live>>) -> Response {
    match live.projects().first() {
        Some(project) => {
            Redirect::temporary(&format!("/{}/{project}/gallery/index.html", live.path_secret)).into_response()
        }
        None => {
            let error = serde_json::from_value::<Diagnostic>(locked(&live.state)["error"].clone());
            (
                [("refresh", "1")],
                error.map_or_else(|_| "The first build is running.".to_owned(), |error| error.to_string()),
            )
                .into_response()
        }
    }
}

async fn file(
    State(live): State<Arc<Live>>,
    extract::Path((secret, project, path)): extract::Path<(String, String, String)>,
) -> Response {
    let find = || {
        let is_served = secret == live.path_secret
            && live.projects().contains(&project)
            && is_contained(&path)
            && FOLDERS.iter().any(|folder| path.starts_with(folder));
        let (_, kind) = TYPES.iter().find(|(ending, _)| is_served && path.rsplit('.').next() == Some(ending))?;
        let out = live.root.join(PROJECTS).join(&project).join("out").canonicalize().ok()?;
        Some((*kind, std::fs::read(out.join(&path).canonicalize().ok().filter(|real| real.starts_with(&out))?).ok()?))
    };
    match find() {
        None => StatusCode::NOT_FOUND.into_response(),
        Some((kind, page)) if path == "gallery/index.html" => {
            let page = String::from_utf8_lossy(&page)
                .replace("\"design-token\" content=\"\"", &format!("\"design-token\" content=\"{}\"", live.token));
            (
                [
                    (header::CONTENT_TYPE, kind),
                    (header::CONTENT_SECURITY_POLICY, "frame-ancestors 'none'; frame-src 'self'"),
                ],
                page,
            )
                .into_response()
        }
        // Opened in a tab of its own, a generated page is still sandboxed.
        Some((kind, bytes)) => (
            [(header::CONTENT_TYPE, kind), (header::CONTENT_SECURITY_POLICY, "sandbox allow-scripts allow-forms")],
            bytes,
        )
            .into_response(),
    }
}

#[derive(Deserialize)]
struct Ticket {
    token: String,
}

async fn events_of(State(live): State<Arc<Live>>, extract::Query(ticket): extract::Query<Ticket>) -> Response {
    if ticket.token != live.token {
        return StatusCode::FORBIDDEN.into_response();
    }
    let later = futures_util::stream::unfold(live.events.subscribe(), |mut events| async move {
        // A page that has fallen behind is cut off, and catches up when it reconnects.
        events.recv().await.ok().map(|event| (event, events))
    });
    let events = futures_util::stream::iter([locked(&live.state).to_string()]).chain(later);
    Sse::new(events.map(|event| {
        Ok::<_, Infallible>(sse::Event::default().retry(std::time::Duration::from_millis(500)).data(event))
    }))
    .into_response()
}

impl Live {
    fn steering(&self, headers: &HeaderMap, body: &[u8]) -> Option<Result<Steering>> {
        headers.get(TOKEN_HEADER).filter(|token| **token == *self.token)?;
        Some(serde_json::from_slice(body).map_err(|error| Diagnostic::usage(error.to_string())))
    }
}

fn answer(result: Result<impl serde::Serialize>) -> Response {
    match result {
        Ok(value) => Json(value).into_response(),
        Err(fault) => (StatusCode::UNPROCESSABLE_ENTITY, Json(fault)).into_response(),
    }
}

async fn steer_by(State(live): State<Arc<Live>>, headers: HeaderMap, body: axum::body::Bytes) -> Response {
    let Some(steering) = live.steering(&headers, &body) else { return StatusCode::FORBIDDEN.into_response() };
    match tokio::task::spawn_blocking(move || steering?.act(&live.root, &live.choices)).await {
        Ok(done) => answer(done.map(|()| json!({}))),
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}

async fn estimate_of(State(live): State<Arc<Live>>, headers: HeaderMap, body: axum::body::Bytes) -> Response {
    let Some(steering) = live.steering(&headers, &body) else { return StatusCode::FORBIDDEN.into_response() };
    answer(async { steering?.estimate(&live.root, &live.choices).await }.await)
}
