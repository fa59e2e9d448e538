// A history of addresses held in memory, which is what `out/router.ts` talks to wherever `design` runs a page.
// A path is what follows the `#` of a link: `/<screen>`, `/<screen>/<record id>`, with or without a query.

export interface Router {
  path(): string;
  subscribe(listener: () => void): () => void;
  go(path: string, replace?: boolean): void;
  /** Goes to `otherwise` if there is nothing to go back to. */
  back(otherwise: string): void;
}

export function screenOf(path: string): string {
  return /^\/([^/?]*)/.exec(path)?.[1] ?? "";
}

export const pagePath = (screen: string): string => `pages/${screen}/page.tsx`;

/** Starts a new history at `start`, in place of any earlier one. `overrides` is for a host that keeps the history itself. */
export function startRouter(start: string, overrides: Partial<Router> = {}): Router {
  const paths = [start];
  const listeners = new Set<() => void>();
  const changed = (): void => [...listeners].forEach((listener) => listener());
  const router: Router = {
    path: () => paths.at(-1) ?? start,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    go(path, replace = false) {
      if (path === router.path()) return;
      if (replace) paths.pop();
      paths.push(path);
      changed();
    },
    back(otherwise) {
      if (paths.length < 2) return router.go(otherwise, true);
      paths.pop();
      changed();
    },
  };
  Object.assign(globalThis, { designRouter: { ...router, ...overrides } });
  return router;
}

/** The path of the link that a click follows, unless the page has dealt with the click itself. */
export function pathClicked(event: MouseEvent): string | undefined {
  const href = event.target instanceof Element ? event.target.closest("a[href]")?.getAttribute("href") : undefined;
  return !event.defaultPrevented && href?.startsWith("#/") ? href.slice(1) : undefined;
}
