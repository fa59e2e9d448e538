import { useRef, useState } from "react";
import type { KeyboardEvent, PointerEvent } from "react";
import { ArrowLeft, ArrowRight } from "lucide-react";
import SwimTicket from "@/components/swim-ticket";
import VerdictStamp from "@/components/verdict-stamp";
import { coves as sampleCoves } from "@/data/cove";
import type { Cove } from "@/data/cove";
import { swims as sampleSwims } from "@/data/swim";
import type { Swim } from "@/data/swim";

/**
 * A pile of tickets with its steps and count, its new-ticket line and its empty state. It has a hidden h2,
 * "Your tickets", and no surface. The page supplies side margins, pulls it over the poster, and should be
 * `overflow-x-clip`, since the top ticket can be dragged sideways. Give it 540px on desktop.
 */
export interface Props {
  /** Those shown, latest first. With none, the empty state is drawn. */
  swims: Swim[];
  coves: Cove[];
  /** Which ticket is on top; 0 is the latest. */
  index: number;
  onIndexChange: (index: number) => void;
  /** The cove that the pile is narrowed to, named in the count and the empty state. */
  filterCove?: Cove;
  /** A ticket just issued: while on top it rises, and "Ticket No. … is yours. Now get warm." is shown. */
  newTicketNumber?: string;
  /** Called by "Show all coves" in the empty state. */
  onShowAll: () => void;
  className?: string;
}

/** How each ticket under the top one has fallen. Only the first two can be read. */
const LIE = [
  "translate(3px, 36px) rotate(-0.8deg)",
  "translate(-3px, 72px) rotate(-1.7deg)",
  "translate(2px, 78px) rotate(-0.4deg)",
  "translate(-1px, 83px) rotate(0.7deg)",
];

/** The conductor's clip, out of the top of the stub. It reaches past the card so that the shadow is kept. */
const NOTCH =
  "polygon(-40px -40px, calc(100% - 33px) -40px, calc(100% - 33px) 0, calc(100% - 24px) 12px, calc(100% - 15px) 0, calc(100% - 15px) -40px, calc(100% + 40px) -40px, calc(100% + 40px) calc(100% + 60px), -40px calc(100% + 60px))";

const SWIPE_PX = 56;

function formatDate(iso: string, withYear: boolean) {
  return new Date(`${iso}T00:00:00Z`).toLocaleDateString("en-GB", {
    day: "numeric",
    month: "short",
    year: withYear ? "numeric" : undefined,
    timeZone: "UTC",
  });
}

function stepClass(enabled: boolean) {
  return `flex min-h-14 shrink-0 items-center justify-center gap-2 rounded-sm border-2 px-2 font-display text-lg uppercase tracking-wider ring-ring transition-colors duration-fast ease-standard focus-visible:ring-4 @min-[330px]:px-4 lg:px-5 ${
    enabled
      ? "border-foreground text-foreground hover:bg-foreground hover:text-background"
      : "cursor-not-allowed border-border text-muted-foreground"
  }`;
}

export default function TicketPile({
  swims,
  coves,
  index,
  onIndexChange,
  filterCove,
  newTicketNumber,
  onShowAll,
  className = "",
}: Props) {
  const grip = useRef<{ x: number; width: number } | null>(null);
  const [pull, setPull] = useState(0);

  const at = Math.max(0, Math.min(index, swims.length - 1));
  const top: Swim | undefined = swims[at];
  const nameOf = (swim: Swim) => coves.find((cove) => cove.id === swim.cove)?.name ?? "The sea";

  if (!top) {
    return (
      <div className={`w-full ${className}`}>
        <h2 className="sr-only">Your tickets</h2>
        <div className="max-w-md lg:[zoom:1.2]">
          <div className="flex min-h-64 -rotate-2 rounded-sm bg-card text-card-foreground shadow-md">
            <div role="status" className="flex min-w-0 flex-1 flex-col p-5">
              <p className="break-words font-display text-2xl font-bold uppercase tracking-wide">
                {filterCove ? `No tickets from ${filterCove.name} yet.` : "No tickets yet."}
              </p>
              <p className="mt-2 font-body text-lg">
                {filterCove ? "Your first swim there earns one." : "Your first swim earns one."}
              </p>
              <div aria-hidden="true" className="mt-auto flex gap-6 pb-2 pt-10">
                <span className="flex-1 border-b-2 border-dotted border-border" />
                <span className="flex-1 border-b-2 border-dotted border-border" />
              </div>
            </div>
            <div aria-hidden="true" className="w-12 shrink-0 border-l-2 border-dashed border-border" />
          </div>
        </div>
        {filterCove && (
          <button
            type="button"
            onClick={onShowAll}
            className="mt-8 min-h-14 w-full rounded-sm bg-primary px-5 font-display text-lg uppercase tracking-wider text-primary-foreground ring-ring ring-offset-background transition-colors duration-fast ease-standard hover:bg-primary/90 focus-visible:ring-4 focus-visible:ring-offset-2"
          >
            Show all coves
          </button>
        )}
      </div>
    );
  }

  const hasLater = at > 0;
  const hasEarlier = at < swims.length - 1;
  const isNew = top.ticketNumber === newTicketNumber;
  const beneath = swims.slice(at + 1, at + 1 + LIE.length);

  const later = () => {
    if (hasLater) onIndexChange(at - 1);
  };
  const earlier = () => {
    if (hasEarlier) onIndexChange(at + 1);
  };

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.altKey || event.metaKey || event.ctrlKey) return;
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    if (event.key === "ArrowLeft") later();
    else earlier();
  };

  const take = (event: PointerEvent<HTMLDivElement>) => {
    if (!event.isPrimary || event.button !== 0) return;
    grip.current = { x: event.clientX, width: event.currentTarget.getBoundingClientRect().width || 1 };
    event.currentTarget.setPointerCapture(event.pointerId);
  };
  const move = (event: PointerEvent<HTMLDivElement>) => {
    if (!grip.current) return;
    const share = ((event.clientX - grip.current.x) / grip.current.width) * 100;
    const free = share < 0 ? hasEarlier : hasLater;
    setPull(Math.max(-70, Math.min(70, free ? share : share / 6)));
  };
  const drop = () => {
    grip.current = null;
    setPull(0);
  };
  const release = (event: PointerEvent<HTMLDivElement>) => {
    const distance = grip.current ? event.clientX - grip.current.x : 0;
    drop();
    if (distance <= -SWIPE_PX) earlier();
    else if (distance >= SWIPE_PX) later();
  };

  return (
    <div className={`@container w-full ${className}`} onKeyDown={onKeyDown}>
      <h2 className="sr-only">Your tickets</h2>

      <div className="max-w-md pb-21 lg:[zoom:1.2]">
        <div className="relative isolate">
          <div
            onPointerDown={take}
            onPointerMove={move}
            onPointerUp={release}
            onPointerCancel={drop}
            className="relative z-10 cursor-grab touch-pan-y touch-pinch-zoom select-none active:cursor-grabbing"
            style={{ transform: `translateX(${pull}%) rotate(${-2 + pull / 10}deg)` }}
          >
            <div key={top.ticketNumber} className={isNew ? "motion-safe:animate-rise" : undefined}>
              <div style={{ clipPath: NOTCH }}>
                <SwimTicket
                  placement="flat"
                  animate={false}
                  issuer="Slack Water · Sea return"
                  serial={top.ticketNumber}
                  place={nameOf(top)}
                  date={formatDate(top.date, true)}
                  figures={[
                    { label: "In the sea", value: String(top.minutes), unit: "min" },
                    { label: "Water", value: top.waterTempC.toFixed(1), unit: "°C" },
                  ]}
                >
                  <div className="flex h-7 items-center justify-between gap-2">
                    <p className="whitespace-nowrap font-body text-lg">
                      {top.feeling && (
                        <>
                          Felt <span className="font-semibold">{top.feeling}</span>
                        </>
                      )}
                    </p>
                    {top.isColdest && <VerdictStamp label="Coldest yet" size="sm" className="relative z-10 shrink-0" />}
                  </div>
                </SwimTicket>
              </div>
            </div>
          </div>

          {beneath.length > 0 && (
            <ul aria-label="Next in the pile" className="absolute inset-0">
              {beneath.map((swim, i) => (
                <li
                  key={swim.ticketNumber}
                  aria-hidden={i > 1 ? true : undefined}
                  className={`absolute inset-0 flex rounded-sm border border-border bg-card text-card-foreground ${
                    i > 1 ? "shadow-sm" : "shadow-md"
                  }`}
                  style={{ transform: LIE[i], zIndex: LIE.length - i }}
                >
                  <div className="flex min-w-0 flex-1 items-end px-3 pb-1.5 @min-[330px]:pl-5 @min-[330px]:pr-2">
                    {i < 2 && (
                      <p className="flex w-full items-baseline gap-2 whitespace-nowrap">
                        <span className="min-w-0 flex-1 truncate font-display text-sm uppercase tracking-wide">
                          {nameOf(swim)}
                        </span>
                        <span className="font-mono text-xs">{formatDate(swim.date, false)}</span>
                        <span className="min-w-12 text-right font-body text-sm text-muted-foreground">
                          {swim.feeling}
                        </span>
                      </p>
                    )}
                  </div>
                  <div
                    aria-hidden="true"
                    className="hidden w-12 shrink-0 border-l-2 border-dashed border-border @min-[330px]:block"
                  />
                </li>
              ))}
            </ul>
          )}
        </div>
      </div>

      <div role="status">
        {isNew && (
          <p className="pt-5 font-body text-lg font-semibold text-foreground">
            Ticket No. {top.ticketNumber} is yours. Now get warm.
          </p>
        )}
      </div>

      <div className="mt-5 flex items-start gap-2 lg:mt-6">
        <button type="button" onClick={later} aria-disabled={!hasLater} className={stepClass(hasLater)}>
          <ArrowLeft aria-hidden="true" className="hidden size-5 @md:block" />
          Later
        </button>
        <p
          aria-live="polite"
          aria-atomic="true"
          className="flex min-h-14 min-w-0 flex-1 flex-col justify-center text-center text-foreground"
        >
          <span className="whitespace-nowrap font-display text-lg tabular-nums @min-[330px]:text-xl">
            {at + 1} of {swims.length}
          </span>{" "}
          {filterCove ? (
            <span className="font-body text-sm leading-tight text-muted-foreground">from {filterCove.name}</span>
          ) : (
            <span className="sr-only">{nameOf(top)}</span>
          )}
          <span className="sr-only">, {formatDate(top.date, true)}</span>
        </p>
        <button type="button" onClick={earlier} aria-disabled={!hasEarlier} className={stepClass(hasEarlier)}>
          Earlier
          <ArrowRight aria-hidden="true" className="hidden size-5 @md:block" />
        </button>
      </div>
    </div>
  );
}

export function Preview() {
  const [index, setIndex] = useState(0);
  return (
    <div className="mx-auto w-full max-w-[580px] overflow-x-clip bg-background px-5 py-8">
      <TicketPile
        swims={sampleSwims}
        coves={sampleCoves}
        index={index}
        onIndexChange={setIndex}
        onShowAll={() => setIndex(0)}
      />
    </div>
  );
}
