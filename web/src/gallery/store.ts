// The gallery's state: its data, its address, and under `watch` the news from the build.

import { useSyncExternalStore } from "react";
import type { Project } from "../runtime/frame";
import type { Data, Finding } from "./model";

export interface State {
  data: Data | undefined;
  /** The document of every frame, and the generated code that it shows. */
  frame?: string;
  modules?: Project;
  /** The address, split at its slashes. */
  route: string[];
  mode: string;
  connected: boolean;
  building: boolean;
  error: Finding | null;
  projects: string[];
  /** Statuses heard since the build began, by node. */
  heard: Record<string, string>;
  enlarged: { url: string; caption: string } | null;
}

const token = document.querySelector<HTMLMetaElement>('meta[name="design-token"]')?.content ?? "";
export const isLive = token !== "";

const address = (): string[] => location.hash.slice(1).split("/").filter(Boolean);
const listeners = new Set<() => void>();
let state: State = { data: undefined, route: address(), mode: "light", connected: false, building: false, error: null, projects: [], heard: {}, enlarged: null };

export function update(change: Partial<State>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useStore<T>(select: (state: State) => T): T {
  return useSyncExternalStore(subscribe, () => select(state));
}

/** For views, which are shown only once the data has loaded. */
export function useData(): Data {
  return useStore((current) => current.data) as Data;
}

export type Steering = Record<string, string>;

/** Throws an error whose message is for a person. */
export async function post<T>(route: "/steer" | "/estimate", request: Steering): Promise<T> {
  const response = await fetch(route, { method: "POST", headers: { "x-design-token": token }, body: JSON.stringify(request) }).catch(() => undefined);
  if (response?.ok) return response.json();
  const fault: Finding | undefined = await response?.json().catch(() => undefined);
  if (!fault) throw new Error("`design watch` does not answer. Start it again, and open the address that it prints.");
  throw new Error(fault.hint ? `${fault.message}: ${fault.hint}` : fault.message);
}

/** A page opened from disk cannot fetch, so everything arrives as a script. */
function load(name: string): void {
  const script = Object.assign(document.createElement("script"), { src: `${name}?${Date.now()}`, async: false });
  script.addEventListener("load", () => script.remove());
  document.head.append(script);
}

type News =
  | { type: "node"; id: string; status: string }
  | { type: "shown"; project: string }
  | { type: "colors"; project: string; css: string }
  | { type: "build"; building: boolean; error?: Finding | null; projects?: string[] };

function listen(): void {
  const events = new EventSource(`/events?token=${token}`);
  // Hundreds of nodes report within a moment, so they are drawn together.
  let pending: Record<string, string> | undefined;
  const flush = (): void => {
    update({ heard: { ...state.heard, ...pending } });
    pending = undefined;
  };
  events.addEventListener("open", () => {
    update({ connected: true });
    load("data.js");
  });
  events.addEventListener("error", () => update({ connected: false, building: false }));
  events.addEventListener("message", ({ data }) => {
    const news: News = JSON.parse(data);
    if (news.type === "shown" && news.project === state.data?.summary.project) load("data.js");
    if (news.type === "colors" && news.project === state.data?.summary.project && state.modules) {
      update({ modules: { ...state.modules, css: state.modules.css + news.css } });
    }
    if (news.type === "build") {
      pending &&= {};
      update({ building: news.building, error: news.error ?? null, projects: news.projects ?? [], heard: {} });
    }
    if (news.type === "node") {
      if (!pending) setTimeout(flush, 120);
      pending = Object.assign(pending ?? {}, { [news.id]: news.status });
    }
  });
}

addEventListener("hashchange", () => update({ route: address() }));
Object.assign(globalThis, {
  loadFrames: update,
  loadGallery(data: Data): void {
    for (const [name, version] of Object.entries(data.versions)) if (state.data?.versions[name] !== version) load(name);
    update({ data });
  },
});
if (isLive) listen();
