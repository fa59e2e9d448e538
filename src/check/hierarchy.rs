//! A screen must have a focal point, and must not give everything equal weight. Matters of taste are warnings.

use super::subject::Subject;
use crate::{
    artifact::{
        element_map,
        inventory::{Inventory, Weight},
        layout::{Direction, Layout},
    },
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
};

/// Boxes within this ratio of each other's area look equally important.
const ALIKE: f32 = 1.25;

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let mut findings = Vec::new();
    let flat = |why: &str, hint: &str| {
        Diagnostic::warning(Topic::Hierarchy, format!("everything has equal weight: {why}")).hint(hint)
    };
    for (file, Inventory { elements, .. }) in subject.artifacts("inventory")? {
        let top: Vec<_> = elements.iter().filter(|element| element.parent.is_empty()).collect();
        let primaries = top.iter().filter(|element| element.priority == Weight::Primary).count();
        if top.len() > 1 && (primaries > 2 || elements.iter().all(|element| element.priority == elements[0].priority)) {
            findings.push(file.place(
                "/elements",
                flat("no one element leads", "make one element primary, and let others be tertiary"),
            ));
        }
    }
    for (file, layout) in subject.artifacts::<Layout>("layout")? {
        let error = |message: String| Diagnostic::error(Topic::Hierarchy, message);
        let focal =
            layout.nodes.iter().skip(usize::from(layout.nodes.len() > 1)).find(|node| node.id == layout.focal_point);
        let Some(focal) = focal else {
            let wrong = error(format!("the focal point `{}` is no node below the root", layout.focal_point));
            findings.push(file.place(
                "/focal_point",
                wrong.suggest(&layout.focal_point, layout.nodes.iter().skip(1).map(|node| &node.id)),
            ));
            continue;
        };
        if [&focal.desktop, &focal.mobile].iter().any(|arrangement| arrangement.flow == Direction::Hidden) {
            findings.push(file.place(
                "/focal_point",
                error("the focal point is hidden on a viewport".to_owned()).hint("show it on both"),
            ));
        }
        let map = element_map::solve(&layout, &element_map::Surround::default(), "", (1440, 900));
        let area = |element: &element_map::Placed| element.width * element.height;
        let areas: Vec<f32> = map.elements.iter().filter(|element| element.leaf || element.focal).map(area).collect();
        let (least, most) =
            areas.iter().fold((f32::MAX, 0.0_f32), |(least, most), area| (least.min(*area), most.max(*area)));
        if areas.len() >= 3 && most < least * ALIKE {
            findings.push(file.place(
                "/nodes",
                flat("every box is about the same size", "give the focal point far more room than the rest"),
            ));
        }
    }
    Ok(findings)
}
