// A draft, made by rule from the brief's own words.

import { ArrowRight } from "lucide-react";
import AppShell from "@/components/app-shell";
import { records } from "@/data/browse-tools";
import EntriesBlock from "./components/entries";

interface Line {
  title: string;
  detail: string;
}

const sampled = (lines: Line[]) => lines.map((line, index) => ({ ...records[index % records.length], ...line }));

const itemsOfEntries = sampled([
  { title: "Cordless drill", detail: "18 V with two batteries, at number 14" },
  { title: "Extension ladder", detail: "Reaches a second-floor gutter, and takes two to carry" },
  { title: "Pressure washer", detail: "With a patio head and ten metres of hose" },
  { title: "Hedge trimmer", detail: "Quiet enough for a Sunday morning" },
  { title: "Tile cutter", detail: "Manual, for tiles up to 60 cm" },
]);

export default function Page({ empty = false }: { empty?: boolean }) {
  return (
    <AppShell current="browse-tools">
      <div data-el="page" className="min-w-0 flex flex-col mx-auto w-full gap-7 p-5 lg:max-w-[1160px] lg:gap-8 lg:p-12">
        <div data-el="heading" className="min-w-0 flex flex-col w-full">
          <header className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3">
            <div className="min-w-0 flex-1 basis-72">
              <h1 className="font-display text-3xl lg:text-4xl font-semibold tracking-tight wrap-anywhere">{"Browse tools"}</h1>
              <p className="mt-2 max-w-2xl text-pretty wrap-anywhere text-muted-foreground">{"Everything that can be borrowed within a short walk."}</p>
            </div>
            <a href="#/borrowing-overview" className="flex items-center gap-1.5 py-1 text-sm font-medium wrap-anywhere text-primary hover:underline lg:mt-2">
              {"Borrowing overview"} <ArrowRight aria-hidden className="size-4 shrink-0" />
            </a>
          </header>
        </div>
        <div data-el="entries" className="min-w-0 flex flex-col w-full">
          <EntriesBlock title={"Browse tools"} items={empty ? [] : itemsOfEntries} />
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "empty": () => <Page empty />,
};
