// A draft, made by rule from the brief's own words.

import { ArrowRight } from "lucide-react";
import AppShell from "@/components/app-shell";
import { records } from "@/data/add-a-tool";
import FormBlock from "./components/form";
import NotesBlock from "./components/notes";

interface Line {
  title: string;
  detail: string;
}

const sampled = (lines: Line[]) => lines.map((line, index) => ({ ...records[index % records.length], ...line }));

const itemsOfForm = sampled([
  { title: "Title", detail: "" },
  { title: "Date", detail: "" },
  { title: "Notes", detail: "" },
]);

const itemsOfNotes = sampled([
  { title: "Say what it is", detail: "The make, the size, and what comes with it" },
  { title: "Say when it is free", detail: "Loans last three days unless you choose otherwise" },
]);

export default function Page({ empty = false }: { empty?: boolean }) {
  return (
    <AppShell current="add-a-tool">
      <div data-el="page" className="min-w-0 flex flex-col mx-auto w-full gap-7 p-5 lg:max-w-[1160px] lg:gap-8 lg:p-12">
        <div data-el="heading" className="min-w-0 flex flex-col w-full">
          <header className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3">
            <div className="min-w-0 flex-1 basis-72">
              <h1 className="font-display text-3xl lg:text-4xl font-semibold tracking-tight wrap-anywhere">{"Add a tool"}</h1>
              <p className="mt-2 max-w-2xl text-pretty wrap-anywhere text-muted-foreground">{"Offer something of your own in under a minute."}</p>
            </div>
            <a href="#/how-it-works" className="flex items-center gap-1.5 py-1 text-sm font-medium wrap-anywhere text-primary hover:underline lg:mt-2">
              {"How it works"} <ArrowRight aria-hidden className="size-4 shrink-0" />
            </a>
          </header>
        </div>
        <div data-el="main" className="min-w-0 flex flex-col w-full gap-8 lg:flex-row lg:gap-12 lg:items-start">
          <div data-el="form" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto">
            <FormBlock title={"Save"} items={empty ? [] : itemsOfForm} />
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
