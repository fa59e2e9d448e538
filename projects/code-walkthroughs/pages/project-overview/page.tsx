import { useEffect, useMemo } from "react";
import AppShell from "@/components/app-shell";
import ProgressTrack from "@/components/progress-track";
import { paths } from "@/data/path";
import type { ExecutionPath } from "@/data/path";
import { functions as sampleFunctions } from "@/data/function";
import type { CodeFunction, Verdict } from "@/data/function";
import { currentCodebase } from "@/data/codebase";
import ClassBreakdown from "./components/class-breakdown";
import NextPath from "./components/next-path";
import PathDiagram from "./components/path-diagram";

type Stage = "under-way" | "not-begun" | "all-paths-walked";

const WALKTHROUGH = "#/walkthrough-node";
const DASHBOARD = "#/progress-dashboard";
const FIGURE = "font-mono font-medium tabular-nums text-foreground";

function functionsAt(stage: Stage): CodeFunction[] {
  if (stage === "not-begun") {
    return sampleFunctions.map((fn): CodeFunction => ({ ...fn, verdict: "none", comment: "", verdictAt: "" }));
  }
  if (stage === "all-paths-walked") {
    return sampleFunctions.map((fn): CodeFunction =>
      fn.verdict === "none"
        ? { ...fn, verdict: fn.id === currentCodebase.position?.function ? "rejected" : "approved" }
        : fn,
    );
  }
  return sampleFunctions;
}

export default function ProjectOverviewPage({ initial = "under-way" }: { initial?: Stage }) {
  const codebase = currentCodebase;
  const functions = useMemo(() => functionsAt(initial), [initial]);
  const position = initial === "under-way" ? codebase.position : null;

  const tally = (verdict: Verdict) => functions.filter((fn) => fn.verdict === verdict).length;
  const approved = tally("approved");
  const queried = tally("queried");
  const rejected = tally("rejected");
  const reviewed = approved + queried + rejected;

  // The recommended path while it has something left to read, and then the next unfinished one.
  const unread = new Set(functions.filter((fn) => fn.verdict === "none").map((fn) => fn.id));
  const unfinished = (path: ExecutionPath) => path.steps.some((step) => unread.has(step.function));
  const next = paths.find((path) => path.recommended && unfinished(path)) ?? paths.find(unfinished) ?? null;
  const enterHref = next ? WALKTHROUGH : DASHBOARD;

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      if (event.key !== "Enter" || event.defaultPrevented || event.repeat) return;
      if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
      if (event.target instanceof Element && event.target.closest("a, button, input, select, textarea")) return;
      event.preventDefault();
      window.location.hash = enterHref;
    };
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, [enterHref]);

  return (
    <AppShell current="project-overview">
      <div
        data-el="root"
        className="min-w-0 flex flex-col mx-auto w-full gap-5 p-4 lg:gap-4 bg-background font-body text-sm text-foreground"
      >
        <div data-el="head" className="min-w-0 flex flex-col w-full gap-4 lg:flex-row lg:gap-6 lg:px-4">
          <div data-el="project" className="min-w-0 flex flex-col w-full gap-2 lg:flex-none lg:w-[360px] lg:gap-3 lg:justify-between">
            <div data-el="heading" className="min-w-0 flex flex-col w-full gap-1 items-start">
              <h1 className="max-w-full break-words font-display text-2xl font-semibold">{codebase.name}</h1>
              <p className="max-w-full break-words text-sm text-muted-foreground">
                {reviewed > 0 && (
                  <>
                    <span className="font-mono text-foreground">{codebase.branch}</span>
                    {" · "}
                  </>
                )}
                <span className="whitespace-nowrap">
                  <span className={FIGURE}>{codebase.pathCount}</span> paths
                </span>
                {" · "}
                {reviewed > 0 ? (
                  <span className="whitespace-nowrap">
                    <span className={FIGURE}>{reviewed}</span> of <span className={FIGURE}>{codebase.functionCount}</span> functions
                    reviewed
                  </span>
                ) : (
                  <span className="whitespace-nowrap">
                    <span className={FIGURE}>{codebase.functionCount}</span> functions to review
                  </span>
                )}
              </p>
            </div>
            <div data-el="project-progress" className="min-w-0 flex flex-col w-full lg:pb-0.5">
              <ProgressTrack
                label={`Functions reviewed in ${codebase.name}`}
                total={codebase.functionCount}
                approved={approved}
                queried={queried}
                rejected={rejected}
                size="md"
                figure="none"
              />
            </div>
          </div>

          <div
            data-el="walk-next"
            className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto border-t border-border pt-4 lg:justify-center lg:border-l lg:border-t-0 lg:pl-6 lg:pt-0"
          >
            <NextPath path={next} functions={functions} position={position} href={WALKTHROUGH} dashboardHref={DASHBOARD} />
          </div>
        </div>

        <div data-el="diagram" className="min-w-0 flex flex-col w-full">
          <PathDiagram
            paths={paths}
            functions={functions}
            recommendedId={next?.id ?? null}
            position={position}
            pathHref={() => WALKTHROUGH}
            functionHref={() => WALKTHROUGH}
          />
        </div>

        <div data-el="classes" className="min-w-0 flex flex-col w-full lg:px-4">
          <ClassBreakdown functions={functions} total={codebase.functionCount} />
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "not-begun": () => <ProjectOverviewPage initial="not-begun" />,
  "all-paths-walked": () => <ProjectOverviewPage initial="all-paths-walked" />,
};
