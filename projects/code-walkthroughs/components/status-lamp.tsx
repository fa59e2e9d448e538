import { useState } from "react";

/** An inline lamp in a 14px box, followed by its word. It has no surface, is not interactive, and may sit in a link or button. */
export interface Props {
  /**
   * A function's `verdict` goes straight in. For a check, pass is `approved`, fail `rejected` and unchecked `none`.
   * `done` and `running` are for processes, not verdicts; show one `running` lamp at most.
   */
  state: "none" | "approved" | "queried" | "rejected" | "skipped" | "done" | "running";
  /** Replaces the state's word: Unreviewed, Approved, Queried, Rejected, Skipped, Done or Running. */
  label?: string;
  /** Draws the 14px lamp alone, with the word as its accessible name and tooltip. Keep a key or a name nearby. */
  hideLabel?: boolean;
  /** A figure after the word, for a key or a tally. Zero is shown. With `hideLabel` it is only spoken. */
  count?: number;
  /** Rings the lamp in `primary`, meaning "here". The ring reaches 4px beyond the box and takes no room. */
  current?: boolean;
  /** Goes on the outer span. */
  className?: string;
}

type State = Props["state"];

const LAMPS: Record<State, { word: string; shape: string; verdict: boolean }> = {
  none: { word: "Unreviewed", shape: "size-2.5 rounded-full border border-muted-foreground", verdict: false },
  approved: { word: "Approved", shape: "size-2.5 rounded-full bg-success", verdict: true },
  queried: { word: "Queried", shape: "size-2.5 rotate-45 bg-warning", verdict: true },
  rejected: { word: "Rejected", shape: "size-2.5 bg-destructive", verdict: true },
  skipped: { word: "Skipped", shape: "h-0.5 w-2.5 bg-muted-foreground", verdict: true },
  done: { word: "Done", shape: "size-2.5 rounded-full bg-muted-foreground", verdict: false },
  running: { word: "Running", shape: "size-2.5 rounded-full bg-primary motion-safe:animate-breathe", verdict: false },
};

export default function StatusLamp({ state, label, hideLabel = false, count, current = false, className = "" }: Props) {
  const [seen, setSeen] = useState({ state, changed: false });
  if (seen.state !== state) setSeen({ state, changed: true });

  const { word, shape, verdict } = LAMPS[state];
  const text = label?.trim() || word;

  const lamp = (
    <span aria-hidden="true" className="relative flex size-3.5 shrink-0 items-center justify-center">
      <span key={state} className={`flex ${seen.changed && verdict ? "motion-safe:animate-fade" : ""}`}>
        <span className={`block shrink-0 ${shape}`} />
      </span>
      {current && <span className="absolute -inset-1 rounded-full border-2 border-primary" />}
    </span>
  );

  if (hideLabel) {
    const name = `${text}${count === undefined ? "" : `: ${count}`}${current ? ", current" : ""}`;
    return (
      <span role="img" aria-label={name} title={name} className={`inline-flex shrink-0 align-middle ${className}`}>
        {lamp}
      </span>
    );
  }

  return (
    <span className={`inline-flex min-w-0 max-w-full items-center gap-2 align-middle ${className}`}>
      {lamp}
      <span className="relative flex min-w-0 items-baseline gap-1.5">
        <span className="truncate font-body text-xs font-medium text-muted-foreground">{text}</span>
        {count !== undefined && (
          <span className="shrink-0 font-mono text-sm font-medium tabular-nums text-foreground">{count.toLocaleString("en")}</span>
        )}
        {current && <span className="sr-only">, current</span>}
      </span>
    </span>
  );
}

export function Preview() {
  const [verdict, setVerdict] = useState<State>("none");
  const rows: { name: string; state: State; here?: boolean }[] = [
    { name: "createOrder", state: "approved" },
    { name: "validateBasket", state: "queried" },
    { name: "reserveStock", state: "rejected" },
    { name: "applyDiscount", state: verdict, here: true },
    { name: "sendReceipt", state: "none" },
  ];
  const tally: State[] = ["approved", "queried", "rejected", "none"];
  const choices: [State, string][] = [
    ["approved", "Approve"],
    ["queried", "Query"],
    ["rejected", "Reject"],
  ];

  return (
    <div className="mx-auto w-full max-w-lg space-y-4 bg-background p-4 font-body text-sm text-foreground">
      <div className="flex flex-wrap gap-x-4 gap-y-2">
        {tally.map((state) => (
          <StatusLamp key={state} state={state} count={rows.filter((row) => row.state === state).length} />
        ))}
      </div>
      <ul className="divide-y divide-border border-y border-border">
        {rows.map((row) => (
          <li key={row.name} className="flex min-h-8 items-center gap-3">
            <StatusLamp state={row.state} current={row.here} hideLabel />
            <span className="min-w-0 truncate font-mono">{row.name}</span>
          </li>
        ))}
      </ul>
      <div className="flex flex-wrap gap-2">
        {choices.map(([state, action]) => (
          <button
            key={state}
            type="button"
            aria-pressed={verdict === state}
            onClick={() => setVerdict(verdict === state ? "none" : state)}
            className="h-8 rounded-sm border border-input bg-secondary px-3 text-sm font-medium text-secondary-foreground underline-offset-4 ring-ring hover:border-muted-foreground focus-visible:ring-2 aria-pressed:border-primary aria-pressed:underline"
          >
            {action}
          </button>
        ))}
      </div>
      <div className="flex flex-wrap gap-x-4 gap-y-2 border-t border-border pt-4">
        <StatusLamp state="done" />
        <StatusLamp state="running" />
        <StatusLamp state="skipped" />
        <StatusLamp state="approved" label="Pass" />
        <StatusLamp state="rejected" label="Fail" />
      </div>
    </div>
  );
}
