// React for the stage. It is evaluated anew for each artifact, because React gives each warning only once.

import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { element, link, views, type Bundle } from "../runtime/modules";

export interface Renderer {
  views(): string[];
  mount(view: string, container: Element): void;
  unmount(): void;
  flush(work: () => void): void;
}

function createRenderer(bundle: Bundle, entry: string, isPage: boolean, onError: (error: unknown) => void): Renderer {
  const exports = (): Record<string, unknown> => link(bundle, { traced: true })(entry);
  let root: ReturnType<typeof createRoot> | undefined;
  return {
    views: () => views(exports(), isPage),
    mount(view, container) {
      root = createRoot(container, { onUncaughtError: onError, onCaughtError: onError });
      flushSync(() => root?.render(element(exports(), view)));
    },
    unmount() {
      root?.unmount();
      root = undefined;
    },
    flush: flushSync,
  };
}

export type CreateRenderer = typeof createRenderer;
Object.assign(globalThis, { createRenderer });
