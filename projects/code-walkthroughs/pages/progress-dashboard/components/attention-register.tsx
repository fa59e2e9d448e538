import { useId } from "react";
import { ChevronRight } from "lucide-react";
import StatusLamp from "@/components/status-lamp";
import { files } from "@/data/file";
import { functions } from "@/data/function";
import { rules } from "@/data/rule";
import type { Severity } from "@/data/rule";

/** A bare register with no surface or padding. It draws its own h2, "Needs attention", its two groups with their counts, and its empty state. */
export interface Props {
  /** Rejected and queried functions together, latest first. They are grouped here, keeping that order. */
  items: {
    id: string;
    name: string;
    verdict: "rejected" | "queried";
    /** E.g. "src/services/booking.ts:34". */
    location: string;
    /** Shown in full. */
    comment: string;
    /** A relative date, already worded, e.g. "Yesterday". */
    when: string;
    /** A rejection's gravest failed check. */
    failed?: { question: string; severity: Severity };
    href: string;
  }[];
  /** Goes on the outer section. */
  className?: string;
}

type Item = Props["items"][number];

const GROUPS: { verdict: Item["verdict"]; title: string }[] = [
  { verdict: "rejected", title: "Rejected" },
  { verdict: "queried", title: "Open queries" },
];

function Entry({ item }: { item: Item }) {
  return (
    <a
      href={item.href}
      className="group flex gap-2 py-3 pl-1 pr-2 ring-ring hover:bg-muted focus-visible:ring-2 lg:py-2.5"
    >
      <span className="flex h-5 shrink-0 items-center">
        <StatusLamp state={item.verdict} hideLabel />
      </span>
      <div className="min-w-0 flex-1">
        <div className="flex items-baseline justify-between gap-3">
          <div className="flex min-w-0 flex-col gap-x-2 lg:flex-row lg:flex-wrap lg:items-baseline">
            <span className="max-w-full truncate font-mono text-sm font-medium leading-5 text-foreground" title={item.name}>
              {item.name}
            </span>{" "}
            <span className="max-w-full font-mono text-xs text-muted-foreground [overflow-wrap:anywhere]">
              {item.location}
            </span>
          </div>
          <span className="shrink-0 text-xs tabular-nums text-muted-foreground">{item.when}</span>
        </div>

        <div className="mt-1 flex items-start gap-1">
          <div className="flex min-w-0 flex-1 flex-col gap-1">
            {item.comment && (
              <p
                className="max-w-prose text-sm [overflow-wrap:anywhere]"
                style={{ color: "color-mix(in oklab, var(--color-foreground) 65%, var(--color-muted-foreground))" }}
              >
                {item.comment}
              </p>
            )}
            {item.verdict === "rejected" && item.failed && (
              <p className="text-xs text-muted-foreground [overflow-wrap:anywhere]">
                <span className="font-medium text-destructive group-hover:text-foreground">Failed:</span>{" "}
                {item.failed.question}{" "}
                <span className="whitespace-nowrap">
                  · <span className="font-medium text-foreground">{item.failed.severity}</span>
                </span>
              </p>
            )}
          </div>
          <ChevronRight
            aria-hidden
            strokeWidth={1.5}
            className="-mr-1 mt-0.5 size-4 shrink-0 text-muted-foreground group-hover:visible group-focus-visible:visible lg:invisible"
          />
        </div>
      </div>
    </a>
  );
}

export default function AttentionRegister({ items, className = "" }: Props) {
  const id = useId();

  return (
    <section aria-labelledby={id} className={`w-full min-w-0 font-body ${className}`}>
      <h2 id={id} className="font-display text-sm font-semibold uppercase tracking-widest text-foreground">
        Needs attention
      </h2>

      {items.length === 0 ? (
        <div className="mt-3 border-t border-border py-6">
          <svg aria-hidden viewBox="0 0 128 12" className="h-3 w-32 fill-none stroke-border" strokeWidth={2}>
            <path d="M1 0v12M1 6h40M44 6h40M87 6h40M127 0v12" />
          </svg>
          <p className="mt-3 text-sm text-muted-foreground">No rejections or open queries.</p>
        </div>
      ) : (
        <div className="mt-3 flex flex-col gap-5">
          {GROUPS.map(({ verdict, title }) => {
            const group = items.filter((item) => item.verdict === verdict);
            if (group.length === 0) return null;
            return (
              <div key={verdict}>
                <h3 className="flex items-baseline gap-2 border-b border-border pb-1.5 font-body text-xs font-medium text-muted-foreground">
                  {title}{" "}
                  <span className="font-mono text-sm font-medium tabular-nums text-foreground">{group.length}</span>
                </h3>
                <ul className="divide-y divide-border">
                  {group.map((item) => (
                    <li key={item.id}>
                      <Entry item={item} />
                    </li>
                  ))}
                </ul>
              </div>
            );
          })}
        </div>
      )}
    </section>
  );
}

export function Preview() {
  const items = [...functions]
    .sort((a, b) => b.verdictAt.localeCompare(a.verdictAt))
    .flatMap((fn): Item[] => {
      if (fn.verdict !== "rejected" && fn.verdict !== "queried") return [];
      const rule = rules.find((r) => fn.checks.some((c) => c.rule === r.id && c.result === "fail"));
      const ago = Math.round((Date.parse("2026-03-17") - Date.parse(fn.verdictAt.slice(0, 10))) / 86400000);
      return [
        {
          id: fn.id,
          name: fn.name,
          verdict: fn.verdict,
          location: `${files.find((f) => f.id === fn.file)?.path ?? fn.file}:${fn.startLine}`,
          comment: fn.comment,
          when: ago === 0 ? "Today" : ago === 1 ? "Yesterday" : `${ago} days ago`,
          failed: rule ? { question: rule.question, severity: rule.severity } : undefined,
          href: `#${fn.id}`,
        },
      ];
    });

  return (
    <div className="w-full max-w-119 bg-background p-4 text-foreground">
      <AttentionRegister items={items} />
    </div>
  );
}
