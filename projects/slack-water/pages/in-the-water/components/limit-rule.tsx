import { useId } from "react";
import { currentDay } from "@/data/day";
import type { Day } from "@/data/day";
import { currentSwim } from "@/data/current-swim";
import type { SwimStage } from "@/data/current-swim";

/**
 * Sits bare on the paper and draws its own small h2, "Sensible limit", the minute rule and the sentence for the stage.
 * It draws no opening rule and no warning band, and keeps one height at every stage.
 */
export interface Props {
  /** Gives the limit, the warning point, the water temperature and the two warning sentences. */
  day: Day;
  /** Whole seconds in the water. May run past the limit. */
  elapsedSeconds: number;
  /** Chooses the sentence, and the colour of the last minutes. */
  stage: SwimStage;
  className?: string;
}

const clamp = (n: number) => Math.min(1, Math.max(0, n));

export default function LimitRule({ day, elapsedSeconds, stage, className = "" }: Props) {
  const headingId = useId();
  const limit = Math.max(1, Math.round(day.limitMinutes));
  const warnAt = day.warnAtMinutes;
  const seconds = Math.max(0, Math.floor(elapsedSeconds));
  const gone = seconds / 60;
  const warnShare = clamp(warnAt / limit);
  const past = stage === "past-limit";
  const nearing = stage === "nearing-limit";
  const sentence = past ? day.reachedMessage : nearing ? day.nearingMessage : "Come out sooner if you feel cold.";
  const minutes = Array.from({ length: limit }, (_, i) => i);

  return (
    <section aria-labelledby={headingId} className={`w-full text-foreground ${className}`}>
      <div className="flex flex-wrap items-baseline justify-between gap-x-3">
        <h2 id={headingId} className="font-body text-sm font-semibold uppercase tracking-widest">
          Sensible limit
        </h2>
        <p className="whitespace-nowrap font-body text-lg">
          <span className="font-display text-2xl font-extrabold uppercase tabular-nums">{day.limitMinutes} min</span> at{" "}
          {day.waterTempC.toFixed(1)}°C
        </p>
      </div>

      <div
        role="progressbar"
        aria-label="Time towards the sensible limit"
        aria-valuemin={0}
        aria-valuemax={limit * 60}
        aria-valuenow={Math.min(seconds, limit * 60)}
        aria-valuetext={`${Math.floor(gone)} of ${limit} minutes gone. Head in at ${warnAt} minutes.`}
        className="relative mt-2 lg:mt-3"
      >
        <div className="flex h-4 gap-0.5 lg:h-6">
          {minutes.map((i) => {
            const late = i >= warnAt;
            return (
              <div
                key={i}
                className={`min-w-0 flex-1 ${late ? (past ? "bg-destructive" : "bg-warning") : "bg-foreground/15"}`}
              >
                {!(late && past) && <div className="h-full bg-foreground" style={{ width: `${clamp(gone - i) * 100}%` }} />}
              </div>
            );
          })}
        </div>

        <div className="absolute bottom-0.5 top-0 w-0.5 -translate-x-1/2 bg-foreground" style={{ left: `${warnShare * 100}%` }} />
        <div
          className="absolute top-2 size-6 -translate-x-1/2 -translate-y-1/2 rounded-full border-2 border-foreground bg-accent ring-2 ring-background lg:top-3 lg:size-8"
          style={{ left: `clamp(12px, ${clamp(gone / limit) * 100}%, calc(100% - 12px))` }}
        />

        <div aria-hidden="true" className="relative mt-1.5 h-5 font-body text-sm leading-5 tabular-nums text-muted-foreground">
          <span className="absolute left-0">0</span>
          {minutes
            .filter((i) => i > 0 && (i > warnAt || i / limit < warnShare - 0.19))
            .map((i) => (
              <span key={i} className="absolute hidden -translate-x-1/2 xl:block" style={{ left: `${(i / limit) * 100}%` }}>
                {i}
              </span>
            ))}
          <span
            className="absolute whitespace-nowrap pr-2 font-semibold text-foreground"
            style={{ right: `${(1 - warnShare) * 100}%` }}
          >
            Head in · {warnAt} min
          </span>
          <span className="absolute right-0">{limit}</span>
        </div>
      </div>

      <p
        aria-live="polite"
        className={`mt-1.5 flex min-h-13 items-center font-body text-lg leading-snug lg:mt-2 lg:min-h-7 ${past || nearing ? "font-semibold" : ""}`}
      >
        {sentence}
      </p>
    </section>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-4xl bg-background px-5 py-6">
      <LimitRule day={currentDay} elapsedSeconds={currentSwim.elapsedSeconds} stage={currentSwim.stage} />
    </div>
  );
}
