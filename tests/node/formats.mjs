// Independent readers take the token exports, and find the project's values in them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { lint } from "@google/design.md/linter";
import { defineConfig, parse } from "@terrazzo/parser";

const [folder, source] = process.argv.slice(2);
const read = (name) => readFileSync(`${folder}/${name}`, "utf8");
const own = JSON.parse(readFileSync(source, "utf8"));
const roles = (group) => Object.entries(own[group]).filter(([name]) => !name.startsWith("$"));

const filename = pathToFileURL(`${folder}/tokens.json`);
const { tokens } = await parse([{ filename, src: read("tokens.json") }], { config: defineConfig({}, { cwd: filename }) });
const hex = ({ components }) => `#${components.map((part) => Math.round(part * 255).toString(16).padStart(2, "0")).join("")}`;
assert.ok(roles("color").length >= 26);
for (const [name, { $value }] of roles("color")) assert.equal(hex(tokens[`color.${name}`].$value), $value, name);
for (const group of ["text", "radius", "spacing", "duration"]) {
  for (const [name, { $value }] of roles(group)) assert.equal(`${tokens[`${group}.${name}`].$value.value}${tokens[`${group}.${name}`].$value.unit}`, $value, name);
}

assert.deepEqual(lint(read("DESIGN.md")).findings.filter(({ severity }) => severity === "error"), []);

const { colors } = createRequire(filename)("./tailwind.config.js").theme.extend;
for (const [name, { $value }] of roles("color")) assert.equal(colors[name], $value);

const { items } = JSON.parse(read("registry.json"));
assert.deepEqual(items.map(({ name }) => name), ["theme", "app-shell", "page-stock", "page-settings"]);
assert.equal(items[0].cssVars.light.primary, own.color.primary.$value);
const hasDark = roles("color").some(([, token]) => JSON.stringify(token).includes("dark"));
assert.equal(Object.keys(items[0].cssVars.dark).length > 0, hasDark);
assert.deepEqual([items[0].cssVars.theme["animate-rise"].split(" ")[0], items[0].css["@keyframes rise"].from.opacity], ["rise", "0"]);
for (const { path, content } of JSON.parse(read("r/page-stock.json")).files) assert.equal(content, read(path));
