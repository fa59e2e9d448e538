import type { ReactNode } from "react";

/** A still night picture that fills its width (280 to 900px), with no border, heading or caption. Set words beside or beneath it, never over it. */
export interface Props {
  /** `first-run`: nothing has been started. `empty`: there is nothing to show. `finished`: the work is complete. */
  scene: "first-run" | "empty" | "finished";
  /** `md` (default) is 192px high; `sm` is 112px. */
  size?: "sm" | "md";
  /** A spoken description. Without it the picture is hidden from screen readers. */
  label?: string;
  /** Goes on the outer box. An `h-*` class replaces the height. */
  className?: string;
}

const mix = (a: string, share: number, b: string) => `color-mix(in oklab, var(--color-${a}) ${share}%, var(--color-${b}))`;

const LAMPLIGHT = "var(--color-art-1)";
const LIT = "var(--color-art-2)";
const UNLIT = "var(--color-art-3)";
const IRON = "var(--color-art-5)";
const LIGHT = "var(--color-primary)";
const HAZE = mix("art-3", 22, "art-4");
const LOW_HAZE = mix("art-3", 44, "art-4");
const GROUND = mix("art-3", 34, "art-4");
const BALLAST = mix("art-4", 55, "art-5");
const DULL_RAIL = mix("art-3", 84, "art-2");
const RIM = mix("art-2", 45, "art-3");

const HORIZON = 122;

function noise(index: number, salt: number) {
  const value = Math.sin(index * 57.3 + salt * 23.9) * 4375.85;
  return Math.round((value - Math.floor(value)) * 100) / 100;
}

const point = (x: number, y: number) => `${x.toFixed(1)} ${y.toFixed(1)}`;

/* Along the ground, `near` runs from 0 at the horizon to 1 at the foot of the picture. */
type Course = (near: number) => number;
const groundY = (near: number) => HORIZON + 74 * near;
const mainLine: Course = (near) => 30 - 130 * Math.sqrt(near) + 66 * near;
const branchLine: Course = (near) => mainLine(near) - 400 * Math.max(0, near - 0.16) ** 1.5;
const siding: Course = (near) => 26 - 110 * (near - 0.56) - 90 * (near - 0.56) ** 2;

function track(course: Course, from: number) {
  const samples = Array.from({ length: 33 }, (_, i) => from + (1.06 - from) * (i / 32) ** 2);
  const ribbon = (left: number, right: number, rise: number) => {
    const down = samples.map((near) => point(course(near) + left * near, groundY(near) - rise * near));
    const back = samples.map((near) => point(course(near) + right * near, groundY(near))).reverse();
    return `M${down.join(" ")} ${back.join(" ")}Z`;
  };
  const sleepers = Array.from({ length: 30 }, (_, i) => 1 / (1.02 + i * 0.13 + i * i * 0.012))
    .filter((near) => near > from)
    .map((near, i) => {
      const half = (46 + noise(i, 1) * 4) * near;
      return `M${point(course(near) - half, groundY(near))}h${(half * 2).toFixed(1)}v${(3.6 * near * near + 0.2).toFixed(1)}h${(-half * 2).toFixed(1)}Z`;
    })
    .join("");
  return { bed: ribbon(-60, 60, 0), sleepers, rails: ribbon(-38, -34, 1.4) + ribbon(34, 38, 1.4) };
}

const MAIN = track(mainLine, 0);
const BRANCH = track(branchLine, 0.16);
const SIDING = track(siding, 0.52);

const STARS = Array.from({ length: 44 }, (_, i) => ({
  x: Math.round(-1150 + i * 41 + noise(i, 2) * 30),
  y: Math.round(9 + noise(i, 3) * 52),
  r: 0.5 + noise(i, 4) * 0.6,
}));

const POLES = [1.7, 1.12, 0.76, 0.5, 0.32, 0.19, 0.11].map((scale) => ({
  scale,
  x: 24 - 640 * scale,
  foot: HORIZON + 26 * scale,
}));

const WIRES = [112, 100]
  .map((height) =>
    POLES.map(({ scale, x, foot }, i) => {
      const y = foot - height * scale;
      const last = POLES[i - 1];
      if (!last) return `M${point(x, y)}`;
      const lastY = last.foot - height * last.scale;
      return `Q${point((x + last.x) / 2, (y + lastY) / 2 + 18 * scale)} ${point(x, y)}`;
    }).join(""),
  )
  .join("");

const FIRS = [112, 123, 137, 196, 208, 217, 232, 246, 330, 344, 361, 470, 486, -372, -360, -344, -560, -546, -790, -774]
  .map((x, i) => {
    const h = 13 + noise(i, 5) * 17;
    const w = h * 0.3;
    const y = HORIZON + 2;
    return `M${point(x - w, y)} ${point(x - w * 0.35, y - h * 0.42)} ${point(x - w * 0.65, y - h * 0.4)} ${point(x, y - h)} ${point(x + w * 0.6, y - h * 0.44)} ${point(x + w * 0.35, y - h * 0.45)} ${point(x + w, y)}Z`;
  })
  .join("");

const GRASS = [78, 96, 141, 188, 204, 262, 291, 380, 452]
  .map((x, i) => `M${x} ${Math.round(190 - Math.min(x - 60, 200) * 0.075)}l${-5 - (i % 3)} -11 7 7 1 -14 3 13 ${5 + (i % 2) * 2} -8 -4 15Z`)
  .join("");

/** A layer 192 units high, scaled by the picture's height alone, with its origin a share of the way across. */
function Layer({ at, children }: { at: string; children: ReactNode }) {
  return (
    <svg x={at} width="100%" height="100%" viewBox="0 0 1 192" preserveAspectRatio="xMinYMax meet" className="overflow-visible">
      {children}
    </svg>
  );
}

function Landscape() {
  return (
    <g>
      <path fill={HAZE} d="M-1600 70C-1200 84-900 52-640 66S-330 80-190 60 40 66 170 50 520 74 900 58V130H-1600Z" />
      <path fill={LOW_HAZE} d="M-1600 98C-1100 84-820 100-560 88S-260 98-110 86 150 92 280 80 620 98 900 88V130H-1600Z" />
      <path fill={HAZE} d="M-520 42q70-10 170-2-84 8-170 2Zm56 10q60-6 150 0-80 5-150 0ZM130 30q60-9 150-1-76 7-150 1Z" />
      <g fill={LAMPLIGHT}>
        {STARS.map(({ x, y, r }, i) => (
          <circle key={i} cx={x} cy={y} r={r} opacity={i % 3 ? 0.45 : 0.9} />
        ))}
      </g>
      <path
        fill={UNLIT}
        d="M-1600 108C-1300 96-1040 116-820 104S-600 92-470 106-300 98-214 96-80 112 8 116C70 117 104 100 168 99S290 112 380 103 640 96 900 112V130H-1600Z"
      />
      <path fill={GROUND} d={`M-1600 ${HORIZON}H900V194H-1600Z`} />
      <path fill={BALLAST} d={FIRS} />
      <path fill={HAZE} d="M-1600 138C-900 128-520 142-120 127-420 152-900 146-1600 160ZM70 128c130-2 330 8 830 4v16C500 150 220 142 70 128Z" />
      <path d={WIRES} fill="none" stroke={IRON} strokeWidth={0.6} />
      {POLES.map(({ scale, x, foot }, i) => (
        <path
          key={scale}
          fill={i < 4 ? IRON : BALLAST}
          transform={`translate(${point(x, foot)}) scale(${scale}) rotate(${(noise(i, 6) * 4 - 2).toFixed(1)})`}
          d="M-3 0l1-120h4l1 120ZM-17-111h34v3h-34Zm3 12h28v3h-28Zm-2-17h3v5h-3Zm29 0h3v5h-3Zm-26 12h3v5h-3Zm23 0h3v5h-3Z"
        />
      ))}
    </g>
  );
}

function Tracks({ lines, lit }: { lines: ReturnType<typeof track>[]; lit?: ReturnType<typeof track> }) {
  return (
    <g>
      {lines.map((line, i) => (
        <path key={`bed-${i}`} fill={BALLAST} d={line.bed} />
      ))}
      {lines.map((line, i) => (
        <path key={`sleepers-${i}`} fill={line === lit ? UNLIT : LOW_HAZE} d={line.sleepers} />
      ))}
      {lines.map((line, i) => (
        <path key={`rails-${i}`} fill={line === lit ? LIT : DULL_RAIL} stroke={line === lit ? LIT : DULL_RAIL} strokeWidth={0.5} d={line.rails} />
      ))}
    </g>
  );
}

function Halo({ x, y }: { x: number; y: number }) {
  return (
    <g fill={LAMPLIGHT}>
      <circle cx={x} cy={y} r={44} opacity={0.05} />
      <circle cx={x} cy={y} r={28} opacity={0.07} />
      <circle cx={x} cy={y} r={16} opacity={0.12} />
    </g>
  );
}

function Lamp({ x, y }: { x: number; y: number }) {
  return (
    <g>
      <circle cx={x} cy={y} r={8} fill={IRON} />
      <circle cx={x} cy={y} r={5.4} fill={LIGHT} />
      <circle cx={x - 1} cy={y - 1} r={1.7} fill={LAMPLIGHT} />
    </g>
  );
}

function Signal({ raised }: { raised: boolean }) {
  const rungs = Array.from({ length: 11 }, (_, i) => `M${point(47 + i * 1.15, 80 + i * 8.4)}h7`).join("");
  return (
    <g>
      <Halo x={53} y={54} />
      <path d={`M46 73l13.5 99M53 73l13.5 99${rungs}M42 73h19V64`} fill="none" stroke={IRON} strokeWidth={1.3} />
      <path fill={IRON} d="M35.5 172l2-138h5l2 138ZM31 176l2-12h14l2 12ZM36 35v-3l2.6-2-1-3 1.6-3 .8-11 .8 11 1.6 3-1 3 2.6 2v3Z" />
      <path fill={RIM} d="M41.5 36h1l.9 66Z" />
      <path d="M33 56v84M24 143l22-8" fill="none" stroke={IRON} strokeWidth={1.2} />
      <circle cx={24} cy={143} r={3.6} fill={IRON} />
      <g transform={`translate(40 52) rotate(${raised ? 45 : 0})`}>
        <path fill={IRON} d="M-48-5.5H2L13-11c6 2 8 10 5 19L2 5.500H-48Z" />
        <path fill={raised ? LIT : RIM} d="M-47-4.500H-5v9h-42Z" />
        <path fill={IRON} d="M-39-5h6V5h-6Z" />
        <circle r={1.5} fill={RIM} />
      </g>
      <Lamp x={53} y={54} />
    </g>
  );
}

function BufferStop() {
  return (
    <g transform="translate(26 0)">
      <Halo x={0} y={104} />
      <path fill={IRON} d="M-24 166v-42h7v42Zm41 0v-42h7v42ZM-18 140l3-2 34 22-2 3Zm36 0-3-2-34 22 2 3ZM24 128l19 30h-6l-13-19Z" />
      <path fill={IRON} d="M-36 127l72-1v14l-72 1ZM-2 110h4v18h-4ZM-5 97l2-5h6l2 5Z" />
      <path fill={RIM} d="M-36 127l72-1v1.600l-72 1Z" />
      <path fill={UNLIT} d="M-11 130h6l-5 8h-6Zm11 0h6l-5 8h-6Zm11 0h6l-5 8H6Z" />
      {[-26, 26].map((x) => (
        <g key={x}>
          <circle cx={x} cy={134} r={5} fill={RIM} />
          <circle cx={x} cy={134.8} r={4.2} fill={BALLAST} />
        </g>
      ))}
      <path fill={IRON} d="M-36 167l-5-10 6 6 1-12 3 11 4-6-3 11Zm66 0-3-9 5 5 2-11 2 11 6-7-4 11Z" />
      <Lamp x={0} y={104} />
    </g>
  );
}

function Levers({ pulled }: { pulled: boolean }) {
  return (
    <g>
      {[0, 1, 2, 3, 4].map((i) => (
        <g key={i} transform={`translate(${16 + i * 19} ${200 + i * 1.5}) rotate(${pulled ? 23 + noise(i, 7) * 3 : -3}) scale(${1 - i * 0.035})`}>
          <path fill={IRON} d="M-3.600 0l1-100h5.200l1 100ZM-9-38h1.600v-58H-9Zm0-56-3-19 2.200-.6 4 17H-2v3ZM-10.500-46H3v7h-13.500Z" />
          <path fill={RIM} d="M1.600-100h1l.8 70Z" />
          <path fill={pulled ? LIT : RIM} d="M-2-100c.6-8-1.400-16-1.200-22 .2-4 6.200-4 6.400 0 .2 6-1.800 14-1.200 22Z" />
          <path fill={IRON} d="M-5.500-82q5.500-5 11 0v13q-5.500 5-11 0Z" />
          <path fill={UNLIT} d="M-3-80.500q3-2.500 6 0v10q-3 2.500-6 0Z" />
        </g>
      ))}
      <path fill={IRON} d="M-120 194v-22C-40 164 30 163 84 170c22 3 38 11 46 24Z" />
      <path d="M-120 172C-40 164 30 163 84 170c22 3 38 11 46 24" fill="none" stroke={UNLIT} strokeWidth={1.2} />
      <g fill={UNLIT}>
        {[0, 1, 2, 3, 4].map((i) => (
          <circle key={i} cx={16 + i * 19} cy={177 + i * i * 0.35} r={1.3} />
        ))}
      </g>
    </g>
  );
}

export default function NightScene({ scene, size = "md", label, className = "" }: Props) {
  const finished = scene === "finished";
  const height = /(^|\s)(h|size)-/.test(className) ? "" : size === "sm" ? "h-28" : "h-48";

  return (
    <div className={`relative w-full min-w-0 overflow-hidden rounded-sm bg-art-4 ${height} ${className}`}>
      <svg role={label ? "img" : undefined} aria-label={label || undefined} aria-hidden={label ? undefined : true} className="absolute inset-0 size-full">
        <Layer at="66%">
          <Landscape />
          {scene === "empty" ? (
            <>
              <Tracks lines={[SIDING]} />
              <BufferStop />
            </>
          ) : (
            <>
              <Tracks lines={[BRANCH, MAIN]} lit={finished ? MAIN : undefined} />
              <Signal raised={finished} />
            </>
          )}
          <path fill={IRON} d="M56 194c40-10 110-18 200-21s300 6 644-4v25Z" />
          <path fill={IRON} d={GRASS} />
        </Layer>
        {scene !== "empty" && (
          <Layer at="4%">
            <Levers pulled={finished} />
          </Layer>
        )}
      </svg>
    </div>
  );
}

export function Preview() {
  return (
    <div className="mx-auto grid w-full max-w-4xl gap-x-4 gap-y-6 bg-background p-4 font-body text-sm text-foreground lg:grid-cols-[2fr_3fr]">
      <div className="min-w-0 lg:col-span-2">
        <NightScene scene="first-run" label="A row of levers at rest before a lit signal, at night" />
        <h2 className="mt-4 font-display text-2xl font-semibold">Open your first codebase</h2>
        <p className="mt-1 text-muted-foreground">Choose a folder of JavaScript or TypeScript on this machine.</p>
      </div>
      <div className="min-w-0">
        <NightScene scene="empty" />
        <p className="mt-2">No files match this search.</p>
      </div>
      <div className="min-w-0">
        <NightScene scene="finished" />
        <p className="mt-2">Every function has a verdict.</p>
      </div>
      <div className="min-w-0 lg:col-span-2">
        <NightScene scene="finished" size="sm" />
        <p className="mt-2">All six questions are answered.</p>
      </div>
    </div>
  );
}
