import { defineConfig } from "@playwright/test";

const port = process.env.PORT ?? "4173";

export default defineConfig({
[% if is_guest %]
  testMatch: "*.journey.ts",
[% else %]
  testDir: "tests",
[% endif %]
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    timezoneId: "UTC",
    screenshot: "only-on-failure",
    launchOptions: { executablePath: process.env.CHROMIUM },
  },
  projects: [
[% for name, size in viewports %]
    { name: [[ name | js ]], use: { viewport: { width: [[ size[0] ]], height: [[ size[1] ]] } } },
[% endfor %]
  ],
[% if tool == "astro" %]
  webServer: { command: `npx astro build && npx astro preview --host 127.0.0.1 --port ${port}`, url: `http://127.0.0.1:${port}`, timeout: 300_000 },
[% elif tool == "next" %]
  webServer: { command: `npx next build && npx next start --hostname 127.0.0.1 --port ${port}`, [[ 'cwd: "..", ' if is_guest ]]url: `http://127.0.0.1:${port}/[[ home ]]`, timeout: 300_000 },
[% else %]
  webServer: { command: `npx vite build && npx vite preview --host 127.0.0.1 --port ${port} --strictPort`, [[ 'cwd: "..", ' if is_guest ]]url: `http://127.0.0.1:${port}` },
[% endif %]
});
