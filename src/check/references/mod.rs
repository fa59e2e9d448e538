//! Ids are unique, every reference names something that exists, and everything is reached or placed.

mod complaints;
mod product;

use std::collections::HashSet;

use complaints::{Complaints, ids};
pub use product::of_journey;

use super::subject::Subject;
use crate::{
    artifact::{
        brief::{Features, Flow, Priority},
        inventory::Inventory,
        layout::{self, Layout},
        path,
        plan::{Plan, SHELL},
        sitemap::Sitemap,
        style::Candidates,
    },
    designfile::Edition,
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
    render::embedded::ICONS,
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut all = Vec::new();
    for (file, Features { features }) in subject.artifacts("features")? {
        Complaints { file, findings: &mut all }.unique("/features", features.iter().map(|feature| &feature.id));
    }
    for (file, flow) in subject.artifacts("flow")? {
        check_flow(&flow, subject.other(path::FEATURES)?, Complaints { file, findings: &mut all });
    }
    for (file, sitemap) in subject.artifacts("sitemap")? {
        check_sitemap(&sitemap, subject.other(path::FEATURES)?, Complaints { file, findings: &mut all });
    }
    for (file, inventory) in subject.artifacts("inventory")? {
        check_inventory(&inventory, Complaints { file, findings: &mut all });
    }
    for (file, Candidates { candidates }) in subject.artifacts("candidates")? {
        Complaints { file, findings: &mut all }.unique("/candidates", candidates.iter().map(|candidate| &candidate.id));
    }
    for (file, plan) in subject.artifacts("plan")? {
        check_plan(&plan, subject.other(path::SITEMAP)?, Complaints { file, findings: &mut all });
    }
    for (file, layout) in subject.artifacts("layout")? {
        let inventory = subject.other(&path::inventory(subject.item))?;
        let plan = subject.other(path::PLAN)?;
        check_layout(&layout, inventory, plan.unwrap_or_default(), Complaints { file, findings: &mut all });
    }
    if subject.tools.edition > Edition::FIRST {
        all.extend(product::check(subject)?);
    }
    Ok(all)
}

fn check_flow(flow: &Flow, features: Option<Features>, mut report: Complaints<'_>) {
    let Some(Features { features }) = features else { return };
    for (index, step) in flow.steps.iter().enumerate() {
        report.known(
            &format!("/steps/{index}/feature"),
            "feature",
            &step.feature,
            &ids(&features, |feature| &feature.id),
        );
    }
}

fn check_sitemap(sitemap: &Sitemap, features: Option<Features>, mut report: Complaints<'_>) {
    let screens = report.unique("/screens", sitemap.screens.iter().map(|screen| &screen.id));
    let entities = report.unique("/entities", sitemap.entities.iter().map(|entity| &entity.id));
    let mut reached: HashSet<&str> = HashSet::new();
    let starts = sitemap.screens.iter().enumerate().filter(|(index, screen)| *index == 0 || screen.nav);
    let mut pending: Vec<_> = starts.map(|(_, screen)| screen).collect();
    while let Some(screen) = pending.pop() {
        if reached.insert(&screen.id) {
            pending.extend(screen.links.iter().filter_map(|id| sitemap.screen(id)));
        }
    }
    let feature_ids = features.as_ref().map(|all| ids(&all.features, |feature| &feature.id));
    for (index, screen) in sitemap.screens.iter().enumerate() {
        let at = format!("/screens/{index}");
        report.all_known(&format!("{at}/links"), "screen", &screen.links, &screens);
        report.all_known(&format!("{at}/entities"), "entity", &screen.entities, &entities);
        for known in feature_ids.iter() {
            report.all_known(&format!("{at}/features"), "feature", &screen.features, known);
        }
        if !reached.contains(screen.id.as_str()) {
            report.error(
                &at,
                format!("screen `{}` is unreachable", screen.id),
                "link to it from another screen, or set its `nav` to true",
            );
        }
        if !screen.icon.is_empty() && ICONS.drawing(&screen.icon).is_none() {
            let unknown = Diagnostic::error(Topic::References, format!("there is no icon `{}`", screen.icon));
            report.add(&format!("{at}/icon"), unknown.suggest(&screen.icon, ICONS.plain_names()));
        }
    }
    for (index, route) in sitemap.flows.iter().enumerate() {
        report.all_known(&format!("/flows/{index}/screens"), "screen", &route.screens, &screens);
    }
    let served: HashSet<&String> = sitemap.screens.iter().flat_map(|screen| &screen.features).collect();
    let musts = features.iter().flat_map(|all| &all.features).filter(|feature| feature.priority == Priority::Must);
    let unserved: Vec<_> =
        musts.filter(|feature| !served.contains(&feature.id)).map(|feature| feature.id.as_str()).collect();
    if !unserved.is_empty() {
        let message =
            format!("no screen serves these must-have features: {}", crate::text::shorten(&unserved.join(", "), 200));
        report
            .add("/screens", Diagnostic::warning(Topic::References, message).hint("add each to a screen's `features`"));
    }
}

fn check_inventory(inventory: &Inventory, mut report: Complaints<'_>) {
    report.unique("/elements", inventory.elements.iter().map(|element| &element.id));
    report.unique("/states", inventory.states.iter().map(|state| &state.id));
    for (index, element) in inventory.elements.iter().enumerate().filter(|(_, element)| !element.parent.is_empty()) {
        let earlier = ids(&inventory.elements[..index], |element| &element.id);
        report.known(&format!("/elements/{index}/parent"), "earlier element", &element.parent, &earlier);
    }
}

fn check_plan(plan: &Plan, sitemap: Option<Sitemap>, mut report: Complaints<'_>) {
    if !report.unique("/components", plan.components.iter().map(|component| &component.id)).contains(SHELL) {
        report.error("/components", format!("there is no `{SHELL}`"), "list it first; every page is wrapped in it");
    }
    for (index, component) in plan.components.iter().enumerate() {
        let at = format!("/components/{index}");
        let earlier = ids(&plan.components[..index], |component| &component.id);
        report.all_known(&format!("{at}/uses"), "earlier shared component", &component.uses, &earlier);
        if let Some(sitemap) = &sitemap {
            report.all_known(
                &format!("{at}/screens"),
                "screen",
                &component.screens,
                &ids(&sitemap.screens, |screen| &screen.id),
            );
            report.all_known(
                &format!("{at}/entities"),
                "entity",
                &component.entities,
                &ids(&sitemap.entities, |entity| &entity.id),
            );
        }
        if component.id != SHELL && component.screens.len() < 2 {
            let message = format!("`{}` is shared by fewer than two screens", component.id);
            report
                .add(&at, Diagnostic::warning(Topic::References, message).hint("leave it to the screen that uses it"));
        }
    }
}

fn check_layout(layout: &Layout, inventory: Option<Inventory>, plan: Plan, mut report: Complaints<'_>) {
    report.unique("/nodes", layout.nodes.iter().map(|node| &node.id));
    let mut shared = ids(&plan.components, |component| &component.id);
    let mut components = report.unique("/components", layout.components.iter().map(|component| &component.id));
    for (index, component) in layout.components.iter().enumerate() {
        let at = format!("/components/{index}");
        report.all_known(&format!("{at}/uses"), "shared component", &component.uses, &shared);
        if shared.contains(component.id.as_str()) {
            report.error(
                &at,
                format!("`{}` is already a shared component", component.id),
                "use that one, or give this another id",
            );
        }
    }
    shared.remove(SHELL);
    components.append(&mut shared);
    for (index, node) in layout.nodes.iter().enumerate() {
        let at = format!("/nodes/{index}");
        match (index, node.parent.as_str()) {
            (0, "") => {}
            (0, _) | (_, "") => report.error(
                &at,
                "the first node, and only it, is the root".to_owned(),
                "give every other node a parent",
            ),
            (_, parent) => report.known(
                &format!("{at}/parent"),
                "earlier node",
                parent,
                &ids(&layout.nodes[..index], |node| &node.id),
            ),
        }
        if !node.component.is_empty() {
            report.known(&format!("{at}/component"), "component", &node.component, &components);
        }
        for all in inventory.iter() {
            report.all_known(&format!("{at}/shows"), "element", &node.shows, &ids(&all.elements, |e| &e.id))
        }
        if [&node.desktop, &node.mobile].iter().all(|arrangement| arrangement.flow == layout::Direction::Hidden) {
            report.error(&at, format!("`{}` is hidden on every viewport", node.id), "show it on one, or remove it");
        }
    }
    let mut placed: HashSet<&String> = layout.nodes.iter().flat_map(|node| &node.shows).collect();
    let elements = inventory.as_ref().map_or(&[][..], |inventory| &inventory.elements);
    for element in elements {
        let is_group = elements.iter().any(|part| part.parent == element.id);
        if placed.contains(&element.parent) {
            placed.insert(&element.id);
        } else if !placed.contains(&element.id) && !is_group {
            report.error(
                "/nodes",
                format!("the inventory's `{}` is not placed", element.id),
                "add it to the `shows` of a node",
            );
        }
    }
}
