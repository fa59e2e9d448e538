// The ways of looking things up in the data that a build writes for the gallery.

import type { Component, Data, Diagnostic as Finding, Screen } from "./data";

export { pagePath } from "../runtime/router";
export type { BuildSummary } from "./data";
export type { Data, Finding, Screen };

/** A component's entry, in the plan or in a layout. */
export type Spec = Pick<Component, "id" | "description">;

export function screensOf({ project }: Data): Screen[] {
  return project.sitemap?.screens ?? [];
}

/** The node that writes a file. */
export function nodeOf({ summary }: Data, path: string): string | undefined {
  return Object.keys(summary.nodes).find((name) => summary.nodes[name]?.outputs.includes(path));
}

/** Every finding once, errors first, with the node that found it. */
export function allFindings({ summary }: Data): (Finding & { node: string })[] {
  const all = Object.entries(summary.nodes).flatMap(([node, entry]) => entry.findings.map((finding) => ({ ...finding, node })));
  const unique = new Map(all.map((finding) => [`${finding.file}:${finding.line}:${finding.message}`, finding]));
  return [...unique.values()].toSorted((a, b) => a.severity.localeCompare(b.severity));
}

export function findingsIn(data: Data, paths: string[]): Finding[] {
  return allFindings(data).filter((finding) => finding.file !== null && paths.includes(finding.file));
}

/** Where the pictures of `out/` are: beside the gallery's folder, or within it once it is exported. */
export const PICTURES = document.querySelector<HTMLMetaElement>('meta[name="design-pictures"]')?.content ?? "../";

export function pictureUrl({ project }: Data, path: string): string | undefined {
  const version = project.pictures[path];
  return version && `${PICTURES}${path.slice("out/".length)}?${version}`;
}

/** The screenshots of the node that writes a file, by name. */
export function shotsOf(data: Data, path: string): [string, string][] {
  const folder = `out/shots/${nodeOf(data, path)}/`;
  const paths = Object.keys(data.project.pictures).filter((picture) => picture.startsWith(folder));
  const named = paths.map((picture): [string, string] => [picture.slice(folder.length, -".png".length), pictureUrl(data, picture) ?? ""]);
  return named.toSorted(([a], [b]) => a.split(".").length - b.split(".").length);
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
