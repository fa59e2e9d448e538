import { useEffect, useId, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import { codebases, currentCodebase } from "@/data/codebase";
import { comparisons, currentComparison } from "@/data/comparison";
import { routes } from "@/routes";
import DifferenceReadout from "./components/difference-readout";
import RefRoutePicker from "./components/ref-route-picker";
import SingleLineScene from "./components/single-line-scene";

interface PageProps {
  initial?: "default" | "nothing-to-compare" | "no-refs";
}

const CONTROL =
  "inline-flex h-11 items-center justify-center gap-2 rounded-sm px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8";
const PRIMARY = "bg-primary text-primary-foreground hover:bg-primary/90";

function EnterKey() {
  return (
    <kbd aria-hidden="true" className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline">
      Enter
    </kbd>
  );
}

function openingPair(initial: PageProps["initial"]) {
  if (initial !== "nothing-to-compare") return currentComparison;
  return (
    comparisons.find((item) => item.commitCount === 0) ?? {
      baseRef: currentComparison.baseRef,
      headRef: currentComparison.baseRef,
    }
  );
}

export default function ComparisonSetupPage({ initial = "default" }: PageProps) {
  const codebase =
    initial === "no-refs"
      ? (codebases.find((item) => item.refs.length === 0) ?? { ...currentCodebase, refs: [] })
      : currentCodebase;

  const [baseRef, setBaseRef] = useState(() => openingPair(initial).baseRef);
  const [headRef, setHeadRef] = useState(() => openingPair(initial).headRef);
  const primaryAction = useRef<HTMLAnchorElement>(null);
  const noteId = useId();

  const base = codebase.refs.find((item) => item.name === baseRef);
  const head = codebase.refs.find((item) => item.name === headRef);
  const sameCommit = baseRef === headRef || (!!base && !!head && base.shortHash === head.shortHash);
  const comparison =
    comparisons.find(
      (item) => item.codebase === codebase.id && item.baseRef === baseRef && item.headRef === headRef,
    ) ?? null;

  // Enter works the primary action, unless the focus is on a control with an Enter of its own.
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.key !== "Enter" || event.repeat || event.defaultPrevented) return;
      if (event.metaKey || event.ctrlKey || event.altKey || event.shiftKey) return;
      if (event.target instanceof Element && event.target.closest("a, button")) return;
      if (!primaryAction.current) return;
      event.preventDefault();
      primaryAction.current.click();
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <AppShell current="comparison-setup">
      <div
        data-el="root"
        className="min-w-0 flex flex-col mx-auto w-full gap-5 p-4 lg:max-w-[1232px] lg:gap-6 lg:p-8 bg-background font-body text-foreground"
      >
        <header data-el="heading" className="min-w-0 flex flex-col w-full gap-1 items-start">
          <h1 className="font-display text-2xl font-semibold">Compare two refs</h1>
          <p className="text-sm text-muted-foreground">
            See what changed in{" "}
            <span className="font-mono text-foreground [overflow-wrap:anywhere]">{codebase.name}</span>, function by
            function.
          </p>
        </header>

        {codebase.refs.length > 0 ? (
          <>
            <section data-el="ref-choice" aria-label="Base and head" className="min-w-0 flex flex-col w-full">
              <RefRoutePicker
                refs={codebase.refs}
                checkedOutBranch={codebase.branch}
                baseRef={baseRef}
                headRef={headRef}
                onBaseChange={setBaseRef}
                onHeadChange={setHeadRef}
              />
            </section>

            <div data-el="outcome" className="min-w-0 flex flex-col w-full gap-5 lg:flex-row lg:gap-8 lg:pt-2">
              <div data-el="differences" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto lg:pl-5">
                <DifferenceReadout
                  baseRef={baseRef}
                  headRef={headRef}
                  comparison={comparison}
                  sameCommit={sameCommit}
                />
              </div>

              <div
                data-el="start"
                className="min-w-0 flex flex-col w-full gap-2 lg:flex-none lg:w-[320px] lg:gap-3 lg:justify-end lg:border-l lg:border-border lg:pb-3.5 lg:pl-8"
              >
                {sameCommit ? (
                  <button
                    type="button"
                    disabled
                    aria-describedby={noteId}
                    className={`${CONTROL} w-full cursor-not-allowed bg-muted text-muted-foreground`}
                  >
                    Start comparison
                    <EnterKey />
                  </button>
                ) : (
                  <a
                    ref={primaryAction}
                    href="#/comparison-overview"
                    aria-keyshortcuts="Enter"
                    aria-describedby={noteId}
                    className={`${CONTROL} ${PRIMARY} w-full`}
                  >
                    Start comparison
                    <EnterKey />
                  </a>
                )}
                <p id={noteId} className="text-xs text-muted-foreground">
                  Only these two refs are read, and no other history.
                </p>
              </div>
            </div>
          </>
        ) : (
          <section
            data-el="no-refs"
            className="min-w-0 flex flex-col w-full lg:flex-row lg:items-center overflow-hidden rounded-sm border border-border bg-card text-card-foreground"
          >
            <div
              data-el="no-refs-message"
              className="min-w-0 flex flex-col w-full gap-3 p-4 items-start lg:flex-none lg:w-[440px] lg:p-8"
            >
              <h2 className="font-display text-xl font-semibold">
                No branches or tags in{" "}
                <span className="block font-mono font-medium [overflow-wrap:anywhere]">{codebase.name}</span>
              </h2>
              <p className="max-w-xs text-sm text-muted-foreground">
                A comparison needs two Git refs. You can still review the code path by path.
              </p>
              <a
                ref={primaryAction}
                href={routes.find((route) => route.name === "Project overview")?.href}
                aria-keyshortcuts="Enter"
                className={`${CONTROL} ${PRIMARY} mt-2 w-full lg:w-auto`}
              >
                Go to Project overview
                <EnterKey />
              </a>
            </div>
            <div data-el="no-refs-picture" className="min-w-0 flex flex-col w-full lg:flex-1 lg:w-auto">
              <SingleLineScene />
            </div>
          </section>
        )}
      </div>
    </AppShell>
  );
}

export const States = {
  "nothing-to-compare": () => <ComparisonSetupPage initial="nothing-to-compare" />,
  "no-refs": () => <ComparisonSetupPage initial="no-refs" />,
};
