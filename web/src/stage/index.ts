// What runs in a warm Chromium tab: it shows one view at a time, at rest, and measures it.

import { freezeDate, seedRandom } from "../runtime/determinism";
import type { Bundle } from "../runtime/modules";
import previewCss from "../runtime/preview.css";
import { resetStorage } from "../runtime/storage";
import { accessibility } from "./accessibility";
import { restAnimations, turn, withVirtualClock } from "./clock";
import { elementMap, links, tokens, type Placed, type Tolerances } from "./fidelity";
import { finding, isVisible, type Finding } from "./finding";
import { blank, overflow, text } from "./geometry";
import type { CreateRenderer, Renderer } from "./renderer";

interface Subject {
  css: string;
  language: string;
  entry: string;
  is_page: boolean;
  /** A static document, shown in place of any module. */
  html: string | null;
  screens: string[];
  /** Each `data-el` that the entry's source has. */
  tags: string[];
  /** The roles of text and fill whose contrast is checked in the tokens. */
  pairs: [string, string][];
  tolerances: Tolerances;
}

const TALLEST = 6000;
const CONTROLS = "button:enabled, a[href], input:enabled, select:enabled, textarea:enabled, summary, [tabindex='0']";

const style = (): HTMLStyleElement => document.head.appendChild(document.createElement("style"));
const [fontSheet, sheet] = [style(), style()];
const container = document.createElement("div");
let subject: Subject;
let renderer: Renderer | undefined;
let faults: Finding[] = [];

function record(check: string, message: string, hint: string, stack = "", at: Element | null = null): void {
  faults.push({ ...finding(check, "error", at, message, hint), stack });
}

function thrown(error: unknown): void {
  record("runtime", String(error), "mend the effect, timer or handler that throws", error instanceof Error ? error.stack : "");
}

function watchForFaults(): void {
  addEventListener("error", (event) => thrown(event.error ?? event.message));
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
  Object.assign(globalThis, { alert: () => {}, confirm: () => false, prompt: () => null, open: () => null, RTCPeerConnection: undefined });
}

function clear(): void {
  renderer?.unmount();
  container.replaceChildren();
  document.body.replaceChildren(container);
  for (const element of [document.documentElement, document.body]) {
    for (const name of ["class", "style"]) element.removeAttribute(name);
  }
  scrollTo(0, 0);
}

async function rest(): Promise<void> {
  container.getBoundingClientRect();
  await document.fonts.ready;
  await Promise.allSettled([...document.images].map((image) => Object.assign(image, { loading: "eager" }).decode()));
  // Observers of size and visibility report only after a frame.
  await new Promise(requestAnimationFrame);
  await turn();
  await turn();
  restAnimations();
}

const stage = {
  setFonts(css: string): void {
    fontSheet.textContent = css;
  },

  /** Returns the names of the subject's views. */
  load(next: Subject, bundle: Bundle, startReact: () => void): string[] {
    clear();
    [subject, faults, renderer] = [next, [], undefined];
    sheet.textContent = `${next.css}${previewCss}* { caret-color: transparent !important; scroll-behavior: auto !important; }`;
    document.documentElement.lang = next.language;
    if (next.html !== null) return ["default"];
    startReact();
    renderer = (globalThis as unknown as { createRenderer: CreateRenderer }).createRenderer(bundle, next.entry, next.is_page, thrown);
    return renderer.views();
  },

  async show(view: string, mode: string): Promise<void> {
    clear();
    seedRandom();
    resetStorage();
    document.documentElement.dataset["mode"] = mode;
    if (renderer) await withVirtualClock(() => renderer?.mount(view, container), renderer.flush).catch(thrown);
    else container.innerHTML = subject.html ?? "";
    await rest();
  },

  async measure(map: Placed[], mode: string): Promise<Finding[]> {
    const found = faults.splice(0);
    if (!renderer || (found.length > 0 && container.childElementCount === 0)) return found;
    if (mode !== "light") return [...found, ...(await accessibility(container, subject.pairs, ["color-contrast"]))];
    const variables = [...new Set(subject.css.match(/--[\w-]+(?=:)/g))];
    found.push(...blank(container), ...overflow(container), ...text(container), ...links(container, subject.screens));
    found.push(...elementMap(container, map, subject.tags, subject.tolerances), ...tokens(container, variables, subject.tolerances));
    return [...found, ...(await accessibility(container, subject.pairs)), ...faults.splice(0)];
  },

  /** Readies the page for a full-length shot, and returns its height. */
  frame(): number {
    restAnimations();
    const isFloating = (element: Element): boolean => getComputedStyle(element).position === "fixed";
    const floating = [...container.querySelectorAll<HTMLElement>("*")].filter(isFloating);
    const whole = subject.is_page || floating.length > 0 ? document.documentElement.scrollHeight : container.scrollHeight;
    const height = Math.min(Math.max(Math.ceil(whole), 48), TALLEST);
    // A bar fixed or stuck to the bottom of the window would otherwise lie across the middle of the picture.
    for (const element of floating.filter((each) => each.getBoundingClientRect().top > innerHeight / 2)) {
      element.style.setProperty("transform", `translateY(${height - innerHeight}px)`);
    }
    for (const element of container.querySelectorAll<HTMLElement>("*")) {
      const { position, bottom } = getComputedStyle(element);
      if (position === "sticky" && bottom !== "auto") element.style.setProperty("bottom", "auto");
    }
    restAnimations();
    return height;
  },

  /** The middle of the first control in the window, which is focused if asked. */
  control(focus: boolean): [number, number] | null {
    const isShown = (element: Element): boolean => isVisible(element) && element.getBoundingClientRect().bottom < innerHeight;
    const control = [...container.querySelectorAll<HTMLElement>(CONTROLS)].find(isShown);
    if (!control) return null;
    if (focus) control.focus({ preventScroll: true, focusVisible: true } as FocusOptions);
    const { x, y, width, height } = control.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  },

  rest,
};

const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; font-src data:; form-action 'none'";
document.head.append(Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content: policy }));
watchForFaults();
freezeDate();
Object.assign(globalThis, { stage });
