// React for the stage. It is evaluated anew for each artifact, because React gives each warning only once.

import { createElement, Profiler, type ReactElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { element, link, views, type Bundle, type Exports, type Spy } from "../runtime/modules";
import { product } from "../runtime/product";
import { pagePath, type Router } from "../runtime/router";

export interface Renderer {
  /** Of a module that is loaded afresh. */
  exportsOf(path: string): Exports;
  views(): string[];
  mount(view: string, container: Element): void;
  /** Runs every page of the bundle as one product. */
  mountProduct(container: Element, router: Router, home: string, spy: Spy): void;
  /** How often React has changed the page. */
  commits(): number;
  unmount(): void;
  flush(work: () => void): void;
}

function createRenderer(bundle: Bundle, entry: string, isPage: boolean, onError: (error: unknown) => void): Renderer {
  const exportsOf = (path: string): Exports => link(bundle, { traced: true })(path);
  let root: ReturnType<typeof createRoot> | undefined;
  let commits = 0;
  const render = (container: Element, make: () => ReactElement): void => {
    root = createRoot(container, { onUncaughtError: onError, onCaughtError: onError });
    flushSync(() => root?.render(createElement(Profiler, { id: "all", onRender: () => void commits++ }, make())));
  };
  return {
    exportsOf,
    views: () => views(exportsOf(entry), isPage),
    mount: (view, container) => render(container, () => element(exportsOf(entry), view)),
    mountProduct(container, router, home, spy) {
      const has = (screen: string): boolean => pagePath(screen) in bundle.modules;
      render(container, () => product({ require: link(bundle, { traced: true, spy }), router, home, has }));
    },
    commits: () => commits,
    unmount() {
      root?.unmount();
      root = undefined;
    },
    flush: flushSync,
  };
}

export type CreateRenderer = typeof createRenderer;
Object.assign(globalThis, { createRenderer });
