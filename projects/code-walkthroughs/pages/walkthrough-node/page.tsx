import { useEffect, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import CodeListing from "@/components/code-listing";
import { changes, currentChange } from "@/data/change";
import { currentCodebase } from "@/data/codebase";
import { files } from "@/data/file";
import { currentFunction, functions } from "@/data/function";
import type { CheckResult, CodeFunction, FunctionClass, Verdict } from "@/data/function";
import { currentPath, paths } from "@/data/path";
import { currentRule, rules } from "@/data/rule";
import { routes } from "@/routes";
import CallNeighbours from "./components/call-neighbours";
import CheckRegister from "./components/check-register";
import PathDiagram from "./components/path-diagram";
import VerdictForm from "./components/verdict-form";

type Initial = "reading" | "rejecting" | "end-of-path";
type Draft = { choice: Verdict; comment: string };

const NOW = "2026-03-17T09:41:00";
const REASON = "The label is paid for on line 17, before the credit limit is checked. Check the limit first.";
const LAST_STEP = currentPath.steps[currentPath.steps.length - 1]?.function ?? currentFunction.id;

const CLASS_LABEL: Record<FunctionClass, string> = {
  "route-handler": "Route handler",
  validator: "Validator",
  "data-access": "Data access",
  "business-logic": "Business logic",
  "side-effect": "Side effect",
  utility: "Utility",
};
const CHECK_LAMP = { pass: "approved", fail: "rejected", unchecked: "none" } as const;
/** Blanks the state's word after a mark's label: its lamp already shows the state. */
const NO_WORD = " ";

function relativeTime(at: string) {
  const now = Date.parse(`${NOW}Z`);
  const then = Date.parse(`${at}Z`);
  const days = Math.floor(now / 86_400_000) - Math.floor(then / 86_400_000);
  const minutes = Math.round((now - then) / 60_000);
  const format = new Intl.RelativeTimeFormat("en-GB", { numeric: "auto" });
  if (days > 0) return format.format(-days, "day");
  if (minutes >= 60) return format.format(-Math.floor(minutes / 60), "hour");
  return minutes >= 1 ? format.format(-minutes, "minute") : "just now";
}

/** The item selected on arrival: the first unchecked, or else the one that failed, or else the first. */
function arrivalItem(fn: CodeFunction) {
  const check =
    fn.checks.find((c) => c.result === "unchecked") ?? fn.checks.find((c) => c.result === "fail") ?? fn.checks[0];
  return check?.rule ?? null;
}

function startingRecords(initial: Initial): CodeFunction[] {
  if (initial === "reading") return functions;
  return functions.map((f): CodeFunction => {
    if (f.id === currentFunction.id) {
      const checks = f.checks.map((c) => (c.rule === currentRule.id ? { ...c, result: "fail" as const } : c));
      return initial === "rejecting"
        ? { ...f, checks }
        : { ...f, checks, verdict: "rejected", comment: REASON, verdictAt: NOW };
    }
    if (initial === "end-of-path" && f.id === LAST_STEP) {
      return f.id === currentChange.function
        ? { ...f, verdict: "queried", comment: "Does the last error reach the caller?", verdictAt: NOW }
        : { ...f, checks: f.checks.map((c) => ({ ...c, result: "pass" as const })), verdict: "approved", verdictAt: NOW };
    }
    return f;
  });
}

export default function WalkthroughNodePage({
  initial = "reading",
  fromComparison = false,
}: {
  initial?: Initial;
  /** Opens at the riskiest change, with its added lines marked and a way back to the changes. */
  fromComparison?: boolean;
}) {
  const entry = fromComparison ? currentChange.affectedPaths[0] : undefined;
  const [records, setRecords] = useState(() => startingRecords(initial));
  const [pathId, setPathId] = useState(entry?.path ?? currentCodebase.position?.path ?? currentPath.id);
  const [functionId, setFunctionId] = useState(
    initial === "end-of-path" ? LAST_STEP : (entry?.openAt ?? currentCodebase.position?.function ?? currentFunction.id),
  );
  const find = (id: string | undefined) => records.find((f) => f.id === id);
  const fn = find(functionId) ?? currentFunction;

  const [selected, setSelected] = useState<string | null>(initial === "rejecting" ? currentRule.id : arrivalItem(fn));
  const [drafts, setDrafts] = useState<Record<string, Draft | undefined>>(
    initial === "rejecting" ? { [currentFunction.id]: { choice: "rejected", comment: REASON } } : {},
  );
  const [focusToken, setFocusToken] = useState(initial === "rejecting" ? 1 : 0);
  const [ended, setEnded] = useState(initial === "end-of-path");
  const [announcement, setAnnouncement] = useState("");
  const [narrow, setNarrow] = useState(false);
  const panel = useRef<HTMLDivElement>(null);

  const path = paths.find((p) => p.id === pathId) ?? currentPath;
  const file = files.find((f) => f.id === fn.file);
  const steps = path.steps.flatMap((s) => {
    const f = find(s.function);
    return f ? [{ id: f.id, name: f.name, verdict: f.verdict, depth: s.depth, calledBy: s.calledBy, condition: s.condition }] : [];
  });
  const index = steps.findIndex((s) => s.id === fn.id);
  const previous = steps[index - 1];
  const next = steps[index + 1];

  const items = fn.checks.flatMap((c) => {
    const rule = rules.find((r) => r.id === c.rule);
    return rule ? [{ rule, result: c.result, line: c.line }] : [];
  });
  const itemIndex = items.findIndex((item) => item.rule.id === selected);
  const item = items[itemIndex];
  const failed = items.filter((i) => i.result === "fail").map((i) => ({ question: i.rule.question, line: i.line }));
  const allPassed = items.every((i) => i.result === "pass");

  const calls = fn.calls.flatMap((c) => {
    const f = find(c.function);
    return f ? [{ id: f.id, name: f.name, verdict: f.verdict, line: c.line }] : [];
  });
  const nextCall = calls.find((c) => c.id === next?.id);
  const callers = records
    .filter((f) => f.calls.some((c) => c.function === fn.id))
    .map((f) => ({ id: f.id, name: f.name, verdict: f.verdict, onThisPath: steps.some((s) => s.id === f.id) }));

  const change = fromComparison
    ? (changes.find((c) => c.function === fn.id) ??
      changes.find((c) => c.kind === "removed" && c.affectedPaths.some((a) => a.openAt === fn.id)))
    : undefined;

  const draft: Draft = drafts[fn.id] ?? { choice: fn.verdict, comment: fn.comment };
  const written = draft.comment.trim() !== "";
  const allowed =
    (draft.choice === "approved" && allPassed) ||
    (draft.choice === "rejected" && failed.length > 0 && written) ||
    (draft.choice === "queried" && written);

  const unreviewed = steps.filter((s) => s.verdict === "none");
  const firstUnreviewed = unreviewed[0];
  const allDone = records.every((f) => f.verdict !== "none");
  const dashboardHref = routes.find((route) => route.name === "Progress dashboard")?.href;
  const back = fromComparison
    ? { label: "Back to changes", href: "#/comparison-overview" }
    : { label: "Back to Project overview", href: "#/project-overview" };

  const failedLine = !ended && draft.choice === "rejected" ? (failed.find((f) => f.line !== null)?.line ?? null) : null;
  const failedCode = failedLine === null ? undefined : fn.source.split("\n")[failedLine - fn.startLine]?.trim();

  const placement: "above" | "end" = narrow ? "above" : "end";
  const marks = items.flatMap((i, n) =>
    i.line === null
      ? []
      : [{ id: `check:${i.rule.id}`, line: i.line, state: CHECK_LAMP[i.result], label: `Item ${n + 1}`, stateLabel: NO_WORD, placement }],
  );

  function open(id: string) {
    const target = find(id);
    if (!target) return;
    const home = [path, ...paths].find((p) => p.steps.some((s) => s.function === id));
    if (home) setPathId(home.id);
    setFunctionId(id);
    setSelected(arrivalItem(target));
    setEnded(false);
    setFocusToken(0);
    window.scrollTo(0, 0);
  }

  function update(patch: Partial<CodeFunction>) {
    setRecords((all) => all.map((f) => (f.id === fn.id ? { ...f, ...patch } : f)));
  }

  function edit(patch: Partial<Draft>) {
    setDrafts((all) => ({ ...all, [fn.id]: { ...draft, ...patch } }));
  }

  function mark(ruleId: string, result: CheckResult) {
    update({ checks: fn.checks.map((c) => (c.rule === ruleId ? { ...c, result } : c)) });
    const following = items[items.findIndex((i) => i.rule.id === ruleId) + 1];
    setSelected(result !== "unchecked" && following ? following.rule.id : ruleId);
    setEnded(false);
  }

  function choose(choice: Exclude<Verdict, "none">) {
    edit({ choice });
    setEnded(false);
    setFocusToken((token) => token + 1);
    const failure = items.find((i) => i.result === "fail");
    if (choice === "rejected" && failure) setSelected(failure.rule.id);
  }

  function save() {
    if (!allowed) return;
    update({ verdict: draft.choice, comment: draft.comment.trim(), verdictAt: NOW });
    setDrafts((all) => ({ ...all, [fn.id]: undefined }));
    setAnnouncement(`${fn.name} ${draft.choice}.${next ? ` Now at ${next.name}.` : ""}`);
    setFocusToken(0);
    if (next) open(next.id);
    else setEnded(true);
  }

  useEffect(() => {
    const query = window.matchMedia("(max-width: 1023px)");
    const sync = () => setNarrow(query.matches);
    sync();
    query.addEventListener("change", sync);
    return () => query.removeEventListener("change", sync);
  }, []);

  useEffect(() => {
    function onKey(e: KeyboardEvent) {
      if (e.defaultPrevented || e.metaKey || e.ctrlKey || e.altKey) return;
      const target = e.target instanceof Element ? e.target : null;
      if (target?.closest("textarea, select, input:not([type=radio])")) return;
      const key = e.key.toLowerCase();
      if (key === "enter" && target?.closest("a, button")) return;
      if (e.repeat && !["j", "k", "[", "]"].includes(key)) return;

      const toggle = (result: CheckResult) => item && mark(item.rule.id, item.result === result ? "unchecked" : result);
      const move = (by: number) => setSelected(items[itemIndex + by]?.rule.id ?? selected);
      const actions: Record<string, (() => void) | undefined> = {
        p: () => toggle("pass"),
        f: () => toggle("fail"),
        j: () => move(1),
        k: () => move(-1),
        a: () => choose("approved"),
        r: () => choose("rejected"),
        q: () => choose("queried"),
        "[": () => previous && open(previous.id),
        "]": () => next && open(next.id),
        enter: () => {
          if (ended) window.location.hash = back.href;
          else save();
        },
      };
      const action = actions[key];
      if (!action) return;
      e.preventDefault();
      action();
    }
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  });

  return (
    <AppShell current="walkthrough-node">
      <div data-el="root" className="relative min-w-0 flex flex-col mx-auto w-full bg-background font-body text-sm text-foreground lg:min-h-dvh">
        <div data-el="path" className="min-w-0 flex flex-col w-full border-b border-border">
          <PathDiagram
            name={path.name}
            kind={path.kind}
            steps={steps}
            currentId={fn.id}
            onSelect={open}
            onPrevious={previous ? () => open(previous.id) : undefined}
            onNext={next ? () => open(next.id) : undefined}
          />
        </div>

        <div data-el="desk" className="min-w-0 flex flex-col w-full lg:flex-row lg:grow">
          <div data-el="reading" className="min-w-0 flex flex-col w-full gap-3 p-4 lg:flex-1 lg:w-auto lg:gap-2">
            <header data-el="heading" className="min-w-0 flex flex-col w-full gap-1 lg:gap-0">
              <div className="grid grid-cols-1 items-baseline gap-x-4 lg:grid-cols-[minmax(0,1fr)_auto]">
                <div className="flex min-w-0 flex-wrap items-baseline gap-x-3">
                  <h1 className="min-w-0 break-words font-mono text-2xl font-semibold leading-7 tracking-tight">{fn.name}</h1>
                  <p className="text-xs font-medium text-muted-foreground">{CLASS_LABEL[fn.class]}</p>
                </div>
                <p className="mt-1 text-sm text-muted-foreground lg:col-span-2 lg:row-start-2 lg:mt-0">{fn.summary}</p>
                {file && (
                  <a
                    href="#/file-view"
                    title="Open in File view"
                    className="-mb-2 flex min-h-11 items-center justify-self-start rounded-sm font-mono text-xs text-muted-foreground underline decoration-input underline-offset-4 ring-ring hover:text-foreground hover:decoration-current focus-visible:ring-2 lg:col-start-2 lg:row-start-1 lg:mb-0 lg:min-h-6"
                  >
                    {file.path}:{fn.startLine}–{fn.endLine}
                  </a>
                )}
              </div>
              {fromComparison && (
                <div className="flex flex-wrap items-center justify-between gap-x-4">
                  <p className="min-w-0 text-sm text-muted-foreground">
                    {!change ? (
                      "Not changed in this comparison"
                    ) : change.kind === "removed" ? (
                      <>
                        No longer calls <span className="font-mono text-foreground">{change.functionName}</span>, which was removed.
                      </>
                    ) : (
                      <>
                        <span aria-hidden="true" className="mr-1.5 font-mono text-foreground">
                          {change.kind === "added" ? "+" : "~"}
                        </span>
                        <span className="mr-2 font-medium text-foreground">{change.kind === "added" ? "Added" : "Changed"}</span>
                        {change.summary}
                      </>
                    )}
                  </p>
                  <a
                    href="#/comparison-overview"
                    className="-mx-3 flex h-11 items-center rounded-sm px-3 text-sm font-medium text-muted-foreground ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2 lg:h-8"
                  >
                    Back to changes
                  </a>
                </div>
              )}
            </header>

            <div
              ref={panel}
              data-el="source"
              className="min-w-0 flex flex-col w-full scroll-mt-16 rounded-sm border border-border bg-card text-card-foreground lg:grow lg:scroll-mt-2"
            >
              <CodeListing
                key={fn.id}
                label={`Source of ${fn.name}`}
                code={fn.source}
                startLine={fn.startLine}
                diff={change && change.kind !== "removed" ? change.diff.filter((l) => l.type !== "removed") : undefined}
                currentLine={item?.line ?? undefined}
                call={nextCall ? { line: nextCall.line, name: nextCall.name } : undefined}
                onFollowCall={nextCall ? () => open(nextCall.id) : undefined}
                marks={marks}
                selectedMarkId={selected ? `check:${selected}` : undefined}
                onSelectMark={(id) => {
                  const [, target] = id.split(":");
                  if (target) setSelected(target);
                }}
                caption={narrow ? "Scroll sideways to read long lines." : undefined}
                fontSize={narrow ? 12 : 13}
              />
            </div>

            <div data-el="neighbours" className="min-w-0 flex flex-col w-full">
              <CallNeighbours pathName={path.name} callers={callers} calls={calls} nextId={nextCall?.id} onOpen={open} />
            </div>
          </div>

          <div data-el="review" className="min-w-0 flex flex-col w-full border-t border-border lg:flex-none lg:w-[416px] lg:border-l lg:border-t-0">
            <div data-el="checklist" className="isolate min-w-0 flex flex-col w-full lg:grow">
              <CheckRegister
                classLabel={CLASS_LABEL[fn.class]}
                items={items}
                selectedRuleId={selected}
                onSelect={setSelected}
                onMark={mark}
                onShowLine={(ruleId) => {
                  setSelected(ruleId);
                  panel.current?.scrollIntoView({ block: narrow ? "start" : "nearest" });
                }}
              />
            </div>

            <div data-el="verdict" className="min-w-0 flex flex-col w-full border-border bg-background lg:sticky lg:bottom-0 lg:border-t">
              {failedCode && (
                <div className="min-w-0 px-4 pt-4 lg:hidden">
                  <CodeListing
                    label="The line that failed"
                    variant="snippet"
                    code={failedCode}
                    caption={`Line ${failedLine} of ${fn.name}`}
                    fontSize={12}
                    surface="background"
                  />
                </div>
              )}
              <VerdictForm
                choice={draft.choice}
                onChoose={choose}
                comment={draft.comment}
                onCommentChange={(comment) => edit({ comment })}
                focusToken={focusToken}
                allPassed={allPassed}
                failed={failed}
                saved={fn.verdict === "none" ? undefined : { verdict: fn.verdict, when: relativeTime(fn.verdictAt || NOW) }}
                nextName={next?.name}
                onSave={save}
                end={
                  ended
                    ? {
                        pathName: path.name,
                        steps,
                        backLabel: back.label,
                        backHref: back.href,
                        unreviewed: firstUnreviewed
                          ? { count: unreviewed.length, firstName: firstUnreviewed.name, onGo: () => open(firstUnreviewed.id) }
                          : undefined,
                        allDone: allDone && dashboardHref ? { functionCount: currentCodebase.functionCount, dashboardHref } : undefined,
                      }
                    : undefined
                }
              />
            </div>
          </div>
        </div>

        <p role="status" className="sr-only">
          {announcement}
        </p>
      </div>
    </AppShell>
  );
}

export const States = {
  rejecting: () => <WalkthroughNodePage initial="rejecting" />,
  "end-of-path": () => <WalkthroughNodePage initial="end-of-path" />,
};
