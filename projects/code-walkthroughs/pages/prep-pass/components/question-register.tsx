import { useState } from "react";
import StatusLamp from "@/components/status-lamp";
import StepTrack from "@/components/step-track";
import type { PrepQuestion, PrepQuestionKind, PrepQuestionStatus } from "@/data/prep-question";
import { currentPrepQuestion, prepQuestions } from "@/data/prep-question";

/**
 * The position in the prep pass. It is bare, and writes its own "Question 2 of 6" line.
 * From 1280px (`xl:`) it is a vertical list with a tally, for a column about 256px wide; below that, a strip about 80px high.
 */
export interface Props {
  /** In order, with their present statuses. */
  questions: PrepQuestion[];
  /** The question in hand. Without it the head reads "No questions open" and no row is marked. */
  currentId?: string;
  onSelect: (id: string) => void;
}

const KINDS: Record<PrepQuestionKind, string> = {
  "dynamic-call": "Dynamic call",
  "entry-point": "Entry point",
  class: "Class",
};

const LAMPS: Record<PrepQuestionStatus, { state: "done" | "skipped" | "none"; stateLabel: string }> = {
  answered: { state: "done", stateLabel: "Answered" },
  skipped: { state: "skipped", stateLabel: "Skipped" },
  open: { state: "none", stateLabel: "Open" },
};

const TALLY: PrepQuestionStatus[] = ["answered", "skipped", "open"];

export default function QuestionRegister({ questions, currentId, onSelect }: Props) {
  const current = questions.find((question) => question.id === currentId);

  return (
    <nav aria-label="Prep pass questions" className="w-full min-w-0 font-body">
      <p className="flex items-baseline gap-1 pb-1.5 text-xs font-medium text-muted-foreground xl:gap-1.5 xl:border-b xl:border-border xl:pb-2 xl:text-sm">
        {current ? (
          <>
            Question{" "}
            <span className="font-mono tabular-nums text-foreground xl:text-2xl xl:leading-7">{current.order}</span> of{" "}
            <span className="font-mono tabular-nums">{questions.length}</span>
          </>
        ) : (
          <span className="xl:leading-7">No questions open</span>
        )}
      </p>

      {questions.length > 0 && (
        <>
          <div className="xl:hidden">
            <StepTrack
              variant="strip"
              names="plain"
              label="Questions by number"
              currentId={current?.id}
              onSelect={onSelect}
              steps={questions.map((question) => ({
                id: question.id,
                name: String(question.order),
                ...LAMPS[question.status],
              }))}
            />
          </div>

          <div className="hidden xl:block">
            <div className="py-2.5">
              <StepTrack
                variant="list"
                names="plain"
                label="Questions in order"
                currentId={current?.id}
                onSelect={onSelect}
                steps={questions.map((question) => ({
                  id: question.id,
                  name: KINDS[question.kind],
                  detail: question.question,
                  ...LAMPS[question.status],
                }))}
              />
            </div>
            <ul
              aria-label="Questions by status"
              className="flex flex-wrap justify-between gap-x-2 gap-y-1.5 border-t border-border pt-3"
            >
              {TALLY.map((status) => (
                <li key={status} className="flex">
                  <StatusLamp
                    state={LAMPS[status].state}
                    label={LAMPS[status].stateLabel}
                    count={questions.filter((question) => question.status === status).length}
                  />
                </li>
              ))}
            </ul>
          </div>
        </>
      )}
    </nav>
  );
}

export function Preview() {
  const [currentId, setCurrentId] = useState(currentPrepQuestion.id);
  return (
    <div className="mx-auto w-full max-w-lg bg-background p-4 xl:max-w-72">
      <QuestionRegister questions={prepQuestions} currentId={currentId} onSelect={setCurrentId} />
    </div>
  );
}
