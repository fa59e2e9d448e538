import { useId, useState } from "react";
import type { ReactNode } from "react";
import { coves, homeCove } from "@/data/cove";
import type { Cove } from "@/data/cove";

/** Draws its own sky, sea and land, edge to edge, with no border and no heading. It is not interactive. */
export interface Props {
  /** Chooses the landmark. Without it, a plain headland is drawn. */
  cove?: Cove;
  /** From 0 (low water) to 1 (high water); defaults to 0.6. It eases, so it can follow a dragged handle. */
  tide?: number;
  /** Defaults to `calm`. */
  sea?: "calm" | "choppy" | "rough";
  /** Adds the swimmer, except in a rough sea. Leave it off when empty or unsafe. */
  swimmer?: boolean;
  /** `poster` (default) is at least 55svh high, and a ticket may overlap its last 48px. `card` is 4:3. Both grow to hold their children. */
  size?: "poster" | "card";
  /** Replaces the picture's spoken description. */
  label?: string;
  /** Goes on the outer box. A `min-h-*`, `h-*` or `aspect-*` class replaces the default height. */
  className?: string;
  /** Text for the sky, upper left, in normal flow above the land. It is already padded and `text-foreground`. */
  children?: ReactNode;
}

type Sea = NonNullable<Props["sea"]>;
type Scene = Cove["scene"] | "headland";

const mix = (a: string, share: number, b: string) => `color-mix(in oklab, var(--color-${a}) ${share}%, var(--color-${b}))`;

const SKY = mix("art-1", 40, "background");
const FOAM = "var(--color-art-1)";
const LIT = "var(--color-art-2)";
const TURF = "var(--color-art-3)";
const SHADE = "var(--color-art-4)";
const DARK = "var(--color-art-5)";
const SAND = mix("art-2", 62, "art-1");
const HALF_LIT = mix("art-2", 58, "art-4");
const CLEFT = mix("art-4", 50, "art-5");
const DISTANCE = mix("art-3", 42, "art-1");
const FAR_SEA = mix("art-3", 74, "art-1");
const NEAR_SEA = mix("art-3", 72, "art-4");

const DRIFT = "motion-safe:animate-drift";
const BREATHE = "origin-center [transform-box:fill-box] motion-safe:animate-breathe";
const EASE = "ease-standard motion-safe:transition-transform motion-safe:duration-base";

/* The stage is 400 by 260 and always wholly in view. Sea and coast run on past both sides, to fill wide boxes. */
const LEFT = -1600;
const RIGHT = 2000;

function noise(index: number, salt: number) {
  const value = Math.sin(index * 91.7 + salt * 37.3) * 4375.85;
  return Math.round((value - Math.floor(value)) * 100) / 100;
}

function ripple(x: number, y: number, width: number, depth: number) {
  return `M${x} ${y}q${width * 0.4} ${-depth} ${width} 0q${-width * 0.55} ${depth * 0.7} ${-width} 0Z`;
}

function crest(x: number, y: number, w: number, h: number) {
  return `M${x} ${y}q${w * 0.36} ${-h * 0.15} ${w * 0.62} ${-h}q${w * 0.06} ${h * 0.75} ${w * 0.38} ${h}q${-w * 0.24} ${h * 0.08} ${-w * 0.4} ${-h * 0.3}q${-w * 0.24} ${h * 0.42} ${-w * 0.6} ${h * 0.3}Z`;
}

function band(y: number, swell: number, length: number, salt: number) {
  let path = `M${LEFT} ${y}`;
  for (let x = LEFT, i = 0; x < RIGHT; i += 1) {
    const step = Math.round(length * (0.75 + noise(i, salt) * 0.5));
    path += `q${step / 2} ${(i % 2 ? swell : -swell) * (0.7 + noise(i, salt + 1) * 0.6)} ${step} 0`;
    x += step;
  }
  return `${path}V360H${LEFT}Z`;
}

function marks(y: number, spread: number, gap: number, salt: number, draw: (x: number, y: number, n: number) => string) {
  return Array.from({ length: Math.ceil((RIGHT - LEFT) / gap) }, (_, i) =>
    draw(Math.round(LEFT + (i + noise(i, salt) * 0.5) * gap), Math.round(y + noise(i, salt + 1) * spread), noise(i, salt + 2)),
  ).join("");
}

function water(swell: number, length: number, height: number, gap: number) {
  const foam = (scale: number) => (x: number, y: number, n: number) =>
    height
      ? crest(x, y, (30 + n * 20) * scale, height * (0.7 + n * 0.5) * scale)
      : ripple(x, y, (44 + n * 44) * scale, 2.6 * scale);
  return {
    far: marks(125, 20, gap * 0.8, 3, foam(0.5)),
    wash: band(-2.5, swell, length * 0.9, 5),
    tide: band(0, swell, length, 7),
    middle: marks(12, 14, gap, 11, foam(0.85)),
    deep: band(226, swell * 2 + 3, length * 1.7, 13),
    near: marks(238, 18, gap * 1.2, 17, foam(1.2)),
  };
}

const WATER: Record<Sea, ReturnType<typeof water>> = {
  calm: water(2, 66, 0, 104),
  choppy: water(4, 36, 6, 70),
  rough: water(7, 32, 12, 52),
};

const REFLECTION = [62, 44, 52, 28, 34, 14]
  .map((width, i) => ripple(70 - width / 2 + (i % 2 ? 5 : -3), 123 + i * 7.5, width, 3.6))
  .join("");

/** The cliffs that carry on to the right of the stage. */
function Coast({ top }: { top: number }) {
  const points = Array.from({ length: 24 }, (_, i) => ({
    x: 400 + i * 72 + (i ? Math.round(noise(i, 2) * 34) : 0),
    y: i ? top + 8 - Math.round(noise(i, 4) * 26) : top,
  }));
  const ridge = points.map((p) => `${p.x} ${p.y}`).join(" ");
  const brow = points.map((p, i) => `${p.x} ${p.y + 12 + (i ? noise(i, 6) * 14 : 0)}`).reverse().join(" ");
  const foot = (x: number, i: number) => x + 14 + noise(i, 8) * 26;
  return (
    <g>
      <path fill={SHADE} d={`M${ridge}V176H400Z`} />
      <path fill={HALF_LIT} d={points.map((p, i) => `M${p.x + 6} ${p.y + 9}l30 4L${foot(p.x, i) + 22} 176H${p.x + 6}Z`).join("")} />
      <path fill={LIT} d={points.map((p, i) => `M${p.x + 6} ${p.y + 9}l16 4-5 30L${foot(p.x, i) - 8} 176H${p.x + 1}Z`).join("")} />
      <path fill={TURF} d={`M${ridge} ${brow}Z`} />
    </g>
  );
}

function Cottage({ x, y, w }: { x: number; y: number; w: number }) {
  return (
    <g transform={`translate(${x} ${y})`}>
      <path fill={FOAM} d={`M0 0l8-9 8 9v17H0Z`} />
      <path fill={SAND} d={`M16 0h${w}v17H16Z`} />
      <path fill={DARK} d={`M7-10h${w - 4}v-5h4v5l10 11H16ZM6 4h4v5H6Zm15 1h4v5h-4Z`} />
    </g>
  );
}

function HarbourWall() {
  return (
    <g>
      <path fill={SHADE} d="M278 176l6-62 28-30 42-26 47-12v130Z" />
      <path fill={TURF} d="M282 116l28-34 44-25 47-11v62l-48 14-40-2Z" />
      <path fill={LIT} d="M330 121l23 1 14 54h-44Z" />
      <path fill={HALF_LIT} d="M353 122l24-7 9 61h-19Z" />
      <Cottage x={352} y={56} w={18} />
      <Cottage x={318} y={79} w={20} />
      <Cottage x={360} y={92} w={17} />
      <Cottage x={294} y={105} w={16} />
      <path fill={LIT} d="M174 184l6-62 144 2v52Z" />
      <path fill={HALF_LIT} d="M200 127l124 1v48l-126 7Z" />
      <path fill={CLEFT} d="M177 119l147 2v7l-147-2Zm47-7h5v8h-5Zm38 1h5v8h-5Z" />
      <path fill={SHADE} d="M208 135h18v3h-18Zm28 8h20v3h-20Zm-26 10h15v3h-15Zm48-19h16v3h-16Z" />
      <path fill={LIT} d="M310 128h-9v7h-7v7h-7v7h-7v7h-7v7h-7v8h9l35-37Z" />
      <path fill={FOAM} d="M184 119l2-27h11l2 27Z" />
      <path fill={SHADE} d="M192 92h5l2 27h-7Z" />
      <path fill={DARK} d="M183 93v-3h3v-7l5.5-6 5.500 6v7h3v3Z" />
      <path fill={LIT} d="M188.500 84h6v5h-6Z" />
    </g>
  );
}

function SeaArch() {
  return (
    <g>
      <path fill={SHADE} d="M190 178l9-58 11-42 26-23 62-12 52 3 51-6v138H296l-4-56-12-25-20-8-17 13-8 32-1 44Z" />
      <path fill={LIT} d="M190 178l9-58 11-42 26-23 26-2-27 30-14 39-5 56Z" />
      <path fill={HALF_LIT} d="M235 83l27-30 34-3-14 26-25 5-19 17-17 24Z" />
      <path fill={CLEFT} d="M260 89l26 1 17 28 7 60h-14l-4-56-12-25Z" />
      <path fill={LIT} d="M316 54l28 2-10 45 8 77h-24l-5-70Z" />
      <path fill={HALF_LIT} d="M344 56l14 2 4 58 12 62h-32l-8-77Z" />
      <path fill={CLEFT} d="M382 56l19-4v126h-10l-13-72Z" />
      <path fill={TURF} d="M218 70l17-17 63-12 52 3 51-6v14l-38 13-29-6-36 2-34-3-24 6Z" />
      <path fill={SHADE} d="M163 176l5-38 8-12 6 20 3 30Z" />
      <path fill={LIT} d="M163 176l5-38 8-12-3 50Z" />
    </g>
  );
}

function TidalPool() {
  return (
    <g>
      <path fill={SHADE} d="M276 176l8-62 14-28 62-3 41-13v106Z" />
      <path fill={LIT} d="M278 140l6-26 14-28 22 2-12 24-2 30Z" />
      <path fill={HALF_LIT} d="M362 90l22-6 6 92h-22l-10-50Z" />
      <path fill={TURF} d="M292 93l5-11 63-2 41-12v14l-36 15-40-4Z" />
      {[304, 326, 348].map((x, i) => (
        <g key={x} transform={`translate(${x} ${62 - i})`}>
          <path fill={i === 1 ? LIT : FOAM} d="M0 0l9-8 9 8v22H0Z" />
          <path fill={DARK} d="M-2 0l11-11 11 11-2 2-9-9-9 9Zm8 8h6v14H6Z" />
        </g>
      ))}
      <path fill={SAND} d="M348 95h-10v7h-6v7h-6v7h-6v7h-6v9h11l23-29Z" />
      <path fill={CLEFT} d="M170 149l26-17 132-3 28 18 4 31H174Z" />
      <path fill={LIT} d="M170 148l24-20 134-3 28 21-30 15-128 1Z" />
      <path fill={TURF} d="M183 147l16-14 125-3 19 15-21 10-120 1Z" />
      <path fill={SHADE} d="M199 133l125-3 6 5-136 2Z" />
      <path fill={FOAM} d={ripple(210, 143, 58, 3) + ripple(258, 149, 52, 3)} />
      <path fill={DARK} d="M212 128v-25h3v25Zm10 0v-25h3v25Zm-30-27h36v3h-36Zm22 10h9v2h-9Zm0 8h9v2h-9Z" />
    </g>
  );
}

function LongSand() {
  const marram = [[284, 113], [304, 101], [330, 97], [356, 106], [378, 92], [366, 130], [388, 124]]
    .map(([x, y], i) => `M${x} ${y}l${-6 - (i % 3)} -10 8 7 1 -13 2 13 ${6 + (i % 2) * 2} -8 -5 11Z`)
    .join("");
  return (
    <g>
      <path fill={TURF} d="M150 119l20-10 40-4 44-12 56 4v22Z" />
      <path fill={SHADE} d="M150 119l20-10 12 3 10 7Z" />
      <path fill={FOAM} d="M176 119h225v64H158c4-16 62-24 72-38 8-12-22-21-54-26Z" />
      <path fill={SAND} d="M190 119h211v64H172c6-16 64-23 72-38 6-13-22-21-54-26Z" />
      <path fill={LIT} d="M246 121c26-2 42-27 70-27 20 0 26 11 38 8 16-4 26-20 47-20v66c-54 2-102-21-155-27Z" />
      <path fill={HALF_LIT} d="M316 94c20 0 26 11 38 8 4 14 22 24 47 26v20c-40-2-78-20-85-54Z" />
      <path fill={TURF} d="M290 103c18-14 36-12 50-4l14 2c16-5 26-20 47-20v14l-38 14-40-7Z" />
      <path fill={CLEFT} d={marram} />
      <path fill={DARK} d="M265 132V66h2.500v66Z" />
      <path fill={SHADE} d="M267 67c10-3 16 5 28 3l-6 7 6 8c-12 2-18-6-28-3Z" />
      <path fill={DARK} d={[0, 1, 2, 3, 4, 5].map((i) => `M${256 + i * 12} ${148 - i}h3.500v22h-3.500Z`).join("")} />
    </g>
  );
}

function LighthousePoint() {
  return (
    <g>
      <path fill={SAND} d="M250 25 150 10v26Z" opacity={0.7} />
      <path fill={SHADE} d="M184 178l16-44 18-14 10-26 60-5 46 11 67-14v92Z" />
      <path fill={LIT} d="M184 178l16-44 18-14 10-26 22 2-10 32-16 16-6 34Z" />
      <path fill={HALF_LIT} d="M250 96l20 2-6 42 8 38h-54l6-34 16-16Z" />
      <path fill={CLEFT} d="M288 98l20 2-4 40 8 38h-22l-8-42Z" />
      <path fill={LIT} d="M330 106l22-2-6 32 12 42h-34Z" />
      <path fill={HALF_LIT} d="M352 104l16-3 10 77h-20l-12-42Z" />
      <path fill={TURF} d="M223 103l4-12 61-5 46 11 67-13v14l-62 15-48-10-36 1Z" />
      <Cottage x={266} y={77} w={20} />
      <path fill={FOAM} d="M241 94l5-59h16l5 59Z" />
      <path fill={DISTANCE} d="M256 35h6l5 59h-10Z" />
      <path fill={SHADE} d="M245 46h18l1 11h-20Zm-2 23h22l1 11h-24Z" />
      <path fill={DARK} d="M242 36v-4h5V19l7-9 7 9v13h5v4Z" />
      <path fill={LIT} d="M249.500 21h9v9h-9Z" />
    </g>
  );
}

function TinMineCliff() {
  return (
    <g>
      <path fill={SHADE} d="M212 178l14-42 8-6 6-52 52-4 36-4 30-26 43-16v150Z" />
      <path fill={LIT} d="M212 178l14-42 8-6 6-52 20 2-8 40 2 18-14 40Z" />
      <path fill={CLEFT} d="M280 80l28-2-10 42 12 58h-42l8-50Z" />
      <path fill={HALF_LIT} d="M322 78l30-22-4 52 12 70h-32l-12-56Z" />
      <path fill={LIT} d="M352 56l18-10-6 48-16 14Z" />
      <path fill={DARK} d="M378 92l23-22v108h-26l8-46Zm-98 86 2-32 8-10 8 12 2 30Z" />
      <path fill={TURF} d="M238 86l1-11 53-4 35-4 30-25 44-16v14l-36 18-32 25-48 3-24-2Z" />
      <path fill={CLEFT} d="M250 76V42l14-16 14 16h18v33Z" />
      <path fill={LIT} d="M250 76V42l14-16 14 16v34Z" />
      <path fill={DARK} d="M260 76V64q4-7 8 0v12Zm1-23v-8q3-5 6 0v8Zm23-2h5v9h-5Z" />
      <path fill={CLEFT} d="M295 75l3-62h-1V9h10v4h-1l4 61Z" />
      <path fill={HALF_LIT} d="M295 75l3-62h3.500l.5 62Z" />
      <path fill={DARK} d="M180 178l9-34 7 8 6-20 9 46Z" />
    </g>
  );
}

function Headland() {
  return (
    <g>
      <path fill={SHADE} d="M214 178l16-48 18-16 12-34 54-16 87-12v126Z" />
      <path fill={LIT} d="M214 178l16-48 18-16 12-34 28-6-14 48-18 18-6 38Z" />
      <path fill={HALF_LIT} d="M288 74l18-2-8 54 8 52h-56l6-38 18-18Z" />
      <path fill={LIT} d="M336 70l24-4-10 50 10 62h-30Z" />
      <path fill={CLEFT} d="M378 64l23-2v116h-14l-13-60Z" />
      <path fill={TURF} d="M255 91l4-13 55-16 87-12v14l-50 16-38-1-28 9Z" />
    </g>
  );
}

const SCENES: Record<Scene, { Land: () => ReactNode; top: number; words: string }> = {
  "harbour-wall": { Land: HarbourWall, top: 46, words: "cottages above a harbour wall" },
  "sea-arch": { Land: SeaArch, top: 39, words: "a rock arch standing in the sea" },
  "tidal-pool": { Land: TidalPool, top: 69, words: "a tidal pool below bathing huts" },
  "long-sand": { Land: LongSand, top: 82, words: "a long beach backed by dunes" },
  "lighthouse-point": { Land: LighthousePoint, top: 85, words: "a lighthouse on a rocky point" },
  "tin-mine-cliff": { Land: TinMineCliff, top: 27, words: "an old tin mine on a high cliff" },
  headland: { Land: Headland, top: 51, words: "a headland in low sun" },
};

function sceneOf(cove?: Cove): Scene {
  if (!cove) return "headland";
  if (cove.scene in SCENES) return cove.scene;
  const names = Object.keys(SCENES) as Scene[];
  return names[Array.from(cove.id).reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % names.length] ?? "headland";
}

function Swimmer() {
  return (
    <g>
      <path fill={FOAM} d={ripple(-46, 2, 72, 4) + ripple(-26, 7, 42, 2.600)} />
      <path className="fill-accent" d="M-40 1c-2-7 3-10 8-10s9 4 7 10Z" />
      <path fill={DARK} d="M-25-2q6 2 12 1v1q-6 1-12-1Z" />
      <path fill={DARK} d="M-15 1q4-5 10-5l-3-12q0-3 3-3l15 3 9 7-2 2-9-6-10-2 4 11 9 1v4Z" />
      <circle cx={7} cy={-4.500} r={5.200} fill={LIT} />
      <path className="fill-accent" d="M1.600-2C-1-11 10-14 12.600-6Z" />
    </g>
  );
}

export default function CoveScene({
  cove,
  tide = 0.6,
  sea = "calm",
  swimmer = false,
  size = "poster",
  label,
  className = "",
  children,
}: Props) {
  const level = Number.isFinite(tide) ? Math.min(1, Math.max(0, tide)) : 0.6;
  const scene = sceneOf(cove);
  const { Land, top, words } = SCENES[scene];
  const waves = WATER[sea];
  const swimming = swimmer && sea !== "rough";
  const card = size === "card";

  const ownHeight = /(^|\s)(min-h|h|aspect|size)-/.test(className);
  const height = ownHeight ? "" : card ? "aspect-[4/3]" : "min-h-[55svh]";
  const fixedHeight = /(^|[\s:])(h|size)-/.test(className);
  const room = fixedHeight ? "h-16" : card || ownHeight ? "aspect-[20/11] max-h-64 w-full" : "h-60 lg:h-88";

  const state = level < 0.25 ? "low water" : level > 0.75 ? "high water" : "mid tide";
  const description =
    label ?? `${cove?.name ?? "The coast"} at ${state}: ${words}, with a ${sea} sea${swimming ? " and one swimmer" : ""}`;
  const lift = (low: number, rise: number) => ({ transform: `translateY(${low - rise * level}px)` });

  return (
    <div className={`relative flex w-full min-w-0 flex-col text-left text-foreground ${height} ${className}`} style={{ backgroundColor: SKY }}>
      {children ? <div className={`min-w-0 shrink-0 break-words ${card ? "p-3" : "px-5 pb-2 pt-6"}`}>{children}</div> : null}

      <div className="relative grow overflow-hidden motion-safe:animate-fade">
        <div className={room} />
        <svg
          role="img"
          aria-label={description}
          viewBox="0 0 400 260"
          preserveAspectRatio="xMidYMax meet"
          className="absolute inset-0 size-full"
        >
          <path fill={LIT} d="M34 108c-1-21 15-37 36-37s37 15 36 37c0 6-1 10-3 14H37c-2-4-3-8-3-14Z" />
          <path fill={FOAM} d={ripple(2, 92, 66, 5) + ripple(84, 80, 58, 4) + ripple(-250, 64, 170, 9) + ripple(-170, 78, 120, 6)} />
          <path fill={DISTANCE} d="M128 119l26-8 40-3 36-10 90-4v25ZM-900 119l160-26 190 6 150-12 110 14 70-3 50 13 70 8Z" />
          <path fill={SHADE} d="M122 46q7-5 12 1 5-8 13-5-9 1-13 9-5-6-12-5Zm28 16q5-3 8 1 4-6 10-4-7 1-10 7-3-5-8-4Z" />

          <path fill={FAR_SEA} d={`M${LEFT} 118H${RIGHT}V360H${LEFT}Z`} />
          <g className={DRIFT}>
            <path fill={FOAM} d={waves.far} />
          </g>

          <path fill={SAND} d={`M150 200c4-14 16-24 44-29l60-9H${RIGHT}v50H150Z`} />
          <Land />
          <Coast top={top} />
          <path fill={SAND} d={`M156 186c20-12 64-12 104-16s60-12 110-12l90 3 120-4 160 5H${RIGHT}v50H152Z`} />
          <path fill={LIT} d={ripple(206, 184, 70, 4) + ripple(300, 171, 84, 4) + ripple(450, 178, 120, 5)} />
          <path fill={CLEFT} d="M176 191l7-13 11-3 10 16Zm104-3 8-15 14 2 9 13Zm35 2 5-8 10 8Zm205-2 10-17 18 3 10 14Z" />
          <path fill={HALF_LIT} d="M176 191l7-13 11-3-6 16Zm104-3 8-15 7 1-3 14Zm240 0 10-17 8 1-4 16Z" />

          <g className={EASE} style={lift(195, 45)}>
            <g className={DRIFT}>
              {scene === "harbour-wall" && (
                <g transform="translate(240 1)">
                  <path fill={DARK} d="M-22-10l46-3-8 16h-32ZM0-50h2v40H0Z" />
                  <path fill={FOAM} d="M-2-48v34l-19 1Zm6 5 17 27-17 1Z" />
                </g>
              )}
              <path fill={FOAM} d={waves.wash} />
              <path fill={NEAR_SEA} d={waves.tide} />
              <path fill={FOAM} d={waves.middle} />
              {sea === "rough" && (
                <path
                  fill={FOAM}
                  d="M176 3q16-8 14-26 8 6 9 14 5-12 2-25 13 13 12 28 6-3 8-10 4 12 16 19Zm12-34 3-5 2 5Zm24-6 4-4 1 6Z"
                />
              )}
            </g>
          </g>

          <g className={BREATHE}>
            <path fill={LIT} d={REFLECTION} />
          </g>

          <g className={EASE} style={lift(0, 18)}>
            <g className={DRIFT}>
              <path fill={SHADE} d={waves.deep} />
              <path fill={sea === "calm" ? TURF : FOAM} d={waves.near} />
            </g>
          </g>

          {swimming && (
            <g className={EASE} style={lift(184, 4)}>
              <g className={DRIFT}>
                <g transform="translate(116 0)">
                  <Swimmer />
                </g>
              </g>
            </g>
          )}

          <path fill={DARK} d="M292 262l20-24 26-6 18-22 34-9 44 12 38-4 52 28 60 25Zm-640 0 34-26 44-8 40 16 26 18Z" />
          <path fill={CLEFT} d="M312 238l26-6-10 30h-36Zm44-28 34-9-18 30-34 1Zm78 3 38-4-14 28Z" />
        </svg>
      </div>
    </div>
  );
}

export function Preview() {
  const id = useId();
  const [tide, setTide] = useState(0.6);
  return (
    <div className="w-full bg-background pb-8 font-body text-foreground">
      <CoveScene cove={homeCove} tide={tide} swimmer>
        <h2 className="font-display text-5xl font-extrabold uppercase leading-none lg:text-[min(11vw,10rem)]">{homeCove.name}</h2>
        <p className="mt-3 text-lg">{homeCove.shelterNote}</p>
      </CoveScene>
      <div className="flex max-w-md items-center gap-5 px-5 py-3">
        <label htmlFor={id} className="text-sm font-semibold uppercase tracking-widest">
          Tide
        </label>
        <input
          id={id}
          type="range"
          min={0}
          max={1}
          step={0.01}
          value={tide}
          onChange={(event) => setTide(Number(event.target.value))}
          className="min-h-14 min-w-0 flex-1 accent-primary"
        />
      </div>
      <ul className="grid grid-cols-2 gap-5 px-5 lg:grid-cols-3">
        {coves.map((cove) => (
          <li key={cove.id} className="min-w-0">
            <CoveScene
              cove={cove}
              size="card"
              tide={tide}
              sea={cove.shelterToday === "sheltered" ? "calm" : cove.shelterToday === "exposed" ? "rough" : "choppy"}
              swimmer={cove.shelterToday === "sheltered"}
            />
            <p className="mt-2 text-sm font-semibold uppercase tracking-widest">{cove.name}</p>
          </li>
        ))}
      </ul>
    </div>
  );
}
