import { useLayoutEffect, useState } from "react";
import CodeListing from "@/components/code-listing";
import type { PrepQuestion } from "@/data/prep-question";
import { currentPrepQuestion } from "@/data/prep-question";
import { functions } from "@/data/function";
import { files } from "@/data/file";

/**
 * The screen's one panel. It draws its own opaque surface, border and heading (the function's name, an h2).
 * About 298px high on desktop whatever the question; about 176px under 1024px, where the page may pin it.
 */
export interface Props {
  /** Supplies the code, its first line number and the line in question. */
  question: PrepQuestion;
  functionName: string;
  /** From the codebase's root, such as "src/services/tracking.ts". */
  filePath: string;
}

export default function QuestionCodePanel({ question, functionName, filePath }: Props) {
  const [compact, setCompact] = useState(false);

  useLayoutEffect(() => {
    const desktop = window.matchMedia("(min-width: 1024px)");
    const update = () => setCompact(!desktop.matches);
    update();
    desktop.addEventListener("change", update);
    return () => desktop.removeEventListener("change", update);
  }, []);

  return (
    <div className="isolate w-full min-w-0 overflow-hidden rounded-sm border border-border bg-card text-card-foreground">
      <div className="grid grid-cols-[minmax(0,1fr)_auto] items-baseline gap-x-2 border-b border-border px-3 py-1.5 lg:flex lg:h-10 lg:px-4 lg:py-2.5">
        <h2 title={functionName} className="min-w-0 truncate font-mono text-sm font-semibold leading-5">
          {functionName}
        </h2>
        <span aria-hidden="true" className="hidden text-sm text-muted-foreground lg:inline">
          ·
        </span>
        <p
          title={filePath}
          className="col-span-2 row-start-2 min-w-0 truncate font-mono text-xs leading-4 text-muted-foreground lg:flex-1"
        >
          {filePath}
        </p>
        <p className="col-start-2 row-start-1 shrink-0 whitespace-nowrap font-body text-xs font-medium text-muted-foreground">
          Line <span className="font-mono tabular-nums text-foreground">{question.focusLine}</span> in question
        </p>
      </div>
      <div className="lg:min-h-64">
        <CodeListing
          key={`${question.id}-${compact ? "compact" : "full"}`}
          label={`Code of ${functionName}, with line ${question.focusLine} in question`}
          code={question.code}
          startLine={question.startLine}
          currentLine={question.focusLine}
          marks={[
            {
              id: question.id,
              line: question.focusLine,
              state: "none",
              label: `Line ${question.focusLine}`,
              stateLabel: "In question",
            },
          ]}
          fontSize={compact ? 12 : undefined}
          surface="card"
          className={compact ? "max-h-32" : undefined}
        />
      </div>
    </div>
  );
}

export function Preview() {
  const question = currentPrepQuestion;
  return (
    <div className="mx-auto w-full max-w-4xl bg-background p-4">
      <QuestionCodePanel
        question={question}
        functionName={functions.find((fn) => fn.id === question.function)?.name ?? question.function}
        filePath={files.find((file) => file.id === question.file)?.path ?? question.file}
      />
    </div>
  );
}
