import type { CSSProperties } from "react";
import { currentCodebase } from "@/data/codebase";
import type { ReviewPosition } from "@/data/codebase";

/**
 * The path as a line of numbered sections, with the present one occupied. It prints the whole sentence
 * "Stopped at …, step 3 of 9 on …" itself. It has no surface or heading, fills its width, and is about 96px high.
 */
export interface Props {
  position: ReviewPosition;
  /** Goes on the outer box. */
  className?: string;
}

const WALKED = "bg-muted-foreground";
const AHEAD = "bg-muted-foreground/35";

export default function PositionTrack({ position, className = "" }: Props) {
  const count = Math.max(1, position.stepCount);
  const here = Math.min(count, Math.max(1, position.stepNumber));
  const steps = Array.from({ length: count }, (_, index) => index + 1);
  const centre = ((here - 0.5) / count) * 100;
  const leftwards = centre > 50;
  const endsFitAboveTrack = count <= 9;

  return (
    <div
      className={`relative w-full min-w-0 font-body text-sm ${className}`}
      style={{ "--inset": `${leftwards ? 100 - centre : centre}%` } as CSSProperties}
    >
      <div
        className={`relative mb-3 lg:mb-0 lg:flex lg:h-13 lg:items-start ${
          leftwards ? "lg:mr-(--inset) lg:justify-end lg:pr-12" : "lg:ml-(--inset) lg:pl-12"
        }`}
      >
        <svg
          aria-hidden
          viewBox="0 0 40 58"
          fill="none"
          className={`absolute top-0 hidden h-14.5 w-10 overflow-visible stroke-primary lg:block ${
            leftwards ? "right-0 -scale-x-100" : "left-0"
          }`}
        >
          <path d="M0.5 58V37.5L22.5 15.5H40" strokeWidth={1} />
        </svg>

        <p className="flex min-w-0 flex-col gap-x-4 text-muted-foreground lg:flex-row lg:items-baseline">
          <span className="flex min-w-0 items-baseline gap-2">
            <span className="shrink-0">Stopped at </span>
            <span title={position.functionName} className="truncate font-mono text-lg font-medium text-foreground lg:text-xl">
              {position.functionName}
            </span>
            <span className="sr-only">, </span>
          </span>
          <span title={position.pathName} className="min-w-0 truncate lg:shrink-3">
            step <span className="font-mono font-medium text-foreground tabular-nums">{here}</span> of{" "}
            <span className="font-mono font-medium text-foreground tabular-nums">{count}</span> on{" "}
            <span className="font-mono text-foreground">{position.pathName}</span>
          </span>
        </p>
      </div>

      <div aria-hidden className="relative">
        <div className="flex">
          {steps.map((step) => {
            const first = step === 1;
            const last = step === count;
            const present = step === here;
            const tone = step <= here ? WALKED : AHEAD;
            return (
              <div key={step} className="min-w-0 flex-1">
                <div className={`flex h-5 items-center ${first ? "" : "pl-0.5 lg:pl-1"} ${last ? "" : "pr-0.5 lg:pr-1"}`}>
                  {(first || !present) && <span className={`shrink-0 ${first ? "h-5 w-0.5" : "h-2 w-px"} ${tone}`} />}
                  <span className={`min-w-0 flex-1 ${present ? "h-2.5 bg-primary" : `h-0.5 ${tone}`}`} />
                  {last ? (
                    <span className="h-5 w-1.5 shrink-0 border-y-2 border-l-2 border-muted-foreground/35" />
                  ) : (
                    !present && <span className={`h-2 w-px shrink-0 ${tone}`} />
                  )}
                </div>
                <div
                  className={`mt-1 text-center font-mono text-xs tabular-nums ${
                    present ? "font-semibold text-foreground" : "text-muted-foreground"
                  }`}
                >
                  {step}
                </div>
              </div>
            );
          })}
        </div>

        <div
          className={`flex justify-between text-xs font-medium text-muted-foreground ${
            endsFitAboveTrack && here > 1 && here < count ? "lg:absolute lg:inset-x-0 lg:-top-5.5" : ""
          }`}
        >
          <span>Entry point</span>
          <span>End of path</span>
        </div>
      </div>
    </div>
  );
}

export function Preview() {
  const position = currentCodebase.position;
  return (
    <div className="w-full max-w-292 rounded-sm border border-border bg-card p-4 text-card-foreground lg:p-6">
      {position && <PositionTrack position={position} />}
    </div>
  );
}
