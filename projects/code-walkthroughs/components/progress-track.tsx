import StatusLamp from "@/components/status-lamp";

/** Segmented track that fills its width and prints its own count. It has no surface or heading, is not interactive, and may sit in a link or button. */
export interface Props {
  /** How many items there are in all. The other counts are clamped to it. */
  total: number;
  approved?: number;
  queried?: number;
  rejected?: number;
  /** Progress that is not a verdict, such as files parsed or checks answered. It adds to the three verdicts, and is drawn in neutral. */
  done?: number;
  /** The accessible name. It is not shown. */
  label: string;
  /** The words after the total. Defaults to "functions reviewed". At `sm` they are only spoken. */
  unit?: string;
  /**
   * `sm`: for table rows, with the figure at the right (give it 140px or more, or the figure drops beneath).
   * `md` (default): under a line such as "20 of 30 functions reviewed". `lg`: the same, as a screen's leading count.
   */
  size?: "sm" | "md" | "lg";
  /** What leads: `count` (default), `percent` (followed by the count, except at `sm`), or `none` for the track alone. */
  figure?: "count" | "percent" | "none";
  /** Adds a row of lamps beneath, counting Approved, Queried, Rejected and Unreviewed. */
  legend?: boolean;
  /** Goes on the outer box. */
  className?: string;
}

const SIZES = {
  sm: { most: 20, segment: "h-1", height: "h-2.5", gap: "gap-px @min-[7rem]:gap-0.5" },
  md: { most: 40, segment: "h-1.5", height: "h-3.5", gap: "gap-0.5" },
  lg: { most: 60, segment: "h-3", height: "h-6", gap: "gap-0.5" },
} as const;

const FIGURE = "font-mono font-medium tabular-nums text-foreground";

const whole = (value: number) => (Number.isFinite(value) ? Math.max(0, Math.round(value)) : 0);
const format = (value: number) => value.toLocaleString("en");

/** Shares `slots` segments among the parts in proportion, leaving at least one to every part that is not zero. */
function share<Part extends { count: number }>(parts: Part[], total: number, slots: number) {
  const shares = parts
    .filter((part) => part.count > 0)
    .map((part) => ({ ...part, exact: (part.count * slots) / total, segments: 1 }));
  for (let given = shares.length; given < slots; given += 1) {
    const neediest = shares.reduce((a, b) => (b.exact - b.segments > a.exact - a.segments ? b : a));
    neediest.segments += 1;
  }
  return shares;
}

export default function ProgressTrack({
  total,
  approved = 0,
  queried = 0,
  rejected = 0,
  done = 0,
  label,
  unit = "functions reviewed",
  size = "md",
  figure = "count",
  legend = false,
  className = "",
}: Props) {
  const { most, segment, height, gap } = SIZES[size];
  const all = whole(total);
  const passed = Math.min(whole(approved), all);
  const asked = Math.min(whole(queried), all - passed);
  const failed = Math.min(whole(rejected), all - passed - asked);
  const neutral = Math.min(whole(done), all - passed - asked - failed);
  const reached = passed + asked + failed + neutral;
  const left = all - reached;
  const complete = all > 0 && left === 0;
  const percent = complete ? 100 : reached === 0 ? 0 : Math.min(99, Math.max(1, Math.round((reached / all) * 100)));

  const parts = [
    { word: "approved", count: passed, look: `${segment} bg-success` },
    { word: "queried", count: asked, look: `${segment} bg-warning` },
    { word: "rejected", count: failed, look: `${segment} bg-destructive` },
    { word: "done", count: neutral, look: `${segment} bg-muted-foreground` },
    { word: "remaining", count: left, look: "h-0.5 bg-border" },
  ];
  const breakdown = parts.filter((part) => part.count > 0).map((part) => `${format(part.count)} ${part.word}`);
  const spoken = `${format(reached)} of ${format(all)} ${unit}${breakdown.length ? `: ${breakdown.join(", ")}` : ""}`;

  const track = (
    <span
      role="progressbar"
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={Math.max(all, 1)}
      aria-valuenow={reached}
      aria-valuetext={spoken}
      title={size === "sm" || figure === "none" ? spoken : undefined}
      className="@container block min-w-16 flex-1"
    >
      <span className={`flex items-center ${height} ${gap}`}>
        <span className={`h-full w-0.5 shrink-0 ${reached > 0 ? "bg-muted-foreground" : "bg-border"}`} />
        {all === 0 && <span className="h-0.5 flex-1 bg-border" />}
        {share(parts, all, Math.min(all, most)).flatMap((part) =>
          Array.from({ length: part.segments }, (_, i) => <span key={`${part.word}-${i}`} className={`min-w-0 flex-1 ${part.look}`} />),
        )}
        <span className={`h-full w-0.5 shrink-0 ${complete ? "bg-muted-foreground" : "bg-border"}`} />
      </span>
    </span>
  );

  const lead = `${FIGURE} ${size === "lg" ? "text-3xl leading-none" : "text-sm"}`;

  return (
    <span className={`flex min-w-0 flex-col text-left font-body text-sm font-normal ${size === "lg" ? "gap-3" : "gap-2"} ${/(^|\s)w-/.test(className) ? "" : "w-full"} ${className}`}>
      {size !== "sm" && figure !== "none" && (
        <span className="flex flex-wrap items-baseline gap-x-3 gap-y-1 text-muted-foreground">
          {figure === "percent" && <span className={lead}>{percent}%</span>}
          <span className="min-w-0 break-words">
            <span className={figure === "percent" ? FIGURE : `${lead} ${size === "lg" ? "mr-1" : ""}`}>{format(reached)}</span> of{" "}
            <span className={FIGURE}>{format(all)}</span> {unit}
          </span>
        </span>
      )}

      <span className="flex flex-wrap items-center justify-end gap-x-2">
        {track}
        {size === "sm" && figure !== "none" && (
          <span aria-hidden="true" className={`${FIGURE} shrink-0 whitespace-nowrap text-right text-sm ${figure === "percent" ? "min-w-[4ch]" : "min-w-[7ch]"}`}>
            {figure === "percent" ? (
              `${percent}%`
            ) : (
              <>
                {reached}
                <span className="text-muted-foreground">/{all}</span>
              </>
            )}
          </span>
        )}
      </span>

      {legend && (
        <span className="flex flex-wrap gap-x-5 gap-y-1">
          <StatusLamp state="approved" count={passed} />
          <StatusLamp state="queried" count={asked} />
          <StatusLamp state="rejected" count={failed} />
          {neutral > 0 && <StatusLamp state="done" count={neutral} />}
          <StatusLamp state="none" count={left} />
        </span>
      )}
    </span>
  );
}

export function Preview() {
  const rows = [
    { name: "billing-worker", total: 212, approved: 96, queried: 1, rejected: 14 },
    { name: "auth-gateway", total: 48, approved: 45, queried: 0, rejected: 3 },
    { name: "release-scripts", total: 12, approved: 2, queried: 1, rejected: 0 },
    { name: "admin-console", total: 386, approved: 0, queried: 0, rejected: 0 },
  ];
  return (
    <div className="mx-auto w-full max-w-2xl space-y-8 bg-background p-4 font-body text-sm text-foreground">
      <ProgressTrack label="Review of orders-service" total={30} approved={14} queried={3} rejected={3} size="lg" figure="percent" legend />
      <div className="grid gap-6 lg:grid-cols-2">
        <ProgressTrack label="Review of POST /orders" total={9} approved={3} queried={1} />
        <ProgressTrack label="Parsing files" total={140} done={88} unit="files parsed" />
      </div>
      <ul className="divide-y divide-border border-y border-border">
        {rows.map(({ name, ...counts }) => (
          <li key={name} className="grid min-h-8 grid-cols-[minmax(0,1fr)_12rem] items-center gap-4 lg:grid-cols-[minmax(0,1fr)_16rem]">
            <span className="truncate font-mono">{name}</span>
            <ProgressTrack label={`Review of ${name}`} size="sm" {...counts} />
          </li>
        ))}
      </ul>
    </div>
  );
}
