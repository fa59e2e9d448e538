// Runs a Tailwind 3 configuration, and says its theme as custom properties. It has no packages: each is a stand-in that
// can be called, as a plugin is, and that tells on itself where the theme takes a value from it.

type Exports = Record<string, unknown>;
type Require = (specifier: string) => unknown;
type Factory = (module: { exports: unknown }, exports: Exports, require: Require, load: Require, esm: Exports) => void;

interface Outcome {
  properties: [string, string][];
  /** The packages that the theme needs. */
  packages: string[];
  /** A file of the user's that must be loaded first, and the file that asks for it. */
  missing?: [string, string];
}

const PACKAGE = "\0package";
const NAMESPACES: Record<string, string> = {
  colors: "color",
  backgroundColor: "background-color",
  textColor: "text-color",
  borderColor: "border-color",
  fontFamily: "font",
  fontSize: "text",
  borderRadius: "radius",
  boxShadow: "shadow",
  transitionDuration: "transition-duration",
  transitionTimingFunction: "ease",
};

function standIn(name: string): unknown {
  const self: unknown = new Proxy(() => undefined, {
    apply: () => self,
    ownKeys: () => [PACKAGE],
    getOwnPropertyDescriptor: (_, key) => (key === PACKAGE ? { value: name, enumerable: true, configurable: true } : undefined),
    get(_, key) {
      if (key === PACKAGE) return name;
      if (key === Symbol.iterator) return () => [self].values();
      return key === Symbol.toPrimitive ? () => "" : self;
    },
  });
  return self;
}

const isRecord = (value: unknown): value is Exports => (typeof value === "object" || typeof value === "function") && value !== null;

function describe(theme: Exports, outcome: Outcome): void {
  const extend = isRecord(theme["extend"]) ? theme["extend"] : {};
  const lookUp = (path: string): unknown => {
    const [section = "", ...steps] = path.split(".");
    return steps.reduce((value: unknown, step) => (isRecord(value) ? value[step] : undefined), sectionOf(section));
  };
  const called = (value: unknown): unknown =>
    typeof value === "function" && !(PACKAGE in { ...value }) ? value(Object.assign(lookUp, { theme: lookUp, colors: standIn("tailwindcss/colors") })) : value;
  const sectionOf = (name: string): Exports => Object.assign({}, called(theme[name]), called(extend[name]));

  const add = (name: string, given: unknown): void => {
    const value = called(given);
    if (Array.isArray(value)) {
      const [first, second] = value as unknown[];
      if (name.startsWith("--text-")) {
        add(name, first);
        add(`${name}--line-height`, isRecord(second) ? second["lineHeight"] : second);
      } else {
        add(name, value.flat().filter((item) => typeof item === "string").join(", "));
      }
    } else if (isRecord(value)) {
      for (const [key, child] of Object.entries(value)) {
        if (key === PACKAGE) outcome.packages.push(String(child));
        else add(key === "DEFAULT" ? name : `${name}-${key.replaceAll(/[^\w-]/g, "_")}`, child);
      }
    } else if (typeof value === "number" || (typeof value === "string" && value !== "")) {
      outcome.properties.push([name, String(value).replaceAll("<alpha-value>", "1")]);
    }
  };
  for (const [section, namespace] of Object.entries(NAMESPACES)) add(`--${namespace}`, sectionOf(section));
  add("--spacing", sectionOf("spacing")["1"]);
}

function readConfig(factories: Record<string, Factory>, resolved: Record<string, string>, entry: string): string {
  const outcome: Outcome = { properties: [], packages: [] };
  const loaded = new Map<string, Exports>();
  const load = (path: string): Exports => {
    const known = loaded.get(path);
    if (known) return known;
    const [esm, module]: [Exports, { exports: unknown }] = [{}, { exports: {} }];
    loaded.set(path, esm);
    const imported = (specifier: string): unknown => {
      if (!specifier.startsWith(".")) return standIn(specifier);
      const target = resolved[`${path}\n${specifier}`];
      if (target !== undefined) return load(target);
      outcome.missing = [specifier, path];
      throw new Error(`${specifier} is not loaded`);
    };
    const required = (specifier: string): unknown => {
      const exports = imported(specifier) as Exports;
      return specifier.startsWith(".") ? (exports["default"] ?? exports) : exports;
    };
    factories[path]?.(module, module.exports as Exports, required, imported, esm);
    if (Object.keys(esm).length === 0) Object.assign(esm, module.exports, { default: module.exports });
    return esm;
  };
  const take = (config: unknown): void => {
    if (!isRecord(config)) return;
    if (PACKAGE in { ...config }) outcome.packages.push(String(config[PACKAGE]));
    else if (Array.isArray(config["presets"])) config["presets"].forEach(take);
    if (isRecord(config["theme"])) describe(config["theme"], outcome);
  };
  try {
    const exports = load(entry);
    const config = exports["default"] ?? exports;
    // A script that is no configuration may be the theme itself.
    take(isRecord(config) && ("theme" in config || "presets" in config) ? config : { theme: config });
  } catch (error) {
    if (!outcome.missing) throw error;
  }
  return JSON.stringify(outcome);
}

Object.assign(globalThis, { readConfig, process: { env: {} }, __dirname: "." });
