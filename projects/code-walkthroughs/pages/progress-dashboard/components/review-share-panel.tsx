import NightScene from "@/components/night-scene";
import ProgressTrack from "@/components/progress-track";
import StatusLamp from "@/components/status-lamp";
import { currentCodebase } from "@/data/codebase";

/**
 * The screen's one panel: it draws its own card surface and padding, has no visible heading, and holds the primary button.
 * When the three counts reach `total` it shows the finished scene and wording, and has no button.
 */
export interface Props {
  /** How many functions there are in all. */
  total: number;
  approved: number;
  rejected: number;
  queried: number;
  /** Where "Find the 10 unreviewed" leads. */
  unreviewedHref: string;
  /** Shown on the button's key plate, on desktop. The page binds the key. */
  findKey?: string;
  /** Goes on the panel. */
  className?: string;
}

function Figure({ value }: { value: number }) {
  return <span className="font-mono font-medium tabular-nums text-card-foreground">{value.toLocaleString("en-GB")}</span>;
}

export default function ReviewSharePanel({ total, approved, rejected, queried, unreviewedHref, findKey, className = "" }: Props) {
  const reviewed = Math.min(total, approved + rejected + queried);
  const unreviewed = total - reviewed;
  const percent = total > 0 ? Math.floor((reviewed * 100) / total) : 0;
  const finished = total > 0 && unreviewed === 0;
  const open = rejected + queried;

  return (
    <section
      aria-label="Functions with a verdict"
      className={`w-full min-w-0 overflow-hidden rounded-sm border border-border bg-card font-body text-card-foreground ${className}`}
    >
      {finished && (
        <div className="border-b border-border">
          <NightScene scene="finished" size="sm" />
        </div>
      )}

      <div className="grid grid-cols-1 gap-y-5 p-4 sm:grid-cols-[minmax(0,1fr)_auto] sm:p-6">
        <div className="min-w-0">
          <p className="flex [align-items:last_baseline] gap-4">
            <span className="shrink-0 font-mono text-5xl font-medium tabular-nums tracking-tight">
              {percent}
              <span className="ml-1 text-2xl tracking-normal text-muted-foreground">%</span>
            </span>{" "}
            <span className="min-w-0 text-sm text-muted-foreground">
              {total === 0 ? (
                "No functions to review yet."
              ) : finished ? (
                <>
                  <span className="text-card-foreground">Every function has been read:</span>{" "}
                  <span className="whitespace-nowrap">
                    <Figure value={total} /> of <Figure value={total} />.
                  </span>
                </>
              ) : (
                <>
                  <Figure value={reviewed} /> of <Figure value={total} /> {total === 1 ? "function" : "functions"}{" "}
                  <span className="whitespace-nowrap">{reviewed === 1 || total === 1 ? "has" : "have"} a verdict</span>
                </>
              )}
            </span>
          </p>

          {finished && open > 0 && (
            <p className="mt-2 text-sm text-muted-foreground">
              {rejected > 0 && (
                <>
                  <Figure value={rejected} /> {rejected === 1 ? "rejection" : "rejections"}
                </>
              )}
              {rejected > 0 && queried > 0 && " and "}
              {queried > 0 && (
                <>
                  <Figure value={queried} /> {queried === 1 ? "open query" : "open queries"}
                </>
              )}{" "}
              still {open === 1 ? "needs" : "need"} attention.
            </p>
          )}
        </div>

        <div className="flex min-w-0 flex-col gap-4 sm:col-span-2">
          <ProgressTrack
            total={total}
            approved={approved}
            queried={queried}
            rejected={rejected}
            label="Functions with a verdict"
            size="lg"
            figure="none"
          />
          <ul className="grid grid-cols-2 gap-x-6 gap-y-2 sm:flex sm:flex-wrap">
            <li className="flex">
              <StatusLamp state="approved" count={approved} />
            </li>
            <li className="flex">
              <StatusLamp state="queried" count={queried} />
            </li>
            <li className="flex">
              <StatusLamp state="rejected" count={rejected} />
            </li>
            <li className="flex">
              <StatusLamp state="none" count={unreviewed} />
            </li>
          </ul>
        </div>

        {unreviewed > 0 && (
          <a
            href={unreviewedHref}
            aria-keyshortcuts={findKey}
            className="flex h-11 items-center justify-center gap-2 whitespace-nowrap rounded-sm bg-primary px-3 text-sm font-medium text-primary-foreground ring-ring ring-offset-card hover:bg-primary/90 focus-visible:ring-2 focus-visible:ring-offset-2 sm:col-start-2 sm:row-start-1 sm:ml-4 sm:self-end lg:h-8"
          >
            <span>Find the {unreviewed.toLocaleString("en-GB")} unreviewed</span>
            {findKey && (
              <kbd aria-hidden className="hidden rounded-sm border border-current px-1 font-mono text-xs lg:inline-block">
                {findKey}
              </kbd>
            )}
          </a>
        )}
      </div>
    </section>
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-180 bg-background p-4">
      <ReviewSharePanel
        total={currentCodebase.functionCount}
        approved={currentCodebase.approvedCount}
        rejected={currentCodebase.rejectedCount}
        queried={currentCodebase.queriedCount}
        unreviewedHref="#unreviewed"
        findKey="U"
      />
    </div>
  );
}
