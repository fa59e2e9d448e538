import { memo, useId, useLayoutEffect, useRef, useState } from "react";
import { currentDay } from "@/data/day";
import type { Sky } from "@/data/day";
import { homeCove } from "@/data/cove";

/**
 * A full-bleed backdrop with no words, exactly 470px high (620px from `lg`). Lay `text-foreground` on its sky:
 * the top 196px on mobile, and the top 330px of the left 60% on desktop. A band may cover its foot.
 */
export interface Props {
  /** Sets the sun and the shafts of light. */
  sky: Sky;
  /** 0.2 to 1.6: the roll of the surface and the lean of the kelp. */
  swellMetres: number;
  /** The swim is over: the swimmer has gone and the water lies flat. */
  settled?: boolean;
  /** For the accessible label only. */
  coveName?: string;
  className?: string;
}

type Point = [number, number];

const mix = (a: number, share: number, b: number) =>
  `color-mix(in oklab, var(--color-art-${a}) ${share}%, var(--color-art-${b}))`;
const f = (n: number) => n.toFixed(1);
const range = (n: number) => Array.from({ length: n }, (_, i) => i);
/** A repeatable value from 0 to 1. */
const vary = (i: number) => {
  const n = Math.sin(i * 12.9898 + 4.1) * 43758.5453;
  return n - Math.floor(n);
};

/** Continues a path smoothly through the points. */
function through(points: Point[]) {
  return points
    .map(([x, y], i) => {
      const next = points[i + 1];
      if (i === 0 || !next) return `L${f(x)} ${f(y)}`;
      return `Q${f(x)} ${f(y)} ${f((x + next[0]) / 2)} ${f((y + next[1]) / 2)}`;
    })
    .join("");
}

/** Everything below a line, running well past both edges. */
function below(width: number, line: (x: number) => number) {
  const points = range(Math.ceil((width + 400) / 16) + 1).map((i): Point => [i * 16 - 200, line(i * 16 - 200)]);
  return `M-200 330${through(points)}V330Z`;
}

/** The ribbon between two lines. */
function between(width: number, top: (x: number) => number, bottom: (x: number) => number) {
  const xs = range(Math.ceil((width + 400) / 12) + 1).map((i) => i * 12 - 200);
  const upper = xs.map((x): Point => [x, top(x)]);
  const lower = xs.map((x): Point => [x, bottom(x)]).reverse();
  return `M-200 ${f(top(-200))}${through(upper)}${through(lower)}Z`;
}

const sliver = (x: number, y: number, length: number, thick: number) =>
  `M${f(x - length / 2)} ${f(y)}q${f(length * 0.4)} ${f(-thick)} ${f(length)} 0q${f(-length * 0.55)} ${f(thick * 0.7)} ${f(-length)} 0Z`;

/** One frond of sugar kelp, rooted at 0,0: the whole blade, and its sunward half. */
function frond(height: number, girth: number, lean: number, seed: number) {
  const left: Point[] = [];
  const spine: Point[] = [];
  const right: Point[] = [];
  for (let i = 0; i <= 30; i++) {
    const t = i / 30;
    const x = lean * height * t * t + Math.sin(t * 7.4 + seed * 1.9) * height * 0.06 * Math.sqrt(t);
    const y = -height * t;
    const half = girth * Math.pow(Math.max(0, Math.sin(Math.PI * Math.pow(t, 1.1))), 1.1) + 1.6 * (1 - t);
    left.push([x - half * (1 + 0.17 * Math.sin(t * 36 + seed)), y]);
    spine.push([x - half * 0.1, y]);
    right.push([x + half * (1 + 0.17 * Math.sin(t * 31 + seed * 2)), y]);
  }
  return {
    blade: `M0 0${through(left)}${through(right.reverse())}Z`,
    lit: `M0 0${through(left)}${through(spine.reverse())}Z`,
  };
}

const SWAY = "origin-bottom [transform-box:fill-box] motion-safe:animate-sway";
const DRIFT = "origin-center [transform-box:fill-box] motion-safe:animate-drift";
const BREATHE = "origin-top [transform-box:fill-box] motion-safe:animate-breathe";

const LIGHT: Record<Sky, { sun: number; shafts: number[]; strength: number; spread: number }> = {
  clear: { sun: 1, shafts: [0, 1, 2, 3], strength: 0.27, spread: 1 },
  hazy: { sun: 0.5, shafts: [0, 1, 2], strength: 0.15, spread: 1.45 },
  overcast: { sun: 0, shafts: [1, 2], strength: 0.1, spread: 1.2 },
  showers: { sun: 0, shafts: [1, 2], strength: 0.1, spread: 1.2 },
};

/** Near kelp, as [share of the width, height, girth, sunlit]. */
const KELP_NARROW: [number, number, number, boolean][] = [
  [0.0, 186, 11, false], [0.065, 146, 10, true], [0.13, 104, 8, false], [0.2, 66, 6, false],
  [0.66, 76, 6, false], [0.73, 118, 8, true], [0.8, 168, 10, false], [0.875, 214, 11, true], [0.95, 226, 12, false], [1.0, 160, 11, false],
];
const KELP_WIDE: [number, number, number, boolean][] = [
  [0.0, 226, 15, false], [0.024, 178, 13, true], [0.05, 206, 13, false], [0.078, 142, 11, false], [0.108, 164, 11, true], [0.138, 104, 9, false], [0.168, 72, 7, false],
  [0.3, 62, 6, false], [0.315, 88, 7, false],
  [0.69, 76, 7, false], [0.715, 116, 9, true], [0.745, 152, 11, false], [0.785, 126, 10, false], [0.815, 198, 13, true], [0.85, 170, 12, false],
  [0.88, 234, 14, false], [0.912, 204, 14, true], [0.942, 246, 15, false], [0.97, 188, 14, true], [0.995, 240, 16, false],
];
const SHOAL: Point[] = [[0, 0], [22, -9], [27, 7], [-19, 10], [48, -3], [6, 17], [52, 13], [-38, 21], [72, -11], [30, 24], [-12, 29], [78, 5]];

function TallHeadland() {
  return (
    <>
      <path d="M-314 -108L-346 -132L-340 -92L-326 -52L-322 4H-286L-290 -60Z" className="fill-art-5" />
      <path
        d="M-486 4L-474 -46L-458 -62L-450 -124L-424 -168L-372 -196L-318 -204L-270 -232L-196 -240L-140 -266L-60 -272L4 -286V4H-296L-300 -58L-316 -102L-346 -128L-380 -112L-398 -66L-404 4Z"
        className="fill-art-4"
      />
      <path
        d="M-486 4L-474 -46L-458 -62L-450 -124L-424 -168L-372 -196L-340 -200L-362 -160L-402 -136L-422 -84L-428 -38L-446 4ZM-306 -208L-270 -232L-214 -238L-236 -178L-228 -128L-256 -76L-262 4H-288L-284 -74L-300 -132L-288 -168ZM-172 -250L-140 -266L-92 -269L-116 -206L-110 -160L-146 -110L-160 -48L-182 -94L-168 -164Z"
        className="fill-art-2"
      />
      <path
        d="M-362 -160L-340 -200L-306 -208L-320 -160L-346 -140ZM-214 -238L-186 -244L-196 -170L-206 -96L-228 -128L-236 -178ZM-62 -270L-22 -278L-42 -200L-76 -138L-70 -208ZM-224 4L-208 -48L-180 -62L-168 -26L-178 4Z"
        style={{ fill: mix(2, 52, 4) }}
      />
      <path d="M4 -214L-30 -168L-42 -112L-86 -72L-104 4H4ZM-146 -110L-128 -58L-138 4H-166L-160 -48Z" className="fill-art-5" />
      <path
        d="M-452 -108L-414 -120L-451 -102ZM-472 -42L-427 -52L-473 -36ZM-296 -142L-232 -158L-298 -135ZM-284 -62L-256 -72L-285 -56ZM-169 -182L-114 -196L-169 -175Z"
        style={{ fill: mix(2, 52, 4) }}
      />
      <path
        d="M-430 -164C-414 -186 -392 -198 -372 -202L-320 -210C-300 -226 -286 -236 -268 -239L-198 -247C-176 -262 -158 -271 -138 -274L-60 -280L4 -294V-252C-34 -256 -58 -242 -92 -248C-128 -252 -156 -226 -196 -222C-228 -218 -250 -222 -274 -210C-304 -190 -330 -188 -366 -184C-390 -180 -408 -170 -430 -164Z"
        className="fill-art-3"
      />
      <path d="M-546 4L-536 -28L-520 -40L-506 -22L-498 4Z" className="fill-art-4" />
      <path d="M-546 4L-536 -28L-520 -40L-525 -14L-530 4Z" className="fill-art-2" />
      <path
        d="M-440 -262q11 -9 20 1q9 -12 22 -7q-14 1 -22 13q-8 -9 -20 -7ZM-388 -290q8 -6 14 1q7 -9 16 -5q-10 1 -16 9q-6 -6 -14 -5Z"
        className="fill-art-4"
      />
    </>
  );
}

function LowHeadland() {
  return (
    <>
      <path d="M-132 4L-128 -14L-119 -26L-98 -31L-76 -32L-52 -36L4 -38V4H-92L-94 -14L-103 -21L-112 -15L-115 4Z" className="fill-art-4" />
      <path
        d="M-132 4L-128 -14L-119 -26L-104 -29L-117 -17L-122 4ZM-90 -30L-68 -33L-76 -18L-79 4H-88L-86 -16ZM-54 -34L-32 -35L-41 -20L-52 -6L-56 -19Z"
        className="fill-art-2"
      />
      <path d="M4 -28L-14 -20L-26 4H4Z" className="fill-art-5" />
      <path d="M-121 -25Q-111 -33 -96 -33L-76 -35L-52 -38L4 -40V-32Q-20 -29 -44 -31Q-80 -26 -98 -28Z" className="fill-art-3" />
      <path d="M-149 2L-145 -13L-140 -16L-136 2Z" className="fill-art-4" />
    </>
  );
}

/** The neck is at 0,0, on the waterline. */
function Swimmer() {
  const shaded = { fill: mix(2, 72, 5) };
  return (
    <>
      <path d="M-72 0C-62 12 -48 6 -33 19L-34 20.500C-49 8 -63 14 -73 1Z" className="fill-art-5" />
      <path d="M-106 -1C-107 -13 -96 -17 -86 -16C-77 -15 -72 -9 -69 -1C-76 7 -100 8 -106 -1Z" className="fill-accent" />
      <path d={sliver(-91, -10, 16, 3.4)} className="fill-art-1" />
      <path d="M0 4C14 5 26 9 36 9L58 7C63 7 63 10 58 11L37 15C24 16 10 14 -2 12Z" style={shaded} />
      <path
        d="M-50 22C-62 25 -72 31 -81 33C-90 29 -100 27 -110 26L-123 20C-126 20 -125 23 -122 25L-112 32C-101 35 -92 42 -81 43C-68 43 -54 39 -43 35Z"
        style={shaded}
      />
      <path
        d="M-54 27C-61 35 -67 44 -73 50C-84 49 -95 55 -105 58L-119 59C-123 60 -122 62 -118 63L-104 64C-93 62 -80 62 -70 59C-60 54 -49 45 -42 37Z"
        className="fill-art-2"
      />
      <path d="M-7 7L0 -8C2 -20 17 -20 18 -10C18 -4 15 0 10 0L6 12Z" className="fill-art-2" />
      <path d="M-5 4C-15 5 -24 13 -34 17C-42 18 -52 19 -55 28L-42 39C-36 36 -30 32 -22 29C-12 27 0 25 5 13Z" className="fill-art-5" />
      <path d="M-5 8C1 3 8 9 14 14L27 21L50 19C57 18 58 21 52 23L27 28C20 27 6 21 -2 17C-6 15 -7 11 -5 8Z" className="fill-art-2" />
      <path d="M-1 -4C-6 -12 -2 -23 8 -23C15 -23 19 -18 19 -13C12 -14 8 -11 6 -5C4 -3 1 -3 -1 -4Z" className="fill-accent" />
      <path d={sliver(24, 1, 44, 5) + sliver(-24, 1, 46, 4) + sliver(-88, 3, 56, 4)} className="fill-art-1" />
    </>
  );
}

function Boulder({ x, y, scale }: { x: number; y: number; scale: number }) {
  return (
    <g transform={`translate(${f(x)} ${f(y)}) scale(${scale})`}>
      <path d="M-66 4L-54 -26L-24 -46L14 -42L44 -24L66 4Z" className="fill-art-5" />
      <path d="M-54 -26L-24 -46L14 -42L-12 -30L-32 -10Z" style={{ fill: mix(4, 62, 3) }} />
      <path d="M-12 -30L14 -42L30 -32L8 -14Z" style={{ fill: mix(4, 55, 5) }} />
    </g>
  );
}

interface SceneProps {
  width: number;
  wide: boolean;
  moving: boolean;
  sky: Sky;
  swell: number;
  settled: boolean;
}

const Scene = memo(function Scene({ width: w, wide, moving, sky, swell, settled }: SceneProps) {
  const clipId = `sea${useId().replace(/[^a-zA-Z0-9]/g, "")}`;
  const height = wide ? 620 : 470;
  const waterline = wide ? 370 : 236;
  const bed = height - waterline;
  const k = wide ? 1.7 : 1;
  const light = LIGHT[sky];
  const roll = settled ? 0.7 : (1.4 + swell * 2.6) * (wide ? 1.25 : 1);
  const lean = settled ? 0 : -(0.05 + swell * 0.11);
  const sunX = wide ? w * 0.14 : 58;
  const sunR = wide ? 31 : 26;
  const swimX = w * (wide ? 0.52 : 0.53);
  const land = Math.min(1, Math.max(0.4, (w * 0.39) / 546));
  const sway = settled ? undefined : SWAY;

  const surface = (x: number) =>
    roll * (Math.sin((x - swimX) / (27 * k)) * 0.75 + Math.sin((x - swimX) / (61 * k)) * 0.35);
  const band = (y: number, rise: number, phase: number) =>
    below(w, (x) => y + rise * Math.sin(x / (74 * k) + phase) + rise * 0.4 * Math.sin(x / (33 * k) + phase * 2));
  const sand = (x: number) => bed - 8 - 36 * Math.exp(-Math.pow((x - w * 0.46) / (w * 0.27), 2)) + 2.5 * Math.sin(x / (30 * k));

  const shafts: [number, number, number, number][] = wide
    ? [[-34, -6, 0.15, 0.205], [10, 54, 0.26, 0.37], [84, 150, 0.44, 0.58], [220, 330, 0.65, 0.76]]
    : [[-24, -12, 0.1, 0.19], [-4, 14, 0.27, 0.45], [26, 52, 0.55, 0.78], [72, 94, 0.92, 1.1]];

  const strings: { x: number; from: number; to: number; n: number }[] = settled
    ? [{ x: swimX - 16, from: 96, to: 30, n: 4 }]
    : wide
      ? [
          { x: w * 0.21, from: 196, to: 44, n: 8 },
          { x: swimX - 150, from: 92, to: 30, n: 5 },
          { x: w * 0.62, from: 190, to: 40, n: 9 },
          { x: w * 0.77, from: 130, to: 36, n: 6 },
        ]
      : [
          { x: w * 0.22, from: 156, to: 36, n: 7 },
          { x: w * 0.69, from: 140, to: 34, n: 7 },
        ];

  return (
    <svg aria-hidden="true" viewBox={`0 0 ${w} ${height}`} preserveAspectRatio="xMidYMid slice" className="block size-full">
      <defs>
        <clipPath id={clipId}>
          <path d={below(w, (x) => surface(x) + 2)} />
        </clipPath>
      </defs>
      <g transform={`translate(0 ${waterline})`}>
        {/* Above the water */}
        <rect y={-28} width={w} height={40} className="fill-art-1" />
        {light.sun > 0 && (
          <circle cx={sunX} cy={-7} r={sunR} className="fill-art-2" opacity={light.sun} />
        )}
        <rect y={-8} width={w} height={30} style={{ fill: mix(3, 45, 4) }} />
        {light.sun > 0 && <path d={sliver(sunX, -5, sunR * 2.6, 3)} className="fill-art-2" opacity={light.sun} />}
        <g transform={`translate(${w} 0) scale(${wide ? land : 1})`}>{wide ? <TallHeadland /> : <LowHeadland />}</g>

        {/* The sea, deepening in bands */}
        <path d={below(w, surface)} className="fill-art-3" />
        <g className={settled ? undefined : DRIFT}>
          <path d={band(62, 8, 0.6)} style={{ fill: mix(3, 68, 4) }} />
          <path d={band(112, 10, 2.7)} style={{ fill: mix(3, 34, 4) }} />
          <path d={band(162, 9, 4.6)} className="fill-art-4" />
        </g>

        <g clipPath={`url(#${clipId})`}>
          {/* The drowned foot of the arch */}
          <g transform={`translate(${w} 0) scale(${wide ? land : 0.28} 1)`} className="fill-art-4">
            <path
              opacity={0.55}
              d="M-486 -10L-498 44L-530 78L-542 138L-596 186L-620 260H-396L-384 170L-408 92L-404 -10ZM-296 -10L-288 66L-316 130L-310 260H4V-10Z"
            />
            <path opacity={0.5} d="M-446 -10L-456 70L-484 150L-470 260H-396L-384 170L-408 92L-404 -10ZM-166 -10L-190 80L-172 150L-210 260H4V-10Z" />
          </g>

          {/* Distant kelp */}
          <g style={{ fill: mix(4, 80, 3) }}>
            {range(wide ? 30 : 10).map((i) => {
              const share = (i + vary(i)) / (wide ? 30 : 10);
              const tall = 62 + Math.abs(share - 0.47) * 170 + vary(i + 40) * 44;
              return (
                <path key={i} transform={`translate(${f(share * w)} ${bed - 10})`} d={frond(tall, wide ? 7 : 5, lean, i).blade} />
              );
            })}
          </g>

          {/* Sand */}
          <path d={below(w, (x) => sand(x + 46 * k) - 11)} style={{ fill: mix(2, 34, 4) }} />
          <path d={below(w, sand)} style={{ fill: mix(2, light.sun === 1 ? 92 : 70, 4) }} />
          <path
            style={{ fill: mix(2, 55, 4) }}
            d={range(wide ? 12 : 6)
              .map((i) => sliver(w * (0.33 + vary(i + 7) * 0.28), bed - 27 + (i % 6) * 4.4, (26 + vary(i + 3) * 30) * k, 2.6))
              .join("")}
          />

          {/* Shafts of light */}
          <g className={BREATHE}>
            {shafts.map(([a, b, c, d], i) =>
              light.shafts.includes(i) ? (
                <path
                  key={i}
                  d={`M${f(sunX + a)} -8H${f(sunX + b)}L${f(w * (c + (d - c) * light.spread))} ${bed + 12}H${f(w * c)}Z`}
                  className={i === 1 ? "fill-art-2" : "fill-art-1"}
                  opacity={light.strength * (i % 3 === 0 ? 0.65 : 1)}
                />
              ) : null,
            )}
          </g>
        </g>

        {/* The underside of the surface */}
        <path
          className="fill-art-1"
          d={between(w, (x) => surface(x) - 1, (x) => surface(x) + 2.4 + 1.9 * Math.sin(x / (19 * k) + 1))}
        />
        <g className={BREATHE}>
          {range(Math.round(w / (wide ? 52 : 34))).map((i) => {
            const x = (i + vary(i + 11)) * (wide ? 52 : 34);
            const sunlit = light.sun > 0 && Math.abs(x - sunX) < 48 * k;
            return (
              <path
                key={i}
                d={sliver(x, 13 + (i % 3) * 9 + vary(i + 5) * 4, (24 + vary(i + 21) * 36) * k * (settled ? 1.4 : 1), 4.2 - (i % 3))}
                className={sunlit ? "fill-art-2" : "fill-art-1"}
                opacity={sunlit ? 1 : 0.75 - (i % 3) * 0.2}
              />
            );
          })}
        </g>
        {sky === "showers" &&
          range(Math.round(w / 44)).map((i) => {
            const x = (i + vary(i + 60)) * 44;
            return (
              <path
                key={i}
                className="fill-art-1"
                d={`M${f(x - 4)} ${f(surface(x))}l-3 -7l5 4l2 -7l2 7l5 -4l-3 7Z`}
              />
            );
          })}

        {/* Sand eels */}
        <g transform={`translate(${f(w * (wide ? 0.385 : 0.4))} ${wide ? 128 : 116}) rotate(-7) scale(${wide ? 1.2 : 0.78})`}>
          <g className={settled ? undefined : DRIFT}>
            {SHOAL.map(([x, y], i) => (
              <path
                key={i}
                transform={`translate(${x} ${y}) rotate(${f(vary(i) * 12 - 6)}) scale(${f(0.8 + vary(i + 9) * 0.35)})`}
                d="M10 0Q3 -3.600 -7 -0.600L-11 -3L-10 0L-11 3L-7 0.600Q3 3 10 0Z"
                className={i % 4 === 1 ? "fill-art-2" : "fill-art-1"}
              />
            ))}
          </g>
        </g>

        {/* The swimmer, or the ripples left behind */}
        <g transform={`translate(${f(swimX)} 0) scale(${wide ? 1.08 : 0.76})`}>
          <g className={BREATHE}>
            {settled ? (
              <path d={sliver(-10, 10, 64, 5) + sliver(-10, 21, 124, 4.5) + sliver(-10, 33, 190, 3.5)} className="fill-art-1" />
            ) : (
              <Swimmer />
            )}
          </g>
        </g>

        {/* Bubbles */}
        {strings.map((s, j) =>
          range(s.n).map((i) => {
            const t = i / (s.n - 1);
            const timing = { dur: `${f(6 + vary(i + j * 9) * 3)}s`, begin: `-${f(vary(i * 3 + j) * 7)}s`, repeatCount: "indefinite" };
            return (
              <circle
                key={`${j}-${i}`}
                cx={f(s.x + Math.sin(t * 5 + j) * 7 + vary(i + j * 5) * 6)}
                cy={f(s.from + (s.to - s.from) * t)}
                r={f((1.2 + t * 2 + vary(i + j * 13) * 1.4) * (wide ? 1.25 : 1))}
                className="fill-art-1"
                opacity={0.85}
              >
                {moving && !settled && (
                  <>
                    <animateTransform attributeName="transform" type="translate" values="0 16;3 -4;-1 -24" {...timing} />
                    <animate attributeName="opacity" values="0;0.85;0.85;0" keyTimes="0;0.15;0.8;1" {...timing} />
                  </>
                )}
              </circle>
            );
          }),
        )}

        {/* Nearest kelp and rock */}
        {(wide ? KELP_WIDE : KELP_NARROW).map(([share, tall, girth, sunlit], i) => {
          const shape = frond(tall, girth, lean * (share < 0.5 ? 0.4 : 1), i + 1);
          return (
            <g key={i} transform={`translate(${f(share * w)} ${bed + 4})`}>
              <g className={sway} style={{ animationDelay: `-${f(share * 3 + vary(i))}s` }}>
                <path d={shape.blade} className="fill-art-5" />
                <path d={shape.lit} style={{ fill: sunlit ? mix(2, light.sun > 0 ? 82 : 55, 5) : mix(5, 68, 4) }} />
              </g>
            </g>
          );
        })}
        <Boulder x={w * 0.19} y={bed} scale={wide ? 0.85 : 0.48} />
        <Boulder x={w * 0.05} y={bed} scale={wide ? 1.5 : 0.85} />
        {wide && <Boulder x={w * 0.31} y={bed} scale={0.5} />}
        <Boulder x={w * 0.72} y={bed} scale={wide ? 0.9 : 0.52} />
        {wide && <Boulder x={w * 0.83} y={bed} scale={1.25} />}
        <Boulder x={w * 0.95} y={bed} scale={wide ? 1.7 : 1.05} />
        <path
          transform={`translate(${f(w * 0.53)} ${bed - 17}) rotate(14) scale(${wide ? "1.3 0.9" : "0.9 0.65"})`}
          d="M0 -11L3 -3L11 -3L5 2L7 10L0 5L-8 9L-4 1L-11 -4L-3 -3Z"
          className="fill-art-4"
        />
      </g>
    </svg>
  );
});

export default function UnderwaterView({ sky, swellMetres, settled = false, coveName, className = "" }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const [frame, setFrame] = useState({ width: 390, wide: false, moving: false });

  useLayoutEffect(() => {
    const el = box.current;
    if (!el) return;
    const desktop = window.matchMedia("(min-width: 64rem)");
    const still = window.matchMedia("(prefers-reduced-motion: reduce)");
    const measure = () => setFrame({ width: el.clientWidth || 390, wide: desktop.matches, moving: !still.matches });
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(el);
    still.addEventListener("change", measure);
    return () => {
      observer.disconnect();
      still.removeEventListener("change", measure);
    };
  }, []);

  const place = coveName ? ` at ${coveName}` : "";
  const label = settled
    ? `Under the surface${place}: still water and upright kelp, with nobody in.`
    : `Under the surface${place}: a swimmer crosses shafts of light, above swaying kelp and rising bubbles.`;

  return (
    <div ref={box} role="img" aria-label={label} className={`h-117.5 w-full overflow-hidden bg-art-1/40 lg:h-155 ${className}`}>
      <div key={settled ? "settled" : "swimming"} className="size-full motion-safe:animate-fade">
        <Scene {...frame} sky={sky} swell={Math.min(1.6, Math.max(0.2, swellMetres))} settled={settled} />
      </div>
    </div>
  );
}

export function Preview() {
  return (
    <div className="w-full bg-background">
      <UnderwaterView sky={currentDay.sky} swellMetres={homeCove.swellMetres} coveName={homeCove.name} />
    </div>
  );
}
