// axe-core at WCAG 2.2 AA.

import type Axe from "axe-core";
import { describe, finding, type Finding } from "./finding";

const WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** With `only`, just those rules run: a change of colour mode can break nothing but contrast. */
export async function accessibility(root: Element, only?: string[]): Promise<Finding[]> {
  const { axe } = globalThis as unknown as { axe: typeof Axe };
  const runOnly = only ? { type: "rule" as const, values: only } : { type: "tag" as const, values: WCAG_AA };
  const { violations } = await axe.run(root, { runOnly, resultTypes: ["violations"], elementRef: true, selectors: false, preload: false });
  return violations.flatMap((violation) =>
    violation.nodes.map(({ element, impact, failureSummary = "" }) => {
      const severity = impact === "serious" || impact === "critical" ? "error" : "warning";
      const cure = failureSummary.split("\n").map((line) => line.trim()).filter((line) => line && !line.startsWith("Fix "));
      return finding("axe", severity, element ?? null, `${violation.help} (${violation.id}): ${describe(element ?? root)}`, cure.slice(0, 3).join("; "));
    }),
  );
}
