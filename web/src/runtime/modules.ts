// Links a project's compiled modules to each other, to React, and to the icons and libraries that they import.
// Paths arrive already resolved, so there is no resolver here.

import { createLucideIcon } from "lucide-react";
import * as React from "react";
import * as ReactDOM from "react-dom";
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

/** Watches a page at work. */
export interface Spy {
  /** The props to use for an element that is written at this `file:line`. */
  props(given: object, place: string): object;
  /** Told of each element once it is made. */
  made(element: React.ReactElement, place: string): void;
  /** May replace what a module exports. */
  loaded(path: string, exports: Exports): void;
}

export interface Linking {
  /** Marks each element with the line that wrote it, so that what is measured can be traced back. */
  traced?: boolean;
  spy?: Spy | undefined;
  react?: Exports;
}

type Library = (require: Require, module: { exports: Exports }) => void;

/** Libraries hold no state of a project's, so each is started once for this React. */
const started = new Map<string, Exports>();

function library(name: string, require: Require): Exports | undefined {
  const start = (globalThis as { libraries?: Record<string, Library> }).libraries?.[name];
  if (start && !started.has(name)) {
    const module = { exports: {} };
    start(require, module);
    started.set(name, module.exports);
  }
  return started.get(name);
}

export function link(bundle: Bundle, { traced = false, spy, react = {} }: Linking = {}): Require {
  function jsxDEV(type: React.ElementType, props: object, key?: React.Key, isStatic?: boolean, at?: Place): React.ReactElement {
    const create = isStatic ? jsxRuntime.jsxs : jsxRuntime.jsx;
    if (!traced || !at) return create(type, props, key);
    const place = `${at.fileName}:${at.lineNumber}`;
    const watched = spy?.props(props, place) ?? props;
    // What the team's own code draws is measured as a part of the line that uses it.
    const made = create(type, typeof type === "string" && !place.startsWith("../") ? { ...watched, "data-src": place } : watched, key);
    spy?.made(made, place);
    return made;
  }
  const ownReact = { ...React, ...react };
  const icons = Object.entries(bundle.icons).map(([name, drawing]) => [name, createLucideIcon(drawing as never)]);
  const loaded = new Map<string, Exports>([
    ["react", { ...ownReact, default: ownReact }],
    ["react-dom", { ...ReactDOM }],
    ["react/jsx-runtime", { ...jsxRuntime }],
    ["react/jsx-dev-runtime", { jsxDEV, Fragment: React.Fragment }],
    ["lucide-react", Object.fromEntries(icons)],
  ]);
  return function require(path) {
    const known = loaded.get(path) ?? library(path, require);
    if (known) return known;
    const factory = bundle.modules[path];
    if (!factory) throw new Error(`${path} could not be compiled`);
    const exports: Exports = {};
    factory(require, exports);
    spy?.loaded(path, exports);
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
