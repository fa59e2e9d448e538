//! Briefs as teams have them: other formats, folders, prose, and pictures.

use std::io::{Cursor, Write};

use base64::Engine;

use crate::rig::*;

fn picture(width: u32, height: u32, seed: u64, format: image::ImageFormat) -> Vec<u8> {
    let mut dice = fastrand::Rng::with_seed(seed);
    let mut pixels = vec![0; (width * height * 3) as usize];
    dice.fill(&mut pixels);
    let mut bytes = Cursor::new(Vec::new());
    image::RgbImage::from_raw(width, height, pixels).unwrap().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn png(seed: u64) -> Vec<u8> {
    picture(40, 30, seed, image::ImageFormat::Png)
}

fn word_document() -> Vec<u8> {
    let paragraph = |style: &str, text: &str| {
        format!("<w:p><w:pPr><w:pStyle w:val='{style}'/></w:pPr><w:r><w:t>{text}</w:t></w:r></w:p>")
    };
    let body = [("Title", "Tool Shed"), ("Heading1", "Screens"), ("Heading2", "Loans"), ("Heading2", "Settings")];
    let body: String = body.map(|(style, text)| paragraph(style, text)).concat();
    let document =
        format!("<w:document xmlns:w='w'><w:body>{body}<w:p><w:blip w:embed='r1'/></w:p></w:body></w:document>");
    let links = "<Relationships><Relationship Id='r1' Target='media/a.png'/></Relationships>";
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [
        ("word/document.xml", document.into_bytes()),
        ("word/_rels/document.xml.rels", links.into()),
        ("word/media/a.png", png(1)),
    ] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(&bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn pdf(lines: &[&str]) -> Vec<u8> {
    let drawn: String = lines.iter().map(|line| format!("({line}) Tj 0 -40 Td ")).collect();
    let drawn = format!("BT /F 12 Tf 50 700 Td {drawn}ET");
    let objects = [
        "<</Type/Catalog/Pages 2 0 R>>".to_owned(),
        "<</Type/Pages/Kids[3 0 R]/Count 1>>".to_owned(),
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>".to_owned(),
        format!("<</Length {}>>\nstream\n{drawn}\nendstream", drawn.len()),
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>".to_owned(),
    ];
    let (mut file, mut table) = ("%PDF-1.4\n".to_owned(), "xref\n0 6\n0000000000 65535 f \n".to_owned());
    for (object, number) in objects.iter().zip(1..) {
        table += &format!("{:010} 00000 n \n", file.len());
        file += &format!("{number} 0 obj\n{object}\nendobj\n");
    }
    format!("{file}{table}trailer\n<</Size 6/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", file.len()).into_bytes()
}

fn imported(files: &[(&str, Vec<u8>)]) -> (Space, Ran) {
    let space = Space::empty();
    space.run("init").exits(0);
    files.iter().for_each(|(path, bytes)| space.write(&format!("../../{path}"), bytes));
    let ran = space.run(&format!("new shop --brief {}", files[0].0.split('/').next().unwrap()));
    (space, ran)
}

/// The same workspace, asking a model that answers with its drafts.
fn modelled(space: Space) -> (Space, Model) {
    let model = Model::start();
    model.learn(&space);
    (space.asking(&model, "anthropic"), model)
}

/// The widths of the pictures in a node's first request, and whether it is told how to use references.
fn widths_sent(asked: &[Asked], node: &str) -> (Vec<u32>, bool) {
    let asked = asked.iter().find(|asked| asked.node == node).unwrap();
    let parts = asked.body["messages"][0]["content"].as_array().unwrap();
    let width = |data| {
        image::load_from_memory(&base64::engine::general_purpose::STANDARD.decode(data).unwrap()).unwrap().width()
    };
    let widths = parts.iter().filter_map(|part| part["source"]["data"].as_str()).map(width).collect();
    (widths, asked.text.contains("The pictures from `references/`"))
}

/// The product's name, and then its screens'.
fn drafted_names(space: &Space) -> Vec<String> {
    space.build("--until sitemap").exits(0);
    let screens = space.json("ia/sitemap.json")["screens"].as_array().unwrap().clone();
    [space.json("brief/brief.json")]
        .iter()
        .chain(&screens)
        .map(|each| each["name"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn html_word_pdf_and_a_folder_give_the_same_product() {
    let data = base64::engine::general_purpose::STANDARD.encode(png(1));
    let html = format!(
        "<!doctype html><style>p {{ top: 0 }}</style><h1>Tool Shed</h1><img src='data:image/png;base64,{data}'><h2>Screens</h2><h3>Loans</h3><h3>Settings</h3>"
    );
    let folder = [
        ("in/screens.md", b"## Screens\n### Loans\n### Settings\n".to_vec()),
        ("in/README.md", b"# Tool Shed\n![](a.png)".to_vec()),
        ("in/a.png", png(1)),
        ("in/old.odt", b"PK".to_vec()),
    ];
    for files in [&[("a.html", html.into_bytes())][..], &[("a.docx", word_document())], &folder] {
        let (space, ran) = imported(files);
        ran.exits(0);
        assert_eq!(drafted_names(&space), ["Tool Shed", "Loans", "Settings"], "{}", files[0].0);
        assert_eq!(tree(&space.path("references")).into_values().collect::<Vec<_>>(), [png(1)]);
        assert!(space.tracked().values().all(|bytes| !String::from_utf8_lossy(bytes).contains("base64")));
    }
    let (space, _) = imported(&[("a.pdf", pdf(&["Tool Shed", "It has two screens: loans and settings."]))]);
    assert_eq!(drafted_names(&space), ["Tool Shed", "Loans", "Settings"]);
}

#[test]
fn what_cannot_be_read_is_refused_by_its_name() {
    for (name, bytes, cause) in [
        ("a.rtf", b"{\\rtf1 Shed}".to_vec(), "an RTF document"),
        ("a.pptx", b"PK\x03\x04".to_vec(), "a presentation"),
        ("a.md", png(1), "a picture"),
        ("a.pdf", pdf(&[]), "has no text"),
        ("a.pdf", b"%PDF-1.7 torn".to_vec(), "cannot be read"),
    ] {
        let (space, ran) = imported(&[(name, bytes)]);
        ran.exits(2).says(cause).says(name);
        assert!(!space.has(""));
    }
}

#[test]
fn an_edit_to_one_long_spec_costs_its_digest_and_an_embedded_picture_is_never_sent() {
    let space = Space::latest(&format!("{BRIEF}\n![](data:image/png;base64,{})\n", "QUJD".repeat(100)));
    for name in ["one", "two", "three"] {
        space.write(
            &format!("specs/{name}.md"),
            format!("# Rules {name}\n\nFirst of {name}.\n\n{}", "A rule of the shop.\n\n".repeat(5200)),
        );
    }
    let (space, model) = modelled(space);
    assert_eq!(space.build("--until discovery").exits(0).built("agent").len(), 4);
    let asked = model.take();
    assert!(asked.iter().all(|asked| !asked.text.contains("QUJD")));
    space.edit("specs/two.md", "First of two", "Start of two");
    let digest = asked.iter().find(|asked| asked.node.starts_with("digest/two-")).unwrap().node.clone();
    let path = digest.replace("digest/", "brief/digests/") + ".md";
    model.say(&digest, envelope(&path, &space.read(&path).replace("First of two", "Start of two")));
    assert_eq!(space.build("--until discovery").exits(0).built("agent"), [&digest, "discovery"]);
    let request = model.take().pop().unwrap().text;
    assert!(request.contains("+Start of two.") && request.len() < 60_000, "{request}");
}

#[test]
fn prose_is_drafted_with_names_that_a_person_might_write() {
    for (brief, names) in [
        (
            "Please build a site for a canoe club. The site should have features for booking, routes, and membership fees.",
            "Canoe Club; Home; Booking; Routes; Membership fees",
        ),
        (
            "Implement a recipe sharing platform. Users should be able to browse recipes, create shopping lists, and log in.",
            "Recipe Sharing; Home; Recipes; Shopping lists; Sign in",
        ),
        (
            "Create a web application for tracking household expenses. It should be fast and it must really work well.",
            "Household Expenses; Home",
        ),
        ("# A & E Tracker\n## Screens\n- iPad queue\n- A & E map\n", "A & E Tracker; iPad queue; A & E map"),
    ] {
        assert_eq!(drafted_names(&Space::latest(brief)).join("; "), names);
    }
    let space = Space::latest(
        "Build a site for a bakery. Visitors can browse cakes. Use old lace for the background and dark orange for the buttons.",
    );
    space.build("").exits(0).says("for a real design");
    let colors = space.json("tokens.json")["color"].clone();
    assert_eq!([&colors["background"]["$value"], &colors["primary"]["$value"]], ["#fdf5e6", "#ff8c00"]);
}

#[test]
fn a_reference_is_seen_by_those_whom_it_is_for() {
    let space = Space::latest(BRIEF);
    space.write("references/mood.png", png(1));
    space.write("references/Stock-mobile.png", png(2));
    space.build("").exits(0);
    space.write("references/Stock-mobile.png", png(3));
    assert_eq!(
        space.build("").exits(0).built("agent"),
        ["inventory/stock", "layout/stock", "component/stock/entries", "page/stock"]
    );
    space.write("references/mood.png", picture(2400, 900, 4, image::ImageFormat::Jpeg));
    assert_eq!(space.build("").exits(0).built("agent"), ["concept", "style/1"]);
    let (space, model) = modelled(space);
    space.build("").exits(0);
    let asked = model.take();
    assert_eq!(widths_sent(&asked, "concept"), (vec![1600], true));
    assert_eq!(widths_sent(&asked, "page/stock"), (vec![40], true));
    assert_eq!(widths_sent(&asked, "page/settings"), (vec![], false));
    space.write("references/mood.png", "no picture");
    space.build("").says("no picture that can be read");
}

#[test]
fn photos_at_real_sizes_mount_are_described_and_export() {
    let space = Space::latest(BRIEF);
    let (space, model) = modelled(space);
    space.build("").exits(0);
    let photo = picture(2400, 1800, 1, image::ImageFormat::Jpeg);
    assert!(photo.len() > 3 << 20);
    space.write("../../album/0.jpg", &photo);
    space.write("assets/No #1.SVG", "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 30 10'/>");
    std::os::unix::fs::symlink(space.path("../../album"), space.path("assets/album")).unwrap();
    (1..12).for_each(|index| space.write(&format!("../../album/{index}.jpg"), &photo));
    let imports: String =
        (0..12).map(|index| format!("import p{index} from \"@/assets/album/{index}.jpg\";\n")).collect();
    let shown: String = (0..13).map(|index| format!("<img src={{p{index}}} alt=\"\" />")).collect();
    space.write(
        "pages/settings/page.tsx",
        format!("{imports}import p12 from \"@/assets/No #1.SVG\";\nexport default () => <main>{shown}</main>;\n"),
    );
    space.build("").exits(0).asks(0);
    space.run("export app shop app").exits(0);
    let page = space.read("../../app/src/pages/settings/page.tsx");
    let logo = page.split("p12 from \"@/").nth(1).unwrap().split('"').next().unwrap();
    assert!(logo.ends_with(".svg") && !logo.contains('#') && space.has(&format!("../../app/src/{logo}")));
    model.take();
    space.report("redo shop/page/stock").exits(0);
    let asked = model.take();
    assert!(asked[0].text.contains("@/assets/album/0.jpg: 2400×1800, row 1, column 2"), "{}", asked[0].text);
    assert_eq!(widths_sent(&asked, "page/stock").0.len(), 1);
}

#[test]
fn a_damaged_picture_in_a_brief_is_set_aside_and_stops_nothing() {
    let (space, ran) = imported(&[("a.md", format!("{BRIEF}\n![](data:image/png;base64,QUJD)\n").into_bytes())]);
    ran.exits(0).says("no picture that can be read");
    assert_eq!(space.read("references/brief-1.png.damaged"), "ABC");
    space.build("--until concept").exits(0);
}
