// Renders a module's views with real React inside QuickJS, and reports what each throws.

import { doubts, forgetDoubts, noteParsing } from "./shims";
import { Fragment } from "react";
import { renderToString } from "react-dom/server";
import { seedRandom } from "../runtime/determinism";
import { element, link, views, type Bundle, type Factory } from "../runtime/modules";
import { oddValues } from "../runtime/odd";
import { startRouter } from "../runtime/router";
import { resetStorage } from "../runtime/storage";

interface Fault {
  view: string;
  message: string;
  stack: string;
  /** What it relied on that is not real here, so that the fault may well be ours. */
  doubt?: string | undefined;
  /** Whether it did mount, and `message` is a value that it shows and should not. */
  is_shown?: boolean;
}

const react = {
  // A boundary would swallow the error that is being looked for.
  Suspense: Fragment,
  // Pages only ever run in a browser, so they need no snapshot for a server.
  useSyncExternalStore: (_subscribe: unknown, snapshot: () => unknown) => snapshot(),
};

function mount(modules: Record<string, Factory>, icons: string, entry: string, isPage: boolean): string {
  const faults: Fault[] = [];
  const attempt = (view: string, work: () => void): void => {
    try {
      seedRandom();
      resetStorage();
      startRouter("/");
      forgetDoubts();
      work();
    } catch (error) {
      faults.push({ view, message: String(error), stack: error instanceof Error ? (error.stack ?? "") : "", doubt: [...doubts].at(-1) });
    }
  };
  attempt("", () => {
    const exports = link({ modules, icons: JSON.parse(icons) as Bundle["icons"] }, { react })(entry);
    for (const view of views(exports, isPage)) {
      attempt(view, () => {
        const html = renderToString(element(exports, view));
        if (html === "" || html === '<div data-preview=""></div>') throw new Error("it renders nothing");
        const odd = html.includes("NaN") || html.includes("Invalid Date") ? oddValues(html.replace(/<(code|pre|style)\b.*?<\/\1>|<[^>]*>/gs, " ")) : undefined;
        if (odd && doubts.size === 0) faults.push({ view, message: odd, stack: "", is_shown: true });
      });
    }
  });
  return JSON.stringify(faults);
}

noteParsing();
Object.assign(globalThis, { mount });
