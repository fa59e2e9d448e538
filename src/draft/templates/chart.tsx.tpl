import { useState } from "react";

const months = ["Aug", "Sep", "Oct", "Nov", "Dec", "Jan", "Feb", "Mar"];
const shares = [0.42, 0.55, 0.48, 0.66, 0.6, 0.78, 0.86, 1];

export default function NAME({ title, items }: Props) {
  const [chosen, setChosen] = useState(months.length - 1);
  const amount = (index: number) => Math.round((items[0]?.amount ?? 100) * shares[index]);
  return (
    <section className="rounded-lg border bg-card p-5 text-card-foreground shadow-sm lg:p-7">
      <div className="flex items-baseline justify-between gap-4">
        <h2 className="min-w-0 font-display text-lg font-semibold wrap-anywhere">{title}</h2>
        <p className="shrink-0 text-sm text-muted-foreground tabular-nums">
          {months[chosen]}: {amount(chosen)}
        </p>
      </div>
      <div className="mt-6 flex h-64 gap-1.5 lg:gap-3">
        {months.map((month, index) => (
          <button key={month} type="button" aria-pressed={index === chosen} onClick={() => setChosen(index)} className="group flex min-w-0 flex-1 flex-col justify-end gap-2 text-xs text-muted-foreground">
            <span style={{ height: `${shares[index] * 88}%` }} className={`rounded-sm transition ${index === chosen ? "bg-primary" : "bg-primary/20 group-hover:bg-primary/40"}`} />
            {month}
          </button>
        ))}
      </div>
    </section>
  );
}
