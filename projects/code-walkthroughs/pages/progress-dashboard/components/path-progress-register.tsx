import { useId } from "react";
import { ChevronRight } from "lucide-react";
import StepTrack from "@/components/step-track";
import { currentCodebase } from "@/data/codebase";
import { functions } from "@/data/function";
import type { Verdict } from "@/data/function";
import { paths } from "@/data/path";
import type { PathKind } from "@/data/path";

/** A bare register with no surface or padding. It draws its own h2, "By path", its note and each row's count. */
export interface Props {
  /** Shown in the order given: pass the least reviewed first. */
  rows: {
    id: string;
    kind: PathKind;
    name: string;
    /** In running order, the entry point first. */
    steps: { id: string; name: string; verdict: Verdict }[];
    /** Should open the first unreviewed step, or the entry point of a finished path. */
    href: string;
    /** The step where the reviewer left off. Give it to one row at most, which is marked as current. */
    currentStepId?: string;
  }[];
  /** Goes on the outer section. */
  className?: string;
}

type Row = Props["rows"][number];

const KIND: Record<PathKind, string> = { route: "Route", command: "Command", job: "Job" };

const reviewedIn = (row: Row) => row.steps.filter((step) => step.verdict !== "none").length;

function PathRow({ row }: { row: Row }) {
  const reviewed = reviewedIn(row);
  const finished = row.steps.length > 0 && reviewed === row.steps.length;
  const opensAt = row.steps.find((step) => step.verdict === "none") ?? row.steps[0];
  const current = Boolean(row.currentStepId);

  return (
    <a
      href={row.href}
      title={opensAt ? `Opens at ${opensAt.name}` : undefined}
      aria-current={current ? "true" : undefined}
      className={`group grid min-h-11 grid-cols-[56px_minmax(0,1fr)_56px_16px] items-center gap-x-3 border-l-2 py-2 pl-2 pr-1 ring-ring focus-visible:ring-2 sm:@min-[600px]:grid-cols-[56px_208px_minmax(0,1fr)_56px_16px] ${
        current ? "border-primary bg-primary/10 hover:bg-primary/15" : "border-transparent hover:bg-muted"
      }`}
    >
      <span className="col-start-1 row-start-2 text-xs font-medium text-muted-foreground sm:@min-[600px]:row-start-1">
        {KIND[row.kind]}
      </span>

      <span
        className={`col-start-1 col-end-3 row-start-1 min-w-0 truncate font-mono text-sm leading-6 sm:@min-[600px]:col-start-2 ${
          finished ? "text-muted-foreground group-hover:text-foreground" : "text-foreground"
        }`}
      >
        {row.name}
      </span>

      <div className="col-start-2 col-end-5 row-start-2 min-w-0 sm:@min-[600px]:col-start-3 sm:@min-[600px]:col-end-4 sm:@min-[600px]:row-start-1">
        <StepTrack
          variant="inline"
          label={`Functions on ${row.name}`}
          currentId={row.currentStepId}
          steps={row.steps.map((step) => ({ id: step.id, name: step.name, state: step.verdict }))}
        />
      </div>

      <span className="col-start-3 row-start-1 justify-self-end whitespace-nowrap text-xs text-muted-foreground sm:@min-[600px]:col-start-4">
        {finished ? (
          <span className="font-medium">Finished</span>
        ) : (
          <>
            <span className="font-mono text-sm font-medium tabular-nums text-foreground">{reviewed}</span>
            <span className="px-0.5"> of </span>
            <span className="font-mono text-sm font-medium tabular-nums text-foreground">{row.steps.length}</span>
          </>
        )}
      </span>

      <ChevronRight
        aria-hidden
        strokeWidth={1.5}
        className={`col-start-4 row-start-1 size-4 sm:@min-[600px]:col-start-5 ${
          current ? "text-primary" : "text-muted-foreground group-hover:text-foreground"
        }`}
      />
    </a>
  );
}

export default function PathProgressRegister({ rows, className = "" }: Props) {
  const id = useId();

  return (
    <section aria-labelledby={id} className={`@container w-full min-w-0 font-body ${className}`}>
      <div className="flex flex-col gap-x-4 gap-y-1 border-b border-border pb-2 sm:flex-row sm:items-baseline sm:justify-between">
        <h2 id={id} className="font-display text-sm font-semibold uppercase tracking-widest text-foreground">
          By path
        </h2>
        {rows.length > 0 && <p className="text-xs text-muted-foreground">A function on several paths counts in each.</p>}
      </div>

      {rows.length === 0 ? (
        <p className="py-3 text-sm text-muted-foreground">No paths have been traced yet.</p>
      ) : (
        <ul className="divide-y divide-border border-b border-border">
          {rows.map((row) => (
            <li key={row.id}>
              <PathRow row={row} />
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

export function Preview() {
  const position = currentCodebase.position;
  const rows = paths
    .map(
      (path): Row => ({
        id: path.id,
        kind: path.kind,
        name: path.name,
        steps: path.steps.flatMap((step) => functions.filter((fn) => fn.id === step.function)),
        href: `#${path.id}`,
        currentStepId: position && position.path === path.id ? position.function : undefined,
      }),
    )
    .sort((a, b) => reviewedIn(a) / a.steps.length - reviewedIn(b) / b.steps.length);

  return (
    <div className="w-full max-w-180 bg-background p-4 text-foreground">
      <PathProgressRegister rows={rows} />
    </div>
  );
}
