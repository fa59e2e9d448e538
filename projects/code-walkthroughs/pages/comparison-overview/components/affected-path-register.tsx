import { useId } from "react";
import StatusLamp from "@/components/status-lamp";
import StepTrack from "@/components/step-track";
import { currentChange } from "@/data/change";
import { functions } from "@/data/function";
import type { Verdict } from "@/data/function";
import { paths as samplePaths } from "@/data/path";
import type { PathKind } from "@/data/path";

/**
 * A bare register that draws its own h2 and lamp key, with no surface or padding. Its first row holds the screen's one
 * primary button, which shows an Enter key plate; the page binds that key.
 */
export interface Props {
  /** One to four. The first is the one that Enter opens. */
  paths: {
    id: string;
    name: string;
    kind: PathKind;
    /** In running order. */
    steps: { id: string; name: string; state: Verdict }[];
    /** The id of the marked step: the function itself or, if it was removed, its former caller. */
    openAtId: string;
    /** The name (not the id) of the marked step's caller; empty at the entry point. */
    calledBy: string;
    /** Opens this path at the marked step. */
    href: string;
  }[];
  /** The function was removed: the heading becomes "Paths that called it", and each action names the former caller. */
  removed?: boolean;
  /** Goes on the outer section. */
  className?: string;
}

const KIND: Record<PathKind, string> = { route: "Route", command: "Command", job: "Job" };
const KEY: Verdict[] = ["approved", "queried", "rejected", "none"];

export default function AffectedPathRegister({ paths, removed = false, className = "" }: Props) {
  const headingId = useId();

  return (
    <section aria-labelledby={headingId} className={`@container w-full min-w-0 font-body ${className}`}>
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-2 pb-2">
        <div className="w-full min-w-0 lg:w-auto">
          <div className="flex items-baseline gap-3">
            <h2 id={headingId} className="font-display text-sm font-semibold uppercase tracking-widest text-foreground">
              {removed ? "Paths that called it" : "Paths it affects"}
            </h2>
            <span className="font-mono text-sm font-medium tabular-nums text-muted-foreground">{paths.length}</span>
          </div>
          {removed && paths.length > 0 && (
            <p className="mt-0.5 text-sm text-muted-foreground">Check that each caller still works without it.</p>
          )}
        </div>
        {paths.length > 0 && (
          <ul aria-label="Verdict key" className="flex min-h-5 flex-wrap items-center gap-x-3 gap-y-1 lg:gap-x-4">
            {KEY.map((state) => (
              <li key={state} className="flex">
                <StatusLamp state={state} />
              </li>
            ))}
          </ul>
        )}
      </div>

      {paths.length === 0 ? (
        <p className="border-t border-border py-3 text-sm text-muted-foreground">
          {removed ? "No path called this function." : "No path runs through this function."}
        </p>
      ) : (
        <ul className="grid grid-cols-1 gap-x-4 divide-y divide-border border-t border-border lg:grid-cols-[minmax(0,1fr)_auto]">
          {paths.map((path, row) => {
            const at = path.steps.findIndex((step) => step.id === path.openAtId);
            const marked = at >= 0 ? path.steps[at] : undefined;
            const action = removed && marked ? `Review ${marked.name}` : "Review in this path";
            const first = row === 0;

            return (
              <li
                key={`${path.id}-${path.openAtId}`}
                className="col-span-full grid grid-cols-subgrid items-center gap-y-3 py-3 lg:py-0"
              >
                <div className="flex min-w-0 flex-col gap-x-4 gap-y-1 lg:py-2 @min-[800px]:flex-row @min-[800px]:pb-1.5 @min-[800px]:pt-1">
                  <div className="flex min-w-0 items-baseline justify-between gap-x-3 lg:justify-start @min-[800px]:w-54 @min-[800px]:shrink-0 @min-[800px]:flex-col">
                    <p
                      title={path.name}
                      className="min-w-0 max-w-full truncate font-mono text-sm font-medium leading-6 text-foreground"
                    >
                      {path.name}
                    </p>
                    <p className="shrink-0 text-xs font-medium text-muted-foreground">{KIND[path.kind]}</p>
                  </div>

                  <div className="min-w-0 flex-1">
                    <StepTrack
                      variant="inline"
                      label={`Steps of ${path.name}`}
                      steps={path.steps}
                      currentId={path.openAtId}
                    />
                    {marked && (
                      <p className="break-words text-xs text-muted-foreground">
                        <span className="font-mono text-foreground">{marked.name}</span> · Step{" "}
                        <span className="tabular-nums">
                          {at + 1} of {path.steps.length}
                        </span>
                        ,{" "}
                        {path.calledBy ? (
                          <>
                            called by <span className="font-mono">{path.calledBy}</span>
                          </>
                        ) : (
                          "Entry point"
                        )}
                      </p>
                    )}
                  </div>
                </div>

                <a
                  href={path.href}
                  className={`relative flex h-11 min-w-0 items-center justify-center gap-2 whitespace-nowrap rounded-sm border px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8 ${
                    first
                      ? "border-primary bg-primary text-primary-foreground hover:bg-primary/90"
                      : "border-input bg-secondary text-secondary-foreground hover:bg-muted hover:text-foreground"
                  }`}
                >
                  <span className="truncate">{action}</span>
                  <span className="sr-only">: {path.name}</span>
                  {first && (
                    <kbd
                      aria-hidden="true"
                      className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline"
                    >
                      Enter
                    </kbd>
                  )}
                </a>
              </li>
            );
          })}
        </ul>
      )}
    </section>
  );
}

export function Preview() {
  const find = (id: string | undefined) => functions.find((fn) => fn.id === id);
  const rows: Props["paths"] = currentChange.affectedPaths.flatMap((affected) => {
    const path = samplePaths.find((candidate) => candidate.id === affected.path);
    if (!path) return [];
    return [
      {
        id: path.id,
        name: path.name,
        kind: path.kind,
        steps: path.steps.map((step) => ({
          id: step.function,
          name: find(step.function)?.name ?? step.function,
          state: find(step.function)?.verdict ?? "none",
        })),
        openAtId: affected.openAt,
        calledBy: find(path.steps.find((step) => step.function === affected.openAt)?.calledBy)?.name ?? "",
        href: `#${path.id}`,
      },
    ];
  });

  return (
    <div className="w-full max-w-214 bg-background">
      <AffectedPathRegister paths={rows} />
    </div>
  );
}
