// A draft, made by rule from the brief's own words.

import { ArrowRight } from "lucide-react";
import AppShell from "@/components/app-shell";
import { records } from "@/data/borrowing-overview";
import FiguresBlock from "./components/figures";
import NotesBlock from "./components/notes";
import TrendBlock from "./components/trend";

interface Line {
  title: string;
  detail: string;
}

const sampled = (lines: Line[]) => lines.map((line, index) => ({ ...records[index % records.length], ...line }));

const itemsOfFigures = sampled([
  { title: "Loans this month", detail: "Tools that changed hands" },
  { title: "Days on loan", detail: "Added up over every tool" },
  { title: "Pounds saved", detail: "What hiring them would have cost" },
]);

const itemsOfTrend = sampled([
  { title: "Loans this month", detail: "Tools that changed hands" },
]);

const itemsOfNotes = sampled([
  { title: "Loans this month", detail: "Tools that changed hands" },
  { title: "Days on loan", detail: "Added up over every tool" },
  { title: "Pounds saved", detail: "What hiring them would have cost" },
]);

export default function Page({ empty = false }: { empty?: boolean }) {
  return (
    <AppShell current="borrowing-overview">
      <div data-el="page" className="min-w-0 flex flex-col mx-auto w-full gap-7 p-5 lg:max-w-[1160px] lg:gap-8 lg:p-12">
        <div data-el="heading" className="min-w-0 flex flex-col w-full">
          <header className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3">
            <div className="min-w-0 flex-1 basis-72">
              <h1 className="font-display text-3xl lg:text-4xl font-semibold tracking-tight wrap-anywhere">{"Borrowing overview"}</h1>
              <p className="mt-2 max-w-2xl text-pretty wrap-anywhere text-muted-foreground">{"What is out, what is due, and how much the street has shared."}</p>
            </div>
            <a href="#/add-a-tool" className="flex items-center gap-1.5 py-1 text-sm font-medium wrap-anywhere text-primary hover:underline lg:mt-2">
              {"Add a tool"} <ArrowRight aria-hidden className="size-4 shrink-0" />
            </a>
          </header>
        </div>
        <div data-el="figures" className="min-w-0 flex flex-col w-full">
          <FiguresBlock title={"At a glance"} items={empty ? [] : itemsOfFigures} />
        </div>
        <div data-el="main" className="min-w-0 flex flex-col w-full gap-8 lg:flex-row lg:gap-12 lg:items-start">
          <div data-el="trend" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto">
            <TrendBlock title={"Loans this month"} items={empty ? [] : itemsOfTrend} />
          </div>
          <div data-el="notes" className="min-w-0 flex flex-col w-full lg:flex-none lg:w-[300px]">
            <NotesBlock title={"Good to know"} items={empty ? [] : itemsOfNotes} />
          </div>
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
};
