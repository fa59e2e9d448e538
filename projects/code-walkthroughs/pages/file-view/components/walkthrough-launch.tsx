import StatusLamp from "@/components/status-lamp";
import { currentFunction, functions } from "@/data/function";
import type { Verdict } from "@/data/function";
import { currentPath } from "@/data/path";

/** Bare: no heading, surface, border or padding. It holds the screen's one primary button, and binds no keys itself. */
export interface Props {
  functionName: string;
  pathName: string;
  /** Every step of the path, in running order. Empty if the function lies on no path. */
  steps: { id: string; name: string; verdict: Verdict }[];
  /** The selected function's place among `steps`, from 1. */
  stepNumber: number;
  /** Where "Open in walkthrough" leads. */
  href: string;
  /**
   * `block` (default, desktop): sentence, the path's track, and the button with an Enter key plate; the page binds Enter.
   * `bar` (mobile): sentence over a 44px button.
   */
  variant?: "block" | "bar";
  className?: string;
}

const VERDICT_WORDS: Record<Verdict, string> = {
  approved: "Approved",
  rejected: "Rejected",
  queried: "Queried",
  none: "Unreviewed",
};

function trackTone(verdict: Verdict): string {
  return verdict === "none" ? "border-border" : "border-muted-foreground";
}

export default function WalkthroughLaunch({
  functionName,
  pathName,
  steps,
  stepNumber,
  href,
  variant = "block",
  className = "",
}: Props) {
  const block = variant === "block";
  const onPath = stepNumber >= 1 && stepNumber <= steps.length;
  const finished = steps.every((step) => step.verdict !== "none");

  return (
    <div className={`flex w-full min-w-0 flex-col ${block ? "gap-3" : "gap-2"} ${className}`}>
      <p
        className={`break-words font-body font-normal text-muted-foreground ${
          block ? "min-h-10 text-sm leading-5" : "text-xs"
        }`}
      >
        <span className="font-mono text-foreground">{functionName}</span>{" "}
        {onPath ? (
          <>
            is step <span className="font-mono font-medium tabular-nums text-foreground">{stepNumber}</span> of{" "}
            <span className="font-mono font-medium tabular-nums text-foreground">{steps.length}</span>{" "}
            <span className={block ? "block" : "inline-block max-w-full"}>
              on <span className="font-mono text-foreground">{pathName}</span>
            </span>
          </>
        ) : (
          "is not on any traced path"
        )}
      </p>

      {block && onPath && (
        <ol aria-label={`Steps of ${pathName}`} className="flex">
          {steps.map((step, i) => {
            const here = i + 1 === stepNumber;
            const next = steps[i + 1];
            const into = trackTone(step.verdict);
            const onward = next ? trackTone(next.verdict) : finished ? "border-muted-foreground" : "border-border";
            return (
              <li key={step.id} aria-current={here ? "step" : undefined} className="min-w-0 flex-1">
                <div className="flex h-6 items-center">
                  {i === 0 && <span aria-hidden="true" className={`-mr-0.5 h-2.5 border-l-2 ${into}`} />}
                  <span aria-hidden="true" className={`flex-1 border-t-2 ${into}`} />
                  <span className={`flex shrink-0 ${here ? "px-1" : "px-px"}`}>
                    <StatusLamp
                      state={step.verdict}
                      label={`${step.name}: ${VERDICT_WORDS[step.verdict]}`}
                      hideLabel
                      current={here}
                    />
                  </span>
                  <span aria-hidden="true" className={`flex-1 border-t-2 ${onward}`} />
                  {!next && <span aria-hidden="true" className={`-ml-0.5 h-2.5 border-l-2 ${onward}`} />}
                </div>
                <span
                  aria-hidden="true"
                  className={`mt-0.5 block text-center font-mono text-xs tabular-nums ${
                    here ? "font-medium text-foreground" : "text-muted-foreground"
                  }`}
                >
                  {i + 1}
                </span>
              </li>
            );
          })}
        </ol>
      )}

      <a
        href={href}
        aria-keyshortcuts={block ? "Enter" : undefined}
        className={`flex w-full items-center justify-center gap-2 rounded-sm bg-primary px-3 font-body text-sm font-medium text-primary-foreground ring-ring ring-offset-background hover:bg-primary/90 focus-visible:ring-2 focus-visible:ring-offset-2 ${
          block ? "h-8" : "h-11"
        }`}
      >
        Open in walkthrough
        {block && (
          <kbd aria-hidden="true" className="rounded-sm border border-current px-1 font-mono text-xs">
            Enter
          </kbd>
        )}
      </a>
    </div>
  );
}

export function Preview() {
  const steps = currentPath.steps.flatMap((step) => {
    const fn = functions.find((item) => item.id === step.function);
    return fn ? [{ id: fn.id, name: fn.name, verdict: fn.verdict }] : [];
  });
  const shared = {
    functionName: currentFunction.name,
    pathName: currentPath.name,
    steps,
    stepNumber: steps.findIndex((step) => step.id === currentFunction.id) + 1,
    href: "#walkthrough",
  };
  return (
    <div className="w-full max-w-[390px] bg-background p-3 lg:max-w-88 lg:p-4">
      <div className="hidden lg:block">
        <WalkthroughLaunch {...shared} />
      </div>
      <div className="lg:hidden">
        <WalkthroughLaunch {...shared} variant="bar" />
      </div>
    </div>
  );
}
