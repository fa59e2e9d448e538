// Has shadcn's own command add an item to an app. Its registry is an empty one on this machine, and packages are only noted in package.json.

import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const [app, item] = process.argv.slice(2);
const aliases = { components: "@/components", utils: "@/lib/utils", ui: "@/components/ui", lib: "@/lib", hooks: "@/hooks" };
const tailwind = { config: "", css: "src/index.css", baseColor: "", cssVariables: true };
writeFileSync(`${app}/components.json`, JSON.stringify({ style: "new-york", rsc: true, tsx: true, tailwind, aliases }));

const bin = mkdtempSync(`${tmpdir()}/npm-`);
writeFileSync(`${bin}/npm`, `#!/bin/sh\necho "$@" >> "${bin}/asked"\n`, { mode: 0o755 });
writeFileSync(`${bin}/asked`, "");
const registry = createServer((_, response) => response.writeHead(404).end()).listen(0, "127.0.0.1");
await once(registry, "listening");
const env = { ...process.env, PATH: `${bin}:${process.env.PATH}`, REGISTRY_URL: `http://127.0.0.1:${registry.address().port}/r` };
const shadcn = fileURLToPath(new URL("../node_modules/.bin/shadcn", import.meta.url));
await promisify(execFile)(shadcn, ["add", "--yes", item], { cwd: app, env }).finally(() => registry.close());

const manifest = JSON.parse(readFileSync(`${app}/package.json`, "utf8"));
for (const [, name, version] of readFileSync(`${bin}/asked`, "utf8").matchAll(/(\S+)@(\d\S*)/g)) manifest.dependencies[name] = version;
writeFileSync(`${app}/package.json`, JSON.stringify(manifest));
rmSync(bin, { recursive: true });
