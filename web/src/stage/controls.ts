// Presses each distinct control of a page, from a fresh start each time, and those that a press brings out.

import { isTextField, operate, reach } from "./act";
import { allControls, isCurrent, isDisabled, labelOf, tree } from "./aria";
import type { Finding } from "./finding";
import { faults, subject } from "./tab";
import { addresserOf, ownerOf, signatureOf } from "./trace";
import { lacksRecord, makerOf, observe, open, path, screenAt, type Effect } from "./visit";

/** Of the controls that one line of a loop writes. */
const MOST_ALIKE = 3;
const MOST_PRESSES = 80;
/** How many other controls are tried first, to give an idle one something to do. */
const MOST_PRIMERS = 6;
const MOST_NEW_LINES = 14;

/** A control, as it can be found again after a fresh start. */
interface Handle {
  signature: string;
  label: string;
}

/** A control, and the one that must be pressed to bring it out. */
interface Target extends Handle {
  opener: Handle | undefined;
}

export interface Pressed {
  findings: Finding[];
  /** What a press showed, for the author of a journey. */
  notes: string[];
}

let start = "/";
let queue: Target[] = [];
/** These last from one viewport to the next, so that only what is new there is pressed. */
let known = new Map<string, Set<string>>();
let presses = 0;

const handleOf = (control: Element): Handle => ({ signature: signatureOf(control), label: labelOf(control) });

function find({ signature, label }: Handle): Element | undefined {
  return allControls().find((control) => signatureOf(control) === signature && labelOf(control) === label);
}

function fault(message: string, hint: string, owner: string | undefined, stack = ""): Finding {
  return { check: "controls", severity: "error", message, hint, sources: stack || !owner ? [] : [owner], stack };
}

/** A link that leads somewhere needs no press to show that it does. */
function leadsSomewhere(control: Element): boolean {
  const href = control.getAttribute("href") ?? "#";
  return href.startsWith("#/") || !href.startsWith("#") || document.getElementById(href.slice(1)) !== null;
}

function isIdleByRight(control: Element): boolean {
  return isDisabled(control) || isCurrent(control) || control.matches("[readonly]") || (control instanceof HTMLSelectElement && control.options.length < 2);
}

function needsRecord(to: string): boolean {
  return lacksRecord(to) && subject.records[screenAt(to)]?.required === true;
}

function linkWithNoId(label: string, to: string, owner: string | undefined): Finding {
  const { entity } = subject.records[screenAt(to)] ?? {};
  return fault(`${label} leads to \`${screenAt(to)}\` without saying which ${entity}`, "give `href` or `navigate` the record's id", owner, makerOf(to));
}

/** Queues the controls that have not been met before. Returns what is wrong with the links among them. */
function discover(opener?: Handle): Finding[] {
  const findings: Finding[] = [];
  for (const control of allControls().filter((each) => !isIdleByRight(each))) {
    const { signature, label } = handleOf(control);
    const to = control.getAttribute("href")?.slice(1);
    if (to?.startsWith("/") && needsRecord(to) && !control.closest("nav")) findings.push(linkWithNoId(label, to, addresserOf(control) ?? ownerOf(control)));
    const alike = known.get(signature) ?? new Set<string>();
    if (leadsSomewhere(control) || alike.has(label) || alike.size >= MOST_ALIKE) continue;
    known.set(signature, alike.add(label));
    queue.push({ signature, label, opener });
  }
  return findings;
}

async function press(control: Element): Promise<Effect> {
  reach(control);
  return observe(control, () => operate(control));
}

async function arriveAt(target: Target): Promise<Element | undefined> {
  await open(start);
  const opener = target.opener && find(target.opener);
  if (opener) await press(opener);
  return find(target);
}

/** "Clear" has nothing to do until something is chosen, nor "Send" until something is written. */
async function worksOncePrimed(target: Target): Promise<boolean> {
  const control = await arriveAt(target);
  if (!control) return true;
  const depth = (other: Element): number => {
    let count = 0;
    for (let box: Element | null = control; box && !box.contains(other); box = box.parentElement) count++;
    return count;
  };
  const others = allControls().filter((other) => other !== control && !isIdleByRight(other) && !leadsSomewhere(other));
  const primers = others.toSorted((a, b) => depth(a) - depth(b)).slice(0, MOST_PRIMERS).map(handleOf);
  for (const primer of [undefined, ...primers]) {
    await arriveAt(target);
    for (const field of allControls().filter((each) => isTextField(each) && !isIdleByRight(each) && primer === undefined && each !== find(target))) await press(field);
    const other = primer && find(primer);
    if (other) await press(other);
    const again = path() === start ? find(target) : undefined;
    if (again && !isIdleByRight(again) && (await press(again)).isAlive) return true;
  }
  return false;
}

function describe(label: string, effect: Effect, before: string[]): string[] {
  if (effect.paths[0] !== effect.paths[1]) return [`${label} goes to ${effect.paths[1]}`];
  const earlier = new Set(before.map((line) => line.trim()));
  const added = tree().filter((line) => !earlier.has(line.trim())).map((line) => `    ${line.trim()}`);
  return added.length === 0 ? [] : [`${label} shows:`, ...added.slice(0, MOST_NEW_LINES)];
}

export const controls = {
  /** Opens a screen in the window as it now is. `notes` is the page's tree. */
  async begin(screen: string, isFirstViewport: boolean): Promise<Pressed> {
    if (isFirstViewport) known = new Map();
    [start, queue, presses] = [`/${screen}`, [], 0];
    await open(start);
    // What goes wrong as the page mounts is the browser check's to report.
    faults.length = 0;
    return { findings: discover(), notes: tree() };
  },

  /** Presses the next control, if there is one. */
  async next(): Promise<Pressed | null> {
    const target = queue.shift();
    if (!target || ++presses > MOST_PRESSES) return null;
    const control = await arriveAt(target);
    if (!control || isIdleByRight(control)) return { findings: [], notes: [] };
    const label = target.opener ? `${target.label}, after ${target.opener.label},` : target.label;
    const before = tree();
    const effect = await press(control);
    const { owner, thrown, paths: [from, to] } = effect;
    if (thrown) return { findings: [fault(`${label} throws when it is pressed: ${thrown.message}`, "mend its handler", owner, thrown.stack)], notes: [] };
    const notes = isTextField(control) || (known.get(target.signature)?.values().next().value ?? "") !== target.label ? [] : describe(label, effect, before);
    if (from !== to && needsRecord(to)) return { findings: [linkWithNoId(label, to, owner)], notes };
    if (effect.isAlive) return { findings: from === to && !target.opener ? discover(target) : [], notes };
    if (await worksOncePrimed(target)) return { findings: [], notes };
    const hint = effect.actions.length > 0 ? "it calls this action, which changes nothing in the store" : "make it work, or take it away; while it has nothing to do, mark it `disabled`, `aria-current` or `aria-pressed`";
    return { findings: [fault(`${label} does nothing when it is pressed`, hint, effect.actions.at(-1) ?? owner)], notes };
  },
};
