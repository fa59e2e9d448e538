// Runs in Node. Has a team's own esbuild or Vite bundle one of their packages, and writes `scripts.json`.
// A bundler only reads the package: nothing of it runs here, and neither does the team's configuration.

import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Esbuild from "esbuild";

interface Order {
  specifier: string;
  home: string;
  bundler: "esbuild" | "vite";
  bundlerHome: string;
}

interface Manifest {
  peerDependencies?: Record<string, string>;
}

interface Vite {
  build(configuration: object): Promise<{ output: { code?: string }[] } | { output: { code?: string }[] }[]>;
}

/** Whether an import is left for the page to link. */
type IsLeft = (specifier: string, importer: string) => boolean;

const order: Order = JSON.parse(process.argv[2] ?? "");
const OF_THE_PAGE = new Set(["react", "react-dom", "react/jsx-runtime", "react/jsx-dev-runtime"]);
/** The page has these in another version, or only in part. */
const EMBEDDED = new Set(["react", "react-dom", "lucide-react", "radix-ui", "zustand", "immer"]);
const define = { "process.env.NODE_ENV": '"production"', global: "globalThis" };

const nameIn = (specifier: string): string => specifier.split("/").slice(0, specifier.startsWith("@") ? 2 : 1).join("/");
const manifestOf = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const entryOf = (specifier: string): string => `import * as all from ${JSON.stringify(specifier)}; export { all };`;

function folderOf(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(from) === from ? undefined : folderOf(name, dirname(from));
}

/** What is built on React may hold a context, so there must be one of it, however many packages use it. */
function isShared(specifier: string, importer: string, within: string): boolean {
  const name = nameIn(specifier);
  if (!/^[@\w]/.test(specifier) || name === nameIn(within) || EMBEDDED.has(name)) return false;
  const folder = folderOf(name, order.home);
  return folder !== undefined && folder === folderOf(name, dirname(importer)) && manifestOf(folder).peerDependencies?.["react"] !== undefined;
}

async function withEsbuild(specifier: string, isLeft: IsLeft): Promise<string> {
  const esbuild: typeof Esbuild = createRequire(join(order.bundlerHome, "index.js"))("esbuild");
  const leave: Esbuild.Plugin = {
    name: "leave",
    setup: (build) => build.onResolve({ filter: /./ }, ({ path, importer }) => (isLeft(path, importer) ? { path, external: true } : undefined)),
  };
  const stdin = { contents: entryOf(specifier), resolveDir: order.home };
  const loader = { ".css": "empty", ".svg": "dataurl", ".png": "dataurl" } as const;
  const options = { stdin, define, loader, bundle: true, minify: true, format: "cjs", target: "es2022", jsx: "automatic", logLevel: "silent" } as const;
  return (await esbuild.build({ ...options, plugins: [leave], write: false })).outputFiles[0]?.text ?? "";
}

async function withVite(specifier: string, isLeft: IsLeft): Promise<string> {
  const vite: Vite = await import(pathToFileURL(join(order.bundlerHome, "node_modules/vite/dist/node/index.js")).href);
  const entry = join(order.home, "design-entry.js");
  const virtual = {
    name: "entry",
    enforce: "pre",
    resolveId: (id: string) => (id.endsWith("design-entry.js") ? id : undefined),
    load: (id: string) => (id.endsWith("design-entry.js") ? entryOf(specifier) : id.endsWith(".css") ? "" : undefined),
  };
  const rollupOptions = {
    external: (id: string, importer?: string) => importer !== undefined && isLeft(id, importer),
    output: { inlineDynamicImports: true },
  };
  const build = { write: false, minify: true, target: "es2022", lib: { entry, formats: ["cjs"], cssFileName: "style" }, rollupOptions };
  const apart = { configFile: false, envDir: false, publicDir: false, css: { postcss: {} }, logLevel: "silent" };
  const built = await vite.build({ ...apart, root: order.home, define, plugins: [virtual], build });
  return [built].flat()[0]?.output[0]?.code ?? "";
}

try {
  const scripts: Record<string, string> = {};
  const wanted = new Set([order.specifier]);
  for (const specifier of wanted) {
    const isLeft: IsLeft = (other, importer) => OF_THE_PAGE.has(other) || (isShared(other, importer, specifier) && wanted.add(other).has(other));
    scripts[specifier] = await (order.bundler === "esbuild" ? withEsbuild : withVite)(specifier, isLeft);
  }
  writeFileSync("scripts.json", JSON.stringify(scripts));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
