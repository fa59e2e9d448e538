// Builds an exported Astro site and opens each route, in another time zone and language than the build's. Nothing may
// fail to hydrate or to load, and no link may lead nowhere. Given two names, a button of the first must become the second.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { install, run, serve } from "./installed.mjs";
import { launch } from "./browser.mjs";

const [site, button, pressed] = process.argv.slice(2);
install(site);
await run(site, "astro", "build");
const screens = readdirSync(`${site}/src/pages`).map((name) => name.replace(".astro", "")).filter((name) => !["index", "404"].includes(name));
const server = await serve(`${site}/dist`);
const browser = await launch();
try {
  const page = await browser.newPage({ timezoneId: "Pacific/Auckland", locale: "de-DE" });
  page.setDefaultTimeout(60_000);
  const [errors, withScripts] = [[], []];
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  page.on("pageerror", (error) => errors.push(error.message));
  for (const screen of [...screens, ""]) {
    await page.goto(`${server.address}/${screen}`);
    await page.waitForFunction(() => !document.querySelector("astro-island[ssr]") && document.body.innerText.trim() !== "");
    if (screen && (await page.locator("script").count()) > 0) withScripts.push(screen);
    await page.evaluate(() => Promise.all([...document.images].map((image) => Object.assign(image, { loading: "eager" }).decode())));
    const links = await page.locator("a[href]").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
    assert.deepEqual(links.filter((link) => link.startsWith("#/") || (link.startsWith("/") && !["", ...screens].includes(link.slice(1).split("?")[0]))), []);
    assert.notEqual(await page.evaluate(() => getComputedStyle(document.documentElement).getPropertyValue("--color-primary")), "");
    assert.deepEqual(errors, [], screen);
  }
  if (button) {
    await page.getByRole("button", { name: button }).click();
    await page.getByRole("button", { name: pressed }).waitFor();
  }
  console.log(`with scripts: ${withScripts.join(" ")}`);
} finally {
  await browser.close();
  await server.close();
}
