import { useId, useRef, useState } from "react";
import type { KeyboardEvent, PointerEvent } from "react";
import type { Day } from "@/data/day";
import type { TidePoint, TideState } from "@/data/tide-point";
import { currentDay } from "@/data/day";
import { tidePoints } from "@/data/tide-point";

/**
 * Bare on the paper, 184px high (232px from lg). Draws its own h2, readout, hint and "Back to now",
 * and on desktop its own 4px top rule.
 */
export interface Props {
  day: Day;
  /** Hourly points from 00:00 to 24:00. */
  points: TidePoint[];
  /** The previewed time, HH:MM; null means day.now. */
  time: string | null;
  /** Called with HH:MM ("00:00" to "24:00", in 5-minute steps), or null on returning to now. */
  onTimeChange: (time: string | null) => void;
}

const DAY = 1440;
const CREST = 30;
const TROUGH = 76;
const KEY_STEPS: Record<string, number> = { ArrowRight: 5, ArrowUp: 5, ArrowLeft: -5, ArrowDown: -5, PageUp: 60, PageDown: -60, Home: -DAY, End: DAY };

const clamp = (v: number, lo: number, hi: number) => Math.min(hi, Math.max(lo, v));
const minutes = (t: string) => Number(t.slice(0, 2)) * 60 + Number(t.slice(3, 5));
const clock = (m: number) => `${String(Math.floor(m / 60)).padStart(2, "0")}:${String(m % 60).padStart(2, "0")}`;
const across = (m: number) => `${(m / DAY) * 100}%`;

/** A smooth (Catmull-Rom) reading between the hourly points. */
function heightAt(points: TidePoint[], m: number) {
  const at = (i: number) => points[clamp(i, 0, points.length - 1)]?.heightMetres ?? 0;
  const i = Math.floor(m / 60);
  const t = m / 60 - i;
  const b = at(i);
  const c = at(i + 1);
  const a = i > 0 ? at(i - 1) : 2 * b - c;
  const d = at(i + 2);
  return 0.5 * (2 * b + (c - a) * t + (2 * a - 5 * b + 4 * c - d) * t * t + (3 * b - a - 3 * c + d) * t * t * t);
}

function stateAt(day: Day, points: TidePoint[], m: number): TideState {
  const turn = day.tides.find((t) => Math.abs(minutes(t.time) - m) <= 45);
  if (turn) return turn.kind === "high" ? "high slack" : "low slack";
  return heightAt(points, Math.min(DAY, m + 5)) >= heightAt(points, Math.max(0, m - 5)) ? "rising" : "falling";
}

export default function TideCurve({ day, points, time, onTimeChange }: Props) {
  const id = useId();
  const slider = useRef<HTMLDivElement>(null);
  const press = useRef<{ x: number; moving: boolean } | null>(null);
  const [dragged, setDragged] = useState(false);

  if (points.length < 2) {
    return (
      <section className="border-t-4 border-foreground pt-3 text-foreground">
        <h2 className="font-display text-2xl font-bold uppercase tracking-wide">Today’s tide</h2>
        <p className="mt-1 font-body text-lg">Today’s tide heights are missing, so there is no curve to show.</p>
      </section>
    );
  }

  const now = minutes(day.now);
  const shown = time === null ? now : minutes(time);
  const away = shown !== now;
  const height = heightAt(points, shown).toFixed(1);
  const state = stateAt(day, points, shown);

  const heights = points.map((p) => p.heightMetres);
  const low = Math.min(...heights);
  const range = Math.max(...heights) - low || 1;
  const y = (m: number) => TROUGH - ((heightAt(points, m) - low) / range) * (TROUGH - CREST);
  const sea = `M0 100${Array.from({ length: 145 }, (_, i) => `L${i * 10} ${y(i * 10).toFixed(2)}`).join("")}V100Z`;

  const rise = minutes(day.sunrise);
  const set = minutes(day.sunset);
  const from = minutes(day.bestStart);
  const to = minutes(day.bestEnd);

  const choose = (m: number) => {
    const next = clamp(Math.round(m / 5) * 5, 0, DAY);
    setDragged(true);
    onTimeChange(next === now ? null : clock(next));
  };
  const follow = (e: PointerEvent<HTMLDivElement>) => {
    const rect = e.currentTarget.getBoundingClientRect();
    const m = ((e.clientX - rect.left) / rect.width) * DAY;
    choose(Math.abs(m - now) < 10 ? now : m);
  };
  const onKeyDown = (e: KeyboardEvent<HTMLDivElement>) => {
    const step = KEY_STEPS[e.key];
    if (step) {
      e.preventDefault();
      choose(shown + step);
    } else if (e.key === "Escape") {
      onTimeChange(null);
    }
  };

  return (
    <section className="w-full font-body text-foreground lg:border-t-4 lg:border-foreground lg:pt-2">
      <div className="relative flex h-12 items-start justify-between lg:h-14">
        <h2 id={`${id}-title`} className="sr-only font-display text-2xl font-bold uppercase tracking-wide lg:not-sr-only">
          Today’s tide
        </h2>
        <div className="min-w-0 lg:text-right">
          <p className="whitespace-nowrap text-base leading-none tabular-nums lg:text-lg">
            <span className="font-display text-xl font-extrabold uppercase tracking-wide lg:text-2xl">
              {away ? "At" : "Now"} {clock(shown)}
            </span>{" "}
            · {height} m, {state}
          </p>
          {away ? (
            <button
              type="button"
              onClick={() => {
                onTimeChange(null);
                slider.current?.focus({ preventScroll: true });
              }}
              className="absolute -top-2 left-0 z-10 flex min-h-14 items-end whitespace-nowrap rounded-sm pb-1 pr-5 font-display text-sm uppercase leading-none tracking-wider text-primary underline underline-offset-4 ring-ring hover:decoration-2 focus-visible:ring-4 lg:left-auto lg:right-0 lg:top-0 lg:pb-2 lg:pl-5 lg:pr-0"
            >
              Back to now
            </button>
          ) : (
            !dragged && <p className="text-sm text-muted-foreground">Drag to see the cove later on</p>
          )}
        </div>
      </div>

      <div
        ref={slider}
        role="slider"
        tabIndex={0}
        aria-labelledby={`${id}-title`}
        aria-describedby={`${id}-summary`}
        aria-valuemin={0}
        aria-valuemax={DAY}
        aria-valuenow={shown}
        aria-valuetext={`${away ? "At" : "Now"} ${clock(shown)}, ${height} metres, ${state}`}
        onKeyDown={onKeyDown}
        onPointerDown={(e) => {
          if (e.button !== 0) return;
          e.currentTarget.setPointerCapture(e.pointerId);
          // A finger may only be scrolling the page, so wait to see which way it goes.
          const moving = e.pointerType !== "touch";
          press.current = { x: e.clientX, moving };
          if (moving) follow(e);
        }}
        onPointerMove={(e) => {
          const p = press.current;
          if (!p) return;
          if (Math.abs(e.clientX - p.x) > 5) p.moving = true;
          if (p.moving) follow(e);
        }}
        onPointerUp={(e) => {
          if (press.current) follow(e);
          press.current = null;
        }}
        onPointerCancel={() => {
          press.current = null;
        }}
        className="group relative h-28 cursor-grab touch-pan-y select-none rounded-sm ring-ring focus-visible:ring-4 active:cursor-grabbing lg:h-35"
      >
        <svg aria-hidden="true" viewBox="0 0 1440 100" preserveAspectRatio="none" className="absolute inset-0 size-full">
          <defs>
            <clipPath id={`${id}-sea`}>
              <path d={sea} />
            </clipPath>
          </defs>
          <path d={sea} className="fill-art-4" />
          <g clipPath={`url(#${id}-sea)`}>
            <rect x={rise} width={Math.max(0, set - rise)} height={100} className="fill-art-3" />
            <path
              d="M30 88q90 -4 230 0q-120 1.500 -230 0ZM230 94q80 -3 200 0q-100 1.200 -200 0ZM740 72q60 -3 140 0q-70 1.200 -140 0ZM770 88q80 -4 190 0q-100 1.500 -190 0ZM1170 86q90 -4 220 0q-110 1.500 -220 0ZM1280 66q55 -3 135 0q-70 1.200 -135 0Z"
              className="fill-art-1"
              opacity={0.55}
            />
            <rect x={from} width={Math.max(0, to - from)} height={100} className="fill-art-2" />
          </g>
        </svg>

        {day.tides.map((turn) => {
          const m = minutes(turn.time);
          const edge = m > DAY - 140 ? "right" : m < 140 ? "left" : null;
          const high = turn.kind === "high";
          return (
            <div key={turn.time} aria-hidden="true">
              <span className="absolute h-2 w-px -translate-y-full bg-foreground" style={{ left: across(m), top: `${y(m)}%` }} />
              <span
                className={`absolute mb-4 flex whitespace-nowrap text-xs leading-tight tabular-nums lg:flex-row lg:gap-1 lg:text-sm ${high ? "gap-1" : "flex-col items-center"} ${edge ? "" : "-translate-x-1/2"}`}
                style={{ bottom: `${100 - y(m)}%`, ...(edge === "right" ? { right: 0 } : { left: edge ? 0 : across(m) }) }}
              >
                <span>{high ? "High" : "Low"}</span>
                <span className="font-semibold">{turn.time}</span>
              </span>
            </div>
          );
        })}

        <div aria-hidden="true" className="absolute bottom-0 w-0.5 -translate-x-1/2 bg-accent" style={{ left: across(now), top: `${y(now)}%` }}>
          <span className="absolute left-1/2 top-0 size-3.5 -translate-x-1/2 -translate-y-1/2 rounded-full border-2 border-background bg-accent" />
          {away && <span className="absolute bottom-full right-1 mb-1 text-xs font-semibold lg:text-sm">Now</span>}
        </div>

        <div aria-hidden="true" className="absolute bottom-0 w-0.5 -translate-x-1/2 bg-primary" style={{ left: across(shown), top: `${y(shown)}%` }}>
          <span className="absolute left-1/2 top-0 grid size-8 -translate-x-1/2 -translate-y-1/2 place-items-center rounded-full border-2 border-background bg-primary transition-transform duration-fast group-hover:scale-110">
            <svg viewBox="0 0 28 28" className="size-7">
              <path d="M3.500 14L8 10V18ZM24.500 14L20 10V18Z" className="fill-primary-foreground" />
              {!away && <circle cx={14} cy={14} r={3.5} className="fill-accent" />}
            </svg>
          </span>
        </div>
      </div>

      <div aria-hidden="true" className="relative h-6 whitespace-nowrap border-t-2 border-foreground text-xs tabular-nums lg:text-sm">
        <span className="absolute top-0 h-1.5 w-px bg-foreground" style={{ left: across(rise) }} />
        <span className="absolute top-0 h-1.5 w-px bg-foreground" style={{ left: across(set) }} />
        <span className="absolute top-0 h-1 bg-art-2" style={{ left: across(from), width: across(to - from) }} />
        <span className="absolute top-1 -translate-x-full pr-1.5 text-muted-foreground" style={{ left: across(rise) }}>
          Sunrise {day.sunrise}
        </span>
        <span className="absolute top-1 -translate-x-1/2 font-semibold" style={{ left: across((from + to) / 2) }}>
          Slack water
        </span>
        <span className="absolute top-1 pl-1.5 text-muted-foreground" style={{ left: across(set) }}>
          Sunset {day.sunset}
        </span>
      </div>

      <p id={`${id}-summary`} className="sr-only">
        {day.tides.map((t) => `${t.kind === "high" ? "High" : "Low"} ${t.time}`).join(", ")}. Slack water {day.bestStart} to {day.bestEnd}. Sunrise {day.sunrise}, sunset {day.sunset}.
      </p>
    </section>
  );
}

export function Preview() {
  const [time, setTime] = useState<string | null>(null);
  return (
    <div className="w-full max-w-4xl bg-background p-5">
      <TideCurve day={currentDay} points={tidePoints} time={time} onTimeChange={setTime} />
    </div>
  );
}
