// Tailwind's own compiler, for QuickJS.

import "./shims";
import { __unstable__loadDesignSystem, compile } from "tailwindcss";
import stylesheet from "tailwindcss/index.css";

async function loadStylesheet(id: string, base: string): Promise<{ path: string; base: string; content: string }> {
  if (id !== "tailwindcss") throw new Error(`a theme can import only "tailwindcss", not "${id}"`);
  return { path: id, base, content: stylesheet };
}

type System = Awaited<ReturnType<typeof __unstable__loadDesignSystem>>;
let last: { theme: string; system: System } | undefined;

async function rulesOf(theme: string, classes: string[]): Promise<(string | null)[]> {
  if (last?.theme !== theme) last = { theme, system: await __unstable__loadDesignSystem(theme, { loadStylesheet }) };
  return last.system.candidatesToCss(classes);
}

async function unknownClasses(theme: string, classes: string[]): Promise<string[]> {
  const rules = await rulesOf(theme, classes);
  return classes.filter((_, index) => rules[index] === null);
}

/** A compiler remembers every class that it has seen, so each style sheet gets a new one. */
async function styleSheet(theme: string, candidates: string[]): Promise<string> {
  return (await compile(theme, { loadStylesheet })).build(candidates);
}

Object.assign(globalThis, { rulesOf, unknownClasses, styleSheet });
