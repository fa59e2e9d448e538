// Builds an app that holds an export, with its own tools. The screens must look as in the gallery, and the journeys pass.
// A page of the app's own must keep its colours in both modes.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { inBrowser } from "./browser.mjs";
import { QUIET } from "./installed.mjs";
import { looksAsInGallery } from "./likeness.mjs";
import { freePort, runJourneys, runTests } from "./playwright.mjs";

const [folder, project] = process.argv.slice(2);
const tests = fileURLToPath(new URL("..", import.meta.url));
const read = (path) => JSON.parse(readFileSync(path, "utf8"));

// Next follows no link out of an app, so the app is built below the tests' own packages.
mkdirSync(`${tests}/scratch`, { recursive: true });
const app = mkdtempSync(`${tests}/scratch/app-`);
process.on("exit", () => rmSync(app, { recursive: true, force: true }));
cpSync(folder, app, { recursive: true, filter: (path) => !path.endsWith("node_modules") });
const { dependencies, devDependencies } = read(`${app}/package.json`);
for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies })) assert.equal(read(`${tests}/node_modules/${name}/package.json`).version, version, name);

const [env, port] = [{ ...process.env, ...QUIET }, await freePort()];
execFileSync("npm", ["run", "build"], { cwd: app, env, stdio: "inherit" });
const [tool, ...words] = dependencies.next ? ["next", "start", "--hostname"] : ["vite", "preview", "--host"];
const server = spawn(`${tests}/node_modules/.bin/${tool}`, [...words, "127.0.0.1", "--port", port], { cwd: app, env, stdio: ["ignore", "pipe", "inherit"] });
const base = `http://127.0.0.1:${port}/`;
await once(server.stdout, "data");

await inBrowser(async (page, errors) => {
  for (let tries = 0; tries < 300 && !(await fetch(base).catch(() => false)); tries++) await page.waitForTimeout(100);
  await looksAsInGallery(page, base, project);
  const [home, ...others] = read(`${project}/ia/sitemap.json`).screens.map(({ id }) => id);
  await page.goto(base + home);
  await page.locator("[data-design=live] main").waitFor();
  for (const link of new Set(await page.locator("a[href]").evaluateAll((all) => all.map((each) => each.getAttribute("href"))))) {
    if (!/^#[^/]/.test(link)) assert.ok([home, ...others].includes(link.split(/[/?]/)[1]) && link.startsWith("/") && (await fetch(new URL(link, base))).ok, link);
  }
  if (existsSync(`${app}/src/home.tsx`)) {
    await page.goto(base);
    await page.addStyleTag({ content: "* { transition: none !important }" });
    const style = (locator, name) => locator.evaluate((element, property) => getComputedStyle(element)[property], name);
    const own = page.getByRole("button", { name: "Its own button" });
    assert.deepEqual([await style(own, "backgroundColor"), await style(own, "borderRadius"), await style(own, "fontFamily")], ["rgb(91, 33, 182)", "6px", "Georgia, serif"]);
    assert.notEqual(await style(page.locator("h1"), "color"), await style(page.locator("body"), "color"));
    await page.evaluate(() => document.documentElement.classList.add("dark"));
    assert.deepEqual([await style(own, "backgroundColor"), await style(page.locator("body"), "backgroundColor")], ["rgb(196, 181, 253)", "rgb(16, 16, 20)"]);
  }
  assert.deepEqual(errors, []);
}).finally(() => server.kill());

const journeys = existsSync(`${app}/design-journeys`) ? runJourneys : existsSync(`${app}/tests`) && runTests;
if (journeys) {
  const { status, stdout, stderr } = await journeys(app);
  assert.equal(status, 0, stdout + stderr);
  console.log(stdout);
}
