import StatusLamp from "@/components/status-lamp";

/** One 40px line: the key to the lamps and, on desktop, the tree's key hints. It has its own side padding, but no surface or border, and binds no keys. */
export interface Props {
  /** Goes on the outer line. */
  className?: string;
}

const LAMPS = ["approved", "rejected", "queried", "none"] as const;

const HINTS = [
  { action: "Move", keys: ["↑", "↓"], spoken: "Up and Down arrows" },
  { action: "Close or open a folder", keys: ["←", "→"], spoken: "Left and Right arrows" },
  { action: "Open file", keys: ["Enter"], spoken: "Enter" },
];

export default function TreeKey({ className = "" }: Props) {
  return (
    <div className={`flex h-10 w-full min-w-0 items-center justify-between gap-4 whitespace-nowrap px-3 font-body lg:px-4 ${className}`}>
      <ul aria-label="Key to the verdicts" className="flex flex-1 items-center justify-between lg:flex-none lg:gap-3 xl:gap-5">
        {LAMPS.map((state) => (
          <li key={state} className="flex">
            <StatusLamp state={state} />
          </li>
        ))}
      </ul>
      <ul aria-label="Keyboard shortcuts" className="hidden items-center gap-3 text-xs text-muted-foreground lg:flex xl:gap-6">
        {HINTS.map((hint) => (
          <li key={hint.action} className="relative flex items-center gap-1.5">
            <span className="font-medium">{hint.action}</span>
            <span className="sr-only">{hint.spoken}</span>
            <span aria-hidden="true" className="flex gap-1">
              {hint.keys.map((key) => (
                <kbd key={key} className="min-w-5 rounded-sm border border-current px-1 text-center font-mono text-xs">
                  {key}
                </kbd>
              ))}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Preview() {
  return (
    <div className="w-full max-w-300 border-t border-border bg-card text-card-foreground">
      <TreeKey />
    </div>
  );
}
