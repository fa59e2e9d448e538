// One visit to the running product: where the user is, what they have stored, and what each thing that they do leads to.

import { pathClicked, screenOf, startRouter, type Router } from "../runtime/router";
import { resetStorage, type Stored } from "../runtime/storage";
import type { Finding } from "./finding";
import { outings } from "./outside";
import { clear, container, faults, renderer, rest, settled, subject } from "./tab";
import { actions, addresserOf, answersFor, handled, linkMakers, spy, writersOf } from "./trace";

/** What came of one thing that the user did. */
export interface Effect {
  /** Whether anything at all changed, the page's own state included. */
  isAlive: boolean;
  /** What was stored before, and what is now. */
  stored: [string, string];
  /** The path before, and the path now. */
  paths: [string, string];
  /** The files of the actions that were called. */
  actions: string[];
  /** Who answers for the control. */
  owner: string | undefined;
  thrown: Finding | undefined;
}

let router: Router | undefined;
let stored: Stored = {};

export const path = (): string => router?.path() ?? "/";
export const screenAt = (at: string): string => screenOf(at) || (subject.screens[0] ?? "");
export const goBack = (): void => router?.back(path());
const storedText = (): string => Object.values(stored).join("");

/** Whether the path leads to a screen that shows one record, and does not say which. */
export function lacksRecord(at: string): boolean {
  return screenAt(at) in subject.records && !/^\/[^/?]+\/(?!(undefined|null)\b)[^/?]/.test(at);
}

export const makerOf = (at: string): string => linkMakers.get(`#${at}`) ?? "";

/** Loads the product again at the same address, with what has been stored. */
export async function reload(): Promise<void> {
  clear();
  resetStorage(stored, (now) => (stored = now));
  await settled(() => router && renderer?.mountProduct(container, router, subject.screens[0] ?? "", spy));
}

/** Opens the product for the first time, on its samples. */
export async function open(start: string): Promise<void> {
  clear();
  [router, stored] = [startRouter(start), {}];
  linkMakers.clear();
  await reload();
}

function fingerprint(control: Element | undefined): string {
  const fields = [...document.querySelectorAll<HTMLInputElement>("input, textarea, select")].map((field) => `${field.value}${field.checked}`);
  const scrolled = [...document.querySelectorAll("*")].reduce((sum, element) => sum + element.scrollTop + element.scrollLeft, 0);
  const focused = document.activeElement;
  const focus = focused === control || focused === document.body ? "" : focused?.outerHTML;
  const layers = document.querySelectorAll(":popover-open").length;
  return JSON.stringify([document.documentElement.className, document.documentElement.dataset, document.body.innerHTML, fields, scrolled, focus, layers, outings, path(), storedText()]);
}

export async function observe(control: Element | undefined, act: () => void): Promise<Effect> {
  const writers = control ? writersOf(control) : [];
  if (control && document.activeElement !== control && !document.querySelector("[role$=dialog], [role=listbox], [role=menu]")) (document.activeElement as HTMLElement | null)?.blur();
  const addresser = control && addresserOf(control);
  const before = { fingerprint: fingerprint(document.activeElement ?? undefined), stored: storedText(), path: path() };
  handled.length = actions.length = faults.length = 0;
  await settled(act);
  // What closes with an animation goes only in the frame after that has ended.
  if (document.querySelector("[data-state=closed]:is([role$=dialog], [role=listbox], [role=menu])")) await rest();
  return {
    isAlive: fingerprint(control) !== before.fingerprint,
    stored: [before.stored, storedText()],
    paths: [before.path, path()],
    actions: [...actions],
    owner: (handled.length === 0 ? addresser : undefined) ?? answersFor(writers, handled),
    thrown: faults.find(({ check }) => check === "runtime"),
  };
}

addEventListener("click", (event) => {
  const clicked = pathClicked(event);
  if (clicked !== undefined) router?.go(clicked);
  if (event.target instanceof Element && event.target.closest("a[href^='#']")) event.preventDefault();
});
