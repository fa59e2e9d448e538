"use client";

[% if is_next %]
import { useRouter } from "next/navigation";
[% endif %]
import { Fragment, useEffect, useState, type ReactNode } from "react";
import { go[[ ", moveBy" if is_next ]] } from "./router";
import "./index.css";

interface Props {
  /** `browser` where a server could not render the same; `again` where what the visitor has stored may differ. */
  renders?: "once" | "again" | "browser";
  children: ReactNode;
}

const SCREENS = [[ ids | js ]];

/** Pages have plain links, which are followed here without loading the app again. */
function follow(event: MouseEvent): void {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  const path = link?.getAttribute("href") ?? "";
  const isToScreen = path.startsWith("/") && SCREENS.includes(path.split(/[/?]/)[1] ?? "");
  const isPlain = !event.defaultPrevented && event.button === 0 && !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey);
  if (!isToScreen || !isPlain || link?.hasAttribute("download") || link?.hasAttribute("target")) return;
  event.preventDefault();
  go(path, false);
}

/** Goes around each screen: it brings the theme, and follows the links. */
export function Screen({ renders = "once", children }: Props) {
  const [isLive, setLive] = useState(false);
[% if is_next %]
  const router = useRouter();
  useEffect(() => moveBy((path, replace) => (replace ? router.replace(path) : router.push(path))), [router]);
[% endif %]
  useEffect(() => {
    setLive(true);
    addEventListener("click", follow);
    return () => removeEventListener("click", follow);
  }, []);
  return (
    <div data-design={isLive ? "live" : ""} style={{ display: "contents" }}>
      <Fragment key={String(isLive && renders === "again")}>{(isLive || renders !== "browser") && children}</Fragment>
    </div>
  );
}
