// Keeps addresses after the `#`, which works in any app. To use your own router, rewrite these five functions.

import { useSyncExternalStore } from "react";

let hasMoved = false;

function subscribe(listener: () => void): () => void {
  const moved = (): void => {
    hasMoved = true;
    listener();
  };
  addEventListener("hashchange", moved);
  return () => removeEventListener("hashchange", moved);
}

export const toHref = (path: string): string => `#${path}`;
export const currentPath = (): string => (location.hash.startsWith("#/") ? location.hash.slice(1) : "/");
export const usePath = (): string => useSyncExternalStore(subscribe, currentPath, () => "/");
export const go = (path: string, replace: boolean): void => (replace ? location.replace(toHref(path)) : location.assign(toHref(path)));
export const goBack = (otherwise: string): void => (hasMoved ? history.back() : go(otherwise, true));
