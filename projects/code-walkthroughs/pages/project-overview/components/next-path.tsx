import { useId } from "react";
import StepTrack from "@/components/step-track";
import { currentPath } from "@/data/path";
import type { ExecutionPath, PathKind } from "@/data/path";
import { functions as sampleFunctions } from "@/data/function";
import type { CodeFunction, Verdict } from "@/data/function";
import { currentCodebase } from "@/data/codebase";
import type { ReviewPosition } from "@/data/codebase";

/**
 * Draws its own h2 and the screen's one primary button. Bare: no surface, border or padding.
 * It shows an Enter key plate, but the page binds the key.
 */
export interface Props {
  /** The path to take up next; null once every path has been walked. */
  path: ExecutionPath | null;
  /** Every function of the codebase. Progress and tallies are worked out from their verdicts. */
  functions: CodeFunction[];
  /** Where the reviewer left off; null if the review has not begun. */
  position: ReviewPosition | null;
  /** Where "Continue this path" or "Start this path" leads. */
  href: string;
  /** Where "Go to Progress dashboard" leads, when `path` is null. */
  dashboardHref: string;
}

const KIND: Record<PathKind, string> = { route: "Route", command: "Command", job: "Job" };
const FIGURE = "font-mono font-medium tabular-nums text-foreground";

function Action({ href, label }: { href: string; label: string }) {
  return (
    <a
      href={href}
      aria-keyshortcuts="Enter"
      className="flex h-11 w-full items-center justify-center gap-3 whitespace-nowrap rounded-sm bg-primary px-3 text-sm font-medium text-primary-foreground ring-ring ring-offset-background hover:bg-primary/90 focus-visible:ring-2 focus-visible:ring-offset-2 lg:h-8 lg:justify-between"
    >
      {label}
      <kbd aria-hidden="true" className="hidden rounded-sm border border-current px-1 font-mono text-xs leading-4 lg:inline">
        Enter
      </kbd>
    </a>
  );
}

export default function NextPath({ path, functions, position, href, dashboardHref }: Props) {
  const headingId = useId();

  if (!path) {
    const tally = (verdict: Verdict) => functions.filter((fn) => fn.verdict === verdict).length;
    return (
      <section aria-labelledby={headingId} className="@container w-full font-body text-sm text-foreground">
        <div className="flex flex-col gap-3 @xl:flex-row @xl:items-start @xl:justify-between @xl:gap-8">
          <div className="flex min-w-0 flex-col gap-1.5">
            <h2 id={headingId} className="font-display text-xl font-semibold">
              Every path has been walked
            </h2>
            <p className="text-muted-foreground">
              <span className={FIGURE}>{tally("approved")}</span> approved, <span className={FIGURE}>{tally("rejected")}</span>{" "}
              rejected, <span className={FIGURE}>{tally("queried")}</span> queried.
            </p>
          </div>
          <div className="shrink-0">
            <Action href={dashboardHref} label="Go to Progress dashboard" />
          </div>
        </div>
      </section>
    );
  }

  const byId = new Map(functions.map((fn) => [fn.id, fn]));
  const steps = path.steps.map((step) => {
    const fn = byId.get(step.function);
    const state: Verdict = fn?.verdict ?? "none";
    return { id: step.function, name: fn?.name ?? step.function, state };
  });
  const reviewed = steps.filter((step) => step.state !== "none").length;
  const here = position && position.path === path.id ? position : null;
  const fresh = !here && functions.every((fn) => fn.verdict === "none");
  const begun = here !== null || reviewed > 0;

  return (
    <section aria-labelledby={headingId} className="@container w-full font-body text-sm text-foreground">
      <div className="flex flex-col gap-3 @xl:flex-row @xl:justify-between @xl:gap-8">
        <div className="flex min-w-0 flex-1 flex-col gap-1">
          <div className="flex flex-col gap-1 @xl:flex-row @xl:flex-wrap @xl:items-baseline @xl:gap-x-3">
            <h2 id={headingId} className="shrink-0 font-display text-sm font-semibold uppercase tracking-widest text-muted-foreground">
              {fresh ? "Start here" : "Walk next"}
            </h2>
            <p className="flex min-w-0 items-baseline gap-3">
              <span title={path.name} className="truncate font-mono text-xl font-medium tracking-tight">
                {path.name}
              </span>
              <span className="shrink-0 text-xs font-medium text-muted-foreground">{KIND[path.kind]}</span>
            </p>
          </div>
          <p className="max-w-[65ch] text-muted-foreground">{path.recommendationReason || `${path.summary}.`}</p>
          <p className="break-words text-muted-foreground">
            {here ? (
              <>
                You stopped at <span className="font-mono text-foreground">{here.functionName}</span>, step{" "}
                <span className={FIGURE}>{here.stepNumber}</span> of <span className={FIGURE}>{here.stepCount}</span>
              </>
            ) : (
              <>
                Starts at <span className="font-mono text-foreground">{byId.get(path.entryFunction)?.name ?? path.entryFunction}</span>
              </>
            )}
          </p>
        </div>

        <div className="flex shrink-0 flex-col gap-3 @xl:w-52 @xl:flex-col-reverse @xl:justify-end @xl:gap-2.5">
          <div className="flex items-center gap-4 @xl:flex-col @xl:items-stretch @xl:gap-0.5">
            <div className="min-w-0 flex-1 @xl:flex-none">
              <StepTrack variant="inline" label={`Steps of ${path.name}`} steps={steps} currentId={here?.function} />
            </div>
            <p className="shrink-0 text-xs font-medium text-muted-foreground">
              <span className={`text-sm ${FIGURE}`}>{reviewed}</span> of <span className={`text-sm ${FIGURE}`}>{steps.length}</span> reviewed
            </p>
          </div>
          <Action href={href} label={begun ? "Continue this path" : "Start this path"} />
        </div>
      </div>
    </section>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-[792px] bg-background p-4">
      <NextPath
        path={currentPath}
        functions={sampleFunctions}
        position={currentCodebase.position}
        href="#walkthrough"
        dashboardHref="#progress"
      />
    </div>
  );
}
