//! A team's kit and packages as inputs. An author is shown the whole kit, and is asked again only for the files that it uses.

use serde_json::{Value, json};

use crate::{
    engine::{
        content::FileSet,
        inputs::{Input, Language, Slice},
        source::{Read, Source},
    },
    render::{
        bundle::{self, Bundle},
        host, module,
        own_kit::{self, INPUT},
        packages,
        setting::{at_setting, settings},
        syntax,
    },
};

pub const VIEW: &str = "own-kit";

pub fn inputs(source: &dyn Source) -> Read<Vec<Input>> {
    refuse_what_cannot_run(source)?;
    let input = |(specifier, text)| {
        Input::new(format!("{INPUT}{specifier}"), Slice::Text(text)).written_in(Language::Declarations)
    };
    Ok(own_kit::interfaces(source)?.into_iter().map(input).collect())
}

/// No answer could pass its checks while the kit's packages are not installed, so none is paid for.
fn refuse_what_cannot_run(source: &dyn Source) -> Read<()> {
    let Some(folder) = host::kit(source)? else { return Ok(()) };
    let bundle = Bundle::gather(host::kit_files(&folder, source)?, source)?;
    if let Some(fault) = bundle.faults.iter().find(|fault| fault.message.ends_with(packages::NOT_INSTALLED)) {
        return Err(fault.clone().into());
    }
    match bundle.packages.values().next() {
        Some(package) => Ok(package.bundler(source)?.map(drop).map_err(|fault| at_setting(fault, "kit", source))?),
        None => Ok(()),
    }
}

/// For a planner, who needs only to know what there is.
pub fn names(source: &dyn Source) -> Read<Value> {
    let Some(folder) = host::kit(source)? else { return Ok(Value::Null) };
    refuse_what_cannot_run(source)?;
    let files = host::kit_files(&folder, source)?;
    let names = files.iter().filter_map(|file| {
        Some(host::kit_specifier(&folder, &file.path).strip_prefix(host::KIT)?.get(1..)?.to_owned())
    });
    Ok(json!({"the_teams_own_kit": names.collect::<Vec<_>>()}))
}

/// The packages that the project's settings name, with their versions.
pub fn packages(source: &dyn Source) -> Read<Value> {
    let mut versions = serde_json::Map::new();
    for specifier in settings(source)?.packages.into_iter().filter(|name| !bundle::is_embedded(name)) {
        let placed = |fault| at_setting(fault, "packages", source);
        let package =
            packages::find(packages::name_in(&specifier).unwrap_or(&specifier), "", source)?.map_err(placed)?;
        package.bundler(source)?.map_err(placed)?;
        versions.insert(specifier, package.version.into());
    }
    Ok(if versions.is_empty() { Value::Null } else { json!({"packages_that_you_may_also_import": versions}) })
}

/// Whether the input of this name is of a kit file from which `files` take nothing. `now` is the input, if it is still there.
pub fn is_unused(name: &str, now: Option<&Slice>, files: &FileSet) -> bool {
    let Some(specifier) = name.strip_prefix(INPUT) else { return false };
    let has = |word: &String| matches!(now, Some(Slice::Text(text)) if word == "*" || own_kit::has_word(text, word));
    let takes_from_it = |import: &module::Import| {
        let is_through_index = specifier.strip_prefix(&import.specifier).is_some_and(|rest| rest.starts_with('/'));
        import.specifier == specifier || is_through_index && import.names.iter().any(has)
    };
    let mut modules =
        files.values().filter(|file| syntax::is_script(&file.path)).filter_map(|file| module::compile(file).ok());
    !modules.any(|module| module.imports.iter().any(takes_from_it))
}
