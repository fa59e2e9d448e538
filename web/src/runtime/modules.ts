// Links a project's compiled modules to each other, to React and to the icons that they import.
// Paths arrive already resolved, so there is no resolver here.

import { createLucideIcon } from "lucide-react";
import * as React from "react";
import * as jsxRuntime from "react/jsx-runtime";

export type Exports = Record<string, unknown>;
export type Require = (path: string) => Exports;
export type Factory = (require: Require, exports: Exports) => void;

export interface Bundle {
  modules: Record<string, Factory>;
  icons: Record<string, Parameters<typeof createLucideIcon>[0]>;
}

interface Place {
  fileName: string;
  lineNumber: number;
}

export interface Linking {
  /** Marks each element with the line that wrote it, so that what is measured can be traced back. */
  traced?: boolean;
  react?: Exports;
}

export function link(bundle: Bundle, { traced = false, react = {} }: Linking = {}): Require {
  function jsxDEV(type: React.ElementType, props: object, key?: React.Key, isStatic?: boolean, place?: Place): React.ReactElement {
    const isMarked = traced && typeof type === "string" && place !== undefined;
    const marked = isMarked ? { ...props, "data-src": `${place.fileName}:${place.lineNumber}` } : props;
    return (isStatic ? jsxRuntime.jsxs : jsxRuntime.jsx)(type, marked, key);
  }
  const ownReact = { ...React, ...react };
  const icons = Object.entries(bundle.icons).map(([name, drawing]) => [name, createLucideIcon(drawing as never)]);
  const loaded = new Map<string, Exports>([
    ["react", { ...ownReact, default: ownReact }],
    ["react/jsx-dev-runtime", { jsxDEV, Fragment: React.Fragment }],
    ["lucide-react", Object.fromEntries(icons)],
  ]);
  return function require(path) {
    const known = loaded.get(path);
    if (known) return known;
    const factory = bundle.modules[path];
    if (!factory) throw new Error(`${path} could not be compiled`);
    const exports: Exports = {};
    factory(require, exports);
    loaded.set(path, exports);
    return exports;
  };
}

/** The names of what a module can show: `default`, `Preview`, or `States.<id>`. */
export function views(exports: Exports, isPage: boolean): string[] {
  if (!isPage) return "Preview" in exports ? ["Preview"] : [];
  return ["default", ...Object.keys(exports["States"] ?? {}).map((state) => `States.${state}`)];
}

export function element(exports: Exports, view: string): React.ReactElement {
  const state = view.startsWith("States.") ? view.slice("States.".length) : undefined;
  const found = state === undefined ? exports[view] : (exports["States"] as Exports | undefined)?.[state];
  if (React.isValidElement(found)) return found;
  if (typeof found !== "function" && !(found instanceof Object && "$$typeof" in found)) {
    throw new Error(`the export \`${view}\` is not a component`);
  }
  const shown = React.createElement(found as React.ElementType);
  return view === "Preview" ? React.createElement("div", { "data-preview": "" }, shown) : shown;
}
