// An exported app passes tsc and vite, and each route opens with no error, laid out and coloured as in the gallery.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { preview } from "vite";
import { inBrowser } from "./browser.mjs";
import { looksAsInGallery } from "./likeness.mjs";

const [app, project] = process.argv.slice(2);
const read = (path) => JSON.parse(readFileSync(path, "utf8"));

// The tests install the very versions that the export pins, so that no test needs a registry.
const installed = fileURLToPath(new URL("../node_modules", import.meta.url));
const { dependencies, devDependencies } = read(`${app}/package.json`);
for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies })) assert.equal(read(`${installed}/${name}/package.json`).version, version, name);
symlinkSync(installed, `${app}/node_modules`);
execFileSync("npm", ["run", "build"], { cwd: app, stdio: "inherit" });

const server = await preview({ root: app, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
await inBrowser(async (page, errors) => {
  await looksAsInGallery(page, `${server.resolvedUrls.local[0]}#/`, project);
  assert.deepEqual(errors, []);
}).finally(() => server.close());
