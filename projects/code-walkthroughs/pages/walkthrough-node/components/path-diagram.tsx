import { useEffect, useId, useRef, useState } from "react";
import { ChevronDown, ChevronLeft, ChevronRight, ChevronUp } from "lucide-react";
import StatusLamp from "@/components/status-lamp";
import StepTrack from "@/components/step-track";
import { currentFunction, functions } from "@/data/function";
import type { Verdict } from "@/data/function";
import { currentPath } from "@/data/path";
import type { PathKind } from "@/data/path";

/**
 * The path as a track diagram, 156px high on desktop and a compact disclosure on mobile. It draws the path's name (not as a
 * heading), its step count and its own side padding, but no surface or outer border. It shows the keys [ and ], but binds none.
 */
export interface Props {
  /** The path's name, such as "POST /shipments". */
  name: string;
  kind: PathKind;
  /** In running order. `calledBy` is the id of an earlier step, or "" for the entry point. Pass `condition` as the data has it. */
  steps: { id: string; name: string; verdict: Verdict; depth: number; calledBy: string; condition?: string }[];
  currentId: string;
  onSelect: (id: string) => void;
  /** Leave out on the first step, to disable the button. */
  onPrevious?: () => void;
  /** Leave out on the last step, to disable the button. */
  onNext?: () => void;
  className?: string;
}

type Step = Props["steps"][number];

const KIND: Record<PathKind, string> = { route: "Route", command: "Command", job: "Job" };
const HEIGHT = 116;
const TOP = 22;
const LANE = 24;
const CHAR = 7.3;
const KEY_WIDTH = 350;
const FIGURE = "font-mono text-sm font-medium tabular-nums text-foreground";
const KBD = "hidden rounded-sm border border-current px-1 font-mono text-xs leading-4 lg:inline";
const MOVE =
  "flex size-11 items-center justify-center gap-2 whitespace-nowrap rounded-sm border border-border text-sm font-medium text-muted-foreground ring-ring focus-visible:ring-2 enabled:hover:bg-muted enabled:hover:text-foreground disabled:cursor-not-allowed disabled:opacity-50 lg:h-8 lg:w-auto lg:border-0 lg:px-3";

function conditionText(condition: string) {
  if (/^(for|on|once|after|before|unless|while) /.test(condition)) return `Only ${condition}`;
  return `Only when ${condition.replace(/^(only )?(if|when) /, "")}`;
}

/** Gives each step a column and a lane. A caller's name may run on above its first call, so callers need less room. */
function plot(steps: Step[], available: number) {
  const columns = steps.map((step, i) => {
    const leaf = !steps.some((s) => s.calledBy === step.id);
    const text = Math.ceil(step.name.length * CHAR);
    return { step, leaf, text, need: i === 0 ? 108 : leaf ? Math.max(108, text + 46) : 112 };
  });
  const needed = columns.reduce((sum, c) => sum + c.need, 0);
  const scale = Math.max(0.9, available / Math.max(1, needed));

  let x = 0;
  const nodes = columns.map(({ step, leaf, text, need }, i) => {
    const left = x;
    x += Math.floor(Math.min(240, need * scale));
    const lamp = left + (i === 0 ? 22 : 32);
    return {
      step,
      leaf,
      left,
      lamp,
      end: x - (leaf ? 10 : 6),
      y: TOP + Math.min(3, step.depth) * LANE,
      reach: leaf ? x - lamp + 10 : text + 32,
    };
  });
  return { nodes, width: x };
}

function LampKey() {
  return (
    <div role="group" aria-label="Key to the marks" className="flex items-center gap-4 whitespace-nowrap">
      <StatusLamp state="approved" />
      <StatusLamp state="queried" />
      <StatusLamp state="rejected" />
      <StatusLamp state="none" />
    </div>
  );
}

export default function PathDiagram({
  name,
  kind,
  steps,
  currentId,
  onSelect,
  onPrevious,
  onNext,
  className = "",
}: Props) {
  const listId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const [available, setAvailable] = useState(1200);
  const [open, setOpen] = useState(false);

  const index = steps.findIndex((s) => s.id === currentId);
  const condition = steps[index]?.condition;
  const nextId = index >= 0 ? steps[index + 1]?.id : undefined;
  const { nodes, width } = plot(steps, available);
  const keyInCorner = !nodes.some((n) => n.step.depth >= 3 && n.left < KEY_WIDTH);
  const hereX = nodes[index]?.lamp ?? 0;
  const overflows = width > available;

  useEffect(() => {
    const el = scroller.current;
    if (!el) return;
    const measure = () => {
      if (el.clientWidth > 0) setAvailable(el.clientWidth - 32);
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(el);
    return () => observer.disconnect();
  }, []);

  useEffect(() => {
    const el = scroller.current;
    if (el && overflows) el.scrollLeft = hereX - el.clientWidth / 2;
  }, [hereX, overflows]);

  const track = nodes
    .map((n, i) => {
      const gap = i === index ? 12 : 8;
      const caller = nodes.find((c) => c.step.id === n.step.calledBy);
      const turnout = n.left - 6;
      const into = caller
        ? `M${caller.lamp + (caller.step.id === currentId ? 12 : 8)} ${caller.y}H${turnout}L${turnout + n.y - caller.y} ${n.y}H${n.lamp - gap}`
        : `M${n.left + 1} ${n.y - 6}v12M${n.left + 1} ${n.y}H${n.lamp - gap}`;
      const stop = n.leaf ? `M${n.lamp + gap} ${n.y}H${n.end}M${n.end} ${n.y - 4}v8` : "";
      return { id: n.step.id, d: into + stop, walked: i <= index || n.step.verdict !== "none" };
    })
    .sort((a, b) => Number(a.walked) - Number(b.walked));
  const here = nodes[index];

  const listSteps = steps.map((s, i) => ({
    id: s.id,
    name: s.name,
    state: s.verdict,
    depth: s.depth,
    detail: [i === 0 && "Entry point", i === index && "You are here"].filter(Boolean).join(" · ") || undefined,
  }));
  const Chevron = open ? ChevronUp : ChevronDown;

  return (
    <nav aria-label={`Steps of ${name}`} className={`relative w-full min-w-0 font-body text-sm text-foreground ${className}`}>
      <div className="flex items-center gap-4 px-4 pt-3 lg:h-10 lg:pr-1 lg:pt-1">
        <div className="flex min-w-0 flex-1 flex-col lg:flex-row lg:items-baseline lg:gap-3">
          <p title={name} className="truncate font-mono text-sm font-medium lg:max-w-80 lg:shrink-0">
            {name}
          </p>
          <p className="flex shrink-0 items-baseline gap-3 text-muted-foreground">
            <span className="text-xs font-medium">{KIND[kind]}</span>
            {index >= 0 && (
              <span className="border-l border-border pl-3">
                Step <span className={FIGURE}>{index + 1}</span> of <span className={FIGURE}>{steps.length}</span>
              </span>
            )}
          </p>
          {condition && (
            <p
              title={conditionText(condition)}
              className="hidden min-w-0 truncate border-l border-border pl-3 text-muted-foreground lg:block"
            >
              {conditionText(condition)}
            </p>
          )}
        </div>
        {!keyInCorner && (
          <div className="hidden shrink-0 xl:block">
            <LampKey />
          </div>
        )}
        <div className="flex shrink-0 gap-2 lg:gap-0">
          <button type="button" aria-label="Previous function" aria-keyshortcuts="[" disabled={!onPrevious} onClick={onPrevious} className={MOVE}>
            <ChevronLeft aria-hidden="true" className="size-4 lg:hidden" />
            <span className="hidden lg:inline">Previous function</span>
            <kbd aria-hidden="true" className={KBD}>[</kbd>
          </button>
          <button type="button" aria-label="Next function" aria-keyshortcuts="]" disabled={!onNext} onClick={onNext} className={MOVE}>
            <ChevronRight aria-hidden="true" className="size-4 lg:hidden" />
            <span className="hidden lg:inline">Next function</span>
            <kbd aria-hidden="true" className={KBD}>]</kbd>
          </button>
        </div>
      </div>

      <div
        ref={scroller}
        role="region"
        aria-label="Path diagram"
        tabIndex={overflows ? 0 : undefined}
        className="relative hidden overflow-x-auto overflow-y-hidden px-4 lg:block"
      >
        {steps.length > 0 && (
          <div className="relative" style={{ width, height: HEIGHT }}>
            <ol>
              {nodes.map((n, i) => {
                const current = i === index;
                return (
                  <li key={n.step.id}>
                    <button
                      type="button"
                      title={n.step.name}
                      aria-current={current ? "step" : undefined}
                      onClick={() => onSelect(n.step.id)}
                      style={{ left: n.lamp - 10, top: n.y - 20, width: n.reach }}
                      className={`absolute flex h-7 items-start rounded-sm pl-5 text-left ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2 ${
                        current ? "font-semibold text-foreground" : "text-muted-foreground"
                      }`}
                    >
                      <span
                        className={`truncate pb-0.5 font-mono text-xs leading-4 ${
                          n.step.id === nextId ? "underline decoration-accent decoration-2 underline-offset-2" : ""
                        }`}
                      >
                        {n.step.name}
                      </span>
                      <span className="absolute flex" style={{ left: 3, top: 13 }}>
                        <StatusLamp state={n.step.verdict} hideLabel current={current} />
                      </span>
                    </button>
                    {(i === 0 || current) && (
                      <span
                        style={{ left: n.lamp + 10, top: n.y + 5 }}
                        className="pointer-events-none absolute flex flex-col whitespace-nowrap text-xs font-medium leading-4"
                      >
                        {i === 0 && <span className="text-muted-foreground">Entry point</span>}
                        {current && <span className="text-primary">You are here</span>}
                      </span>
                    )}
                  </li>
                );
              })}
            </ol>
            <svg aria-hidden="true" width={width} height={HEIGHT} fill="none" className="pointer-events-none absolute left-0 top-0">
              {track.map((t) => (
                <path key={t.id} d={t.d} strokeWidth={2} className={t.walked ? "stroke-muted-foreground" : "stroke-border"} />
              ))}
              {here && <path d={`M${here.lamp + 12} ${here.y}H${here.end - 1}`} strokeWidth={4} className="stroke-primary" />}
            </svg>
            {keyInCorner && (
              <div className="absolute bottom-1.5 left-0">
                <LampKey />
              </div>
            )}
          </div>
        )}
      </div>

      {steps.length === 0 ? (
        <p className="px-4 py-3 text-muted-foreground">No steps yet</p>
      ) : (
        <div className="mt-1 lg:hidden">
          <div className="relative">
            <button
              type="button"
              aria-expanded={open}
              aria-controls={listId}
              onClick={() => setOpen(!open)}
              className="flex h-11 w-full items-center justify-end gap-1.5 px-4 text-xs font-medium text-muted-foreground ring-inset ring-ring hover:bg-muted hover:text-foreground focus-visible:ring-2"
            >
              {steps.length === 1 ? "1 step" : `All ${steps.length} steps`}
              <Chevron aria-hidden="true" className="size-4" />
            </button>
            <div className="pointer-events-none absolute left-4 right-32 top-2.5">
              <StepTrack variant="inline" label="Progress along the path" steps={listSteps} currentId={currentId} />
            </div>
          </div>
          {condition && <p className="px-4 pb-2 text-xs text-muted-foreground">{conditionText(condition)}</p>}
          <div id={listId} hidden={!open} className="border-t border-border py-1">
            {open && (
              <StepTrack
                label="All steps, in running order"
                steps={listSteps}
                currentId={currentId}
                nextId={nextId}
                onSelect={(id) => {
                  onSelect(id);
                  setOpen(false);
                }}
              />
            )}
          </div>
        </div>
      )}
    </nav>
  );
}

export function Preview() {
  const [currentId, setCurrentId] = useState(currentFunction.id);
  const steps = currentPath.steps.flatMap((s) => {
    const f = functions.find((x) => x.id === s.function);
    return f ? [{ id: f.id, name: f.name, verdict: f.verdict, depth: s.depth, calledBy: s.calledBy, condition: s.condition }] : [];
  });
  const index = steps.findIndex((s) => s.id === currentId);
  const previous = steps[index - 1];
  const next = steps[index + 1];

  return (
    <div className="w-full max-w-308 bg-background">
      <PathDiagram
        name={currentPath.name}
        kind={currentPath.kind}
        steps={steps}
        currentId={currentId}
        onSelect={setCurrentId}
        onPrevious={previous ? () => setCurrentId(previous.id) : undefined}
        onNext={next ? () => setCurrentId(next.id) : undefined}
      />
    </div>
  );
}
