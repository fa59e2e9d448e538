import { useId, useState } from "react";
import StatusLamp from "@/components/status-lamp";
import { currentFunction, functions } from "@/data/function";
import type { Verdict } from "@/data/function";
import { currentPath, paths } from "@/data/path";

/** Two quiet lists, "Called by" and "Calls". It draws those two labels, but no heading, surface, outer border or padding. */
export interface Props {
  /** Named in the sentence shown when there are no callers. */
  pathName: string;
  /** Those on this path are moved to the front; the rest read "On another path". */
  callers: { id: string; name: string; verdict: Verdict; onThisPath: boolean }[];
  /** In running order. `line` is the file's line on which the call is made. */
  calls: { id: string; name: string; verdict: Verdict; line: number }[];
  /** The call about to be followed, which alone has the accent underline. */
  nextId?: string;
  onOpen: (functionId: string) => void;
  className?: string;
}

const GROUP = "grid grid-cols-[4rem_minmax(0,1fr)] items-start";
const LABEL = "flex h-11 items-center whitespace-nowrap text-xs font-medium text-muted-foreground lg:h-6";
const LIST = "flex min-w-0 flex-col divide-y divide-border lg:flex-row lg:flex-wrap lg:divide-y-0";
const EMPTY = "flex min-h-11 min-w-0 items-center px-1.5 text-xs text-muted-foreground lg:min-h-6";

function Item({
  name,
  verdict,
  place,
  next = false,
  onClick,
}: {
  name: string;
  verdict: Verdict;
  place?: string;
  next?: boolean;
  onClick: () => void;
}) {
  return (
    <button
      type="button"
      onClick={onClick}
      title={`Open ${name}`}
      className="flex h-11 w-full min-w-0 items-center gap-2 rounded-sm px-1.5 text-left ring-ring hover:bg-muted focus-visible:ring-2 lg:h-6 lg:w-auto lg:gap-1.5"
    >
      <StatusLamp state={verdict} hideLabel className="shrink-0" />
      <span className="flex min-w-0 flex-1 items-baseline justify-between gap-2">
        <span
          className={`truncate font-mono text-sm leading-6 text-foreground lg:text-xs lg:leading-6 ${
            next ? "underline decoration-accent decoration-2 underline-offset-4" : ""
          }`}
        >
          {name}
        </span>
        {place && <span className="shrink-0 text-xs tabular-nums text-muted-foreground">{place}</span>}
      </span>
      {next && <span className="sr-only">, runs next</span>}
    </button>
  );
}

export default function CallNeighbours({ pathName, callers, calls, nextId, onOpen, className = "" }: Props) {
  const id = useId();
  const ordered = [...callers.filter((c) => c.onThisPath), ...callers.filter((c) => !c.onThisPath)];
  const nextIndex = calls.findIndex((c) => c.id === nextId);

  return (
    <div className={`relative w-full min-w-0 divide-y divide-border font-body lg:divide-y-0 ${className}`}>
      <div className={GROUP}>
        <span id={`${id}-callers`} className={LABEL}>
          Called by
        </span>
        {ordered.length === 0 ? (
          <p className={EMPTY}>
            <span className="min-w-0 break-words">
              Nothing. This is where <span className="font-mono">{pathName}</span> begins.
            </span>
          </p>
        ) : (
          <ul aria-labelledby={`${id}-callers`} className={`${LIST} lg:gap-x-4`}>
            {ordered.map((caller) => (
              <li key={caller.id} className="flex min-w-0 items-center">
                <Item
                  name={caller.name}
                  verdict={caller.verdict}
                  place={caller.onThisPath ? undefined : "On another path"}
                  onClick={() => onOpen(caller.id)}
                />
              </li>
            ))}
          </ul>
        )}
      </div>

      <div className={GROUP}>
        <span id={`${id}-calls`} className={LABEL}>
          Calls
        </span>
        {calls.length === 0 ? (
          <p className={EMPTY}>No other function in this codebase.</p>
        ) : (
          <ol aria-labelledby={`${id}-calls`} className={LIST}>
            {calls.map((call, i) => (
              <li key={`${call.id}-${call.line}`} className="flex min-w-0 items-center">
                <Item
                  name={call.name}
                  verdict={call.verdict}
                  place={`Line ${call.line}`}
                  next={i === nextIndex}
                  onClick={() => onOpen(call.id)}
                />
                {i < calls.length - 1 && (
                  <span aria-hidden="true" className="ml-0.5 hidden h-0.5 w-4 shrink-0 bg-border lg:block" />
                )}
              </li>
            ))}
          </ol>
        )}
      </div>
    </div>
  );
}

export function Preview() {
  const [openId, setOpenId] = useState(currentFunction.id);
  const fn = functions.find((f) => f.id === openId) ?? currentFunction;
  const path = [currentPath, ...paths].find((p) => p.steps.some((s) => s.function === fn.id)) ?? currentPath;
  const index = path.steps.findIndex((s) => s.function === fn.id);

  return (
    <div className="w-full max-w-204 bg-background p-4">
      <CallNeighbours
        pathName={path.name}
        callers={functions
          .filter((f) => f.calls.some((c) => c.function === fn.id))
          .map((f) => ({
            id: f.id,
            name: f.name,
            verdict: f.verdict,
            onThisPath: path.steps.some((s) => s.function === f.id),
          }))}
        calls={fn.calls.flatMap((c) => {
          const f = functions.find((x) => x.id === c.function);
          return f ? [{ id: f.id, name: f.name, verdict: f.verdict, line: c.line }] : [];
        })}
        nextId={path.steps[index + 1]?.function}
        onOpen={setOpenId}
      />
    </div>
  );
}
