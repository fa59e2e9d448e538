import { useId, useState } from "react";
import { Check } from "lucide-react";
import { coves as sampleCoves } from "@/data/cove";
import type { Cove, CoveId } from "@/data/cove";
import { swims as sampleSwims } from "@/data/swim";
import type { Swim } from "@/data/swim";

/** Draws its own top rule and "Tickets from" h2, bare on the paper. The page supplies side margins. */
export interface Props {
  coves: Cove[];
  /** Every swim, not only those shown: the counts come from these. */
  swims: Swim[];
  value: CoveId | "all";
  onChange: (value: CoveId | "all") => void;
  className?: string;
}

const CARD_EDGES = [18, 16, 19, 17, 18, 15, 19];

export default function CoveIndex({ coves, swims, value, onChange, className = "" }: Props) {
  const id = useId();
  const options: { value: CoveId | "all"; name: string; count: number }[] = [
    { value: "all", name: "All coves", count: swims.length },
    ...coves
      .map((cove) => ({
        value: cove.id,
        name: cove.name,
        count: swims.filter((swim) => swim.cove === cove.id).length,
      }))
      .sort((a, b) => b.count - a.count),
  ];

  return (
    <div className={`@container w-full border-t-4 border-foreground pt-3 text-foreground ${className}`}>
      <h2 id={`${id}-heading`} className="font-display text-2xl font-bold uppercase tracking-wide">
        Tickets from
      </h2>
      <div
        role="radiogroup"
        aria-labelledby={`${id}-heading`}
        className="mt-3 grid grid-cols-2 gap-x-3 @min-[640px]:gap-x-6"
      >
        {options.map((option) => {
          const chosen = option.value === value;
          const all = option.value === "all";
          return (
            <label
              key={option.value}
              className={`relative flex min-w-0 cursor-pointer border-b border-border ${all ? "col-span-2" : ""}`}
            >
              <input
                type="radio"
                name={id}
                value={option.value}
                checked={chosen}
                onChange={() => onChange(option.value)}
                aria-label={`${option.name}, ${option.count} ${option.count === 1 ? "ticket" : "tickets"}`}
                className="peer absolute inset-0 z-10 size-full cursor-pointer appearance-none opacity-0"
              />
              <span
                className={`flex min-h-14 w-full min-w-0 items-center gap-2 rounded-sm px-3 py-1.5 ring-ring ring-offset-background transition-colors duration-fast ease-standard peer-focus-visible:relative peer-focus-visible:ring-4 peer-focus-visible:ring-offset-2 ${
                  chosen ? "bg-primary text-primary-foreground" : "peer-hover:bg-muted"
                }`}
              >
                {chosen && <Check aria-hidden="true" strokeWidth={3} className="size-4 shrink-0" />}
                <span
                  className={`min-w-0 flex-1 break-words font-body text-base leading-tight lg:text-lg ${
                    chosen ? "font-semibold" : ""
                  }`}
                >
                  {option.name}
                </span>
                <span
                  aria-hidden="true"
                  className={`hidden shrink-0 items-end justify-end gap-0.5 overflow-hidden @min-[640px]:flex ${
                    all ? "max-w-96" : "max-w-28"
                  }`}
                >
                  {Array.from({ length: option.count }, (_, i) => (
                    <span
                      key={i}
                      className={`w-0.5 shrink-0 ${chosen ? "bg-current" : "bg-art-4"}`}
                      style={{ height: CARD_EDGES[i % CARD_EDGES.length] }}
                    />
                  ))}
                </span>
                <span
                  className={`shrink-0 text-right font-display text-xl tabular-nums @min-[640px]:min-w-7 ${
                    !chosen && option.count === 0 ? "text-muted-foreground" : ""
                  }`}
                >
                  {option.count}
                </span>
              </span>
            </label>
          );
        })}
      </div>
    </div>
  );
}

export function Preview() {
  const [value, setValue] = useState<CoveId | "all">("all");
  return (
    <div className="mx-auto w-full max-w-[716px] bg-background p-5">
      <CoveIndex coves={sampleCoves} swims={sampleSwims} value={value} onChange={setValue} />
    </div>
  );
}
