//! Finds the outside tools that a project's checks use, and says which they must do without.

use std::collections::BTreeSet;

use super::context::Context;
use crate::{
    check::{self, TYPES, Tools, compiler},
    designfile::settings::Need,
    diagnostic::{Diagnostic, Result},
    project::Project,
    render::browser,
};

const BROWSER_CHECKS: &str = "screenshots and browser checks";

/// The tools, and a line for each kind of check that will not run.
pub fn find(context: &Context, project: &Project) -> Result<(Tools, BTreeSet<String>)> {
    let workspace = &project.workspace;
    let need = |is_used: bool, own: Option<Need>, shared: Option<Need>| {
        if is_used && !context.options.no_checks { own.or(shared).unwrap_or_default() } else { Need::Off }
    };
    let mut unchecked = BTreeSet::new();
    let mut go_without = |need: Need, what: &str, why: &str, cure: &str| {
        if need == Need::Required && project.mode.may_run() {
            return Err(Diagnostic::usage(format!("{what} are required, but {why}")).hint(cure));
        }
        unchecked.insert(format!("{what} ({why})"));
        Ok(())
    };

    let mut browser = None;
    match need(
        workspace.rules().iter().any(check::needs_browser),
        project.settings.checks.browser,
        workspace.designfile.checks.browser,
    ) {
        Need::Off => {}
        _ if context.options.no_browser => go_without(Need::Optional, BROWSER_CHECKS, "--no-browser", "")?,
        need => {
            browser = context.browser()?;
            if browser.is_none() {
                let cure = format!("install Chromium or Chrome, set {}, or pass --no-browser", browser::SETTING);
                go_without(need, BROWSER_CHECKS, "no Chromium was found", &cure)?;
            }
        }
    }

    let mut typescript = None;
    let need =
        need(workspace.rules().use_check(TYPES), project.settings.checks.types, workspace.designfile.checks.types);
    if need != Need::Off {
        typescript = compiler::find(&workspace.root)?;
        if typescript.is_none() {
            let cure = "run `npm install -D typescript` in the workspace";
            go_without(need, "type checks", "TypeScript is not installed here", cure)?;
        }
    }

    let tools = Tools {
        edition: workspace.edition(),
        store: workspace.store.clone(),
        browser,
        typescript,
        viewports: project.viewports(),
        tolerances: workspace.designfile.tolerances,
        runtime: tokio::runtime::Handle::current(),
    };
    Ok((tools, unchecked))
}
