import ProgressTrack from "@/components/progress-track";
import { currentAnalysis } from "@/data/analysis";
import type { AnalysisStep } from "@/data/analysis";

/** The step under way, with its own large h2. It has no surface or padding: put it on the page's `bg-card` panel. */
export interface Props {
  /** Shows "Analysis complete" and the screen's primary action, in the same room. */
  finished: boolean;
  /** The running step; the last once finished. */
  step: AnalysisStep;
  /** Counted from 1. */
  stepNumber: number;
  stepCount: number;
  /** What follows "Now reading", e.g. "notifyRecipient in src/services/tracking.ts". */
  currentItem: string;
  /** The final count of questions for the prep pass. Shown only when finished. */
  questionCount: number;
  /** Where "Start the prep pass" leads. It shows an Enter key plate; the page binds the key. */
  prepHref: string;
}

const FIGURE = "font-mono font-medium tabular-nums text-foreground";

function Item({ text }: { text: string }) {
  const at = text.lastIndexOf(" in ");
  if (at < 0) return <code className="font-mono text-foreground">{text}</code>;
  return (
    <>
      <code className="font-mono text-foreground">{text.slice(0, at)}</code>
      <span className="lg:px-1"> in </span>
      <code className="font-mono text-foreground">{text.slice(at + 4)}</code>
    </>
  );
}

export default function StepReadout({
  finished,
  step,
  stepNumber,
  stepCount,
  currentItem,
  questionCount,
  prepHref,
}: Props) {
  return (
    <div className="flex min-h-49 w-full min-w-0 flex-col font-body lg:grid lg:min-h-27 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)] lg:grid-rows-[1fr_auto] lg:gap-x-12">
      <div aria-live="polite" aria-atomic="true" className="min-w-0 lg:col-start-1 lg:row-start-1">
        <p className="text-sm leading-5 text-muted-foreground">
          {finished ? (
            <>
              <span className={FIGURE}>{stepCount}</span> of <span className="font-mono tabular-nums">{stepCount}</span>{" "}
              steps done
            </>
          ) : (
            <>
              Step <span className={FIGURE}>{stepNumber}</span> of{" "}
              <span className="font-mono tabular-nums">{stepCount}</span>
            </>
          )}
        </p>
        <h2 className="mt-1 break-words font-display text-2xl font-semibold tracking-tight text-foreground lg:mt-2 lg:text-3xl xl:text-4xl">
          {finished ? "Analysis complete" : step.name}
        </h2>
      </div>

      {finished ? (
        <>
          <p className="mt-3 min-w-0 text-sm leading-6 text-foreground lg:col-start-1 lg:row-start-2 lg:mt-0">
            <span className={FIGURE}>{questionCount}</span> {questionCount === 1 ? "question" : "questions"} to settle
            before the review starts.
          </p>
          <div className="mt-auto flex pt-4 lg:col-start-2 lg:row-span-2 lg:row-start-1 lg:justify-end lg:pt-0">
            <a
              href={prepHref}
              aria-keyshortcuts="Enter"
              className="inline-flex h-11 w-full items-center justify-center gap-3 rounded-sm bg-primary px-3 text-sm font-medium text-primary-foreground hover:bg-primary/90 focus-visible:ring-2 focus-visible:ring-ring focus-visible:ring-offset-2 focus-visible:ring-offset-card lg:h-8 lg:w-auto"
            >
              Start the prep pass
              <kbd aria-hidden="true" className="rounded-sm border border-current px-1 font-mono text-xs">
                Enter
              </kbd>
            </a>
          </div>
        </>
      ) : (
        <>
          <div className="mt-4 min-w-0 lg:col-start-2 lg:row-span-2 lg:row-start-1 lg:mt-0 lg:self-end">
            <ProgressTrack size="lg" total={step.itemsTotal} done={step.itemsDone} unit={step.unit} label={step.name} />
          </div>
          <p className="mt-3 min-w-0 text-sm leading-5 text-muted-foreground lg:col-start-1 lg:row-start-2 lg:mt-0 lg:flex lg:h-6 lg:items-baseline lg:gap-2 lg:leading-6">
            <span className="block shrink-0">Now reading </span>
            <span title={currentItem} className="block min-h-10 min-w-0 break-words lg:min-h-0 lg:truncate">
              <Item text={currentItem} />
            </span>
          </p>
        </>
      )}
    </div>
  );
}

export function Preview() {
  const { steps, currentItem, found } = currentAnalysis;
  const index = Math.max(0, steps.findIndex((step) => step.status === "running"));
  const step = steps[index];
  if (!step) return null;
  const shared = {
    step,
    stepNumber: index + 1,
    stepCount: steps.length,
    currentItem,
    questionCount: found.find((count) => count.label === "Questions for the prep pass")?.final ?? 0,
    prepHref: "#prep-pass",
  };

  return (
    <div className="w-full max-w-296 divide-y divide-border rounded-sm border border-border bg-card text-card-foreground">
      <div className="p-4 lg:p-8">
        <StepReadout {...shared} finished={false} />
      </div>
      <div className="p-4 lg:p-8">
        <StepReadout {...shared} finished />
      </div>
    </div>
  );
}
