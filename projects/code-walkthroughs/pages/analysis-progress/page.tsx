import { useCallback, useEffect, useId, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import { currentAnalysis } from "@/data/analysis";
import type { AnalysisStep, FoundCount, FoundLabel } from "@/data/analysis";
import { codebases, currentCodebase } from "@/data/codebase";
import AnalysisLog from "./components/analysis-log";
import AnalysisRoute from "./components/analysis-route";
import FoundRegister from "./components/found-register";
import StepReadout from "./components/step-readout";

const PREP_HREF = "#/prep-pass";
const PICKER_HREF = "#/codebase-picker";

const analysis = currentAnalysis;
const codebase = codebases.find((item) => item.id === analysis.codebase) ?? currentCodebase;

/** The second at which the step at `index` begins. */
const startOf = (index: number) => analysis.steps.slice(0, index).reduce((sum, step) => sum + step.finalSeconds, 0);

const OPENED_AT = analysis.elapsedSeconds;
const OPENING_STEP = analysis.steps.findIndex((step) => step.status === "running");
const TOTAL_SECONDS = startOf(analysis.steps.length);

/** The seconds between which each count rises. Entry points are all known as tracing begins. */
const COUNTED: Record<FoundLabel, [number, number]> = {
  Files: [startOf(0), startOf(1)],
  Functions: [startOf(0), startOf(1)],
  Calls: [startOf(2), startOf(3)],
  "Entry points": [startOf(3), startOf(3)],
  Paths: [startOf(3), startOf(4)],
  "Questions for the prep pass": [startOf(4), TOTAL_SECONDS],
};

function rise(from: number, to: number, start: number, end: number, now: number) {
  if (now >= end) return to;
  if (now <= start) return from;
  return Math.round(from + ((to - from) * (now - start)) / (end - start));
}

function stepsAt(now: number): AnalysisStep[] {
  if (now === OPENED_AT) return analysis.steps;
  return analysis.steps.map((step, index): AnalysisStep => {
    const start = startOf(index);
    const end = start + step.finalSeconds;
    if (now >= end) return { ...step, status: "done", itemsDone: step.itemsTotal, seconds: step.finalSeconds };
    if (now < start) return { ...step, status: "waiting", itemsDone: 0, seconds: 0 };
    return {
      ...step,
      status: "running",
      seconds: now - start,
      itemsDone: rise(step.itemsDone, step.itemsTotal, Math.max(start, OPENED_AT), end, now),
    };
  });
}

function countAt(count: FoundCount, now: number): number | null {
  if (now >= TOTAL_SECONDS) return count.final;
  const [start, end] = COUNTED[count.label];
  const from = count.soFar > 0 ? OPENED_AT : Math.max(start, OPENED_AT);
  const value = now === OPENED_AT ? count.soFar : rise(count.soFar, count.final, from, end, now);
  return value > 0 ? value : null;
}

function clock(seconds: number) {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

const CONTROL =
  "inline-flex h-11 shrink-0 items-center justify-center gap-2 rounded-sm px-3 text-sm font-medium focus-visible:ring-2 focus-visible:ring-ring lg:h-8";
const SECONDARY = `${CONTROL} border border-input bg-secondary text-secondary-foreground hover:border-muted-foreground`;

function ConfirmCancel({ onKeep, onStop }: { onKeep: () => void; onStop: () => void }) {
  const titleId = useId();
  const textId = useId();
  const keep = useRef<HTMLButtonElement>(null);
  const stop = useRef<HTMLAnchorElement>(null);

  useEffect(() => {
    keep.current?.focus({ preventScroll: true });
    function onKeyDown(event: KeyboardEvent) {
      if (event.key === "Escape") {
        event.preventDefault();
        onKeep();
      } else if (event.key === "Tab") {
        event.preventDefault();
        (document.activeElement === keep.current ? stop.current : keep.current)?.focus();
      }
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [onKeep]);

  return (
    <div className="fixed inset-0 z-50 flex items-center justify-center p-4 motion-safe:animate-fade">
      <div aria-hidden="true" onClick={onKeep} className="absolute inset-0 bg-background/80" />
      <div
        role="alertdialog"
        aria-modal="true"
        aria-labelledby={titleId}
        aria-describedby={textId}
        className="relative w-full max-w-110 rounded-sm border border-border bg-card font-body text-card-foreground shadow-lg"
      >
        <div className="p-5 lg:p-6">
          <h2 id={titleId} className="break-words font-display text-2xl font-semibold">
            Stop reading {codebase.name}?
          </h2>
          <p id={textId} className="mt-2 text-pretty text-sm text-muted-foreground">
            What has been found so far will be discarded. Your files are not changed.
          </p>
        </div>
        <div className="flex flex-col gap-2 border-t border-border px-5 py-4 lg:flex-row lg:justify-end lg:px-6">
          <button ref={keep} type="button" onClick={onKeep} aria-keyshortcuts="Escape" className={SECONDARY}>
            Keep reading
            <kbd aria-hidden="true" className="rounded-sm border border-current px-1 font-mono text-xs">
              Esc
            </kbd>
          </button>
          <a
            ref={stop}
            href={PICKER_HREF}
            onClick={onStop}
            className={`${CONTROL} bg-primary text-primary-foreground hover:bg-primary/90`}
          >
            Stop analysis
          </a>
        </div>
      </div>
    </div>
  );
}

export default function AnalysisProgressPage({ initial }: { initial?: "finished" | "confirm-cancel" }) {
  const [elapsed, setElapsed] = useState(initial === "finished" ? TOTAL_SECONDS : OPENED_AT);
  const [confirming, setConfirming] = useState(initial === "confirm-cancel");
  const [cancelled, setCancelled] = useState(false);
  // Opened straight onto the question, the clock waits for its answer.
  const [held, setHeld] = useState(initial === "confirm-cancel");
  const cancelButton = useRef<HTMLButtonElement>(null);

  const finished = elapsed >= TOTAL_SECONDS;
  const running = !finished && !cancelled;

  useEffect(() => {
    if (!running || held) return;
    const timer = window.setInterval(() => setElapsed((now) => Math.min(TOTAL_SECONDS, now + 1)), 1000);
    return () => window.clearInterval(timer);
  }, [running, held]);

  useEffect(() => {
    if (!finished) return;
    function onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Enter" || event.repeat || event.defaultPrevented) return;
      if (event.metaKey || event.ctrlKey || event.altKey || event.shiftKey) return;
      if (event.target instanceof Element && event.target.closest("a, button, input, select, textarea")) return;
      event.preventDefault();
      window.location.hash = PREP_HREF;
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [finished]);

  const keepReading = useCallback(() => {
    setConfirming(false);
    setHeld(false);
    cancelButton.current?.focus();
  }, []);

  const steps = stepsAt(elapsed);
  const runningIndex = steps.findIndex((item) => item.status === "running");
  const stepIndex = runningIndex < 0 ? steps.length - 1 : runningIndex;
  const step = steps[stepIndex];
  const counts = analysis.found.map((count) => ({ label: count.label, value: countAt(count, elapsed) }));
  const lines = finished ? analysis.log : analysis.log.filter((line) => line.secondsFromStart <= elapsed);
  const questionCount = analysis.found.find((count) => count.label === "Questions for the prep pass")?.final ?? 0;

  const time = (
    <time dateTime={`PT${elapsed}S`} className="font-mono text-sm font-medium tabular-nums text-foreground">
      {clock(elapsed)}
    </time>
  );

  return (
    <AppShell current="analysis-progress">
      <div
        data-el="root"
        className="min-w-0 flex flex-col mx-auto w-full gap-6 p-4 lg:gap-5 lg:p-6 bg-background font-body text-sm text-foreground"
      >
        <header data-el="heading" className="min-w-0 flex flex-col w-full gap-1">
          <h1 className="break-words font-display text-2xl font-semibold">
            {finished ? "Finished reading" : "Reading"} {codebase.name}
          </h1>
          <div className="flex flex-col gap-1 lg:flex-row lg:items-baseline lg:justify-between lg:gap-6">
            <p className="min-w-0 break-words font-mono text-xs text-muted-foreground">
              {codebase.folderPath} · {codebase.branch}
            </p>
            <p className="flex shrink-0 items-baseline gap-1.5 text-xs font-medium text-muted-foreground">
              {finished ? <>Took {time}</> : <>{time} elapsed</>}
            </p>
          </div>
        </header>

        <section
          data-el="panel"
          aria-label="Progress of the analysis"
          className="min-w-0 flex flex-col w-full rounded-sm border border-border bg-card text-card-foreground"
        >
          <div data-el="current-step" className="min-w-0 flex flex-col w-full p-4 lg:p-8">
            {step && (
              <StepReadout
                finished={finished}
                step={step}
                stepNumber={stepIndex + 1}
                stepCount={steps.length}
                currentItem={stepIndex === OPENING_STEP ? analysis.currentItem : `${step.unit} in ${codebase.name}`}
                questionCount={questionCount}
                prepHref={PREP_HREF}
              />
            )}
          </div>
          <div data-el="step-sequence" className="min-w-0 flex flex-col w-full p-4 lg:p-8 border-t border-border">
            <AnalysisRoute steps={steps} />
          </div>
        </section>

        <div data-el="registers" className="min-w-0 flex flex-col w-full gap-6 lg:flex-row lg:gap-10">
          <section data-el="found" className="min-w-0 flex flex-col w-full lg:flex-none lg:w-[320px]">
            <FoundRegister counts={counts} finished={finished} />
          </section>
          <section data-el="log" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto">
            <AnalysisLog lines={lines} running={running} />
          </section>
        </div>

        {!finished && (
          <div data-el="cancel" className="min-w-0 flex flex-col w-full gap-2 lg:flex-row lg:gap-4 lg:items-center">
            <button
              ref={cancelButton}
              type="button"
              aria-haspopup="dialog"
              onClick={() => setConfirming(true)}
              className={SECONDARY}
            >
              Cancel analysis
            </button>
            <p className="text-xs text-muted-foreground">
              Stops reading and returns to your codebases. Your files are not changed.
            </p>
          </div>
        )}
      </div>

      {confirming && !finished && <ConfirmCancel onKeep={keepReading} onStop={() => setCancelled(true)} />}
    </AppShell>
  );
}

export const States = {
  finished: () => <AnalysisProgressPage initial="finished" />,
  "confirm-cancel": () => <AnalysisProgressPage initial="confirm-cancel" />,
};
