import { useEffect, useId, useRef, useState } from "react";
import StatusLamp from "@/components/status-lamp";
import StepTrack from "@/components/step-track";
import { currentFunction, functions } from "@/data/function";
import type { Verdict } from "@/data/function";
import { currentPath } from "@/data/path";
import { currentRule } from "@/data/rule";

/**
 * The verdict form, or the end-of-path summary. It draws its own `<h2>`, padding and the screen's primary button, but no surface
 * or outer border. It handles Enter and Esc inside its own fields; the page binds A, R, Q and Enter everywhere else.
 */
export interface Props {
  /** "none" until one is chosen. */
  choice: Verdict;
  onChoose: (verdict: Exclude<Verdict, "none">) => void;
  comment: string;
  onCommentChange: (text: string) => void;
  /** Raise it to put the focus in the comment, as after a choice. Any value above 0 also does so on mount. */
  focusToken: number;
  /** Whether every checklist item has passed, which Approve needs. */
  allPassed: boolean;
  /** The failed checklist items. Reject needs one, and a comment. */
  failed: { question: string; line: number | null }[];
  /** The verdict already recorded. `when` is relative, such as "2 days ago". */
  saved?: { verdict: Exclude<Verdict, "none">; when: string };
  /** The following step's function. Leave out on the last step. */
  nextName?: string;
  /** Called only when the chosen verdict is allowed. */
  onSave: () => void;
  /** Replaces the form with the path's closing summary. The counts are worked out from `steps`. */
  end?: {
    pathName: string;
    steps: { id: string; name: string; verdict: Verdict }[];
    /** The primary link's whole text, such as "Back to Project overview". */
    backLabel: string;
    backHref: string;
    unreviewed?: { count: number; firstName: string; onGo: () => void };
    allDone?: { functionCount: number; dashboardHref: string };
  };
  className?: string;
}

const CHOICES = [
  { value: "approved", word: "Approve", key: "A" },
  { value: "rejected", word: "Reject", key: "R" },
  { value: "queried", word: "Query", key: "Q" },
] as const;

const FIELD_LABEL: Record<Verdict, string> = {
  none: "Comment (optional)",
  approved: "Comment (optional)",
  rejected: "Why is it rejected?",
  queried: "What is your question?",
};

const CONTROL =
  "flex h-11 items-center justify-center gap-2 whitespace-nowrap rounded-sm px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8";
const PRIMARY = "bg-primary text-primary-foreground ring-offset-background hover:bg-primary/90 focus-visible:ring-offset-2";
const SECONDARY = "border border-input bg-secondary text-secondary-foreground hover:bg-muted hover:text-foreground";
const FIGURE = "font-mono text-sm font-medium tabular-nums text-foreground";

function Key({ children }: { children: string }) {
  return (
    <kbd aria-hidden="true" className="hidden rounded-sm border border-current px-1 font-mono text-xs leading-4 lg:inline">
      {children}
    </kbd>
  );
}

function EndOfPath({ end, className }: { end: NonNullable<Props["end"]>; className: string }) {
  const id = useId();
  const count = (verdict: Verdict) => end.steps.filter((s) => s.verdict === verdict).length;

  return (
    <section aria-labelledby={id} className={`relative flex w-full min-w-0 flex-col gap-4 p-4 font-body text-sm text-foreground ${className}`}>
      <div role="status" className="flex flex-col gap-2">
        <h2 id={id} className="break-words font-display text-xl font-semibold">
          End of {end.pathName}
        </h2>
        <StepTrack
          variant="inline"
          label="Verdicts along the path"
          steps={end.steps.map((s) => ({ id: s.id, name: s.name, state: s.verdict }))}
        />
        <p className="text-muted-foreground">
          <span className={FIGURE}>{count("approved")}</span> approved, <span className={FIGURE}>{count("rejected")}</span>{" "}
          rejected, <span className={FIGURE}>{count("queried")}</span> queried.
        </p>
      </div>

      <div className="flex flex-col gap-2">
        {end.unreviewed && (
          <>
            <p className="flex items-center gap-2">
              <span aria-hidden="true" className="flex">
                <StatusLamp state="none" hideLabel />
              </span>
              <span>
                <span className={FIGURE}>{end.unreviewed.count}</span> still unreviewed on this path
              </span>
            </p>
            <button type="button" onClick={end.unreviewed.onGo} className={`${CONTROL} ${SECONDARY}`}>
              <span className="truncate">
                Go to <span className="font-mono">{end.unreviewed.firstName}</span>
              </span>
            </button>
          </>
        )}
        {end.allDone && (
          <>
            <p>
              All <span className={FIGURE}>{end.allDone.functionCount}</span> functions have a verdict.
            </p>
            <a href={end.allDone.dashboardHref} className={`${CONTROL} ${SECONDARY}`}>
              Go to Progress dashboard
            </a>
          </>
        )}
        <a href={end.backHref} aria-keyshortcuts="Enter" className={`${CONTROL} ${PRIMARY}`}>
          {end.backLabel}
          <Key>Enter</Key>
        </a>
      </div>
    </section>
  );
}

export default function VerdictForm({
  choice,
  onChoose,
  comment,
  onCommentChange,
  focusToken,
  allPassed,
  failed,
  saved,
  nextName,
  onSave,
  end,
  className = "",
}: Props) {
  const id = useId();
  const field = useRef<HTMLTextAreaElement>(null);
  const arrowing = useRef(false);
  const [typing, setTyping] = useState(false);

  useEffect(() => {
    // Arrow keys move within the radio group, so they keep the focus there.
    if (focusToken <= 0 || arrowing.current) return;
    const el = field.current;
    el?.focus({ preventScroll: true });
    el?.setSelectionRange(el.value.length, el.value.length);
  }, [focusToken]);

  if (end) return <EndOfPath end={end} className={className} />;

  const written = comment.trim() !== "";
  const allowed =
    (choice === "approved" && allPassed) ||
    (choice === "rejected" && failed.length > 0 && written) ||
    (choice === "queried" && written);
  const need = allowed
    ? ""
    : choice === "rejected"
      ? "Mark the item that fails, and say why."
      : choice === "queried"
        ? "Write your question."
        : allPassed
          ? "Every item has passed. Choose a verdict."
          : "Pass every item to approve.";
  const save = () => {
    if (allowed) onSave();
  };

  return (
    <form
      aria-labelledby={`${id}-title`}
      onSubmit={(e) => {
        e.preventDefault();
        save();
      }}
      className={`relative w-full min-w-0 p-4 font-body text-sm text-foreground ${className}`}
    >
      <div className="flex items-center justify-between gap-3">
        <h2 id={`${id}-title`} className="font-display text-sm font-semibold uppercase tracking-widest">
          Verdict
        </h2>
        {saved && (
          <p className="flex min-w-0 items-center gap-1 text-xs font-medium text-muted-foreground">
            <StatusLamp state={saved.verdict} />
            <span className="truncate">{saved.when}</span>
          </p>
        )}
      </div>

      <div
        role="radiogroup"
        aria-labelledby={`${id}-title`}
        onKeyDown={(e) => {
          arrowing.current = e.key.startsWith("Arrow");
        }}
        onKeyUp={() => {
          arrowing.current = false;
        }}
        className="mt-2 grid grid-cols-3 gap-2"
      >
        {CHOICES.map(({ value, word, key }) => {
          const chosen = choice === value;
          return (
            <label
              key={value}
              className={`relative flex h-11 min-w-0 items-center justify-center gap-1.5 rounded-sm border text-sm ring-ring has-focus-visible:ring-2 lg:h-8 ${
                chosen
                  ? "border-foreground bg-secondary font-semibold text-secondary-foreground"
                  : "border-input font-medium text-muted-foreground hover:bg-muted hover:text-foreground"
              }`}
            >
              <input
                type="radio"
                name={`${id}-verdict`}
                value={value}
                checked={chosen}
                aria-keyshortcuts={key}
                onChange={() => onChoose(value)}
                className="absolute inset-0 size-full cursor-pointer appearance-none rounded-sm"
              />
              <span aria-hidden="true" className={`pointer-events-none flex ${chosen ? "" : "opacity-50"}`}>
                <StatusLamp state={value} hideLabel />
              </span>
              <span className="lg:mr-0.5">{word}</span>
              <Key>{key}</Key>
            </label>
          );
        })}
      </div>

      {choice === "rejected" && failed.length > 0 && (
        <ul aria-label="Failed items" className="mt-2.5 flex flex-col gap-1">
          {failed.map((item) => (
            <li key={item.question} className="flex items-start gap-1.5 text-xs">
              <span aria-hidden="true" className="mt-0.5 flex shrink-0">
                <StatusLamp state="rejected" label="Failed" hideLabel />
              </span>
              <span className="min-w-0 flex-1 break-words">
                <span className="font-medium">Failed:</span> {item.question}
              </span>
              {item.line !== null && (
                <span className="shrink-0 pl-1 font-mono tabular-nums text-muted-foreground">Line {item.line}</span>
              )}
            </li>
          ))}
        </ul>
      )}

      <div className="mt-2.5 flex h-5 items-center justify-between gap-3 text-xs">
        <label
          htmlFor={`${id}-comment`}
          className={`font-medium ${choice === "rejected" || choice === "queried" ? "text-foreground" : "text-muted-foreground"}`}
        >
          {FIELD_LABEL[choice]}
        </label>
        {typing && (
          <span className="hidden items-center gap-1.5 text-muted-foreground lg:flex">
            Leave field <Key>Esc</Key>
          </span>
        )}
      </div>
      <textarea
        ref={field}
        id={`${id}-comment`}
        rows={2}
        value={comment}
        aria-required={choice === "rejected" || choice === "queried"}
        aria-describedby={`${id}-need`}
        onChange={(e) => onCommentChange(e.target.value)}
        onFocus={() => setTyping(true)}
        onBlur={() => setTyping(false)}
        onKeyDown={(e) => {
          if (e.key === "Escape") {
            e.stopPropagation();
            e.currentTarget.blur();
          } else if (e.key === "Enter" && !e.shiftKey && !e.nativeEvent.isComposing) {
            e.preventDefault();
            e.stopPropagation();
            if (allowed) e.currentTarget.blur();
            save();
          }
        }}
        className="mt-1 block max-h-32 min-h-20 w-full resize-none rounded-sm border border-input bg-background px-3 py-1.5 text-sm text-foreground ring-ring field-sizing-content focus-visible:ring-2 lg:min-h-13.5"
      />
      <p id={`${id}-need`} aria-live="polite" className="mt-1 min-h-4.5 text-xs text-muted-foreground">
        {need}
      </p>

      <div className="mt-2 flex flex-col gap-2 lg:flex-row lg:items-center lg:gap-3">
        <button
          type="submit"
          aria-disabled={!allowed}
          aria-keyshortcuts="Enter"
          aria-describedby={`${id}-need`}
          className={`${CONTROL} shrink-0 border ${
            allowed ? `border-primary ${PRIMARY}` : "cursor-not-allowed border-primary/40 bg-primary/15 text-foreground"
          }`}
        >
          {choice === "rejected" ? "Reject and go on" : "Save and go on"}
          <Key>Enter</Key>
        </button>
        <p title={nextName} className="min-w-0 truncate text-center text-xs text-muted-foreground lg:text-left">
          {nextName ? (
            <>
              Next: <span className="font-mono text-sm text-foreground">{nextName}</span>
            </>
          ) : (
            "Last step on this path"
          )}
        </p>
      </div>
    </form>
  );
}

export function Preview() {
  const [choice, setChoice] = useState<Verdict>("rejected");
  const [comment, setComment] = useState("The credit limit is checked after the label has been paid for.");
  const [focusToken, setFocusToken] = useState(0);
  const [saved, setSaved] = useState<Props["saved"]>();
  const index = currentPath.steps.findIndex((s) => s.function === currentFunction.id);
  const next = functions.find((f) => f.id === currentPath.steps[index + 1]?.function);

  return (
    <div className="w-full max-w-104 bg-background">
      <VerdictForm
        choice={choice}
        onChoose={(verdict) => {
          setChoice(verdict);
          setFocusToken(focusToken + 1);
        }}
        comment={comment}
        onCommentChange={setComment}
        focusToken={focusToken}
        allPassed={false}
        failed={[{ question: currentRule.question, line: 19 }]}
        saved={saved}
        nextName={next?.name}
        onSave={() => {
          if (choice !== "none") setSaved({ verdict: choice, when: "just now" });
        }}
      />
    </div>
  );
}
