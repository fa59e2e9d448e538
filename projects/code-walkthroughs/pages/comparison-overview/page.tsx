import { useEffect, useState } from "react";
import { GitCompare } from "lucide-react";
import AppShell from "@/components/app-shell";
import StatusLamp from "@/components/status-lamp";
import { changes, currentChange } from "@/data/change";
import type { FunctionChange } from "@/data/change";
import { currentComparison } from "@/data/comparison";
import { files } from "@/data/file";
import { functions } from "@/data/function";
import type { Verdict } from "@/data/function";
import { paths } from "@/data/path";
import AffectedPathRegister from "./components/affected-path-register";
import ChangeDiffPanel from "./components/change-diff-panel";
import ChangeRegister from "./components/change-register";

type Initial = "default" | "removed-function" | "all-changes-reviewed";

const WALKTHROUGH = "#/walkthrough-node";

const ranked = changes
  .filter((change) => change.comparison === currentComparison.id)
  .sort((a, b) => a.riskRank - b.riskRank);
const functionsById = new Map(functions.map((fn) => [fn.id, fn]));
const filesById = new Map(files.map((file) => [file.id, file]));

const TALLIES: Verdict[] = ["approved", "rejected", "queried"];

/** Verdicts by function id. A finished review also settles every changed function that is still open. */
function verdictsFor(finished: boolean) {
  const verdicts = new Map<string, Verdict>(functions.map((fn) => [fn.id, fn.verdict]));
  if (!finished) return verdicts;

  let queried = false;
  for (const change of ranked) {
    const fn = functionsById.get(change.function);
    if (!fn || fn.verdict !== "none") continue;
    if (change.id === currentChange.id || fn.checks.some((check) => check.result === "fail")) {
      verdicts.set(fn.id, "rejected");
    } else if (!queried) {
      verdicts.set(fn.id, "queried");
      queried = true;
    } else {
      verdicts.set(fn.id, "approved");
    }
  }
  return verdicts;
}

function Figure({ value }: { value: number }) {
  return <span className="font-mono font-medium tabular-nums text-foreground">{value}</span>;
}

export default function ComparisonOverviewPage({ initial = "default" }: { initial?: Initial }) {
  const [verdicts] = useState(() => verdictsFor(initial === "all-changes-reviewed"));
  const [selectedId, setSelectedId] = useState(() => {
    const opening = initial === "removed-function" ? ranked.find((change) => change.kind === "removed") : ranked[0];
    return (opening ?? currentChange).id;
  });

  const { baseRef, headRef, changedCount, addedCount, removedCount, affectedPathCount } = currentComparison;
  const selected = ranked.find((change) => change.id === selectedId) ?? currentChange;

  const verdictOf = (change: FunctionChange): Verdict | null =>
    change.kind === "removed" ? null : (verdicts.get(change.function) ?? "none");

  const items = ranked.map((change) => ({
    change,
    fileName: filesById.get(change.file)?.name ?? "",
    verdict: verdictOf(change),
  }));
  const allReviewed = items.length > 0 && items.every((item) => item.verdict !== "none");

  const affected = selected.affectedPaths.flatMap(({ path: pathId, openAt }) => {
    const path = paths.find((candidate) => candidate.id === pathId);
    if (!path) return [];
    const callerId = path.steps.find((step) => step.function === openAt)?.calledBy ?? "";
    return [
      {
        id: path.id,
        name: path.name,
        kind: path.kind,
        steps: path.steps.map((step) => ({
          id: step.function,
          name: functionsById.get(step.function)?.name ?? step.function,
          state: verdicts.get(step.function) ?? "none",
        })),
        openAtId: openAt,
        calledBy: functionsById.get(callerId)?.name ?? "",
        href: WALKTHROUGH,
      },
    ];
  });
  const hasPath = affected.length > 0;

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      const target = event.target instanceof Element ? event.target : null;
      if (target?.closest("input, textarea, select, nav")) return;

      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        event.preventDefault();
        const step = event.key === "ArrowDown" ? 1 : -1;
        setSelectedId((id) => ranked[ranked.findIndex((change) => change.id === id) + step]?.id ?? id);
      } else if (event.key === "Enter" && hasPath) {
        const control = target?.closest("a, button");
        if (control && !control.hasAttribute("data-change-id")) return;
        event.preventDefault();
        window.location.hash = WALKTHROUGH;
      }
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [hasPath]);

  return (
    <AppShell current="comparison-overview">
      <div
        data-el="root"
        className="min-w-0 flex flex-col mx-auto w-full bg-background font-body text-foreground lg:min-h-dvh"
      >
        <header
          data-el="header"
          className="min-w-0 flex flex-col w-full gap-2 p-4 items-start lg:flex-row lg:gap-6 lg:items-center lg:justify-between border-b border-border"
        >
          <div data-el="title" className="min-w-0 flex flex-col w-full gap-1 items-start lg:flex-1 lg:w-auto">
            <h1 className="max-w-full break-words font-display text-xl font-semibold lg:text-2xl">
              {headRef} <span className="font-normal text-muted-foreground">against</span> {baseRef}
            </h1>
            <p className="text-sm text-muted-foreground">
              <Figure value={changedCount} /> {changedCount === 1 ? "function" : "functions"} changed,{" "}
              <Figure value={addedCount} /> added and <Figure value={removedCount} /> removed,{" "}
              <span className="whitespace-nowrap">
                affecting <Figure value={affectedPathCount} /> {affectedPathCount === 1 ? "path" : "paths"}
              </span>
            </p>
            {allReviewed && (
              <p className="flex flex-wrap items-center gap-x-3 gap-y-0.5 text-sm text-muted-foreground">
                <span className="w-full font-medium text-foreground lg:w-auto">
                  Every added or changed function has a verdict:
                </span>{" "}
                {TALLIES.map((verdict, index) => (
                  <span key={verdict} className="inline-flex items-center gap-2 whitespace-nowrap">
                    <span aria-hidden="true" className="flex shrink-0">
                      <StatusLamp state={verdict} hideLabel />
                    </span>
                    <span>
                      <Figure value={items.filter((item) => item.verdict === verdict).length} /> {verdict}
                      {index < TALLIES.length - 1 ? ", " : "."}
                    </span>
                  </span>
                ))}
              </p>
            )}
          </div>
          <div data-el="change-refs" className="min-w-0 flex flex-col w-fit items-start lg:items-end">
            <a
              href="#/comparison-setup"
              className="relative inline-flex h-8 items-center gap-2 whitespace-nowrap rounded-sm border border-input bg-secondary px-3 text-sm font-medium text-secondary-foreground ring-ring after:absolute after:inset-x-0 after:-inset-y-2 hover:bg-muted hover:text-foreground focus-visible:ring-2 lg:after:hidden"
            >
              <GitCompare aria-hidden="true" strokeWidth={1.5} className="size-4 shrink-0" />
              Change refs
            </a>
          </div>
        </header>

        <div data-el="body" className="min-w-0 flex flex-col w-full lg:flex-row lg:flex-1">
          <div
            data-el="changes"
            className="min-w-0 flex flex-col w-full lg:flex-none lg:w-[344px] border-b border-border lg:border-b-0 lg:border-r"
          >
            <ChangeRegister items={items} selectedId={selected.id} onSelect={setSelectedId} />
          </div>

          <div data-el="detail" className="min-w-0 flex flex-col w-full gap-6 p-4 lg:flex-1 lg:w-auto lg:gap-5">
            <div data-el="diff" className="min-w-0 flex flex-col w-full">
              <ChangeDiffPanel
                change={selected}
                filePath={filesById.get(selected.file)?.path ?? ""}
                baseRef={baseRef}
                headRef={headRef}
                verdict={verdictOf(selected)}
              />
            </div>
            <div data-el="paths" className="min-w-0 flex flex-col w-full">
              <AffectedPathRegister paths={affected} removed={selected.kind === "removed"} />
            </div>
          </div>
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "removed-function": () => <ComparisonOverviewPage initial="removed-function" />,
  "all-changes-reviewed": () => <ComparisonOverviewPage initial="all-changes-reviewed" />,
};
