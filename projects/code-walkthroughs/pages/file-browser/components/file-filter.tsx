import { useId, useState } from "react";
import StatusLamp from "@/components/status-lamp";
import { files } from "@/data/file";
import { functions } from "@/data/function";

/** Three butted plates in their own outline, after their own "Show" label. About 600 by 32px on desktop; full width and 44px high on mobile. */
export interface Props {
  value: "all" | "unreviewed" | "rejected";
  /** The number of files in each group. A zero stays choosable. */
  counts: { all: number; unreviewed: number; rejected: number };
  /** Called on every press, the chosen plate's too, so that the page can send the focus on to the tree. */
  onChange: (value: "all" | "unreviewed" | "rejected") => void;
}

const OPTIONS: { id: Props["value"]; label: string; short: string; lamp: "none" | "rejected" | null }[] = [
  { id: "all", label: "All files", short: "All files", lamp: null },
  { id: "unreviewed", label: "With unreviewed functions", short: "Unreviewed", lamp: "none" },
  { id: "rejected", label: "With rejected functions", short: "Rejected", lamp: "rejected" },
];

export default function FileFilter({ value, counts, onChange }: Props) {
  const labelId = useId();
  return (
    <div role="group" aria-labelledby={labelId} className="flex w-full min-w-0 items-center gap-3 font-body">
      <span id={labelId} className="sr-only text-xs font-medium text-muted-foreground lg:not-sr-only">
        Show
      </span>
      <div className="flex min-w-0 flex-1 divide-x divide-border rounded-sm border border-border lg:h-8 lg:flex-none">
        {OPTIONS.map((option) => {
          const chosen = option.id === value;
          const count = counts[option.id];
          return (
            <button
              key={option.id}
              type="button"
              aria-pressed={chosen}
              onClick={() => onChange(option.id)}
              className={`relative flex h-11 min-w-0 flex-auto items-center justify-center gap-1.5 whitespace-nowrap px-2 text-sm font-medium ring-ring first:rounded-l-sm last:rounded-r-sm focus-visible:z-10 focus-visible:ring-2 lg:h-full lg:flex-none lg:gap-2 lg:px-3 ${
                chosen ? "bg-primary/10 text-foreground" : "text-muted-foreground hover:bg-muted hover:text-foreground"
              }`}
            >
              {option.lamp && (
                <span aria-hidden="true" className="pointer-events-none flex shrink-0">
                  <StatusLamp state={option.lamp} hideLabel />
                </span>
              )}
              <span aria-hidden="true" className="truncate lg:hidden">{option.short}</span>
              <span className="sr-only lg:not-sr-only lg:whitespace-nowrap">{option.label}</span>{" "}
              <span className={count > 0 ? "font-mono tabular-nums text-foreground" : "font-mono tabular-nums"}>{count}</span>
              {chosen && <span aria-hidden="true" className="absolute inset-x-0 -bottom-px h-0.5 bg-primary" />}
            </button>
          );
        })}
      </div>
    </div>
  );
}

export function Preview() {
  const [value, setValue] = useState<Props["value"]>("all");
  const having = (verdict: string) => files.filter((file) => functions.some((fn) => fn.file === file.id && fn.verdict === verdict)).length;
  return (
    <div className="w-full max-w-155">
      <FileFilter value={value} onChange={setValue} counts={{ all: files.length, unreviewed: having("none"), rejected: having("rejected") }} />
    </div>
  );
}
