// Faults that can be seen without knowing the design: a blank page, sideways overflow, clipped or overlapping text.

import { describe, finding, ownText, px, visibleElements, type Finding } from "./finding";

/** Less than this is rounding, or a glyph's overhang. */
const SLACK = 2;

export function blank(root: Element): Finding[] {
  const shows = (element: Element): boolean => {
    const { backgroundImage } = getComputedStyle(element);
    return ownText(element).length > 0 || element.matches("svg, img, canvas, video, input, textarea, select, progress") || backgroundImage !== "none";
  };
  const isPainted = (element: Element): boolean => getComputedStyle(element).backgroundColor !== "rgba(0, 0, 0, 0)";
  const isPreview = root.firstElementChild?.hasAttribute("data-preview") === true;
  if (visibleElements(root).some((element) => shows(element) || (isPreview && isPainted(element)))) return [];
  return [finding("blank", "error", root.querySelector("[data-src]"), "nothing can be seen", "render content that is visible without waiting or scrolling")];
}

function clippers(element: Element, axis: "overflowX" | "overflowY"): Element[] {
  const found: Element[] = [];
  for (let at: Element | null = element; at && at !== document.body; at = at.parentElement) {
    const style = getComputedStyle(at);
    if (style[axis] !== "visible" && style.display !== "inline") found.push(at);
    if (style.position === "fixed") break;
  }
  return found;
}

function textBoxes(element: Element): DOMRect[] {
  return ownText(element).flatMap((text) => {
    const range = document.createRange();
    range.selectNodeContents(text);
    return [...range.getClientRects()].filter((box) => box.width > 1);
  });
}

export function overflow(root: Element): Finding[] {
  const { scrollWidth, clientWidth } = document.documentElement;
  if (scrollWidth <= clientWidth + 1) return [];
  const reach = (element: Element): number => Math.max(element.getBoundingClientRect().right, ...textBoxes(element).map((box) => box.right));
  const isLoose = (element: Element): boolean => clippers(element, "overflowX").every((clipper) => clipper === element);
  const past = [...root.querySelectorAll("*")].filter((element) => reach(element) > clientWidth + 1);
  const culprit = past.find(isLoose) ?? past.find((element) => getComputedStyle(element).position === "absolute") ?? root;
  const message = `the page scrolls sideways: expected a width of ${px(clientWidth)}, actual ${px(scrollWidth)}, because of ${describe(culprit)}`;
  return [finding("overflow", "error", culprit, message, "let it wrap or shrink (min-w-0, flex-wrap, break-words), or put it in a `relative overflow-x-auto` box")];
}

interface Line {
  element: Element;
  box: DOMRect;
}

export function text(root: Element): Finding[] {
  const findings: Finding[] = [];
  const lines: Line[] = [];
  for (const element of visibleElements(root).filter((each) => ownText(each).length > 0 && !each.closest("svg, [aria-hidden=true], .sr-only, select, textarea"))) {
    const size = parseFloat(getComputedStyle(element).fontSize);
    const [across, down] = [clippers(element, "overflowX"), clippers(element, "overflowY")];
    for (const whole of textBoxes(element)) {
      // A line's box is taller than its letters.
      const box = new DOMRect(whole.x, whole.y + whole.height / 2 - size * 0.3, whole.width, size * 0.6);
      const shown = [...across, ...down].reduce((part, clipper) => intersection(part, clipper.getBoundingClientRect()), box);
      const lost = Math.max(cut(box, across, "overflowX"), cut(box, down, "overflowY"));
      if (lost > SLACK && shown.width > 0) {
        findings.push(finding("clipped", "warning", element, `${describe(element)} is cut off by ${px(lost)}`, "let the text wrap, give it room, or end it with `truncate`"));
      }
      if (shown.width > SLACK && shown.height > SLACK) lines.push({ element, box: shown });
    }
  }
  return [...findings, ...overlaps(lines)];
}

/** How much of the box is lost to an ancestor that neither scrolls nor shows an ellipsis. */
function cut(box: DOMRect, ancestors: Element[], axis: "overflowX" | "overflowY"): number {
  for (const ancestor of ancestors) {
    const style = getComputedStyle(ancestor);
    if (/auto|scroll/.test(style[axis]) || style.textOverflow === "ellipsis" || style.webkitLineClamp !== "none") return 0;
    const edge = ancestor.getBoundingClientRect();
    const lost = axis === "overflowX" ? Math.max(box.right - edge.right, edge.left - box.left) : Math.max(box.bottom - edge.bottom, edge.top - box.top);
    if (lost > SLACK && edge.height > SLACK) return lost;
  }
  return 0;
}

function intersection(a: DOMRect, b: DOMRect): DOMRect {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  return new DOMRect(left, top, Math.max(0, Math.min(a.right, b.right) - left), Math.max(0, Math.min(a.bottom, b.bottom) - top));
}

function overlaps(lines: Line[]): Finding[] {
  // Text that floats above the page, or lies on a surface of its own, covers other text by design.
  const covers = (element: Element, other: Element): boolean => {
    for (let at: Element | null = element; at && !at.contains(other); at = at.parentElement) {
      const { position, backgroundColor, rotate } = getComputedStyle(at);
      if (/fixed|sticky/.test(position) || rotate !== "none" || (position === "absolute" && backgroundColor !== "rgba(0, 0, 0, 0)")) return true;
    }
    return false;
  };
  const sorted = lines.toSorted((a, b) => a.box.top - b.box.top);
  const findings: Finding[] = [];
  for (const [index, a] of sorted.entries()) {
    for (let next = index + 1, b = sorted[next]; b && b.box.top < a.box.bottom; b = sorted[++next]) {
      const shared = intersection(a.box, b.box);
      if (a.element === b.element || shared.width <= SLACK || shared.height <= SLACK || covers(a.element, b.element) || covers(b.element, a.element)) continue;
      findings.push(finding("overlap", "warning", b.element, `${describe(b.element)} overlaps ${describe(a.element)}`, "give each its own room, or let one wrap"));
    }
  }
  return findings;
}
