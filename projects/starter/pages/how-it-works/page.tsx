// A draft, made by rule from the brief's own words.

import { ArrowRight } from "lucide-react";
import AppShell from "@/components/app-shell";
import { records } from "@/data/how-it-works";
import ArticleBlock from "./components/article";

interface Line {
  title: string;
  detail: string;
}

const sampled = (lines: Line[]) => lines.map((line, index) => ({ ...records[index % records.length], ...line }));

const itemsOfArticle = sampled([
  { title: "Ask first", detail: "The owner confirms each loan, and can always say no" },
  { title: "Bring it back as you found it", detail: "Clean, charged and on time" },
  { title: "Own up", detail: "If something breaks, tell the owner that day and settle it between you" },
  { title: "Like a well-kept workshop: green", detail: "" },
]);

export default function Page({ empty = false }: { empty?: boolean }) {
  return (
    <AppShell current="how-it-works">
      <div data-el="page" className="min-w-0 flex flex-col mx-auto w-full gap-7 p-5 lg:max-w-[1160px] lg:gap-8 lg:p-12">
        <div data-el="heading" className="min-w-0 flex flex-col w-full">
          <header className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3">
            <div className="min-w-0 flex-1 basis-72">
              <h1 className="font-display text-3xl lg:text-4xl font-semibold tracking-tight wrap-anywhere">{"How it works"}</h1>
              <p className="mt-2 max-w-2xl text-pretty wrap-anywhere text-muted-foreground">{"Three rules keep the shed going."}</p>
            </div>
            <a href="#/settings" className="flex items-center gap-1.5 py-1 text-sm font-medium wrap-anywhere text-primary hover:underline lg:mt-2">
              {"Settings"} <ArrowRight aria-hidden className="size-4 shrink-0" />
            </a>
          </header>
        </div>
        <div data-el="article" className="min-w-0 flex flex-col w-full">
          <ArticleBlock title={"How it works"} items={empty ? [] : itemsOfArticle} />
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
};
