/** An inline, tilted stamp, as wide as its words. It has no surface or heading: lay it on paper, a ticket or empty sky. */
export interface Props {
  /** The verdict, in one to three words. The stamp lands again when this changes. */
  label: string;
  /** `success` (default): sheltered or done. `ink`: a neutral verdict or a feeling. `primary`: the user's own choice. */
  tone?: "success" | "ink" | "primary";
  /** `sm` for lists and small posters, `md` (default), `lg` for a finished swim. */
  size?: "sm" | "md" | "lg";
  /** Whether it lands with a pop. Defaults to true. */
  animate?: boolean;
  /** Goes on the untilted wrapper, for placing it. */
  className?: string;
}

const TONES = {
  success: "text-success",
  ink: "text-foreground",
  primary: "text-primary",
} as const;

const SIZES = {
  sm: "text-sm tracking-widest",
  md: "text-lg tracking-wider",
  lg: "text-3xl tracking-wide",
} as const;

export default function VerdictStamp({ label, tone = "success", size = "md", animate = true, className = "" }: Props) {
  const words = label.trim();
  if (!words) return null;

  return (
    <span
      key={words}
      className={`inline-flex w-fit max-w-full shrink-0 items-center align-middle ${
        animate ? "motion-safe:animate-pop" : ""
      } ${className}`}
    >
      <span
        className={`min-w-0 rotate-6 truncate border-4 border-double border-current px-3 py-1 font-display uppercase ${TONES[tone]} ${SIZES[size]}`}
      >
        {words}
      </span>
    </span>
  );
}

export function Preview() {
  return (
    <div className="mx-auto w-full max-w-md bg-background px-5 py-10 font-body text-foreground">
      <VerdictStamp label="Swim done" size="lg" />
      <ul className="mt-10 divide-y divide-border border-t-4 border-foreground text-lg">
        <li className="flex items-center justify-between gap-4 py-5">
          <span>Lantern Cove</span>
          <VerdictStamp label="Sheltered" size="sm" />
        </li>
        <li className="flex items-center justify-between gap-4 py-5">
          <span>Gannet Steps</span>
          <VerdictStamp label="Your cove" tone="primary" size="sm" />
        </li>
        <li className="flex items-center justify-between gap-4 py-5">
          <span>Sunday’s swim</span>
          <VerdictStamp label="Glowing" tone="ink" animate={false} />
        </li>
      </ul>
    </div>
  );
}
