//! From nothing to an exported app, with nothing that one system has and another lacks.
//! `DESIGN_BINARY` names another build to try, such as a release's.

use std::process::Command;

#[test]
fn a_brief_is_drafted_checked_and_exported() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("brief.md"),
        "# Tally\r\n\r\n## Screens\r\n- Stock: what is in\r\n- Con: the fair\r\n",
    )
    .unwrap();
    let program = std::env::var_os("DESIGN_BINARY").unwrap_or(env!("CARGO_BIN_EXE_design").into());
    for words in [
        "init",
        "new shop --brief brief.md",
        "build --no-browser --provider draft",
        "build --frozen --no-browser --provider draft",
        "export app shop app",
    ] {
        let ended = Command::new(&program).args(words.split(' ')).current_dir(folder.path()).output().unwrap();
        assert!(ended.status.success(), "{words}: {}", String::from_utf8_lossy(&ended.stderr));
    }
    for screen in ["stock", "con-2"] {
        assert!(folder.path().join("projects/shop/pages").join(screen).join("page.tsx").is_file(), "{screen}");
    }
    assert!(folder.path().join("app/package.json").is_file());
}
