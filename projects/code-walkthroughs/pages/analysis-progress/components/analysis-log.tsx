import { useEffect, useId, useLayoutEffect, useRef, useState } from "react";
import { ArrowDown } from "lucide-react";
import StatusLamp from "@/components/status-lamp";
import { currentAnalysis } from "@/data/analysis";
import type { LogLine } from "@/data/analysis";

/** A bare register that draws its own "Log" heading and scrolls within itself: 320px high on desktop, 352px on mobile. */
export interface Props {
  /** Only the lines that have happened, oldest first. */
  lines: LogLine[];
  /** While true, the newest line is brightened. */
  running: boolean;
}

/** Paths, file names, dotted names, calls, camelCase names and HTTP methods. One capture, so `split` alternates words and code. */
const CODE =
  /((?:GET|POST|PUT|PATCH|DELETE) \/[\w/:.-]*\w|[\w@.~-]*\/[\w/:.*-]*[\w*]|\b[A-Za-z_][\w-]*(?:\.[A-Za-z_]\w*)+(?::\d+)?(?:\(\))?|\b\w+\(\)|\b[A-Za-z][a-z0-9]+(?:[A-Z][a-z0-9]+)+\b|\b[A-Za-z]+(?:_[A-Za-z]+)+\b)/;

function clock(seconds: number) {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

function Message({ text }: { text: string }) {
  return (
    <>
      {text.split(CODE).map((part, i) =>
        i % 2 === 1 && part !== "TypeScript" && part !== "JavaScript" ? (
          <code key={i} className="font-mono leading-none">
            {part}
          </code>
        ) : (
          part
        ),
      )}
    </>
  );
}

export default function AnalysisLog({ lines, running }: Props) {
  const headingId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const lastTop = useRef(0);
  const [following, setFollowing] = useState(true);
  const warnings = lines.filter((line) => line.level === "warning").length;

  useLayoutEffect(() => {
    const el = scroller.current;
    if (!el || !following) return;
    const pin = () => {
      el.scrollTop = el.scrollHeight;
      lastTop.current = el.scrollTop;
    };
    pin();
    if (typeof ResizeObserver === "undefined" || !el.firstElementChild) return;
    // Lines rewrap when the window changes or fonts arrive.
    const observer = new ResizeObserver(pin);
    observer.observe(el.firstElementChild);
    return () => observer.disconnect();
  }, [lines.length, following]);

  function handleScroll() {
    const el = scroller.current;
    if (!el) return;
    if (el.scrollHeight - el.scrollTop - el.clientHeight < 8) setFollowing(true);
    else if (el.scrollTop < lastTop.current) setFollowing(false);
    lastTop.current = el.scrollTop;
  }

  function jumpToLatest() {
    setFollowing(true);
    scroller.current?.focus({ preventScroll: true });
  }

  return (
    <div className="relative flex h-88 w-full min-w-0 flex-col font-body lg:h-80">
      <div className="flex h-8 shrink-0 items-center justify-between gap-4 border-b border-border">
        <h2 id={headingId} className="font-display text-sm font-semibold uppercase tracking-widest text-foreground">
          Log
        </h2>
        {warnings > 0 && <StatusLamp state="queried" label="Warnings" count={warnings} />}
      </div>

      <div
        ref={scroller}
        role="log"
        aria-labelledby={headingId}
        aria-live="off"
        tabIndex={0}
        onScroll={handleScroll}
        className="relative min-h-0 flex-1 overflow-y-auto overflow-x-hidden focus-visible:ring-2 focus-visible:ring-ring"
        style={{ scrollbarWidth: "thin", scrollbarColor: "var(--color-border) transparent" }}
      >
        {lines.length === 0 ? (
          <p className="py-1.5 text-sm text-muted-foreground">Nothing has been logged yet.</p>
        ) : (
          <ol>
            {lines.map((line, i) => {
              const warning = line.level === "warning";
              const bright = warning || (running && i === lines.length - 1);
              return (
                <li
                  key={`${line.secondsFromStart}-${i}`}
                  className="flex min-h-8 items-start border-b border-border py-1.5 pr-2 lg:h-8 lg:items-center lg:py-0"
                >
                  <time
                    dateTime={`PT${line.secondsFromStart}S`}
                    className="w-12 shrink-0 font-mono text-xs leading-5 tabular-nums text-muted-foreground lg:w-14"
                  >
                    {clock(line.secondsFromStart)}
                  </time>
                  <div className="flex min-w-0 flex-1 flex-col lg:flex-row lg:items-center lg:gap-4">
                    {warning && (
                      <span className="flex h-5 shrink-0 items-center lg:order-last">
                        <StatusLamp state="queried" label="Warning" />
                      </span>
                    )}
                    <p
                      title={line.message}
                      className={`min-w-0 break-words text-sm leading-5 lg:flex-1 lg:truncate ${
                        bright ? "text-foreground" : "text-muted-foreground"
                      }`}
                    >
                      <Message text={line.message} />
                    </p>
                  </div>
                </li>
              );
            })}
          </ol>
        )}
      </div>

      {/* The closing rule lies over the last row's own, so that it never doubles. */}
      <div aria-hidden="true" className="pointer-events-none absolute inset-x-0 bottom-0 h-px bg-border" />

      {!following && lines.length > 0 && (
        <button
          type="button"
          onClick={jumpToLatest}
          className="absolute bottom-3 right-4 inline-flex h-11 items-center gap-2 rounded-sm border border-input bg-secondary px-3 text-sm font-medium text-secondary-foreground shadow-lg hover:border-muted-foreground focus-visible:ring-2 focus-visible:ring-ring motion-safe:animate-fade lg:h-8"
        >
          Jump to latest
          <ArrowDown aria-hidden="true" className="size-3.5" />
        </button>
      )}
    </div>
  );
}

export function Preview() {
  const { log, elapsedSeconds } = currentAnalysis;
  const end = log[log.length - 1]?.secondsFromStart ?? 0;
  const [elapsed, setElapsed] = useState(elapsedSeconds);

  useEffect(() => {
    if (elapsed >= end) return;
    const timer = window.setTimeout(() => setElapsed(elapsed + 1), 1000);
    return () => window.clearTimeout(timer);
  }, [elapsed, end]);

  return (
    <div className="w-full max-w-214 bg-background p-4">
      <AnalysisLog lines={log.filter((line) => line.secondsFromStart <= elapsed)} running={elapsed < end} />
    </div>
  );
}
