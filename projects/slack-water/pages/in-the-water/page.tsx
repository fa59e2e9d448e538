import { useEffect, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import { coves, homeCove } from "@/data/cove";
import { currentSwim } from "@/data/current-swim";
import type { SwimStage } from "@/data/current-swim";
import { currentDay } from "@/data/day";
import { feelings } from "@/data/feeling";
import type { FeelingWord } from "@/data/feeling";
import FeelingChoice from "./components/feeling-choice";
import LimitRule from "./components/limit-rule";
import SwimClock from "./components/swim-clock";
import UnderwaterView from "./components/underwater-view";

const logbook = { href: "#/logbook" };

function stageAt(seconds: number): SwimStage {
  if (seconds >= currentDay.limitMinutes * 60) return "past-limit";
  if (seconds >= currentDay.warnAtMinutes * 60) return "nearing-limit";
  return "within-limit";
}

export default function InTheWaterPage({ initial }: { initial?: "nearing-limit" | "ended" }) {
  const cove = coves.find((c) => c.id === currentSwim.cove) ?? homeCove;
  const opensAt = initial === "nearing-limit" ? currentDay.warnAtMinutes * 60 + 24 : currentSwim.elapsedSeconds;

  const [seconds, setSeconds] = useState(opensAt);
  const [ended, setEnded] = useState(initial === "ended");
  const [feeling, setFeeling] = useState<FeelingWord | null>(currentSwim.feeling);
  const endedAt = useRef<number | null>(null);
  const felt = useRef<HTMLDivElement>(null);

  // Read real time rather than counting ticks, so the clock stays true if the tab is put in the background.
  useEffect(() => {
    if (ended) return;
    const from = performance.now();
    const timer = window.setInterval(() => setSeconds(opensAt + Math.floor((performance.now() - from) / 1000)), 250);
    return () => window.clearInterval(timer);
  }, [ended, opensAt]);

  useEffect(() => {
    if (ended && endedAt.current !== null) felt.current?.focus();
  }, [ended]);

  const stage: SwimStage = ended ? "ended" : stageAt(seconds);
  const past = stage === "past-limit";

  function endSwim() {
    endedAt.current = performance.now();
    setEnded(true);
  }

  function issueTicket(word: FeelingWord | null) {
    // A double tap on "End swim" must not choose the word that appears under the finger.
    if (endedAt.current !== null && performance.now() - endedAt.current < 500) return;
    setFeeling(word);
    window.location.hash = logbook.href;
  }

  return (
    <AppShell current="in-the-water">
      <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full bg-background text-foreground">
        <div data-el="poster" className="min-w-0 flex flex-col relative overflow-clip min-h-[470px] w-full lg:min-h-[620px]">
          <div data-el="picture" className="min-w-0 flex flex-col absolute left-[0%] top-[0%] w-full">
            <UnderwaterView sky={currentDay.sky} swellMetres={cove.swellMetres} settled={ended} coveName={cove.name} />
          </div>

          <div data-el="sky-text" className="min-w-0 flex flex-col relative w-full gap-1 p-5 items-start lg:p-12 lg:pt-8">
            <div data-el="place" className="min-w-0 flex flex-col w-full items-start lg:w-fit">
              <div className="flex flex-col lg:flex-row lg:items-baseline lg:gap-5">
                <h1 className="font-display text-2xl font-bold uppercase tracking-wide">{ended ? "Out of the water" : "In the water"}</h1>
                <p className="font-body text-lg">
                  {cove.name}, since <time className="tabular-nums">{currentSwim.startedAt}</time>
                </p>
              </div>
            </div>
            <div data-el="clock" className="min-w-0 flex flex-col w-full items-start lg:w-fit">
              <SwimClock elapsedSeconds={seconds} ended={ended} />
            </div>
          </div>

          {(stage === "nearing-limit" || past) && (
            <p
              role="alert"
              className={`absolute inset-x-0 bottom-0 flex h-18 items-center px-5 font-display text-4xl font-extrabold uppercase leading-none lg:h-22 lg:px-12 lg:text-5xl ${
                past ? "bg-destructive text-destructive-foreground" : "bg-warning text-warning-foreground"
              }`}
            >
              {past ? "Come out now" : "Head in now"}
            </p>
          )}
        </div>

        <div data-el="margin" className="min-w-0 flex flex-col w-full p-4 px-5 lg:p-7 lg:px-12">
          {ended ? (
            <div data-el="felt" ref={felt} tabIndex={-1} style={{ outline: "none" }} className="min-w-0 flex flex-col w-full">
              <FeelingChoice
                feelings={feelings}
                ticketNumber={currentSwim.ticketNumber}
                selected={feeling}
                onChoose={issueTicket}
                onSkip={() => issueTicket(null)}
              />
            </div>
          ) : (
            <div
              data-el="running"
              className="min-w-0 flex flex-col w-full gap-2 border-t-4 border-foreground pt-2 lg:flex-row lg:gap-16 lg:items-center lg:pt-4"
            >
              <div data-el="limit" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto">
                <LimitRule day={currentDay} elapsedSeconds={seconds} stage={stage} />
              </div>
              <div
                data-el="end"
                className="min-w-0 flex flex-col w-full sticky bottom-[calc(4.5rem+env(safe-area-inset-bottom))] z-10 lg:static lg:flex-none lg:w-[380px]"
              >
                <button
                  type="button"
                  onClick={endSwim}
                  className="min-h-16 w-full touch-manipulation rounded-sm bg-primary px-5 font-display text-2xl uppercase tracking-wider text-primary-foreground ring-ring transition duration-fast ease-standard hover:brightness-110 focus-visible:ring-4 active:brightness-90 lg:min-h-24"
                >
                  End swim
                </button>
              </div>
            </div>
          )}
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "nearing-limit": () => <InTheWaterPage initial="nearing-limit" />,
  ended: () => <InTheWaterPage initial="ended" />,
};
