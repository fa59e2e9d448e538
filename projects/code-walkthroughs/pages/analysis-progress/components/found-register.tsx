import { currentAnalysis } from "@/data/analysis";
import type { FoundLabel } from "@/data/analysis";

/** A bare register that draws its own heading. With six counts it is 320px high on desktop and 272px on mobile. */
export interface Props {
  /** In order. A null value, for a count that no step has reached, is shown as a dash. */
  counts: { label: FoundLabel; value: number | null }[];
  /** Changes the heading from "Found so far" to "Found", and brightens the row of questions. */
  finished: boolean;
}

export default function FoundRegister({ counts, finished }: Props) {
  return (
    <div className="w-full min-w-0 font-body">
      <div className="flex h-8 items-center border-b border-border">
        <h2 className="font-display text-sm font-semibold uppercase tracking-widest text-foreground">
          {finished ? "Found" : "Found so far"}
        </h2>
      </div>

      {counts.length === 0 ? (
        <p className="flex h-10 items-center border-b border-border text-sm text-muted-foreground lg:h-12">
          Nothing has been counted yet.
        </p>
      ) : (
        <dl>
          {counts.map(({ label, value }) => (
            <div key={label} className="flex h-10 items-center justify-between gap-4 border-b border-border lg:h-12">
              <dt
                className={`min-w-0 truncate text-sm ${
                  finished && label === "Questions for the prep pass" ? "text-foreground" : "text-muted-foreground"
                }`}
              >
                {label}
              </dt>
              <dd className="relative shrink-0 text-right font-mono text-xl tabular-nums">
                {value === null ? (
                  <>
                    <span aria-hidden="true" title="Not counted yet" className="font-normal text-muted-foreground">
                      –
                    </span>
                    <span className="sr-only">Not counted yet</span>
                  </>
                ) : (
                  <span className="font-medium text-foreground">{value.toLocaleString("en-GB")}</span>
                )}
              </dd>
            </div>
          ))}
        </dl>
      )}
    </div>
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-98 bg-background p-4 lg:max-w-88">
      <FoundRegister
        finished={false}
        counts={currentAnalysis.found.map(({ label, soFar }) => ({ label, value: soFar > 0 ? soFar : null }))}
      />
    </div>
  );
}
