import { useEffect, useId, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import CoveScene from "@/components/cove-scene";
import VerdictStamp from "@/components/verdict-stamp";
import { coves, currentCove, homeCove } from "@/data/cove";
import type { CoveId } from "@/data/cove";
import { currentDay } from "@/data/day";
import type { Day } from "@/data/day";
import CoveSheet from "./components/cove-sheet";
import PosterWall from "./components/poster-wall";
import ShelterTicket from "./components/shelter-ticket";

const LABEL = "font-body text-sm font-semibold uppercase tracking-widest";

function minutesOf(time: string): number {
  return Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5));
}

/** The water's level now, from 0 (low) to 1 (high), eased between the turns either side. */
function tideNow(day: Day): number {
  const now = minutesOf(day.now);
  const next = day.tides.find((turn) => minutesOf(turn.time) > now);
  const last = day.tides.filter((turn) => minutesOf(turn.time) <= now).pop();
  if (!last || !next) return (last ?? next)?.kind === "high" ? 1 : 0;
  const part = (now - minutesOf(last.time)) / (minutesOf(next.time) - minutesOf(last.time));
  const eased = (1 - Math.cos(Math.PI * part)) / 2;
  return next.kind === "high" ? eased : 1 - eased;
}

function seaOf(swellMetres: number): "calm" | "choppy" | "rough" {
  if (swellMetres <= 0.5) return "calm";
  return swellMetres < 1.4 ? "choppy" : "rough";
}

const ranked = [...coves].sort((a, b) => a.rankToday - b.rankToday);
const best = ranked[0] ?? currentCove;
const others = ranked.filter((cove) => cove.id !== best.id);
const tide = tideNow(currentDay);

const notes = [
  { label: "Way in", value: best.wayIn },
  { label: "Watch for", value: best.hazard },
];

interface CovesPageProps {
  initial?: "cove-opened" | "home-cove-changed";
}

export default function CovesPage({ initial }: CovesPageProps) {
  const othersId = useId();
  const [homeId, setHomeId] = useState<CoveId>(initial === "home-cove-changed" ? best.id : homeCove.id);
  const [openId, setOpenId] = useState<CoveId | null>(
    initial === "cove-opened" ? (others.find((cove) => !cove.isHome)?.id ?? null) : null,
  );
  const todayRef = useRef<HTMLAnchorElement>(null);
  const justChosen = useRef(false);

  const opened = others.find((cove) => cove.id === openId);
  const bestIsHome = homeId === best.id;
  const changedHome = homeId === homeCove.id ? undefined : ranked.find((cove) => cove.id === homeId);

  // The button gives way to the stamp, so focus passes to the link beneath it.
  useEffect(() => {
    if (bestIsHome && justChosen.current) todayRef.current?.focus({ preventScroll: true });
    justChosen.current = false;
  }, [bestIsHome]);

  return (
    <AppShell current="coves">
      <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full bg-background font-body text-foreground">
        <div data-el="best-poster" className="min-w-0 flex flex-col w-full">
          <CoveScene
            cove={best}
            tide={tide}
            sea={seaOf(best.swellMetres)}
            swimmer={best.shelterToday !== "exposed"}
            className="min-h-[max(55svh,29rem)] lg:min-h-[max(74svh,40rem)]"
          >
            <div className="lg:px-5 lg:pt-2">
              <div className={`${LABEL} flex flex-wrap items-baseline gap-x-2`}>
                <h1>Coves</h1>
                <span aria-hidden="true">·</span>
                <p>Best in today's wind</p>
              </div>
              <h2 className="mt-1 break-words font-display text-4xl font-extrabold uppercase leading-none sm:text-5xl lg:text-[min(11vw,10rem)]">
                {best.name}
              </h2>
              <p className="mt-2 text-base">
                {currentDay.windWords} today, <span className="whitespace-nowrap tabular-nums">{currentDay.windMph} mph</span>
              </p>
            </div>
          </CoveScene>
        </div>

        <div data-el="margin" className="min-w-0 flex flex-col w-full gap-5 p-5 lg:flex-row lg:gap-10 lg:p-10 lg:items-start">
          <div data-el="best-ticket" className="min-w-0 flex flex-col w-full lg:flex-5 lg:w-auto relative z-10 -mt-17 lg:-mt-22">
            <ShelterTicket cove={best} date={currentDay.date} />
          </div>

          <dl data-el="best-notes" className="min-w-0 flex flex-col w-full lg:flex-5 lg:w-auto divide-y divide-border">
            {notes.map((note) => (
              <div key={note.label} className="flex items-baseline gap-3 py-3 last:pb-0 lg:first:pt-0">
                <dt className={`${LABEL} w-26 shrink-0 whitespace-nowrap text-muted-foreground`}>{note.label}</dt>
                <dd className="min-w-0 flex-1 break-words text-lg leading-snug">{note.value}</dd>
              </div>
            ))}
          </dl>

          <div data-el="home-action" className="min-w-0 flex flex-col w-full gap-2 lg:flex-4 lg:w-auto">
            {bestIsHome ? (
              <div className="flex min-h-14 items-start pl-1">
                <VerdictStamp label="Your home cove" tone="primary" />
              </div>
            ) : (
              <button
                type="button"
                onClick={() => {
                  justChosen.current = true;
                  setHomeId(best.id);
                }}
                className="min-h-14 w-full rounded-sm bg-primary px-5 font-display text-lg uppercase tracking-wider text-primary-foreground ring-ring transition-colors duration-fast hover:bg-primary/90 focus-visible:ring-4"
              >
                Make it my home cove
              </button>
            )}
            <p aria-live="polite" aria-atomic="true" className="text-base text-muted-foreground">
              <a
                ref={todayRef}
                href="#/today"
                className="-mb-3 -mt-2 inline-block rounded-sm pb-3 pt-2 font-semibold text-primary underline underline-offset-8 ring-ring hover:decoration-2 focus-visible:ring-4"
              >
                Today
              </a>{" "}
              {changedHome ? `now opens on ${changedHome.name}.` : "opens on your home cove."}
            </p>
          </div>
        </div>

        <section
          data-el="others"
          aria-labelledby={othersId}
          className="min-w-0 flex flex-col w-full gap-4 p-5 lg:gap-6 lg:p-10 mb-6 lg:-mt-6 lg:mb-10"
        >
          <div data-el="others-heading" className="min-w-0 flex flex-col w-full border-t-4 border-foreground pt-4">
            <div className="flex flex-col lg:flex-row lg:items-baseline lg:justify-between lg:gap-6">
              <h2 id={othersId} className="font-display text-2xl font-bold uppercase tracking-wide">
                The other five
              </h2>
              <p className="text-base text-muted-foreground">Best shelter first</p>
            </div>
          </div>
          <div data-el="others-wall" className="min-w-0 flex flex-col w-full">
            <PosterWall coves={others} homeId={homeId} openId={openId} tide={tide} onOpen={setOpenId} />
          </div>
        </section>

        <div data-el="opened-cove" className="min-w-0 flex flex-col w-full">
          {opened && (
            <CoveSheet
              cove={opened}
              isHome={opened.id === homeId}
              tide={tide}
              onMakeHome={() => setHomeId(opened.id)}
              onClose={() => setOpenId(null)}
            />
          )}
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "cove-opened": () => <CovesPage initial="cove-opened" />,
  "home-cove-changed": () => <CovesPage initial="home-cove-changed" />,
};
