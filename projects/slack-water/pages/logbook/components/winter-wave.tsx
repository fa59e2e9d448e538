import { useId, useLayoutEffect, useRef, useState } from "react";
import { coves as sampleCoves } from "@/data/cove";
import type { Cove, CoveId } from "@/data/cove";
import { latestSwim, swims as sampleSwims } from "@/data/swim";
import type { Swim } from "@/data/swim";

/**
 * A full-bleed print with its month scale and key beneath. It draws no heading or subtitle, and keeps its own
 * side margins (20px, 64px on desktop) and room at its foot, so give it no padding.
 */
export interface Props {
  /** Every swim, latest first, even when the tickets are narrowed. */
  swims: Swim[];
  coves: Cove[];
  /** This cove's swims are picked out as buoys. */
  highlightCove?: CoveId;
  /** The swimmer floats at this ticket's swim. Without it there is no swimmer. */
  currentTicketNumber?: string;
  className?: string;
}

type Point = { x: number; y: number };

const SKY = "color-mix(in oklab, var(--color-art-1) 40%, var(--color-background))";
const mix = (a: string, share: number, b: string) =>
  `color-mix(in oklab, var(--color-${a}) ${share}%, var(--color-${b}))`;
const BUOY = "M-1 -13H1L3.4 -4.5L5 -3.5C5 1 3 3 0 3S-5 1 -5 -3.5L-3.4 -4.5Z";

const time = (iso: string) => Date.parse(`${iso}T00:00:00Z`);
const day = (iso: string) =>
  new Date(time(iso)).toLocaleDateString("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });
const pair = (x: number, y: number) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** Scatter from 0 to 1, the same on every render. */
function scatter(i: number) {
  const n = Math.sin(i * 12.9898 + 4.1) * 43758.5453;
  return n - Math.floor(n);
}

/** A smooth curve through every point that never overshoots, so the trough really is the coldest swim. */
function curveThrough(points: Point[]) {
  const slopes = points.map((p, i) => {
    if (i === 0 || i === points.length - 1) return 0;
    const before = (p.y - points[i - 1].y) / (p.x - points[i - 1].x || 1);
    const after = (points[i + 1].y - p.y) / (points[i + 1].x - p.x || 1);
    return before * after <= 0 ? 0 : (2 * before * after) / (before + after);
  });
  return (x: number) => {
    const next = points.findIndex((p) => p.x > x);
    if (next === 0) return points[0].y;
    if (next < 0) return points[points.length - 1].y;
    const a = points[next - 1];
    const b = points[next];
    const run = b.x - a.x;
    const t = (x - a.x) / run;
    return (
      a.y +
      (b.y - a.y) * t * t * (3 - 2 * t) +
      run * t * (1 - t) * ((1 - t) * slopes[next - 1] - t * slopes[next])
    );
  };
}

/** A tapering sliver of ink that lies along a line. */
function sliver(from: number, length: number, thickness: number, along: (x: number) => number) {
  const upper: string[] = [];
  const lower: string[] = [];
  for (let i = 0; i <= 18; i++) {
    const x = from + (length * i) / 18;
    const y = along(x);
    const swell = Math.sin(Math.PI * (i / 18) ** 0.8) * thickness;
    upper.push(pair(x, y - swell * 0.7));
    lower.unshift(pair(x, y + swell * 0.3));
  }
  return `M${upper.join("L")}L${lower.join("L")}Z`;
}

/** Head, cap and one reaching arm, with the waterline at the origin. */
function Swimmer() {
  return (
    <>
      <path d="M-13 2C-11 -3 -6 -4 0 -4S11 -3 13 2Z" className="fill-art-5" />
      <path d="M-12 1C-17 -5 -18 -13 -14 -21L-11 -20C-13 -13 -11 -7 -5 -3Z" className="fill-art-5" />
      <path d="M-6 -11H6C6.500 -5 4 -2 0 -2S-6 -5 -6 -11Z" className="fill-art-5" />
      <path d="M-7 -7.500C-9 -15 -5 -19 0 -19C5 -19 7.500 -15.500 7 -11.500C2 -12 -3 -10.500 -7 -7.500Z" className="fill-accent" />
      <path d="M-19 2C-9 -0.500 8 -0.500 18 2C8 5 -9 5 -19 2Z" className="fill-art-1" />
    </>
  );
}

function Reading({ label, swim, large = false }: { label: string; swim: Swim; large?: boolean }) {
  return (
    <>
      <span className="block font-body text-sm font-semibold uppercase tracking-widest">{label}</span>{" "}
      <span className={`block font-display font-extrabold tabular-nums ${large ? "text-4xl" : "text-2xl"}`}>
        {swim.waterTempC.toFixed(1)}
        <span className={large ? "text-xl" : "text-base"}>°C</span>
      </span>
    </>
  );
}

export default function WinterWave({ swims, coves, highlightCove, currentTicketNumber, className = "" }: Props) {
  const clipId = `wave-${useId().replace(/[^a-zA-Z0-9]/g, "")}`;
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(390);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const measure = () => setWidth(element.clientWidth || 390);
    measure();
    if (typeof ResizeObserver === "undefined") return;
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const wide = width >= 1000;
  const height = wide ? 440 : 390;
  const margin = wide ? 64 : 20;
  const crest = wide ? 132 : 140;
  const trough = height - (wide ? 92 : 72);
  const labelTop = wide ? 28 : 20;
  const coldestTop = wide ? 112 : 86;
  const scale = wide ? 1.5 : 1;

  const ordered = [...swims].sort((a, b) => time(a.date) - time(b.date));
  const first: Swim | undefined = ordered[0];
  const latest: Swim | undefined = ordered[ordered.length - 1];
  const temps = ordered.map((swim) => swim.waterTempC);
  const warmest = Math.max(...temps);
  const lowest = Math.min(...temps);
  const coldest = ordered.find((swim) => swim.isColdest) ?? ordered.find((swim) => swim.waterTempC === lowest);
  const current = ordered.find((swim) => swim.ticketNumber === currentTicketNumber);
  const nameOf = (id: CoveId) => coves.find((cove) => cove.id === id)?.name ?? "this cove";
  const picked = ordered.filter((swim) => swim.cove === highlightCove);

  const start = first ? time(first.date) : 0;
  const end = latest ? time(latest.date) : 0;
  const xAt = (ms: number) => margin + ((ms - start) / (end - start || 1)) * (width - margin * 2);
  const place = (swim: Swim): Point => ({
    x: xAt(time(swim.date)),
    y: trough - ((swim.waterTempC - lowest) / (warmest - lowest || 1)) * (trough - crest),
  });

  const points = ordered.map(place);
  const surface = curveThrough(points.length ? points : [{ x: 0, y: trough }]);
  /** The surface with its chop averaged away: the deeper inks follow this. */
  const swell = (x: number) => {
    let sum = 0;
    for (let i = -8; i <= 8; i++) sum += surface(x + i * width * 0.009) * (9 - Math.abs(i));
    return sum / 81;
  };
  const below = (x: number, share: number) => {
    const y = swell(x);
    return y + (height - y) * share;
  };
  const roll = (x: number, waves: number, phase: number) => Math.sin((x / width) * Math.PI * 2 * waves + phase);

  const xs = [
    ...Array.from({ length: Math.ceil(width / 3) + 2 }, (_, i) => i * 3 - 1),
    ...points.map((p) => p.x),
  ].sort((a, b) => a - b);
  const ink = (line: (x: number) => number) =>
    `M${xs.map((x) => pair(x, line(x))).join("L")}V${height + 1}H-1Z`;

  const shallows = ink((x) => surface(x) + (3 + 1.5 * roll(x, 6, 0.6)) * scale);
  const body = ink((x) => Math.max(surface(x) + 10, below(x, 0.2) + 6 + roll(x, 2.5, 1) * 5 * scale));
  const depths = ink((x) => below(x, 0.7) + roll(x, 1.7, 2.6) * 8 * scale);

  const rippleCount = wide ? 26 : 12;
  const ripples = Array.from({ length: rippleCount }, (_, i) => {
    const length = (60 + scatter(i) * 80) * (wide ? 1.9 : 1);
    const from = (i / rippleCount) * width * 0.96 - length * 0.35;
    const share = 0.33 + ((i * 0.382) % 1) * 0.6;
    return sliver(from, length, (1.8 + scatter(i + 40) * 2) * scale, (x) => below(x, share));
  });

  const sunX = width * (wide ? 0.23 : 0.31);
  const sunR = wide ? 76 : 42;
  const band = coldestTop + 100;

  const months: { key: number; x: number; name: string }[] = [];
  if (first) {
    const opening = new Date(start);
    for (let i = 0; ; i++) {
      const ms = Date.UTC(opening.getUTCFullYear(), opening.getUTCMonth() + i, 1);
      if (!(ms <= end)) break;
      months.push({
        key: ms,
        x: xAt(Math.max(ms, start)),
        name: new Date(ms).toLocaleDateString("en-GB", { month: "short", timeZone: "UTC" }),
      });
    }
  }

  const showLatest = latest && latest !== first ? latest : undefined;
  const coldX = coldest ? place(coldest).x : 0;
  const coldEndsAtLeader = coldX > width / 2;
  const leaders = [
    { key: "first", swim: first, top: labelTop + 4 },
    { key: "coldest", swim: coldest, top: coldestTop + 4 },
    { key: "latest", swim: showLatest, top: labelTop + 4 },
  ];

  const summary =
    first && latest && coldest
      ? `Water temperature at ${ordered.length} swims, drawn as a wave: ${first.waterTempC.toFixed(1)}°C on ${day(first.date)}, coldest at ${coldest.waterTempC.toFixed(1)}°C on ${day(coldest.date)}, and ${latest.waterTempC.toFixed(1)}°C on ${day(latest.date)}.`
      : "A flat sea, with no swims recorded yet.";

  return (
    <div ref={box} className={`w-full overflow-hidden text-foreground ${className}`}>
      <div className="relative motion-safe:animate-fade" style={{ height, backgroundColor: SKY }}>
        <svg role="img" aria-label={summary} viewBox={`0 0 ${width} ${height}`} className="block size-full">
          <defs>
            <clipPath id={clipId}>
              <path d={body} />
            </clipPath>
          </defs>

          <rect y={band} width={width} height={height - band} className="fill-art-1" opacity={0.7} />
          <rect y={band + 44} width={width} height={height - band - 44} className="fill-art-2" opacity={0.22} />
          <rect y={band + 82} width={width} height={height - band - 82} className="fill-art-2" opacity={0.22} />

          <circle cx={sunX} cy={swell(sunX) - sunR * 0.12} r={sunR} className="fill-art-2" />
          {wide && (
            <g className="fill-art-1">
              <path d={sliver(sunX + 10, 300, 10, () => swell(sunX) - 46)} />
              <path d={sliver(sunX + 170, 240, 6, () => swell(sunX) - 26)} />
            </g>
          )}
          <g
            transform={`translate(${width * (wide ? 0.56 : 0.44)} ${wide ? 110 : 56}) scale(${wide ? 1.3 : 0.8})`}
            className="fill-art-4"
          >
            <path d="M0 0C5 -5 10 -4 13 1C17 -5 23 -6 28 -3C22 -3 17 0 13 5C9 0 5 -1 0 0Z" />
            <path d="M34 -15C37 -18 41 -18 43 -14C46 -19 50 -19 54 -17C49 -17 46 -15 43 -11C40 -14 37 -15 34 -15Z" />
          </g>

          <g transform={`translate(${width} ${trough + 12}) scale(${wide ? 1.45 : 0.72} ${wide ? 1.12 : 0.98})`}>
            <path d="M-178 20L-160 -34L-143 -42L-128 -70L-92 -80L-70 -96L-24 -102L2 -110V20Z" style={{ fill: mix("art-2", 62, "art-1") }} />
            <path d="M-128 -70L-112 -50L-122 -22L-108 20H-140L-136 -24Z" style={{ fill: mix("art-3", 55, "art-1") }} />
            <path d="M-70 -96L-82 -62L-68 -40L-78 20H2V-108Z" style={{ fill: mix("art-3", 55, "art-1") }} />
            <path d="M-34 -98L-44 -66L-28 -48L-34 20H-14L-16 -60Z" style={{ fill: mix("art-2", 40, "art-1") }} />
            <path d="M-131 -68C-120 -78 -104 -80 -93 -84L-71 -100C-50 -106 -26 -106 2 -114V-96L-30 -91L-64 -88L-88 -73Z" className="fill-art-3" />
          </g>

          <path d={ink(surface)} className="fill-art-1" />
          <path d={shallows} className="fill-art-3" />
          <path d={body} className="fill-art-4" />
          <path d={depths} className="fill-art-5" />

          <g clipPath={`url(#${clipId})`}>
            <g className="origin-center [transform-box:fill-box] motion-safe:animate-drift">
              {ripples.map((d, i) =>
                i % 2 === 0 ? <path key={i} d={d} className={i % 6 === 0 ? "fill-art-1" : "fill-art-3"} /> : null,
              )}
            </g>
            <g className="origin-center [transform-box:fill-box] motion-safe:animate-breathe">
              {ripples.map((d, i) => (i % 2 === 1 ? <path key={i} d={d} className="fill-art-3" /> : null))}
              {[1.7, 1.25, 0.85, 0.45].map((span, i) => (
                <path
                  key={span}
                  d={sliver(sunX - (sunR * span) / 2 + (i % 2 ? 7 : -4), sunR * span, (3.6 - i * 0.5) * scale, (x) =>
                    below(x, 0.3 + i * 0.075),
                  )}
                  className="fill-art-2"
                />
              ))}
            </g>
          </g>

          {leaders.map(({ key, swim, top }) => {
            if (!swim) return null;
            const p = place(swim);
            const foot = p.y - (swim === current ? 24 * scale : 0);
            return (
              <rect key={key} x={p.x - 0.75} y={top} width={1.5} height={Math.max(0, foot - top)} className="fill-foreground" />
            );
          })}

          {ordered.map((swim, i) => {
            const named = swim === first || swim === coldest || swim === latest;
            const radius = named ? 3.6 : highlightCove ? 1.2 : 2;
            return (
              <circle
                key={swim.ticketNumber}
                cx={points[i].x}
                cy={points[i].y}
                r={radius * scale}
                className={highlightCove && !named ? "fill-art-4" : "fill-art-5"}
              />
            );
          })}

          {picked.map((swim) => {
            if (swim === current) return null;
            const p = place(swim);
            return (
              <path
                key={swim.ticketNumber}
                d={BUOY}
                transform={`translate(${pair(p.x, p.y)}) scale(${wide ? 1.4 : 0.8})`}
                className="fill-primary"
              />
            );
          })}

          {current && (
            <g transform={`translate(${pair(place(current).x, place(current).y)}) scale(${scale})`}>
              <g className="origin-bottom [transform-box:fill-box] motion-safe:animate-breathe">
                <Swimmer />
              </g>
            </g>
          )}
        </svg>

        {first ? (
          <p className="absolute whitespace-nowrap" style={{ top: labelTop, left: margin + 10 }}>
            <Reading label="First" swim={first} />
          </p>
        ) : (
          <p className="absolute font-body text-lg" style={{ top: labelTop, left: margin, right: margin }}>
            Your first swim starts the wave.
          </p>
        )}
        {coldest && (
          <p
            className={`absolute whitespace-nowrap ${coldEndsAtLeader ? "text-right" : ""}`}
            style={coldEndsAtLeader ? { top: coldestTop, right: width - coldX + 10 } : { top: coldestTop, left: coldX + 10 }}
          >
            <Reading label="Coldest" swim={coldest} large />{" "}
            <span className="block font-body text-sm lg:text-base">
              {day(coldest.date)} at {nameOf(coldest.cove)}
            </span>
          </p>
        )}
        {showLatest && (
          <p className="absolute whitespace-nowrap text-right" style={{ top: labelTop, right: margin + 10 }}>
            <Reading label="Latest" swim={showLatest} />
          </p>
        )}
      </div>

      <div className="relative h-9">
        {months.map((month) => (
          <span
            key={month.key}
            className="absolute top-0 border-l-2 border-foreground pl-1.5 pt-2 font-body text-sm font-semibold uppercase tracking-widest"
            style={{ left: Math.min(month.x - 1, width - 48) }}
          >
            {month.name}
          </span>
        ))}
      </div>

      <div
        className="flex min-h-16 flex-wrap content-start items-center gap-x-5 gap-y-1 pb-8 pt-3 font-body text-sm text-muted-foreground"
        style={{ paddingInline: margin }}
      >
        {current && (
          <p className="flex items-center gap-2">
            <svg aria-hidden="true" viewBox="-19 -22 38 28" className="h-5 w-7 shrink-0">
              <Swimmer />
            </svg>
            Ticket No. {current.ticketNumber}
          </p>
        )}
        {highlightCove ? (
          <p className="flex items-center gap-2">
            <svg aria-hidden="true" viewBox="-6 -14 12 18" className="h-5 w-3 shrink-0">
              <path d={BUOY} className="fill-primary" />
            </svg>
            {picked.length === 0
              ? `No swims at ${nameOf(highlightCove)} yet`
              : `${picked.length} ${picked.length === 1 ? "swim" : "swims"} at ${nameOf(highlightCove)}`}
          </p>
        ) : (
          first && (
            <p className="flex items-center gap-2">
              <span aria-hidden="true" className="size-1.5 rounded-full bg-art-5" />
              One swim
            </p>
          )
        )}
      </div>
    </div>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-[1440px] bg-background">
      <WinterWave swims={sampleSwims} coves={sampleCoves} currentTicketNumber={latestSwim.ticketNumber} />
    </div>
  );
}
