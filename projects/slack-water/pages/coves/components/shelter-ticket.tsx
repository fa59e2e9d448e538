import VerdictStamp from "@/components/verdict-stamp";
import { currentCove } from "@/data/cove";
import type { Cove } from "@/data/cove";
import { currentDay } from "@/data/day";

/**
 * Draws its own surface, tilt, shadow and rise, but no heading and no margin: the page pulls it over
 * the poster's foot. It prints Shelter and Walk only, so the page adds the name, Way in and Watch for.
 */
export interface Props {
  cove: Cove;
  /** ISO date of the day, e.g. "2026-01-13". */
  date: string;
  /** Goes on the untilted, `relative` wrapper, for placing it (e.g. `-mt-12`). */
  className?: string;
}

const LABEL = "font-body text-sm font-semibold uppercase tracking-widest text-muted-foreground";

function ticketDate(iso: string): string {
  const day = new Date(`${iso.slice(0, 10)}T00:00:00Z`);
  if (Number.isNaN(day.getTime())) return iso;
  return day.toLocaleDateString("en-GB", { day: "2-digit", month: "short", year: "2-digit", timeZone: "UTC" });
}

export default function ShelterTicket({ cove, date, className = "" }: Props) {
  const verdict = cove.shelterToday.charAt(0).toUpperCase() + cove.shelterToday.slice(1);

  return (
    <div className={`relative motion-safe:animate-rise ${className}`}>
      <div
        role="group"
        aria-label={`Day return to ${cove.name}`}
        className="flex -rotate-2 rounded-sm bg-card font-body text-card-foreground shadow-md"
      >
        <div className="min-w-0 flex-1 p-4 xl:p-5">
          <p className="flex items-baseline justify-between gap-3 border-b border-border pb-2 text-xs uppercase text-muted-foreground">
            <span className="font-semibold tracking-widest">Day return</span>
            <time dateTime={date} className="whitespace-nowrap font-mono tabular-nums">
              {ticketDate(date)}
            </time>
          </p>

          <dl className="mt-3 flex flex-wrap items-center gap-x-2 gap-y-2 xl:mt-4 xl:gap-x-5 xl:gap-y-3">
            <dt className={LABEL}>Shelter</dt>
            <dd className="flex py-1">
              <VerdictStamp
                label={verdict}
                tone={cove.shelterToday === "sheltered" ? "success" : "ink"}
                size={verdict.length > 10 ? "sm" : "md"}
              />
            </dd>
            <dd className="w-full min-w-0 break-words text-lg leading-snug">{cove.shelterNote}</dd>
          </dl>
        </div>

        <dl className="flex w-20 shrink-0 flex-col items-center justify-center gap-2 border-l-2 border-dashed border-input py-4 text-center xl:w-30">
          <dt className={LABEL}>Walk</dt>
          <dd className="flex flex-col items-center">
            <span className="font-display text-4xl font-extrabold leading-none tabular-nums lg:text-5xl">{cove.walkMinutes}</span>{" "}
            <span className="text-base text-muted-foreground">min</span>
          </dd>
        </dl>
      </div>
    </div>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-lg bg-background pb-10">
      <div aria-hidden="true" className="h-28 bg-art-4" />
      <div className="px-5 lg:px-7">
        <ShelterTicket cove={currentCove} date={currentDay.date} className="-mt-12" />
      </div>
    </div>
  );
}
