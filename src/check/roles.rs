//! A match of a team's tokens to the roles names roles and tokens that there are, each of the right kind.

use super::subject::Subject;
use crate::{
    artifact::roles::{Filled, Roles},
    diagnostic::{Diagnostic, Findings, Topic},
    engine::source::Read,
    render::token_files,
    tokens::matching,
};

pub fn check(subject: &Subject<'_>) -> Read<Findings> {
    let Some(own) = token_files::of_project(subject.source)? else { return Ok(Findings::new()) };
    let mut findings = Findings::new();
    for (file, Roles { roles }) in subject.artifacts("roles")? {
        for (index, Filled { role, token }) in roles.iter().enumerate() {
            let fault = match matching::look_up(&own.modes, role, token) {
                Err(fault) => fault,
                // A person may overrule a name.
                Ok((role, _)) => match matching::namesake(&own.modes, &role) {
                    Some(exact) if subject.is_answer() && exact.name != *token => {
                        Diagnostic::error(Topic::Tokens, format!("{} has the very name of {role}", exact.name))
                            .hint("give the role that token")
                    }
                    _ => continue,
                },
            };
            findings.push(file.place(&format!("/roles/{index}"), fault));
        }
    }
    Ok(findings)
}
