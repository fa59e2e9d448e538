import type { Cove } from "@/data/cove";
import type { Day } from "@/data/day";
import { homeCove } from "@/data/cove";
import { currentDay } from "@/data/day";

/** Bare on the paper. Draws its own 4px top rule and a screen-reader-only h2. Not interactive. */
export interface Props {
  /** Gives the water temperature and the wind. */
  day: Day;
  /** Gives the swell and the advice, which sits on a warning band when the cove is exposed. */
  cove: Cove;
}

const LABEL = "font-body text-sm font-semibold uppercase tracking-widest text-muted-foreground";
const FIGURE = "whitespace-nowrap font-display text-2xl font-extrabold tabular-nums @xs:text-3xl";
const UNIT = "font-body text-base font-semibold leading-none";

export default function ConditionsNote({ day, cove }: Props) {
  const exposed = cove.shelterToday === "exposed";
  return (
    <section className="@container w-full border-t-4 border-foreground text-foreground">
      <h2 className="sr-only">Conditions at {cove.name}</h2>
      <dl className="flex flex-wrap justify-between gap-x-4 gap-y-2 py-2.5">
        <div>
          <dt className={LABEL}>Water</dt>
          <dd className={FIGURE}>
            {day.waterTempC.toFixed(1)}
            <span className={UNIT}>°C</span>
          </dd>
        </div>
        <div>
          <dt className={LABEL}>Swell</dt>
          <dd className={FIGURE}>
            {cove.swellMetres.toFixed(1)}
            <span className={UNIT}> m</span>
          </dd>
        </div>
        <div>
          <dt className={LABEL}>Wind</dt>
          <dd className={FIGURE}>
            {day.windFrom} {day.windMph}
            <span className={UNIT}> mph</span>
          </dd>
        </div>
      </dl>
      {cove.advice && (
        <p
          className={
            exposed
              ? "break-words bg-warning px-4 py-3 font-body text-lg text-warning-foreground"
              : "text-pretty break-words border-t border-border pt-2.5 font-body text-lg"
          }
        >
          {exposed && <strong className="font-semibold">Exposed today. </strong>}
          {cove.advice}
        </p>
      )}
    </section>
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-115 bg-background p-5">
      <ConditionsNote day={currentDay} cove={homeCove} />
    </div>
  );
}
