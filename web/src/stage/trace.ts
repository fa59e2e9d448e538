// Follows a running product back to its source: who wrote an element, whose handler ran, which actions were called,
// and who made a link. A place is `file:line`, or a stack trace.

import type { Exports, Spy } from "../runtime/modules";

type Callable = (...given: unknown[]) => unknown;

interface Fiber {
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  stateNode: { current?: Fiber } | null;
  memoizedProps: Record<string, unknown> | null;
}

export interface Handled {
  place: string;
  source: string;
}

export const isHandler = (name: string): boolean => /^on[A-Z]/.test(name);
export const fileOf = (place: string): string => place.replace(/:\d+$/, "");
export const isOfKit = (place: string): boolean => place.startsWith("components/ui/") || place.startsWith("../");

const places = new WeakMap<object, string>();
/** Each handler has one stand-in for good, so that React sees a prop change exactly when it would have. */
const standIns = new WeakMap<Callable, Callable>();
const originals = new WeakMap<Callable, Callable>();

/** Since they were last emptied, in the order called. */
export const handled: Handled[] = [];
export const actions: string[] = [];
/** For each address that `href` has made, and each path that `navigate` has gone to, the stack that did. */
export const linkMakers = new Map<string, string>();
/** The numbers that the model's own functions have worked out, each under the name of its field or its function. */
export const workedOut = new Map<string, { place: string; name: string; value: number }>();

function standIn(handler: Callable, place: string): Callable {
  const known = originals.has(handler) ? handler : standIns.get(handler);
  if (known) return known;
  const made: Callable = (...given) => {
    handled.push({ place, source: String(handler) });
    return handler(...given);
  };
  standIns.set(handler, made);
  originals.set(made, handler);
  return made;
}

function wrap(exports: Exports, name: string, after: (given: unknown[], result: unknown) => void): void {
  const inner = exports[name];
  if (typeof inner !== "function") return;
  exports[name] = (...given: unknown[]): unknown => {
    const result: unknown = inner(...given);
    after(given, result);
    return result;
  };
}

function noteNumbers(place: string, functionName: string, given: unknown[], result: unknown): void {
  const isRecord = result instanceof Object && !Array.isArray(result) && !("id" in result);
  const named: [string, unknown][] = isRecord ? Object.entries(result) : [[functionName, result]];
  for (const [name, value] of named) {
    if (typeof value === "number" && !given.includes(value)) workedOut.set(`${place} ${name} ${value}`, { place, name, value });
  }
}

export const spy: Spy = {
  props(given, place) {
    const watch = ([name, value]: [string, unknown]): [string, unknown] => [name, isHandler(name) && typeof value === "function" ? standIn(value as Callable, place) : value];
    return Object.fromEntries(Object.entries(given).map(watch));
  },
  made: (element, place) => void places.set(element.props as object, place),
  loaded(path, exports) {
    if (path.startsWith("data/actions/")) for (const name of Object.keys(exports)) wrap(exports, name, () => actions.push(`${path}:1`));
    if (/^data\/[^/]+$/.test(path)) for (const name of Object.keys(exports)) wrap(exports, name, (given, result) => noteNumbers(`${path}:1`, name, given, result));
    if (path !== "out/routes.ts") return;
    const href = exports["href"] as Callable | undefined;
    const note = (address: unknown): unknown => linkMakers.set(String(address), new Error().stack ?? "");
    wrap(exports, "href", (_, address) => note(address));
    wrap(exports, "navigate", (given) => note(href?.(...given)));
  },
};

export interface Written {
  place: string;
  props: Record<string, unknown>;
}

/** React keeps two of each fiber, and an element may point to the one with the last render's props. Outermost first. */
function currentFibers(element: Element): Fiber[] {
  const key = Object.keys(element).find((name) => name.startsWith("__reactFiber$")) ?? "";
  const chain: Fiber[] = [];
  for (let fiber = (element as unknown as Record<string, Fiber | null>)[key]; fiber; fiber = fiber.return) chain.unshift(fiber);
  let parent: Fiber | undefined;
  return chain.map((fiber) => {
    let current = parent ? parent.child : fiber.stateNode?.current;
    while (current && current !== fiber && current !== fiber.alternate) current = current.sibling;
    return (parent = current ?? fiber);
  });
}

/** The JSX that an element comes from, innermost first, through to the page. */
export function writersOf(element: Element): Written[] {
  return currentFibers(element).toReversed().flatMap(({ memoizedProps: props }) => {
    const place = props && places.get(props);
    return place ? [{ place, props }] : [];
  });
}

/** The kit draws a control, and whoever uses the kit answers for it. */
export function ownerOf(element: Element): string | undefined {
  const all = writersOf(element).map(({ place }) => place);
  return all.find((place) => !isOfKit(place)) ?? all[0];
}

/** The outermost JSX that has a link's address, or a function for making it. */
export function addresserOf(link: Element): string | undefined {
  const address = link.closest("a[href]")?.getAttribute("href");
  const gives = ([name, value]: [string, unknown]): boolean => value === address || (/href/i.test(name) && typeof value === "function");
  return address ? writersOf(link).findLast(({ place, props }) => !isOfKit(place) && Object.entries(props).some(gives))?.place : undefined;
}

/** Tells controls apart that one line of a loop writes with different handlers. */
export function signatureOf(element: Element): string {
  const writers = writersOf(element);
  const handlers = writers.slice(0, 3).flatMap(({ props }) => Object.values(props).flatMap((value) => originals.get(value as Callable) ?? []));
  return [...writers.map(({ place }) => place), ...handlers].join("|");
}

/** Who answers for what a press did or failed to do: the last handler that it reached, or whoever should have passed one. */
export function answersFor(writers: Written[], reached: Handled[]): string | undefined {
  const outside = writers.filter(({ place }) => !isOfKit(place));
  const last = reached.findLast(({ place }) => !isOfKit(place));
  const place = last?.place ?? outside[0]?.place ?? writers[0]?.place;
  const lacksCallback = last ? /\bon[A-Z]\w*\?\./.test(last.source) : Object.entries(outside[0]?.props ?? {}).some(([name, value]) => isHandler(name) && value === undefined);
  if (!place || !lacksCallback) return place;
  const above = outside.slice(outside.findIndex((writer) => fileOf(writer.place) === fileOf(place)));
  return above.find((writer) => fileOf(writer.place) !== fileOf(place))?.place ?? place;
}
