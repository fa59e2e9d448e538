//! Nothing is taken for fresh, or for failed, on grounds that no longer hold.

use std::{fs, os::unix::fs::PermissionsExt};

use crate::rig::*;

fn script(space: &Space, path: &str, body: &str) {
    space.write(path, format!("#!/bin/sh\n{body}\n"));
    fs::set_permissions(space.path(path), fs::Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn frozen_fails_on_a_tracked_derived_file_that_is_out_of_date() {
    let space = Space::drafted();
    space.append("style/1/clear.html", "<p>stale</p>");
    for _ in 0..2 {
        space.build("--frozen").exits(1).has("previews/1", "failed").says("run `design build`, and commit");
    }
    space.build("").exits(0);
    space.build("--frozen").exits(0);
}
