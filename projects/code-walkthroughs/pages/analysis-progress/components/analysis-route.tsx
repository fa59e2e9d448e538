import { Check } from "lucide-react";
import StatusLamp from "@/components/status-lamp";
import StepTrack from "@/components/step-track";
import { currentAnalysis } from "@/data/analysis";
import type { AnalysisStep } from "@/data/analysis";

/**
 * The steps as one line of track: across on desktop (132px high), down on mobile. It has no surface, padding or heading.
 * On desktop its opening crossbar hangs 20px into the parent's left padding, so that the text keeps the parent's left edge.
 */
export interface Props {
  /** In order. A step's summary and seconds are shown only once it is done. */
  steps: AnalysisStep[];
}

const LAMP = { done: "done", running: "running", waiting: "none" } as const;
const WORD = { done: "Done", running: "Under way", waiting: "Waiting" } as const;

/** The centre lines of the two levels, in px from the top of the band. */
const UPPER = 8;
const LOWER = 32;
const levelOf = (index: number) => (index === 2 || index === 3 ? UPPER : LOWER);

function Section({ step, index, last }: { step: AnalysisStep; index: number; last: boolean }) {
  const y = levelOf(index);
  const nextY = last ? y : levelOf(index + 1);
  const turns = nextY !== y;
  const done = step.status === "done";
  const running = step.status === "running";
  const share = step.itemsTotal > 0 ? Math.min(1, Math.max(0, step.itemsDone / step.itemsTotal)) : 0;
  const rail = done ? "bg-muted-foreground" : "bg-border";
  const approach = step.status === "waiting" ? "bg-border" : "bg-muted-foreground";

  return (
    <div aria-hidden="true" className="relative h-12">
      {index === 0 && (
        <>
          <span className={`absolute -left-5 h-3.5 w-0.5 ${approach}`} style={{ top: y - 7 }} />
          <span className={`absolute -left-5 h-0.5 w-3 ${approach}`} style={{ top: y - 1 }} />
        </>
      )}

      <span className="absolute -left-0.5 flex size-3.5 items-center justify-center" style={{ top: y - 7 }}>
        <StatusLamp state={LAMP[step.status]} label={WORD[step.status]} current={running} hideLabel />
      </span>

      {/* An engraved leader ties a raised lamp to its name. */}
      {y === UPPER && <span className="absolute left-1 top-6 h-5 border-l border-dotted border-input" />}

      <span
        className={`absolute left-5 h-0.5 ${rail}`}
        style={{ top: y - 1, right: last ? 0 : turns ? 52 : 10 }}
      >
        {running && (
          <span className="absolute -top-0.5 left-0 h-1.5 min-w-1.5 bg-primary" style={{ width: `${share * 100}%` }} />
        )}
      </span>

      {turns && (
        <svg
          aria-hidden="true"
          width={52}
          height={48}
          viewBox="0 0 52 48"
          className={`absolute right-0 top-0 ${done ? "stroke-muted-foreground" : "stroke-border"}`}
        >
          <path d={`M0 ${y}H2L26 ${nextY}H42`} fill="none" strokeWidth={2} strokeLinejoin="miter" />
        </svg>
      )}

      {last && <span className={`absolute right-0 h-4.5 w-0.5 ${rail}`} style={{ top: y - 9 }} />}
    </div>
  );
}

export default function AnalysisRoute({ steps }: Props) {
  if (steps.length === 0) {
    return <p className="font-body text-sm text-muted-foreground">No steps yet</p>;
  }

  return (
    <div className="w-full min-w-0 font-body">
      <div className="lg:hidden">
        <StepTrack
          label="Analysis steps"
          variant="list"
          names="plain"
          currentId={steps.find((step) => step.status === "running")?.name}
          steps={steps.map((step) => ({
            id: step.name,
            name: step.name,
            state: LAMP[step.status],
            stateLabel: WORD[step.status],
            detail: step.status === "done" ? step.summary : undefined,
            figure: step.status === "done" ? `${step.seconds}s` : undefined,
          }))}
        />
      </div>

      <ol aria-label="Analysis steps" className="hidden min-h-33 lg:flex">
        {steps.map((step, index) => (
          <li key={step.name} aria-current={step.status === "running" ? "step" : undefined} className="min-w-0 flex-1">
            <Section step={step} index={index} last={index === steps.length - 1} />
            <div className="pr-2 pt-1 xl:pr-6">
              <p
                className={`break-words text-sm font-medium leading-5 ${
                  step.status === "waiting" ? "text-muted-foreground" : "text-foreground"
                }`}
              >
                {step.name}
              </p>
              <p
                className={`mt-0.5 flex h-4.5 items-center gap-1 text-xs font-medium ${
                  step.status === "running" ? "text-primary" : "text-muted-foreground"
                }`}
              >
                {step.status === "done" && <Check aria-hidden="true" className="size-3 shrink-0" strokeWidth={2.5} />}
                <span>{WORD[step.status]}</span>
                {step.status === "done" && (
                  <>
                    <span aria-hidden="true">·</span>
                    <span className="font-mono tabular-nums">{step.seconds}s</span>
                  </>
                )}
              </p>
              <div className="mt-1 min-h-9">
                {step.status === "done" && (
                  <p className="text-pretty break-words text-xs text-muted-foreground">{step.summary}</p>
                )}
              </div>
            </div>
          </li>
        ))}
      </ol>
    </div>
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-296 rounded-sm border border-border bg-card p-4 text-card-foreground lg:p-8">
      <AnalysisRoute steps={currentAnalysis.steps} />
    </div>
  );
}
