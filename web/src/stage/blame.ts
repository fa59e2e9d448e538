// Says whose fault a failed step is, from what was seen to happen. It is the product's only where there is evidence.

import { pagePath } from "../runtime/router";
import { isFigure, pageText, patternOf, patternOfPiece, patternOfPieces, piecesOf, type Piece, type Samples } from "../runtime/phrase";
import { allControls, nameOf, roleOf } from "./aria";
import { ownText, visibleElements } from "./finding";
import type { Failure, Taken } from "./step";
import { bundle, subject } from "./tab";
import { isOfKit, ownerOf, workedOut, writersOf } from "./trace";
import { lacksRecord, makerOf, path, screenAt } from "./visit";

/** With neither a `place` nor a `stack`, the fault is the journey's. */
export interface Blame {
  place?: string | undefined;
  stack?: string;
  because: string;
  /** The journey uses words that the product no longer has. */
  is_reworded?: boolean;
}

export interface Case {
  failure: Failure;
  /** The step that failed is the last, if it could be taken. */
  taken: Taken[];
  samples: Samples;
  /** Whether the journey is being written, and so has never been known to be right. */
  isNew: boolean;
}

const matches = (piece: Piece, text: string): boolean => new RegExp(patternOfPiece(piece), "i").test(text);
const hasStored = ({ effect }: Taken): boolean => effect.stored[0] !== effect.stored[1];
const isPress = ({ step }: Taken): boolean => step.do === "press" || (step.do === "click" && step.role !== "link");

/** `undefined` while the store has kept nothing. */
function idsIn(stored: string, entity: string): string[] | undefined {
  try {
    return (JSON.parse(stored).state[entity] as { id: string }[]).map(({ id }) => id);
  } catch {
    return undefined;
  }
}

const thisPage = (): string => `${pagePath(screenAt(path()))}:1`;

/** Whether the product's code has each of these words. A sentence may be put together from several strings. */
function isInCode(piece: Piece): boolean {
  const strings = Object.entries(bundle.modules).flatMap(([name, factory]) => (name.startsWith("data/samples/") ? [] : (String(factory).match(/"(?:[^"\\\n]|\\.)*"|`[^`]*`|'[^'\n]*'/g) ?? [])));
  const words = piece.kind === "words" ? (piece.value.match(/\p{L}[\p{L}'’ ]*\p{L}/gu) ?? []) : [];
  return words.every((run) => strings.some((text) => new RegExp(`(?<![\\p{L}/-])${run.replace(/ +/g, "\\s+")}(?![\\p{L}/-])`, "u").test(text)));
}

/** A press that plainly went wrong, the latest first. */
function brokenPress(taken: Taken[]): Blame | undefined {
  for (const { label, effect } of taken.filter(isPress).toReversed()) {
    const action = effect.actions.at(-1);
    if (action && effect.stored[0] === effect.stored[1]) return { place: action, because: `${label} called this action, which changed nothing in the store` };
    if (!effect.isAlive) return { place: effect.owner, because: `${label} did nothing` };
  }
  return undefined;
}

/** The way to this screen should have named a record, and did not. */
function linkWithNoId(taken: Taken[]): Blame | undefined {
  const arrival = taken.findLast(({ step, effect }) => step.do === "click" && (effect.paths[0] !== effect.paths[1] || step.role === "link"));
  if (!arrival || arrival.effect.paths[1] !== path() || !lacksRecord(path())) return undefined;
  const { entity = "", required } = subject.records[screenAt(path())] ?? {};
  if (!required && !`${arrival.step.name}${arrival.step.near}`.includes(`{${entity}.`)) return undefined;
  return { place: arrival.effect.owner, stack: makerOf(path()), because: `${arrival.label} leads here without saying which ${entity}` };
}

/** A press made a record and led to the screen for such records, but to another one. */
function ledElsewhere(taken: Taken[], samples: Samples): Blame | undefined {
  const arrival = taken.findLast(({ effect }) => effect.paths[0] !== effect.paths[1]);
  const entity = subject.records[screenAt(path())]?.entity;
  if (!arrival || !entity || !hasStored(arrival)) return undefined;
  const [before = [], after = []] = arrival.effect.stored.map((stored) => idsIn(stored, entity) ?? samples[entity]?.map(({ id }) => id));
  const made = after.filter((id) => !before.includes(id));
  if (made.length === 0 || made.some((id) => path().split(/[/?]/)[2] === encodeURIComponent(id))) return undefined;
  return { place: arrival.effect.owner, stack: makerOf(path()), because: `${arrival.label} made the ${entity} \`${made[0]}\`, and led to ${path()}` };
}

/** Something was done on an earlier screen, or before a reload, and never reached the store. */
function neverStored(taken: Taken[], missing: Piece[]): Blame | undefined {
  const left = taken.findLastIndex(({ step, effect }) => step.do === "reload" || effect.paths[0] !== effect.paths[1]);
  const stored = taken.at(-1)?.effect.stored[1] ?? "";
  const typedAt = taken.findLastIndex(({ typed }) => typed !== "" && missing.some((piece) => piece.kind === "words" && piece.value.includes(typed)) && !stored.includes(JSON.stringify(typed).slice(1, -1)));
  const sent = typedAt < 0 ? undefined : taken.slice(typedAt).find(isPress);
  if (sent) return { place: sent.effect.actions.at(-1) ?? sent.effect.owner, because: `what was typed is not in the store after ${sent.label}` };
  const before = taken.slice(0, left + 1);
  const kept = before.some(hasStored) ? undefined : before.findLast((each) => isPress(each) && each.effect.paths[0] === each.effect.paths[1]) ?? before.findLast(isPress);
  return kept && { place: kept.effect.owner, because: `${kept.label} called no action, so what it did was lost on leaving` };
}

function numbersIn(text: string): number[] {
  return (text.match(/\d[\d,]*(\.\d+)?/g) ?? []).map((digits) => Number(digits.replaceAll(",", "")));
}

/** The number that stands where another was expected, traced to whoever first had it. */
function wrongNumber(pieces: Piece[], taken: Taken[]): Blame | undefined {
  const at = pieces.findIndex((_, index) => !new RegExp(patternOfPieces(pieces.slice(0, index + 1)), "i").test(pageText()));
  const expected = pieces[at];
  if (expected?.kind !== "sample" || !isFigure(expected)) return undefined;
  const lead = pieces.slice(0, Math.max(at, 0)).filter((piece) => piece.kind !== "gap").map(patternOfPiece).join("[^]{0,60}?");
  const digits = lead && new RegExp(`${lead}\\D{0,60}(\\d[\\d,]*(\\.\\d+)?)`, "i").exec(pageText())?.[1];
  if (!digits) return undefined;
  const [shown = 0] = numbersIn(digits);
  const isIt = (value: unknown): boolean => (typeof value === "number" ? [shown, shown * 100].some((each) => Math.abs(each - value) < 0.005) : typeof value === "string" && numbersIn(value).length === 1 && numbersIn(value)[0] === shown);
  const count = (stored: string): number => (stored.match(/(?<=:)[\d.]+/g) ?? []).map(Number).filter(isIt).length;
  const writer = taken.findLast(({ effect }) => effect.actions.length > 0 && effect.stored[0] !== "" && shown > 9 && count(effect.stored[1]) > count(effect.stored[0]));
  const near = new RegExp(lead, "i");
  const holders = visibleElements(document.body).filter((element) => ownText(element).length > 0 && numbersIn(element.textContent ?? "").includes(shown));
  const distance = (element: Element | null): number => (!element ? Infinity : near.test((element as HTMLElement).innerText ?? "") ? (element.textContent ?? "").length : distance(element.parentElement));
  const [holder] = holders.toSorted((a, b) => distance(a) - distance(b));
  const carriers = (props: object): string[] => Object.entries(props).flatMap(([name, value]) => (!/^(className|data-|style)/.test(name) && isIt(value) ? name : []));
  const passer = holder && writersOf(holder).findLast(({ place, props }) => !isOfKit(place) && carriers(props).length > 0);
  // If the model had the right figure too, the fault is its own only where the page took the field of the right name.
  const results = [...workedOut.values()];
  const hadRightOne = results.some(({ value }) => value === expected.value);
  const model = results.find(({ name, value }) => shown > 9 && isIt(value) && (!hadRightOne || carriers(passer?.props ?? {}).includes(name)));
  if (model) return { place: model.place, because: `it shows ${digits}, which is this file's \`${model.name}\`` };
  if (writer) return { place: writer.effect.actions.at(-1), because: `it shows ${digits}, which this action stored` };
  return holder && { place: passer?.place ?? ownerOf(holder), because: `it shows ${digits}, which is worked out here` };
}

/** Whoever shows the nearest thing to the phrase. */
function shownBy(pieces: Piece[]): string {
  const holders = pieces.flatMap((piece) => visibleElements(document.querySelector("main") ?? document.body).find((element) => piece.kind !== "gap" && ownText(element).length > 0 && matches(piece, element.textContent ?? "")) ?? []);
  return (holders[0] && ownerOf(holders[0])) ?? thisPage();
}

function ofPhrase(phrase: string, text: string, { taken, samples, isNew }: Case): Blame {
  const pieces = piecesOf(phrase, samples);
  const missing = pieces.filter((piece) => piece.kind !== "gap" && !matches(piece, text));
  const isData = (piece: Piece): boolean => piece.kind === "sample" || (piece.kind === "words" && taken.some(({ typed }) => typed.length > 2 && piece.value.includes(typed)));
  const plain = brokenPress(taken) ?? linkWithNoId(taken) ?? ledElsewhere(taken, samples);
  if (plain) return plain;
  if (missing.some((piece) => !isData(piece) && !isInCode(piece))) return { because: "the product does not have those words", is_reworded: true };
  const lost = missing.length > 0 && (!isNew || missing.some(isData)) ? neverStored(taken, missing) : undefined;
  if (lost) return lost;
  if (isNew && !missing.some(isData)) return { because: "see what the page has at that point" };
  return wrongNumber(pieces, taken) ?? { place: shownBy(pieces), because: "this is the nearest thing to it on the screen" };
}

/** Pages show what the store has, so what is still there is most likely something that the last action left. */
function leftBehind(phrase: string, { taken, samples }: Case): Blame {
  const writer = taken.findLast((each) => hasStored(each) && each.effect.actions.length > 0);
  if (writer) return { place: writer.effect.actions.at(-1), because: `${writer.label} called this action, which left it there` };
  return { place: shownBy(piecesOf(phrase, samples)), because: "this still shows it" };
}

export function blame(known: Case): Blame {
  const { failure, taken, samples, isNew } = known;
  const last = taken.at(-1);
  const unsure = (otherwise: Blame): Blame => (isNew ? { because: "see what the page has at that point" } : otherwise);
  switch (failure.kind) {
    case "unreadable":
      return { because: "name a sample that exists, as `{entity.id.field}`" };
    case "thrown":
      return { place: last?.effect.owner ?? thisPage(), stack: failure.stack, because: "mend the code that throws" };
    case "blocked":
      return brokenPress(taken) ?? unsure({ place: ownerOf(failure.by) ?? thisPage(), because: "a user could not press it either" });
    case "wrong-screen":
      return brokenPress(taken) ?? unsure({ place: last?.effect.owner ?? thisPage(), stack: makerOf(path()), because: `${last?.label ?? "it"} led there` });
    case "no-control": {
      const other = allControls().find((control) => patternOf(failure.phrase, samples, { whole: true }).test(nameOf(control)) && roleOf(control) !== failure.role);
      if (other) return { because: `the control of that name is a ${roleOf(other)}`, is_reworded: true };
      return ofPhrase(failure.phrase, pageText(), known);
    }
    case "unseen":
      return ofPhrase(failure.phrase, pageText(), known);
    case "lingers":
      return brokenPress(taken) ?? linkWithNoId(taken) ?? unsure(leftBehind(failure.phrase, known));
  }
}
