// `design mcp`, started outside its workspace: a call's limit, a call that outlasts its time, a cancel, and the server's limit.
// The loopback model never answers the first request for the sitemap.

import assert from "node:assert/strict";
import { tmpdir } from "node:os";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const [command, workspace, model, key] = process.argv.slice(2);
const env = { ...process.env, CLAUDE_PROJECT_DIR: workspace, ANTHROPIC_BASE_URL: model, ANTHROPIC_API_KEY: key };
const client = new Client({ name: "test", version: "1" });
await client.connect(new StdioClientTransport({ command, args: ["mcp", "--max-requests", "7", "--answer-within", "3s"], cwd: tmpdir(), env }));
const call = async (more, signal) => {
  const { content } = await client.callTool({ name: "build", arguments: { provider: "anthropic", no_browser: true, ...more } }, undefined, { signal });
  return JSON.parse(content[0].text);
};
const toEnd = async (more) => {
  const result = await call(more);
  return result.running ? toEnd(more) : result;
};

try {
  const { tools } = await client.listTools();
  assert.deepEqual(tools.filter(({ annotations }) => !annotations.readOnlyHint).map(({ name }) => name), ["build", "submit"]);
  assert.equal((await toEnd({ max_cost: 0.01 })).requests, 0);
  assert.equal((await toEnd({ max_requests: 2 })).requests, 2);
  const stuck = { targets: ["shop/sitemap"] };
  assert.equal((await call(stuck)).running, true);
  assert.equal((await call(stuck)).running, true);
  await assert.rejects(call(stuck, AbortSignal.timeout(500)));
  const rest = await toEnd({});
  assert.deepEqual([rest.exit, rest.requests], [3, 4]);
} finally {
  await client.close();
}
