// An exported project with the tests' own packages in place of an installation.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { preview } from "vite";

const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Each package is linked alone, so that a tool's caches stay in the project. The versions must be those that it names. */
export function install(project) {
  if (existsSync(`${project}/node_modules`)) return;
  const { dependencies, devDependencies } = JSON.parse(readFileSync(`${project}/package.json`, "utf8"));
  const installed = JSON.parse(readFileSync(own("package.json"), "utf8")).dependencies;
  for (const [name, version] of Object.entries({ ...dependencies, ...devDependencies })) assert.equal(version, installed[name], name);
  mkdirSync(`${project}/node_modules`);
  for (const name of readdirSync(own("node_modules")).filter((each) => each === ".bin" || !each.startsWith("."))) {
    symlinkSync(own(`node_modules/${name}`), `${project}/node_modules/${name}`);
  }
}

export const QUIET = { ASTRO_TELEMETRY_DISABLED: "1", NEXT_TELEMETRY_DISABLED: "1" };

export function run(project, tool, ...words) {
  return promisify(execFile)(own(`node_modules/.bin/${tool}`), words, { cwd: project, env: { ...process.env, ...QUIET }, maxBuffer: 1 << 26 });
}

/** As a plain static host does: `/cart` is `cart/index.html` or `cart.html`, and nothing else is found. */
export async function serve(folder) {
  const toFolder = (request, _, next) => {
    const [path, query] = request.url.split("?");
    if (existsSync(`${folder}${path}/index.html`) && !path.endsWith("/")) request.url = `${path}/${query ? `?${query}` : ""}`;
    next();
  };
  const plugins = [{ name: "folders", configurePreviewServer: ({ middlewares }) => void middlewares.use(toFolder) }];
  const server = await preview({ configFile: false, root: folder, appType: "mpa", plugins, logLevel: "silent", build: { outDir: "." }, preview: { host: "127.0.0.1", port: 0 } });
  return { address: server.resolvedUrls.local[0].replace(/\/$/, ""), close: () => server.close() };
}
