import { useEffect, useId, useRef, useState } from "react";
import type { FormEvent } from "react";
import NightScene from "@/components/night-scene";

/** The whole form, with its own h2 "Open a new folder", label, field, helper and button. */
export interface Props {
  value: string;
  onChange: (value: string) => void;
  /** Called by the button, or by Enter in the field, even when the field is empty. The page validates. */
  onSubmit: () => void;
  /** Replaces the helper and marks the field invalid. The field takes the focus when an error appears. */
  error?: string | null;
  /**
   * `line` (default): bare, with no border or surface, and a secondary button.
   * `first-run`: draws its own panel, with the night scene and the primary button, and focuses the field. Give it about 760px.
   */
  variant?: "line" | "first-run";
}

function BrokenTrack() {
  return (
    <svg aria-hidden viewBox="0 0 28 18" fill="none" strokeWidth={2} className="h-4.5 w-7 shrink-0">
      <path d="M1 5v8M1 9h9" className="stroke-muted-foreground" />
      <path d="M8 13l4-8M15 13l4-8" className="stroke-destructive" />
      <path d="M18 9h10" className="stroke-input" />
    </svg>
  );
}

export default function FolderForm({ value, onChange, onSubmit, error, variant = "line" }: Props) {
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [focused, setFocused] = useState(false);
  const firstRun = variant === "first-run";

  useEffect(() => {
    if (firstRun || error) field.current?.focus();
  }, [firstRun, error]);

  function submit(event: FormEvent) {
    event.preventDefault();
    field.current?.focus();
    onSubmit();
  }

  return (
    <form
      noValidate
      aria-labelledby={`${id}-heading`}
      onSubmit={submit}
      className={`w-full min-w-0 font-body text-sm ${
        firstRun ? "overflow-hidden rounded-sm border border-border bg-card text-card-foreground" : "text-foreground"
      }`}
    >
      {firstRun && (
        <div className="border-b border-border">
          <NightScene scene="first-run" className="h-40 rounded-none lg:h-65" />
        </div>
      )}

      <div className={firstRun ? "p-4 lg:p-6" : undefined}>
        <h2 id={`${id}-heading`} className="font-display text-sm font-semibold uppercase tracking-widest">
          Open a new folder
        </h2>

        <div
          className={`grid grid-cols-1 items-center gap-y-1.5 lg:gap-x-2 ${
            firstRun
              ? "mt-4 lg:grid-cols-[minmax(0,1fr)_auto]"
              : "mt-3 lg:grid-cols-[auto_minmax(0,35rem)_auto] lg:justify-start"
          }`}
        >
          <label
            htmlFor={`${id}-field`}
            className={`text-xs font-medium whitespace-nowrap text-muted-foreground ${firstRun ? "lg:col-span-2" : "lg:pr-2"}`}
          >
            Folder path
          </label>

          <input
            ref={field}
            id={`${id}-field`}
            type="text"
            value={value}
            onChange={(event) => onChange(event.target.value)}
            onFocus={() => setFocused(true)}
            onBlur={() => setFocused(false)}
            placeholder="~/path/to/project"
            autoComplete="off"
            autoCapitalize="off"
            autoCorrect="off"
            spellCheck={false}
            enterKeyHint="go"
            aria-invalid={error ? true : undefined}
            aria-describedby={`${id}-note`}
            className={`h-11 w-full min-w-0 rounded-sm border bg-background px-3 font-mono text-sm text-foreground placeholder:text-muted-foreground focus-visible:ring-2 focus-visible:outline-none lg:h-8 ${
              error ? "border-destructive ring-destructive" : "border-input ring-ring hover:border-muted-foreground"
            }`}
          />

          <div
            id={`${id}-note`}
            className={`min-w-0 text-xs ${firstRun ? "lg:col-[1/3] lg:row-start-3" : "lg:col-[2/4] lg:row-start-2 lg:w-0 lg:min-w-full"}`}
          >
            {error ? (
              <p key="error" role="alert" className="flex items-start gap-2 font-medium text-destructive">
                <BrokenTrack />
                <span className="min-w-0 [overflow-wrap:anywhere]">{error}</span>
              </p>
            ) : (
              <p key="helper" className="text-muted-foreground">
                A folder of JavaScript or TypeScript on this machine. Your files are read, never changed.
              </p>
            )}
          </div>

          <button
            type="submit"
            onMouseDown={(event) => event.preventDefault()}
            className={`mt-2 inline-flex h-11 items-center justify-center gap-2 rounded-sm px-3 text-sm font-medium whitespace-nowrap ring-ring focus-visible:ring-2 lg:mt-0 lg:h-8 ${
              firstRun
                ? "bg-primary text-primary-foreground hover:bg-primary/90 lg:col-start-2 lg:row-start-2"
                : "border border-input bg-secondary text-secondary-foreground hover:border-muted-foreground lg:col-start-3 lg:row-start-1"
            }`}
          >
            Analyse folder
            {(firstRun || focused) && (
              <kbd aria-hidden className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline">
                Enter
              </kbd>
            )}
          </button>
        </div>
      </div>
    </form>
  );
}

function Example({ variant }: { variant: "line" | "first-run" }) {
  const [value, setValue] = useState("");
  const [error, setError] = useState<string | null>(null);
  return (
    <FolderForm
      variant={variant}
      value={value}
      error={error}
      onChange={(next) => {
        setValue(next);
        setError(null);
      }}
      onSubmit={() =>
        setError(value.trim() ? `No folder at ${value.trim()}. Check the path and try again.` : "Type the path of a folder.")
      }
    />
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-300 bg-background p-4">
      <Example variant="line" />
    </div>
  );
}
