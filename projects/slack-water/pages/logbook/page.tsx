import { useId, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import CoveScene from "@/components/cove-scene";
import { coves, currentCove, homeCove } from "@/data/cove";
import type { CoveId } from "@/data/cove";
import { feelings } from "@/data/feeling";
import { latestSwim, swims } from "@/data/swim";
import type { Swim } from "@/data/swim";
import CoveIndex from "./components/cove-index";
import TicketPile from "./components/ticket-pile";
import WinterWave from "./components/winter-wave";

type Choice = CoveId | "all";

const DAY_MS = 86_400_000;

/** The swim just ended: the next ticket, on the day after the latest, at today's most sheltered cove. */
const justSwum: Swim = {
  ...latestSwim,
  ticketNumber: String(Number(latestSwim.ticketNumber) + 1).padStart(4, "0"),
  date: new Date(Date.parse(`${latestSwim.date}T00:00:00Z`) + DAY_MS).toISOString().slice(0, 10),
  cove: currentCove.id,
  feeling: feelings[1]?.word ?? latestSwim.feeling,
  isColdest: false,
};

const unvisitedCove = coves.find((cove) => !swims.some((swim) => swim.cove === cove.id));

export default function LogbookPage({ initial }: { initial?: "new-ticket" | "no-swims-at-cove" }) {
  const winterId = useId();
  const pile = useRef<HTMLDivElement>(null);
  const [choice, setChoice] = useState<Choice>(
    initial === "no-swims-at-cove" && unvisitedCove ? unvisitedCove.id : "all",
  );
  const [index, setIndex] = useState(0);

  const issued = initial === "new-ticket" ? justSwum : undefined;
  const all = issued ? [issued, ...swims] : swims;
  const filterCove = coves.find((cove) => cove.id === choice);
  const shown = filterCove ? all.filter((swim) => swim.cove === filterCove.id) : all;
  const top: Swim | undefined = shown[index];
  const posterCove = coves.find((cove) => cove.id === top?.cove) ?? filterCove ?? homeCove;

  const choose = (next: Choice) => {
    setChoice(next);
    setIndex(0);
    const element = pile.current;
    if (element && element.getBoundingClientRect().top < 0) {
      const still = window.matchMedia("(prefers-reduced-motion: reduce)").matches;
      element.scrollIntoView({ block: "start", behavior: still ? "auto" : "smooth" });
    }
  };

  return (
    <AppShell current="logbook">
      <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full overflow-x-clip bg-background text-foreground">
        <div data-el="poster" className="min-w-0 flex flex-col w-full">
          <CoveScene
            key={posterCove.id}
            cove={posterCove}
            sea={top?.feeling === "lumpy" ? "choppy" : "calm"}
            swimmer={Boolean(top)}
            label={top ? `A swimmer in the sea at ${posterCove.name}` : `${posterCove.name}, with nobody in the water`}
            className="min-h-100 lg:min-h-[calc(55svh_-_min(11vw,10rem)_+_var(--text-6xl,3.75rem))]"
          >
            <div className="lg:pl-11 lg:pt-4">
              <h1 className="font-display text-5xl font-extrabold uppercase leading-none lg:text-6xl">Logbook</h1>
              <p className="mt-2 font-body text-lg">
                {all.length} {all.length === 1 ? "swim" : "swims"} since October
              </p>
            </div>
          </CoveScene>
        </div>

        <div
          data-el="tickets"
          className="min-w-0 flex flex-col w-full gap-10 px-5 pb-12 lg:flex-row lg:gap-24 lg:items-start lg:px-16 lg:pb-16"
        >
          <div
            data-el="pile-side"
            className="min-w-0 flex flex-col w-full gap-4 relative z-10 -mt-12 max-w-md lg:max-w-none lg:flex-none lg:w-[540px]"
          >
            <div ref={pile} data-el="pile" className="min-w-0 flex flex-col w-full scroll-mt-5">
              <TicketPile
                swims={shown}
                coves={coves}
                index={index}
                onIndexChange={setIndex}
                filterCove={filterCove}
                newTicketNumber={issued?.ticketNumber}
                onShowAll={() => choose("all")}
              />
            </div>
          </div>
          <div data-el="filter" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto lg:pt-10">
            <CoveIndex coves={coves} swims={all} value={choice} onChange={choose} />
          </div>
        </div>

        <section data-el="winter" aria-labelledby={winterId} className="min-w-0 flex flex-col w-full gap-4 lg:gap-5">
          <div data-el="winter-heading" className="min-w-0 flex flex-col w-full px-5 lg:px-16">
            <div className="flex flex-col gap-1 border-t-4 border-foreground pt-3 lg:flex-row lg:items-baseline lg:justify-between">
              <h2 id={winterId} className="font-display text-2xl font-bold uppercase tracking-wide">
                The winter so far
              </h2>
              <p className="font-body text-lg text-muted-foreground">Water temperature at each swim</p>
            </div>
          </div>
          <div data-el="wave" className="min-w-0 flex flex-col w-full">
            <WinterWave swims={all} coves={coves} highlightCove={filterCove?.id} currentTicketNumber={top?.ticketNumber} />
          </div>
        </section>
      </div>
    </AppShell>
  );
}

export const States = {
  "new-ticket": () => <LogbookPage initial="new-ticket" />,
  "no-swims-at-cove": () => <LogbookPage initial="no-swims-at-cove" />,
};
