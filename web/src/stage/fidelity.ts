// Holds the page against what was declared for it: the sitemap's screens, the element map, and the tokens.

import { describe, finding, isVisible, ownText, px, visibleElements, type Finding } from "./finding";
import { isNear, rgba } from "./paint";

export interface Placed {
  id: string;
  parent: string;
  flow: string;
  width: number;
  gap: number;
  free: boolean;
  declared_width: boolean;
}

export interface Tolerances {
  width: number;
  gap: number;
  color: number;
  text: number;
  spacing: number;
}

/** A component's preview may pass `#` for an address that only a page knows. */
export function links(root: Element, screens: string[], isPage: boolean): Finding[] {
  return [...root.querySelectorAll("a[href]")].flatMap((anchor) => {
    const href = anchor.getAttribute("href") ?? "";
    const screen = /^#\/([^/?]*)/.exec(href)?.[1];
    const isSound = screen === undefined ? /^(#|[a-z]+:)/i.test(href) && !(isPage && href === "#") : screen === "" || screens.includes(screen);
    return isSound ? [] : [finding("links", "error", anchor, `${describe(anchor)} leads to "${href}", which is no screen`, "link to `#/<screen id>`, with an id from the sitemap")];
  });
}

/** `written` are the tags in the page's source. One that is written and not shown belongs to another state. */
export function elementMap(root: Element, map: Placed[], written: string[], tolerances: Tolerances): Finding[] {
  const findings: Finding[] = [];
  const tagged = (id: string): Element | null => root.querySelector(`[data-el="${CSS.escape(id)}"]`);
  const differ = (at: Element | null, message: string): void => {
    findings.push(finding("layout", "warning", at, message, "follow the skeleton, or change the layout with `design note`"));
  };
  for (const placed of map) {
    const [element, parent] = [tagged(placed.id), placed.parent ? tagged(placed.parent) : root];
    if (!element && parent && !written.includes(placed.id)) differ(parent, `no element is tagged data-el="${placed.id}"`);
    if (!element || !parent) continue;
    if (!parent.contains(element)) differ(element, `\`${placed.id}\` is expected inside \`${placed.parent}\`, but lies outside it`);
    const width = element instanceof HTMLElement ? element.offsetWidth : element.getBoundingClientRect().width;
    if (placed.declared_width && isVisible(element) && Math.abs(width - placed.width) > tolerances.width) {
      differ(element, `the width of \`${placed.id}\`: expected ${px(placed.width)}, actual ${px(width)}`);
    }
    if (placed.flow !== "row" && placed.flow !== "column") continue;
    const children = map.filter((child) => child.parent === placed.id && !child.free).flatMap(({ id }) => {
      const child = tagged(id);
      return child && isVisible(child) && element.contains(child) ? [{ id, child, box: child.getBoundingClientRect() }] : [];
    });
    const [start, end] = placed.flow === "row" ? (["left", "right"] as const) : (["top", "bottom"] as const);
    const isSpread = getComputedStyle(element).justifyContent === "space-between";
    for (const [index, after] of children.entries()) {
      const before = children[index - 1];
      if (!before || [before, after].some(({ child }) => /fixed|sticky/.test(getComputedStyle(child).position))) continue;
      const gap = after.box[start] - before.box[end];
      if (after.box[start] < before.box[start]) {
        differ(after.child, `\`${after.id}\` is expected after \`${before.id}\`, but comes before it`);
      } else if (!isSpread && before.child.nextElementSibling === after.child && Math.abs(gap - placed.gap) > tolerances.gap) {
        differ(after.child, `the gap between \`${before.id}\` and \`${after.id}\`: expected ${px(placed.gap)}, actual ${px(gap)}`);
      }
    }
  }
  return findings;
}

/** `variables` are the names of the theme's custom properties. */
export function tokens(root: Element, variables: string[], tolerances: Tolerances): Finding[] {
  const theme = getComputedStyle(document.documentElement);
  const values = (pattern: RegExp): string[] => variables.filter((name) => pattern.test(name)).map((name) => theme.getPropertyValue(name)).filter(Boolean);
  const length = (value: string): number => parseFloat(value) * (value.endsWith("rem") ? 16 : 1);
  const first = (stack: string): string => (stack.split(",")[0] ?? "").replace(/["']/g, "").trim();
  const [colors, families] = [values(/^--color-/).map((value) => rgba(value)), values(/^--font-(?!weight)/).map(first)];
  const sizes = values(/^--text-(?!.*--)/).map(length);
  const step = length(theme.getPropertyValue("--spacing") || "4px") / 2;
  return visibleElements(root).filter((element) => !element.closest("svg") && element.hasAttribute("data-src")).flatMap((element) => {
    const style = getComputedStyle(element);
    const written = `${element.getAttribute("class")} ${element.getAttribute("style")}`;
    const hasText = ownText(element).length > 0;
    const faults: string[] = [];
    for (const property of hasText ? (["color", "backgroundColor"] as const) : (["backgroundColor"] as const)) {
      const actual = rgba(style[property]);
      // A thinned or mixed token is still a token.
      const isMixed = actual[3] !== 255 || !style[property].startsWith("rgb") || element.matches("mark, select, option, progress");
      if (!isMixed && !colors.some((token) => isNear(token, actual, tolerances.color))) faults.push(`${property}: expected a colour token, actual ${style[property]}`);
    }
    const size = parseFloat(style.fontSize);
    const isRelative = /\dem|vw|cq[wi]/.test(written) || element.matches("small, sub, sup") || getComputedStyle(element.parentElement ?? element).fontSize === style.fontSize;
    if (element.textContent?.trim() && !isRelative && !sizes.some((known) => Math.abs(known - size) <= tolerances.text)) {
      faults.push(`font size: expected a step of the type scale, actual ${px(size)}`);
    }
    if (hasText && !families.includes(first(style.fontFamily))) faults.push(`font: expected one of the font tokens, actual ${first(style.fontFamily)}`);
    for (const property of /%|calc|env\(|\dem|v[wh]/.test(written) ? [] : (["paddingTop", "paddingLeft", "rowGap", "columnGap"] as const)) {
      const actual = parseFloat(style[property]);
      const nearest = Math.round(actual / step) * step;
      if (actual > 1 && Math.abs(actual - nearest) > tolerances.spacing) faults.push(`${property}: expected ${px(nearest)} from the spacing scale, actual ${px(actual)}`);
    }
    return faults.slice(0, 1).map((fault) => finding("computed", "warning", element, `${describe(element)} has ${fault}`, "use the token's class"));
  });
}
