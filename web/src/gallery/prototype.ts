// What the prototype's sandboxed frame cannot keep for itself: its address, its history, and what its user has stored.

import { useRef, useState } from "react";
import type { Report, Showing } from "../runtime/frame";
import { screenOf } from "../runtime/router";
import type { Stored } from "../runtime/storage";

/** Begins the part of the gallery's address that holds a record and a query. No state's id does. */
const REST = "@";

function addressOf(path: string, home: string): string {
  const rest = path.slice(screenOf(path).length + 1);
  return `#pages/${screenOf(path) || home}${rest && `/${REST}${encodeURIComponent(rest)}`}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return "";
  }
}

// A browser may refuse storage to a file on disk. The prototype then keeps its state until the next reload.
function recall(key: string): Stored {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "{}");
  } catch {
    return {};
  }
}

function keep(key: string, stored: Stored): void {
  try {
    localStorage.setItem(key, JSON.stringify(stored));
  } catch {
    // See `recall`.
  }
}

export interface Prototype {
  showing: Showing;
  onReport(report: Report): void;
  /** Starts again from the samples. */
  reset(): void;
}

/** `part` is what follows the screen in the gallery's address. */
export function usePrototype(project: string, screens: string[], screen: string, part = "default"): Prototype {
  const key = `design:${location.pathname}:${project}`;
  const [stored, setStored] = useState(() => recall(key));
  const [resets, setResets] = useState(0);
  const steps = useRef(0);
  const store = (next: Stored): void => {
    keep(key, next);
    setStored(next);
  };
  const go = (path: string, replace: boolean): void => {
    if (screenOf(path) !== "" && !screens.includes(screenOf(path))) return;
    const address = addressOf(path, screens[0] ?? "");
    if (address === location.hash) return;
    if (replace) return location.replace(address);
    steps.current += 1;
    location.assign(address);
  };
  const hasRest = part.startsWith(REST);
  return {
    showing: { path: `/${screen}${hasRest ? decoded(part.slice(1)) : ""}`, state: hasRest || part === "default" ? undefined : part, stored, resets },
    onReport(report) {
      if (report.stored) store(report.stored);
      if (report.go) go(String(report.go.path), report.go.replace);
      if (report.back === undefined) return;
      if (steps.current === 0) return go(String(report.back), true);
      steps.current -= 1;
      history.back();
    },
    reset() {
      store({});
      setResets(resets + 1);
    },
  };
}
