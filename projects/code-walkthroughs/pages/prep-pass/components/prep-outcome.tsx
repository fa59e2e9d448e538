import { useId, useState } from "react";
import NightScene from "@/components/night-scene";
import StatusLamp from "@/components/status-lamp";
import type { PrepQuestion } from "@/data/prep-question";
import { prepQuestions } from "@/data/prep-question";
import { currentCodebase } from "@/data/codebase";

/**
 * What stands in place of the question when none is open. It is bare, has no outer padding, and draws its own
 * headings, picture and the screen's primary action. The page binds Enter to `overviewHref`.
 */
export interface Props {
  /**
   * With questions: "Ready to review" (an h2) and the list of answers.
   * Empty: only "Nothing to settle" (the page's h1), in a block at most 520px wide.
   */
  questions: PrepQuestion[];
  codebaseName: string;
  pathCount: number;
  /** Where "Go to Project overview" leads. */
  overviewHref: string;
  /** "Change" or "Answer now" was pressed on this question. */
  onRevisit: (id: string) => void;
}

const TITLE = "font-display text-2xl font-semibold tracking-tight lg:text-3xl";
const FIGURE = "font-mono font-medium tabular-nums text-foreground";

function OverviewLink({ href }: { href: string }) {
  return (
    <a
      href={href}
      aria-keyshortcuts="Enter"
      className="mt-5 inline-flex h-11 w-full items-center justify-center gap-2 whitespace-nowrap rounded-sm bg-primary px-3 text-sm font-medium text-primary-foreground ring-ring ring-offset-background hover:bg-primary/90 focus-visible:ring-2 focus-visible:ring-offset-2 sm:w-auto lg:h-8"
    >
      Go to Project overview
      <kbd aria-hidden="true" className="rounded-sm border border-current px-1 font-mono text-xs">
        Enter
      </kbd>
    </a>
  );
}

export default function PrepOutcome({ questions, codebaseName, pathCount, overviewHref, onRevisit }: Props) {
  const id = useId();
  const name = <span className="break-words font-mono text-foreground">{codebaseName}</span>;

  if (questions.length === 0) {
    return (
      <div className="w-full max-w-130 font-body text-foreground">
        <NightScene scene="empty" />
        <h1 className={`mt-6 ${TITLE}`}>Nothing to settle</h1>
        <p className="mt-2 text-base text-muted-foreground">The analysis had no questions about {name}.</p>
        <OverviewLink href={overviewHref} />
      </div>
    );
  }

  const answered = questions.filter((question) => question.status === "answered").length;
  const skipped = questions.length - answered;

  return (
    <div className="w-full min-w-0 font-body text-foreground">
      <div className="flex flex-col gap-5 lg:flex-row-reverse lg:items-center lg:gap-8">
        <div className="lg:hidden">
          <NightScene scene="finished" size="sm" />
        </div>
        <div className="hidden w-[55%] shrink-0 lg:block">
          <NightScene scene="finished" />
        </div>
        <div className="min-w-0 flex-1">
          <h2 className={TITLE}>Ready to review</h2>
          <p className="mt-2 text-base text-muted-foreground">
            <span className="block">
              <span className={FIGURE}>{answered}</span> answered, <span className={FIGURE}>{skipped}</span> skipped.{" "}
            </span>
            {name} has <span className={FIGURE}>{pathCount}</span> {pathCount === 1 ? "path" : "paths"} to walk.
          </p>
          <OverviewLink href={overviewHref} />
        </div>
      </div>

      <h3 id={`${id}-answers`} className="mt-8 font-display text-sm font-semibold uppercase tracking-widest">
        Your answers
      </h3>
      <ol aria-labelledby={`${id}-answers`} className="mt-2 divide-y divide-border border-y border-border">
        {questions.map((question) => {
          const settled = question.status === "answered";
          const action = settled ? "Change" : "Answer now";
          return (
            <li key={question.id} className="flex min-h-16 items-center gap-3 py-3">
              <span className="flex h-5 shrink-0 items-center self-start">
                <StatusLamp state={settled ? "done" : "skipped"} label={settled ? "Answered" : "Skipped"} hideLabel />
              </span>
              <div className="min-w-0 flex-1 self-start">
                <p className="break-words text-sm text-muted-foreground">{question.question}</p>
                <p
                  className={`mt-0.5 break-words text-base ${
                    settled ? "font-medium text-foreground" : "text-muted-foreground"
                  } ${settled && question.kind === "dynamic-call" ? "font-mono" : "font-body"}`}
                >
                  {settled ? question.chosenAnswer : "Skipped"}
                </p>
              </div>
              <button
                type="button"
                onClick={() => onRevisit(question.id)}
                aria-label={`${action}: ${question.question}`}
                className={`h-11 shrink-0 whitespace-nowrap rounded-sm px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8 ${
                  settled
                    ? "text-muted-foreground hover:bg-muted hover:text-foreground"
                    : "border border-input bg-secondary text-secondary-foreground hover:border-muted-foreground"
                }`}
              >
                {action}
              </button>
            </li>
          );
        })}
      </ol>
    </div>
  );
}

function nextAnswer(question: PrepQuestion): PrepQuestion {
  const at = question.suggestions.findIndex((suggestion) => suggestion.label === question.chosenAnswer);
  const next = question.suggestions[(at + 1) % question.suggestions.length];
  return { ...question, status: "answered", chosenAnswer: next?.label ?? "" };
}

export function Preview() {
  const [questions, setQuestions] = useState(() =>
    prepQuestions.map((question) => (question.status === "open" ? nextAnswer(question) : question)),
  );
  return (
    <div className="mx-auto w-full max-w-4xl bg-background p-4">
      <PrepOutcome
        questions={questions}
        codebaseName={currentCodebase.name}
        pathCount={currentCodebase.pathCount}
        overviewHref="#"
        onRevisit={(id) =>
          setQuestions((all) => all.map((question) => (question.id === id ? nextAnswer(question) : question)))
        }
      />
    </div>
  );
}
