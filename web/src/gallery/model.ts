// The data that a build writes for the gallery, and the ways of looking things up in it.

export interface Finding {
  check: string;
  severity: "error" | "warning";
  file: string | null;
  line: number | null;
  message: string;
  hint: string | null;
}

export interface NodeSummary {
  is_agent: boolean;
  status: string;
  provider: string | null;
  reason: string | null;
  outputs: string[];
  findings: Finding[];
}

export interface BuildSummary {
  project: string;
  viewports: [string, [number, number]][];
  stages: { name: string; is_agent: boolean; after: string[] }[];
  nodes: Record<string, NodeSummary>;
  changes: { nodes: Record<string, { why: string; diff: string }>; shots: Record<string, number> };
}

export interface Screen {
  id: string;
  name: string;
  purpose: string;
  links: string[];
  nav: boolean;
}

export interface Spec {
  id: string;
  description: string;
}

export interface Project {
  brief: {
    name: string;
    one_liner: string;
    register: string;
    personas: { name: string; description: string }[];
    non_goals: string[];
    constraints: string[];
  } | null;
  features: { id: string; name: string; description: string; priority: string; area: string }[] | null;
  flows: Record<string, { id: string; name: string; steps: { feature: string; action: string }[] }>;
  concept: { metaphor: string; medium: string; imagery: string; motion: string[]; state_model: string; direction: string } | null;
  art: Record<string, string>;
  sitemap: { screens: Screen[]; flows: { id: string; screens: string[] }[]; entities: (Spec & { name: string })[] } | null;
  inventories: Record<string, { elements: { id: string; parent: string; kind: string; label: string; content: string[]; priority: string }[]; states: Spec[] }>;
  choice: { rounds: { id: string; hint: string }[]; pick: string | null };
  candidates: Record<string, { candidates: { id: string; name: string; rationale: string }[] }>;
  follows: string | null;
  roles: { name: string; value: string; dark: string | null; origin: string | null }[];
  plan: { components: Spec[] } | null;
  layouts: Record<string, { composition: string; focal_point: string; density: string; components: Spec[] }>;
  code: Record<string, { source: string; interface: string | null }>;
  /** A version for each picture, by its path in the project. */
  pictures: Record<string, string>;
  notes: Record<string, string>;
  others: Record<string, string>;
}

export interface Data {
  /** Changes with the modules or the fonts. */
  /** Of each script that the frames need. */
  versions: Record<string, string>;
  project: Project;
  summary: BuildSummary;
}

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

export function pictureUrl({ project }: Data, path: string): string | undefined {
  const version = project.pictures[path];
  return version && `../${path.slice("out/".length)}?${version}`;
}

/** The screenshots of the node that writes a file, by name. */
export function shotsOf(data: Data, path: string): [string, string][] {
  const folder = `out/shots/${nodeOf(data, path)}/`;
  const paths = Object.keys(data.project.pictures).filter((picture) => picture.startsWith(folder));
  const named = paths.map((picture): [string, string] => [picture.slice(folder.length, -".png".length), pictureUrl(data, picture) ?? ""]);
  return named.toSorted(([a], [b]) => a.split(".").length - b.split(".").length);
}

export const pagePath = (screen: string): string => `pages/${screen}/page.tsx`;

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
