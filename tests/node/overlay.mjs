// The gallery lays a page over its Figma frame, and every view of such a project works.

import assert from "node:assert/strict";
import { eachView, inBrowser, violations } from "./browser.mjs";

const [project] = process.argv.slice(2);

await inBrowser(async (page, errors) => {
  await page.goto(`file://${project}/out/gallery/index.html`);
  await eachView(page, async (view) => assert.deepEqual(await violations(page), [], view));
  await page.getByRole("link", { name: "Components", exact: true }).click();
  await page.getByRole("heading", { name: "route-card" }).waitFor();
  await page.getByRole("link", { name: "Figma", exact: true }).click();
  const [built, frame] = [page.getByRole("img", { name: "as built" }), page.getByRole("img", { name: "The frame" })];
  const style = (name) => built.evaluate((image, property) => getComputedStyle(image)[property], name);
  await page.getByRole("slider").fill("25");
  assert.match(await style("clipPath"), /75%/);
  await page.getByRole("button", { name: "difference" }).click();
  assert.equal(await style("mixBlendMode"), "difference");
  await page.getByRole("button", { name: "mobile" }).click();
  const widths = await Promise.all([built, frame].map((image) => image.evaluate((each) => each.decode().then(() => each.naturalWidth))));
  assert.deepEqual(widths, [390, 390]);
  assert.deepEqual(errors, []);
});
