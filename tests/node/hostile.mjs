// Markup in a brief or an answer is shown as it was written, and never runs.

import assert from "node:assert/strict";
import { eachView, inBrowser } from "./browser.mjs";

const [index, text] = process.argv.slice(2);

await inBrowser(async (page, errors) => {
  await page.goto(`file://${index}`);
  await eachView(page, async (view) => {
    if (["brief", "concept", "style"].includes(view)) await page.locator("main").getByText(text).first().waitFor();
    if (["pages", "style"].includes(view)) await page.frameLocator("main iframe").first().getByText(text).first().waitFor();
    assert.equal(await page.locator('img[src="x"]').count(), 0, view);
  });
  assert.deepEqual(errors, []);
});
