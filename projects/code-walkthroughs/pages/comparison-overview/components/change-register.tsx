import { useEffect, useId, useRef, useState } from "react";
import { ArrowLeft, ArrowRight, ChevronDown, ChevronUp } from "lucide-react";
import StatusLamp from "@/components/status-lamp";
import { changes, currentChange } from "@/data/change";
import type { ChangeKind, FunctionChange, Risk } from "@/data/change";
import { files } from "@/data/file";
import { functions } from "@/data/function";
import type { Verdict } from "@/data/function";

/**
 * A bare register that draws its own h2 and, on desktop, its key hints. It has no surface or outer border: give it no
 * padding, and draw the seam beside it. Below `lg` it folds into a 104px stepper. It binds neither the arrow keys nor
 * Enter; the page does. Each row is a button with a `data-change-id` attribute.
 */
export interface Props {
  /** Riskiest first. `verdict` is null for a removed function. */
  items: { change: FunctionChange; fileName: string; verdict: Verdict | null }[];
  /** A change's id. If it changes while focus is in the list, focus follows it. */
  selectedId: string;
  onSelect: (changeId: string) => void;
  /** Goes on the outer section. */
  className?: string;
}

type Item = Props["items"][number];

const KIND: Record<ChangeKind, { word: string; sign: string }> = {
  added: { word: "Added", sign: "+" },
  changed: { word: "Changed", sign: "~" },
  removed: { word: "Removed", sign: "−" },
};

const RISK: Record<Risk, { word: string; level: number }> = {
  high: { word: "High risk", level: 3 },
  medium: { word: "Medium risk", level: 2 },
  low: { word: "Low risk", level: 1 },
};

const VERDICT: Record<Verdict, string> = {
  approved: "Approved",
  rejected: "Rejected",
  queried: "Queried",
  none: "Unreviewed",
};

const FOCUS = "focus-visible:outline-none focus-visible:ring-2 focus-visible:ring-inset focus-visible:ring-ring";
const KEY = "rounded-sm border border-current px-1 font-mono text-xs";
const STEP =
  "flex w-11 shrink-0 items-center justify-center border-l border-border text-foreground enabled:hover:bg-muted disabled:cursor-not-allowed disabled:text-input";

function pathWord(count: number) {
  return count === 1 ? "path" : "paths";
}

function runsByRisk(items: Item[]) {
  const runs: { risk: Risk; items: Item[] }[] = [];
  for (const item of items) {
    const last = runs[runs.length - 1];
    if (last && last.risk === item.change.risk) last.items.push(item);
    else runs.push({ risk: item.change.risk, items: [item] });
  }
  return runs;
}

function Gauge({ level }: { level: number }) {
  return (
    <span aria-hidden="true" className="flex w-7 shrink-0 gap-0.5">
      {[1, 2, 3].map((n) => (
        <span key={n} className={`h-0.5 w-2 ${n <= level ? "bg-foreground" : "bg-border"}`} />
      ))}
    </span>
  );
}

function Name({ change, dim = false }: { change: FunctionChange; dim?: boolean }) {
  return (
    <span className="flex min-w-0 items-baseline gap-1.5 font-mono text-sm leading-5">
      <span
        title={change.functionName}
        className={`truncate font-medium ${dim ? "text-muted-foreground" : "text-foreground"}`}
      >
        {change.functionName}
      </span>
      <span aria-hidden="true" className="shrink-0 text-muted-foreground">
        {KIND[change.kind].sign}
      </span>
    </span>
  );
}

export default function ChangeRegister({ items, selectedId, onSelect, className = "" }: Props) {
  const id = useId();
  const [open, setOpen] = useState(false);
  const listRef = useRef<HTMLDivElement>(null);
  const selectedRef = useRef<HTMLButtonElement>(null);
  const toggleRef = useRef<HTMLButtonElement>(null);

  const index = items.findIndex((item) => item.change.id === selectedId);
  const selected: Item | undefined = items[index];
  const previous: Item | undefined = items[index - 1];
  const next: Item | undefined = items[index + 1];
  const tabStop = (selected ?? items[0])?.change.id;
  const Chevron = open ? ChevronUp : ChevronDown;

  useEffect(() => {
    if (listRef.current?.contains(document.activeElement)) selectedRef.current?.focus();
  }, [selectedId]);

  function choose(changeId: string) {
    onSelect(changeId);
    if (!open) return;
    setOpen(false);
    toggleRef.current?.focus();
  }

  return (
    <section aria-labelledby={`${id}-heading`} className={`flex w-full min-w-0 flex-col font-body ${className}`}>
      <div className="flex h-10 shrink-0 items-center justify-between gap-3 px-4 lg:h-11">
        <h2
          id={`${id}-heading`}
          className="truncate font-display text-sm font-semibold uppercase tracking-widest text-foreground"
        >
          Changes, riskiest first
        </h2>
        <p className="shrink-0 font-mono text-sm font-medium tabular-nums text-muted-foreground">
          {selected && (
            <span className="lg:hidden">
              <span className="text-foreground">{index + 1}</span> of{" "}
            </span>
          )}
          {items.length}
        </p>
      </div>

      {items.length === 0 ? (
        <p className="border-t border-border p-4 text-sm text-muted-foreground">
          No functions differ between these refs.
        </p>
      ) : (
        <>
          <div className="flex h-16 border-t border-border lg:hidden">
            <button
              ref={toggleRef}
              type="button"
              aria-expanded={open}
              aria-controls={`${id}-list`}
              onClick={() => setOpen(!open)}
              className={`flex min-w-0 flex-1 items-center gap-2 border-l-2 border-primary bg-primary/10 pl-3.5 pr-3 text-left hover:bg-primary/15 ${FOCUS}`}
            >
              {selected ? (
                <span className="flex min-w-0 flex-1 items-start gap-2">
                  <span className="flex h-5 w-7 shrink-0 items-center justify-center">
                    {selected.verdict !== null && (
                      <StatusLamp key={selected.change.id} state={selected.verdict} hideLabel />
                    )}
                  </span>
                  <span className="flex min-w-0 flex-col gap-0.5">
                    <Name change={selected.change} />
                    <span className="truncate text-xs text-muted-foreground">
                      {RISK[selected.change.risk].word} · {KIND[selected.change.kind].word} ·{" "}
                      <span className="font-mono tabular-nums">{selected.change.affectedPaths.length}</span>{" "}
                      {pathWord(selected.change.affectedPaths.length)}
                    </span>
                  </span>
                </span>
              ) : (
                <span className="flex-1 text-sm font-medium text-foreground">Choose a change</span>
              )}
              <span className="sr-only">All changes</span>
              <Chevron aria-hidden="true" className="size-4 shrink-0 text-muted-foreground" />
            </button>
            <button
              type="button"
              aria-label="Previous change"
              disabled={!previous}
              onClick={() => previous && onSelect(previous.change.id)}
              className={`${STEP} ${FOCUS}`}
            >
              <ArrowLeft aria-hidden="true" className="size-4" />
            </button>
            <button
              type="button"
              aria-label="Next change"
              disabled={!next}
              onClick={() => next && onSelect(next.change.id)}
              className={`${STEP} ${FOCUS}`}
            >
              <ArrowRight aria-hidden="true" className="size-4" />
            </button>
          </div>

          <div
            id={`${id}-list`}
            ref={listRef}
            className={`lg:block lg:border-b lg:border-border ${open ? "block" : "hidden"}`}
          >
            {runsByRisk(items).map((run, runIndex) => (
              <div key={`${run.risk}-${runIndex}`} className="border-t border-border">
                <div className="flex h-8 items-center gap-2 border-b border-border px-4">
                  <Gauge level={RISK[run.risk].level} />
                  <span
                    id={`${id}-run-${runIndex}`}
                    className={`text-xs font-medium ${run.risk === "high" ? "text-foreground" : "text-muted-foreground"}`}
                  >
                    {RISK[run.risk].word}
                  </span>
                </div>
                <ul aria-labelledby={`${id}-run-${runIndex}`} className="divide-y divide-border">
                  {run.items.map(({ change, fileName, verdict }) => {
                    const isSelected = change.id === selectedId;
                    const pathCount = change.affectedPaths.length;
                    return (
                      <li key={change.id}>
                        <button
                          ref={isSelected ? selectedRef : undefined}
                          type="button"
                          data-change-id={change.id}
                          aria-current={isSelected ? "true" : undefined}
                          tabIndex={change.id === tabStop ? 0 : -1}
                          onClick={() => choose(change.id)}
                          className={`flex w-full scroll-mt-14 items-start gap-2 border-l-2 py-3 pl-3.5 pr-4 text-left ${FOCUS} ${
                            isSelected ? "border-primary bg-primary/10" : "border-transparent hover:bg-muted"
                          }`}
                        >
                          <span aria-hidden="true" className="flex h-5 w-7 shrink-0 items-center justify-center">
                            {verdict !== null && <StatusLamp state={verdict} hideLabel />}
                          </span>
                          <span className="flex min-w-0 flex-1 flex-col gap-0.5">
                            <span className="flex items-baseline justify-between gap-3">
                              <Name change={change} dim={verdict === null && !isSelected} />
                              {verdict !== null && (
                                <span className="shrink-0 text-xs font-medium text-muted-foreground">
                                  {VERDICT[verdict]}
                                </span>
                              )}
                            </span>
                            <span className="flex items-baseline justify-between gap-3 text-xs text-muted-foreground">
                              <span title={fileName} className="min-w-0 truncate">
                                {KIND[change.kind].word} · <span className="font-mono">{fileName}</span>
                              </span>
                              <span className="shrink-0">
                                <span className="font-mono font-medium tabular-nums">{pathCount}</span>{" "}
                                {pathWord(pathCount)}
                              </span>
                            </span>
                          </span>
                          <span className="sr-only">{RISK[change.risk].word}</span>
                        </button>
                      </li>
                    );
                  })}
                </ul>
              </div>
            ))}
          </div>

          <div className="hidden h-11 shrink-0 items-center justify-between gap-4 px-4 text-xs text-muted-foreground lg:flex">
            <span className="flex items-center gap-1">
              <span className="mr-1">Select</span>
              <kbd className={KEY}>↑</kbd>
              <kbd className={KEY}>↓</kbd>
            </span>
            <span className="flex items-center gap-2">
              Open first path
              <kbd className={KEY}>Enter</kbd>
            </span>
          </div>
        </>
      )}
    </section>
  );
}

export function Preview() {
  const [selectedId, setSelectedId] = useState(currentChange.id);
  const items: Item[] = changes.map((change) => ({
    change,
    fileName: files.find((file) => file.id === change.file)?.name ?? "",
    verdict: functions.find((fn) => fn.id === change.function)?.verdict ?? null,
  }));

  return (
    <div
      className="w-full border-b border-border bg-background lg:max-w-86 lg:border-b-0 lg:border-r"
      onKeyDown={(event) => {
        if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
        event.preventDefault();
        const at = changes.findIndex((change) => change.id === selectedId);
        const target = changes[at + (event.key === "ArrowDown" ? 1 : -1)];
        if (target) setSelectedId(target.id);
      }}
    >
      <ChangeRegister items={items} selectedId={selectedId} onSelect={setSelectedId} />
    </div>
  );
}
