//! The reviewer, and `fix`.

use crate::rig::*;

fn serious() -> String {
    json!({"first_seen": "The heading.", "findings": [{"severity": "serious", "place": "mobile", "problem": "It is cramped.", "fix": "Give it room."}]}).to_string()
}

#[test]
fn a_new_page_is_reviewed_and_a_serious_finding_buys_one_revision() {
    for provider in ["anthropic", "openai"] {
        let model = Model::start();
        let space = Space::new(BRIEF).asking(&model, provider).in_browser();
        model.say("page.review/stock", serious());
        space.build("shop/page/stock").exits(0).has("page.review/stock", "built");
        let mut asked = model.take();
        asked.retain(|asked| asked.node.starts_with("page"));
        assert_eq!(
            asked.iter().map(|asked| &asked.node).collect::<Vec<_>>(),
            ["page/stock", "page.review/stock", "page/stock"]
        );
        let review = asked[1].body.to_string();
        assert!(
            review.contains("iVBORw0KGgo")
                && review.contains("focal_point")
                && review.contains("json_schema")
                && !review.contains("data-el")
        );
        assert!(asked[2].text.contains("It is cramped."));

        space.set("tokens.json", "/color/primary/$value", "#7a1f5c");
        space.build("shop/page/stock").exits(0).asks(0).has("page.browser/stock", "built");
        model.say(
            "page/stock",
            envelope("pages/stock/page.tsx", &space.read("pages/stock/page.tsx").replace("font-semibold", "font-bold")),
        );
        space.run("note shop/page/stock Bolder").exits(0);
        space.build("shop/page/stock").exits(0).asks(1);
    }
}

#[test]
fn a_review_on_demand_sees_layouts_and_components_and_can_be_answered_from_outside() {
    let (space, _model) = Space::modelled();
    let space = space.env("DESIGN_PROVIDER", "agent").in_browser();
    space.report("review shop/layout/stock shop/component/settings").exits(3).has("layout.review/stock", "waiting");
    assert!(space.has("../../.design/requests/shop/layout.review+stock@1.png"));
    crate::agent::submit(&space, "layout.review/stock", r#"{"first_seen": "The list.", "findings": []}"#).exits(0);
    crate::agent::submit(&space, "component.review/settings/choices", &serious()).exits(0);
    space.build("").exits(3).has("component/settings/choices", "waiting");
    crate::agent::submit(&space, "component/settings/choices", "=== unchanged ===").exits(0);
    space.build("").exits(0).says("It is cramped.");
}

#[test]
fn a_draft_does_not_pretend_to_review() {
    Space::drafted().report("review shop/page").exits(2).says("a draft cannot review");
}

#[test]
fn fix_sends_a_nodes_findings_back_to_its_agent() {
    let (space, model) = Space::modelled();
    let path = "pages/stock/page.tsx";
    let sound = space.read(path);
    space.edit(path, "text-muted-foreground", "text-gray-500");
    space.build("").exits(1).asks(0).says("design fix");
    model.say("page/stock", envelope(path, &sound));
    space.report("fix").exits(0).asks(1);
    assert!(model.take()[0].text.split("Mend these findings").nth(1).unwrap().contains("text-gray-500"));
    assert_eq!(space.read(path), sound);
}
