//! The files that people write and that need more than reading: one is vetted, and one changes when it is restored.

use std::{path::Path, sync::Arc};

use super::{brief, specs, style};
use crate::{
    artifact::path,
    diagnostic::Findings,
    engine::{
        content::Content,
        pattern::Pattern,
        source::{Halt, Read, Source},
        stamp::Stamp,
    },
};

/// A file that a rule reads whole.
pub fn read(path: &str, source: &dyn Source, root: &Path, warnings: &mut Findings) -> Read<Arc<Content>> {
    if path != path::SOURCE {
        return source.require(path);
    }
    if let Some(stamp) = Stamp::at(&root.join(path))? {
        brief::check_size(path, stamp.size)?;
    }
    // With a folder of specifications, the rule may do without it.
    let has_specs = || source.list(&Pattern::new(specs::FILES)).map(|files| !files.is_empty());
    let Some(file) = source.read(path)? else {
        return Err(if has_specs()? { Halt::Missing(path.to_owned()) } else { brief::missing(path).into() });
    };
    warnings.extend(brief::check(&file)?);
    Ok(file)
}

/// What an earlier version of a derived file becomes when someone brings it back.
pub fn as_restored(file: &Arc<Content>) -> Arc<Content> {
    if file.path == path::TOKENS { style::without_following(file) } else { file.clone() }
}
