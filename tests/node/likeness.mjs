// Holds the screens of a running app against the gallery's: the same elements, in the same boxes, colours and type.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { prototypeOf } from "./browser.mjs";

async function look(page, url) {
  await page.goto("about:blank");
  await page.goto(url);
  if (url.startsWith("file:")) await page.getByRole("button", { name: "desktop", exact: true }).click();
  const frame = url.startsWith("file:") ? await prototypeOf(page) : page;
  await frame.waitForFunction(() => document.querySelector("main") && !document.querySelector("[data-design='']"));
  await frame.waitForFunction(() => innerWidth === 1440);
  return frame.evaluate(async () => {
    document.body.getBoundingClientRect();
    await document.fonts.ready;
    await Promise.all([...document.images].map((image) => Object.assign(image, { loading: "eager" }).decode()));
    for (const animation of document.getAnimations()) animation.cancel();
    // A minifier may spell a colour otherwise.
    const pen = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
    const painted = (color) => {
      for (const fill of ["white", color]) Object.assign(pen, { fillStyle: fill }).fillRect(0, 0, 1, 1);
      return pen.getImageData(0, 0, 1, 1).data.join();
    };
    return [...document.querySelectorAll("[data-el], h1, h2, nav a, button")].map((element) => {
      const [{ x, y, width, height }, style] = [element.getBoundingClientRect(), getComputedStyle(element)];
      return { what: `${element.localName} ${element.dataset.el}`, box: [x, y, width, height], type: [painted(style.color), painted(style.backgroundColor), style.borderRadius, style.fontSize, style.fontFamily] };
    });
  });
}

/** `base` and a screen's id make its address. */
export async function looksAsInGallery(page, base, project) {
  await page.clock.setFixedTime("2026-03-17T09:41:00Z");
  for (const { id } of JSON.parse(readFileSync(`${project}/ia/sitemap.json`, "utf8")).screens) {
    const [shipped, shown] = [await look(page, `${base}${id}`), await look(page, `file://${project}/out/gallery/index.html#pages/${id}`)];
    assert.ok(shipped.length > 3 && shipped.length === shown.length, id);
    for (const [index, { what, box, type }] of shipped.entries()) {
      assert.deepEqual(type, shown[index].type, `${id}: ${what}`);
      assert.ok(box.every((value, side) => Math.abs(value - shown[index].box[side]) <= 1), `${id}: ${what} is at ${box}, and in the gallery at ${shown[index].box}`);
    }
  }
}
