// axe-core at WCAG 2.2 AA.

import type Axe from "axe-core";
import { describe, finding, type Finding } from "./finding";
import { isNear, rgba } from "./paint";

const WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Code is told that these pairs of text and fill are legible. Where one is not, the fault is the tokens' and not the code's. */
function promisedPair({ fgColor, bgColor }: { fgColor?: string; bgColor?: string }, pairs: [string, string][]): [string, string] | undefined {
  const theme = getComputedStyle(document.documentElement);
  const shows = (seen: string | undefined, ...roles: string[]): boolean => {
    const layers = ["background", ...roles].map((role) => theme.getPropertyValue(`--color-${role}`));
    return seen !== undefined && layers.every(Boolean) && isNear(rgba(...layers), rgba(seen), 1);
  };
  return pairs.find(([text, fill]) => shows(bgColor, fill) && shows(fgColor, fill, text));
}

/** With `only`, just those rules run: a change of colour mode can break nothing but contrast. */
export async function accessibility(root: Element, pairs: [string, string][], only?: string[]): Promise<Finding[]> {
  const { axe } = globalThis as unknown as { axe: typeof Axe };
  const runOnly = only ? { type: "rule" as const, values: only } : { type: "tag" as const, values: WCAG_AA };
  // Radix brackets an open dialog with two stops that hand the focus straight back.
  const context = { include: [root], exclude: [...document.querySelectorAll("[data-radix-focus-guard]")] };
  const { violations, incomplete } = await axe.run(context, { runOnly, resultTypes: ["violations", "incomplete"], elementRef: true, selectors: false, preload: false });
  // axe leaves it to a person to say whether text in the very colour of its fill is meant to be hidden.
  const undecided = incomplete.filter(({ id }) => id === "color-contrast").flatMap(({ nodes }) => nodes);
  const invisible = undecided.flatMap(({ element, any }) => {
    const isMeant = !element || element.closest("[aria-hidden=true]") || getComputedStyle(element).color === "rgba(0, 0, 0, 0)";
    if (any[0]?.data?.messageKey !== "equalRatio" || isMeant) return [];
    return [finding("axe", "error", element, `its text has a contrast of 1:1 (color-contrast): ${describe(element)}`, "on a fill `x`, text is `text-x-foreground`")];
  });
  const others = violations.flatMap((violation) =>
    violation.nodes.map(({ element, impact, any, failureSummary = "" }) => {
      const pair = violation.id === "color-contrast" ? promisedPair(any[0]?.data ?? {}, pairs) : undefined;
      if (pair) return finding("axe", "warning", element ?? null, `${pair.join(" on ")} is hard to read (color-contrast)`, `change color.${pair[0]} in the tokens`);
      const severity = impact === "serious" || impact === "critical" ? "error" : "warning";
      const cure = failureSummary.split("\n").map((line) => line.trim()).filter((line) => line && !line.startsWith("Fix "));
      return finding("axe", severity, element ?? null, `${violation.help} (${violation.id}): ${describe(element ?? root)}`, cure.slice(0, 3).join("; "));
    }),
  );
  return [...invisible, ...others];
}
