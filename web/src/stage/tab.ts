// The tab that every subject is shown in: what is loaded, what has gone wrong in it, and bringing it to rest.

import { seedRandom } from "../runtime/determinism";
import type { Bundle } from "../runtime/modules";
import previewCss from "../runtime/preview.css";
import { restAnimations, turn, withVirtualClock } from "./clock";
import type { Tolerances } from "./fidelity";
import type { Frame } from "./figma";
import { finding, type Finding } from "./finding";
import type { CreateRenderer, Renderer } from "./renderer";

export interface Subject {
  css: string;
  language: string;
  entry: string;
  is_page: boolean;
  /** A static document, shown in place of any module. */
  html: string | null;
  /** The first is where the product opens. */
  screens: string[];
  /** For each screen whose address names a record: the entity, and whether a link must name one. */
  records: Record<string, { entity: string; required: boolean }>;
  /** Each `data-el` that the entry's source has. */
  tags: string[];
  /** What Figma says of the subject at each width, if it was designed there. */
  frames: Frame[] | null;
  /** The roles of text and fill whose contrast is checked in the tokens. */
  pairs: [string, string][];
  tolerances: Tolerances;
}

const MOST_COMMITS = 60;

const style = (): HTMLStyleElement => document.head.appendChild(document.createElement("style"));
const [fontSheet, sheet] = [style(), style()];
export const container = document.createElement("div");
export let subject: Subject;
export let bundle: Bundle;
export let renderer: Renderer | undefined;
export const faults: Finding[] = [];

function record(check: string, message: string, hint: string, stack = "", at: Element | null = null): void {
  faults.push({ ...finding(check, "error", at, message, hint), stack });
}

export function thrown(error: unknown): void {
  record("runtime", String(error), "mend the effect, timer or handler that throws", error instanceof Error ? error.stack : "");
}

export function watchForFaults(): void {
  addEventListener("error", (event) => {
    // The browser's own notice that it put off a report of sizes, which is no fault.
    if (!event.message?.startsWith("ResizeObserver loop")) thrown(event.error ?? event.message);
  });
  addEventListener("unhandledrejection", (event) => thrown(event.reason));
  addEventListener("securitypolicyviolation", ({ blockedURI, target }) => {
    record("network", `it tries to load ${blockedURI}`, "pages have no network: use sample data and inline SVG", "", target instanceof Element ? target : null);
  });
  console.error = (format: unknown, ...rest: unknown[]) => {
    const filled = String(format).replace(/%[sodc]/g, () => String(rest.shift() ?? ""));
    const message = [filled, ...rest].join(" ").replace(/\s+/g, " ").replace(/See https:\S+ for more information\./, "");
    record("console", message.slice(0, 400).trim(), "mend what the message names", new Error().stack);
  };
  Error.stackTraceLimit = 40;
  Object.assign(globalThis, { RTCPeerConnection: undefined });
}

export function setFonts(css: string): void {
  fontSheet.textContent = css;
}

export function load(next: Subject, code: Bundle, startReact: () => void): void {
  clear();
  [subject, bundle, renderer] = [next, code, undefined];
  faults.length = 0;
  sheet.textContent = `${next.css}${previewCss}* { caret-color: transparent !important; scroll-behavior: auto !important; }`;
  document.documentElement.lang = next.language;
  if (next.html !== null) return;
  startReact();
  renderer = (globalThis as unknown as { createRenderer: CreateRenderer }).createRenderer(code, next.entry, next.is_page, thrown);
}

export function clear(mode = "light"): void {
  renderer?.unmount();
  container.replaceChildren();
  document.body.replaceChildren(container);
  for (const element of [document.documentElement, document.body, container]) {
    for (const name of ["class", "style", "aria-hidden"]) element.removeAttribute(name);
  }
  document.documentElement.dataset["mode"] = mode;
  seedRandom();
  scrollTo(0, 0);
}

export async function rest(): Promise<void> {
  container.getBoundingClientRect();
  await document.fonts.ready;
  await Promise.allSettled([...document.images].map((image) => Object.assign(image, { loading: "eager" }).decode()));
  // Observers of size and visibility report only after a frame.
  await new Promise(requestAnimationFrame);
  await turn();
  await turn();
  restAnimations();
}

/** Does something to the page, and lets all that follows from it happen. */
export async function settled(work: () => void): Promise<void> {
  await withVirtualClock(work, renderer?.flush ?? ((run) => run())).catch(thrown);
  await untilEffectsEnd();
  await rest();
}

/** It counts renders and not time, so a busy machine finds what an idle one does. */
async function untilEffectsEnd(): Promise<void> {
  const first = renderer?.commits() ?? 0;
  for (let last = -1; renderer && renderer.commits() !== last; ) {
    last = renderer.commits();
    if (last - first > MOST_COMMITS) {
      record("runtime", "an effect never ends: the page renders again and again by itself", "give the effect that sets state a list of what it depends on");
      return renderer.unmount();
    }
    for (let turns = 0; turns < 4; turns++) await turn();
  }
}
