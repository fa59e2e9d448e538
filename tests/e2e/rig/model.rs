//! A loopback server for both protocols. Unless it is told what to say, it answers a fresh request with a drafted
//! project's files in new words each time, a revision with "unchanged", and a review with no findings.

use std::{
    collections::{BTreeMap, VecDeque},
    io::{BufRead, BufReader, Read, Write},
    net::{TcpListener, TcpStream},
    sync::{Arc, LazyLock, Mutex, mpsc::Receiver},
    time::Duration,
};

use serde_json::{Value, json};

use super::{KEY, Space, vendor};

/// Each agent node's files.
type Answers = BTreeMap<String, BTreeMap<String, String>>;

pub enum Reply {
    Usual,
    Text(String),
    /// With a `stop_reason` in Anthropic's words.
    Stopped(&'static str),
    Status(u16, String),
    /// The usual text, and then the connection closes.
    Cut,
    ErrorInStream,
    /// Nothing until the client hangs up.
    Silence,
    /// The usual answer, once the sender has been dropped.
    After(Receiver<()>),
    /// These very bytes, from the status on.
    Raw(String),
    /// The usual answer, and then the connection stays open.
    Lingering,
    /// These bytes from the status on, and then those again and again.
    Endless(String, String),
}

#[derive(Clone)]
pub struct Asked {
    pub node: String,
    pub body: Value,
    /// The words of the user's message.
    pub text: String,
    /// The request's line, and then its headers.
    pub head: Vec<String>,
}

impl Asked {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.head.iter().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub fn schema(&self) -> Option<&Value> {
        self.body["output_config"]["format"].get("schema").or(self.body["response_format"]["json_schema"].get("schema"))
    }

    pub fn room(&self) -> Option<u64> {
        self.body.get("max_tokens").or(self.body.get("max_completion_tokens"))?.as_u64()
    }

    pub fn pictures(&self) -> usize {
        let blocks = self.body["messages"].as_array().unwrap().last().unwrap()["content"].as_array();
        blocks.map_or(0, |blocks| blocks.iter().filter(|block| block["type"] != "text").count())
    }

    /// At 2.5 bytes to the token, and 1,500 tokens to a picture.
    pub fn tokens(&self) -> u64 {
        let told = self.body["system"][0]["text"].as_str().or(self.body["messages"][0]["content"].as_str());
        ((told.unwrap_or_default().len() + self.text.len()) as f64 / 2.5) as u64 + 1500 * self.pictures() as u64
    }
}

/// A server's own way with a request and its usual answer, where it has one.
type Habit = Box<dyn FnMut(&Asked, &str) -> Option<Reply> + Send>;

#[derive(Default)]
pub struct State {
    pub latency: Duration,
    /// Whether a fresh answer is worded the same every time.
    pub is_steady: bool,
    pub hang_ups: usize,
    habit: Option<Habit>,
    takes: usize,
    answers: Answers,
    asked: Vec<Asked>,
    script: BTreeMap<String, VecDeque<Reply>>,
}

pub struct Model {
    pub address: String,
    state: Arc<Mutex<State>>,
}

pub fn envelope(path: &str, text: &str) -> String {
    format!("=== file: {path} ===\n{text}\n=== end ===")
}

fn answers_of(space: &Space) -> Answers {
    let nodes = space.build("").exits(0).nodes().into_iter().filter(|node| node["kind"] == "agent");
    let files = |node: &Value| {
        let paths = node["outputs"].as_array().unwrap().iter().map(|path| path.as_str().unwrap());
        paths.map(|path| (path.to_owned(), space.read(path))).collect()
    };
    nodes.map(|node| (node["id"].as_str().unwrap()["shop/".len()..].to_owned(), files(&node))).collect()
}

impl Model {
    /// Knows the nodes of `Space::drafted` and of `Space::writers`.
    pub fn start() -> Self {
        static DRAFTS: LazyLock<Answers> = LazyLock::new(|| answers_of(&Space::drafted()));
        let mut answers = DRAFTS.clone();
        for (node, path, text) in
            [("idea", "idea.json", r#"{"title": "Shelves"}"#), ("essay", "essay.md", "On shelves.\n")]
        {
            answers.insert(node.to_owned(), BTreeMap::from([(path.to_owned(), text.to_owned())]));
        }
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let (address, state) =
            (listener.local_addr().unwrap(), Arc::new(Mutex::new(State { answers, ..State::default() })));
        let shared = state.clone();
        std::thread::spawn(move || {
            for (socket, state) in listener.incoming().flatten().zip(std::iter::repeat(shared)) {
                std::thread::spawn(move || serve(socket, &state));
            }
        });
        Self { address: format!("http://{address}"), state }
    }

    /// Answers with this project's drafts from now on.
    pub fn learn(&self, space: &Space) {
        self.state().answers = answers_of(space);
    }

    pub fn state(&self) -> std::sync::MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    pub fn script(&self, node: &str, replies: impl IntoIterator<Item = Reply>) {
        self.state().script.entry(node.to_owned()).or_default().extend(replies);
    }

    pub fn habit(&self, habit: impl FnMut(&Asked, &str) -> Option<Reply> + Send + 'static) {
        self.state().habit = Some(Box::new(habit));
    }

    pub fn say(&self, node: &str, text: impl Into<String>) {
        self.script(node, [Reply::Text(text.into())]);
    }

    pub fn count(&self) -> usize {
        self.state().asked.len()
    }

    /// The requests since the last call.
    pub fn take(&self) -> Vec<Asked> {
        std::mem::take(&mut self.state().asked)
    }

    pub fn take_nodes(&self) -> Vec<String> {
        self.take().into_iter().map(|asked| asked.node).collect()
    }

    /// What it would answer to a request with these words.
    pub fn usual(&self, text: &str) -> String {
        self.state().usual(text)
    }
}

fn node_in(text: &str) -> &str {
    text.rsplit("# Your task: `").next().unwrap().split('`').next().unwrap()
}

impl State {
    fn usual(&mut self, text: &str) -> String {
        let node = node_in(text);
        if node.contains(".review") {
            return json!({"first_seen": "The list.", "findings": []}).to_string();
        }
        let Some(files) = self.answers.get(node).filter(|_| !text.contains("Revise the present files")) else {
            return "=== unchanged ===".to_owned();
        };
        self.takes += usize::from(!self.is_steady);
        let reword = |text: &str| {
            let keys = ["one_liner", "direction", "purpose", "composition", "rationale", "title"];
            let marked = keys.iter().fold(text.to_owned(), |text, key| {
                text.replace(&format!("\"{key}\": \""), &format!("\"{key}\": \"Take {}. ", self.takes))
            });
            marked.replace("// A draft,", &format!("// Take {},", self.takes))
        };
        let value = |text: &String| serde_json::from_str::<Value>(&reword(text)).unwrap();
        if !text.contains("Answer with the JSON.") {
            let sections = files.iter().map(|(path, text)| format!("=== file: {path} ===\n{}", reword(text)));
            return sections.collect::<String>() + "=== end ===";
        }
        if node != "discovery" {
            return value(files.values().next().unwrap()).to_string();
        }
        let flows: Vec<_> =
            files.iter().filter(|(path, _)| path.contains("/flows/")).map(|(_, text)| value(text)).collect();
        json!({"brief": value(&files["brief/brief.json"]), "features": value(&files["brief/features.json"]), "flows": flows}).to_string()
    }
}

/// A header's name only.
fn in_lower_case(line: String) -> String {
    line.split_once(": ").map_or(line.clone(), |(name, value)| format!("{}: {value}", name.to_lowercase()))
}

fn serve(mut socket: TcpStream, state: &Mutex<State>) -> Option<()> {
    let mut reader = BufReader::new(socket.try_clone().ok()?);
    let head: Vec<String> =
        reader.by_ref().lines().map_while(Result::ok).take_while(|line| !line.is_empty()).map(in_lower_case).collect();
    let header = |name: &str| head.iter().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "));
    let mut bytes = vec![0; header("content-length")?.parse().ok()?];
    reader.read_exact(&mut bytes).ok()?;
    let route = head[0].split([' ', '?']).nth(1)?;
    let (body, is_anthropic) = (serde_json::from_slice::<Value>(&bytes).ok()?, route == "/v1/messages");
    let content = &body["messages"].as_array()?.last()?["content"];
    let text = content
        .as_str()
        .or_else(|| content.as_array()?.iter().rev().find_map(|block| block["text"].as_str()))?
        .to_owned();
    let bearer = header("authorization").and_then(|value| value.strip_prefix("Bearer "));
    let key = header("x-api-key").filter(|_| is_anthropic).or(bearer);
    let refusal = match vendor::objection(is_anthropic, &body) {
        _ if !is_anthropic && route != "/v1/chat/completions" => Some((404, "no such route".to_owned())),
        _ if key != Some(KEY) => Some((401, format!("Incorrect API key provided: {}", key.unwrap_or_default()))),
        _ if is_anthropic && header("anthropic-version").is_none() => Some((400, "no anthropic-version".to_owned())),
        objection => objection.map(|objection| (400, objection)),
    };
    let (reply, usual, latency) = {
        let (mut state, node) = (state.lock().unwrap(), node_in(&text).to_owned());
        let scripted = state.script.get_mut(&node).and_then(VecDeque::pop_front);
        let (asked, usual) = (Asked { node, body, text: text.clone(), head: head.clone() }, state.usual(&text));
        let refusal = refusal.map(|(status, message)| Reply::Status(status, message));
        let reply = refusal.or(scripted).or_else(|| state.habit.as_mut()?(&asked, &usual));
        state.asked.push(asked);
        (reply.unwrap_or(Reply::Usual), usual, state.latency)
    };
    std::thread::sleep(latency);
    let events = |text: &str, stop| vendor::stream(is_anthropic, text, stop);
    let unfinished = || events(&usual, "").iter().rev().skip(3).rev().cloned().collect::<String>();
    let stream = |events: String| format!("{}{events}", vendor::STREAM);
    let mut send = |response: String| {
        let headers = "\r\nconnection: close\r\nrequest-id: req_loopback\r\n";
        socket.write_all(format!("HTTP/1.1 {}", response.replacen("\r\n", headers, 1)).as_bytes()).ok()
    };
    let response = match reply {
        Reply::Usual => stream(events(&usual, "end_turn").concat()),
        Reply::After(release) => stream(events(&release.recv().map_or(usual, |()| String::new()), "end_turn").concat()),
        Reply::Text(text) => stream(events(&text, "end_turn").concat()),
        Reply::Stopped(stop) => stream(events(&usual[..usual.len() / 2], stop).concat()),
        Reply::Cut => stream(unfinished()),
        Reply::ErrorInStream => {
            let error = json!({"type": "error", "error": {"type": "overloaded_error", "message": "Overloaded"}});
            stream(format!("{}event: error\ndata: {error}\n\n", unfinished()))
        }
        Reply::Status(status, message) => {
            format!(
                "{status} No\r\nretry-after-ms: 20\r\ncontent-type: application/json\r\n\r\n{}",
                json!({"error": {"message": message}})
            )
        }
        Reply::Raw(response) => response,
        Reply::Lingering => {
            send(stream(events(&usual, "end_turn").concat().replace("data: [DONE]\n\n", "")));
            return reader.read(&mut [0]).ok().map(drop);
        }
        Reply::Endless(opening, repeated) => {
            send(opening);
            while socket.write_all(repeated.as_bytes()).is_ok() {
                std::thread::sleep(Duration::from_millis(2));
            }
            return None;
        }
        Reply::Silence => {
            let _ = reader.read(&mut [0]);
            state.lock().unwrap().hang_ups += 1;
            String::new()
        }
    };
    send(response)
}
