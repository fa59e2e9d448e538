// How addresses are kept: as real paths, by wouter. To use another router, rewrite these five functions and main.tsx.

import { navigate, usePathname, useSearch } from "wouter/use-browser-location";

export const toHref = (path: string): string => path;
export const currentPath = (): string => location.pathname + location.search;
export const usePath = (): string => usePathname() + useSearch();

export function go(path: string, replace: boolean): void {
  if (path !== currentPath()) navigate(path, { replace, state: replace ? history.state : { hasWayBack: true } });
}

export function goBack(otherwise: string): void {
  if (history.state?.hasWayBack) history.back();
  else go(otherwise, true);
}
