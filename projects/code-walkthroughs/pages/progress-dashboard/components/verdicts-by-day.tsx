import { useEffect, useRef, useState } from "react";
import StatusLamp from "@/components/status-lamp";
import { functions } from "@/data/function";

/** A low, bare chart with no surface or padding. It draws its own h2, "By day", and its key, and may be on a page twice. */
export interface Props {
  /** Working days, oldest first; the last is today. `date` is an ISO date such as "2026-03-06". */
  days: { date: string; approved: number; rejected: number; queried: number }[];
  /** Goes on the outer box. */
  className?: string;
}

type Day = Props["days"][number];

const STACK = [
  { verdict: "approved", fill: "bg-success" },
  { verdict: "queried", fill: "bg-warning" },
  { verdict: "rejected", fill: "bg-destructive" },
] as const;
const READOUT = ["approved", "rejected", "queried"] as const;
const BLOCK = 14;
const SCALED_HEIGHT = 72;

const totalOf = (day: Day) => day.approved + day.rejected + day.queried;

function wordsFor(iso: string) {
  const date = new Date(`${iso.slice(0, 10)}T00:00:00Z`);
  return {
    day: `${date.toLocaleDateString("en-GB", { weekday: "short", timeZone: "UTC" })} ${date.getUTCDate()}`,
    month: date.toLocaleDateString("en-GB", { month: "short", timeZone: "UTC" }),
  };
}

function dateOf(iso: string) {
  const { day, month } = wordsFor(iso);
  return `${day} ${month}`;
}

function blocksOf(day: Day, most: number): { key: string; fill: string; height: number }[] {
  return STACK.flatMap(({ verdict, fill }) => {
    const count = day[verdict];
    if (count <= 0) return [];
    if (most > 5) return [{ key: `${verdict}-all`, fill, height: Math.max(2, (count / most) * SCALED_HEIGHT - 2) }];
    return Array.from({ length: count }, (_, i) => ({ key: `${verdict}-${i}`, fill, height: BLOCK }));
  });
}

export default function VerdictsByDay({ days, className = "" }: Props) {
  const [hovered, setHovered] = useState<string | null>(null);
  const [chosen, setChosen] = useState<string | null>(null);
  const plot = useRef<HTMLDivElement>(null);

  // A long review scrolls sideways, and opens on today.
  useEffect(() => {
    if (plot.current) plot.current.scrollLeft = plot.current.scrollWidth;
  }, [days.length]);

  const today: Day | undefined = days[days.length - 1];
  const selected = days.find((day) => day.date === chosen) ?? today;
  const shown = days.find((day) => day.date === hovered) ?? selected;
  const most = Math.max(1, ...days.map(totalOf));
  const plotHeight = (most > 5 ? SCALED_HEIGHT + 4 : Math.max(4, most) * (BLOCK + 2)) + 28;

  return (
    <div className={`w-full min-w-0 font-body ${className}`}>
      <div className="flex flex-col gap-2 sm:flex-row sm:items-center sm:justify-between">
        <h2 className="font-display text-sm font-semibold uppercase tracking-widest text-foreground">By day</h2>
        {shown && (
          <p className="flex flex-wrap items-center gap-x-3 gap-y-1 tabular-nums sm:gap-x-4">
            <span className="w-18 whitespace-nowrap text-xs font-medium text-foreground sm:text-right">
              {shown === today ? "Today" : dateOf(shown.date)}
            </span>
            {READOUT.map((verdict) => (
              <StatusLamp key={verdict} state={verdict} label={`${shown[verdict]} ${verdict}`} />
            ))}
          </p>
        )}
      </div>

      {days.length === 0 ? (
        <p className="mt-3 text-sm text-muted-foreground">No verdicts yet.</p>
      ) : (
        <div ref={plot} className="relative mt-3 overflow-x-auto">
          <ol aria-label="Verdicts on each working day" className="flex" onMouseLeave={() => setHovered(null)}>
            {days.map((day, index) => {
              const total = totalOf(day);
              const words = wordsFor(day.date);
              const isToday = day === today;
              const isSelected = day === selected;
              const choose = () => {
                setChosen(day.date);
                setHovered(null);
              };
              return (
                <li key={day.date} className="min-w-11 flex-1 sm:min-w-18">
                  <button
                    type="button"
                    aria-pressed={isSelected}
                    onMouseEnter={() => setHovered(day.date)}
                    onFocus={choose}
                    onClick={choose}
                    className={`relative flex w-full flex-col items-center rounded-sm ring-inset ring-ring hover:bg-muted focus-visible:ring-2 focus-visible:-outline-offset-2 ${
                      isSelected && !isToday ? "bg-muted" : ""
                    }`}
                  >
                    <span className="flex flex-col items-center justify-end gap-0.5 pb-0.5" style={{ height: plotHeight }}>
                      <span
                        className={`font-mono text-sm font-medium tabular-nums ${
                          total > 0 && day === shown ? "text-foreground" : "text-muted-foreground"
                        }`}
                      >
                        {total}
                        <span className="sr-only">{total === 1 ? " verdict, " : " verdicts, "}</span>
                      </span>
                      <span className="flex flex-col-reverse gap-0.5">
                        {blocksOf(day, most).map((block) => (
                          <span key={block.key} className={`block w-5 ${block.fill}`} style={{ height: block.height }} />
                        ))}
                      </span>
                    </span>

                    <span aria-hidden className={`relative block w-full ${isToday ? "" : "pr-0.5"}`}>
                      <span className={`block h-0.5 ${isToday ? "bg-primary" : "bg-muted-foreground"}`} />
                      {index === 0 && <span className="absolute -top-1.25 left-0 h-3 w-0.5 bg-muted-foreground" />}
                    </span>

                    <span
                      className={`whitespace-nowrap pb-1 pt-1.5 text-xs tabular-nums ${
                        isToday || isSelected ? "font-medium text-foreground" : "text-muted-foreground"
                      }`}
                    >
                      {isToday ? (
                        "Today"
                      ) : (
                        <>
                          {words.day}
                          <span className="hidden sm:inline"> {words.month}</span>
                        </>
                      )}
                    </span>
                    <span className="sr-only">
                      {`: ${day.approved} approved, ${day.rejected} rejected, ${day.queried} queried`}
                    </span>
                  </button>
                </li>
              );
            })}
          </ol>
        </div>
      )}
    </div>
  );
}

export function Preview() {
  const dates = [...new Set(functions.filter((fn) => fn.verdictAt).map((fn) => fn.verdictAt.slice(0, 10)))].sort();
  const days = dates.map((date) => {
    const count = (verdict: string) => functions.filter((fn) => fn.verdict === verdict && fn.verdictAt.startsWith(date)).length;
    return { date, approved: count("approved"), rejected: count("rejected"), queried: count("queried") };
  });

  return (
    <div className="w-full max-w-180 bg-background p-4 text-foreground">
      <VerdictsByDay days={days} />
    </div>
  );
}
