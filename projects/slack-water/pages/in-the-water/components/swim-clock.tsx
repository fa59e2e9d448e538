import { useEffect, useState } from "react";
import VerdictStamp from "@/components/verdict-stamp";
import { currentSwim } from "@/data/current-swim";

/**
 * One line of enormous figures with its own "Time in" label: about 110px high on a phone and 256px on desktop.
 * It has no surface or heading; lay it on empty sky. It does not tick by itself.
 */
export interface Props {
  /** Whole seconds in the water, shown as m:ss. */
  elapsedSeconds: number;
  /** The swim is over: a "Done" stamp lands beside the figures. */
  ended?: boolean;
  className?: string;
}

const count = (n: number, unit: string) => `${n} ${unit}${n === 1 ? "" : "s"}`;

function Digits({ value }: { value: string }) {
  return (
    <>
      {value.split("").map((digit, i) => (
        <span key={i} className="inline-flex w-[1ch] justify-center">
          {digit}
        </span>
      ))}
    </>
  );
}

export default function SwimClock({ elapsedSeconds, ended = false, className = "" }: Props) {
  const total = Math.max(0, Math.floor(elapsedSeconds));
  const minutes = Math.floor(total / 60);
  const seconds = total % 60;
  const long = minutes >= 10;

  return (
    <div
      role="timer"
      aria-live="off"
      aria-label={`Time in: ${count(minutes, "minute")} ${count(seconds, "second")}${ended ? ", done" : ""}`}
      className={`flex w-full items-baseline gap-2 text-foreground lg:gap-6 ${className}`}
    >
      <span
        aria-hidden="true"
        className="shrink-0 whitespace-nowrap font-display font-extrabold leading-none tabular-nums [--clock:min(28vw,7rem)] lg:[--clock:min(18vw,16rem)]"
        style={{ fontSize: minutes >= 100 ? "calc(var(--clock) * 0.75)" : "var(--clock)" }}
      >
        <Digits value={String(minutes)} />
        <span className="relative -top-[0.07em]">:</span>
        <Digits value={String(seconds).padStart(2, "0")} />
      </span>

      <div aria-hidden="true" className="relative">
        <span
          className={`inline-block font-body text-sm font-semibold uppercase leading-tight tracking-widest lg:w-auto lg:whitespace-nowrap lg:text-lg ${long ? "w-min" : ""}`}
        >
          Time in
        </span>
        {ended && (
          <>
            {!long && (
              <div className="absolute bottom-full left-1 mb-3 lg:hidden">
                <VerdictStamp label="Done" size="sm" />
              </div>
            )}
            <div className="absolute bottom-full left-1 mb-12 hidden lg:block">
              <VerdictStamp label="Done" size="lg" />
            </div>
          </>
        )}
      </div>
    </div>
  );
}

export function Preview() {
  const [seconds, setSeconds] = useState(currentSwim.elapsedSeconds);
  useEffect(() => {
    const timer = window.setInterval(() => setSeconds((s) => s + 1), 1000);
    return () => window.clearInterval(timer);
  }, []);
  return (
    <div className="mx-auto w-full max-w-4xl bg-art-1/40 px-5 py-6 lg:px-12">
      <SwimClock elapsedSeconds={seconds} />
    </div>
  );
}
