//! `export`: writes a project out, and says what became of each file.

use std::{path::Path, sync::Arc};

use super::{
    open,
    output::{self, GREEN, YELLOW},
};
use crate::{
    build::{self, Context, Options},
    diagnostic::Result,
    engine::{
        content::Content,
        outcome::{Event, Kind, Outcome, Status},
    },
    export::{
        self, Destination, Exporting, Format,
        delivery::{self, CONFLICT, Delivery, Fate, Step},
    },
    project::{Choices, Mode, Project},
    text::count,
    workspace::Targets,
};

/// How many nodes a warning names.
const NAMED: usize = 3;

pub async fn run(format: Format, name: &str, folder: &Path, is_dry: bool) -> Result<u8> {
    let project = open::project(name)?;
    let viewports = project.viewports();
    let exporting =
        Exporting { name, source: &*project.files, edition: project.workspace.edition(), viewports: &viewports };
    let mut delivery = Delivery::open(folder, &format!("{format:?}").to_lowercase())?;
    let may_join = matches!(format, Format::App | Format::Next) && !delivery.has_made_the_app();
    let app = if may_join { Destination::find(folder, project.files.root())? } else { None };
    let export = export::make(format, &exporting, app.as_ref()).map_err(|halt| project.locate(halt.into_fault()))?;
    warn_of_state(&project, format).await;
    delivery.plan(&export.files, format != Format::Gallery)?;
    let total = export.files.len() + usize::from(export.manifest.is_some());
    export.manifest.map(|file| delivery.add(file)).transpose()?;
    if is_dry {
        delivery.steps.iter().filter_map(difference).for_each(output::out);
    } else {
        delivery.carry_out()?;
    }
    delivery.steps.iter().filter_map(|step| notice(step, is_dry)).for_each(output::say);
    let of = |fates: &[Fate]| delivery.steps.iter().filter(|step| fates.contains(&step.fate)).count();
    let conflicts = Some(of(&[Fate::Conflict])).filter(|number| *number > 0);
    let summary = format!(
        "{} to {}, {} of them new or changed{}{}",
        count(total, "file"),
        folder.display(),
        of(&[Fate::Written, Fate::Merged]),
        conflicts.map_or(String::new(), |number| format!(", {number} in conflict")),
        if is_dry { "; nothing was written" } else { "" },
    );
    output::say(output::line(
        if conflicts.is_some() { YELLOW } else { GREEN },
        if is_dry { "would send" } else { "exported" },
        summary,
    ));
    let is_whole = app.is_none() && matches!(format, Format::App | Format::Astro | Format::Next);
    let start = is_whole.then(|| format!("cd {} && npm install && npm run dev", folder.display()));
    for step in export.steps.into_iter().chain(start).filter(|_| !is_dry) {
        output::say(output::line(GREEN, "next", step));
    }
    Ok(0)
}

fn notice(Step { path, fate, .. }: &Step, is_dry: bool) -> Option<String> {
    Some(match fate {
        Fate::Written => return None,
        Fate::Merged => output::line(
            GREEN,
            if is_dry { "to merge" } else { "merged" },
            format!("{path}, with what was changed there"),
        ),
        Fate::Removed => output::line(
            GREEN,
            if is_dry { "to remove" } else { "removed" },
            format!("{path}, which the project no longer has"),
        ),
        Fate::Conflict => output::line(
            YELLOW,
            "conflict",
            format!("{path} stays as it is; take what you want from {path}{CONFLICT}, and then delete that"),
        ),
        Fate::Kept => {
            output::line(YELLOW, "kept", format!("{path}, which was changed there; delete it to have it written again"))
        }
        Fate::Foreign => {
            output::line(YELLOW, "kept", format!("{path}, which no export wrote; move it away to have the export's"))
        }
        Fate::Left => output::line(
            YELLOW,
            "kept",
            format!("{path}, which was changed there, though the project no longer has it"),
        ),
    })
}

/// As a unified diff.
fn difference(step: &Step) -> Option<String> {
    let shown = step.after.as_ref().map(|file| &file.path).or((step.fate == Fate::Removed).then_some(&step.path))?;
    let before = step.before.as_ref().filter(|_| step.fate != Fate::Conflict);
    fn text(file: Option<&Arc<Content>>) -> Option<&str> {
        file.map_or(Some(""), |file| delivery::text_of(file))
    }
    let Some((old, new)) = text(before).zip(text(step.after.as_ref())) else {
        return Some(format!("Binary file {shown} differs"));
    };
    let name = |side: &str, is_there: bool| if is_there { format!("{side}/{shown}") } else { "/dev/null".to_owned() };
    let diff = similar::TextDiff::from_lines(old, new);
    let diff = diff.unified_diff().header(&name("a", before.is_some()), &name("b", step.after.is_some())).to_string();
    Some(diff.strip_suffix('\n').unwrap_or(&diff).to_owned())
}

/// Says what a dry run of a build finds wrong with the project, or not yet done.
async fn warn_of_state(project: &Project, format: Format) {
    let options = Options { choices: Choices { mode: Mode::DryRun, ..Choices::default() }, ..Options::default() };
    let context = Context::new(options, Arc::new(|_: Event<'_>| {}));
    let nodes = match build::build(&context, &project.workspace, &Targets::of(&project.name)).await {
        Ok(report) => report.nodes,
        Err(fault) => {
            return output::say(output::line(
                YELLOW,
                "warning",
                format!("the project does not build: {}", fault.message),
            ));
        }
    };
    let is_of_tokens = matches!(format, Format::Tailwind | Format::Dtcg | Format::DesignMd);
    let warn = |is_so: &dyn Fn(&Outcome) -> bool, what: &str| {
        let bears_on_it = |node: &&Outcome| !is_of_tokens || node.id.name.as_str().starts_with("tokens");
        let ids: Vec<_> =
            nodes.iter().filter(bears_on_it).filter(|node| is_so(node)).map(|node| node.id.to_string()).collect();
        if !ids.is_empty() {
            let more = if ids.len() > NAMED { format!(" and {} more", ids.len() - NAMED) } else { String::new() };
            let named = ids[..ids.len().min(NAMED)].join(", ");
            output::say(output::line(
                YELLOW,
                "warning",
                format!("{what}: {named}{more}; run `design build {}`", project.name),
            ));
        }
    };
    warn(&|node| node.status == Status::Failed, "the project is failing, and is exported as it is");
    let is_behind = |node: &Outcome| {
        node.status.is_unanswered() && (node.kind == Kind::Agent || node.id.name.as_str().contains(".check"))
    };
    warn(&is_behind, "not all of it is built and checked");
}
