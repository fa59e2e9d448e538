"use client";

import { useEffect, type ComponentType, type ReactNode } from "react";
[% for id in ids %]
import Page[[ loop.index ]] from "./pages/[[ id ]]/page";
[% endfor %]
import { moveBy, usePath } from "./router";
import { Screen } from "./screen";

const PAGES = new Map<string, ComponentType>([
[% for id in ids %]
  [[ "[" ]][[ id | js ]], Page[[ loop.index ]]],
[% endfor %]
]);

/** Shows the screen that the address names, and else its children: `<Design><App /></Design>`. */
export function Design({ children }: { children?: ReactNode }) {
  const [place = ""] = usePath().split("?");
  useEffect(() => {
    moveBy((path, replace) => {
      history[replace ? "replaceState" : "pushState"](null, "", path);
      scrollTo(0, 0);
    });
  }, []);
  const Page = PAGES.get(place.split("/")[1] ?? "") ?? (children ? undefined : Page1);
  return Page ? <Screen key={place}><Page /></Screen> : <>{children}</>;
}
