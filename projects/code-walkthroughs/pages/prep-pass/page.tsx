import { useEffect, useRef, useState } from "react";
import AppShell from "@/components/app-shell";
import type { Confidence, PrepQuestion, PrepQuestionKind } from "@/data/prep-question";
import { currentPrepQuestion, prepQuestions } from "@/data/prep-question";
import { functions } from "@/data/function";
import { files } from "@/data/file";
import { currentCodebase } from "@/data/codebase";
import AnswerFork from "./components/answer-fork";
import PrepOutcome from "./components/prep-outcome";
import QuestionCodePanel from "./components/question-code-panel";
import QuestionRegister from "./components/question-register";

type Initial = "asking" | "finished" | "no-questions";

const OVERVIEW_HREF = "#/project-overview";
const KEY_PLATE = "rounded-sm border border-current px-1 font-mono text-xs";
const BUTTON =
  "inline-flex h-11 items-center justify-center gap-2 whitespace-nowrap rounded-sm px-3 text-sm font-medium ring-ring ring-offset-background focus-visible:ring-2 focus-visible:ring-offset-2 lg:h-8 lg:flex-none";

const KINDS: Record<PrepQuestionKind, string> = {
  "dynamic-call": "Dynamic call",
  "entry-point": "Entry point",
  class: "Class",
};

const CONFIDENCE: Record<Confidence, { label: string; sections: number }> = {
  low: { label: "Low confidence", sections: 1 },
  medium: { label: "Medium confidence", sections: 2 },
  high: { label: "High confidence", sections: 3 },
};

const pathOf = (fileId: string) => files.find((file) => file.id === fileId)?.path ?? "";
const TARGET_PATHS: Record<string, string> = Object.fromEntries(functions.map((fn) => [fn.id, pathOf(fn.file)]));

function startingQuestions(initial: Initial): PrepQuestion[] {
  if (initial === "no-questions") return [];
  if (initial === "asking") return prepQuestions;
  return prepQuestions.map(
    (question): PrepQuestion =>
      question.status === "open"
        ? { ...question, status: "answered", chosenAnswer: question.suggestions[0]?.label ?? "" }
        : question,
  );
}

export default function PrepPassPage({ initial = "asking" }: { initial?: Initial }) {
  const [questions, setQuestions] = useState(() => startingQuestions(initial));
  const [currentId, setCurrentId] = useState(initial === "asking" ? currentPrepQuestion.id : undefined);
  const [selected, setSelected] = useState("");
  const [announcement, setAnnouncement] = useState("");
  const deskRef = useRef<HTMLElement>(null);

  const current = questions.find((question) => question.id === currentId);

  // Focus follows the work, so that Enter confirms instead of pressing the last button again.
  function show(question: PrepQuestion | undefined, lead = "") {
    setCurrentId(question?.id);
    setSelected(question?.chosenAnswer ?? "");
    setAnnouncement(
      lead + (question ? `Question ${question.order} of ${questions.length}. ${question.question}` : "Ready to review."),
    );
    deskRef.current?.focus({ preventScroll: true });
    window.scrollTo({ top: 0, behavior: "instant" });
  }

  function goTo(id: string) {
    show(questions.find((question) => question.id === id));
  }

  function settle(status: "answered" | "skipped") {
    if (!current || (status === "answered" && !selected)) return;
    const chosenAnswer = status === "answered" ? selected : "";
    const updated = questions.map((question) =>
      question.id === current.id ? { ...question, status, chosenAnswer } : question,
    );
    const open = updated.filter((question) => question.status === "open");
    setQuestions(updated);
    show(
      open.find((question) => question.order > current.order) ?? open[0],
      status === "answered" ? `Answered: ${chosenAnswer}. ` : "Skipped. ",
    );
  }

  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      if (event.defaultPrevented || event.repeat || event.metaKey || event.ctrlKey || event.altKey) return;

      if (event.key === "Enter") {
        if (event.target instanceof Element && event.target.closest("a, button")) return;
        event.preventDefault();
        if (current) settle("answered");
        else window.location.hash = OVERVIEW_HREF;
        return;
      }
      if (!current) return;

      if (event.key.toLowerCase() === "s") {
        event.preventDefault();
        settle("skipped");
      } else if (/^[1-4]$/.test(event.key)) {
        const index = Number(event.key) - 1;
        const suggestion = current.suggestions[index];
        if (!suggestion) return;
        event.preventDefault();
        setSelected(suggestion.label);
        deskRef.current?.querySelectorAll<HTMLInputElement>('input[type="radio"]')[index]?.focus();
      }
    }
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  });

  const outcome = (
    <PrepOutcome
      questions={questions}
      codebaseName={currentCodebase.name}
      pathCount={currentCodebase.pathCount}
      overviewHref={OVERVIEW_HREF}
      onRevisit={goTo}
    />
  );

  if (questions.length === 0) {
    return (
      <AppShell current="prep-pass">
        <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full bg-background">
          <div data-el="workspace" className="min-w-0 flex flex-col w-full lg:flex-row">
            <div
              data-el="desk"
              className="min-w-0 flex flex-col w-full min-h-[calc(100dvh-3rem)] items-center justify-center p-4 pb-20 lg:min-h-dvh lg:flex-1 lg:w-auto lg:p-8 lg:pb-24"
            >
              {outcome}
            </div>
          </div>
        </div>
      </AppShell>
    );
  }

  return (
    <AppShell current="prep-pass">
      <div data-el="root" className="min-w-0 flex flex-col mx-auto w-full bg-background font-body text-foreground">
        <p role="status" className="sr-only">
          {announcement}
        </p>
        <div data-el="workspace" className="min-w-0 flex flex-col w-full xl:min-h-dvh xl:flex-row">
          <div
            data-el="margin"
            className="min-w-0 flex flex-col w-full gap-3 border-b border-border p-4 lg:px-8 xl:flex-none xl:w-[304px] xl:gap-6 xl:border-b-0 xl:border-r xl:p-6"
          >
            <header data-el="heading" className="min-w-0 flex flex-col w-full gap-1 lg:gap-2">
              <h1 className="font-display text-lg font-semibold lg:text-2xl">Prep pass</h1>
              <p className="text-xs text-muted-foreground lg:text-sm">
                The analysis could not settle {questions.length} {questions.length === 1 ? "thing" : "things"} in{" "}
                <span className="inline-block max-w-full break-words font-mono text-foreground">
                  {currentCodebase.name}
                </span>
                . Your answers decide its paths and checklists.
              </p>
            </header>
            <div data-el="progress" className="min-w-0 flex flex-col w-full">
              <QuestionRegister questions={questions} currentId={currentId} onSelect={goTo} />
            </div>
          </div>

          <section
            ref={deskRef}
            tabIndex={-1}
            aria-label={current ? "Current question" : "Result of the prep pass"}
            data-el="desk"
            style={{ outline: "none" }}
            className="min-w-0 flex flex-col w-full max-w-266 gap-4 p-4 lg:gap-5 lg:p-8 xl:flex-1 xl:w-auto"
          >
            {current ? (
              <>
                <div data-el="question" className="min-w-0 flex flex-col w-full gap-2">
                  <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
                    <span className="font-display text-sm font-semibold uppercase tracking-widest text-muted-foreground">
                      {KINDS[current.kind]}
                    </span>
                    <span aria-hidden="true" className="h-3.5 w-px bg-border" />
                    <span className="flex items-center gap-2 text-xs font-medium text-muted-foreground">
                      <span aria-hidden="true" className="flex gap-0.5">
                        {[1, 2, 3].map((section) => (
                          <span
                            key={section}
                            className={`h-0.5 w-3 ${
                              section <= CONFIDENCE[current.confidence].sections ? "bg-muted-foreground" : "bg-border"
                            }`}
                          />
                        ))}
                      </span>
                      {CONFIDENCE[current.confidence].label}
                    </span>
                  </div>
                  <h2 className="text-balance break-words font-display text-2xl font-semibold tracking-tight text-foreground lg:text-3xl">
                    {current.question}
                  </h2>
                  <p className="max-w-[70ch] text-pretty text-sm text-muted-foreground lg:min-h-[2lh] lg:text-base">
                    {current.whyUnsure}
                  </p>
                </div>

                <div data-el="junction" className="min-w-0 flex flex-col w-full">
                  <div data-el="code" className="min-w-0 flex flex-col w-full sticky top-12 z-10 lg:static">
                    <QuestionCodePanel
                      question={current}
                      functionName={functions.find((fn) => fn.id === current.function)?.name ?? current.function}
                      filePath={pathOf(current.file)}
                    />
                  </div>
                  <div data-el="answers" className="min-w-0 flex flex-col w-full max-lg:[&_input]:scroll-mb-28 max-lg:[&_input]:scroll-mt-60">
                    <AnswerFork
                      key={current.id}
                      suggestions={current.suggestions}
                      targetPaths={TARGET_PATHS}
                      selected={selected}
                      onSelect={setSelected}
                    />
                  </div>
                </div>

                <div
                  data-el="actions"
                  className="min-w-0 flex flex-col gap-2 sticky bottom-0 z-20 -mx-4 -mb-4 border-t border-border bg-background px-4 py-3 lg:static lg:m-0 lg:w-full lg:flex-row lg:gap-3 lg:items-center lg:border-t-0 lg:p-0"
                >
                  <div className="flex shrink-0 gap-2">
                    <button
                      type="button"
                      disabled={!selected}
                      aria-keyshortcuts="Enter"
                      title={selected ? undefined : "Choose an answer first"}
                      onClick={() => settle("answered")}
                      className={`${BUTTON} flex-2 border ${
                        selected
                          ? "border-primary bg-primary text-primary-foreground hover:bg-primary/90"
                          : "cursor-not-allowed border-primary/40 bg-primary/10 text-muted-foreground"
                      }`}
                    >
                      Confirm answer
                      <kbd aria-hidden="true" className={KEY_PLATE}>
                        Enter
                      </kbd>
                    </button>
                    <button
                      type="button"
                      aria-keyshortcuts="S"
                      onClick={() => settle("skipped")}
                      className={`${BUTTON} flex-1 border border-input bg-secondary text-secondary-foreground hover:border-muted-foreground`}
                    >
                      Skip
                      <kbd aria-hidden="true" className={KEY_PLATE}>
                        S
                      </kbd>
                    </button>
                  </div>
                  <p className="min-w-0 text-xs text-muted-foreground">
                    Skipping leaves this question unsettled. You can still start the review.
                  </p>
                </div>
              </>
            ) : (
              outcome
            )}
          </section>
        </div>
      </div>
    </AppShell>
  );
}

export const States = {
  finished: () => <PrepPassPage initial="finished" />,
  "no-questions": () => <PrepPassPage initial="no-questions" />,
};
