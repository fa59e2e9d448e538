// An exported app passes tsc and vite, and each route opens with no error, laid out and coloured as in the gallery.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { preview } from "vite";
import { inBrowser, prototypeOf } from "./browser.mjs";

const [app, project] = process.argv.slice(2);
const read = (path) => JSON.parse(readFileSync(path, "utf8"));

// The tests install the very versions that the export pins, so that no test needs a registry.
const installed = fileURLToPath(new URL("../node_modules", import.meta.url));
const { dependencies, devDependencies } = read(`${app}/package.json`);
for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies })) assert.equal(read(`${installed}/${name}/package.json`).version, version, name);
symlinkSync(installed, `${app}/node_modules`);
execFileSync("npm", ["run", "build"], { cwd: app, stdio: "inherit" });

async function look(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
  if (url.startsWith("file:")) await page.getByRole("button", { name: "desktop", exact: true }).click();
  const frame = url.startsWith("file:") ? await prototypeOf(page) : page;
  await frame.locator("main").first().waitFor();
  await frame.waitForFunction(() => innerWidth === 1440);
  return frame.evaluate(async () => {
    document.body.getBoundingClientRect();
    await document.fonts.ready;
    for (const animation of document.getAnimations()) animation.cancel();
    return [...document.querySelectorAll("[data-el], h1, h2, nav a, button")].map((element) => {
      const [{ x, y, width, height }, style] = [element.getBoundingClientRect(), getComputedStyle(element)];
      return { what: `${element.localName} ${element.dataset.el}`, box: [x, y, width, height], type: [style.color, style.fontSize, style.fontFamily] };
    });
  });
}

const server = await preview({ root: app, logLevel: "silent", preview: { host: "127.0.0.1", port: 0 } });
await inBrowser(async (page, errors) => {
  await page.clock.setFixedTime("2026-03-17T09:41:00Z");
  for (const { id } of read(`${project}/ia/sitemap.json`).screens) {
    const [shipped, shown] = [await look(page, `${server.resolvedUrls.local[0]}#/${id}`), await look(page, `file://${project}/out/gallery/index.html#pages/${id}`)];
    assert.ok(shipped.length > 3 && shipped.length === shown.length, id);
    for (const [index, { what, box, type }] of shipped.entries()) {
      assert.deepEqual(type, shown[index].type, `${id}: ${what}`);
      assert.ok(box.every((value, side) => Math.abs(value - shown[index].box[side]) <= 1), `${id}: ${what} is at ${box}, and in the gallery at ${shown[index].box}`);
    }
  }
  assert.deepEqual(errors, []);
}).finally(() => server.close());
