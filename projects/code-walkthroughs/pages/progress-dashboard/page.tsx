import { useCallback, useEffect, useId, useMemo, useState } from "react";
import { Check, Download } from "lucide-react";
import AppShell from "@/components/app-shell";
import { currentCodebase } from "@/data/codebase";
import { files } from "@/data/file";
import { functions } from "@/data/function";
import type { CodeFunction, Verdict } from "@/data/function";
import { paths } from "@/data/path";
import { rules } from "@/data/rule";
import type { Severity } from "@/data/rule";
import AttentionRegister from "./components/attention-register";
import type { Props as AttentionProps } from "./components/attention-register";
import PathProgressRegister from "./components/path-progress-register";
import type { Props as PathProps } from "./components/path-progress-register";
import ReviewSharePanel from "./components/review-share-panel";
import VerdictsByDay from "./components/verdicts-by-day";
import type { Props as DayProps } from "./components/verdicts-by-day";

const TODAY = "2026-03-17";
const DAY = 86400000;
const FILE_BROWSER = "#/file-browser";
const WALKTHROUGH = "#/walkthrough-node";
const REPORT_NAME = `${currentCodebase.name}-review.md`;
const GRAVITY: Record<Severity, number> = { critical: 0, major: 1, minor: 2 };
const VERDICT_WORD: Record<Verdict, string> = {
  approved: "Approved",
  rejected: "Rejected",
  queried: "Queried",
  none: "Unreviewed",
};

const countOf = (list: { verdict: Verdict }[], verdict: Verdict) => list.filter((item) => item.verdict === verdict).length;
const midnightOf = (iso: string) => Date.parse(`${iso.slice(0, 10)}T00:00:00Z`);
const locationOf = (fn: CodeFunction) => `${files.find((file) => file.id === fn.file)?.path ?? fn.file}:${fn.startLine}`;

function relativeDate(iso: string) {
  const ago = Math.round((midnightOf(TODAY) - midnightOf(iso)) / DAY);
  return ago <= 0 ? "Today" : ago === 1 ? "Yesterday" : `${ago} days ago`;
}

function pathRows(review: CodeFunction[]): PathProps["rows"] {
  const position = currentCodebase.position;
  const share = (steps: CodeFunction[]) => 1 - countOf(steps, "none") / Math.max(1, steps.length);
  return paths
    .map((path) => {
      const steps = path.steps.flatMap((step) => review.filter((fn) => fn.id === step.function));
      const here =
        position && position.path === path.id
          ? steps.find((fn) => fn.id === position.function && fn.verdict === "none")
          : undefined;
      return { id: path.id, kind: path.kind, name: path.name, steps, href: WALKTHROUGH, currentStepId: here?.id };
    })
    .sort((a, b) => share(a.steps) - share(b.steps));
}

function attentionItems(review: CodeFunction[]): AttentionProps["items"] {
  return [...review]
    .sort((a, b) => b.verdictAt.localeCompare(a.verdictAt))
    .flatMap((fn): AttentionProps["items"] => {
      if (fn.verdict !== "rejected" && fn.verdict !== "queried") return [];
      const gravest = rules
        .filter((rule) => fn.checks.some((check) => check.rule === rule.id && check.result === "fail"))
        .sort((a, b) => GRAVITY[a.severity] - GRAVITY[b.severity])[0];
      return [
        {
          id: fn.id,
          name: fn.name,
          verdict: fn.verdict,
          location: locationOf(fn),
          comment: fn.comment,
          when: relativeDate(fn.verdictAt),
          failed: fn.verdict === "rejected" ? gravest : undefined,
          href: WALKTHROUGH,
        },
      ];
    });
}

function workingDays(review: CodeFunction[]): DayProps["days"] {
  const given = review.filter((fn) => fn.verdictAt);
  const days: DayProps["days"] = [];
  const first = Math.min(...given.map((fn) => midnightOf(fn.verdictAt)));
  for (let time = first; time <= midnightOf(TODAY); time += DAY) {
    const day = new Date(time);
    const date = day.toISOString().slice(0, 10);
    const onDay = given.filter((fn) => fn.verdictAt.startsWith(date));
    const weekend = day.getUTCDay() === 0 || day.getUTCDay() === 6;
    if (weekend && onDay.length === 0 && date !== TODAY) continue;
    days.push({
      date,
      approved: countOf(onDay, "approved"),
      rejected: countOf(onDay, "rejected"),
      queried: countOf(onDay, "queried"),
    });
  }
  return days;
}

function reportOf(review: CodeFunction[]) {
  const entries = review.map((fn) =>
    [
      `## ${fn.name}: ${VERDICT_WORD[fn.verdict]}`,
      `\`${locationOf(fn)}\``,
      fn.checks
        .map((check) => `- ${rules.find((rule) => rule.id === check.rule)?.question ?? check.rule} (${check.result})`)
        .join("\n"),
      fn.comment && `> ${fn.comment}`,
    ]
      .filter(Boolean)
      .join("\n\n"),
  );
  return `${[
    `# Review of ${currentCodebase.name} (${currentCodebase.branch})`,
    `${review.length - countOf(review, "none")} of ${review.length} functions have a verdict.`,
    ...entries,
  ].join("\n\n")}\n`;
}

function Figure({ value }: { value: number }) {
  return <span className="font-mono font-medium tabular-nums text-foreground">{value}</span>;
}

export default function ProgressDashboardPage({ initial }: { initial?: "all-reviewed" | "report-exported" }) {
  const noteId = useId();
  const [exports, setExports] = useState(initial === "report-exported" ? 1 : 0);

  const review = useMemo(
    () =>
      functions.map(
        (fn): CodeFunction =>
          initial === "all-reviewed" && fn.verdict === "none"
            ? {
                ...fn,
                verdict: "approved",
                verdictAt: `${TODAY}T09:40:00`,
                checks: fn.checks.map((check) => ({ ...check, result: "pass" as const })),
              }
            : fn,
      ),
    [initial],
  );

  const total = review.length;
  const unreviewed = countOf(review, "none");
  const finished = unreviewed === 0;
  const exported = exports > 0;
  const days = workingDays(review);

  const exportReport = useCallback(() => {
    const url = URL.createObjectURL(new Blob([reportOf(review)], { type: "text/markdown" }));
    const link = document.createElement("a");
    link.href = url;
    link.download = REPORT_NAME;
    link.click();
    window.setTimeout(() => URL.revokeObjectURL(url), 1000);
    setExports((count) => count + 1);
  }, [review]);

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.metaKey || event.ctrlKey || event.altKey || event.repeat || event.defaultPrevented) return;
      if (event.target instanceof Element && event.target.closest("input, textarea, select, [contenteditable]")) return;
      const key = event.key.toLowerCase();
      if (key === "e") {
        event.preventDefault();
        exportReport();
      } else if (key === "u" && !finished) {
        event.preventDefault();
        window.location.hash = FILE_BROWSER;
      }
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, [exportReport, finished]);

  return (
    <AppShell current="progress-dashboard">
      <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full bg-background font-body text-sm text-foreground lg:min-h-dvh">
        <header
          data-el="header"
          className="min-w-0 flex flex-col w-full gap-3 p-4 lg:flex-row lg:gap-6 lg:items-center lg:justify-between border-b border-border lg:px-6"
        >
          <div data-el="heading" className="min-w-0 flex flex-col w-full items-start lg:w-fit">
            <h1 className="font-display text-2xl font-semibold">Review progress</h1>
            <p className="mt-0.5 max-w-full truncate font-mono text-xs text-muted-foreground">
              {currentCodebase.name} · {currentCodebase.branch}
            </p>
          </div>

          <div data-el="export" className="min-w-0 flex flex-col w-full gap-2 lg:flex-row lg:w-fit lg:gap-4 lg:items-center">
            <div id={noteId} role="status" className="order-last min-w-0 text-xs text-muted-foreground lg:order-first lg:text-right">
              {exported ? (
                <div key={exports} className={exports > 1 ? "motion-safe:animate-fade" : undefined}>
                  <p className="font-medium text-foreground [overflow-wrap:anywhere]">
                    <Check aria-hidden className="mr-1.5 inline size-3.5 align-text-bottom" />
                    Saved <span className="font-mono">{REPORT_NAME}</span>
                  </p>
                  <p>
                    <Figure value={total - unreviewed} /> of <Figure value={total} /> functions have a verdict in this report.
                  </p>
                </div>
              ) : (
                <>
                  <p>Every function, with its checks, verdict and comment.</p>
                  {!finished && (
                    <p>
                      <Figure value={unreviewed} /> will be listed as unreviewed.
                    </p>
                  )}
                </>
              )}
            </div>
            <button
              type="button"
              onClick={exportReport}
              aria-describedby={noteId}
              aria-keyshortcuts="E"
              className={`inline-flex h-11 shrink-0 items-center justify-center gap-2 whitespace-nowrap rounded-sm border px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8 ${
                finished
                  ? "border-primary bg-primary text-primary-foreground hover:bg-primary/90"
                  : "border-input bg-secondary text-secondary-foreground hover:border-muted-foreground"
              }`}
            >
              <Download aria-hidden strokeWidth={1.5} className="size-4" />
              {exported ? "Export again" : "Export Markdown report"}
              <kbd aria-hidden className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline-block">
                E
              </kbd>
            </button>
          </div>
        </header>

        <div data-el="body" className="min-w-0 flex flex-col w-full lg:flex-row lg:grow">
          <div data-el="standing" className="min-w-0 flex flex-col w-full gap-6 p-4 lg:flex-3 lg:w-auto lg:p-6">
            <div data-el="share" className="min-w-0 flex flex-col w-full">
              <ReviewSharePanel
                total={total}
                approved={countOf(review, "approved")}
                rejected={countOf(review, "rejected")}
                queried={countOf(review, "queried")}
                unreviewedHref={FILE_BROWSER}
                findKey="U"
              />
            </div>
            <div data-el="paths" className="min-w-0 flex flex-col w-full">
              <PathProgressRegister rows={pathRows(review)} />
            </div>
            <div data-el="days" className="min-w-0 hidden w-full lg:flex lg:flex-col">
              <VerdictsByDay days={days} />
            </div>
          </div>

          <div
            data-el="unresolved"
            className="min-w-0 flex flex-col w-full gap-8 p-4 lg:flex-2 lg:w-auto lg:gap-6 lg:p-6 border-border lg:border-l"
          >
            <div data-el="attention" className="min-w-0 flex flex-col w-full">
              <AttentionRegister items={attentionItems(review)} />
            </div>
            <div data-el="days-mobile" className="min-w-0 flex flex-col w-full lg:hidden lg:flex-row pb-4">
              <VerdictsByDay days={days} />
            </div>
          </div>
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  "all-reviewed": () => <ProgressDashboardPage initial="all-reviewed" />,
  "report-exported": () => <ProgressDashboardPage initial="report-exported" />,
};
