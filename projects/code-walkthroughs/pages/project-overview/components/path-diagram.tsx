import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { CSSProperties, KeyboardEvent as ReactKeyboardEvent } from "react";
import { ChevronDown, ChevronUp } from "lucide-react";
import StatusLamp from "@/components/status-lamp";
import StepTrack from "@/components/step-track";
import { paths as samplePaths, currentPath } from "@/data/path";
import type { ExecutionPath, PathKind } from "@/data/path";
import { functions as sampleFunctions } from "@/data/function";
import type { CodeFunction, FunctionClass, Verdict } from "@/data/function";
import { currentCodebase } from "@/data/codebase";
import type { ReviewPosition } from "@/data/codebase";

/**
 * The screen's one panel: it draws its own card surface, h2 ("Execution paths"), key and notes. Do not wrap or clip it.
 * It handles the arrow keys while focus is inside it, or while nothing on the page has focus.
 */
export interface Props {
  paths: ExecutionPath[];
  /** Every function of the codebase. Lamps and standings are worked out from their verdicts. */
  functions: CodeFunction[];
  /** The path marked "Walk next"; null when every path is finished. */
  recommendedId: string | null;
  /** The lamp marked "You are here"; null for none. */
  position: ReviewPosition | null;
  /** Where walking a path leads: its first unreviewed function, or its entry point if it is finished. */
  pathHref: (pathId: string) => string;
  /** Where one lamp leads. */
  functionHref: (pathId: string, functionId: string) => string;
}

const KINDS: { id: PathKind; label: string }[] = [
  { id: "route", label: "Routes" },
  { id: "command", label: "Commands" },
  { id: "job", label: "Jobs" },
];
const CLASS_WORD: Record<FunctionClass, string> = {
  "route-handler": "Route handler",
  validator: "Validator",
  "data-access": "Data access",
  "business-logic": "Business logic",
  "side-effect": "Side effect",
  utility: "Utility",
};
const VERDICT_WORD: Record<Verdict, string> = {
  approved: "Approved",
  rejected: "Rejected",
  queried: "Queried",
  none: "Unreviewed",
};
const KEY_ORDER: Verdict[] = ["approved", "rejected", "queried", "none"];

const GUTTER = 248; // where every track begins
const GROUP = 22; // height of a group's label
const HEADROOM = 28; // from a lane's top to its main line
const DROP = 26; // from a caller's line to its branch
const CHAR = 7.3; // one mono character at text-xs
const HERE = 84; // room for "You are here"
const NOTE = 304;

const WALKED = "var(--color-muted-foreground)";
const AHEAD = "color-mix(in oklab, var(--color-border) 80%, var(--color-muted-foreground))";
const PLATE = "rounded-sm border border-current px-1 font-mono text-xs leading-4";

/* ---------- The paths, joined to their functions ---------- */

interface Stop {
  id: string;
  name: string;
  fn: CodeFunction | undefined;
  verdict: Verdict;
  depth: number;
  calledBy: string;
  condition: string;
  here: boolean;
  /** How many paths run through this function. */
  onPaths: number;
}
interface Run {
  path: ExecutionPath;
  stops: Stop[];
  reviewed: number;
}

function conditionText(condition?: string) {
  if (!condition) return "";
  if (/^(for|on|after|once|unless|while) /.test(condition)) return `Only ${condition}`;
  return `Only when ${condition.replace(/^(only )?(if|when) /, "")}`;
}

function toRuns(paths: ExecutionPath[], functions: CodeFunction[], position: ReviewPosition | null): Run[] {
  const byId = new Map(functions.map((fn) => [fn.id, fn]));
  const uses = new Map<string, number>();
  paths.forEach((path) => path.steps.forEach((step) => uses.set(step.function, (uses.get(step.function) ?? 0) + 1)));

  return KINDS.flatMap((kind) => paths.filter((path) => path.kind === kind.id)).map((path) => {
    const stops = path.steps.map((step): Stop => {
      const fn = byId.get(step.function);
      return {
        id: step.function,
        name: fn?.name ?? step.function,
        fn,
        verdict: fn?.verdict ?? "none",
        depth: step.depth,
        calledBy: step.calledBy,
        condition: conditionText(step.condition),
        here: position !== null && position.path === path.id && position.function === step.function,
        onPaths: uses.get(step.function) ?? 1,
      };
    });
    return { path, stops, reviewed: stops.filter((stop) => stop.verdict !== "none").length };
  });
}

/* ---------- Geometry ---------- */

interface Lamp {
  stop: Stop;
  lane: number;
  /** The entry point and its own calls are level 0; deeper calls lie on branches below. */
  level: number;
  x: number;
  y: number;
  /** Width of its name. */
  w: number;
  caller?: Lamp;
  /** The step before it in running order, on its own line, and at its level. */
  previous?: Lamp;
  onLine?: Lamp;
  atLevel?: Lamp;
}
interface Lane {
  run: Run;
  index: number;
  top: number;
  height: number;
  lamps: Lamp[];
  air: number;
  walked: string;
  ahead: string;
  hereBar: string;
}
interface Link {
  fn: string;
  d: string;
}

function plan(runs: Run[], width: number) {
  let cursor = 4;
  const lanes = runs.map((run, index): Lane => {
    if (runs[index - 1]?.path.kind !== run.path.kind) cursor += GROUP;
    const top = cursor;
    const lamps: Lamp[] = [];
    run.stops.forEach((stop) => {
      const caller = lamps.find((lamp) => lamp.stop.id === stop.calledBy);
      const level = caller && stop.depth > 1 ? caller.level + 1 : 0;
      const atLevel = lamps.filter((lamp) => lamp.level === level).pop();
      const onLine = level === 0 || atLevel?.caller === caller ? atLevel : undefined;
      const previous = lamps[lamps.length - 1];
      lamps.push({ stop, lane: index, level, x: 0, y: top + HEADROOM + level * DROP, w: 0, caller, previous, onLine, atLevel });
    });
    const height = Math.max(56, HEADROOM + Math.max(0, ...lamps.map((lamp) => lamp.level)) * DROP + 15);
    cursor += height;
    return { run, index, top, height, lamps, air: 0, walked: "", ahead: "", hereBar: "" };
  });
  const all = lanes.flatMap((lane) => lane.lamps);
  const nameEnd = (lamp: Lamp) => lamp.x + 14 + lamp.w;
  const aligned: [Lamp, Lamp][] = [];

  // Pushes each lamp right until running order holds, no names touch and aligned pairs agree. False if that passes the limit.
  const settle = (limit: number) => {
    all.forEach((lamp) => {
      lamp.x = GUTTER + 22;
    });
    let moved = true;
    while (moved) {
      moved = false;
      for (const lane of lanes) {
        for (const lamp of lane.lamps) {
          let x = lamp.x;
          if (lamp.previous) x = Math.max(x, lamp.previous.x + 26 + lane.air);
          if (lamp.onLine) x = Math.max(x, nameEnd(lamp.onLine) + 12 + lane.air);
          else if (lamp.caller) {
            x = Math.max(x, lamp.caller.x + DROP + 30 + Math.round(lane.air / 2));
            if (lamp.atLevel) x = Math.max(x, nameEnd(lamp.atLevel) + DROP + 22);
          }
          lamp.x = x;
          if (nameEnd(lamp) > limit) return false;
        }
      }
      for (const [a, b] of aligned) {
        if (a.x !== b.x) {
          const x = Math.max(a.x, b.x);
          a.x = x;
          b.x = x;
          moved = true;
        }
      }
    }
    return true;
  };

  // Names are shortened only if the longest path would not otherwise fit.
  const limit = width - 18;
  for (let chars = 24; chars >= 4; chars -= 1) {
    all.forEach((lamp) => {
      lamp.w = Math.ceil(Math.min(chars, lamp.stop.name.length) * CHAR) + 2 + (lamp.stop.here ? HERE : 0);
    });
    if (settle(limit)) break;
  }

  // Shared functions line up where there is room, the most shared first.
  const pairs: [Lamp, Lamp][] = [];
  const seen = new Map<string, Lamp>();
  all.forEach((lamp) => {
    const above = seen.get(lamp.stop.id);
    if (above) pairs.push([above, lamp]);
    seen.set(lamp.stop.id, lamp);
  });
  pairs.sort((p, q) => q[0].stop.onPaths - p[0].stop.onPaths || p[1].lane - p[0].lane - (q[1].lane - q[0].lane));
  pairs.forEach((pair) => {
    aligned.push(pair);
    if (!settle(limit)) aligned.pop();
  });

  // What room is left is shared out between the lanes.
  for (let round = 0; round < 8; round += 1) {
    lanes.forEach((lane) => {
      lane.air += 8;
      if (!settle(limit)) lane.air -= 8;
    });
  }
  settle(Infinity);

  lanes.forEach((lane) => {
    const turnout = (lamp: Lamp, caller: Lamp) => Math.max(caller.x + 16, lamp.atLevel ? nameEnd(lamp.atLevel) + 8 : 0);
    const draw = (lit: boolean, d: string) => {
      if (lit) lane.walked += d;
      else lane.ahead += d;
    };
    lane.lamps.forEach((lamp) => {
      const { x, y, stop, onLine, caller } = lamp;
      const reached = stop.verdict !== "none" || stop.here;
      const stopAt = x - (stop.here ? 13 : 9);
      const leave = (from: Lamp) => `M${from.x + (from.stop.here ? 13 : 9)} ${from.y}`;

      if (onLine) draw(reached, `${leave(onLine)}H${stopAt}`);
      else if (caller) draw(reached, `${leave(caller)}H${turnout(lamp, caller)}l${DROP} ${DROP}H${stopAt}`);
      else draw(reached, `M${GUTTER + 1} ${y - 6}v12M${GUTTER + 1} ${y}H${stopAt}`);

      const next = lane.lamps.find((other) => other.onLine === lamp);
      if (!next) {
        const branch = lane.lamps.find((other) => other.caller === lamp && other.level > lamp.level);
        const main = lamp.level === 0;
        const end = main
          ? Math.max(...lane.lamps.map(nameEnd))
          : Math.max(nameEnd(lamp), branch ? turnout(branch, lamp) + 12 : 0);
        draw(main ? lane.run.reviewed === lane.lamps.length : stop.verdict !== "none", `${leave(lamp)}H${end}m0 -6v12`);
      }
      if (stop.here) lane.hereBar = `${leave(lamp)}H${nameEnd(lamp) - 4}`;
    });
  });

  // Each link takes the upright that best avoids other lamps, names and links.
  const uprights: { fn: string; x: number; from: number; to: number }[] = [];
  const levels: { y: number; from: number; to: number }[] = [];
  const jog = (fromX: number, toX: number, seam: number) => {
    if (fromX === toX) return "";
    const from = Math.min(fromX, toX);
    const to = Math.max(fromX, toX);
    const y =
      [seam, seam - 4, seam + 4].find((option) => !levels.some((l) => l.y === option && l.from < to && l.to > from)) ?? seam;
    levels.push({ y, from, to });
    const corner = Math.min(7, (to - from) / 2);
    const side = Math.sign(toX - fromX) * corner;
    return `V${y - corner}l${side} ${corner}H${toX - side}l${side} ${corner}`;
  };
  const links = [...pairs]
    .sort((p, q) => Math.abs(p[0].x - p[1].x) - Math.abs(q[0].x - q[1].x))
    .map(([a, b]): Link => {
      const upper = lanes[a.lane];
      const below = upper ? upper.top + upper.height : a.y;
      const above = lanes[b.lane]?.top ?? b.y;
      const between = all.filter((lamp) => lamp.lane > a.lane && lamp.lane < b.lane);
      const options = [b.x, a.x];
      if (between.length > 0) {
        const last = Math.min(limit, Math.max(a.x, b.x) + 42);
        for (let x = Math.max(GUTTER + 40, Math.min(a.x, b.x) - 42); x <= last; x += 7) options.push(x);
      }
      const cost = (x: number) =>
        Math.abs(x - a.x) +
        Math.abs(x - b.x) +
        (x === a.x ? 0 : 40) +
        (x === b.x ? 0 : 40) +
        between.reduce((sum, lamp) => sum + (Math.abs(lamp.x - x) < 11 ? 400 : x > lamp.x && x < nameEnd(lamp) ? 16 : 0), 0) +
        uprights.filter((u) => u.fn !== a.stop.id && Math.abs(u.x - x) < 6 && u.from < above && u.to > below).length * 200;
      const x = options.reduce((best, option) => (cost(option) < cost(best) ? option : best), b.x);
      uprights.push({ fn: a.stop.id, x, from: a.y, to: b.y });
      return { fn: a.stop.id, d: `M${a.x} ${a.y}${jog(a.x, x, below)}${jog(x, b.x, above)}V${b.y}` };
    });

  const height = cursor + 4;
  // Links pass behind every lamp and name.
  const clip =
    `M0 0H${width}V${height}H0Z` +
    all.map((lamp) => `M${lamp.x - 8} ${lamp.y - 8}h16v16h-16ZM${lamp.x + 8} ${lamp.y - 20}h${lamp.w + 3}v16h${-lamp.w - 3}Z`).join("");

  return { lanes, links, clip, height };
}

/* ---------- Small parts ---------- */

function Standing({ run, flag }: { run: Run; flag: string }) {
  const total = run.stops.length;
  return (
    <span className="flex shrink-0 items-baseline gap-3 text-xs font-medium text-muted-foreground">
      {run.reviewed === 0 ? (
        <span>Not begun</span>
      ) : run.reviewed === total ? (
        <span>Finished</span>
      ) : (
        <span>
          <span className="font-mono text-sm tabular-nums text-foreground">{run.reviewed}</span> of{" "}
          <span className="font-mono text-sm tabular-nums text-foreground">{total}</span>
          <span className="sr-only"> reviewed</span>
        </span>
      )}
      {flag && <span className="font-semibold text-primary">{flag}</span>}
    </span>
  );
}

function Note({ id, run, stop, href, style }: { id: string; run: Run; stop?: Stop; href: string; style: CSSProperties }) {
  return (
    <div className={stop ? "absolute z-30 py-1.5" : "absolute z-30"} style={{ width: NOTE, ...style }}>
      <div className="rounded-sm border border-input bg-background text-foreground shadow-lg motion-safe:animate-fade">
        <div id={id} className="flex flex-col gap-1.5 p-3">
          <p className="flex items-baseline justify-between gap-3">
            <span className="min-w-0 break-words font-mono text-sm font-medium">{stop ? stop.name : run.path.name}</span>
            <span className="shrink-0 text-xs font-medium text-muted-foreground">
              {stop ? stop.fn && CLASS_WORD[stop.fn.class] : `${run.stops.length} steps`}
            </span>
          </p>
          <p className="text-muted-foreground">{stop ? stop.fn?.summary : run.path.summary}</p>
          {stop?.condition && <p>{stop.condition}</p>}
          {stop && (
            <p className="flex items-center justify-between gap-3">
              <StatusLamp state={stop.verdict} />
              {stop.onPaths > 1 && <span className="text-xs font-medium text-muted-foreground">Shared by {stop.onPaths} paths</span>}
            </p>
          )}
        </div>
        <a href={href} tabIndex={-1} className="flex h-8 items-center justify-between border-t border-border px-3 font-medium hover:bg-muted">
          {stop ? "Open in walkthrough" : "Walk this path"}
          <kbd aria-hidden="true" className={`${PLATE} text-muted-foreground`}>
            Enter
          </kbd>
        </a>
      </div>
    </div>
  );
}

interface ViewProps extends Pick<Props, "recommendedId" | "pathHref" | "functionHref"> {
  runs: Run[];
  flag: string;
}

/* ---------- Wide: the track diagram ---------- */

function Diagram({ runs, recommendedId, pathHref, functionHref, flag }: ViewProps) {
  const uid = useId().replace(/[^a-zA-Z0-9]/g, "");
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(1198);
  /** `step` is -1 when the whole path is in hand. */
  const [active, setActive] = useState<{ lane: number; step: number } | null>(null);
  const { lanes, links, clip, height } = useMemo(() => plan(runs, width), [runs, width]);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const measure = () => {
      if (element.clientWidth > 0) setWidth(element.clientWidth);
    };
    measure();
    if (typeof ResizeObserver === "undefined") return;
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const focusOn = (lane: number, step: number) =>
    box.current?.querySelector<HTMLElement>(`[data-place="${lane}:${step}"]`)?.focus();

  const startLane = Math.max(0, runs.findIndex((run) => run.path.id === recommendedId));
  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key === "Escape") setActive(null);
      const plain = !event.altKey && !event.ctrlKey && !event.metaKey && !event.shiftKey;
      if (plain && event.key.startsWith("Arrow") && event.target === document.body && box.current?.clientWidth) {
        event.preventDefault();
        focusOn(startLane, -1);
      }
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, [startLane]);

  const move = (event: ReactKeyboardEvent, lane: number, step: number) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "ArrowDown") focusOn(lane + 1, -1);
    else if (event.key === "ArrowUp") focusOn(lane - 1, -1);
    else if (event.key === "ArrowRight") focusOn(lane, step + 1);
    else if (event.key === "ArrowLeft") focusOn(lane, step - 1);
    else return;
    event.preventDefault();
  };

  const activeLane = active ? lanes[active.lane] : undefined;
  const activeLamp = active ? activeLane?.lamps[active.step] : undefined;
  const inHand = new Set(activeLamp ? [activeLamp.stop.id] : (activeLane?.lamps.map((lamp) => lamp.stop.id) ?? []));
  const noteId = `${uid}-note`;

  const place = (lane: Lane, step: number) => ({
    "data-place": `${lane.index}:${step}`,
    "aria-describedby": active?.lane === lane.index && active.step === step ? noteId : undefined,
    onMouseEnter: () => setActive({ lane: lane.index, step }),
    onFocus: () => setActive({ lane: lane.index, step }),
    onKeyDown: (event: ReactKeyboardEvent) => move(event, lane.index, step),
  });

  const notePlace = (lane: Lane): CSSProperties => {
    if (!activeLamp) {
      return lane.top + lane.height + 120 > height && lane.top > 120 ? { left: GUTTER, bottom: "100%" } : { left: GUTTER, top: "100%" };
    }
    const left = Math.min(activeLamp.x - 12, width - NOTE - 8);
    const y = activeLamp.y - lane.top;
    return activeLamp.y + 180 > height && activeLamp.y > 200 ? { left, bottom: lane.height - y + 20 } : { left, top: y + 6 };
  };

  return (
    <div
      ref={box}
      className="relative isolate py-1"
      onBlur={(event) => {
        if (!event.currentTarget.contains(event.relatedTarget)) setActive(null);
      }}
    >
      {KINDS.map((kind) => {
        const group = lanes.filter((lane) => lane.run.path.kind === kind.id);
        if (group.length === 0) return null;
        return (
          <div key={kind.id}>
            <h3 className="flex items-center gap-3 px-4 text-xs font-medium text-muted-foreground" style={{ height: GROUP }}>
              {kind.label}
              <span aria-hidden="true" className="h-px flex-1 bg-border/60" />
            </h3>
            <ul onMouseLeave={() => setActive(null)}>
              {group.map((lane) => {
                const { path } = lane.run;
                const recommended = path.id === recommendedId;
                const picked = activeLane === lane;
                const dimmed = activeLane !== undefined && !picked;
                return (
                  <li key={path.id} className="relative" style={{ height: lane.height }}>
                    <a
                      {...place(lane, -1)}
                      href={pathHref(path.id)}
                      aria-current={recommended ? "true" : undefined}
                      className={`block h-full border-l-2 pl-3.5 pt-2.5 outline-none ring-inset ring-ring focus-visible:ring-2 ${
                        recommended ? "border-primary bg-primary/10" : picked ? "border-transparent bg-muted" : "border-transparent"
                      }`}
                    >
                      <span className="flex flex-col" style={{ width: GUTTER - 28 }}>
                        <span className={`truncate font-mono text-sm font-medium ${dimmed ? "text-muted-foreground" : "text-foreground"}`}>
                          {path.name}
                        </span>
                        <Standing run={lane.run} flag={recommended ? flag : ""} />
                      </span>
                    </a>

                    <ol aria-label={`Steps of ${path.name}`}>
                      {lane.lamps.map((lamp, step) => {
                        const { stop } = lamp;
                        const twin = activeLamp?.stop.id === stop.id;
                        return (
                          <li
                            key={stop.id}
                            className="absolute z-20"
                            style={{ left: lamp.x - 10, top: lamp.y - lane.top - 20, width: lamp.w + 22, height: DROP }}
                          >
                            <a
                              {...place(lane, step)}
                              href={functionHref(path.id, stop.id)}
                              tabIndex={-1}
                              aria-current={stop.here ? "step" : undefined}
                              className="relative block h-full rounded-sm pl-5 ring-ring focus-visible:ring-2"
                            >
                              <span className="flex items-baseline gap-2 text-xs leading-4">
                                <span
                                  className={`truncate font-mono ${dimmed && !inHand.has(stop.id) ? "text-muted-foreground" : "text-foreground"} ${
                                    twin || stop.here ? "font-semibold" : "font-normal"
                                  }`}
                                >
                                  {stop.name}
                                </span>
                                {stop.here && <span className="shrink-0 font-semibold text-primary">You are here</span>}
                              </span>
                              <span className="pointer-events-none absolute flex" style={{ left: 3, top: 13 }}>
                                <StatusLamp state={stop.verdict} label={VERDICT_WORD[stop.verdict]} hideLabel current={stop.here} />
                              </span>
                            </a>
                          </li>
                        );
                      })}
                    </ol>

                    {picked && (
                      <Note
                        key={activeLamp?.stop.id ?? "path"}
                        id={noteId}
                        run={lane.run}
                        stop={activeLamp?.stop}
                        href={activeLamp ? functionHref(path.id, activeLamp.stop.id) : pathHref(path.id)}
                        style={notePlace(lane)}
                      />
                    )}
                  </li>
                );
              })}
            </ul>
          </div>
        );
      })}

      <svg aria-hidden="true" fill="none" className="pointer-events-none absolute inset-0 z-10 size-full">
        <defs>
          <clipPath id={`${uid}-clear`}>
            <path d={clip} clipRule="evenodd" />
          </clipPath>
        </defs>
        <g clipPath={`url(#${uid}-clear)`} strokeWidth={1}>
          {links.map((link, i) => (
            <path
              key={i}
              d={link.d}
              transform="translate(0.5 0.5)"
              stroke={inHand.has(link.fn) ? "var(--color-foreground)" : WALKED}
              opacity={inHand.has(link.fn) ? 0.8 : activeLane ? 0.12 : 0.3}
            />
          ))}
        </g>
        {lanes.map((lane) => (
          <g key={lane.run.path.id} strokeWidth={2} opacity={activeLane && activeLane !== lane ? 0.4 : 1}>
            {lane.ahead && <path d={lane.ahead} style={{ stroke: AHEAD }} />}
            {lane.walked && <path d={lane.walked} stroke={activeLane === lane ? "var(--color-foreground)" : WALKED} />}
            {lane.hereBar && <path d={lane.hereBar} stroke="var(--color-primary)" strokeWidth={4} />}
          </g>
        ))}
      </svg>
    </div>
  );
}

/* ---------- Narrow: a register of paths, one open at a time ---------- */

function Register({ runs, recommendedId, pathHref, functionHref, flag }: ViewProps) {
  const uid = useId();
  const [openId, setOpenId] = useState<string | null>(recommendedId);

  return (
    <div className="divide-y divide-border">
      {KINDS.map((kind) => {
        const group = runs.filter((run) => run.path.kind === kind.id);
        if (group.length === 0) return null;
        return (
          <div key={kind.id}>
            <h3 className="px-4 pb-1.5 pt-3 text-xs font-medium text-muted-foreground">{kind.label}</h3>
            <ul className="divide-y divide-border">
              {group.map((run) => {
                const { path, stops } = run;
                const open = openId === path.id;
                const recommended = path.id === recommendedId;
                const hereId = stops.find((stop) => stop.here)?.id;
                const Chevron = open ? ChevronUp : ChevronDown;
                return (
                  <li key={path.id}>
                    <div
                      className={`relative border-l-2 py-2 pl-3.5 pr-4 ${
                        recommended ? "border-primary bg-primary/10" : "border-transparent hover:bg-muted"
                      }`}
                    >
                      <div className="flex h-6 items-center justify-between gap-3">
                        <span className="truncate font-mono text-sm font-medium text-foreground">{path.name}</span>
                        <Chevron aria-hidden="true" className="size-4 shrink-0 text-muted-foreground" />
                      </div>
                      <div className="flex items-center justify-between gap-4">
                        <div className="min-w-0 flex-1">
                          <StepTrack
                            variant="inline"
                            label={`Progress of ${path.name}`}
                            steps={stops.map((stop) => ({ id: stop.id, name: stop.name, state: stop.verdict }))}
                            currentId={hereId}
                          />
                        </div>
                        <Standing run={run} flag={recommended ? flag : ""} />
                      </div>
                      <button
                        type="button"
                        aria-label={`Steps of ${path.name}`}
                        aria-expanded={open}
                        aria-controls={open ? `${uid}-${path.id}` : undefined}
                        onClick={() => setOpenId(open ? null : path.id)}
                        className="absolute inset-0 z-10 size-full outline-none ring-inset ring-ring focus-visible:ring-2"
                      />
                    </div>

                    {open && (
                      <div id={`${uid}-${path.id}`} className="flex flex-col gap-3 pb-4 pt-3">
                        <p className="px-4 text-muted-foreground">{path.summary}</p>
                        <div className="px-1">
                          <StepTrack
                            label={`Steps of ${path.name}`}
                            currentId={hereId}
                            steps={stops.map((stop) => ({
                              id: stop.id,
                              name: stop.name,
                              state: stop.verdict,
                              depth: stop.depth,
                              href: functionHref(path.id, stop.id),
                              detail:
                                [stop.here && "You are here", stop.condition, stop.onPaths > 1 && `Shared by ${stop.onPaths} paths`]
                                  .filter(Boolean)
                                  .join(" · ") || undefined,
                            }))}
                          />
                        </div>
                        <a
                          href={pathHref(path.id)}
                          className="mx-4 flex h-11 items-center justify-center rounded-sm border border-input bg-secondary px-3 text-sm font-medium text-secondary-foreground ring-ring hover:bg-secondary/80 focus-visible:ring-2 lg:h-8"
                        >
                          Walk this path
                        </a>
                      </div>
                    )}
                  </li>
                );
              })}
            </ul>
          </div>
        );
      })}
    </div>
  );
}

export default function PathDiagram({ paths, functions, recommendedId, position, pathHref, functionHref }: Props) {
  const headingId = useId();
  const runs = useMemo(() => toRuns(paths, functions, position), [paths, functions, position]);
  const fresh = runs.length > 0 && functions.every((fn) => fn.verdict === "none");
  const view: ViewProps = { runs, recommendedId, pathHref, functionHref, flag: fresh ? "Start here" : "Walk next" };

  return (
    <section
      aria-labelledby={headingId}
      className="@container w-full rounded-sm border border-border bg-card font-body text-sm text-card-foreground"
    >
      <div className="flex flex-col gap-2 border-b border-border px-4 py-3 @4xl:h-10 @4xl:flex-row @4xl:items-center @4xl:justify-between @4xl:py-0">
        <h2 id={headingId} className="font-display text-sm font-semibold uppercase tracking-widest">
          Execution paths
        </h2>
        <ul aria-label="Key" className="flex flex-wrap items-center gap-x-2.5 gap-y-1 @md:gap-x-5">
          {KEY_ORDER.map((verdict) => (
            <li key={verdict} className="flex">
              <StatusLamp state={verdict} />
            </li>
          ))}
          <li className="hidden items-center gap-2 border-l border-border pl-5 text-xs font-medium text-muted-foreground @4xl:flex">
            <svg aria-hidden="true" width="18" height="16" viewBox="0 0 18 16" fill="none" className="stroke-muted-foreground">
              <path d="M0 1h18M0 15h18" strokeWidth={2} />
              <path d="M4.5 2v3l3 3h3l3 3v3" strokeWidth={1} opacity={0.7} />
            </svg>
            Shared function, one verdict
          </li>
        </ul>
      </div>

      {fresh && (
        <p className="px-4 pb-1 pt-3 text-muted-foreground">
          Each track follows the calls from one entry point. Its lamps light as you give verdicts.
        </p>
      )}

      {runs.length === 0 ? (
        <div className="flex flex-col gap-4 px-4 py-12">
          <span aria-hidden="true" className="flex h-3 max-w-sm items-center border-x-2 border-border">
            <span className="h-0.5 flex-1 bg-border" />
          </span>
          <p className="text-muted-foreground">No execution paths have been traced in this codebase yet.</p>
        </div>
      ) : (
        <>
          <div className="hidden @4xl:block">
            <Diagram {...view} />
            <div className="flex h-8 items-center gap-6 border-t border-border px-4 text-xs font-medium text-muted-foreground">
              <span className="flex items-center gap-1">
                <span className="mr-1">Choose a path</span>
                <kbd className={PLATE}>↑</kbd>
                <kbd className={PLATE}>↓</kbd>
              </span>
              <span className="flex items-center gap-1">
                <span className="mr-1">Move along it</span>
                <kbd className={PLATE}>←</kbd>
                <kbd className={PLATE}>→</kbd>
              </span>
              <span className="flex items-center gap-2">
                Open
                <kbd className={PLATE}>Enter</kbd>
              </span>
              <span className="ml-auto">Calls run left to right; deeper calls branch below</span>
            </div>
          </div>
          <div className="isolate @4xl:hidden">
            <Register {...view} />
          </div>
        </>
      )}
    </section>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-[1232px] bg-background p-4">
      <PathDiagram
        paths={samplePaths}
        functions={sampleFunctions}
        recommendedId={currentPath.id}
        position={currentCodebase.position}
        pathHref={(pathId) => `#${pathId}`}
        functionHref={(pathId, functionId) => `#${pathId}-${functionId}`}
      />
    </div>
  );
}
