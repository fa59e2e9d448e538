// How addresses are kept: as real paths. Whatever shows the screens says with `moveBy` how to go to one.

import * as React from "react";

const listeners = new Set<() => void>();
let hasMoved = false;
let move = (path: string, replace: boolean): void => (replace ? location.replace(path) : location.assign(path));

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  addEventListener("popstate", listener);
  return () => {
    listeners.delete(listener);
    removeEventListener("popstate", listener);
  };
}

export const toHref = (path: string): string => path;
export const currentPath = (): string => location.pathname + location.search;
export const usePath = (): string => React.useSyncExternalStore(subscribe, currentPath, () => "/");

export function moveBy(router: typeof move): void {
  move = router;
}

export function go(path: string, replace: boolean): void {
  if (path === currentPath()) return;
  hasMoved ||= !replace;
  // A change of the query alone keeps the page, and its state.
  if (path.split("?")[0] === location.pathname) history[replace ? "replaceState" : "pushState"](null, "", path);
  else move(path, replace);
  for (const listener of listeners) listener();
}

export function goBack(otherwise: string): void {
  if (hasMoved || (document.referrer.startsWith(location.origin) && history.length > 1)) history.back();
  else go(otherwise, true);
}
