// An exported app's one journey passes there, on both viewports.

import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { runTests } from "./playwright.mjs";

const [app] = process.argv.slice(2);
symlinkSync(fileURLToPath(new URL("../node_modules", import.meta.url)), `${app}/node_modules`);
assert.match((await runTests(app)).stdout, /2 passed/);
