// Makes everything that the binary embeds, in `dist/`. `build.rs` runs it inside `OUT_DIR`.

import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { build, type BuildOptions, type Metafile } from "esbuild";
import * as react from "react";

const read = (path: string): string => readFileSync(`node_modules/${path}`, "utf8");
const dependencies: Record<string, string> = JSON.parse(readFileSync("package.json", "utf8")).dependencies;

/** The packages that generated code may import besides React and the icons. Each is loaded only where it is used. */
const LIBRARIES = ["radix-ui", "zustand", "zustand/middleware", "immer"];
/** Every package that some bundle holds a part of. */
const bundled = new Set<string>();

function packagesIn(metafile: Metafile | undefined): string[] {
  return Object.keys(metafile?.inputs ?? {}).flatMap((path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
}

async function bundle(entry: string, name: string, mode: string, more: BuildOptions = {}): Promise<void> {
  const { metafile } = await build({
    metafile: true,
    entryPoints: [`src/${entry}`],
    outfile: `dist/${name}.js`,
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    jsx: "automatic",
    legalComments: "none",
    logLevel: "error",
    loader: { ".css": "text" },
    define: { "process.env.NODE_ENV": JSON.stringify(mode) },
    ...more,
  });
  for (const each of packagesIn(metafile)) bundled.add(each);
}

/** A script that adds the package's factory to `libraries`. Returns what the package exports. */
async function library(name: string): Promise<[string, string[]]> {
  await bundle("", `libraries/${name}`, "production", {
    entryPoints: [name],
    format: "cjs",
    external: ["react", "react-dom", "react/jsx-runtime"],
    banner: { js: `(globalThis.libraries ??= {})[${JSON.stringify(name)}] = (require, module) => {` },
    footer: { js: "};" },
  });
  return [name, Object.keys(await import(name))];
}

/** Each icon's drawing, once, and the names that it is exported under. */
async function icons(): Promise<{ names: Record<string, string>; drawings: Record<string, string> }> {
  const names: Record<string, string> = {};
  const drawings: Record<string, string> = {};
  const index = read("lucide-react/dist/esm/lucide-react.mjs");
  for (const [, exported = "", file = ""] of index.matchAll(/export \{(.*?)\} from '\.\/icons\/(.*?)\.mjs'/g)) {
    const icon = await import(pathToFileURL(`node_modules/lucide-react/dist/esm/icons/${file}.mjs`).href);
    drawings[file] = JSON.stringify(icon["__iconData"]);
    for (const [, name = ""] of exported.matchAll(/default as (\w+)/g)) names[name] = file;
  }
  return { names, drawings };
}

function fonts(): object[] {
  mkdirSync("dist/fonts");
  const packages = Object.keys(dependencies).filter((name) => name.startsWith("@fontsource-variable/"));
  return packages.map((name) => {
    const { id, family, variable } = JSON.parse(read(`${name}/metadata.json`));
    const ranges: Record<string, string> = JSON.parse(read(`${name}/unicode.json`));
    const subsets = ["latin", "latin-ext", ...(id === "inter" ? ["cyrillic", "greek", "vietnamese"] : [])];
    const wanted = [...subsets.map((subset) => [subset, "normal"] as const), ["latin", "italic"] as const];
    const faces = wanted.flatMap(([subset, style]) => {
      const file = `${id}-${subset}-wght-${style}.woff2`;
      if (!existsSync(`node_modules/${name}/files/${file}`)) return [];
      cpSync(`node_modules/${name}/files/${file}`, `dist/fonts/${file}`);
      return [{ file, style, range: ranges[subset] }];
    });
    return { family, weight: `${variable.wght.min} ${variable.wght.max}`, license: read(`${name}/LICENSE`), faces };
  });
}

/** Just enough declarations for `tsc` to check a project that has installed nothing but TypeScript. */
function types(iconNames: string[]): void {
  for (const file of ["index.d.ts", "global.d.ts", "jsx-runtime.d.ts", "package.json"]) {
    cpSync(`node_modules/@types/react/${file}`, `dist/types/@types/react/${file}`);
  }
  cpSync("node_modules/csstype/index.d.ts", "dist/types/csstype/index.d.ts");
  const copy = (path: string): void => cpSync(`node_modules/${path}`, `dist/types/${path}`);
  const declared = (name: string): void => cpSync(`node_modules/${name}/dist`, `dist/types/${name}`, { recursive: true, filter: (path) => path.endsWith(".d.ts") || statSync(path).isDirectory() });
  for (const name of readdirSync("node_modules/@radix-ui")) declared(`@radix-ui/${name}`);
  cpSync("node_modules/radix-ui/dist/index.d.ts", "dist/types/radix-ui/index.d.ts");
  cpSync("node_modules/immer/dist/immer.d.ts", "dist/types/immer/index.d.ts");
  for (const file of ["index", "react", "vanilla", "middleware", "middleware/persist"]) copy(`zustand/${file}.d.ts`);
  mkdirSync("dist/types/lucide-react");
  const declarations = `${readFileSync("lucide.d.ts", "utf8")}export const ${iconNames.map((name) => `${name}: LucideIcon`).join(", ")};\n`;
  writeFileSync("dist/types/lucide-react/index.d.ts", declarations);
}

interface Statement {
  version_added: string | boolean | null;
  version_removed?: string;
  prefix?: string;
  alternative_name?: string;
  flags?: object[];
}

/** MDN's table for CSS, cut to the first version of each browser that has a feature as it is written. Null is never. */
function support(): object {
  const browsers = ["chrome", "edge", "firefox", "safari", "safari_ios", "chrome_android", "firefox_android", "samsunginternet_android", "opera", "ie"];
  const features: Record<string, (number | null)[]> = {};
  const first = (said: Statement | Statement[] | undefined): number | null => {
    const plain = [said ?? []].flat().filter((one) => !(one.prefix || one.alternative_name || one.flags));
    const versions = plain.map((one) => parseFloat(String(one.version_added).replace("≤", ""))).filter((version) => !Number.isNaN(version));
    return plain.some((one) => !one.version_removed) && versions.length > 0 ? Math.min(...versions) : null;
  };
  const gather = (feature: Record<string, Record<string, unknown>>, key: string): void => {
    const said = feature["__compat"]?.["support"] as Record<string, Statement | Statement[]> | undefined;
    if (said) features[key] = browsers.map((browser) => first(said[browser]));
    for (const [name, inner] of Object.entries(feature)) if (name !== "__compat") gather(inner as never, key ? `${key}.${name}` : name);
  };
  gather(JSON.parse(read("@mdn/browser-compat-data/data.json")).css, "");
  return { browsers, features };
}

function notices(): string {
  const shipped = [...new Set([...Object.keys(dependencies).filter((name) => name !== "esbuild"), ...bundled, "csstype"])].toSorted();
  const licences = (name: string): string[] => readdirSync(`node_modules/${name}`).filter((file) => /^licen[cs]e/i.test(file));
  return shipped.flatMap((name) => licences(name).map((file) => `## ${name}\n\n${read(`${name}/${file}`)}\n`)).join("\n");
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await Promise.all([
  // React's production builds give only numbered errors, but for the server's for Node, which uses nothing of Node.
  bundle("sandbox/mount.ts", "sandbox", "production", {
    alias: { "react-dom/server": "./node_modules/react-dom/cjs/react-dom-server-legacy.node.production.js" },
  }),
  bundle("sandbox/tailwind.ts", "tailwind", "production"),
  bundle("sandbox/config.ts", "config", "production"),
  bundle("bundler/index.ts", "bundler", "production", { platform: "node", format: "esm", define: {} }),
  bundle("stage/index.ts", "stage", "development"),
  bundle("stage/renderer.ts", "renderer", "development"),
  bundle("runtime/frame.ts", "frame", "production"),
  bundle("gallery/index.tsx", "gallery", "production", { loader: {} }),
]);
const libraries = Object.fromEntries(await Promise.all(LIBRARIES.map(library)));
const drawn = await icons();
types(Object.keys(drawn.names));
cpSync("src/runtime/phrase.ts", "dist/phrase.ts");
cpSync("node_modules/tailwindcss/theme.css", "dist/tailwind-theme.css");
cpSync("node_modules/axe-core/axe.min.js", "dist/axe.js");
cpSync("node_modules/@expo-google-fonts/inter/500Medium/Inter_500Medium.ttf", "dist/diagram.ttf");
writeFileSync("dist/support.json", JSON.stringify(support()));
writeFileSync("dist/icons.json", JSON.stringify(drawn));
writeFileSync("dist/manifest.json", JSON.stringify({ react: Object.keys(react), libraries, fonts: fonts(), versions: dependencies }));
writeFileSync("dist/NOTICES.md", notices());
