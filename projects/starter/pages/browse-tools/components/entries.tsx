// A draft, made by rule from the brief's own words.

import { useState } from "react";
import { Search } from "lucide-react";

export interface Item {
  title: string;
  detail: string;
  status?: string;
  updated?: string;
  amount?: number;
}

export interface Props {
  title: string;
  items: Item[];
}

const dots: Record<string, string> = { Active: "bg-primary", Planned: "bg-warning", Done: "bg-success" };
const day = new Intl.DateTimeFormat("en", { day: "numeric", month: "short", timeZone: "UTC" });

export default function EntriesBlock({ title, items }: Props) {
  const [query, setQuery] = useState("");
  const [status, setStatus] = useState("All");
  const shown = items.filter(
    (item) => (status === "All" || (item.status ?? "Active") === status) && `${item.title} ${item.detail}`.toLowerCase().includes(query.toLowerCase()),
  );
  return (
    <section aria-label={title} className="rounded-lg border bg-card text-card-foreground shadow-sm">
      <div className="flex flex-wrap items-center gap-3 border-b p-4">
        <label className="flex min-w-0 flex-1 basis-56 items-center gap-2 rounded-md border px-3 focus-within:border-ring">
          <Search aria-hidden className="size-4 shrink-0 text-muted-foreground" />
          <input type="search" aria-label="Search" placeholder="Search" value={query} onChange={(event) => setQuery(event.target.value)} className="h-9 w-full text-sm outline-none" />
        </label>
        <div className="flex rounded-md bg-muted p-0.5">
          {["All", ...Object.keys(dots)].map((option) => (
            <button
              key={option}
              type="button"
              aria-pressed={option === status}
              onClick={() => setStatus(option)}
              className={`rounded-md px-3 py-1.5 text-sm font-medium ${option === status ? "bg-card shadow-sm" : "text-muted-foreground hover:text-foreground"}`}
            >
              {option}
            </button>
          ))}
        </div>
      </div>
      {shown.length === 0 && <p className="px-5 py-20 text-center text-muted-foreground">{items.length === 0 ? "Nothing here yet." : "Nothing matches."}</p>}
      <ul className="divide-y">
        {shown.map((item, index) => (
          <li key={index} className="flex items-baseline gap-6 px-5 py-4">
            <div className="min-w-0 flex-1">
              <p className="font-medium wrap-anywhere">{item.title}</p>
              {item.detail && <p className="mt-0.5 line-clamp-2 text-sm wrap-anywhere text-muted-foreground">{item.detail}</p>}
            </div>
            <span className="flex w-18 shrink-0 items-center gap-2 text-sm">
              <span className={`size-2 shrink-0 rounded-full ${dots[item.status ?? "Active"]}`} />
              {item.status ?? "Active"}
            </span>
            {item.updated && <span className="hidden w-14 text-right text-sm text-muted-foreground tabular-nums lg:block">{day.format(new Date(item.updated))}</span>}
          </li>
        ))}
      </ul>
    </section>
  );
}

export function Preview() {
  const items: Item[] = [
    { title: "Cordless drill", detail: "18 V with two batteries, at number 14", amount: 77 },
    { title: "Extension ladder", detail: "Reaches a second-floor gutter, and takes two to carry", amount: 114 },
    { title: "Pressure washer", detail: "With a patio head and ten metres of hose", amount: 151 },
    { title: "Hedge trimmer", detail: "Quiet enough for a Sunday morning", amount: 188 },
    { title: "Tile cutter", detail: "Manual, for tiles up to 60 cm", amount: 225 },
  ];
  return (
    <div className="max-w-4xl">
      <EntriesBlock title={"Browse tools"} items={items} />
    </div>
  );
}
