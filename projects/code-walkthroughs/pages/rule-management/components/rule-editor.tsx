import { useEffect, useId, useRef, useState } from "react";
import type { FormEvent, KeyboardEvent as ReactKeyboardEvent } from "react";
import type { Rule, Severity } from "@/data/rule";
import { currentRule } from "@/data/rule";

/**
 * The form for adding or rewording a rule. It draws its own h2 and primary button, but no panel: put it bare on the page.
 * It holds its own draft, so give it a new `key` for each rule. On mount it focuses Question, without scrolling the page.
 */
export interface Props {
  /** The class in words, such as "Route handler". */
  classLabel: string;
  /** Given when rewording; without it the form starts empty. */
  rule?: Rule;
  /** Called with trimmed values, and only when there is a question. The example and its note may be empty. */
  onSave: (draft: { question: string; severity: Severity; example: string; exampleNote: string }) => void;
  /** Called by Cancel, and by Escape anywhere on the page. */
  onCancel: () => void;
}

const SEVERITIES: { value: Severity; label: string; lit: number }[] = [
  { value: "critical", label: "Critical", lit: 3 },
  { value: "major", label: "Major", lit: 2 },
  { value: "minor", label: "Minor", lit: 1 },
];

const LABEL = "text-sm font-medium text-foreground";
const LABEL_ROW = "mb-2 flex flex-wrap items-baseline justify-between gap-x-3";
const HELPER = "text-xs text-muted-foreground";
const FIELD =
  "block w-full rounded-sm border bg-background px-3 text-foreground outline-none ring-ring focus-visible:ring-2";
const BUTTON =
  "inline-flex h-11 items-center justify-center gap-2 whitespace-nowrap rounded-sm px-3 text-sm font-medium ring-ring focus-visible:ring-2 lg:h-8";

function Bars({ lit }: { lit: number }) {
  return (
    <span aria-hidden="true" className="flex shrink-0 gap-0.5">
      {[0, 1, 2].map((index) => (
        <span key={index} className={`h-2.5 w-0.5 ${index < lit ? "bg-current" : "bg-border"}`} />
      ))}
    </span>
  );
}

function FieldError({ id, text }: { id: string; text: string }) {
  return (
    <p id={id} role="alert" className="mt-2 flex items-start gap-2 text-sm text-destructive">
      <span aria-hidden="true" className="mt-1.5 size-2 shrink-0 bg-destructive" />
      {text}
    </p>
  );
}

export default function RuleEditor({ classLabel, rule, onSave, onCancel }: Props) {
  const id = useId();
  const questionField = useRef<HTMLTextAreaElement>(null);
  const exampleField = useRef<HTMLTextAreaElement>(null);
  const [question, setQuestion] = useState(rule?.question ?? "");
  const [severity, setSeverity] = useState<Severity>(rule?.severity ?? "major");
  const [example, setExample] = useState(rule?.example ?? "");
  const [note, setNote] = useState(rule?.exampleNote ?? "");
  const [tried, setTried] = useState(false);

  const code = example.replace(/^\s*\n/, "").trimEnd();
  const noQuestion = question.trim() === "";
  const tooLong = code.split("\n").length > 3;
  const questionError = tried && noQuestion;
  const exampleError = tried && tooLong;

  useEffect(() => {
    const field = questionField.current;
    if (!field) return;
    field.focus({ preventScroll: true });
    field.setSelectionRange(field.value.length, field.value.length);
  }, []);

  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      if (event.key === "Escape" && !event.defaultPrevented && !event.isComposing) onCancel();
    }
    window.addEventListener("keydown", onKey);
    return () => window.removeEventListener("keydown", onKey);
  }, [onCancel]);

  function save() {
    if (noQuestion || tooLong) {
      setTried(true);
      (noQuestion ? questionField : exampleField).current?.focus();
      return;
    }
    onSave({ question: question.trim(), severity, example: code, exampleNote: note.trim() });
  }

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    save();
  }

  function saveOnEnter(event: ReactKeyboardEvent<HTMLTextAreaElement>) {
    if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (!event.repeat) save();
  }

  return (
    <form noValidate onSubmit={submit} aria-labelledby={`${id}-title`} className="w-full min-w-0 font-body text-foreground">
      <div className="flex min-h-14 items-center justify-between gap-4 border-b border-border py-2">
        <h2 id={`${id}-title`} className="min-w-0 break-words font-display text-sm font-semibold uppercase tracking-widest">
          {rule ? "Reword rule" : `New ${classLabel.toLowerCase()} rule`}
        </h2>
        {rule && (
          <p className="min-w-0 truncate text-xs font-medium text-muted-foreground">
            {classLabel}, rule <span className="font-mono tabular-nums">{rule.order}</span>
          </p>
        )}
      </div>

      <div className="flex flex-col gap-5 py-5">
        <div>
          <div className={LABEL_ROW}>
            <label htmlFor={`${id}-question`} className={LABEL}>
              Question
            </label>
            <p id={`${id}-question-help`} className={HELPER}>
              Word it so that yes is a pass.
            </p>
          </div>
          <textarea
            ref={questionField}
            id={`${id}-question`}
            rows={2}
            required
            enterKeyHint="done"
            value={question}
            onChange={(event) => setQuestion(event.target.value.replace(/\s*\n\s*/g, " "))}
            onKeyDown={saveOnEnter}
            aria-invalid={questionError}
            aria-describedby={questionError ? `${id}-question-help ${id}-question-error` : `${id}-question-help`}
            className={`${FIELD} resize-none py-2.5 text-lg font-medium leading-6 ${
              questionError ? "border-destructive focus-visible:ring-destructive" : "border-input hover:border-muted-foreground"
            }`}
          />
          {questionError && <FieldError id={`${id}-question-error`} text="Write the question that this rule asks." />}
        </div>

        <fieldset className="min-w-0">
          <legend className={`${LABEL} mb-2`}>Severity</legend>
          <div className="grid grid-cols-3">
            {SEVERITIES.map((option, index) => {
              const chosen = option.value === severity;
              return (
                <label
                  key={option.value}
                  className={`relative flex h-11 min-w-0 items-center justify-center gap-2 border text-sm ring-ring has-focus-visible:ring-2 lg:h-8 ${
                    index === 0 ? "rounded-l-sm" : index === 2 ? "-ml-px rounded-r-sm" : "-ml-px"
                  } ${
                    chosen
                      ? "z-10 border-primary bg-primary/10 font-semibold text-foreground"
                      : "border-input font-medium text-muted-foreground hover:bg-muted hover:text-foreground"
                  }`}
                >
                  <input
                    type="radio"
                    name={`${id}-severity`}
                    value={option.value}
                    checked={chosen}
                    onChange={() => setSeverity(option.value)}
                    className="absolute inset-0 size-full cursor-pointer appearance-none outline-none"
                  />
                  <Bars lit={option.lit} />
                  {option.label}
                </label>
              );
            })}
          </div>
        </fieldset>

        <div>
          <div className={LABEL_ROW}>
            <label htmlFor={`${id}-example`} className={LABEL}>
              Example that fails
            </label>
            <p id={`${id}-example-help`} className={HELPER}>
              One to three lines of code.
            </p>
          </div>
          <textarea
            ref={exampleField}
            id={`${id}-example`}
            rows={3}
            wrap="off"
            spellCheck={false}
            autoCapitalize="off"
            autoCorrect="off"
            autoComplete="off"
            value={example}
            onChange={(event) => setExample(event.target.value)}
            aria-invalid={exampleError}
            aria-describedby={exampleError ? `${id}-example-help ${id}-example-error` : `${id}-example-help`}
            className={`${FIELD} min-h-26 resize-none overflow-auto whitespace-pre py-2 font-mono text-lg leading-6 [font-variant-ligatures:none] [scrollbar-color:var(--color-input)_transparent] [scrollbar-width:thin] lg:text-sm ${
              exampleError ? "border-destructive focus-visible:ring-destructive" : "border-input hover:border-muted-foreground"
            }`}
          />
          {exampleError && <FieldError id={`${id}-example-error`} text="Shorten the example to three lines." />}
        </div>

        <div>
          <div className={LABEL_ROW}>
            <label htmlFor={`${id}-note`} className={LABEL}>
              Why it fails
            </label>
            <p id={`${id}-note-help`} className={HELPER}>
              One line, optional.
            </p>
          </div>
          <input
            id={`${id}-note`}
            type="text"
            autoComplete="off"
            value={note}
            onChange={(event) => setNote(event.target.value)}
            aria-describedby={`${id}-note-help`}
            className={`${FIELD} h-11 text-ellipsis border-input text-lg hover:border-muted-foreground lg:h-8 lg:text-sm`}
          />
        </div>

        {rule && rule.timesChecked > 0 && (
          <p className="text-sm text-muted-foreground">
            The <span className="font-mono font-medium tabular-nums text-foreground">{rule.timesChecked}</span>{" "}
            {rule.timesChecked === 1 ? "check already made keeps its result." : "checks already made keep their results."}
          </p>
        )}
      </div>

      <div className="flex items-center gap-2 border-t border-border pt-4">
        <button type="submit" className={`${BUTTON} flex-1 bg-primary text-primary-foreground hover:bg-primary/90 lg:flex-none`}>
          {rule ? "Save wording" : "Add to checklist"}
        </button>
        <button
          type="button"
          onClick={onCancel}
          aria-keyshortcuts="Escape"
          className={`${BUTTON} text-muted-foreground hover:bg-muted hover:text-foreground`}
        >
          Cancel
          <kbd aria-hidden="true" className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline">
            Esc
          </kbd>
        </button>
      </div>
    </form>
  );
}

export function Preview() {
  const [rule, setRule] = useState<Rule>(currentRule);
  const [round, setRound] = useState(0);
  const [message, setMessage] = useState("");
  return (
    <div className="mx-auto w-full max-w-104 bg-background p-4">
      <RuleEditor
        key={round}
        classLabel="Business logic"
        rule={rule}
        onSave={(draft) => {
          setRule({ ...rule, ...draft });
          setMessage("Wording saved.");
        }}
        onCancel={() => {
          setRound(round + 1);
          setMessage("The rule is as it was.");
        }}
      />
      <p role="status" className="mt-3 min-h-5 font-body text-sm text-muted-foreground">
        {message}
      </p>
    </div>
  );
}
