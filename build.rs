//! Installs the pinned npm packages into `OUT_DIR` and bundles what the binary embeds.
//! For an offline build, set `DESIGN_NODE_MODULES` to a `node_modules` folder made by `npm ci` in `web/`.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::Command,
};

const OFFLINE: &str = "DESIGN_NODE_MODULES";
const PACKAGES: [&str; 2] = ["web/package.json", "web/package-lock.json"];
const SOURCES: [&str; 3] = ["web/build.ts", "web/lucide.d.ts", "web/src"];

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed={OFFLINE}");
    for path in PACKAGES.iter().chain(&SOURCES).chain(&["src", "editions"]) {
        println!("cargo::rerun-if-changed={path}");
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let web = out.join("web");
    let packages = digest(&PACKAGES)?;
    unless_done(&out.join("installed"), &packages, || {
        PACKAGES.iter().try_for_each(|path| copy(Path::new(path), &out.join(path)))?;
        match env::var_os(OFFLINE) {
            Some(folder) => copy(Path::new(&folder), &web.join("node_modules")),
            None => run(
                if cfg!(windows) { "npm.cmd" } else { "npm" },
                "ci --ignore-scripts --omit=dev --no-audit --no-fund",
                &web,
            ),
        }
    })?;
    let bundled = packages + &digest(&SOURCES)?;
    unless_done(&out.join("bundled"), &bundled, || {
        let _ = fs::remove_dir_all(web.join("src"));
        SOURCES.iter().try_for_each(|path| copy(Path::new(path), &out.join(path)))?;
        run(
            "node",
            "-e require('esbuild').buildSync({entryPoints:['build.ts'],outfile:'build.mjs',format:'esm'}) --input-type=commonjs",
            &web,
        )?;
        run("node", "build.mjs", &web)
    })?;
    // Local nodes are keyed on the code that runs them.
    println!("cargo::rustc-env=DESIGN_CODE={}", blake3::hash((bundled + &digest(&["src", "editions"])?).as_bytes()));
    Ok(())
}

fn unless_done(stamp: &Path, version: &str, work: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
    if fs::read_to_string(stamp).is_ok_and(|done| done == version) {
        return Ok(());
    }
    let _ = fs::remove_file(stamp);
    work().and_then(|()| fs::write(stamp, version))
}

fn run(program: &str, arguments: &str, folder: &Path) -> io::Result<()> {
    let output = Command::new(program).args(arguments.split(' ')).current_dir(folder).output().map_err(|error| {
        io::Error::other(format!(
            "cannot run {program}: {error}. Building `design` needs Node.js 20 or later, with npm."
        ))
    })?;
    if !output.status.success() {
        eprintln!("{}", String::from_utf8_lossy(&output.stderr));
        return Err(io::Error::other(format!("`{program} {arguments}` failed; with no network, set {OFFLINE}")));
    }
    Ok(())
}

fn files(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut found = Vec::new();
    for entry in fs::read_dir(path)? {
        found.extend(files(&entry?.path())?);
    }
    found.sort();
    Ok(found)
}

fn digest(paths: &[&str]) -> io::Result<String> {
    let mut hasher = blake3::Hasher::new();
    for path in paths {
        for file in files(Path::new(path))? {
            hasher.update(file.to_string_lossy().as_bytes()).update(&fs::read(&file)?);
        }
    }
    Ok(hasher.finalize().to_string())
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_dir() {
        return fs::read_dir(from)?.try_for_each(|entry| entry.and_then(|e| copy(&e.path(), &to.join(e.file_name()))));
    }
    to.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::copy(from, to).map(drop)
}
