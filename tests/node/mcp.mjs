// The official client drives `design mcp` from a brief to pages. A loopback model supplies the answers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const [command, cwd, model, key] = process.argv.slice(2);
const client = new Client({ name: "test", version: "1" });
await client.connect(new StdioClientTransport({ command, args: ["mcp"], cwd, env: process.env }));
const call = (name, given = {}) => client.callTool({ name, arguments: given }, undefined, { timeout: 180_000 });
const json = async (name, given) => JSON.parse((await call(name, given)).content[0].text);

async function answerTo(request) {
  const body = JSON.stringify({ messages: [{ role: "user", content: request }] });
  const response = await fetch(`${model}/v1/chat/completions`, { method: "POST", headers: { authorization: `Bearer ${key}` }, body });
  const chunks = [...(await response.text()).matchAll(/^data: (\{.*)$/gm)].map(([, chunk]) => JSON.parse(chunk));
  return `${request.split("\n")[0]}\n${chunks.map((chunk) => chunk.choices[0]?.delta.content ?? "").join("")}`;
}

try {
  assert.deepEqual((await client.listTools()).tools.map(({ name }) => name).toSorted(), ["build", "findings", "next", "screenshots", "status", "submit"]);
  assert.equal((await json("status")).exit, 3);
  while ((await json("build", { provider: "agent" })).exit === 3) {
    const waiting = await json("next");
    assert.ok(waiting.length > 0);
    assert.ok((await call("submit", { node: waiting[0].id, answer: "nonsense" })).isError);
    await Promise.all(waiting.map(async ({ id, request }) => {
      const result = await call("submit", { node: id, answer: await answerTo(readFileSync(request, "utf8")) });
      assert.ok(!result.isError, result.content[0].text);
    }));
  }
  assert.equal((await json("findings")).total, 0);
  const { content } = await call("screenshots", { node: "shop/page/stock" });
  assert.equal(content.filter(({ type }) => type === "image").length, 2);
} finally {
  await client.close();
}
