//! Presses each distinct control of a page. One that throws or does nothing is an error.

use std::sync::Arc;

use super::{
    stage::{self, Examined},
    subject::Subject,
};
use crate::{
    artifact::path::{self, is_page},
    engine::{content::Content, source::Read},
    render::{
        browser::{Errand, Observed},
        bundle::Bundle,
    },
};

pub struct Survey {
    pub seen: Observed,
    bundle: Bundle,
    is_new: bool,
}

pub fn examine(subject: &Subject<'_>) -> Read<Examined> {
    let mut examined = Examined::default();
    for page in subject.files.values().filter(|file| is_page(&file.path)) {
        if let Some(Survey { seen, bundle, is_new }) = survey(page, subject)? {
            examined.findings.extend(stage::findings(seen.findings, &bundle, &page.path));
            examined.is_new |= is_new;
        }
    }
    Ok(examined)
}

/// What a page's controls do. `None` with no browser, or if the page is unfit to run.
pub fn survey(page: &Arc<Content>, subject: &Subject<'_>) -> Read<Option<Survey>> {
    let Some(browser) = &subject.tools.browser else { return Ok(None) };
    let screen = page.path.split('/').nth(1).unwrap_or_default();
    let entries = [page.clone()].into_iter().chain(subject.source.read(path::STORE)?).collect();
    let Some((scene, bundle)) = stage::set(entries, Errand::Press(screen.to_owned()), subject)? else {
        return Ok(None);
    };
    let (seen, is_new) = stage::show(browser, &scene, subject)?;
    Ok(Some(Survey { seen, bundle, is_new }))
}
