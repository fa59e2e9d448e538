import { useId } from "react";
import { currentComparison } from "@/data/comparison";
import type { Comparison } from "@/data/comparison";

/** Draws its own "What differs" heading. Bare: no surface or padding. It keeps its height in every state. */
export interface Props {
  baseRef: string;
  headRef: string;
  /** The record for this pair; null shows dashes and "Counted when you start." */
  comparison: Comparison | null;
  /** Both refs point at one commit: the figures give way to "Nothing to compare". */
  sameCommit: boolean;
}

function Figure({ count, noun, leading = false }: { count: number | undefined; noun: string; leading?: boolean }) {
  return (
    <p className="flex items-baseline gap-2 whitespace-nowrap">
      <span
        className={`font-mono font-medium tabular-nums ${leading ? "text-3xl" : "text-xl"} ${
          count === undefined ? "text-muted-foreground" : "text-foreground"
        }`}
      >
        {count ?? "–"}
      </span>{" "}
      <span className={leading ? "text-sm font-medium text-foreground" : "text-sm text-muted-foreground"}>
        {count === 1 ? noun : `${noun}s`}
      </span>
    </p>
  );
}

function FunctionTrack({ comparison }: { comparison: Comparison }) {
  const runs = [
    { sign: "+", word: "added", count: comparison.addedCount },
    { sign: "~", word: "changed", count: comparison.changedCount },
    { sign: "−", word: "removed", count: comparison.removedCount },
  ];
  const present = runs.filter((run) => run.count > 0);
  const bar = present.length > 0 ? "bg-muted-foreground" : "bg-border";

  return (
    <>
      <div aria-hidden="true" className="flex h-8 items-end">
        <span className={`h-3 w-0.5 shrink-0 ${bar}`} />
        <div className="flex min-w-0 flex-1 gap-1 pb-1.25">
          {present.length === 0 && <span className="h-0.5 flex-1 bg-border" />}
          {present.flatMap((run, runIndex) =>
            Array.from({ length: run.count }, (_, index) => (
              <span
                key={`${run.word}-${index}`}
                className={`min-w-0 flex-1 border-b-2 border-muted-foreground pb-0.5 text-center font-mono text-sm text-muted-foreground ${
                  runIndex > 0 && index === 0 ? "ml-3" : ""
                }`}
              >
                {run.sign}
              </span>
            )),
          )}
        </div>
        <span className={`h-3 w-0.5 shrink-0 ${bar}`} />
      </div>
      <ul className="mt-2 flex flex-wrap justify-between gap-x-4 font-mono text-sm tabular-nums">
        {runs.map((run) => (
          <li key={run.word} className="whitespace-nowrap text-muted-foreground">
            <span className={run.count > 0 ? "font-medium text-foreground" : undefined}>
              <span aria-hidden="true">{run.sign} </span>
              {run.count}
            </span>{" "}
            {run.word}
          </li>
        ))}
      </ul>
    </>
  );
}

export default function DifferenceReadout({ baseRef, headRef, comparison, sameCommit }: Props) {
  const headingId = useId();

  return (
    <section aria-labelledby={headingId} className="@container w-full font-body text-foreground">
      <div aria-live="polite" aria-atomic="true">
        <div className="flex flex-col gap-x-4 gap-y-1 lg:flex-row lg:items-baseline">
          <h2 id={headingId} className="shrink-0 font-display text-sm font-semibold uppercase tracking-widest">
            What differs
          </h2>
          <p className="min-w-0 font-mono text-sm text-muted-foreground [overflow-wrap:anywhere]">
            {baseRef} <span aria-hidden="true">→</span>
            <span className="sr-only">to</span> {headRef}
          </p>
        </div>

        <div className="mt-4 min-h-28 lg:mt-5">
          {sameCommit ? (
            <div>
              <svg aria-hidden="true" width={128} height={16} viewBox="0 0 128 16" fill="none" strokeWidth={2} className="block">
                <path className="stroke-border" d="M1 3v10M1 8h55M72 8h55M127 3v10" />
                <path className="stroke-muted-foreground" d="M56 0v16M72 0v16" />
              </svg>
              <p className="mt-3 font-display text-xl font-semibold">Nothing to compare</p>
              <p className="mt-1 text-sm text-muted-foreground">
                Base and head are the same commit. Choose a different ref for one of them.
              </p>
            </div>
          ) : (
            <div className="grid grid-cols-[auto_auto_auto] items-baseline justify-between gap-x-4 gap-y-1 @xl:grid-cols-[112px_104px_minmax(0,1fr)]">
              <Figure count={comparison?.commitCount} noun="commit" />
              <Figure count={comparison?.fileCount} noun="file" />
              <Figure count={comparison?.functionCount} noun="function" leading />
              <div className="col-start-1 col-end-4 min-w-0 self-start @xl:col-start-3">
                {comparison ? (
                  <FunctionTrack comparison={comparison} />
                ) : (
                  <>
                    <div aria-hidden="true" className="flex h-8 items-end">
                      <span className="h-3 w-0.5 bg-border" />
                      <span className="mb-1.25 flex-1 border-b-2 border-dashed border-border" />
                      <span className="h-3 w-0.5 bg-border" />
                    </div>
                    <p className="mt-2 text-sm text-muted-foreground">Counted when you start.</p>
                  </>
                )}
              </div>
            </div>
          )}
        </div>
      </div>
    </section>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-212 bg-background p-4">
      <DifferenceReadout
        baseRef={currentComparison.baseRef}
        headRef={currentComparison.headRef}
        comparison={currentComparison}
        sameCommit={false}
      />
    </div>
  );
}
