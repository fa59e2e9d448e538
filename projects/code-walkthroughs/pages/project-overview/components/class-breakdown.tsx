import { useId } from "react";
import { functions as sampleFunctions } from "@/data/function";
import type { CodeFunction, FunctionClass } from "@/data/function";
import { currentCodebase } from "@/data/codebase";

/**
 * Draws its own h2, "Functions by class". Bare: no surface, border or padding.
 * One low strip from 896px wide, and a ruled list when narrower.
 */
export interface Props {
  functions: CodeFunction[];
  /** The whole that shares are taken of: the codebase's functionCount. */
  total: number;
}

const CLASSES: { id: FunctionClass; label: string }[] = [
  { id: "route-handler", label: "Route handler" },
  { id: "validator", label: "Validator" },
  { id: "data-access", label: "Data access" },
  { id: "business-logic", label: "Business logic" },
  { id: "side-effect", label: "Side effect" },
  { id: "utility", label: "Utility" },
];

const MAX_SEGMENTS = 48;

function Segments({ count }: { count: number }) {
  return (
    <>
      {Array.from({ length: count }, (_, i) => (
        <span key={i} className="h-1.5 min-w-0 flex-1 bg-muted-foreground/60" />
      ))}
    </>
  );
}

export default function ClassBreakdown({ functions, total }: Props) {
  const headingId = useId();
  const whole = Math.max(total, functions.length);
  const scale = whole > MAX_SEGMENTS ? MAX_SEGMENTS / whole : 1;

  const groups = CLASSES.map((item) => {
    const count = functions.filter((fn) => fn.class === item.id).length;
    return {
      ...item,
      count,
      share: whole > 0 ? (count / whole) * 100 : 0,
      segments: count === 0 ? 0 : Math.max(1, Math.round(count * scale)),
    };
  });

  return (
    <section aria-labelledby={headingId} className="@container w-full font-body text-sm text-foreground">
      <div className="flex flex-col gap-2 @4xl:flex-row @4xl:items-center @4xl:gap-0">
        <div className="flex items-baseline justify-between gap-3 @4xl:w-58 @4xl:shrink-0 @4xl:flex-col @4xl:gap-0.5">
          <h2 id={headingId} className="font-display text-sm font-semibold uppercase tracking-widest">
            Functions by class
          </h2>
          <p className="shrink-0 text-xs font-medium text-muted-foreground">
            <span className="font-mono tabular-nums">{whole.toLocaleString("en-GB")}</span>{" "}
            {whole === 1 ? "function" : "functions"}
          </p>
        </div>

        {functions.length === 0 ? (
          <p className="flex min-w-0 flex-1 items-center gap-3 text-muted-foreground">
            No functions have been classified yet.
            <span aria-hidden="true" className="h-0.5 flex-1 bg-border" />
          </p>
        ) : (
          <>
            {/* Wide: the whole, divided into six lengths of track */}
            <ul className="hidden min-w-0 flex-1 gap-4 @4xl:flex">
              {groups.map((group) => (
                <li key={group.id} className="flex min-w-16 flex-col gap-1" style={{ flex: `${group.count} 1 0%` }}>
                  <span title={group.label} className="truncate text-xs font-medium text-muted-foreground">
                    {group.label}
                  </span>
                  <span aria-hidden="true" className="flex h-3 items-center gap-0.5">
                    <span className="h-3 w-0.5 shrink-0 bg-muted-foreground" />
                    {group.count === 0 ? <span className="h-0.5 flex-1 bg-border" /> : <Segments count={group.segments} />}
                    <span className="h-3 w-0.5 shrink-0 bg-muted-foreground" />
                  </span>
                  <span className="flex items-baseline gap-2 font-mono tabular-nums">
                    <span className="text-sm font-medium">{group.count}</span>
                    <span className="text-xs text-muted-foreground">{Math.round(group.share)}%</span>
                  </span>
                </li>
              ))}
            </ul>

            {/* Narrow: a register, each bar on a track that stands for the total */}
            <ul className="divide-y divide-border border-t border-border @4xl:hidden">
              {groups.map((group) => (
                <li key={group.id} className="flex min-h-8 items-center gap-2">
                  <span className="w-24 shrink-0 truncate">{group.label}</span>
                  <span aria-hidden="true" className="flex min-w-0 flex-1 items-center gap-0.5">
                    <span className="h-3 w-0.5 shrink-0 bg-muted-foreground" />
                    <span className="flex gap-px" style={{ width: `${group.share}%` }}>
                      <Segments count={group.segments} />
                    </span>
                    <span className="h-0.5 flex-1 bg-border" />
                    <span className="-ml-0.5 h-3 w-0.5 shrink-0 bg-border" />
                  </span>
                  <span className="flex shrink-0 items-baseline font-mono tabular-nums">
                    <span className="min-w-5 text-right text-sm font-medium">{group.count}</span>
                    <span className="w-9 text-right text-xs text-muted-foreground">{Math.round(group.share)}%</span>
                  </span>
                </li>
              ))}
            </ul>
          </>
        )}
      </div>
    </section>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-[1200px] bg-background p-4">
      <ClassBreakdown functions={sampleFunctions} total={currentCodebase.functionCount} />
    </div>
  );
}
