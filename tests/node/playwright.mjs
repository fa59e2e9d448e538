// Runs an exported app's own tests, on a port that is free.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { executablePath } from "./browser.mjs";
import { QUIET } from "./installed.mjs";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

async function npm(app, ...words) {
  const env = { ...process.env, ...QUIET, PORT: await freePort(), CHROMIUM: executablePath };
  return spawnSync("npm", words, { cwd: app, env, encoding: "utf8" });
}

export const runTests = (app, ...more) => npm(app, "test", "--", "--timeout=120000", ...more);
/** Those that an export has added to somebody's app. */
export const runJourneys = (app) => npm(app, "exec", "--no", "--", "playwright", "test", "-c", "design-journeys", "--timeout=120000");
