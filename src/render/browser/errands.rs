//! Takes a tab through a scene: looks at its views, presses its controls, or walks a journey.

use serde::Deserialize;
use serde_json::json;

use super::{
    scene::{Errand, Failed, Measured, Observed, Scene},
    tab::{SHOW_TIME, STEP_TIME, Tab, Trouble},
};
use crate::{artifact::journey::Journey, text};

pub async fn run(tab: &mut Tab, scene: &Scene, seen: &mut Observed) -> Result<(), Trouble> {
    tab.load(scene).await?;
    match &scene.errand {
        Errand::Look { modes, interactive } => look(tab, scene, modes, *interactive, seen).await,
        Errand::Press(screen) => press(tab, scene, screen, seen).await,
        Errand::Walk(journey) => walk(tab, scene, journey, seen).await,
    }
}

async fn look(tab: &Tab, scene: &Scene, modes: &[&str], interactive: bool, seen: &mut Observed) -> Result<(), Trouble> {
    let views: Vec<String> = tab.run("stage.views()".to_owned(), SHOW_TIME).await?;
    for (index, (viewport, size, map)) in scene.viewports.iter().enumerate() {
        tab.resize(*size).await?;
        for (mode, view) in modes.iter().flat_map(|mode| views.iter().map(move |view| (*mode, view))) {
            let state = view.strip_prefix("States.").map(|state| format!("state-{}", text::slug(state)));
            let parts = [Some(viewport.clone()), (mode != "light").then(|| mode.to_owned()), state.clone()];
            let name = parts.into_iter().flatten().collect::<Vec<_>>().join(".");
            tab.run::<()>(format!("stage.show({}, '{mode}')", json!(view)), SHOW_TIME).await?;
            let expected = json!(if state.is_some() { &[][..] } else { map });
            let findings: Vec<Measured> = tab.run(format!("stage.measure({expected}, '{mode}')"), STEP_TIME).await?;
            seen.findings.extend(findings.into_iter().map(|finding| (name.clone(), finding)));
            seen.shots.push((name.clone(), tab.shoot(*size).await?));
            if interactive && index == 0 && mode == "light" {
                shoot_control(tab, &name, *size, seen).await?;
            }
        }
    }
    Ok(())
}

async fn shoot_control(tab: &Tab, name: &str, size: (u32, u32), seen: &mut Observed) -> Result<(), Trouble> {
    let Some((x, y)) = tab.run::<Option<(f64, f64)>>("stage.control(false)".to_owned(), SHOW_TIME).await? else {
        return Ok(());
    };
    let point =
        |x: f64, y: f64| tab.call("Input.dispatchMouseEvent", json!({"type": "mouseMoved", "x": x, "y": y}), STEP_TIME);
    point(x, y).await?;
    tab.run::<()>("stage.rest()".to_owned(), SHOW_TIME).await?;
    seen.shots.push((format!("{name}.hover"), tab.shoot(size).await?));
    point(-1.0, -1.0).await?;
    tab.run::<()>("stage.control(true), stage.rest()".to_owned(), SHOW_TIME).await?;
    seen.shots.push((format!("{name}.focus"), tab.shoot(size).await?));
    Ok(())
}

#[derive(Deserialize)]
struct Pressed {
    findings: Vec<Measured>,
    notes: Vec<String>,
}

async fn press(tab: &Tab, scene: &Scene, screen: &str, seen: &mut Observed) -> Result<(), Trouble> {
    seen.samples = tab.run("stage.journey.begin()".to_owned(), SHOW_TIME).await?;
    for (index, (viewport, size, _)) in scene.viewports.iter().enumerate() {
        tab.resize(*size).await?;
        let mut call = format!("stage.controls.begin({}, {})", json!(screen), index == 0);
        while let Some(mut pressed) = tab.run::<Option<Pressed>>(call, SHOW_TIME * 2).await? {
            seen.findings.extend(pressed.findings.into_iter().map(|finding| (viewport.clone(), finding)));
            if seen.trees.len() == index {
                seen.trees.push((viewport.clone(), pressed.notes));
            } else {
                seen.presses.append(&mut pressed.notes);
            }
            call = "stage.controls.next()".to_owned();
        }
    }
    Ok(())
}

async fn walk(tab: &Tab, scene: &Scene, journey: &Journey, seen: &mut Observed) -> Result<(), Trouble> {
    for (viewport, size, _) in &scene.viewports {
        tab.resize(*size).await?;
        seen.samples = tab.run("stage.journey.begin()".to_owned(), SHOW_TIME).await?;
        for (index, step) in journey.steps_on(viewport) {
            let failed: Option<Failed> = tab.run(format!("stage.journey.step({})", json!(step)), SHOW_TIME).await?;
            seen.shots.push((format!("{viewport}.{:02}", index + 1), tab.shoot_window().await?));
            if let Some(failed) = failed {
                seen.stops.push((viewport.clone(), index, failed));
                break;
            }
        }
    }
    Ok(())
}
