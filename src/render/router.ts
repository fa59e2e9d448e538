// How addresses are kept where `design` runs the pages: in its checks and its gallery. An export has a router of its own.

import { useSyncExternalStore } from "react";

interface Host {
  path(): string;
  subscribe(listener: () => void): () => void;
  go(path: string, replace: boolean): void;
  back(otherwise: string): void;
}

const host = (): Host => (globalThis as unknown as { designRouter: Host }).designRouter;

export const toHref = (path: string): string => `#${path}`;
export const currentPath = (): string => host().path();
export const usePath = (): string => useSyncExternalStore(host().subscribe, currentPath, currentPath);
export const go = (path: string, replace: boolean): void => host().go(path, replace);
export const goBack = (otherwise: string): void => host().back(otherwise);
