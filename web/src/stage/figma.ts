// Holds what is shown against a Figma frame: each section's box, padding, gap and radius, and each text's box and lettering.
// A text is found by its words, so an author may use any element for it.

import type { Tolerances } from "./fidelity";
import { finding, isVisible, px, visibleElements, type Finding } from "./finding";
import { isNear, rgba } from "./paint";

/** Left, top, width and height. */
type Box = [number, number, number, number];

interface Words {
  words: string;
  /** From its part's corner. */
  box: Box;
  /** Not for a text that is turned or cut off. */
  has_box: boolean;
  family: string;
  size: number;
  line_height: number;
  weight: number;
  color: string | null;
}

interface Part {
  /** Empty for a part that is shown alone. */
  tag: string;
  box: Box;
  padding: Box | null;
  gap: ["rowGap" | "columnGap", number] | null;
  radius: Box;
  texts: Words[];
}

export interface Frame {
  width: number;
  parts: Part[];
}

interface Shown {
  element: Element;
  /** Of the element that holds most of the words. */
  style: CSSStyleDeclaration;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const SIDES = ["paddingTop", "paddingRight", "paddingBottom", "paddingLeft"] as const;
const BORDERS = ["borderTopWidth", "borderRightWidth", "borderBottomWidth", "borderLeftWidth"] as const;
const CORNERS = ["borderTopLeftRadius", "borderTopRightRadius", "borderBottomRightRadius", "borderBottomLeftRadius"] as const;

const squeezed = (text: string): string => text.replace(/\s+/g, "").toLowerCase();
const quoted = (text: string): string => JSON.stringify(text.length > 36 ? `${text.slice(0, 36)}…` : text);
const isField = (element: Element): element is HTMLInputElement => element.matches("input, textarea");
const lineHeightOf = (style: CSSStyleDeclaration): number => parseFloat(style.lineHeight) || parseFloat(style.fontSize) * 1.21;

function textNodes(element: Element): Text[] {
  const [walker, found] = [document.createTreeWalker(element, NodeFilter.SHOW_TEXT), [] as Text[]];
  while (walker.nextNode()) found.push(walker.currentNode as Text);
  return found.filter((node) => node.data.trim() !== "" && node.parentElement !== null && isVisible(node.parentElement));
}

/** The box of its lines. A glyph's own box is as high as its font says, whatever the line's height. */
function shownText(element: Element, nodes: Text[]): Shown {
  const edges = nodes.flatMap((node) => {
    const half = lineHeightOf(getComputedStyle(node.parentElement ?? element)) / 2;
    return [...node.data.matchAll(/\S+/g)].flatMap((word) => {
      const range = new Range();
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      return [...range.getClientRects()].map(({ left, right, top, height }) => ({ left, right, top: top + height / 2 - half, bottom: top + height / 2 + half }));
    });
  });
  const [least, most] = [(side: "left" | "top") => Math.min(...edges.map((edge) => edge[side])), (side: "right" | "bottom") => Math.max(...edges.map((edge) => edge[side]))];
  const [longest] = nodes.toSorted((a, b) => b.data.trim().length - a.data.trim().length);
  return { element, style: getComputedStyle(longest?.parentElement ?? element), left: least("left"), top: least("top"), right: most("right"), bottom: most("bottom") };
}

/** Where a field's words begin. */
function shownField(field: HTMLInputElement): Shown {
  const [own, box] = [getComputedStyle(field), field.getBoundingClientRect()];
  const left = box.left + parseFloat(own.paddingLeft) + parseFloat(own.borderLeftWidth);
  const [above, below] = [box.top + parseFloat(own.paddingTop), box.bottom - parseFloat(own.paddingBottom)];
  const top = field.matches("input") ? (above + below - lineHeightOf(own)) / 2 : above;
  const style = field.value || field.matches("select") ? own : getComputedStyle(field, "::placeholder");
  return { element: field, style, left, top, right: left + 1, bottom: top + lineHeightOf(own) };
}

/** Every place where some words could be meant, by those words. */
function candidates(root: Element): Map<string, Shown[]> {
  const found = new Map<string, Shown[]>();
  const add = (words: string, shown: () => Shown): void => void (words && found.set(squeezed(words), [...(found.get(squeezed(words)) ?? []), shown()]));
  for (const element of [root, ...visibleElements(root)].filter((each) => !each.closest("style, option"))) {
    if (isField(element)) add(element.value || element.placeholder, () => shownField(element));
    if (element instanceof HTMLSelectElement) add(element.selectedOptions[0]?.label ?? "", () => shownField(element as never));
    const all = textNodes(element);
    const own = all.filter((node) => node.parentElement === element);
    const isInnermost = own.length > 0 || ![...element.children].some((child) => all.every((node) => child.contains(node)));
    const groups = [...(isInnermost ? [all] : []), ...(own.length < all.length ? [own] : []), ...(own.length > 1 ? own.map((node) => [node]) : [])];
    for (const nodes of groups.filter((group) => group.length > 0 && group.length < 60)) add(nodes.map(({ data }) => data).join(""), () => shownText(element, nodes));
  }
  return found;
}

function textFaults(expected: Words, shown: Shown, corner: DOMRect, tolerances: Tolerances): [string, string, string][] {
  const faults: [string, string, string][] = [];
  const [x, y, width, height] = expected.box;
  const actual = [shown.left - corner.left, shown.top - corner.top, shown.right - shown.left, shown.bottom - shown.top] as const;
  // A font that is not at hand is one warning of the theme's. Its stand-in sets words a little otherwise.
  const isAtHand = [...document.fonts].some(({ family }) => family.replaceAll('"', "").toLowerCase() === expected.family.toLowerCase());
  const across = tolerances.width + (isAtHand ? 0 : width * 0.15);
  const down = tolerances.width + Math.max(0, expected.line_height - height) / 2 + (isAtHand || height < expected.line_height * 1.5 ? 0 : expected.line_height);
  const isInside = actual[0] >= x - across && actual[0] + actual[2] <= x + width + across && actual[1] >= y - down && actual[1] + actual[3] <= y + height + down;
  const said = ([left, top, wide, high]: readonly number[]): string => `${Math.round(wide ?? 0)}×${Math.round(high ?? 0)} at ${Math.round(left ?? 0)}, ${Math.round(top ?? 0)}`;
  if (expected.has_box && !isInside) faults.push(["box", `within ${said(expected.box)}`, said(actual)]);
  const { fontSize, fontWeight, color } = shown.style;
  if (Math.abs(parseFloat(fontSize) - expected.size) > tolerances.text) faults.push(["size", px(expected.size), fontSize]);
  const lineHeight = lineHeightOf(isField(shown.element) ? getComputedStyle(shown.element) : shown.style);
  if (Math.abs(lineHeight - expected.line_height) > tolerances.text + 0.5) faults.push(["line height", px(expected.line_height), px(lineHeight)]);
  if (Math.abs(Number(fontWeight) - expected.weight) >= 50) faults.push(["weight", String(expected.weight), fontWeight]);
  const isRightColor = (ground: string): boolean => isNear(rgba(ground, expected.color ?? ""), rgba(ground, color), tolerances.color + (expected.color?.endsWith("ff") ? 0 : 2));
  if (expected.color && !["white", "black"].every(isRightColor)) {
    faults.push(["colour", expected.color.replace(/(?<=^.{7})ff$/, ""), `#${rgba(color).slice(0, 3).map((channel) => channel.toString(16).padStart(2, "0")).join("")}`]);
  }
  return faults;
}

/** An author may put the padding, the gap or the corners on an element just inside. */
function boxFaults(part: Part, element: Element, tolerances: Tolerances): [string, string, string][] {
  const shown = (outer: Element): Element[] => [...outer.children].filter((child) => isVisible(child) && getComputedStyle(child).position !== "absolute");
  const nest = [element];
  for (let inner = shown(element); inner.length === 1 && inner[0] && nest.length < 3; inner = shown(inner[0])) nest.push(inner[0]);
  const styles = nest.map((each) => getComputedStyle(each));
  const faults: [string, string, string][] = [];
  const compare = (what: string, expected: number[], read: (style: CSSStyleDeclaration) => number[], tolerance: number): void => {
    const all = styles.map(read);
    if (all.some((actual) => actual.every((value, index) => Math.abs(value - (expected[index] ?? 0)) <= tolerance))) return;
    faults.push([what, expected.map(px).join(" "), (all.find((actual) => actual.some(Boolean)) ?? all[0] ?? []).map(px).join(" ")]);
  };
  const { width, height } = element.getBoundingClientRect();
  const [, , expectedWidth, expectedHeight] = part.box;
  if (Math.abs(width - expectedWidth) > tolerances.width) faults.push(["width", px(expectedWidth), px(width)]);
  if (Math.abs(height - expectedHeight) > tolerances.width) faults.push(["height", px(expectedHeight), px(height)]);
  const padding = (style: CSSStyleDeclaration): number[] => SIDES.map((side, index) => parseFloat(style[side]) + parseFloat(style[BORDERS[index] ?? side]));
  if (part.padding) compare("padding", part.padding, padding, tolerances.gap);
  const { gap } = part;
  if (gap) compare("gap", [gap[1]], (style) => [parseFloat(style[gap[0]]) || 0], tolerances.gap);
  const round = Math.min(expectedWidth, expectedHeight) / 2;
  compare("radius", part.radius.map((radius) => Math.min(radius, round)), (style) => CORNERS.map((corner) => Math.min(parseFloat(style[corner]), round)), tolerances.gap);
  return faults;
}

export function againstFrames(root: Element, frames: Frame[], tolerances: Tolerances): Finding[] {
  const findings: Finding[] = [];
  const differ = (at: Element, name: string, [what, expected, actual]: [string, string, string]): void => {
    findings.push(finding("figma", "error", at, `the ${what} of ${name}: expected ${expected}, actual ${actual}`, `give ${name} the frame's ${what}`));
  };
  let isShifted = false;
  for (const part of frames.find(({ width }) => width === innerWidth)?.parts ?? []) {
    const name = part.tag ? `the section \`${part.tag}\`` : "this part";
    const tagged = [...root.querySelectorAll(part.tag ? `[data-figma="${CSS.escape(part.tag)}"]` : "[data-alone] > *")];
    const element = tagged.find(isVisible);
    if (!element) {
      const hint = part.tag ? `show it, with data-figma="${part.tag}" on its outermost element` : "show it at this width";
      findings.push(finding("figma", "error", tagged[0] ?? root.firstElementChild, `${name}: expected it to be shown, actual not`, hint));
      continue;
    }
    if (!part.tag && !element.classList.contains("relative")) findings.push(finding("figma", "error", element, "its outermost element does not get `className`", "pass it on: it says where the part lies"));
    const corner = element.getBoundingClientRect();
    const own = boxFaults(part, element, tolerances);
    for (const fault of own) differ(element, name, fault);
    // One section that is too high moves all below it, which says nothing new.
    const [x, y] = [corner.left + scrollX, corner.top + scrollY];
    if (part.tag && !isShifted && Math.max(Math.abs(x - part.box[0]), Math.abs(y - part.box[1])) > tolerances.width) {
      differ(element.parentElement ?? element, name, ["place", `${px(part.box[0])}, ${px(part.box[1])}`, `${px(x)}, ${px(y)}`]);
      isShifted = true;
    }
    isShifted ||= own.some(([what]) => what === "height");
    const places = candidates(element);
    for (const expected of part.texts) {
      const [left, top, width, height] = expected.box;
      const beyond = (at: number, start: number, length: number): number => Math.max(0, start - at, at - start - length);
      const distance = (shown: Shown): number => Math.hypot(beyond((shown.left + shown.right) / 2 - corner.left, left, width), beyond((shown.top + shown.bottom) / 2 - corner.top, top, height));
      const alike = places.get(squeezed(expected.words)) ?? [];
      const [nearest] = alike.toSorted((a, b) => distance(a) - distance(b));
      if (!nearest) {
        findings.push(finding("figma", "error", element, `the text ${quoted(expected.words)}: expected it in ${name}, actual not shown`, `show ${quoted(expected.words)} word for word`));
        continue;
      }
      alike.splice(alike.indexOf(nearest), 1);
      for (const fault of textFaults(expected, nearest, corner, tolerances)) differ(nearest.element, quoted(expected.words), fault);
    }
  }
  return findings;
}
