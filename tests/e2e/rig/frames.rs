//! A small Figma file of our own making, as the REST API would give it, and a loopback server for it.

use std::{
    collections::VecDeque,
    io::{BufRead, BufReader, Write},
    net::{TcpListener, TcpStream},
    sync::{Arc, Mutex, MutexGuard},
};

use serde_json::{Value, json};

pub const FIGMA_TOKEN: &str = "figd_dummy-7c41e0";
pub const FIGMA_LINK: &str = "https://www.figma.com/design/Key123/Ferries";

fn solid(hex: u32) -> Value {
    let channel = |shift: u32| f64::from(hex >> shift & 255) / 255.0;
    json!([{"type": "SOLID", "color": {"r": channel(16), "g": channel(8), "b": channel(0), "a": 1}}])
}

fn node(kind: &str, id: &str, name: &str, [x, y, width, height]: [i32; 4], more: Value) -> Value {
    let mut node = json!({"id": id, "type": kind, "name": name, "absoluteBoundingBox": {"x": x, "y": y, "width": width, "height": height}});
    node.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    node
}

fn text(words: &str, bounds: [i32; 4], size: i32, color: u32, sizing: &str) -> Value {
    let style = json!({"fontFamily": "Inter", "fontSize": size, "fontWeight": if size > 20 { 700 } else { 400 }, "lineHeightPx": bounds[3]});
    let more = json!({"characters": words, "style": style, "fills": solid(color), "layoutSizingHorizontal": sizing, "layoutSizingVertical": "HUG"});
    node("TEXT", "9:9", words, bounds, more)
}

fn stack(mode: &str, gap: i32, padding: i32, fill: u32, children: Vec<Value>) -> Value {
    json!({
        "layoutMode": mode, "itemSpacing": gap, "paddingTop": padding, "paddingRight": padding, "paddingBottom": padding, "paddingLeft": padding,
        "layoutSizingHorizontal": "FILL", "layoutSizingVertical": "HUG", "fills": solid(fill), "children": children,
    })
}

/// A header with a logo and a link, a hero with a photo, and three cards in a row or, on a phone, in a column.
fn home(id: &str, name: &str, left: i32, width: i32) -> Value {
    let (is_wide, inner) = (width > 600, width - 48);
    let logo =
        node("VECTOR", &format!("I{id};5:1"), "Logo", [left + 24, 24, 24, 24], json!({"fills": solid(0x0a58ca)}));
    let mut link = text("Timetable", [left + 64, 24, 76, 24], 16, 0x0a58ca, "HUG");
    link["styles"] = json!({"fill": "S:1"});
    link["interactions"] = json!([{"trigger": {"type": "ON_CLICK"}, "actions": [{"type": "NODE", "navigation": "NAVIGATE", "destinationId": "3:1"}]}]);
    let header =
        node("FRAME", "4:1", "Header", [left, 0, width, 72], stack("HORIZONTAL", 16, 24, 0xffffff, vec![logo, link]));
    let photo = json!({"fills": [{"type": "IMAGE", "imageRef": "ref1", "scaleMode": "FILL"}], "layoutSizingHorizontal": "FILL", "cornerRadius": 12});
    let hero = vec![
        text("Cross the sound", [left + 24, 96, inner, 48], if is_wide { 40 } else { 32 }, 0x10233f, "FILL"),
        node("RECTANGLE", "4:3", "Harbour", [left + 24, 160, inner, 120], photo),
    ];
    let hero = node("FRAME", "4:2", "Hero", [left, 72, width, 232], stack("VERTICAL", 16, 24, 0xeef4fc, hero));
    let card = |(index, island): (usize, &str)| {
        let across = if is_wide { (inner - 32) / 3 } else { inner };
        let (x, y) = if is_wide {
            (left + 24 + index as i32 * (across + 16), 328)
        } else {
            (left + 24, 328 + index as i32 * 100)
        };
        // The second line is too pale to read, as designs sometimes are.
        let lines = vec![
            text(island, [x + 16, y + 16, across - 32, 24], 18, 0x10233f, "FILL"),
            text("Daily", [x + 16, y + 48, across - 32, 20], 14, 0xb8c4d4, "FILL"),
        ];
        let mut card =
            node("INSTANCE", "4:5", "Route card", [x, y, across, 84], stack("VERTICAL", 8, 16, 0xeef4fc, lines));
        card["componentId"] = "8:1".into();
        card
    };
    let cards = ["Arran", "Bute", "Colonsay"].into_iter().enumerate().map(card).collect();
    let height = if is_wide { 132 } else { 332 };
    let routes = node(
        "FRAME",
        "4:4",
        "Routes",
        [left, 304, width, height],
        stack(if is_wide { "HORIZONTAL" } else { "VERTICAL" }, 16, 24, 0xffffff, cards),
    );
    node(
        "FRAME",
        id,
        name,
        [left, 0, width, 304 + height],
        stack("VERTICAL", 0, 0, 0xffffff, vec![header, hero, routes]),
    )
}

/// A pair of frames with auto-layout, and one that is placed by hand, in a font that is not at hand.
pub fn ferries() -> Value {
    let mut rows = vec![text("Sailings today", [3040, 40, 300, 40], 32, 0x10233f, "FIXED")];
    rows.extend(
        (0..3).map(|row| {
            text(&format!("Ardrossan 0{}:30", row + 7), [3040, 100 + row * 32, 118, 24], 16, 0x10233f, "HUG")
        }),
    );
    rows.iter_mut().for_each(|row| row["style"]["fontFamily"] = "Harbour Sans".into());
    let timetable =
        node("FRAME", "3:1", "Timetable", [3000, 0, 1280, 400], json!({"fills": solid(0xffffff), "children": rows}));
    let frames = [home("1:1", "Home / Desktop", 0, 1280), home("2:1", "Home / Mobile", 1500, 390), timetable];
    let page = json!({"id": "0:1", "type": "CANVAS", "name": "Site", "children": frames});
    json!({
        "name": "Ferries", "version": "1", "styles": {"S:1": {"name": "Brand/Sea", "styleType": "FILL"}},
        "document": {"id": "0:0", "type": "DOCUMENT", "children": [page]},
    })
}

/// Changes every node.
pub fn each_node(node: &mut Value, change: &impl Fn(&mut Value)) {
    change(node);
    let below = node.get_mut("document").map(|_| "document").unwrap_or("children");
    match node.get_mut(below) {
        Some(Value::Array(children)) => children.iter_mut().for_each(|child| each_node(child, change)),
        Some(document) => each_node(document, change),
        None => {}
    }
}

pub fn png(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image::RgbImage::from_fn(width, height, |x, y| image::Rgb([x as u8, y as u8, 200]))
        .write_to(&mut bytes, image::ImageFormat::Png)
        .unwrap();
    bytes.into_inner()
}

#[derive(Default)]
pub struct FigmaState {
    pub file: Value,
    /// Responses from the status on, each for the next request whose path holds those words.
    pub script: VecDeque<(&'static str, String)>,
    /// The nodes for which a render is null.
    pub unrendered: Vec<&'static str>,
    /// How many more downloads are refused, as those from an expired address are.
    pub expired: usize,
    calls: Vec<String>,
    pub has_leaked: bool,
}

pub struct Figma {
    pub address: String,
    state: Arc<Mutex<FigmaState>>,
}

impl Figma {
    /// The API and the pictures are on two ports, as they are on two hosts.
    pub fn start() -> Self {
        let state = Arc::new(Mutex::new(FigmaState { file: ferries(), ..FigmaState::default() }));
        let [api, pictures] = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
        let [address, elsewhere] =
            [&api, &pictures].map(|listener| format!("http://{}", listener.local_addr().unwrap()));
        for listener in [api, pictures] {
            let (state, elsewhere) = (state.clone(), elsewhere.clone());
            std::thread::spawn(move || {
                listener.incoming().flatten().for_each(|socket| serve(socket, &mut state.lock().unwrap(), &elsewhere))
            });
        }
        Self { address, state }
    }

    pub fn state(&self) -> MutexGuard<'_, FigmaState> {
        self.state.lock().unwrap()
    }

    /// The API's calls since the last time, without their versions and their fixed parameters.
    pub fn calls(&self) -> Vec<String> {
        std::mem::take(&mut self.state().calls)
    }
}

fn serve(mut socket: TcpStream, state: &mut FigmaState, elsewhere: &str) {
    let head: Vec<_> =
        BufReader::new(&socket).lines().map_while(Result::ok).take_while(|line| !line.is_empty()).collect();
    let target = head[0].split(' ').nth(1).unwrap().replace("%3A", ":").replace("%2C", ",").replace("%3B", ";");
    let (path, query) = target.split_once('?').unwrap_or((&target, ""));
    let parameter =
        |name: &str| query.split('&').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('=')).unwrap_or_default();
    let frames = state.file["document"]["children"][0]["children"].as_array().unwrap().clone();
    let frame = |id: &str| frames.iter().find(|frame| frame["id"] == id);
    let ok = |body: Value| ("200 OK".to_owned(), body.to_string().into_bytes());
    let refused = |status: u16, why: &str| {
        (format!("{status} No"), json!({"status": status, "err": why}).to_string().into_bytes())
    };
    let is_api = path.starts_with("/v1/");
    state.has_leaked |= !is_api && head.iter().any(|line| line.contains(FIGMA_TOKEN));
    state.calls.extend(is_api.then(|| {
        [&path[4..], parameter("format"), parameter("ids")].join(" ").replace("Key123", "KEY").trim().replace("  ", " ")
    }));
    let scripted = state.script.pop_front_if(|(words, _)| target.contains(*words));
    let (status, body) = match path.split('/').skip(1).collect::<Vec<_>>()[..] {
        _ if scripted.is_some() => (scripted.unwrap().1, Vec::new()),
        _ if !is_api && state.expired > 0 => {
            state.expired -= 1;
            refused(403, "Request has expired")
        }
        ["png", id] => {
            let side = |name: &str| frame(id).unwrap()["absoluteBoundingBox"][name].as_f64().unwrap() as u32;
            ("200 OK".to_owned(), png(side("width"), side("height")))
        }
        ["svg", _] => {
            let svg = r##"<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" onload="alert(1)"><script>alert(2)</script><path d="M2 20 12 2l10 18z" fill="#0a58ca"/></svg>"##;
            ("200 OK".to_owned(), svg.into())
        }
        ["fills", _] => ("200 OK".to_owned(), png(300, 100)),
        _ if !head.contains(&format!("x-figma-token: {FIGMA_TOKEN}")) => refused(
            403,
            &format!(
                "Invalid token {}",
                head.iter().find_map(|line| line.strip_prefix("x-figma-token: ")).unwrap_or_default()
            ),
        ),
        ["v1", "files", "Key123", "meta"] => ok(json!({"file": {"name": "Ferries", "version": state.file["version"]}})),
        ["v1", "files", "Key123"] => ok(state.file.clone()),
        ["v1", "files", "Key123", "nodes"] => {
            let entry = frame(parameter("ids")).map(|frame| json!({"document": frame, "styles": state.file["styles"]}));
            ok(json!({"name": "Ferries", "version": state.file["version"], "nodes": {parameter("ids"): entry}}))
        }
        ["v1", "files", "Key123", "images"] => {
            ok(json!({"error": false, "meta": {"images": {"ref1": format!("{elsewhere}/fills/ref1")}}}))
        }
        ["v1", "files", "Key123", "variables", "local"] => refused(403, "Limited by Figma plan"),
        ["v1", "images", "Key123"] => {
            let address = |id| {
                (
                    id,
                    json!(
                        (!state.unrendered.contains(&id)).then(|| format!("{elsewhere}/{}/{id}", parameter("format")))
                    ),
                )
            };
            ok(json!({"err": null, "images": parameter("ids").split(',').map(address).collect::<Value>()}))
        }
        _ => refused(404, "Not found"),
    };
    let _ = write!(socket, "HTTP/1.1 {status}\r\nconnection: close\r\ncontent-length: {}\r\n\r\n", body.len())
        .and_then(|()| socket.write_all(&body));
}
