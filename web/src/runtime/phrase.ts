// The phrases of a journey, and how they are found on a page. `design` and an exported app's tests both use this file.
//
// A phrase is text, in any case, in which `…` stands for a short stretch of anything, and braces hold a sample's value:
// `{product.p-2.name}`, or a sum such as `{product.p-2.price * 2 + 4.5}`, with a space on each side of an operator.

export type Samples = Record<string, readonly { id: string }[]>;

/** The most characters that `…` stands for. */
const GAP = 60;
const PIECES = /(\{[^{}]*\}|…|\.\.\.)/;

function field(reference: string, samples: Samples): unknown {
  const [entity = "", id, ...path] = reference.split(".");
  const record = samples[entity]?.find((each) => each.id === id);
  if (!record) throw new Error(`the samples have no ${entity} \`${id}\``);
  const value = path.reduce<unknown>((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], record);
  if (typeof value !== "string" && typeof value !== "number") throw new Error(`\`${reference}\` is neither text nor a number`);
  return value;
}

function compute(source: string, samples: Samples): string | number {
  const tokens = source.replace(/[()]/g, " $& ").trim().split(/\s+/);
  const term = (): number | string => {
    const token = tokens.shift() ?? "";
    if (token !== "(") return /^-?[\d.]+$/.test(token) ? Number(token) : (field(token, samples) as number | string);
    const inner = sum();
    tokens.shift();
    return inner;
  };
  const product = (): number | string => {
    let value = term();
    while (tokens[0] === "*" || tokens[0] === "/") value = tokens.shift() === "*" ? Number(value) * Number(term()) : Number(value) / Number(term());
    return value;
  };
  const sum = (): number | string => {
    let value = product();
    while (tokens[0] === "+" || tokens[0] === "-") value = tokens.shift() === "+" ? Number(value) + Number(product()) : Number(value) - Number(product());
    return value;
  };
  const value = sum();
  if (tokens.length > 0 || (typeof value === "number" && !Number.isFinite(value))) throw new Error(`\`{${source}}\` is not a sum of numbers`);
  return typeof value === "number" ? Math.round(value * 100) / 100 : value;
}

export type Piece = { kind: "gap" } | { kind: "words"; value: string } | { kind: "sample"; value: string | number };

export const isFigure = (piece: Piece | undefined): boolean => piece?.kind === "sample" && typeof piece.value === "number";

/** Throws if the phrase names a sample that is not there. */
export function piecesOf(phrase: string, samples: Samples): Piece[] {
  return phrase.split(PIECES).filter((part) => part.trim() !== "").map((part): Piece => {
    if (part === "…" || part === "...") return { kind: "gap" };
    return /^\{.*\}$/.test(part) ? { kind: "sample", value: compute(part.slice(1, -1), samples) } : { kind: "words", value: part };
  });
}

/** The phrase as a person would type it. */
export function spell(phrase: string, samples: Samples): string {
  return phrase.replace(/\{([^{}]*)\}/g, (_, source: string) => String(compute(source, samples)));
}

/** A number however it is grouped and padded, and not as a part of a longer one. */
function numberPattern(value: number): string {
  const [whole = "", fraction] = String(Math.abs(value)).split(".");
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, "[,.'\\s]?");
  return `(?<!\\d[.,]?)${grouped}${fraction ? `[.,]${fraction}0*` : "(?:[.,]0{1,2})?"}(?![.,]?\\d)`;
}

export function patternOfPiece(piece: Piece): string {
  if (piece.kind === "gap") return `[^]{0,${GAP}}?`;
  if (typeof piece.value === "number") return numberPattern(piece.value);
  const text = piece.value.trim();
  const words = text.replace(/[.*+?^${}()|[\]\\/]/g, "\\$&").replace(/['’]/g, "['’]").replace(/\s+/g, "\\s*");
  return `${/^\d/.test(text) ? "(?<!\\d)" : ""}${words}${/\d$/.test(text) ? "(?!\\d)" : ""}`;
}

/** Between words and their figure, a gap passes over no other sum of money: the first such is the one that they label. */
export function patternOfPieces(pieces: Piece[]): string {
  const toFigure = `(?:(?!(?<=[$£€¥₹]\\s?)\\d|\\d[.,]\\d)[^]){0,${GAP}}?`;
  const leadsToFigure = (at: number): boolean => pieces[at]?.kind === "gap" && pieces[at - 1]?.kind === "words" && isFigure(pieces[at + 1]);
  return pieces.map((piece, at) => (leadsToFigure(at) ? toFigure : patternOfPiece(piece))).join("\\s*");
}

export function patternOf(phrase: string, samples: Samples, { whole = false } = {}): RegExp {
  const source = patternOfPieces(piecesOf(phrase, samples));
  return new RegExp(whole ? `^\\s*${source}\\s*$` : source, "i");
}

// The functions below run in the page, and so use nothing from outside themselves.

/** All that can be read on the page, with what its fields hold. */
export function pageText(): string {
  const fields = [...document.querySelectorAll<HTMLInputElement>("input:not([type=checkbox], [type=radio], [type=hidden]), textarea")];
  const values = fields.filter((each) => each.checkVisibility()).map((each) => `${each.labels?.[0]?.innerText ?? ""} ${each.value}`);
  return [document.body.innerText, ...values].join(" ").replace(/\s+/g, " ");
}

/** The index of the control that shares the smallest box with text that matches `near`, or -1. */
export function nearest(controls: Element[], near: string): number {
  const pattern = new RegExp(near, "i");
  const sizes = controls.map((control) => {
    for (let box: Element | null = control; box; box = box.parentElement) {
      const text = (box instanceof HTMLElement ? box.innerText : box.textContent) ?? "";
      if (pattern.test(text.replace(/\s+/g, " "))) return controls.some((other) => other !== control && box.contains(other)) ? 1e9 + text.length : text.length;
    }
    return Infinity;
  });
  const least = Math.min(...sizes);
  return least === Infinity ? -1 : sizes.indexOf(least);
}

/** What a person presses to work a control: its label, where the control itself is hidden from the eye. */
export function surfaceOf(control: Element): Element {
  const isTucked = control.getBoundingClientRect().width < 4 || getComputedStyle(control).opacity === "0";
  return (isTucked && control instanceof HTMLInputElement && control.labels?.[0]) || control;
}
