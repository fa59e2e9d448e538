// Packs for npm, into OUT: `pack.mjs OUT` the package that people install, and `pack.mjs OUT TARGET BINARY` the one that
// carries the binary for a system. The name `design` is taken there.

import { execSync } from "node:child_process";
import { chmodSync, copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const NAME = "design-build";
/** @type {Record<string, { os: string[], cpu: string[], libc?: string[] }>} */
const SYSTEMS = {
  "x86_64-unknown-linux-gnu": { os: ["linux"], cpu: ["x64"], libc: ["glibc"] },
  "aarch64-unknown-linux-gnu": { os: ["linux"], cpu: ["arm64"], libc: ["glibc"] },
  "aarch64-apple-darwin": { os: ["darwin"], cpu: ["arm64"] },
  "x86_64-pc-windows-gnu": { os: ["win32"], cpu: ["x64"] },
};

const [out, target, binary] = process.argv.slice(2);
if (!out || (target && !(target in SYSTEMS && binary))) {
  console.error(`usage: pack.mjs OUT [TARGET BINARY], where TARGET is one of ${Object.keys(SYSTEMS).join(", ")}`);
  process.exit(2);
}

/** @param {string} path */
const own = (path) => fileURLToPath(new URL(path, import.meta.url));
/** @param {string} key */
const ofCrate = (key) => new RegExp(`^${key} = "(.*)"`, "m").exec(readFileSync(own("../../Cargo.toml"), "utf8"))?.[1];
/** @param {{ os: string[], cpu: string[] }} system */
const nameFor = ({ os, cpu }) => `${NAME}-${os[0]}-${cpu[0]}`;

const version = ofCrate("version");
const carriers = Object.fromEntries(Object.values(SYSTEMS).map((system) => [nameFor(system), version]));
const [manifest, program] = target
  ? [{ name: nameFor(SYSTEMS[target]), ...SYSTEMS[target] }, binary]
  : [{ name: NAME, bin: { design: "design.mjs" }, engines: { node: ">=20" }, optionalDependencies: carriers }, own("design.mjs")];

const folder = mkdtempSync(join(tmpdir(), "design-npm-"));
writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, version, description: ofCrate("description"), license: ofCrate("license") }, null, 2));
for (const file of [program, own("../../LICENSE"), own("../../README.md")]) copyFileSync(file, join(folder, basename(file)));
chmodSync(join(folder, basename(program)), 0o755);
mkdirSync(out, { recursive: true });
execSync("npm pack --silent", { cwd: folder, env: { ...process.env, npm_config_pack_destination: resolve(out) }, stdio: "inherit" });
rmSync(folder, { recursive: true });
