import { useState } from "react";
import type { ReactNode } from "react";
import StatusLamp from "@/components/status-lamp";
import { currentFunction, functions } from "@/data/function";
import { currentPath } from "@/data/path";

/** A sequence as lamps joined by track, in an `<ol>` that fills its width. It has no surface or heading. */
export interface Props {
  /** In running order; usually four to nine. */
  steps: {
    id: string;
    name: string;
    /** A function's `verdict` goes straight in. `done` and `running` are for processes. */
    state: "none" | "approved" | "queried" | "rejected" | "skipped" | "done" | "running";
    /** Replaces the state's word, such as "Waiting" for "Unreviewed". */
    stateLabel?: string;
    /** How many calls deep, 0 to 4. It branches from the nearest earlier step of lesser depth. `list` only. */
    depth?: number;
    /** A muted line under the name, which may wrap. `list` only. */
    detail?: string;
    /** A short figure at the right, such as "12/30". `list` only. */
    figure?: string;
    /** Dashes the track into this step. */
    unresolved?: boolean;
    /** Makes the step a link, except in `inline`. */
    href?: string;
  }[];
  /** The list's accessible name. It is not shown. */
  label: string;
  /**
   * `list` (default): vertical, 220 to 480px wide; under 320px each state's word moves beneath its name.
   * `strip`: horizontal and about 56px high, with numbers where names do not fit.
   * `inline`: lamps only, 24px high, from 140px wide and never interactive; keep a key nearby.
   */
  variant?: "list" | "strip" | "inline";
  /** `code` (default) sets names as identifiers; `plain` sets them as words. */
  names?: "code" | "plain";
  /** The step in hand: ringed, and tinted except in `inline`. */
  currentId?: string;
  /** The call about to be followed: its name is underlined in `accent`. */
  nextId?: string;
  /** Makes each step without an `href` a button. */
  onSelect?: (id: string) => void;
  /** Goes on the `<ol>`. */
  className?: string;
}

type Step = Props["steps"][number];

const WORDS: Record<Step["state"], string> = {
  none: "Unreviewed",
  approved: "Approved",
  queried: "Queried",
  rejected: "Rejected",
  skipped: "Skipped",
  done: "Done",
  running: "Running",
};

const NEXT = "underline decoration-accent decoration-2 underline-offset-2";
const LABEL = "font-body text-xs font-medium text-muted-foreground";
const INDENT = 16;

const wordOf = (step: Step) => step.stateLabel ?? WORDS[step.state];

/** The colour and dash of a piece of track, from the steps that it leads to. */
function ink(ahead: Step[], currentId?: string) {
  const walked = ahead.some((step) => step.id === currentId || step.state !== "none");
  const dashed = ahead.length > 0 && ahead.every((step) => step.unresolved);
  return `${walked ? "border-muted-foreground" : "border-border"} ${dashed ? "border-dashed" : ""}`;
}

/** The end of the track, which is walked only when the last step is settled. */
const endInk = (step: Step) => (step.state === "none" || step.state === "running" ? "border-border" : "border-muted-foreground");

/** Gives each step its level and the step that its track comes from: its caller, or the top-level step before it. */
function route(steps: Step[]) {
  const nodes: { step: Step; index: number; depth: number; level: number; source: number }[] = [];
  steps.forEach((step, index) => {
    const depth = Math.min(4, Math.max(0, step.depth ?? 0));
    const earlier = [...nodes].reverse();
    const caller = earlier.find((node) => node.depth < depth);
    const source = caller ?? earlier.find((node) => node.level === 0);
    nodes.push({ step, index, depth, level: caller ? caller.level + 1 : 0, source: source?.index ?? -1 });
  });
  return nodes;
}

function Target({
  step,
  here,
  onSelect,
  title,
  className,
  children,
}: {
  step: Step;
  here: boolean;
  onSelect?: (id: string) => void;
  title?: string;
  className: string;
  children: ReactNode;
}) {
  const shared = { title, "aria-current": here ? ("step" as const) : undefined };
  const control = `${className} ring-ring -outline-offset-2 focus-visible:ring-2 focus-visible:ring-inset ${here ? "" : "hover:bg-muted"}`;
  if (step.href) {
    return (
      <a {...shared} href={step.href} className={control}>
        {children}
      </a>
    );
  }
  if (onSelect) {
    return (
      <button {...shared} type="button" onClick={() => onSelect(step.id)} className={control}>
        {children}
      </button>
    );
  }
  return (
    <div {...shared} className={className}>
      {children}
    </div>
  );
}

function List({ steps, label, names, currentId, nextId, onSelect, className = "" }: Props) {
  const nodes = route(steps);
  const controls = Boolean(onSelect) || steps.some((step) => step.href);
  const x = (level: number) => 16 + level * INDENT;
  const y = (offset: number) => `calc(var(--lamp) + ${offset}px)`;
  const reachedFrom = (source: number, fromIndex: number) =>
    nodes.filter((node) => node.source === source && node.index >= fromIndex).map((node) => node.step);

  return (
    <ol aria-label={label} className={`@container w-full min-w-0 ${controls ? "[--lamp:22px] lg:[--lamp:16px]" : "[--lamp:16px]"} ${className}`}>
      {nodes.map(({ step, index, level, source }) => {
        const here = step.id === currentId;
        const clear = here ? 11 : 9;
        const into = ink([step], currentId);
        const onward = reachedFrom(index, index + 1);
        const left = x(level) - 1;

        return (
          <li key={step.id}>
            <Target
              step={step}
              here={here}
              onSelect={onSelect}
              className={`relative block w-full border-l-2 text-left ${here ? "border-primary bg-primary/10" : "border-transparent"}`}
            >
              <span aria-hidden="true">
                {nodes.slice(0, index).map((trunk) => {
                  const later = reachedFrom(trunk.index, index + 1);
                  const branching = trunk.index === source && level > 0;
                  const trunkLeft = x(trunk.level) - 1;
                  return (
                    <span key={trunk.step.id}>
                      {branching && (
                        <span
                          className={`absolute top-0 border-l-2 ${ink([step, ...later], currentId)}`}
                          style={{ left: trunkLeft, height: y(1 - INDENT) }}
                        />
                      )}
                      {later.length > 0 && (
                        <span
                          className={`absolute bottom-0 border-l-2 ${ink(later, currentId)}`}
                          style={{ left: trunkLeft, top: branching ? y(1 - INDENT) : 0 }}
                        />
                      )}
                    </span>
                  );
                })}

                {level > 0 && (
                  <span
                    className={`absolute origin-top -rotate-45 border-l-2 ${into}`}
                    style={{ left: left - INDENT, top: y(-INDENT), height: INDENT * Math.SQRT2 - clear }}
                  />
                )}
                {level === 0 && index > 0 && <span className={`absolute top-0 border-l-2 ${into}`} style={{ left, height: y(-clear) }} />}
                {onward.length > 0 && <span className={`absolute bottom-0 border-l-2 ${ink(onward, currentId)}`} style={{ left, top: y(clear) }} />}

                {index === 0 && (
                  <>
                    <span className={`absolute w-2.5 border-t-2 ${into}`} style={{ left: left - 4, top: y(-15) }} />
                    <span className={`absolute border-l-2 ${into}`} style={{ left, top: y(-13), height: 13 - clear }} />
                  </>
                )}
                {index === nodes.length - 1 && (
                  <>
                    <span className={`absolute border-l-2 ${endInk(step)}`} style={{ left, top: y(clear), height: 13 - clear }} />
                    <span className={`absolute w-2.5 border-t-2 ${endInk(step)}`} style={{ left: left - 4, top: y(13) }} />
                  </>
                )}

                <span className="absolute flex" style={{ left: x(level) - 7, top: y(-7) }}>
                  <StatusLamp state={step.state} label={step.stateLabel} current={here} hideLabel />
                </span>
              </span>

              <span className="block pr-3" style={{ paddingLeft: x(level) + 18, paddingBlock: y(-10) }}>
                <span className="flex items-baseline gap-3">
                  <span
                    title={step.name}
                    className={`min-w-0 flex-1 truncate text-sm font-normal leading-5 text-foreground ${names === "plain" ? "font-body" : "font-mono"} ${
                      step.id === nextId ? NEXT : ""
                    }`}
                  >
                    {step.name}
                  </span>
                  <span className={`hidden shrink-0 @min-[20rem]:block ${LABEL}`}>{wordOf(step)}</span>
                  {step.figure && <span className="shrink-0 font-mono text-sm font-medium leading-5 tabular-nums text-foreground">{step.figure}</span>}
                </span>
                <span className={`break-words font-body text-xs text-muted-foreground ${step.detail ? "block" : "block @min-[20rem]:hidden"}`}>
                  <span className="font-medium @min-[20rem]:hidden">
                    {wordOf(step)}
                    {step.detail ? " · " : ""}
                  </span>
                  {step.detail}
                </span>
                {step.unresolved && <span className="sr-only">, unresolved</span>}
              </span>
            </Target>
          </li>
        );
      })}
    </ol>
  );
}

/** One cell's share of a horizontal track: half a length on each side of its lamp, or a crossbar at an end. */
function Across({ steps, index, currentId, reach }: { steps: Step[]; index: number; currentId?: string; reach: number }) {
  const step = steps[index];
  if (!step) return null;
  const next = steps[index + 1];
  const edge = `calc(50% + ${step.id === currentId ? 11 : 8}px)`;
  const end = `max(0px, 50% - ${reach}px)`;
  const into = ink([step], currentId);
  const out = next ? ink([next], currentId) : endInk(step);
  return (
    <span aria-hidden="true">
      <span className={`absolute top-1/2 -mt-px border-t-2 ${into}`} style={{ left: index === 0 ? end : 0, right: edge }} />
      <span className={`absolute top-1/2 -mt-px border-t-2 ${out}`} style={{ left: edge, right: next ? 0 : end }} />
      {index === 0 && <span className={`absolute top-1/2 -ml-0.5 h-2.5 -translate-y-1/2 border-l-2 ${into}`} style={{ left: end }} />}
      {!next && <span className={`absolute top-1/2 -mr-0.5 h-2.5 -translate-y-1/2 border-l-2 ${out}`} style={{ right: end }} />}
    </span>
  );
}

function Strip({ steps, label, names, currentId, nextId, onSelect, className = "" }: Props) {
  return (
    <ol aria-label={label} className={`flex w-full min-w-0 px-0.5 ${className}`}>
      {steps.map((step, index) => {
        const here = step.id === currentId;
        const underline = step.id === nextId ? NEXT : "";
        const spoken = `${index + 1}. ${step.name}: ${wordOf(step)}${step.unresolved ? ", unresolved" : ""}`;
        return (
          <li key={step.id} className="@container flex min-w-0 flex-1">
            <Target
              step={step}
              here={here}
              onSelect={onSelect}
              title={spoken}
              className={`relative flex min-h-14 w-full min-w-0 flex-col justify-start rounded-sm py-0.5 text-center ${here ? "bg-primary/10" : ""}`}
            >
              <span aria-hidden="true" className="relative flex h-6 w-full items-center justify-center">
                <Across steps={steps} index={index} currentId={currentId} reach={20} />
                <StatusLamp state={step.state} label={step.stateLabel} current={here} hideLabel />
              </span>
              <span aria-hidden="true" className="hidden w-full px-1 @min-[4.75rem]:block">
                <span className={`block truncate text-xs font-normal text-foreground ${names === "plain" ? "font-body" : "font-mono"} ${underline}`}>
                  {step.name}
                </span>
                <span className={`block truncate ${LABEL}`}>{wordOf(step)}</span>
              </span>
              <span
                aria-hidden="true"
                className={`mt-0.5 block w-full font-mono text-sm font-medium tabular-nums @min-[4.75rem]:hidden ${
                  here ? "text-foreground" : "text-muted-foreground"
                } ${underline}`}
              >
                {index + 1}
              </span>
              <span className="sr-only">{spoken}</span>
            </Target>
          </li>
        );
      })}
    </ol>
  );
}

function Inline({ steps, label, currentId, className = "" }: Props) {
  return (
    <ol aria-label={label} className={`flex h-6 min-w-0 max-w-full px-0.5 ${className}`}>
      {steps.map((step, index) => {
        const here = step.id === currentId;
        return (
          <li key={step.id} aria-current={here ? "step" : undefined} className="relative flex w-8 min-w-3.5 items-center justify-center">
            <Across steps={steps} index={index} currentId={currentId} reach={14} />
            <StatusLamp
              state={step.state}
              label={`${step.name}: ${wordOf(step)}${step.unresolved ? ", unresolved" : ""}`}
              current={here}
              hideLabel
            />
          </li>
        );
      })}
    </ol>
  );
}

export default function StepTrack(props: Props) {
  if (props.steps.length === 0) {
    return <p className={`font-body text-sm leading-6 text-muted-foreground ${props.className ?? ""}`}>No steps yet</p>;
  }
  if (props.variant === "strip") return <Strip {...props} />;
  if (props.variant === "inline") return <Inline {...props} />;
  return <List {...props} />;
}

export function Preview() {
  const [currentId, setCurrentId] = useState(currentFunction.id);
  const steps = currentPath.steps.map((step): Step => {
    const fn = functions.find((item) => item.id === step.function);
    return { id: step.function, name: fn?.name ?? step.function, state: fn?.verdict ?? "none", depth: step.depth, detail: step.condition };
  });
  const nextId = steps[steps.findIndex((step) => step.id === currentId) + 1]?.id;
  const shared = { steps, currentId, nextId, onSelect: setCurrentId };

  return (
    <div className="mx-auto w-full max-w-5xl space-y-6 bg-background p-4 font-body text-sm text-foreground">
      <StepTrack {...shared} variant="strip" label={`Position on ${currentPath.name}`} />
      <div className="grid items-start gap-6 border-t border-border pt-4 lg:grid-cols-[24rem_minmax(0,1fr)] lg:gap-10">
        <section className="min-w-0">
          <h2 className="mb-2 font-display text-sm font-semibold uppercase tracking-widest">Calls</h2>
          <StepTrack {...shared} label={`Calls of ${currentPath.name}`} />
        </section>
        <section className="min-w-0">
          <h2 className="mb-2 font-display text-sm font-semibold uppercase tracking-widest">Path</h2>
          <div className="flex min-h-8 flex-wrap items-center justify-between gap-x-4 border-y border-border py-1">
            <span className="font-mono">{currentPath.name}</span>
            <StepTrack steps={steps} currentId={currentId} variant="inline" label={`Verdicts on ${currentPath.name}`} />
          </div>
          <div className="mt-3 flex flex-wrap gap-x-4 gap-y-1">
            <StatusLamp state="approved" />
            <StatusLamp state="queried" />
            <StatusLamp state="rejected" />
            <StatusLamp state="none" />
          </div>
        </section>
      </div>
    </div>
  );
}
