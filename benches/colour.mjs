// Saves a colour under `watch`, again and again, and prints the seconds until the open page showed each.

import { readFileSync, writeFileSync } from "node:fs";
import { inBrowser, prototypeOf } from "../tests/node/browser.mjs";

const [address, project] = process.argv.slice(2);
const tokens = JSON.parse(readFileSync(`${project}/tokens.json`, "utf8"));

await inBrowser(async (page) => {
  await page.goto(`${address}#pages`);
  await page.frameLocator(".stage iframe").locator("main").waitFor();
  const frame = await prototypeOf(page);
  const delays = [];
  for (let step = 1; step <= 5; step++) {
    await page.locator(".pulse", { hasText: "Watching" }).waitFor({ timeout: 600_000 });
    const color = `${tokens.color.primary.$value.slice(0, 6).toLowerCase()}${step}`;
    tokens.color.primary.$value = color;
    const shown = frame.waitForFunction((wanted) => getComputedStyle(document.documentElement).getPropertyValue("--color-primary") === wanted && Date.now(), color);
    await page.waitForTimeout(200);
    const saved = Date.now();
    writeFileSync(`${project}/tokens.json`, JSON.stringify(tokens));
    delays.push(((await (await shown).jsonValue()) - saved) / 1000);
    await page.waitForTimeout(1000);
  }
  console.log(JSON.stringify(delays));
});
