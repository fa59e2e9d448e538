//! Calls a builtin as a local node.

use super::{context::Mode, gather, local::Recipe, reader::Reader, run::Run, task::Task};
pub use crate::stages::builtins::{BUILTINS, find, runs_last as is_gallery};
use crate::{
    engine::{content::file_set, hash::Hash, source},
    gallery::summary::BuildSummary,
    json,
    stages::{
        builtins::Timing,
        call::{Call, Milestone},
    },
};

pub fn recipe(run: &Run, task: &Task, name: &str, summary: BuildSummary) -> Recipe {
    let builtin = find(name).expect("builtins are looked up when the Designfile is read");
    let own = &run.settings;
    let outputs = run.rules()[task.rule].outputs_of(&task.item);
    let settings = format!("{:?}", (name, &run.tools.viewports, &own.tokens, &own.modes, &own.roles, outputs));
    let version = Hash::of_all([env!("DESIGN_CODE"), &settings, &json::value(&summary).to_string()]);
    let work = move |reader: &Reader<'_>| {
        let Reader { run, task, .. } = *reader;
        let slices = |spec| gather::slices(spec, &Reader::as_is(run, task));
        let mut product = (builtin.run)(&Call {
            source: reader,
            root: run.files.root(),
            project: &run.name,
            item: &task.item,
            settings: &run.settings,
            viewports: &run.tools.viewports,
            inputs: &|| Ok(source::all(run.rules()[task.rule].inputs.iter().map(slices))?.concat()),
            summary: &summary,
        })?;
        let node = task.name(run.rules());
        for Milestone { file, by, why } in product.milestones.drain(..).filter(|_| run.mode() == Mode::Build) {
            if run.assets.history.keep(&node, &file_set([file]), by, why, None)? {
                run.note_change(&node, why);
            }
        }
        Ok(product)
    };
    Recipe { version, work: Box::new(work), is_quick: builtin.timing == Timing::Quick }
}
