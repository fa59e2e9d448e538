import type { ReactNode } from "react";

/** Draws its own card surface, shadow and stub, up to 28rem wide, and no heading element. The screen supplies side margins. */
export interface Props {
  /** The place's name. It wraps, and is never cut off. */
  place: string;
  /** Already formatted, such as "Tue 17 Mar 2026". */
  date: string;
  /** The small line at the top. Defaults to "Slack Water". */
  issuer?: string;
  /** Runs up the stub. Give it without "No.": 42 prints as "No. 0042". */
  serial?: string | number;
  /** Up to two, side by side. Without them the ticket is a caption about 120px high. */
  figures?: { label: string; value: string; unit?: string }[];
  /** `overlap` (default) tilts it and pulls it 48px over the picture above; `loose` only tilts; `flat` does neither. */
  placement?: "overlap" | "loose" | "flat";
  /** Whether it rises once on entry. Defaults to true. */
  animate?: boolean;
  /** Goes on the untilted outer wrapper. */
  className?: string;
  /** One line or a stamp, at the foot. Never a control. */
  children?: ReactNode;
}

const LABEL = "font-body text-sm font-semibold uppercase tracking-widest text-muted-foreground";

function formatSerial(serial: string | number) {
  const text = String(serial).trim().replace(/^no\.\s*/i, "");
  return `No. ${/^\d+$/.test(text) ? text.padStart(4, "0") : text}`;
}

function Emblem() {
  return (
    <svg viewBox="0 0 28 28" aria-hidden="true" className="size-7 shrink-0">
      <path className="fill-art-2" d="M3.5 14C3.4 7.9 8 3 14 3s10.6 4.8 10.5 11Z" />
      <g className="fill-art-4">
        <path d="M0 16.2c8-2 19-2.1 28-.4-8 2.5-19 2.7-28 .4Z" />
        <path d="M3.5 20.7c6.5-1.8 14.5-1.9 21-.3-6.5 2.1-14.5 2.2-21 .3Z" />
        <path d="M8.5 24.7c3.5-1.5 8-1.5 11.5-.2-3.5 1.7-8 1.8-11.5.2Z" />
      </g>
    </svg>
  );
}

export default function SwimTicket({
  place,
  date,
  issuer = "Slack Water",
  serial,
  figures = [],
  placement = "overlap",
  animate = true,
  className = "",
  children,
}: Props) {
  const shown = figures.slice(0, 2);
  const number = serial === undefined || serial === "" ? null : formatSerial(serial);

  return (
    <div
      className={`relative min-w-0 max-w-md grow ${placement === "overlap" ? "-mt-12" : ""} ${
        animate ? "motion-safe:animate-rise" : ""
      } ${className}`}
    >
      <div
        className={`relative flex w-full rounded-sm bg-card p-5 text-left text-card-foreground shadow-md ${
          placement === "flat" ? "" : "-rotate-2"
        }`}
      >
        <div className="min-w-0 flex-1 pr-4">
          <p className={`${LABEL} break-words`}>{issuer}</p>
          <p className="mt-1 break-words font-display text-2xl font-bold uppercase leading-tight tracking-wide">{place}</p>
          <p className="mt-1 break-words font-mono text-sm">{date}</p>

          {shown.length > 0 && (
            <dl className="mt-4 flex flex-wrap gap-x-6 gap-y-3 border-t border-border pt-4">
              {shown.map((figure, index) => (
                <div key={`${figure.label}-${index}`} className="flex min-w-0 grow flex-col justify-between gap-1">
                  <dt className={`${LABEL} break-words`}>{figure.label}</dt>
                  <dd className="flex flex-wrap items-baseline gap-x-1 font-display">
                    <span className="min-w-0 break-words text-4xl font-extrabold leading-none tabular-nums">{figure.value}</span>
                    {figure.unit && <span className="text-lg leading-none">{figure.unit}</span>}
                  </dd>
                </div>
              ))}
            </dl>
          )}

          {children ? <div className="mt-4 break-words font-body text-lg">{children}</div> : null}
        </div>

        <div
          className={`-my-5 -mr-5 flex w-12 shrink-0 flex-col items-center gap-2 border-l-2 border-dashed border-card-foreground/30 py-4 ${
            number ? "justify-between" : "justify-center"
          }`}
        >
          <Emblem />
          {number && (
            <span className="rotate-180 whitespace-nowrap font-body text-sm font-semibold tabular-nums tracking-wider [writing-mode:vertical-rl]">
              {number}
            </span>
          )}
        </div>
      </div>
    </div>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-md bg-background pb-10">
      <svg viewBox="0 0 448 180" aria-hidden="true" className="block w-full bg-art-1/40">
        <circle cx="92" cy="84" r="36" className="fill-art-2" />
        <path className="fill-art-3" d="M0 92h448v88H0Z" />
        <path className="fill-art-2" d="m286 122 26-56 40-28 96-14v98Z" />
        <path className="fill-art-5" d="m334 122 18-84 96-14v98Z" />
        <path className="fill-art-4" d="M0 124c90-12 150 6 240-4s140-4 208-6v66H0Z" />
        <path className="fill-art-1" d="M42 104q50-6 100 0-50 5-100 0Z" />
      </svg>
      <div className="px-5">
        <SwimTicket place="Lantern Cove" date="Tue 17 Mar 2026 · 09:41" />
        <SwimTicket
          className="mt-10"
          placement="loose"
          place="Gannet Rock Steps"
          date="Sun 15 Mar 2026 · 08:10"
          serial={42}
          figures={[
            { label: "Time in", value: "11", unit: "min" },
            { label: "Water", value: "9.4", unit: "°C" },
          ]}
        >
          <span className="inline-block rotate-6 border-4 border-double border-current px-3 py-1 font-display uppercase">
            Glowing
          </span>
        </SwimTicket>
      </div>
    </div>
  );
}
