//! `log`: what was asked and answered, what it cost, and which checks fail most for which agent.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::{
    open,
    output::{self, dollars, thousands},
};
use crate::{
    build::ask::log::{Exchange, RequestKind, RequestLog},
    diagnostic::Result,
    engine::{hash::Hash, node::NodeId},
    text::{self, count},
    workspace::Targets,
};

pub fn print(node: Option<&str>, json: bool) -> Result<u8> {
    let workspace = open::workspace()?;
    let targets = node.map_or_else(Targets::default, Targets::of);
    let mut exchanges = Vec::new();
    for project in targets.projects(&workspace)? {
        for exchange in RequestLog::new(&workspace.store, &project).exchanges()? {
            let id = NodeId::new(project.as_str(), exchange.heading.node.clone());
            if targets.touches(&id.steps()) {
                exchanges.push((id.to_string(), exchange));
            }
        }
    }
    let text = |hash: Hash| {
        workspace
            .store
            .get(hash)
            .map_or_else(|| "(no longer in the cache)".to_owned(), |bytes| String::from_utf8_lossy(&bytes).into_owned())
    };
    if json {
        let full = exchanges.iter().map(|(id, one)| {
            json!({"node": id, "time": one.time, "agent": one.heading.agent, "by": one.heading.by, "kind": one.heading.kind, "usage": one.usage, "stop": one.stop,
                "request_id": one.request_id, "fault": one.fault, "findings": one.findings, "images": one.images, "instructions": text(one.instructions), "request": text(one.body), "answer": text(one.answer)})
        });
        output::out(full.collect::<serde_json::Value>());
    } else if exchanges.is_empty() {
        output::say("no request has been made from this workspace for that");
    } else if exchanges.iter().any(|(id, _)| Some(id.as_str()) == node) {
        for (id, one) in &exchanges {
            let findings = one.findings.iter().flatten().map(|finding| format!("{finding}\n")).collect::<String>();
            let parts = [
                ("instructions", text(one.instructions)),
                ("request", text(one.body)),
                ("answer", text(one.answer)),
                ("findings", findings),
            ];
            let parts = parts
                .iter()
                .filter(|(_, text)| !text.is_empty())
                .map(|(name, text)| format!("\n──── {name}\n{}\n", text.trim_end()));
            output::out(output::plain(format!("\n════ {}\n{}", row(id, one, 0), parts.collect::<String>())));
        }
    } else {
        let width = exchanges.iter().map(|(id, _)| id.len()).max().unwrap_or(0);
        output::out(
            exchanges.iter().map(|(id, one)| row(id, one, width) + "\n").collect::<String>()
                + "\n"
                + &by_agent(&exchanges),
        );
        output::say("\n`design log NODE` shows a node's requests and answers word for word");
    }
    Ok(0)
}

fn failed_checks(exchange: &Exchange) -> BTreeSet<&str> {
    exchange
        .findings
        .iter()
        .flatten()
        .filter(|finding| finding.is_error())
        .map(|finding| finding.check.as_str())
        .collect()
}

fn row(id: &str, one: &Exchange, width: usize) -> String {
    let failed = failed_checks(one).into_iter().collect::<Vec<_>>().join(", ");
    let verdict = if let Some(fault) = &one.fault {
        format!("no answer ({})", output::plain(text::shorten(fault, 160)))
    } else if one.findings.is_none() {
        "unchecked".to_owned()
    } else if failed.is_empty() {
        "passed".to_owned()
    } else {
        format!("failed {failed}")
    };
    let usage = one.usage;
    let tokens = (usage.all_input() > 0)
        .then(|| format!("  {} in, {} out", thousands(usage.all_input()), thousands(usage.output_tokens)));
    let cost = usage.cost.map(|cost| format!(", {}", dollars(cost)));
    format!(
        "{}  {id:width$}  {:8}  {}  {verdict}{}{}{}",
        output::time(one.time),
        one.heading.kind,
        one.heading.by,
        tokens.unwrap_or_default(),
        cost.unwrap_or_default(),
        one.request_id.as_ref().map_or(String::new(), |id| format!("  {id}"))
    )
}

fn by_agent(exchanges: &[(String, Exchange)]) -> String {
    let mut groups: BTreeMap<&str, Vec<&Exchange>> = BTreeMap::new();
    for (_, one) in exchanges.iter() {
        groups.entry(&one.heading.agent).or_default().push(one);
    }
    let rows = groups.iter().map(|(agent, all)| {
        let mut failures: BTreeMap<&str, usize> = BTreeMap::new();
        all.iter().flat_map(|one| failed_checks(one)).for_each(|check| *failures.entry(check).or_default() += 1);
        let mut failures: Vec<_> = failures.into_iter().collect();
        failures.sort_by_key(|(_, times)| std::cmp::Reverse(*times));
        // An answer from outside is submitted again to the very same request, so only the first counts as a first try.
        let mut seen = BTreeSet::new();
        let firsts: Vec<_> = all
            .iter()
            .filter(|one| one.fault.is_none() && one.heading.kind != RequestKind::Repair && seen.insert(one.heading.id))
            .collect();
        let passed = firsts.iter().filter(|one| one.findings.is_some() && failed_checks(one).is_empty()).count();
        let cost = all
            .iter()
            .filter_map(|one| one.usage.cost)
            .reduce(|a, b| a + b)
            .map_or(String::new(), |cost| format!(", {}", dollars(cost)));
        let worst = failures.iter().map(|(check, times)| format!("{check} ×{times}")).collect::<Vec<_>>().join(", ");
        let worst = if worst.is_empty() { worst } else { format!("; failed {worst}") };
        format!(
            "{agent:12} {}{cost}; {passed} of {} passed at the first try{worst}\n",
            count(all.len(), "request"),
            firsts.len()
        )
    });
    rows.collect()
}
