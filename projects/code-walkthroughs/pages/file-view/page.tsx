import { useEffect, useMemo, useState } from "react";
import { ArrowLeft } from "lucide-react";
import AppShell from "@/components/app-shell";
import StatusLamp from "@/components/status-lamp";
import { currentFile, files } from "@/data/file";
import type { SourceFile } from "@/data/file";
import { functions } from "@/data/function";
import type { CodeFunction } from "@/data/function";
import { paths } from "@/data/path";
import FileOutline from "./components/file-outline";
import FileSourcePanel from "./components/file-source-panel";
import WalkthroughLaunch from "./components/walkthrough-launch";

type Initial = "default" | "fully-reviewed" | "not-begun";

const WALKTHROUGH_HREF = "#/walkthrough-node";
const FILES_HREF = "#/file-browser";
const FIGURE = "font-mono font-medium tabular-nums text-foreground";

const TALLY = [{ verdict: "approved" }, { verdict: "rejected" }, { verdict: "queried" }] as const;

const functionsById = new Map(functions.map((fn) => [fn.id, fn] as const));

function functionsOf(file: SourceFile): CodeFunction[] {
  return file.functions.flatMap((id) => {
    const fn = functionsById.get(id);
    return fn ? [fn] : [];
  });
}

function fileFor(initial: Initial): SourceFile {
  if (initial === "not-begun") {
    return files.find((file) => functionsOf(file).every((fn) => fn.verdict === "none")) ?? currentFile;
  }
  if (initial === "fully-reviewed") {
    // Of the finished files, the one with the most kinds of verdict tells most.
    const kinds = (file: SourceFile) => new Set(functionsOf(file).map((fn) => fn.verdict)).size;
    const finished = files.filter((file) => functionsOf(file).every((fn) => fn.verdict !== "none"));
    return finished.sort((a, b) => kinds(b) - kinds(a) || b.lineCount - a.lineCount)[0] ?? currentFile;
  }
  return currentFile;
}

function openWalkthrough() {
  window.location.hash = WALKTHROUGH_HREF;
}

export default function FileViewPage({ initial = "default" }: { initial?: Initial }) {
  const file = useMemo(() => fileFor(initial), [initial]);
  const list = useMemo(() => functionsOf(file), [file]);
  const [chosenId, setChosenId] = useState("");

  const selected = list.find((fn) => fn.id === chosenId) ?? list.find((fn) => fn.verdict === "none") ?? list[0];
  const selectedId = selected?.id ?? "";

  const reviewed = list.filter((fn) => fn.verdict !== "none").length;
  const complete = list.length > 0 && reviewed === list.length;
  const tally = TALLY.map((item) => ({
    ...item,
    count: list.filter((fn) => fn.verdict === item.verdict).length,
  })).filter((item) => item.count > 0);

  const holding = paths.filter((item) => item.steps.some((step) => step.function === selectedId));
  const path = holding.find((item) => item.recommended) ?? holding[0];
  const steps = (path?.steps ?? []).flatMap((step) => {
    const fn = functionsById.get(step.function);
    return fn ? [{ id: fn.id, name: fn.name, verdict: fn.verdict }] : [];
  });
  const launch = {
    functionName: selected?.name ?? file.name,
    pathName: path?.name ?? "",
    steps,
    stepNumber: steps.findIndex((step) => step.id === selectedId) + 1,
    href: WALKTHROUGH_HREF,
  };

  useEffect(() => {
    function handleKeyDown(event: KeyboardEvent) {
      if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      const target = event.target instanceof Element ? event.target : null;
      if (target?.closest("input, textarea, select")) return;

      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        // While the code itself has focus, the arrows scroll it.
        if (target?.matches('[role="region"]') && target.scrollHeight > target.clientHeight) return;
        event.preventDefault();
        const next = list[list.findIndex((fn) => fn.id === selectedId) + (event.key === "ArrowDown" ? 1 : -1)];
        if (next) setChosenId(next.id);
      } else if (event.key === "Enter") {
        // Links and buttons keep their own Enter, except the label of the function already selected.
        const control = target?.closest("a, button");
        if (control && control.getAttribute("aria-pressed") !== "true") return;
        event.preventDefault();
        openWalkthrough();
      } else if (event.key === "Escape" && window.innerWidth >= 1024) {
        // On mobile, Escape belongs to the shell's menu.
        window.location.hash = FILES_HREF;
      }
    }
    window.addEventListener("keydown", handleKeyDown);
    return () => window.removeEventListener("keydown", handleKeyDown);
  }, [list, selectedId]);

  const total = <span className={FIGURE}>{list.length}</span>;

  return (
    <AppShell current="file-view">
      <div
        data-el="root"
        className="min-w-0 flex flex-col mx-auto w-full min-h-[calc(100dvh-3rem)] bg-background font-body text-sm text-foreground lg:h-dvh lg:min-h-0"
      >
        <div data-el="workspace" className="min-w-0 flex flex-col w-full gap-3 p-4 lg:flex-row lg:gap-4 flex-1 lg:min-h-0">
          <div
            data-el="side"
            className="min-w-0 flex flex-col w-full gap-3 lg:flex-none lg:w-[336px] lg:gap-6 lg:p-2 lg:overflow-y-auto"
          >
            <header data-el="heading" className="min-w-0 flex flex-col w-full gap-1 shrink-0">
              <div className="flex items-start justify-between gap-2 lg:flex-col-reverse lg:gap-3">
                <h1 className="min-w-0 max-w-full break-words font-display text-2xl font-semibold">{file.name}</h1>
                <a
                  href={FILES_HREF}
                  aria-keyshortcuts="Escape"
                  className="-my-2 -mr-3 inline-flex h-11 shrink-0 items-center gap-2 rounded-sm px-3 text-sm font-medium text-muted-foreground ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2 lg:-ml-1.5 lg:-mt-1 lg:mb-0 lg:mr-0 lg:h-8 lg:pl-1"
                >
                  <ArrowLeft aria-hidden="true" className="size-4" strokeWidth={1.5} />
                  All files
                  <kbd aria-hidden="true" className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline">
                    Esc
                  </kbd>
                </a>
              </div>

              <p className="break-words text-xs font-medium text-muted-foreground">
                <span className="font-mono">{file.folder}</span> ·{" "}
                <span className="font-mono tabular-nums">{file.lineCount}</span> lines
              </p>

              <div className="flex items-center justify-between gap-4 lg:mt-2">
                <p className="text-sm text-muted-foreground">
                  {complete ? (
                    <>All {total} functions reviewed</>
                  ) : reviewed === 0 ? (
                    <>None of {total} functions reviewed yet</>
                  ) : (
                    <>
                      <span className={FIGURE}>{reviewed}</span> of {total} functions reviewed
                    </>
                  )}
                </p>
                <span aria-hidden="true" className="flex w-20 shrink-0 items-center">
                  <span className={`h-2.5 border-l-2 ${reviewed > 0 ? "border-muted-foreground" : "border-border"}`} />
                  <span className="flex flex-1 gap-1">
                    {list.map((fn, i) => (
                      <span
                        key={fn.id}
                        className={`flex-1 border-t-2 ${i < reviewed ? "border-muted-foreground" : "border-border"}`}
                      />
                    ))}
                  </span>
                  <span className={`h-2.5 border-l-2 ${complete ? "border-muted-foreground" : "border-border"}`} />
                </span>
              </div>

              {complete && (
                <ul aria-label="Verdicts in this file" className="flex flex-wrap gap-x-4 gap-y-1">
                  {tally.map((item) => (
                    <li key={item.verdict} className="flex items-center gap-1.5 text-xs font-medium text-muted-foreground">
                      <StatusLamp state={item.verdict} count={item.count} />
                    </li>
                  ))}
                </ul>
              )}
            </header>

            <div data-el="outline" className="min-w-0 flex flex-col w-full shrink-0 lg:pt-2">
              <FileOutline functions={list} selectedId={selectedId} onSelect={setChosenId} onOpen={openWalkthrough} />
            </div>

            <div data-el="launch" className="min-w-0 hidden w-full lg:flex lg:flex-col shrink-0">
              <WalkthroughLaunch {...launch} variant="block" />
            </div>
          </div>

          <div data-el="source" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto lg:min-h-0">
            <FileSourcePanel
              file={file}
              functions={list}
              selectedId={selectedId}
              onSelect={setChosenId}
              className="h-106 lg:h-[calc(100dvh-2rem)]"
            />
          </div>
        </div>

        <div
          data-el="launch-dock"
          className="min-w-0 flex flex-col w-full p-3 lg:hidden lg:flex-row lg:p-0 sticky bottom-0 z-20 border-t border-border bg-background"
        >
          <WalkthroughLaunch {...launch} variant="bar" className="px-1" />
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "fully-reviewed": () => <FileViewPage initial="fully-reviewed" />,
  "not-begun": () => <FileViewPage initial="not-begun" />,
};
