// What valid pages use while rendering and QuickJS lacks. A mount asks only whether a page throws,
// so these return values of the right shape and no more; the browser check sees the real thing.
// A page that then throws after it has looked closely at one of them is not to blame, so each such look is noted.

import { freezeDate } from "../runtime/determinism";
import { resetStorage } from "../runtime/storage";

const nothing = (): void => {};
const listeners = { addEventListener: nothing, removeEventListener: nothing };

/** What has been relied on that is not real here, since this was last emptied. */
export const doubts = new Set<string>();
/** Texts whose wording is not a browser's. */
const madeUp = new Set<string>();

function invented(text: string): string {
  madeUp.add(text);
  return text;
}

/** The object, noting each member that is asked of it and that it lacks. */
function partial<T extends object>(name: string, known: T): T {
  return new Proxy(known, {
    get(target, key) {
      if (typeof key === "string" && !(key in target) && !key.startsWith("__")) doubts.add(`${name}.${key}`);
      return Reflect.get(target, key);
    },
  });
}

/** Tailwind shares the stand-ins, and has no use for what this costs. */
export function noteParsing(): void {
  type Method = (this: unknown, ...given: unknown[]) => unknown;
  const wrap = (owner: object, name: string, around: (self: unknown, given: unknown[], result: unknown) => void): void => {
    const real = (owner as Record<string, Method>)[name];
    const value: Method = function (...given) {
      const result = real?.apply(this, given);
      around(this, given, result);
      return result;
    };
    Object.defineProperty(owner, name, { value });
  };
  const parsed = (text: unknown): void => void (madeUp.has(text as string) && doubts.add("Intl"));
  for (const name of ["split", "match", "matchAll"]) wrap(String.prototype, name, parsed);
  for (const name of ["toLocaleString", "toLocaleDateString", "toLocaleTimeString"]) wrap(Date.prototype, name, (_, __, text) => invented(String(text)));
  wrap(Number.prototype, "toLocaleString", (_, __, text) => invented(String(text)));
}

class Formatter {
  static supportedLocalesOf = (locales: unknown): unknown[] => [locales].flat();
  resolvedOptions = (): object => ({ locale: "en-US", timeZone: "UTC" });
  format = (...values: unknown[]): string => invented(values.flat().join(" "));
  formatRange = (from: unknown, to: unknown): string => `${this.format(from)} – ${this.format(to)}`;
  formatToParts = (...values: unknown[]): object[] => {
    doubts.add("Intl");
    return [{ type: "literal", value: this.format(...values) }];
  };
  compare = (a: unknown, b: unknown): number => String(a).localeCompare(String(b));
  select = (count: number): string => (count === 1 ? "one" : "other");
  of = (code: string): string => code;
  segment = (text: string): object[] => Array.from(text, (segment, index) => ({ segment, index }));
}

class DateFormatter extends Formatter {
  // Like the real one, it throws on an invalid date.
  override format = (date: unknown = Date.now()): string => invented(new Date(date as number).toISOString());
}

/** The real constructors may be called without `new`. */
function callable(kind: typeof Formatter): typeof Formatter {
  return new Proxy(kind, { apply: () => partial("Intl", new kind()), construct: () => partial("Intl", new kind()) });
}

class SearchParams extends Map<string, string> {
  getAll = (name: string): string[] => [this.get(name) ?? []].flat();
  constructor(given: string | Record<string, string> = "") {
    const pairs = typeof given === "string" ? given.replace(/^\?/, "").split("&").filter(Boolean) : [];
    super(typeof given === "string" ? pairs.map((pair) => pair.split("=") as [string, string]) : Object.entries(given));
  }
  append = this.set;
  override toString = (): string => Array.from(this, (pair) => pair.join("=")).join("&");
}

class Address {
  href: string;
  constructor(href: string) {
    const [, protocol, host = "", pathname, search = "", hash = ""] = /^(\w+:)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(.*)$/.exec(href) ?? [];
    this.href = href;
    Object.assign(this, { protocol, host, hostname: host.split(":")[0], origin: `${protocol}//${host}`, pathname, search, hash });
    Object.assign(this, { searchParams: new SearchParams(search) });
    return partial("URL", this);
  }
  toString = (): string => this.href;
}

function clone(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set(Array.from(value, clone));
  if (value instanceof Map) return new Map(Array.from(value, ([key, item]) => [key, clone(item)]));
  return Array.isArray(value) ? value.map(clone) : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, clone(item)]));
}

const formatters = ["NumberFormat", "RelativeTimeFormat", "ListFormat", "PluralRules", "Collator", "DisplayNames", "Segmenter", "DurationFormat"];
let serial = 0;

function noElement(): null {
  doubts.add("document");
  return null;
}

Object.assign(globalThis, {
  ...listeners,
  console: new Proxy({}, { get: () => nothing }),
  Intl: partial("Intl", { ...Object.fromEntries(formatters.map((name) => [name, callable(Formatter)])), DateTimeFormat: callable(DateFormatter) }),
  URL: Address,
  URLSearchParams: SearchParams,
  window: partial("window", globalThis),
  self: globalThis,
  document: partial("document", {
    ...listeners,
    title: "",
    documentElement: partial("document.documentElement", { dataset: {}, lang: "en", classList: { contains: () => false } }),
    getElementById: noElement,
    querySelector: noElement,
  }),
  navigator: partial("navigator", { language: "en-US", languages: ["en-US"], userAgent: "", platform: "", onLine: true }),
  location: new Address("https://localhost/"),
  crypto: partial("crypto", { randomUUID: () => `00000000-0000-4000-8000-${String(++serial).padStart(12, "0")}` }),
  matchMedia: (media: string) => ({ ...listeners, media, matches: false }),
  structuredClone: clone,
  // Libraries ask whether a value is one of these.
  Element: class {},
  HTMLElement: class {},
  setTimeout: () => 0,
  clearTimeout: nothing,
  innerWidth: 1440,
  innerHeight: 900,
  devicePixelRatio: 1,
  scrollY: 0,
});
freezeDate();
resetStorage();

export function forgetDoubts(): void {
  doubts.clear();
  madeUp.clear();
}
