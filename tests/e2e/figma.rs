//! Projects that are built from Figma frames, and held against them.

use crate::{
    figma_import::{import, linked},
    rig::{frames::*, *},
};

const HERO: &str = "pages/home/components/hero.tsx";
const CARD: &str = "components/route-card.tsx";

pub fn imported() -> (Space, Figma) {
    let figma = Figma::start();
    let space = linked(&figma);
    import(&space).exits(0);
    (space, figma)
}

fn messages(ran: &Ran, check: &str) -> Vec<String> {
    let own = ran.findings().into_iter().filter(|finding| finding["check"] == check);
    own.map(|finding| format!("{} {}", finding["severity"].as_str().unwrap(), finding["message"].as_str().unwrap()))
        .collect()
}

#[test]
fn a_draft_is_the_frames_with_their_tokens_links_and_shared_components() {
    let (space, _figma) = imported();
    let space = space.in_browser().env("DESIGN_TSC", repository("web/node_modules/.bin/tsc").to_str().unwrap());
    let built = space.build("").exits(0);
    let sections =
        ["home/header", "home/hero", "home/routes", "timetable/text"].map(|id| format!("figma-section/{id}"));
    assert_eq!(
        built.built("agent"),
        [
            &["figma-component/route-card".to_owned()],
            &sections[..],
            &["figma-page/home".into(), "figma-page/timetable".into()]
        ]
        .concat()
    );
    assert_eq!(messages(&built, "figma"), [""; 0]);
    assert!(
        matches!(&messages(&built, "fonts")[..], [only] if only.starts_with("warning the font Harbour Sans is not at hand"))
    );
    let pale = messages(&built, "axe");
    assert!(
        !pale.is_empty() && pale.iter().all(|message| message.starts_with("warning") && message.contains("Daily")),
        "{pale:?}"
    );

    let tokens = space.json("tokens.json");
    assert_eq!([&tokens["color"]["brand-sea"]["$value"], &tokens["color"]["primary"]["$value"]], ["#0a58ca"; 2]);
    let header = space.read("pages/home/components/header.tsx");
    assert!(header.contains("text-brand-sea") && header.contains("href={href(\"timetable\")}"), "{header}");
    let routes = space.read("pages/home/components/routes.tsx");
    assert!(
        routes.matches("<RouteCard").count() == 3 && routes.contains("max-lg:flex-col") && !routes.contains("absolute"),
        "{routes}"
    );
    assert!(space.has("out/shots/figma-page/home/between.png"));
    space.cloned().build("--frozen").exits(0);
    node("overlay.mjs", &[space.path("").to_str().unwrap()]);
}

#[test]
fn what_differs_from_the_frame_is_found_with_both_values_in_its_own_file() {
    let (space, _figma) = imported();
    let space = space.in_browser();
    space.build("").exits(0);
    for (file, old, new, said) in [
        (
            HERO,
            "Cross the sound",
            "Cross the sea",
            "the text \"Cross the sound\": expected it in this part, actual not shown",
        ),
        (
            HERO,
            "lg:text-[40px]",
            "lg:text-[36px]",
            "the size of \"Cross the sound\": expected 40px, actual 36px [desktop]",
        ),
        (HERO, "font-bold", "font-medium", "the weight of \"Cross the sound\": expected 700, actual 500"),
        (HERO, "leading-12", "leading-11.5", "the line height of \"Cross the sound\": expected 48px, actual 46px"),
        (
            HERO,
            "text-blue-10233f",
            "text-brand-sea",
            "the colour of \"Cross the sound\": expected #10233f, actual #0a58ca",
        ),
        (
            HERO,
            "font-bold",
            "font-bold -translate-x-3",
            "the box of \"Cross the sound\": expected within 1232×48 at 24, 24, actual",
        ),
        (
            HERO,
            "gap-4 p-6",
            "gap-5 p-6 pb-5",
            "the padding of this part: expected 24px 24px 24px 24px, actual 24px 24px 20px 24px",
        ),
        (HERO, "gap-4", "gap-5", "the gap of this part: expected 16px, actual 20px"),
        (CARD, "p-4", "p-4 rounded-xl", "the radius of this part: expected 0px 0px 0px 0px, actual 18px"),
        (
            "pages/home/page.tsx",
            "flex-col",
            "flex-col gap-4",
            "the place of the section `hero`: expected 0px, 72px, actual 0px, 88px",
        ),
    ] {
        let sound = space.read(file);
        space.edit(file, old, new);
        let ran = space.build("shop/figma-page/home shop/figma-section/home shop/figma-component").exits(1);
        assert!(
            messages(&ran, "figma").iter().any(|message| message.starts_with("error") && message.contains(said)),
            "{said}\n{}",
            ran.err
        );
        assert_eq!(ran.blamed("figma"), [file]);
        space.write(file, sound);
    }
    space.edit(HERO, "gap-4", "gap-5");
    space.edit(DESIGNFILE, "gap = 2", "gap = 4");
    space.build("").exits(0);
}

#[test]
fn an_author_sees_only_its_own_part_and_a_new_label_asks_one_request() {
    let (drafted, figma) = imported();
    let model = Model::start();
    model.learn(&drafted);
    let space = linked(&figma).asking(&model, "anthropic");
    import(&space).exits(0);
    space.build("").exits(0).asks(7);
    let asked = model.take();
    let hero = asked.iter().find(|one| one.node == "figma-section/home/hero").unwrap();
    assert!(
        hero.pictures() == 2
            && hero.text.contains("Cross the sound")
            && hero.text.contains("Harbour 24 88 1232 120")
            && !hero.text.contains("Arran")
    );

    let change = |version: &str, change: &dyn Fn(&mut Value)| {
        figma.state().file["version"] = version.into();
        each_node(&mut figma.state().file, &|node| change(node));
        import(&space).exits(0);
        space.build("").exits(0);
        model.take_nodes()
    };
    let relabel = |node: &mut Value| {
        if node["characters"] == "Bute" {
            (node["characters"], node["name"]) = ("Isle of Bute".into(), "Isle of Bute".into());
        }
    };
    assert_eq!(change("2", &relabel), ["figma-section/home/routes"]);
    let recolour = |node: &mut Value| {
        if node["styles"]["fill"] == "S:1" {
            node["fills"][0]["color"]["r"] = 0.3.into();
        }
    };
    assert_eq!(change("3", &recolour), [""; 0]);
    assert_eq!(space.json("tokens.json")["color"]["brand-sea"]["$value"], "#4d58ca");

    // While the section awaits its answer, the page that shows it has not failed.
    figma.state().file["version"] = "4".into();
    each_node(&mut figma.state().file, &|node| {
        if node["characters"] == "Isle of Bute" {
            node["characters"] = "Cumbrae".into();
        }
    });
    import(&space).exits(0);
    space.build("--provider agent").exits(3);
}

#[test]
fn a_teams_own_tokens_name_the_frames_colours() {
    let (space, _figma) = imported();
    space.write("theme.css", ":root { --primary: #0a58ca; --background: #fff; --foreground: #10233f; }");
    space.write("project.toml", format!("tokens = \"theme.css\"\n{}", space.read("project.toml")));
    let built = space.in_browser();
    assert_eq!(messages(&built.build("").exits(0), "figma"), [""; 0]);
    assert!(
        built.read(HERO).contains("text-foreground")
            && built.read("pages/home/components/header.tsx").contains("--color-primary")
    );
}
