// How addresses are kept on a static site: a page for each screen, and a record's id in the query.

import { useSyncExternalStore } from "react";

const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

const joined = (place: string, pairs: string[]): string => (pairs.length > 0 ? `${place}?${pairs.join("&")}` : place);

export function toHref(path: string): string {
  const [place = "", query = ""] = path.split("?");
  const [, screen = "", id] = place.split("/");
  return joined(`/${screen}`, [id ? `id=${id}` : "", query].filter(Boolean));
}

export function currentPath(): string {
  const pairs = location.search.slice(1).split("&").filter(Boolean);
  const id = pairs.find((pair) => pair.startsWith("id="));
  return joined(`/${location.pathname.split("/")[1] ?? ""}${id ? `/${id.slice("id=".length)}` : ""}`, pairs.filter((pair) => pair !== id));
}

export const usePath = (): string => useSyncExternalStore(subscribe, currentPath, () => "/");

/** A change of the query alone keeps the page, and its state. */
export function go(path: string, replace: boolean): void {
  if (!replace) return location.assign(toHref(path));
  history.replaceState(history.state, "", toHref(path));
  for (const listener of listeners) listener();
}

export function goBack(otherwise: string): void {
  if (document.referrer.startsWith(location.origin) && history.length > 1) history.back();
  else location.replace(toHref(otherwise));
}
