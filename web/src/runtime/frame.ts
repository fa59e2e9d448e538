// One sandboxed frame of the gallery. Its address says what to show: `#/<screen>` or `#:<module>`,
// with `?view=` for an alternate state. Links between screens therefore just work.

import { createRoot, type Root } from "react-dom/client";
import { element, link, type Bundle, type Require } from "./modules";
import previewCss from "./preview.css";
import { resetStorage } from "./storage";

export interface Project extends Bundle {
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

function fail(error: unknown): void {
  const message = document.createElement("pre");
  message.style.cssText = "margin:24px;white-space:pre-wrap;font:14px/1.5 monospace";
  message.textContent = `This does not render.\n\n${error instanceof Error ? error.message : String(error)}`;
  setTimeout(() => container.replaceChildren(message));
}

function show(): void {
  const [, kind = "/", name = "", query = ""] = /^#([/:])([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  // Any other address is an anchor within the page.
  if (!project || !require || (root && !/^#[/:]/.test(location.hash))) return;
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

/** `modules.js` calls this, again after each build under `watch`. Same code keeps the page's state. */
function load(next: Project): void {
  const code = (of?: Project): string => Object.values(of?.modules ?? {}).join();
  const isSameCode = code(project) === code(next);
  project = next;
  sheet.textContent = next.css + previewCss;
  document.documentElement.lang = next.language;
  if (isSameCode && root) return;
  require = link(next);
  show();
}

addEventListener("message", ({ source, data }: MessageEvent<{ mode?: string; reload?: string; hash?: string }>) => {
  if (source !== parent) return;
  if (data.mode) document.documentElement.dataset["mode"] = data.mode;
  if (data.hash && data.hash !== location.hash) location.replace(data.hash);
  if (!data.reload) return;
  const script = Object.assign(document.createElement("script"), { src: `modules.js?${data.reload}` });
  script.addEventListener("load", () => script.remove());
  document.head.append(script);
  document.querySelector("link[data-fonts]")?.setAttribute("href", `fonts.css?${data.reload.split("-")[1]}`);
});
addEventListener("hashchange", show);
addEventListener("submit", (event) => event.preventDefault());
new ResizeObserver(() => parent.postMessage({ height: container.scrollHeight }, "*")).observe(container);
document.documentElement.dataset["mode"] = new URLSearchParams(location.search).get("mode") ?? "light";
resetStorage();
Object.assign(globalThis, { loadProject: load });
