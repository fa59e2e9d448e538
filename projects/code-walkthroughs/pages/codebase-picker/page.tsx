import { useEffect, useId, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import ProgressTrack from "@/components/progress-track";
import { codebases, currentCodebase } from "@/data/codebase";
import type { Codebase } from "@/data/codebase";
import CodebaseRegister from "./components/codebase-register";
import FolderForm from "./components/folder-form";
import PositionTrack from "./components/position-track";

const NOW = "2026-03-17T09:41:00";
const OVERVIEW = "#/project-overview";
const PREP = "#/prep-pass";
const ANALYSIS = "#/analysis-progress";

const recent = codebases
  .filter((codebase) => !codebase.isCurrent)
  .sort((a, b) => b.lastOpenedAt.localeCompare(a.lastOpenedAt));

/** The current folder with two of its letters swapped: a believable slip. */
const MISTYPED_PATH = currentCodebase.folderPath.replace(/(.)(.)(.)$/, "$2$1$3");

function hrefFor(codebase: Codebase) {
  return codebase.stage === "prep" ? PREP : OVERVIEW;
}

function relativeTime(then: string) {
  const minutes = Math.floor((new Date(`${NOW}Z`).getTime() - new Date(`${then}Z`).getTime()) / 60_000);
  const format = new Intl.RelativeTimeFormat("en-GB", { numeric: "auto" });
  if (minutes < 1) return "just now";
  if (minutes < 60) return format.format(-minutes, "minute");
  if (minutes < 1440) return format.format(-Math.floor(minutes / 60), "hour");
  return format.format(-Math.floor(minutes / 1440), "day");
}

function folderProblem(typed: string): string | null {
  const path = typed.trim();
  if (!path) return "Type the path of a folder, such as ~/path/to/project.";
  if (path === MISTYPED_PATH || !/^(~$|~\/|\/|\.{1,2}\/|[a-z]:[\\/])/i.test(path)) {
    return `No folder at ${path}. Check the path and try again.`;
  }
  if (/^[~/]+$|\/(docs|documents|downloads|pictures|images|assets)\/?$/i.test(path)) {
    return "No JavaScript or TypeScript in this folder. Try the root of the project.";
  }
  return null;
}

interface Props {
  initial?: "default" | "first-run" | "folder-not-usable";
}

export default function CodebasePickerPage({ initial = "default" }: Props) {
  const firstRun = initial === "first-run";
  const startPath = initial === "folder-not-usable" ? MISTYPED_PATH : "";
  const resumeHeadingId = useId();
  const resumeLink = useRef<HTMLAnchorElement>(null);
  const [activeId, setActiveId] = useState<string | null>(null);
  const [folder, setFolder] = useState(startPath);
  const [error, setError] = useState<string | null>(startPath ? folderProblem(startPath) : null);
  const current = currentCodebase;

  useEffect(() => {
    if (firstRun) return;

    function onKeyDown(event: KeyboardEvent) {
      if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      const target = event.target instanceof Element ? event.target : null;
      if (target?.closest("input, textarea, select, nav")) return;

      if (event.key === "Enter") {
        if (target?.closest("a, button")) return;
        event.preventDefault();
        resumeLink.current?.click();
        return;
      }

      const index = recent.findIndex((codebase) => codebase.id === activeId);
      if (event.key === "ArrowDown") {
        event.preventDefault();
        const next = recent[index + 1];
        if (next) setActiveId(next.id);
      } else if (event.key === "ArrowUp") {
        event.preventDefault();
        const previous = index > 0 ? recent[index - 1] : undefined;
        setActiveId(previous ? previous.id : null);
        if (!previous) resumeLink.current?.focus();
      }
    }

    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [activeId, firstRun]);

  function analyse() {
    const problem = folderProblem(folder);
    setError(problem);
    if (!problem) window.location.hash = ANALYSIS;
  }

  return (
    <AppShell current="codebase-picker">
      <div
        data-el="root"
        className={`min-w-0 flex flex-col mx-auto w-full gap-6 p-4 lg:p-8 font-body text-sm ${
          firstRun ? "pt-8 lg:max-w-[824px] lg:pt-36" : "lg:max-w-[1232px]"
        }`}
      >
        <div data-el="heading" className="min-w-0 flex flex-col w-full gap-1 items-start">
          <div className={firstRun ? "flex flex-col gap-2" : "flex flex-col gap-1 lg:flex-row lg:items-baseline lg:gap-4"}>
            <h1 className="font-display text-2xl font-semibold text-foreground">
              {firstRun ? "Open your first codebase" : "Choose a codebase"}
            </h1>
            <p className="text-sm text-muted-foreground">
              {firstRun
                ? "Type the path of a folder. Code Walkthroughs finds its entry points and leads you through the calls from there."
                : "Read unfamiliar code in the order in which it runs."}
            </p>
          </div>
        </div>

        {!firstRun && (
          <>
            <section
              data-el="resume"
              aria-labelledby={resumeHeadingId}
              className="min-w-0 flex flex-col w-full gap-5 p-4 lg:p-6 rounded-sm border border-border bg-card text-card-foreground"
            >
              <div data-el="resume-head" className="min-w-0 flex flex-col w-full gap-5 lg:flex-row lg:gap-10 lg:items-end">
                <div data-el="resume-identity" className="min-w-0 flex flex-col w-full gap-2 items-start lg:flex-1 lg:w-auto">
                  <h2
                    id={resumeHeadingId}
                    className="font-display text-sm font-semibold uppercase tracking-widest text-muted-foreground"
                  >
                    Where you left off
                  </h2>
                  <h3 className="max-w-full font-display text-3xl font-semibold tracking-tight break-words lg:text-4xl">
                    {current.name}
                  </h3>
                  <p className="flex max-w-full flex-wrap items-baseline gap-x-2 gap-y-0.5 text-sm text-muted-foreground">
                    <span className="w-full min-w-0 font-mono [overflow-wrap:anywhere] lg:w-auto">{current.folderPath}</span>
                    <span aria-hidden className="hidden lg:inline">
                      ·
                    </span>
                    <span className="min-w-0 font-mono [overflow-wrap:anywhere]">
                      <span className="sr-only">Branch </span>
                      {current.branch}
                    </span>
                    <span aria-hidden>·</span>
                    <span className="whitespace-nowrap">
                      <span className="font-mono font-medium tabular-nums">{current.fileCount.toLocaleString("en-GB")}</span> files
                    </span>
                    <span aria-hidden>·</span>
                    <span className="whitespace-nowrap">
                      <span className="font-mono font-medium tabular-nums">{current.lineCount.toLocaleString("en-GB")}</span> lines
                    </span>
                  </p>
                </div>

                <div data-el="resume-progress" className="min-w-0 flex flex-col w-full lg:flex-none lg:w-[430px]">
                  <ProgressTrack
                    size="md"
                    figure="count"
                    legend
                    total={current.functionCount}
                    approved={current.approvedCount}
                    queried={current.queriedCount}
                    rejected={current.rejectedCount}
                    label={`Review of ${current.name}`}
                  />
                </div>
              </div>

              {current.position && (
                <div data-el="resume-route" className="min-w-0 flex flex-col w-full border-t border-border pt-4 lg:pt-5">
                  <PositionTrack position={current.position} />
                </div>
              )}

              <div data-el="resume-action" className="min-w-0 flex flex-col w-full gap-2 lg:flex-row lg:gap-4 lg:items-center">
                <a
                  ref={resumeLink}
                  href={OVERVIEW}
                  aria-keyshortcuts="Enter"
                  className="inline-flex h-11 items-center justify-center gap-2 rounded-sm bg-primary px-3 text-sm font-medium text-primary-foreground ring-ring ring-offset-card hover:bg-primary/90 focus-visible:ring-2 focus-visible:ring-offset-2 lg:h-8"
                >
                  Resume review
                  <kbd aria-hidden className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline">
                    Enter
                  </kbd>
                </a>
                <p className="text-center text-xs font-medium text-muted-foreground lg:text-left">
                  Last opened <time dateTime={current.lastOpenedAt}>{relativeTime(current.lastOpenedAt)}</time>
                </p>
              </div>
            </section>

            <div data-el="recent" className="min-w-0 flex flex-col w-full pt-1">
              <CodebaseRegister codebases={recent} now={NOW} hrefFor={hrefFor} activeId={activeId} onActiveChange={setActiveId} />
            </div>
          </>
        )}

        <div data-el="open-folder" className="min-w-0 flex flex-col w-full">
          <FolderForm
            variant={firstRun ? "first-run" : "line"}
            value={folder}
            error={error}
            onChange={(value) => {
              setFolder(value);
              setError(null);
            }}
            onSubmit={analyse}
          />
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "first-run": () => <CodebasePickerPage initial="first-run" />,
  "folder-not-usable": () => <CodebasePickerPage initial="folder-not-usable" />,
};
