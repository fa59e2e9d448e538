import { useState } from "react";
import AppShell from "@/components/app-shell";
import SwimTicket from "@/components/swim-ticket";
import { homeCove } from "@/data/cove";
import { currentDay } from "@/data/day";
import { currentTidePoint, tidePoints } from "@/data/tide-point";
import ConditionsNote from "./components/conditions-note";
import LivingCove from "./components/living-cove";
import TideCurve from "./components/tide-curve";

const minutes = (t: string) => Number(t.slice(0, 2)) * 60 + Number(t.slice(3, 5));

/** The tide and the sun at any minute, read between the hourly points. */
function momentAt(time: string) {
  const hours = minutes(time) / 60;
  const before = tidePoints[Math.floor(hours)] ?? currentTidePoint;
  const after = tidePoints[Math.ceil(hours)] ?? before;
  const share = hours % 1;
  const nearest = share < 0.5 ? before : after;
  return {
    heightMetres: before.heightMetres + (after.heightMetres - before.heightMetres) * share,
    sunElevationDegrees: before.sunElevationDegrees + (after.sunElevationDegrees - before.sunElevationDegrees) * share,
    light: nearest.light,
    state: nearest.state,
  };
}

const QUIET_LINK =
  "min-h-14 shrink-0 items-center whitespace-nowrap rounded-sm font-display text-lg uppercase tracking-wider text-primary underline underline-offset-8 ring-ring hover:decoration-2 focus-visible:ring-4";

export default function TodayPage({ initial }: { initial?: "looking-ahead" | "slack-water-passed" }) {
  const day = initial === "slack-water-passed" ? { ...currentDay, now: "14:10" } : currentDay;
  const [time, setTime] = useState<string | null>(initial === "looking-ahead" ? "16:20" : null);

  const shownTime = time ?? day.now;
  const shown = momentAt(shownTime);
  const passed = minutes(day.now) > minutes(day.bestEnd);
  const date = new Date(`${day.date}T12:00:00Z`)
    .toLocaleDateString("en-GB", { weekday: "long", day: "numeric", month: "long", timeZone: "UTC" })
    .replace(",", "");

  return (
    <AppShell current="today">
      <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full overflow-x-clip bg-background font-body text-foreground">
        <div data-el="poster" className="min-w-0 flex flex-col relative overflow-clip min-h-[464px] w-full lg:min-h-[530px]">
          <div data-el="picture" className="min-w-0 flex flex-col absolute left-[0%] top-[0%] w-full">
            <LivingCove
              cove={homeCove}
              time={shownTime}
              heightMetres={shown.heightMetres}
              sunElevationDegrees={shown.sunElevationDegrees}
              light={shown.light}
              sky={day.sky}
              sunrise={day.sunrise}
              sunset={day.sunset}
            />
          </div>
          <div data-el="best-time" className="min-w-0 flex flex-col relative w-full gap-1 p-5 items-start lg:max-w-[1000px] lg:gap-2 lg:p-10">
            <h1 className="flex flex-col gap-1.5">
              <span className="text-sm font-semibold uppercase tracking-widest lg:text-lg">
                {passed ? "Slack water was" : "Best time to swim"}
              </span>{" "}
              <span className="flex flex-wrap items-baseline gap-x-2 font-display text-5xl font-extrabold uppercase leading-none tabular-nums max-[360px]:text-4xl lg:flex-nowrap lg:gap-x-4 lg:text-[min(11vw,10rem)]">
                <span>{day.bestStart}</span> <span className="text-xl leading-none lg:text-5xl">to</span> <span>{day.bestEnd}</span>
              </span>
            </h1>
            <p className="text-lg leading-snug lg:text-xl">
              {passed ? (
                <>
                  <span className="block lg:inline">The tide is {momentAt(day.now).state} now.</span> Sunset is at {day.sunset}.
                </>
              ) : (
                "Slack water, around high tide"
              )}
            </p>
          </div>
        </div>

        <div data-el="caption" className="min-w-0 flex flex-col w-full items-start relative z-10 -mt-24 px-5 lg:px-10">
          <div data-el="ticket" className="min-w-0 flex flex-col w-full max-w-[280px] lg:max-w-[320px]">
            <SwimTicket place={homeCove.name} date={date} issuer="Home cove" placement="loose" />
          </div>
        </div>

        <div data-el="margin" className="min-w-0 flex flex-col w-full gap-6 p-5 pt-4 pb-2 lg:flex-row lg:gap-12 lg:p-10 lg:pt-6 lg:pb-4">
          <div data-el="tide" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto">
            <TideCurve day={day} points={tidePoints} time={time} onTimeChange={setTime} />
          </div>
          <div data-el="go" className="min-w-0 flex flex-col w-full gap-4 max-lg:contents lg:flex-none lg:w-[420px] lg:justify-between">
            <div data-el="conditions" className="min-w-0 flex flex-col w-full">
              <ConditionsNote day={day} cove={homeCove} />
              <a href="#/coves" className={`flex self-start lg:hidden ${QUIET_LINK}`}>
                See the coves
              </a>
            </div>
            <div
              data-el="start-swim"
              className="min-w-0 flex flex-col w-full sticky z-20 bg-background py-2 max-lg:-mx-5 max-lg:-mt-4 max-lg:box-content max-lg:px-5 lg:static lg:flex-row lg:gap-6 lg:py-0"
              style={{ bottom: "calc(4rem + env(safe-area-inset-bottom))" }}
            >
              <a href="#/coves" className={`hidden lg:flex ${QUIET_LINK}`}>
                See the coves
              </a>
              <a
                href="#/in-the-water"
                className="flex min-h-14 w-full items-center justify-center whitespace-nowrap rounded-sm bg-primary px-5 font-display text-lg uppercase tracking-wider text-primary-foreground ring-ring transition-colors duration-fast hover:bg-primary/90 focus-visible:ring-4"
              >
                Start swim
              </a>
            </div>
          </div>
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "looking-ahead": () => <TodayPage initial="looking-ahead" />,
  "slack-water-passed": () => <TodayPage initial="slack-water-passed" />,
};
