// A drafted product in the gallery: records, Back, state that outlasts a reload, Reset, downloads, and the filmstrip.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inBrowser, prototypeOf, violations } from "./browser.mjs";

const [project] = process.argv.slice(2);
const gallery = `file://${project}/out/gallery/index.html`;

await inBrowser(async (page, errors) => {
  await page.goto(`${gallery}#pages`);
  let frame = await prototypeOf(page);
  // The frame is scaled to fit, which a pointer's coordinates would have to allow for.
  const press = (role, name) => frame.getByRole(role, { name, exact: true }).first().press("Enter");
  const heading = (name) => frame.getByRole("heading", { level: 1, name, exact: true }).waitFor();
  await heading("Pieces");
  assert.equal(await frame.evaluate(() => innerWidth), 390);

  await press("link", "Open Piece 103");
  await heading("Piece 103");
  await page.waitForURL(/pieces-3/);
  await page.reload();
  frame = await prototypeOf(page);
  await heading("Piece 103");
  await page.goBack();
  await heading("Pieces");

  await press("link", "New piece");
  await frame.getByRole("textbox", { name: "Title" }).fill("Blue jug");
  await press("button", "Save");
  await press("link", "Pieces");
  await frame.getByRole("link", { name: "Open Blue jug" }).waitFor();
  await page.waitForURL(/#pages\/pieces$/);
  await page.reload();
  frame = await prototypeOf(page);
  await frame.getByRole("link", { name: "Open Blue jug" }).waitFor();
  await page.getByRole("button", { name: "Reset" }).click();
  await frame.getByRole("link", { name: "Open Blue jug" }).waitFor({ state: "detached" });

  const [download] = await Promise.all([page.waitForEvent("download"), press("link", "Export")]);
  assert.equal(download.suggestedFilename(), "stock.csv");

  await page.goto(`${gallery}#pages/pieces/@%2Fnone`);
  await heading("There is no such entry");

  await page.getByRole("link", { name: "Journeys" }).click();
  const { steps } = JSON.parse(readFileSync(`${project}/journeys/first-visit.json`, "utf8"));
  await page.getByText(`Passes in ${steps.length} steps`).waitFor();
  assert.equal(await page.locator(".film img").count(), steps.length);
  assert.deepEqual(await violations(page), []);
  assert.deepEqual(errors, []);
});
