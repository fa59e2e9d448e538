#!/usr/bin/env node
// Starts the binary that npm has installed for this system, and ends as it does.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";

const require = createRequire(import.meta.url);
const system = `${process.platform}-${process.arch}`;
const name = `${require("./package.json").name}-${system}`;

/** @param {string} message */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

let binary = "";
try {
  binary = require.resolve(`${name}/design${process.platform === "win32" ? ".exe" : ""}`);
} catch {
  fail(`the package ${name} is not installed\n  hint: install again without --omit=optional; if there is none for ${system}, use \`cargo install\``);
}

const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
// A terminal sends Ctrl-C to both, and on Windows passing it on would kill the binary before it has saved.
process.on("SIGINT", () => process.platform === "win32" || child.kill("SIGINT"));
process.on("SIGTERM", () => child.kill("SIGTERM"));
child.on("error", (error) => fail(`cannot start ${binary}: ${error.message}`));
child.on("exit", (code, signal) => process.exit(code ?? 128 + (signal ? constants.signals[signal] : 0)));
