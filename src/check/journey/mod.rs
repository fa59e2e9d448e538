//! Replays a journey on each viewport. A step that fails is reported in the file that owns the fault.

mod briefing;
mod rigour;

pub use briefing::briefing;

use super::{
    references,
    stage::{self, Examined},
    subject::{Origin, Subject},
};
use crate::{
    artifact::{journey::Journey, path},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::{
        content::Content,
        source::{self, Read},
    },
    render::{
        browser::{Errand, Failed},
        bundle::Bundle,
    },
    text,
};

/// How much of a page's tree an author is shown with a step that failed.
const TREE_CHARACTERS: usize = 6000;

pub fn examine(subject: &Subject<'_>) -> Read<Examined> {
    let mut examined = Examined::default();
    let Some(browser) = &subject.tools.browser else { return Ok(examined) };
    for (file, journey) in subject.artifacts::<Journey>("journey")? {
        if !references::of_journey(file, &journey, subject)?.is_empty() {
            continue;
        }
        let pages = source::all(journey.screens().map(|screen| subject.source.require(&path::page(screen))))?;
        let entries = pages.into_iter().chain(subject.source.read(path::STORE)?).collect();
        let Some((scene, bundle)) = stage::set(entries, Errand::Walk(journey.clone()), subject)? else {
            let fault =
                Diagnostic::error(Topic::Journey, "it cannot be walked, since a page on its way does not compile");
            examined.findings.push(fault.in_file(&file.path).hint("mend what the other checks found"));
            continue;
        };
        let (seen, is_new) = stage::show(browser, &scene, subject)?;
        let walked = Walked { file, journey: &journey, bundle: &bundle, subject };
        examined.findings.extend(walked.findings(&seen.stops));
        examined.findings.extend(stage::findings(seen.findings, &bundle, &file.path));
        if subject.is_answer() {
            let sitemap = subject.other(path::SITEMAP)?.unwrap_or_default();
            examined.findings.extend(rigour::of_answer(file, &journey, &seen.samples, &sitemap));
        }
        if let Origin::Repair(before) = subject.origin
            && let Some(earlier) = before.get(&file.path).and_then(|earlier| earlier.parse().ok())
        {
            examined.findings.extend(rigour::weakened(file, &earlier, &journey));
        }
        examined.shots.extend(seen.shots);
        examined.is_new |= is_new;
    }
    Ok(examined)
}

struct Walked<'a> {
    file: &'a Content,
    journey: &'a Journey,
    bundle: &'a Bundle,
    subject: &'a Subject<'a>,
}

impl Walked<'_> {
    /// One for each way in which it failed, however many viewports share it.
    fn findings(&self, stops: &[(String, usize, Failed)]) -> Findings {
        let alike = stops.chunk_by(|(_, a, first), (_, b, second)| a == b && first.message == second.message);
        let one = |stops: &[(String, usize, Failed)]| {
            let viewports: Vec<_> = stops.iter().map(|(viewport, ..)| viewport.as_str()).collect();
            self.finding(&viewports, stops[0].1, &stops[0].2)
        };
        alike.map(one).collect()
    }

    fn finding(&self, viewports: &[&str], index: usize, failed: &Failed) -> Diagnostic {
        let is_answer = self.subject.is_answer();
        let blame = if is_answer { &failed.if_new } else { &failed.if_known };
        let (number, steps) = (index + 1, &self.journey.steps);
        let said = if steps[index].say.is_empty() { String::new() } else { format!(" ({})", steps[index].say) };
        let message = format!(
            "step {number} of \"{}\"{said} fails on {}: {}",
            self.journey.name,
            viewports.join(" and "),
            failed.message
        );
        let shot = format!("{}/{}.{number:02}.png", self.subject.shots, viewports[0]);
        let owner = stage::frames(&blame.stack, self.bundle).next().or_else(|| stage::place(blame.place.as_ref()?));
        if let Some((path, line)) = owner {
            let before: Vec<_> =
                steps[..index].iter().map(|step| step.say.as_str()).filter(|say| !say.is_empty()).collect();
            let way = if before.is_empty() { String::new() } else { format!("\nbefore it: {}", before.join("; ")) };
            let hint = format!("{}{way}\nscreenshot: {shot}", blame.because);
            return Diagnostic::error(Topic::Journey, message).at(&path, line).hint(hint);
        }
        let evidence = match is_answer {
            true => format!("the page then has:\n{}", text::shorten(&failed.tree.join("\n"), TREE_CHARACTERS)),
            false => format!("screenshot: {shot}"),
        };
        let topic = if blame.is_reworded { Topic::Wording } else { Topic::Journey };
        let finding = Diagnostic::error(topic, message).hint(format!("{}\n{evidence}", blame.because));
        self.file.place(&format!("/steps/{index}"), finding)
    }
}
