// Runs an exported app's own tests, on a port that is free.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { executablePath } from "./browser.mjs";

export async function runTests(app, ...more) {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const env = { ...process.env, PORT: String(server.address().port), CHROMIUM: executablePath };
  await once(server.close(), "close");
  return spawnSync("npm", ["test", "--", "--timeout=120000", ...more], { cwd: app, env, encoding: "utf8" });
}
