// Takes a journey's steps one at a time, as its user would, and looks for what each must lead to.

import { nearest, pageText, patternOf, piecesOf, spell, type Samples } from "../runtime/phrase";
import { click, fill, isTextField, pressKey, reach } from "./act";
import { allControls, isDisabled, labelOf, nameOf, roleOf, tree } from "./aria";
import { blame, type Blame } from "./blame";
import { ownText, visibleElements } from "./finding";
import type { Failure, Step, Taken } from "./step";
import { bundle, faults, renderer } from "./tab";
import { workedOut } from "./trace";
import { goBack, observe, open, path, reload, screenAt, type Effect } from "./visit";

const STORE = "out/store.ts";
const BLANK: Step = { say: "", do: "open", role: "", name: "", near: "", value: "", only: "", screen: "", see: [], absent: [] };

export interface Failed {
  message: string;
  if_new: Blame;
  if_known: Blame;
  /** The page at that point. */
  tree: string[];
}

let taken: Taken[] = [];
let samples: Samples = {};

const quoted = (phrase: string): string => `"${spell(phrase, samples)}"`;

/** A control whose whole name fits is preferred to one whose name only holds the phrase. */
function locate(role: string, name: string, near = ""): Element | undefined {
  const candidates = allControls().filter((control) => roleOf(control) === role);
  const named = (whole: boolean): Element[] => candidates.filter((control) => patternOf(name, samples, { whole }).test(nameOf(control)));
  const exact = named(true);
  const found = exact.length > 0 ? exact : named(false);
  return near ? found[nearest(found, patternOf(near, samples).source)] : found[0];
}

async function choose(control: Element, phrase: string): Promise<Effect | Failure> {
  const missing: Failure = { kind: "no-control", role: "option", phrase, message: `${labelOf(control)} has no option ${quoted(phrase)}` };
  if (control instanceof HTMLSelectElement) {
    const [option] = [true, false].flatMap((whole) => [...control.options].filter(({ label }) => patternOf(phrase, samples, { whole }).test(label)));
    return option ? observe(control, () => fill(control, option.value)) : missing;
  }
  await observe(control, () => click(control));
  const option = locate("option", phrase);
  return option ? observe(option, () => pressKey(option, "Enter")) : missing;
}

async function work(step: Step, control: Element): Promise<Effect | Failure> {
  const label = labelOf(control);
  if (isDisabled(control)) return { kind: "blocked", by: control, message: `${label} is disabled` };
  const cover = reach(control);
  if (cover && step.do === "click") return { kind: "blocked", by: cover, message: `${label} is covered by <${cover.localName}>` };
  if (step.do === "select") return choose(control, step.value);
  if (step.do === "press") return observe(control, () => pressKey(control, step.value));
  if (step.do === "click") return observe(control, () => click(control));
  if (!isTextField(control)) return { kind: "unreadable", message: `${label} cannot be typed in` };
  return observe(control, () => fill(control, spell(step.value, samples)));
}

async function take(step: Step): Promise<Failure | undefined> {
  const control = step.role ? locate(step.role, step.name, step.near) : undefined;
  const label = control ? labelOf(control) : step.do;
  let effect: Effect | Failure;
  if (step.do === "open" || step.do === "reload") {
    faults.length = 0;
    await (step.do === "open" ? open(`/${step.screen}${step.value && `/${encodeURIComponent(spell(step.value, samples))}`}`) : reload());
    const thrown = faults.find(({ check }) => check === "runtime");
    effect = { ...(await observe(undefined, () => {})), thrown };
  } else if (step.do === "back") {
    effect = await observe(undefined, goBack);
  } else if (control) {
    effect = await work(step, control);
  } else if (step.do === "press" && !step.role) {
    effect = await observe(undefined, () => pressKey(document.activeElement ?? document.body, step.value));
  } else {
    const isNamed = step.near !== "" && locate(step.role, step.name) !== undefined;
    return { kind: "no-control", role: step.role, phrase: isNamed ? step.near : step.name, message: `there is no ${step.role} ${quoted(step.name)}${step.near && ` near ${quoted(step.near)}`}` };
  }
  if ("kind" in effect) return effect;
  taken.push({ step, label, effect, typed: step.do === "fill" ? spell(step.value, samples) : "" });
  return effect.thrown && { kind: "thrown", stack: effect.thrown.stack, message: `${label} throws: ${effect.thrown.message}` };
}

function look(step: Step): Failure | undefined {
  const screen = screenAt(path());
  if (screen !== step.screen) return { kind: "wrong-screen", message: `the screen is \`${screen}\`, and should be \`${step.screen}\`` };
  const text = pageText();
  const unseen = step.see.find((phrase) => !patternOf(phrase, samples).test(text));
  if (unseen) return { kind: "unseen", phrase: unseen, message: `${quoted(unseen)} is not on \`${screen}\`` };
  const lingers = step.absent.find((phrase) => patternOf(phrase, samples).test(text));
  return lingers ? { kind: "lingers", phrase: lingers, message: `${quoted(lingers)} is still on \`${screen}\`` } : undefined;
}

/** So that the step's picture has what it was looking for. */
function bringIntoView(phrase: string | undefined): void {
  const [first = ""] = phrase?.split(/…|\.\.\./) ?? [];
  if (!first.trim()) return;
  const pattern = patternOf(first, samples);
  const holder = visibleElements(document.querySelector("main") ?? document.body).find((element) => ownText(element).length > 0 && pattern.test(element.textContent ?? ""));
  const { top = 0, bottom = 0 } = holder?.getBoundingClientRect() ?? {};
  if (top < 0 || bottom > innerHeight * 0.9) holder?.scrollIntoView({ block: "center" });
}

function unreadable(step: Step): Failure | undefined {
  try {
    for (const phrase of [step.name, step.near, step.value, ...step.see, ...step.absent]) piecesOf(phrase, samples);
    return undefined;
  } catch (error) {
    return { kind: "unreadable", message: (error as Error).message };
  }
}

export const journey = {
  /** Returns the samples. */
  begin(): Samples {
    taken = [];
    workedOut.clear();
    samples = STORE in bundle.modules ? (renderer?.exportsOf(STORE)["samples"] as Samples) : {};
    return samples;
  },

  async step(written: Partial<Step>): Promise<Failed | null> {
    const step: Step = { ...BLANK, ...written };
    const failure = unreadable(step) ?? (await take(step)) ?? look(step);
    const failed = failure && { message: failure.message, tree: tree(), if_new: blame({ failure, taken, samples, isNew: true }), if_known: blame({ failure, taken, samples, isNew: false }) };
    if (failure?.kind !== "unreadable") bringIntoView(failure?.kind === "unseen" ? failure.phrase : step.see[0]);
    return failed ?? null;
  },
};
