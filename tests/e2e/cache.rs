//! The shared cache: a folder, WebDAV on nginx, and S3 on moto.

use crate::rig::*;

fn second_workspace_pays_nothing(settings: &[(&str, &str)]) {
    let model = Model::start();
    let [first, second] = [(); 2].map(|()| {
        let space = Space::new(BRIEF).asking(&model, "anthropic");
        settings.iter().fold(space, |space, (name, value)| space.env(name, value))
    });
    first.build("").exits(0);
    second.build("").exits(0).asks(0).has("page/stock", "restored").has("page.check/stock", "restored");
    assert_eq!(second.changed_since(&first.tracked()), [] as [&str; 0]);
}

#[test]
fn a_folder_is_shared() {
    second_workspace_pays_nothing(&[("DESIGN_CACHE_DIR", Space::empty().root().to_str().unwrap())]);
}

#[test]
fn webdav_is_shared() {
    let home = Space::empty();
    let (_server, address) = Child::serve(|port| {
        let settings = std::fs::read_to_string(repository("tests/fixtures/nginx.conf")).unwrap();
        home.write("../../nginx.conf", settings.replace("PORT", port));
        let mut command = tool("nginx");
        command.arg("-p").arg(home.root()).args(["-c", "nginx.conf", "-e", "stderr"]);
        command
    });
    second_workspace_pays_nothing(&[("DESIGN_REMOTE_CACHE", &format!("{address}/team"))]);
}

#[test]
fn s3_is_shared_and_a_mistyped_bucket_is_no_miss() {
    let (_server, address) = Child::serve(|port| {
        let mut command = tool(repository("tests/.venv/bin/moto_server"));
        command.args(["-H", "127.0.0.1", "-p", port]);
        command
    });
    assert_eq!(http("PUT", &format!("{address}/designs"), &[], "").0, 200);
    let mut settings = [
        ("DESIGN_REMOTE_CACHE", "s3://designs/team"),
        ("AWS_ENDPOINT", &address),
        ("AWS_ACCESS_KEY_ID", "dummy"),
        ("AWS_SECRET_ACCESS_KEY", "dummy"),
        ("AWS_REGION", "us-east-1"),
    ];
    second_workspace_pays_nothing(&settings);
    settings[0].1 = "s3://desings";
    let space = settings
        .iter()
        .fold(Space::writers().asking(&Model::start(), "openai"), |space, (name, value)| space.env(name, value));
    space.build("").exits(1).asks(0).says("shared cache");
}

fn sharing(model: &Model, cache: &Space) -> Space {
    Space::writers().asking(model, "openai").env("DESIGN_CACHE_DIR", cache.root().to_str().unwrap())
}

#[test]
fn a_cache_that_is_down_is_no_reason_to_pay() {
    // This server is the test's own, and hangs up on everything but a model's routes.
    let model = Model::start();
    let address = model.address.replace("://", "://name:secret-word@");
    let ran = Space::writers()
        .asking(&model, "openai")
        .env("DESIGN_REMOTE_CACHE", &address)
        .build("")
        .exits(1)
        .asks(0)
        .says("unset DESIGN_REMOTE_CACHE");
    assert!(!(ran.out + &ran.err).contains("secret-word"));
}

#[test]
fn read_only_builds_share_nothing_and_drafts_are_not_shared() {
    let (model, cache) = (Model::start(), Space::empty());
    sharing(&model, &cache).env("DESIGN_CACHE_READ_ONLY", "1").build("").exits(0).asks(2);
    let drafting = || Space::new(BRIEF).env("DESIGN_CACHE_DIR", cache.root().to_str().unwrap());
    drafting().env("DESIGN_CACHE_READ_ONLY", "1").build("").exits(0);
    assert!(tree(cache.root()).is_empty());
    drafting().env("DESIGN_CACHE_READ_ONLY", "1").env("DESIGN_CACHE_DIR", "absent").build("").exits(0);
    drafting().build("").exits(0);
    assert!(tree(cache.root()).keys().all(|path| !path.contains("results/")));
}

#[test]
fn the_first_result_wins_and_never_replaces_approved_work() {
    let (model, cache) = (Model::start(), Space::empty());
    let (first, apart) = (sharing(&model, &cache), Space::writers().asking(&model, "openai"));
    first.build("").exits(0);
    apart.build("").exits(0);
    let (own, apart) = (apart.read("idea.json"), apart.env("DESIGN_CACHE_DIR", cache.root().to_str().unwrap()));
    apart.build("").exits(0).asks(0);
    let third = sharing(&model, &cache);
    third.build("").exits(0).asks(0);
    assert!(third.read("idea.json") == first.read("idea.json") && own != first.read("idea.json"));
    for space in [&first, &apart] {
        space.append("brief.md", "More.\n");
        space.build("").exits(0).asks(1);
    }
    assert_eq!(apart.read("idea.json"), own);
}

#[test]
fn a_damaged_or_escaping_entry_is_passed_over() {
    let flip = |path: &str, bytes: &mut Vec<u8>| bytes[0] ^= u8::from(path.contains("blobs/"));
    let escape = |path: &str, bytes: &mut Vec<u8>| {
        if path.contains("results/") {
            let entry = String::from_utf8_lossy(&bytes[65..])
                .replace("\"idea.json\"", "\"../escape.json\"")
                .replace("\"essay.md\"", "\"brief.md\"");
            *bytes = format!("{}\n{entry}", blake3::hash(entry.as_bytes())).into_bytes();
        }
    };
    for damage in [flip, escape] {
        let (model, cache) = (Model::start(), Space::empty());
        model.state().is_steady = true;
        sharing(&model, &cache).build("").exits(0);
        let mut files = tree(cache.root());
        files.iter_mut().for_each(|(path, bytes)| damage(path, bytes));
        copy_tree(&files, cache.root());
        let space = sharing(&model, &cache);
        space.build("").exits(0).asks(2).says("damaged");
        assert!(!space.has("../escape.json") && space.read("brief.md") == "A shop.\n");
        sharing(&model, &cache).build("").exits(0).asks(0);
    }
}

#[test]
fn what_a_lock_names_can_be_fetched_and_a_redo_supersedes() {
    let (model, cache) = (Model::start(), Space::empty());
    let first = sharing(&model, &cache);
    first.build("").exits(0);
    let (bad, earlier_lock) = (first.read("idea.json"), first.read("design.lock"));
    first.report("redo shop/idea --fresh").exits(0);
    let good = first.read("idea.json");
    assert_ne!(good, bad);
    for (lock, wanted) in [(None, &good), (Some(first.read("design.lock")), &good), (Some(earlier_lock), &bad)] {
        let other = sharing(&model, &cache);
        lock.inspect(|lock| other.write("design.lock", lock));
        other.build("").exits(0).asks(0);
        assert_eq!(other.read("idea.json"), *wanted);
    }
}

#[test]
fn a_clone_takes_checks_shots_and_maps_that_its_own_tools_and_fonts_would_give() {
    let (cache, home) = (Space::empty(), Space::empty());
    let first = Space::drafted().in_browser().env("DESIGN_CACHE_DIR", cache.root().to_str().unwrap());
    first.build("").exits(0);
    let clone = || {
        let mut clone = first.cloned().env("DESIGN_CACHE_DIR", cache.root().to_str().unwrap());
        clone.has_browser = true;
        clone
    };
    let warm = clone();
    let ran = warm.build("--frozen").exits(0).has("page.browser/stock", "restored").has("map/stock", "restored");
    assert_eq!(ran.built("local"), ["tokens", "theme", "routes", "gallery"]);
    for folder in ["out/shots", "out/maps"] {
        assert!(tree(&warm.path(folder)).len() > 3 && tree(&warm.path(folder)) == tree(&first.path(folder)));
    }

    let edited = clone();
    edited.edit("pages/stock/page.tsx", "text-muted-foreground", "text-gray-500");
    edited.build("--frozen").exits(1).has("page.check/stock", "failed").has("page.check/settings", "restored");

    home.write("../../.fonts/other.ttf", "a font");
    let other = clone().env("HOME", home.root().to_str().unwrap());
    other
        .build("--frozen shop/page/stock")
        .exits(0)
        .has("page.browser/stock", "built")
        .has("page.check/stock", "restored");
}

#[test]
fn a_commands_output_is_shared_with_its_mode_and_an_undo_runs_nothing() {
    let cache = Space::empty();
    let runs = cache.root().join("runs");
    let [first, second] = [(); 2].map(|()| {
        let script = format!("echo >> {}; cp in.txt out/tool; chmod +x out/tool", runs.display());
        let rule =
            format!("[rules.make]\ncommand = ['sh', '-c', '{script}']\ninputs = ['in.txt']\noutputs = ['out/tool']\n");
        let space = Space::with_rules(&rule);
        space.write("in.txt", "0");
        space
    });
    for text in ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "0"] {
        first.write("in.txt", text);
        first.build("").exits(0);
    }
    for space in [first, second] {
        let space = space.env("DESIGN_CACHE_DIR", cache.root().to_str().unwrap());
        space.build("").exits(0);
        assert_eq!(space.read("out/tool"), "0");
        assert!(
            std::os::unix::fs::PermissionsExt::mode(&space.path("out/tool").metadata().unwrap().permissions()) & 0o100
                != 0
        );
    }
    assert_eq!(std::fs::read_to_string(runs).unwrap().len(), 10);
}
