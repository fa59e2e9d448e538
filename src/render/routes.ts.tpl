// The screens and their addresses, made from ia/sitemap.json. Every link and every change of screen goes through here.

import type { LucideIcon } from "lucide-react";
import { [% for icon in icons %][[ icon ]] as [[ icon ]]Glyph[[ "" if loop.last else ", " ]][% endfor %] } from "lucide-react";
import { useMemo } from "react";
import { currentPath, go, goBack, toHref, usePath } from "./router";

/** What each screen's address holds. `id` is a part of the path, and the rest is the query. */
export interface Params {
[% for screen in screens %]
[% if screen.params %]
  [[ screen.id | js ]]: { [% for param in screen.params %][[ param.name | js ]][[ ": string" if param.required else "?: string | undefined" ]][[ "" if loop.last else "; " ]][% endfor %] };
[% else %]
  [[ screen.id | js ]]: Record<string, never>;
[% endif %]
[% endfor %]
}

export type Screen = keyof Params;
type Given<S extends Screen> = Record<string, never> extends Params[S] ? [params?: Params[S]] : [params: Params[S]];

export interface Route {
  id: string;
  name: string;
  /** Short, for the navigation. */
  label: string;
  href: string;
  /** Whether the shared navigation lists it. */
  nav: boolean;
  icon: LucideIcon;
}

export const routes: Route[] = [
[% for screen in screens %]
  { id: [[ screen.id | js ]], name: [[ screen.name | js ]], label: [[ screen.label | js ]], href: toHref([[ ("/" ~ screen.id) | js ]]), nav: [[ screen.nav | js ]], icon: [[ screen.icon ]]Glyph },
[% endfor %]
];

function pathTo(screen: string, params: object = {}): string {
  const { id, ...rest } = params as Record<string, string | undefined>;
  const query = Object.entries(rest).flatMap(([name, value]) => (value ? `${name}=${encodeURIComponent(value)}` : []));
  return `/${screen}${id ? `/${encodeURIComponent(id)}` : ""}${query.length > 0 ? `?${query.join("&")}` : ""}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** For the `href` of a link. */
export function href<S extends Screen>(screen: S, ...[params]: Given<S>): string {
  return toHref(pathTo(screen, params));
}

/** Goes to a screen. A change of the query alone is no step for Back to undo. */
export function navigate<S extends Screen>(screen: S, ...[params]: Given<S>): void {
  const path = pathTo(screen, params);
  const [here = ""] = currentPath().split("?");
  go(path, path.split("?")[0] === (here === "/" ? [[ ("/" ~ screens[0].id) | js ]] : here));
}

/** Goes back, or to `otherwise` if the user came straight here. */
export function back(otherwise: Screen): void {
  goBack(pathTo(otherwise));
}

/** What the address holds. Anyone can type an address, so each part may be missing or wrong. */
export function useParams<S extends Screen>(_screen: S): Partial<Params[S]> {
  const path = usePath();
  return useMemo(() => {
    const [place = "", query = ""] = path.split("?");
    const id = place.split("/")[2];
    const pairs = query.split("&").filter(Boolean).map((pair) => pair.replaceAll("+", " ").split("=").map(decoded));
    return { ...Object.fromEntries(pairs), ...(id ? { id: decoded(id) } : {}) };
  }, [path]);
}
