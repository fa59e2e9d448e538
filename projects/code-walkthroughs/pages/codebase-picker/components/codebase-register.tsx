import { useEffect, useId, useRef, useState } from "react";
import type { KeyboardEvent } from "react";
import { ArrowDown, ArrowUp } from "lucide-react";
import ProgressTrack from "@/components/progress-track";
import StatusLamp from "@/components/status-lamp";
import { codebases as sampleCodebases } from "@/data/codebase";
import type { Codebase } from "@/data/codebase";

/**
 * A bare ruled register with its own h2, "Recent codebases", key hints and closing hairline. It has no surface.
 * A row's highlight reaches 12px into the margin on each side, so leave at least that much padding around it.
 */
export interface Props {
  /** Already filtered and sorted. */
  codebases: Codebase[];
  /** Local ISO date-time, e.g. "2026-03-17T09:41:00", from which "Last opened" is counted. */
  now: string;
  hrefFor: (codebase: Codebase) => string;
  /** This row is marked and takes the DOM focus. The page binds the arrow keys; Enter follows the focused link natively. */
  activeId: string | null;
  /** Called with a row's id when it is focused, and with null when the focus leaves the list. */
  onActiveChange: (id: string | null) => void;
}

const COLUMNS =
  "lg:grid-cols-[minmax(0,1fr)_16rem_10rem_10.5rem_5.5rem] lg:gap-x-4 xl:grid-cols-[minmax(0,1fr)_16rem_10rem_12.5rem_6rem] xl:gap-x-6";
const KEY = "inline-flex h-5 items-center rounded-sm border border-current px-1 font-mono text-xs";
const DAY = 86_400_000;

function toTime(local: string) {
  return new Date(`${local}Z`).getTime();
}

function ago(count: number, unit: string) {
  return `${count} ${unit}${count === 1 ? "" : "s"} ago`;
}

function relativeTime(then: string, now: string) {
  const from = toTime(then);
  const to = toTime(now);
  const minutes = Math.floor((to - from) / 60_000);
  const days = Math.floor(to / DAY) - Math.floor(from / DAY);
  if (minutes < 1) return "Just now";
  if (minutes < 60) return `${minutes} min ago`;
  if (days < 1) return ago(Math.floor(minutes / 60), "hour");
  if (days === 1) return "Yesterday";
  if (days < 14) return ago(days, "day");
  if (days < 60) return ago(Math.floor(days / 7), "week");
  if (days < 365) return ago(Math.floor(days / 30), "month");
  return ago(Math.floor(days / 365), "year");
}

function fullTime(local: string) {
  return new Date(toTime(local)).toLocaleString("en-GB", { dateStyle: "long", timeStyle: "short", timeZone: "UTC" });
}

function Reviewed({ codebase }: { codebase: Codebase }) {
  if (codebase.stage === "prep") return <StatusLamp state="none" label="Prep pass to finish" />;
  if (codebase.stage === "complete") return <StatusLamp state="done" label="Complete" />;
  return (
    <ProgressTrack
      size="sm"
      figure="percent"
      total={codebase.functionCount}
      approved={codebase.approvedCount}
      queried={codebase.queriedCount}
      rejected={codebase.rejectedCount}
      label={`Review of ${codebase.name}`}
      className="w-full"
    />
  );
}

export default function CodebaseRegister({ codebases, now, hrefFor, activeId, onActiveChange }: Props) {
  const headingId = useId();
  const activeRow = useRef<HTMLAnchorElement>(null);

  useEffect(() => {
    const row = activeRow.current;
    if (row && document.activeElement !== row) row.focus();
  }, [activeId]);

  return (
    <section aria-labelledby={headingId} className="w-full min-w-0 font-body text-sm text-foreground">
      <div className="flex items-center justify-between gap-4">
        <h2 id={headingId} className="font-display text-sm font-semibold uppercase tracking-widest">
          Recent codebases
        </h2>
        {codebases.length > 0 && (
          <p className="hidden items-center gap-5 text-xs font-medium text-muted-foreground lg:flex">
            <span className="flex items-center gap-1">
              <span className="mr-1">Move</span>
              <kbd className={KEY}>
                <ArrowUp aria-hidden className="size-3" />
                <span className="sr-only">Up arrow</span>
              </kbd>
              <kbd className={KEY}>
                <ArrowDown aria-hidden className="size-3" />
                <span className="sr-only">Down arrow</span>
              </kbd>
            </span>
            <span className="flex items-center gap-2">
              Open <kbd className={KEY}>Enter</kbd>
            </span>
          </p>
        )}
      </div>

      {codebases.length === 0 ? (
        <p className="mt-3 border-y border-border py-5 text-muted-foreground">
          No other codebases yet. Each folder you open is listed here.
        </p>
      ) : (
        <>
          <div
            aria-hidden
            className={`mt-2 hidden h-7 items-center text-xs font-medium text-muted-foreground lg:grid ${COLUMNS}`}
          >
            <span>Codebase</span>
            <span>Branch</span>
            <span className="text-right">Size</span>
            <span className="pl-4">Reviewed</span>
            <span className="text-right">Last opened</span>
          </div>

          <ul
            className="mt-3 divide-y divide-border border-y border-border lg:mt-0"
            onBlur={(event) => {
              if (!event.currentTarget.contains(event.relatedTarget)) onActiveChange(null);
            }}
          >
            {codebases.map((codebase) => {
              const active = codebase.id === activeId;
              return (
                <li key={codebase.id}>
                  <a
                    ref={active ? activeRow : undefined}
                    href={hrefFor(codebase)}
                    aria-current={active ? "true" : undefined}
                    onFocus={() => onActiveChange(codebase.id)}
                    className={`relative -mx-3 grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-3 gap-y-2 border-l-2 py-3 pr-3 pl-2.5 ring-ring focus-visible:ring-2 focus-visible:outline-none lg:h-14 lg:gap-y-0 lg:py-0 ${COLUMNS} ${
                      active ? "border-primary bg-primary/10" : "border-transparent hover:bg-muted"
                    }`}
                  >
                    <div className="col-span-2 col-start-1 row-start-1 min-w-0 lg:col-span-1 lg:col-start-1">
                      <p title={codebase.name} className="truncate pr-22 text-base font-medium lg:pr-0">
                        {codebase.name}
                      </p>
                      <p title={codebase.folderPath} className="truncate font-mono text-xs text-muted-foreground">
                        {codebase.folderPath}
                      </p>
                    </div>

                    <p title={codebase.branch} className="min-w-0 font-mono text-xs text-muted-foreground max-lg:truncate lg:text-sm lg:break-words">
                      <span className="sr-only">Branch </span>
                      {codebase.branch}
                    </p>

                    <p className="flex items-baseline justify-end gap-1 text-xs whitespace-nowrap text-muted-foreground">
                      <span className="text-right font-mono font-medium tabular-nums lg:min-w-[3ch] lg:text-sm">
                        {codebase.fileCount.toLocaleString("en-GB")}
                      </span>
                      <span>{codebase.fileCount === 1 ? "file" : "files"}</span>
                      <span className="ml-2 text-right font-mono font-medium tabular-nums lg:min-w-[6ch] lg:text-sm">
                        {codebase.lineCount.toLocaleString("en-GB")}
                      </span>
                      <span>{codebase.lineCount === 1 ? "line" : "lines"}</span>
                    </p>

                    <div className="col-span-2 flex min-w-0 items-center lg:col-span-1 lg:pl-4">
                      <Reviewed codebase={codebase} />
                    </div>

                    <p className="absolute top-3.5 right-3 text-right text-xs whitespace-nowrap text-muted-foreground lg:static lg:text-sm">
                      <span className="sr-only">Last opened </span>
                      <time dateTime={codebase.lastOpenedAt} title={fullTime(codebase.lastOpenedAt)}>
                        {relativeTime(codebase.lastOpenedAt, now)}
                      </time>
                    </p>
                  </a>
                </li>
              );
            })}
          </ul>
        </>
      )}
    </section>
  );
}

export function Preview() {
  const rows = sampleCodebases.filter((codebase) => !codebase.isCurrent);
  const [activeId, setActiveId] = useState<string | null>(null);

  function move(event: KeyboardEvent) {
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    const index = rows.findIndex((row) => row.id === activeId) + (event.key === "ArrowDown" ? 1 : -1);
    const next = rows[index];
    if (next) setActiveId(next.id);
  }

  return (
    <div className="w-full max-w-300 bg-background p-4" onKeyDown={move}>
      <CodebaseRegister
        codebases={rows}
        now="2026-03-17T09:41:00"
        hrefFor={(codebase) => `#${codebase.id}`}
        activeId={activeId}
        onActiveChange={setActiveId}
      />
    </div>
  );
}
