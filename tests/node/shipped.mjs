// A drafted product that app.mjs has built: its addresses work, its own tests pass, and they fail once it is broken.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { preview } from "vite";
import { inBrowser } from "./browser.mjs";
import { runTests } from "./playwright.mjs";

const [app] = process.argv.slice(2);
const server = await preview({ root: app, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
const [base] = server.resolvedUrls.local;

await inBrowser(async (page, errors) => {
  const heading = (name) => page.getByRole("heading", { level: 1, name, exact: true }).waitFor();
  await page.goto(`${base}pieces/pieces-3`);
  await heading("Piece 103");
  await page.getByRole("button", { name: "Reopen" }).click();
  await page.reload();
  await page.getByRole("button", { name: "Mark as done" }).waitFor();
  await page.goto(`${base}pieces/pieces-3?reset`);
  await page.getByRole("button", { name: "Reopen" }).waitFor();
  await page.goto(`${base}pieces/none`);
  await heading("There is no such entry");
  await page.goto(`${base}#/settings`);
  await heading("Settings");
  assert.equal(page.url(), `${base}settings`);
  assert.deepEqual(errors, []);
}).finally(() => server.close());

const sound = await runTests(app);
assert.match(sound.stdout, /2 passed/, sound.stderr);

const action = `${app}/src/data/actions/save-pieces.ts`;
writeFileSync(action, readFileSync(action, "utf8").replace("Object.assign(entry,", "Object.assign({ ...entry },"));
// Playwright does not always name the step, so the failure is known by the words that it missed.
assert.match((await runTests(app, "--project=desktop")).stdout, /Expected pattern: .*Piece.*Checked.*morning[^]*1 failed/);
