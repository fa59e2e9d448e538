// One sandboxed frame of the gallery. It is told what to show, and tells the gallery where the user goes and what they
// store. The gallery keeps both, so that Back and a reload work.

import { createRoot, type Root } from "react-dom/client";
import { element, link, type Bundle } from "./modules";
import previewCss from "./preview.css";
import { product } from "./product";
import { pagePath, pathClicked, screenOf, startRouter, type Router } from "./router";
import { resetStorage, type Stored } from "./storage";

export interface Project {
  /** A script whose value is the bundle. */
  code: string;
  css: string;
  language: string;
  /** The first screen. */
  home: string;
}

export interface Showing {
  /** A path of the product, or else `module` is a component's file. */
  path?: string;
  module?: string;
  /** An alternate state's id. It always starts from the samples. */
  state?: string | undefined;
  /** What the user has stored so far. It is taken when the product starts, and again whenever `resets` changes. */
  stored?: Stored;
  resets?: number;
}

/** What a frame tells the gallery. */
export interface Report {
  go?: { path: string; replace: boolean };
  /** The path to go to, if there is nothing to go back to. */
  back?: string;
  stored?: Stored;
  height?: number;
}

const sheet = document.head.appendChild(document.createElement("style"));
const container = document.body.appendChild(document.createElement("div"));
let project: Project | undefined;
let showing: Showing | undefined;
let stored: Stored = {};
let router: Router | undefined;
let root: Root | undefined;

const report = (news: Report): void => parent.postMessage(news, "*");

function fail(error: unknown): void {
  const message = document.createElement("pre");
  message.style.cssText = "margin:24px;white-space:pre-wrap;font:14px/1.5 monospace";
  message.textContent = `This does not render.\n\n${error instanceof Error ? error.message : String(error)}`;
  root = undefined;
  setTimeout(() => root ?? container.replaceChildren(message));
}

/** Pages of the first edition may read the address from `location`. */
function arrive(path: string): void {
  if (location.hash !== `#${path}`) location.replace(`#${path}`);
  router?.go(path, true);
}

function go(path: string, replace = false): void {
  if (showing?.module) return;
  if (showing && !showing.state) {
    showing.path = path;
    arrive(path);
  }
  report({ go: { path, replace } });
}

function start(): void {
  if (!project || !showing) return;
  const { path = "/", module, state } = showing;
  const { home, code } = project;
  root?.unmount();
  root = createRoot(container, { onUncaughtError: fail });
  if (module || state) resetStorage();
  else resetStorage(stored, (now) => report({ stored: (stored = now) }));
  router = startRouter(path, { go, back: (otherwise) => report({ back: otherwise }) });
  arrive(path);
  try {
    // oxlint-disable-next-line no-eval -- Running generated code is what this sandbox is for.
    const require = link((0, eval)(code) as Bundle);
    if (module) root.render(element(require(module), "Preview"));
    else if (state) root.render(element(require(pagePath(screenOf(path) || home)), `States.${state}`));
    else root.render(product({ require, router, home, has: () => true }));
  } catch (error) {
    fail(error);
  }
  scrollTo(0, 0);
}

function show(next: Showing): void {
  const last = showing;
  showing = next;
  if (!last || last.resets !== next.resets) stored = next.stored ?? {};
  const isSameRun = last && last.resets === next.resets && last.module === next.module && last.state === next.state;
  if (isSameRun && root && !next.state) arrive(next.path ?? "/");
  else if (!isSameRun || last.path !== next.path) start();
}

/** Under `watch` this happens after each build. The same code keeps the page's state. */
function load(next: Project): void {
  const isSameCode = project?.code === next.code;
  project = next;
  sheet.textContent = next.css + previewCss;
  document.documentElement.lang = next.language;
  if (!isSameCode) start();
}

addEventListener("message", ({ source, data }: MessageEvent<{ mode?: string; showing?: Showing; modules?: Project }>) => {
  if (source !== parent) return;
  if (data.mode) document.documentElement.dataset["mode"] = data.mode;
  if (data.modules) load(data.modules);
  if (data.showing) show(data.showing);
});
addEventListener("click", (event) => {
  const path = pathClicked(event);
  if (path === undefined) return;
  event.preventDefault();
  go(path);
});
// Code may also set `location.hash` itself. Any other address is an anchor within the page.
addEventListener("hashchange", () => {
  if (location.hash.startsWith("#/") && location.hash.slice(1) !== router?.path()) go(location.hash.slice(1), true);
});
addEventListener("submit", (event) => event.preventDefault());
new ResizeObserver(() => report({ height: container.scrollHeight })).observe(container);
