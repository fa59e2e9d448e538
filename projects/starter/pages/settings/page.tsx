// A draft, made by rule from the brief's own words.

import AppShell from "@/components/app-shell";
import { records } from "@/data/settings";
import ChoicesBlock from "./components/choices";

interface Line {
  title: string;
  detail: string;
}

const sampled = (lines: Line[]) => lines.map((line, index) => ({ ...records[index % records.length], ...line }));

const itemsOfChoices = sampled([
  { title: "Return reminders", detail: "A message on the evening before a tool is due" },
  { title: "New tools nearby", detail: "A weekly note of what has been added" },
  { title: "Show my house number", detail: "Otherwise it is shared only once a loan is agreed" },
]);

export default function Page({ empty = false }: { empty?: boolean }) {
  return (
    <AppShell current="settings">
      <div data-el="page" className="min-w-0 flex flex-col mx-auto w-full gap-7 p-5 lg:max-w-[1160px] lg:gap-8 lg:p-12">
        <div data-el="heading" className="min-w-0 flex flex-col w-full">
          <header className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3">
            <div className="min-w-0 flex-1 basis-72">
              <h1 className="font-display text-3xl lg:text-4xl font-semibold tracking-tight wrap-anywhere">{"Settings"}</h1>
            </div>
          </header>
        </div>
        <div data-el="choices" className="min-w-0 flex flex-col w-full">
          <ChoicesBlock title={"Settings"} items={empty ? [] : itemsOfChoices} />
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
};
