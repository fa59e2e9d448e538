// An exported app's one journey passes there, on both viewports.

import assert from "node:assert/strict";
import { install } from "./installed.mjs";
import { runTests } from "./playwright.mjs";

const [app] = process.argv.slice(2);
install(app);
const { stdout, stderr } = await runTests(app);
assert.match(stdout, /2 passed/, stdout + stderr);
