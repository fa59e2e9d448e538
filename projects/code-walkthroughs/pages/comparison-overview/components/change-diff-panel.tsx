import { useId } from "react";
import CodeListing from "@/components/code-listing";
import StatusLamp from "@/components/status-lamp";
import { currentChange } from "@/data/change";
import type { ChangeKind, FunctionChange, Risk } from "@/data/change";
import { currentComparison } from "@/data/comparison";
import { files } from "@/data/file";
import { functions } from "@/data/function";
import type { FunctionClass, Verdict } from "@/data/function";

/**
 * The screen's one panel. It draws its own card surface and its own h2 (the function's name), then the summary, risk,
 * file, refs and whole diff, with the note for an added or removed function. Add no wrapper. It has no actions.
 */
export interface Props {
  change: FunctionChange;
  /** From the codebase's root, e.g. "src/services/booking.ts". */
  filePath: string;
  baseRef: string;
  headRef: string;
  /** Null for a removed function, which shows no lamp. */
  verdict: Verdict | null;
  /** Goes on the panel. */
  className?: string;
}

const KIND: Record<ChangeKind, string> = {
  added: "Added",
  changed: "Changed",
  removed: "Removed",
};

const CLASS: Record<FunctionClass, string> = {
  "route-handler": "Route handler",
  validator: "Validator",
  "data-access": "Data access",
  "business-logic": "Business logic",
  "side-effect": "Side effect",
  utility: "Utility",
};

const RISK: Record<Risk, { word: string; level: number }> = {
  high: { word: "High risk", level: 3 },
  medium: { word: "Medium risk", level: 2 },
  low: { word: "Low risk", level: 1 },
};

export default function ChangeDiffPanel({ change, filePath, baseRef, headRef, verdict, className = "" }: Props) {
  const headingId = useId();
  const risk = RISK[change.risk];
  const note =
    change.kind === "added"
      ? { sign: "+", words: "Not in", refName: baseRef }
      : change.kind === "removed"
        ? { sign: "−", words: "No longer in", refName: headRef }
        : null;

  return (
    <section
      aria-labelledby={headingId}
      className={`w-full min-w-0 rounded-sm border border-border bg-card font-body text-card-foreground ${className}`}
    >
      <div className="px-4 py-3">
        <div className="flex items-start justify-between gap-4">
          <div className="flex min-w-0 flex-col gap-x-3 gap-y-0.5 lg:flex-row lg:flex-wrap lg:items-baseline">
            <h2
              id={headingId}
              className="min-w-0 break-all font-mono text-xl font-semibold tracking-tight text-foreground lg:text-2xl"
            >
              {change.functionName}
            </h2>
            <p className="text-xs font-medium text-muted-foreground">
              {KIND[change.kind]} · {CLASS[change.class]}
            </p>
          </div>
          {verdict !== null && (
            <div className="flex h-6 shrink-0 items-center lg:h-7 lg:items-end">
              <StatusLamp key={change.id} state={verdict} />
            </div>
          )}
        </div>

        <p className="mt-2 break-words text-base text-foreground">{change.summary}</p>

        <p className="mt-1.5 break-words text-sm text-muted-foreground lg:mt-1">
          <span aria-hidden="true" className="mr-2 inline-flex gap-0.5 align-middle">
            {[1, 2, 3].map((n) => (
              <span key={n} className={`h-0.5 w-2 ${n <= risk.level ? "bg-foreground" : "bg-border"}`} />
            ))}
          </span>
          <span className="font-medium text-foreground">{risk.word}:</span> {change.riskReason}
        </p>
      </div>

      <div className="flex min-h-8 flex-wrap items-baseline gap-x-6 gap-y-0.5 border-y border-border px-4 py-1.5 text-xs text-muted-foreground lg:flex-nowrap">
        <p title={filePath} className="min-w-0 flex-1 truncate font-mono lg:flex-auto">
          {filePath}
        </p>
        <p className="order-last w-full min-w-0 break-words lg:order-none lg:w-auto">
          Base <span className="font-mono text-foreground">{baseRef}</span>{" "}
          <span aria-hidden="true" className="px-1">
            →
          </span>{" "}
          head <span className="font-mono text-foreground">{headRef}</span>
        </p>
        <p className="shrink-0 font-mono text-sm font-medium tabular-nums">
          <span aria-hidden="true" className="flex gap-2">
            <span className={change.linesAdded > 0 ? "text-foreground" : undefined}>+{change.linesAdded}</span>
            <span className={change.linesRemoved > 0 ? "text-foreground" : undefined}>−{change.linesRemoved}</span>
          </span>
          <span className="sr-only">
            Lines: {change.linesAdded} added, {change.linesRemoved} removed
          </span>
        </p>
      </div>

      <div className="min-w-0 lg:min-h-94">
        {note && (
          <p className="flex items-baseline gap-2 px-4 pt-2.5 text-xs font-medium text-muted-foreground">
            <span aria-hidden="true" className="font-mono">
              {note.sign}
            </span>
            <span className="min-w-0 break-words">
              {note.words} <span className="font-mono font-normal text-foreground">{note.refName}</span>
            </span>
          </p>
        )}
        <CodeListing
          key={change.id}
          label={`Diff of ${change.functionName}, from ${baseRef} to ${headRef}`}
          diff={change.diff}
          surface="card"
        />
      </div>
    </section>
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-214">
      <ChangeDiffPanel
        change={currentChange}
        filePath={files.find((file) => file.id === currentChange.file)?.path ?? ""}
        baseRef={currentComparison.baseRef}
        headRef={currentComparison.headRef}
        verdict={functions.find((fn) => fn.id === currentChange.function)?.verdict ?? null}
      />
    </div>
  );
}
