import { useId, useState } from "react";
import type { Suggestion } from "@/data/prep-question";
import { currentPrepQuestion } from "@/data/prep-question";
import { functions } from "@/data/function";
import { files } from "@/data/file";

/**
 * A single choice drawn as a forking track. It is bare and draws its own "Suggested answers" heading.
 * Its track starts at its very top edge, so put it directly under the code panel, with no gap.
 * The rows are native radio inputs, so arrow keys work. The page binds the number keys and Enter,
 * and should not ignore them when the event's target is a radio input.
 */
export interface Props {
  /** Likeliest first. Each row shows its position as its number key. */
  suggestions: Suggestion[];
  /** File path by a suggestion's `target` id. */
  targetPaths?: Record<string, string>;
  /** A suggestion's label, or "" for none. */
  selected: string;
  onSelect: (label: string) => void;
}

const KEY_PLATE = "rounded-sm border border-current px-1 font-mono text-xs";

const ROUTE = { stroke: "var(--color-muted-foreground)" };
const UNSET = {
  stroke: "color-mix(in oklab, var(--color-muted-foreground) 55%, var(--color-background))",
  strokeDasharray: "5 3",
};

/** The centre line of an answer's name, from the top of its row. */
const LEVEL = 24;

/** The trunk's x, the rise of the 45 degree branch, and the x at which it stops short of the lamp. */
const GAUGES = [
  { id: "narrow", x: 11, rise: 12, end: 28, className: "w-11 lg:hidden" },
  { id: "wide", x: 24, rise: 18, end: 55, className: "hidden w-18 lg:block" },
];

function Trunk({ set }: { set: boolean }) {
  return (
    <>
      {GAUGES.map(({ id, x, className }) => (
        <svg
          key={id}
          aria-hidden="true"
          fill="none"
          strokeWidth={2}
          className={`pointer-events-none absolute left-0 top-0 h-full ${className}`}
        >
          <line x1={x} x2={x} y1={0} y2="100%" style={set ? ROUTE : UNSET} />
        </svg>
      ))}
    </>
  );
}

function Branch({ chosen, passed, last }: { chosen: boolean; passed: boolean; last: boolean }) {
  return (
    <>
      {GAUGES.map(({ id, x, rise, end, className }) => {
        const fork = LEVEL - rise;
        const turn = `L${x + rise} ${LEVEL} H${end}`;
        const fromTop = `M${x} 0 V${fork} ${turn}`;
        return (
          <svg
            key={id}
            aria-hidden="true"
            fill="none"
            strokeWidth={2}
            className={`pointer-events-none absolute left-0 top-0 h-full ${className}`}
          >
            {!chosen && <path d={last ? fromTop : `M${x} ${fork} ${turn}`} style={UNSET} />}
            {!last && <line x1={x} x2={x} y1={0} y2="100%" style={passed ? ROUTE : UNSET} />}
            {chosen && <path d={fromTop} style={ROUTE} />}
          </svg>
        );
      })}
    </>
  );
}

export default function AnswerFork({ suggestions, targetPaths, selected, onSelect }: Props) {
  const id = useId();
  const count = suggestions.length;
  const chosenIndex = suggestions.findIndex((suggestion) => suggestion.label === selected);

  return (
    <div className="w-full min-w-0 font-body text-foreground">
      <div className="relative flex h-12 items-end justify-between gap-4 pb-2 pl-13 pr-2 lg:pl-21 lg:pr-4">
        {count > 0 && <Trunk set={chosenIndex >= 0} />}
        <h2 id={`${id}-heading`} className="font-display text-sm font-semibold uppercase tracking-widest">
          Suggested answers
        </h2>
        {count > 0 && (
          <p className="hidden items-center gap-1.5 text-xs font-medium text-muted-foreground lg:flex">
            Choose with <kbd className={KEY_PLATE}>1</kbd>
            {count > 1 && (
              <>
                {count === 2 ? "or" : "to"} <kbd className={KEY_PLATE}>{count}</kbd>
              </>
            )}
          </p>
        )}
      </div>

      {count === 0 ? (
        <p className="ml-13 border-y border-border py-4 text-sm text-muted-foreground lg:ml-21">
          The analysis has no answer to suggest. Skip this question to go on.
        </p>
      ) : (
        <div role="radiogroup" aria-labelledby={`${id}-heading`}>
          {suggestions.map((suggestion, index) => {
            const chosen = index === chosenIndex;
            const last = index === count - 1;
            const path = suggestion.target ? targetPaths?.[suggestion.target] : undefined;
            const quiet = chosen ? "text-foreground" : "text-muted-foreground";
            const percent = Math.max(0, Math.min(100, suggestion.confidencePercent));
            return (
              <label
                key={suggestion.label}
                className={`group relative flex min-h-18 cursor-pointer flex-col gap-1 py-3 pl-13 pr-2 lg:flex-row lg:gap-6 lg:pl-21 lg:pr-4 ${
                  chosen ? "bg-primary/10" : "hover:bg-muted"
                }`}
              >
                <input
                  type="radio"
                  name={id}
                  value={suggestion.label}
                  checked={chosen}
                  onChange={() => onSelect(suggestion.label)}
                  aria-keyshortcuts={String(index + 1)}
                  className="absolute inset-0 m-0 size-full cursor-pointer appearance-none rounded-none ring-inset ring-ring focus-visible:outline-hidden focus-visible:ring-2"
                />
                <span
                  aria-hidden="true"
                  className={`pointer-events-none absolute inset-y-0 left-13 right-0 border-border lg:left-21 ${
                    last ? "border-y" : "border-t"
                  }`}
                />
                {chosen && (
                  <span
                    aria-hidden="true"
                    className="pointer-events-none absolute inset-y-0 left-0 border-l-2 border-primary"
                  />
                )}
                <Branch chosen={chosen} passed={index < chosenIndex} last={last} />
                <span
                  aria-hidden="true"
                  style={{ top: LEVEL - 7 }}
                  className={`pointer-events-none absolute left-7.5 size-3.5 rounded-full border lg:left-14.5 ${
                    chosen ? "border-primary bg-primary" : "border-muted-foreground group-hover:border-foreground"
                  }`}
                />

                <span className="flex min-w-0 flex-1 gap-2.5 lg:gap-3">
                  <span aria-hidden="true" className={`flex h-6 w-4.5 shrink-0 items-center ${quiet}`}>
                    <kbd className={KEY_PLATE}>{index + 1}</kbd>
                  </span>
                  <span className="flex min-w-0 flex-1 flex-col gap-0.5">
                    <span className="flex min-w-0 flex-col lg:flex-row lg:flex-wrap lg:items-baseline lg:gap-x-3">
                      <span
                        className={`min-w-0 break-words text-base font-medium leading-6 lg:text-lg lg:leading-6 ${
                          suggestion.target ? "font-mono" : "font-body"
                        }`}
                      >
                        {suggestion.label}
                      </span>
                      {path && (
                        <span className={`min-w-0 break-all font-mono text-xs ${quiet}`}>{path}</span>
                      )}
                    </span>
                    <span className={`break-words text-sm ${quiet}`}>{suggestion.evidence}</span>
                  </span>
                </span>

                <span className="flex items-center gap-3 pl-7 lg:w-42 lg:shrink-0 lg:flex-col-reverse lg:items-stretch lg:justify-end lg:gap-2.5 lg:pl-0">
                  <span aria-hidden="true" className="block h-1 min-w-0 flex-1 bg-border lg:flex-none">
                    <span
                      className={`block h-full ${chosen ? "bg-primary" : "bg-muted-foreground"}`}
                      style={{ width: `${percent}%` }}
                    />
                  </span>
                  <span className="flex w-36 shrink-0 items-baseline gap-2 lg:w-auto">
                    {index === 0 && <span className="text-xs font-medium">Likeliest</span>}
                    <span className="ml-auto whitespace-nowrap">
                      <span className="font-mono text-sm font-medium leading-6 tabular-nums lg:text-lg lg:leading-6">
                        {suggestion.confidencePercent}
                      </span>
                      <span className={`pl-0.5 text-xs font-medium ${quiet}`}>% likely</span>
                    </span>
                  </span>
                </span>
              </label>
            );
          })}
        </div>
      )}
    </div>
  );
}

export function Preview() {
  const { suggestions } = currentPrepQuestion;
  const [selected, setSelected] = useState(suggestions[1]?.label ?? "");
  const targetPaths: Record<string, string> = {};
  for (const fn of functions) {
    targetPaths[fn.id] = files.find((file) => file.id === fn.file)?.path ?? "";
  }
  return (
    <div className="mx-auto w-full max-w-4xl bg-background p-4">
      <div className="border-t border-border">
        <AnswerFork suggestions={suggestions} targetPaths={targetPaths} selected={selected} onSelect={setSelected} />
      </div>
    </div>
  );
}
