// Shoots and audits every component and page of a built project with a new Chromium for each. Prints the time taken.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { launch, violations } from "../tests/node/browser.mjs";

const [project] = process.argv.slice(2);
const SIZES = { desktop: { width: 1440, height: 900 }, mobile: { width: 390, height: 844 } };
const files = readdirSync(project, { recursive: true }).filter((path) => path.endsWith(".tsx"));
const given = {};
for (const name of ["frame.js", "modules.js"]) runInNewContext(readFileSync(`${project}/out/gallery/${name}`, "utf8"), { loadFrames: (part) => Object.assign(given, part) });

function shotsOf(path) {
  const [folder, screen, , name] = path.replace(".tsx", "").split("/");
  const node = folder === "components" ? `shared-component/${screen}` : name ? `component/${screen}/${name}` : `page/${screen}`;
  return existsSync(`${project}/out/shots/${node}`) ? readdirSync(`${project}/out/shots/${node}`) : [];
}

async function shoot(path) {
  const browser = await launch();
  const page = await browser.newPage();
  await page.setContent(given.frame.replace("about:srcdoc", "about:blank"));
  const showing = path.endsWith("/page.tsx") ? { path: `/${path.split("/")[1]}` } : { module: path };
  await page.evaluate((message) => postMessage(message, "*"), { showing, modules: given.modules });
  await page.locator("body > div > *").first().waitFor({ state: "attached" });
  for (const shot of shotsOf(path)) {
    await page.setViewportSize(SIZES[shot.split(".")[0]]);
    if (!/hover|focus/.test(shot)) await violations(page);
    await page.screenshot({ fullPage: true, animations: "disabled" });
  }
  await browser.close();
}

const began = performance.now();
const pending = [...files];
// Two at a time, so that it has both cores, as `design` does.
await Promise.all([0, 1].map(async () => {
  while (pending.length > 0) await shoot(pending.pop());
}));
console.log(JSON.stringify({ artifacts: files.length, seconds: (performance.now() - began) / 1000 }));
