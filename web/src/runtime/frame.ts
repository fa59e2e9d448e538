// One sandboxed frame of the gallery. Its address says what to show: `#/<screen>` or `#:<module>`,
// with `?view=` for an alternate state. Links between screens therefore just work.

import { createRoot, type Root } from "react-dom/client";
import { element, link, type Bundle, type Require } from "./modules";
import previewCss from "./preview.css";
import { resetStorage } from "./storage";

export interface Project {
  /** An expression whose value is the bundle. */
  code: string;
  css: string;
  language: string;
  /** The first screen. */
  home: string;
}

const sheet = document.head.appendChild(document.createElement("style"));
const container = document.body.appendChild(document.createElement("div"));
let project: Project | undefined;
let require: Require | undefined;
let root: Root | undefined;
let address = "";

function fail(error: unknown): void {
  const message = document.createElement("pre");
  message.style.cssText = "margin:24px;white-space:pre-wrap;font:14px/1.5 monospace";
  message.textContent = `This does not render.\n\n${error instanceof Error ? error.message : String(error)}`;
  setTimeout(() => container.replaceChildren(message));
}

function show(): void {
  const [, kind, name = "", query = ""] = /^#([/:])([^?]*)\??(.*)$/.exec(address) ?? [];
  if (!project || !require || !kind) return;
  const screen = name.split("/")[0] || project.home;
  const view = new URLSearchParams(query).get("view") ?? (kind === "/" ? "default" : "Preview");
  root?.unmount();
  root = createRoot(container, { onUncaughtError: fail });
  try {
    root.render(element(require(kind === "/" ? `pages/${screen}/page.tsx` : name), view));
  } catch (error) {
    fail(error);
  }
  scrollTo(0, 0);
  if (kind === "/") parent.postMessage({ screen, view }, "*");
}

/** Under `watch` this happens after each build. The same code keeps the page's state. */
function load(next: Project): void {
  const isSameCode = project?.code === next.code;
  project = next;
  sheet.textContent = next.css + previewCss;
  document.documentElement.lang = next.language;
  if (isSameCode) return;
  // oxlint-disable-next-line no-eval -- Running generated code is what this sandbox is for.
  require = link((0, eval)(next.code) as Bundle);
  show();
}

function follow(): void {
  // Any other address is an anchor within the page.
  if (!/^#[/:]/.test(location.hash)) return;
  address = location.hash;
  show();
}

addEventListener("message", ({ source, data }: MessageEvent<{ mode?: string; hash?: string; modules?: Project }>) => {
  if (source !== parent) return;
  if (data.mode) document.documentElement.dataset["mode"] = data.mode;
  if (data.modules) load(data.modules);
  if (data.hash && data.hash !== address) location.replace(data.hash);
});
addEventListener("hashchange", follow);
addEventListener("submit", (event) => event.preventDefault());
new ResizeObserver(() => parent.postMessage({ height: container.scrollHeight }, "*")).observe(container);
resetStorage();
