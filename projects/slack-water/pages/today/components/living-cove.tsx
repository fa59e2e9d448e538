import { useId, useLayoutEffect, useRef, useState } from "react";
import type { Cove, CoveScene } from "@/data/cove";
import type { Sky } from "@/data/day";
import type { Light } from "@/data/tide-point";
import { homeCove } from "@/data/cove";
import { currentDay } from "@/data/day";
import { currentTidePoint } from "@/data/tide-point";

/**
 * A full-width backdrop, 464px high (530px from lg), with no text of its own. Lay `text-foreground` text over
 * its top 165px (on desktop, the top 270px of the left 1000px). A ticket may cover its bottom left 96px.
 */
export interface Props {
  cove: Cove;
  /** The moment shown, HH:MM. */
  time: string;
  /** The tide at that moment, 1.9 to 4.5. */
  heightMetres: number;
  /** The sun's height at that moment; negative below the horizon. */
  sunElevationDegrees: number;
  light: Light;
  sky: Sky;
  /** HH:MM. */
  sunrise: string;
  /** HH:MM. */
  sunset: string;
}

const A1 = "var(--color-art-1)";
const A2 = "var(--color-art-2)";
const A3 = "var(--color-art-3)";
const A4 = "var(--color-art-4)";
const A5 = "var(--color-art-5)";
const ACCENT = "var(--color-accent)";
const mix = (a: string, share: number, b: string) => `color-mix(in oklab, ${a} ${share}%, ${b})`;
const SKY = mix(A1, 40, "var(--color-background)");

interface Inks {
  bands: string[];
  cloud: string;
  point: string;
  far: string;
  lip: string;
  mid: string;
  deep: string;
  foam: string;
  lit: string;
  half: string;
  rock: string;
  turf: string;
  sand: string;
}

const DAY: Inks = {
  bands: [mix(A1, 70, SKY), A1, mix(A2, 24, A1)],
  cloud: mix(A1, 20, "var(--color-card)"),
  point: mix(A3, 58, A1),
  far: A3,
  lip: mix(A3, 62, A1),
  mid: mix(A3, 48, A4),
  deep: A4,
  foam: A1,
  lit: A2,
  half: mix(A2, 66, A5),
  rock: A4,
  turf: A3,
  sand: mix(A2, 58, A1),
};
const TWILIGHT: Inks = {
  bands: [mix(A2, 22, SKY), mix(A2, 44, SKY), mix(A2, 66, SKY)],
  cloud: mix(A2, 18, A1),
  point: mix(A3, 60, A4),
  far: mix(A3, 68, A4),
  lip: A3,
  mid: mix(A3, 24, A4),
  deep: mix(A4, 76, A5),
  foam: mix(A2, 42, A1),
  lit: mix(A2, 76, A5),
  half: mix(A2, 42, A5),
  rock: mix(A4, 62, A5),
  turf: mix(A3, 60, A4),
  sand: mix(A2, 80, A4),
};
const NIGHT: Inks = {
  bands: [mix(A4, 34, SKY), mix(A4, 72, SKY), A4],
  cloud: mix(A3, 40, A4),
  point: mix(A4, 35, A5),
  far: mix(A4, 66, A5),
  lip: A4,
  mid: mix(A4, 52, A5),
  deep: mix(A4, 30, A5),
  foam: mix(A3, 76, A1),
  lit: mix(A3, 42, A5),
  half: mix(A3, 24, A5),
  rock: mix(A4, 22, A5),
  turf: mix(A3, 32, A5),
  sand: mix(A2, 28, A4),
};
const INKS: Record<Light, Inks> = { day: DAY, dawn: TWILIGHT, dusk: TWILIGHT, night: NIGHT };

const clamp = (v: number, lo: number, hi: number) => Math.min(hi, Math.max(lo, v));
const minutes = (t: string) => Number(t.slice(0, 2)) * 60 + Number(t.slice(3, 5));
const series = (n: number) => Array.from({ length: n }, (_, i) => i);
const scatter = (i: number, salt: number) => {
  const v = Math.sin(i * 127.1 + salt * 311.7) * 43758.5453;
  return v - Math.floor(v);
};

/** A long ripple, tapering to a point at both ends. */
const sliver = (x: number, y: number, len: number, t: number) =>
  `M${x - len / 2} ${y}q${len * 0.38} ${-t * 1.5} ${len} 0q${-len * 0.5} ${t * 0.6} ${-len} 0Z`;
const crest = (x: number, y: number, len: number, t: number) =>
  `M${x - len / 2} ${y}q${len * 0.36} ${-t * 0.2} ${len * 0.56} ${-t}q${len * 0.1} ${t * 0.8} ${len * 0.44} ${t}q${-len * 0.4} ${t * 0.1} ${-len * 0.46} ${-t * 0.3}q${-len * 0.16} ${t * 0.5} ${-len * 0.54} ${t * 0.3}Z`;

/** A band with a hand-cut top edge, running well past both sides. */
function band(w: number, y: number, bottom: number, step: number, lift: number, salt: number) {
  let x = -200 - scatter(1, salt) * step;
  let d = `M${x} ${bottom}V${y}`;
  for (let i = 0; x < w + 200; i += 1) {
    const len = step * (0.75 + scatter(i, salt) * 0.6);
    d += `q${len * 0.45} ${(i % 2 ? 1 : -1) * lift * (1 + scatter(i, salt + 1))} ${len} 0`;
    x += len;
  }
  return `${d}V${bottom}Z`;
}

const RIDGE = "L-62 -84L-34 -93L4 -95L40 -112L84 -118L120 -136L176 -142L230 -156V110";
const ARCH = `M-197 110L-190 52L-181 30L-183 6L-172 -18L-169 -42L-152 -61L-124 -70L-100 -80${RIDGE}H-78L-82 50L-88 22L-87 -2L-98 -26L-116 -39L-133 -33L-145 -12L-147 18L-154 48L-152 110Z`;
const CLIFF = `M-108 110L-100 52L-102 20L-92 -8L-90 -48L-78 -72${RIDGE}Z`;

function Landmark({ scene, ink }: { scene: CoveScene; ink: Inks }) {
  if (scene === "sea-arch") {
    return (
      <g>
        <path d="M-133 -33L-116 -39L-98 -26L-87 -2L-88 22L-82 50L-78 110H-96L-97 46L-101 20L-99 0L-107 -19L-120 -29L-137 -25Z" fill={A5} />
        <path d="M-226 110L-220 58L-213 34L-205 30L-199 52L-196 110Z" fill={A5} />
        <path d="M-226 110L-220 58L-213 34L-207 31L-211 62L-209 110Z" fill={ink.lit} />
      </g>
    );
  }
  if (scene === "harbour-wall") {
    return (
      <g>
        <path d="M-206 110L-199 22H-90V110Z" fill={ink.half} />
        <path d="M-202 16H-90V25H-202ZM-193 16L-191 -14H-181L-179 16Z" fill={ink.lit} />
        <path d="M-194 -14L-186 -25L-178 -14ZM-170 25h4v85h-4ZM-144 25h4v85h-4ZM-118 25h4v85h-4Z" fill={A5} />
      </g>
    );
  }
  if (scene === "tidal-pool") {
    return (
      <g>
        <path d="M-214 44L-184 24H-90V110H-218Z" fill={ink.half} />
        <path d="M-214 44L-184 24H-90V46Z" fill={ink.lit} />
        <path d="M-199 40L-181 28H-90V41Z" fill={ink.lip} />
      </g>
    );
  }
  if (scene === "long-sand") {
    return <path d="M-250 16Q-170 4 -90 2V110H-210Q-110 46 -160 28Q-190 19 -250 16Z" fill={ink.sand} />;
  }
  const base = (
    <g>
      <path d="M-196 110L-180 30L-166 -4L-128 -12L-88 -26V110Z" fill={ink.rock} />
      <path d="M-196 110L-180 30L-166 -4L-146 -8L-158 40L-154 110Z" fill={ink.lit} />
    </g>
  );
  if (scene === "lighthouse-point") {
    return (
      <g>
        <path d="M-152 -4L-147 -66H-133L-128 -4Z" fill={ink.cloud} />
        <path d="M-138 -4V-66H-133L-128 -4Z" fill={ink.point} />
        <path d="M-146 -79h12v10h-12Z" fill={A2} />
        <path d="M-151 -70h22v4h-22ZM-149 -79L-140 -88L-131 -79Z" fill={A5} />
        {base}
      </g>
    );
  }
  return (
    <g>
      <path d="M-158 0V-42L-144 -56L-130 -42V0Z" fill={ink.half} />
      <path d="M-130 0L-126 -82H-120L-116 0ZM-148 -20v-14l4 -4l4 4v14Z" fill={A5} />
      {base}
    </g>
  );
}

const THRIFT = [
  [-76, -50, -64, -86, 5],
  [-66, -56, -48, -104, 6.5],
  [-56, -58, -38, -84, 4.5],
  [-42, -64, -22, -113, 6],
  [-32, -66, -10, -94, 5.5],
  [8, -74, 30, -118, 6],
  [20, -74, 46, -102, 5],
  [62, -66, 82, -104, 6],
  [72, -64, 98, -90, 4.5],
] as const;

export default function LivingCove({ cove, time, heightMetres, sunElevationDegrees, light, sky, sunrise, sunset }: Props) {
  const clipId = useId();
  const box = useRef<HTMLDivElement>(null);
  const [{ w, h }, setSize] = useState({ w: 390, h: 464 });

  useLayoutEffect(() => {
    const el = box.current;
    if (!el) return;
    const measure = () => {
      if (el.clientWidth > 0) setSize({ w: el.clientWidth, h: el.clientHeight });
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(el);
    return () => observer.disconnect();
  }, []);

  const wide = h > 500;
  const k = wide ? 1.7 : clamp(w / 390, 0.84, 1);
  const horizon = wide ? 350 : 268;
  const skyTop = wide ? 274 : 172;
  const skyDepth = horizon - skyTop;
  // A wider window reveals more of the mainland behind the landmark.
  const landX = w - clamp(wide ? (w - 1220) * 0.42 : (w - 480) * 0.25, 0, 200) * k;
  const open = landX - 200 * k;

  const ink = INKS[light];
  const night = light === "night";
  const tide = clamp((heightMetres - 1.9) / 2.6, 0, 1);
  const waterline = horizon + (90 - tide * 48) * k;
  const swell = clamp(cove.swellMetres, 0.2, 1.6);
  const rough = swell >= 1.2;
  const swimmer = !night && !rough;

  const sunR = wide ? 46 : 35;
  const progress = clamp((minutes(time) - minutes(sunrise)) / Math.max(1, minutes(sunset) - minutes(sunrise)), 0, 1);
  const sunFrom = wide ? 230 : 58;
  const sunX = sunFrom + progress * Math.max(40, open - (wide ? 50 : 10) - sunFrom);
  const sunY =
    sunElevationDegrees >= 0
      ? horizon - Math.sqrt(Math.min(1, sunElevationDegrees / 18.4)) * (wide ? 34 : 62)
      : horizon + Math.min(1.2, -sunElevationDegrees / 5) * sunR;
  const sunUp = !night && sunElevationDegrees > -5;
  const grey = sky === "overcast" || sky === "showers";
  const sunInk = sky === "clear" ? A2 : mix(A2, grey ? 35 : 65, A1);
  const glitter = sunUp && !grey;

  const outline = cove.scene === "sea-arch" ? ARCH : CLIFF;
  const count = Math.round(w / (wide ? 62 : 36));
  const ease = { transition: "transform 200ms ease-out" };
  const tideWords = tide > 0.85 ? "high water" : tide < 0.15 ? "low water" : "the tide part way up the rocks";

  return (
    <div ref={box} className="h-116 w-full overflow-hidden motion-safe:animate-fade lg:h-132.5" style={{ backgroundColor: SKY }}>
      <svg
        role="img"
        aria-label={`${cove.name} at ${time}, ${night ? "in the dark, " : ""}with ${tideWords}, ${heightMetres.toFixed(1)} metres${swimmer ? ", and one swimmer in a bright cap" : ""}`}
        viewBox={`0 0 ${w} ${h}`}
        preserveAspectRatio="xMidYMid slice"
        className="block size-full"
      >
        <defs>
          <clipPath id={clipId}>
            <path d={outline} />
          </clipPath>
        </defs>

        {/* Sky, sun and cloud */}
        {ink.bands.map((fill, i) => (
          <path key={i} d={band(w, skyTop + 3 + skyDepth * (night ? i * 0.2 : i * 0.34), horizon + 2, 300 * k, 3, i + 2)} fill={fill} />
        ))}
        {night &&
          series(count + 6).map((i) => {
            const r = 1.6 + scatter(i, 9) * 2.4;
            const x = ((i + scatter(i, 7)) / (count + 6)) * w;
            const y = skyTop + skyDepth * (0.34 + scatter(i, 8) * 0.46);
            return <path key={i} d={`M${x} ${y - r}q0 ${r} ${r} ${r}q${-r} 0 ${-r} ${r}q0 ${-r} ${-r} ${-r}q${r} 0 ${r} ${-r}Z`} fill={A1} />;
          })}
        {sunUp && (
          <g style={{ ...ease, transform: `translate(${sunX}px, ${sunY}px)` }}>
            <circle r={sunR} fill={sunInk} />
          </g>
        )}
        {!night && (
          <g fill={ink.cloud}>
            <path d={sliver(open * 0.72, skyTop + skyDepth * 0.3, 130 * k, 6 * k)} />
            <path d={sliver(open * 0.86, skyTop + skyDepth * 0.42, 104 * k, 3.5 * k)} />
            <path d={sliver(open * 0.08, skyTop + skyDepth * 0.56, 116 * k, 3.5 * k)} />
            {wide && open > 700 && <path d={sliver(landX - 40, 92, 320, 14) + sliver(landX + 70, 112, 250, 8)} fill={ink.bands[1]} />}
          </g>
        )}
        {sky !== "clear" &&
          series(grey ? 7 : 3).map((i) => (
            <path
              key={i}
              d={sliver(scatter(i, 21) * open, skyTop + 18 + scatter(i, 22) * skyDepth * 0.55, 220 * k, (grey ? 11 : 5) * k)}
              fill={grey && !night ? mix(A3, 34, A1) : ink.cloud}
            />
          ))}
        {sky === "showers" &&
          series(14).map((i) => (
            <path key={i} d={`M${(i / 14) * open} ${skyTop + 44 + scatter(i, 5) * 22}l8 22l-2 1Z`} fill={ink.point} />
          ))}

        {/* The far point and the open sea */}
        <g transform={`translate(0 ${horizon}) scale(${k})`}>
          <path d={wide ? "M0 1V-24L20 -22L34 -15L56 -14L68 -7L84 -5L94 1Z" : "M0 1V-15L12 -13L20 -7L30 -5L38 1Z"} fill={ink.point} />
        </g>
        <rect y={horizon} width={w} height={h - horizon} fill={ink.far} />
        <g className="origin-center [transform-box:fill-box] motion-safe:animate-drift">
          {series(count).map((i) => (
            <path
              key={i}
              d={sliver(((i + scatter(i, 1)) / count) * w, horizon + (11 + ((i * 0.618) % 1) * 69) * k, (44 + scatter(i, 3) * 70) * k, (1.2 + ((i * 0.618) % 1) * 2) * k)}
              fill={i % 3 === 0 ? ink.mid : ink.lip}
            />
          ))}
        </g>
        {glitter && (
          <g style={{ ...ease, transform: `translate(${sunX}px, ${horizon}px)` }}>
            <g className="origin-center [transform-box:fill-box] motion-safe:animate-breathe" fill={sunInk}>
              {series(10).map((i) => (
                <path key={i} d={sliver((i % 2 ? 1 : -1) * (1 + i) * k, (5 + i * 6 + i * i * 0.3) * k, sunR * (2.3 - i * 0.14 - (i % 2) * 0.5), 3 * k)} />
              ))}
            </g>
          </g>
        )}

        {/* The headland */}
        <g transform={`translate(${landX} ${horizon}) scale(${k})`}>
          <Landmark scene={cove.scene} ink={ink} />
          <path d={outline} fill={ink.rock} />
          <g clipPath={`url(#${clipId})`}>
            <g fill={ink.half}>
              <path d="M-152 -64L-104 -80L-110 -52L-134 -42L-152 -18L-160 22L-166 56L-164 110H-184L-170 -10Z" />
              <path d="M-84 -80L-40 -90L-48 -42L-42 -8L-56 30L-50 110H-80L-90 -20Z" />
              <path d="M-14 -90L34 -104L22 -56L28 -18L10 18L14 80H-18L-10 20L-22 -30Z" />
              <path d="M70 -112L126 -130L112 -70L120 -30L98 14L100 70H62L74 -30Z" />
              <path d="M164 -136L214 -148L198 -84L206 -36L184 50H156L168 -50Z" />
            </g>
            <g fill={ink.lit}>
              <path d="M-200 110L-196 20L-174 -50L-150 -66L-128 -68L-140 -50L-156 -36L-160 -12L-171 8L-169 32L-178 54L-177 110Z" />
              <path d="M-96 -80L-58 -86L-68 -54L-64 -30L-74 -4L-70 24L-74 50L-66 110H-80L-92 24L-90 -6L-94 -26L-86 -48Z" />
              <path d="M-24 -90L4 -94L-2 -62L-10 -48L-6 -20L-20 12L-30 20L-24 -22L-30 -46Z" />
              <path d="M60 -112L96 -120L90 -82L80 -62L84 -30L68 6L54 28L60 -26L54 -58Z" />
              <path d="M152 -136L184 -142L176 -96L166 -78L168 -44L146 4L150 -54L144 -84Z" />
            </g>
            <g fill={A5}>
              <path d="M-38 -74L-34 -44L-28 -20L-34 24L-26 110H-46L-48 34L-38 -6L-43 -40Z" />
              <path d="M42 -92L48 -54L52 -24L44 30L50 80H22L24 22L38 -14L34 -54Z" />
              <path d="M134 -114L138 -80L142 -48L134 10L142 60H110L112 16L128 -28L123 -70Z" />
              <path d="M-147 -14L-144 18L-148 110H-160L-160 50L-153 20Z" />
              <path d="M-173 -20L-154 -25L-172 -16ZM-184 20L-163 14L-183 24ZM-191 56L-170 51L-190 60ZM-88 -44L-58 -50L-87 -40ZM-89 4L-62 -2L-88 8ZM-84 36L-60 31L-84 39ZM-28 -40L4 -46L-27 -36ZM-126 -66L-121 -46L-124 -47ZM56 -54L94 -62L57 -50ZM60 -12L92 -18L60 -9ZM146 -76L182 -84L147 -72Z" />
            </g>
            <path d="M-176 -48L-170 -170H240V-128L196 -122L170 -126L138 -110L110 -112L80 -98L52 -98L22 -80L-8 -78L-30 -80L-54 -68L-82 -70L-106 -62L-124 -62L-146 -53L-158 -54Z" fill={ink.turf} />
            <path d="M-100 -73Q-60 -82 -30 -87Q-62 -74 -100 -73ZM20 -92Q60 -112 110 -122Q70 -103 20 -92Z" fill={ink.lip} />
          </g>
          <path d="M-176 108Q-140 76 -88 68Q-50 50 0 46Q110 36 230 22V112H-176Z" fill={ink.sand} />
          <path d="M-130 86Q-60 70 30 72Q-50 78 -130 86ZM30 56Q110 44 190 46Q110 51 30 56Z" fill={ink.half} />
          {([[-104, 80, 1], [-58, 66, 0.8], [-18, 82, 0.7], [58, 52, 1.1], [84, 56, 0.6], [150, 70, 0.9]] as const).map(([x, y, s]) => (
            <g key={x} transform={`translate(${x} ${y}) scale(${s})`}>
              <path d="M-16 0L-11 -13L1 -18L13 -11L18 0Z" fill={A5} />
              <path d="M-16 0L-11 -13L1 -18L-2 -8L-6 0Z" fill={ink.half} />
            </g>
          ))}
          {!night && (wide || cove.scene === "sea-arch") && (
            <path
              d="M-204 -62q6 -5 11 1q4 -7 11 -5q-7 1 -11 8q-5 -5 -11 -4ZM-217 -46q4 -4 8 0q3 -5 8 -3q-5 0 -8 6q-4 -4 -8 -3Z"
              transform={wide ? "translate(56 -50)" : undefined}
              fill={A4}
            />
          )}
        </g>

        {/* The near water, which climbs the rocks with the tide */}
        <g style={{ ...ease, transform: `translateY(${waterline}px)` }}>
          <g className="origin-center [transform-box:fill-box] motion-safe:animate-drift">
            <path d={band(w, -1, 300, 58 * k, (1 + swell * 1.6) * k, 11)} fill={ink.foam} />
            <path d={band(w, 1.6 * k, 300, 74 * k, (1 + swell) * k, 12)} fill={ink.lip} />
            <path d={band(w, 9 * k, 300, 130 * k, 3 * k, 13)} fill={ink.mid} />
          </g>
          <path d={band(w, 36 * k, 300, 190 * k, 5 * k, 14)} fill={ink.deep} />
          {glitter && (
            <g style={{ ...ease, transform: `translateX(${sunX}px)` }} fill={sunInk}>
              {series(4).map((i) => (
                <path key={i} d={sliver((i % 2 ? -7 : 5) * k, (16 + i * 9) * k, sunR * (1.2 - i * 0.24), 2.4 * k)} />
              ))}
            </g>
          )}
          <g className="origin-center [transform-box:fill-box] motion-safe:animate-breathe">
            {series(count + 4).map((i) => {
              const x = ((i + scatter(i, 31)) / (count + 4)) * w;
              const depth = (i * 0.618 + 0.3) % 1;
              const y = (wide ? 34 : 30) + depth * 122;
              return scatter(i, 33) < (swell - 0.3) * 0.8 ? (
                <path key={i} d={crest(x, y, (40 + depth * 26) * k, (3 + swell * 5) * k)} fill={ink.foam} />
              ) : (
                <path key={i} d={sliver(x, y, (60 + scatter(i, 32) * 80) * k, (1.6 + depth * 1.8) * k)} fill={i % 3 === 0 ? ink.foam : ink.far} />
              );
            })}
          </g>
        </g>

        {swimmer && (
          <g style={{ ...ease, transform: `translate(${wide ? w * 0.42 : w * 0.39}px, ${horizon + (wide ? 148 - tide * 52 : 90 - tide * 18)}px) scale(${wide ? 1.45 : 1})` }}>
            <g className="origin-center [transform-box:fill-box] motion-safe:animate-drift">
              <path d={sliver(-8, 4, 92, 4)} fill={A4} />
              <path d="M-15 2Q-10 -5 0 -4L9 2Z" fill={A5} />
              <path d="M-8 -2L-11 -14Q-11 -18 -7 -19L9 -22L17 -18L16 -16L8 -18L-5 -14L-1 -2Z" fill={DAY.sand} />
              <circle cx={7} cy={-5} r={6} fill={DAY.sand} />
              <path d="M0.6 -2A7 7 0 1 1 13.8 -7.4Q7 -7 3.6 -1Z" fill={ACCENT} />
              <path d="M-42 2Q-44 -8 -34 -8Q-24 -8 -25 2Z" fill={ACCENT} />
              <path d={sliver(2, 2.5, 46, 2.4) + sliver(-38, 3, 32, 2) + sliver(-16, 9, 52, 1.6)} fill={ink.foam} />
            </g>
          </g>
        )}

        {/* The nearest rock, with thrift leaning in the wind */}
        <g transform={`translate(${w - (wide ? 120 : 0)} ${h}) scale(${wide ? 1.1 : 0.9})`}>
          {THRIFT.map(([x, y, tx, ty, r]) => (
            <g key={x}>
              <path d={`M${x - 1.3} ${y + 8}Q${x} ${ty + 14} ${tx} ${ty}Q${x + 2.5} ${ty + 15} ${x + 1.3} ${y + 8}Z`} fill={A5} />
              {series(6).map((p) => (
                <circle key={p} cx={tx + Math.cos(p * 1.05 + x) * r * 0.6} cy={ty + Math.sin(p * 1.05 + x) * r * 0.5} r={r * 0.52} fill={ink.foam} />
              ))}
              <circle cx={tx} cy={ty + 1} r={r * 0.36} fill={ink.lit} />
            </g>
          ))}
          <path d="M-104 2L-94 -30L-76 -52L-44 -62L-6 -76L34 -74L70 -66L120 -80V2Z" fill={A5} />
          <path d="M-94 -30L-76 -52L-44 -62L-58 -38L-80 -22ZM-14 -52L30 -62L8 -34L-30 -18Z" fill={mix(A4, 55, A5)} />
          {series(34).map((i) => {
            const x = -78 + i * 5;
            const y = x < -6 ? -48 - (x + 78) * 0.32 : -71 + (x + 6) * 0.1;
            const tall = 9 + scatter(i, 41) * 11;
            return <path key={i} d={`M${x} ${y}q0 ${-tall * 0.7} ${tall * 0.55} ${-tall}q${-tall * 0.25} ${tall * 0.5} ${4 - tall * 0.55} ${tall}Z`} fill={i % 3 ? ink.turf : A5} />;
          })}
        </g>
      </svg>
    </div>
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-360">
      <LivingCove
        cove={homeCove}
        time={currentTidePoint.time}
        heightMetres={currentTidePoint.heightMetres}
        sunElevationDegrees={currentTidePoint.sunElevationDegrees}
        light={currentTidePoint.light}
        sky={currentDay.sky}
        sunrise={currentDay.sunrise}
        sunset={currentDay.sunset}
      />
    </div>
  );
}
