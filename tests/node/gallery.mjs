// The gallery from disk: every view, wide and narrow; the prototype; search; the lightbox.

import assert from "node:assert/strict";
import { eachView, inBrowser, violations } from "./browser.mjs";

await inBrowser(async (page, errors) => {
  await page.goto(`file://${process.argv[2]}`);
  for (const width of [390, 1440]) {
    await page.setViewportSize({ width, height: 900 });
    await eachView(page, async (view) => {
      assert.deepEqual(await violations(page), [], `${view} at ${width}`);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${view} overflows at ${width}`);
    });
  }

  await page.keyboard.press("/");
  await page.keyboard.type("stock page");
  await page.keyboard.press("Enter");
  const prototype = page.frameLocator(".stage iframe");
  await prototype.getByText("Twelve crates by the door").waitFor();
  await prototype.getByRole("link", { name: "Settings" }).first().press("Enter");
  await page.waitForURL(/#pages\/settings/);
  const toggle = prototype.getByRole("switch").first();
  const wasOn = await toggle.isChecked();
  await toggle.press("Space");
  assert.notEqual(await toggle.isChecked(), wasOn);

  await page.getByRole("link", { name: "Components" }).click();
  await page.frameLocator("main iframe").first().getByText("Corner Shop").first().waitFor();

  await page.getByRole("link", { name: /^Changes/ }).click();
  await page.getByRole("button").filter({ has: page.locator("img") }).first().press("Enter");
  assert.ok(await page.locator("dialog img").evaluate(async (image) => (await image.decode(), image.naturalWidth > 300)));
  await page.keyboard.press("Escape");
  await page.locator("dialog").waitFor({ state: "detached" });
  assert.deepEqual(errors, []);
});
