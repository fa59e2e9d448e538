// Chromium for the scripts beside this one, with every console error and dialog noted.

import { existsSync, readFileSync } from "node:fs";
import { chromium } from "playwright-core";

const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const onPath = NAMES.flatMap((name) => process.env.PATH.split(":").map((folder) => `${folder}/${name}`));

export const executablePath = process.env.DESIGN_BROWSER || onPath.find(existsSync);
export const launch = () => chromium.launch({ executablePath });

export async function inBrowser(work) {
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    page.setDefaultTimeout(60_000);
    const errors = [];
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("dialog", (dialog) => errors.push(`a dialog: ${dialog.message()}`) && dialog.dismiss());
    await work(page, errors);
  } finally {
    await browser.close();
  }
}

export async function violations(page) {
  await page.evaluate(readFileSync(new URL("../../web/node_modules/axe-core/axe.min.js", import.meta.url), "utf8"));
  const values = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const result = await page.evaluate((runOnly) => globalThis.axe.run({ runOnly, iframes: false, preload: false }), { type: "tag", values });
  return result.violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`));
}

export async function eachView(page, look) {
  await page.getByRole("navigation", { name: "Views" }).waitFor();
  for (const link of await page.getByRole("navigation", { name: "Views" }).getByRole("link").all()) {
    const view = (await link.getAttribute("href")).slice(1);
    await link.click();
    await page.locator(`main.view-${view} h1`).waitFor();
    await look(view);
  }
}

export const prototypeOf = async (page) => (await page.locator(".stage iframe").elementHandle()).contentFrame();
