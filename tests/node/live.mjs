// The gallery under `watch`: a saved colour shows by itself, steering works, and a generated page cannot steer.

import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { eachView, inBrowser, prototypeOf, violations } from "./browser.mjs";

const [address, project] = process.argv.slice(2);
const tokens = () => JSON.parse(readFileSync(`${project}/tokens.json`, "utf8"));

await inBrowser(async (page, errors) => {
  await page.goto(address);
  await eachView(page, async (view) => assert.deepEqual(await violations(page), [], view));
  await page.getByRole("link", { name: "Pages", exact: true }).click();
  await page.frameLocator(".stage iframe").getByText("Twelve crates by the door").waitFor();
  await page.evaluate(() => (globalThis.isSamePage = true));
  const frame = await prototypeOf(page);
  const shows = (...pair) => frame.waitForFunction(([name, wanted]) => getComputedStyle(document.documentElement).getPropertyValue(name) === wanted, pair);
  const edited = tokens();
  const save = (group, name, value) => {
    edited[group][name].$value = value;
    writeFileSync(`${project}/tokens.json`, JSON.stringify(edited));
  };

  // A colour does not wait for the gallery to be made again. Anything else does.
  await page.route("**/data.js?*", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  save("color", "primary", "#7a1f5c");
  await shows("--color-primary", "#7a1f5c");
  await page.unrouteAll();
  save("radius", "md", "7px");
  await shows("--radius-md", "7px");
  await shows("--color-primary", "#7a1f5c");
  assert.ok(await page.evaluate(() => globalThis.isSamePage));

  await page.getByRole("button", { name: "Note" }).click();
  await page.keyboard.type("Make it louder");
  await page.keyboard.press("Enter");
  // Nothing is saved, and so nothing is spent, until the estimate has been agreed to.
  const offer = page.getByRole("alertdialog", { name: "What this will cost" });
  assert.match(await offer.innerText(), /This makes 1 request, about \$0\.\d\d\./);
  assert.deepEqual(await violations(page), []);
  await offer.getByRole("button", { name: "Cancel" }).click();
  assert.ok(!existsSync(`${project}/notes/page/stock.md`));
  await page.getByRole("button", { name: "Save note" }).click();
  await offer.getByRole("button", { name: "Go ahead" }).click();
  await page.locator("blockquote", { hasText: "Make it louder" }).waitFor();
  assert.deepEqual(errors, []);

  const token = await page.locator('meta[name="design-token"]').getAttribute("content");
  const reach = await frame.evaluate(async (known) => {
    const body = JSON.stringify({ action: "note", node: "shop/page/stock", text: "Forged" });
    const attempts = [async () => parent.document.title, () => fetch("index.html"), () => fetch("/steer", { method: "POST", headers: { "x-design-token": known }, body })];
    return (await Promise.allSettled(attempts.map((attempt) => attempt()))).map(({ status }) => status);
  }, token);
  assert.deepEqual(reach, ["rejected", "rejected", "rejected"]);

  await page.getByRole("link", { name: "Style", exact: true }).click();
  const second = page.locator(".candidates > li").nth(1);
  await second.getByRole("button", { name: /^Pick/ }).click();
  await second.getByText("Picked").or(offer).waitFor();
  if (await offer.isVisible()) await offer.getByRole("button", { name: "Go ahead" }).click();
  await second.getByText("Picked").waitFor();
  const { candidates } = JSON.parse(readFileSync(`${project}/style/1/candidates.json`, "utf8"));
  assert.equal(tokens().color.primary.$value, candidates[1].tokens.color.primary);
});
