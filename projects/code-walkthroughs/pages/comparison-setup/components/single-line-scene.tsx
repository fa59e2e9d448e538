import { useId } from "react";

/** A picture only, with no text or border. It fills its width and sets its own height: 220px on mobile, 440px on desktop. */
export interface Props {
  /** Added to the picture's box. */
  className?: string;
}

const HORIZON = 262;
const VANISH = 452;

const mix = (a: string, share: number, b: string) =>
  `color-mix(in oklab, var(--color-${a}) ${share}%, var(--color-${b}))`;

/** A point on the ground: t runs from 0 at the horizon to 1 at the foot; across is -1 and 1 on the rails. */
function ground(t: number, across: number) {
  return { x: VANISH + 40 * t - 350 * t * t + across * 84 * t, y: HORIZON + 186 * t };
}

function rail(across: number) {
  const steps = Array.from({ length: 41 }, (_, i) => i / 40);
  const edge = (t: number, sign: number) => {
    const p = ground(t, across);
    return `${(p.x + sign * (0.35 + 3.4 * t * t)).toFixed(1)},${p.y.toFixed(1)}`;
  };
  return [...steps.map((t) => edge(t, -1)), ...[...steps].reverse().map((t) => edge(t, 1))].join(" ");
}

const RAILS = [rail(-1), rail(1)];

const SLEEPERS = Array.from({ length: 30 }, (_, i) => {
  const t = 0.97 * Math.pow(0.915, i);
  const from = ground(t, -1.42);
  const to = ground(t, 1.42);
  const depth = 0.3 + 4.6 * t;
  const lean = depth * 2.4 * t;
  return `M${from.x} ${from.y}H${to.x}l${-lean} ${depth}H${from.x - lean}Z`;
}).join("");

const POLES = [1, 0.68, 0.47, 0.32, 0.21, 0.13].map((s) => ({
  s,
  x: VANISH - 14 - 270 * s,
  foot: HORIZON + 44 * s,
  top: HORIZON - 118 * s,
}));

function wire(offset: number, drop: number) {
  let previous = { x: -60, y: 78 + drop * 1.8 };
  let d = `M${previous.x} ${previous.y}`;
  for (const pole of POLES) {
    const next = { x: pole.x + offset * pole.s, y: pole.top + drop * pole.s };
    d += `Q${(previous.x + next.x) / 2} ${(previous.y + next.y) / 2 + 22 * pole.s} ${next.x} ${next.y}`;
    previous = next;
  }
  return d;
}

const STARS = Array.from({ length: 30 }, (_, i) => ({
  x: (i * 197 + i * i * 31 + 40) % 760,
  y: 14 + ((i * 83 + i * i * 17) % 160),
  r: i % 5 === 0 ? 1.1 : 0.7,
}));

const GRASS: [number, number, number][] = [
  [548, 372, 0.8],
  [612, 398, 1.1],
  [452, 412, 1.2],
  [694, 362, 0.8],
  [236, 338, 0.7],
  [676, 424, 1.3],
];

const LIGHT = "M524 304H604L470 356L318 352L352 322Z";

function Track({ rails, sleepers }: { rails: string; sleepers: string }) {
  return (
    <g>
      <path d={SLEEPERS} fill={sleepers} />
      {RAILS.map((points, i) => (
        <polygon key={i} points={points} fill={rails} />
      ))}
    </g>
  );
}

export default function SingleLineScene({ className = "" }: Props) {
  const lightId = useId();
  const iron = "var(--color-art-5)";
  const edge = mix("art-3", 60, "art-5");

  return (
    <div className={`h-55 w-full overflow-hidden bg-art-4 lg:h-110 ${className}`}>
      <svg
        role="img"
        aria-label="A single line with no branches runs to the horizon at night, past one lit window."
        viewBox="0 0 760 440"
        preserveAspectRatio="xMidYMid slice"
        className="block size-full"
      >
        <defs>
          <clipPath id={lightId}>
            <path d={LIGHT} />
          </clipPath>
        </defs>

        <rect width={760} height={440} className="fill-art-4" />
        {STARS.map((star, i) => (
          <circle key={i} cx={star.x} cy={star.y} r={star.r} className={i % 5 === 0 ? "fill-art-2" : "fill-art-3"} />
        ))}

        {/* Hills, parting where the line meets the horizon */}
        <path
          d="M0 196L62 178H118L204 212L262 200L372 236L440 242L520 196L590 164H648L712 188L760 180V270H0Z"
          fill={mix("art-3", 42, "art-4")}
        />
        <path
          d="M0 228L96 216L190 236H286L408 256L452 259L500 250L622 218H690L760 232V270H0Z"
          fill={mix("art-3", 80, "art-4")}
        />
        <rect y={HORIZON} width={760} height={440 - HORIZON} fill={iron} />
        <path d="M0 276H300M0 294H210M640 280H760M668 302H760" stroke={mix("art-3", 26, "art-5")} fill="none" />

        {/* Telegraph poles */}
        <g fill="none" className="stroke-art-3" strokeWidth={0.8}>
          <path d={wire(-15, 6)} />
          <path d={wire(15, 6)} />
          <path d={wire(-11, 19)} />
        </g>
        {POLES.map((pole) => (
          <g key={pole.s} fill="none" stroke={iron}>
            <path d={`M${pole.x} ${pole.top}V${HORIZON}`} strokeWidth={0.6 + 3.4 * pole.s} />
            <path d={`M${pole.x} ${HORIZON}V${pole.foot}`} strokeWidth={0.5 + 2 * pole.s} stroke={mix("art-3", 35, "art-5")} />
            <path
              transform={`translate(${pole.x} ${pole.top}) scale(${pole.s})`}
              d="M-19 11H19M-15 24H15M-15 11V5M15 11V5M-11 24V18M11 24V18"
              strokeWidth={2.6}
            />
          </g>
        ))}

        {/* The line, lit only where the window light falls */}
        <path d={LIGHT} fill={mix("art-1", 9, "art-5")} />
        <Track rails="var(--color-art-3)" sleepers={mix("art-3", 45, "art-5")} />
        <g clipPath={`url(#${lightId})`}>
          <Track rails="var(--color-art-2)" sleepers={mix("art-2", 42, "art-5")} />
        </g>

        {/* The signal box */}
        <g fill={iron}>
          <path d="M520 304V204H506L534 176H594L622 204H608V304Z" />
          <path d="M582 178V160H580V156H594V160H592V178ZM533 177L534.5 163L536 177Z" />
          <path d="M608 244H628L684 304H672L624 251H608Z" />
        </g>
        <g fill="none" stroke={iron} strokeWidth={2}>
          <path d="M608 226H630L686 284M630 226V246M644 240V262M658 255V276" />
        </g>
        <g fill="none" stroke={edge}>
          <path d="M508 204H620M514 247H608M520 247V304H608V247M626 251L674 304M638 264h8M647 274h8M656 284h8M665 294h8" />
          <path d="M534 284V268H548V284ZM580 304V268H596V304" />
        </g>
        <rect x={527} y={211} width={74} height={28} className="fill-art-1" />
        <g fill="none" stroke={iron}>
          <path d="M545.5 211V239M564 211V239M582.5 211V239" strokeWidth={2.4} />
          <path d="M527 219H601" strokeWidth={1.2} />
          <path d="M551 239l-2 -11M556 239V227M570 239l3 -11M576 239V227" strokeWidth={1.3} />
        </g>

        {/* The present position */}
        <path d="M474 350V332M469 350H479" fill="none" className="stroke-art-3" strokeWidth={2} />
        <circle cx={474} cy={327} r={7} fill={iron} stroke={edge} />
        <circle cx={474} cy={327} r={4} className="fill-primary" />

        {GRASS.map(([x, y, s]) => (
          <path
            key={x}
            transform={`translate(${x} ${y}) scale(${s})`}
            d="M0 0l-5 -7M3 0V-11M6 0l6 -8"
            fill="none"
            stroke={mix("art-3", 38, "art-5")}
          />
        ))}

        {/* Nearest: one signal, its lamps dark */}
        <g fill={iron} stroke={edge}>
          <path d="M79 442V150H89V442Z" />
          <path d="M74 442V396L79 388H89L94 396V442Z" />
          <path d="M62 170H108V175H62Z" />
          <path d="M76 66H92L102 76V142L92 152H76L66 142V76Z" />
        </g>
        <path
          d={`M104 175L122 400${Array.from({ length: 12 }, (_, i) => `M89 ${192 + i * 16}H${(105.4 + i * 1.28).toFixed(1)}`).join("")}`}
          fill="none"
          stroke={edge}
          strokeWidth={1.2}
        />
        {[92, 126].map((y) => (
          <circle key={y} cx={84} cy={y} r={9} className="fill-art-4 stroke-art-3" strokeWidth={1.5} />
        ))}
      </svg>
    </div>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-190 bg-background p-4">
      <SingleLineScene />
    </div>
  );
}
