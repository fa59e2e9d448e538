// What valid pages use while rendering and QuickJS lacks. A mount asks only whether a page throws,
// so these return values of the right shape and no more; the browser check sees the real thing.

import { freezeDate } from "../runtime/determinism";
import { resetStorage } from "../runtime/storage";

const nothing = (): void => {};
const listeners = { addEventListener: nothing, removeEventListener: nothing };

class Formatter {
  static supportedLocalesOf = (locales: unknown): unknown[] => [locales].flat();
  resolvedOptions = (): object => ({ locale: "en-US", timeZone: "UTC" });
  format = (...values: unknown[]): string => values.flat().join(" ");
  formatRange = (from: unknown, to: unknown): string => `${this.format(from)} – ${this.format(to)}`;
  formatToParts = (...values: unknown[]): object[] => [{ type: "literal", value: this.format(...values) }];
  compare = (a: unknown, b: unknown): number => String(a).localeCompare(String(b));
  select = (count: number): string => (count === 1 ? "one" : "other");
  of = (code: string): string => code;
  segment = (text: string): object[] => Array.from(text, (segment, index) => ({ segment, index }));
}

class DateFormatter extends Formatter {
  // Like the real one, it throws on an invalid date.
  override format = (date: unknown = Date.now()): string => new Date(date as number).toISOString();
}

/** The real constructors may be called without `new`. */
function callable(kind: typeof Formatter): typeof Formatter {
  return new Proxy(kind, { apply: () => new kind() });
}

class SearchParams extends Map<string, string> {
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
  }
  toString = (): string => this.href;
}

const formatters = ["NumberFormat", "RelativeTimeFormat", "ListFormat", "PluralRules", "Collator", "DisplayNames", "Segmenter", "DurationFormat"];
let serial = 0;

Object.assign(globalThis, {
  ...listeners,
  console: new Proxy({}, { get: () => nothing }),
  Intl: { ...Object.fromEntries(formatters.map((name) => [name, callable(Formatter)])), DateTimeFormat: callable(DateFormatter) },
  URL: Address,
  URLSearchParams: SearchParams,
  window: globalThis,
  self: globalThis,
  document: { ...listeners, title: "", documentElement: { dataset: {}, lang: "en" }, getElementById: () => null, querySelector: () => null },
  navigator: { language: "en-US", languages: ["en-US"], userAgent: "", platform: "", onLine: true },
  location: new Address("https://localhost/"),
  crypto: { randomUUID: () => `00000000-0000-4000-8000-${String(++serial).padStart(12, "0")}` },
  matchMedia: (media: string) => ({ ...listeners, media, matches: false }),
  structuredClone: (value: unknown) => (value === undefined ? value : JSON.parse(JSON.stringify(value))),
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
